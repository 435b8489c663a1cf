//! Cycles of boxes, which bound the discrepancy of an order from below.
//!
//! In a cycle, open and closed boxes take turns, and each shares one side with the next. So the open
//! boxes' areas have the same product as the closed ones', wherever the points are. With a tolerance
//! of t points, the first product is at most Π(count + t) and the second at least Π(count − t).

use super::order::{Order, SETTLED, Sides};
use crate::rng::Rng;

/// For each open box its two ranks, and its limit with that of the closed box that follows.
#[derive(Clone, Debug, Default)]
pub(super) struct Cycle(Vec<([usize; 2], [Limit; 2])>);

impl Cycle {
    /// Goes from the x at `rank` to the other side of its tightest open box, from there by the
    /// tightest closed box to an x, and so on until one comes up again. Empty at a dead end.
    pub(super) fn trace(order: &Order, sides: &Sides, tolerance: f64, mut rank: usize) -> Self {
        let mut path = Self::default();
        loop {
            if let Some(start) = path.0.iter().position(|(ranks, _)| ranks[0] == rank) {
                path.0.drain(..start);
                return path;
            }
            let (across, open) = tightest::<false>(order, sides, tolerance, rank);
            let (next, closed) = tightest::<true>(order, sides, tolerance, across);
            if closed.at(tolerance) <= 0.0 {
                return Self::default();
            }
            path.0.push(([rank, across], [open, closed]));
            // An x on the square's side is held down by that, and by no box of its own.
            rank = if sides[0][next] < sides[0][order.len()] { next } else { order.len() };
        }
    }

    /// The least tolerance from this one up that the cycle allows.
    ///
    /// It is found by Newton's method on the ratio of the two products. That ratio is convex, so no
    /// step goes too far.
    pub(super) fn bound(&self, mut tolerance: f64) -> f64 {
        loop {
            let (mut ratio, mut slope) = (1.0, 0.0);
            for (_, [open, closed]) in &self.0 {
                let (most, least) = (open.at(tolerance), closed.at(tolerance));
                ratio *= most / least;
                slope += open.slope / most - closed.slope / least;
            }
            let next = tolerance + (1.0 - ratio) / slope;
            if ratio >= 1.0 - 1e-15 || next <= tolerance {
                return tolerance;
            }
            tolerance = next;
        }
    }

    /// The ranks of each open box's sides.
    pub(super) fn open_boxes(&self) -> impl Iterator<Item = [usize; 2]> {
        self.0.iter().map(|(ranks, _)| *ranks)
    }

    /// The rank of one of its sides on an axis, if it has any.
    pub(super) fn random_rank(&self, axis: usize, rng: &mut Rng) -> Option<usize> {
        self.0.get(rng.below(self.0.len())).map(|(ranks, _)| ranks[axis])
    }
}

/// The most area that an open box may have, or the least for a closed one.
#[derive(Clone, Copy, Debug)]
struct Limit {
    count: f64,
    /// 1 for an open box, −1 for a closed one, and 0 for the whole square, whose area is fixed.
    slope: f64,
}

impl Limit {
    fn at(self, tolerance: f64) -> f64 {
        self.count + self.slope * tolerance
    }
}

/// The box that most holds down the x at `rank` or, if `CLOSED`, most holds up the y: the rank of
/// its other side, and its limit.
fn tightest<const CLOSED: bool>(
    order: &Order,
    sides: &Sides,
    tolerance: f64,
    rank: usize,
) -> (usize, Limit) {
    let (n, axis, slope) = (order.len(), usize::from(CLOSED), if CLOSED { -1.0 } else { 1.0 });
    let (mut found, mut least) = ((n, Limit { count: 0.0, slope }), f64::INFINITY);
    let boxes = order.counts(axis, rank, CLOSED).zip(&sides[1 - axis]);
    for (other, (count, &side)) in boxes.enumerate() {
        let is_whole = rank.min(other) == n;
        let limit = Limit { count, slope: if is_whole { 0.0 } else { slope } };
        // The whole square is tight both ways, and so must lose ties or it would be the cycle.
        let signed = slope * count + if is_whole { SETTLED * count } else { tolerance };
        if signed < least * side {
            (found, least) = ((other, limit), signed / side);
        }
    }
    found
}
