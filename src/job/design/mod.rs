//! A good set from nothing but its size.

mod star;
pub(super) mod star_task;

use serde::{Deserialize, Serialize};

use super::balance::{Balance, Wanted};
use super::clock::check_time;
use super::crew::Crew;
use super::outcome::{Outcome, Progress};
use crate::design::Goal;
use crate::design::balanced::Layout;
use crate::error::{Error, require};
use crate::limits::MAX_POINTS_TO_IMPROVE;
use crate::points::{PointSet, check_levels};

/// A request for `n` points in dimension `d` that meet a goal as well as the time allows.
///
/// With the balanced goal, fixed points or levels, the result is a Latin hypercube as far as those
/// allow, and its new rows come in an order whose every prefix is well spread.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Design {
    /// The dimension.
    pub d: usize,
    /// The number of points, not counting the fixed ones.
    pub n: usize,
    /// The most seconds to spend.
    pub time: f64,
    /// Seeds every random choice. Without `steps`, the result also depends on the machine's speed.
    pub seed: u64,
    /// What the set should be good for.
    #[serde(default)]
    pub goal: Goal,
    /// For a Latin hypercube, the swaps that each of four searches tries. Unless the time runs out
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
        }
    }

    fn check(&self) -> Result<(), Error> {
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
        require!(self.steps != Some(0), "steps must be at least 1");
        check_time(Some(self.time))
    }

    fn has_levels(&self) -> bool {
        self.levels.iter().any(Option::is_some)
    }

    fn recipe(&self) -> Vec<String> {
        let kept = self.fixed.iter().map(|fixed| format!("kept the {} given points", fixed.len()));
        let start = match self.has_levels() {
            true => "spread the new points evenly over each axis or its levels",
            false => "took a Latin hypercube from a net or a lattice",
        };
        let search = match self.goal {
            Goal::Star => "swapped coordinates between points, to lower the star discrepancy",
            Goal::Balanced => {
                "swapped coordinates between points, to lower the star and centred discrepancies and the error on integrals"
            }
        };
        let order = "ordered the points so that the first ones are well spread too";
        kept.chain([start, search, order].map(String::from)).collect()
    }
}

pub(super) async fn run(
    request: &Design,
    crew: &mut impl Crew,
    report: &mut dyn FnMut(Progress),
) -> Result<Outcome, Error> {
    request.check()?;
    let Design { d, n, time, seed, goal, steps, .. } = *request;
    if goal == Goal::Star && request.fixed.is_none() && !request.has_levels() {
        require!(
            steps.is_none(),
            "the star goal runs by the clock: steps are for the balanced goal"
        );
        return star::run(request, crew, report).await;
    }
    let mut levels = request.levels.clone();
    levels.resize(d, None);
    let wanted = Wanted::Design(Layout { levels, fixed: request.fixed.clone(), added: n, goal });
    Balance { wanted, seed, time, steps, searches: None, recipe: request.recipe() }
        .run(crew, report)
        .await
}
