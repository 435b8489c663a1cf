//! The chain of steps with their values, and the buttons that lengthen and shorten it.

use super::bench::Bench;
use super::{Intent, Workbench};
use crate::Objective;
use crate::limits::MAX_POINTS_TO_IMPROVE;
use crate::web::ui::dom::{Node, div, el, text};
use crate::web::ui::format;
use crate::web::ui::widgets::button;

pub(super) fn view(bench: &Bench) -> Option<Node> {
    let chain = bench.chain.as_ref()?;
    let entry = |title: String, value: Option<String>| {
        el("li")
            .child(text("span", title))
            .child(value.map(|value| text("span", value).class("value")))
    };
    // The first step's baseline is the ground set itself, unless that step left points out.
    let start = chain.steps.first().filter(|step| step.points.len() == chain.ground.len());
    let start = start.and_then(|step| step.baseline.as_ref()).map(format::measurement);
    let ground = format!("{}, {}", chain.origin.title(), format::points(chain.ground.len()));
    let steps = chain
        .steps
        .iter()
        .map(|step| entry(step.title(), step.measurement().map(format::measurement)));
    let list = el("ol").attr("id", "chain").child(entry(ground, start)).children(steps);

    let count = chain.points().len();
    let k = bench.form.get::<usize>("k").filter(|k| (1..count).contains(k));
    let then = |label: &str, explanation: &str, intent: Intent, is_possible: bool| {
        button(label)
            .attr("title", explanation)
            .flag("disabled", !is_possible || count > MAX_POINTS_TO_IMPROVE)
            .on_click(move |workbench: &mut Workbench| workbench.start(intent))
    };
    let buttons = div("fields")
        .child(then(
            "Energy",
            "Let the points repel each other",
            Intent::Refine(Objective::Energy),
            true,
        ))
        .child(then("L2", "Lower the L2-star discrepancy", Intent::Refine(Objective::L2), true))
        .child(then("Choose", "Choose k of these points", Intent::SelectAgain, k.is_some()));
    let hint = "Next, let these points repel, move them to lower L2-star, or choose k of them.";

    let has_film =
        bench.work.is_none() && bench.last_step().is_some_and(|step| step.trace.film.len() > 1);
    let replay = has_film.then(|| button("Replay").class("quiet").on_click(Bench::replay));
    let undo =
        button("Undo").class("quiet").flag("disabled", !bench.can_undo()).on_click(Bench::undo);
    let title = div("title").child(text("h2", "Steps")).child(replay).child(undo);
    let next = div("field").child(buttons).child(text("p", hint).class("hint"));
    Some(
        el("section")
            .class("card trail")
            .attr("aria-label", "Steps")
            .child(title)
            .child(list)
            .child(next),
    )
}
