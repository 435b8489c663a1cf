//! A design over factors, new or added to earlier runs, whose numbers are those of the rounded set.

use serde::{Deserialize, Serialize};

use super::crew::Crew;
use super::design::{self, Design};
use super::measure;
use super::outcome::{Outcome, Progress};
use crate::Goal;
use crate::discrepancy::{Measurement, Witness};
use crate::error::{Error, require};
use crate::plan::{self, Factor};
use crate::points::PointSet;

/// The share of the time that is kept for measuring a rounded set.
const MEASURING_SHARE: f64 = 0.1;
/// The most seconds for that, which matters where only steps limit the search.
const LONGEST_MEASURE: f64 = 60.0;
/// Seconds for measuring a rounded set after Stop, when the lanes are gone.
const LAST_LOOK: f64 = 0.1;
/// Rounding that moves points less than this has only removed the noise of arithmetic.
const NOISE: f64 = 1e-9;

/// A request for runs over factors. The outcome has the earlier runs, if any, and then the new ones.
///
/// [`plan::sheet`] and [`Runs::extended`](plan::Runs::extended) write it in the factors' units.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FactorDesign {
    /// One for each axis.
    pub factors: Vec<Factor>,
    /// The search. Set its `fixed` to the points of earlier runs.
    pub design: Design,
}

impl FactorDesign {
    /// For `n` new runs on the factors' levels, with the balanced goal.
    pub fn new(factors: Vec<Factor>, n: usize) -> Self {
        let levels = plan::levels(&factors);
        Self {
            design: Design { goal: Goal::Balanced, levels, ..Design::new(factors.len(), n) },
            factors,
        }
    }

    /// The outcome with its new points rounded, and the farthest that a point moved, summed over the axes.
    ///
    /// No box's local discrepancy changes by more than that, so the bound carries over.
    fn rounded(&self, outcome: &Outcome) -> (Outcome, f64) {
        let earlier = self.design.fixed.as_ref().map_or(0, PointSet::len);
        let points = plan::as_written(&self.factors, &outcome.points, earlier);
        if points == outcome.points {
            return (outcome.clone(), 0.0);
        }
        let mut shifts = vec![0.0_f64; points.dimension()];
        let old_region = &outcome.measurement.witness.region;
        let mut region = old_region.clone();
        for (old, new) in outcome.points.iter().zip(points.iter()) {
            for (axis, shift) in shifts.iter_mut().enumerate() {
                *shift = shift.max((new[axis] - old[axis]).abs());
                if old[axis] == old_region.corner[axis] {
                    region.corner[axis] = new[axis];
                }
            }
        }
        let shift: f64 = shifts.iter().sum();
        let mut witness = Witness::whole_cube(&points);
        witness.raise_to(Witness::recount(&points, region));
        let measurement = Measurement::bounded(witness, outcome.measurement.upper + shift);
        let rounded = Outcome {
            recipe: outcome.recipe.clone(),
            seconds: outcome.seconds,
            stopped: outcome.stopped,
            ..Outcome::new(points, measurement, outcome.method)
        };
        (rounded, shift)
    }
}

pub(super) async fn run(
    request: &FactorDesign,
    crew: &mut impl Crew,
    report: &mut dyn FnMut(Progress),
) -> Result<Outcome, Error> {
    let FactorDesign { factors, design } = request;
    require!(
        factors.len() == design.d,
        "there are {} factors for {} axes",
        factors.len(),
        design.d
    );
    super::clock::check_time(Some(design.time))?;
    let start = crew.now();
    let kept_back = if factors.iter().any(Factor::is_rounded) { MEASURING_SHARE } else { 0.0 };
    let search = Design { time: design.time * (1.0 - kept_back), ..design.clone() };
    let found = design::run(&search, crew, &mut |news| {
        let fraction = news.fraction.map(|done| done * (1.0 - kept_back));
        report(Progress { best: &request.rounded(news.best).0, current: None, fraction });
    })
    .await?;

    let (mut best, shift) = request.rounded(&found);
    if shift > NOISE {
        best.recipe.push("rounded the new runs, and measured them as rounded".into());
    }
    if best.measurement.is_exact() || (shift <= NOISE && !found.measurement.is_exact()) {
        return Ok(best);
    }
    if best.stopped {
        let last = measure::Measure {
            time: Some(LAST_LOOK),
            ..measure::Measure::new(best.points.clone())
        };
        let measured = measure::here(&last, &|| crew.now())?;
        return Ok(Outcome { measurement: best.measurement.joined(&measured.measurement), ..best });
    }
    let left = (design.time - (crew.now() - start)).max(design.time * MEASURING_SHARE);
    let left = left.min(LONGEST_MEASURE);
    measure::longer(&best, left, crew, &mut |news| {
        let fraction = Some((news.best.seconds / design.time).clamp(1.0 - kept_back, 1.0));
        report(Progress { fraction, ..news });
    })
    .await
}
