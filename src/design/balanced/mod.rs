//! Sets that are low in star discrepancy and good on every other count. `docs/balanced.md` has the method.

mod annealing;
mod herding;
mod hypercube;
mod kernels;
mod order;
mod search;
mod start;
mod subset;

pub(crate) use search::{Budget, Found, Problem, run};
pub(crate) use start::Layout;
pub(crate) use subset::Choice;
