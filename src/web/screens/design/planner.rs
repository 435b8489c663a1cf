//! One planning task: its form, its work and its result.

use std::cell::RefCell;
use std::rc::Rc;

use super::export::Export;
use super::inputs::{Draft, Inputs};
use super::link;
use super::plan::{Plan, Planned};
use super::run_table::RunTable;
use super::settings::{self, FACTORS, KEEP, RUNS, Task, read_factors, write_factors};
use super::source::Source;
use crate::job::{self, FactorDesign, Measure, Outcome, Request, Select};
use crate::plan::Spec;
use crate::web::platform::fragment::Fragment;
use crate::web::platform::storage::Attachment;
use crate::web::runs::form::Form;
use crate::web::runs::report::Reporter;
use crate::web::runs::settings::{GOAL, SEED, SET, TIME};
use crate::web::runs::{self, Run};
use crate::web::ui::plots::viewer::Viewer;
use crate::web::ui::runtime::Part;
use crate::web::ui::widgets;

/// Runs from a link are shown with an interval if they take longer than this to measure.
const SECONDS_TO_MEASURE: f64 = 10.0;

pub(super) struct Planner {
    pub(super) task: Task,
    pub(super) form: Form,
    pub(super) run: Run<Planned>,
    pub(super) viewer: Viewer,
    pub(super) reporter: Reporter,
    pub(super) table: RunTable,
    pub(super) export: Export,
    pub(super) shows_worst_box: bool,
    /// Until Run is pressed, a field that is still empty is no fault.
    pub(super) has_tried: bool,
    /// The factors to the keystroke. The form has them as a link writes them.
    typed: Vec<Spec>,
    /// Keeps the form's table alive.
    source: Option<Attachment<Source>>,
    /// With the settings that it is for.
    draft: RefCell<Option<(Fragment, Rc<Draft>)>>,
    has_opened: bool,
}

impl Part for Planner {
    fn parts(&mut self) -> Vec<&mut dyn Part> {
        vec![&mut self.form, &mut self.run, &mut self.viewer, &mut self.reporter, &mut self.table]
    }

    fn name(&self) -> &str {
        self.task.record()
    }
}

impl Planner {
    pub(super) fn new(task: Task) -> Self {
        let (viewer, table, export, typed, source, draft) = Default::default();
        Self {
            task,
            form: Form::new(task.fields()),
            run: Run::new(task.record()),
            viewer,
            reporter: Reporter::new(task.record()),
            table,
            export,
            shows_worst_box: false,
            has_tried: false,
            typed,
            source,
            draft,
            has_opened: false,
        }
    }

    pub(super) fn plan(&self) -> Option<&Plan> {
        self.run.result()?.0.as_ref()
    }

    pub(super) fn source(&self) -> Option<Attachment<Source>> {
        settings::source(&self.form)
    }

    pub(super) fn specs(&self) -> Vec<Spec> {
        let text = self.form.text(FACTORS.0.name).unwrap_or_default();
        if write_factors(&self.typed) == text { self.typed.clone() } else { read_factors(text) }
    }

    /// The factors, unless they are the example's and were never used.
    pub(super) fn own_specs(&self) -> Vec<Spec> {
        let is_own = self.plan().is_some() || !self.typed.is_empty();
        if is_own { self.specs() } else { Vec::new() }
    }

    pub(super) fn edit_factors(&mut self, change: impl FnOnce(&mut Vec<Spec>)) {
        self.typed = self.specs();
        change(&mut self.typed);
        self.form.set(FACTORS.0.name, write_factors(&self.typed));
    }

    /// Takes the first of the `known` lists of factors whose columns the table has, or else guesses.
    pub(super) fn use_table(&mut self, source: Attachment<Source>, known: &[Vec<Spec>]) {
        let fitting = known.iter().find(|specs| source.has_columns(specs)).cloned();
        let specs = fitting.unwrap_or_else(|| source.likely_factors(self.task));
        self.edit_factors(|typed| *typed = specs);
        self.form.set(SET.0.name, source.id());
        self.form.set(KEEP.0.name, "");
        if self.task == Task::Choose
            && self.form.get(RUNS).is_some_and(|runs| runs >= source.sheet.len())
        {
            self.form.set(RUNS.0.name, source.sheet.len().div_ceil(2));
        }
        runs::keep(&format!("{}-table", self.task.record()), &source);
        self.source = Some(source);
        self.clear();
    }

    /// Puts the result aside for undoing.
    fn clear(&mut self) {
        self.run.cancel();
        self.run.show(Planned(None));
        self.table = RunTable::default();
    }

    /// Those that have a bearing on the result.
    fn settings(&self) -> Fragment {
        let names =
            [SET.0, FACTORS.0, RUNS.0, KEEP.0, GOAL.0, TIME.0, SEED.0].map(|field| field.name);
        let own = names.into_iter().filter(|name| self.form.text(name).is_some());
        own.fold(Fragment::default(), |all, name| {
            all.with(name, self.form.value(name).unwrap_or_default())
        })
    }

    pub(super) fn draft(&self) -> Rc<Draft> {
        let (settings, mut draft) = (self.settings(), self.draft.borrow_mut());
        draft.take_if(|(old, _)| *old != settings);
        let made = || (settings, Rc::new(Draft::new(self.task, &self.form, self.specs())));
        Rc::clone(&draft.get_or_insert_with(made).1)
    }

    pub(super) fn start(&mut self) {
        self.has_tried = true;
        let draft = self.draft();
        let Ok(inputs) = &draft.inputs else {
            let first = (0..self.specs().len()).find_map(|at| Some((at, draft.fault(at)?.field)));
            return first
                .map_or((), |(at, field)| widgets::focus(&super::factor_table::id(at, field)));
        };
        let form = &self.form;
        let (true, Some(count), Some(time)) = (form.check(&[]), form.get(RUNS), form.get(TIME))
        else {
            return;
        };
        let (goal, seed) = (form.get(GOAL).unwrap_or_default(), form.seed());
        let points = inputs.runs.as_ref().map(|runs| runs.points().clone());
        let request = match points {
            Some(points) if self.task == Task::Choose => {
                let keep = inputs.labels.earlier.to_vec();
                Request::Select(Select {
                    goal,
                    seed,
                    keep,
                    time: Some(time),
                    ..Select::new(points, count)
                })
            }
            fixed => {
                let mut request = FactorDesign::new(inputs.labels.factors.to_vec(), count);
                request.design = job::Design { goal, seed, time, fixed, ..request.design };
                Request::FactorDesign(request)
            }
        };
        self.work(request, self.settings(), Rc::clone(inputs));
    }

    /// The old result gives way with the first news, so work that fails at once costs none.
    fn work(&mut self, request: Request, settings: Fragment, inputs: Rc<Inputs>) {
        (self.export, self.table, self.has_tried) = Default::default();
        self.run.start(self.form.workers(), async move |crew, line| {
            let mut is_first = true;
            let mut put = |run: &mut Run<Planned>, outcome: Outcome| {
                let planned =
                    Planned(Some(Plan::new(settings.clone(), Rc::clone(&inputs), outcome)));
                if std::mem::take(&mut is_first) {
                    run.show(planned)
                } else {
                    run.amend(|old| *old = planned)
                }
            };
            let outcome = job::run(&request, crew, &mut |news| {
                line.report(|run: &mut Run<Planned>| {
                    run.fraction = news.fraction.or(run.fraction);
                    // Stopped is what it is, if a reload comes before its end.
                    put(run, Outcome { stopped: true, ..news.best.clone() });
                });
            })
            .await?;
            line.update(|run| put(run, outcome));
            Ok(())
        });
    }

    pub(super) fn measure_longer(&mut self) {
        let sets = self.plan().map(|plan| (0, plan.outcome.clone())).into_iter().collect();
        self.run.measure_longer(sets, |planned, _, outcome| {
            if let Some(plan) = &mut planned.0 {
                plan.outcome = outcome;
            }
        });
    }

    pub(super) fn open_once(&mut self) {
        if !std::mem::replace(&mut self.has_opened, true) {
            self.run.restore(&mut self.form, true);
            self.source = self.source();
        }
    }

    pub(super) fn open(&mut self, link: &Fragment) -> Result<(), String> {
        let is_bare = link.clone().without("view").without("task").is_empty();
        if is_bare
            || (self.has_opened && *link == self.write(Fragment::default().with("view", "design")))
        {
            self.open_once();
            return Ok(());
        }
        self.has_opened = true;
        let mut damage = self.form.read(link, &link::EXTRAS);
        self.source = self.source();
        if self.source.is_none() && link.get(SET.0.name).is_some() {
            self.form.set(SET.0.name, "");
            damage =
                Err("its table was opened in another browser, so drop the file in again".into());
        }
        // A table that comes later takes the link's factors.
        self.typed = if link.get(FACTORS.0.name).is_some() { self.specs() } else { Vec::new() };
        let points = link::points(link, self.specs().len());
        match (&points, &self.draft().inputs) {
            (Ok(Some(points)), Ok(inputs)) if self.task == Task::New => {
                let measure =
                    Measure { time: Some(SECONDS_TO_MEASURE), ..Measure::new(points.clone()) };
                self.clear();
                self.work(Request::Measure(measure), self.settings(), Rc::clone(inputs));
            }
            _ if self.run.restore(&mut self.form, false)
                || self.run.is_for(&self.form) && self.plan().is_some() => {}
            _ => self.clear(),
        }
        damage.and(points.map(drop))
    }

    pub(super) fn write(&self, link: Fragment) -> Fragment {
        if self.has_opened { self.form.write(link) } else { link }
    }
}
