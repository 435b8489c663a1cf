//! A rectangle of corners, and the plain bound on their boxes.

use stardisc::{AnchoredBox, PointSet, Witness};

use crate::screens::lessons::shared::{drawing, handle, with_box};
use crate::ui::figure::{Ink, Mark, Pen, Swatch, Xy};
use crate::ui::plots::square;

pub(super) const RULED_OUT: Ink = Ink::MUTED;

#[derive(Clone, Copy)]
pub(super) struct Range {
    pub(super) low: Xy,
    pub(super) high: Xy,
}

impl Range {
    pub(super) fn between(a: Xy, b: Xy) -> Self {
        Self {
            low: [0, 1].map(|axis| a[axis].min(b[axis])),
            high: [0, 1].map(|axis| a[axis].max(b[axis])),
        }
    }

    /// With a step for each of its two corners.
    pub(super) fn moved(self, [first, second]: [Xy; 2]) -> Self {
        let add = |at: Xy, step: Xy| handle::rounded([at[0] + step[0], at[1] + step[1]]);
        Self::between(add(self.low, first), add(self.high, second))
    }

    /// Its own area.
    pub(super) fn cover(self) -> f64 {
        (self.high[0] - self.low[0]) * (self.high[1] - self.low[1])
    }

    /// Of its smallest box and its largest.
    pub(super) fn areas(self) -> [f64; 2] {
        [self.low, self.high].map(|[x, y]| x * y)
    }

    pub(super) fn counts(self, points: &PointSet) -> [usize; 2] {
        let boxes = [(self.low, false), (self.high, true)];
        boxes.map(|(corner, closed)| AnchoredBox { corner: corner.to_vec(), closed }.count(points))
    }

    /// None of its boxes is off by more.
    pub(super) fn bound(self, points: &PointSet) -> f64 {
        let [least, most] = self.counts(points).map(|count| count as f64 / points.len() as f64);
        let [smallest, largest] = self.areas();
        (most - smallest).max(largest - least)
    }
}

pub(super) fn draw(
    pen: &mut Pen,
    range: Range,
    ruled_out: &[Range],
    points: &PointSet,
    worst: &Witness,
) {
    let font = pen.font_size();
    let ink = if range.bound(points) <= worst.value { Ink::series(2) } else { Ink::ACCENT };
    let entries = [
        (Swatch::Dashed, ink, "smallest box"),
        (Swatch::Line(None), ink, "largest box"),
        (Swatch::Mark(Mark::Diamond), Ink::OVER, "corner of the known box"),
        (Swatch::Mark(Mark::Square), RULED_OUT.fade(0.35), "ruled out"),
    ];
    let area = pen.legend(pen.area(), &entries);
    let frame = square::unit_frame(pen, area, ["", ""]);
    for old in ruled_out {
        pen.rectangle(frame.at(old.low), frame.at(old.high), RULED_OUT.fade(0.2));
    }
    let [smallest, largest] = [(range.low, false), (range.high, true)]
        .map(|(corner, closed)| with_box(points, corner, closed));
    drawing::box_sides(pen, &frame, &smallest, ink, 1.75);
    drawing::box_sides(pen, &frame, &largest, ink, 1.75);
    pen.rectangle(frame.at(range.low), frame.at(range.high), ink.fade(0.35));
    drawing::rectangle(pen, frame.at(range.low), frame.at(range.high), ink, 3.0);
    let known = [0, 1].map(|axis| worst.region.corner[axis]);
    pen.mark(Mark::Diamond, frame.at(known), 0.55 * font, Ink::OVER);
    drawing::dots(pen, &frame, &largest, Ink::POINT, 0.0);
}
