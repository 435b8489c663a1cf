//! A digital net in base 2, chosen axis by axis and digit by digit, then scrambled.
//!
//! The mean discrepancy of a scrambled net is a sum over its points, not over pairs. Each digit
//! halves the points that have only zeros so far, and a Walsh transform prices every halving at once.

use super::generator::Generator;
use crate::rng::Rng;

pub(super) struct Net {
    pub(super) digits: usize,
}

impl Generator for Net {
    fn len(&self) -> usize {
        1 << self.digits
    }

    fn cost(&self, rank: usize) -> f64 {
        // Two points that share k digits, and no more, are on average half of 2^-k apart.
        let shared = rank.checked_ilog2().map(|top| self.digits - 1 - top as usize);
        1.0 / 6.0 - shared.map_or(0.0, |shared| 0.25 / (1 << shared) as f64)
    }

    fn effort(&self) -> usize {
        2 * self.len() * (self.digits + 4)
    }

    fn propose(&self, weights: &[f64], rng: &mut Rng) -> Vec<u32> {
        let mut basis: Vec<u32> = (0..self.digits).map(|digit| 1 << digit).collect();
        let mut pivots = Vec::new();
        while !basis.is_empty() {
            let mut sums: Vec<f64> =
                span(&basis).iter().map(|&row| weights[row as usize]).collect();
            walsh_transform(&mut sums);
            // The best of a few, since the best first digit need not leave good later ones.
            let halvings = sums.len() - 1;
            let tries = if halvings < 64 { 4 * halvings } else { 1 + rng.below(halvings) };
            let drawn = (0..tries).map(|_| 1 + rng.below(halvings));
            let halving = drawn.min_by(|&a, &b| sums[a].total_cmp(&sums[b])).unwrap_or(1);
            let place = halving.trailing_zeros() as usize;
            let pivot = basis[place];
            for (bit, vector) in basis.iter_mut().enumerate() {
                *vector ^= pivot * (halving >> bit & 1) as u32;
            }
            basis.remove(place);
            pivots.insert(0, pivot);
        }
        span(&pivots)
    }

    fn randomise(&self, rows: &mut [u32], rng: &mut Rng) {
        for half in (0..self.digits).map(|digit| 1 << digit) {
            for pair in rows.chunks_exact_mut(2 * half) {
                pair.rotate_left(half * rng.below(2));
            }
        }
    }
}

/// Every sum of the vectors over GF(2). Bit b of the place says whether vector b is in it.
fn span(basis: &[u32]) -> Vec<u32> {
    let mut sums = vec![0];
    for vector in basis {
        sums.extend_from_within(..);
        let half = sums.len() / 2;
        sums[half..].iter_mut().for_each(|sum| *sum ^= vector);
    }
    sums
}

fn walsh_transform(values: &mut [f64]) {
    for half in (0..values.len().ilog2()).map(|digit| 1 << digit) {
        for pair in values.chunks_exact_mut(2 * half) {
            let (low, high) = pair.split_at_mut(half);
            low.iter_mut().zip(high).for_each(|(a, b)| (*a, *b) = (*a + *b, *a - *b));
        }
    }
}
