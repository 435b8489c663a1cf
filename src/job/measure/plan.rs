//! Which work comes next in a measurement, and what the work so far has proven.
//!
//! `branch` and `auto` run two searches side by side. The exact one prunes at the worst box found.
//! It goes depth first, so it says little until it ends. The other, the *rung*, prunes at a higher
//! level. That is far quicker, and proves the level to be an upper bound; then the next rung is set
//! lower. `auto` also gives time to hunts for a worse box.

use super::Measure;
use super::desk::Work;
use crate::discrepancy::branch::Cell;
use crate::discrepancy::{Method, threshold};

/// Each rung leaves this part of the gap between the bounds.
const RUNG_RATIO: f64 = 0.8;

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

/// The cells of one search.
#[derive(Default)]
struct Frontier {
    waiting: Vec<Cell>,
    /// For each lane at work on some, their largest bound.
    lent: Vec<(usize, f64)>,
}

impl Frontier {
    /// Lends a part of the cells. Every other one, since a stack has its large cells at one end.
    fn lend(&mut self, lane: usize, idle_lanes: usize) -> Work {
        let mut turn = 0..;
        let is_taken =
            |_: &mut Cell| turn.next().is_some_and(|turn: usize| turn.is_multiple_of(idle_lanes));
        let cells: Vec<Cell> = self.waiting.extract_if(.., is_taken).collect();
        self.lent.push((lane, cells.iter().map(|cell| cell.bound).fold(0.0, f64::max)));
        Work::Search(cells)
    }

    fn take_back(&mut self, lane: usize, cells: Vec<Cell>) {
        self.lent.retain(|lent| lent.0 != lane);
        self.waiting.extend(cells);
    }

    fn bound(&self) -> f64 {
        let lent = self.lent.iter().map(|lent| lent.1);
        self.waiting.iter().map(|cell| cell.bound).chain(lent).fold(0.0, f64::max)
    }

    fn is_done(&self) -> bool {
        self.waiting.is_empty() && self.lent.is_empty()
    }
}

pub(super) struct Plan {
    /// The method that runs, which is never `Auto`.
    pub(super) method: Method,
    hunts: bool,
    seed: u64,
    everything: Vec<Cell>,
    tasks: u64,
    exact: Frontier,
    rung: Frontier,
    level: f64,
    /// No box is worse than both this and the worst one found.
    pub(super) upper: f64,
    /// Lane seconds spent in all, on rungs and on hunts.
    spent: f64,
    spent_on_rungs: f64,
    spent_on_hunts: f64,
}

impl Plan {
    pub(super) fn new(request: &Measure) -> Self {
        let (n, dimension) = (request.points.len(), request.points.dimension());
        let method = match request.method {
            Method::Auto if dimension == 1 || (dimension == 2 && n <= 1500) => Method::Dem,
            Method::Auto => Method::Branch,
            method => method,
        };
        let everything = Cell::everything(dimension, n);
        Self {
            method,
            hunts: request.method == Method::Auto,
            seed: request.seed,
            exact: Frontier { waiting: everything.clone(), lent: Vec::new() },
            everything,
            tasks: 0,
            rung: Frontier::default(),
            level: 1.0,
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

    /// Work for a lane, which is one of `idle_lanes`. `lateness` is the part of the time limit used.
    pub(super) fn next(
        &mut self,
        lane: usize,
        idle_lanes: usize,
        worst: f64,
        lateness: f64,
    ) -> Option<Assignment> {
        let (seed, number) = (self.seed, self.tasks);
        let whole = |work| Assignment { purpose: Purpose::Whole, work, floor: worst, slice: None };
        let assignment = match self.method {
            Method::Grid => (number == 0).then(|| whole(Work::Grid)),
            Method::Dem => (number == 0).then(|| whole(Work::Dem)),
            Method::Ta => {
                (number < 2 * threshold::TRIALS).then(|| whole(Work::Walk { seed, number }))
            }
            _ => self.next_slice(lane, idle_lanes, worst, lateness),
        };
        self.tasks += u64::from(assignment.is_some());
        assignment
    }

    fn next_slice(
        &mut self,
        lane: usize,
        idle_lanes: usize,
        worst: f64,
        lateness: f64,
    ) -> Option<Assignment> {
        if self.upper <= worst {
            return None;
        }
        // Short at first, so that the work spreads over the lanes at once.
        let slice = (self.spent / 16.0).clamp(0.004, 0.05);
        // As the end nears without an exact value, a tight interval becomes the better bet.
        let share = 0.04 + 0.4 * lateness * lateness;
        let is_owed = |spent: f64| spent < share * (self.spent - HEAD_START);
        let assign =
            |purpose, work, floor| Some(Assignment { purpose, work, floor, slice: Some(slice) });
        if self.hunts && is_owed(self.spent_on_hunts) {
            self.spent_on_hunts += slice;
            return assign(
                Purpose::Hunt,
                Work::Hunt { seed: self.seed, number: self.tasks },
                worst,
            );
        }
        if is_owed(self.spent_on_rungs) {
            if self.rung.is_done() {
                self.level = worst + RUNG_RATIO * (self.upper - worst);
                self.rung.waiting.clone_from(&self.everything);
            }
            if !self.rung.waiting.is_empty() {
                return assign(Purpose::Rung, self.rung.lend(lane, 1), self.level.max(worst));
            }
        }
        if self.exact.waiting.is_empty() {
            return None;
        }
        assign(Purpose::Exact, self.exact.lend(lane, idle_lanes), worst)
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
            Purpose::Whole | Purpose::Hunt => 1.0,
            Purpose::Exact => {
                self.exact.take_back(lane, left);
                self.exact.bound()
            }
            Purpose::Rung => {
                self.spent_on_rungs += seconds;
                self.rung.take_back(lane, left);
                self.rung.bound().max(self.level)
            }
        };
        self.upper = self.upper.min(bound);
    }
}
