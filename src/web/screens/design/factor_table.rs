//! The table in which factors are typed, with each fault below its row.

use super::inputs::Draft;
use super::planner::Planner;
use super::settings::Task;
use super::source::Source;
use crate::limits::MAX_DIMENSION;
use crate::plan::{Fault, Field, Kind, Spec};
use crate::web::runs::fields::run_on_enter;
use crate::web::ui::dom::{Node, div, el, text};
use crate::web::ui::format;
use crate::web::ui::runtime::update_next;
use crate::web::ui::widgets::{self, button, select};

const KINDS: [(Kind, &str); 5] = [
    (Kind::Range, "Range"),
    (Kind::Log, "Log scale"),
    (Kind::Whole, "Whole numbers"),
    (Kind::Categories, "Categories"),
    (Kind::Ranks, "By rank"),
];

fn label(field: Field) -> &'static str {
    match field {
        Field::Name => "Name",
        Field::Kind => "Kind",
        Field::Low => "From",
        Field::High => "To",
        Field::Categories => "Categories",
        Field::Parameters => "Parameters",
        Field::Rounding => "Step",
    }
}

pub(super) fn id(factor: usize, field: Field) -> String {
    format!("factor-{}-{}", factor + 1, label(field).to_lowercase())
}

fn typed(spec: &mut Spec, field: Field) -> Option<&mut String> {
    Some(match field {
        Field::Name => &mut spec.name,
        Field::Kind => return None,
        Field::Low => &mut spec.low,
        Field::High => &mut spec.high,
        Field::Categories => &mut spec.categories,
        Field::Parameters => &mut spec.parameters,
        Field::Rounding => &mut spec.rounding,
    })
}

pub(super) fn view(planner: &Planner, source: Option<&Source>) -> Node {
    let (specs, draft) = (planner.specs(), planner.draft());
    let has_rounding = planner.task != Task::Choose;
    let headings =
        ["Factor", "Kind", "From", "To"].into_iter().chain(has_rounding.then_some("Step"));
    let head =
        div("factor head").attr("aria-hidden", true).children(headings.map(|it| text("span", it)));
    let rows = specs.iter().enumerate().map(|(at, spec)| row(planner, &draft, at, spec));
    let more = match source {
        Some(source) => other_columns(source, &specs),
        None => button("+ Add a factor")
            .class("quiet add")
            .flag("disabled", specs.len() >= MAX_DIMENSION)
            .on_click(|planner: &mut Planner| {
                planner.edit_factors(|specs| specs.push(Spec::named("")));
                let last = planner.specs().len() - 1;
                update_next(move |_: &mut Planner| widgets::focus(&id(last, Field::Name)));
            }),
    };
    let none = specs.is_empty().then(|| {
        let words = if source.is_some() {
            "Pick the columns that are factors."
        } else {
            "Add a factor to begin."
        };
        text("p", words).class(if planner.has_tried { "fault" } else { "hint" })
    });
    div(if has_rounding { "factors" } else { "factors unrounded" })
        .attr("role", "group")
        .attr("aria-label", "Factors")
        .child((!specs.is_empty()).then_some(head))
        .child(div("rows").children(rows))
        .child(none)
        .child(more)
}

fn row(planner: &Planner, draft: &Draft, at: usize, spec: &Spec) -> Node {
    let has_table = planner.task != Task::New;
    let is_unfinished = |fault: &Fault| match fault.field {
        Field::Categories => !spec.categories.contains(','),
        field => typed(&mut spec.clone(), field).is_some_and(|text| text.trim().is_empty()),
    };
    let fault =
        draft.fault(at).filter(|fault| planner.has_tried || has_table || !is_unfinished(fault));
    let fault_id = format!("factor-{}-fault", at + 1);
    let labelled = |control: Node, field: Field| {
        let is_faulty = fault.is_some_and(|fault| fault.field == field);
        let control = control.attr("id", id(at, field)).attr("aria-label", label(field));
        control.attr("aria-invalid", is_faulty).attr("aria-describedby", &fault_id)
    };
    let input = |field: Field, placeholder: &str| {
        let value = typed(&mut spec.clone(), field).cloned().unwrap_or_default();
        let input =
            el("input").attr("type", "text").attr("autocomplete", "off").attr("spellcheck", false);
        labelled(input.attr("value", value).attr("placeholder", placeholder), field)
            .class(&format!("factor-{}", label(field).to_lowercase()))
            .listen("keydown", run_on_enter)
            .on_input(move |planner: &mut Planner, value| {
                planner.edit_factors(|specs| {
                    if let Some(text) = specs.get_mut(at).and_then(|spec| typed(spec, field)) {
                        *text = value;
                    }
                });
            })
    };
    let kinds = KINDS.into_iter().filter(|&(kind, _)| {
        kind != Kind::Ranks || planner.task == Task::Choose || spec.kind == Kind::Ranks
    });
    let kind = labelled(select(spec.kind, kinds), Field::Kind).on_input(
        move |planner: &mut Planner, kind| {
            planner.edit_factors(|specs| {
                if let (Some(spec), Ok(kind)) = (specs.get_mut(at), kind.parse()) {
                    spec.kind = kind;
                }
            });
        },
    );
    let [least, greatest, all] =
        if has_table { ["least", "most", "all in the column"] } else { ["", "", "A, B, C"] };
    let values = match spec.kind {
        Kind::Categories => vec![input(Field::Categories, all)],
        Kind::Ranks => {
            vec![text("span", "Spread by order, not by size").class("hint factor-categories")]
        }
        _ => {
            let usual = draft.usual_roundings.get(at).map_or("", String::as_str);
            let rounding = input(Field::Rounding, usual)
                .attr("title", "Round to a step such as 0.5, to “3 digits”, or “none”");
            let is_shown =
                planner.task != Task::Choose || fault.is_some_and(|it| it.field == Field::Rounding);
            [input(Field::Low, least), input(Field::High, greatest)]
                .into_iter()
                .chain(is_shown.then_some(rounding))
                .collect()
        }
    };
    let name = if spec.name.trim().is_empty() {
        format!("factor {}", at + 1)
    } else {
        format::shortened(&spec.name)
    };
    let remove = button("×").class("quiet remove").attr("aria-label", format!("Remove {name}"));
    let remove = remove.on_click(move |planner: &mut Planner| {
        planner
            .edit_factors(|specs| drop(specs.drain(at.min(specs.len())..specs.len().min(at + 1))));
    });
    let message = fault.map(|fault| format::sentence(&fault.message)).unwrap_or_default();
    div("factor")
        .attr("role", "group")
        .attr("aria-label", format!("Factor {}", at + 1))
        .child(input(Field::Name, "name").flag("readonly", has_table).attr("title", &spec.name))
        .child(kind)
        .children(values)
        .child(remove)
        .child(text("p", message).class("fault").attr("id", fault_id).attr("role", "alert"))
}

/// A button for each column that is no factor, which makes it one.
fn other_columns(source: &Source, specs: &[Spec]) -> Node {
    let columns = source.other_columns(specs);
    let buttons = columns.iter().map(|&column| {
        let name = format::shortened(&source.sheet.label(column));
        button(&format!("+ {name}")).attr("aria-label", format!("Make {name} a factor")).on_click(
            move |planner: &mut Planner| {
                let spec = planner.source().map(|source| Spec::guess(&source.sheet, column));
                planner.edit_factors(|specs| specs.extend(spec));
            },
        )
    });
    let words = text("span", "Carried along as they are:").class("hint");
    div("row columns").child((!columns.is_empty()).then_some(words)).children(buttons)
}
