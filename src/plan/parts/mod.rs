//! Runs in parts that each stand for the whole: folds, blocks, and the error bar that they give.

mod estimate;
mod shares;

pub use estimate::Estimate;
pub use shares::Parts;

/// The heading of the column that numbers them.
pub const PART: &str = "part";
