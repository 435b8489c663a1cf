//! A design with as low a star discrepancy as the time allows.
//!
//! The lanes search, and then measure the best set together. How long that takes is hard to foresee,
//! so it may have up to half the time. What it leaves goes to a second search, whose set is taken
//! only if it is proven better.

use super::Design;
use super::star_task::{StarReply, StarTask};
use crate::design::star;
use crate::discrepancy::{Measurement, branch};
use crate::error::Error;
use crate::job::balance::MOST_BYTES;
use crate::job::crew::{Crew, receive, send};
use crate::job::measure::{self, Measure};
use crate::job::outcome::{Outcome, Progress};
use crate::points::{PointSet, middle_of};

/// A tuned set has many boxes that nearly tie, so it takes several or hundreds of times as long to
/// measure as a Sobol' set.
const SLOWDOWN: [f64; 2] = [3.0, 600.0];
/// The shares of the time kept for measuring: at least, if no exact value is in reach, and at most.
const LEAST_SHARE: f64 = 0.02;
const INTERVAL_SHARE: f64 = 0.15;
const MOST_SHARE: f64 = 0.56;
/// The share of the measuring that stakes all on an exact value, where one may be in reach.
const EXACT_SHARE: f64 = 0.9;
/// A second search needs this share of the time to be worth its while.
const SECOND_SHARE: f64 = 0.05;

pub(super) async fn run(
    request: &Design,
    crew: &mut impl Crew,
    report: &mut dyn FnMut(Progress),
) -> Result<Outcome, Error> {
    let mut job = StarJob { request, start: crew.now(), known: None, report };
    let mut best = if request.d == 1 { job.line(crew).await? } else { job.rounds(crew).await? };
    (best.recipe, best.seconds) = (recipe(request), crew.now() - job.start);
    Ok(best)
}

fn recipe(&Design { d, n, .. }: &Design) -> Vec<String> {
    const DESCENT: &str = "moved the points on the sides of the worst boxes, in ever smaller steps";
    let clauses: &[&str] = match d {
        1 => &["put a point in the middle of each of n equal cells, which is optimal"],
        2 => &[
            "searched for an order of the points on both axes, starting from lattices",
            "gave the points the best coordinates for their order",
        ],
        _ if star::is_annealed_freely(d, n) => &[
            "took scrambled Sobol' points",
            "swapped and shifted coordinates, to lower the mean error of large boxes",
            DESCENT,
        ],
        _ => &[
            "took a Latin hypercube from a net or a lattice",
            "swapped coordinates between points, to lower the mean error of large boxes",
            DESCENT,
        ],
    };
    clauses.iter().map(|&clause| clause.into()).collect()
}

/// A design under way.
struct StarJob<'a> {
    request: &'a Design,
    start: f64,
    /// The first search's set, once it is measured exactly.
    known: Option<Outcome>,
    report: &'a mut dyn FnMut(Progress),
}

impl StarJob<'_> {
    async fn line(&mut self, crew: &mut impl Crew) -> Result<Outcome, Error> {
        let n = self.request.n;
        let points = PointSet::new(1, (0..n).map(|cell| middle_of(cell, n)).collect())?;
        measure::run(&Measure::new(points), crew, &mut |_| {}).await
    }

    async fn rounds(&mut self, crew: &mut impl Crew) -> Result<Outcome, Error> {
        let kept = self.exact_seconds(crew).unwrap_or(INTERVAL_SHARE * self.request.time);
        let first = self.search(self.request.time - kept, crew).await?;
        let searched = crew.now();
        let first = self.measure(first, crew).await?;
        let seconds = self.remaining(crew)
            - (1.6 * (crew.now() - searched)).max(LEAST_SHARE * self.request.time);
        let goes_on = !first.stopped && first.measurement.is_exact() && self.request.d > 2;
        if !goes_on || seconds < SECOND_SHARE * self.request.time {
            return Ok(first);
        }
        self.known = Some(first.clone());
        let second = match self.search(seconds, crew).await {
            Err(Error::Stopped) => return Ok(Outcome { stopped: true, ..first }),
            found => found?,
        };
        let is_hopeful = second.measurement.value() < first.measurement.value();
        let second = if is_hopeful { self.measure(second, crew).await? } else { second };
        Ok(Outcome { stopped: second.stopped, ..self.best_beside(&second).clone() })
    }

    fn remaining(&self, crew: &impl Crew) -> f64 {
        self.request.time - (crew.now() - self.start)
    }

    /// The most seconds that an exact value may need, unless it is out of reach.
    fn exact_seconds(&self, crew: &impl Crew) -> Option<f64> {
        let Design { d, n, time, .. } = *self.request;
        let [least, most] = match d {
            // The search proves its own value, and only has to place the points.
            2 => [0.0, 2e-9 * (n * n) as f64],
            _ => SLOWDOWN.map(|times| times * branch::expected_seconds(d, n) / crew.lanes() as f64),
        };
        (least <= MOST_SHARE * time).then(|| most.clamp(LEAST_SHARE * time, MOST_SHARE * time))
    }

    /// What to give if the job ends with this set.
    fn best_beside<'a>(&'a self, found: &'a Outcome) -> &'a Outcome {
        let is_proven_better = |known: &Measurement| {
            found.measurement.is_exact() && found.measurement.upper < known.value()
        };
        self.known.as_ref().filter(|known| !is_proven_better(&known.measurement)).unwrap_or(found)
    }

    fn report(&mut self, found: &Outcome, current: Option<&Outcome>, seconds: f64) {
        let as_design =
            |set: &Outcome| Outcome { recipe: recipe(self.request), seconds, ..set.clone() };
        let (best, current) = (as_design(self.best_beside(found)), current.map(as_design));
        let fraction = Some((seconds / self.request.time).min(1.0));
        (self.report)(Progress { best: &best, current: current.as_ref(), fraction });
    }

    /// Searches on the lanes, each in its own way, and gives the best set that any shows.
    async fn search(&mut self, seconds: f64, crew: &mut impl Crew) -> Result<Outcome, Error> {
        let Design { d, n, seed, .. } = *self.request;
        let known = self.known.as_ref().map(|known| known.points.clone());
        let mut at_work = crew.lanes().min(MOST_BYTES / star::bytes(d, n)).max(1);
        for lane in 0..at_work {
            let stream = 2 * lane as u64 + u64::from(known.is_some());
            send(crew, lane, StarTask { d, n, known: known.clone(), seed, stream, seconds });
        }
        let mut best: Option<StarReply> = None;
        while at_work > 0 {
            match receive::<StarTask>(crew).await {
                Ok((lane, Some(shown))) => {
                    let kept = best.take().filter(|best| !shown.replaces(best));
                    let kept = best.insert(kept.unwrap_or_else(|| shown.clone()));
                    let current = (lane == 0).then_some(&shown.outcome);
                    self.report(&kept.outcome, current, crew.now() - self.start);
                }
                Ok((_, None)) => at_work -= 1,
                Err(Error::Stopped) => break,
                Err(error) => return Err(error),
            }
        }
        best.map(|best| Outcome { stopped: at_work > 0, ..best.outcome }).ok_or(Error::Stopped)
    }

    async fn measure(
        &mut self,
        mut found: Outcome,
        crew: &mut impl Crew,
    ) -> Result<Outcome, Error> {
        if found.stopped || found.measurement.is_exact() {
            return Ok(found);
        }
        found.seconds = crew.now() - self.start;
        let seconds = self.remaining(crew).max(0.01);
        let share = self.exact_seconds(crew).map_or(0.0, |_| EXACT_SHARE);
        let relay =
            &mut |progress: Progress| self.report(progress.best, None, progress.best.seconds);
        measure::longer_for_exact(&found, seconds, share, crew, relay).await
    }
}
