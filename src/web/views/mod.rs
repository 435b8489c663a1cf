//! Pictures of point sets and of curves, for any screen.

pub(crate) mod chart;
pub(crate) mod scene;
pub(crate) mod square;
