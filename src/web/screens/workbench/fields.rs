//! The controls of a [`Form`].

use wasm_bindgen::JsCast;
use web_sys::{Event, HtmlElement, KeyboardEvent};

use super::form::{Form, OWN};
use crate::web::platform::browser::{document, fresh_seed};
use crate::web::ui::dom::{Node, div, text};
use crate::web::ui::format::{self, source_title};
pub(super) use crate::web::ui::widgets::focus;

use crate::web::ui::widgets::{button, checkbox, disclosure, field, number_input, select};
use crate::{Source, Variant};

/// Has the control change the setting of that name on the present screen.
pub(crate) fn editing(control: Node, name: &'static str) -> Node {
    control.on_input(move |form: &mut Form, value| form.edit(name, value))
}

/// Enter in a number presses the screen's main button, as in any form.
fn run_on_enter(event: &Event) {
    if event.unchecked_ref::<KeyboardEvent>().key() == "Enter"
        && let Ok(Some(run)) = document().query_selector(".actions .primary")
    {
        run.unchecked_ref::<HtmlElement>().click();
    }
}

/// Numbers side by side, with their faults or else the hint across the whole width below.
/// Each has a name, a label and the words that stand in it while it is empty.
pub(super) fn numbers(form: &Form, entries: &[(&'static str, &str, &str)], hint: &str) -> Node {
    let note_id = format!("{}-note", entries[0].0);
    let inputs = entries.iter().map(|&(name, label, placeholder)| {
        let symbol = (name.len() == 1).then(|| text("var", name));
        let label = text("label", format!("{label} ")).attr("for", name).child(symbol);
        let input = number_input(form.text(name))
            .attr("id", name)
            .attr("placeholder", placeholder)
            .attr("aria-describedby", &note_id)
            .attr("aria-invalid", form.fault(name).is_some())
            .flag("readonly", matches!(name, "d" | "n") && form.own_in_use().is_some());
        div("field").child(label).child(editing(input, name).listen("keydown", run_on_enter))
    });
    let faults: Vec<String> = entries.iter().filter_map(|(name, ..)| form.fault(name)).collect();
    let note = match faults.join(" ") {
        faults if faults.is_empty() => text("p", hint).class("hint"),
        faults => text("p", faults).class("fault").attr("role", "alert"),
    };
    div("field").child(div("fields").children(inputs)).child(note.attr("id", note_id))
}

pub(super) fn sizes(form: &Form) -> Node {
    let entries = [("d", "Dimension", ""), ("n", "Points", ""), ("k", "Choose", "")];
    numbers(form, &entries, &form.excess().unwrap_or_default())
}

pub(super) fn seed(form: &Form) -> Node {
    let shuffle =
        button("New seed").on_click(|form: &mut Form| form.edit("seed", fresh_seed().to_string()));
    let hint = "Fixes every random choice.";
    div("seed").child(numbers(form, &[("seed", "Seed", "")], hint)).child(shuffle)
}

/// Options are pairs of a value and its label.
pub(super) fn menu(
    form: &Form,
    name: &'static str,
    label: &str,
    hint: &str,
    options: Vec<(&str, String)>,
) -> Node {
    field(name, label).hint(hint).around(editing(select(form.text(name), options), name))
}

pub(super) fn switch(form: &Form, name: &'static str, label: &str) -> Node {
    checkbox(label, form.is_on(name), move |form: &mut Form, is_on| {
        form.edit(name, if is_on { "1" } else { "" }.into());
    })
}

/// A few words for a menu, and a sentence for below it.
pub(super) fn about_variant(variant: Variant) -> (&'static str, &'static str) {
    match variant {
        Variant::Pool => (
            "best in seconds",
            "Remembers the bad boxes it meets, and swaps points until none of them is violated.",
        ),
        Variant::DemBf => (
            "the paper’s, exact",
            "Swaps points on the worst box’s edge, judged exactly. Ends by trying every swap.",
        ),
        Variant::DemNbf => (
            "exact, edge swaps only",
            "Swaps points on the worst box’s edge, judged exactly, until none of those helps.",
        ),
        Variant::TaBf => (
            "the paper’s, estimated",
            "As dem-bf, but judged by threshold accepting, a quick estimate. The result is measured again.",
        ),
        Variant::TaNbf => (
            "estimated, edge swaps only",
            "As dem-nbf, but judged by threshold accepting, a quick estimate. The result is measured again.",
        ),
        Variant::Optimal => {
            ("proven best, for small n", "Searches until it has proven that no subset is better.")
        }
        Variant::Random => ("a baseline", "Keeps the best of many random subsets."),
    }
}

/// The choice of the ground set's construction, folded away behind its name.
pub(super) fn source(form: &Form) -> Node {
    let source: Option<Source> = form.get("source");
    let own_name = form.own.as_ref().map(|own| format::shortened(&own.name));
    let title = source.map(source_title).or(own_name.as_deref()).unwrap_or_default();
    let sources = Source::ALL.iter().map(|&source| (source.name(), source_title(source).into()));
    let options = sources.chain(own_name.clone().map(|name| (OWN, name))).collect();
    let hint = source.map_or("Your own points.", Source::description);
    let start = source.and_then(Source::default_start).map(|start| {
        let hint = "The index of the first point, where 0 is the origin.";
        numbers(form, &[("start", "Start index", &start.to_string())], hint)
    });
    let lift = start.is_some().then(|| switch(form, "lift", "Lift: make the last coordinate i/n"));
    let scramble = source
        .is_some_and(Source::can_scramble)
        .then(|| switch(form, "scramble", "Owen scrambling, by the seed"));
    let contents = div("stack").child(menu(form, "source", "Source", hint, options)).child(start);
    disclosure(&format!("Source: {title}"))
        .child(contents.child(div("").child(scramble).child(lift)))
}
