//! Branch and bound over subsets: is there one within the target?

use super::relaxation::Relaxation;
use crate::discrepancy::Stop;
use crate::discrepancy::ranked::Corner;
use crate::rng::Rng;
use crate::select::Monitor;
use crate::select::boxes::Boxes;
use crate::select::ground::{Ground, Subset};
use crate::select::judge::Judge;

pub(super) enum Answer {
    /// Proven: every subset is past the target.
    None,
    /// This subset is within it, and this is its worst box.
    Some(Subset, Corner),
    Stopped,
}

/// A point that was fixed by choice, and how things stood before.
struct Decision {
    point: usize,
    trail: usize,
    overrun: f64,
    fraction: f64,
    is_second: bool,
}

enum Node {
    Refuted,
    Split(usize),
    Ended(Answer),
}

pub(super) struct Tree<'a, 'g> {
    ground: &'g Ground,
    boxes: &'a mut Boxes<'g>,
    judge: &'a mut Judge,
    target: f64,
    relaxation: Relaxation,
    fixed: Vec<Option<bool>>,
    /// The fixed points, in order.
    trail: Vec<usize>,
    path: Vec<Decision>,
    /// For each point, left out and chosen: the overrun gained for each unit of change, and the tries.
    gains: Vec<[(f64, f64); 2]>,
    overrun: f64,
}

impl<'a, 'g> Tree<'a, 'g> {
    pub(super) fn new(
        ground: &'g Ground,
        boxes: &'a mut Boxes<'g>,
        judge: &'a mut Judge,
        target: f64,
    ) -> Self {
        boxes.aim(target);
        Self {
            ground,
            boxes,
            judge,
            target,
            relaxation: Relaxation::new(ground.len(), ground.k, Rng::new(0, 0)),
            fixed: (0..ground.len()).map(|row| ground.is_kept(row).then_some(true)).collect(),
            trail: Vec::new(),
            path: Vec::new(),
            gains: vec![[(0.3, 1.0); 2]; ground.len()],
            overrun: 0.0,
        }
    }

    pub(super) fn search(mut self, monitor: &Monitor, stop: Stop) -> Answer {
        for visited in 0_u64.. {
            if stop() {
                break;
            }
            monitor.count(1);
            let thorough = self.path.len() < 4 || visited.is_multiple_of(16);
            match self.visit(thorough, stop) {
                Node::Ended(answer) => return answer,
                Node::Split(point) => {
                    let fraction = self.relaxation.fractions()[point];
                    self.path.push(Decision {
                        point,
                        trail: self.trail.len(),
                        overrun: self.overrun,
                        fraction,
                        is_second: false,
                    });
                    self.fix(point, fraction > 0.5);
                }
                Node::Refuted => {
                    while self.path.pop_if(|decision| decision.is_second).is_some() {}
                    let Some(decision) = self.path.last_mut() else { return Answer::None };
                    decision.is_second = true;
                    let (point, chosen) = (decision.point, decision.fraction <= 0.5);
                    self.trail.drain(decision.trail..).for_each(|point| self.fixed[point] = None);
                    self.fix(point, chosen);
                }
            }
        }
        Answer::Stopped
    }

    fn fix(&mut self, point: usize, chosen: bool) {
        self.fixed[point] = Some(chosen);
        self.trail.push(point);
    }

    fn visit(&mut self, mut thorough: bool, stop: Stop) -> Node {
        let (n, k) = (self.ground.len(), self.ground.k);
        for round in 0.. {
            let count = |state| self.fixed.iter().filter(|&&fixed| fixed == Some(state)).count();
            let (chosen, left_out) = (count(true), count(false));
            if chosen > k || left_out > n - k {
                return Node::Refuted;
            }
            if chosen == k || left_out == n - k {
                let rows = (0..n).filter(|&row| self.fixed[row].unwrap_or(chosen < k));
                return self
                    .measure(self.ground.mask(rows), stop)
                    .map_or(Node::Refuted, Node::Ended);
            }
            self.overrun = self.relaxation.solve(self.boxes, &self.fixed, thorough, stop);
            if round == 0 {
                self.learn();
            }
            let Some(forced) = self.relaxation.certify(&self.fixed) else { return Node::Refuted };
            forced.into_iter().for_each(|(point, chosen)| self.fix(point, chosen));
            let Some((point, is_fractional)) = self.branching_point() else { continue };
            // A whole solution is a subset, which either wins or yields a box that the pool lacks.
            let fractions = self.relaxation.fractions();
            let rows: Vec<usize> = (0..n).filter(|&row| fractions[row] > 0.5).collect();
            if is_fractional || rows.len() != k || round >= 20 {
                return Node::Split(point);
            }
            if thorough && let Some(answer) = self.measure(self.ground.mask(rows), stop) {
                return Node::Ended(answer);
            }
            thorough = true;
        }
        Node::Ended(Answer::Stopped)
    }

    /// Notes what the last decision gained.
    fn learn(&mut self) {
        let Some(decision) = self.path.last() else { return };
        let chosen = self.fixed[decision.point] == Some(true);
        let change = if chosen { 1.0 - decision.fraction } else { decision.fraction };
        let (sum, tries) = &mut self.gains[decision.point][usize::from(chosen)];
        if change > 0.01 {
            (*sum, *tries) =
                (*sum + (self.overrun - decision.overrun).max(0.0) / change, *tries + 1.0);
        }
    }

    /// The free point whose two branches promise to gain most, and whether it is partly chosen.
    fn branching_point(&self) -> Option<(usize, bool)> {
        let promise = |point: usize| {
            let fraction = self.relaxation.fractions()[point].clamp(0.0, 1.0);
            let [out, chosen] = self.gains[point].map(|(sum, tries)| sum / tries);
            (point, out * fraction * chosen * (1.0 - fraction))
        };
        let free = (0..self.fixed.len()).filter(|&point| self.fixed[point].is_none());
        let best = free.map(promise).reduce(|a, b| if b.1 > a.1 { b } else { a });
        best.map(|(point, promise)| (point, promise > 1e-9))
    }

    /// Measures a subset. `None` if it is past the target, and its worst box is pooled.
    fn measure(&mut self, mask: Vec<u64>, stop: Stop) -> Option<Answer> {
        if self.boxes.broken_by(&mask).is_some() {
            return None;
        }
        let subset = self.ground.subset(&mask);
        let verdict = self.judge.measure(&subset, 0.0, self.target, stop);
        if verdict.worst.value > self.target {
            self.boxes.add(self.ground.to_ground_box(&subset, &verdict.worst));
            return None;
        }
        Some(if verdict.complete { Answer::Some(subset, verdict.worst) } else { Answer::Stopped })
    }
}
