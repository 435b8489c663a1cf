//! Latin hypercube sampling.

use crate::rng::Rng;

/// One uniform draw from each of `n` equal intervals, in random order.
pub(super) fn column(n: usize, rng: &mut Rng) -> Vec<f64> {
    let mut column: Vec<f64> = (0..n).map(|slab| (slab as f64 + rng.unit()) / n as f64).collect();
    rng.shuffle(&mut column);
    column
}
