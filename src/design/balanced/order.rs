//! An order of a design's rows whose every prefix is well spread, since people stop early.
//!
//! Taking the best next row each time leaves a clumped rest, which spoils the later prefixes. So,
//! as time allows, the first half is annealed as a subset, and each half is then ordered likewise.

use super::subset_kernels::{self, SubsetKernels};
use crate::design::levels::Quotas;
use crate::discrepancy::Stop;
use crate::points::PointSet;
use crate::rng::Rng;

/// Caps the annealing of the order where time would allow more.
const MOST_SWEEPS: usize = 200;
/// Fewer rows than this are taken one by one.
const LEAST_TO_HALVE: usize = 8;

/// Roughly how long [`order`] takes with that many sweeps.
pub(super) fn seconds(n: usize, d: usize, sweeps: usize) -> f64 {
    let passes = if sweeps == 0 { 1 } else { 4 + sweeps };
    0.5e-9 * (n * (n + 200)) as f64 * ((d + 6) * passes) as f64
}

/// The most sweeps that fit in that time.
pub(in crate::design) fn sweeps_in(limit: f64, n: usize, d: usize) -> usize {
    (1..=MOST_SWEEPS).take_while(|&sweeps| seconds(n, d, sweeps) <= limit).count()
}

/// The fixed rows stay first. If stopped, the rows not yet placed come last in any order.
pub(in crate::design) fn order(
    points: &PointSet,
    fixed: usize,
    sweeps: usize,
    stop: Stop,
) -> Vec<usize> {
    let (mut sums, mut rows) = (SubsetKernels::new(points), (0..points.len()).collect::<Vec<_>>());
    sums.choose_first(fixed, &rows, stop);
    arrange(&mut sums, &mut rows[fixed..], sweeps, &mut Rng::new(0, 0), stop);
    rows
}

/// Orders rows that come after those which are chosen, and chooses them.
fn arrange(sums: &mut SubsetKernels, rows: &mut [usize], sweeps: usize, rng: &mut Rng, stop: Stop) {
    if sweeps == 0 || rows.len() < LEAST_TO_HALVE || stop() {
        for place in (0..rows.len()).take_while(|place| place % 64 != 63 || !stop()) {
            sums.bring_forward_best(&mut rows[place..]);
            sums.set(rows[place], true, &rows[place + 1..]);
        }
        return;
    }
    let half = rows.len() / 2;
    for place in 0..half {
        sums.bring_forward_best(&mut rows[place..]);
        sums.set(rows[place], true, rows);
    }
    let steps = sweeps * half;
    for step in (0..steps).take_while(|step| step % 64 != 63 || !stop()) {
        let temperature =
            subset_kernels::temperature(half, sweeps as f64, step as f64 / steps as f64);
        sums.exchange(rows, half, temperature, (&mut Quotas::default(), 0.0), rng);
    }
    let (first, second) = rows.split_at_mut(half);
    first.iter().for_each(|&row| sums.set(row, false, first));
    arrange(sums, first, sweeps, rng, stop);
    arrange(sums, second, sweeps, rng, stop);
}
