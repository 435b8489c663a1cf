//! Remembered boxes, each a limit on every subset.
//!
//! For a subset to stay within a target, a closed box may hold only so many chosen points, and only
//! so many may lie outside an open one. So both kinds cap the chosen points among some *members*, and
//! a swap changes each box's slack by at most one.

use super::ground::Ground;
use crate::discrepancy::ranked::Corner;
use crate::points::excess;
use crate::{bits, simd};

/// The slack of a place that holds no box.
const UNUSED: i16 = i16::MAX / 2;

struct Entry {
    corner: Corner,
    volume: f64,
    /// The fewest members that any subset has.
    fewest: usize,
    cap: i16,
    /// When the box was last of use.
    stamp: u64,
}

/// Boxes, with their slack for one subset and one target.
pub(super) struct Boxes<'a> {
    ground: &'a Ground,
    chosen: Vec<u64>,
    target: f64,
    entries: Vec<Entry>,
    /// For each box, its members.
    members: Vec<u64>,
    /// For each point, the boxes that it is a member of.
    memberships: Vec<u64>,
    /// For each box, its cap less its chosen members.
    slacks: Vec<[i16; 64]>,
    /// The boxes whose slack is 0 or less.
    critical: Vec<u64>,
    clock: u64,
    next_victim: usize,
}

impl<'a> Boxes<'a> {
    /// Has room for `capacity` boxes, a multiple of 64, and then forgets those long out of use.
    pub(super) fn new(ground: &'a Ground, chosen: Vec<u64>, capacity: usize) -> Self {
        let blocks = capacity / 64;
        Self {
            ground,
            target: 1.0,
            entries: Vec::new(),
            members: vec![0; capacity * chosen.len()],
            memberships: vec![0; ground.len() * blocks],
            slacks: vec![[UNUSED; 64]; blocks],
            critical: vec![0; blocks],
            chosen,
            clock: 0,
            next_victim: 0,
        }
    }

    pub(super) fn len(&self) -> usize {
        self.entries.len()
    }

    pub(super) fn chosen(&self) -> &[u64] {
        &self.chosen
    }

    pub(super) fn members(&self, index: usize) -> &[u64] {
        &self.members[index * self.chosen.len()..][..self.chosen.len()]
    }

    /// One word of [`members`](Self::members).
    pub(super) fn member_word(&self, index: usize, word: usize) -> u64 {
        self.members[index * self.chosen.len() + word]
    }

    /// The box, in the ground set's slots.
    pub(super) fn corner(&self, index: usize) -> &Corner {
        &self.entries[index].corner
    }

    /// The most members that a subset within the target can have.
    pub(super) fn cap(&self, index: usize) -> i16 {
        self.entries[index].cap
    }

    /// How many more members could be chosen. Negative if the subset is past the target here.
    pub(super) fn slack(&self, index: usize) -> i16 {
        self.slacks.as_flattened()[index]
    }

    /// The boxes whose slack is 0 or less.
    pub(super) fn critical(&self) -> impl Iterator<Item = usize> {
        bits::ones(self.critical[..self.len().div_ceil(64)].iter().copied())
    }

    /// The subset's local discrepancy in a box.
    pub(super) fn value(&self, index: usize) -> f64 {
        let entry = &self.entries[index];
        entry.value(i32::from(entry.cap - self.slack(index)), self.ground.k)
    }

    /// The box in which the subset does worst.
    pub(super) fn worst(&self) -> Option<usize> {
        let valued = (0..self.len()).map(|index| (self.value(index), index));
        valued.reduce(|a, b| if b.0 > a.0 { b } else { a }).map(|worst| worst.1)
    }

    /// Whether every subset is past the target in this box.
    pub(super) fn is_unsatisfiable(&self, index: usize) -> bool {
        i64::from(self.cap(index)) < self.entries[index].fewest as i64
    }

    /// Notes that the box was of use, so that it is kept.
    pub(super) fn touch(&mut self, index: usize) {
        self.entries[index].stamp = self.clock;
    }

    /// Remembers a box given in the ground set's slots, and gives its index.
    pub(super) fn add(&mut self, corner: Corner) -> usize {
        self.clock += 1;
        let (ranked, words, blocks) = (&self.ground.ranked, self.chosen.len(), self.critical.len());
        let mut members = vec![0; words];
        for (axis, &slot) in ranked.axes.iter().zip(&corner.slots) {
            for &outside in &axis.points[1..slot as usize + usize::from(!corner.closed)] {
                members[outside as usize / 64] |= 1 << (outside % 64);
            }
        }
        if corner.closed {
            members.iter_mut().for_each(|word| *word = !*word);
            members[words - 1] &= u64::MAX >> (words * 64 - ranked.len());
        }
        let kept = bits::common(&members, &self.ground.kept);
        let free_others = self.ground.free.len() - (bits::common(&members, &members) - kept);
        let mut entry = Entry {
            volume: ranked.volume(&corner.slots),
            corner,
            fewest: kept + self.ground.choices().saturating_sub(free_others),
            cap: 0,
            stamp: self.clock,
        };
        entry.aim(self.target, self.ground.k);
        let slack = entry.cap - bits::common(&members, &self.chosen) as i16;
        let index = if self.len() < blocks * 64 { self.len() } else { self.victim() };
        match self.entries.get_mut(index) {
            Some(old) => *old = entry,
            None => self.entries.push(entry),
        }
        let old = &mut self.members[index * words..][..words];
        for point in bits::ones(old.iter().zip(&members).map(|(old, new)| old ^ new)) {
            bits::flip(&mut self.memberships[point * blocks..], index);
        }
        old.copy_from_slice(&members);
        self.set_slack(index, slack);
        index
    }

    /// The longest unused of the next few boxes.
    fn victim(&mut self) -> usize {
        // The box to forget is chosen among so many, which saves a pass over them all.
        const LOOKED_AT: usize = 16;
        self.next_victim = (self.next_victim + LOOKED_AT) % self.len();
        let few = self.next_victim..self.next_victim + LOOKED_AT;
        few.min_by_key(|&index| (self.slack(index) < 0, self.entries[index].stamp)).unwrap_or(0)
    }

    fn set_slack(&mut self, index: usize, slack: i16) {
        self.slacks.as_flattened_mut()[index] = slack;
        if bits::contains(&self.critical, index) != (slack <= 0) {
            bits::flip(&mut self.critical, index);
        }
    }

    /// Sets the largest local discrepancy that is allowed.
    pub(super) fn aim(&mut self, target: f64) {
        self.target = target;
        for index in 0..self.len() {
            let count = self.cap(index) - self.slack(index);
            self.entries[index].aim(target, self.ground.k);
            self.set_slack(index, self.cap(index) - count);
        }
    }

    pub(super) fn swap(&mut self, leaving: usize, entering: usize) {
        bits::flip(&mut self.chosen, leaving);
        bits::flip(&mut self.chosen, entering);
        let (blocks, used) = (self.critical.len(), self.len().div_ceil(64));
        let of = |point: usize| &self.memberships[point * blocks..][..used];
        let changes = of(leaving).iter().zip(of(entering));
        for ((slacks, critical), (&up, &down)) in
            self.slacks.iter_mut().zip(&mut self.critical).zip(changes)
        {
            *critical = simd::step_counters(slacks, up, down);
        }
    }

    /// A box in which some other subset is past the target.
    pub(super) fn broken_by(&self, chosen: &[u64]) -> Option<usize> {
        (0..self.len())
            .find(|&index| bits::common(self.members(index), chosen) as i16 > self.cap(index))
    }

    /// A box in which the swap would leave the subset past the target.
    pub(super) fn forbids(&self, leaving: usize, entering: usize) -> Option<usize> {
        self.critical().find(|&index| {
            let has = |point| i16::from(bits::contains(self.members(index), point));
            self.slack(index) + has(leaving) < has(entering)
        })
    }
}

impl Entry {
    /// The local discrepancy with that many of `k` chosen points among the members.
    fn value(&self, members: i32, k: usize) -> f64 {
        let inside = if self.corner.closed { members as usize } else { k - members as usize };
        excess(self.corner.closed, inside, k, self.volume)
    }

    /// Sets the cap by the formula that values boxes, so that the two never disagree by a rounding.
    fn aim(&mut self, target: f64, k: usize) {
        let share = target + if self.corner.closed { self.volume } else { 1.0 - self.volume };
        let mut cap = ((share * k as f64 + 1e-6) as i32).clamp(0, k as i32);
        while cap >= 0 && self.value(cap, k) > target {
            cap -= 1;
        }
        self.cap = cap as i16;
    }
}
