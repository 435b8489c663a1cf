//! Annealing a subset on the kernel discrepancies.

use serde::{Deserialize, Serialize};

use super::subset_kernels::{self, SWEEPS_PER_COOLING, SubsetKernels};
use crate::design::anneal::{Cooling, Problem, Rounds};
use crate::design::budget::Found;
use crate::design::levels::{self, AxisKind, Levels, Quotas, Shares};
use crate::discrepancy::Stop;
use crate::points::PointSet;
use crate::rng::Rng;

/// Exchanges between two looks at the clock.
const STEPS_PER_ROUND: u64 = 16;

/// Which of these points to choose.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Choice {
    pub(crate) points: PointSet,
    pub(crate) k: usize,
    /// Rows that must be among them. There are fewer than `k`, and `k` is less than all.
    pub(crate) keep: Vec<usize>,
    /// Empty, or what each axis stands for. Levels are used as evenly as the points allow.
    pub(crate) axes: Vec<AxisKind>,
}

impl Problem for Choice {
    fn rounds(&self) -> Rounds {
        let step = 1e-9 * (self.points.len() * (self.points.dimension() + 4) + 100) as f64;
        let free = (self.k - self.keep.len()).min(self.points.len() - self.k);
        Rounds {
            steps: STEPS_PER_ROUND,
            seconds: STEPS_PER_ROUND as f64 * step,
            per_cooling: SWEEPS_PER_COOLING as u64 * free as u64 / STEPS_PER_ROUND,
        }
    }

    /// The kept rows, one at random, and then each time the one that suits those best.
    fn start(&self, rounds: u64, rng: &mut Rng, stop: Stop) -> Box<dyn Cooling + '_> {
        let (mut sums, chosen) = (SubsetKernels::new(&self.points), self.k - self.keep.len());
        let mut is_kept = vec![false; self.points.len()];
        self.keep.iter().for_each(|&row| is_kept[row] = true);
        let mut rows: Vec<usize> = (0..is_kept.len()).filter(|&row| !is_kept[row]).collect();
        rng.shuffle(&mut rows);
        let watched = [&self.keep[..], &rows].concat();
        sums.choose_first(self.keep.len(), &watched, &|| false);
        let mut is_whole = true;
        for place in 0..chosen {
            is_whole = place % 64 != 63 || !stop();
            if !is_whole {
                break;
            }
            if place > 0 {
                sums.bring_forward_best(&mut rows[place..]);
            }
            sums.set(rows[place], true, &rows);
        }
        let (levels, kept) = (Levels::of(&self.points, &self.axes), self.keep.iter());
        let kept = kept.map(|&row| self.points.point(row));
        let mut quotas = Quotas::new(&levels, Shares::Equal, self.points.iter(), kept, chosen);
        rows[..chosen].iter().for_each(|&row| quotas.set(row, true));
        let score = if is_whole { levels::score(quotas.miss, sums.score()) } else { f64::MAX };
        let best = (score, rows[..chosen].to_vec());
        let sweeps = (rounds * STEPS_PER_ROUND) as f64 / chosen as f64;
        Box::new(Annealing { choice: self, sums, quotas, rows, sweeps, best })
    }
}

struct Annealing<'a> {
    choice: &'a Choice,
    sums: SubsetKernels,
    quotas: Quotas,
    /// The rows that are not kept, with the chosen ones first.
    rows: Vec<usize>,
    sweeps: f64,
    /// The lowest score so far, and the rows that were chosen then.
    best: (f64, Vec<usize>),
}

impl Cooling for Annealing<'_> {
    fn round(&mut self, progress: f64, rng: &mut Rng, _: Stop) {
        let Self { choice, sums, quotas, rows, sweeps, best } = self;
        let (chosen, temperature) =
            (best.1.len(), subset_kernels::temperature(choice.k, *sweeps, progress));
        let weight = (temperature * levels::strictness(progress)) as f32;
        for _ in 0..STEPS_PER_ROUND {
            if sums.exchange(rows, chosen, temperature, (quotas, weight), rng) {
                let score = levels::score(quotas.miss, sums.score());
                if score < best.0 {
                    *best = (score, rows[..chosen].to_vec());
                }
            }
        }
    }

    fn found(&self, is_final: bool, _: Stop) -> Found {
        let mut rows = [&self.choice.keep[..], &self.best.1].concat();
        rows.sort_unstable();
        let found = Found::new(self.choice.points.subset(&rows), is_final, self.best.0);
        Found { rows, ..found }
    }
}
