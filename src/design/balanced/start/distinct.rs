//! Making the runs distinct when every axis has levels, and keeping the levels equally used.

use std::collections::BTreeMap;

use crate::points::{level_of, middle_of};
use crate::rng::Rng;
use crate::sort;

/// A level for each axis.
type Run = Vec<usize>;

/// Changes the rows from `fixed` on until no run is repeated while another is missing, or used
/// twice more than another.
pub(super) fn separate(columns: &mut [Vec<f64>], fixed: usize, levels: &[usize], rng: &mut Rng) {
    let run = |row: usize| {
        columns.iter().zip(levels).map(|(column, &levels)| level_of(column[row], levels)).collect()
    };
    let mut design = Runs {
        runs: (0..columns[0].len()).map(run).collect(),
        fixed,
        levels,
        uses: BTreeMap::new(),
    };
    design.runs.iter().for_each(|run| *design.uses.entry(run.clone()).or_default() += 1);
    design.move_repeats(rng);
    // With fixed rows, a move on one axis can open the way for one on another.
    while (0..levels.len()).filter(|&axis| design.even_out(axis)).count() > 0 {}
    for (row, run) in design.runs.iter().enumerate().skip(fixed) {
        for (axis, column) in columns.iter_mut().enumerate() {
            column[row] = middle_of(run[axis], levels[axis]);
        }
    }
}

struct Runs<'a> {
    runs: Vec<Run>,
    fixed: usize,
    levels: &'a [usize],
    uses: BTreeMap<Run, usize>,
}

impl Runs<'_> {
    fn uses(&self, run: &Run) -> usize {
        self.uses.get(run).copied().unwrap_or(0)
    }

    fn replace(&mut self, row: usize, run: Run) {
        *self.uses.entry(run.clone()).or_default() += 1;
        let old = std::mem::replace(&mut self.runs[row], run);
        *self.uses.entry(old).or_default() -= 1;
    }

    /// Fills the unused runs from the repeated ones, then those used once from those used thrice,
    /// and so on while the rows go round.
    fn move_repeats(&mut self, rng: &mut Rng) {
        let all = self.levels.iter().fold(1_usize, |all, &levels| all.saturating_mul(levels));
        for scarce in 0..self.runs.len().div_ceil(all) {
            for row in self.fixed..self.runs.len() {
                if self.uses(&self.runs[row]) < scarce + 2 {
                    continue;
                }
                let Some(run) = self.scarce_run(row, scarce, all, rng) else { break };
                self.replace(row, run);
            }
        }
    }

    /// A run with at most that many uses: the first on a short random walk from the row's own, or
    /// else the next in counting order.
    fn scarce_run(&self, row: usize, uses: usize, all: usize, rng: &mut Rng) -> Option<Run> {
        // Random moves before the settings are tried in order.
        const WALK: usize = 32;
        let mut run = self.runs[row].clone();
        for step in 0..all.saturating_add(WALK) {
            if step < WALK {
                let axis = rng.below(run.len());
                run[axis] = rng.below(self.levels[axis]);
            } else {
                for (level, levels) in run.iter_mut().zip(self.levels) {
                    *level = (*level + 1) % levels;
                    if *level > 0 {
                        break;
                    }
                }
            }
            if self.uses(&run) <= uses {
                return Some(run);
            }
        }
        None
    }

    /// Moves rows to a level that has at least two fewer, where that gives a scarcer run, and says
    /// whether any moved. Without fixed rows there always is such a row, by the pigeonhole principle.
    fn even_out(&mut self, axis: usize) -> bool {
        let mut tallies = vec![0; self.levels[axis]];
        self.runs.iter().for_each(|run| tallies[run[axis]] += 1);
        let mut order: Vec<usize> = (0..tallies.len()).collect();
        sort::by_key(&mut order, |&level| tallies[level]);
        let (least, mut moved) = (tallies[order[0]], false);
        for row in self.fixed..self.runs.len() {
            let own = self.runs[row][axis];
            if tallies[own] < least + 2 {
                continue;
            }
            let at = |level: usize| {
                [&self.runs[row][..axis], &[level], &self.runs[row][axis + 1..]].concat()
            };
            let is_open = |&&level: &&usize| {
                tallies[level] + 2 <= tallies[own]
                    && self.uses(&at(level)) < self.uses(&self.runs[row])
            };
            if let Some(&level) = order.iter().find(is_open) {
                self.replace(row, at(level));
                (tallies[own], tallies[level], moved) =
                    (tallies[own] - 1, tallies[level] + 1, true);
            }
        }
        moved
    }
}
