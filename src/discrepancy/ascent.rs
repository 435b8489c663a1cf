//! Coordinate ascent with kicks: a cheap way to bad boxes. It proves nothing.

use super::cursor::Cursor;
use super::ranked::{Corner, Ranked};
use super::{Found, Stop};
use crate::rng::Rng;

/// Bounds a climb's time on large sets, where it can creep on for long.
const MOST_SWEEPS: usize = 12;

impl Cursor<'_> {
    /// Moves each side in turn to its best place, until no side moves.
    pub(crate) fn climb(&mut self) {
        self.climb_from(0);
    }

    fn climb_from(&mut self, mut axis: usize) {
        let dimension = self.slots.len();
        let mut volume = self.ranked.volume(&self.slots);
        let mut settled = 0;
        for _ in 0..MOST_SWEEPS * dimension {
            if settled == dimension {
                break;
            }
            let sides = &self.ranked.axes[axis].sides;
            let from = self.slots[axis] as usize;
            let others = if volume > 1e-200 { volume / sides[from] } else { self.others(axis) };
            let to = self.best_slot(axis, others);
            settled += 1;
            if to != from {
                self.move_side(axis, to);
                volume = others * sides[to];
                settled = 1;
            }
            axis = if axis + 1 == dimension { 0 } else { axis + 1 };
        }
    }

    /// The product of the other sides.
    fn others(&self, axis: usize) -> f64 {
        let mut slots = self.slots.clone();
        slots[axis] = 0;
        self.ranked.volume(&slots)
    }

    /// The best place for one side within a window around it.
    fn best_slot(&self, axis: usize, others: f64) -> usize {
        // Gains are in units of 2^-20 points, above the slot in one integer, so that a running
        // maximum finds the best without a branch to mispredict.
        const POINT: i64 = 1 << 20;
        const SLOT_BITS: u32 = 20;
        let (n, from) = (self.ranked.len(), self.slots[axis] as usize);
        let reach = 8 + 2 * n / self.slots.len();
        let (first, last) = (from.saturating_sub(reach).max(self.top()), (from + reach).min(n));
        let sides = &self.ranked.axes[axis].sides[first..=last];
        let points = &self.inside_from(axis, first)[..last - first];
        let (outside, inside) = points.split_at(from - first);
        let sign = if self.closed { 1 } else { -1 };
        let scale = others * (n as i64 * POINT * sign) as f64;
        let here = sides[from - first];
        let key = |points: i64, side: f64, slot: usize| {
            (points + (scale * (here - side)) as i64) << SLOT_BITS | slot as i64
        };
        // A move must gain more than rounding can feign.
        let mut best = key(2, here, from);
        let mut gained = 0;
        for (slot, (&point, &side)) in outside.iter().zip(sides).enumerate().rev() {
            gained += i64::from(self.misses[point as usize] == 1) * sign * POINT;
            best = best.max(key(gained, side, first + slot));
        }
        gained = 0;
        for (step, (&point, &side)) in inside.iter().zip(&sides[from - first + 1..]).enumerate() {
            gained -= i64::from(self.misses[point as usize] == 0) * sign * POINT;
            best = best.max(key(gained, side, from + 1 + step));
        }
        (best & ((1 << SLOT_BITS) - 1)) as usize
    }

    /// Climbs from a random corner.
    pub(crate) fn restart(&mut self, rng: &mut Rng) {
        // The worst box may be large or small, and short on all axes or, where the set has a poor
        // projection, on just a few.
        let dimension = self.slots.len() as f64;
        let short_axes = if rng.below(2) == 0 {
            (2.0 + 0.3 * dimension * rng.unit()).min(dimension)
        } else {
            dimension
        };
        let power = (short_axes * (0.5 + 2.0 * rng.unit())) as f32;
        let side = |_| {
            let draw = rng.unit() * dimension / short_axes;
            if draw < 1.0 { f64::from(libm::expf(libm::logf(draw as f32) / power)) } else { 1.0 }
        };
        self.move_near((0..self.slots.len()).map(side));
        self.climb();
    }

    /// Throws a few sides off and climbs again.
    pub(crate) fn kick(&mut self, rng: &mut Rng) {
        let (n, dimension) = (self.ranked.len(), self.slots.len());
        let reach = 2 + 2 * n / dimension;
        let mut axis = 0;
        for _ in 0..2 + rng.below(1 + dimension / 4) {
            axis = rng.below(dimension);
            let slot = (self.slots[axis] as usize + rng.below(2 * reach + 1)).abs_diff(reach);
            self.move_side(axis, slot.clamp(self.top(), n));
        }
        self.climb_from((axis + 1) % dimension);
    }
}

/// Until stopped: climbs from a random corner and kicks for a while, closed and open in turn.
/// `found` hears of each box that is worse than its last answer.
pub(crate) fn climb_repeatedly(ranked: &Ranked, rng: &mut Rng, found: Found, stop: Stop) {
    // More kicks search one hill better, and fewer try more hills.
    const KICKS: usize = 30;
    // A kick may lose this much and be kept, which lets the climb cross shallow valleys.
    let tolerance = 0.7 / ranked.len() as f64;
    let mut cutoff = 0.0;
    let mut closed = rng.below(2) == 0;
    loop {
        closed = !closed;
        let mut cursor = Cursor::new(ranked, closed);
        cursor.restart(rng);
        let mut base = cursor.corner();
        for kick in 0..KICKS {
            if base.value > cutoff {
                cutoff = found(base.clone());
            }
            if (kick == 0 || ranked.len() > 1000) && stop() {
                return;
            }
            cursor.kick(rng);
            if cursor.value() < base.value - tolerance {
                cursor.move_all(&base.slots);
            } else {
                base = cursor.corner();
            }
        }
    }
}

/// The box, or a worse one nearby.
pub(crate) fn polish(ranked: &Ranked, corner: Corner) -> Corner {
    let mut cursor = Cursor::at(ranked, &corner);
    cursor.climb();
    if cursor.value() > corner.value { cursor.corner() } else { corner }
}
