//! Swaps that mend the boxes a subset violates, guided by weights that grow on stubborn boxes.
//!
//! The pool knows few of all boxes, and a swap chosen for it alone tends to break unknown ones. So
//! each swap is also charged its effect on the [`Smooth`] criterion, which speaks for all of them.

use super::smooth::Smooth;
use crate::bits;
use crate::rng::Rng;
use crate::select::boxes::Boxes;
use crate::select::ground::Ground;
use crate::simd::weigh_bits;

/// Around this much, in mean weights, is charged for a unit of the smooth criterion.
const MEAN_PULL: f64 = 22.0;
/// The points tried for leaving at each step. Each is tried with every point that could enter.
const LEAVERS: usize = 3;

pub(super) struct Walk {
    smooth: Smooth,
    weights: Vec<i16>,
    /// Weight added since all were last halved.
    raised: usize,
    /// What a unit of the smooth criterion counts, in mean weights.
    pull: f32,
    /// For each point, the first step at which it may move again.
    free_from: Vec<u64>,
    pub(super) steps: u64,
    /// Roughly the nanoseconds taken so far.
    pub(super) effort: u64,
    /// The boxes without slack, as (index, weight).
    violated: Vec<(usize, i16)>,
    tight: Vec<(usize, i16)>,
    /// The tight boxes that the leaving point is no member of.
    at_risk: Vec<(usize, i16)>,
    /// For each point, the weight of the violated boxes that it is a member of.
    blame: Vec<[i16; 64]>,
}

impl Walk {
    pub(super) fn new(ground: &Ground, capacity: usize, smooth: Smooth) -> Self {
        Self {
            smooth,
            weights: vec![1; capacity],
            raised: 0,
            pull: 0.0,
            free_from: (0..ground.len())
                .map(|row| if ground.is_kept(row) { u64::MAX } else { 0 })
                .collect(),
            steps: 0,
            effort: 0,
            violated: Vec::new(),
            tight: Vec::new(),
            at_risk: Vec::new(),
            blame: vec![[0; 64]; ground.len().div_ceil(64)],
        }
    }

    /// Takes note of a box that is new at that index.
    pub(super) fn reset_weight(&mut self, index: usize) {
        self.weights[index] = 1;
    }

    /// Tries one swap, unless no box is violated.
    pub(super) fn step(&mut self, boxes: &mut Boxes, rng: &mut Rng) -> bool {
        self.violated.clear();
        self.tight.clear();
        boxes.critical().for_each(|index| {
            let list = if boxes.slack(index) < 0 { &mut self.violated } else { &mut self.tight };
            list.push((index, self.weights[index]));
        });
        if self.violated.is_empty() {
            return false;
        }
        if self.steps.is_multiple_of(1000) {
            // No one strength suits every instance, or every stage of one.
            self.pull = (MEAN_PULL * libm::exp2(3.0 * (rng.unit() - 0.5))) as f32;
        }
        self.steps += 1;
        let focus = self.violated[rng.below(self.violated.len())].0;
        if let Some((leaving, entering)) = self.best_swap(boxes, focus) {
            boxes.swap(leaving, entering);
            self.smooth.swap(leaving, entering);
            for point in [leaving, entering] {
                self.free_from[point] = self.steps + 2 + rng.below(2) as u64;
            }
        }
        self.raise_weights(boxes);
        self.effort +=
            (500 + boxes.len() / 5 + self.tight.len() * (15 + 4 * self.blame.len())) as u64;
        self.effort += std::mem::take(&mut self.smooth.effort);
        true
    }

    fn raise_weights(&mut self, boxes: &mut Boxes) {
        for &(index, weight) in &self.violated {
            self.weights[index] = weight.saturating_add(1);
            boxes.touch(index);
        }
        self.raised += self.violated.len();
        if self.raised > 6 * boxes.len() + 100 {
            self.raised = 0;
            self.weights[..boxes.len()].iter_mut().for_each(|weight| *weight -= *weight / 2);
        }
    }

    /// Takes a member of the focus out for a point that is none, mending most and breaking least.
    fn best_swap(&mut self, boxes: &Boxes, focus: usize) -> Option<(usize, usize)> {
        let weight: i32 =
            self.violated.iter().chain(&self.tight).map(|entry| i32::from(entry.1)).sum();
        let pull = self.pull / self.smooth.unit * weight as f32
            / (self.violated.len() + self.tight.len()) as f32;
        let mut best = (f32::NEG_INFINITY, None);
        let mut breaks = [0; 64];
        for leaving in self.leavers(boxes, focus, pull) {
            self.at_risk.clone_from(&self.tight);
            let mut kept = 0;
            for &entry in &self.tight {
                self.at_risk[kept] = entry;
                kept += usize::from(!bits::contains(boxes.members(entry.0), leaving));
            }
            let mended = f32::from(self.blame.as_flattened()[leaving]);
            let smooth_cost = self.smooth.swap_costs(leaving);
            for (word, blame) in self.blame.iter().enumerate() {
                let outsiders = !boxes.chosen()[word] & !boxes.members(focus)[word];
                if outsiders == 0 {
                    continue;
                }
                weigh(boxes, &self.at_risk[..kept], word, &mut breaks);
                for bit in bits::in_word(outsiders) {
                    let entering = word * 64 + bit;
                    let gain = mended
                        - f32::from(blame[bit])
                        - f32::from(breaks[bit])
                        - pull * smooth_cost(entering);
                    if gain > best.0
                        && self.free_from.get(entering).is_some_and(|&from| from <= self.steps)
                    {
                        best = (gain, Some((leaving, entering)));
                    }
                }
            }
            self.effort += (self.blame.len() * (100 + 4 * kept)) as u64;
        }
        best.1
    }

    /// The few chosen members of the focus that look best to take out.
    fn leavers(&mut self, boxes: &Boxes, focus: usize, pull: f32) -> Vec<usize> {
        let mut best: Vec<(f32, usize)> = Vec::with_capacity(LEAVERS + 1);
        let mut frees = [0; 64];
        for (word, blame) in self.blame.iter_mut().enumerate() {
            weigh(boxes, &self.violated, word, blame);
            let members = boxes.chosen()[word] & boxes.members(focus)[word];
            if members == 0 {
                continue;
            }
            weigh(boxes, &self.tight, word, &mut frees);
            for bit in bits::in_word(members) {
                let point = word * 64 + bit;
                // Room made in a tight box counts only if the entering point needs it.
                let score = f32::from(blame[bit])
                    + 0.3 * f32::from(frees[bit])
                    + pull * self.smooth.saving(point);
                if (best.len() < LEAVERS || score > best[LEAVERS - 1].0)
                    && self.free_from[point] <= self.steps
                {
                    best.insert(best.partition_point(|other| other.0 >= score), (score, point));
                    best.truncate(LEAVERS);
                }
            }
        }
        best.into_iter().map(|entry| entry.1).collect()
    }
}

/// For the 64 points of a word, the weight of the listed boxes that each is a member of.
#[inline(always)]
fn weigh(boxes: &Boxes, list: &[(usize, i16)], word: usize, totals: &mut [i16; 64]) {
    weigh_bits(
        list.iter().map(|&(index, weight)| (boxes.member_word(index, word), weight)),
        totals,
    );
}
