//! The left of a planning task: its table, its factors, and Run.

use stardisc::Goal;
use stardisc::internal::{SetupExt, SheetExt};

use super::done::DoneRuns;
use super::inputs::Inputs;
use super::planner::Planner;
use super::settings::{KEEP, PARTS, RUNS, Task, kept_rows};
use super::source::Source;
use super::{Designer, factor_table, purpose};
use crate::import::{self, Import};
use crate::runs::form::Form;
use crate::runs::settings::{GOAL, TIME};
use crate::runs::{fields, status};
use crate::ui::dom::{Node, div, el, text};
use crate::ui::format;
use crate::ui::widgets::{button, disclosure, field};

const MOST_KEPT_SHOWN: usize = 6;

impl Planner {
    pub(super) fn view(&self, import: &Import, done: &DoneRuns) -> Node {
        let source = self.source();
        let screen = div("planner").attr("id", self.task.record());
        if self.task != Task::New && source.is_none() {
            return screen.child(self.drop_zone());
        }
        if let Some(source) = source.as_ref().filter(|_| self.awaits_roles()) {
            return screen.child(self.roles_question(source, file(source, import)));
        }
        let (form, draft, is_choosing) = (&self.form, self.draft(), self.task == Task::Choose);
        let label = match self.task {
            Task::New => "Runs",
            Task::Add => "Runs to add",
            Task::Choose => "Runs to choose",
        };
        let inputs = draft.inputs.as_deref().ok();
        let goal = form.get(GOAL).or(inputs.map(|inputs| inputs.setup.goal()));
        let counts = div("counts")
            .child(fields::numbers(form, &[(RUNS.0, label, "")], ""))
            .child(purpose::menu(goal.unwrap_or(Goal::Balanced), is_choosing));
        let fault = draft.faults().and_then(|faults| faults.other.as_ref());
        let fault = fault
            .map(|fault| text("p", format::sentence(fault)).class("fault").attr("role", "alert"));
        let start = button("Run").on_click(Self::start);
        let actions =
            status::actions(start, self.run.is_running(), |this: &mut Self| this.run.stop());
        let time = "Without a time, a seed gives the same runs on any machine. More time helps most with many runs.";
        let more = div("stack")
            .child(fields::numbers(form, &[(TIME.0, "Time (s)", "auto")], time))
            .child(fields::seed(form))
            .child(inputs.filter(|_| self.task == Task::New).map(command));
        let top = match &source {
            Some(source) => file(source, import),
            None => {
                text("p", "List what you vary. You get runs that cover it evenly.").class("muted")
            }
        };
        let controls = div("stack settings")
            .child(top)
            .child(source.as_ref().map(|source| self.roles_folder(source)))
            .child(factor_table::view(self, source.as_deref()))
            .child(counts)
            .child(self.parts())
            .child(
                is_choosing.then(|| div("field").child(self.already_run()).child(done.view(form))),
            )
            .child(fault)
            .child(actions.children(self.run.history_buttons()))
            .child(div("folders").child(disclosure("More").child(more)));
        screen.child(controls).children(self.result())
    }

    fn parts(&self) -> Node {
        let (name, typed) = (PARTS.0.name, self.form.text(PARTS.0.name).unwrap_or_default());
        let input =
            el("input").attr("type", "text").attr("value", typed).attr("placeholder", "none");
        let rows = self
            .source()
            .map(|it| it.sheet.len())
            .filter(|_| self.task == Task::Choose && !typed.is_empty());
        let all = rows.filter(|&rows| self.form.get(RUNS) != Some(rows)).map(|rows| {
            let all = button(&format!("Split all {} rows", format::count(rows as u64)))
                .class("quiet add");
            all.on_click(move |form: &mut Form| form.edit(RUNS.0.name, rows))
        });
        let hint = match self.task {
            Task::Choose => {
                "For folds, or a test set: 5, or 80%, 20%. Each part stands for the table."
            }
            _ => {
                "For days or batches, or an error bar: 4, or 80%, 20%. Each part is even by itself."
            }
        };
        field(name, "Parts")
            .hint(hint)
            .fault(self.form.fault(name).as_deref())
            .around(fields::editing(input, name))
            .class("parts")
            .child(all)
    }

    fn already_run(&self) -> Node {
        let name = KEEP.0.name;
        let input = el("input")
            .attr("type", "text")
            .attr("value", self.form.text(name).unwrap_or_default());
        let (source, list) = (self.source(), self.form.text(name).unwrap_or_default());
        let understood = source
            .as_ref()
            .zip(kept_rows(&self.form).ok())
            .filter(|it| !it.1.is_empty())
            .map(|(source, rows)| {
                let named = rows.iter().take(MOST_KEPT_SHOWN).map(|&row| {
                    format!("{} ({})", row + 1, format::shortened(source.sheet.cell(row, 0).text()))
                });
                let more = if rows.len() > MOST_KEPT_SHOWN {
                    format!(" and {} more", rows.len() - MOST_KEPT_SHOWN)
                } else {
                    String::new()
                };
                format!(
                    "Row{} {}{more}.",
                    if rows.len() == 1 { "" } else { "s" },
                    Vec::from_iter(named).join(", ")
                )
            });
        let as_ids = source.and_then(|source| source.sheet.as_ids(list)).map(|ids| {
            button("Take the numbers for IDs")
                .class("quiet add")
                .on_click(move |form: &mut Form| form.edit(name, &ids))
        });
        let usual = "Row numbers or IDs, or tick them in the table. They count among the chosen.";
        field(name, "Already run")
            .hint(understood.as_deref().unwrap_or(usual))
            .fault(self.form.fault(name).as_deref())
            .around(fields::editing(input.attr("placeholder", "none"), name))
            .child(as_ids.map(|it| div("row").child(it)))
    }

    fn drop_zone(&self) -> Node {
        let (title, words) = match self.task {
            Task::Choose => (
                "Drop in your table of candidates",
                "Say which columns are factors and how many runs you can afford. You get the rows that cover them best, with every column.",
            ),
            _ => (
                "Drop in the runs that you have",
                "They come back untouched, results and all, with new runs that fill the gaps between them. A workbook keeps its other sheets and its formats.",
            ),
        };
        let hint =
            "A workbook or a CSV file, or paste cells from a spreadsheet. It stays on this device.";
        div("drop-zone")
            .child(text("h2", title))
            .child(text("p", words))
            .child(import::picker::<Designer>("Open a file…").class("primary"))
            .child(text("p", hint).class("hint"))
            .children(self.run.history_buttons())
    }
}

/// The command that gives the same table, with the rounding that the page fills in.
fn command(Inputs { given, setup, .. }: &Inputs) -> Node {
    let flag =
        |name: &str, value: &str| format!(" --{name} '{}'", value.trim().replace('\'', r"'\''"));
    let factors = given.typed.specs.iter().map(|spec| flag("factor", &spec.to_string()));
    let conditions = given.typed.conditions.iter().filter(|it| !it.text.trim().is_empty());
    let conditions = conditions.map(|it| flag(it.sort.name(), &it.text));
    let request = &setup.request();
    let time = request.time.map(|time| format!(" --time {time}")).unwrap_or_default();
    let parts =
        given.settings.get(PARTS.0.name).filter(|it| !it.is_empty()).map(|it| flag("parts", it));
    let flags: String = factors.chain(conditions).chain(parts).collect();
    let line = format!(
        "stardisc design -n {} --goal {} --seed {}{time}{flags}",
        request.n,
        setup.goal(),
        request.seed
    );
    let area = el("textarea").attr("rows", 3).attr("value", line).flag("readonly", true);
    field("command", "The same on the command line").around(area)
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
