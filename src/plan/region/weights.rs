//! How the runs are shared among a region's branches.
//!
//! Every allowed level gets its equal count, and volume decides only within a level. A branch with
//! a factor held at one value weighs no more than the full ones together, and each gets a run.

use std::collections::BTreeMap;

use super::branch::Branch;
use crate::plan::condition::Test;
use crate::plan::factor::Factor;

/// Rounds of iterative proportional fitting, and how near to equal the levels must then be.
const ROUNDS: usize = 100;
const TOLERANCE: f64 = 0.002;
/// Where rules leave no equal counts, fitting empties some branches. Under this part of its first
/// round's weight, a branch counts as emptied.
const EMPTIED: f64 = 0.02;

/// A branch that has room, how many dimensions it lacks, and the logarithm of its volume.
pub(super) type Measured<'a> = (&'a Branch, usize, f64);

/// They add up to 1. Also says whether they are, near enough, those that volume alone would give.
pub(super) fn of(branches: &[Measured], axes: &[Factor], runs: usize) -> (Vec<f64>, bool) {
    let mut weights = volumes(branches);
    let (by_volume, branches) = (weights.clone(), Vec::from_iter(branches.iter().map(|it| it.0)));
    let all = Vec::from_iter(0..branches[0].levels.len());
    let is_category = |&at: &usize| axes[branches[0].levels[at].0].is_categorical();
    // With `a + b <= 4` only the diagonal has equal counts, so whole numbers then go by volume.
    let equalised = match can_be_equal(&branches, &all, weights.clone()) {
        true => all,
        false => all.into_iter().filter(is_category).collect(),
    };
    let rounds = if can_be_equal(&branches, &equalised, weights.clone()) { ROUNDS } else { 1 };
    for _ in 0..3 {
        (0..rounds).for_each(|_| _ = equalise(&branches, &equalised, &mut weights));
        give_each_a_run(&branches, runs, &mut weights);
    }
    equalise(&branches, &equalised, &mut weights);
    let change: f64 = weights.iter().zip(by_volume).map(|(new, old)| (new - old).abs()).sum();
    (weights, change < 0.02)
}

fn volumes(branches: &[Measured]) -> Vec<f64> {
    let largest = branches.iter().map(|it| it.2).fold(f64::MIN, f64::max);
    let volume = |it: &Measured| libm::exp((it.2 - largest).max(-600.0));
    let capped = |own: &Measured| {
        let beside = || branches.iter().filter(|it| it.0.levels == own.0.levels);
        let fullest = beside().map(|it| it.1).min();
        volume(own).min(beside().filter(|it| Some(it.1) == fullest).map(volume).sum())
    };
    let mut weights = Vec::from_iter(branches.iter().map(capped));
    normalise(&mut weights);
    weights
}

fn normalise(weights: &mut [f64]) {
    let sum: f64 = weights.iter().sum();
    weights.iter_mut().for_each(|weight| *weight /= sum);
}

/// One round over these places of the branches' levels. Gives the largest change, as a ratio less 1.
fn equalise(branches: &[&Branch], places: &[usize], weights: &mut [f64]) -> f64 {
    let mut change = 0.0_f64;
    for &place in places {
        let mut sums = BTreeMap::new();
        for (branch, weight) in branches.iter().zip(&*weights) {
            *sums.entry(branch.levels[place]).or_insert(0.0) += weight;
        }
        for (branch, weight) in branches.iter().zip(&mut *weights) {
            let excess = sums[&branch.levels[place]] * sums.len() as f64;
            (*weight, change) = (*weight / excess, change.max((excess - 1.0).abs()));
        }
    }
    change
}

fn can_be_equal(branches: &[&Branch], places: &[usize], mut weights: Vec<f64>) -> bool {
    equalise(branches, places, &mut weights);
    let first = weights.clone();
    let change = (0..ROUNDS).map(|_| equalise(branches, places, &mut weights)).last();
    change < Some(TOLERANCE) && weights.iter().zip(first).all(|(new, old)| *new > EMPTIED * old)
}

/// Raises each side of an `or` to one run's weight. Where runs are few, they get at most half.
fn give_each_a_run(branches: &[&Branch], runs: usize, weights: &mut [f64]) {
    let mut sides: Vec<&Test> = Vec::new();
    for side in branches.iter().flat_map(|branch| &branch.taken) {
        sides.extend((!sides.contains(&side)).then_some(side));
    }
    let least = 1.0 / runs.max(2 * sides.len()) as f64;
    for side in sides {
        let takes = Vec::from_iter(branches.iter().map(|branch| branch.taken.contains(side)));
        let share: f64 = weights.iter().zip(&takes).filter(|it| *it.1).map(|it| *it.0).sum();
        for (weight, takes) in weights.iter_mut().zip(takes).filter(|_| share < least) {
            *weight *= if takes { least / share } else { (1.0 - least) / (1.0 - share) };
        }
    }
}
