//! The controls and blocks that every screen is built from.

use std::fmt::Display;

use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use super::dom::{Node, control, div, el, text};
use super::runtime::Part;
use crate::platform::browser::{document, window};

/// Add the class `primary` for the one main action, or `quiet` for a minor one.
pub(crate) fn button(label: &str) -> Node {
    text("button", label).attr("type", "button")
}

/// Takes the user to a control, unfolding what hides it.
pub(crate) fn focus(name: &str) {
    let Some(control) = document().get_element_by_id(name) else { return };
    if let Ok(Some(folder)) = control.closest("details") {
        let _ = folder.set_attribute("open", "");
    }
    let _ = control.unchecked_ref::<HtmlElement>().focus();
}

/// Scrolls to the first element that matches, unless most of it is in view.
pub(crate) fn bring_into_view(selector: &str) {
    let Ok(Some(element)) = document().query_selector(selector) else { return };
    let height = window().inner_height().ok().and_then(|height| height.as_f64()).unwrap_or(0.0);
    let bounds = element.get_bounding_client_rect();
    if bounds.bottom().min(height) - bounds.top().max(0.0) < 0.75 * bounds.height().min(height) {
        element.scroll_into_view();
    }
}

/// The same, once the present change has been drawn.
pub(crate) fn bring_into_view_next(selector: &'static str) {
    wasm_bindgen_futures::spawn_local(async { bring_into_view(selector) });
}

/// A labelled control, with a hint or a fault below it.
pub(crate) struct Field<'a> {
    id: &'a str,
    label: &'a str,
    symbol: Option<&'a str>,
    hint: &'a str,
    fault: Option<&'a str>,
}

pub(crate) fn field<'a>(id: &'a str, label: &'a str) -> Field<'a> {
    Field { id, label, symbol: None, hint: "", fault: None }
}

impl<'a> Field<'a> {
    /// The letter that formulas use for it, shown after the label.
    pub(crate) fn symbol(self, symbol: &'a str) -> Self {
        Self { symbol: Some(symbol), ..self }
    }

    pub(crate) fn hint(self, hint: &'a str) -> Self {
        Self { hint, ..self }
    }

    /// Takes the hint's place and marks the control as invalid.
    pub(crate) fn fault(self, fault: Option<&'a str>) -> Self {
        Self { fault, ..self }
    }

    /// Around a control from [`number_input`], [`select`] or [`slider`].
    pub(crate) fn around(self, control: Node) -> Node {
        let note_id = format!("{}-note", self.id);
        let note = match self.fault {
            Some(fault) => text("p", fault).class("fault").attr("role", "alert"),
            None => text("p", self.hint).class("hint"),
        };
        let label = text("label", self.label)
            .attr("for", self.id)
            .child(self.symbol.map(|_| " "))
            .child(self.symbol.map(|symbol| text("var", symbol)));
        let control = control
            .attr("id", self.id)
            .attr("aria-describedby", &note_id)
            .attr("aria-invalid", self.fault.is_some());
        div("field").child(label).child(control).child(note.attr("id", note_id))
    }
}

/// Holds text, so that what is not a number can be explained and not just swallowed.
pub(crate) fn number_input(value: &str) -> Node {
    el("input")
        .attr("type", "text")
        .attr("inputmode", "decimal")
        .attr("autocomplete", "off")
        .attr("value", value)
}

/// Options are pairs of a value and its label.
pub(crate) fn select<V: Display, L: Into<String>>(
    value: impl Display,
    options: impl IntoIterator<Item = (V, L)>,
) -> Node {
    let option = |(value, label)| text("option", label).attr("value", value);
    el("select").attr("value", value).children(options.into_iter().map(option))
}

pub(crate) fn slider(value: f64, [min, max]: [f64; 2], step: f64) -> Node {
    let input = el("input").attr("type", "range");
    input.attr("min", min).attr("max", max).attr("step", step).attr("value", value)
}

pub(crate) fn checkbox<P: Part>(
    label: &str,
    is_checked: bool,
    change: impl Fn(&mut P, bool) + 'static,
) -> Node {
    let input = el("input")
        .attr("type", "checkbox")
        .flag("checked", is_checked)
        .on("change", move |part, event| change(part, control(event).checked()));
    el("label").class("check").child(input).child(text("span", label))
}

/// A row of buttons of which one is pressed.
pub(crate) fn segmented<P: Part, T: Copy + PartialEq + 'static>(
    label: &str,
    current: T,
    options: &[(T, &str)],
    choose: impl Fn(&mut P, T) + Copy + 'static,
) -> Node {
    let buttons = options.iter().map(|&(option, name)| {
        let button = button(name).attr("aria-pressed", option == current);
        button.on_click(move |part| choose(part, option))
    });
    div("segmented").attr("role", "group").attr("aria-label", label).children(buttons)
}

#[derive(Clone, Copy)]
pub(crate) enum Tone {
    Caution,
    Fault,
}

pub(crate) fn notice(tone: Tone, message: &str) -> Node {
    let class = match tone {
        Tone::Caution => "notice caution",
        Tone::Fault => "notice failure",
    };
    div(class).attr("role", "alert").child(text("p", message))
}

/// A bar for a share from 0 to 1, or for work of unknown length.
pub(crate) fn progress(fraction: Option<f64>) -> Node {
    let bar = el("progress").attr("aria-label", "Progress");
    match fraction {
        Some(fraction) => bar.attr("value", format!("{fraction:.3}")),
        None => bar,
    }
}

/// Folds its children away behind a line of text.
pub(crate) fn disclosure(summary: &str) -> Node {
    el("details").child(text("summary", summary))
}

/// A table that scrolls inside its own box. The first cell of each row is that row's heading.
pub(crate) fn table<H: Into<Node>, C: Into<Node>>(
    label: &str,
    headings: impl IntoIterator<Item = H>,
    rows: impl IntoIterator<Item = Vec<C>>,
) -> Node {
    let heading = |scope, cell: Node| el("th").attr("scope", scope).child(cell);
    let headings = headings.into_iter().map(|cell| heading("col", cell.into()));
    let rows = rows.into_iter().map(|row| {
        let mut cells = row.into_iter().map(Into::into);
        let first = cells.next().map(|cell| heading("row", cell));
        el("tr").children(first).children(cells.map(|cell| el("td").child(cell)))
    });
    let table = el("table")
        .child(el("thead").child(el("tr").children(headings)))
        .child(el("tbody").children(rows));
    div("table").attr("role", "region").attr("aria-label", label).attr("tabindex", 0).child(table)
}

/// The buttons that turn the pages of a long table. `page` counts from 0.
pub(crate) fn pages<P: Part>(
    page: usize,
    rows_a_page: usize,
    rows: usize,
    turn: fn(&mut P, usize),
) -> Node {
    let (start, end) = (page * rows_a_page, rows.min((page + 1) * rows_a_page));
    let turn_to = |label, page: usize, exists: bool| {
        button(label)
            .class("quiet")
            .flag("disabled", !exists)
            .on_click(move |part| turn(part, page))
    };
    let words = format!("{} to {end} of {}", start + 1, super::format::count(rows as u64));
    div("row pages")
        .child(turn_to("Previous", page.saturating_sub(1), page > 0))
        .child(text("span", words).class("hint"))
        .child(turn_to("Next", page + 1, end < rows))
}

/// A screen's title and the sentence below it.
pub(crate) fn heading(title: &str, lede: &str) -> Node {
    div("heading").child(text("h1", title)).child(text("p", lede))
}
