//! Bad boxes of a set that is changing. Their neighbourhoods are where its worst boxes are.

use std::borrow::BorrowMut;
use std::collections::VecDeque;

use crate::discrepancy::Stop;
use crate::discrepancy::cursor::Cursor;
use crate::discrepancy::ranked::{Corner, Ranked};
use crate::points::PointSet;
use crate::rng::Rng;

/// How many boxes a refresh keeps.
const CAPACITY: usize = 2048;
/// The share of climbs that start from a random corner. The others start from a known box.
const FRESH_SHARE: f64 = 0.3;

#[derive(Clone, Default)]
pub(super) struct BoxPool {
    /// The most promising first.
    pub(super) known: VecDeque<Corner>,
}

impl BoxPool {
    /// The largest local discrepancy of a known box.
    pub(super) fn worst(&self) -> Option<f64> {
        self.known.iter().map(|corner| corner.value).reduce(f64::max)
    }

    /// Climbs to a locally worst box. `cursor` gives one for closed or for open boxes.
    pub(super) fn climb<'a, C: BorrowMut<Cursor<'a>>>(
        &self,
        cursor: impl FnOnce(bool) -> C,
        rng: &mut Rng,
    ) -> C {
        if self.known.is_empty() || rng.unit() <= FRESH_SHARE {
            let mut fresh = cursor(rng.below(2) == 1);
            fresh.borrow_mut().restart(rng);
            return fresh;
        }
        let bound = 1 + rng.below(self.known.len());
        let corner = &self.known[rng.below(bound)];
        let mut owner = cursor(corner.closed);
        let cursor = owner.borrow_mut();
        cursor.move_all(&corner.slots);
        if rng.below(2) == 0 {
            cursor.climb()
        } else {
            cursor.kick(rng)
        }
        owner
    }

    /// Climbs to more boxes, and forgets the mildest. The known ones' values must be up to date.
    pub(super) fn refresh(&mut self, points: &PointSet, climbs: usize, rng: &mut Rng, stop: Stop) {
        let ranked = Ranked::new(points);
        let mut cursors = [false, true].map(|closed| Cursor::new(&ranked, closed));
        let found: Vec<Corner> = (0..climbs)
            .take_while(|climb| climb % 16 != 15 || !stop())
            .map(|_| self.climb(|closed| &mut cursors[usize::from(closed)], rng).corner())
            .collect();
        let mut known = Vec::from(std::mem::take(&mut self.known));
        known.extend(found);
        // Comparing hashes brings equal boxes together in a fraction of the time that slots take.
        known.sort_by_cached_key(|corner| {
            let mix = |hash: u64, &slot: &u32| {
                (hash.rotate_left(23) ^ u64::from(slot)).wrapping_mul(0x9e37_79b9_7f4a_7c15)
            };
            corner.slots.iter().fold(u64::from(corner.closed) << 20, mix)
        });
        known.dedup_by(|a, b| a.closed == b.closed && a.slots == b.slots);
        known.sort_by(|a, b| b.value.total_cmp(&a.value));
        known.truncate(CAPACITY);
        self.known = known.into();
    }
}
