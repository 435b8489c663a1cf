//! A lane's part in a sweep: one run.

use serde::{Deserialize, Serialize};

use super::inverse;
use super::recipe::Recipe;
use super::run::{Run, SweepRow, Target};
use crate::error::Error;
use crate::guarantee::Guarantee;
use crate::job::checkpoint::Checkpoint;
use crate::job::clock::Clock;
use crate::job::lane::{Cache, Work};
use crate::job::outcome::Outcome;

/// A finished run.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct RunReply {
    pub(super) row: SweepRow,
    /// The set, if it has the fewest points or its discrepancy is only an interval. An outcome is sent without its checkpoint.
    pub(super) set: Option<(Outcome, Checkpoint)>,
}

impl Work for Run {
    type Reply = Result<RunReply, Error>;

    fn work(self, _: &mut Cache, clock: &dyn Clock, reply: &mut dyn FnMut(Self::Reply)) {
        reply(self.carry_out(clock));
    }
}

impl Run {
    fn carry_out(&self, clock: &dyn Clock) -> Result<RunReply, Error> {
        let start = clock.now();
        let outcome = match self.goal {
            Target::Size(k) => self.attempt(k, clock)?,
            Target::Discrepancy(epsilon) if self.recipe == Recipe::Guarantee => {
                let (k, seconds) = (Guarantee::fewest(self.d, epsilon)?.n, clock.now() - start);
                return Ok(RunReply {
                    row: self.row(k, [0.0, epsilon], false, seconds),
                    set: None,
                });
            }
            Target::Discrepancy(epsilon) => inverse::fewest(self, epsilon, clock)?,
        };
        let (known, k) = (&outcome.measurement, outcome.points.len());
        let row = self.row(k, [known.value(), known.upper], known.is_exact(), clock.now() - start);
        let is_wanted = if self.epsilon().is_some() { row.is_reached() } else { !row.exact };
        let checkpoint = outcome.checkpoint.clone();
        Ok(RunReply { row, set: is_wanted.then_some((outcome, checkpoint)) })
    }

    fn row(&self, k: usize, [value, upper]: [f64; 2], exact: bool, seconds: f64) -> SweepRow {
        let (d, n, seed, recipe) =
            (self.d, self.ground.size(k), self.seed, self.recipe.to_string());
        SweepRow { d, n, k, seed, recipe, value, upper, exact, seconds, epsilon: self.epsilon() }
    }
}
