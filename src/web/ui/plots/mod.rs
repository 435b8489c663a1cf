//! Pictures of point sets and of curves, for any screen.

pub(crate) mod axes;
pub(crate) mod chart;
pub(crate) mod cube;
mod histogram;
pub(crate) mod labels;
pub(crate) mod matrix;
pub(crate) mod parallel;
pub(crate) mod scene;
pub(crate) mod square;
pub(crate) mod viewer;
