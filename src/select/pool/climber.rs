//! Looking for boxes that the pool does not know yet.

use crate::discrepancy::Stop;
use crate::discrepancy::cursor::Cursor;
use crate::discrepancy::ranked::Corner;
use crate::rng::Rng;
use crate::select::boxes::Boxes;
use crate::select::ground::{Ground, Subset};

/// The most boxes to bring back from one look.
const MOST_BOXES: usize = 10;

/// How hard to look, and for what.
#[derive(Clone, Copy)]
pub(super) struct Climbs {
    pub(super) count: usize,
    /// Boxes worse than this are worth remembering.
    pub(super) collect_above: f64,
    /// A box worse than this settles the matter, so that only a few more climbs follow.
    pub(super) give_up_above: f64,
    /// The longest run of kicks from one start.
    pub(super) kicks: usize,
}

#[derive(Default)]
pub(super) struct Climber {
    /// Roughly the nanoseconds taken so far.
    pub(super) effort: u64,
}

impl Climber {
    /// Climbs from the pool's tight boxes and from random corners. Gives the worst box that it
    /// found, and then a few more that are worth remembering.
    pub(super) fn find_boxes(
        &mut self,
        ground: &Ground,
        boxes: &Boxes,
        subset: &Subset,
        climbs: Climbs,
        rng: &mut Rng,
        stop: Stop,
    ) -> Vec<Corner> {
        let (k, dimension) = (ground.k as u64, subset.ranked.dimension() as u64);
        let mut cursors = [false, true].map(|closed| Cursor::new(&subset.ranked, closed));
        let tight: Vec<usize> = boxes.critical().collect();
        let mut found = vec![cursors[1].corner()];
        let (mut side, mut kicks_left) = (0, 0);
        self.effort += 8 * k * dimension;
        for climb in 0..climbs.count {
            let is_settled = found[0].value > climbs.give_up_above;
            let has_enough = found.len() == MOST_BOXES || climb >= 20;
            if (is_settled && has_enough) || ((climb % 32 == 31 || k > 1000) && stop()) {
                break;
            }
            if kicks_left > 0 {
                kicks_left -= 1;
                cursors[side].kick(rng);
            } else if !tight.is_empty() && rng.unit() < 0.7 {
                let corner = boxes.corner(tight[rng.below(tight.len())]);
                (side, kicks_left) = (usize::from(corner.closed), rng.below(climbs.kicks + 1));
                cursors[side].move_near(ground.ranked.sides(&corner.slots));
                if rng.below(2) == 0 { cursors[side].kick(rng) } else { cursors[side].climb() }
            } else {
                (side, kicks_left) = (rng.below(2), rng.below(climbs.kicks + 1));
                cursors[side].restart(rng);
            }
            self.effort += 20 * k + 200 * dimension;
            let value = cursors[side].value();
            let is_wanted = value > climbs.collect_above.min(found[0].value);
            if is_wanted && found.iter().all(|other| other.value != value) {
                found.insert(
                    found.partition_point(|other| other.value > value),
                    cursors[side].corner(),
                );
                let worth_keeping =
                    found.partition_point(|other| other.value > climbs.collect_above);
                found.truncate(worth_keeping.clamp(1, MOST_BOXES));
            }
        }
        found
    }
}
