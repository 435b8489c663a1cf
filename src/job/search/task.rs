//! A lane's part in making a set: one whole search.

use std::cell::{Cell, RefCell};

use serde::{Deserialize, Serialize};

use crate::design::budget::{Budget, Found};
use crate::design::{SearchKind, model};
use crate::job::clock::{Clock, Timer};
use crate::job::lane::{Cache, Work};
use crate::job::measure::{self, Measure};
use crate::job::outcome::{Outcome, Selection};
use crate::plan::Region;
use crate::points::PointSet;
use crate::rng::Rng;

/// The most time for a first look at a set, which is what a stopped job ends on.
const LOOK_SECONDS: f64 = 0.02;
/// The share of a counted effort for measuring a set that is to be compared by its discrepancy.
const JUDGING_SHARE: f64 = 0.2;

/// The map from the points of a search to runs over factors.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(in crate::job) struct FactorMap {
    pub(in crate::job) region: Region,
    pub(in crate::job) earlier: Option<PointSet>,
    /// The axes on which the search's points are stretched for a model.
    pub(in crate::job) stretched: Vec<usize>,
}

impl FactorMap {
    /// The earlier runs, as a search in the cube sees them.
    pub(in crate::job) fn fixed(&self) -> Option<PointSet> {
        Some(
            self.on_stretched_axes(
                &self.region.to_shares(self.earlier.as_ref()?),
                model::unstretched,
            ),
        )
    }

    fn on_stretched_axes(&self, points: &PointSet, map: fn(f64) -> f64) -> PointSet {
        points.mapped(|axis, x| if self.stretched.contains(&axis) { map(x) } else { x })
    }

    /// The runs for the points of a search in the cube, so that they are measured as they are written.
    fn runs(&self, found: Found) -> Found {
        let runs = self.region.runs_at(&self.on_stretched_axes(&found.points, model::stretched));
        let points = match &self.earlier {
            Some(earlier) => earlier.followed_by(runs.iter().skip(earlier.len())),
            None => runs,
        };
        Found { known: found.known.filter(|_| points == found.points), points, ..found }
    }
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct SearchTask {
    pub(super) kind: SearchKind,
    pub(super) factor_map: Option<FactorMap>,
    pub(super) budget: Budget,
    pub(super) by_discrepancy: bool,
    pub(super) seed: u64,
    pub(super) stream: u64,
    /// Which of the job's searches this is.
    pub(super) number: usize,
}

/// A set of a search, measured.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Shown {
    pub(super) outcome: Outcome,
    is_final: bool,
    /// `None` if the discrepancy decides.
    score: Option<f64>,
    pub(super) number: usize,
    /// The work since the search's last reply.
    pub(super) work: f64,
}

impl Shown {
    /// Whether this set is a better bet than an earlier one. Among final sets ties go to the earlier
    /// search, so that the order of arrival does not matter.
    pub(super) fn replaces(&self, earlier: &Self) -> bool {
        let rank = |it: &Self| {
            (!it.is_final, it.score.unwrap_or(it.outcome.measurement.value()), it.number)
        };
        match (self.score, self.is_final || earlier.is_final) {
            // A quick look says too little to tell the two apart, and a search tends to gain.
            (None, false) => self.outcome.measurement.value() < earlier.outcome.measurement.upper,
            _ => rank(self) < rank(earlier),
        }
    }
}

/// A clock that goes by how often it is read, which a measurement does about every 0.1 ms.
struct Ticks<'a>(Cell<f64>, &'a dyn Clock);

impl Clock for Ticks<'_> {
    fn now(&self) -> f64 {
        self.0.replace(self.0.get() + 1e-4)
    }

    fn stopped(&self) -> bool {
        self.1.stopped()
    }
}

impl Work for SearchTask {
    /// `None` is the last reply.
    type Reply = Option<Shown>;

    fn work(self, _: &mut Cache, clock: &dyn Clock, reply: &mut dyn FnMut(Self::Reply)) {
        let Self { kind, factor_map, budget, by_discrepancy, seed, stream, number } = self;
        let (timer, reply, told) = (Timer::new(clock), RefCell::new(reply), Cell::new(0.0));
        let seconds = || if clock.stopped() { f64::INFINITY } else { timer.elapsed() };
        let show = |found: Found, work: f64| {
            let Found { points, rows, is_final, score, known } = match (&factor_map, &kind) {
                (None, _) | (_, SearchKind::Region(_)) => found,
                (Some(factor_map), _) => factor_map.runs(found),
            };
            let decides = by_discrepancy && is_final && seconds() < budget.seconds;
            let (time, clock): (f64, &dyn Clock) = match budget.effort.filter(|_| decides) {
                Some(effort) => (
                    (JUDGING_SHARE * effort).clamp(LOOK_SECONDS, 1.0),
                    &Ticks(Cell::new(0.0), clock),
                ),
                None => (LOOK_SECONDS.min(budget.seconds / 100.0), clock),
            };
            let request = Measure { time: Some(time), ..Measure::new(points) };
            let Ok(mut outcome) = measure::here(&request, clock) else { return };
            if let Some(known) = known {
                outcome.measurement = outcome.measurement.joined(&known);
            }
            outcome.selection = (!rows.is_empty()).then_some(Selection {
                indices: rows,
                optimal: false,
                lower_bound: None,
                evaluations: 0,
            });
            let (score, work) = ((!by_discrepancy).then_some(score), work - told.replace(work));
            reply.borrow_mut()(Some(Shown { outcome, is_final, score, number, work }));
        };
        let domain = factor_map.as_ref().map(|factor_map| &factor_map.region as _);
        kind.search(domain, budget, Rng::new(seed, stream), &seconds, &show);
        reply.into_inner()(None);
    }
}
