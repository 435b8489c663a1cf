//! Measuring a set.

mod plan;
mod shares;
mod state;
mod task;
#[cfg(test)]
mod tests;

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use self::plan::{Assignment, Plan};
use self::task::MeasureReply;
pub(super) use self::task::MeasureTask;
use super::clock::{Clock, check_time};
use super::crew::{Crew, Solo, receive, send};
use super::outcome::{Outcome, Progress};
use crate::discrepancy::{Measurement, Method};
use crate::error::{Error, require};
use crate::points::PointSet;

/// How long `auto` tries for an exact value when no limit is given.
const AUTO_SECONDS: f64 = 60.0;

/// A request for the star discrepancy of a set.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Measure {
    /// The set.
    pub points: PointSet,
    /// How to measure it.
    pub method: Method,
    /// Seconds after which an interval will do. Without a limit `auto` takes at most a minute, and
    /// the other methods run to their end.
    pub time: Option<f64>,
    /// Seeds the heuristics. An exact value does not depend on it.
    pub seed: u64,
    /// A level, to ask only whether the discrepancy is at most that, which takes far less than its
    /// value. The answer is the outcome's [`proof`](Outcome::proof). Only `time` limits the work.
    #[serde(default)]
    pub prove: Option<f64>,
    /// An earlier [`Outcome::state`] for the same points and level, to go on from. Damage is
    /// noticed, but forgery is not: what it says was searched is taken on trust.
    #[serde(default)]
    pub state: Option<Vec<u8>>,
}

impl Measure {
    /// With `auto` and its default time.
    pub fn new(points: PointSet) -> Self {
        Self { points, method: Method::Auto, time: None, seed: 1, prove: None, state: None }
    }

    /// A sentence of caution if the request has no time limit and would take very long.
    pub fn warning(&self) -> Option<String> {
        let (n, d) = (self.points.len() as f64, self.points.dimension() as f64);
        let steps = match self.method {
            Method::Grid => libm::pow(n, d + 1.0),
            Method::Dem => libm::pow(n, d / 2.0 + 1.0),
            _ => return None,
        };
        (self.time.is_none() && steps > 1e11).then(|| {
            format!("{} on {n} points in dimension {d} may take hours or far longer", self.method)
        })
    }
}

pub(crate) async fn run(
    request: &Measure,
    crew: &mut impl Crew,
    report: &mut dyn FnMut(Progress),
) -> Result<Outcome, Error> {
    let unmeasured = Measurement::unmeasured(&request.points);
    let mut known = Outcome::new(request.points.clone(), unmeasured, request.method);
    match (&request.state, request.prove) {
        (Some(state), Some(level)) => known.restore(state, level)?,
        (state, _) => {
            require!(state.is_none(), "a saved state needs the level that it was proving");
        }
    }
    narrow(known, request, 0.0, crew, report).await
}

/// As [`run`], within a task: on the calling thread and with no reports.
pub(crate) fn here(request: &Measure, clock: &dyn Clock) -> Result<Outcome, Error> {
    pollster::block_on(run(request, &mut Solo::new(clock), &mut |_| {}))
}

/// Measures an outcome's set for up to that many seconds more, and gives the outcome with a
/// narrower interval and the seconds added. It keeps the worst box and the bound, and with the
/// outcome's checkpoint it searches only the cells that were left. An undecided proof goes on.
pub async fn longer(
    outcome: &Outcome,
    seconds: f64,
    crew: &mut impl Crew,
    report: &mut dyn FnMut(Progress),
) -> Result<Outcome, Error> {
    longer_for_exact(outcome, seconds, 0.0, crew, report).await
}

/// As [`longer`], but turns to narrowing the interval only after that share of the seconds.
pub(crate) async fn longer_for_exact(
    outcome: &Outcome,
    seconds: f64,
    exact_share: f64,
    crew: &mut impl Crew,
    report: &mut dyn FnMut(Progress),
) -> Result<Outcome, Error> {
    let prove = outcome.proof.filter(|proof| proof.holds.is_none()).map(|proof| proof.level);
    let request = Measure { time: Some(seconds), prove, ..Measure::new(outcome.points.clone()) };
    narrow(Outcome { stopped: false, ..outcome.clone() }, &request, exact_share, crew, report).await
}

/// Asks of an outcome's set whether it meets a level, going on from all that is known of it.
pub async fn prove(
    outcome: &Outcome,
    level: f64,
    time: Option<f64>,
    crew: &mut impl Crew,
    report: &mut dyn FnMut(Progress),
) -> Result<Outcome, Error> {
    let request = Measure { time, prove: Some(level), ..Measure::new(outcome.points.clone()) };
    narrow(Outcome { stopped: false, ..outcome.clone() }, &request, 0.0, crew, report).await
}

pub fn check_level(level: f64) -> Result<(), Error> {
    require!(
        level > 0.0 && level <= 1.0,
        "the level to prove must be above 0 and at most 1, not {level}"
    );
    Ok(())
}

async fn narrow(
    mut best: Outcome,
    request: &Measure,
    exact_share: f64,
    crew: &mut impl Crew,
    report: &mut dyn FnMut(Progress),
) -> Result<Outcome, Error> {
    check_time(request.time)?;
    request.prove.map_or(Ok(()), check_level)?;
    let (start, seconds_before) = (crew.now(), best.seconds);
    let has_usual_limit = request.method == Method::Auto && request.prove.is_none();
    let limit = request.time.or(has_usual_limit.then_some(AUTO_SECONDS));
    let lanes = crew.lanes();
    let mut plan = Plan::new(&best, request.method, request.prove, request.seed, lanes);
    let level = request.prove.or(best.proof.map(|proof| proof.level));
    best.proof = level.map(|level| plan.proof(level, &best.measurement));
    // A selection names the method that decided between its subsets.
    if best.selection.is_none() {
        best.method = plan.method;
    }
    let mut has_points = vec![false; lanes];
    // For each lane, what its tasks are for, oldest first.
    let mut queues = vec![VecDeque::new(); lanes];
    loop {
        // Every lane gets one task before any gets a second.
        for (held, lane) in (0..2 * lanes).map(|turn| (turn / lanes, turn % lanes)) {
            let elapsed = crew.now() - start;
            let remaining = limit.map(|limit| limit - elapsed);
            let is_late = has_points[0] && remaining.is_some_and(|left| left <= 0.0);
            if is_late || queues[lane].len() > held || held >= plan.tasks_per_lane(remaining) {
                continue;
            }
            let used = limit.map_or(0.0, |limit| elapsed / limit);
            let lateness = (used - exact_share).max(0.0) / (1.0 - exact_share);
            if let Some(next) = plan.next(lane, best.measurement.value(), remaining, lateness) {
                let Assignment { purpose, action, cutoff, slice } = next;
                let is_first = !std::mem::replace(&mut has_points[lane], true);
                let points = is_first.then(|| request.points.clone());
                queues[lane].push_back(purpose);
                send(crew, lane, MeasureTask { points, action, cutoff, slice, remaining });
            }
        }
        if queues.iter().all(VecDeque::is_empty) {
            return Ok(best);
        }
        let received = receive::<MeasureTask>(crew).await;
        let elapsed = crew.now() - start;
        best.seconds = seconds_before + elapsed;
        let mut witness = best.measurement.witness;
        match received {
            Ok((_, MeasureReply::Found(found))) => witness.raise_to(found),
            Ok((_, MeasureReply::Bounded(ceiling))) => plan.lower_ceiling(ceiling),
            Ok((lane, MeasureReply::Done { finished, left, seconds })) => {
                if let Some(purpose) = queues[lane].pop_front() {
                    plan.record(lane, purpose, seconds, finished, left);
                }
                best.checkpoint = plan.checkpoint(witness.value);
            }
            Err(Error::Stopped) => best.stopped = true,
            Err(error) => return Err(error),
        }
        best.measurement = Measurement::bounded(witness, plan.upper);
        best.proof = level.map(|level| plan.proof(level, &best.measurement));
        if best.stopped {
            return Ok(best);
        }
        let by_time = request.time.map(|time| (elapsed / time).min(1.0));
        let fraction = [by_time, plan.fraction()].into_iter().flatten().reduce(f64::max);
        report(Progress { best: &best, current: None, fraction });
    }
}
