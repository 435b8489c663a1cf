//! Ways to choose k of n points so that their star discrepancy is low.

mod boxes;
mod ground;
mod judge;
mod monitor;
pub(crate) mod optimal;
pub(crate) mod pool;
pub(crate) mod random;
pub(crate) mod swap;
pub(crate) mod trace;

pub(crate) use ground::{Candidate, Ground};
pub(crate) use monitor::{Find, Monitor};

use crate::named::named_enum;

named_enum! {
    /// How to search for a subset.
    #[derive(Default)]
    #[non_exhaustive]
    pub enum Variant("variant") {
        /// Local search over a pool of remembered boxes.
        #[default]
        Pool = "pool",
        /// The paper's swaps, decided exactly, ending in a check of every swap.
        DemBf = "dem-bf",
        /// The paper's swaps, decided exactly, at the worst box's edge points only.
        DemNbf = "dem-nbf",
        /// As `dem-bf`, decided by threshold accepting.
        TaBf = "ta-bf",
        /// As `dem-nbf`, decided by threshold accepting.
        TaNbf = "ta-nbf",
        /// Branch and bound over subsets, which proves the optimum if it ends.
        Optimal = "optimal",
        /// The best of many random subsets.
        Random = "random",
    }
}

named_enum! {
    /// What decides a swap in the `dem-` variants. Both are exact.
    #[derive(Default)]
    #[non_exhaustive]
    pub enum Evaluator("evaluator") {
        /// Remembered boxes, then branch and bound.
        #[default]
        Branch = "branch",
        /// DEM for each swap, as in the paper.
        Dem = "dem",
    }
}
