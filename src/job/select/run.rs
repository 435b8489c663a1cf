//! Running a selection's searches on the lanes, and settling on the result.

use std::collections::BTreeMap;

use super::Select;
use super::best::BestSubsets;
use super::task::{Event, SelectTask};
use crate::discrepancy::Measurement;
use crate::discrepancy::ranked::Corner;
use crate::error::Error;
use crate::job::crew::{Crew, receive, send};
use crate::job::outcome::{Outcome, Progress, Selection};
use crate::select::{Candidate, Variant, optimal};

pub(in crate::job) async fn run(
    request: &Select,
    crew: &mut impl Crew,
    report: &mut dyn FnMut(Progress),
) -> Result<Outcome, Error> {
    request.check()?;
    if !request.goal.behaviour().minimises_discrepancy && request.only_subset().is_none() {
        return request.annealing().run(crew, report).await;
    }
    let mut job = SelectJob {
        request,
        start: crew.now(),
        subsets: BestSubsets::default(),
        evaluations: 0,
        lower_bound: None,
        boxes: BTreeMap::new(),
    };
    let stopped = if let Some(rows) = request.only_subset() {
        let measurement = Measurement::unmeasured(&request.points.subset(&rows));
        job.subsets.insert(0, Candidate { rows, measurement, is_preview: true });
        job.evaluations = 1;
        false
    } else {
        match job.search(crew, report).await {
            Err(Error::Stopped) => true,
            result => result.map(|()| false)?,
        }
    };
    if !stopped
        && !job.subsets.measured().is_some_and(|best| job.is_optimal(best))
        && let Some(unmeasured) = job.subsets.unmeasured()
    {
        return job.measure(unmeasured, crew, report).await;
    }
    let best = job.subsets.best().ok_or(Error::Stopped)?;
    Ok(Outcome { stopped, ..job.outcome(best, crew) })
}

pub(super) struct SelectJob<'a> {
    pub(super) request: &'a Select,
    start: f64,
    pub(super) subsets: BestSubsets,
    pub(super) evaluations: u64,
    pub(super) lower_bound: Option<f64>,
    /// For a proof: the boxes of each search.
    pub(super) boxes: BTreeMap<usize, Vec<Corner>>,
}

impl SelectJob<'_> {
    pub(super) fn remaining(&self, crew: &impl Crew) -> Option<f64> {
        self.request.time.map(|time| time - (crew.now() - self.start))
    }

    /// Runs the searches, one to a lane at a time, and then any proof.
    async fn search(
        &mut self,
        crew: &mut impl Crew,
        report: &mut dyn FnMut(Progress),
    ) -> Result<(), Error> {
        let request = self.request;
        let proves = request.variant == Variant::Optimal;
        self.lower_bound = proves.then(|| optimal::least_possible(request.k));
        let searches = request.searches(crew.lanes());
        let reserve = request.split(crew.lanes()).kept;
        let mut idle: Vec<usize> = (0..crew.lanes()).rev().collect();
        let mut evaluations = vec![0; crew.lanes()];
        let (mut begun, mut ended) = (0, 0);
        loop {
            let remaining = self.remaining(crew);
            // A search that begins too late would only hold up the final measurement.
            let needed = if self.subsets.measured().is_some() { 0.0 } else { reserve };
            let has_time = begun == 0 || remaining.is_none_or(|left| left > needed);
            if begun < searches
                && has_time
                && let Some(lane) = idle.pop()
            {
                let steps = request.steps_of(begun, searches);
                let task = SelectTask {
                    request: request.clone(),
                    number: begun,
                    steps,
                    remaining,
                    reserve,
                };
                send(crew, lane, task);
                (begun, evaluations[lane]) = (begun + 1, 0);
                continue;
            }
            if ended == begun {
                return if proves { self.prove(crew, report).await } else { Ok(()) };
            }
            let (lane, reply) = receive::<SelectTask>(crew).await?;
            self.evaluations += reply.evaluations.saturating_sub(evaluations[lane]);
            evaluations[lane] = evaluations[lane].max(reply.evaluations);
            let mut current = None;
            match reply.event {
                Event::Found(candidate) => {
                    // One lane's view, since a mix of several would jump about.
                    current = (lane == 0).then(|| self.outcome(&candidate, crew));
                    self.subsets.insert(reply.number, candidate);
                }
                Event::Boxes(boxes) => drop(self.boxes.insert(reply.number, boxes)),
                Event::Done => {
                    ended += 1;
                    idle.push(lane);
                }
            }
            let done = (!proves).then_some(ended as f64 / searches as f64);
            self.report(current.as_ref(), done, crew, report);
        }
    }

    /// `done` is the share of the work that is over, if that is known.
    pub(super) fn report(
        &self,
        current: Option<&Outcome>,
        done: Option<f64>,
        crew: &impl Crew,
        report: &mut dyn FnMut(Progress),
    ) {
        if let Some(best) = self.subsets.best() {
            let best = self.outcome(best, crew);
            let by_time = self.request.time.map(|time| (best.seconds / time).min(1.0));
            let fraction = [by_time, done].into_iter().flatten().reduce(f64::max);
            report(Progress { best: &best, current, fraction });
        }
    }

    /// Measures a subset whose value a heuristic gave, and ends the job.
    async fn measure(
        &self,
        unmeasured: &Candidate,
        crew: &mut impl Crew,
        report: &mut dyn FnMut(Progress),
    ) -> Result<Outcome, Error> {
        let rival = self.subsets.measured().map(|rival| self.outcome(rival, crew));
        let better = |measured: &Outcome| {
            // Without a time limit the subset must not hang on how far the measurement got.
            let rival_wins = |rival: &&Outcome| {
                (self.request.time.is_some() || measured.stopped)
                    && rival.measurement.upper < measured.measurement.upper
            };
            let winner = rival.as_ref().filter(rival_wins).unwrap_or(measured);
            Outcome { seconds: measured.seconds, stopped: measured.stopped, ..winner.clone() }
        };
        let relay = &mut |news: Progress| report(Progress { best: &better(news.best), ..news });
        let (outcome, split) = (self.outcome(unmeasured, crew), self.request.split(crew.lanes()));
        Ok(better(&split.finish(&outcome, outcome.seconds, crew, relay).await?))
    }

    fn is_optimal(&self, candidate: &Candidate) -> bool {
        [self.request.points.len(), self.request.keep.len()].contains(&candidate.rows.len())
            || self.lower_bound.is_some_and(|bound| bound >= candidate.measurement.upper)
    }

    fn outcome(&self, candidate: &Candidate, crew: &impl Crew) -> Outcome {
        let Candidate { rows, measurement, .. } = candidate.clone();
        let selection = Selection {
            optimal: self.is_optimal(candidate),
            lower_bound: self.lower_bound,
            evaluations: self.evaluations,
            indices: rows,
        };
        let points = self.request.points.subset(&selection.indices);
        let outcome = Outcome::new(points, measurement, self.request.method());
        Outcome { selection: Some(selection), seconds: crew.now() - self.start, ..outcome }
    }
}
