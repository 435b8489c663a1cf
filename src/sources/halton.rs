//! Halton's sequence: each axis mirrors the index's digits in a prime base of its own.

use std::ops::Range;

use super::primes::prime_of;
use crate::rng::Rng;

/// With random numbers it is generalised: they permute the base's digits, all but 0.
pub(super) fn column(axis: usize, indices: Range<u32>, scrambling: Option<&mut Rng>) -> Vec<f64> {
    let base = prime_of(axis);
    let mut permuted = Vec::from_iter(0..base);
    scrambling.into_iter().for_each(|rng| rng.shuffle(&mut permuted[1..]));
    indices
        .map(|index| fraction(digits(index, base).map(|it| permuted[it as usize]), base))
        .collect()
}

/// The digits of `index`, least significant first.
pub(super) fn digits(index: u32, base: u32) -> impl Iterator<Item = u32> {
    std::iter::successors(Some(index), move |&rest| (rest >= base).then_some(rest / base))
        .map(move |rest| rest % base)
}

/// The double nearest to the number with these digits after the point.
pub(super) fn fraction(digits: impl Iterator<Item = u32>, base: u32) -> f64 {
    let base = u64::from(base);
    let (above, below) = digits
        .fold((0, 1), |(above, below), digit| (above * base + u64::from(digit), below * base));
    above as f64 / below as f64
}
