//! A design over factors, new or added to earlier runs, whose numbers are those of the rounded set.

use serde::{Deserialize, Serialize};

use super::clock::{Clock, Timer};
use super::crew::{Crew, receive, send};
use super::design::Design;
use super::lane::{Cache, Work};
use super::outcome::{Outcome, Progress};
use super::pairing;
use super::search::{FactorMap, SearchJob};
use super::split::NO_LIMIT;
use crate::design::model::pairing::Pairing;
use crate::design::region::{Domain, Target};
use crate::design::{Goal, SearchKind};
use crate::error::{Error, require};
use crate::plan::{self, Factor, Region, Sample, Sampling};
use crate::points::PointSet;

/// The points that stand for a region. A model needs only candidates, and no density.
const SAMPLE: usize = 16_384;
const MODEL_SAMPLE: usize = 4096;
/// The most of a time limit for drawing it.
const SAMPLING_SHARE: f64 = 0.4;
/// With the two quicker ones that judge the runs, samples take so many times as long as the first.
const SAMPLES: f64 = 2.2;

/// A request for runs over factors. The outcome has the earlier runs, if any, and then the new ones.
///
/// [`plan::Request`] does the same in the factors' units, and with rules.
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

    /// Over factors whose coordinates are those of the design's cube and levels.
    pub(crate) fn in_cube(design: &Design) -> Result<Self, Error> {
        design.check()?;
        let factor = |axis: usize| Factor::unit(axis, design.levels.get(axis).copied().flatten());
        Ok(Self { factors: (0..design.d).map(factor).collect(), design: design.clone() })
    }
}

pub(super) async fn run(
    FactorDesign { factors, design }: &FactorDesign,
    crew: &mut impl Crew,
    report: &mut dyn FnMut(Progress),
) -> Result<Outcome, Error> {
    let region = Region::of(factors.clone());
    let count = region.axes().len();
    require!(count == design.d, "there are {count} factors that vary, for {} axes", design.d);
    in_region(&region, design, crew, report).await
}

/// The region gives the levels, whatever the design says.
pub(super) async fn in_region(
    region: &Region,
    design: &Design,
    crew: &mut impl Crew,
    report: &mut dyn FnMut(Progress),
) -> Result<Outcome, Error> {
    design.check()?;
    let Design { n, goal, seed, time, steps, ref fixed, .. } = *design;
    let (start, runs) = (crew.now(), n + fixed.as_ref().map_or(0, PointSet::len));
    let mut factor_map =
        FactorMap { region: region.clone(), earlier: fixed.clone(), stretched: Vec::new() };
    let (is_for_model, axes) = (goal.behaviour().spreads_to_edges, region.axes());
    // Stretching brings runs up to three times as close, and they must still differ.
    let can_stretch = || axes.iter().any(|axis| axis.tells_apart(3 * runs));
    let is_even_on_axes = !is_for_model || region.is_uniform() && can_stretch();
    if is_even_on_axes && region.suits_cube(runs) {
        let levels: Vec<_> = axes.iter().map(Factor::equal_levels).collect();
        // Fewer levels than runs are all used anyway, the ends included.
        let is_stretched = |&axis: &usize| {
            is_for_model && !axes[axis].is_categorical() && levels[axis].is_none_or(|it| it > runs)
        };
        factor_map.stretched = (0..axes.len()).filter(is_stretched).collect();
        let search = Design { levels, fixed: factor_map.fixed(), ..design.clone() }.search()?;
        let size = (axes.len(), runs);
        let paired = Pairing::new(size, runs - n, &factor_map.stretched, pairing::SHARE * time);
        let search = SearchJob { factor_map: Some(factor_map), ..search };
        return match paired {
            Some(paired) => pairing::run(&search, paired, crew, report).await,
            None => search.run(crew, report).await,
        };
    }
    let count = (4 * runs).max(if is_for_model { MODEL_SAMPLE } else { SAMPLE });
    send(
        crew,
        0,
        SampleTask { region: region.clone(), count, runs, seed, seconds: SAMPLING_SHARE * time },
    );
    let sample = receive::<SampleTask>(crew).await?.1?;
    let sample = if is_for_model { region.without_tails(sample) } else { sample };
    let (Sample { points: sample, branches, .. }, fixed) = (sample, fixed.clone());
    let target = Target { axes: region.kinds(), sample, branches, fixed, n, is_for_model };
    let steps = steps.or((time == NO_LIMIT).then(|| target.usual_steps(false)));
    let time = if time == NO_LIMIT {
        time
    } else {
        (time - SAMPLES * (crew.now() - start)).max(time / 10.0)
    };
    // Boxes in the cube say little of a region, so the searches' own scores decide.
    let goal = if is_for_model { goal } else { Goal::Balanced };
    let kinds = vec![SearchKind::Region(target)];
    SearchJob { kinds, goal, seed, time, steps, searches: None, factor_map: Some(factor_map) }
        .run(crew, report)
        .await
}

/// Drawing a region's sample, which also finds out whether its conditions leave any room.
#[derive(Debug, Serialize, Deserialize)]
pub(super) struct SampleTask {
    region: Region,
    count: usize,
    runs: usize,
    seed: u64,
    seconds: f64,
}

impl Work for SampleTask {
    type Reply = Result<Sample, Error>;

    fn work(self, _: &mut Cache, clock: &dyn Clock, reply: &mut dyn FnMut(Self::Reply)) {
        let (Self { region, count, runs, seed, seconds }, timer) = (self, Timer::new(clock));
        let is_late = &|| timer.is_over(Some(seconds));
        let sampling = Sampling { count, runs, seed, is_aimed_at: true, is_late };
        reply(region.sample(sampling, &|| clock.stopped()));
    }
}
