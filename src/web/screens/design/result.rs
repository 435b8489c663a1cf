//! The right of a planning task: the picture, the downloads, and how even the runs are.

use super::inputs::Inputs;
use super::plan::Plan;
use super::planner::Planner;
use super::settings::{RUNS, Task};
use crate::factors;
use crate::job::Assess;
use crate::web::runs::longer;
use crate::web::runs::report::{Subject, THIS_SET};
use crate::web::runs::sets::panel;
use crate::web::ui::dom::{Node, div, el, text};
use crate::web::ui::format;
use crate::web::ui::plots::labels::Labels;
use crate::web::ui::plots::matrix;
use crate::web::ui::plots::scene::Scene;
use crate::web::ui::widgets::{Tone, checkbox, notice};

impl Planner {
    /// The picture with the figures beside it, the table, and the report.
    pub(super) fn result(&self) -> [Node; 3] {
        let (plan, draft) = (self.plan(), self.draft());
        let inputs = plan.map(|plan| &plan.inputs).or(draft.inputs.as_ref().ok());
        let picture = match (plan, inputs) {
            (Some(plan), _) => self.picture(plan),
            (None, Some(inputs)) => self.preview(inputs),
            (None, None) => div("picture absent")
                .child(text("p", "The picture follows once the factors are complete.")),
        };
        let subject = plan.map(|plan| {
            let levels = factors::levels(&plan.inputs.labels.factors);
            Subject::Points(Assess { levels, ..Assess::new(plan.outcome.points.clone()) })
        });
        let count = plan.map(|plan| plan.outcome.points.len()).or(self.form.get(RUNS));
        let warning =
            inputs.zip(count).and_then(|(inputs, count)| empty_box(&inputs.labels, count));
        let aside = div("stack aside");
        let aside = match (plan, &subject) {
            (Some(plan), Some(subject)) => aside
                .child(text("h2", title(plan)).attr("id", "plan-title"))
                .child(self.exports())
                .child(self.evenness(plan, subject)),
            _ => aside
                .child(text("h2", "No runs yet"))
                .child(text("p", self.prompt()).class("muted")),
        };
        let card = el("section").class("card plan results").attr("aria-label", "Result");
        let card =
            card.child(self.run.status(&self.form)).child(warning).child(picture).child(aside);
        let names = plan.iter().flat_map(|plan| plan.inputs.labels.factors.iter());
        let names: Vec<String> = names.map(|factor| factor.name().into()).collect();
        let sets = subject.map(|subject| (THIS_SET, subject));
        let is_changing = self.run.is_running() && !self.run.is_measuring_longer();
        [card, self.run_table(), self.reporter.view(sets.as_slice(), &names, is_changing)]
    }

    fn prompt(&self) -> &'static str {
        match self.task {
            _ if self.run.is_running() => "Working on a first result…",
            Task::New => {
                "Press Run. Each square will show the runs for one pair of factors, and the bars how often each value is used."
            }
            Task::Add => {
                "These are your runs so far. Check the factors’ bounds, widen any that you want to explore further, and press Run."
            }
            Task::Choose => {
                "These are all the candidates. Check which columns are factors, and press Run."
            }
        }
    }

    fn picture(&self, plan: &Plan) -> Node {
        let witness = self.shows_worst_box.then_some(&plan.outcome.measurement.witness);
        let points = match (&plan.inputs.runs, plan.chosen()) {
            (Some(runs), Some(_)) => runs.points(),
            _ => &plan.outcome.points,
        };
        let scene = self.viewer.stage(points, plan.chosen(), witness, &plan.inputs.labels);
        let value = format::measurement(&plan.outcome.measurement);
        div("picture").children(
            self.viewer.picture(&scene, &format!("{}. Star discrepancy {value}.", title(plan))),
        )
    }

    fn preview(&self, inputs: &Inputs) -> Node {
        let (Some(runs), Some(source)) = (&inputs.runs, &inputs.source) else {
            return div("picture unfilled").child(matrix::blank("points", &inputs.labels.factors));
        };
        let nouns = inputs.labels.nouns.map(|[_, earlier]| ["candidate", earlier]);
        let scene = self.viewer.stage(
            runs.points(),
            None,
            None,
            &Labels { nouns, ..inputs.labels.clone() },
        );
        div("picture").children(self.viewer.picture(&scene, &source.name))
    }

    fn evenness(&self, plan: &Plan, subject: &Subject) -> Node {
        let (outcome, is_running) = (&plan.outcome, self.run.is_running());
        let state = match outcome.stopped {
            _ if is_running => "so far · ",
            true => "stopped · ",
            false => "",
        };
        let factors = &plan.inputs.labels.factors;
        let floor = Some(factors::floor(factors)).filter(|&floor| floor > 0.0).map(|floor| {
            let floor = format::significant((floor * 1e3).floor() / 1e3, 3);
            format!(
                " Levels put a floor of {floor} under it, so the comparison uses the same levels."
            )
        });
        let meaning = format!(
            "How far the worst box is off its fair share; lower is better.{}",
            floor.unwrap_or_default()
        );
        let scene = Scene::new(&outcome.points, None, Some(&outcome.measurement.witness))
            .labelled(&Labels { factors: factors.clone(), ..Labels::default() });
        let show = checkbox("Show that box", self.shows_worst_box, |this: &mut Self, is_on| {
            this.shows_worst_box = is_on
        });
        let longer = (!is_running && longer::is_interval(outcome))
            .then(|| longer::button().on_click(Self::measure_longer));
        div("stack evenness")
            .child(
                div("")
                    .child(panel::title(Some(outcome), state))
                    .child(panel::number(Some(outcome), is_running))
                    .child(text("p", meaning).class("hint")),
            )
            .child(longer)
            .child(self.reporter.diagnosis(subject, is_running))
            .child(div("").child(panel::worst_box(&scene, outcome)).child(show))
    }
}

fn title(plan: &Plan) -> String {
    let count = |number: usize| format::count(number as u64);
    let runs =
        |number: usize| format!("{} run{}", count(number), if number == 1 { "" } else { "s" });
    let (all, rows) = (
        plan.outcome.points.len(),
        plan.inputs.runs.as_ref().map_or(0, |runs| runs.points().len()),
    );
    match plan.inputs.task {
        Task::New => runs(all),
        Task::Add => {
            format!("{} after your {}", runs(all - rows).replacen(' ', " new ", 1), count(rows))
        }
        Task::Choose => format!("{} of {} rows", count(all), count(rows)),
    }
}

fn empty_box(labels: &Labels, count: usize) -> Option<Node> {
    let warning = format::sentence(&labels.empty_box.as_ref()?.warning(&labels.factors, count));
    let words = format!("{warning} Narrow the bounds, spread by rank, or add candidates there.");
    Some(notice(Tone::Caution, &words).attr("id", "empty-box").attr("role", "status"))
}
