//! An upper bound from the axes alone. It is weak, but takes one pass however large the set.

use super::Ceiling;
use crate::discrepancy::ranked::Ranked;

/// Far more than the rounding of these few sums and products.
const MARGIN: f64 = 1e-9;

/// A closed box that holds `c` points has each side at least the `c`-th lowest coordinate.
///
/// An open side `q` leaves out a share of at most `1 - q + e ≤ e - ln q` of the points, where `e` is
/// the worst underfill on its axis. So a box of volume `v` holds at least `1 + ln v - Σ e`, and at
/// least 0. Its underfill is largest where those two meet, at `v = exp(Σ e - 1)`.
pub(crate) fn from_axes(ranked: &Ranked) -> Ceiling {
    let n = ranked.len();
    let share_from = |slot: usize| (n + 1 - slot) as f64 / n as f64;
    let (mut least_volumes, mut underfills) = (vec![1.0; n + 1], 0.0);
    for axis in &ranked.axes {
        least_volumes.iter_mut().zip(&axis.sides).for_each(|(volume, side)| *volume *= side);
        underfills +=
            (0..=n).map(|slot| axis.sides[slot] - share_from(slot + 1)).fold(0.0, f64::max);
    }
    let overfill = (1..=n).map(|slot| share_from(slot) - least_volumes[slot]).fold(0.0, f64::max);
    Ceiling { closed: overfill + MARGIN, open: libm::exp(underfills - 1.0) + MARGIN }
}
