//! The paper's experiments: a sweep's settings, and its charts and table as they fill in.

mod boxes;
mod charts;
mod controls;
mod sheet;
mod study;
mod tables;
mod words;

use crate::job::{Experiment, Sweep};
use crate::web::platform::browser::download;
use crate::web::platform::fragment::Fragment;
use crate::web::platform::workers::cores;
use crate::web::runs::job::Job;
use crate::web::screens::Screen;
use crate::web::ui::dom::{Node, div, text};
use crate::web::ui::runtime::Part;
use crate::web::ui::widgets::{button, focus, progress, segmented};
use sheet::Sheet;
use study::Study;

pub(crate) struct Experiments {
    /// One for each experiment, so that its results are still there on coming back.
    sheets: Vec<Sheet>,
    shown: usize,
    /// It belongs to the sheet that is shown.
    job: Option<Job>,
}

impl Default for Experiments {
    fn default() -> Self {
        Self {
            sheets: Experiment::ALL.iter().copied().map(Sheet::new).collect(),
            shown: 0,
            job: None,
        }
    }
}

impl Part for Experiments {
    fn parts(&mut self) -> Vec<&mut dyn Part> {
        vec![self.sheet_mut()]
    }
}

impl Part for Sheet {}

impl Experiments {
    fn sheet(&self) -> &Sheet {
        &self.sheets[self.shown]
    }

    fn sheet_mut(&mut self) -> &mut Sheet {
        &mut self.sheets[self.shown]
    }

    fn show(&mut self, experiment: Experiment) {
        if experiment != self.sheet().experiment {
            self.shown =
                self.sheets.iter().position(|sheet| sheet.experiment == experiment).unwrap_or(0);
            self.job = None;
        }
    }

    fn start(&mut self) {
        let sheet = self.sheet_mut();
        if let Some(name) =
            Experiment::SETTINGS.into_iter().find(|name| sheet.fault(name).is_some())
        {
            return focus(name);
        }
        let Ok(study) = sheet.plan() else { return };
        let sweep = study.sweep.clone();
        (sheet.study, sheet.failure) = (Some(study), None);
        self.job = Some(Job::spawn(cores(), async move |crew, line| {
            let result = sweep
                .run(crew, &mut |row| {
                    line.report(|sheet: &mut Sheet| {
                        sheet.study.iter_mut().for_each(|it| it.rows.push(row.clone()))
                    });
                })
                .await;
            line.update(|this: &mut Self| {
                this.job = None;
                let sheet = this.sheet_mut();
                match (result, &mut sheet.study) {
                    (Ok(rows), Some(study)) => study.rows = rows,
                    (result, _) => sheet.failure = result.err(),
                }
            });
        }));
    }

    fn save(&mut self) {
        let sheet = self.sheet();
        if let Some(study) = &sheet.study {
            download(
                &format!("stardisc-{}.csv", sheet.experiment),
                "text/csv",
                Sweep::csv(&study.rows),
            );
        }
    }

    fn results(&self, study: &Study, has_begun: bool) -> Node {
        let (done, total) = (study.rows.len(), study.total);
        let (state, status) = match () {
            () if self.job.is_some() => ("running", format!("{done} of {total} runs done…")),
            () if !has_begun => {
                ("idle", format!("{total} runs. Press Run, and the chart fills in."))
            }
            () if done < total => ("done", format!("Stopped after {done} of {total} runs.")),
            () => ("done", format!("All {total} runs done.")),
        };
        let status = text("p", status).attr("id", "runs").attr("data-state", state).class("muted");
        let save = button("Download CSV").flag("disabled", done == 0).on_click(Self::save);
        div("card stack findings")
            .child(div("row").child(status).child(save))
            .child(
                div("bar")
                    .child(self.job.as_ref().map(|_| progress(Some(done as f64 / total as f64)))),
            )
            .child(div("panels").children(charts::panels(study)))
            .child(tables::table(study))
            .children(words::footnotes(study).map(|note| text("p", note).class("hint")))
    }
}

impl Screen for Experiments {
    fn title(&self) -> String {
        words::about(self.sheet().experiment).title.into()
    }

    fn open(&mut self, link: &Fragment) -> Result<(), String> {
        let experiment = link.parse("experiment");
        self.show(experiment.clone().ok().flatten().unwrap_or_default());
        if *link == self.fragment() {
            return Ok(());
        }
        self.job = None;
        let settings = self.sheet_mut().read(link);
        experiment.and(settings)
    }

    fn fragment(&self) -> Fragment {
        self.sheet().link()
    }

    fn view(&self) -> Node {
        let sheet = self.sheet();
        let tabs: Vec<_> = Experiment::ALL.iter().map(|&it| (it, words::about(it).tab)).collect();
        let plan = sheet.plan();
        let results = match (&sheet.study, &plan) {
            (Some(study), _) => self.results(study, true),
            (None, Ok(plan)) => self.results(plan, false),
            (None, Err(_)) => {
                div("card").child(text("p", "Mend the settings to see the chart.").class("muted"))
            }
        };
        let controls = controls::view(sheet, plan.err(), self.job.is_some());
        div("stack experiments")
            .child(segmented("Experiment", sheet.experiment, &tabs, Self::show))
            .child(div("split").child(controls).child(results))
    }
}
