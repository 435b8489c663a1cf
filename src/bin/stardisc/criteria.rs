//! A report as a table and in sentences.

use stardisc::{Criteria, Report};

use crate::console::printable;

type Figure = fn(&Criteria) -> Option<f64>;

const ROWS: [(&str, Figure); 10] = [
    ("centred L2 discrepancy", |set| Some(set.centred_l2)),
    ("wrap-around L2 discrepancy", |set| Some(set.wrap_around_l2)),
    ("mixture L2 discrepancy", |set| Some(set.mixture_l2)),
    ("least distance (higher is better)", |set| set.min_distance),
    ("discrepancy of the worst axis", |set| Some(set.max_axis_discrepancy)),
    ("largest correlation", |set| set.max_correlation),
    ("error on oscillatory integrands", |set| Some(set.oscillatory_error)),
    ("error on Gaussian integrands", |set| Some(set.gaussian_error)),
    ("error on kinked integrands", |set| Some(set.kinked_error)),
    ("error on those of few variables", |set| Some(set.few_variables_error)),
];

/// With no line end after the last line.
pub fn table(report: &Report) -> String {
    let line = |name: &str, [set, sobol, random]: [String; 3]| {
        format!("{name:34}{set:>10}{sobol:>18}{random:>11}")
    };
    let row = |(name, figure): (&str, Figure)| {
        let cell = |set| figure(set).map_or("none".into(), |value| format!("{value:.3e}"));
        line(name, [&report.set, &report.sobol, &report.random].map(cell))
    };
    let head = line("", ["this set", "scrambled Sobol'", "random"].map(String::from));
    format!("{head}\n{}", ROWS.map(row).join("\n"))
}

/// A sentence a line, with no line end after the last.
pub fn diagnosis(report: &Report) -> String {
    report.sentences().map(printable).collect::<Vec<_>>().join("\n")
}
