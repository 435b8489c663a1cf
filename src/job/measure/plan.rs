//! Which work comes next in a measurement, and what the work so far has proven.
//!
//! `branch` and `auto` share their time between the exact search and one for upper bounds, since the
//! first goes depth first and says little until it ends. `auto` also climbs to worse boxes.

use super::task::Action;
use crate::discrepancy::branch::{self, Cell};
use crate::discrepancy::{Method, threshold};
use crate::job::checkpoint::{Checkpoint, Searches};
use crate::job::outcome::Outcome;

/// For d = 1, 2, …: up to this many points DEM is as quick as `branch` on the most even sets.
const DEM_SIZES: [usize; 4] = [usize::MAX, 1800, 250, 50];
/// From this many expected seconds on, an exact value is unlikely.
const OUT_OF_REACH: f64 = 45.0;

/// The exact search has the first seconds to itself, since most sets need no more.
const HEAD_START: f64 = 0.03;

/// What a task is for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    /// A method that runs in one piece, or one of `ta`'s walks.
    Whole,
    Exact,
    UpperBound,
    Climb,
}

pub(super) struct Assignment {
    pub(super) purpose: Purpose,
    pub(super) action: Action,
    pub(super) floor: f64,
    pub(super) slice: Option<f64>,
}

pub(super) struct Plan {
    /// The method that runs, which is never `Auto`.
    pub(super) method: Method,
    climbs: bool,
    seed: u64,
    /// Whether an exact value is likely.
    is_in_reach: bool,
    lanes: usize,
    /// Climbs under way.
    climbing: usize,
    searches: Searches,
    /// No search can begin with fewer seconds left than this.
    node_seconds: f64,
    has_searched: bool,
    /// No box is worse than both this and the worst one found.
    pub(super) upper: f64,
    /// Lane seconds spent in all, on upper bounds and on climbs.
    spent: f64,
    spent_on_upper_bound: f64,
    spent_on_climbs: f64,
}

impl Plan {
    /// Goes on from what is `known` of a set.
    pub(super) fn new(known: &Outcome, requested: Method, seed: u64, lanes: usize) -> Self {
        let Outcome { points, measurement, checkpoint, .. } = known;
        let (n, dimension) = (points.len(), points.dimension());
        let method = match requested {
            Method::Auto if DEM_SIZES.get(dimension - 1).is_some_and(|&most| n <= most) => {
                Method::Dem
            }
            Method::Auto => Method::Branch,
            method => method,
        };
        Self {
            method,
            climbs: requested == Method::Auto,
            seed,
            is_in_reach: branch::expected_seconds(dimension, n) < OUT_OF_REACH,
            lanes,
            climbing: 0,
            searches: Searches::resume(checkpoint, points, measurement.value()),
            node_seconds: branch::node_seconds(dimension, n),
            has_searched: false,
            upper: measurement.upper,
            spent: 0.0,
            spent_on_upper_bound: 0.0,
            spent_on_climbs: 0.0,
        }
    }

    /// The share of `ta`'s walks that have been handed out.
    pub(super) fn fraction(&self) -> Option<f64> {
        (self.method == Method::Ta)
            .then(|| self.searches.tasks as f64 / (2 * threshold::TRIALS + 1) as f64)
    }

    /// The seconds that a search or a climb gets. Short at first, so that the work spreads at once.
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
    pub(super) fn next(
        &mut self,
        lane: usize,
        worst: f64,
        remaining: Option<f64>,
        lateness: f64,
    ) -> Option<Assignment> {
        let (seed, number) = (self.seed, self.searches.tasks);
        let whole = |action| (Purpose::Whole, action, worst);
        let (purpose, action, floor) = match self.method {
            Method::Grid => (number == 0).then(|| whole(Action::Grid)),
            Method::Dem => (number == 0).then(|| whole(Action::Dem)),
            Method::Ta => {
                (number < 2 * threshold::TRIALS).then(|| whole(Action::Walk { seed, number }))
            }
            _ if self.upper <= worst => None,
            _ if remaining.is_none_or(|left| left > self.node_seconds) => {
                self.next_slice(lane, worst, lateness)
            }
            // Too late for a node, but a lane's first search also brings the bound from the axes.
            _ if self.has_searched => None,
            _ => self.next_exact(lane, worst),
        }?;
        self.searches.tasks += 1;
        Some(Assignment {
            purpose,
            action,
            floor,
            slice: (purpose != Purpose::Whole).then(|| self.slice()),
        })
    }

    fn next_slice(
        &mut self,
        lane: usize,
        worst: f64,
        lateness: f64,
    ) -> Option<(Purpose, Action, f64)> {
        // As the end nears without an exact value, a tight interval becomes the better bet.
        let least_share = if self.is_in_reach { 0.04 } else { 0.35 };
        let share = f64::min(least_share + 0.45 * lateness * lateness, 0.49);
        let is_owed = |spent: f64| spent < share * (self.spent - HEAD_START);
        let lacks_witness = !self.is_in_reach && self.searches.tasks == 0;
        let climb_is_owed = is_owed(self.spent_on_climbs + self.climbing as f64 * self.slice());
        if self.climbs && (lacks_witness || climb_is_owed) {
            self.climbing += 1;
            return Some((
                Purpose::Climb,
                Action::Climb { seed: self.seed, number: self.searches.tasks },
                worst,
            ));
        }
        if is_owed(self.spent_on_upper_bound)
            && let Some((cells, floor)) = self.searches.upper_bound.lend(lane, worst, self.upper)
        {
            return Some((Purpose::UpperBound, Action::Search(cells), floor));
        }
        self.next_exact(lane, worst)
    }

    fn next_exact(&mut self, lane: usize, worst: f64) -> Option<(Purpose, Action, f64)> {
        self.has_searched = true;
        let cells = self.searches.exact.lend(lane, self.lanes)?;
        Some((Purpose::Exact, Action::Search(cells), worst))
    }

    /// Where a later measurement can go on from.
    pub(super) fn checkpoint(&self, worst: f64) -> Checkpoint {
        let is_unfinished = self.method == Method::Branch && self.upper > worst;
        if is_unfinished { self.searches.checkpoint(worst) } else { Checkpoint::default() }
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
            Purpose::Climb => {
                self.spent_on_climbs += seconds;
                self.climbing -= 1;
                1.0
            }
            Purpose::Exact => {
                self.searches.exact.take_back(lane, left);
                self.searches.exact.bound()
            }
            Purpose::UpperBound => {
                self.spent_on_upper_bound += seconds;
                self.searches.upper_bound.take_back(lane, seconds, left)
            }
        };
        self.upper = self.upper.min(bound);
    }
}
