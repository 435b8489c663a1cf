//! Where runs may lie, and how likely each place is.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::design::AxisKind;
use crate::design::region::Domain;
use crate::plan::condition::{Condition, ConditionFault, Constraints};
use crate::plan::factor::Factor;
use crate::points::PointSet;

/// Factors and their conditions. Cheap to clone.
///
/// A *run* is a number for each axis, where a category is its place in the list. A *point* of the
/// unit cube is mapped to a run so that even points give runs with the region's distribution.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(into = "Stated", try_from = "Stated")]
pub struct Region(Arc<Parts>);

#[derive(Debug)]
struct Parts {
    stated: Stated,
    axes: Vec<Factor>,
    constraints: Constraints,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Stated(Vec<Factor>, Vec<Condition>);

impl From<Region> for Stated {
    fn from(region: Region) -> Self {
        region.0.stated.clone()
    }
}

impl TryFrom<Stated> for Region {
    type Error = &'static str;

    fn try_from(Stated(factors, conditions): Stated) -> Result<Self, Self::Error> {
        Self::new(factors, conditions).map_err(|_| "the conditions are faulty")
    }
}

impl PartialEq for Region {
    fn eq(&self, other: &Self) -> bool {
        self.0.stated == other.0.stated
    }
}

impl Region {
    pub(crate) fn new(
        factors: Vec<Factor>,
        conditions: Vec<Condition>,
    ) -> Result<Self, Vec<ConditionFault>> {
        let axes: Vec<Factor> = factors.iter().filter(|it| !it.is_constant()).cloned().collect();
        let constraints = Constraints::new(&factors, &axes, &conditions)?;
        Ok(Self(Arc::new(Parts { stated: Stated(factors, conditions), axes, constraints })))
    }

    /// With no conditions.
    pub fn of(factors: Vec<Factor>) -> Self {
        Self::new(factors, Vec::new()).expect("only conditions can be faulty")
    }

    pub fn factors(&self) -> &[Factor] {
        &self.0.stated.0
    }

    pub fn conditions(&self) -> &[Condition] {
        &self.0.stated.1
    }

    /// The factors that are no constants.
    pub fn axes(&self) -> &[Factor] {
        &self.0.axes
    }

    pub(crate) fn constraints(&self) -> &Constraints {
        &self.0.constraints
    }

    /// Whether the factors are independent.
    pub fn is_box(&self) -> bool {
        self.conditions().is_empty()
    }

    /// Whether its runs' coordinates are spread evenly over the cube or its levels, but for rounding
    /// that so many runs do not notice.
    pub(crate) fn is_cube(&self, runs: usize) -> bool {
        self.is_box()
            && self.axes().iter().all(|it| it.levels().is_some() || it.tells_apart(4 * runs))
    }

    /// Whether a search in the cube can make so many runs without needless repeats.
    pub(crate) fn suits_cube(&self, runs: usize) -> bool {
        let axes = || self.axes().iter();
        self.is_box()
            && (axes().all(|it| it.equal_levels().is_some())
                || axes().any(|it| it.tells_apart(runs)))
    }

    pub(crate) fn kinds(&self) -> Vec<AxisKind> {
        let kind = |factor: &Factor| match factor {
            _ if factor.is_categorical() => AxisKind::Unordered,
            _ if factor.continuum().is_some_and(|it| it.rounding.is_some())
                || factor.levels().is_some() =>
            {
                AxisKind::Ordered
            }
            _ => AxisKind::Continuous,
        };
        self.axes().iter().map(kind).collect()
    }

    /// Sets those axes of the run, and all that are in mixtures or correlated. Gives by how much the
    /// run misses the conditions, which is 0 if it is allowed.
    pub(crate) fn draw(&self, point: &[f64], changed: &[usize], run: &mut [f64]) -> f64 {
        let (axes, constraints) = (self.axes(), self.constraints());
        for &axis in changed
            .iter()
            .filter(|&&it| !constraints.is_share(it) && !constraints.copula.axes.contains(&it))
        {
            run[axis] = axes[axis].quantile(point[axis]);
        }
        constraints
            .copula
            .shares(point)
            .for_each(|(axis, share)| run[axis] = axes[axis].quantile(share));
        let miss: f64 =
            constraints.mixtures.iter().map(|(_, mixture)| mixture.draw(axes, point, run)).sum();
        miss + self.miss(run)
    }

    fn miss(&self, run: &[f64]) -> f64 {
        self.constraints().rules.iter().map(|(_, rule)| rule.miss(run)).sum()
    }

    /// Whether a run that was written down obeys the rules, and has nearly its mixtures' totals.
    pub(crate) fn admits(&self, run: &[f64]) -> bool {
        let sides = || Vec::from_iter(run.iter().map(|&x| [x; 2]));
        self.miss(run) == 0.0
            && self.constraints().mixtures.iter().all(|(_, mixture)| mixture.admits(&sides()))
    }

    pub(crate) fn coordinates(&self, run: &[f64]) -> impl Iterator<Item = f64> {
        self.axes().iter().zip(run).map(|(factor, &x)| factor.coordinate(x).clamp(0.0, 1.0))
    }

    /// For independent factors: each coordinate as the middle of its value's share.
    pub(crate) fn to_shares(&self, points: &PointSet) -> PointSet {
        points.mapped(|axis, x| {
            let [below, up_to] = self.axes()[axis].shares_around(x);
            below.midpoint(up_to)
        })
    }

    /// For independent factors: the coordinates of the runs that these points are mapped to.
    pub(crate) fn runs_at(&self, points: &PointSet) -> PointSet {
        points.mapped(|axis, share| {
            let factor = &self.axes()[axis];
            factor.coordinate(factor.quantile(share)).clamp(0.0, 1.0)
        })
    }
}

/// What it looks like along some of its axes, for pictures.
impl Region {
    /// Whether it has rules or mixtures. Correlations alone forbid nothing.
    pub fn forbids_some(&self) -> bool {
        !self.constraints().rules.is_empty() || !self.constraints().mixtures.is_empty()
    }

    /// Whether no run has these coordinates on these axes. It judges each condition by itself, so it
    /// can miss what only two together forbid, but it never names a place that is allowed.
    pub fn forbids(&self, axes: &[usize], coordinates: &[f64]) -> bool {
        let mut sides: Vec<[f64; 2]> = self.axes().iter().map(|factor| factor.bounds()).collect();
        for (&axis, &x) in axes.iter().zip(coordinates) {
            sides[axis] = [self.axes()[axis].unrounded_number(x); 2];
        }
        self.constraints().rules.iter().any(|(_, rule)| rule.over(&sides) == Some(false))
            || self.constraints().mixtures.iter().any(|(_, mixture)| !mixture.admits(&sides))
    }

    /// Each mixture's axes and total.
    pub fn mixtures(&self) -> impl Iterator<Item = (&[usize], f64)> {
        self.constraints().mixtures.iter().map(|(_, mixture)| (&mixture.axes[..], mixture.total))
    }
}

impl Domain for Region {
    fn position(&self, axis: usize, coordinate: f64) -> f64 {
        self.axes()[axis].position(coordinate)
    }

    fn run_at(&self, positions: &[f64]) -> Option<Vec<f64>> {
        let number =
            |(factor, &at): (&Factor, &f64)| factor.number(factor.at_position(at.clamp(0.0, 1.0)));
        let mut run: Vec<f64> = self.axes().iter().zip(positions).map(number).collect();
        let mut mixtures = self.constraints().mixtures.iter();
        let is_allowed = mixtures.all(|(_, it)| it.round(self.axes(), &mut run) == 0.0)
            && self.miss(&run) == 0.0;
        is_allowed.then(|| self.coordinates(&run).collect())
    }

    fn is_uniform(&self) -> bool {
        self.constraints().copula.axes.is_empty()
            && !self.axes().iter().any(Factor::has_distribution)
    }
}
