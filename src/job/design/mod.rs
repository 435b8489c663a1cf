//! A good set from nothing but its size.

pub(super) mod press;

use serde::{Deserialize, Serialize};

use super::lane::{ReplyKind, TaskKind};
use super::{
    Crew, Measure, Outcome, Progress, Refine, Select, check_time, measure, refine, select,
};
use crate::error::{Error, require};
use crate::limits::MAX_POINTS_TO_IMPROVE;
use crate::refine::Objective;
use crate::sources::{Generate, Source};

/// Above this dimension L2-star says too little about the worst box to make a good start.
const MOST_DIMENSIONS_FOR_L2: usize = 7;
/// The most time that the start may take.
const START_SHARE: f64 = 0.2;

/// A request for `n` points in dimension `d` with as low a star discrepancy as the time allows.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Design {
    /// The dimension.
    pub d: usize,
    /// The number of points.
    pub n: usize,
    /// The seconds to spend.
    pub time: f64,
    /// Seeds every random choice. The result also depends on the machine's speed.
    pub seed: u64,
}

impl Design {
    /// With ten seconds and seed 1.
    pub fn new(d: usize, n: usize) -> Self {
        Self { d, n, time: 10.0, seed: 1 }
    }
}

pub(super) async fn run(
    request: &Design,
    crew: &mut impl Crew,
    report: &mut dyn FnMut(Progress),
) -> Result<Outcome, Error> {
    let n = request.n;
    require!(
        n <= MAX_POINTS_TO_IMPROVE,
        "a design can have at most {MAX_POINTS_TO_IMPROVE} points, not {n}"
    );
    check_time(Some(request.time))?;
    let mut story = Story { request, start: crew.now(), recipe: Vec::new(), report };
    let mut best = story.start(crew).await?;
    if !best.stopped {
        best = story.press(best, crew).await?;
    }
    if !best.stopped && !best.measurement.is_exact() {
        let (before, time) = (crew.now() - story.start, Some(story.remaining(crew).max(0.01)));
        let last = Measure { time, ..Measure::new(best.points.clone()) };
        let measured = measure::run(&last, crew, &mut |news| {
            story.tell(news.best, None, before + news.best.seconds)
        })
        .await?;
        best = Outcome { measurement: best.measurement.joined(&measured.measurement), ..measured };
    }
    Ok(story.dressed(&best, crew.now() - story.start))
}

/// A design under way, and what it has done so far.
struct Story<'a> {
    request: &'a Design,
    start: f64,
    recipe: Vec<String>,
    report: &'a mut dyn FnMut(Progress),
}

impl Story<'_> {
    fn remaining(&self, crew: &impl Crew) -> f64 {
        self.request.time - (crew.now() - self.start)
    }

    /// A stage's outcome as the design's own.
    fn dressed(&self, outcome: &Outcome, seconds: f64) -> Outcome {
        let plain =
            Outcome::new(outcome.points.clone(), outcome.measurement.clone(), outcome.method);
        Outcome { recipe: self.recipe.clone(), seconds, stopped: outcome.stopped, ..plain }
    }

    fn tell(&mut self, best: &Outcome, current: Option<&Outcome>, seconds: f64) {
        let (best, current) =
            (self.dressed(best, seconds), current.map(|set| self.dressed(set, seconds)));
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
        let relay = &mut |news: Progress| self.tell(news.best, news.current, news.best.seconds);
        if selects {
            select::run(&Select { time, seed, ..Select::new(points, n) }, crew, relay).await
        } else {
            refine::run(&Refine { time, seed, ..Refine::new(points, Objective::L2) }, crew, relay)
                .await
        }
    }

    /// Presses the set on every lane, each in its own way, and keeps the best that any shows.
    async fn press(&mut self, mut best: Outcome, crew: &mut impl Crew) -> Result<Outcome, Error> {
        let (seed, seconds) = (self.request.seed, self.remaining(crew));
        let mut at_work = if seconds > 0.0 { crew.lanes() } else { 0 };
        for number in 0..at_work {
            let task = press::Task { points: best.points.clone(), seed, number, seconds };
            crew.send(number, super::Task(TaskKind::Press(task)));
        }
        let steps_before = self.recipe.len();
        while at_work > 0 {
            match crew.receive().await {
                Ok((lane, super::Reply(ReplyKind::Press(Some(pressed))))) => {
                    if pressed.points == best.points {
                        best.measurement = best.measurement.joined(&pressed.measurement);
                    } else if pressed.measurement.value() < best.measurement.value() {
                        best.clone_from(&pressed);
                        self.recipe.truncate(steps_before);
                        self.recipe.push("moved the points on the sides of the worst boxes, in ever smaller steps".into());
                    }
                    self.tell(&best, (lane == 0).then_some(&pressed), crew.now() - self.start);
                }
                Ok(_) => at_work -= 1,
                Err(Error::Stopped) => return Ok(Outcome { stopped: true, ..best }),
                Err(error) => return Err(error),
            }
        }
        Ok(best)
    }
}
