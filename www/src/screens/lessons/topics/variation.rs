//! What a function's variation is, and why it bounds the error: on one axis, where it can be seen.

use crate::screens::lessons::shared::drawing;
use crate::ui::figure::{Align, Figure, Frame, Ink, Pen, Scale};

/// Enough to find a turning point's height to four decimals.
const SAMPLES: usize = 1000;
const STEPS: usize = 12;

pub(super) type Curve = fn(f64) -> f64;

/// The places at which the curve turns, with its two ends.
fn turns(curve: Curve) -> Vec<f64> {
    let at = |sample: usize| sample as f64 / SAMPLES as f64;
    let rises = |sample: usize| curve(at(sample + 1)) > curve(at(sample));
    let inner = (1..SAMPLES).filter(|&sample| rises(sample - 1) != rises(sample)).map(at);
    [0.0].into_iter().chain(inner).chain([1.0]).collect()
}

/// Each rise, and each fall as a negative number.
pub(super) fn changes(curve: Curve) -> Vec<f64> {
    turns(curve).windows(2).map(|pair| curve(pair[1]) - curve(pair[0])).collect()
}

pub(super) fn total(curve: Curve) -> f64 {
    changes(curve).iter().map(|change| change.abs()).sum()
}

fn ink(change: f64) -> Ink {
    if change > 0.0 { Ink::OVER } else { Ink::UNDER }
}

/// The curve or its `steps`, beside a tower of all its rises and falls.
pub(super) fn figure(curve: Curve, as_steps: bool) -> Figure {
    let words =
        format!("A curve whose rises and falls, stacked beside it, add up to {:.2}.", total(curve));
    let figure = Figure::new("integration", &words, move |pen| {
        let [first, second] = drawing::cut(pen.area(), true, 0.74);
        let places = if as_steps {
            (0..=STEPS).map(|step| step as f64 / STEPS as f64).collect()
        } else {
            turns(curve)
        };
        let lowest = places.iter().map(|&x| curve(x)).fold(0.0, f64::min);
        let (up, labels) = (Scale::linear(lowest - 0.05, 1.05), ["x", "g(x)"]);
        let frame = pen.axes(pen.inside_axes(first, up, labels), [Scale::UNIT, up], labels);
        let tower = Scale::linear(0.0, total(curve).ceil().max(2.0));
        let tower = pen.axes(
            pen.inside_axes(second, tower, [" ", ""]),
            [Scale::linear(0.0, 0.0), tower],
            ["", ""],
        );
        let (mut stacked, [left, right]) =
            (0.0, [0.2, 0.8].map(|share| tower.area.left + share * tower.area.width()));
        for pair in places.windows(2) {
            let change = curve(pair[1]) - curve(pair[0]);
            if as_steps {
                pen.rectangle(
                    frame.at([0.0, curve(pair[0])]),
                    frame.at([pair[1], curve(pair[1])]),
                    ink(change).fade(0.16),
                );
                pen.line(
                    &[pair[0], pair[1]].map(|x| frame.at([pair[1], curve(x)])),
                    ink(change),
                    3.0,
                );
            }
            draw_part(
                pen,
                &frame,
                curve,
                [pair[0], pair[1]],
                if as_steps { Ink::MUTED } else { ink(change) },
            );
            let [low, high] = [stacked, stacked + change.abs()].map(|y| tower.at([0.0, y])[1]);
            pen.rectangle([left, low], [right, (high + 1.5).min(low)], ink(change).fade(0.75));
            stacked += change.abs();
        }
        pen.text(
            "stacked",
            [tower.area.centre()[0], tower.area.bottom + pen.font_size()],
            Align::Centre,
            Ink::MUTED,
        );
    });
    figure.aspect(1.0)
}

fn draw_part(pen: &mut Pen, frame: &Frame, curve: Curve, [from, to]: [f64; 2], ink: Ink) {
    let places = (0..=32).map(|at| from + (to - from) * f64::from(at) / 32.0);
    pen.line(&Vec::from_iter(places.map(|x| frame.at([x, curve(x)]))), ink, 3.0);
}
