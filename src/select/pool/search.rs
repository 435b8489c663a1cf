//! One search's target, and the checks that a subset passes on its way to being the best.

use std::cell::Cell;

use super::climber::{Climber, Climbs};
use super::smooth::Smooth;
use super::walk::Walk;
use crate::discrepancy::Method;
use crate::discrepancy::ranked::Corner;
use crate::rng::Rng;
use crate::select::Monitor;
use crate::select::boxes::Boxes;
use crate::select::ground::{Ground, Subset};
use crate::select::judge::Judge;

/// Effort is roughly in nanoseconds.
pub(super) const SECOND: f64 = 1e9;
/// The effort between looks at the clock.
const POLL: u64 = 200_000;
/// Boxes in the pool, which bounds memory. More did no better.
const CAPACITY: usize = 8192;
/// Swaps before gains can count as dried up. On a large subset the first checks alone take long.
const FEWEST_STEPS: u64 = 300;
/// The share of the effort for audits, and again for proofs.
const CHECK_SHARE: f64 = 0.15;

/// When a search ends, unless it is stopped first.
#[derive(Clone, Copy)]
pub(crate) enum Budget {
    /// After this many swaps.
    Steps(u64),
    /// When stopped, which will be in about this many seconds.
    Seconds(f64),
    /// After the effort of about this many seconds, or sooner once gains have dried up.
    Effort(f64),
}

/// A subset and the worst box known of it.
type Find = (Subset, Corner);

pub(super) struct PoolSearch<'a, 'm> {
    ground: &'a Ground,
    monitor: &'m Monitor<'m>,
    rng: Rng,
    pub(super) boxes: Boxes<'a>,
    walk: Walk,
    judge: Judge,
    screener: Climber,
    auditor: Climber,
    /// The climbs of a screening. It grows when audits overturn screenings.
    screening_climbs: f64,
    target: f64,
    /// How far under the best value to aim, as a part of it.
    stride: f64,
    /// The effort at which the target was last met.
    last_gain: u64,
    /// Awaits its audit.
    tentative: Option<Find>,
    /// Awaits its proof.
    claim: Option<Find>,
    /// The lowest value that has passed an audit and not been refuted.
    claimed: f64,
    proven: Option<f64>,
    /// What the next proof is expected to take.
    proof_effort: u64,
    /// Whether one box alone rules out every subset at the target.
    is_lowest: bool,
}

impl<'a, 'm> PoolSearch<'a, 'm> {
    /// Walks from the chosen points, which `smooth` must be in step with.
    pub(super) fn new(
        ground: &'a Ground,
        chosen: Vec<u64>,
        smooth: Smooth,
        rng: Rng,
        monitor: &'m Monitor<'m>,
    ) -> Self {
        Self {
            ground,
            monitor,
            boxes: Boxes::new(ground, chosen, CAPACITY),
            walk: Walk::new(ground, CAPACITY, smooth),
            judge: Judge::new(Method::Branch, rng.clone()),
            rng,
            screener: Climber::default(),
            auditor: Climber::default(),
            screening_climbs: 60.0,
            target: 1.0,
            stride: 0.003,
            last_gain: 0,
            tentative: None,
            claim: None,
            claimed: f64::INFINITY,
            proven: None,
            proof_effort: 0,
            is_lowest: false,
        }
    }

    /// Takes a subset as the one to beat.
    pub(super) fn accept(&mut self, subset: Subset, worst: Corner) {
        self.aim_below(worst.value);
        self.last_gain = self.effort();
        self.tentative = Some((subset, worst));
    }

    fn effort(&self) -> u64 {
        self.walk.effort + self.screener.effort + self.auditor.effort + self.judge.effort()
    }

    pub(super) fn run(&mut self, budget: Budget) {
        let mut next_poll = 0;
        while !self.is_spent(budget) {
            if self.walk.step(&mut self.boxes, &mut self.rng) {
                self.monitor.count(1);
            } else {
                self.screen();
            }
            let effort = self.effort();
            if self.auditor.effort as f64 <= effort as f64 * CHECK_SHARE || self.is_lowest {
                self.audit();
            }
            // A proof waits until its share covers it, but the first few are worth a little debt.
            if self.claim.is_some()
                && (self.judge.effort() + self.proof_effort) as f64
                    <= effort as f64 * CHECK_SHARE + 2e7
            {
                self.prove(self.proof_effort * 2 + effort / 8 + 20_000_000);
            }
            if effort >= next_poll {
                next_poll = effort + POLL;
                if (self.monitor.stop)() || !self.check_deadline() {
                    return;
                }
                if self.stride > 0.0 && effort - self.last_gain > effort / 4 + 10_000_000 {
                    // The optimum may lie within the stride.
                    self.stride = 0.0;
                    self.aim_below(self.best_value());
                }
            }
        }
        self.audit();
        self.prove(self.effort() / 2 + 100_000_000);
    }

    fn is_spent(&self, budget: Budget) -> bool {
        let is_out = match budget {
            Budget::Steps(steps) => self.walk.steps >= steps,
            Budget::Seconds(_) => false,
            Budget::Effort(seconds) => {
                let size = (self.ground.points.coords().len() * self.ground.k) as f64;
                let dried_up =
                    4.0 * self.last_gain as f64 + (size * 50_000.0).min(seconds * SECOND / 10.0);
                let effort = self.effort() as f64;
                effort >= seconds * SECOND
                    || (effort >= dried_up && self.walk.steps >= FEWEST_STEPS)
            }
        };
        is_out
            || (self.is_lowest
                && self.stride == 0.0
                && self.tentative.is_none()
                && self.claim.is_none())
    }

    /// Under a time limit, proves the last claim while there is time. False if that would take too
    /// long, and the search should end so that the job can measure it on all lanes.
    fn check_deadline(&mut self) -> bool {
        let Some(used) = self.monitor.time_used().filter(|_| self.claim.is_some()) else {
            return true;
        };
        let needed = 1.5 * self.proof_effort as f64 / self.effort() as f64 * used;
        if needed > 0.3 {
            return used < 0.75;
        }
        if used + needed > 0.98 {
            self.prove(u64::MAX);
        }
        true
    }

    fn best_value(&self) -> f64 {
        self.tentative.as_ref().map_or(self.claimed, |find| find.1.value.min(self.claimed)).min(1.0)
    }

    fn aim_below(&mut self, value: f64) {
        self.target = (value * (1.0 - self.stride)).next_down();
        self.boxes.aim(self.target);
        self.is_lowest = (0..self.boxes.len()).any(|index| self.boxes.is_unsatisfiable(index));
        self.screener.effort += 20 * self.boxes.len() as u64;
    }

    fn remember(&mut self, subset: &Subset, corners: &[Corner]) {
        for corner in corners {
            self.walk.reset_weight(self.boxes.add(self.ground.to_ground_box(subset, corner)));
        }
    }

    fn screen(&mut self) {
        let subset = self.ground.subset(self.boxes.chosen());
        let climbs = Climbs {
            count: self.screening_climbs as usize,
            collect_above: self.target,
            give_up_above: self.target,
            kicks: 1,
        };
        let found = self.screener.find_boxes(
            self.ground,
            &self.boxes,
            &subset,
            climbs,
            &mut self.rng,
            self.monitor.stop,
        );
        if found[0].value > self.target {
            return self.remember(&subset, &found);
        }
        let pooled = self
            .boxes
            .worst()
            .map(|index| self.ground.to_subset_box(&subset, self.boxes.corner(index)));
        let worst = pooled
            .filter(|pooled| pooled.value > found[0].value)
            .unwrap_or_else(|| found[0].clone());
        self.remember(&subset, std::slice::from_ref(&worst));
        if worst.value <= self.target {
            self.accept(subset, worst);
        }
    }

    fn audit(&mut self) {
        let Some((subset, mut worst)) = self.tentative.take() else { return };
        let dimension = subset.ranked.dimension();
        let climbs = Climbs {
            count: (20 * dimension * dimension.min(15)).min(4_000_000 / self.ground.k),
            collect_above: worst.value,
            give_up_above: self.claimed,
            kicks: 4,
        };
        let found = self.auditor.find_boxes(
            self.ground,
            &self.boxes,
            &subset,
            climbs,
            &mut self.rng,
            self.monitor.stop,
        );
        if (self.monitor.stop)() {
            return;
        }
        let is_overturned = found[0].value > worst.value;
        let growth = if is_overturned { 1.2 } else { 0.9 };
        self.screening_climbs = (self.screening_climbs * growth).clamp(40.0, 1000.0);
        if is_overturned {
            self.remember(&subset, &found);
            worst.clone_from(&found[0]);
            self.aim_below(worst.value.min(self.claimed));
        }
        if worst.value < self.claimed {
            self.claimed = worst.value;
            self.monitor.report(self.ground.candidate(&subset, &worst, false));
            self.claim = Some((subset, worst));
        }
    }

    /// Measures the claim exactly, unless that takes more than the allowed effort.
    pub(super) fn prove(&mut self, allowed: u64) {
        let Some((subset, claimed_worst)) = self.claim.take() else { return };
        let proven = self.proven.unwrap_or(f64::INFINITY);
        // `branch` asks about every 0.1 ms.
        let polls = Cell::new(allowed / 100_000);
        let stop = || polls.replace(polls.get().saturating_sub(1)) == 0 || (self.monitor.stop)();
        let before = self.judge.effort();
        let verdict = self.judge.measure(&subset, claimed_worst.value, proven.next_down(), &stop);
        let spent = self.judge.effort() - before;
        let is_refuted = verdict.worst.value > claimed_worst.value;
        if is_refuted {
            self.remember(&subset, std::slice::from_ref(&verdict.worst));
            self.claimed = verdict.worst.value.min(proven);
            self.aim_below(self.best_value());
        }
        let worst = if is_refuted || verdict.complete { verdict.worst } else { claimed_worst };
        self.monitor.report(self.ground.candidate(&subset, &worst, verdict.complete));
        if verdict.complete {
            self.proof_effort = spent;
            self.proven = Some(worst.value);
        } else if worst.value < proven {
            self.proof_effort = 3 * spent.max(self.proof_effort);
            self.claim = Some((subset, worst));
        }
    }
}
