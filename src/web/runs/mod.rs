//! Work and its results, as every screen has them.

pub(crate) mod job;
pub(crate) mod link;
pub(crate) mod own;
