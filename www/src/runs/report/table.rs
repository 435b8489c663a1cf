//! A report's figures: a column for each set, then scrambled Sobol' points and random points.

use stardisc::{Criteria, Report};

use crate::ui::dom::{Node, div, el, text};
use crate::ui::format;
use crate::ui::widgets::{disclosure, table};

type Figure = fn(&Criteria) -> Option<f64>;

#[derive(Clone, Copy, PartialEq)]
enum Better {
    Lower,
    Higher,
}

const SPREAD: [(&str, Better, Figure); 6] = [
    ("Centred L2", Better::Lower, |set| Some(set.centred_l2)),
    ("Wrap-around L2", Better::Lower, |set| Some(set.wrap_around_l2)),
    ("Mixture L2", Better::Lower, |set| Some(set.mixture_l2)),
    ("Worst axis alone", Better::Lower, |set| Some(set.max_axis_discrepancy)),
    ("Largest correlation", Better::Lower, |set| set.max_correlation),
    ("Least distance", Better::Higher, |set| set.min_distance),
];
const ERRORS: [(&str, Better, Figure); 5] = [
    ("Waves", Better::Lower, |set| Some(set.oscillatory_error)),
    ("Bumps", Better::Lower, |set| Some(set.gaussian_error)),
    ("Kinks", Better::Lower, |set| Some(set.kinked_error)),
    ("Few variables", Better::Lower, |set| Some(set.few_variables_error)),
    ("Geometric mean", Better::Lower, |set| Some(set.integration_error)),
];

pub(super) fn view(reports: &[(&str, &Report)], axes: &[String]) -> Option<Node> {
    let (_, first) = reports.first()?;
    let own = reports.iter().map(|&(name, report)| (name, &report.set));
    let (names, sets): (Vec<&str>, Vec<&Criteria>) =
        own.chain([("Scrambled Sobol’", &first.sobol), ("Random points", &first.random)]).unzip();
    let titled = |title: &'static str, rows: Vec<Vec<Node>>| {
        table(title, [title].into_iter().chain(names.iter().copied()), rows)
    };
    let group = |title, figures: &[(&str, Better, Figure)]| {
        let rows = figures.iter().map(|&(name, better, figure)| {
            row(name, better, &sets.iter().map(|set| figure(set)).collect::<Vec<_>>())
        });
        titled(title, rows.collect())
    };
    let axis_rows = (0..first.set.axis_discrepancies.len()).map(|axis| {
        let name = axes.get(axis).map_or(format!("x{}", axis + 1), |name| format::shortened(name));
        let values = sets.iter().map(|set| set.axis_discrepancies.get(axis).copied());
        row(&name, Better::Lower, &values.collect::<Vec<_>>())
    });
    let each_axis = disclosure("Each axis alone").child(titled("Axis", axis_rows.collect()));
    let tables = div("in-use-tables")
        .attr("style", format!("--sets:{}", names.len()))
        .child(group("Spread", &SPREAD))
        .child(div("").child(group("Integration error", &ERRORS)).child(each_axis));
    Some(tables)
}

/// Each figure has a bar under it, as long as its share of the row's largest.
fn row(name: &str, better: Better, values: &[Option<f64>]) -> Vec<Node> {
    let given = values.iter().flatten().copied();
    let (least, most) = (given.clone().fold(f64::INFINITY, f64::min), given.fold(0.0, f64::max));
    let best = short(if better == Better::Lower { least } else { most });
    let cell = |value: &Option<f64>| {
        let Some(value) = *value else { return "–".into() };
        let (shown, share) = (short(value), if most > 0.0 { value / most } else { 0.0 });
        let number = text(if shown == best { "b" } else { "span" }, shown);
        el("data").attr("value", value).attr("style", format!("--share:{share:.3}")).child(number)
    };
    let note = (better == Better::Higher).then(|| text("small", "higher is better"));
    [el("span").child(name).child(note)].into_iter().chain(values.iter().map(cell)).collect()
}

/// Three digits, in at most seven places.
fn short(value: f64) -> String {
    match value {
        ..1e-12 => "0".into(),
        1e-3..1e5 => format::significant(value, 3),
        _ => format!("{value:.2e}"),
    }
}
