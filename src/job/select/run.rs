//! Running a selection's searches on the lanes, and settling on the result.

use super::Select;
use super::best::BestSubsets;
use super::task::{Event, SelectTask};
use crate::balance::Goal;
use crate::discrepancy::{Measurement, Witness};
use crate::error::Error;
use crate::job::crew::{Crew, receive};
use crate::job::lane::Task;
use crate::job::measure;
use crate::job::outcome::{Outcome, Progress, Selection};
use crate::select::Candidate;

/// Seconds for measuring a heuristic's result when the request has no time limit.
const FINAL_MEASURE_SECONDS: f64 = 10.0;

pub(in crate::job) async fn run(
    request: &Select,
    crew: &mut impl Crew,
    report: &mut dyn FnMut(Progress),
) -> Result<Outcome, Error> {
    request.check()?;
    if request.goal == Goal::Balanced && request.only_subset().is_none() {
        return super::balanced::job(request).run(crew, report).await;
    }
    let mut job = SelectJob {
        request,
        start: crew.now(),
        subsets: BestSubsets::default(),
        evaluations: 0,
        lower_bound: None,
    };
    let stopped = if let Some(rows) = request.only_subset() {
        let measurement = Measurement::unproven(Witness::whole_cube(&request.points.subset(&rows)));
        job.subsets.insert(0, Candidate { rows, measurement, is_preview: true });
        job.evaluations = 1;
        false
    } else {
        job.search(crew, report).await?
    };
    if !stopped && let Some(unmeasured) = job.subsets.unmeasured() {
        return job.measure(unmeasured, crew, report).await;
    }
    let best = job.subsets.best().ok_or(Error::Stopped)?;
    Ok(Outcome { stopped, ..job.outcome(best, crew) })
}

struct SelectJob<'a> {
    request: &'a Select,
    start: f64,
    subsets: BestSubsets,
    evaluations: u64,
    lower_bound: Option<f64>,
}

impl SelectJob<'_> {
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
            let needed = if self.subsets.measured().is_some() { 0.0 } else { request.reserve() };
            let has_time = begun == 0 || remaining.is_none_or(|left| left > needed);
            if begun < searches
                && has_time
                && let Some(lane) = idle.pop()
            {
                let steps = request.steps_of(begun, searches);
                let task = SelectTask { request: request.clone(), number: begun, steps, remaining };
                crew.send(lane, Task::new(task));
                (begun, evaluations[lane]) = (begun + 1, 0);
                continue;
            }
            if ended == begun {
                return Ok(false);
            }
            let (lane, reply) = match receive::<SelectTask>(crew).await {
                Ok(received) => received,
                Err(Error::Stopped) => return Ok(true),
                Err(error) => return Err(error),
            };
            self.evaluations += reply.evaluations.saturating_sub(evaluations[lane]);
            evaluations[lane] = evaluations[lane].max(reply.evaluations);
            let mut current = None;
            match reply.event {
                Event::Found(candidate) => {
                    // One lane's view, since a mix of several would jump about.
                    current = (lane == 0).then(|| self.outcome(&candidate, crew));
                    self.subsets.insert(reply.number, candidate);
                }
                Event::LowerBound(bound) => {
                    self.lower_bound = Some(self.lower_bound.map_or(bound, |old| old.max(bound)))
                }
                Event::Done => {
                    ended += 1;
                    idle.push(lane);
                }
            }
            if let Some(best) = self.subsets.best() {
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
        let mut relay = |progress: Progress| {
            let best = better(progress.best);
            let fraction = self.request.time.map(|time| (best.seconds / time).min(1.0));
            report(Progress { best: &best, current: None, fraction });
        };
        let time = self.remaining(crew).map_or(FINAL_MEASURE_SECONDS, |left| left.max(0.01));
        let outcome = self.outcome(unmeasured, crew);
        Ok(better(&measure::longer(&outcome, time, crew, &mut relay).await?))
    }

    fn outcome(&self, candidate: &Candidate, crew: &impl Crew) -> Outcome {
        let Candidate { rows, measurement, .. } = candidate.clone();
        let selection = Selection {
            optimal: [self.request.points.len(), self.request.keep.len()].contains(&rows.len())
                || self.lower_bound.is_some_and(|bound| bound >= measurement.upper),
            lower_bound: self.lower_bound,
            evaluations: self.evaluations,
            indices: rows,
        };
        let points = self.request.points.subset(&selection.indices);
        let outcome = Outcome::new(points, measurement, self.request.method());
        Outcome { selection: Some(selection), seconds: crew.now() - self.start, ..outcome }
    }
}
