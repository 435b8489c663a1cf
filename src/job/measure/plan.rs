//! Which work comes next in a measurement, and what the work so far has proven.
//!
//! `branch` and `auto` share their time between the exact search and a [`Ladder`] of upper bounds,
//! since the first goes depth first and says little until it ends. `auto` also hunts for a worse box.

use super::Measure;
use super::desk::Work;
use super::frontier::Frontier;
use super::ladder::Ladder;
use crate::discrepancy::branch::{self, Cell};
use crate::discrepancy::{Method, threshold};

/// For d = 1, 2, …: up to this many points DEM is as quick as `branch` on the most even sets.
const DEM_SIZES: [usize; 4] = [usize::MAX, 1800, 250, 50];
/// From this hardness on, an exact value is unlikely.
const OUT_OF_REACH: f64 = 55.0;

/// The exact search has the first seconds to itself, since most sets need no more.
const HEAD_START: f64 = 0.03;

/// What a task is for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    /// A method that runs in one piece, or one of `ta`'s walks.
    Whole,
    Exact,
    Rung,
    Hunt,
}

pub(super) struct Assignment {
    pub(super) purpose: Purpose,
    pub(super) work: Work,
    pub(super) floor: f64,
    pub(super) slice: Option<f64>,
}

pub(super) struct Plan {
    /// The method that runs, which is never `Auto`.
    pub(super) method: Method,
    hunts: bool,
    seed: u64,
    /// Whether an exact value is likely.
    is_in_reach: bool,
    lanes: usize,
    /// Hunts under way.
    hunting: usize,
    tasks: u64,
    exact: Frontier,
    ladder: Ladder,
    /// No box is worse than both this and the worst one found.
    pub(super) upper: f64,
    /// Lane seconds spent in all, on rungs and on hunts.
    spent: f64,
    spent_on_rungs: f64,
    spent_on_hunts: f64,
}

impl Plan {
    pub(super) fn new(request: &Measure, lanes: usize) -> Self {
        let (n, dimension) = (request.points.len(), request.points.dimension());
        let method = match request.method {
            Method::Auto if DEM_SIZES.get(dimension - 1).is_some_and(|&most| n <= most) => {
                Method::Dem
            }
            Method::Auto => Method::Branch,
            method => method,
        };
        let everything = Cell::everything(dimension, n);
        Self {
            method,
            hunts: request.method == Method::Auto,
            seed: request.seed,
            exact: Frontier::new(everything.clone()),
            is_in_reach: branch::hardness(dimension, n) < OUT_OF_REACH,
            lanes,
            hunting: 0,
            tasks: 0,
            ladder: Ladder::new(everything),
            upper: 1.0,
            spent: 0.0,
            spent_on_rungs: 0.0,
            spent_on_hunts: 0.0,
        }
    }

    /// The share of `ta`'s walks that have been handed out.
    pub(super) fn fraction(&self) -> Option<f64> {
        (self.method == Method::Ta).then(|| self.tasks as f64 / (2 * threshold::TRIALS + 1) as f64)
    }

    /// The seconds that a search or a hunt gets. Short at first, so that the work spreads at once.
    fn slice(&self) -> f64 {
        (self.spent / 16.0).clamp(0.004, 0.05)
    }

    /// How many tasks a lane may hold. A second one keeps it busy while its reply travels, but starts
    /// late and from an older floor, which matters at the beginning and near the time limit.
    pub(super) fn tasks_per_lane(&self, remaining: Option<f64>) -> usize {
        let is_midway =
            self.spent > HEAD_START && remaining.is_none_or(|left| left > 6.0 * self.slice());
        if self.method == Method::Branch && is_midway && self.is_in_reach { 2 } else { 1 }
    }

    /// Work for a lane. `lateness` is the part of the time limit that is used.
    pub(super) fn next(&mut self, lane: usize, worst: f64, lateness: f64) -> Option<Assignment> {
        let (seed, number) = (self.seed, self.tasks);
        let whole = |work| (Purpose::Whole, work, worst);
        let (purpose, work, floor) = match self.method {
            Method::Grid => (number == 0).then(|| whole(Work::Grid)),
            Method::Dem => (number == 0).then(|| whole(Work::Dem)),
            Method::Ta => {
                (number < 2 * threshold::TRIALS).then(|| whole(Work::Walk { seed, number }))
            }
            _ => self.next_slice(lane, worst, lateness),
        }?;
        self.tasks += 1;
        Some(Assignment {
            purpose,
            work,
            floor,
            slice: (purpose != Purpose::Whole).then(|| self.slice()),
        })
    }

    fn next_slice(
        &mut self,
        lane: usize,
        worst: f64,
        lateness: f64,
    ) -> Option<(Purpose, Work, f64)> {
        if self.upper <= worst {
            return None;
        }
        // As the end nears without an exact value, a tight interval becomes the better bet.
        let least_share = if self.is_in_reach { 0.04 } else { 0.35 };
        let share = f64::min(least_share + 0.45 * lateness * lateness, 0.49);
        let is_owed = |spent: f64| spent < share * (self.spent - HEAD_START);
        let lacks_witness = !self.is_in_reach && self.tasks == 0;
        let hunt_is_owed = is_owed(self.spent_on_hunts + self.hunting as f64 * self.slice());
        if self.hunts && (lacks_witness || hunt_is_owed) {
            self.hunting += 1;
            return Some((
                Purpose::Hunt,
                Work::Hunt { seed: self.seed, number: self.tasks },
                worst,
            ));
        }
        if is_owed(self.spent_on_rungs)
            && let Some((work, floor)) = self.ladder.lend(lane, worst, self.upper)
        {
            return Some((Purpose::Rung, work, floor));
        }
        let parts = self.lanes;
        self.exact.has_waiting().then(|| (Purpose::Exact, self.exact.lend(lane, parts), worst))
    }

    /// Takes note of a task that is over.
    pub(super) fn record(
        &mut self,
        lane: usize,
        purpose: Purpose,
        seconds: f64,
        finished: bool,
        left: Vec<Cell>,
    ) {
        self.spent += seconds;
        let bound = match purpose {
            Purpose::Whole if finished && self.method != Method::Ta => 0.0,
            Purpose::Whole => 1.0,
            Purpose::Hunt => {
                self.spent_on_hunts += seconds;
                self.hunting -= 1;
                1.0
            }
            Purpose::Exact => {
                self.exact.take_back(lane, left);
                self.exact.bound()
            }
            Purpose::Rung => {
                self.spent_on_rungs += seconds;
                self.ladder.take_back(lane, seconds, left)
            }
        };
        self.upper = self.upper.min(bound);
    }
}
