//! What axes with a few levels ask of a swap: pairs of levels used evenly, and no run repeated.
//!
//! Counts are even when the sum of their squares is least, so that sum is the cost.

use std::collections::BTreeMap;

use super::{Hypercube, HypercubeAxis, places};
use crate::points::level_of;

/// Two axes with more pairs of levels than this for each row are left to the kernels, which
/// keep such scarce rows apart.
const MOST_PAIRS_PER_ROW: usize = 8;

/// How often each level of one axis meets each level of another.
struct Pairs {
    /// For each row, where the counts for its level on the other axis begin.
    starts: Vec<u32>,
    counts: Vec<i32>,
}

/// How often each run occurs.
struct Runs {
    /// For each row, a number for what it is on the other axes.
    rests: Vec<usize>,
    /// For each such number and level, how many rows have them.
    counts: BTreeMap<(usize, usize), i32>,
}

/// Rows and slots are numbered by the order on the axis when this was made.
pub(super) struct LevelCosts {
    /// The level of each slot.
    levels: Vec<usize>,
    pairs: Vec<Pairs>,
    weight: f32,
    /// Only if every axis has levels.
    runs: Option<Runs>,
}

impl LevelCosts {
    /// `None` unless the axis has levels.
    pub(super) fn new(cube: &Hypercube, axis: usize, weight: f32) -> Option<Self> {
        let along = &cube.axes[axis];
        let (levels, places) = (along.slot_levels()?.collect::<Vec<_>>(), places(&along.rows));
        let pairs =
            cube.others(axis).filter_map(|other| Pairs::new(along, other, &places)).collect();
        let runs = cube.others(axis).all(|other| other.levels.is_some()).then(|| {
            let mut rests = vec![Vec::new(); cube.len()];
            for other in cube.others(axis) {
                for (level, &row) in other.slot_levels().into_iter().flatten().zip(&other.rows) {
                    rests[places[row as usize] as usize].push(level);
                }
            }
            let mut numbers = BTreeMap::new();
            let number = |(row, rest)| *numbers.entry(rest).or_insert(row);
            let rests: Vec<usize> = rests.into_iter().enumerate().map(number).collect();
            let mut counts = BTreeMap::new();
            rests
                .iter()
                .zip(&levels)
                .for_each(|(&rest, &level)| *counts.entry((rest, level)).or_default() += 1);
            Runs { rests, counts }
        });
        Some(Self { levels, pairs, weight, runs })
    }

    pub(super) fn are_same(&self, [low, high]: [usize; 2]) -> bool {
        self.levels[low] == self.levels[high]
    }

    pub(super) fn change(&self, slots: [usize; 2], rows: [usize; 2]) -> f32 {
        let [from, to] = slots.map(|slot| self.levels[slot]);
        let change = |Pairs { starts, counts }: &Pairs| {
            let [rising, falling] = rows.map(|row| starts[row] as usize);
            let lead = |start: usize| counts[start + to] - counts[start + from];
            if rising == falling { 0 } else { 2 * (lead(rising) - lead(falling) + 2) }
        };
        self.weight * self.pairs.iter().map(change).sum::<i32>() as f32
    }

    /// Makes the swap, unless a row would become a run that is as common as its own.
    pub(super) fn try_swap(&mut self, slots: [usize; 2], rows: [usize; 2]) -> bool {
        let [from, to] = slots.map(|slot| self.levels[slot]);
        let moves = [(rows[0], from, to), (rows[1], to, from)];
        if let Some(Runs { rests, counts }) = &mut self.runs {
            let count = |row: usize, level| counts.get(&(rests[row], level)).copied().unwrap_or(0);
            if moves.iter().any(|&(row, from, to)| count(row, to) >= count(row, from)) {
                return false;
            }
            for (row, from, to) in moves {
                *counts.entry((rests[row], from)).or_default() -= 1;
                *counts.entry((rests[row], to)).or_default() += 1;
            }
        }
        for Pairs { starts, counts } in &mut self.pairs {
            for (row, from, to) in moves {
                counts[starts[row] as usize + from] -= 1;
                counts[starts[row] as usize + to] += 1;
            }
        }
        true
    }
}

impl Pairs {
    /// `places` has each row's slot on the first axis.
    fn new(along: &HypercubeAxis, other: &HypercubeAxis, places: &[u32]) -> Option<Self> {
        let (width, n) = (along.levels?, places.len());
        let cells = width * other.levels?;
        if cells > MOST_PAIRS_PER_ROW * n {
            return None;
        }
        let (mut starts, mut counts) = (vec![0; n], vec![0; cells]);
        for (level, &row) in other.slot_levels()?.zip(&other.rows) {
            starts[places[row as usize] as usize] = (level * width) as u32;
        }
        along
            .slot_levels()?
            .zip(&starts)
            .for_each(|(level, &start)| counts[start as usize + level] += 1);
        Some(Self { starts, counts })
    }
}

impl HypercubeAxis {
    fn slot_levels(&self) -> Option<impl Iterator<Item = usize>> {
        self.levels.map(|levels| self.slots.iter().map(move |slot| level_of(slot.x, levels)))
    }
}

/// The squared count of each pair of levels, summed over all pairs of axes.
pub(in crate::design::balanced) fn uneven_pairs(cube: &Hypercube) -> i64 {
    let mut sum = 0;
    for (axis, along) in cube.axes.iter().enumerate().filter(|axis| axis.1.levels.is_some()) {
        let places = places(&along.rows);
        let pairs = cube.axes[..axis].iter().filter_map(|other| Pairs::new(along, other, &places));
        sum +=
            pairs.flat_map(|pairs| pairs.counts).map(|count| i64::from(count).pow(2)).sum::<i64>();
    }
    sum
}
