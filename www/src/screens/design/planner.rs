//! One planning task: its form, its work and its result.

use std::cell::RefCell;
use std::rc::Rc;

use stardisc::PointSet;
use stardisc::internal::{SetupExt, updated};
use stardisc::job::{self, Measure, Outcome, Request};
use stardisc::plan::{Runs, Space};

use super::colours::Colours;
use super::inputs::{Draft, Inputs};
use super::link;
use super::narrowing;
use super::plan::{Plan, Planned};
use super::run_table::RunTable;
use super::settings::{
    self, ASIDE, CONFIRMED, DONE, FACTORS, KEEP, ROLES, RUNS, Task, WHERE, WIDER,
};
use super::source::Source;
use super::typed::{self, Typed};
use crate::platform::fragment::Fragment;
use crate::platform::storage::Attachment;
use crate::runs::export::Export;
use crate::runs::form::Form;
use crate::runs::job::Job;
use crate::runs::report::Reporter;
use crate::runs::settings::SET;
use crate::runs::{self, Run};
use crate::ui::plots::highlight::Highlight;
use crate::ui::plots::viewer::Viewer;
use crate::ui::runtime::{Part, update_next};
use crate::ui::widgets;
use crate::ui::widgets::bring_into_view_next;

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
    pub(super) colours: Colours,
    /// What the picture was of when a box was dragged in it.
    dragged_in: Option<Rc<Inputs>>,
    /// Until Run is pressed, a field that is still empty is no fault.
    pub(super) has_tried: bool,
    /// The factors to the keystroke. The form has them as a link writes them.
    typed: Typed,
    /// Keeps the form's tables alive.
    tables: [Option<Attachment<Source>>; 2],
    /// With the settings that it is for.
    draft: RefCell<Option<(Fragment, Rc<Draft>)>>,
    /// The search for that plan's worst box.
    judging: Option<(Rc<Plan>, Job)>,
    has_opened: bool,
}

impl Part for Planner {
    fn parts(&mut self) -> Vec<&mut dyn Part> {
        let Self { form, run, viewer, reporter, table, export, colours, .. } = self;
        vec![form, run, viewer, reporter, table, export, colours]
    }

    fn name(&self) -> &str {
        self.task.record()
    }
}

impl Planner {
    pub(super) fn new(task: Task) -> Self {
        let (table, colours, typed, tables, draft, judging) = Default::default();
        let mut viewer = Viewer::default();
        if task == Task::Add {
            viewer.on_box =
                Some(|dragged| update_next(move |this: &mut Self| this.narrow(&dragged)));
        }
        Self {
            task,
            form: Form::new(task.fields()),
            run: Run::new(task.record()),
            viewer,
            reporter: Reporter::new(task.record()),
            table,
            export: Export::new(task.record()),
            colours,
            dragged_in: None,
            has_tried: false,
            typed,
            tables,
            draft,
            judging,
            has_opened: false,
        }
    }

    pub(super) fn plan(&self) -> Option<&Rc<Plan>> {
        self.run.result()?.0.as_ref()
    }

    pub(super) fn source(&self) -> Option<Attachment<Source>> {
        settings::table(&self.form, SET)
    }

    pub(super) fn typed(&self) -> Typed {
        let [factors, conditions] =
            [FACTORS.0, WHERE.0].map(|it| self.form.text(it.name).unwrap_or_default());
        let read = Typed::read(factors, conditions);
        let is_as_typed = self.typed.factor_lines() == factors;
        if is_as_typed { Typed { specs: self.typed.specs.clone(), ..read } } else { read }
    }

    /// The same, unless it is the example and was never used.
    pub(super) fn own_typed(&self) -> Typed {
        let is_own = self.plan().is_some() || !self.typed.specs.is_empty();
        if is_own { self.typed() } else { Typed::default() }
    }

    pub(super) fn edit(&mut self, change: impl FnOnce(&mut Typed)) {
        self.typed = self.typed();
        change(&mut self.typed);
        self.form.set(FACTORS.0.name, self.typed.factor_lines());
        self.form.set(WHERE.0.name, self.typed.condition_lines());
    }

    /// The factors are those of the table's own factor sheet, or the first of the `known` that suit it,
    /// or else a guess. Nothing else stays of the last table.
    pub(super) fn use_table(&mut self, source: Attachment<Source>, known: &[Typed]) {
        // Candidates must lie within their bounds, where earlier runs need not.
        let suits = |typed: &&Typed| match self.task {
            Task::Choose => {
                !typed.specs.is_empty() && Runs::new(&source.sheet, &typed.specs).is_ok()
            }
            _ => source.has_most_columns(&typed.specs),
        };
        let own = Space::of(&source.sheet);
        let typed = own
            .clone()
            .ok()
            .flatten()
            .map(Typed::from)
            .or_else(|| known.iter().find(suits).cloned());
        self.edit(|old| *old = typed.unwrap_or_else(|| Space::guess(&source.sheet).into()));
        for setting in [KEEP.0, ROLES.0, CONFIRMED.0, WIDER.0] {
            self.form.set(setting.name, "");
        }
        let rows = source.sheet.len();
        if self.task == Task::Choose && self.form.get(RUNS).is_some_and(|runs| runs >= rows) {
            self.form.set(RUNS.0.name, rows.div_ceil(2));
        }
        self.use_done(None);
        self.hold_table(source);
        (self.colours, self.dragged_in) = Default::default();
        own.err().inspect(|error| self.run.fail(error));
    }

    /// The same table, read in another way.
    pub(super) fn replace_table(&mut self, source: Source) {
        self.hold_table(Attachment::new(source));
    }

    fn hold_table(&mut self, source: Attachment<Source>) {
        self.form.set(SET.0.name, source.id());
        runs::keep(&format!("{}-table", self.task.record()), &source);
        self.hold_tables();
        self.clear();
    }

    /// Counts the table's runs as made, or with `None` no longer does.
    pub(super) fn use_done(&mut self, done: Option<Attachment<Source>>) {
        self.form.set(DONE.0.name, done.as_ref().map_or("", Attachment::id));
        runs::keep(&format!("{}-done", self.task.record()), &done);
        self.hold_tables();
    }

    fn hold_tables(&mut self) {
        self.tables = [SET, DONE].map(|setting| settings::table(&self.form, setting));
    }

    /// Takes a box in the picture as the bounds of the next runs.
    fn narrow(&mut self, dragged: &Highlight) {
        let Some(inputs) = self.shown_inputs() else { return };
        if self.form.get(WIDER).is_none_or(|it| it.is_empty()) {
            self.form.set(WIDER.0.name, self.typed().factor_lines());
        }
        self.edit(|typed| narrowing::narrow(&mut typed.specs, inputs.setup.axes(), dragged));
        self.dragged_in = Some(inputs);
        self.clear();
    }

    /// Goes back to the bounds before the first box.
    pub(super) fn widen(&mut self) {
        let wider = Typed::read(self.form.text(WIDER.0.name).unwrap_or_default(), "");
        self.edit(|typed| typed.specs = wider.specs);
        self.form.set(WIDER.0.name, "");
        self.dragged_in = None;
        self.clear();
    }

    /// What the picture is of. Bounds that leave nothing to show keep the picture that they were dragged in.
    pub(super) fn shown_inputs(&self) -> Option<Rc<Inputs>> {
        let planned = self.plan().map(|plan| Rc::clone(&plan.inputs));
        let (drafted, before) =
            (self.draft().inputs.as_ref().ok().cloned(), self.dragged_in.clone());
        planned.or(drafted.clone().filter(|it| it.setup.points().is_some())).or(before).or(drafted)
    }

    /// Puts the result aside for undoing.
    pub(super) fn clear(&mut self) {
        self.run.cancel();
        self.run.show(Planned(None));
        self.table = RunTable::default();
        self.export.clear();
    }

    pub(super) fn draft(&self) -> Rc<Draft> {
        let names = self.task.fields().into_iter().map(|field| field.name);
        let settings = names
            .filter(|&name| ASIDE.iter().all(|it| it.name != name))
            .fold(Fragment::default(), |all, name| {
                all.with(name, self.form.value(name).unwrap_or_default())
            });
        let mut draft = self.draft.borrow_mut();
        draft.take_if(|(old, _)| *old != settings);
        let made = || Rc::new(Draft::new(self.task, &self.form, settings.clone(), self.typed()));
        Rc::clone(&draft.get_or_insert_with(|| (settings.clone(), made())).1)
    }

    pub(super) fn start(&mut self) {
        if self.awaits_roles() {
            return widgets::focus(CONFIRMED.0.name);
        }
        self.form.set(CONFIRMED.0.name, 1);
        self.has_tried = true;
        let draft = self.draft();
        match &draft.inputs {
            Ok(inputs) if self.form.check(&[]) => self.work(Rc::clone(inputs), None),
            Ok(_) => {}
            Err(faults) => {
                let of_factor = |(at, fault): (usize, &Option<_>)| {
                    fault
                        .as_ref()
                        .map(|fault: &stardisc::internal::Fault| typed::field_id(at, fault.field))
                };
                let factor = faults.factors.iter().enumerate().find_map(of_factor);
                let condition = faults.conditions.first().map(|fault| typed::condition_id(fault.0));
                widgets::focus(&factor.or(condition).unwrap_or(RUNS.0.name.into()));
            }
        }
    }

    /// Searches for runs, or measures those that a link brought. The old result gives way with the
    /// first news, so work that fails at once costs none.
    fn work(&mut self, inputs: Rc<Inputs>, linked: Option<PointSet>) {
        (self.table, self.has_tried) = Default::default();
        self.export.clear();
        self.run.start(self.form.workers(), async move |crew, line| {
            let mut is_first = true;
            let mut put = |run: &mut Run<Planned>, outcome: Outcome| {
                let planned = Planned::new(Rc::clone(&inputs), outcome);
                if std::mem::take(&mut is_first) {
                    run.show(planned)
                } else {
                    run.amend(|old| *old = planned)
                }
            };
            let mut report = |news: job::Progress| {
                line.report(|run: &mut Run<Planned>| {
                    run.fraction = news.fraction.or(run.fraction);
                    // Stopped is what it is, if a reload comes before its end.
                    put(run, updated!(Outcome { stopped: true, ..news.best.clone() }));
                });
            };
            let outcome = match linked {
                Some(points) => {
                    let measure = updated!(Measure {
                        time: Some(SECONDS_TO_MEASURE),
                        ..Measure::new(points)
                    });
                    job::run(&Request::Measure(measure), crew, &mut report).await?
                }
                None => inputs.setup.search(crew, &mut report).await?,
            };
            line.update(|run| put(run, outcome));
            Ok(())
        });
    }

    pub(super) fn is_judging(&self, plan: &Rc<Plan>) -> bool {
        self.judging.as_ref().is_some_and(|(old, _)| Rc::ptr_eq(old, plan))
    }

    /// Starts the search for the worst box of the plan on show, unless that is under way.
    pub(super) fn judge(&mut self) {
        let Some(plan) = self.plan().cloned().filter(|plan| !self.is_judging(plan)) else { return };
        let judged = Rc::clone(&plan);
        let job = Job::spawn_for(self.task.record(), 1, async move |crew, line| {
            let worst_box = judged.inputs.setup.worst_box(&judged.outcome, crew).await;
            line.update(|_: &mut Self| drop(judged.worst_box.set(worst_box)));
        });
        self.judging = Some((plan, job));
    }

    pub(super) fn measure_longer(&mut self) {
        let sets = self.plan().map(|plan| (0, plan.outcome.clone())).into_iter().collect();
        self.run.measure_longer(sets, |planned, _, outcome| {
            if let Some(plan) = &planned.0 {
                *planned = Planned::new(Rc::clone(&plan.inputs), outcome);
            }
        });
    }

    pub(super) fn open_once(&mut self) {
        if !std::mem::replace(&mut self.has_opened, true) {
            if self.run.restore(&mut self.form, true) {
                self.form.set(CONFIRMED.0.name, 1);
            }
            self.hold_tables();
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
        self.hold_tables();
        for (table, name) in self.tables.iter().zip([SET.0.name, DONE.0.name]) {
            if table.is_none() && link.get(name).is_some() {
                self.form.set(name, "");
                damage = Err(
                    "its table was opened in another browser, so drop the file in again".into()
                );
            }
        }
        // A table that comes later takes the link's factors.
        self.typed =
            if link.get(FACTORS.0.name).is_some() { self.typed() } else { Typed::default() };
        let inputs = self.draft().inputs.as_ref().ok().filter(|_| self.task == Task::New).cloned();
        let points = link::points(link, inputs.as_ref().map(|it| it.setup.axes().len()));
        match (&points, inputs) {
            (Ok(Some(points)), Some(inputs)) => {
                self.clear();
                self.work(inputs, Some(points.clone()));
            }
            _ if link.get("run").is_some() => {
                self.start();
                bring_into_view_next(".results");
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
