//! How a long computation is ended.

/// Asked now and then by a long computation, which ends with what it has once the answer is yes.
pub(crate) type Stop<'a> = &'a dyn Fn() -> bool;
