//! Runs that aim at a sample in place of the cube: for rules, mixtures, distributions, tables and
//! models. `docs/methods/samples.md` has the method.

mod candidates;
mod descent;
mod exchange;
mod kernel;
mod metric;
mod order;
mod parts;
mod search;
mod spacing;
mod target;

pub(crate) use parts::split;
pub(super) use search::Aim;
pub(crate) use target::{Domain, Ground, Target};
