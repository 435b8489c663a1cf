//! Annealing: as many coolings as a budget affords, each from a new start.

use super::budget::{Found, Schedule};
use crate::discrepancy::Stop;
use crate::rng::Rng;

/// A search ends after this many coolings, whatever is left of its budget.
const MOST_COOLINGS: u64 = 24;

/// The size of a problem's rounds, which are the pieces that its work comes in.
pub(crate) struct Rounds {
    pub(crate) steps: u64,
    /// Roughly how long one takes. Plans use this instead of a clock, so that they repeat.
    pub(crate) seconds: f64,
    /// Past this many, a second cooling gains more than a slower one. It is 0 if there is no choice.
    pub(crate) per_cooling: u64,
}

impl Rounds {
    /// The steps of as many whole rounds as take about that long.
    pub(crate) fn steps_in(&self, seconds: f64) -> u64 {
        (seconds / self.seconds).ceil() as u64 * self.steps
    }

    /// The seconds that so many steps usually take, in whole rounds.
    pub(crate) fn effort(&self, steps: u64) -> f64 {
        steps.div_ceil(self.steps) as f64 * self.seconds
    }
}

pub(crate) trait Problem {
    fn rounds(&self) -> Rounds;

    /// A start for a cooling that will have about that many rounds.
    fn start(&self, rounds: u64, rng: &mut Rng, stop: Stop) -> Box<dyn Cooling + '_>;
}

pub(crate) trait Cooling {
    /// `progress` runs from 0 to 1 over the cooling.
    fn round(&mut self, progress: f64, rng: &mut Rng, stop: Stop);

    /// Roughly how long it takes to make the final [`Found`].
    fn closing_seconds(&self) -> f64 {
        0.0
    }

    /// The set to give if the cooling ends here. Stopping it gives a whole set all the same.
    fn found(&self, is_final: bool, stop: Stop) -> Found;
}

/// It falls by the same factor for each equal step of progress.
pub(crate) fn temperature(hot: f64, cold: f64, progress: f64) -> f64 {
    hot * libm::pow(cold / hot, progress)
}

/// Anneals until the time `end`, and hands each cooling's set to `finish`. There is always one.
pub(crate) fn run(
    problem: &dyn Problem,
    schedule: &Schedule,
    end: f64,
    rng: &mut Rng,
    finish: &mut dyn FnMut(Found),
) {
    let rounds = problem.rounds();
    let affordable = ((end - schedule.now()) / rounds.seconds).round().max(1.0) as u64;
    let planned = affordable.min(2 * MOST_COOLINGS * rounds.per_cooling);
    let coolings = (planned / rounds.per_cooling.max(1)).clamp(1, MOST_COOLINGS);
    let length = planned / coolings;
    for left in (1..=coolings).rev() {
        if left < coolings && schedule.is_late(end) {
            return;
        }
        let start = schedule.now();
        // Where the clock sets the pace, rounds end a cooling only on a quick machine.
        let (most, span) = match schedule.is_counted() {
            true => (length, f64::INFINITY),
            false => (2 * rounds.per_cooling, (end - start).max(0.0) / left as f64),
        };
        let mut cooling = problem.start(length, rng, &|| schedule.is_late(start + span));
        let closing = start + span - cooling.closing_seconds().min(span / 3.0);
        for progress in schedule.stage(most, rounds.seconds, closing) {
            schedule.preview(|stop| cooling.found(false, stop));
            cooling.round(progress, rng, &|| schedule.is_late(closing));
        }
        finish(cooling.found(true, &|| schedule.is_late(end)));
    }
}
