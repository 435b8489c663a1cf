//! What a job gives back.

use serde::{Deserialize, Serialize};

use super::checkpoint::Checkpoint;
use crate::discrepancy::{Measurement, Method, Proof};
use crate::points::PointSet;
use crate::refine::Objective;

/// A point set and what is known of its discrepancy.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Outcome {
    /// The set that was measured: the input, the chosen points or the moved points.
    pub points: PointSet,
    /// Its discrepancy, exact or as an interval.
    pub measurement: Measurement,
    /// The method that ran. For a selection, the one that decided between subsets.
    pub method: Method,
    /// Which rows were chosen, if the job chose.
    pub selection: Option<Selection>,
    /// How the descent went, if the job moved points and got as far as their first value.
    pub refinement: Option<Refinement>,
    /// Whether the discrepancy is at most a level, if the job was asked that.
    #[serde(default)]
    pub proof: Option<Proof>,
    /// What a design did, a lower-case clause for each step. Empty for other jobs.
    pub recipe: Vec<String>,
    /// Seconds since the job began.
    pub seconds: f64,
    /// Whether the user stopped the job.
    pub stopped: bool,
    /// Where to go on from, if the measurement is an interval.
    #[serde(skip)]
    pub(crate) checkpoint: Checkpoint,
    /// The other revisions of the bound whose work a restored proof rests on.
    #[serde(skip)]
    pub(crate) earlier_revisions: Vec<u32>,
}

impl Outcome {
    pub(crate) fn new(points: PointSet, measurement: Measurement, method: Method) -> Self {
        Self {
            points,
            measurement,
            method,
            selection: None,
            refinement: None,
            proof: None,
            recipe: Vec::new(),
            seconds: 0.0,
            stopped: false,
            checkpoint: Checkpoint::default(),
            earlier_revisions: Vec::new(),
        }
    }

    /// A search can end before its first swap. It has then judged only its start.
    pub(crate) fn tried_no_subset(&self) -> bool {
        self.selection.as_ref().is_some_and(|it| it.evaluations <= 1 && !it.optimal)
    }
}

/// A subset of the input's rows.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Selection {
    /// The chosen rows, from 0 and ascending.
    pub indices: Vec<usize>,
    /// True only with a proof that no subset of this size, with the kept rows, is better.
    pub optimal: bool,
    /// No such subset has a lower discrepancy. Only the `optimal` variant gives one.
    pub lower_bound: Option<f64>,
    /// How many subsets the search has judged.
    pub evaluations: u64,
}

/// The course of a descent.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Refinement {
    /// What was lowered.
    pub objective: Objective,
    /// The energy or the L2-star discrepancy of the outcome's points.
    pub value: f64,
    /// The same before the first step.
    pub initial: f64,
    /// How many steps the descent has taken.
    pub steps: u64,
    /// Whether it ended because it could gain no more.
    pub converged: bool,
    /// How many shared coordinates were first moved apart, each by at most 1e-6.
    pub nudged: usize,
}

/// The state of a running job. It can come hundreds of times a second, so draw at your own timer.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress<'a> {
    /// What the job would return if it were stopped now.
    pub best: &'a Outcome,
    /// The set that a search is working on, which may be worse than the best.
    pub current: Option<&'a Outcome>,
    /// The share of the work that is done, from 0 to 1, where that is known.
    pub fraction: Option<f64>,
}

impl Selection {
    /// Where there is no choice.
    pub(crate) fn of_all(indices: Vec<usize>) -> Self {
        Self { indices, optimal: true, lower_bound: None, evaluations: 0 }
    }
}
