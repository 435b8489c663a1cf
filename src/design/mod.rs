//! Every way to make a set from its size.

pub(crate) mod anneal;
pub(crate) mod balanced;
mod box_pool;
pub(crate) mod budget;
mod filling;
mod goal;
mod levels;
pub(crate) mod model;
pub(crate) mod plane;
pub(crate) mod region;
mod search_kind;
mod shortlist;
mod star;

pub(crate) use filling::fills_cube;
pub use goal::{Behaviour, Goal};
pub(crate) use levels::{AxisKind, MOST_ORDERED_LEVELS};
pub(crate) use search_kind::SearchKind;
pub(crate) use shortlist::Shortlist;
