//! Choosing a subset.

mod desk;
mod standings;

use serde::{Deserialize, Serialize};

use self::desk::News;
pub(super) use self::desk::{Reply, Task, work};
use self::standings::Standings;
use super::lane::{ReplyKind, TaskKind};
use super::{Crew, Measure, Outcome, Progress, Selection, check_time, measure};
use crate::discrepancy::{Measurement, Method, Witness};
use crate::error::{Error, require};
use crate::limits::MAX_POINTS_TO_IMPROVE;
use crate::points::PointSet;
use crate::select::{Candidate, Evaluator, Variant};

/// Defaults for a request without a time limit. The first two are the paper's.
const RESTARTS: usize = 10;
const RANDOM_SUBSETS: u64 = 100_000;
const RANDOM_SEARCHES: u64 = 8;
const POOL_SEARCHES: usize = 4;
const FINAL_MEASURE_SECONDS: f64 = 10.0;

/// A request for k of a set's points with a low star discrepancy.
///
/// Without `time`, and with `steps` for `pool`, the subset depends on the request alone: not on the
/// machine, nor on the number of lanes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Select {
    /// The ground set.
    pub points: PointSet,
    /// How many points to choose.
    pub k: usize,
    /// How to search.
    pub variant: Variant,
    /// Seeds every random choice.
    pub seed: u64,
    /// Random starts of the paper's variants: 10 by default, or as many as fit in `time`.
    pub restarts: Option<usize>,
    /// Seconds after which the best subset so far will do.
    pub time: Option<f64>,
    /// A budget that does not depend on the machine: swaps for `pool`, subsets for `random`.
    pub steps: Option<u64>,
    /// What decides a swap in the `dem-` variants.
    pub evaluator: Evaluator,
    /// In the paper's variants, tries all swaps of one edge point before the next.
    pub depth_first: bool,
    /// In the paper's variants, also keeps swaps that leave the discrepancy as it is.
    pub plateau: bool,
}

impl Select {
    /// With `pool`, seed 1 and the default budget.
    pub fn new(points: PointSet, k: usize) -> Self {
        Self {
            points,
            k,
            variant: Variant::default(),
            seed: 1,
            restarts: None,
            time: None,
            steps: None,
            evaluator: Evaluator::default(),
            depth_first: false,
            plateau: false,
        }
    }

    /// A sentence of caution if the request has no time limit and would take very long.
    pub fn warning(&self) -> Option<String> {
        let (n, d) = (self.points.len(), self.points.dimension());
        // Measured: `branch` takes about a second where this is 35, and e times more for each 3 on.
        let hardness = libm::pow(d as f64, 0.5) * libm::pow(libm::log(self.k as f64), 1.4);
        let is_slow = match self.variant {
            _ if self.time.is_some() || self.k >= n => false,
            Variant::Pool => false,
            Variant::Optimal => n > 60,
            Variant::Random => hardness > 35.0,
            _ if self.method() == Method::Dem => {
                libm::pow(self.k as f64, d as f64 / 2.0 + 1.0) > 1e7
            }
            _ if self.method() == Method::Ta => n > 1000,
            _ => hardness > 28.0 || self.k > 2000,
        };
        is_slow.then(|| {
            format!(
                "{} may take very long to choose {} of {n} points in dimension {d}",
                self.variant, self.k
            )
        })
    }

    /// What decides between subsets.
    fn method(&self) -> Method {
        match (self.variant, self.evaluator) {
            (Variant::TaBf | Variant::TaNbf, _) => Method::Ta,
            (Variant::DemBf | Variant::DemNbf, Evaluator::Dem) => Method::Dem,
            _ => Method::Branch,
        }
    }

    /// How many independent searches to run. It depends on the lanes only under a time limit.
    fn searches(&self, lanes: usize) -> usize {
        let only_time = self.time.is_some() && self.steps.is_none();
        match self.variant {
            Variant::Optimal => 1,
            Variant::Pool => self.restarts.unwrap_or(if only_time { lanes } else { POOL_SEARCHES }),
            Variant::Random if only_time => lanes,
            Variant::Random => RANDOM_SEARCHES.min(self.steps.unwrap_or(RANDOM_SUBSETS)) as usize,
            _ => self.restarts.unwrap_or(if self.time.is_some() { usize::MAX } else { RESTARTS }),
        }
    }

    /// The steps that fall to one of the searches.
    fn steps_of(&self, search: usize, searches: usize) -> Option<u64> {
        if self.variant != Variant::Random {
            return self.steps;
        }
        let all = self.steps.or(self.time.is_none().then_some(RANDOM_SUBSETS))?;
        Some(all / searches as u64 + u64::from((search as u64) < all % searches as u64))
    }

    /// The seconds that a search without an exact value leaves for measuring what it has found.
    fn reserve(&self) -> f64 {
        self.time.unwrap_or(0.0) / 4.0
    }

    fn check(&self) -> Result<(), Error> {
        let (n, k) = (self.points.len(), self.k);
        require!(
            n <= MAX_POINTS_TO_IMPROVE,
            "at most {MAX_POINTS_TO_IMPROVE} points can be selected from, not {n}"
        );
        require!((1..=n).contains(&k), "k must be from 1 to n = {n}, not {k}");
        require!(self.restarts != Some(0), "restarts must be at least 1");
        require!(self.steps != Some(0), "steps must be at least 1");
        check_time(self.time)
    }
}

pub(super) async fn run(
    request: &Select,
    crew: &mut impl Crew,
    report: &mut dyn FnMut(Progress),
) -> Result<Outcome, Error> {
    request.check()?;
    let mut books = Books {
        request,
        start: crew.now(),
        standings: Standings::default(),
        evaluations: 0,
        lower_bound: None,
    };
    let stopped = if request.k == request.points.len() {
        let measurement = Measurement::unproven(Witness::whole_cube(&request.points));
        books.standings.enter(0, Candidate { rows: (0..request.k).collect(), measurement });
        books.evaluations = 1;
        false
    } else {
        books.search(crew, report).await?
    };
    if !stopped && let Some(hopeful) = books.standings.hopeful() {
        return books.measure(hopeful, crew, report).await;
    }
    let best = books.standings.best().ok_or(Error::Stopped)?;
    Ok(Outcome { stopped, ..books.outcome(best, crew) })
}

struct Books<'a> {
    request: &'a Select,
    start: f64,
    standings: Standings,
    evaluations: u64,
    lower_bound: Option<f64>,
}

impl Books<'_> {
    fn remaining(&self, crew: &impl Crew) -> Option<f64> {
        self.request.time.map(|time| time - (crew.now() - self.start))
    }

    /// Runs the searches, one to a lane at a time, and says whether the user stopped them.
    async fn search(
        &mut self,
        crew: &mut impl Crew,
        report: &mut dyn FnMut(Progress),
    ) -> Result<bool, Error> {
        let request = self.request;
        let searches = request.searches(crew.lanes());
        let mut idle: Vec<usize> = (0..crew.lanes()).rev().collect();
        let mut evaluations = vec![0; crew.lanes()];
        let (mut begun, mut ended) = (0, 0);
        loop {
            let remaining = self.remaining(crew);
            // A search that begins too late would only hold up the final measurement.
            let needed = if self.standings.measured().is_some() { 0.0 } else { request.reserve() };
            let has_time = begun == 0 || remaining.is_none_or(|left| left > needed);
            if begun < searches
                && has_time
                && let Some(lane) = idle.pop()
            {
                let steps = request.steps_of(begun, searches);
                let task = Task { request: request.clone(), number: begun, steps, remaining };
                crew.send(lane, super::Task(TaskKind::Select(task)));
                (begun, evaluations[lane]) = (begun + 1, 0);
                continue;
            }
            if ended == begun {
                return Ok(false);
            }
            let (lane, reply) = match crew.receive().await {
                Ok((lane, super::Reply(ReplyKind::Select(reply)))) => (lane, reply),
                Ok(_) => continue,
                Err(Error::Stopped) => return Ok(true),
                Err(error) => return Err(error),
            };
            self.evaluations += reply.evaluations.saturating_sub(evaluations[lane]);
            evaluations[lane] = evaluations[lane].max(reply.evaluations);
            let mut current = None;
            match reply.news {
                News::Found(candidate) => {
                    // One lane's view, since a mix of several would jump about.
                    current = (lane == 0).then(|| self.outcome(&candidate, crew));
                    self.standings.enter(reply.number, candidate);
                }
                News::LowerBound(bound) => {
                    self.lower_bound = Some(self.lower_bound.map_or(bound, |old| old.max(bound)))
                }
                News::Done => {
                    ended += 1;
                    idle.push(lane);
                }
            }
            if let Some(best) = self.standings.best() {
                let best = self.outcome(best, crew);
                let by_time = request.time.map_or(0.0, |time| best.seconds / time);
                let fraction = Some(by_time.max(ended as f64 / searches as f64).min(1.0));
                report(Progress { best: &best, current: current.as_ref(), fraction });
            }
        }
    }

    /// Measures a subset whose value a heuristic gave, and ends the job.
    async fn measure(
        &self,
        hopeful: &Candidate,
        crew: &mut impl Crew,
        report: &mut dyn FnMut(Progress),
    ) -> Result<Outcome, Error> {
        let mut outcome = self.outcome(hopeful, crew);
        let before = outcome.seconds;
        let rival = self.standings.measured().map(|rival| self.outcome(rival, crew));
        let time = self.remaining(crew).map_or(FINAL_MEASURE_SECONDS, |left| left.max(0.01));
        let request = Measure { time: Some(time), ..Measure::new(outcome.points.clone()) };
        let mut adopt = |measured: &Outcome| {
            let mut witness = hopeful.measurement.witness.clone();
            witness.raise_to(measured.measurement.witness.clone());
            outcome.measurement = Measurement::bounded(witness, measured.measurement.upper);
            // Without a time limit the subset must not hang on how far the measurement got.
            let rival_wins = |rival: &&Outcome| {
                (self.request.time.is_some() || measured.stopped)
                    && rival.measurement.upper < outcome.measurement.upper
            };
            let winner = rival.as_ref().filter(rival_wins).unwrap_or(&outcome);
            let mut winner = Outcome {
                seconds: before + measured.seconds,
                stopped: measured.stopped,
                ..winner.clone()
            };
            if let Some(selection) = &mut winner.selection {
                selection.optimal |= self.request.k == self.request.points.len();
            }
            winner
        };
        let mut relay = |progress: Progress| {
            let best = adopt(progress.best);
            let fraction = self.request.time.map(|time| (best.seconds / time).min(1.0));
            report(Progress { best: &best, current: None, fraction });
        };
        let measured = measure::run(&request, crew, &mut relay).await?;
        Ok(adopt(&measured))
    }

    fn outcome(&self, candidate: &Candidate, crew: &impl Crew) -> Outcome {
        let Candidate { rows, measurement } = candidate.clone();
        let selection = Selection {
            optimal: self.lower_bound.is_some_and(|bound| bound >= measurement.upper),
            lower_bound: self.lower_bound,
            evaluations: self.evaluations,
            indices: rows,
        };
        let points = self.request.points.subset(&selection.indices);
        let outcome = Outcome::new(points, measurement, self.request.method());
        Outcome { selection: Some(selection), seconds: crew.now() - self.start, ..outcome }
    }
}
