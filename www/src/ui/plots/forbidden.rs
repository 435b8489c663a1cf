//! Shading the part of a picture where the rules allow no run.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use stardisc::internal::Region;

use super::axes;
use crate::ui::figure::{Area, Ink, Pen};

pub(super) const INK: Ink = Ink::MUTED.fade(0.25);
/// A picture is shaded in this many cells a side.
const CELLS: usize = 96;

/// Cheap to clone.
#[derive(Clone)]
pub(crate) struct Forbidden {
    pub(super) region: Region,
    /// For each view so far, by its axes, which cells are forbidden, row by row from the top.
    cells: Rc<RefCell<BTreeMap<Vec<usize>, Vec<bool>>>>,
}

impl PartialEq for Forbidden {
    fn eq(&self, other: &Self) -> bool {
        self.region == other.region
    }
}

impl Forbidden {
    /// `None` if nothing is.
    pub(crate) fn of(region: &Region) -> Option<Self> {
        (!region.is_box()).then(|| Self { region: region.clone(), cells: Rc::default() })
    }

    /// Correlations alone forbid nothing.
    pub(super) fn has_rules(&self) -> bool {
        self.region.forbids_some()
    }

    /// Shades the square of two axes.
    pub(super) fn shade_square(&self, pen: &mut Pen, square: Area, pair: [usize; 2]) {
        let factors = pair.map(|axis| &self.region.axes()[axis]);
        self.shade(pen, square, &pair, &|place| {
            Some([0, 1].map(|side| axes::coordinate_at(factors[side], place[side])).into())
        });
    }

    /// `coordinates` gives those on the `axes` for a place in the area, from its bottom left, or
    /// `None` for a place that is no part of the picture.
    pub(super) fn shade(
        &self,
        pen: &mut Pen,
        area: Area,
        axes: &[usize],
        coordinates: &dyn Fn([f64; 2]) -> Option<Vec<f64>>,
    ) {
        let mut known = self.cells.borrow_mut();
        let cells = known.entry(axes.into()).or_insert_with(|| {
            let middle = |cell: usize| (cell as f64 + 0.5) / CELLS as f64;
            let places =
                (0..CELLS * CELLS).map(|at| [middle(at % CELLS), 1.0 - middle(at / CELLS)]);
            let is_forbidden = |point: Vec<f64>| {
                point.iter().any(|x| !(0.0..=1.0).contains(x)) || self.region.forbids(axes, &point)
            };
            places.map(|place| coordinates(place).is_some_and(is_forbidden)).collect()
        });
        if cells.contains(&true) {
            let [open, shaded] = [INK.fade(0.0), INK].map(|ink| pen.rgba(ink));
            let pixels = cells.iter().flat_map(|&is_shaded| if is_shaded { shaded } else { open });
            pen.image(area, CELLS, pixels.collect());
        }
    }
}
