//! Moving a set's points.

use serde::{Deserialize, Serialize};

use super::clock::{Clock, Timer, check_time};
use super::crew::{Crew, receive, send};
use super::lane::{Cache, Work};
use super::measure::{self, Measure};
use super::outcome::{Outcome, Progress, Refinement};
use super::split::{NO_LIMIT, Split};
use crate::discrepancy::branch;
use crate::error::{Error, require};
use crate::limits::MAX_POINTS_TO_IMPROVE;
use crate::plan::{self, Factor};
use crate::points::PointSet;
use crate::refine::{Descent, Objective};

/// Seconds after which a descent with no limit of its own ends.
const DEFAULT_TIME: f64 = 60.0;
/// Seconds for measuring an iterate that is not expected to be measured exactly.
const BRIEF_MEASURE: f64 = 0.1;
/// The same for one that is. It is generous, so that a slow machine gets the same result.
const EXACT_MEASURE: f64 = 2.0;

/// A request to move a set's points downhill.
///
/// With `energy` the result is the last iterate. With `l2` it is the measured iterate with the
/// lowest star discrepancy, which may be the input.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Refine {
    /// Where the points start.
    pub points: PointSet,
    /// What to lower.
    pub objective: Objective,
    /// Seconds after which the best set so far will do. With no limit at all, the descent ends when
    /// it has converged, or after a minute.
    pub time: Option<f64>,
    /// The most steps to take.
    pub steps: Option<u64>,
    /// Seeds the nudge that parts shared coordinates.
    pub seed: u64,
    /// Empty, or one for each axis. Each iterate is put on their levels and rounded as they ask,
    /// before it is measured. The objective is of the points before that, as levels make the energy infinite.
    #[serde(default)]
    pub factors: Vec<Factor>,
}

impl Refine {
    /// With seed 1 and no limit.
    pub fn new(points: PointSet, objective: Objective) -> Self {
        Self { points, objective, time: None, steps: None, seed: 1, factors: Vec::new() }
    }

    /// A sentence of caution if the request has no time limit and would take very long.
    pub fn warning(&self) -> Option<String> {
        let (n, d) = (self.points.len(), self.points.dimension());
        let is_slow = self.steps.unwrap_or(1000) as f64 * step_seconds(&self.points) > DEFAULT_TIME;
        (self.time.is_none() && is_slow && n <= MAX_POINTS_TO_IMPROVE).then(|| match self.steps {
            Some(steps) => format!("{steps} steps on {n} points in dimension {d} may take minutes or longer"),
            None => format!("a descent on {n} points in dimension {d} may not converge in the minute that it gets"),
        })
    }

    fn split(&self) -> Split {
        let (d, n) = (self.points.dimension(), self.points.len());
        Split::new(d, n, 1, self.time.unwrap_or(NO_LIMIT), Split::IMPROVED)
    }

    /// Seconds for the descent itself. A set that is slow to measure keeps some back for that.
    fn descent_time(&self) -> Option<f64> {
        match (self.time, self.steps) {
            (Some(time), _) => Some(time - self.split().kept),
            (None, Some(_)) => None,
            (None, None) => Some(DEFAULT_TIME),
        }
    }

    /// Steps from one measured iterate to the next. They thin out as the descent slows, but never
    /// further than it takes for measuring to cost less than descending.
    fn stride(&self, steps: u64) -> u64 {
        let cost = measure_seconds(&self.points).min(BRIEF_MEASURE);
        let thinning = steps as f64 * (10.0 * cost).min(0.5);
        (thinning.min(2.0 * cost / step_seconds(&self.points)) as u64).max(1)
    }
}

/// A rough cost, which plans the work without a clock, so that it repeats.
fn step_seconds(points: &PointSet) -> f64 {
    2e-9 * (points.len() as f64) * (points.coords().len() as f64)
}

/// A set that is being moved has more boxes near its worst than Sobol' points have.
fn measure_seconds(points: &PointSet) -> f64 {
    3.0 * branch::expected_seconds(points.dimension(), points.len())
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) enum RefineReply {
    Iterate(Box<Outcome>),
    Done { converged: bool, stopped: bool },
}

impl Work for Refine {
    type Reply = RefineReply;

    fn work(self, _: &mut Cache, clock: &dyn Clock, reply: &mut dyn FnMut(RefineReply)) {
        descend(&self, clock, reply);
    }
}

/// The whole descent, on one lane.
fn descend(request: &Refine, clock: &dyn Clock, reply: &mut dyn FnMut(RefineReply)) {
    let (timer, descent_time) = (Timer::new(clock), request.descent_time());
    let descent_is_up = || timer.is_over(descent_time);
    let has_slow_steps = step_seconds(&request.points) > BRIEF_MEASURE;
    let allowance = if measure_seconds(&request.points) < BRIEF_MEASURE {
        EXACT_MEASURE
    } else {
        BRIEF_MEASURE
    };
    let measure = |points| {
        let spare = request.time.map_or(allowance, |time| (time - timer.elapsed()) / 4.0);
        let time = Some(spare.clamp(1e-3, allowance));
        measure::here(&Measure { time, ..Measure::new(points) }, clock)
    };

    let mut descent = Descent::new(&request.points, request.objective, request.seed);
    let mut initial = None;
    let (mut steps, mut is_last, mut converged) = (0, false, false);
    while let Ok(mut outcome) = measure(plan::on_levels(&request.factors, &descent.points())) {
        if steps == 0 && has_slow_steps {
            // Something to show, and to keep, while the first value is computed.
            reply(RefineReply::Iterate(outcome.clone().into()));
        }
        let value = descent.value(&|| has_slow_steps && timer.is_over(request.time));
        let Some(value) = value else { break };
        let (objective, nudged, initial) =
            (request.objective, descent.nudged, *initial.get_or_insert(value));
        outcome.refinement =
            Some(Refinement { objective, value, initial, steps, converged: false, nudged });
        reply(RefineReply::Iterate(outcome.into()));

        let (measured, next) =
            (steps, (steps + request.stride(steps)).min(request.steps.unwrap_or(u64::MAX)));
        while steps < next && !is_last {
            let moved = !descent_is_up() && descent.step(&descent_is_up);
            steps += u64::from(moved);
            (is_last, converged) = (!moved, !moved && !descent_is_up());
        }
        if steps == measured {
            break;
        }
    }
    reply(RefineReply::Done { converged, stopped: clock.stopped() });
}

pub(super) async fn run(
    request: &Refine,
    crew: &mut impl Crew,
    report: &mut dyn FnMut(Progress),
) -> Result<Outcome, Error> {
    let n = request.points.len();
    require!(
        n <= MAX_POINTS_TO_IMPROVE,
        "at most {MAX_POINTS_TO_IMPROVE} points can be refined, not {n}"
    );
    let (count, d) = (request.factors.len(), request.points.dimension());
    require!(count == 0 || count == d, "there are {count} factors for {d} axes");
    check_time(request.time)?;
    let start = crew.now();
    send(crew, 0, request.clone());
    let mut kept: Option<Outcome> = None;
    let (converged, stopped) = loop {
        let mut current = match receive::<Refine>(crew).await {
            Ok((_, RefineReply::Iterate(outcome))) => *outcome,
            Ok((_, RefineReply::Done { converged, stopped })) => break (converged, stopped),
            Err(Error::Stopped) => break (false, true),
            Err(error) => return Err(error),
        };
        current.seconds = crew.now() - start;
        let steps = current.refinement.as_ref().map_or(0, |it| it.steps);
        let shares = [
            request.time.map(|time| current.seconds / time),
            request.steps.map(|most| steps as f64 / most as f64),
        ];
        let fraction = shares.into_iter().flatten().reduce(f64::max).map(|share| share.min(1.0));
        report(Progress {
            best: keep_better(&mut kept, &current),
            current: Some(&current),
            fraction,
        });
    };
    let mut best = kept.ok_or(Error::Stopped)?;
    best.stopped = stopped;
    if let Some(refinement) = &mut best.refinement {
        refinement.converged = converged;
    }
    request.split().finish(&best, crew.now() - start, crew, &mut |_| {}).await
}

/// Intervals are compared by their witnesses, which were all sought for equally long.
fn keep_better<'a>(kept: &'a mut Option<Outcome>, current: &Outcome) -> &'a Outcome {
    let mut best = kept.take().unwrap_or_else(|| current.clone());
    match (&mut best.refinement, &current.refinement) {
        (Some(own), Some(latest))
            if own.objective == Objective::L2
                && best.measurement.value() <= current.measurement.value() =>
        {
            own.steps = latest.steps;
        }
        _ => best = current.clone(),
    }
    kept.insert(best)
}
