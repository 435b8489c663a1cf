//! What a set is made for.

use crate::named::named_enum;

named_enum! {
    /// What a set should be good for.
    #[derive(Default)]
    pub enum Goal("goal") {
        /// The lowest star discrepancy: for worst-case guarantees, records and the paper. Such a set
        /// leans on one corner of the cube, and integrates ordinary functions poorly.
        #[default]
        Star = "star",
        /// A low star discrepancy, even axes and low errors on integrals: for integration and experiments.
        Balanced = "balanced",
    }
}
