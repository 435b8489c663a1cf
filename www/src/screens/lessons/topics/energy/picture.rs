//! The points with their trails, beside charts of the energy and the discrepancy.

use super::state::{DESCENTS, Energy, rose};
use crate::screens::lessons::shared::editor::Editor;
use crate::screens::lessons::shared::{drawing, gap};
use crate::ui::figure::{Frame, Ink, Mark, Pen, Xy, distance};
use crate::ui::plots::chart::{Chart, ChartAxis, Series, Stroke};
use crate::ui::plots::scene::Scene;
use crate::ui::plots::square;

pub(super) fn charts(lesson: &Energy) -> [Chart; 2] {
    let shown = &lesson.history.scenes[..=lesson.shown];
    let numbered = |(step, value)| [step as f64, value];
    let energies = lesson.history.energies.iter().copied().take(shown.len());
    let gaps: Vec<Xy> = shown.iter().map(gap).enumerate().map(numbered).collect();
    let rises = gaps.windows(2).filter(|pair| rose(pair[0][1], pair[1][1])).map(|pair| pair[1]);
    let rises = Series::new(1, "it rose", rises.collect()).stroke(Stroke::None);
    let line = |number, points| Series {
        mark: Mark::Dot,
        ..Series::new(number, "", points).stroke(Stroke::Steps)
    };
    let chart = |x, y, series| Chart {
        x: ChartAxis::linear(x).covering([10.0]),
        y: ChartAxis::linear(y),
        series,
    };
    let other = DESCENTS.iter().find(|(objective, _)| *objective != lesson.history.objective);
    let other = other
        .zip(lesson.other_end)
        .map(|((_, name), end)| Series::level(format!("{name}: {end:.4}"), end));
    let discrepancies = [line(0, gaps), Series { mark: Mark::Triangle, ..rises }];
    [
        chart("", "energy", vec![line(2, energies.enumerate().map(numbered).collect())]),
        chart("step", "discrepancy", discrepancies.into_iter().chain(other).collect()),
    ]
}

pub(super) fn draw(
    pen: &mut Pen,
    editor: &Editor,
    is_edited: bool,
    start: &Scene,
    charts: &[Chart; 2],
) {
    let [first, rest] = drawing::square_and_chart(pen, 0.64);
    let frame = drawing::unit_frame(pen, first, &editor.scene);
    draw_trails(pen, &frame, start, &editor.scene);
    if is_edited {
        editor.draw_mark(pen, &frame);
    }
    square::draw(pen, &frame, &editor.scene, [0, 1], 1);
    Chart::draw_stack(charts, pen, rest);
}

/// From where each point began, unless it has gone round the torus.
pub(super) fn draw_trails(pen: &mut Pen, frame: &Frame, start: &Scene, scene: &Scene) {
    for row in 0..scene.points.len() {
        let ends = [drawing::xy(start, row), drawing::xy(scene, row)];
        if distance(ends[0], ends[1]) < 0.5 {
            pen.line(&ends.map(|at| frame.at(at)), Ink::MUTED.fade(0.5), 1.5);
        }
    }
}
