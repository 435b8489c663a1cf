//! Sharing a time limit between finding a set and measuring it.

use super::crew::Crew;
use super::measure;
use super::outcome::{Outcome, Progress};
use crate::discrepancy::branch;
use crate::error::Error;

/// The time of a request that has no limit.
pub(super) const NO_LIMIT: f64 = f64::MAX;
/// The shares of the time kept for measuring: at least, if no exact value is in reach, and at most.
pub(super) const LEAST_SHARE: f64 = 0.02;
const INTERVAL_SHARE: f64 = 0.15;
const MOST_SHARE: f64 = 0.56;
/// The share of the measuring that stakes all on an exact value, where one may be in reach.
const EXACT_SHARE: f64 = 0.9;
/// Seconds for measuring without a limit, and after counted steps if no exact value is in reach.
const USUAL_SECONDS: f64 = 10.0;
const INTERVAL_SECONDS: f64 = 1.0;
const BRIEF_SECONDS: f64 = 0.4;

/// A tuned set has many boxes that nearly tie. It takes from so many to so many times as long to
/// measure as a Sobol' set.
pub(super) type Slowdown = [f64; 2];

pub(super) struct Split {
    time: f64,
    /// The seconds at the end that are kept for measuring.
    pub(super) kept: f64,
    /// Measuring gets no more than this, however much time is left.
    most: f64,
    /// The least seconds that an exact value may take.
    least: f64,
}

impl Split {
    pub(super) const STAR: Slowdown = [3.0, 600.0];
    /// The search in the square proves its own value, and only has to place the points.
    pub(super) const SQUARE: Slowdown = [0.0, 8.0];
    pub(super) const BALANCED: Slowdown = [20.0, 120.0];
    /// For subsets and moved points.
    pub(super) const IMPROVED: Slowdown = [3.0, 40.0];

    pub(super) fn new(d: usize, n: usize, lanes: usize, time: f64, slowdown: Slowdown) -> Self {
        let [least, most] = slowdown.map(|it| it * branch::expected_seconds(d, n) / lanes as f64);
        let kept = match least <= MOST_SHARE * time {
            true => most.clamp(LEAST_SHARE * time, MOST_SHARE * time),
            false => INTERVAL_SHARE * time,
        };
        Self { time, kept, most: if time == NO_LIMIT { USUAL_SECONDS } else { time }, least }
    }

    /// For a search that ends by its steps, whose time is a limit and not a wish.
    pub(super) fn counted(self) -> Self {
        let is_in_reach = self.least <= MOST_SHARE * USUAL_SECONDS;
        Self { most: if is_in_reach { USUAL_SECONDS } else { INTERVAL_SECONDS }, ..self }
    }

    /// The same, where the star discrepancy in the cube is not what the set is for.
    pub(super) fn brief(self) -> Self {
        Self { most: BRIEF_SECONDS, ..self }
    }

    /// Measures the set in what is left after `spent` seconds, unless it is exact or was stopped.
    pub(super) async fn finish(
        &self,
        found: &Outcome,
        spent: f64,
        crew: &mut impl Crew,
        report: &mut dyn FnMut(Progress),
    ) -> Result<Outcome, Error> {
        let found = Outcome { seconds: spent, ..found.clone() };
        if found.stopped || found.measurement.is_exact() {
            return Ok(found);
        }
        let seconds = (self.time - spent).min(self.most).max(0.01);
        let share = if self.least <= seconds { EXACT_SHARE } else { 0.0 };
        let mut relay = |progress: Progress| {
            let fraction = Some((progress.best.seconds / (spent + seconds)).min(1.0));
            report(Progress { fraction, ..progress });
        };
        measure::longer_for_exact(&found, seconds, share, crew, &mut relay).await
    }
}
