//! Sets with a low star discrepancy in three or more dimensions. docs/records.md has the method.
//!
//! A descent on the worst boxes finds good coordinates, but hardly changes the order of the points.
//! So the order comes from annealing, and where time allows, many orders race each other.

mod annealing;
mod descent;
mod search;

pub(crate) use search::{Host, Search, bytes, is_annealed_freely};
