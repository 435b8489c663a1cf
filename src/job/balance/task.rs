//! A lane's part in a balanced set: one whole search.

use serde::{Deserialize, Serialize};

use crate::design::balanced::{self, Budget, Choice, Found, Layout, Problem};
use crate::job::clock::{Clock, Timer};
use crate::job::lane::{Cache, Work};
use crate::job::measure::{self, Measure};
use crate::job::outcome::{Outcome, Selection};
use crate::rng::Rng;

/// The most time for a first measurement of each set, which is what a stopped job ends on.
const MEASURE_SECONDS: f64 = 0.03;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(in crate::job) enum Wanted {
    Design(Layout),
    Subset(Choice),
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct BalanceTask {
    pub(super) wanted: Wanted,
    pub(super) budget: Budget,
    pub(super) seed: u64,
    /// Which of the job's searches this is.
    pub(super) number: usize,
}

/// A set of a search, measured.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Shown {
    pub(super) outcome: Outcome,
    /// Lower is better. Ties go to the earlier search, so that the order of arrival does not matter.
    pub(super) rank: (bool, f64, usize),
    /// Steps since the search's last reply.
    pub(super) steps: u64,
}

impl Work for BalanceTask {
    /// `None` is the last reply.
    type Reply = Option<Shown>;

    fn work(self, _: &mut Cache, clock: &dyn Clock, reply: &mut dyn FnMut(Self::Reply)) {
        let timer = Timer::new(clock);
        let problem: &dyn Problem = match &self.wanted {
            Wanted::Design(layout) => layout,
            Wanted::Subset(choice) => choice,
        };
        let time = MEASURE_SECONDS.min(self.budget.seconds / 100.0);
        let mut told = 0;
        let mut show = |Found { points, rows, is_final, score }, steps: u64| {
            let request = Measure { time: Some(time), ..Measure::new(points) };
            let Ok(mut outcome) = measure::here(&request, clock) else { return };
            outcome.selection = (!rows.is_empty()).then_some(Selection {
                indices: rows,
                optimal: false,
                lower_bound: None,
                evaluations: 0,
            });
            let steps = steps - std::mem::replace(&mut told, steps);
            reply(Some(Shown { outcome, rank: (!is_final, score, self.number), steps }));
        };
        let seconds = || if clock.stopped() { f64::INFINITY } else { timer.elapsed() };
        balanced::run(
            problem,
            self.budget,
            Rng::new(self.seed, self.number as u64),
            &seconds,
            &mut show,
        );
        reply(None);
    }
}
