//! The worst boxes known, as a cost on swaps.
//!
//! The cost is a soft maximum of their excesses. A swap leaves every volume as it is, and changes a
//! count by one point at most: when a side lies between the two rows, and the box holds just one of
//! them on the other axes.

use std::ops::Range;

use super::{Hypercube, places};
use crate::bits;
use crate::design::box_pool::BoxPool;
use crate::discrepancy::ranked::Corner;

impl BoxPool {
    /// The costs while rows trade places on one axis. `weight` is that of the logarithm of the worst
    /// value, and one point more in a box multiplies its cost by `e` to the power `sharpness`. The swaps
    /// keep each box's value up to date.
    pub(super) fn costs_along(
        &mut self,
        cube: &Hypercube,
        axis: usize,
        weight: f64,
        sharpness: f64,
    ) -> Option<BoxCosts<'_>> {
        let (n, worst) = (cube.len(), self.worst()?);
        let mut boxes: Vec<&mut Corner> = self.known.iter_mut().collect();
        boxes.sort_by_key(|corner| slots_inside(corner, axis, n));
        let words = boxes.len() / 64 + 1;
        let members = members(cube, axis, &boxes, words);
        let without = (0..n)
            .map(|slot| boxes.partition_point(|corner| slots_inside(corner, axis, n) <= slot));
        let without = without.collect();
        let terms: Vec<f64> = boxes
            .iter()
            .map(|corner| libm::exp(sharpness * n as f64 * (corner.value - worst)))
            .collect();
        let scale = weight / (sharpness * n as f64 * worst * terms.iter().sum::<f64>());
        let growth = libm::exp(sharpness) as f32;
        let factors = |closed| if closed { [1.0 / growth, growth] } else { [growth, 1.0 / growth] };
        let cost = |(corner, term): (&&mut Corner, f64)| Cost {
            now: (term * scale).max(1e-20) as f32,
            factors: factors(corner.closed),
        };
        let costs = boxes.iter().zip(terms).map(cost).collect();
        Some(BoxCosts { boxes, costs, members, words, without, point: 1.0 / n as f64 })
    }
}

/// How many of an axis's `n` slots, from the lowest, are inside the box.
fn slots_inside(corner: &Corner, axis: usize, n: usize) -> usize {
    n + usize::from(corner.closed) - corner.slots[axis] as usize
}

/// For each slot of the axis, that many words with a bit for each box that holds its row on the other axes.
fn members(cube: &Hypercube, axis: usize, boxes: &[&mut Corner], words: usize) -> Vec<u64> {
    let (n, places) = (cube.len(), places(&cube.axes[axis].rows));
    let mut members = vec![u64::MAX; n * words];
    let mut ending = vec![0; (n + 1) * words];
    for other in (0..cube.axes.len()).filter(|&other| other != axis) {
        ending.fill(0);
        for (at, corner) in boxes.iter().enumerate() {
            bits::flip(&mut ending[slots_inside(corner, other, n) * words..], at);
        }
        // From the top down, more and more boxes reach the slot.
        let mut holding = vec![0; words];
        for (&row, ending) in
            cube.axes[other].rows.iter().zip(ending[words..].chunks_exact(words)).rev()
        {
            let member = &mut members[places[row as usize] as usize * words..][..words];
            for ((member, holding), ending) in member.iter_mut().zip(&mut holding).zip(ending) {
                *holding |= ending;
                *member &= *holding;
            }
        }
    }
    members
}

struct Cost {
    now: f32,
    /// What losing a point multiplies it by, and what gaining one does.
    factors: [f32; 2],
}

/// Rows are numbered by the slot that they began on.
pub(super) struct BoxCosts<'a> {
    /// By their side on the axis, ascending.
    boxes: Vec<&'a mut Corner>,
    costs: Vec<Cost>,
    /// For each row, the boxes that hold it on the other axes.
    members: Vec<u64>,
    words: usize,
    /// For each slot, how many boxes leave it out.
    without: Vec<usize>,
    point: f64,
}

impl BoxCosts<'_> {
    pub(super) fn change(&self, slots: [usize; 2], rows: [usize; 2]) -> f32 {
        let mut change = 0.0;
        each_changed(&self.members, self.words, self.between(slots), rows, |at, gains| {
            let cost = &self.costs[at];
            change += cost.now * (cost.factors[usize::from(gains)] - 1.0);
        });
        change
    }

    pub(super) fn swap(&mut self, slots: [usize; 2], rows: [usize; 2]) {
        each_changed(&self.members, self.words, self.between(slots), rows, |at, gains| {
            let (cost, corner) = (&mut self.costs[at], &mut self.boxes[at]);
            cost.now *= cost.factors[usize::from(gains)];
            corner.value += if gains == corner.closed { self.point } else { -self.point };
        });
    }

    fn between(&self, [low, high]: [usize; 2]) -> Range<usize> {
        self.without[low]..self.without[high]
    }
}

/// Visits those of the boxes that hold just one of the rows, and says whether it is the falling one.
#[inline(always)]
fn each_changed(
    members: &[u64],
    words: usize,
    boxes: Range<usize>,
    [rising, falling]: [usize; 2],
    mut visit: impl FnMut(usize, bool),
) {
    let (first, last) = (boxes.start / 64, boxes.end / 64);
    for word in first..=last {
        let arriving = members[falling * words + word];
        let mut differing = members[rising * words + word] ^ arriving;
        if word == first {
            differing &= u64::MAX << (boxes.start % 64);
        }
        if word == last {
            differing &= !(u64::MAX << (boxes.end % 64));
        }
        bits::in_word(differing).for_each(|bit| visit(word * 64 + bit, arriving >> bit & 1 == 1));
    }
}
