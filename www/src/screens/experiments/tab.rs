//! One experiment: its settings, its run and its results.

use stardisc::Error;
use stardisc::internal::SweepExt;
use stardisc::job::{Experiment, Sweep};

use super::headline::Headline;
use super::study::Study;
use super::{against_paper, charts, settings, tables, words};
use crate::platform::browser::download;
use crate::platform::workers::cores;
use crate::runs::Run;
use crate::runs::form::Form;
use crate::ui::dom::{Node, div, text};
use crate::ui::format;
use crate::ui::runtime::Part;

/// Each experiment has its own settings and its own run.
pub(super) struct Tab {
    pub(super) experiment: Experiment,
    pub(super) form: Form,
    pub(super) run: Run<Study>,
    pub(super) has_opened: bool,
}

impl Part for Tab {
    fn parts(&mut self) -> Vec<&mut dyn Part> {
        vec![&mut self.form, &mut self.run]
    }
}

impl Tab {
    /// A study of the form's settings with no rows yet, if each of them can be used.
    pub(super) fn plan(&self) -> Option<Result<Study, Error>> {
        settings::written(&self.form).map(Study::new)
    }

    /// An unfinished study goes on, if the settings are still its own.
    pub(super) fn start(&mut self) {
        let (true, Some(Ok(plan))) = (self.form.check(&[]), self.plan()) else { return };
        match self.run.result().filter(|study| self.run.is_for(&self.form) && !study.is_complete())
        {
            Some(_) if self.run.is_running() && !self.run.is_measuring_longer() => return,
            Some(_) => {}
            None => self.run.show(plan),
        }
        let Some(Study { sweep, numbers, total, .. }) = self.run.result().cloned() else { return };
        let mut done = numbers.len() as f64;
        self.run.start(cores(), async move |crew, line| {
            let mut report = |number, row: &_, set| {
                done += 1.0;
                line.report(|run: &mut Run<Study>| {
                    run.fraction = Some(done / total as f64);
                    run.amend(|study| study.add(number, row, set));
                });
            };
            sweep.resume(&numbers, crew, &mut report).await.map(drop)
        });
        self.run.fraction = Some(done / total as f64);
    }

    pub(super) fn measure_longer(&mut self) {
        let intervals = self.run.result().into_iter().flat_map(|study| &study.intervals);
        let sets = intervals.map(|(number, set)| (*number, (**set).clone())).collect();
        self.run.measure_longer(sets, Study::narrow);
    }

    pub(super) fn save(&mut self) {
        let name = format!("stardisc-{}.csv", self.experiment);
        self.run.result().inspect(|study| download(&name, "text/csv", Sweep::csv(&study.rows)));
    }

    pub(super) fn results(&self, plan: Option<&Study>) -> Node {
        let card = div("card stack findings results").child(self.run.status(&self.form));
        let result = self.run.result().filter(|it| self.run.is_running() || !it.rows.is_empty());
        let Some(study) = result.or(plan) else {
            return card.child(text("p", "Correct the settings to see the chart.").class("muted"));
        };
        let (done, total) = (study.rows.len(), study.total);
        let words = match result {
            None => format!("{total} runs. Press Run, and the chart fills in."),
            _ if self.run.is_running() => format!("{done} of {total} runs done…"),
            _ if done < total => format!("Stopped after {done} of {total} runs."),
            _ => format!("All {total} runs done."),
        };
        let measure_longer = (!study.intervals.is_empty()).then_some(Self::measure_longer as _);
        let headline =
            Headline { done: result.map(|_| done), total, words, measure_longer, save: Self::save };
        card.child(headline.view(&self.run, &self.form))
            .child(
                Sweep::answer(&study.rows)
                    .map(|it| text("p", format::sentence(&it)).attr("id", "fewest")),
            )
            .child(against_paper::reproduces(self.experiment))
            .child(div("panels").children(charts::panels(study)))
            .child(against_paper::differences(study))
            .child(tables::table(study))
            .children(words::footnotes(study).map(|note| text("p", note).class("hint")))
    }
}
