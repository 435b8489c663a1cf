//! Carrying out a [`plan::Request`](Request): its search, and then what can be said of the runs.

mod choice;
mod parts;
mod worst_box;

use self::choice::Choice;
pub(super) use self::parts::SplitTask;
pub(super) use self::worst_box::WorstBoxTask;
use super::assess::Assess;
use super::crew::{Crew, receive, send};
use super::design::Design;
use super::factor_design;
use super::measure::{self, Measure};
use super::outcome::{Outcome, Progress, Selection};
use super::select::Select;
use super::split::NO_LIMIT;
use crate::design::Goal;
use crate::error::Error;
use crate::plan::{self, Balance, EmptyBox, Factor, Note, Request, Setup, Task, WorstBox};
use crate::points::PointSet;
use crate::report::Report;
use crate::table::Sheet;

/// For the star discrepancy of rows that stand for a table, of which it says nothing.
const GLANCE_SECONDS: f64 = 0.2;

/// Runs in their own units, and what can be said of them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Plan {
    /// The new runs, the whole earlier table and then the new runs, or the chosen rows.
    pub table: Sheet,
    /// What the user should know.
    pub notes: Vec<Note>,
    /// The weaknesses and figures of the runs in their region. `None` if the job was stopped, and for a
    /// table of over 10,000 rows that is split whole.
    pub report: Option<Report>,
    /// Where they are least even. `None` if the job was stopped.
    pub worst_box: Option<WorstBox>,
    /// The runs that count, in the unit cube. For a choice its selection has the table's rows, and
    /// any runs that were done follow the chosen ones.
    pub outcome: Outcome,
    /// For rows that stand for a table: how they compare with it, and then how each part does.
    pub balance: Vec<Balance>,
    /// The goal that was searched for.
    pub goal: Goal,
    pub(crate) axes: Vec<Factor>,
    pub(crate) empty_box: Option<EmptyBox>,
    /// For a choice, the number of the table's rows.
    pub(crate) candidates: Option<usize>,
}

impl Request {
    /// Carries out the request. If it is stopped, it gives the best runs so far.
    ///
    /// # Errors
    /// As [`setup`](Self::setup) and [`Setup::search`].
    pub async fn run_on(
        &self,
        crew: &mut impl Crew,
        report: &mut dyn FnMut(Progress),
    ) -> Result<Plan, Error> {
        let setup = self.setup()?;
        let outcome = setup.search(crew, report).await?;
        setup.judged(outcome, true, crew).await
    }
}

impl Setup {
    /// Finds the runs, or measures the table's.
    ///
    /// # Errors
    /// As [`job::run`](super::run). Conditions that leave no room are an [`Error::Input`].
    pub async fn search(
        &self,
        crew: &mut impl Crew,
        report: &mut dyn FnMut(Progress),
    ) -> Result<Outcome, Error> {
        self.search_with(&|_| {}, crew, report).await
    }

    /// As [`search`](Self::search), where `adjust` may set the variant of a choice and its options.
    ///
    /// # Errors
    /// As [`search`](Self::search).
    pub async fn search_with(
        &self,
        adjust: &dyn Fn(&mut Select),
        crew: &mut impl Crew,
        report: &mut dyn FnMut(Progress),
    ) -> Result<Outcome, Error> {
        let outcome = self.whole(adjust, crew, report).await?;
        parts::in_parts(self, outcome, &self.parts, crew).await
    }

    /// The runs, before they are split.
    async fn whole(
        &self,
        adjust: &dyn Fn(&mut Select),
        crew: &mut impl Crew,
        report: &mut dyn FnMut(Progress),
    ) -> Result<Outcome, Error> {
        let Request { n, seed, time, steps, task, .. } = self.request;
        let time =
            time.map(|time| if self.parts.is_empty() { time } else { (1.0 - parts::SHARE) * time });
        let glance = |points| Measure { time: Some(GLANCE_SECONDS), seed, ..Measure::new(points) };
        match (task, self.points().cloned()) {
            (Task::Choose, Some(points)) if self.splits_its_table() => {
                let selection = Some(Selection::of_all(self.rows().into()));
                Ok(Outcome { selection, ..measure::run(&glance(points), crew, &mut |_| {}).await? })
            }
            (Task::Compare, _) => {
                measure::run(
                    &glance(self.done.clone().expect("there are rows to compare")),
                    crew,
                    report,
                )
                .await
            }
            (Task::Choose, Some(points)) => {
                let mut choice = Choice::new(self, points);
                choice.select.time = time;
                adjust(&mut choice.select);
                choice.run(crew, report).await
            }
            (Task::Measure, Some(points)) => {
                measure::run(&Measure { time, seed, ..Measure::new(points) }, crew, report).await
            }
            (_, fixed) => {
                let (goal, time) = (self.goal, time.unwrap_or(NO_LIMIT));
                let design =
                    Design { goal, seed, time, steps, fixed, ..Design::new(self.axes().len(), n) };
                factor_design::in_region(&self.region, &design, crew, report).await
            }
        }
    }

    /// The plan for a search's outcome, with its worst box, and with its report if that is wanted.
    ///
    /// # Errors
    /// [`Error::Input`] if it is not an outcome of this search, and [`Error::Worker`].
    pub async fn judged(
        &self,
        outcome: Outcome,
        with_report: bool,
        crew: &mut impl Crew,
    ) -> Result<Plan, Error> {
        let mut plan = self.plan(outcome)?;
        let judge = async {
            if self.is_too_large_to_judge() {
                return Ok(());
            }
            plan.worst_box = Some(self.worst_box(&plan.outcome, crew).await?);
            if with_report {
                plan.report = Some(self.assess(&plan.outcome).run(crew).await?);
            }
            Ok(())
        };
        match judge.await {
            Ok(()) | Err(Error::Stopped) => Ok(plan),
            Err(error) => Err(error),
        }
    }

    /// With the table and the notes alone, which take no lane.
    pub(crate) fn plan(&self, outcome: Outcome) -> Result<Plan, Error> {
        let chosen = outcome.selection.as_ref().map(|selection| &selection.indices[..]);
        Ok(Plan {
            table: self.table(&outcome.points, chosen)?,
            notes: self.notes_on(&outcome.points),
            balance: self.balance(chosen),
            report: None,
            worst_box: None,
            goal: self.goal,
            axes: self.axes().into(),
            empty_box: self.empty_box.clone(),
            candidates: chosen.and(self.request.table.as_ref().map(Sheet::len)),
            outcome,
        })
    }

    pub(crate) fn assess(&self, outcome: &Outcome) -> Assess {
        Assess {
            levels: plan::levels(self.axes()),
            goal: Some(self.goal),
            table: self.rows_aimed_at(),
            region: Some(self.region.clone()),
            is_choice: self.request.task == Task::Choose,
            parts: self.parts.clone(),
            ..Assess::new(outcome.points.clone())
        }
    }

    pub(crate) async fn worst_box(
        &self,
        outcome: &Outcome,
        crew: &mut impl Crew,
    ) -> Result<WorstBox, Error> {
        let (region, runs) = (self.region.clone(), outcome.points.clone());
        send(crew, 0, WorstBoxTask { region, runs, table: self.rows_aimed_at() });
        receive::<WorstBoxTask>(crew).await?.1
    }

    fn rows_aimed_at(&self) -> Option<PointSet> {
        let has_candidates = matches!(self.request.task, Task::Choose | Task::Compare);
        self.points().filter(|_| has_candidates && !self.goal.behaviour().aims_at_cube).cloned()
    }
}
