//! Where runs may lie, and how likely each place is.

use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use serde::{Deserialize, Serialize};

use super::branch::Branch;
use crate::design::AxisKind;
use crate::design::region::Domain;
use crate::plan::condition::{Condition, ConditionFault, Constraints};
use crate::plan::factor::Factor;
use crate::points::{PointSet, middle_of};

/// Factors and their conditions. Cheap to clone.
///
/// A *run* is a number for each axis, where a category is its place in the list.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(into = "Stated", try_from = "Stated")]
pub struct Region(Arc<Parts>);

#[derive(Debug)]
struct Parts {
    stated: Stated,
    axes: Vec<Factor>,
    constraints: Constraints,
    branches: OnceLock<Vec<Branch>>,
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
        Ok(Self(Arc::new(Parts {
            stated: Stated(factors, conditions),
            axes,
            constraints,
            branches: OnceLock::new(),
        })))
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

    pub(super) fn parts(&self) -> (&[Factor], &Constraints) {
        (self.axes(), self.constraints())
    }

    pub(super) fn branches(&self) -> &[Branch] {
        self.0.branches.get_or_init(|| Branch::all(self.axes(), self.constraints()))
    }

    /// Whether a rule names levels, each of which is due its count however few settings it has.
    pub(crate) fn has_levels_in_rules(&self) -> bool {
        let is_in_a_rule = |axis: usize| self.constraints().is_in_a_rule(axis);
        self.axes()
            .iter()
            .enumerate()
            .any(|(axis, it)| it.few_levels().is_some() && is_in_a_rule(axis))
    }

    /// Whether an axis's coordinate is simply the probability that its factor was typed to have.
    pub(crate) fn is_uniform_on(&self, axis: usize) -> bool {
        let constraints = self.constraints();
        self.axes()[axis].is_continuous()
            && !constraints.is_in_a_rule(axis)
            && !constraints.is_share(axis)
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

    /// Whether a search in the cube can make so many runs without needless repeats. Those that a
    /// distribution calls for are not needless.
    pub(crate) fn suits_cube(&self, runs: usize) -> bool {
        let axes = || self.axes().iter();
        self.is_box()
            && (axes().all(|it| it.equal_levels().is_some())
                || axes().any(|it| it.tells_apart(runs) || it.has_distribution()))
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

    /// For independent factors: each coordinate as a place within its value's share. That is the
    /// middle of a level, and runs with the same step of a distribution spread out over its share.
    pub(crate) fn to_shares(&self, points: &PointSet) -> PointSet {
        let column = |(axis, factor): (usize, &Factor)| {
            let mut equals = BTreeMap::<u64, Vec<usize>>::new();
            for (row, point) in points.iter().enumerate() {
                equals.entry(point[axis].to_bits()).or_default().push(row);
            }
            let mut column = vec![0.0; points.len()];
            for (bits, rows) in equals {
                let [below, up_to] = factor.shares_around(f64::from_bits(bits));
                for (at, &row) in rows.iter().enumerate() {
                    let place = factor.equal_levels().map_or(middle_of(at, rows.len()), |_| 0.5);
                    column[row] = below + place * (up_to - below);
                }
            }
            column
        };
        PointSet::from_columns(&Vec::from_iter(self.axes().iter().enumerate().map(column)))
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

    fn run_at(&self, positions: &[f64], branch: u32) -> Option<Vec<f64>> {
        let number =
            |(factor, &at): (&Factor, &f64)| factor.number(factor.at_position(at.clamp(0.0, 1.0)));
        let mut run: Vec<f64> = self.axes().iter().zip(positions).map(number).collect();
        let mut mixtures = self.constraints().mixtures.iter();
        let is_allowed = mixtures.all(|(_, it)| it.round(self.axes(), &mut run))
            && self.branches()[branch as usize].holds(&run);
        is_allowed.then(|| self.coordinates(&run).collect())
    }

    fn branch_of(&self, point: &[f64]) -> Option<u32> {
        let run = Vec::from_iter(self.axes().iter().zip(point).map(|(it, &x)| it.number(x)));
        self.branches().iter().position(|branch| branch.holds(&run)).map(|at| at as u32)
    }

    fn can_move(&self, axis: usize, branch: u32) -> bool {
        let [low, high] = self.branches()[branch as usize].sides[axis];
        low < high
    }

    fn sums(&self) -> Vec<Vec<(usize, f64)>> {
        let term = |&axis: &usize| {
            let (factor, [low, high]) = (&self.axes()[axis], self.axes()[axis].bounds());
            (axis, (high - low) / (factor.coordinate(high) - factor.coordinate(low)))
        };
        self.mixtures().map(|(axes, _)| axes.iter().map(term).collect()).collect()
    }

    fn is_uniform(&self) -> bool {
        self.constraints().copula.axes.is_empty()
            && !self.axes().iter().any(Factor::has_distribution)
    }
}
