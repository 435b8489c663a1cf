//! All the tests of a set, and their findings in order.

use serde::{Deserialize, Serialize};

use super::case::Case;
use super::models::{Model, Models};
use super::weakness::{Finding, Weakness, WeaknessKind};
use super::{correlation, hole, margins, projections, repeats, worst_box};
use crate::discrepancy::Stop;
use crate::sort;

/// More of one kind would bury the other kinds.
const MOST_OF_A_KIND: usize = 3;

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Diagnosis {
    pub(super) weaknesses: Vec<Weakness>,
    pub(super) models: Models,
    /// The sentence on those.
    pub(super) fits: Option<String>,
    /// The sentence on what was looked at.
    pub(super) checked: String,
}

/// What a plan's own checks of its factors and conditions found.
#[derive(Default)]
pub(crate) struct Audit {
    pub(crate) findings: Vec<Finding>,
    /// What they looked at, such as "the count of each level".
    pub(crate) subjects: Vec<&'static str>,
    /// Whether a level that is allowed has no run, so that nothing can be fitted there.
    pub(crate) lacks_a_level: bool,
}

impl Diagnosis {
    /// `None` if stopped.
    pub(crate) fn of(case: &Case, audit: Audit, stop: Stop) -> Option<Self> {
        let repeated = repeats::pairs(case, stop)?;
        let (mut found, hole_in_a_pair) = projections::findings(case, stop)?;
        found.extend(margins::findings(case));
        found.extend(correlation::findings(case));
        found.extend(hole::finding(case, hole_in_a_pair));
        found.extend(repeats::finding(case, &repeated));
        found.extend(repeats::crowding(case, stop));
        // The audit says the same with the figure that was asked for.
        let is_told = |it: &Finding| {
            let mut told = audit.findings.iter().map(|other| &other.weakness);
            told.any(|other| (other.kind, &other.axes) == (it.weakness.kind, &it.weakness.axes))
        };
        found.retain(|it| !is_told(it));
        found.extend(audit.findings);
        // Any other weakness also leaves some part off.
        if found.is_empty() {
            found.extend(worst_box::finding(case));
        }

        let terms = Model::ALL.map(|model| model.terms(case));
        let mut fits = [None; 3];
        for at in 0..fits.len() {
            let simpler_fails = fits[..at].contains(&Some(false));
            let check = || Model::ALL[at].fits(case, terms[at]?);
            fits[at] = if simpler_fails { Some(false) } else { check() };
        }
        // Nobody asks a model of such rows, and their table's own ties are theirs too.
        let stand_for_a_table = case.are_rows && case.runs_off.is_some();
        if let (Some(false), Some(terms), false) = (fits[0], terms[0], stand_for_a_table) {
            found.extend(no_linear_model(case, terms, case.n() - repeated.len(), &found));
        }
        let [linear, interactions, quadratic] = fits;
        (!stop()).then(|| Self {
            weaknesses: worst_first(found),
            models: Models { linear, interactions, quadratic },
            fits: models_sentence(case.noun, fits, terms)
                .filter(|_| !(audit.lacks_a_level && linear == Some(true) || stand_for_a_table)),
            checked: checked_sentence(case, &audit.subjects),
        })
    }
}

/// Why it cannot be fitted, unless another finding says so already.
fn no_linear_model(
    case: &Case,
    terms: usize,
    distinct: usize,
    found: &[Finding],
) -> Option<Finding> {
    let noun = case.noun;
    if distinct < terms {
        let different = if distinct < case.n() { "different " } else { "" };
        let text = format!(
            "A linear model needs at least {terms} {different}{noun}s, and this set has {distinct}."
        );
        return Some(Finding::new(WeaknessKind::TooFewRuns, Vec::new(), text, 1.0));
    }
    let is_cause = |it: &Finding| match it.weakness.kind {
        WeaknessKind::Correlation => it.size > 0.99,
        kind => matches!(kind, WeaknessKind::Axis | WeaknessKind::Levels),
    };
    let text = format!(
        "In these {noun}s some columns follow from others, so their effects cannot be told apart."
    );
    let finding = Finding::new(WeaknessKind::Correlation, Vec::new(), text, 1.0);
    (!found.iter().any(is_cause)).then_some(finding)
}

fn worst_first(mut found: Vec<Finding>) -> Vec<Weakness> {
    sort::by(&mut found, |a, b| b.severity().total_cmp(&a.severity()));
    let mut told: Vec<Weakness> = Vec::new();
    for finding in &found {
        let of_its_kind = told.iter().filter(|it| it.kind == finding.weakness.kind).count();
        if of_its_kind < MOST_OF_A_KIND && !found.iter().any(|other| finding.follows_from(other)) {
            told.push(finding.weakness.clone());
        }
    }
    told
}

fn checked_sentence(case: &Case, more: &[&str]) -> String {
    let (first, last) = match (case.runs_off, case.are_rows) {
        (Some(_), true) => ("each column against the table's", "repeats"),
        (Some(_), false) => ("each factor's distribution", "the distance between runs"),
        (None, _) => ("each axis", "repeats"),
    };
    format!("Checked: {}, pairs, holes and {last}.", [&[first], more].concat().join(", "))
}

fn models_sentence(
    noun: &str,
    fits: [Option<bool>; 3],
    terms: [Option<usize>; 3],
) -> Option<String> {
    const NAMES: [&str; 3] =
        ["a linear model", "a model with interactions", "a full quadratic model"];
    // A model with no more terms than the one before it is that one again.
    let models = || (0..3).filter(|&at| at == 0 || terms[at] != terms[at - 1]);
    let largest = models().rfind(|&at| fits[at] == Some(true));
    let too_large = models().find(|&at| fits[at] == Some(false));
    let with_terms = |at: usize| match terms[at] {
        Some(terms) if terms > 1 => format!("{} ({terms} terms)", NAMES[at]),
        _ => NAMES[at].into(),
    };
    Some(match (largest, too_large) {
        (Some(fit), None) => format!("These {noun}s can fit {}.", with_terms(fit)),
        (Some(fit), Some(unfit)) => {
            format!("These {noun}s can fit {}, but not {}.", NAMES[fit], with_terms(unfit))
        }
        (None, unfit) => format!("These {noun}s cannot fit {}.", with_terms(unfit?)),
    })
}
