//! Results as JSON and in words.

use serde::Serialize;
use stardisc::job::{Outcome, Refinement, Request};
use stardisc::json::Json;
use stardisc::{Goal, Measurement, PointSet, Report, io};

use crate::layout::{self, Layout};

#[derive(Serialize)]
struct WithFactors<'a> {
    #[serde(flatten)]
    json: Json<'a>,
    #[serde(flatten)]
    factors: layout::Json<'a>,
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
    let mut json = Json::from(outcome);
    (json.n, json.l2_star) = (input_size(request, outcome), l2_star);
    json.report = report.map(Into::into);
    let is_measure = matches!(request, Request::Measure(_));
    let json = if is_measure { json.without_points() } else { json };
    json_line(&WithFactors { json, factors: layout.json(outcome, !is_measure) })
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
    lines.splice(..0, outcome.proof.map(|proof| proof.to_string()));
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
