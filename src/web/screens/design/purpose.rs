//! The goals, offered by what the runs are for.

use crate::Goal;
use crate::web::runs::fields;
use crate::web::runs::settings::GOAL;
use crate::web::ui::dom::Node;
use crate::web::ui::widgets::{field, select};

/// Each goal, its purpose, and what it does.
const PURPOSES: [(Goal, &str, &str); 4] = [
    (
        Goal::Balanced,
        "Exploring evenly",
        "Every factor and every pair is covered evenly. Also best for averages.",
    ),
    (
        Goal::Model,
        "Fitting a model",
        "Runs keep apart and reach towards the edges, where a model is least sure.",
    ),
    (
        Goal::Represent,
        "Standing for the table",
        "More rows are taken where the table has more, so that their averages match its own.",
    ),
    (
        Goal::Star,
        "A worst-case bound",
        "The star discrepancy comes first, as for guarantees and records.",
    ),
];

/// Only rows that are chosen from a table can stand for it.
pub(super) fn menu(goal: Goal, has_candidates: bool) -> Node {
    let offered =
        PURPOSES.iter().filter(|it| it.0 != Goal::Represent || has_candidates || goal == it.0);
    let options = offered.map(|(goal, purpose, _)| (goal, format!("{purpose} ({goal})")));
    let hint = PURPOSES.iter().find(|it| it.0 == goal).map_or("", |it| it.2);
    field(GOAL.0.name, "What they are for")
        .hint(hint)
        .around(fields::editing(select(goal, options), GOAL.0.name))
}
