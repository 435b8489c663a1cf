//! A lane's part in a design: descending on the star discrepancy, and measuring the set now and then.

use serde::{Deserialize, Serialize};

use crate::job::clock::{Clock, Timer};
use crate::job::lane::{Cache, Work};
use crate::job::measure::{self, Measure};
use crate::job::outcome::Outcome;
use crate::points::PointSet;
use crate::refine::star::StarDescent;
use crate::rng::Rng;

/// The part of its time that a lane descends for, if the set is quick to measure and if it is not.
const QUICK_END: f64 = 0.97;
const SLOW_END: f64 = 0.75;

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct StarTask {
    pub(super) points: PointSet,
    pub(super) seed: u64,
    pub(super) number: usize,
    pub(super) seconds: f64,
}

impl Work for StarTask {
    /// The set as it stands, measured. `None` is the last reply.
    type Reply = Option<Outcome>;

    fn work(self, _: &mut Cache, clock: &dyn Clock, reply: &mut dyn FnMut(Self::Reply)) {
        let timer = Timer::new(clock);
        let mut descent = StarDescent::new(&self.points, Rng::new(self.seed, self.number as u64));
        let (mut end, mut next_measure) = (self.seconds * QUICK_END, 0.0);
        while !clock.stopped() {
            let now = timer.elapsed();
            if now < next_measure && now < end {
                for _ in 0..1 + 2000 / self.points.coords().len() {
                    descent.step(now / end);
                }
                continue;
            }
            let request =
                Measure { time: Some(self.seconds / 50.0), ..Measure::new(descent.points()) };
            let Ok(outcome) = measure::here(&request, clock) else { break };
            if !outcome.measurement.is_exact() {
                end = self.seconds * SLOW_END;
            }
            // Measuring gets a tenth of the time at most.
            next_measure = timer.elapsed() + (9.0 * outcome.seconds).max(0.03);
            reply(Some(outcome));
            if now >= end {
                break;
            }
        }
        reply(None);
    }
}
