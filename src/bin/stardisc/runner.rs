//! Running a job with a progress bar, and writing its result.

use stardisc::internal::GoalExt;
use stardisc::io::Units;
use stardisc::job::{self, Assess, Outcome, Plan, Progress, Request, Select, Threads};
use stardisc::json::Json;
use stardisc::plan::{EmptyBox, Setup};
use stardisc::table::Sheet;
use stardisc::{Error, PointSet, Report};

use crate::console::{note, say, warn};
use crate::failure::Failure;
use crate::flags::Common;
use crate::output::{Output, json_line};
use crate::progress::Bar;
use crate::prove::StateFile;
use crate::{criteria, signals, summary};

/// The most `n² d` for which L2-star takes no noticeable time.
const QUICK_L2_STAR: f64 = 5e7;

/// How a set in the unit cube is written.
#[derive(Default)]
pub struct Layout {
    /// Those of `--rescale`.
    pub units: Option<Units>,
    /// The table whose rows are chosen, if they are wanted whole.
    pub rows: Option<Sheet>,
    pub empty_box: Option<EmptyBox>,
}

pub struct Runner<'a> {
    common: &'a Common,
    output: &'a Output,
    crew: Threads,
    pub state: StateFile,
}

pub fn warn_of_time(warning: Option<String>) {
    if let Some(warning) = warning {
        warn(format!("{warning} (set --time, or press Ctrl-C for the best so far)"));
    }
}

impl<'a> Runner<'a> {
    /// From here on, Ctrl-C gives the best so far.
    pub fn new(common: &'a Common, output: &'a Output) -> Result<Self, Failure> {
        Ok(Self {
            common,
            output,
            crew: signals::stoppable_threads(common.threads)?,
            state: StateFile::default(),
        })
    }

    pub fn run(&mut self, request: &Request) -> Result<Outcome, Failure> {
        self.with_bar(true, async |crew, show| job::run(request, crew, show).await)
    }

    pub fn search(
        &mut self,
        setup: &Setup,
        adjust: &dyn Fn(&mut Select),
    ) -> Result<Outcome, Failure> {
        let shows_value = setup.goal().behaviour().minimises_discrepancy;
        self.with_bar(shows_value, async |crew, show| setup.search_with(adjust, crew, show).await)
    }

    fn with_bar(
        &mut self,
        shows_value: bool,
        work: impl AsyncFnOnce(&mut Threads, &mut dyn FnMut(Progress)) -> Result<Outcome, Error>,
    ) -> Result<Outcome, Failure> {
        let (bar, state) = (Bar::new(), &mut self.state);
        let outcome = pollster::block_on(work(&mut self.crew, &mut |progress| {
            signals::note_result();
            state.save_now_and_then(progress.best);
            bar.show(progress.fraction, || match progress.best.proof {
                Some(proof) => proof.to_string(),
                None if shows_value => summary::discrepancy(&progress.best.measurement),
                None => "improving the runs".into(),
            });
        }))?;
        drop(bar);
        state.save(&outcome);
        state.advice(&outcome).into_iter().for_each(note);
        Ok(outcome)
    }

    /// Runs a job on points in the unit cube, and writes its result.
    pub fn write_set(mut self, request: &Request, layout: &Layout) -> Result<(), Failure> {
        let outcome = self.run(request)?;
        let (l2_star, is_measure) =
            (self.l2_star(&outcome.points), matches!(request, Request::Measure(_)));
        let mut assess = Assess::new(outcome.points.clone());
        match request {
            Request::Design(design) => assess.goal = Some(design.goal),
            Request::Select(select) => {
                assess.goal = Some(select.goal);
                assess.table =
                    (!select.goal.behaviour().aims_at_cube).then(|| select.points.clone());
            }
            _ => {}
        }
        let report = if self.common.report { self.assess(&assess)? } else { None };
        let chosen = outcome.selection.as_ref().zip(layout.rows.as_ref());
        let table = chosen.map(|(selection, rows)| rows.with_rows(&selection.indices));
        if self.output.is_json() {
            let mut json = table.iter().fold(Json::from(&outcome), Json::with_table);
            (json.l2_star, json.report, json.empty_box) =
                (l2_star, report.as_ref().map(Into::into), layout.empty_box.as_ref());
            if let Request::Select(select) = request {
                json.n = select.points.len();
            }
            return self.output.write_text(json_line(&if is_measure {
                json.without_points()
            } else {
                json
            }));
        }
        let mut words = summary::of_set(request, &outcome, l2_star);
        words.extend(report.map(|report| {
            format!("\n\n{}\n\n{}", criteria::table(&report), criteria::diagnosis(&report))
        }));
        if is_measure {
            return self.output.write_text(words + "\n");
        }
        say(&words);
        match (table, &layout.units) {
            (Some(table), _) => self.output.write_table(&table),
            (None, Some(units)) => self.output.write_csv(&units.csv(&outcome.points)),
            (None, None) => self.output.write_points(&outcome.points),
        }
    }

    /// The plan for an outcome. Its notes are said.
    pub fn plan(
        &mut self,
        setup: &Setup,
        outcome: Outcome,
        always_reports: bool,
    ) -> Result<Plan, Failure> {
        let with_report = always_reports || self.common.report;
        let plan = pollster::block_on(setup.judged(outcome, with_report, &mut self.crew))?;
        summary::say_notes(&plan.notes[setup.notes().len()..]);
        if self.common.report && plan.report.is_none() {
            note("stopped, so there is no report");
        }
        Ok(plan)
    }

    /// Writes a plan's table, or for `measure` only what is said of it. `opening` says what was done.
    pub fn write_plan(
        mut self,
        plan: &Plan,
        opening: &str,
        is_measure: bool,
    ) -> Result<(), Failure> {
        if self.output.is_json() {
            let mut json = Json::from(plan);
            json.l2_star = self.l2_star(&plan.outcome.points);
            return self.output.write_text(json_line(&if is_measure {
                json.without_points()
            } else {
                json
            }));
        }
        let words = summary::of_plan(opening, plan, self.common.report);
        if is_measure {
            return self.output.write_text(words + "\n");
        }
        say(&words);
        self.output.write_table(&plan.table)
    }

    pub fn l2_star(&mut self, points: &PointSet) -> Option<f64> {
        if (points.len() as f64).powi(2) * (points.dimension() as f64) <= QUICK_L2_STAR {
            return Some(stardisc::l2_star(points));
        }
        self.common
            .l2_star
            .then(|| pollster::block_on(job::l2_star(points, &mut self.crew)).ok())
            .flatten()
    }

    /// `None` if the user stops it, which must not cost them the result.
    fn assess(&mut self, request: &Assess) -> Result<Option<Report>, Failure> {
        if let Some(warning) = request.warning() {
            warn(format!("{warning} (press Ctrl-C for the result without it)"));
        }
        match pollster::block_on(request.run(&mut self.crew)) {
            Err(Error::Stopped) => {
                note("stopped, so there is no report");
                Ok(None)
            }
            result => Ok(Some(result?)),
        }
    }
}
