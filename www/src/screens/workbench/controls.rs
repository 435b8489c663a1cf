//! The workbench's column of settings.

use stardisc::{Evaluator, Method, Variant};

use super::state::{Intent, Workbench};
use crate::import;
use crate::platform::workers::cores;
use crate::runs::fields::{self, about_variant, menu, numbers, switch};
use crate::runs::form::Form;
use crate::runs::settings::{
    self, DEPTH_FIRST, EVALUATOR, K, METHOD, PLATEAU, RESTARTS, SEED, STEPS, TIME, VARIANT, WORKERS,
};
use crate::ui::dom::{Node, div, text};
use crate::ui::widgets::{button, disclosure};

const LEDE: &str = "Each box from the origin should hold its share of the points. The star \
                    discrepancy is how far off the worst box is.";

pub(super) fn view(workbench: &Workbench) -> Node {
    let form = &workbench.form;
    let start = |label, intent| {
        button(label).on_click(move |workbench: &mut Workbench| workbench.start(intent))
    };
    let measure =
        start("Measure", Intent::Measure).attr("title", "Measure all n points, without choosing");
    let folders = div("folders")
        .child(more(form))
        .child(fields::source(form))
        .child(import::view::<Workbench>(&workbench.import));
    div("stack settings")
        .child(text("p", LEDE).class("hint"))
        .child(fields::sizes(form))
        .child(fields::goal(form))
        .child(form.variant().map(|chosen| variant(form, chosen)))
        .children(workbench.sets.actions(start("Run", Intent::Select), [measure]))
        .child(import::report::<Workbench>(&workbench.import))
        .child(folders)
}

fn variant(form: &Form, chosen: Variant) -> Node {
    let hint = about_variant(chosen).1;
    menu(form, VARIANT, ["Variant", hint], Variant::ALL, |variant| about_variant(variant).0)
}

fn more(form: &Form) -> Node {
    let variant = form.variant().unwrap_or_default();
    let budget = [
        (TIME.0, "Time (s)", "auto"),
        (RESTARTS.0, "Restarts", "auto"),
        (STEPS.0, "Steps", "auto"),
    ];
    let budget_hint = "Restarts limit the paper’s variants. With steps in place of a time, pool and random give the same result on any machine.";
    let evaluator = settings::has_evaluator(variant).then(|| {
        let words = ["Swaps decided by", "Both are exact, but DEM is far slower."];
        let about = |it| if it == Evaluator::Dem { "as in the paper" } else { "branch and bound" };
        menu(form, EVALUATOR, words, Evaluator::ALL, about)
    });
    let order = settings::is_swapping(variant).then(|| {
        let depth_first = switch(form, DEPTH_FIRST, "Try swaps depth first");
        div("").child(depth_first).child(switch(form, PLATEAU, "Keep swaps that tie"))
    });
    let method = ["Method for all n points", "What “Measure” uses."];
    let comparison = form.origin().map(|origin| {
        let link =
            origin.settings().and(K, form.get(K)).and(SEED, form.seed()).and(TIME, form.get(TIME));
        text("a", "Compare variants on these points")
            .attr("href", link.with("view", "compare").given())
    });
    let contents = div("stack")
        .child(fields::seed(form))
        .child(numbers(form, &budget, budget_hint))
        .child(evaluator)
        .child(order)
        .child(menu(form, METHOD, method, Method::ALL, about_method))
        .child(numbers(
            form,
            &[(WORKERS.0, "Workers", &cores().to_string())],
            "One for each core, unless set.",
        ))
        .child(comparison);
    disclosure("More").child(contents)
}

#[warn(clippy::wildcard_enum_match_arm)]
fn about_method(method: Method) -> &'static str {
    match method {
        Method::Auto => "exact if time allows",
        Method::Branch => "exact and fast",
        Method::Dem => "exact, the classic",
        Method::Grid => "exact, every corner",
        Method::Ta => "a lower bound only",
        _ => "",
    }
}
