//! The point set of the paper's Appendix A.

use crate::PointSet;

/// The trapped subset has discrepancy 1 − α.
pub(super) fn alpha(k: usize) -> f64 {
    1.0 / (8 * k) as f64
}

/// Rows `0..k` are the trapped subset A, and row `k + i` is the partner in B of row `i`.
///
/// The corners q₀ … q_k lie on the curve xy = 1 − α. A is the inner corners of their staircase, so
/// it leaves k + 1 boxes of that area empty. B lies δ lower, and its first point also δ to the left.
pub(super) fn points(k: usize) -> PointSet {
    let power = |i: usize| libm::pow(1.0 - alpha(k), i as f64 / k as f64);
    let delta = (power(k - 1) - power(k)) / 2.0;
    let a = (0..k).map(|i| [power(k - i), power(i + 1)]);
    let b =
        a.clone().enumerate().map(|(i, [x, y])| [if i == 0 { x - delta } else { x }, y - delta]);
    PointSet::new(2, a.chain(b).flatten().collect()).expect("the points lie in the unit square")
}
