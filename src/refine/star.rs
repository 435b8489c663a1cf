//! Descent on the star discrepancy itself, by correcting one bad box at a time.
//!
//! A locally worst box has a point on each side. Moving those outwards enlarges an overfull box, and
//! moving them inwards shrinks an underfull one. Each step does that to a box that a climb has found,
//! if it is among the worst of late. Corrections start large, so that points pass each other, and fade.

use crate::discrepancy::cursor::Cursor;
use crate::discrepancy::ranked::{Corner, Ranked};
use crate::points::PointSet;
use crate::rng::Rng;

/// The share of the boxes found that are corrected, and how many of those are remembered.
const CORRECTED_SHARE: f64 = 0.2;
const REMEMBERED: usize = 2000;
/// The last corrections change a volume by this many points' worth.
const LAST_STRENGTH: f64 = 0.005;
/// The furthest that one correction moves a coordinate, in mean gaps between coordinates.
const MAX_MOVE: f64 = 6.0;

pub(crate) struct StarDescent {
    ranked: Ranked,
    rng: Rng,
    /// Boxes that were corrected lately. Their neighbourhoods are where the worst boxes are.
    recent: Vec<Corner>,
    /// Boxes worse than this are corrected. It floats, so that a fixed share of them are.
    level: f64,
}

impl StarDescent {
    pub(crate) fn new(points: &PointSet, rng: Rng) -> Self {
        Self { ranked: Ranked::new(points), rng, recent: Vec::new(), level: 0.0 }
    }

    /// Climbs to one box, and perhaps corrects it. `progress` runs from 0 to 1 over a descent.
    pub(crate) fn step(&mut self, progress: f64) {
        let point = 1.0 / self.ranked.len() as f64;
        let rng = &mut self.rng;
        let place =
            (!self.recent.is_empty() && rng.unit() < 0.7).then(|| rng.below(self.recent.len()));
        let mut cursor = match place {
            Some(place) => Cursor::at(&self.ranked, &self.recent[place]),
            None => Cursor::new(&self.ranked, rng.below(2) == 0),
        };
        match place {
            Some(_) if rng.below(2) == 0 => cursor.climb(),
            Some(_) => cursor.kick(rng),
            None => cursor.restart(rng),
        }
        let corner = cursor.corner();
        let over = corner.value - self.level;
        self.level += if self.recent.len() < 20 {
            over / 4.0
        } else {
            point * 0.002 * (f64::from(over > 0.0) - CORRECTED_SHARE)
        };
        if over <= 0.0 {
            return;
        }
        // The more sides share a correction, the less each moves.
        let dimension = self.ranked.dimension() as f64;
        let first_strength = (0.08 * dimension * dimension).min(4.0);
        let strength = first_strength * libm::pow(LAST_STRENGTH / first_strength, progress);
        self.correct(&corner, strength * point + over / 2.0);
        if self.recent.len() < REMEMBERED {
            self.recent.push(corner);
        } else {
            let forgotten = self.rng.below(REMEMBERED);
            self.recent[forgotten] = corner;
        }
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

    pub(crate) fn points(&self) -> PointSet {
        let coordinate = |point: usize| {
            self.ranked.axes.iter().map(move |axis| axis.sides[axis.slots[point] as usize])
        };
        let coords = (0..self.ranked.len()).flat_map(coordinate).collect();
        PointSet::new(self.ranked.dimension(), coords).expect("moves stay in the cube")
    }
}
