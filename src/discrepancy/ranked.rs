//! A point set as one sorted list for each axis, and box corners as places in those lists.
//!
//! Slot 0 of an axis is the side 1. Slots `1..=n` are the points, from the highest coordinate down.
//! A closed box with its side at slot `s` leaves out the points before `s`; an open one leaves out
//! the point at `s` too.
//!
//! Equal coordinates get slots of their own. A side in the midst of them counts too few points for
//! a closed box or too many for an open one, so it understates that box, while the true count is had
//! at the end of the run. The worst value is therefore right, and ties need no special case.

use serde::{Deserialize, Serialize};

use super::{Stop, Witness};
use crate::bits;
use crate::points::{AnchoredBox, PointSet};

/// Logarithms stop here, so that 0 has one. No volume this small shows in a discrepancy.
const SMALLEST_SIDE: f64 = 1e-30;

/// The points along one axis.
#[derive(Clone, Debug, Default)]
pub(crate) struct SortedAxis {
    /// The point at each slot. Slot 0 has the stand-in `n`.
    pub(crate) points: Vec<u32>,
    /// The coordinate at each slot.
    pub(crate) sides: Vec<f64>,
    /// `-ln(side)` at each slot.
    pub(crate) depths: Vec<f32>,
    /// The slot of each point, and of the stand-in.
    pub(crate) slots: Vec<u32>,
}

impl SortedAxis {
    /// From `(point, side, depth)` for each of `count` points, the highest side first.
    fn new(count: usize, descending: impl Iterator<Item = (u32, f64, f32)>) -> Self {
        let mut axis = Self {
            points: vec![count as u32; count + 1],
            sides: vec![1.0; count + 1],
            depths: vec![0.0; count + 1],
            slots: vec![0; count + 1],
        };
        (1..).zip(descending).for_each(|(slot, entry)| axis.place(slot, entry));
        axis
    }

    /// Gives the point at a slot another coordinate, and sorts it in.
    pub(crate) fn move_point(&mut self, mut slot: usize, side: f64) {
        let point = self.points[slot];
        loop {
            let next = match () {
                () if slot > 1 && self.sides[slot - 1] < side => slot - 1,
                () if self.sides.get(slot + 1).is_some_and(|&below| below > side) => slot + 1,
                () => break,
            };
            self.place(slot, (self.points[next], self.sides[next], self.depths[next]));
            slot = next;
        }
        self.place(slot, (point, side, depth(side)));
    }

    fn place(&mut self, slot: usize, (point, side, depth): (u32, f64, f32)) {
        (self.points[slot], self.sides[slot], self.depths[slot]) = (point, side, depth);
        self.slots[point as usize] = slot as u32;
    }
}

fn depth(side: f64) -> f32 {
    -libm::log(side.max(SMALLEST_SIDE)) as f32
}

/// A box, by the slot of each side.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Corner {
    pub(crate) closed: bool,
    pub(crate) slots: Vec<u32>,
    /// Its local discrepancy, or less where a side is in the midst of equal coordinates.
    pub(crate) value: f64,
}

/// Hears of each box above a search's cutoff, and answers with the cutoff to go on with. The cutoff
/// is the value to beat: the worst box so far, or a level to prove. Infinity ends the search.
pub(crate) type Found<'a> = &'a mut dyn FnMut(Corner) -> f64;

/// A point set, sorted along each axis.
#[derive(Clone, Debug)]
pub(crate) struct Ranked {
    pub(crate) axes: Vec<SortedAxis>,
}

impl Ranked {
    pub(crate) fn new(points: &PointSet) -> Self {
        Self { axes: (0..points.dimension()).map(|axis| sort_axis(points, axis)).collect() }
    }

    /// As [`new`](Self::new), which takes a good part of a second for the largest sets.
    pub(crate) fn unless_stopped(points: &PointSet, stop: Stop) -> Option<Self> {
        let axes = (0..points.dimension()).map(|axis| (!stop()).then(|| sort_axis(points, axis)));
        Some(Self { axes: axes.collect::<Option<_>>()? })
    }

    /// The given points, numbered by their place in `rows`, without sorting again.
    pub(crate) fn subset(&self, rows: &[usize]) -> Self {
        let mut places = vec![0; self.len()];
        for (place, &row) in (0..).zip(rows) {
            places[row] = place;
        }
        let mut taken = vec![0; self.len() / 64 + 1];
        let thin = |axis: &SortedAxis| {
            taken.fill(0);
            rows.iter().for_each(|&row| bits::flip(&mut taken, axis.slots[row] as usize));
            let entry = |slot: usize| {
                (places[axis.points[slot] as usize], axis.sides[slot], axis.depths[slot])
            };
            SortedAxis::new(rows.len(), bits::ones(taken.iter().copied()).map(entry))
        };
        Self { axes: self.axes.iter().map(thin).collect() }
    }

    pub(crate) fn len(&self) -> usize {
        self.axes[0].points.len() - 1
    }

    pub(crate) fn dimension(&self) -> usize {
        self.axes.len()
    }

    pub(crate) fn volume(&self, slots: &[u32]) -> f64 {
        self.sides(slots).product()
    }

    /// Counts the corner's box in `points`, which must be the set that was ranked.
    pub(crate) fn witness(&self, points: &PointSet, corner: &Corner) -> Witness {
        let sides = self.sides(&corner.slots).collect();
        Witness::recount(points, AnchoredBox { corner: sides, closed: corner.closed })
    }

    pub(crate) fn sides(&self, slots: &[u32]) -> impl Iterator<Item = f64> {
        self.axes.iter().zip(slots).map(|(axis, &slot)| axis.sides[slot as usize])
    }
}

fn sort_axis(points: &PointSet, axis: usize) -> SortedAxis {
    let mut keys: Vec<(u64, u32)> =
        points.iter().zip(0..).map(|(point, row)| (!point[axis].to_bits(), row)).collect();
    // A stable sort, so that ties fall alike on every platform.
    keys.sort_by_key(|key| key.0);
    let descending = keys.into_iter().map(|(bits, row)| {
        let side = f64::from_bits(!bits);
        (row, side, depth(side))
    });
    SortedAxis::new(points.len(), descending)
}
