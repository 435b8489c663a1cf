//! The inverse discrepancy: the fewest points that reach ε. Only a proven upper bound counts.

use super::run::{Run, reaches};
use crate::discrepancy::{Measurement, Witness};
use crate::error::Error;
use crate::job::Clock;
use crate::limits::MAX_POINTS_TO_IMPROVE;

/// Sizes that a recipe with a search in it may try.
const ATTEMPTS: usize = 6;
/// Sizes that a scan may fail to decide before it gives up, since larger ones are harder still.
const MAX_UNDECIDED: usize = 3;
/// Worst boxes of smaller sizes, which rule out most sizes without a measurement.
const REMEMBERED: usize = 32;
/// At these sizes the discrepancy falls about as this power of k.
const DECAY: f64 = 0.7;

/// The size and its measurement. If none reaches ε, the last that was tried.
pub(super) fn fewest(
    run: &Run,
    epsilon: f64,
    clock: &dyn Clock,
) -> Result<(usize, Measurement), Error> {
    if run.recipe.steps().is_empty() {
        scan(run, epsilon, clock)
    } else {
        search(run, epsilon, clock)
    }
}

/// Tries every size from 1 up, because the discrepancy does not fall steadily.
fn scan(run: &Run, epsilon: f64, clock: &dyn Clock) -> Result<(usize, Measurement), Error> {
    let mut witnesses: Vec<Witness> = Vec::new();
    let (mut k, mut undecided) = (0, 0);
    while !clock.stopped() {
        k += 1;
        let (points, is_last) = (run.start(k).points()?, k == MAX_POINTS_TO_IMPROVE);
        let rules_out =
            |old: &Witness| !reaches(Witness::recount(&points, old.region.clone()).value, epsilon);
        if !is_last && witnesses.iter().rev().take(REMEMBERED).any(rules_out) {
            continue;
        }
        let measurement = run.measure(points, clock)?;
        undecided += usize::from(reaches(measurement.value(), epsilon));
        if reaches(measurement.upper, epsilon) || undecided == MAX_UNDECIDED || is_last {
            return Ok((k, measurement));
        }
        witnesses.push(measurement.witness);
    }
    Err(Error::Stopped)
}

/// Goes to the size that the last result suggests or, if that was tried, to the nearest that was
/// not. A size that fails rules out no smaller one.
fn search(run: &Run, epsilon: f64, clock: &dyn Clock) -> Result<(usize, Measurement), Error> {
    let suggested = |k: f64, value: f64| k * libm::pow(value / epsilon, 1.0 / DECAY);
    // Some 5 points a dimension reach 0.2.
    let mut wanted = suggested(5.0 * run.d as f64, 0.2);
    let mut largest = run.ground.size(MAX_POINTS_TO_IMPROVE);
    let (mut tried, mut best, mut last) = (Vec::new(), None, None);
    while tried.len() < ATTEMPTS || (best.is_none() && tried.len() < 2 * ATTEMPTS) {
        let away = |k: &usize| (*k as f64 - wanted).abs();
        let untried = (1..=largest).filter(|k| !tried.contains(k));
        let Some(k) = untried.min_by(|a, b| away(a).total_cmp(&away(b))) else { break };
        tried.push(k);
        let measurement = run.attempt(k, clock)?;
        wanted = suggested(k as f64, measurement.value());
        if reaches(measurement.upper, epsilon) {
            (largest, best) = (k - 1, Some((k, measurement)));
        } else {
            // Until some size succeeds, aim ever further past the mark.
            wanted = if best.is_none() {
                wanted * (1.0 + 0.02 * tried.len() as f64) + 1.0
            } else {
                wanted
            };
            last = Some((k, measurement));
        }
    }
    best.or(last).ok_or(Error::Stopped)
}
