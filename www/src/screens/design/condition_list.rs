//! The rules, mixtures and correlations, each with its mistake shown as it is typed.

use std::ops::Range;

use stardisc::internal::{Kind, SpecExt};
use stardisc::plan::Spec;

use super::inputs::Draft;
use super::planner::Planner;
use super::settings::Task;
use super::typed::{Sort, Typed, TypedCondition, condition_id};
use crate::runs::fields::run_on_enter;
use crate::ui::dom::{Node, div, el, text};
use crate::ui::format;
use crate::ui::runtime::update_next;
use crate::ui::widgets::{self, button};

fn title(sort: Sort) -> &'static str {
    match sort {
        Sort::Rule => "Rule",
        Sort::Mixture => "Mixture",
        Sort::Correlation => "Correlation",
    }
}

fn add_id(sort: Sort) -> String {
    format!("add-{}", title(sort).to_lowercase())
}

/// An example in the user's own factors, and what to type.
fn help(sort: Sort, specs: &[Spec]) -> (String, &'static str) {
    let mut names =
        specs.iter().filter(|spec| spec.kind() != Kind::Categories).map(|spec| spec.name().trim());
    let [first, second] =
        ["a", "b"].map(|letter| names.find(|name| !name.is_empty()).unwrap_or(letter));
    let quoted =
        |name: &str| match name.chars().all(|letter| letter.is_alphanumeric() || letter == '_') {
            true => name.to_string(),
            false => format!("`{name}`"),
        };
    match sort {
        Sort::Rule => (
            format!("{} + 2 * {} <= 150", quoted(first), quoted(second)),
            "Every run obeys it. Use + - * / ^, < <= == != >= >, and, or, not, and if … then …. A name with spaces goes in `backquotes`.",
        ),
        Sort::Mixture => (
            "oil, wax, water = 100".into(),
            "Shares that add up to a total. To bound a share, list it as a factor too.",
        ),
        Sort::Correlation => (
            format!("{first}, {second} = 0.6"),
            "Two factors that go together, and their rank correlation, between −1 and 1.",
        ),
    }
}

pub(super) fn rows(typed: &Typed, draft: &Draft) -> Node {
    let rows = typed
        .conditions
        .iter()
        .enumerate()
        .map(|(at, condition)| row(at, condition, &typed.specs, draft));
    div("conditions").children(rows)
}

/// Candidates cannot be given a correlation.
pub(super) fn adding_buttons(task: Task) -> impl Iterator<Item = Node> {
    let sorts =
        Sort::ALL.iter().filter(move |&&sort| task != Task::Choose || sort != Sort::Correlation);
    sorts.map(|&sort| {
        button(&format!("+ {}", title(sort))).class("quiet add").attr("id", add_id(sort)).on_click(
            move |planner: &mut Planner| {
                planner.edit(|typed| {
                    typed.conditions.push(TypedCondition { sort, text: String::new() })
                });
                let last = planner.typed().conditions.len() - 1;
                update_next(move |_: &mut Planner| widgets::focus(&condition_id(last)));
            },
        )
    })
}

fn row(at: usize, condition: &TypedCondition, specs: &[Spec], draft: &Draft) -> Node {
    let (id, (example, hint)) = (condition_id(at), help(condition.sort, specs));
    let fault =
        draft.faults().and_then(|faults| faults.conditions.iter().find(|fault| fault.0 == at));
    let note = match fault {
        Some((_, span, message)) => el("p")
            .class("fault")
            .child(marked(&condition.text, span))
            .child(format::sentence(message)),
        None => text("p", if condition.text.trim().is_empty() { hint } else { "" }).class("hint"),
    };
    let input = el("input")
        .attr("type", "text")
        .attr("id", &id)
        .attr("autocomplete", "off")
        .attr("autocapitalize", "off")
        .attr("spellcheck", false)
        .attr("value", &condition.text)
        .attr("placeholder", example)
        .attr("aria-invalid", fault.is_some())
        .attr("aria-describedby", format!("{id}-note"))
        .listen("keydown", run_on_enter)
        .on_input(move |planner: &mut Planner, text| {
            planner.edit(|typed| typed.conditions.get_mut(at).map_or((), |it| it.text = text));
        });
    let name = title(condition.sort);
    let remove = button("×").class("quiet remove");
    let remove = remove
        .attr("aria-label", format!("Remove {} {}", name.to_lowercase(), at + 1))
        .on_click(move |planner: &mut Planner| {
            planner.edit(|typed| drop(typed.conditions.remove(at)));
            update_next(|_: &mut Planner| widgets::focus(&add_id(Sort::Rule)));
        });
    div("condition")
        .child(text("label", name).attr("for", &id))
        .child(input)
        .child(remove)
        .child(note.attr("id", format!("{id}-note")).attr("aria-live", "polite"))
}

/// The text once more, with the characters at fault marked.
fn marked(typed: &str, span: &Range<usize>) -> Option<Node> {
    let part = |from: usize, to: usize| typed.chars().take(to).skip(from).collect::<String>();
    let is_a_part = !span.is_empty() && span.len() < typed.trim().chars().count();
    is_a_part.then(|| {
        text("code", part(0, span.start))
            .child(text("mark", part(span.start, span.end)))
            .child(part(span.end, usize::MAX))
    })
}
