//! Results as JSON and in words.

use serde::Serialize;
use stardisc::job::{Outcome, Refinement, Request};
use stardisc::{Goal, Measurement, Method, Objective, PointSet, Report, io};

use crate::criteria;
use crate::layout::{self, Layout};

#[derive(Serialize)]
struct Json<'a> {
    d: usize,
    n: usize,
    value: f64,
    upper: f64,
    exact: bool,
    r#box: WorstBox<'a>,
    l2_star: Option<f64>,
    method: Method,
    seconds: f64,
    stopped: bool,
    #[serde(flatten)]
    subset: Option<Subset<'a>>,
    #[serde(flatten)]
    descent: Option<Descent>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    recipe: &'a [String],
    #[serde(skip_serializing_if = "Option::is_none")]
    report: Option<criteria::Json<'a>>,
    #[serde(flatten)]
    factors: layout::Json<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    points: Option<Vec<&'a [f64]>>,
}

#[derive(Serialize)]
struct WorstBox<'a> {
    corner: &'a [f64],
    closed: bool,
    count: usize,
    volume: f64,
}

#[derive(Serialize)]
struct Subset<'a> {
    k: usize,
    indices: &'a [usize],
    optimal: bool,
    lower_bound: Option<f64>,
    evaluations: u64,
}

#[derive(Serialize)]
struct Descent {
    objective: Objective,
    initial: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    energy: Option<f64>,
    steps: u64,
    converged: bool,
    nudged: usize,
}

#[derive(Serialize)]
struct Points<'a> {
    d: usize,
    n: usize,
    points: Vec<&'a [f64]>,
}

pub fn json(
    request: &Request,
    outcome: &Outcome,
    l2_star: Option<f64>,
    report: Option<&Report>,
    layout: &Layout,
) -> String {
    let Outcome { points, measurement, .. } = outcome;
    let witness = &measurement.witness;
    json_line(&Json {
        d: points.dimension(),
        n: input_size(request, outcome),
        value: measurement.value(),
        upper: measurement.upper,
        exact: measurement.is_exact(),
        r#box: WorstBox {
            corner: &witness.region.corner,
            closed: witness.region.closed,
            count: witness.count,
            volume: witness.volume,
        },
        l2_star,
        method: outcome.method,
        seconds: outcome.seconds,
        stopped: outcome.stopped,
        subset: outcome.selection.as_ref().map(|selection| Subset {
            k: selection.indices.len(),
            indices: &selection.indices,
            optimal: selection.optimal,
            lower_bound: selection.lower_bound,
            evaluations: selection.evaluations,
        }),
        descent: outcome.refinement.as_ref().map(|descent| Descent {
            objective: descent.objective,
            initial: descent.initial,
            energy: (descent.objective != Objective::L2).then_some(descent.value),
            steps: descent.steps,
            converged: descent.converged,
            nudged: descent.nudged,
        }),
        recipe: &outcome.recipe,
        report: report.map(Into::into),
        factors: layout.json(outcome, !matches!(request, Request::Measure(_))),
        points: (!matches!(request, Request::Measure(_))).then(|| points.iter().collect()),
    })
}

pub fn points_json(points: &PointSet) -> String {
    json_line(&Points { d: points.dimension(), n: points.len(), points: points.iter().collect() })
}

pub fn json_line(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("results have no keys but strings") + "\n"
}

/// The value if it is exact, and otherwise the interval.
pub fn discrepancy(measurement: &Measurement) -> String {
    if measurement.is_exact() {
        return format!("star discrepancy {} (exact)", rounded(measurement.value(), f64::round));
    }
    let (low, high) =
        (rounded(measurement.value(), f64::floor), rounded(measurement.upper, f64::ceil));
    format!("star discrepancy between {low} and {high} (not exact)")
}

/// A few lines, with no line end after the last.
pub fn summary(request: &Request, outcome: &Outcome, l2_star: Option<f64>) -> String {
    let (count, witness) = (outcome.points.len(), &outcome.measurement.witness);
    let corner: Vec<String> = witness.region.corner.iter().map(|&x| io::decimal(x)).collect();
    let mut lines = vec![
        discrepancy(&outcome.measurement),
        format!(
            "worst box found: {}, up to ({}), holds {} of {count} points, volume {}",
            if witness.region.closed { "closed and overfull" } else { "open and underfull" },
            corner.join(", "),
            witness.count,
            rounded(witness.volume, f64::round),
        ),
    ];
    lines.extend(l2_star.map(|value| format!("L2-star discrepancy {value:.6e}")));
    if let (Request::Select(request), Some(selection)) = (request, &outcome.selection) {
        let proof = match selection.lower_bound {
            _ if selection.optimal => ", proven optimal".into(),
            Some(bound) => format!("; no subset is below {}", rounded(bound, f64::floor)),
            None => String::new(),
        };
        let (n, judged) = (request.points.len(), selection.evaluations);
        let search =
            if request.goal == Goal::Star { request.variant.name() } else { "the balanced search" };
        lines.push(format!("{search} chose {count} of {n} points in {judged} evaluations{proof}"));
    }
    if matches!(request, Request::Refine(_)) {
        lines.push(
            outcome.refinement.as_ref().map_or("the descent had no time to start".into(), descent),
        );
    }
    lines.extend(outcome.recipe.iter().cloned());
    let (d, method, seconds) = (outcome.points.dimension(), outcome.method, outcome.seconds);
    let end = if outcome.stopped { "stopped after" } else { "in" };
    lines.push(format!("dimension {d}, measured with {method}, {end} {seconds:.2} s"));
    lines.join("\n")
}

fn descent(refinement: &Refinement) -> String {
    let Refinement { objective, value, initial, steps, converged, nudged, .. } = *refinement;
    let end = if converged { "converged" } else { "has not converged" };
    let line = if value == initial && steps > 0 {
        format!(
            "{objective} {end} after {steps} steps, but none of them lowered the star discrepancy: the input stands"
        )
    } else {
        format!("{objective} went from {initial:.6e} to {value:.6e}, and {end} after {steps} steps")
    };
    if nudged == 0 {
        line
    } else {
        format!("nudged {nudged} shared coordinates apart, by at most 1e-6\n{line}")
    }
}

fn input_size(request: &Request, outcome: &Outcome) -> usize {
    if let Request::Select(request) = request { request.points.len() } else { outcome.points.len() }
}

/// To twelve decimals, which is as far as "exact" goes. A bound is rounded outwards.
fn rounded(x: f64, round: fn(f64) -> f64) -> String {
    io::decimal(round(x * 1e12) / 1e12)
}
