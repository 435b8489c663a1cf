//! Running the searches for a balanced design or subset on the lanes, and measuring the best.

mod task;

use self::task::Shown;
pub(super) use self::task::{BalanceTask, Wanted};
use super::crew::{Crew, receive, send};
use super::measure;
use super::outcome::{Outcome, Progress};
use crate::design::balanced::Budget;
use crate::discrepancy::branch;
use crate::error::Error;

/// How many searches share a budget of steps, whatever the number of lanes.
const COUNTED_SEARCHES: usize = 4;
/// The most time for measuring what they find.
const COUNTED_MEASURE_SECONDS: f64 = 10.0;
/// All searches at work take at most this much memory together.
pub(super) const MOST_BYTES: usize = 330 << 20;
/// How much slower `branch` is on a balanced set than on Sobol' points, since more boxes nearly tie.
const TUNED_SLOWDOWN: f64 = 40.0;
/// The share of the measuring that stakes all on an exact value, where one is in reach.
const EXACT_SHARE: f64 = 0.7;

pub(super) struct Balance {
    pub(super) wanted: Wanted,
    pub(super) seed: u64,
    /// The most seconds for all of it.
    pub(super) time: f64,
    /// Swaps for each search to try.
    pub(super) steps: Option<u64>,
    /// How many searches to run, where the lanes should not decide.
    pub(super) searches: Option<usize>,
    pub(super) recipe: Vec<String>,
}

impl Balance {
    pub(super) async fn run(
        &self,
        crew: &mut impl Crew,
        report: &mut dyn FnMut(Progress),
    ) -> Result<Outcome, Error> {
        let start = crew.now();
        let mut best = self.search(crew, report).await?;
        best.seconds = crew.now() - start;
        if best.stopped || best.measurement.is_exact() {
            return Ok(best);
        }
        let most = if self.steps.is_some() { COUNTED_MEASURE_SECONDS } else { self.time };
        let time = (self.time - best.seconds).min(most).max(0.01);
        let end = best.seconds + time;
        let mut relay = |progress: Progress| {
            report(Progress { fraction: Some((progress.best.seconds / end).min(1.0)), ..progress });
        };
        let exact_share =
            if self.likely_seconds(crew.lanes()) < 3.0 * time { EXACT_SHARE } else { 0.0 };
        measure::longer_for_exact(&best, time, exact_share, crew, &mut relay).await
    }

    /// How long an exact value is likely to take.
    fn likely_seconds(&self, lanes: usize) -> f64 {
        let (d, n) = match &self.wanted {
            Wanted::Design(layout) => (layout.levels.len(), layout.len()),
            Wanted::Subset(choice) => (choice.points.dimension(), choice.k),
        };
        TUNED_SLOWDOWN * branch::expected_seconds(d, n) / lanes as f64
    }

    /// The time to leave for measuring: up to half, if an exact value is in reach.
    fn measuring_seconds(&self, lanes: usize) -> f64 {
        let share = self.likely_seconds(lanes) / self.time;
        self.time * if share < 1.0 { (3.0 * share).clamp(0.04, 0.5) } else { 0.12 }
    }

    async fn search(
        &self,
        crew: &mut impl Crew,
        report: &mut dyn FnMut(Progress),
    ) -> Result<Outcome, Error> {
        let start = crew.now();
        let lanes = match &self.wanted {
            Wanted::Design(layout) => crew.lanes().min(MOST_BYTES / layout.bytes()).max(1),
            Wanted::Subset(_) => crew.lanes(),
        };
        let searches =
            self.searches.unwrap_or(if self.steps.is_some() { COUNTED_SEARCHES } else { lanes });
        let end = start + self.time - self.measuring_seconds(crew.lanes());
        let mut idle: Vec<usize> = (0..lanes).rev().collect();
        let (mut begun, mut ended, mut steps) = (0, 0, 0);
        let mut best: Option<Shown> = None;
        let mut stopped = false;
        loop {
            if begun < searches
                && (begun == 0 || crew.now() < end)
                && let Some(lane) = idle.pop()
            {
                // Searches that wait for a lane need their part of the time.
                let turns =
                    if self.steps.is_some() { 1 } else { searches.div_ceil(lanes) - begun / lanes };
                let seconds = ((end - crew.now()) / turns as f64).max(1e-3);
                let budget = Budget { steps: self.steps, seconds };
                let task = BalanceTask {
                    wanted: self.wanted.clone(),
                    budget,
                    seed: self.seed,
                    number: begun,
                };
                send(crew, lane, task);
                begun += 1;
                continue;
            }
            if ended == begun {
                break;
            }
            let (lane, shown) = match receive::<BalanceTask>(crew).await {
                Ok((lane, Some(shown))) => (lane, shown),
                Ok((lane, None)) => {
                    ended += 1;
                    idle.push(lane);
                    continue;
                }
                Err(Error::Stopped) => {
                    stopped = true;
                    break;
                }
                Err(error) => return Err(error),
            };
            steps += shown.steps;
            let seconds = crew.now() - start;
            // One lane's view, since a mix of several would jump about.
            let current = (lane == 0).then(|| self.outcome(&shown, steps, seconds));
            let kept = best.take().filter(|old| old.rank <= shown.rank);
            let best = best.insert(kept.unwrap_or(shown));
            let fraction = if self.steps.is_some() {
                ended as f64 / searches as f64
            } else {
                seconds / self.time
            };
            let best = &self.outcome(best, steps, seconds);
            report(Progress { best, current: current.as_ref(), fraction: Some(fraction.min(1.0)) });
        }
        Ok(Outcome { stopped, ..self.outcome(&best.ok_or(Error::Stopped)?, steps, 0.0) })
    }

    fn outcome(&self, shown: &Shown, steps: u64, seconds: f64) -> Outcome {
        let mut outcome = Outcome { recipe: self.recipe.clone(), seconds, ..shown.outcome.clone() };
        outcome.selection.iter_mut().for_each(|selection| selection.evaluations = steps);
        outcome
    }
}
