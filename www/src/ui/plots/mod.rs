//! Pictures of point sets and of curves, for any screen.

pub(crate) mod axes;
pub(crate) mod chart;
pub(crate) mod colouring;
pub(crate) mod cube;
mod dragged_box;
pub(crate) mod forbidden;
pub(crate) mod highlight;
mod histogram;
pub(crate) mod labels;
mod looks;
mod marks;
pub(crate) mod matrix;
pub(crate) mod parallel;
mod point_table;
pub(crate) mod scene;
pub(crate) mod square;
pub(crate) mod triangle;
pub(crate) mod viewer;
mod words;
