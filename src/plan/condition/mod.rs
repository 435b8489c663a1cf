//! Rules, mixtures and correlations: as the user states them, and as constraints on the factors.

mod constraints;
mod copula;
mod mixture;
mod rule;
mod stated;

pub use stated::Condition;

pub(crate) use constraints::{ConditionFault, Constraints};
pub(crate) use mixture::Simplex;
pub(crate) use rule::Test;
pub(crate) use stated::Stated;
