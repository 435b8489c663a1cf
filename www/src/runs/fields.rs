//! The controls of a [`Form`]. They change the form of the screen on show.

use stardisc::internal::GoalExt;
use stardisc::limits::MAX_POINTS_TO_IMPROVE;
use stardisc::{Goal, Source, Variant};
use wasm_bindgen::JsCast;
use web_sys::{Event, HtmlElement, KeyboardEvent};

use super::form::{Field, Form, Setting};
use super::origin::{self, Origin};
use super::settings::{D, GOAL, K, LIFT, N, SCRAMBLE, SEED, SOURCE, START};
use crate::platform::browser::{document, fresh_seed};
use crate::ui::dom::{Node, control, div, text};
use crate::ui::format::{self, source_title};
use crate::ui::widgets::{button, checkbox, disclosure, field, number_input, segmented, select};

/// Has the control change the setting of that name.
pub(crate) fn editing(control: Node, name: &'static str) -> Node {
    let control = control.on_input(move |form: &mut Form, value| form.edit(name, value));
    control.listen("keydown", run_on_enter)
}

/// Enter in a field presses the screen's main button, as in any form.
pub(crate) fn run_on_enter(event: &Event) {
    let key: &KeyboardEvent = event.unchecked_ref();
    if key.key() == "Enter"
        && !key.repeat()
        && control(event).tag_name() == "INPUT"
        && let Ok(Some(run)) = document().query_selector(".actions .primary")
    {
        run.unchecked_ref::<HtmlElement>().click();
    }
}

/// Numbers side by side, with their faults or else the hint across the whole width below.
/// Each has a label, and the words that stand in it while it is empty.
pub(crate) fn numbers(form: &Form, entries: &[(Field, &str, &str)], hint: &str) -> Node {
    let note_id = format!("{}-note", entries[0].0.name);
    let inputs = entries.iter().map(|&(Field { name, .. }, label, placeholder)| {
        let symbol = (name.len() == 1).then(|| text("var", name));
        let label = text("label", format!("{label} ")).attr("for", name).child(symbol);
        let input = number_input(form.text(name).unwrap_or_default())
            .attr("id", name)
            .attr("placeholder", placeholder)
            .attr("aria-describedby", &note_id)
            .attr("aria-invalid", form.fault(name).is_some())
            .flag("readonly", matches!(name, "d" | "n") && form.own_set().is_some());
        div("field").child(label).child(editing(input, name))
    });
    let faults: Vec<String> = entries.iter().filter_map(|(it, ..)| form.fault(it.name)).collect();
    let note = match faults.join(" ") {
        faults if faults.is_empty() => text("p", hint).class("hint"),
        faults => text("p", faults).class("fault").attr("role", "alert"),
    };
    div("field").child(div("fields").children(inputs)).child(note.attr("id", note_id))
}

/// Why n points can be measured and no more, if that is so.
pub(crate) fn excess(form: &Form) -> String {
    let most = format::points(MAX_POINTS_TO_IMPROVE);
    let n = form.get(N).filter(|&n| n > MAX_POINTS_TO_IMPROVE);
    n.map(|_| format!("At most {most} can be chosen from or moved.")).unwrap_or_default()
}

pub(crate) fn sizes(form: &Form) -> Node {
    numbers(
        form,
        &[(D.0, "Dimension", ""), (N.0, "Points", ""), (K.0, "Choose", "")],
        &excess(form),
    )
}

pub(crate) fn seed(form: &Form) -> Node {
    let renew = button("New seed").on_click(|form: &mut Form| form.edit(SEED.0.name, fresh_seed()));
    div("seed")
        .child(numbers(form, &[(SEED.0, "Seed", "")], "Fixes every random choice."))
        .child(renew)
}

/// Each option reads "name: a few words about it".
pub(crate) fn menu<T: Copy + ToString>(
    form: &Form,
    setting: Setting<T>,
    [label, hint]: [&str; 2],
    options: &[T],
    about: fn(T) -> &'static str,
) -> Node {
    let name = setting.0.name;
    let options =
        options.iter().map(|it| (it.to_string(), format!("{}: {}", it.to_string(), about(*it))));
    field(name, label)
        .hint(hint)
        .around(editing(select(form.text(name).unwrap_or_default(), options), name))
}

pub(crate) fn switch(form: &Form, setting: Setting<bool>, label: &str) -> Node {
    let name = setting.0.name;
    checkbox(label, form.is_on(setting), move |form: &mut Form, is_on| form.edit(name, is_on))
}

/// The choice of a goal, with what it is for.
pub(crate) fn goal(form: &Form) -> Node {
    let goal = form.get(GOAL).unwrap_or_default();
    // The other goals are for tables, in Design, but a link may bring one.
    let offered = Goal::ALL.iter().filter(|it| it.behaviour().aims_at_cube || **it == goal);
    let goals = Vec::from_iter(offered.map(|&it| (it, it.behaviour().title)));
    let choice =
        segmented("Goal", goal, &goals, |form: &mut Form, goal| form.edit(GOAL.0.name, goal));
    let row = div("row goal").child(text("span", "Goal").attr("aria-hidden", true)).child(choice);
    div("field").child(row).child(text("p", goal.behaviour().effect_on_points).class("hint"))
}

/// A few words for a menu, and a sentence for below it.
#[warn(clippy::wildcard_enum_match_arm)]
pub(crate) fn about_variant(variant: Variant) -> (&'static str, &'static str) {
    match variant {
        Variant::Pool => (
            "best in seconds",
            "Remembers the worst boxes it meets, and swaps points to even them all out.",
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
        _ => ("", ""),
    }
}

/// The choice of the ground set, folded away behind its name.
pub(crate) fn source(form: &Form) -> Node {
    let (source, in_use) = (form.get(SOURCE), form.own_set());
    let mut own: Vec<_> = origin::imported().into_iter().chain(in_use.clone()).collect();
    own.dedup();
    let options = Source::ALL.iter().map(|&source| (source.name(), source_title(source).into()));
    let options: Vec<_> =
        options.chain(own.iter().map(|own| (own.id(), format::shortened(&own.name)))).collect();
    let chosen =
        source.map(Source::name).or(in_use.as_ref().map(|own| own.id())).unwrap_or_default();
    let title = options.iter().find(|(value, _)| *value == chosen).map_or("", |(_, title)| title);
    let folder = disclosure(&format!("Source: {title}"));
    let menu = select(chosen, options).on_input(move |form: &mut Form, value| {
        match own.iter().find(|own| own.id() == value) {
            Some(own) => form.use_origin(&Origin::Own(own.clone())),
            None => form.use_source(&value),
        }
        (form.on_edit)();
    });
    let hint = source.map_or("Your own points.", Source::description);
    let start = source.and_then(Source::default_start);
    let start_field = start.map(|start| {
        let hint = "The index of the first point, where 0 is the origin.";
        numbers(form, &[(START.0, "Start index", &start.to_string())], hint)
    });
    let lift = start.map(|_| switch(form, LIFT, "Lift: make the last coordinate i/n"));
    let is_halton = source == Some(Source::Halton);
    let label =
        if is_halton { "Permute the digits, by the seed" } else { "Owen scrambling, by the seed" };
    let scramble = source.and_then(origin::scrambling).map(|setting| switch(form, setting, label));
    let is_scrambled_net = scramble.is_some() && !is_halton && form.is_on(SCRAMBLE);
    let skips_origin = is_scrambled_net && start != Some(0) && form.get(START).is_none();
    let offer = skips_origin.then(|| {
        let words =
            "These points start at index 1, so 2, 4, 8, … of them are no net, and less even.";
        let from_zero =
            button("Start at index 0").on_click(|form: &mut Form| form.edit(START.0.name, 0));
        div("field").child(text("p", words).class("hint")).child(from_zero)
    });
    let contents =
        div("stack").child(field("source", "Source").hint(hint).around(menu)).child(start_field);
    folder.child(contents.child(div("").child(scramble).child(offer).child(lift)))
}
