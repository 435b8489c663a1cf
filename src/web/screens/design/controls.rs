//! The left of a planning task: its table, its factors, and Run.

use super::planner::Planner;
use super::settings::{KEEP, RUNS, Task};
use super::source::Source;
use super::{Designer, factor_table};
use crate::web::import::{self, Import};
use crate::web::runs::settings::TIME;
use crate::web::runs::{fields, status};
use crate::web::ui::dom::{Node, div, el, text};
use crate::web::ui::format;
use crate::web::ui::widgets::{button, disclosure, field};

impl Planner {
    pub(super) fn view(&self, import: &Import) -> Node {
        let source = self.source();
        let screen = div("planner").attr("id", self.task.record());
        if self.task != Task::New && source.is_none() {
            return screen.child(self.drop_zone());
        }
        let form = &self.form;
        let label = match self.task {
            Task::New => "Runs",
            Task::Add => "Runs to add",
            Task::Choose => "Runs to choose",
        };
        let keep = (self.task == Task::Choose).then(|| {
            let name = KEEP.0.name;
            let input =
                el("input").attr("type", "text").attr("value", form.text(name).unwrap_or_default());
            field(name, "Already run")
                .hint("Row numbers or IDs, or tick them in the table. They count among the chosen.")
                .fault(form.fault(name).as_deref())
                .around(fields::editing(input.attr("placeholder", "none"), name))
        });
        let start = button("Run").on_click(Self::start);
        let actions =
            status::actions(start, self.run.is_running(), |this: &mut Self| this.run.stop());
        let more = div("stack")
            .child(fields::numbers(
                form,
                &[(TIME.0, "Time (s)", "")],
                "More time helps most with many runs.",
            ))
            .child(fields::seed(form));
        let top = match &source {
            Some(source) => file(source, import),
            None => {
                text("p", "List what you vary. You get runs that cover it evenly.").class("muted")
            }
        };
        let controls = div("stack settings")
            .child(top)
            .child(factor_table::view(self, source.as_deref()))
            .child(
                div("counts").child(fields::numbers(form, &[(RUNS.0, label, "")], "")).child(keep),
            )
            .child(fields::goal(form))
            .child(actions.child(self.run.undo_button()))
            .child(div("folders").child(disclosure("More").child(more)));
        screen.child(controls).children(self.result())
    }

    fn drop_zone(&self) -> Node {
        let (title, words) = match self.task {
            Task::Choose => (
                "Drop in your table of candidates",
                "Say which columns are factors and how many runs you can afford. You get the rows that cover them best, with every column.",
            ),
            _ => (
                "Drop in the runs that you have",
                "They come back untouched, results and all, followed by new runs that fill the gaps between them.",
            ),
        };
        let hint =
            "A workbook or a CSV file, or paste cells from a spreadsheet. It stays on this device.";
        div("drop-zone")
            .child(text("h2", title))
            .child(text("p", words))
            .child(import::picker::<Designer>("Open a file…").class("primary"))
            .child(text("p", hint).class("hint"))
            .child(self.run.undo_button())
    }
}

/// The table's name and size, and what the reader made of it.
fn file(source: &Source, import: &Import) -> Node {
    let rows = match source.sheet.len() {
        1 => ", 1 row".into(),
        rows => format!(", {} rows", format::count(rows as u64)),
    };
    let name = el("p").child(text("strong", format::shortened(&source.name))).child(rows);
    let notes =
        source.notes.iter().map(|note| format::sentence(note)).collect::<Vec<_>>().join(" ");
    let reading = import::report::<Designer>(import).filter(|_| import.has_read(&source.name));
    let notes = match reading {
        Some(report) => {
            disclosure(if notes.is_empty() { "How it was read" } else { &notes }).child(report)
        }
        None => text("p", notes).class("hint"),
    };
    div("file")
        .child(
            div("row")
                .child(name)
                .child(import::picker::<Designer>("Another file…").class("quiet")),
        )
        .child(notes)
}
