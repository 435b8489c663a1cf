//! Axes with levels, how often each level is due among chosen rows, and what it costs to miss that.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::points::PointSet;

/// A due count this near a whole number is that number, since a sample's shares are not exact.
const SLACK: f64 = 0.1;
/// An ordered axis with more levels than this is as good as continuous.
pub(crate) const MOST_ORDERED_LEVELS: usize = 20;

/// What an axis's coordinates stand for. Its levels are the coordinates that the rows have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum AxisKind {
    Continuous,
    /// Levels, steps or whole numbers.
    Ordered,
    /// Categories, of which any two are equally far apart.
    Unordered,
}

/// The levels of one axis.
pub(super) struct Levels {
    pub(super) axis: usize,
    /// The bits of their coordinates, ascending.
    bits: Vec<u64>,
    /// How many rows have each.
    pub(super) rows: Vec<usize>,
}

impl Levels {
    /// Those of each axis that has categories or few levels.
    pub(super) fn of(points: &PointSet, axes: &[AxisKind]) -> Vec<Self> {
        let of_axis = |axis: usize| {
            let mut counts = BTreeMap::new();
            points.iter().for_each(|point| *counts.entry(point[axis].to_bits()).or_insert(0) += 1);
            let (bits, rows): (Vec<_>, _) = counts.into_iter().unzip();
            let is_few = axes[axis] == AxisKind::Unordered || bits.len() <= MOST_ORDERED_LEVELS;
            is_few.then_some(Self { axis, bits, rows })
        };
        (0..axes.len())
            .filter(|&axis| axes[axis] != AxisKind::Continuous)
            .filter_map(of_axis)
            .collect()
    }

    /// `None` if no row has the point's coordinate.
    pub(super) fn level(&self, point: &[f64]) -> Option<usize> {
        self.bits.binary_search(&point[self.axis].to_bits()).ok()
    }
}

/// How the runs should be shared among an axis's levels.
#[derive(Clone, Copy)]
pub(super) enum Shares {
    Equal,
    AsTheRows,
}

#[derive(Clone)]
struct Quota {
    /// The level of each candidate.
    levels: Vec<u32>,
    /// For each level, the fewest and the most runs that are as good as due.
    bounds: Vec<(i32, i32)>,
    counts: Vec<i32>,
    /// For each level, what one more run would add to the miss.
    prices: Vec<f32>,
}

impl Quota {
    /// The square of how far a level would be outside its bounds with that many more runs. Squares
    /// spread a shortage that the candidates force over the other levels.
    fn miss(&self, level: usize, more: i32) -> i64 {
        let ((fewest, most), count) = (self.bounds[level], self.counts[level] + more);
        i64::from((fewest - count).max(count - most).max(0)).pow(2)
    }

    /// Gives the change of the miss.
    fn count(&mut self, level: usize, more: i32) -> i64 {
        let change = self.miss(level, more) - self.miss(level, 0);
        self.counts[level] += more;
        self.prices[level] = (self.miss(level, 1) - self.miss(level, 0)) as f32;
        change
    }
}

/// The counts of levels as candidates come and go.
#[derive(Clone, Default)]
pub(super) struct Quotas {
    axes: Vec<Quota>,
    /// 0 if every level is used as often as is due.
    pub(super) miss: i64,
}

impl Quotas {
    /// For `n` runs from the candidates, which are among the rows that gave the levels, beside the
    /// runs that are made.
    pub(super) fn new<'a>(
        axes: &[Levels],
        shares: Shares,
        candidates: impl Iterator<Item = &'a [f64]> + Clone,
        made: impl Iterator<Item = &'a [f64]> + Clone,
        n: usize,
    ) -> Self {
        let mut quotas = Self::default();
        for axis in axes {
            let levels = candidates.clone().filter_map(|point| Some(axis.level(point)? as u32));
            let made = made.clone().filter_map(|point| axis.level(point));
            quotas.add(&axis.rows, shares, levels.collect(), made, n);
        }
        quotas
    }

    /// Adds the quotas of levels that have so many `rows`. The candidates and the runs that are made
    /// come as their levels.
    pub(super) fn add(
        &mut self,
        rows: &[usize],
        shares: Shares,
        levels: Vec<u32>,
        made: impl Iterator<Item = usize>,
        n: usize,
    ) {
        let (len, all) = (rows.len(), rows.iter().sum::<usize>());
        let mut counts = vec![0; len];
        made.for_each(|level| counts[level] += 1);
        let runs = n as f64 + f64::from(counts.iter().sum::<i32>());
        let bounds = rows.iter().map(|&own| {
            let (due, slack) = match shares {
                Shares::Equal => (runs / len as f64, 0.0),
                Shares::AsTheRows => (runs * own as f64 / all as f64, SLACK),
            };
            ((due + slack).floor() as i32, (due - slack).ceil() as i32)
        });
        let mut bounds: Vec<_> = bounds.collect();
        // Slack on many rare levels must not leave the runs too few places, or too many.
        let [fewest, most] = bounds.iter().fold([0, 0], |sum, it| [sum[0] + it.0, sum[1] + it.1]);
        for bound in &mut bounds {
            bound.0 -= i32::from(f64::from(fewest) > runs);
            bound.1 += i32::from(f64::from(most) < runs);
        }
        let mut quota = Quota { levels, bounds, counts, prices: vec![0.0; len] };
        self.miss +=
            (0..len).map(|level| quota.count(level, 0) + quota.miss(level, 0)).sum::<i64>();
        self.axes.push(quota);
    }

    pub(super) fn set(&mut self, candidate: usize, is_chosen: bool) {
        for quota in &mut self.axes {
            let level = quota.levels[candidate] as usize;
            self.miss += quota.count(level, if is_chosen { 1 } else { -1 });
        }
    }

    /// What choosing the candidate would add to the miss.
    #[inline(always)]
    pub(super) fn price(&self, candidate: usize) -> f32 {
        self.axes.iter().map(|quota| quota.prices[quota.levels[candidate] as usize]).sum()
    }

    pub(super) fn is_empty(&self) -> bool {
        self.axes.is_empty()
    }
}

/// The cost of a unit of the miss, over the temperature. At first levels trade freely, and in the end
/// no gain outweighs them.
pub(super) fn strictness(progress: f64) -> f64 {
    libm::pow(1e7, progress * progress * progress)
}

/// A score by which a lesser miss always wins.
pub(super) fn score(miss: i64, energy: f64) -> f64 {
    1e6 * miss as f64 + energy
}
