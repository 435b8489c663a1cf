//! The coordinates that make one axis as even as it can be, given those of the fixed rows.

use std::collections::BTreeMap;

use crate::points::{level_of, middle_of};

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
/// returns the middles of the others.
fn free_middles(fixed: &[f64], count: usize) -> Vec<f64> {
    let (cells, mut sorted) = (fixed.len() + count, fixed.to_vec());
    sorted.sort_unstable_by(f64::total_cmp);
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
    let free_below = pools.into_iter().flat_map(|(sum, size)| {
        std::iter::repeat_n(((sum / size as f64).round() as usize).min(count), size)
    });
    let mut is_free = vec![true; cells];
    free_below.enumerate().for_each(|(rank, free)| is_free[rank + free] = false);
    (0..cells).filter(|&cell| is_free[cell]).map(|cell| middle_of(cell, cells)).collect()
}

/// Fills the levels up from the least used. A last, partial round is spread over the axis.
fn least_used_levels(fixed: &[f64], count: usize, levels: usize) -> Vec<usize> {
    let mut uses = vec![0; levels];
    fixed.iter().for_each(|&x| uses[level_of(x, levels)] += 1);
    let (mut added, mut height) = (Vec::new(), 0);
    while added.len() < count {
        let open: Vec<usize> = (0..levels).filter(|&level| uses[level] <= height).collect();
        let taken = open.len().min(count - added.len());
        added.extend((0..taken).map(|at| open[level_of(middle_of(at, taken), open.len())]));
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
