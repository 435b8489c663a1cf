//! The names of the evaluators.

use crate::named::named_enum;

named_enum! {
    /// How to measure the star discrepancy.
    #[derive(Default)]
    #[non_exhaustive]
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
