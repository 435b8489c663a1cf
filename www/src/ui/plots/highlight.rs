//! A part of a set that the words beside a picture point at.

use stardisc::plan::Factor;

use super::axes::place;
use crate::ui::figure::{Frame, Ink, Pen};

/// Some axes, and on them a box or some points.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Highlight {
    pub(crate) axes: Vec<usize>,
    /// The box's ends in the unit interval, for each of the `axes`. Empty if there is no box.
    pub(crate) sides: Vec<[f64; 2]>,
    /// Counted among the chosen points.
    pub(crate) rows: Vec<usize>,
}

impl Highlight {
    /// The box with these sides, one for each axis of the set. Whole sides are left out.
    pub(crate) fn of_box(sides: &[[f64; 2]]) -> Self {
        let is_cut = |(_, [low, high]): &(usize, [f64; 2])| *low > 0.0 || *high < 1.0;
        let (axes, sides) = sides.iter().copied().enumerate().filter(is_cut).unzip();
        Self { axes, sides, rows: Vec::new() }
    }

    /// `None` on an axis that the box spans whole.
    pub(crate) fn side(&self, axis: usize) -> Option<[f64; 2]> {
        self.sides.get(self.axes.iter().position(|&other| other == axis)?).copied()
    }

    /// The two axes that show it best: those on which its box is narrowest.
    pub(super) fn pair(&self) -> Option<[usize; 2]> {
        let width = |axis: &usize| self.side(*axis).map_or(1.0, |[low, high]| high - low);
        let mut axes = self.axes.clone();
        axes.sort_by(|a, b| width(a).total_cmp(&width(b)));
        let first = *axes.first()?;
        let second = axes.get(1).copied().unwrap_or(usize::from(first == 0));
        Some([first.min(second), first.max(second)])
    }

    /// Draws the box as seen along two axes, unless it spans both whole.
    pub(super) fn draw(
        &self,
        pen: &mut Pen,
        frame: &Frame,
        factors: &[Factor],
        axes: [usize; 2],
        ink: Ink,
    ) {
        let placed = |axis: usize, x| factors.get(axis).map_or(x, |factor| place(factor, x));
        let sides = axes.map(|axis| Some(self.side(axis)?.map(|x| placed(axis, x))));
        if sides == [None; 2] {
            return;
        }
        let [[left, right], [bottom, top]] = sides.map(|side| side.unwrap_or([0.0, 1.0]));
        let corners = [[left, bottom], [right, bottom], [right, top], [left, top], [left, bottom]];
        let corners = corners.map(|corner| frame.at(corner));
        pen.fill(&corners, ink.fade(0.1));
        pen.dashed(&corners, ink, 1.5);
    }
}
