//! A random walk over the orders that can keep within a tolerance.
//!
//! Swapping two neighbours tightens only boxes that share one side. That side is held still while
//! the others give way, and the swap is impossible exactly if the push comes back round to it.

use super::order::{SETTLED, Sides};
use super::placement::Placement;
use crate::rng::Rng;

/// The share of moves that start at a side of a box which limits the discrepancy.
const CRITICAL_SHARE: f64 = 0.75;

/// Working memory, kept from swap to swap.
#[derive(Default)]
pub(super) struct Walk {
    /// The axis and rank of each side that has moved, and has yet to push others.
    queue: Vec<(usize, usize)>,
    queued: [Vec<bool>; 2],
    before: Sides,
}

impl Walk {
    /// Draws a swap of neighbours, mostly at a side of the critical cycle, since a better order must
    /// change one of its boxes. Gives the axis and the lower rank.
    pub(super) fn propose(placed: &Placement, rng: &mut Rng) -> (usize, usize) {
        let (axis, gaps) = (rng.below(2), placed.order.len() - 1);
        let side = placed.critical.random_rank(axis, rng).filter(|_| rng.unit() < CRITICAL_SHARE);
        match side {
            Some(side) => (axis, side.saturating_sub(rng.below(2)).min(gaps - 1)),
            None => (axis, rng.below(gaps)),
        }
    }

    /// Makes the swap, if the tolerance allows it.
    pub(super) fn try_swap(&mut self, placed: &mut Placement, axis: usize, rank: usize) {
        for (axis, sides) in placed.sides.iter().enumerate() {
            self.queued[axis].resize(sides.len(), false);
            self.before[axis].clone_from(sides);
        }
        placed.order.swap(axis, rank);
        let partners = &placed.order.partners[axis];
        // The lower point coming first fills boxes, and coming second empties them.
        let fits = match partners[rank] < partners[rank + 1] {
            true => self.give_way(placed, (axis, rank), true),
            false => self.give_way(placed, (axis, rank + 1), false),
        };
        if !fits {
            placed.order.swap(axis, rank);
            std::mem::swap(&mut placed.sides, &mut self.before);
            self.queue.drain(..).for_each(|(axis, rank)| self.queued[axis][rank] = false);
        }
    }

    /// Mends the closed or the open boxes of the side `held`, and says whether that can be done.
    fn give_way(&mut self, placed: &mut Placement, held: (usize, usize), closed: bool) -> bool {
        self.queue.push(held);
        while let Some((axis, rank)) = self.take_furthest(&placed.sides) {
            self.queued[axis][rank] = false;
            match closed == (axis == held.0) {
                true => self.push::<true>(placed, axis, rank),
                false => self.push::<false>(placed, axis, rank),
            }
            if self.queued[held.0][held.1] {
                return false;
            }
        }
        true
    }

    /// The queued side that has moved the most. As in Dijkstra's method, it will not move again.
    fn take_furthest(&mut self, sides: &Sides) -> Option<(usize, usize)> {
        let (mut furthest, mut most) = (None, 0.0);
        for (place, &(axis, rank)) in self.queue.iter().enumerate() {
            let (now, before) = (sides[axis][rank], self.before[axis][rank]);
            let ratio = now.max(before) / now.min(before);
            if ratio > most {
                (furthest, most) = (Some(place), ratio);
            }
        }
        furthest.map(|place| self.queue.swap_remove(place))
    }

    /// Moves the other axis's sides as far as the closed or the open boxes of one side demand.
    #[inline(always)]
    fn push<const CLOSED: bool>(&mut self, placed: &mut Placement, axis: usize, rank: usize) {
        let Placement { order, sides, tolerance, .. } = placed;
        let (n, side) = (order.len(), sides[axis][rank]);
        let allowance = if CLOSED { -*tolerance } else { *tolerance };
        let lenient = side * if CLOSED { 1.0 + SETTLED } else { 1.0 - SETTLED };
        let boxes = order.counts(axis, rank, CLOSED).zip(&mut sides[1 - axis]);
        for (other, (count, across)) in boxes.enumerate() {
            let limit = if rank.min(other) == n { count } else { count + allowance };
            let area = lenient * *across;
            let is_broken = if CLOSED { area < limit } else { area > limit };
            if is_broken {
                *across = limit / side;
                if !std::mem::replace(&mut self.queued[1 - axis][other], true) {
                    self.queue.push((1 - axis, other));
                }
            }
        }
    }
}
