//! Reaching a region that is too thin to find by chance, by subset simulation (Au and Beck, 2001).
//!
//! A population of points is spread evenly over all that miss the conditions by at most a limit.
//! The better half is kept, copied and mixed by Metropolis steps, and the limit falls until it is 0.

use super::branch::Branch;
use super::map::Region;
use crate::discrepancy::Stop;
use crate::rng::Rng;
use crate::sort;

/// Enough to find a region, and its volume within a small factor.
const SCOUTS: usize = 96;
/// Each stage halves the volume, and 64 shares with a bounded sum take 300.
const MOST_STAGES: usize = 400;
/// The search gives up when the limit has fallen by under `STALLED` of itself in so many stages.
const PATIENCE: usize = 8;
const STALLED: f64 = 1e-3;

#[derive(Clone)]
pub(super) struct Walker {
    pub(super) point: Vec<f64>,
    run: Vec<f64>,
    miss: f64,
}

pub(super) struct Population<'a> {
    region: &'a Region,
    branch: &'a Branch,
    /// The axes that conditions name. No others move.
    pub(super) tied: Vec<usize>,
    pub(super) walkers: Vec<Walker>,
    /// The logarithm of the share of the branch's box that they stand for.
    pub(super) log_share: f64,
    rng: Rng,
}

impl<'a> Population<'a> {
    /// A few points in the branch, unless none was found or it was stopped.
    pub(super) fn reach(
        region: &'a Region,
        branch: &'a Branch,
        seed: u64,
        stop: Stop,
    ) -> Option<Self> {
        let (tied, d) = (branch.tied_axes(), region.axes().len());
        let all = Vec::from_iter(0..d);
        let mut rng = Rng::new(seed, 0);
        let walker = |_| {
            let (point, mut run) = (Vec::from_iter((0..d).map(|_| rng.unit())), vec![0.0; d]);
            Walker { miss: branch.draw(region.parts(), &point, &all, &mut run), point, run }
        };
        let walkers = (0..SCOUTS).map(walker).collect();
        let mut population = Self { region, branch, tied, walkers, log_share: 0.0, rng };
        let mut limits: Vec<f64> = Vec::new();
        while limits.last() != Some(&0.0) {
            let limit = population.keep_better_half();
            let earlier = limits.len().checked_sub(PATIENCE).map_or(f64::INFINITY, |at| limits[at]);
            if limit > (1.0 - STALLED) * earlier || limits.len() == MOST_STAGES || stop() {
                return None;
            }
            population.mix(limit);
            limits.push(limit);
        }
        Some(population)
    }

    /// Copies walkers until there are so many, who go on by another random stream.
    pub(super) fn grow(&mut self, size: usize, seed: u64) {
        self.walkers = self.walkers.iter().cloned().cycle().take(size).collect();
        self.rng = Rng::new(seed, 1);
    }

    /// Gives the new limit. Where most points tie, as on categories, it keeps those that do better.
    fn keep_better_half(&mut self) -> f64 {
        let walkers = &mut self.walkers;
        sort::by(walkers, |a, b| a.miss.total_cmp(&b.miss));
        let (median, worst) = (walkers[walkers.len() / 2].miss, walkers[walkers.len() - 1].miss);
        let mut kept = walkers.partition_point(|it| it.miss <= median && it.miss < worst);
        if kept == 0 {
            kept = walkers.len();
        }
        self.log_share += libm::log(kept as f64 / walkers.len() as f64);
        // Copies start anywhere in the list, so that the best get no more than their part.
        let offset = self.rng.below(kept);
        for at in kept..walkers.len() {
            walkers[at] = walkers[(offset + at) % kept].clone();
        }
        walkers[kept - 1].miss
    }

    /// The draws for each walker in one mixing.
    pub(super) fn steps(&self) -> usize {
        if self.tied.is_empty() { 0 } else { 2 * self.tied.len() + 4 }
    }

    /// Offers each walker steps along one axis, and along the line between two others. Those suit
    /// any width and direction that the region has (ter Braak's differential evolution).
    pub(super) fn mix(&mut self, limit: f64) {
        let steps = self.steps();
        let Self { region, branch, tied, walkers, rng, .. } = self;
        let mut trial = walkers[0].clone();
        for at in (0..walkers.len()).cycle().take(steps * walkers.len()) {
            let [a, b] = [(); 2].map(|()| &walkers[rng.below(walkers.len())].point);
            let (axes, scale) = match rng.below(4) {
                0 => (&tied[..], rng.unit() * rng.unit() * 2.0 / (tied.len() as f64).sqrt()),
                _ => (std::slice::from_ref(&tied[rng.below(tied.len())]), 1.5 * rng.unit()),
            };
            trial.point.clone_from(&walkers[at].point);
            trial.run.clone_from(&walkers[at].run);
            axes.iter().for_each(|&axis| trial.point[axis] += scale * (a[axis] - b[axis]));
            if axes.iter().all(|&axis| (0.0..1.0).contains(&trial.point[axis])) {
                trial.miss = branch.draw(region.parts(), &trial.point, axes, &mut trial.run);
                if trial.miss <= limit {
                    std::mem::swap(&mut walkers[at], &mut trial);
                }
            }
        }
    }
}
