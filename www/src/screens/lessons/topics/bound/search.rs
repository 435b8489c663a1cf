//! The engine's record of a search, one range at a time.

use stardisc::internal::{Visit, trace_search as trace};
use stardisc::{PointSet, Witness};

use super::range::RULED_OUT;
use crate::screens::lessons::lesson::Readout;
use crate::screens::lessons::shared::{drawing, worst_box};
use crate::ui::figure::{Area, Frame, Ink, Mark, Pen, Swatch, Xy};
use crate::ui::plots::scene::Scene;

pub(super) struct TracedSearch {
    pub(super) points: PointSet,
    pub(super) worst: Witness,
    visits: Vec<Visit>,
}

fn corners(visit: &Visit) -> [Xy; 2] {
    [&visit.low, &visit.high].map(|corner| [corner[0], corner[1]])
}

impl TracedSearch {
    pub(super) fn new(points: &PointSet) -> Self {
        Self { points: points.clone(), worst: worst_box(points), visits: trace(points) }
    }

    pub(super) fn len(&self) -> usize {
        self.visits.len()
    }

    fn worst_at(&self, step: usize) -> Option<&Witness> {
        self.visits.iter().take(step + 1).rev().find_map(|visit| visit.found.as_ref())
    }

    pub(super) fn step_of_the_worst(&self) -> usize {
        self.visits.iter().rposition(|visit| visit.found.is_some()).unwrap_or(0)
    }

    /// The ranges of one kind of box that are known at that step, and not yet done with.
    fn pending(&self, closed: bool, step: usize) -> Vec<[Xy; 2]> {
        // A later range is already known if no range between them is its ancestor.
        let mut least_depth = usize::MAX;
        let later = self.visits.iter().enumerate().skip(step).filter(|(_, visit)| {
            least_depth = least_depth.min(visit.depth);
            visit.closed == closed && visit.depth == least_depth
        });
        let unbegun = |at: usize, visit: &Visit| at > step && visit.depth == 0;
        later
            .map(
                |(at, visit)| {
                    if unbegun(at, visit) { [[0.0; 2], [1.0; 2]] } else { corners(visit) }
                },
            )
            .collect()
    }

    pub(super) fn readout(&self, step: usize) -> Readout {
        let value = self.worst_at(step).map_or(0.0, |worst| worst.value);
        let Some(visit) = self.visits.get(step) else {
            let n = self.points.len();
            let words = format!(
                "**No range is left**, so no box is worse. The search looked at {} ranges, where the \
                 grid has {} boxes.",
                self.len(),
                n * n + (n + 1) * (n + 1)
            );
            return Readout::new("Star discrepancy", value, 4, words);
        };
        let tried = match visit.found {
            Some(_) => "The box that it tries here is **the worst so far**.",
            None => "The box that it tries here is no new record.",
        };
        let fate = match visit.bound {
            Some(bound) => {
                format!("Others might be off by up to {bound:.4}, so the range is **cut in two**.")
            }
            None => "No other can be worse, so the range is **ruled out**{.right}.".into(),
        };
        Readout::new("Worst so far", value, 4, format!("{tried} {fate}"))
    }

    pub(super) fn draw(&self, pen: &mut Pen, step: usize) {
        let entries = [
            (Swatch::Line(None), Ink::ACCENT, "this range"),
            (Swatch::Line(None), Ink::MUTED, "still to search"),
            (Swatch::Mark(Mark::Square), RULED_OUT.fade(0.35), "ruled out"),
            (Swatch::Mark(Mark::Diamond), Ink::OVER, "corner of the worst so far"),
        ];
        let area = pen.legend(pen.area(), &entries);
        let [first, second] = drawing::cut(area, drawing::is_wide(pen), 0.5);
        for (area, closed, caption) in
            [(first, true, "Closed boxes: too many?"), (second, false, "Open boxes: too few?")]
        {
            let frame = drawing::panel(pen, area, [caption, ""], Ink::TEXT);
            self.draw_kind(pen, &frame, closed, step);
        }
    }

    pub(super) fn draw_kind(&self, pen: &mut Pen, frame: &Frame, closed: bool, step: usize) {
        let (Area { left, top, right, bottom }, margin) = (frame.area, frame.area.width() / 70.0);
        pen.rectangle([left, top], [right, bottom], RULED_OUT.fade(0.2));
        // A range may be one line of the grid, or one corner.
        let padded = |[low, high]: [Xy; 2]| {
            let ([x0, y0], [x1, y1]) = (frame.at(low), frame.at(high));
            [[x0 - margin, y0 + margin], [x1 + margin, y1 - margin]]
                .map(|[x, y]| [x.clamp(left, right), y.clamp(top, bottom)])
        };
        for [low, high] in self.pending(closed, step).into_iter().map(padded) {
            pen.rectangle(low, high, Ink::SURFACE);
            drawing::rectangle(pen, low, high, Ink::MUTED, 1.25);
        }
        if let Some(visit) = self.visits.get(step).filter(|visit| visit.closed == closed) {
            let [low, high] = padded(corners(visit));
            let ink = if visit.bound.is_some() { Ink::ACCENT } else { Ink::series(2) };
            pen.rectangle(low, high, ink.fade(0.2));
            drawing::rectangle(pen, low, high, ink, 0.5 * margin + 0.5);
        }
        let worst = self.worst_at(step).filter(|worst| worst.region.closed == closed);
        let scene = Scene::new(&self.points, None, worst);
        if worst.is_some() {
            drawing::box_sides(pen, frame, &scene, Ink::OVER, 1.5);
            pen.mark(
                Mark::Diamond,
                frame.at(drawing::corner(&scene)),
                1.5 * margin + 1.0,
                Ink::OVER,
            );
        }
        drawing::dots(pen, frame, &scene, Ink::POINT, 0.0);
    }
}
