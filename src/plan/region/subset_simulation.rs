//! Reaching a region that is too thin to find by chance, by subset simulation (Au and Beck, 2001).
//!
//! A population of points is spread evenly over all that miss the conditions by at most a limit.
//! The better half is kept, copied and mixed by Metropolis steps, and the limit falls until it is 0.

use super::map::Region;
use crate::discrepancy::Stop;
use crate::rng::Rng;
use crate::sort;

/// Each stage halves the volume, and 64 shares with a bounded sum take 300.
const MOST_STAGES: usize = 400;
/// The search gives up when the limit has fallen by under `STALLED` of itself in so many stages.
const PATIENCE: usize = 8;
const STALLED: f64 = 1e-3;

#[derive(Clone)]
pub(crate) struct Walker {
    pub(crate) point: Vec<f64>,
    run: Vec<f64>,
    miss: f64,
}

pub(crate) struct Population<'a> {
    region: &'a Region,
    /// The axes that conditions name. No others move.
    pub(crate) tied: Vec<usize>,
    pub(crate) walkers: Vec<Walker>,
    rng: Rng,
}

impl<'a> Population<'a> {
    /// So many points in the region, unless none was found or it was stopped.
    pub(crate) fn reach(region: &'a Region, size: usize, seed: u64, stop: Stop) -> Option<Self> {
        let (constraints, d) = (region.constraints(), region.axes().len());
        let mut is_tied: Vec<bool> = (0..d)
            .map(|it| constraints.is_share(it) || constraints.copula.axes.contains(&it))
            .collect();
        constraints
            .rules
            .iter()
            .for_each(|(_, rule)| rule.visit_axes(&mut |axis, _| is_tied[axis] = true));
        let tied: Vec<usize> = (0..d).filter(|&axis| is_tied[axis]).collect();
        let mut rng = Rng::new(seed, 0);
        let walker = |_| {
            let (point, mut run) = (Vec::from_iter((0..d).map(|_| rng.unit())), vec![0.0; d]);
            Walker { miss: region.draw(&point, &tied, &mut run), point, run }
        };
        let walkers = (0..size).map(walker).collect();
        let mut population = Self { region, tied, walkers, rng };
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

    /// Gives the new limit. Where most points tie, as on categories, it keeps those that do better.
    fn keep_better_half(&mut self) -> f64 {
        let walkers = &mut self.walkers;
        sort::by(walkers, |a, b| a.miss.total_cmp(&b.miss));
        let (median, worst) = (walkers[walkers.len() / 2].miss, walkers[walkers.len() - 1].miss);
        let mut kept = walkers.partition_point(|it| it.miss <= median && it.miss < worst);
        if kept == 0 {
            kept = walkers.len();
        }
        // Copies start anywhere in the list, so that the best get no more than their part.
        let offset = self.rng.below(kept);
        for at in kept..walkers.len() {
            walkers[at] = walkers[(offset + at) % kept].clone();
        }
        walkers[kept - 1].miss
    }

    /// Offers each walker steps along one axis, and along the line between two others. Those suit
    /// any width and direction that the region has (ter Braak's differential evolution).
    pub(crate) fn mix(&mut self, limit: f64) {
        let Self { region, tied, walkers, rng } = self;
        let mut trial = walkers[0].clone();
        let steps = if tied.is_empty() { 0 } else { 2 * tied.len() + 4 };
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
                trial.miss = region.draw(&trial.point, axes, &mut trial.run);
                if trial.miss <= limit {
                    std::mem::swap(&mut walkers[at], &mut trial);
                }
            }
        }
    }
}
