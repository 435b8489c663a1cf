//! Finding a plan's worst box on a lane.

use serde::{Deserialize, Serialize};

use crate::error::Error;
use crate::job::clock::{Clock, Timer};
use crate::job::lane::{Cache, Work};
use crate::plan::{Region, Sampling, WorstBox};
use crate::points::PointSet;

/// After this long, the worst box so far will do.
const MOST_SECONDS: f64 = 0.5;
/// Enough to give a box's share to about a thousandth.
const SAMPLE: usize = 16_384;

#[derive(Debug, Serialize, Deserialize)]
pub(in crate::job) struct WorstBoxTask {
    pub(super) region: Region,
    pub(super) runs: PointSet,
    /// The rows that the runs should stand for, in place of the region.
    pub(super) table: Option<PointSet>,
}

impl Work for WorstBoxTask {
    type Reply = Result<WorstBox, Error>;

    fn work(self, _: &mut Cache, clock: &dyn Clock, reply: &mut dyn FnMut(Self::Reply)) {
        let Self { region, runs, table } = self;
        let is_estimate = table.is_none();
        let sampling = Sampling::to_judge(runs.len(), SAMPLE);
        let drawn =
            || (!region.is_box()).then(|| Ok(region.sample(sampling, &|| clock.stopped())?.points));
        reply(table.map(Ok).or_else(drawn).transpose().map(|sample| {
            let timer = Timer::new(clock);
            let stop = &|| timer.is_over(Some(MOST_SECONDS));
            match sample {
                Some(sample) => WorstBox::against(&region, &runs, &sample, is_estimate, stop),
                None => WorstBox::exact(&region, &runs, stop),
            }
        }));
    }
}
