//! Results in words.

use stardisc::internal::{GoalExt, OutcomeExt};
use stardisc::job::{Outcome, Plan, Refinement, Request, Selection};
use stardisc::plan::{self, Factor, Note};
use stardisc::{Measurement, io};

use crate::console::{note, printable, warn};
use crate::{balance, criteria};

pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

pub fn say_notes(notes: &[Note]) {
    notes.iter().for_each(|it| if it.act { warn(it) } else { note(it) });
}

/// What was done for a plan. Only the star goal cares for the discrepancy in the cube.
pub fn opening(deed: &str, Plan { goal, outcome, .. }: &Plan) -> String {
    let end = if outcome.stopped { ", until stopped" } else { "" };
    let mut words = format!("{deed}, for the {goal} goal{end}");
    if goal.behaviour().minimises_discrepancy {
        let proof = outcome.selection.as_ref().map(optimality).unwrap_or_default();
        words += &format!("\nin the unit cube: {}{proof}", discrepancy(&outcome.measurement));
    }
    words
}

/// The opening, the worst box and the diagnosis, with no line end after the last line.
pub fn of_plan(opening: &str, plan: &Plan, with_figures: bool) -> String {
    let worst = plan
        .worst_box
        .iter()
        .map(|it| printable(format!("least even part ({}): {}", it.knowledge(), it.text)));
    let figures = plan
        .report
        .iter()
        .filter(|_| with_figures)
        .map(|it| format!("\n{}\n", criteria::table(it)));
    let lines = [opening.into()]
        .into_iter()
        .chain(balance::lines(&plan.balance))
        .chain(worst)
        .chain(figures);
    lines.chain(plan.report.iter().map(criteria::diagnosis)).collect::<Vec<_>>().join("\n")
}

/// As [`of_set`], for runs that were measured or moved as points.
pub fn in_the_cube(
    request: &Request,
    outcome: &Outcome,
    l2_star: Option<f64>,
    axes: &[Factor],
) -> String {
    let mut words = of_set(request, outcome, l2_star);
    match (plan::floor(axes) * 1e6).floor() / 1e6 {
        0.0 => {}
        floor => {
            words += &format!(
                "\nlevels put a floor under the star discrepancy: no set on them is below {floor}"
            )
        }
    }
    words
}

fn optimality(selection: &Selection) -> String {
    match selection.lower_bound {
        _ if selection.optimal => ", proven optimal".into(),
        Some(bound) => format!("; no subset is below {}", rounded(bound, f64::floor)),
        None => String::new(),
    }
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
pub fn of_set(request: &Request, outcome: &Outcome, l2_star: Option<f64>) -> String {
    let (count, witness) = (outcome.points.len(), &outcome.measurement.witness);
    let corner: Vec<String> = witness.region.corner.iter().map(|&x| io::decimal(x)).collect();
    let (value, refuted) =
        (outcome.measurement.value(), outcome.proof.filter(|it| it.holds == Some(false)));
    let looks_like_level =
        refuted.is_some_and(|it| value - it.level < 1e-12) && outcome.measurement.is_exact();
    let mut lines = vec![
        match looks_like_level {
            true => format!("star discrepancy {} (exact)", io::decimal(value)),
            false => discrepancy(&outcome.measurement),
        },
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
        let (n, judged, proof) =
            (request.points.len(), selection.evaluations, optimality(selection));
        let search = match request.goal {
            goal if goal.behaviour().minimises_discrepancy => request.variant.to_string(),
            goal => format!("the {goal} search"),
        };
        lines.push(format!("{search} chose {count} of {n} points in {judged} evaluations{proof}"));
        if outcome.tried_no_subset() {
            lines.push("it tried no subset but the one that it started from".into());
        }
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

/// To twelve decimals, which is as far as "exact" goes. A bound is rounded outwards.
fn rounded(x: f64, round: fn(f64) -> f64) -> String {
    io::decimal(round(x * 1e12) / 1e12)
}
