//! The Fibonacci set: point i of n is (i/n, iφ mod 1), with φ the golden ratio.

use std::ops::Range;

use super::kronecker;

/// The second coordinates.
pub(super) fn column(indices: Range<u32>) -> Vec<f64> {
    kronecker::multiples((1.0 + 5f64.sqrt()) / 2.0, indices)
}
