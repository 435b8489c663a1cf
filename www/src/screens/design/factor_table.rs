//! The table in which factors are typed, with each fault below its row.

use stardisc::internal::{Fault, Field, Kind, SpecExt};
use stardisc::limits::MAX_DIMENSION;
use stardisc::plan::Spec;

use super::condition_list;
use super::inputs::Draft;
use super::planner::Planner;
use super::settings::Task;
use super::source::Source;
use super::typed::{field_id, label};
use crate::platform::browser::window;
use crate::runs::fields::run_on_enter;
use crate::ui::dom::{Node, div, el, text};
use crate::ui::format;
use crate::ui::runtime::update_next;
use crate::ui::widgets::{self, button, select};

const KINDS: [(Kind, &str); 10] = [
    (Kind::Range, "Range"),
    (Kind::Log, "Log scale"),
    (Kind::Whole, "Whole numbers"),
    (Kind::Categories, "Categories"),
    (Kind::Ranks, "By rank"),
    (Kind::Constant, "Constant"),
    (Kind::Normal, "Normal"),
    (Kind::Lognormal, "Log-normal"),
    (Kind::Triangular, "Triangular"),
    (Kind::Beta, "Beta"),
];
/// A longer name would be cut off in its column, so the names get lines of their own.
const MOST_LETTERS_IN_A_COLUMN: usize = 11;
const ADD: &str = "add-factor";

pub(super) fn view(planner: &Planner, source: Option<&Source>) -> Node {
    let (typed, draft) = (planner.typed(), planner.draft());
    let (specs, has_rounding) = (&typed.specs, planner.task != Task::Choose);
    let headings =
        ["Factor", "Kind", "From", "To"].into_iter().chain(has_rounding.then_some("Step"));
    let head =
        div("factor head").attr("aria-hidden", true).children(headings.map(|it| text("span", it)));
    let rows = specs.iter().enumerate().map(|(at, spec)| row(planner, &draft, at, spec));
    let add = source.is_none().then(|| {
        let add = button("+ Add a factor").class("quiet add").attr("id", ADD);
        add.flag("disabled", specs.len() >= MAX_DIMENSION).on_click(|planner: &mut Planner| {
            planner.edit(|typed| typed.specs.push(Spec::named("")));
            let last = planner.typed().specs.len() - 1;
            update_next(move |_: &mut Planner| widgets::focus(&field_id(last, Field::Name)));
        })
    });
    let none = (specs.is_empty() && draft.inputs.is_err()).then(|| {
        let words = if source.is_some() {
            "Say under Columns which are factors."
        } else {
            "Add a factor to begin."
        };
        text("p", words).class(if planner.has_tried { "fault" } else { "hint" })
    });
    let is_a_phone =
        window().match_media("(max-width: 32em)").ok().flatten().is_some_and(|it| it.matches());
    let has_long_names =
        specs.iter().any(|spec| spec.name().chars().count() > MOST_LETTERS_IN_A_COLUMN);
    div(if has_rounding { "factors" } else { "factors unrounded" })
        .class(if has_long_names || is_a_phone { "stacked" } else { "" })
        .attr("role", "group")
        .attr("aria-label", "Factors")
        .child((!specs.is_empty()).then_some(head))
        .child(div("rows").children(rows))
        .child(none)
        .child(condition_list::rows(&typed, &draft))
        .child(div("row adding").child(add).children(condition_list::adding_buttons(planner.task)))
}

/// The fields that follow a factor's kind, each with the words that stand in it while it is empty.
fn fields(kind: Kind, has_table: bool, usual_rounding: &str) -> Vec<(Field, &str)> {
    let [least, most, all] =
        if has_table { ["least", "most", "all in the column"] } else { ["", "", "A, B, C"] };
    let (parameters, step) = (
        (Field::Parameters, kind.parameters().unwrap_or_default()),
        (Field::Rounding, usual_rounding),
    );
    let between = |low, high| vec![parameters, step, (Field::Low, low), (Field::High, high)];
    match kind {
        Kind::Range | Kind::Log | Kind::Whole => {
            vec![(Field::Low, least), (Field::High, most), step]
        }
        Kind::Categories => vec![(Field::Categories, all)],
        Kind::Ranks => Vec::new(),
        Kind::Constant => vec![parameters],
        Kind::Triangular => vec![parameters, step],
        Kind::Normal => between("−∞", "∞"),
        Kind::Lognormal => between("0", "∞"),
        Kind::Beta => between("0", "1"),
    }
}

fn row(planner: &Planner, draft: &Draft, at: usize, spec: &Spec) -> Node {
    let has_table = planner.task != Task::New;
    let is_unfinished = |fault: &Fault| match fault.field {
        Field::Categories => !spec.text(Field::Categories).contains(','),
        field => spec.text(field).trim().is_empty(),
    };
    let fault =
        draft.fault(at).filter(|fault| planner.has_tried || has_table || !is_unfinished(fault));
    let is_faulty = |field| fault.is_some_and(|fault| fault.field == field);
    let fault_id = format!("factor-{}-fault", at + 1);
    let cell = |field: Field, control: Node| {
        let (id, name) = (field_id(at, field), label(field));
        let control = control.attr("id", &id).attr("aria-label", name);
        let control =
            control.attr("aria-invalid", is_faulty(field)).attr("aria-describedby", &fault_id);
        let shown = spec.kind().parameters().filter(|_| field == Field::Parameters).unwrap_or(name);
        let caption = text("span", shown).attr("aria-hidden", true);
        div(&format!("cell factor-{}", name.to_lowercase())).child(caption).child(control)
    };
    let input = |(field, placeholder): (Field, &str)| {
        let input = el("input")
            .attr("type", "text")
            .attr("autocomplete", "off")
            .attr("spellcheck", false)
            .attr("value", spec.text(field))
            .attr("placeholder", placeholder)
            .flag("readonly", has_table && field == Field::Name)
            .listen("keydown", run_on_enter)
            .on_input(typing(at, field));
        cell(
            field,
            match field {
                Field::Rounding => {
                    input.attr("title", "Round to a step such as 0.5, to “3 digits”, or “none”")
                }
                _ => input,
            },
        )
    };
    let usual = draft.usual_roundings.get(at).map_or("", String::as_str);
    let mut fields = fields(spec.kind(), has_table, usual);
    fields.retain(|&(field, _)| {
        field != Field::Rounding || planner.task != Task::Choose || is_faulty(field)
    });
    let by_rank = (spec.kind() == Kind::Ranks)
        .then(|| text("span", "Spread by order, not by size").class("hint factor-categories"));
    let message = fault.map(|fault| format::sentence(&fault.message)).unwrap_or_default();
    div(if spec.kind().parameters().is_some() { "factor has-parameters" } else { "factor" })
        .attr("role", "group")
        .attr("aria-label", format!("Factor {}", at + 1))
        .child(input((Field::Name, "name")).attr("title", spec.name()))
        .child(cell(Field::Kind, kind_menu(planner.task, at, spec.kind())))
        .children(fields.into_iter().map(input).chain(by_rank))
        .child(remove(at, spec))
        .child(text("p", message).class("fault").attr("id", &fault_id).attr("role", "alert"))
}

fn kind_menu(task: Task, at: usize, chosen: Kind) -> Node {
    let kinds = KINDS
        .into_iter()
        .filter(|&(kind, _)| kind != Kind::Ranks || task == Task::Choose || kind == chosen);
    select(chosen, kinds).on_input(typing(at, Field::Kind))
}

fn typing(at: usize, field: Field) -> impl Fn(&mut Planner, String) {
    move |planner, text| {
        planner.edit(|typed| {
            if let Some(spec) = typed.specs.get_mut(at) {
                spec.set(field, text);
            }
        });
    }
}

fn remove(at: usize, spec: &Spec) -> Node {
    let id = |at: usize| format!("factor-{}-remove", at + 1);
    let name = match spec.name().trim() {
        "" => format!("factor {}", at + 1),
        name => format::shortened(name),
    };
    let remove = button("×")
        .class("quiet remove")
        .attr("id", id(at))
        .attr("aria-label", format!("Remove {name}"));
    remove.on_click(move |planner: &mut Planner| {
        planner.edit(|typed| drop(typed.specs.remove(at)));
        let next =
            planner.typed().specs.len().checked_sub(1).map_or(ADD.into(), |last| id(at.min(last)));
        update_next(move |_: &mut Planner| widgets::focus(&next));
    })
}
