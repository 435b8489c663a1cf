//! One chosen point traded for one that was left out: its pictures, and why it helps or not.

use stardisc::internal::PointSetExt;

use super::{drawing, gap};
use crate::ui::figure::{Area, Frame, Ink, Mark, Pen, Swatch};
use crate::ui::plots::scene::Scene;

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

    /// Whether it takes a point from an overfull worst box, or gives one to an underfull.
    pub(crate) fn mends(self, before: &Scene) -> bool {
        before.witness.as_ref().is_some_and(|worst| {
            let holds = |row| worst.region.contains(before.points.point(row));
            holds(self.leaving) == worst.region.closed
                && holds(self.entering) != worst.region.closed
        })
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
        match (gains == loses, self.mends(before)) {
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
        let [from, to] = [self.leaving, self.entering].map(|row| frame.at(drawing::xy(scene, row)));
        drawing::arrow(pen, from, to, 1.7 * radius(frame));
    }
}

fn radius(frame: &Frame) -> f64 {
    frame.area.width() / 55.0 + 1.5
}

/// A subset and its worst box, under a caption and its discrepancy. The points that are left out
/// are as large as the others, since they matter as much here.
pub(crate) fn panel(
    pen: &mut Pen,
    area: Area,
    caption: &str,
    scene: &Scene,
    places: usize,
) -> Frame {
    let frame =
        drawing::panel(pen, area, [caption, &format!("{:.places$}", gap(scene))], Ink::TEXT);
    draw_subset(pen, &frame, scene);
    frame
}

pub(crate) fn draw_subset(pen: &mut Pen, frame: &Frame, scene: &Scene) {
    drawing::shade_box(pen, frame, scene, scene.box_ink(), 0.33 * radius(frame));
    draw_points(pen, frame, scene);
}

pub(crate) fn draw_points(pen: &mut Pen, frame: &Frame, scene: &Scene) {
    let (ink, radius) = (scene.box_ink(), radius(frame));
    for row in 0..scene.points.len() {
        let (at, (mark, own)) = (frame.at(drawing::xy(scene, row)), scene.style(scene.role(row)));
        pen.mark(mark, at, radius, if mark == Mark::Ring { Ink::MUTED } else { own });
        if scene.edges().contains(&row) {
            pen.mark(Mark::Ring, at, 1.9 * radius, ink);
        }
    }
}

/// On the picture after a swap, traces the box that the swap was meant to mend.
pub(crate) fn draw_old_box(pen: &mut Pen, frame: &Frame, before: &Scene) {
    drawing::box_sides(pen, frame, before, before.box_ink().fade(0.45), 1.25);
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
