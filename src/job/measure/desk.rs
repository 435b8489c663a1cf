//! A lane's part in a measurement.

use std::cell::{Cell as Shared, RefCell};

use serde::{Deserialize, Serialize};

use crate::discrepancy::branch::{Branch, Cell};
use crate::discrepancy::ranked::{Corner, Ranked};
use crate::discrepancy::{Stop, Witness, ascent, dem, grid, marginal, threshold};
use crate::job::Clock;
use crate::job::pace::Pace;
use crate::points::PointSet;
use crate::rng::Rng;

/// The most that a coordinate adds to the time of one node of `branch`, with fresh memory.
const SECONDS_PER_ENTRY: f64 = 2e-8;

#[derive(Debug, Serialize, Deserialize)]
pub(in crate::job) struct Task {
    /// The set, if this is the lane's first task on it.
    pub(super) points: Option<PointSet>,
    pub(super) work: Work,
    /// Only boxes worse than this are of interest.
    pub(super) floor: f64,
    /// The seconds after which the work is handed back, finished or not.
    pub(super) slice: Option<f64>,
    /// The seconds left to the whole job.
    pub(super) remaining: Option<f64>,
}

#[derive(Debug, Serialize, Deserialize)]
pub(super) enum Work {
    Grid,
    Dem,
    Walk { seed: u64, number: u64 },
    Hunt { seed: u64, number: u64 },
    Search(Vec<Cell>),
}

#[derive(Debug, Serialize, Deserialize)]
pub(in crate::job) enum Reply {
    Found(Witness),
    /// The task is over. It hands back the cells it did not search.
    Done {
        finished: bool,
        left: Vec<Cell>,
        seconds: f64,
    },
}

#[derive(Default)]
pub(in crate::job) struct Desk {
    points: Option<PointSet>,
    ranked: Option<Ranked>,
    /// A first upper bound, once a search has needed one.
    ceiling: Option<f64>,
    branch: Branch,
}

impl Desk {
    pub(in crate::job) fn work(
        &mut self,
        mut task: Task,
        clock: &dyn Clock,
        reply: &mut dyn FnMut(Reply),
    ) {
        if let Some(points) = task.points.take() {
            *self = Self { points: Some(points), ..Self::default() };
        }
        let Some(points) = &self.points else { return };
        if self.ranked.is_none() && !matches!(task.work, Work::Grid) {
            let pace = Pace::new(clock);
            self.ranked = Ranked::unless_stopped(points, &|| pace.is_over(task.remaining));
            task.remaining = task.remaining.map(|remaining| remaining - pace.elapsed());
        }
        let seconds = [task.slice, task.remaining].into_iter().flatten().reduce(f64::min);
        let (pace, reply) = (Pace::new(clock), RefCell::new(reply));
        // Recounting a box takes a pass over the set, so it waits until the box is sent.
        let (unsent_corner, unsent_witness) = (Shared::new(None), Shared::new(None));
        let send = || {
            let recounted = unsent_corner.take().zip(self.ranked.as_ref());
            let recounted = recounted.map(|(corner, ranked)| ranked.witness(points, &corner));
            if let Some(witness) = unsent_witness.take().or(recounted) {
                reply.borrow_mut()(Reply::Found(witness));
            }
        };
        let stop: Stop = &|| {
            if pace.news_is_due() {
                send();
            }
            pace.is_over(seconds)
        };
        let mut floor = task.floor;
        let mut keep = |corner: Corner| {
            if corner.value > floor {
                floor = corner.value;
                unsent_corner.set(Some(corner));
            }
            floor
        };
        let mut left = Vec::new();
        let finished = match (task.work, &self.ranked) {
            (Work::Grid, _) => {
                grid::search(points, &mut |found| unsent_witness.set(Some(found)), stop)
            }
            (Work::Search(cells), ranked) => {
                left = cells;
                if let Some(ranked) = ranked {
                    let mut polish = |corner| keep(ascent::polish(ranked, corner));
                    // A node cannot be interrupted, so none may begin too near the end.
                    let node_seconds = points.coords().len() as f64 * SECONDS_PER_ENTRY;
                    let is_late = || pace.is_over(task.remaining.map(|left| left - node_seconds));
                    if !is_late() {
                        let stop = || stop() || is_late();
                        self.branch.search(ranked, &mut left, task.floor, &mut polish, &stop);
                    }
                    for cell in &mut left {
                        let ceiling =
                            self.ceiling.get_or_insert_with(|| marginal::upper_bound(ranked));
                        cell.bound = cell.bound.min(*ceiling);
                    }
                }
                left.is_empty()
            }
            (_, None) => false,
            (Work::Dem, Some(ranked)) => dem::search(ranked, task.floor, &mut keep, stop),
            (Work::Walk { seed, number }, Some(ranked)) => {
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
            (Work::Hunt { seed, number }, Some(ranked)) => {
                ascent::hunt(ranked, &mut Rng::new(seed, number), &mut keep, stop);
                false
            }
        };
        send();
        reply.borrow_mut()(Reply::Done { finished, left, seconds: pace.elapsed() });
    }
}
