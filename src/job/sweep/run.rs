//! One recipe on one cell.

use pollster::block_on;
use serde::{Deserialize, Serialize};

use super::lists::Ground;
use super::recipe::{Recipe, Step};
use crate::error::{Error, require};
use crate::job::clock::Clock;
use crate::job::crew::Solo;
use crate::job::design::{self, Design};
use crate::job::measure::{self, Measure};
use crate::job::outcome::Outcome;
use crate::job::refine::{self, Refine};
use crate::job::select::{self, Select};
use crate::points::PointSet;
use crate::sources::{Generate, Source};

/// Descents and measurements get this long even if selections get less. Most end far sooner.
const LEAST_SECONDS_TO_FINISH: f64 = 3.0;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Target {
    /// This many points.
    Size(usize),
    /// As few points as reach this discrepancy.
    Discrepancy(f64),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Run {
    pub d: usize,
    pub(super) goal: Target,
    pub ground: Ground,
    pub(super) recipe: Recipe,
    pub(super) source: Source,
    pub(super) lift: bool,
    pub(super) seed: u64,
    pub(super) time: f64,
}

/// What one recipe gave for one cell of a [`Sweep`](super::Sweep).
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SweepRow {
    /// The dimension.
    pub d: usize,
    /// The size of the cell's ground set. A recipe that does not select uses only k points.
    pub n: usize,
    /// The number of points in the result.
    pub k: usize,
    /// Seeds the source and the searches.
    pub seed: u64,
    /// The recipe's name.
    pub recipe: String,
    /// The result's star discrepancy if `exact`, and otherwise a lower bound.
    pub value: f64,
    /// A proven upper bound.
    pub upper: f64,
    /// Whether the bounds meet.
    pub exact: bool,
    /// How long the run took.
    pub seconds: f64,
    /// The discrepancy that was to be reached with as few points as could be found.
    pub epsilon: Option<f64>,
}

impl SweepRow {
    /// For a file of its set.
    pub(crate) fn file_name(&self) -> String {
        let Self { d, k, seed, recipe, epsilon, .. } = self;
        format!("stardisc-d{d}-n{k}-{recipe}-level{}-seed{seed}.csv", epsilon.unwrap_or_default())
    }

    /// Whether the k points are proven to reach `epsilon`.
    pub fn is_reached(&self) -> bool {
        self.epsilon.is_some_and(|epsilon| reaches(self.upper, epsilon))
    }
}

/// Allows for the rounding in a discrepancy that is exactly `epsilon`.
pub(super) fn reaches(discrepancy: f64, epsilon: f64) -> bool {
    discrepancy <= epsilon + 1e-15
}

impl Run {
    /// Whether the ground set is large enough. Other faults are errors.
    pub(super) fn is_possible(&self) -> Result<bool, Error> {
        self.start(1).check()?;
        require!(
            !matches!(self.recipe, Recipe::TenPerDimension | Recipe::Guarantee)
                || self.epsilon().is_some(),
            "the recipe {} is for experiments that have a discrepancy to reach",
            self.recipe
        );
        Ok(self.size().is_none_or(|[k, n]| k <= n))
    }

    /// k and n, unless they are to be found.
    pub fn size(&self) -> Option<[usize; 2]> {
        if let Target::Size(k) = self.goal { Some([k, self.ground.size(k)]) } else { None }
    }

    pub fn epsilon(&self) -> Option<f64> {
        if let Target::Discrepancy(epsilon) = self.goal { Some(epsilon) } else { None }
    }

    /// The points that the recipe starts from, to end with `k`.
    pub(super) fn start(&self, k: usize) -> Generate {
        let n = if self.recipe.selections() > 0 { self.ground.size(k) } else { k };
        match self.recipe {
            Recipe::Sobol => Generate::new(Source::Sobol, self.d, n),
            _ => Generate {
                seed: self.seed,
                lift: self.lift,
                ..Generate::new(self.source, self.d, n)
            },
        }
    }

    /// Follows the recipe to `k` points.
    pub(super) fn attempt(&self, k: usize, clock: &dyn Clock) -> Result<Outcome, Error> {
        if self.recipe == Recipe::Design {
            let design = Design { time: self.time, seed: self.seed, ..Design::new(self.d, k) };
            return unless_stopped(
                block_on(design::run(&design, &mut Solo::new(clock), &mut |_| {}))?,
                clock,
            );
        }
        let (mut points, mut last) = (self.start(k).points()?, None);
        for &step in self.recipe.steps() {
            let (seed, crew) = (self.seed, &mut Solo::new(clock));
            let outcome = match step {
                Step::Select(variant) => {
                    let time = Some(self.time);
                    let request = Select { variant, seed, time, ..Select::new(points, k) };
                    block_on(select::run(&request, crew, &mut |_| {}))
                }
                Step::Refine(objective) => {
                    let time = self.time_to_finish();
                    let request = Refine { seed, time, ..Refine::new(points, objective) };
                    block_on(refine::run(&request, crew, &mut |_| {}))
                }
            };
            let outcome = unless_stopped(outcome?, clock)?;
            (points, last) = (outcome.points.clone(), Some(outcome));
        }
        last.filter(|it| it.measurement.is_exact()).map_or_else(|| self.measure(points, clock), Ok)
    }

    pub(super) fn measure(&self, points: PointSet, clock: &dyn Clock) -> Result<Outcome, Error> {
        let request = Measure { time: self.time_to_finish(), ..Measure::new(points) };
        unless_stopped(measure::here(&request, clock)?, clock)
    }

    fn time_to_finish(&self) -> Option<f64> {
        Some(self.time.max(LEAST_SECONDS_TO_FINISH))
    }
}

/// A run that was cut short has no place among the others.
pub(super) fn unless_stopped(outcome: Outcome, clock: &dyn Clock) -> Result<Outcome, Error> {
    if clock.stopped() { Err(Error::Stopped) } else { Ok(outcome) }
}
