//! A lane's part in a measurement.

use std::cell::{Cell as Shared, RefCell};

use serde::{Deserialize, Serialize};

use crate::discrepancy::branch::{self, Branch, Cell};
use crate::discrepancy::ceiling::{self, Ceiling};
use crate::discrepancy::ranked::{Corner, Ranked};
use crate::discrepancy::{Stop, Witness, ascent, dem, grid, threshold};
use crate::job::checkpoint::Batch;
use crate::job::clock::{Clock, Timer};
use crate::job::lane::{Cache, Work};
use crate::points::PointSet;
use crate::rng::Rng;

/// So few are sorted without a look at the clock, lest a lane that stalls for a moment leave a small
/// set unmeasured.
const FEW_COORDINATES: usize = 1000;

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct MeasureTask {
    /// The set, if this is the lane's first task on it.
    pub(super) points: Option<PointSet>,
    pub(super) action: Action,
    /// Only boxes worse than this are of interest.
    pub(super) cutoff: f64,
    /// The seconds after which the work is handed back, finished or not.
    pub(super) slice: Option<f64>,
    /// The seconds left to the whole job.
    pub(super) remaining: Option<f64>,
}

#[derive(Debug, Serialize, Deserialize)]
pub(super) enum Action {
    Grid,
    Dem,
    Walk { seed: u64, number: u64 },
    Climb { seed: u64, number: u64 },
    Search(Batch),
    Pairs,
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) enum MeasureReply {
    Found(Witness),
    Bounded(Ceiling),
    /// The task is over. It hands back the cells it did not search.
    Done {
        finished: bool,
        left: Vec<Cell>,
        seconds: f64,
    },
}

impl Work for MeasureTask {
    type Reply = MeasureReply;

    fn work(self, cache: &mut Cache, clock: &dyn Clock, reply: &mut dyn FnMut(MeasureReply)) {
        cache.get::<Prepared>().work(self, clock, reply);
    }
}

/// The set that a lane is measuring, kept from task to task.
#[derive(Default)]
struct Prepared {
    points: Option<PointSet>,
    ranked: Option<Ranked>,
    /// Whether the job has had the bound from the axes.
    has_sent_ceiling: bool,
    branch: Branch,
}

impl Prepared {
    fn work(
        &mut self,
        mut task: MeasureTask,
        clock: &dyn Clock,
        reply: &mut dyn FnMut(MeasureReply),
    ) {
        if let Some(points) = task.points.take() {
            *self = Self { points: Some(points), ..Self::default() };
        }
        let Some(points) = &self.points else { return };
        let needs_ranks = self.ranked.is_none() && !matches!(task.action, Action::Grid);
        if needs_ranks && points.coords().len() <= FEW_COORDINATES {
            self.ranked = Some(Ranked::new(points));
        } else if needs_ranks {
            let timer = Timer::new(clock);
            self.ranked = Ranked::unless_stopped(points, &|| timer.is_over(task.remaining));
            task.remaining = task.remaining.map(|remaining| remaining - timer.elapsed());
        }
        let seconds = [task.slice, task.remaining].into_iter().flatten().reduce(f64::min);
        let (timer, reply) = (Timer::new(clock), RefCell::new(reply));
        // Recounting a box takes a pass over the set, so it waits until the box is sent.
        let (unsent_corner, unsent_witness) = (Shared::new(None), Shared::new(None));
        let send = || {
            let recounted = unsent_corner.take().zip(self.ranked.as_ref());
            let recounted = recounted.map(|(corner, ranked)| ranked.witness(points, &corner));
            if let Some(witness) = unsent_witness.take().or(recounted) {
                reply.borrow_mut()(MeasureReply::Found(witness));
            }
        };
        let stop: Stop = &|| {
            if timer.report_is_due() {
                send();
            }
            timer.is_over(seconds)
        };
        let mut cutoff = task.cutoff;
        let mut keep = |corner: Corner| {
            if corner.value > cutoff {
                cutoff = corner.value;
                unsent_corner.set(Some(corner));
            }
            cutoff
        };
        let mut left = Vec::new();
        let finished = match (task.action, &self.ranked) {
            (Action::Grid, _) => {
                grid::search(points, &mut |found| unsent_witness.set(Some(found)), stop)
            }
            (Action::Search(Batch { cells, pieces }), ranked) => {
                left = cells;
                if let Some(ranked) = ranked {
                    let mut polish = |corner| keep(ascent::polish(ranked, corner));
                    // A node cannot be interrupted, so none may begin too near the end.
                    let node_seconds = branch::node_seconds(points.dimension(), points.len());
                    let is_late = || timer.is_over(task.remaining.map(|left| left - node_seconds));
                    if !is_late() {
                        let stop = || stop() || is_late();
                        let (branch, cutoff) = (&mut self.branch, task.cutoff);
                        match pieces {
                            Some(pieces) => {
                                branch.divide(ranked, &mut left, pieces, cutoff, &mut polish, &stop)
                            }
                            None => branch.search(ranked, &mut left, cutoff, &mut polish, &stop),
                        }
                    }
                    if !left.is_empty() && !std::mem::replace(&mut self.has_sent_ceiling, true) {
                        reply.borrow_mut()(MeasureReply::Bounded(ceiling::from_axes(ranked)));
                    }
                }
                left.is_empty()
            }
            (_, None) => false,
            (Action::Pairs, Some(ranked)) => {
                let found = ceiling::from_pairs(ranked, stop);
                found.inspect(|&it| reply.borrow_mut()(MeasureReply::Bounded(it))).is_some()
            }
            (Action::Dem, Some(ranked)) => dem::search(ranked, task.cutoff, &mut keep, stop),
            (Action::Walk { seed, number }, Some(ranked)) => {
                let rng = &mut Rng::new(seed, number);
                threshold::walk(
                    ranked,
                    number.is_multiple_of(2),
                    threshold::STEPS,
                    rng,
                    &mut keep,
                    stop,
                );
                !stop()
            }
            (Action::Climb { seed, number }, Some(ranked)) => {
                ascent::climb_repeatedly(ranked, &mut Rng::new(seed, number), &mut keep, stop);
                false
            }
        };
        send();
        reply.borrow_mut()(MeasureReply::Done { finished, left, seconds: timer.elapsed() });
    }
}
