//! What the experiments say for themselves.

use stardisc::internal::SweepExt;
use stardisc::job::Experiment;

use super::study::Study;
use crate::paper;

pub(super) struct About {
    pub(super) title: &'static str,
    pub(super) lede: &'static str,
}

#[warn(clippy::wildcard_enum_match_arm)]
pub(super) fn about(experiment: Experiment) -> About {
    let (title, lede) = match experiment {
        Experiment::Size => (
            "Is choosing worth it?",
            "Choose k points from a slightly larger set, and compare them with the first k Sobol’ points.",
        ),
        Experiment::FixedK => (
            "Does more choice help?",
            "A larger ground set holds better subsets, but they are harder to find. In the paper, about 20 spare points did best.",
        ),
        Experiment::FixedN => (
            "How many to leave out?",
            "From one ground set, keep more or fewer points. In the paper, leaving out only a few already gained much.",
        ),
        Experiment::Starts => (
            "Move, choose, or both?",
            "Start from random points. Let them repel each other (energy), choose among them, or do both. Every result has k points.",
        ),
        Experiment::Inverse => (
            "How few points suffice?",
            "The inverse discrepancy: the fewest points whose discrepancy is proven to be at most ε, beside the paper’s Table 1.",
        ),
        Experiment::Dimension => (
            "What does a dimension cost?",
            "The fewest points that reach ε, as d grows. For Sobol’ the paper finds about 10d points for ε = 0.2, and 7d for 0.25.",
        ),
        Experiment::Conjecture => (
            "Do 10d points suffice?",
            "Novak and Woźniakowski conjecture that 10d points can reach 1/4 in any dimension. For each d, your browser designs that many and proves it, and then looks for fewer that it can prove.",
        ),
        _ => (experiment.name(), ""),
    };
    About { title, lede }
}

/// The recipes that have a checkbox, each with a line on what it does.
pub(super) const RECIPES: [(&str, &str); 15] = [
    ("sobol", "The first k Sobol’ points"),
    ("start", "The source’s first k points"),
    ("design", "k points placed freely"),
    ("pool", "Swaps against a pool of remembered boxes"),
    ("random", "The best of many random subsets"),
    ("dem-bf", "The paper’s swaps, judged exactly, then every other swap"),
    ("dem-nbf", "The paper’s swaps, judged exactly"),
    ("ta-bf", "As dem-bf, judged by a quick estimate"),
    ("ta-nbf", "As dem-nbf, judged by a quick estimate"),
    ("energy", "k points repel each other"),
    ("l2", "k points descend on the L2-star discrepancy"),
    ("energy+pool", "n points repel each other, then k are chosen"),
    ("pool+energy", "k points are chosen, then repel each other"),
    ("plain-energy", "As energy, by the paper’s plain gradient descent"),
    ("plain-energy+pool", "As energy → pool, by the paper’s plain gradient descent"),
];

/// A recipe's name in legends and tables.
pub(super) fn recipe(name: &str) -> String {
    match name {
        "sobol" => "Sobol’".into(),
        "start" => "untouched".into(),
        "design" => "designed".into(),
        "10d" => "10d designed".into(),
        _ => name.replace('+', " → "),
    }
}

/// What a reader of this study's chart and table must know.
pub(super) fn footnotes(study: &Study) -> impl Iterator<Item = String> {
    let experiment = study.sweep.experiment();
    let (is_inverse, is_boxes) =
        (experiment.default("epsilon").is_some(), experiment == Experiment::Starts);
    let has_intervals = !is_inverse && study.rows.iter().any(|row| !row.exact);
    let cites =
        |&cell| study.printed(cell).is_some() || paper::inverse(cell.d, cell.epsilon).is_some();
    let notes = [
        (
            is_boxes,
            "A box spans the middle half of the starts, with a line at the median. Each dot is one start.",
        ),
        (
            experiment == Experiment::Conjecture,
            "Every size shown is proven. The fewest are found by halving, and a size counts as too small if its proof runs out of time, so more time may find fewer.",
        ),
        (
            is_inverse && experiment != Experiment::Conjecture,
            "Sobol’ is tried at every size, since its discrepancy does not fall steadily. The others try a few sizes below what the untouched points need, so more time may find fewer.",
        ),
        (
            !is_boxes && study.total > study.cells.len() * study.recipes.len(),
            "Of several starts, the best is shown.",
        ),
        (
            has_intervals && is_boxes,
            "Some sets were too large to measure exactly, and count with their proven upper bounds.",
        ),
        (
            has_intervals && !is_boxes,
            "An upright line is an interval that holds the discrepancy: that set was too large to measure exactly.",
        ),
    ];
    let selects = study.sweep.recipes().iter().any(|recipe| recipe.selections() > 0);
    let budget = selects.then(|| {
        format!(
            "Each selection gets {} s on one core. “More” has that setting.",
            study.sweep.time()
        )
    });
    let credit = (!is_boxes && study.cells.iter().any(cites)).then(|| {
        format!("The paper’s figures are from {}, with up to an hour a case.", paper::CREDIT)
    });
    notes
        .into_iter()
        .filter(|&(applies, _)| applies)
        .map(|(_, note)| note.into())
        .chain(budget)
        .chain(credit)
}
