//! Work and its results, as every screen has them.
//!
//! A [`Form`](form::Form) gives typed settings. A [`Run`] does the work and holds the result, which
//! carries its own inputs: so whatever is made from the result is right, whatever the form says now.

pub(crate) mod export;
pub(crate) mod fields;
pub(crate) mod form;
mod history;
pub(crate) mod job;
pub(crate) mod longer;
pub(crate) mod origin;
pub(crate) mod report;
mod run;
mod saved;
pub(crate) mod sets;
pub(crate) mod settings;
pub(crate) mod status;

pub(crate) use history::Way;
pub(crate) use run::{Activity, Run, RunResult};
pub(crate) use saved::{keep, keep_nothing};
pub(crate) use sets::link;
