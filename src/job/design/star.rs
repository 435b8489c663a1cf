//! A design with as low a star discrepancy as the time allows.

use super::Design;
use super::star_task::StarTask;
use crate::error::Error;
use crate::job::crew::{Crew, receive};
use crate::job::lane::Task;
use crate::job::measure;
use crate::job::outcome::{Outcome, Progress};
use crate::job::refine::{self, Refine};
use crate::job::select::{self, Select};
use crate::limits::MAX_POINTS_TO_IMPROVE;
use crate::refine::Objective;
use crate::sources::{Generate, Source};

/// Above this dimension L2-star says too little about the worst box to make a good start.
const MOST_DIMENSIONS_FOR_L2: usize = 7;
/// The most time that the start may take.
const START_SHARE: f64 = 0.2;

pub(super) async fn run(
    request: &Design,
    crew: &mut impl Crew,
    report: &mut dyn FnMut(Progress),
) -> Result<Outcome, Error> {
    let mut job = StarJob { request, start: crew.now(), recipe: Vec::new(), report };
    let mut best = job.start(crew).await?;
    if !best.stopped {
        best = job.descend(best, crew).await?;
    }
    if !best.stopped && !best.measurement.is_exact() {
        best.seconds = crew.now() - job.start;
        let time = job.remaining(crew).max(0.01);
        let relay =
            &mut |progress: Progress| job.report(progress.best, None, progress.best.seconds);
        best = measure::longer(&best, time, crew, relay).await?;
    }
    Ok(job.as_design(&best, crew.now() - job.start))
}

/// A design under way, and what it has done so far.
struct StarJob<'a> {
    request: &'a Design,
    start: f64,
    recipe: Vec<String>,
    report: &'a mut dyn FnMut(Progress),
}

impl StarJob<'_> {
    fn remaining(&self, crew: &impl Crew) -> f64 {
        self.request.time - (crew.now() - self.start)
    }

    /// A stage's outcome as the design's own.
    fn as_design(&self, outcome: &Outcome, seconds: f64) -> Outcome {
        let recipe = self.recipe.clone();
        Outcome { recipe, seconds, selection: None, refinement: None, ..outcome.clone() }
    }

    fn report(&mut self, best: &Outcome, current: Option<&Outcome>, seconds: f64) {
        let (best, current) =
            (self.as_design(best, seconds), current.map(|set| self.as_design(set, seconds)));
        let fraction = Some((seconds / self.request.time).min(1.0));
        (self.report)(Progress { best: &best, current: current.as_ref(), fraction });
    }

    async fn start(&mut self, crew: &mut impl Crew) -> Result<Outcome, Error> {
        let Design { d, n, seed, .. } = *self.request;
        let selects = d > MOST_DIMENSIONS_FOR_L2 && 2 * n <= MAX_POINTS_TO_IMPROVE;
        let size = if selects { (20 * n).min(MAX_POINTS_TO_IMPROVE) } else { n };
        let points =
            Generate { seed, scramble: true, ..Generate::new(Source::SobolJoeKuo, d, size) }
                .points()?;
        self.recipe.push(format!("took {size} scrambled Sobol' points"));
        self.recipe.push(match selects {
            true => format!("chose {n} of them with pool"),
            false => "moved them downhill on the L2-star discrepancy".into(),
        });
        let time = Some(self.request.time * START_SHARE);
        let relay = &mut |progress: Progress| {
            self.report(progress.best, progress.current, progress.best.seconds)
        };
        if selects {
            select::run(&Select { time, seed, ..Select::new(points, n) }, crew, relay).await
        } else {
            refine::run(&Refine { time, seed, ..Refine::new(points, Objective::L2) }, crew, relay)
                .await
        }
    }

    /// Descends from the set on every lane, each in its own way, and keeps the best that any shows.
    async fn descend(&mut self, mut best: Outcome, crew: &mut impl Crew) -> Result<Outcome, Error> {
        let (seed, seconds) = (self.request.seed, self.remaining(crew));
        let mut at_work = if seconds > 0.0 { crew.lanes() } else { 0 };
        for number in 0..at_work {
            let task = StarTask { points: best.points.clone(), seed, number, seconds };
            crew.send(number, Task::new(task));
        }
        let steps_before = self.recipe.len();
        while at_work > 0 {
            match receive::<StarTask>(crew).await {
                Ok((lane, Some(moved))) => {
                    if moved.points == best.points {
                        best.measurement = best.measurement.joined(&moved.measurement);
                    } else if moved.measurement.value() < best.measurement.value() {
                        best.clone_from(&moved);
                        self.recipe.truncate(steps_before);
                        self.recipe.push("moved the points on the sides of the worst boxes, in ever smaller steps".into());
                    }
                    self.report(&best, (lane == 0).then_some(&moved), crew.now() - self.start);
                }
                Ok((_, None)) => at_work -= 1,
                Err(Error::Stopped) => return Ok(Outcome { stopped: true, ..best }),
                Err(error) => return Err(error),
            }
        }
        Ok(best)
    }
}
