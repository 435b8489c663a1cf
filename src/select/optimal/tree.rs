//! Branch and bound over subsets: is there one within the target?

use super::relaxation::Relaxation;
use super::subproblem::{Decision, Knowledge, Subproblem};
use crate::discrepancy::{Method, Stop};
use crate::rng::Rng;
use crate::select::boxes::Boxes;
use crate::select::ground::{Candidate, Ground};
use crate::select::judge::Judge;

/// Room for the boxes that one search adds to those it is given.
const NEW_BOXES: usize = 1024;

enum Node {
    Refuted,
    Split(usize),
    Found(Candidate),
    Stopped,
}

pub(super) struct Tree<'a> {
    ground: &'a Ground,
    known: &'a Knowledge,
    pub(super) learned: Knowledge,
    boxes: Boxes<'a>,
    judge: Judge,
    target: f64,
    stop: Stop<'a>,
    relaxation: Relaxation,
    /// The points that are fixed in the node at hand, and its relaxation's value.
    fixed: Vec<Option<bool>>,
    overrun: f64,
    pub(super) nodes: u64,
}

impl<'a> Tree<'a> {
    pub(super) fn new(
        ground: &'a Ground,
        known: &'a Knowledge,
        target: f64,
        stop: Stop<'a>,
    ) -> Self {
        let capacity = known.boxes.len().next_multiple_of(64) + NEW_BOXES;
        let mut boxes = Boxes::new(ground, ground.leading_mask(), capacity);
        boxes.aim(target);
        for corner in known.boxes.chunks(256).take_while(|_| !stop()).flatten() {
            boxes.add(corner.clone());
        }
        Self {
            ground,
            known,
            learned: Knowledge::none(ground.len()),
            boxes,
            judge: Judge::new(Method::Branch, Rng::new(0, 0)),
            target,
            stop,
            relaxation: Relaxation::new(ground.len(), ground.k, Rng::new(0, 0)),
            fixed: Vec::new(),
            overrun: 0.0,
            nodes: 0,
        }
    }

    /// Roughly the nanoseconds taken so far.
    pub(super) fn effort(&self) -> u64 {
        self.nodes * 30 * self.ground.len() as u64 + self.relaxation.effort + self.judge.effort()
    }

    /// Works through the subproblems, last first, for about that effort. Gives a subset within the
    /// target as soon as it meets one.
    pub(super) fn search(&mut self, open: &mut Vec<Subproblem>, effort: u64) -> Option<Candidate> {
        while self.effort() < effort
            && !(self.stop)()
            && let Some(subproblem) = open.pop()
        {
            self.fixed.clone_from(&subproblem.fixed);
            self.nodes += 1;
            match self.visit(subproblem.decision) {
                Node::Refuted => {}
                Node::Split(point) => {
                    let fraction = self.relaxation.fractions()[point];
                    let decision = Some(Decision { point, overrun: self.overrun, fraction });
                    for chosen in [fraction <= 0.5, fraction > 0.5] {
                        self.fixed[point] = Some(chosen);
                        open.push(Subproblem { fixed: self.fixed.clone(), decision });
                    }
                }
                Node::Found(found) => {
                    open.push(subproblem);
                    return Some(found);
                }
                Node::Stopped => {
                    open.push(subproblem);
                    break;
                }
            }
        }
        None
    }

    fn visit(&mut self, mut decision: Option<Decision>) -> Node {
        let (n, k) = (self.ground.len(), self.ground.k);
        for round in 0.. {
            let count = |state| self.fixed.iter().filter(|&&fixed| fixed == Some(state)).count();
            let (chosen, left_out) = (count(true), count(false));
            if chosen > k || left_out > n - k {
                return Node::Refuted;
            }
            if chosen == k || left_out == n - k {
                let rows = (0..n).filter(|&row| self.fixed[row].unwrap_or(chosen < k));
                return self.measure(self.ground.mask(rows)).unwrap_or(Node::Refuted);
            }
            self.overrun = self.relaxation.solve(&self.boxes, &self.fixed, self.stop);
            if let Some(decision) = decision.take() {
                self.learn(decision);
            }
            let Some(forced) = self.relaxation.certify(&self.fixed) else { return Node::Refuted };
            forced.into_iter().for_each(|(point, chosen)| self.fixed[point] = Some(chosen));
            let Some((point, is_fractional)) = self.branching_point() else { continue };
            // A whole solution is a subset, which either wins or yields a box that the pool lacks.
            let fractions = self.relaxation.fractions();
            let rows: Vec<usize> = (0..n).filter(|&row| fractions[row] > 0.5).collect();
            if is_fractional || rows.len() != k || round >= 20 {
                return Node::Split(point);
            }
            if let Some(end) = self.measure(self.ground.mask(rows)) {
                return end;
            }
        }
        Node::Stopped
    }

    /// Notes what the decision gained.
    fn learn(&mut self, decision: Decision) {
        let chosen = self.fixed[decision.point] == Some(true);
        let change = if chosen { 1.0 - decision.fraction } else { decision.fraction };
        let (sum, tries) = &mut self.learned.gains[decision.point].0[usize::from(chosen)];
        if change > 0.01 {
            (*sum, *tries) =
                (*sum + (self.overrun - decision.overrun).max(0.0) / change, *tries + 1.0);
        }
    }

    /// The free point whose two branches promise to gain most, and whether it is partly chosen.
    fn branching_point(&self) -> Option<(usize, bool)> {
        let promise = |point: usize| {
            let fraction = self.relaxation.fractions()[point].clamp(0.0, 1.0);
            let [out, chosen] = self.known.gains[point].plus(&self.learned.gains[point]).means();
            (point, out * fraction * chosen * (1.0 - fraction))
        };
        let free = (0..self.fixed.len()).filter(|&point| self.fixed[point].is_none());
        let best = free.map(promise).reduce(|a, b| if b.1 > a.1 { b } else { a });
        best.map(|(point, promise)| (point, promise > 1e-9))
    }

    /// Measures a subset. `None` if it is past the target, and its worst box is pooled.
    fn measure(&mut self, mask: Vec<u64>) -> Option<Node> {
        if self.boxes.broken_by(&mask).is_some() {
            return None;
        }
        let subset = self.ground.subset(&mask);
        let verdict = self.judge.measure(&subset, 0.0, self.target, self.stop);
        if verdict.worst.value > self.target {
            let corner = self.ground.to_ground_box(&subset, &verdict.worst);
            self.boxes.add(corner.clone());
            self.learned.boxes.push(corner);
            return None;
        }
        let found = || Node::Found(self.ground.candidate(&subset, &verdict.worst, true));
        Some(if verdict.complete { found() } else { Node::Stopped })
    }
}
