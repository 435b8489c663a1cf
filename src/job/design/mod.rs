//! A good set from nothing but its size.

mod star;

use serde::{Deserialize, Serialize};

use super::clock::check_time;
use super::crew::Crew;
use super::outcome::{Outcome, Progress};
use super::search::SearchJob;
use super::split::NO_LIMIT;
use crate::design::anneal::Problem;
use crate::design::balanced::Layout;
use crate::design::{Goal, SearchKind};
use crate::discrepancy::Measurement;
use crate::error::{Error, require};
use crate::limits::MAX_POINTS_TO_IMPROVE;
use crate::points::{PointSet, check_levels};

/// The usual seconds of work for each counted search, over the root of the number of coordinates.
/// Axes past so many add none.
const USUAL_EFFORT: f64 = 0.032;
const MOST_AXES: usize = 6;
const MOST_EFFORT: f64 = 3.0;

/// A request for `n` points in dimension `d` that meet a goal as well as the time allows.
///
/// With the balanced goal, fixed points or few levels, each axis is as even as those allow, and the
/// new rows come in an order whose every prefix is well spread.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Design {
    /// The dimension.
    pub d: usize,
    /// The number of points, not counting the fixed ones.
    pub n: usize,
    /// The most seconds to spend. `f64::MAX` is no limit: `steps` then defaults to what suits the size.
    pub time: f64,
    /// Seeds every random choice. Without `steps`, the result also depends on the machine's speed.
    pub seed: u64,
    /// What the set should be good for.
    #[serde(default)]
    pub goal: Goal,
    /// The swaps that each of four searches tries, or as much other work. Unless the time runs out
    /// first, the set then depends on the request alone.
    #[serde(default)]
    pub steps: Option<u64>,
    /// Points that the outcome begins with, as they are. The new ones are chosen to fit with them.
    #[serde(default)]
    pub fixed: Option<PointSet>,
    /// Empty, or an entry for each axis. An axis with `L` levels takes only the coordinates
    /// `(level + ½)/L`, as equally often as the fixed points allow. If every axis has levels, no
    /// point is repeated while others are left.
    #[serde(default)]
    pub levels: Vec<Option<usize>>,
    /// From 0 to ½. Each coordinate x of the finished set becomes x^(1 − lean). That raises the
    /// discrepancy by at most 0.51 times as much, yet in high dimensions a level is then far quicker
    /// to prove: overfull boxes take most of a proof's time, and this empties them.
    #[serde(default)]
    pub lean: f64,
}

impl Design {
    /// With the star goal, ten seconds and seed 1.
    pub fn new(d: usize, n: usize) -> Self {
        Self {
            d,
            n,
            time: 10.0,
            seed: 1,
            goal: Goal::Star,
            steps: None,
            fixed: None,
            levels: Vec::new(),
            lean: 0.0,
        }
    }

    pub(super) fn check(&self) -> Result<(), Error> {
        require!(
            !self.goal.behaviour().needs_table,
            "only rows that are chosen from a table can represent it: balanced runs stand for a region"
        );
        let (d, all) =
            (self.d, self.n.saturating_add(self.fixed.as_ref().map_or(0, PointSet::len)));
        require!(
            (1..=MAX_POINTS_TO_IMPROVE).contains(&self.n),
            "the number of points of a design must be from 1 to {MAX_POINTS_TO_IMPROVE}, not {}",
            self.n
        );
        require!(
            all <= MAX_POINTS_TO_IMPROVE,
            "a design can have at most {MAX_POINTS_TO_IMPROVE} points, old and new together, not {all}"
        );
        PointSet::check_size(d, all)?;
        let fixed_dimension = self.fixed.as_ref().map_or(d, PointSet::dimension);
        require!(
            fixed_dimension == d,
            "the fixed points have dimension {fixed_dimension}, not {d}"
        );
        check_levels(&self.levels, d)?;
        require!(
            (0.0..=0.5).contains(&self.lean),
            "the lean must be from 0 to 0.5, not {}",
            self.lean
        );
        require!(
            self.lean == 0.0
                || !self.goal.behaviour().spreads_to_edges
                    && self.fixed.is_none()
                    && self.levels.is_empty(),
            "only a new set in the unit cube can lean, and not one for a model"
        );
        require!(self.steps != Some(0), "steps must be at least 1");
        check_time(Some(self.time))
    }

    /// The searches that the request asks for.
    pub(super) fn search(&self) -> Result<SearchJob, Error> {
        self.check()?;
        let Self { d, n, time, seed, goal, steps, .. } = *self;
        let mut levels = self.levels.clone();
        levels.resize(d, None);
        let layout = Layout { levels, fixed: self.fixed.clone(), added: n, goal };
        let effort =
            (USUAL_EFFORT * ((layout.len() * d.min(MOST_AXES)) as f64).sqrt()).min(MOST_EFFORT);
        // A model's runs are paired anew afterwards, which takes the rest.
        let effort = if goal.behaviour().spreads_to_edges { 0.6 * effort } else { effort };
        let steps = steps.or((time == NO_LIMIT).then(|| layout.rounds().steps_in(effort)));
        let mut kinds = vec![SearchKind::design(layout.clone())];
        // Hemmed in or hurried, the star search may lose to the balanced one, so both run.
        let has_rival = match kinds[0] {
            SearchKind::Star(..) => steps.is_some() || layout.has_levels(),
            SearchKind::Hypercube(_) => goal.behaviour().minimises_discrepancy,
            _ => false,
        };
        kinds.extend(
            has_rival.then_some(SearchKind::Hypercube(Layout { goal: Goal::Balanced, ..layout })),
        );
        Ok(SearchJob { kinds, goal, seed, time, steps, searches: None, factor_map: None })
    }
}

/// The outcome with its set leant as by [`Design::lean`], and still to be measured.
pub(super) fn leaning(mut found: Outcome, lean: f64) -> Outcome {
    found.points = found.points.mapped(|_, x| libm::pow(x, 1.0 - lean));
    found.measurement = Measurement::unmeasured(&found.points);
    found.recipe.push(format!("raised each coordinate to the power {:.3}", 1.0 - lean));
    Outcome { checkpoint: Default::default(), ..found }
}

pub(super) async fn run(
    request: &Design,
    crew: &mut impl Crew,
    report: &mut dyn FnMut(Progress),
) -> Result<Outcome, Error> {
    let search = request.search()?;
    if request.lean > 0.0 {
        let (start, split) = (crew.now(), search.split(crew.lanes()));
        let found = search.find(start, search.time - split.kept, crew, report).await?;
        return split.finish(&leaning(found, request.lean), crew.now() - start, crew, report).await;
    }
    match search.kinds[..] {
        [SearchKind::Star(..)] if request.d > 2 => star::run(search, crew, report).await,
        _ => search.run(crew, report).await,
    }
}
