//! Subset search over a pool of boxes.
//!
//! The target is just under the best value so far. Swaps ([`walk`]) make the subset satisfy every
//! pooled box; then it faces three ever dearer checks, each of which adds the boxes it fails on:
//!
//! 1. a *screening* of a few climbs, after which the target is lowered on trust;
//! 2. an *audit* of many climbs, after which the subset is reported as a claim;
//! 3. an exact *proof*.
//!
//! Audits and proofs each get a fixed share of the effort, and always take the newest subset, so the
//! search never waits for them. Effort is counted, not timed, so a run repeats exactly.

mod climber;
mod search;
mod smooth;
mod walk;

pub(crate) use self::search::Budget;
use self::search::{PoolSearch, SECOND};
use self::smooth::Smooth;
use super::Monitor;
use super::ground::Ground;
use crate::discrepancy::ranked::Corner;
use crate::rng::Rng;

/// The most effort that goes to the smooth start.
const SMOOTH_SHARE: f64 = 0.1;
/// The temperature at which the smooth start begins, in units of its criterion.
const HEAT: f64 = 0.05;
/// Annealing a larger subset destroys more order than it can restore in seconds.
const MOST_TO_ANNEAL: usize = 500;

/// Tells the monitor of ever better subsets.
pub(crate) fn search(ground: &Ground, budget: Budget, rng: Rng, monitor: &Monitor) {
    run(ground, budget, rng, monitor);
}

/// As [`search`], but measures its best subset however long that takes. Gives the pool's boxes.
pub(crate) fn search_and_prove(
    ground: &Ground,
    budget: Budget,
    rng: Rng,
    monitor: &Monitor,
) -> Vec<Corner> {
    let Some(mut search) = run(ground, budget, rng, monitor) else { return Vec::new() };
    search.prove(u64::MAX);
    (0..search.boxes.len()).map(|index| search.boxes.corner(index).clone()).collect()
}

fn run<'a, 'm>(
    ground: &'a Ground,
    budget: Budget,
    mut rng: Rng,
    monitor: &'m Monitor<'m>,
) -> Option<PoolSearch<'a, 'm>> {
    // The first k points are what a user has without us, so the result must not be worse.
    let (leading, random) = (ground.leading_mask(), ground.random_mask(&mut rng));
    let incumbent = ground.subset(&leading);
    let worst = incumbent.quick_box();
    monitor.report(ground.preview(&incumbent));
    let smooth_effort = SMOOTH_SHARE
        * match budget {
            Budget::Steps(steps) => steps as f64 * 10_000.0,
            Budget::Seconds(seconds) | Budget::Effort(seconds) => seconds * SECOND,
        };
    // A random start makes searches differ, but only pays if each point can move several times.
    let is_hurried = smooth_effort < (ground.points.coords().len() as f64) * 4.0 * ground.k as f64;
    let only_descends = is_hurried || ground.choices() > MOST_TO_ANNEAL;
    let keeps_leading = only_descends && worst.value < ground.subset(&random).quick_box().value;
    let mut chosen = if keeps_leading { leading } else { random };
    let mut smooth = Smooth::new(ground, &chosen, monitor.stop)?;
    let heat = if only_descends { 0.0 } else { HEAT };
    smooth.anneal(ground, &mut chosen, heat, smooth_effort as u64, &mut rng, monitor.stop);
    let mut search = PoolSearch::new(ground, chosen, smooth, rng, monitor);
    search.accept(incumbent, worst);
    search.run(budget);
    Some(search)
}
