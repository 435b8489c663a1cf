//! Choosing a subset.

use serde::{Deserialize, Serialize};

use super::{Crew, Outcome, Progress, check_time};
use crate::error::{Error, require};
use crate::limits::MAX_POINTS_TO_IMPROVE;
use crate::points::PointSet;
use crate::select::{Evaluator, Variant};

/// A request for k of a set's points with a low star discrepancy.
///
/// Without `time`, and with `steps` for `pool`, the subset depends on the request alone: not on the
/// machine, nor on the number of lanes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Select {
    /// The ground set.
    pub points: PointSet,
    /// How many points to choose.
    pub k: usize,
    /// How to search.
    pub variant: Variant,
    /// Seeds every random choice.
    pub seed: u64,
    /// Random starts of the paper's variants: 10 by default, or as many as fit in `time`.
    pub restarts: Option<usize>,
    /// Seconds after which the best subset so far will do.
    pub time: Option<f64>,
    /// A budget that does not depend on the machine: swaps for `pool`, subsets for `random`.
    pub steps: Option<u64>,
    /// What decides a swap in the `dem-` variants.
    pub evaluator: Evaluator,
    /// In the paper's variants, tries all swaps of one edge point before the next.
    pub depth_first: bool,
    /// In the paper's variants, also keeps swaps that leave the discrepancy as it is.
    pub plateau: bool,
}

impl Select {
    /// With `pool`, seed 1 and the default budget.
    pub fn new(points: PointSet, k: usize) -> Self {
        Self {
            points,
            k,
            variant: Variant::default(),
            seed: 1,
            restarts: None,
            time: None,
            steps: None,
            evaluator: Evaluator::default(),
            depth_first: false,
            plateau: false,
        }
    }

    /// A sentence of caution if the request has no time limit and would take very long.
    pub fn warning(&self) -> Option<String> {
        None
    }

    fn check(&self) -> Result<(), Error> {
        let (n, k) = (self.points.len(), self.k);
        require!(
            n <= MAX_POINTS_TO_IMPROVE,
            "at most {MAX_POINTS_TO_IMPROVE} points can be selected from, not {n}"
        );
        require!((1..=n).contains(&k), "k must be from 1 to n = {n}, not {k}");
        require!(self.restarts != Some(0), "restarts must be at least 1");
        require!(self.steps != Some(0), "steps must be at least 1");
        check_time(self.time)
    }
}

pub(super) async fn run(
    request: &Select,
    _crew: &mut impl Crew,
    _report: &mut dyn FnMut(Progress),
) -> Result<Outcome, Error> {
    request.check()?;
    Err(Error::Input(format!("the {} variant is not built yet", request.variant)))
}
