//! Pictures of point sets and of curves, for any screen.

pub(crate) mod chart;
pub(crate) mod cube;
pub(crate) mod matrix;
pub(crate) mod parallel;
pub(crate) mod scene;
pub(crate) mod square;
pub(crate) mod viewer;

/// As in the header of a CSV file.
pub(crate) fn axis_name(axis: usize) -> String {
    format!("x{}", axis + 1)
}
