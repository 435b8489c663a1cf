//! The goals, offered by what the runs are for.

use stardisc::Goal;
use stardisc::internal::GoalExt;

use crate::runs::fields;
use crate::runs::settings::GOAL;
use crate::ui::dom::Node;
use crate::ui::widgets::{field, select};

/// The star goal suits few plans, and comes last.
pub(super) fn menu(goal: Goal, has_candidates: bool) -> Node {
    let mut offered = Goal::ALL.to_vec();
    offered.retain(|&it| !it.behaviour().needs_table || has_candidates || it == goal);
    offered.sort_by_key(|it| it.behaviour().minimises_discrepancy);
    let options = offered.into_iter().map(|it| (it, format!("{} ({it})", it.behaviour().purpose)));
    field(GOAL.0.name, "What they are for")
        .hint(goal.behaviour().effect_on_runs)
        .around(fields::editing(select(goal, options), GOAL.0.name))
}
