//! Ways to find the worst box of a point set.

pub(crate) mod ascent;
pub(crate) mod branch;
pub(crate) mod cursor;
pub(crate) mod dem;
pub(crate) mod grid;
pub(crate) mod l2;
pub(crate) mod marginal;
mod measurement;
pub(crate) mod ranked;
pub(crate) mod threshold;
pub(crate) mod weighted_l2;

pub use measurement::{Measurement, Witness};

use self::ranked::Corner;
use crate::named::named_enum;

/// Asked now and then by a long computation, which ends with what it has once the answer is yes.
pub(crate) type Stop<'a> = &'a dyn Fn() -> bool;

/// Hears of each box above a search's floor, and answers with the floor to go on with. Infinity
/// ends the search.
pub(crate) type Found<'a> = &'a mut dyn FnMut(Corner) -> f64;

named_enum! {
    /// How to measure the star discrepancy.
    #[derive(Default)]
    pub enum Method("method") {
        /// The fastest exact method, with heuristics for a good witness if time runs out.
        #[default]
        Auto = "auto",
        /// Branch and bound over ranges of corners. Exact.
        Branch = "branch",
        /// The algorithm of Dobkin, Eppstein and Mitchell. Exact.
        Dem = "dem",
        /// Every corner of the coordinate grid. Exact, and slow.
        Grid = "grid",
        /// Threshold accepting. A lower bound only.
        Ta = "ta",
    }
}

/// The exact discrepancy, on the calling thread and however long it takes. For small sets.
pub(crate) fn exact(points: &crate::points::PointSet) -> Measurement {
    let ranked = ranked::Ranked::new(points);
    let mut worst = cursor::Cursor::new(&ranked, true).corner();
    let floor = worst.value;
    let mut keep = |corner| {
        worst = ascent::polish(&ranked, corner);
        worst.value
    };
    branch::Branch::default().search_all(&ranked, floor, &mut keep, &|| false);
    Measurement::proven(ranked.witness(points, &worst))
}
