//! The coordinates that make one axis as even as it can be, given those of the fixed rows.

use std::collections::BTreeSet;

use crate::points::{level_of, middle_of};

/// `count` coordinates, ascending.
pub(super) fn to_add(fixed: &[f64], count: usize, levels: Option<usize>) -> Vec<f64> {
    let Some(levels) = levels else { return free_middles(fixed, count) };
    let mut added = if levels <= fixed.len() + count {
        least_used_levels(fixed, count, levels)
    } else {
        unused_levels(fixed, &free_middles(fixed, count), levels)
    };
    added.sort_unstable();
    added.into_iter().map(|level| middle_of(level, levels)).collect()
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
fn unused_levels(fixed: &[f64], wanted: &[f64], levels: usize) -> Vec<usize> {
    let mut used: BTreeSet<usize> = fixed.iter().map(|&x| level_of(x, levels)).collect();
    let nearest = |&x: &f64| {
        let home = level_of(x, levels);
        let around = (0..levels).flat_map(|step| [home.checked_add(step), home.checked_sub(step)]);
        around.flatten().find(|&level| level < levels && used.insert(level)).unwrap_or(home)
    };
    wanted.iter().map(nearest).collect()
}
