//! The coupon set, of which [`Guarantee`](crate::Guarantee) speaks: each axis draws points until it has
//! had them all, and the later a point first comes, the lower it lies.

use crate::rng::Rng;

/// Each draw lowers a coordinate's logarithm by this over n. A little under 1, it makes overfull boxes
/// as rare as underfull ones.
pub(crate) fn beta(d: usize, n: usize) -> f64 {
    1.0 - 0.22 * d as f64 / n.max(d) as f64
}

pub(super) fn column(d: usize, n: usize, rng: &mut Rng) -> Vec<f64> {
    let (mut column, mut missing, mut draws) = (vec![None; n], n, 0.0);
    while missing > 0 {
        draws += 1.0;
        if let first @ None = &mut column[rng.below(n)] {
            *first = Some(libm::exp(-beta(d, n) * (draws - 0.5) / n as f64));
            missing -= 1;
        }
    }
    column.into_iter().flatten().collect()
}
