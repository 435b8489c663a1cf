//! The runs as a table, in which candidates can be marked as already run.

use std::cell::Cell;
use std::rc::Rc;

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};

use stardisc::internal::SheetExt;

use super::plan::Plan;
use super::settings::{self, KEEP, Task};
use crate::runs::form::Form;
use crate::runs::settings::SET;
use crate::ui::dom::{Node, control, div, el, text};
use crate::ui::format;
use crate::ui::runtime::Part;
use crate::ui::widgets::{pages, segmented, table};

const ROWS_A_PAGE: usize = 100;
const MOST_COLUMNS: usize = 80;

#[derive(Default)]
pub(super) struct RunTable {
    /// `None` for the page on which the new runs begin.
    page: Option<usize>,
    shows_all_candidates: bool,
    /// The new runs have been scrolled to, and the table is now the user's to scroll.
    is_placed: Rc<Cell<bool>>,
}

impl Part for RunTable {}

impl RunTable {
    pub(super) fn view(
        &self,
        form: &Form,
        task: Task,
        plan: Option<&Plan>,
        is_running: bool,
    ) -> Option<Node> {
        // Hundreds of cells that change with every report would take the processor from the search.
        if is_running {
            return None;
        }
        let (source, is_choosing) = (settings::table(form, SET), task == Task::Choose);
        let which = (is_choosing && plan.is_some()).then(|| self.choice_of_rows());
        let plan = plan.filter(|_| !self.shows_all_candidates);
        let written = plan.and_then(|plan| plan.written().ok()).map(|written| &written.table);
        let sheet = written.or(source.as_ref().map(|source| &source.sheet))?;
        let chosen = plan.and_then(Plan::chosen);
        let can_mark = is_choosing && plan.is_none_or(|plan| plan.inputs.given.source == source);
        let kept = settings::kept_rows(form).unwrap_or_default();
        let first_new =
            plan.filter(|_| task == Task::Add).map(|plan| sheet.len().saturating_sub(plan.count()));
        let page = self.page.unwrap_or(first_new.unwrap_or(0) / ROWS_A_PAGE);
        let page = page.min((sheet.len().max(1) - 1) / ROWS_A_PAGE);
        let rows = sheet.texts().enumerate().skip(page * ROWS_A_PAGE).take(ROWS_A_PAGE);
        let rows = rows.map(|(at, cells)| {
            let row = chosen.and_then(|rows| rows.get(at).copied()).unwrap_or(at);
            let is_new = first_new.is_some_and(|first| row >= first);
            let number = text("span", (row + 1).to_string())
                .child(is_new.then(|| text("span", "new").class("badge")));
            let mark = can_mark.then(|| mark(row, kept.binary_search(&row).is_ok()));
            let cells =
                cells.into_iter().take(MOST_COLUMNS).map(|cell| format::shortened(cell).into());
            [number].into_iter().chain(mark).chain(cells).collect::<Vec<Node>>()
        });
        let headings = ["Row".to_string()]
            .into_iter()
            .chain(can_mark.then(|| "Already run".into()))
            .chain((0..sheet.width().min(MOST_COLUMNS)).map(|column| sheet.label(column)));
        let turning = (sheet.len() > ROWS_A_PAGE).then(|| {
            pages(page, ROWS_A_PAGE, sheet.len(), |table: &mut Self, page| table.page = Some(page))
        });
        let title = if is_choosing && chosen.is_none() { "The candidates" } else { "The runs" };
        let is_placed = Rc::clone(&self.is_placed);
        let table = table(title, headings, rows).after_layout(move |table| {
            if first_new.is_some() && !is_placed.replace(true) {
                scroll_to_new_runs(table);
            }
        });
        Some(div("run-table").child(div("row").child(which).child(turning)).child(table))
    }

    fn choice_of_rows(&self) -> Node {
        let options = [(false, "Chosen"), (true, "All candidates")];
        segmented("Rows shown", self.shows_all_candidates, &options, |table: &mut Self, all| {
            (table.page, table.shows_all_candidates) = (None, all);
        })
    }
}

/// Scrolls the table alone, and not the page.
fn scroll_to_new_runs(table: &Element) -> Option<()> {
    let find =
        |selector| Some(table.query_selector(selector).ok()??.unchecked_into::<HtmlElement>());
    table.set_scroll_top(find("tr:has(.badge)")?.offset_top() - find("thead")?.offset_height());
    Some(())
}

fn mark(row: usize, is_kept: bool) -> Node {
    let input = el("input").attr("type", "checkbox").flag("checked", is_kept);
    input.attr("aria-label", format!("Row {} was already run", row + 1)).on(
        "change",
        move |form: &mut Form, event| {
            // A list with a fault in it is the user's to correct, and is not written over.
            let Ok(mut rows) = settings::kept_rows(form) else { return };
            rows.retain(|&other| other != row);
            rows.extend(control(event).checked().then_some(row));
            rows.sort_unstable();
            form.edit(KEEP.0.name, settings::write_rows(&rows));
        },
    )
}
