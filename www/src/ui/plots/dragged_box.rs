//! Dragging a box over a pair of axes.

use stardisc::plan::Factor;

use super::axes::coordinate_at;
use super::highlight::Highlight;
use crate::ui::figure::{Frame, Phase, Pointer, Xy, distance};

/// A narrower box is a click, or a finger that scrolls.
const LEAST_PIXELS: f64 = 8.0;

/// A drag under way. It keeps to the square in which it began.
#[derive(Clone, Copy)]
pub(super) struct DraggedBox {
    axes: [usize; 2],
    frame: Frame,
    /// In pixels.
    corners: [Xy; 2],
}

impl DraggedBox {
    /// `None` outside the square.
    pub(super) fn begin(pointer: &Pointer, axes: [usize; 2]) -> Option<Self> {
        let away = distance(pointer.frame.at(pointer.at), pointer.pixel);
        (pointer.phase == Phase::Down && away <= pointer.reach).then_some(Self {
            axes,
            frame: pointer.frame,
            corners: [pointer.pixel; 2],
        })
    }

    pub(super) fn stretch_to(&mut self, pixel: Xy) {
        self.corners[1] = pixel;
    }

    /// `None` while it is too small to be meant.
    pub(super) fn sides(&self, factors: &[Factor]) -> Option<Highlight> {
        let [from, to] = self.corners.map(|pixel| self.frame.data_at(pixel));
        let is_wide =
            |side: usize| (from[side] - to[side]).abs() * self.frame.area.width() >= LEAST_PIXELS;
        let side = |side: usize| {
            let ends = [from[side].min(to[side]), from[side].max(to[side])];
            factors.get(self.axes[side]).map(|factor| ends.map(|end| coordinate_at(factor, end)))
        };
        let sides = vec![side(0)?, side(1)?];
        (is_wide(0) && is_wide(1)).then(|| Highlight {
            axes: self.axes.into(),
            sides,
            rows: Vec::new(),
        })
    }
}
