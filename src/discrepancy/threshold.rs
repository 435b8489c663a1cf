//! Threshold accepting, after Gnewuch, Wahlström and Winzen (arXiv 1103.2102): a walk over corners
//! that may go downhill by a shrinking amount. It gives a lower bound only.

use super::cursor::Cursor;
use super::ranked::{Corner, Ranked};
use super::{Found, Stop};
use crate::points::excess;
use crate::rng::Rng;

/// The default effort, as in the paper: this many trials, each a closed and an open walk.
pub(crate) const TRIALS: u64 = 10;
/// The steps of each walk at the default effort.
pub(crate) const STEPS: usize = 100_000;

/// The published walk has 1 for both: the part of a difference between neighbours that makes a
/// threshold, and the part of the sides that the last steps move. These find the worst box far more
/// often from d = 8 up.
const COOLING: f64 = 0.3;
const MOST_MOVED: f64 = 0.25;

/// Walks among boxes of one kind and gives the worst. `found` hears of each new worst box, and ends
/// the walk by answering infinity.
pub(crate) fn walk(
    ranked: &Ranked,
    closed: bool,
    steps: usize,
    rng: &mut Rng,
    found: Found,
    stop: Stop,
) -> Corner {
    let cursor = Cursor::new(ranked, closed);
    let worst = cursor.corner();
    let axes = (0..ranked.dimension()).collect();
    let mut walker =
        Walker { snapped: worst.slots.clone(), cursor, worst, axes, rng, found, over: false };
    // Few enough that even the largest set is looked up from within milliseconds.
    let steps_per_poll = 1 + 100_000 / (ranked.len() * ranked.dimension());
    let stages = steps.isqrt();
    let power = ranked.dimension() as f64;

    let mut thresholds = Vec::with_capacity(stages);
    for stage in 0..stages {
        walker.cursor.scatter(power, walker.rng);
        let here = walker.score();
        walker.step(stage as f64 / stages as f64);
        thresholds.push((walker.score() - here).abs() * COOLING);
        if walker.over || (stage % steps_per_poll == 0 && stop()) {
            return walker.worst;
        }
    }
    thresholds.sort_unstable_by(f64::total_cmp);
    thresholds.reverse();

    walker.cursor.scatter(power, walker.rng);
    let mut current = walker.score();
    let mut before = walker.cursor.slots.clone();
    for step in 0..stages * stages {
        before.copy_from_slice(&walker.cursor.slots);
        walker.step(step as f64 / (stages * stages) as f64);
        let next = walker.score();
        if next >= current - thresholds[step / stages] {
            current = next;
        } else {
            walker.cursor.move_all(&before);
        }
        if walker.over || (step % steps_per_poll == 0 && stop()) {
            break;
        }
    }
    walker.worst
}

struct Walker<'a> {
    cursor: Cursor<'a>,
    worst: Corner,
    snapped: Vec<u32>,
    /// The axes, in an order that each step shuffles further.
    axes: Vec<usize>,
    rng: &'a mut Rng,
    found: Found<'a>,
    over: bool,
}

impl Walker<'_> {
    /// Moves to a neighbour. As `progress` goes from 0 to 1, more sides move, and less far.
    fn step(&mut self, progress: f64) {
        let (n, dimension) = (self.cursor.ranked.len(), self.axes.len());
        let moved = (2 + (progress * dimension as f64 * MOST_MOVED) as usize).min(dimension);
        let reach = 1 + ((1.0 - progress) * (n / 2) as f64) as usize;
        for turn in 0..moved {
            self.axes.swap(turn, turn + self.rng.below(dimension - turn));
            let axis = self.axes[turn];
            let (slot, sides) =
                (self.cursor.slots[axis] as usize, &self.cursor.ranked.axes[axis].sides);
            let (first, last) =
                (slot.saturating_sub(reach).max(self.cursor.top()), (slot + reach).min(n));
            // Within the window, sides are drawn with density x^(d - 1).
            let low = sides.get(last + 1).map_or(0.0, |side| power(*side, dimension));
            let drawn = low + self.rng.unit() * (power(sides[first], dimension) - low);
            let side = libm::expf(libm::logf(drawn as f32) / dimension as f32);
            let above = sides[first + 1..=last].partition_point(|&other| other >= f64::from(side));
            self.cursor.move_side(axis, first + above);
        }
    }

    /// The value of the critical box that the cursor's box snaps to, with the same points inside.
    fn score(&mut self) -> f64 {
        let cursor = &mut self.cursor;
        let (ranked, closed) = (cursor.ranked, cursor.closed);
        self.snapped.copy_from_slice(&cursor.slots);
        for &axis in &self.axes {
            let (points, slot) = (&ranked.axes[axis].points, cursor.slots[axis] as usize);
            if closed {
                // Down onto the highest point inside.
                let drop =
                    points[slot..].iter().position(|&point| cursor.misses[point as usize] == 0);
                self.snapped[axis] += drop.unwrap_or(0) as u32;
            } else {
                // Up until a point would come in.
                let mut raised = slot;
                while raised > 0 && cursor.misses[points[raised] as usize] > 1 {
                    cursor.misses[points[raised] as usize] -= 1;
                    raised -= 1;
                }
                self.snapped[axis] = raised as u32;
            }
        }
        if !closed {
            for ((axis, &raised), &slot) in ranked.axes.iter().zip(&self.snapped).zip(&cursor.slots)
            {
                let passed = &axis.points[raised as usize + 1..slot as usize + 1];
                passed.iter().for_each(|&point| cursor.misses[point as usize] += 1);
            }
        }
        let value = excess(closed, cursor.count, ranked.len(), ranked.volume(&self.snapped));
        if value > self.worst.value {
            self.worst.slots.copy_from_slice(&self.snapped);
            self.worst.value = value;
            self.over |= (self.found)(self.worst.clone()) == f64::INFINITY;
        }
        value
    }
}

/// By squaring. `powi` may round differently from one platform to the next.
fn power(mut base: f64, mut exponent: usize) -> f64 {
    let mut result = 1.0;
    while exponent > 0 {
        if exponent % 2 == 1 {
            result *= base;
        }
        (base, exponent) = (base * base, exponent / 2);
    }
    result
}
