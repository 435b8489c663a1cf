//! Choosing a subset.

mod best;
mod proof;
mod run;
mod task;

use serde::{Deserialize, Serialize};

pub(super) use self::proof::ProofTask;
pub(super) use self::run::run;
pub(super) use self::task::SelectTask;
use super::clock::check_time;
use super::search::SearchJob;
use super::split::{NO_LIMIT, Split};
use crate::design::anneal::Problem;
use crate::design::balanced::Choice;
use crate::design::region::Target;
use crate::design::{AxisKind, Goal, SearchKind, fills_cube};
use crate::discrepancy::{Method, branch};
use crate::error::{Error, require};
use crate::limits::MAX_POINTS_TO_IMPROVE;
use crate::points::PointSet;
use crate::select::{Evaluator, Ground, Variant};

/// Defaults for a request without a time limit. The first two are the paper's.
const RESTARTS: usize = 10;
const RANDOM_SUBSETS: u64 = 100_000;
const RANDOM_SEARCHES: u64 = 8;
const POOL_SEARCHES: usize = 4;
/// The seconds of work for each counted balanced search, over the root of n·k, and at most.
const BALANCED_EFFORT: [f64; 2] = [0.002, 1.0];

/// A request for k of a set's points with a low star discrepancy.
///
/// Without `time` the subset depends on the request alone: not on the
/// machine, nor on the number of lanes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Select {
    /// The ground set.
    pub points: PointSet,
    /// How many points to choose.
    pub k: usize,
    /// Rows, from 0, that must be in the subset. They count towards `k`.
    #[serde(default)]
    pub keep: Vec<usize>,
    /// What the subset should be good for. The other goals than star have searches of their own,
    /// which take `restarts`, `time` and `steps` as `pool` does.
    #[serde(default)]
    pub goal: Goal,
    /// How to search for the star goal.
    pub variant: Variant,
    /// Seeds every random choice.
    pub seed: u64,
    /// Random starts. The paper's variants make 10, or as many as fit in `time`; `pool` makes 4, or
    /// one for each lane under `time` alone.
    pub restarts: Option<usize>,
    /// Seconds after which the best subset so far will do.
    pub time: Option<f64>,
    /// A budget that does not depend on the machine: swaps for each start of `pool`, subsets for `random`.
    pub steps: Option<u64>,
    /// What decides a swap in the `dem-` variants.
    pub evaluator: Evaluator,
    /// In the paper's variants, tries all swaps of one edge point before the next.
    pub depth_first: bool,
    /// In the paper's variants, also keeps swaps that leave the discrepancy as it is.
    pub plateau: bool,
    /// Empty, or what each axis stands for.
    #[serde(default)]
    pub(crate) axes: Vec<AxisKind>,
    /// For the goals that do not aim at the cube: runs beside the `k`, which end the outcome's points.
    #[serde(default)]
    pub(crate) done: Option<PointSet>,
}

impl Select {
    /// With `pool`, seed 1 and the default budget.
    pub fn new(points: PointSet, k: usize) -> Self {
        Self {
            points,
            k,
            keep: Vec::new(),
            goal: Goal::Star,
            variant: Variant::default(),
            seed: 1,
            restarts: None,
            time: None,
            steps: None,
            evaluator: Evaluator::default(),
            depth_first: false,
            plateau: false,
            axes: Vec::new(),
            done: None,
        }
    }

    /// A sentence that names better goals, if this one takes the points to fill the cube and they do not.
    pub fn advice(&self) -> Option<String> {
        let has_choice = self.goal.behaviour().aims_at_cube && self.only_subset().is_none();
        (has_choice && !fills_cube(&self.points, &self.axes)).then(|| self.goal.misfit())
    }

    /// A sentence of caution if the request has no time limit and would take very long.
    pub fn warning(&self) -> Option<String> {
        let (n, d) = (self.points.len(), self.points.dimension());
        let measure_seconds = branch::expected_seconds(d, self.k);
        let is_slow = match self.variant {
            _ if self.time.is_some() || self.only_subset().is_some() => false,
            Variant::Pool => false,
            Variant::Optimal => n > if d <= 2 { 110 } else { 60 } || d > 4,
            Variant::Random => measure_seconds > 0.2,
            _ if self.method() == Method::Dem => {
                libm::pow(self.k as f64, d as f64 / 2.0 + 1.0) > 1e7
            }
            _ if self.method() == Method::Ta => n > 1000,
            _ => measure_seconds > 0.015 || self.k > 2000,
        };
        is_slow.then(|| {
            format!(
                "{} may take very long to choose {} of {n} points in dimension {d}",
                self.variant, self.k
            )
        })
    }

    fn ground(&self) -> Ground {
        Ground::new(&self.points, self.k).keeping(&self.keep)
    }

    /// The rows to choose, if there is no choice.
    fn only_subset(&self) -> Option<Vec<usize>> {
        let mut kept = self.keep.clone();
        kept.sort_unstable();
        let n = self.points.len();
        if self.k >= n { Some((0..n).collect()) } else { (kept.len() == self.k).then_some(kept) }
    }

    /// What decides between subsets.
    fn method(&self) -> Method {
        match (self.variant, self.evaluator) {
            (Variant::TaBf | Variant::TaNbf, _) => Method::Ta,
            (Variant::DemBf | Variant::DemNbf, Evaluator::Dem) => Method::Dem,
            _ => Method::Branch,
        }
    }

    /// How many independent searches to run. It depends on the lanes only under a time limit.
    fn searches(&self, lanes: usize) -> usize {
        let only_time = self.time.is_some() && self.steps.is_none();
        match self.variant {
            Variant::Pool | Variant::Optimal => {
                self.restarts.unwrap_or(if only_time { lanes } else { POOL_SEARCHES })
            }
            Variant::Random if only_time => lanes,
            Variant::Random => RANDOM_SEARCHES.min(self.steps.unwrap_or(RANDOM_SUBSETS)) as usize,
            _ => self.restarts.unwrap_or(if self.time.is_some() { usize::MAX } else { RESTARTS }),
        }
    }

    /// The steps that fall to one of the searches.
    fn steps_of(&self, search: usize, searches: usize) -> Option<u64> {
        if self.variant != Variant::Random {
            return self.steps;
        }
        let all = self.steps.or(self.time.is_none().then_some(RANDOM_SUBSETS))?;
        Some(all / searches as u64 + u64::from((search as u64) < all % searches as u64))
    }

    fn split(&self, lanes: usize) -> Split {
        let time = self.time.unwrap_or(NO_LIMIT);
        Split::new(self.points.dimension(), self.k, lanes, time, Split::IMPROVED)
    }

    /// The search for every goal but star.
    fn annealing(&self) -> SearchJob {
        let Self { k, goal, seed, time, steps, restarts, .. } = *self;
        let (points, keep, mut axes) = (self.points.clone(), self.keep.clone(), self.axes.clone());
        axes.resize(points.dimension(), AxisKind::Continuous);
        let (usual_steps, kind) = if goal.behaviour().aims_at_cube {
            let [each, most] = BALANCED_EFFORT;
            let effort = (each * ((points.len() * k) as f64).sqrt()).min(most);
            let choice = Choice { points, k, keep, axes };
            (choice.rounds().steps_in(effort), SearchKind::Subset(choice))
        } else {
            let made = keep
                .iter()
                .map(|&row| points.point(row))
                .chain(self.done.iter().flat_map(PointSet::iter));
            let fixed = PointSet::new(axes.len(), made.flatten().copied().collect()).ok();
            let (n, is_for_model) = (k - keep.len(), goal.behaviour().spreads_to_edges);
            let target =
                Target { axes, sample: points, branches: Vec::new(), fixed, n, is_for_model };
            (target.usual_steps(true), SearchKind::Rows(target, keep))
        };
        let (steps, time) =
            (steps.or(time.is_none().then_some(usual_steps)), time.unwrap_or(NO_LIMIT));
        SearchJob {
            kinds: vec![kind],
            goal,
            seed,
            time,
            steps,
            searches: restarts,
            factor_map: None,
        }
    }

    fn check(&self) -> Result<(), Error> {
        let (n, k) = (self.points.len(), self.k);
        require!(
            n <= MAX_POINTS_TO_IMPROVE || !self.goal.behaviour().aims_at_cube,
            "at most {MAX_POINTS_TO_IMPROVE} points can be selected from, not {n}, unless the goal is represent or model"
        );
        require!(k <= MAX_POINTS_TO_IMPROVE, "k must be at most {MAX_POINTS_TO_IMPROVE}, not {k}");
        require!((1..=n).contains(&k), "k must be from 1 to n = {n}, not {k}");
        let mut is_kept = vec![false; n];
        for &row in &self.keep {
            require!(row < n, "a kept row's index must be from 0 to {}, not {row}", n - 1);
            require!(!is_kept[row], "the row with index {row} is kept twice");
            is_kept[row] = true;
        }
        let kept = self.keep.len();
        require!(
            kept <= k,
            "the {kept} kept rows count towards k, which must be at least {kept}, not {k}"
        );
        require!(
            self.goal.behaviour().minimises_discrepancy || self.variant == Variant::default(),
            "{} searches for the star goal; the {} goal has a search of its own, and no variants",
            self.variant,
            self.goal
        );
        require!(self.restarts != Some(0), "restarts must be at least 1");
        require!(self.steps != Some(0), "steps must be at least 1");
        check_time(self.time)
    }
}
