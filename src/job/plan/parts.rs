//! Splitting a plan's runs into parts on a lane.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::design::AxisKind;
use crate::design::region::split;
use crate::discrepancy::Stop;
use crate::error::Error;
use crate::job::clock::{Clock, Timer};
use crate::job::crew::{Crew, receive, send};
use crate::job::lane::{Cache, Work};
use crate::job::outcome::Outcome;
use crate::plan::Setup;
use crate::points::PointSet;
use crate::rng::Rng;

/// The part of a time limit that is left for splitting.
pub(super) const SHARE: f64 = 0.25;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(in crate::job) struct SplitTask {
    runs: PointSet,
    axes: Vec<AxisKind>,
    sizes: Vec<usize>,
    seed: u64,
    seconds: Option<f64>,
}

impl SplitTask {
    fn parts(&self, stop: Stop) -> Vec<usize> {
        split(&self.runs, &self.axes, &self.sizes, &mut Rng::new(self.seed, 0), stop)
    }
}

impl Work for SplitTask {
    type Reply = Vec<usize>;

    fn work(self, _: &mut Cache, clock: &dyn Clock, reply: &mut dyn FnMut(Self::Reply)) {
        let timer = Timer::new(clock);
        reply(self.parts(&|| timer.is_over(self.seconds)));
    }
}

/// The outcome with its runs in the order of their parts.
pub(super) async fn in_parts(
    setup: &Setup,
    mut outcome: Outcome,
    parts: &[Range<usize>],
    crew: &mut impl Crew,
) -> Result<Outcome, Error> {
    let (Some(first), Some(last)) = (parts.first(), parts.last()) else { return Ok(outcome) };
    let task = SplitTask {
        runs: outcome.points.subset(&Vec::from_iter(first.start..last.end)),
        axes: setup.region.kinds(),
        sizes: parts.iter().map(Range::len).collect(),
        seed: setup.request.seed,
        seconds: setup.request.time.map(|time| SHARE * time),
    };
    let mut found = Err(Error::Stopped);
    if !outcome.stopped {
        send(crew, 0, task.clone());
        found = receive::<SplitTask>(crew).await;
    }
    let own = match found {
        Ok((_, own)) => own,
        Err(Error::Stopped) => {
            outcome.stopped = true;
            task.parts(&|| true)
        }
        Err(error) => return Err(error),
    };
    let mut order = Vec::from_iter(0..outcome.points.len());
    order[first.start..last.end].sort_by_key(|&run| own[run - first.start]);
    outcome.points = outcome.points.subset(&order);
    if let Some(selection) = &mut outcome.selection {
        selection.indices =
            order.iter().filter_map(|&run| selection.indices.get(run).copied()).collect();
    }
    Ok(outcome)
}
