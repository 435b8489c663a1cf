//! Every way to make a set from its size.

pub(crate) mod anneal;
pub(crate) mod balanced;
mod box_pool;
pub(crate) mod budget;
mod goal;
pub(crate) mod plane;
mod star;
mod wanted;

pub use goal::Goal;
pub(crate) use wanted::Wanted;
