//! Ways to find the worst box of a point set.

pub(crate) mod grid;
pub(crate) mod l2;
mod measurement;

pub use measurement::{Measurement, Witness};

use crate::named::named_enum;
use crate::points::PointSet;

/// Asked now and then by a long computation, which ends with what it has once the answer is yes.
pub(crate) type Stop<'a> = &'a dyn Fn() -> bool;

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
pub(crate) fn exact(points: &PointSet) -> Measurement {
    grid::measure(points, &|| false)
}
