//! The inverse discrepancy: the fewest points that reach ε. Only a proven upper bound counts.

use pollster::block_on;

use super::recipe::Recipe;
use super::run::{Run, reaches, unless_stopped};
use crate::discrepancy::Witness;
use crate::error::Error;
use crate::job::clock::Clock;
use crate::job::crew::Solo;
use crate::job::design::{Design, leaning};
use crate::job::measure;
use crate::job::outcome::Outcome;
use crate::job::search::SearchJob;
use crate::limits::MAX_POINTS_TO_IMPROVE;

/// Sizes that a recipe with a search in it may try.
const ATTEMPTS: usize = 6;
/// Sizes that a scan may fail to decide before it gives up, since larger ones are harder still.
const MAX_UNDECIDED: usize = 3;
/// Worst boxes of smaller sizes, which rule out most sizes without a measurement.
const REMEMBERED: usize = 32;
/// The first size to try, as a share of what the untouched points need.
const FIRST_SHARE: f64 = 0.6;
/// A search ends once every size that is left falls this far short of the suggested one.
const HOPELESS: f64 = 0.15;
/// At these sizes the discrepancy falls about as this power of k.
const DECAY: f64 = 0.7;

/// A design gets this share of the time that its proof gets, up to so many seconds.
const DESIGN_SHARE: f64 = 0.2;
const LONGEST_DESIGN: f64 = 10.0;
const DOUBLINGS: usize = 3;
/// From this dimension on, a design spends about half of its room under ε on an easier proof.
const LEANS_FROM: usize = 20;
const LEAN_PER_SLACK: f64 = 1.4;
const MOST_LEAN: f64 = 0.2;

/// The set. If none reaches ε, the last that was tried.
pub(super) fn fewest(run: &Run, epsilon: f64, clock: &dyn Clock) -> Result<Outcome, Error> {
    match run.recipe {
        Recipe::TenPerDimension => designed(run, 10 * run.d, epsilon, clock),
        Recipe::Design => halving(run, epsilon, clock),
        _ if run.recipe.steps().is_empty() => scan(run, epsilon, clock),
        _ => search(run, epsilon, clock),
    }
}

/// Designs `k` points, and gives the run's time to proving that they reach ε.
fn designed(run: &Run, k: usize, epsilon: f64, clock: &dyn Clock) -> Result<Outcome, Error> {
    let (time, crew) = ((run.time * DESIGN_SHARE).min(LONGEST_DESIGN), &mut Solo::new(clock));
    let search: SearchJob = Design { time, seed: run.seed, ..Design::new(run.d, k) }.search()?;
    let found = block_on(search.find(clock.now(), time, crew, &mut |_| {}))?;
    let lean = (LEAN_PER_SLACK * (epsilon - found.measurement.value())).min(MOST_LEAN);
    let found = if run.d >= LEANS_FROM && lean > 0.0 { leaning(found, lean) } else { found };
    let proven = block_on(measure::prove(&found, epsilon, Some(run.time), crew, &mut |_| {}))?;
    unless_stopped(proven, clock)
}

/// Doubles the size until a design is proven, and then halves the gap to one that was not.
fn halving(run: &Run, epsilon: f64, clock: &dyn Clock) -> Result<Outcome, Error> {
    let (mut failed, mut best) = (0, designed(run, 10 * run.d, epsilon, clock)?);
    for _ in 0..DOUBLINGS {
        if best.measurement.upper > epsilon {
            (failed, best) =
                (best.points.len(), designed(run, 2 * best.points.len(), epsilon, clock)?);
        }
    }
    while best.measurement.upper <= epsilon && failed + 1 < best.points.len() {
        match designed(run, failed.midpoint(best.points.len()), epsilon, clock)? {
            fewer if fewer.measurement.upper <= epsilon => best = fewer,
            fewer => failed = fewer.points.len(),
        }
    }
    Ok(best)
}

/// Tries every size from 1 up, because the discrepancy does not fall steadily.
fn scan(run: &Run, epsilon: f64, clock: &dyn Clock) -> Result<Outcome, Error> {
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
        let outcome = run.measure(points, clock)?;
        let measurement = &outcome.measurement;
        undecided += usize::from(reaches(measurement.value(), epsilon));
        if reaches(measurement.upper, epsilon) || undecided == MAX_UNDECIDED || is_last {
            return Ok(outcome);
        }
        witnesses.push(outcome.measurement.witness);
    }
    Err(Error::Stopped)
}

/// Looks below the size that the untouched points need, which stands if nothing smaller is found.
///
/// It goes to the size that the last result suggests or, if that was tried, to the nearest that was
/// not. A size that fails rules out no smaller one.
fn search(run: &Run, epsilon: f64, clock: &dyn Clock) -> Result<Outcome, Error> {
    let untouched =
        scan(&Run { recipe: Recipe::Chain(Vec::new()), ..run.clone() }, epsilon, clock)?;
    let largest = run.ground.size(MAX_POINTS_TO_IMPROVE);
    let mut suggested = FIRST_SHARE * untouched.points.len() as f64;
    let mut best = (untouched.points.len() <= largest
        && reaches(untouched.measurement.upper, epsilon))
    .then(|| untouched.clone());
    let (mut tried, mut last) = (Vec::new(), untouched);
    while tried.len() < ATTEMPTS {
        let away = |k: &usize| (*k as f64 - suggested).abs();
        let untried = (1..best.as_ref().map_or(largest + 1, |best| best.points.len()))
            .filter(|k| !tried.contains(k));
        let Some(k) = untried.min_by(|a, b| away(a).total_cmp(&away(b))) else { break };
        if best.is_some() && suggested > (1.0 + HOPELESS) * k as f64 {
            break;
        }
        tried.push(k);
        last = run.attempt(k, clock)?;
        suggested = k as f64 * libm::pow(last.measurement.value() / epsilon, 1.0 / DECAY);
        if reaches(last.measurement.upper, epsilon) {
            best = Some(last.clone());
        }
    }
    Ok(best.unwrap_or(last))
}
