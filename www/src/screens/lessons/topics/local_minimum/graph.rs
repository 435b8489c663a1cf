//! Every subset of a small set, measured, with the swaps that join them.

use stardisc::PointSet;

use crate::screens::lessons::shared::swap::Swap;
use crate::screens::lessons::shared::{gap, measured, subsets};
use crate::ui::plots::scene::Scene;

pub(super) struct Subset {
    pub(super) rows: Vec<usize>,
    pub(super) scene: Scene,
    pub(super) value: f64,
    /// Each swap, and the subset that it leads to.
    pub(super) swaps: Vec<(Swap, usize)>,
    /// Where the best swap leads, if that is lower. A local minimum has no such subset.
    pub(super) downhill: Option<usize>,
    /// From 0 to 1, such that each valley is in one piece.
    pub(super) across: f64,
}

pub(super) struct SwapGraph {
    pub(super) subsets: Vec<Subset>,
    /// The local minima, highest first.
    pub(super) minima: Vec<usize>,
}

impl SwapGraph {
    pub(super) fn new(points: &PointSet, k: usize) -> Self {
        let all = subsets(points.len(), k);
        let scenes: Vec<Scene> = all.iter().map(|rows| measured(points, Some(rows))).collect();
        let subset = |(rows, scene): (&Vec<usize>, &Scene)| {
            let swaps: Vec<(Swap, usize)> = all
                .iter()
                .enumerate()
                .rev()
                .filter_map(|(to, other)| Some((swap(rows, other)?, to)))
                .collect();
            let (mut downhill, mut lowest) = (None, gap(scene));
            for &(_, to) in &swaps {
                if gap(&scenes[to]) < lowest {
                    (downhill, lowest) = (Some(to), gap(&scenes[to]));
                }
            }
            let (rows, value) = (rows.clone(), gap(scene));
            Subset { rows, scene: scene.clone(), value, swaps, downhill, across: 0.0 }
        };
        let subsets: Vec<Subset> = all.iter().zip(&scenes).map(subset).collect();
        let mut minima = Vec::<usize>::new();
        for (at, subset) in
            subsets.iter().enumerate().filter(|(_, subset)| subset.downhill.is_none())
        {
            minima.insert(minima.partition_point(|&other| subsets[other].value > subset.value), at);
        }
        let mut graph = Self { subsets, minima };
        graph.lay_out();
        graph
    }

    fn lay_out(&mut self) {
        let mut width = 0.0;
        for minimum in self.minima.clone().into_iter().rev() {
            width += 2.0;
            self.spread(minimum, &mut width);
        }
        self.subsets.iter_mut().for_each(|subset| subset.across /= width + 2.0);
    }

    /// Puts a subset midway under those that run down to it. One that none does takes a new column.
    fn spread(&mut self, at: usize, width: &mut f64) {
        let left = *width;
        for above in 0..self.subsets.len() {
            if self.subsets[above].downhill == Some(at) {
                self.spread(above, width);
            }
        }
        *width = width.max(left + 1.0);
        self.subsets[at].across = left.midpoint(*width);
    }
}

/// The one swap that turns `from` into `to`, if one does.
fn swap(from: &[usize], to: &[usize]) -> Option<Swap> {
    let mut lost = from.iter().filter(|row| !to.contains(row));
    let (&leaving, &entering) = (lost.next()?, to.iter().find(|row| !from.contains(row))?);
    lost.next().is_none().then_some(Swap { leaving, entering })
}
