//! The Fibonacci set: point i of n is (i/n, iφ mod 1), with φ the golden ratio.

use super::{Indices, kronecker};

/// The second coordinates.
pub(super) fn column(indices: Indices) -> Vec<f64> {
    kronecker::multiples((1.0 + 5f64.sqrt()) / 2.0, indices)
}
