//! The state of a proof, which advances in rounds of independent [`Portion`]s.
//!
//! A round depends only on the rounds before it, so the result is the same on any number of lanes.

use std::collections::HashSet;
use std::sync::Arc;

use super::{Findings, Knowledge, Portion, Prover, Subproblem, enumeration};
use crate::discrepancy::ranked::Corner;
use crate::sort;

/// Of this many portions in a full round, one seeks a lower bound to show if the proof does not end.
const PORTIONS_PER_BOUND: usize = 8;
/// A portion's effort, roughly in nanoseconds. Each starts the simplex method afresh.
const LEAST_EFFORT: u64 = 30_000_000;
const MOST_EFFORT: u64 = 100_000_000;
/// A search gets another portion for each this much effort so far. Spreading it faster would split
/// the top of the tree before it is known which points are worth splitting on.
const EFFORT_PER_PORTION: u64 = 200_000_000;
/// The newest boxes that are handed on.
const MOST_BOXES: usize = 4096;

/// A search for a subset within a target, by each prover. The first to run out has refuted it.
#[derive(Clone)]
struct Refutation {
    target: f64,
    open: Vec<(Prover, Vec<Subproblem>)>,
    effort: u64,
}

impl Refutation {
    fn is_done(&self) -> bool {
        self.open.iter().any(|(_, open)| open.is_empty())
    }

    /// Deals the subproblems out into at most that many portions.
    fn deal(&mut self, count: usize, effort: u64) -> Vec<Portion> {
        let (provers, target) = (self.open.len(), self.target);
        let earned = 2 * provers as u64 + self.effort / EFFORT_PER_PORTION;
        let hands = earned.min(count as u64) as usize / provers;
        let mut portions = Vec::new();
        for (prover, open) in &mut self.open {
            // The smallest are searched first, which keeps their number down.
            let counted = open.drain(..).map(|it| (it.fixed.iter().flatten().count(), it));
            let mut counted: Vec<_> = counted.collect();
            sort::by_key(&mut counted, |entry| entry.0);
            let mut dealt = vec![Vec::new(); hands.min(counted.len())];
            for (at, (_, subproblem)) in counted.into_iter().enumerate() {
                dealt[at % hands].push(subproblem);
            }
            portions.extend(dealt.into_iter().map(|open| Portion {
                prover: *prover,
                target,
                open,
                effort,
            }));
        }
        portions
    }

    fn take_back(&mut self, portion: Portion, effort: u64) {
        self.effort += effort;
        if let Some((_, open)) = self.open.iter_mut().find(|open| open.0 == portion.prover) {
            open.extend(portion.open);
        }
    }
}

pub(crate) struct Proof {
    /// Aims just under the best value. What it has refuted stays so when that value falls.
    whole: Refutation,
    /// Aims at a level between the bounds, which is far quicker to refute.
    level: Refutation,
    untouched: Refutation,
    /// The part of the gap between the bounds that the level tries to close.
    step: f64,
    /// The effort spent on earlier levels.
    earlier_effort: u64,
    /// How many of the round's portions are the whole proof's. They come first.
    whole_portions: usize,
    lower_bound: f64,
    pub(crate) knowledge: Arc<Knowledge>,
}

impl Proof {
    /// For `k` of `count` points, with the kept rows among them.
    pub(crate) fn new(dimension: usize, count: usize, k: usize, keep: &[usize]) -> Self {
        let mut fixed = vec![None; count];
        keep.iter().for_each(|&row| fixed[row] = Some(true));
        let root = vec![Subproblem { fixed, decision: None }];
        let mut open = vec![(Prover::Relaxation, root.clone())];
        open.extend(enumeration::suits(dimension, count).then_some((Prover::Enumeration, root)));
        let untouched = Refutation { target: f64::INFINITY, open, effort: 0 };
        Self {
            whole: untouched.clone(),
            level: untouched.clone(),
            untouched,
            step: 0.5,
            earlier_effort: 0,
            whole_portions: 0,
            lower_bound: least_possible(k),
            knowledge: Arc::new(Knowledge::none(count)),
        }
    }

    /// No subset is below this, which is the optimum once it reaches the best value.
    pub(crate) fn lower_bound(&self) -> f64 {
        self.lower_bound
    }

    pub(crate) fn add_boxes(&mut self, new: impl IntoIterator<Item = Corner>) {
        let boxes = &mut Arc::make_mut(&mut self.knowledge).boxes;
        boxes.extend(new);
        let mut seen = HashSet::new();
        boxes.retain(|corner| seen.insert((corner.closed, corner.slots.clone())));
        boxes.drain(..boxes.len().saturating_sub(MOST_BOXES));
    }

    /// At most `count` portions, a multiple of 16. `best` is the best value so far.
    pub(crate) fn begin_round(&mut self, best: f64, count: usize) -> Vec<Portion> {
        self.whole.target = best.next_down();
        let is_too_hard = self.level.effort > self.earlier_effort + 8 * LEAST_EFFORT;
        if self.level.is_done() || is_too_hard || self.level.target >= best {
            self.step =
                (self.step * if self.level.is_done() || !is_too_hard { 1.5 } else { 0.5 }).min(0.5);
            self.earlier_effort += self.level.effort;
            let level = self.lower_bound + self.step * (best - self.lower_bound);
            self.level =
                Refutation { target: level.min(self.whole.target), ..self.untouched.clone() };
        }
        let effort = (self.whole.effort / (8 * count as u64)).clamp(LEAST_EFFORT, MOST_EFFORT);
        let for_level = count / PORTIONS_PER_BOUND;
        let mut portions = self.whole.deal(count - for_level, effort);
        self.whole_portions = portions.len();
        portions.extend(self.level.deal(for_level, effort));
        portions
    }

    /// Takes what came of every portion, in their order. `best` counts the subsets that they found.
    pub(crate) fn end_round(&mut self, round: Vec<Findings>, best: f64) {
        let mut boxes = Vec::new();
        for (number, Findings { rest, effort, learned, .. }) in round.into_iter().enumerate() {
            let is_whole = number < self.whole_portions;
            if is_whole { &mut self.whole } else { &mut self.level }.take_back(rest, effort);
            Arc::make_mut(&mut self.knowledge).add_gains(&learned);
            boxes.extend(learned.boxes);
        }
        self.add_boxes(boxes);
        if self.whole.is_done() {
            self.lower_bound = best;
        } else if self.level.is_done() {
            self.lower_bound = self.level.target.min(best);
        }
    }
}

/// One axis alone is off by half a point somewhere.
pub(crate) fn least_possible(k: usize) -> f64 {
    0.5 / k as f64 * (1.0 - 1e-9)
}
