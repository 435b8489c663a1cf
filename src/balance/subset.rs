//! Annealing a subset on the kernel discrepancies. Each step offers one row its best replacement.

use serde::{Deserialize, Serialize};

use super::herding::Herd;
use super::kernels::{self, WEIGHTS_FOR_SUBSETS as WEIGHTS};
use super::search::{Cooling, Found, Problem, Rounds};
use crate::discrepancy::Stop;
use crate::points::PointSet;
use crate::rng::Rng;
use crate::simd;

/// Temperatures, in units of the objective over the number of rows.
const HOT: f64 = 0.6;
const COLD: f64 = 0.1;
/// Steps for each row of the subset. A cooling of fewer starts colder.
const SWEEPS_PER_COOLING: f64 = 1000.0;
const STEPS_PER_ROUND: u64 = 16;

/// Which of these points to choose.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Choice {
    pub(crate) points: PointSet,
    pub(crate) k: usize,
    /// Rows that must be among them. There are fewer than `k`, and `k` is less than all.
    pub(crate) keep: Vec<usize>,
}

impl Choice {
    /// As many steps as take about that long.
    pub(crate) fn steps_in(&self, seconds: f64) -> u64 {
        (seconds / self.rounds().seconds).ceil() as u64 * STEPS_PER_ROUND
    }
}

impl Problem for Choice {
    fn rounds(&self) -> Rounds {
        let step = 1e-9 * (self.points.len() * (self.points.dimension() + 4) + 100) as f64;
        let free = (self.k - self.keep.len()).min(self.points.len() - self.k);
        Rounds {
            steps: STEPS_PER_ROUND,
            seconds: STEPS_PER_ROUND as f64 * step,
            per_cooling: SWEEPS_PER_COOLING as u64 * free as u64 / STEPS_PER_ROUND,
            closing_seconds: 0.0,
        }
    }

    /// The kept rows, one at random, and then each time the one that suits those best.
    fn start(&self, rounds: u64, rng: &mut Rng, stop: Stop) -> Box<dyn Cooling + '_> {
        let (n, mut herd) = (self.points.len(), Herd::new(&self.points));
        let mut is_kept = vec![false; n];
        for &row in &self.keep {
            is_kept[row] = true;
            herd.set(row, true, 0..n);
        }
        let mut outside: Vec<usize> = (0..n).filter(|&row| !is_kept[row]).collect();
        let (mut inside, mut is_whole) = (Vec::new(), true);
        for count in 0..self.k - self.keep.len() {
            is_whole &= count % 64 != 63 || !stop();
            let is_drawn = count == 0 || !is_whole;
            let place =
                if is_drawn { rng.below(outside.len()) } else { herd.cheapest(&outside, &WEIGHTS) };
            inside.push(outside.swap_remove(place));
            if is_whole {
                herd.set(inside[count], true, 0..n);
            }
        }
        let score = if is_whole { kernels::score(&WEIGHTS, &herd.squares) } else { f64::MAX };
        let heat = (rounds as f64 / self.rounds().per_cooling as f64).min(1.0).sqrt().sqrt();
        let best = (score, inside.clone());
        Box::new(Annealing { choice: self, herd, inside, outside, heat, best })
    }
}

struct Annealing<'a> {
    choice: &'a Choice,
    herd: Herd,
    /// The chosen rows that may leave.
    inside: Vec<usize>,
    outside: Vec<usize>,
    /// The part of the full temperatures that the cooling has time for.
    heat: f64,
    best: (f64, Vec<usize>),
}

impl Cooling for Annealing<'_> {
    fn round(&mut self, progress: f64, rng: &mut Rng, _: Stop) {
        let Self { choice, herd, inside, outside, heat, best } = self;
        let temperature = *heat * HOT * libm::pow(COLD / HOT, progress) / choice.k as f64;
        let slopes = kernels::slopes(&WEIGHTS, &herd.squares);
        for _ in 0..STEPS_PER_ROUND {
            let place = rng.below(inside.len());
            let leaving = inside[place];
            let cost = |&row: &usize| {
                simd::sum((herd.cost(row) - herd.between(leaving, row) * 2.0) * slopes)
            };
            let costs = outside.iter().map(cost).enumerate();
            let (other, cost) =
                costs.fold((0, f32::MAX), |best, next| if next.1 < best.1 { next } else { best });
            let change = cost - simd::sum(herd.saving(leaving) * slopes);
            if f64::from(change) > -temperature * libm::log(rng.unit()) {
                continue;
            }
            std::mem::swap(&mut inside[place], &mut outside[other]);
            herd.set(leaving, false, 0..choice.points.len());
            herd.set(inside[place], true, 0..choice.points.len());
            let score = kernels::score(&WEIGHTS, &herd.squares);
            if score < best.0 {
                *best = (score, inside.clone());
            }
        }
    }

    fn found(&self, is_final: bool, _: Stop) -> Found {
        let mut rows = [&self.choice.keep[..], &self.best.1].concat();
        rows.sort_unstable();
        Found { points: self.choice.points.subset(&rows), rows, is_final, score: self.best.0 }
    }
}
