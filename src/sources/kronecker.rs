//! A Kronecker sequence with Richtmyer's steps: the square roots of the primes.

use std::ops::Range;

use super::primes::prime_of;

pub(super) fn column(axis: usize, indices: Range<u32>) -> Vec<f64> {
    multiples(f64::from(prime_of(axis)).sqrt(), indices)
}

/// The fractional parts of the multiples of `step`.
pub(super) fn multiples(step: f64, indices: Range<u32>) -> Vec<f64> {
    indices.map(|index| (f64::from(index) * step.fract()).fract()).collect()
}
