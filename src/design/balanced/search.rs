//! Spending a budget on annealing, for a design or for a subset.

use serde::{Deserialize, Serialize};

use crate::discrepancy::Stop;
use crate::points::PointSet;
use crate::rng::Rng;

/// A search ends after this many coolings, whatever is left of its budget.
const MOST_COOLINGS: u64 = 24;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Budget {
    /// Swaps to try. If the seconds last, the result then depends on no clock.
    pub(crate) steps: Option<u64>,
    pub(crate) seconds: f64,
}

/// A set that a search has reached.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Found {
    pub(crate) points: PointSet,
    /// For a subset, its rows, ascending.
    pub(crate) rows: Vec<usize>,
    /// Whether its cooling is over.
    pub(crate) is_final: bool,
    /// Lower is better. Final scores compare only with each other.
    pub(crate) score: f64,
}

/// The size of a problem's rounds, which are the pieces that its work comes in.
pub(crate) struct Rounds {
    pub(crate) steps: u64,
    /// Roughly how long one takes. Plans use this instead of a clock, so that they repeat.
    pub(crate) seconds: f64,
    /// Past this many, a second cooling gains more than a slower one. It is 0 if there is no choice.
    pub(crate) per_cooling: u64,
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

/// Shows the set now and then, in a tenth of the time at most, and at the end of each cooling with
/// the steps taken. `seconds` counts from the call, and is infinite once the search is stopped.
pub(crate) fn run(
    problem: &dyn Problem,
    budget: Budget,
    mut rng: Rng,
    seconds: &dyn Fn() -> f64,
    show: &mut dyn FnMut(Found, u64),
) {
    let rounds = problem.rounds();
    let (limit, is_timed) = (budget.seconds, budget.steps.is_none());
    let by_time = (limit / rounds.seconds).ceil() as u64;
    let planned = budget.steps.map_or(by_time, |steps| steps.div_ceil(rounds.steps));
    let planned = planned.min(2 * MOST_COOLINGS * rounds.per_cooling);
    let coolings = (planned / rounds.per_cooling.max(1)).clamp(1, MOST_COOLINGS);
    let length = planned / coolings;
    // Under a time limit the clock sets the pace, and rounds end a cooling only on a quick machine.
    let most = if is_timed { 2 * rounds.per_cooling } else { length };
    let (mut steps, mut next_preview) = (0, 0.0);
    for left in (1..=coolings).rev() {
        let start = seconds();
        if left < coolings && start > limit {
            return;
        }
        let span = (limit - start).max(0.0) / if is_timed { left as f64 } else { 1.0 };
        let mut cooling = problem.start(length, &mut rng, &|| seconds() >= start + span);
        let end = start + span - cooling.closing_seconds().min(span / 3.0);
        let is_late = || seconds() >= end;
        for round in 1..=most {
            let now = seconds();
            if now >= end {
                break;
            }
            if now >= next_preview {
                let until = now + (limit / 50.0).min(0.05);
                show(cooling.found(false, &|| seconds() >= until), steps);
                next_preview = now + (10.0 * (seconds() - now)).max(0.05);
            }
            let by_time = if is_timed { (now - start) / (end - start) } else { 0.0 };
            cooling.round(by_time.max(round as f64 / most as f64), &mut rng, &is_late);
            steps += rounds.steps;
        }
        show(cooling.found(true, &|| seconds() > limit), steps);
    }
}
