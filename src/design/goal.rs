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
        /// For fitting a model: runs keep apart, and reach towards the edges. A subset covers where
        /// the candidates are, whatever their density.
        Model = "model",
        /// For subsets only: rows that stand for all the candidates, with their density.
        Represent = "represent",
    }
}

impl Goal {
    /// Whether a subset should be even in the whole cube, wherever the candidates lie.
    pub(crate) fn aims_at_cube(self) -> bool {
        matches!(self, Self::Star | Self::Balanced)
    }

    /// The advice for such a goal where the candidates do not fill the cube.
    pub(crate) fn misfit(self) -> String {
        format!(
            "the candidates do not fill their ranges evenly, so the {self} goal favours rows on their \
             rim: the goal represent gives rows that stand for them all, and model rows to fit a model to"
        )
    }
}
