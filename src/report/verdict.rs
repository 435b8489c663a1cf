//! A report in one sentence.

use super::Criteria;

/// Up to these multiples of scrambled Sobol' points' figure, a set is good, and then fair.
const GOOD: f64 = 1.25;
const FAIR: f64 = 2.0;
/// Correlations below this blur no effect, however low Sobol' points get.
const HARMLESS_CORRELATION: f64 = 0.08;

/// A use, with the set's figure for it over that of scrambled Sobol' points.
type Use = (f64, String);

pub(super) fn sentence(set: &Criteria, sobol: &Criteria, random: &Criteria) -> String {
    let uses =
        [Some(integration(set, sobol, random)), Some(experiments(set, sobol)), models(set, sobol)];
    let mut grades = [("good", Vec::new()), ("fair", Vec::new()), ("poor", Vec::new())];
    for (ratio, name) in uses.into_iter().flatten() {
        grades[usize::from(ratio > GOOD) + usize::from(ratio > FAIR)].1.push(name);
    }
    let is_all_good = grades[1..].iter().all(|grade| grade.1.is_empty());
    let clause = |(grade, names): &(&str, Vec<String>)| match names.split_last()? {
        (only, []) => Some(format!("{grade} for {only}")),
        (last, others) => Some(format!("{grade} for {} and {last}", others.join(", "))),
    };
    let clauses: Vec<String> = grades.iter().filter_map(clause).collect();
    let end = if is_all_good { ", with no weakness on these counts" } else { "" };
    format!("This set is {}{end}.", clauses.join("; "))
}

fn integration(set: &Criteria, sobol: &Criteria, random: &Criteria) -> Use {
    let ratio = set.integration_error / sobol.integration_error;
    let times = match ratio {
        ..0.01 => "under a hundredth of".into(),
        ..0.8 => format!("{ratio:.2} times"),
        ..=GOOD => "about".into(),
        ..10.0 => format!("{ratio:.1} times"),
        _ => format!("{ratio:.0} times"),
    };
    let is_worst = ratio > GOOD && set.integration_error > random.integration_error;
    let beyond = if is_worst { ", and more than random points" } else { "" };
    let graded = if is_worst { f64::INFINITY } else { ratio };
    (graded, format!("integration ({times} the error of scrambled Sobol' points{beyond})"))
}

fn experiments(set: &Criteria, sobol: &Criteria) -> Use {
    let uneven = set.max_axis_discrepancy / sobol.max_axis_discrepancy;
    let correlation = set.max_correlation.unwrap_or(0.0);
    let tied = correlation / sobol.max_correlation.unwrap_or(0.0).max(HARMLESS_CORRELATION);
    let reason = match uneven.max(tied) {
        ..=GOOD => String::new(),
        _ if tied > uneven => format!(" (two axes have a correlation of {correlation:.2})"),
        _ => " (an axis is unevenly covered)".into(),
    };
    (uneven.max(tied), format!("experiments{reason}"))
}

fn models(set: &Criteria, sobol: &Criteria) -> Option<Use> {
    let (own, usual) = (set.min_distance?, sobol.min_distance?);
    let (ratio, reason) = match usual / own {
        _ if own == 0.0 => {
            (if usual == 0.0 { FAIR } else { f64::INFINITY }, " (a point is repeated)")
        }
        ratio if ratio > GOOD => (ratio, " (two points are close together)"),
        ratio => (ratio, ""),
    };
    Some((ratio, format!("fitting models{reason}")))
}
