//! Subset search over a pool of boxes.

mod walk;

use std::cell::Cell;

use self::walk::Walk;
use super::Monitor;
use super::boxes::Boxes;
use super::ground::{Ground, Subset};
use super::judge::Judge;
use crate::discrepancy::Method;
use crate::discrepancy::cursor::Cursor;
use crate::discrepancy::ranked::Corner;
use crate::rng::Rng;

/// When a search ends by itself.
#[derive(Clone, Copy)]
pub(crate) struct Budget {
    pub(crate) steps: u64,
    /// Roughly nanoseconds, by a count that no machine changes.
    pub(crate) effort: u64,
}

pub(crate) fn search(ground: &Ground, budget: Budget, mut rng: Rng, monitor: &Monitor) {
    let capacity = 8192.0_f64 as usize;
    let boxes = Boxes::new(ground, ground.random_mask(&mut rng), capacity);
    let judge = Judge::new(Method::Branch, rng.clone());
    let walk = Walk::new(ground.len(), capacity);
    let mut search = Search {
        ground,
        monitor,
        rng,
        boxes,
        walk,
        judge,
        target: 1.0,
        scouting: 0,
        proven: 2.0,
        claim: None,
    };
    let mut polled = 0;
    while search.walk.steps < budget.steps && search.effort() < budget.effort {
        if search.walk.step(&mut search.boxes, &mut search.rng) {
            monitor.count(1);
        } else {
            search.challenge();
        }
        if search.claim.is_some() && search.judge.effort() * 8 <= search.effort() {
            search.verify();
        }
        if search.effort() > polled {
            polled = search.effort() + 200_000;
            if (monitor.stop)() {
                return;
            }
        }
    }
}

struct Search<'a> {
    ground: &'a Ground,
    monitor: &'a Monitor<'a>,
    rng: Rng,
    boxes: Boxes<'a>,
    walk: Walk,
    judge: Judge,
    target: f64,
    scouting: u64,
    proven: f64,
    claim: Option<(Subset, Corner)>,
}

impl Search<'_> {
    fn effort(&self) -> u64 {
        self.walk.effort + self.scouting + self.judge.effort()
    }

    fn aim_below(&mut self, value: f64) {
        self.target = (value * (1.0 - 0.0_f64)).next_down();
        self.boxes.aim(self.target);
    }

    fn remember(&mut self, subset: &Subset, corner: &Corner) {
        let index = self.boxes.add(self.ground.lift(subset, corner));
        self.walk.welcome(index);
    }

    fn challenge(&mut self) {
        let subset = self.ground.subset(self.boxes.chosen());
        let (k, dimension) = (self.ground.k, subset.ranked.dimension());
        let mut cursors = [false, true].map(|closed| Cursor::new(&subset.ranked, closed));
        let tight: Vec<usize> = self.boxes.critical().collect();
        let mut worst = cursors[1].corner();
        let mut found: Vec<f64> = Vec::new();
        let patience = 300.0_f64 as usize;
        self.scouting += (k * dimension * 5) as u64;
        for attempt in 0..patience {
            if found.len() >= 10.0_f64 as usize
                || (!found.is_empty() && attempt >= 30.0_f64 as usize)
            {
                break;
            }
            self.scouting += (300 + 20 * k + 300 * dimension) as u64;
            let cursor = if !tight.is_empty() && self.rng.unit() < 0.5_f64 {
                let corner = self.boxes.corner(tight[self.rng.below(tight.len())]);
                let cursor = &mut cursors[usize::from(corner.closed)];
                cursor.move_near(self.ground.ranked.sides(&corner.slots));
                if self.rng.unit() < 0.5_f64 {
                    cursor.kick(&mut self.rng)
                } else {
                    cursor.climb()
                }
                cursor
            } else {
                let cursor = &mut cursors[attempt % 2];
                cursor.restart(&mut self.rng);
                cursor
            };
            let value = cursor.value();
            if value > worst.value {
                worst = cursor.corner();
            }
            if value > self.target && !found.contains(&value) {
                found.push(value);
                self.remember(&subset, &cursor.corner());
            }
        }
        if found.is_empty() {
            self.remember(&subset, &worst);
            self.aim_below(self.boxes.worst_value());
            self.monitor.tell(self.ground.candidate(&subset, &worst, false));
            self.claim = Some((subset, worst));
        }
    }

    fn verify(&mut self) {
        let Some((subset, worst)) = self.claim.take() else { return };
        let polls = Cell::new(self.effort() / 400_000 + 100);
        let stop = || polls.replace(polls.get().saturating_sub(1)) == 0 || (self.monitor.stop)();
        let verdict = self.judge.weigh(&subset, worst.value, self.proven, &stop);
        if verdict.complete {
            self.proven = verdict.worst.value;
            self.monitor.tell(self.ground.candidate(&subset, &verdict.worst, true));
        }
        if verdict.worst.value > worst.value {
            self.remember(&subset, &verdict.worst);
            self.aim_below(verdict.worst.value.min(self.proven));
        }
    }
}
