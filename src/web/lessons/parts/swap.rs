//! One chosen point traded for one that was left out: its pictures, and why it helps or not.

use super::{gap, sketch};
use crate::web::figure::{Area, Frame, Ink, Mark, Pen, Swatch};
use crate::web::views::scene::Scene;
use crate::web::views::square;

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Swap {
    pub(crate) leaving: usize,
    pub(crate) entering: usize,
}

impl Swap {
    /// The rows that are chosen afterwards, ascending.
    pub(crate) fn apply(self, chosen: &[usize]) -> Vec<usize> {
        let mut rows = chosen.to_vec();
        rows.retain(|&row| row != self.leaving);
        rows.insert(rows.iter().filter(|&&row| row < self.entering).count(), self.entering);
        rows
    }

    /// What the swap does to the worst box, and so to the discrepancy.
    pub(crate) fn explain(self, before: &Scene, after: &Scene, places: usize) -> String {
        let Some(worst) = &before.witness else { return String::new() };
        let holds = |row| worst.region.contains(before.points.point(row));
        let (gains, loses) = (holds(self.entering), holds(self.leaving));
        let (old, new) = (format!("{:.places$}", gap(before)), format!("{:.places$}", gap(after)));
        let (the_box, change) = (
            if worst.region.closed {
                "The **overfull**{.over} box"
            } else {
                "The **underfull**{.under} box"
            },
            if gains { "gains" } else { "loses" },
        );
        let rise = gap(after) - gap(before);
        match (gains == loses, loses == worst.region.closed) {
            (true, _) if rise > 1e-12 => {
                format!("{the_box} keeps its count, and another box is now off by {new}.")
            }
            (true, _) => format!("{the_box} keeps its count, so it is still off by {old}."),
            (_, false) => format!("{the_box} even {change} a point: {old} rises to {new}."),
            _ if rise < -1e-12 => {
                format!("{the_box} {change} a point, and no other is as bad: {old} falls to {new}.")
            }
            _ if rise > 1e-12 => {
                format!("{the_box} {change} a point, but another box is now worse, off by {new}.")
            }
            _ => format!("{the_box} {change} a point, but another box is just as bad."),
        }
    }

    pub(crate) fn draw(self, pen: &mut Pen, frame: &Frame, scene: &Scene) {
        let [from, to] = [self.leaving, self.entering].map(|row| frame.at(sketch::xy(scene, row)));
        sketch::arrow(pen, from, to, frame.area.width() / 45.0 + 2.0);
    }
}

/// A subset and its worst box, under a caption and its discrepancy.
pub(crate) fn panel(
    pen: &mut Pen,
    area: Area,
    caption: &str,
    scene: &Scene,
    places: usize,
) -> Frame {
    let frame = sketch::panel(pen, area, [caption, &format!("{:.places$}", gap(scene))], Ink::TEXT);
    square::draw(pen, &frame, scene, [0, 1], 2);
    frame
}

/// The key to such panels. Returns the area above it.
pub(crate) fn legend(pen: &mut Pen) -> Area {
    let entries = [
        (Swatch::Mark(Mark::Dot), Ink::POINT, "chosen"),
        (Swatch::Mark(Mark::Diamond), Ink::POINT, "in the box"),
        (Swatch::Mark(Mark::Ring), Ink::MUTED, "left out"),
        (Swatch::Line(None), Ink::OVER, "overfull box"),
        (Swatch::Dashed, Ink::UNDER, "underfull box"),
    ];
    pen.legend(pen.area(), &entries)
}
