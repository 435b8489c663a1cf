//! Swaps that mend the boxes a subset violates, guided by weights that grow on stubborn boxes.

use crate::bits;
use crate::rng::Rng;
use crate::select::boxes::Boxes;
use crate::simd::weigh_bits;

pub(super) struct Walk {
    weights: Vec<i16>,
    /// For each point, the first step at which it may move again.
    free_from: Vec<u64>,
    pub(super) steps: u64,
    /// Roughly the nanoseconds taken so far.
    pub(super) effort: u64,
    raised: usize,
    violated: Vec<usize>,
    tight: Vec<usize>,
    at_risk: Vec<usize>,
    mends: Vec<[i16; 64]>,
    leavers: Vec<(i32, usize)>,
}

impl Walk {
    pub(super) fn new(points: usize, capacity: usize) -> Self {
        Self {
            weights: vec![1; capacity],
            free_from: vec![0; points],
            steps: 0,
            effort: 0,
            raised: 0,
            violated: Vec::new(),
            tight: Vec::new(),
            at_risk: Vec::new(),
            mends: vec![[0; 64]; points.div_ceil(64)],
            leavers: Vec::new(),
        }
    }

    pub(super) fn welcome(&mut self, index: usize) {
        self.weights[index] = 1.0_f64 as i16;
    }

    /// Makes one swap, unless no box is violated.
    pub(super) fn step(&mut self, boxes: &mut Boxes, rng: &mut Rng) -> bool {
        self.violated.clear();
        self.tight.clear();
        boxes.critical().for_each(|index| {
            if boxes.slack(index) < 0 { self.violated.push(index) } else { self.tight.push(index) }
        });
        if self.violated.is_empty() {
            return false;
        }
        self.steps += 1;
        self.raise_weights(boxes);
        let focus = self.violated[rng.below(self.violated.len())];
        if let Some((leaving, entering)) = self.best_swap(boxes, focus, rng) {
            boxes.swap(leaving, entering);
            self.free_from[leaving] = self.steps + 1 + (1.0_f64 as usize + rng.below(2)) as u64;
            self.free_from[entering] = self.steps + 1 + (1.0_f64 as usize + rng.below(2)) as u64;
        }
        self.effort += 200 + boxes.len() as u64 / 8 + 4 * self.tight.len() as u64;
        true
    }

    fn raise_weights(&mut self, boxes: &mut Boxes) {
        for &index in &self.violated {
            self.weights[index] = self.weights[index].saturating_add(1);
            boxes.touch(index);
        }
        self.raised += self.violated.len();
        if self.raised as f64 > 2.0_f64 * boxes.len() as f64 + 100.0 {
            self.raised = 0;
            self.weights.iter_mut().for_each(|weight| *weight -= *weight / 2);
        }
    }

    /// Takes a member of the focus out for a point that is none, mending most and breaking least.
    fn best_swap(&mut self, boxes: &Boxes, focus: usize, rng: &mut Rng) -> Option<(usize, usize)> {
        let weigh = |list: &[usize], word: usize, totals: &mut [i16; 64]| {
            weigh_bits(
                list.iter().map(|&index| (boxes.member_word(index, word), self.weights[index])),
                totals,
            );
        };
        let (chosen, members) = (boxes.chosen(), boxes.members(focus));
        let is_free = |row: usize| self.free_from.get(row).is_some_and(|&from| from <= self.steps);
        let mut totals = [0; 64];
        let alpha = (0.0_f64 * 16.0) as i32;
        self.leavers.clear();
        for (word, mends) in self.mends.iter_mut().enumerate() {
            weigh(&self.violated, word, mends);
            if alpha > 0 {
                weigh(&self.tight, word, &mut totals);
            }
            for bit in bits::ones([chosen[word] & members[word]].into_iter()) {
                if is_free(word * 64 + bit) {
                    self.leavers.push((
                        (i32::from(mends[bit]) * 16 + alpha * i32::from(totals[bit])) * 16
                            + rng.below(16) as i32,
                        word * 64 + bit,
                    ));
                }
            }
        }
        let mut best = None;
        for _ in 0..(1.0_f64 as usize).min(self.leavers.len()) {
            let top = (0..self.leavers.len()).max_by_key(|&at| self.leavers[at].0)?;
            let leaving = self.leavers.swap_remove(top).1;
            self.at_risk.clear();
            self.at_risk.extend(
                self.tight.iter().filter(|&&index| !bits::contains(boxes.members(index), leaving)),
            );
            let mended = i32::from(self.mends.as_flattened()[leaving]);
            for (word, mends) in self.mends.iter().enumerate() {
                weigh(&self.at_risk, word, &mut totals);
                for bit in bits::ones([!chosen[word] & !members[word]].into_iter()) {
                    let gain =
                        (mended - i32::from(mends[bit]) - i32::from(totals[bit])) * 256 + 255;
                    if best.is_none_or(|(most, _, _)| gain > most) && is_free(word * 64 + bit) {
                        best = best.max(Some((
                            gain - rng.below(256) as i32,
                            leaving,
                            word * 64 + bit,
                        )));
                    }
                }
            }
            self.effort += (self.mends.len() * (100 + 4 * self.at_risk.len())) as u64;
        }
        best.map(|(_, leaving, entering)| (leaving, entering))
    }
}
