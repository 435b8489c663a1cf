//! A rank-1 lattice, chosen axis by axis, then shifted.

use super::generator::Generator;
use crate::rng::Rng;

/// How many multipliers one proposal is the best of.
const TRIES: usize = 16;

pub(super) struct Lattice {
    /// For each rank, `B₂(rank/n)`.
    costs: Vec<f64>,
    /// The multipliers that give every rank once.
    units: Vec<usize>,
    /// Whether each axis goes through the tent map, which lets a lattice integrate functions that
    /// are not periodic as well as those that are.
    is_folded: bool,
}

impl Lattice {
    pub(super) fn new(n: usize, is_folded: bool) -> Self {
        let bernoulli = |x: f64| x * x - x + 1.0 / 6.0;
        let costs = (0..n).map(|rank| bernoulli(rank as f64 / n as f64)).collect();
        Self {
            costs,
            units: (1..=n).filter(|&step| greatest_divisor(step, n) == 1).collect(),
            is_folded,
        }
    }

    fn rows(&self, step: usize) -> impl Iterator<Item = usize> {
        let n = self.len();
        let next =
            move |&row: &usize| Some(if row + step >= n { row + step - n } else { row + step });
        std::iter::successors(Some(0), next).take(n)
    }
}

impl Generator for Lattice {
    fn len(&self) -> usize {
        self.costs.len()
    }

    fn cost(&self, rank: usize) -> f64 {
        self.costs[rank]
    }

    fn effort(&self) -> usize {
        self.len() * (TRIES + 4)
    }

    fn propose(&self, weights: &[f64], rng: &mut Rng) -> Vec<u32> {
        // The second half of the sum mirrors the first.
        let half = &self.costs[..self.len() / 2 + 1];
        let priced = |_| {
            let step = self.units[rng.below(self.units.len())];
            (self.rows(step).zip(half).map(|(row, cost)| weights[row] * cost).sum::<f64>(), step)
        };
        let best = (0..TRIES).map(priced).min_by(|a, b| a.0.total_cmp(&b.0));
        self.rows(best.map_or(1, |best| best.1)).map(|row| row as u32).collect()
    }

    fn randomise(&self, rows: &mut [u32], rng: &mut Rng) {
        rows.rotate_left(rng.below(self.len()));
        if self.is_folded {
            let n = rows.len();
            let unfolded =
                |rank: usize| if rank.is_multiple_of(2) { rank / 2 } else { n - 1 - rank / 2 };
            let folded: Vec<u32> = (0..n).map(|rank| rows[unfolded(rank)]).collect();
            rows.copy_from_slice(&folded);
        }
    }
}

fn greatest_divisor(a: usize, b: usize) -> usize {
    if a == 0 { b } else { greatest_divisor(b % a, a) }
}
