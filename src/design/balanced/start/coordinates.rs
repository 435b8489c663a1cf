//! The coordinates that make one axis as even as it can be, given those of the fixed rows.

use std::collections::BTreeMap;

use crate::points::{level_of, middle_of};

/// An interval keeps at most so many more fixed coordinates than it has cells.
const CROWD: f64 = 3.0;
/// The part of a cell by which new coordinates may leave its middle.
const MOST_SHIFT: f64 = 0.4;

/// `count` coordinates, ascending.
pub(super) fn to_add(fixed: &[f64], count: usize, levels: Option<usize>) -> Vec<f64> {
    let Some(levels) = levels else { return free_middles(fixed, count) };
    let mut added = if levels <= fixed.len() + count {
        least_used_levels(fixed, count, levels)
            .into_iter()
            .map(|it| middle_of(it, levels))
            .collect()
    } else {
        unused_levels(fixed, &free_middles(fixed, count), levels)
    };
    added.sort_unstable_by(f64::total_cmp);
    added
}

/// Cuts the axis into a cell for each row, gives the fixed rows the cells nearest to them, and
/// returns the middles of the others, moved a little so that the whole axis is centred.
fn free_middles(fixed: &[f64], count: usize) -> Vec<f64> {
    let sorted = uncrowded(fixed, count);
    let cells = sorted.len() + count;
    // The number of free cells below a fixed row can only grow with its rank, so the best fit is
    // an isotonic regression. Pooling adjacent violators gives it, as sums and sizes.
    let mut pools: Vec<(f64, usize)> = Vec::new();
    for (rank, x) in sorted.iter().enumerate() {
        let mut pool = (x * cells as f64 - 0.5 - rank as f64, 1);
        while let Some(last) = pools.pop_if(|last| last.0 * pool.1 as f64 > pool.0 * last.1 as f64)
        {
            pool = (pool.0 + last.0, pool.1 + last.1);
        }
        pools.push(pool);
    }
    // When a design is doubled, each fixed row lies between two cells. Carrying the rounding on
    // makes them take turns.
    let (mut is_free, mut rank, mut free, mut carried) = (vec![true; cells], 0, 0, 0.0);
    for (sum, size) in pools {
        let wanted = (sum / size as f64).clamp(0.0, count as f64);
        free = free.max((wanted + (carried / size as f64).clamp(-0.49, 0.49)).round() as usize);
        carried += (wanted - free as f64) * size as f64;
        is_free[rank + free..][..size].fill(false);
        rank += size;
    }
    let mut added =
        Vec::from_iter((0..cells).filter(|&cell| is_free[cell]).map(|cell| middle_of(cell, cells)));
    if !fixed.is_empty() {
        let most = MOST_SHIFT / cells as f64;
        let shift = (lack(fixed.iter().chain(&added)) / count as f64).clamp(-most, most);
        added.iter_mut().for_each(|x| *x += shift);
    }
    added
}

/// What the coordinates' sum lacks for their mean to be ½.
pub(in crate::design::balanced) fn lack<'a>(coordinates: impl Iterator<Item = &'a f64>) -> f64 {
    coordinates.map(|x| 0.5 - x).sum()
}

/// The fixed coordinates, ascending, without those that repeat or crowd others. Else earlier runs
/// on the rim would claim all the outer cells, and leave the new ones only the very middle.
fn uncrowded(fixed: &[f64], count: usize) -> Vec<f64> {
    let mut kept = fixed.to_vec();
    kept.sort_unstable_by(f64::total_cmp);
    kept.dedup();
    let distinct = kept.clone();
    // With fewer cells, fewer fit. A few rounds settle that.
    for _ in 0..8 {
        let (cells, mut room, mut last) = ((kept.len() + count) as f64, CROWD, 0.0);
        kept.clone_from(&distinct);
        kept.retain(|&x| {
            (room, last) = (CROWD.min(room + (x - last) * cells), x);
            let fits = room >= 1.0;
            room -= f64::from(fits);
            fits
        });
    }
    kept
}

/// Fills the levels up from the least used. A last, partial round is spread over the axis.
fn least_used_levels(fixed: &[f64], count: usize, levels: usize) -> Vec<usize> {
    let mut uses = vec![0; levels];
    fixed.iter().for_each(|&x| uses[level_of(x, levels)] += 1);
    let (mut added, mut height) = (Vec::new(), 0);
    while added.len() < count {
        let open: Vec<usize> = (0..levels).filter(|&level| uses[level] <= height).collect();
        let taken = open.len().min(count - added.len());
        // A place between two levels goes to each in turn, which keeps the axis centred.
        let place = |at: usize| middle_of(at, taken) - 1e-9 * (at % 2) as f64;
        added.extend((0..taken).map(|at| open[level_of(place(at), open.len())]));
        height += 1;
    }
    added
}

/// For each wanted coordinate, the nearest level that no row has. There are more levels than rows.
pub(super) fn unused_levels(fixed: &[f64], wanted: &[f64], levels: usize) -> Vec<f64> {
    let mut open = OpenLevels::new(fixed.iter(), levels);
    let take = |&x: &f64| {
        let nearest = open.nearest(x);
        open.uses.insert(level_of(nearest, levels), 1);
        nearest
    };
    wanted.iter().map(take).collect()
}

/// The levels of an axis that are used the least.
pub(in crate::design::balanced) struct OpenLevels {
    levels: usize,
    uses: BTreeMap<usize, usize>,
    least: usize,
}

impl OpenLevels {
    pub(in crate::design::balanced) fn new<'a>(
        used: impl Iterator<Item = &'a f64>,
        levels: usize,
    ) -> Self {
        let mut uses = BTreeMap::new();
        used.for_each(|&x| *uses.entry(level_of(x, levels)).or_default() += 1);
        let least = uses.values().copied().min().filter(|_| uses.len() == levels).unwrap_or(0);
        Self { levels, uses, least }
    }

    /// The coordinate of the one that is nearest to `x`.
    pub(in crate::design::balanced) fn nearest(&self, x: f64) -> f64 {
        let Self { levels, ref uses, least } = *self;
        let home = level_of(x, levels);
        let around = (0..levels).flat_map(|step| [home.checked_add(step), home.checked_sub(step)]);
        let is_open = |level: &usize| *level < levels && *uses.get(level).unwrap_or(&0) == least;
        middle_of(around.flatten().find(is_open).unwrap_or(home), levels)
    }
}
