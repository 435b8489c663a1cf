//! Sets that are low in star discrepancy and good on every other count. `docs/methods/balanced.md` has the method.

pub(super) mod addition;
mod annealing;
mod hypercube;
mod kernels;
pub(super) mod order;
mod start;
mod subset;
mod subset_kernels;

pub(crate) use start::Layout;
pub(crate) use subset::Choice;
