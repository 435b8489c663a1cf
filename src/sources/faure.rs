//! Faure's sequence: axis j multiplies the index's digits by the j-th power of Pascal's matrix.

use std::ops::Range;

use super::halton::{digits, fraction};
use super::primes::prime_from;

pub(super) fn column(dimension: usize, axis: usize, indices: Range<u32>) -> Vec<f64> {
    let base = prime_from(dimension as u32);
    let mut polynomial = Vec::new();
    let coordinate = |index| {
        polynomial.clear();
        polynomial.extend(digits(index, base));
        // That power takes the coefficients of p(t) to those of p(t + j), as Horner's scheme does.
        for done in 0..polynomial.len() {
            for at in (done + 1..polynomial.len()).rev() {
                polynomial[at - 1] = (polynomial[at - 1] + axis as u32 * polynomial[at]) % base;
            }
        }
        fraction(polynomial.iter().copied(), base)
    };
    indices.map(coordinate).collect()
}
