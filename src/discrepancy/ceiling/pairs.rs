//! A bound on closed boxes from pairs of axes. Were all pairs perfectly even, it would be about 0.2
//! in any dimension. So it is strong where there are many points for each axis.
//!
//! **Rungs.** Each axis has the same ladder of numbers of points to leave out. Raise each side of a
//! box until it leaves out the share `t_j` of a rung. No point leaves, so that bounds the count. The
//! side lay above the next rung, which bounds its depth `z_j`. Let `μ = Σ t_j`.
//!
//! **The count.** If `S` sides leave a point out, then for any whole `a ≥ 1` it is inside at most
//! `(1 - S/a)(1 - S/(a + 1))` times: that is 1 at `S = 0`, and not negative at any whole `S`. The
//! mean of `S` is `μ`. The mean of `S(S - 1)` is `Σ_j Σ_{k≠j} N_jk`, where `N_jk` is the share that
//! both `j` and `k` leave out. So the share inside is at most `1 - 2μ/(a + 1) + ΣΣ N_jk / (a(a + 1))`.
//! For any `ρ`, let `G_j` be the sum over `k ≠ j` of the largest `N_jk - ρ t_j t_k` on any rung of
//! `k`. Then `ΣΣ N_jk ≤ ρμ² + Σ_j (G_j - ρ t_j²)`.
//!
//! **The volume** is above its tangent at any `λ` in `(0, 1]`: it is at least `λ(c - Σ z_j)`, with
//! `c = 1 - ln λ`. Each `z_j` may be cut off at `c`, since from there on this is not positive.
//!
//! **Together.** For `μ` from `μ₀` to `μ₁`, `μ² ≤ (μ₀ + μ₁)μ - μ₀μ₁`. All is then a constant, a
//! multiple `sμ`, and one function of each rung. For any `η`, `sμ` is `Σ η t_j` and a rest
//! `(s - η)μ` that is largest at `μ₀` or `μ₁`. So each axis can be maximised alone. Any `a`, `ρ`, `λ`
//! and `η` are valid. Each range of `μ` takes the best that it finds, and the worst range is the bound.
//!
//! **Rounding.** Counts are exact, and the rest is in `f64`. No term exceeds 10^4 and no sum has over
//! 200 terms, so the error is below `200 · 10^4 · 2^-53 < 3·10^-10`.

use super::Ceiling;
use crate::discrepancy::Stop;
use crate::discrepancy::ranked::Ranked;

/// Covers the rounding of the sums behind the bound.
const MARGIN: f64 = 1e-9;
/// More give a tighter bound, from a larger table for each pair of axes.
const RUNGS: usize = 64;
/// The last rung leaves out this share. Boxes that leave out more are bounded by their count alone.
const MOST_LEFT_OUT: f64 = 0.85;
/// The values of `ρ`. The less even the pairs, the higher the best one.
const CROWDINGS: [f64; 7] = [1.0, 1.03, 1.08, 1.16, 1.3, 1.5, 1.9];

/// Roughly what [`from_pairs`] takes.
pub(crate) fn seconds_for_pairs(dimension: usize, count: usize) -> f64 {
    0.02 + 1e-9 * (dimension * dimension * (count + 40_000)) as f64
}

/// `None` if it is stopped.
pub(crate) fn from_pairs(ranked: &Ranked, stop: Stop) -> Option<Ceiling> {
    let pairs = Pairs::new(ranked, stop)?;
    let last = pairs.shares[pairs.shares.len() - 1];
    let (mut closed, mut least) = (1.0 - last, 0.0);
    while least <= last * ranked.dimension() as f64 {
        if stop() {
            return None;
        }
        let most = 1.05 * least + 0.05;
        closed = closed.max(pairs.best_bound([least, most], closed));
        least = most;
    }
    Some(Ceiling { closed: closed + MARGIN, ..Ceiling::NONE })
}

struct Pairs {
    /// `t` for each rung. The last only ends the one before it.
    shares: Vec<f64>,
    /// For each axis and rung: `z`.
    depths: Vec<Vec<f64>>,
    /// For each axis, rung and `ρ`: `G`.
    excesses: Vec<Vec<[f64; CROWDINGS.len()]>>,
}

/// The choices that a bound is free to make, but for `η`.
#[derive(Clone, Copy)]
struct Choice {
    a: f64,
    /// The place of `ρ` in [`CROWDINGS`].
    crowding: usize,
    slope: f64,
}

/// How many points each rung leaves out: from none, in steps that grow.
fn ladder(dimension: usize, count: usize) -> Vec<usize> {
    // Steps are even up to about this share, which is what a side of a typical box leaves out.
    let knee = 1.0 / dimension as f64;
    let growth = libm::log1p(MOST_LEFT_OUT / knee) / (RUNGS - 1) as f64;
    let rung = |at: usize| (count as f64 * knee * libm::expm1(growth * at as f64)).ceil() as usize;
    let mut rungs: Vec<usize> = (0..RUNGS).map(|at| rung(at).min(count)).collect();
    rungs.dedup();
    rungs
}

impl Pairs {
    fn new(ranked: &Ranked, stop: Stop) -> Option<Self> {
        let (dimension, n) = (ranked.dimension(), ranked.len());
        let ladder = ladder(dimension, n);
        let shares: Vec<f64> = ladder.iter().map(|&out| out as f64 / n as f64).collect();
        let rungs = ladder.len() - 1;
        // A side that leaves out fewer than `m` points is at slot `m` or above.
        let depths = (ranked.axes.iter())
            .map(|axis| ladder[1..].iter().map(|&next| -libm::log(axis.sides[next])).collect())
            .collect();
        // For each axis and point: the first rung that leaves it out.
        let first_rung =
            |&slot: &u32| ladder.partition_point(|&out| out < slot as usize).min(rungs);
        let firsts: Vec<Vec<u8>> = (ranked.axes.iter())
            .map(|axis| axis.slots[..n].iter().map(|slot| first_rung(slot) as u8).collect())
            .collect();
        let mut excesses = vec![vec![[0.0; CROWDINGS.len()]; rungs]; dimension];
        for (j, k) in (0..dimension).flat_map(|j| (0..j).map(move |k| (j, k))) {
            if stop() {
                return None;
            }
            let both = left_out_by_both(&firsts[j], &firsts[k]);
            let mut largest = [(); 2].map(|()| vec![[0.0_f64; CROWDINGS.len()]; rungs]);
            for (row, column) in (0..rungs).flat_map(|row| (0..rungs).map(move |it| (row, it))) {
                let (share, even) =
                    (f64::from(both[row][column]) / n as f64, shares[row] * shares[column]);
                for (at, crowding) in CROWDINGS.iter().enumerate() {
                    largest[0][row][at] = largest[0][row][at].max(share - crowding * even);
                    largest[1][column][at] = largest[1][column][at].max(share - crowding * even);
                }
            }
            for (axis, largest) in [j, k].into_iter().zip(&largest) {
                let sums = excesses[axis].as_flattened_mut().iter_mut();
                sums.zip(largest.as_flattened()).for_each(|(sum, excess)| *sum += excess);
            }
        }
        Some(Self { shares, depths, excesses })
    }

    /// A bound on the boxes whose `μ` is in that range. It looks no further once it is `enough`.
    fn best_bound(&self, range: [f64; 2], enough: f64) -> f64 {
        let (middle, mut best) = ((range[0] + range[1]) / 2.0, 1.0_f64);
        for (crowding, rho) in CROWDINGS.iter().enumerate() {
            for a in [(rho * middle).ceil(), (rho * middle).floor().max(1.0)] {
                for slope in [1.0, 0.5, 0.1].map(|part| part * libm::exp(-middle)) {
                    if best <= enough {
                        return best;
                    }
                    best = best.min(self.bound(range, Choice { a, crowding, slope }));
                }
            }
        }
        best
    }

    /// Bisects for the `η` at which the axes' best rungs add up to a `μ` in the range.
    fn bound(&self, [least, most]: [f64; 2], Choice { a, crowding, slope }: Choice) -> f64 {
        let (rho, pair_weight) = (CROWDINGS[crowding], 1.0 / (a * (a + 1.0)));
        let cut_off = 1.0 - libm::log(slope);
        let constant = 1.0 - pair_weight * rho * least * most - slope * cut_off;
        let multiple = pair_weight * rho * (least + most) - 2.0 / (a + 1.0);
        let (mut low, mut high, mut best) = (-3.0, 3.0, f64::INFINITY);
        for _ in 0..14 {
            let eta = (low + high) / 2.0;
            let (mut peaks, mut mu) = (0.0, 0.0);
            for (depths, excesses) in self.depths.iter().zip(&self.excesses) {
                let scores = self.shares.iter().zip(depths).zip(excesses).map(|((&t, z), g)| {
                    let pairs = pair_weight * (g[crowding] - rho * t * t);
                    (pairs + slope * z.min(cut_off) + eta * t, t)
                });
                let higher = |a: (f64, f64), b: (f64, f64)| if b.0 > a.0 { b } else { a };
                let (peak, t) = scores.fold((f64::NEG_INFINITY, 0.0), higher);
                (peaks, mu) = (peaks + peak, mu + t);
            }
            let end = if multiple > eta { most } else { least };
            best = best.min(constant + peaks + (multiple - eta) * end);
            (low, high) = if mu > end { (low, eta) } else { (eta, high) };
        }
        best
    }
}

/// For each two rungs, how many points both leave out, from each point's first rung on either axis.
fn left_out_by_both(rows: &[u8], columns: &[u8]) -> [[u32; RUNGS]; RUNGS] {
    let mut counts = [[0; RUNGS]; RUNGS];
    for (&row, &column) in rows.iter().zip(columns) {
        counts[usize::from(row)][usize::from(column)] += 1;
    }
    let mut above = [0; RUNGS];
    for row in &mut counts {
        let mut before = 0;
        for (count, above) in row.iter_mut().zip(&mut above) {
            before += *count;
            *above += before;
            *count = *above;
        }
    }
    counts
}
