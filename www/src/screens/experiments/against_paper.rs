//! What an experiment reproduces, and where a study's results or methods differ from the paper's.

use stardisc::internal::SweepExt;
use stardisc::job::{Experiment, SweepRow};

use super::study::{Cell, Study};
use crate::paper;
use crate::ui::dom::{Node, div, text};
use crate::ui::format;

/// The paper prints five significant digits or more.
const PRINTED_WITHIN: f64 = 1e-5;
/// The table has the rest.
const MOST_FIGURES: usize = 4;

#[warn(clippy::wildcard_enum_match_arm)]
pub(super) fn reproduces(experiment: Experiment) -> Node {
    let words = match experiment {
        Experiment::Size => {
            let words = "This is the paper’s experiment on sizes. With d = 6 it gives Figure 7, and other \
                settings give Figures 3 and 4, Figure 8 (lifted), and Figures 11 and 12 (plain-energy).";
            return text("p", words).class("hint").attr("id", "reproduces");
        }
        Experiment::FixedK => "Figure 5.",
        Experiment::FixedN => "Figure 6.",
        Experiment::Starts => "Figure 13, in the panel for d = 3 and n = 70.",
        Experiment::Inverse => "Table 1.",
        Experiment::Dimension => "Figure 10.",
        Experiment::Points | Experiment::Conjecture => {
            let words = "The paper estimates that about 7d Sobol’ points reach 1/4. It has only lower bounds in high dimensions, which prove nothing.";
            return text("p", words).class("hint").attr("id", "reproduces");
        }
        _ => "experiments.",
    };
    text("p", format!("With its first settings, this reproduces the paper’s {words}"))
        .class("hint")
        .attr("id", "reproduces")
}

pub(super) fn differences(study: &Study) -> Option<Node> {
    let sobol = study.rows.iter().filter(|row| row.recipe == "sobol");
    let mut notes: Vec<String> = sobol.filter_map(sobol_difference).collect();
    notes.dedup();
    notes.truncate(MOST_FIGURES);
    if study.sweep.experiment().default("epsilon").is_some() && !notes.is_empty() {
        notes.push("The discrepancy does not fall steadily, so we try every size.".into());
    }
    let is_misprinted =
        |cell: &Cell| paper::has_misprints(cell.d, cell.n) && study.printed(*cell).is_some();
    let uses = |step| study.recipes.iter().any(|recipe| recipe.split('+').any(|it| it == step));
    let methods = [
        (
            study.cells.iter().any(is_misprinted),
            "For d = 5 and n = 150, three of its columns repeat those for d = 4, so only DEM_BF counts here.",
        ),
        (uses("energy"), "Our energy blurs the points first. The paper’s descent is plain-energy."),
        (
            uses("pool"),
            "pool is our own search. The paper’s are dem-bf, dem-nbf, ta-bf and ta-nbf.",
        ),
        (uses("l2"), "l2 is not in the paper."),
    ];
    notes.extend(methods.into_iter().filter(|&(applies, _)| applies).map(|(_, note)| note.into()));
    let words = text("p", "").child(text("strong", "Where we differ. ")).child(notes.join(" "));
    (!notes.is_empty()).then(|| div("notice").attr("id", "differences").child(words))
}

/// The first Sobol' points are the same for both, so these figures should agree.
fn sobol_difference(row: &SweepRow) -> Option<String> {
    let SweepRow { d, k, .. } = *row;
    if let Some(epsilon) = row.epsilon {
        let (printed, _) = paper::inverse(d, epsilon)?;
        let words = format!(
            "For d = {d} and ε = {epsilon}, Sobol’ needs {k} points, and Table 1 has {printed}."
        );
        return (row.is_reached() && k != printed).then_some(words);
    }
    let (printed, ours) = (paper::sobol(d, k)?, format::decimal(row.value));
    let words =
        format!("For d = {d}, {k} Sobol’ points have {ours}, and the appendix has {printed}.");
    (row.exact && (row.value - printed).abs() > PRINTED_WITHIN).then_some(words)
}
