//! How the Fibonacci set is built: equal steps along a line that wraps round the square.

use crate::screens::lessons::lesson::Readout;
use crate::screens::lessons::shared::drawing;
use crate::ui::figure::{Figure, Ink};
use crate::ui::plots::scene::Scene;
use crate::ui::plots::square;

/// More points would hide the line and each other's numbers.
const MOST_NUMBERED: usize = 24;
/// The golden ratio, less 1.
const RISE: f64 = 0.618_033_988_749_894_9;

pub(super) fn readout(scene: &Scene) -> Readout {
    let (n, [x, y]) = (scene.points.len(), drawing::xy(scene, 3));
    let words = format!(
        "Point 3 of {n} lies 3/{n} = **{x:.3}** across. It has risen 3 × {RISE:.3} = {:.3}, which wraps round to **{y:.3}**.",
        3.0 * RISE
    );
    Readout::new("Rise of a step", RISE, 4, words)
}

pub(super) fn figure(scene: Scene) -> Figure {
    let words = "The Fibonacci set, on a slanted line that leaves the square at the top and comes back at the bottom.";
    let figure = Figure::new("sequences", words, move |pen| {
        let frame = square::unit_frame(pen, pen.area(), ["", ""]);
        let n = scene.points.len();
        let (climb, is_few) = (RISE * n as f64, n <= MOST_NUMBERED);
        for turn in (0..climb.ceil() as usize).map(|turn| turn as f64).filter(|_| is_few) {
            let top = (climb - turn).min(1.0);
            pen.line(
                &[0.0, top].map(|y| frame.at([(turn + y) / climb, y])),
                Ink::ACCENT.fade(0.45),
                1.5,
            );
        }
        drawing::dots(pen, &frame, &scene, Ink::series(3), 1.5);
        (0..n)
            .filter(|_| is_few)
            .for_each(|row| drawing::number(pen, &frame, &scene, row, Ink::TEXT));
        drawing::halo(pen, frame.at(drawing::xy(&scene, 3)));
    });
    figure.aspect(0.95)
}
