//! An experiment's controls.

use super::sheet::Sheet;
use super::{Experiments, words};
use crate::job::Experiment;
use crate::web::runs::job::Job;
use crate::web::ui::dom::{Node, div, el, text};
use crate::web::ui::format;
use crate::web::ui::format::source_title;
use crate::web::ui::widgets::{
    Tone, button, checkbox, disclosure, field, heading, notice, number_input, select,
};
use crate::{Error, Source};

/// `refusal` is why the settings make no sweep.
pub(super) fn view(sheet: &Sheet, refusal: Option<Error>, is_running: bool) -> Node {
    let about = words::about(sheet.experiment);
    let is_explained = Experiment::SETTINGS.iter().any(|name| sheet.fault(name).is_some());
    let refusal = refusal.filter(|_| !is_explained).or_else(|| sheet.failure.clone());
    let stop = button("Stop")
        .flag("disabled", !is_running)
        .on_click(|this: &mut Experiments| this.job.iter().for_each(Job::stop));

    div("stack settings")
        .child(heading(about.title, about.lede))
        .child(entry(sheet, "d", "Dimensions", ""))
        .child(entry(sheet, "k", "Choose", "A list, such as 20,40,...,160."))
        .child(entry(sheet, "epsilon", "Discrepancies to reach", ""))
        .child(entry(sheet, "n", "Out of", "+20 means k + 20, and 4k four times k."))
        .child(recipes(sheet))
        .child(
            div("actions")
                .child(button("Run").class("primary").on_click(Experiments::start))
                .child(stop),
        )
        .child(refusal.map(|error| notice(Tone::Fault, &format::sentence(&error.to_string()))))
        .child(div("folders").child(disclosure("More").child(more(sheet))))
}

fn editing(control: Node, name: &'static str) -> Node {
    control.on_input(move |sheet: &mut Sheet, value| sheet.set(name, value))
}

fn recipes(sheet: &Sheet) -> Node {
    let choices = words::RECIPES.iter().map(|&(name, about)| {
        let toggle = move |sheet: &mut Sheet, is_on| sheet.toggle(name, is_on);
        checkbox(&words::recipe(name), sheet.recipes().any(|it| it == name), toggle)
            .attr("title", about)
    });
    let hint = "energy and l2 move points; pool, random and the paper’s four choose among them.";
    let note = match sheet.recipes().next() {
        Some(_) => text("p", hint).class("hint"),
        None => text("p", "Tick at least one.").class("fault"),
    };
    el("fieldset")
        .child(text("legend", "Compare"))
        .child(div("recipes").children(choices))
        .child(note)
}

fn more(sheet: &Sheet) -> Node {
    let name = sheet.text("source").unwrap_or_default();
    let sources = Source::ALL.iter().map(|&source| (source, source_title(source)));
    let source = field("source", "Source")
        .hint(name.parse().map_or("", Source::description))
        .around(editing(select(name, sources), "source"));
    let lift = |sheet: &mut Sheet, is_on: bool| sheet.set("lift", is_on.to_string());
    div("stack")
        .child(entry(
            sheet,
            "recipes",
            "Compare, as a list",
            "Any chain of steps will do, such as l2+dem-bf+energy.",
        ))
        .child(entry(sheet, "time", "Time for each selection (s)", ""))
        .child(entry(sheet, "starts", "Starts", "Runs of each recipe, with seeds counting up."))
        .child(entry(sheet, "seed", "First seed", ""))
        .child(source)
        .child(checkbox(
            "Lift: make the last coordinate i/n",
            sheet.text("lift") == Some("true"),
            lift,
        ))
}

/// `None` if the experiment has no such setting.
fn entry(sheet: &Sheet, name: &'static str, label: &str, hint: &str) -> Option<Node> {
    // A keypad for numbers has no commas or letters, which lists need.
    let input = number_input(sheet.text(name)?).attr("inputmode", "text").attr("spellcheck", false);
    let fault = sheet.fault(name);
    let field = field(name, label).hint(hint).fault(fault.as_deref());
    let field = match name {
        "epsilon" => field.symbol("ε"),
        "d" | "k" | "n" => field.symbol(name),
        _ => field,
    };
    Some(field.around(editing(input.attr("autocapitalize", "off"), name)))
}
