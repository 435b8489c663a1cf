//! Descent on the star discrepancy itself, by correcting one bad box at a time.
//!
//! A locally worst box has a point on each side. Moving those outwards enlarges an overfull box, and
//! moving them inwards shrinks an underfull one. Each step does that to a box that a climb has found,
//! if it is among the worst of late. Corrections start large, so that points pass each other, and fade.

use crate::design::box_pool::BoxPool;
use crate::discrepancy::cursor::Cursor;
use crate::discrepancy::ranked::{Corner, Ranked};
use crate::discrepancy::{Stop, Witness, ascent};
use crate::points::PointSet;
use crate::rng::Rng;

/// The share of the boxes found that are corrected.
const CORRECTED_SHARE: f64 = 0.2;
const MOST_REMEMBERED: usize = 6000;
/// The furthest that one correction moves a coordinate, in mean gaps between coordinates.
const MAX_MOVE: f64 = 6.0;

#[derive(Clone)]
pub(super) struct Descent {
    ranked: Ranked,
    /// The boxes that were corrected, the latest first.
    recent: BoxPool,
    /// Boxes worse than this are corrected. It floats, so that a fixed share of them are.
    level: f64,
}

impl Descent {
    pub(super) fn new(points: &PointSet) -> Self {
        Self { ranked: Ranked::new(points), recent: BoxPool::default(), level: 0.0 }
    }

    /// Climbs to one box, and perhaps corrects it by `strength` points' worth of volume.
    pub(super) fn step(&mut self, strength: f64, rng: &mut Rng) {
        let point = 1.0 / self.ranked.len() as f64;
        let cursor = self.recent.climb(|closed| Cursor::new(&self.ranked, closed), rng);
        let over = cursor.value() - self.level;
        self.level += if self.recent.known.len() < 20 {
            over / 4.0
        } else {
            point * (strength / 2.0).min(0.003) * (f64::from(over > 0.0) - CORRECTED_SHARE)
        };
        if over <= 0.0 {
            return;
        }
        let corner = cursor.corner();
        self.correct(&corner, strength * point + over / 2.0);
        let memory =
            (self.ranked.len() * self.ranked.dimension().pow(2)).clamp(100, MOST_REMEMBERED);
        self.recent.known.truncate(memory - 1);
        self.recent.known.push_front(corner);
    }

    /// The worst box that climbs from the remembered ones reach, in `points`, which are its own.
    pub(super) fn witness(&self, points: &PointSet, stop: Stop) -> Option<Witness> {
        let starts = self.recent.known.iter().zip(0..).take_while(|it| it.1 % 16 != 15 || !stop());
        let climbed = starts.map(|(corner, _)| {
            ascent::polish(&self.ranked, Cursor::at(&self.ranked, corner).corner())
        });
        let worst = climbed.max_by(|a, b| a.value.total_cmp(&b.value))?;
        Some(self.ranked.witness(points, &worst))
    }

    /// Changes the box's volume by about `amount`, moving its sides as little as that takes.
    fn correct(&mut self, corner: &Corner, amount: f64) {
        let volume = self.ranked.volume(&corner.slots).max(1e-3);
        let sides: Vec<f64> = self.ranked.sides(&corner.slots).collect();
        let slope = |side: f64| volume / side.max(volume);
        let movable = || corner.slots.iter().zip(&sides).enumerate().filter(|side| *side.1.0 > 0);
        let steepness: f64 = movable().map(|(_, (_, &side))| slope(side) * slope(side)).sum();
        let scale = if corner.closed { amount } else { -amount } / steepness;
        let reach = MAX_MOVE / self.ranked.len() as f64;
        for (axis, (&slot, &side)) in movable() {
            let moved = side + (scale * slope(side)).clamp(-reach, reach);
            self.ranked.axes[axis].move_point(slot as usize, moved.clamp(0.0, 1.0));
        }
    }

    pub(super) fn points(&self) -> PointSet {
        let coordinate = |point: usize| {
            self.ranked.axes.iter().map(move |axis| axis.sides[axis.slots[point] as usize])
        };
        let coords = (0..self.ranked.len()).flat_map(coordinate).collect();
        PointSet::new(self.ranked.dimension(), coords).expect("moves stay in the cube")
    }
}
