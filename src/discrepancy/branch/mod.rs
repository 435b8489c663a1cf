//! The exact discrepancy by branch and bound over ranges of corners.
//!
//! A node is pruned by one of two bounds. [`bound`] is the strong one, and carries a margin for
//! rounding. The plain one pairs the node's extreme count with its other extreme volume. It needs no
//! margin: it is computed by the very formula that values a box, and each rounded step of that
//! formula is monotone, so no box of the node can be valued above it.

mod arena;
mod bound;
mod cell;
mod cost;
mod search;
mod split;
#[cfg(test)]
mod tests;
pub(crate) mod trace;
mod visit;

pub(crate) use bound::REVISION;
pub(crate) use cell::Cell;
pub(crate) use cost::{expected_seconds, node_seconds};
pub(crate) use search::Branch;
