//! Parting points that share a coordinate, where the energy is infinite and L2-star has a kink.

use std::collections::BinaryHeap;

use crate::rng::Rng;

/// Coordinates closer than this count as shared: their difference would be mostly rounding.
const SHARED_WITHIN: f64 = 1e-13;
/// The furthest that a coordinate is moved.
const REACH: f64 = 1e-6;
const STREAM: u64 = u64::from_be_bytes(*b"\0\0\0nudge");

/// Moves coordinates at random until none is shared, and gives the number that moved.
pub(super) fn separate(coords: &mut [f64], dimension: usize, on_torus: bool, seed: u64) -> usize {
    let (originals, mut rng) = (coords.to_vec(), Rng::new(seed, STREAM));
    loop {
        let shared = shared(coords, dimension, on_torus);
        if shared.is_empty() {
            return coords.iter().zip(&originals).filter(|(x, original)| x != original).count();
        }
        for at in shared {
            let (low, high) = ((originals[at] - REACH).max(0.0), (originals[at] + REACH).min(1.0));
            coords[at] = (low + (high - low) * rng.unit()).min(high);
        }
    }
}

/// The places of the coordinates that another point has too, but for the first of each kind.
pub(super) fn shared(coords: &[f64], dimension: usize, on_torus: bool) -> Vec<usize> {
    let mut shared = Vec::new();
    for axis in 0..dimension {
        // A heap sorts with far less code than `sort`, which matters to the page's size.
        let keys = (axis..coords.len()).step_by(dimension).map(|at| (coords[at].to_bits(), at));
        let order: Vec<usize> =
            BinaryHeap::from_iter(keys).into_sorted_vec().iter().map(|key| key.1).collect();
        let is_close = |pair: &&[usize]| coords[pair[1]] - coords[pair[0]] < SHARED_WITHIN;
        shared.extend(order.windows(2).filter(is_close).map(|pair| pair[1]));
        if let [lowest, .., highest] = order[..]
            && on_torus
            && 1.0 - coords[highest] + coords[lowest] < SHARED_WITHIN
        {
            shared.push(highest);
        }
    }
    shared
}
