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
        Experiment::Points
        | Experiment::Inverse
        | Experiment::Dimension
        | Experiment::Conjecture => (
            "How many points do I need?",
            "The fewest points that are proven to reach a discrepancy ε. The 10d conjecture says that 10d reach 1/4 in any dimension.",
        ),
        _ => (experiment.name(), ""),
    };
    About { title, lede }
}

/// The recipes that have a checkbox, each with a line on what it does.
pub(super) const RECIPES: [(&str, &str); 16] = [
    ("sobol", "The first k Sobol’ points"),
    ("start", "The source’s first k points"),
    ("design", "k points placed freely"),
    ("guarantee", "As many coupon points as are proven to reach ε more often than not"),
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
        "10d" => "10d, proven".into(),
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
            is_inverse,
            "Every size shown is proven, and a press on it saves its set. Sobol’ is tried at every size, since its discrepancy does not fall steadily. The searches try a few sizes, and one counts as too small if its proof runs out of time, so more time may find fewer.",
        ),
        (
            study.recipes.iter().any(|recipe| recipe == "guarantee"),
            "The guarantee speaks of a drawn coupon set’s chances, and of no particular set. Its proof is computer-assisted and not refereed, and as far as we know it is new.",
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
