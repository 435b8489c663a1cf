//! The runs as a table, in which candidates can be marked as already run.

use super::planner::Planner;
use super::settings::{self, KEEP, Task};
use crate::web::ui::dom::{Node, control, div, el, text};
use crate::web::ui::format;
use crate::web::ui::runtime::Part;
use crate::web::ui::widgets::{pages, segmented, table};

const ROWS_A_PAGE: usize = 100;
const MOST_COLUMNS: usize = 80;

#[derive(Default)]
pub(super) struct RunTable {
    page: usize,
    shows_all_candidates: bool,
}

impl Part for RunTable {}

impl Planner {
    pub(super) fn run_table(&self) -> Node {
        let (source, is_choosing) = (self.source(), self.task == Task::Choose);
        let plan = self.plan().filter(|_| !self.table.shows_all_candidates);
        let Some(sheet) =
            plan.map(|plan| plan.sheet()).or(source.as_ref().map(|source| &source.sheet))
        else {
            return Node::default();
        };
        // Hundreds of cells that change with every report would take the processor from the search.
        if self.run.is_running() {
            return Node::default();
        }
        let chosen = plan.and_then(|plan| plan.chosen());
        let can_mark = is_choosing && plan.is_none_or(|plan| plan.inputs.source == source);
        let kept = settings::kept_rows(&self.form).unwrap_or_default();
        let earlier =
            plan.filter(|_| self.task == Task::Add).map(|plan| plan.inputs.labels.earlier.len());
        let page = self.table.page.min((sheet.len().max(1) - 1) / ROWS_A_PAGE);
        let rows = sheet.texts().enumerate().skip(page * ROWS_A_PAGE).take(ROWS_A_PAGE).map(
            |(at, cells)| {
                let row = chosen.map_or(at, |rows| rows[at]);
                let is_new = earlier.is_some_and(|earlier| row >= earlier);
                let number = text("span", (row + 1).to_string())
                    .child(is_new.then(|| text("span", "new").class("badge")));
                let mark = can_mark.then(|| mark(row, kept.binary_search(&row).is_ok()));
                let cells =
                    cells.into_iter().take(MOST_COLUMNS).map(|cell| format::shortened(cell).into());
                [number].into_iter().chain(mark).chain(cells).collect::<Vec<Node>>()
            },
        );
        let names = (0..sheet.width().min(MOST_COLUMNS))
            .map(|column| format::shortened(&sheet.label(column)));
        let headings = ["Row".to_string()]
            .into_iter()
            .chain(can_mark.then(|| "Already run".into()))
            .chain(names);
        let which = (is_choosing && self.plan().is_some()).then(|| {
            let options = [(false, "Chosen"), (true, "All candidates")];
            segmented(
                "Rows shown",
                self.table.shows_all_candidates,
                &options,
                |table: &mut RunTable, all| {
                    *table = RunTable { page: 0, shows_all_candidates: all };
                },
            )
        });
        let turning = (sheet.len() > ROWS_A_PAGE).then(|| {
            pages(page, ROWS_A_PAGE, sheet.len(), |table: &mut RunTable, page| table.page = page)
        });
        let title = if is_choosing && chosen.is_none() { "The candidates" } else { "The runs" };
        el("section")
            .class("card run-table")
            .child(div("row").child(text("h2", title)).child(which).child(turning))
            .child(table(title, headings, rows))
    }
}

fn mark(row: usize, is_kept: bool) -> Node {
    let input = el("input").attr("type", "checkbox").flag("checked", is_kept);
    input.attr("aria-label", format!("Row {} was already run", row + 1)).on(
        "change",
        move |planner: &mut Planner, event| {
            // A list with a fault in it is the user's to mend, and is not written over.
            let Ok(mut rows) = settings::kept_rows(&planner.form) else { return };
            rows.retain(|&other| other != row);
            rows.extend(control(event).checked().then_some(row));
            rows.sort_unstable();
            planner.form.edit(KEEP.0.name, settings::write_rows(&rows));
        },
    )
}
