//! The chain of steps with their values, and the buttons that lengthen and shorten it.

use stardisc::Objective;
use stardisc::limits::MAX_POINTS_TO_IMPROVE;

use super::state::{Intent, Workbench};
use crate::runs::sets::SetRun;
use crate::runs::settings::K;
use crate::runs::status;
use crate::ui::dom::{Node, div, el, text};
use crate::ui::format;
use crate::ui::widgets::button;

pub(super) fn view(Workbench { form, sets, .. }: &Workbench) -> Option<Node> {
    let chain = sets.chain()?;
    let entry = |title: String, value: Option<String>| {
        el("li")
            .child(text("span", title))
            .child(value.map(|value| text("span", value).class("value")))
    };
    // The first step's baseline is the ground set itself, unless that step left points out.
    let start = chain.steps.first().filter(|step| step.rows.is_none());
    let start = start.and_then(|step| step.baseline()).map(format::measurement);
    let ground = format!("{}, {}", chain.origin.title(), format::points(chain.ground.len()));
    let steps = chain
        .steps
        .iter()
        .map(|step| entry(step.title(), step.measurement().map(format::measurement)));
    let list = el("ol").attr("id", "chain").child(entry(ground, start)).children(steps);

    let count = chain.points().len();
    let k = form.get(K).filter(|k| (1..count).contains(k));
    let then = |label: &str, explanation: &str, intent: Intent, is_possible: bool| {
        button(label)
            .attr("title", explanation)
            .flag("disabled", !is_possible || count > MAX_POINTS_TO_IMPROVE)
            .on_click(move |workbench: &mut Workbench| workbench.start(intent))
    };
    let buttons = div("fields")
        .listen("click", status::reveal)
        .child(then(
            "Energy",
            "Let the points repel each other",
            Intent::Refine(Objective::Energy),
            true,
        ))
        .child(then("L2", "Lower the L2-star discrepancy", Intent::Refine(Objective::L2), true))
        .child(then("Choose", "Choose k of these points", Intent::SelectAgain, k.is_some()));

    let replay =
        sets.can_replay().then(|| button("Replay").class("quiet").on_click(SetRun::replay));
    let history =
        sets.history_buttons(|this: &mut Workbench, way| this.sets.go(way, &mut this.form));
    let title = div("title").child(text("h2", "Next step")).child(replay).children(history);
    let hint = text("p", "Push the points apart, move them to lower L2-star, or choose k of them.");
    let card = el("section").class("card steps-card").attr("aria-label", "Steps");
    Some(card.child(title).child(div("field").child(buttons).child(hint.class("hint"))).child(list))
}
