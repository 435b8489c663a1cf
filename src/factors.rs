//! The earlier home of factors, which now live in [`plan`](crate::plan).

pub use crate::plan::{EmptyBox, Factor, Others, Runs, Spec, describe, floor, levels, sheet};
