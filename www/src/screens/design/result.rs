//! The right of a planning task: the runs, their picture, and what can be said of them.

use std::rc::Rc;

use stardisc::Goal;
use stardisc::internal::{GoalExt, NoteExt, NoteKind, SetupExt};
use stardisc::plan::Note;

use super::inputs::Inputs;
use super::plan::Plan;
use super::planner::Planner;
use super::settings::{RUNS, Task, WIDER};
use super::{balance, export};
use crate::runs::form::Form;
use crate::runs::longer;
use crate::runs::report::{Subject, THIS_SET};
use crate::runs::sets::panel;
use crate::runs::settings::GOAL;
use crate::ui::dom::{Node, div, el, text};
use crate::ui::format;
use crate::ui::plots::highlight::Highlight;
use crate::ui::plots::viewer::Viewer;
use crate::ui::runtime::update_next;
use crate::ui::widgets::{Tone, button, disclosure, notice};

impl Planner {
    /// The card with the runs, and the one with the report's figures.
    pub(super) fn result(&self) -> [Node; 2] {
        let (plan, inputs, is_running) = (self.plan(), self.shown_inputs(), self.run.is_running());
        let title = self.title();
        let picture = self.picture(&title);
        let head = div("row head")
            .child(text("h2", &title).attr("id", "plan-title"))
            .child(plan.map(|plan| export::buttons(plan, is_running)));
        let subject = plan
            .filter(|it| !it.inputs.setup.is_too_large_to_judge())
            .map(|plan| Subject::Points(plan.inputs.setup.assess(&plan.outcome)));
        let written = plan.filter(|_| !is_running).and_then(|plan| plan.written().ok());
        let notes = written.map(|it| &it.notes[..]).or(inputs.as_ref().map(|it| it.setup.notes()));
        let (urgent, others): (Vec<_>, Vec<_>) =
            notes.unwrap_or_default().iter().partition(|note| note.act);
        let aside = match (plan, &subject) {
            (Some(plan), Some(subject)) => div("stack aside")
                .child(self.worst_box(plan))
                .child(self.reporter.diagnosis(subject, self.is_changing())),
            (Some(_), None) => div("stack aside").child(
                text("p", "Each part’s columns were checked against the table’s.").class("muted"),
            ),
            _ => div("stack aside").child(text("p", self.prompt()).class("muted")),
        };
        let others =
            others.into_iter().map(|note| text("p", format::sentence(&note.text)).class("hint"));
        let aside = aside
            .child(div("stack notes").children(others))
            .child(self.results(inputs.as_deref()))
            .child(
                plan.filter(|it| !it.inputs.setup.goal().behaviour().needs_table)
                    .map(|plan| self.in_the_cube(plan)),
            );
        let card = el("section").class("card plan results").attr("aria-label", "Result");
        let card = card
            .child(self.run.status(&self.form))
            .child(div("field").child(head).children(self.export.view("")))
            .child(div("stack warnings").children(urgent.into_iter().map(warning)))
            .child(self.estimates())
            .child(written.and_then(|it| balance::view(&it.balance)))
            .child(picture)
            .child(aside)
            .child(self.table.view(&self.form, self.task, plan.map(|plan| &**plan), is_running));
        let axes = inputs.iter().flat_map(|inputs| inputs.setup.axes());
        let names: Vec<String> = axes.map(|factor| factor.name().into()).collect();
        let sets = subject.map(|subject| (THIS_SET, subject));
        [card, self.reporter.view(sets.as_slice(), &names, self.is_changing())]
    }

    fn is_changing(&self) -> bool {
        self.run.is_running() && !self.run.is_measuring_longer()
    }

    fn title(&self) -> String {
        let counted = |count: usize, noun: &str| {
            format!("{} {noun}{}", format::count(count as u64), if count == 1 { "" } else { "s" })
        };
        let source = self.plan().map_or(self.source(), |plan| plan.inputs.given.source.clone());
        let rows = source.map_or(0, |source| source.sheet.len());
        let parts = self.plan().map_or(0, |plan| plan.inputs.setup.parts().len());
        let split = if parts > 1 { format!(" in {parts} parts") } else { String::new() };
        let whole = match (self.task, self.plan().map(|plan| plan.count())) {
            (Task::New, Some(count)) => counted(count, "run"),
            (Task::New, None) => self
                .form
                .get(RUNS)
                .map_or("Your plan".into(), |count| format!("Room for {}", counted(count, "run"))),
            (Task::Add, Some(count)) => {
                format!("{} after your {}", counted(count, "new run"), format::count(rows as u64))
            }
            (Task::Add, None) => format!("Your {} so far", counted(rows, "run")),
            (Task::Choose, Some(count)) => {
                format!("{} of {}", format::count(count as u64), counted(rows, "row"))
            }
            (Task::Choose, None) => counted(rows, "candidate"),
        };
        whole + &split
    }

    fn prompt(&self) -> &'static str {
        match self.task {
            _ if self.run.is_running() => "Working on a first result…",
            Task::New => {
                "Press Run, and the runs fill this picture. Whatever a rule forbids is shaded."
            }
            Task::Add => "Check the factors’ bounds, and press Run.",
            Task::Choose => "Check which columns are factors, and press Run.",
        }
    }

    /// The headline: where the runs are furthest from their share of the plan's own region.
    fn worst_box(&self, plan: &Rc<Plan>) -> Node {
        let block = div("worst-box").attr("id", "worst-box");
        let heading = |badge: Option<&str>| {
            div("title")
                .child(text("h3", "Least even part"))
                .child(badge.map(|it| text("span", it).class("badge")))
        };
        let muted = |words: &str| text("p", words).class("muted");
        let worst = match plan.worst_box.get() {
            _ if self.is_changing() => {
                return block
                    .child(heading(None))
                    .child(muted("The search is still improving these runs."));
            }
            None => {
                let block = block.child(heading(None)).child(muted("Looking for it…"));
                // Each change draws the page again, so asking twice would never end.
                if self.is_judging(plan) {
                    return block;
                }
                return block.after_layout(|_| update_next(Self::judge));
            }
            Some(Err(error)) => {
                return block
                    .child(heading(None))
                    .child(muted(&format::sentence(&error.to_string())));
            }
            Some(Ok(worst)) => worst,
        };
        let knowledge = worst.knowledge();
        let state = if plan.outcome.stopped { "stopped · " } else { "" };
        let sides: Vec<_> = worst.corner.iter().map(|&side| [0.0, side]).collect();
        let show = button("Show").class("quiet").attr("aria-label", "Show the least even part");
        let show =
            show.on_click(move |viewer: &mut Viewer| viewer.point_out(Highlight::of_box(&sides)));
        block
            .attr("data-value", worst.value)
            .child(heading(Some(&format!("{state}{knowledge}"))))
            // It opens on a factor's name, whose case is the user's.
            .child(text("p", format!("{}. ", worst.text)).child(show))
    }

    /// The controls for looking at a table's results.
    fn results(&self, inputs: Option<&Inputs>) -> Node {
        let is_narrowed = self.form.get(WIDER).is_some_and(|it| !it.is_empty());
        let widen = is_narrowed.then(|| button("Back to the wider bounds").on_click(Self::widen));
        let hint = (inputs.is_some() && self.viewer.takes_a_box()).then(|| {
            text("p", "Drag a box in the picture to set the bounds of the next runs.").class("hint")
        });
        div("field")
            .child(
                inputs
                    .and_then(|it| self.colours.menu(&self.form, it, self.plan().map(|it| &**it))),
            )
            .child(hint)
            .child(widen)
    }

    /// The runs as plain points, for those who know the star discrepancy.
    fn in_the_cube(&self, plan: &Rc<Plan>) -> Node {
        let (outcome, is_running) = (&plan.outcome, self.run.is_running());
        let meaning = match plan.inputs.setup.region().is_box() {
            true => {
                "Each factor is scaled from 0 to 1. Levels become single points, which raises this figure."
            }
            false => {
                "This figure and the workbench know no rules, mixtures or correlations. Moving runs there can break them."
            }
        };
        let longer = (!is_running && longer::is_interval(outcome))
            .then(|| longer::button().on_click(Self::measure_longer));
        let shown = Rc::clone(plan);
        let go_on = button("Go on in the workbench").flag("disabled", is_running);
        let figure = div("")
            .child(panel::title(Some(outcome), if is_running { "so far · " } else { "" }))
            .child(panel::number(Some(outcome), is_running))
            .child(text("p", meaning).class("hint"));
        div("stack in-the-cube")
            .child(
                disclosure("As points in the unit cube")
                    .child(div("stack").child(figure).child(longer)),
            )
            .child(
                go_on
                    .class("quiet")
                    .on_click(move |_: &mut Self| export::go_on_in_workbench(&shown)),
            )
    }
}

/// A note that the user should act on, with the means if the page has any.
fn warning(note: &Note) -> Node {
    let warning = notice(Tone::Caution, &format::sentence(&note.text)).attr("role", "status");
    match note.kind() {
        NoteKind::EmptyBox => warning.attr("id", "empty-box"),
        NoteKind::BetterGoal => {
            let represent = |form: &mut Form| form.edit(GOAL.0.name, Goal::Represent);
            warning.child(button("Stand for the table").on_click(represent))
        }
        NoteKind::Other => warning,
    }
}
