//! Upper bounds, by passes of the search that prune at a level above the worst box found.
//!
//! Such a pass is far quicker than the exact search, and proves its level. Its cost is close to a
//! power of the level. So each level is chosen for its cost: a few times the last one's, or most of
//! the time that is left. A pass that turns out too dear goes on at a higher level, and loses nothing.

use serde::{Deserialize, Serialize};

use super::pass::Pass;
use crate::discrepancy::branch::Cell;
use crate::discrepancy::ceiling::Ceiling;

/// A pass should cost about this many times the one before.
const GROWTH: f64 = 4.0;
/// Seconds below which a pass's cost is mostly noise.
const TRIVIAL: f64 = 0.001;
/// The seconds that a first pass may take, which can be dear if the known bound is already tight.
const FIRST_COST: f64 = 0.03;
/// The share of the time that the last pass is meant to take.
const LAST_SHARE: f64 = 0.8;

/// The interval that the passes have still to narrow, and their time.
#[derive(Clone, Copy)]
pub(in crate::job) struct Remaining {
    /// The interval that is known.
    pub(in crate::job) worst: f64,
    pub(in crate::job) upper: f64,
    /// The lane seconds that are left for them.
    pub(in crate::job) seconds: f64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(in crate::job) struct UpperBoundSearch {
    size: (usize, usize),
    pub(super) pass: Option<Pass>,
    /// The seconds that the pass would have taken so far at its present level, and those intended.
    cost: f64,
    intended: f64,
    /// The level and cost of the last pass that ended.
    last: Option<(f64, f64)>,
    /// The cost goes as the level to minus this power.
    steepness: f64,
}

impl UpperBoundSearch {
    pub(super) fn new(dimension: usize, count: usize) -> Self {
        let (size, steepness) = ((dimension, count), 1.0 + dimension as f64 / 3.0);
        Self { size, pass: None, cost: 0.0, intended: 0.0, last: None, steepness }
    }

    /// The pass to work on, unless there is no time for one that would gain.
    pub(in crate::job) fn pass(&mut self, remaining: Remaining) -> Option<&mut Pass> {
        if self.pass.is_some() {
            self.keep_in_time(remaining);
            return self.pass.as_mut();
        }
        let part_way = |part: f64| remaining.worst + part * (remaining.upper - remaining.worst);
        let affordable = LAST_SHARE * remaining.seconds;
        let (level, intended) = match self.last {
            None => (part_way(0.8), FIRST_COST),
            Some((_, cost)) if cost > affordable => return None,
            Some((level, cost)) => {
                let is_last = affordable < 4.0 * GROWTH * cost;
                let intended = if is_last { affordable } else { GROWTH * cost };
                (level * libm::pow(cost / intended, 1.0 / self.steepness), intended)
            }
        };
        (self.cost, self.intended) = (0.0, intended);
        let level = level.min(part_way(0.99)).max(part_way(0.2));
        Some(self.pass.insert(Pass::new(self.size.0, self.size.1, level)))
    }

    /// Raises the level of a pass that would take too long.
    fn keep_in_time(&mut self, remaining: Remaining) {
        let Some(pass) = &mut self.pass else { return };
        let is_overdue = self.cost > GROWTH * self.intended;
        let speed_up = match pass.estimate() {
            _ if is_overdue => 2.0 * GROWTH,
            Some(left) if left.least() > remaining.seconds => {
                left.least() / (LAST_SHARE * remaining.seconds)
            }
            // The last cells can be large, and a pass that does not end proves little.
            _ if remaining.seconds < 0.05 * self.cost => 1.5,
            _ => return,
        };
        let from = pass.level();
        let to = from * libm::pow(speed_up, 1.0 / self.steepness);
        pass.raise(to.min((from + remaining.upper) / 2.0));
        self.intended = if is_overdue { self.cost } else { self.intended };
        self.cost *= libm::pow(from / pass.level(), self.steepness);
    }

    /// As [`Pass::take_back`]. Gives the upper bound that the pass has proven so far.
    pub(in crate::job) fn take_back(
        &mut self,
        lane: usize,
        seconds: f64,
        left: Vec<Cell>,
        ceiling: Ceiling,
    ) -> f64 {
        let Some(pass) = &mut self.pass else { return 1.0 };
        self.cost += seconds;
        pass.take_back(lane, seconds, left);
        let bound = pass.bound(ceiling);
        if pass.is_done() {
            let (level, cost) = (pass.level(), self.cost.max(TRIVIAL));
            if let Some((before, cheaper)) = self.last.filter(|last| last.0 > 1.01 * level) {
                let seen = libm::log(cost / cheaper) / libm::log(before / level);
                self.steepness = seen.clamp(0.7 * self.steepness, 1.5 * self.steepness).max(1.0);
            }
            (self.pass, self.last) = (None, Some((level, cost)));
        }
        bound
    }
}
