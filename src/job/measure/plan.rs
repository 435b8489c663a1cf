//! Which work comes next in a measurement, and what the work so far has proven.
//!
//! `branch` and `auto` share their time between the main search and passes for upper bounds, since
//! the first says little until it ends. `auto` also climbs to worse boxes.

use super::shares::{HEAD_START, Shares, Spent};
use super::task::Action;
use crate::discrepancy::branch::{self, Cell};
use crate::discrepancy::ceiling::{self, Ceiling};
use crate::discrepancy::{Measurement, Method, Proof, threshold};
use crate::job::checkpoint::{Checkpoint, Remaining, Searches};
use crate::job::outcome::Outcome;

/// For d = 1, 2, …: up to this many points DEM is as quick as `branch` on the most even sets.
const DEM_SIZES: [usize; 4] = [usize::MAX, 1800, 250, 50];
/// From this many expected seconds on, an exact value is unlikely.
const OUT_OF_REACH: f64 = 45.0;
/// The bound from pairs of axes is never below this, and needs so many points an axis to be of use.
const PAIRS_REACH: f64 = 0.2;
const PAIRS_POINTS: usize = 15;

/// What a task is for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    /// A method that runs in one piece, or one of `ta`'s walks.
    Whole,
    Main,
    UpperBound,
    Climb,
    Pairs,
}

pub(super) struct Assignment {
    pub(super) purpose: Purpose,
    pub(super) action: Action,
    pub(super) cutoff: f64,
    pub(super) slice: Option<f64>,
}

pub(super) struct Plan {
    /// The method that runs, which is never `Auto`.
    pub(super) method: Method,
    /// The level to prove, if that is the request.
    level: Option<f64>,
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
    /// What the bound from pairs of axes takes, while it is still to be had.
    pairs_seconds: Option<f64>,
    has_searched: bool,
    /// No box is worse than both this and the worst one found.
    pub(super) upper: f64,
    /// The worst box at the last look.
    worst: f64,
    spent: Spent,
}

impl Plan {
    /// Goes on from what is `known` of a set.
    pub(super) fn new(
        known: &Outcome,
        requested: Method,
        level: Option<f64>,
        seed: u64,
        lanes: usize,
    ) -> Self {
        let Outcome { points, measurement, checkpoint, .. } = known;
        let (n, dimension) = (points.len(), points.dimension());
        let method = match requested {
            Method::Auto if DEM_SIZES.get(dimension - 1).is_some_and(|&most| n <= most) => {
                Method::Dem
            }
            Method::Auto => Method::Branch,
            method => method,
        };
        let worst = measurement.value();
        let searches = Searches::resume(checkpoint, points, worst, level.unwrap_or(0.0));
        let pairs_may_help =
            n >= PAIRS_POINTS * dimension && level.is_none_or(|it| it > PAIRS_REACH);
        Self {
            method,
            level,
            climbs: requested == Method::Auto,
            seed,
            is_in_reach: branch::expected_seconds(dimension, n) < OUT_OF_REACH,
            lanes,
            climbing: 0,
            searches,
            node_seconds: branch::node_seconds(dimension, n),
            pairs_seconds: pairs_may_help.then(|| ceiling::seconds_for_pairs(dimension, n)),
            has_searched: false,
            upper: measurement.upper,
            worst,
            spent: Spent::default(),
        }
    }

    /// The share of `ta`'s walks that have been handed out, or of a proof that is done.
    pub(super) fn fraction(&self) -> Option<f64> {
        match self.method {
            Method::Ta => Some(self.searches.tasks as f64 / (2 * threshold::TRIALS + 1) as f64),
            _ => self.level.and(self.searches.main.fraction()),
        }
    }

    /// How a level stands. The time left is known only if it is the one that is being proven.
    pub(super) fn proof(&self, level: f64, measurement: &Measurement) -> Proof {
        let left = self.searches.main.estimate().filter(|_| self.level == Some(level));
        let lanes = self.lanes as f64;
        let fair = left.filter(|left| left.is_fair()).map(|left| left.seconds / lanes);
        Proof::new(level, measurement, fair, left.map(|left| left.least() / lanes))
    }

    fn is_settled(&self, worst: f64) -> bool {
        self.level
            .map_or(self.upper <= worst, |level| Proof::verdict(level, worst, self.upper).is_some())
    }

    /// The seconds that a search or a climb gets. Short at first, so that the work spreads at once.
    fn slice(&self) -> f64 {
        (self.spent.all / 16.0).clamp(0.004, 0.05)
    }

    /// How many tasks a lane may hold. A second one keeps it busy while its reply travels, but starts
    /// late and from an older cutoff, which matters at the beginning and near the time limit.
    pub(super) fn tasks_per_lane(&self, remaining: Option<f64>) -> usize {
        let is_midway =
            self.spent.all > HEAD_START && remaining.is_none_or(|left| left > 6.0 * self.slice());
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
        if worst > std::mem::replace(&mut self.worst, worst) {
            self.spent.climbs_to_worst = self.spent.climbs;
        }
        let (seed, number) = (self.seed, self.searches.tasks);
        let whole = |action| (Purpose::Whole, action, worst);
        let (purpose, action, cutoff) = match self.method {
            _ if self.is_settled(worst) => None,
            Method::Grid => (number == 0).then(|| whole(Action::Grid)),
            Method::Dem => (number == 0).then(|| whole(Action::Dem)),
            Method::Ta => {
                (number < 2 * threshold::TRIALS).then(|| whole(Action::Walk { seed, number }))
            }
            _ if remaining.is_none_or(|left| left > self.node_seconds) => {
                self.next_slice(lane, remaining.unwrap_or(f64::INFINITY), lateness)
            }
            // Too late for a node, but a lane's first search also brings the bound from the axes.
            _ if self.has_searched => None,
            _ => self.next_main(lane),
        }?;
        self.searches.tasks += 1;
        let is_whole = matches!(purpose, Purpose::Whole | Purpose::Pairs)
            || matches!(&action, Action::Search(batch) if batch.pieces.is_some());
        Some(Assignment { purpose, action, cutoff, slice: (!is_whole).then(|| self.slice()) })
    }

    fn next_slice(
        &mut self,
        lane: usize,
        remaining: f64,
        lateness: f64,
    ) -> Option<(Purpose, Action, f64)> {
        let Self { ref spent, worst, upper, lanes, is_in_reach, .. } = *self;
        let seconds = remaining * lanes as f64;
        let shares = match self.level {
            Some(_) => Shares::for_proof(spent),
            None => Shares::for_value(&self.searches.main, spent, is_in_reach, seconds, lateness),
        };
        let lacks_witness = self.searches.tasks == 0 && (!is_in_reach || self.level.is_some());
        let climbed = spent.climbs + self.climbing as f64 * self.slice();
        if self.climbs && (lacks_witness || spent.owes(climbed, shares.climbs)) {
            self.climbing += 1;
            let climb = Action::Climb { seed: self.seed, number: self.searches.tasks };
            return Some((Purpose::Climb, climb, worst));
        }
        let pairs_may_help = upper.min(self.searches.ceiling.closed) > PAIRS_REACH;
        let is_affordable = |cost: &mut f64| *cost < spent.all.min(remaining);
        if pairs_may_help && self.pairs_seconds.take_if(is_affordable).is_some() {
            return Some((Purpose::Pairs, Action::Pairs, worst));
        }
        let left = Remaining { worst, upper, seconds: seconds * shares.upper_bound };
        if spent.owes(spent.upper_bound, shares.upper_bound)
            && let Some(pass) = self.searches.upper_bound.pass(left)
            && let Some(batch) = pass.assign(lane, lanes, self.node_seconds, self.searches.ceiling)
        {
            return Some((Purpose::UpperBound, Action::Search(batch), pass.level().max(worst)));
        }
        self.next_main(lane)
    }

    fn next_main(&mut self, lane: usize) -> Option<(Purpose, Action, f64)> {
        self.has_searched = true;
        let Searches { main, ceiling, .. } = &mut self.searches;
        let batch = main.assign(lane, self.lanes, self.node_seconds, *ceiling)?;
        Some((Purpose::Main, Action::Search(batch), main.level().max(self.worst)))
    }

    /// Where a later measurement can go on from.
    pub(super) fn checkpoint(&self, worst: f64) -> Checkpoint {
        let is_unfinished = self.method == Method::Branch && self.upper > worst;
        if is_unfinished { self.searches.checkpoint(worst) } else { Checkpoint::default() }
    }

    pub(super) fn lower_ceiling(&mut self, ceiling: Ceiling) {
        self.searches.ceiling.lower_to(ceiling);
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
        self.spent.all += seconds;
        let Searches { main, upper_bound, ceiling, .. } = &mut self.searches;
        match purpose {
            Purpose::Whole if finished && self.method != Method::Ta => self.upper = 0.0,
            Purpose::Whole | Purpose::Pairs => {}
            Purpose::Climb => {
                self.spent.climbs += seconds;
                self.climbing -= 1;
            }
            Purpose::Main => main.take_back(lane, seconds, left),
            Purpose::UpperBound => {
                self.spent.upper_bound += seconds;
                self.upper = self.upper.min(upper_bound.take_back(lane, seconds, left, *ceiling));
            }
        }
        self.upper = self.upper.min(main.bound(*ceiling));
    }
}
