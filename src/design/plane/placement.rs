//! The best coordinates for an order.
//!
//! With a tolerance of t points, each open box's area may be at most its count plus t, and each
//! closed one's at least its count less t. In log x and −log y these are difference constraints, so
//! Bellman and Ford's method applies: lower each x to what the open boxes allow, raise each y to what
//! the closed ones demand, and repeat. Either that settles, or there is a [cycle](super::cycle) that
//! shows t to be too low and names the next t to try.

use super::cycle::Cycle;
use super::order::{Order, SETTLED, Sides};
use super::sweeper::Sweeper;
use crate::discrepancy::Stop;
use crate::points::PointSet;

/// Every set has a box that is off by half a point.
const LEAST_TOLERANCE: f64 = 0.5;
/// A cycle's bound is passed by this much discrepancy, so that rounding cannot keep it going round.
const MARGIN: f64 = 1e-13;

/// An order, and sides that keep each of its boxes within a tolerance.
#[derive(Clone, Debug)]
pub(super) struct Placement {
    pub(super) order: Order,
    pub(super) sides: Sides,
    /// In points: n times the discrepancy.
    pub(super) tolerance: f64,
    /// The cycle that ruled out a lower tolerance.
    pub(super) critical: Cycle,
}

impl Placement {
    /// The order at its least tolerance, starting from any positive sides. `None` if that is above
    /// `ceiling`, or if stopped.
    pub(super) fn best(order: Order, mut sides: Sides, ceiling: f64, stop: Stop) -> Option<Self> {
        let n = order.len();
        // Each round pushes the axes' scales apart, which would add up over many calls.
        let scale = sides[1][n];
        sides[0].iter_mut().for_each(|side| *side *= scale);
        sides[1].iter_mut().for_each(|side| *side /= scale);
        let mut sweeper = Sweeper::new(&order);
        let mut tolerance = LEAST_TOLERANCE + MARGIN * n as f64;
        let mut critical = Cycle::default();
        // The x that moved most is the likeliest to lead to a cycle.
        let (mut restless, mut rounds) = (n, 0);
        loop {
            let cycle = Cycle::trace(&order, &sides, tolerance, restless);
            let bound = cycle.bound(tolerance);
            if bound > ceiling || stop() {
                return None;
            }
            rounds += 1;
            if bound > tolerance {
                (tolerance, critical, rounds) = (bound + MARGIN * n as f64, cycle, 0);
            } else if rounds > n + 2 {
                // A cycle is certain by now. Should rounding hide it from the trace, this still ends.
                tolerance += MARGIN * (n as f64) * libm::exp2((rounds - n) as f64);
            }
            let most = sweeper.most(&order, &sides, tolerance, 0);
            restless = move_to(&mut sides[0], &most, f64::min).unwrap_or(restless);
            let least = sweeper.least(&order, &sides, tolerance, 1);
            if move_to(&mut sides[1], &least, f64::max).is_none() {
                return Some(Self { order, sides, tolerance, critical });
            }
        }
    }

    /// The points from left to right, each side moved towards the middle of the room it has. That
    /// takes points off the square's edges and off each other's lines where the tolerance allows.
    pub(super) fn into_points(self) -> PointSet {
        let Self { order, mut sides, tolerance, .. } = self;
        let (n, mut sweeper) = (order.len(), Sweeper::new(&order));
        for axis in [0, 1, 0, 1] {
            let most = sweeper.most(&order, &sides, tolerance, axis);
            let least = sweeper.least(&order, &sides, tolerance, axis);
            sides[axis] =
                most.iter().zip(least).map(|(most, least)| most.midpoint(least)).collect();
        }
        let coordinate = |axis: usize, rank: usize| (sides[axis][rank] / sides[axis][n]).min(1.0);
        let point = |rank| [coordinate(0, rank), coordinate(1, order.partners[0][rank] as usize)];
        PointSet::new(2, (0..n).flat_map(point).collect()).expect("sides are positive")
    }
}

/// Brings each side within its limit, and gives the rank of the one that moved most, if any did.
fn move_to(sides: &mut [f64], limits: &[f64], pick: fn(f64, f64) -> f64) -> Option<usize> {
    let (mut furthest, mut most) = (None, SETTLED);
    for (rank, (side, &limit)) in sides.iter_mut().zip(limits).enumerate() {
        let moved = pick(*side, limit);
        let distance = (moved - *side).abs();
        if distance > most * *side {
            (furthest, most) = (Some(rank), distance / *side);
        }
        *side = moved;
    }
    furthest
}
