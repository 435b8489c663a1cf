//! A box that moves one side at a time and keeps its count: what the heuristics walk with.

use super::ranked::{Corner, Ranked};
use crate::points::excess;
use crate::rng::Rng;

#[derive(Clone)]
pub(crate) struct Cursor<'a> {
    pub(super) ranked: &'a Ranked,
    pub(super) closed: bool,
    pub(super) slots: Vec<u32>,
    /// For each point, how many sides leave it out.
    pub(super) misses: Vec<u8>,
    pub(super) count: usize,
}

impl<'a> Cursor<'a> {
    /// The largest box of its kind.
    pub(crate) fn new(ranked: &'a Ranked, closed: bool) -> Self {
        let slots = vec![u32::from(closed); ranked.dimension()];
        Self { ranked, closed, slots, misses: vec![0; ranked.len()], count: ranked.len() }
    }

    pub(crate) fn at(ranked: &'a Ranked, corner: &Corner) -> Self {
        let mut cursor = Self::new(ranked, corner.closed);
        cursor.move_all(&corner.slots);
        cursor
    }

    /// The slot of the largest side.
    pub(super) fn top(&self) -> usize {
        usize::from(self.closed)
    }

    /// The points on an axis from the first one inside a side at `slot` down.
    pub(super) fn inside_from(&self, axis: usize, slot: usize) -> &'a [u32] {
        &self.ranked.axes[axis].points[slot + 1 - self.top()..]
    }

    pub(super) fn move_side(&mut self, axis: usize, to: usize) {
        let from = std::mem::replace(&mut self.slots[axis], to as u32) as usize;
        let crossed = &self.inside_from(axis, from.min(to))[..from.abs_diff(to)];
        let (misses, mut count) = (&mut self.misses[..], self.count);
        if to > from {
            for &point in crossed {
                count -= usize::from(misses[point as usize] == 0);
                misses[point as usize] += 1;
            }
        } else {
            for &point in crossed {
                misses[point as usize] -= 1;
                count += usize::from(misses[point as usize] == 0);
            }
        }
        self.count = count;
    }

    pub(crate) fn move_all(&mut self, slots: &[u32]) {
        for (axis, &slot) in slots.iter().enumerate() {
            self.move_side(axis, slot as usize);
        }
    }

    /// Moves each side to the last slot that is at least that high, or else to the top.
    pub(crate) fn move_near(&mut self, sides: impl Iterator<Item = f64>) {
        for (axis, side) in sides.enumerate() {
            let above = self.ranked.axes[axis].sides.partition_point(|&other| other >= side);
            self.move_side(axis, above.saturating_sub(1).max(self.top()));
        }
    }

    /// Jumps to a corner drawn with density `x^(power - 1)` on each axis.
    pub(crate) fn scatter(&mut self, power: f64, rng: &mut Rng) {
        let side = |_| f64::from(libm::expf(libm::logf(rng.unit() as f32) / power as f32));
        self.move_near((0..self.slots.len()).map(side));
    }

    pub(crate) fn value(&self) -> f64 {
        excess(self.closed, self.count, self.ranked.len(), self.ranked.volume(&self.slots))
    }

    pub(crate) fn corner(&self) -> Corner {
        Corner { closed: self.closed, slots: self.slots.clone(), value: self.value() }
    }
}
