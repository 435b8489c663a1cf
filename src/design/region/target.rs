//! What runs should aim at: a sample of a region or a distribution, or the rows of a table.

use serde::{Deserialize, Serialize};

use crate::design::levels::AxisKind;
use crate::points::PointSet;

/// The [`pull`](Target::pull) on a model's runs in a region.
const MODEL_PULL: f64 = 0.3;

/// A request for runs that stand for a sample, or cover it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Target {
    pub(crate) axes: Vec<AxisKind>,
    /// Points of equal weight, each of which could be a run. A region's first ones are well spread.
    pub(crate) sample: PointSet,
    /// The branch of the region that each of those lies in. Empty for a table.
    pub(crate) branches: Vec<u32>,
    /// Earlier runs, which never move. They may lie anywhere.
    pub(crate) fixed: Option<PointSet>,
    /// How many runs to add: at least one, and at most a table's free rows.
    pub(crate) n: usize,
    /// Whether to cover where the sample is, out to its edges, rather than to follow its density.
    pub(crate) is_for_model: bool,
}

impl Target {
    pub(super) fn fixed(&self) -> impl Iterator<Item = &[f64]> + Clone {
        self.fixed.iter().flat_map(PointSet::iter)
    }

    /// The number of runs, old and new.
    pub(crate) fn runs(&self) -> usize {
        self.n + self.fixed.as_ref().map_or(0, PointSet::len)
    }

    /// How strongly the sample attracts the runs, where 1 gives them its density. A region holds a
    /// model's runs back a little, since many right on its edge would leave the middle thin.
    pub(super) fn pull(&self, is_table: bool) -> f64 {
        match (self.is_for_model, is_table) {
            (false, _) => 1.0,
            (true, false) => MODEL_PULL,
            (true, true) => 0.0,
        }
    }

    pub(crate) fn recipe(&self) -> &'static str {
        match self.is_for_model {
            true => "moved the new points apart, out to the edges of the region",
            false => "moved the new points until they stood for a large sample of the region",
        }
    }

    /// The fixed runs and then these.
    pub(super) fn with_fixed<'a>(&'a self, runs: impl Iterator<Item = &'a [f64]>) -> PointSet {
        let coords = self.fixed().chain(runs).flatten().copied().collect();
        PointSet::new(self.axes.len(), coords).expect("runs lie in the cube")
    }

    /// Roughly how long the kernel of one pair of points takes.
    pub(super) fn pair_seconds(&self) -> f64 {
        let terms = if self.is_for_model { 1.0 } else { 2.0 };
        1e-9 * terms * (1.0 + 0.2 * self.axes.len() as f64)
    }
}

/// The region that a sample was drawn from, in which runs may leave the sample's points.
pub(crate) trait Domain {
    /// Where a coordinate lies on the scale of its factor's values, up to an affine map.
    fn position(&self, axis: usize, coordinate: f64) -> f64;

    /// The coordinates of the run that is nearest to these positions, if the branch allows it.
    fn run_at(&self, positions: &[f64], branch: u32) -> Option<Vec<f64>>;

    /// `None` for a point that is not allowed.
    fn branch_of(&self, point: &[f64]) -> Option<u32>;

    /// False where the branch holds the axis at one value.
    fn can_move(&self, axis: usize, branch: u32) -> bool;

    /// The weighted sums of positions that must stay as they are, as axes and weights.
    fn sums(&self) -> Vec<Vec<(usize, f64)>>;

    /// False if the density fades away, so that there is no edge for a model's runs to move to.
    fn is_uniform(&self) -> bool;
}

/// Where runs come from.
#[derive(Clone, Copy)]
pub(crate) enum Ground<'a> {
    /// The sample's rows, each at most once, but for those that are among the fixed runs.
    Table {
        kept: &'a [usize],
    },
    Region(&'a dyn Domain),
}

impl<'a> Ground<'a> {
    pub(super) fn domain(self) -> Option<&'a dyn Domain> {
        match self {
            Self::Table { .. } => None,
            Self::Region(domain) => Some(domain),
        }
    }
}
