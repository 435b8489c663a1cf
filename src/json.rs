//! What the command line prints with `--json`, as types that serde can write. `docs/using/cli.md` has
//! the meaning of each field.
//!
//! ```
//! use stardisc::{PointSet, json::Json};
//!
//! let outcome = stardisc::measure(&PointSet::new(1, vec![0.25, 0.75])?)?;
//! let text = serde_json::to_string(&Json::from(&outcome)).unwrap();
//! assert!(text.starts_with(r#"{"d":1,"n":2,"value":0.25,"upper":0.25,"exact":true,"#));
//! # Ok::<(), stardisc::Error>(())
//! ```

use serde::Serialize;

use crate::design::Goal;
use crate::discrepancy::{Method, Proof};
use crate::job::{Outcome, Plan, Refinement};
use crate::plan::{self, Balance, EmptyBox, Factor, WorstBox};
use crate::points::PointSet;
use crate::refine::Objective;
use crate::report::{Criteria, Models, Report, Weakness};
use crate::table::Sheet;

/// The result of a command.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Json<'a> {
    d: usize,
    /// The number of points. For a selection, the command line puts that of the ground set here.
    pub n: usize,
    value: f64,
    upper: f64,
    exact: bool,
    r#box: BoxJson<'a>,
    /// The L2-star discrepancy, which is `None` until it is set, since it can take long.
    pub l2_star: Option<f64>,
    method: Method,
    seconds: f64,
    stopped: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    proof: Option<ProofJson>,
    #[serde(flatten)]
    subset: Option<SubsetJson<'a>>,
    #[serde(flatten)]
    descent: Option<DescentJson>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    recipe: &'a [String],
    /// The report, if there is one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub report: Option<ReportJson<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    points: Option<Vec<&'a [f64]>>,
    #[serde(flatten)]
    plan: Option<PlanJson<'a>>,
    /// A large box that holds no candidate, if there is one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub empty_box: Option<&'a EmptyBox>,
    #[serde(flatten)]
    table: Option<TableJson<'a>>,
}

#[derive(Clone, Debug, Serialize)]
struct PlanJson<'a> {
    factors: Vec<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    floor: Option<f64>,
    goal: Goal,
    worst_box: Option<&'a WorstBox>,
    notes: Vec<&'a str>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    balance: &'a [Balance],
}

#[derive(Clone, Debug, Serialize)]
struct TableJson<'a> {
    columns: &'a [String],
    rows: Vec<Vec<&'a str>>,
}

#[derive(Clone, Debug, Serialize)]
struct BoxJson<'a> {
    corner: &'a [f64],
    closed: bool,
    count: usize,
    volume: f64,
}

#[derive(Clone, Debug, Serialize)]
struct ProofJson {
    level: f64,
    holds: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    seconds_left: Option<f64>,
    points_sha256: String,
}

#[derive(Clone, Debug, Serialize)]
struct SubsetJson<'a> {
    k: usize,
    indices: &'a [usize],
    optimal: bool,
    lower_bound: Option<f64>,
    evaluations: u64,
}

#[derive(Clone, Debug, Serialize)]
struct DescentJson {
    objective: Objective,
    initial: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    energy: Option<f64>,
    steps: u64,
    converged: bool,
    nudged: usize,
}

/// A report, with the set's own figures at the top level.
#[derive(Clone, Debug, Serialize)]
pub struct ReportJson<'a> {
    #[serde(flatten)]
    set: &'a Criteria,
    sobol: &'a Criteria,
    random: &'a Criteria,
    samples: usize,
    verdict: &'a str,
    weaknesses: &'a [Weakness],
    models: Models,
}

impl<'a> Json<'a> {
    /// As `measure` prints it: without the points or the table, which its user has.
    #[must_use]
    pub fn without_points(self) -> Self {
        Self { points: None, table: None, ..self }
    }

    /// With a table's `columns` and `rows`.
    #[must_use]
    pub fn with_table(self, table: &'a Sheet) -> Self {
        Self {
            table: Some(TableJson { columns: table.names(), rows: table.texts().collect() }),
            ..self
        }
    }
}

impl<'a> From<&'a Plan> for Json<'a> {
    fn from(plan: &'a Plan) -> Self {
        let json = Self::from(&plan.outcome).with_table(&plan.table);
        Self {
            n: plan.candidates.unwrap_or(json.n),
            report: plan.report.as_ref().map(Into::into),
            empty_box: plan.empty_box.as_ref(),
            plan: Some(PlanJson {
                factors: plan.axes.iter().map(Factor::name).collect(),
                floor: Some(plan::floor(&plan.axes)).filter(|&floor| floor > 0.0),
                goal: plan.goal,
                balance: &plan.balance,
                worst_box: plan.worst_box.as_ref(),
                notes: plan.notes.iter().map(|note| &*note.text).collect(),
            }),
            ..json
        }
    }
}

impl<'a> From<&'a Outcome> for Json<'a> {
    fn from(outcome: &'a Outcome) -> Self {
        let Outcome { points, measurement, .. } = outcome;
        let witness = &measurement.witness;
        Self {
            d: points.dimension(),
            n: points.len(),
            value: measurement.value(),
            upper: measurement.upper,
            exact: measurement.is_exact(),
            r#box: BoxJson {
                corner: &witness.region.corner,
                closed: witness.region.closed,
                count: witness.count,
                volume: witness.volume,
            },
            l2_star: None,
            method: outcome.method,
            seconds: outcome.seconds,
            stopped: outcome.stopped,
            proof: outcome.proof.map(|Proof { level, holds, seconds_left, .. }| ProofJson {
                level,
                holds,
                seconds_left,
                points_sha256: sha256(points),
            }),
            subset: outcome.selection.as_ref().map(|selection| SubsetJson {
                k: selection.indices.len(),
                indices: &selection.indices,
                optimal: selection.optimal,
                lower_bound: selection.lower_bound,
                evaluations: selection.evaluations,
            }),
            descent: outcome.refinement.as_ref().map(Into::into),
            recipe: &outcome.recipe,
            report: None,
            points: Some(points.iter().collect()),
            plan: None,
            empty_box: None,
            table: None,
        }
    }
}

/// Of the coordinates as little-endian doubles, point by point.
fn sha256(points: &PointSet) -> String {
    let mut hash = hmac_sha256::Hash::new();
    points.coords().iter().for_each(|x| hash.update(x.to_le_bytes()));
    hash.finalize().map(|byte| format!("{byte:02x}")).concat()
}

impl From<&Refinement> for DescentJson {
    fn from(descent: &Refinement) -> Self {
        let Refinement { objective, value, initial, steps, converged, nudged, .. } = *descent;
        let energy = (objective != Objective::L2).then_some(value);
        Self { objective, initial, energy, steps, converged, nudged }
    }
}

impl<'a> From<&'a Report> for ReportJson<'a> {
    fn from(report: &'a Report) -> Self {
        let Report { set, sobol, random, samples, verdict, weaknesses, models, .. } = report;
        Self { set, sobol, random, samples: *samples, verdict, weaknesses, models: *models }
    }
}
