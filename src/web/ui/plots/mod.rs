//! Pictures of point sets and of curves, for any screen.

pub(crate) mod axes;
pub(crate) mod chart;
pub(crate) mod cube;
pub(crate) mod highlight;
mod histogram;
pub(crate) mod labels;
pub(crate) mod matrix;
pub(crate) mod parallel;
mod point_table;
pub(crate) mod scene;
pub(crate) mod square;
pub(crate) mod viewer;
mod words;
