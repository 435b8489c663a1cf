//! Every way to make a set from its size.

pub(crate) mod balanced;
mod goal;
pub(crate) mod plane;
pub(crate) mod star;

pub use goal::Goal;
