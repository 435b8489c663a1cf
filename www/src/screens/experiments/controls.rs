//! An experiment's controls.

use stardisc::{Error, Source};

use super::study::Study;
use super::tab::Tab;
use super::words;
use crate::runs::fields::editing;
use crate::runs::form::Form;
use crate::runs::{Run, status};
use crate::ui::dom::{Node, div, el, text};
use crate::ui::format::{self, source_title};
use crate::ui::widgets::{
    Tone, button, checkbox, disclosure, field, heading, notice, number_input, select,
};

/// `refusal` is why the settings make no sweep.
pub(super) fn view(Tab { experiment, form, run, .. }: &Tab, refusal: Option<Error>) -> Node {
    let (about, start) = (words::about(*experiment), button("Run").on_click(Tab::start));
    div("stack settings")
        .child(heading(about.title, about.lede))
        .child(entry(form, "d", "Dimensions", ""))
        .child(entry(form, "k", "Choose", "A list, such as 20,40,...,160."))
        .child(entry(form, "epsilon", "Discrepancies to reach", ""))
        .child(entry(form, "n", "Out of", "+20 means k + 20, and 4k four times k."))
        .child(recipes(form))
        .child(status::actions(start, run.is_running(), Run::<Study>::stop))
        .child(refusal.map(|error| notice(Tone::Fault, &format::sentence(&error.to_string()))))
        .child(div("folders").child(disclosure("More").child(more(form))))
}

fn recipes(form: &Form) -> Node {
    let listed = form.text("recipes").unwrap_or_default().split([',', ';', ' ']);
    let listed: Vec<&str> = listed.filter(|name| !name.is_empty()).collect();
    let choices =
        words::RECIPES.iter().filter(|it| it.0 != "guarantee" || form.text("epsilon").is_some());
    let choices = choices.map(|&(name, about)| {
        let others = listed.iter().copied().filter(|&other| other != name);
        let is_on = listed.contains(&name);
        let toggled = others.chain((!is_on).then_some(name)).collect::<Vec<_>>().join(",");
        checkbox(&words::recipe(name), is_on, move |form: &mut Form, _| {
            form.edit("recipes", &toggled)
        })
        .attr("title", about)
    });
    let hint = "energy and l2 move points; pool, random and the paper’s four choose among them.";
    let note = match listed.first() {
        Some(_) => text("p", hint).class("hint"),
        None => text("p", "Tick at least one.").class("fault"),
    };
    el("fieldset")
        .child(text("legend", "Compare"))
        .child(div("recipes").children(choices))
        .child(note)
}

fn more(form: &Form) -> Node {
    let name = form.text("source").unwrap_or_default();
    let sources = Source::ALL.iter().map(|&source| (source, source_title(source)));
    let source = field("source", "Source")
        .hint(name.parse().map_or("", Source::description))
        .around(editing(select(name, sources), "source"));
    let lift = |form: &mut Form, is_on: bool| form.edit("lift", is_on);
    div("stack")
        .child(entry(
            form,
            "recipes",
            "Compare, as a list",
            "Any chain of steps will do, such as l2+dem-bf+energy.",
        ))
        .child(entry(form, "time", "Time for each selection or proof (s)", ""))
        .child(entry(form, "starts", "Starts", "Runs of each recipe, with seeds counting up."))
        .child(entry(form, "seed", "First seed", ""))
        .child(source)
        .child(checkbox(
            "Lift: make the last coordinate i/n",
            form.text("lift") == Some("true"),
            lift,
        ))
}

/// `None` if the experiment has no such setting.
pub(super) fn entry(form: &Form, name: &'static str, label: &str, hint: &str) -> Option<Node> {
    // A keypad for numbers has no commas or letters, which lists need.
    let input = number_input(form.text(name)?).attr("inputmode", "text").attr("spellcheck", false);
    let fault = form.fault(name);
    let field = field(name, label).hint(hint).fault(fault.as_deref());
    let field = match name {
        "epsilon" => field.symbol("ε"),
        "d" | "k" | "n" => field.symbol(name),
        _ => field,
    };
    Some(field.around(editing(input.attr("autocapitalize", "off"), name)))
}
