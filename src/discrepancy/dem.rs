//! The exact discrepancy in `O(n^(1 + d/2))`, after Dobkin, Eppstein and Mitchell (1996).
//!
//! Each axis but the last is cut into slabs so that, within a cell, a point's being inside hangs on
//! one side at most. A dynamic programme over the axes then gives the best volume for each count,
//! and the last axis is swept.

use super::ranked::{Corner, Ranked};
use super::{Found, Stop};
use crate::points::excess;

/// A point that may be inside a box of the current cell.
#[derive(Clone, Copy)]
struct Candidate {
    point: u32,
    /// The axis whose slab it lies within, or [`BELOW`].
    straddles: u8,
}

/// The point is inside on all axes so far, wherever in the cell the corner is.
const BELOW: u8 = u8::MAX;

/// Searches for boxes worse than `cutoff`, and says whether it ran to its end.
pub(crate) fn search(ranked: &Ranked, cutoff: f64, found: Found, stop: Stop) -> bool {
    let (n, dimension) = (ranked.len(), ranked.dimension());
    let mut dem = Dem {
        ranked,
        stop,
        stopped: false,
        unpolled: 0,
        cutoff,
        found,
        slab_size: n.isqrt(),
        slabs: vec![(0, 0); dimension],
        lists: vec![Vec::new(); dimension],
        choices: vec![Vec::new(); dimension],
        tables: vec![Vec::new(); dimension],
    };
    let all: Vec<_> = (0..n as u32).map(|point| Candidate { point, straddles: BELOW }).collect();
    dem.descend(0, &all, 1.0, 1.0);
    !dem.stopped
}

struct Dem<'a> {
    ranked: &'a Ranked,
    stop: Stop<'a>,
    stopped: bool,
    unpolled: usize,
    cutoff: f64,
    found: Found<'a>,
    slab_size: usize,
    /// For each axis so far, the highest and lowest slot of the cell's sides.
    slabs: Vec<(usize, usize)>,
    /// For each axis, the candidates from the lowest up.
    lists: Vec<Vec<Candidate>>,
    /// For each axis, the best slot for each number of its straddlers inside.
    choices: Vec<Vec<u32>>,
    /// `tables[j][c]` is the best product of the first `j` sides with `c` straddlers inside.
    tables: Vec<Vec<f64>>,
}

impl Dem<'_> {
    /// Searches a cell that is cut on the axes before `axis`, given its extreme volumes on those.
    fn descend(&mut self, axis: usize, candidates: &[Candidate], smallest: f64, largest: f64) {
        let order = &self.ranked.axes[axis];
        let slot_of = |candidate: &Candidate| order.slots[candidate.point as usize] as usize;
        let mut list = std::mem::take(&mut self.lists[axis]);
        list.clear();
        list.extend_from_slice(candidates);
        list.sort_unstable_by_key(|candidate| std::cmp::Reverse(slot_of(candidate)));
        self.spend(list.len());
        if axis + 1 == self.ranked.dimension() {
            self.sweep::<true>(&list, smallest);
            self.sweep::<false>(&list, largest);
        } else {
            // A slab runs from just above one candidate up to just below another.
            let (mut first, mut bottom) = (0, self.ranked.len());
            while first <= list.len() && !self.stopped {
                let room = list[first..].iter().take(self.slab_size);
                let end = first + room.take_while(|candidate| candidate.straddles == BELOW).count();
                let top = list.get(end).map_or(0, slot_of);
                let (smallest, largest) =
                    (smallest * order.sides[bottom], largest * order.sides[top]);
                if largest.max(excess(true, end, self.ranked.len(), 0.0)) > self.cutoff {
                    self.slabs[axis] = (top, bottom);
                    list[first..end].iter_mut().for_each(|inner| inner.straddles = axis as u8);
                    self.descend(axis + 1, &list[..end], smallest, largest);
                    list[first..end].iter_mut().for_each(|inner| inner.straddles = BELOW);
                }
                (first, bottom) = (end + 1, top);
            }
        }
        self.lists[axis] = list;
    }

    /// Raises the last side through the candidates. `extreme` is the best volume on the other axes.
    fn sweep<const CLOSED: bool>(&mut self, list: &[Candidate], extreme: f64) {
        let (n, last) = (self.ranked.len(), self.ranked.dimension() - 1);
        let order = &self.ranked.axes[last];
        for (choices, &(top, bottom)) in self.choices[..last].iter_mut().zip(&self.slabs) {
            choices.clear();
            choices.push(if CLOSED { bottom } else { top } as u32);
        }
        let (mut below, mut straddlers, mut current_tables) = (0, 0, 0);
        for step in 0..list.len() + usize::from(!CLOSED) {
            let slot = list.get(step).map_or(0, |next| order.slots[next.point as usize]);
            // A closed box takes in the candidate on its side; an open one ends just before it.
            if let Some(entered) = if CLOSED { list.get(step) } else { list[..step].last() } {
                if entered.straddles == BELOW {
                    below += 1;
                } else {
                    let axis = usize::from(entered.straddles);
                    self.add_choice::<CLOSED>(axis, entered.point);
                    straddlers += 1;
                    current_tables = current_tables.min(axis + 1);
                }
            }
            let side = order.sides[slot as usize];
            if excess(CLOSED, below + if CLOSED { straddlers } else { 0 }, n, extreme * side)
                <= self.cutoff
            {
                continue;
            }
            (current_tables..=last).for_each(|axes| self.fill_table::<CLOSED>(axes));
            current_tables = last + 1;
            self.scan::<CLOSED>(below, slot);
            if self.stopped {
                return;
            }
        }
    }

    /// Keeps an axis's choices ordered by how many of its straddlers they let in.
    fn add_choice<const CLOSED: bool>(&mut self, axis: usize, point: u32) {
        let slot = self.ranked.axes[axis].slots[point as usize];
        let choices = &mut self.choices[axis];
        let skip = usize::from(CLOSED);
        let place = skip + choices[skip..].partition_point(|&other| other > slot);
        choices.insert(place, slot);
    }

    fn fill_table<const CLOSED: bool>(&mut self, axes: usize) {
        let (earlier, table) = self.tables.split_at_mut(axes);
        let table = &mut table[0];
        table.clear();
        let Some(previous) = earlier.last() else { return table.push(1.0) };
        let (choices, sides) = (&self.choices[axes - 1], &self.ranked.axes[axes - 1].sides);
        table.resize(previous.len() + choices.len() - 1, if CLOSED { 2.0 } else { -1.0 });
        for (taken, &slot) in choices.iter().enumerate() {
            let side = sides[slot as usize];
            for (best, &volume) in table[taken..].iter_mut().zip(previous) {
                let volume = volume * side;
                *best = if (volume < *best) == CLOSED { volume } else { *best };
            }
        }
        self.unpolled += choices.len() * previous.len();
    }

    /// Tries each count of straddlers with the last side at `slot`.
    fn scan<const CLOSED: bool>(&mut self, below: usize, slot: u32) {
        let (n, last) = (self.ranked.len(), self.ranked.dimension() - 1);
        let side = self.ranked.axes[last].sides[slot as usize];
        // A first look without divisions, generous enough for their rounding.
        let (sign, share) = (if CLOSED { 1.0 } else { -1.0 }, 1.0 / n as f64);
        let needed = self.cutoff - 1e-14 - sign * below as f64 * share;
        let promising = self.tables[last].iter().zip(0..).fold(false, |any, (volume, taken)| {
            any | (sign * (f64::from(taken) * share - volume * side) > needed)
        });
        for taken in 0..if promising { self.tables[last].len() } else { 0 } {
            let value = excess(CLOSED, below + taken, n, self.tables[last][taken] * side);
            if value > self.cutoff {
                let slots = self.trace_back(taken, slot);
                self.cutoff = (self.found)(Corner { closed: CLOSED, slots, value });
            }
        }
        self.spend(self.tables[last].len());
    }

    /// The sides that gave the last table's entry.
    fn trace_back(&self, mut taken: usize, last_slot: u32) -> Vec<u32> {
        let mut slots = vec![last_slot; self.ranked.dimension()];
        for axis in (0..slots.len() - 1).rev() {
            let (wanted, sides) = (self.tables[axis + 1][taken], &self.ranked.axes[axis].sides);
            let gives_it = |&(own, &slot): &(usize, &u32)| {
                let previous = taken.checked_sub(own).and_then(|rest| self.tables[axis].get(rest));
                previous.is_some_and(|volume| volume * sides[slot as usize] == wanted)
            };
            let (own, &slot) = self.choices[axis]
                .iter()
                .enumerate()
                .find(gives_it)
                .expect("the entry is one of these products");
            (slots[axis], taken) = (slot, taken - own);
        }
        slots
    }

    fn spend(&mut self, steps: usize) {
        self.unpolled += steps + 10;
        if self.unpolled > 100_000 {
            self.unpolled = 0;
            self.stopped |= (self.stop)();
        }
    }
}
