//! The chart of how a step went.

use stardisc::{Measurement, Objective};

use super::step::{Kind, Step};
use super::trace::Trace;
use crate::ui::dom::{Node, el, text};
use crate::ui::figure::{Figure, Ink};
use crate::ui::format;
use crate::ui::plots::chart::{Chart, ChartAxis, Series, Stroke, series_of};

const NAME: &str = "progress";
/// A measurement that takes fewer seconds than this has nothing worth a chart.
const INSTANT: f64 = 0.3;
const WHY_L2_RISES: &str = "A rise on the way is meant: the points are blurred so that they can \
                            pass each other, then sharpened again. The best set seen is kept.";

/// The line of a baseline, which says so if it is only a lower bound.
pub(crate) fn level(name: &str, baseline: &Measurement) -> Series {
    let name = if baseline.is_exact() { name.into() } else { format!("{name}, at least") };
    Series::level(name, baseline.value())
}

/// The discrepancy, or else its two bounds.
fn curves(trace: &Trace, number: usize, stroke: Stroke) -> Vec<Series> {
    match trace.exact() {
        Some(exact) => vec![Series::new(number, "", exact.0.clone()).stroke(stroke)],
        None => bounds(trace, number, stroke),
    }
}

fn bounds(trace: &Trace, number: usize, stroke: Stroke) -> Vec<Series> {
    // A bound of 1 says nothing, and would flatten the rest.
    let upper: Vec<_> = trace.upper.0.iter().copied().filter(|point| point[1] < 1.0).collect();
    let mut curves =
        vec![Series::new(number, "worst box found", trace.lower.0.clone()).stroke(stroke)];
    curves.extend((!upper.is_empty()).then(|| Series {
        ink: Ink::MUTED,
        ..Series::new(number + 1, "upper bound", upper).stroke(stroke)
    }));
    curves
}

pub(super) fn view(step: &Step, baseline_name: &str, settings: &str) -> Option<Node> {
    let (trace, measurement) = (&step.trace, step.measurement()?);
    let only_measures = !step.has_run || step.kind == Kind::Measure;
    if only_measures && measurement.is_exact() && step.outcome.as_ref()?.seconds < INSTANT {
        return None;
    }
    let first = trace.lower.0.first()?[1];
    let words = format!(
        "The discrepancy over time. The first worst box found was off by {}, and the discrepancy is now {}.",
        format::decimal(first),
        format::measurement(measurement)
    );
    let figure = match step.kind {
        Kind::Refine(objective) if !only_measures => descent(trace, objective, &words),
        _ => {
            let number = if let Kind::Select(Some(it)) = step.kind { series_of(it) } else { 0 };
            let mut series =
                if only_measures { bounds } else { curves }(trace, number, Stroke::Steps);
            series.extend(step.baseline().map(|baseline| level(baseline_name, baseline)));
            Chart { x: ChartAxis::log("seconds"), y: ChartAxis::log("discrepancy"), series }
                .figure(NAME, &words)
                .aspect(1.35)
        }
    };
    let figure = figure.caption(&format!("{}: {words} Settings: {settings}.", step.title()));
    let figure = figure.version((words, trace.reports, step.baseline().map(format::measurement)));
    Some(match step.kind {
        Kind::Refine(Objective::L2) if !only_measures => {
            el("div").child(figure).child(text("p", WHY_L2_RISES).class("hint"))
        }
        _ => figure.into(),
    })
}

/// What the descent lowers above the discrepancy, on the same time axis: they need not agree.
fn descent(trace: &Trace, objective: Objective, words: &str) -> Figure {
    let name = if objective == Objective::L2 { "L2-star" } else { "energy" };
    let lowered = Chart {
        x: ChartAxis::log(""),
        y: ChartAxis::linear(name),
        series: vec![Series::new(2, "", trace.objective.0.clone())],
    };
    let measured = Chart {
        x: ChartAxis::log("seconds"),
        y: ChartAxis::linear("discrepancy"),
        series: curves(trace, 0, Stroke::Solid),
    };
    Chart::stack([lowered, measured], NAME, &format!("{words} Above it, the {name} falls."))
        .aspect(1.05)
}
