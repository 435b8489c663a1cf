//! A lane's part in a sweep: one run.

use serde::{Deserialize, Serialize};

use super::inverse;
use super::run::{Run, SweepRow, Target};
use crate::error::Error;
use crate::job::checkpoint::Checkpoint;
use crate::job::clock::Clock;
use crate::job::lane::{Cache, Work};
use crate::job::outcome::Outcome;

/// A finished run.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct RunReply {
    pub(super) row: SweepRow,
    /// The set, if its discrepancy is only an interval. An outcome is sent without its checkpoint.
    pub(super) interval: Option<(Outcome, Checkpoint)>,
}

impl Work for Run {
    type Reply = Result<RunReply, Error>;

    fn work(self, _: &mut Cache, clock: &dyn Clock, reply: &mut dyn FnMut(Self::Reply)) {
        reply(self.row(clock));
    }
}

impl Run {
    fn row(&self, clock: &dyn Clock) -> Result<RunReply, Error> {
        let start = clock.now();
        let mut interval = None;
        let (k, measurement) = match self.goal {
            Target::Size(k) => {
                let outcome = self.attempt(k, clock)?;
                let (measurement, checkpoint) =
                    (outcome.measurement.clone(), outcome.checkpoint.clone());
                interval = (!measurement.is_exact()).then_some((outcome, checkpoint));
                (k, measurement)
            }
            Target::Discrepancy(epsilon) => inverse::fewest(self, epsilon, clock)?,
        };
        let row = SweepRow {
            d: self.d,
            n: self.ground.size(k),
            k,
            seed: self.seed,
            recipe: self.recipe.to_string(),
            value: measurement.value(),
            upper: measurement.upper,
            exact: measurement.is_exact(),
            seconds: clock.now() - start,
            epsilon: self.epsilon(),
        };
        Ok(RunReply { row, interval })
    }
}
