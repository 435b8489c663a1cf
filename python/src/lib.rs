//! The extension module under the Python package in python/stardisc/. Results cross as the command line's JSON.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use numpy::{PyArray1, PyReadonlyArray1, PyReadonlyArray2, PyUntypedArrayMethods};
use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use serde::Serialize;
use stardisc::internal::{CellExt, FactorDesignExt, Field, SpaceExt, SpecExt, updated};
use stardisc::job::{self, Assess, Design, FactorDesign, Measure, Progress, Select, Threads};
use stardisc::json::{Json, ReportJson};
use stardisc::plan::{Condition, Factor, Request, Space, Spec};
use stardisc::table::{Cell, Sheet};
use stardisc::{Error, Goal, Guarantee, PointSet};

/// How often a call looks for Ctrl-C, and shows its progress.
const POLL: Duration = Duration::from_millis(50);

fn raised(error: Error) -> PyErr {
    match error {
        Error::Input(cause) => PyValueError::new_err(cause),
        other => PyRuntimeError::new_err(other.to_string()),
    }
}

/// What every call takes. Python has checked its types.
#[derive(FromPyObject)]
struct Effort {
    time: Option<f64>,
    steps: Option<u64>,
    seed: u64,
    threads: Option<usize>,
    /// Is called with the share that is done, or `None`.
    progress: Py<PyAny>,
}

impl Effort {
    /// Runs the work on other threads, so that this one is free for Python and its signals.
    fn run<T: Send + 'static>(
        &self,
        py: Python,
        work: impl AsyncFnOnce(&mut Threads, &mut dyn FnMut(Progress)) -> Result<T, Error>
        + Send
        + 'static,
    ) -> PyResult<T> {
        let (stop, fraction) = (Arc::<AtomicBool>::default(), Arc::<Mutex<Option<f64>>>::default());
        let (mut crew, shared, (sender, mut receiver)) =
            (Threads::new(self.threads, Arc::clone(&stop)), Arc::clone(&fraction), channel());
        thread::Builder::new().spawn(move || {
            let mut note =
                |news: Progress| shared.lock().into_iter().for_each(|mut it| *it = news.fraction);
            // Nobody listens after Ctrl-C.
            drop(sender.send(pollster::block_on(work(&mut crew, &mut note))));
        })?;
        loop {
            let receiver = &mut receiver;
            match py.detach(move || receiver.recv_timeout(POLL)) {
                Ok(result) => return result.map_err(raised),
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(raised(Error::Worker("a thread panicked".into())));
                }
                Err(RecvTimeoutError::Timeout) => {}
            }
            let done = fraction.lock().ok().and_then(|it| *it);
            let listened = py.check_signals().and_then(|()| self.progress.call1(py, (done,)));
            listened.inspect_err(|_| stop.store(true, Ordering::Relaxed))?;
        }
    }

    /// The result without its points, and then their coordinates.
    fn outcome<'py>(&self, py: Python<'py>, request: job::Request) -> PyResult<Found<'py>> {
        let outcome = self.run(py, async move |crew, note| job::run(&request, crew, note).await)?;
        Ok((
            text(&Json::from(&outcome).without_points()),
            PyArray1::from_slice(py, outcome.points.coords()),
        ))
    }

    fn limit(&self, design: Design) -> Design {
        updated!(Design {
            time: self.time.unwrap_or(f64::MAX),
            steps: self.steps,
            seed: self.seed,
            ..design
        })
    }
}

type Found<'py> = (String, Bound<'py, PyArray1<f64>>);

fn text(json: &impl Serialize) -> String {
    serde_json::to_string(json).expect("results have no keys but strings")
}

fn points(array: &PyReadonlyArray2<f64>) -> PyResult<PointSet> {
    PointSet::new(array.shape()[1], array.as_array().iter().copied().collect()).map_err(raised)
}

#[pyfunction]
fn measure<'py>(
    x: PyReadonlyArray2<'py, f64>,
    prove: Option<f64>,
    effort: Effort,
) -> PyResult<Found<'py>> {
    let request = updated!(Measure {
        time: effort.time,
        seed: effort.seed,
        prove,
        ..Measure::new(points(&x)?)
    });
    effort.outcome(x.py(), job::Request::Measure(request))
}

/// Also gives any advice on the goal.
#[pyfunction]
fn select<'py>(
    x: PyReadonlyArray2<'py, f64>,
    k: usize,
    goal: &str,
    effort: Effort,
) -> PyResult<(Found<'py>, Option<String>)> {
    let Effort { time, steps, seed, .. } = effort;
    let request = updated!(Select {
        goal: goal.parse().map_err(raised)?,
        time,
        steps,
        seed,
        ..Select::new(points(&x)?, k)
    });
    let advice = request.advice();
    Ok((effort.outcome(x.py(), job::Request::Select(request))?, advice))
}

#[pyfunction]
fn design<'py>(
    py: Python<'py>,
    d: usize,
    n: usize,
    goal: &str,
    effort: Effort,
) -> PyResult<Found<'py>> {
    effort.outcome(
        py,
        job::Request::Design(
            effort.limit(updated!(Design {
                goal: goal.parse().map_err(raised)?,
                ..Design::new(d, n)
            })),
        ),
    )
}

/// The earlier points, of which there may be none, and then `n` balanced ones.
#[pyfunction]
fn append<'py>(
    earlier: PyReadonlyArray2<'py, f64>,
    n: usize,
    effort: Effort,
) -> PyResult<Found<'py>> {
    let fixed = (!earlier.is_empty()).then(|| points(&earlier)).transpose()?;
    let design = effort.limit(updated!(Design {
        goal: Goal::Balanced,
        fixed,
        ..Design::new(earlier.shape()[1], n)
    }));
    effort.outcome(
        earlier.py(),
        job::Request::FactorDesign(FactorDesign::in_cube(&design).map_err(raised)?),
    )
}

#[pyfunction]
fn report(x: PyReadonlyArray2<f64>, effort: Effort) -> PyResult<String> {
    let request = Assess::new(points(&x)?);
    let report = effort.run(x.py(), async move |crew, _| request.run(crew).await)?;
    Ok(text(&ReportJson::from(&report)))
}

#[pyfunction]
fn guarantee(py: Python, d: usize, n: Option<usize>, level: f64) -> PyResult<String> {
    let found = py
        .detach(|| n.map_or_else(|| Guarantee::fewest(d, level), |n| Guarantee::new(d, n, level)));
    found.map(|it| text(&it)).map_err(raised)
}

/// What follows a factor's `=` on the command line, or its categories.
#[derive(FromPyObject)]
enum Values {
    Notation(String),
    Categories(Vec<String>),
}

#[derive(FromPyObject)]
enum Column<'py> {
    Numbers(PyReadonlyArray1<'py, f64>),
    Texts(Vec<String>),
}

type Table<'py> = Vec<(String, Column<'py>)>;

/// A request for a plan. A table makes it one for more runs, unless it `chooses`.
#[derive(FromPyObject)]
struct Planning<'py> {
    factors: Vec<(String, Values)>,
    rules: Vec<String>,
    mixtures: Vec<String>,
    correlations: Vec<String>,
    n: usize,
    goal: Option<String>,
    parts: Option<String>,
    table: Option<Table<'py>>,
    chooses: bool,
    keep: Vec<usize>,
    done: Option<Table<'py>>,
}

/// A frame holds a factor in percent as fractions, unless its numbers are too large for that.
fn sheet(table: Table, space: &Space) -> Result<Sheet, Error> {
    let specs = space.clone().completed().factors;
    Sheet::from_columns(table.into_iter().map(|(name, column)| {
        let cells = match column {
            Column::Numbers(numbers) => {
                let numbers = numbers.as_array();
                let is_percent = specs.iter().any(|it| it.name() == name && it.is_percent())
                    && !numbers.iter().any(|x| x.abs() > 1.0);
                numbers
                    .iter()
                    .map(|&x| if is_percent { Cell::percent(x) } else { x.into() })
                    .collect()
            }
            Column::Texts(texts) => texts.iter().map(|text| Cell::label(text)).collect(),
        };
        (name, cells)
    }))
}

impl Planning<'_> {
    fn request(self) -> Result<Request, Error> {
        let spec = |(name, values): (String, Values)| match values {
            Values::Categories(labels) => Factor::categories(&name, labels).map(Spec::from),
            // Any name will do in Python, also one that the notation would misread.
            Values::Notation(text) => match format!("x={text}").parse::<Spec>() {
                Ok(mut spec) => {
                    spec.set(Field::Name, name);
                    Ok(spec)
                }
                Err(error) => Err(Error::Input(format!("the factor {name:?}: {error}"))),
            },
        };
        let mut space =
            Space::new(self.factors.into_iter().map(spec).collect::<Result<Vec<_>, _>>()?);
        let mixtures = self.mixtures.iter().map(|text| Condition::parse_mixture(text));
        let correlations = self.correlations.iter().map(|text| Condition::parse_correlation(text));
        let rules = self.rules.iter().map(|text| Ok(Condition::rule(text)));
        space.conditions = mixtures.chain(correlations).chain(rules).collect::<Result<_, _>>()?;
        let [table, done] =
            [self.table, self.done].map(|it| it.map(|table| sheet(table, &space)).transpose());
        let request = match table? {
            None => Request::new(space, self.n),
            Some(table) if self.chooses => Request::choose(table, space, self.n),
            Some(table) => Request::extend(table, space, self.n),
        };
        let (goal, done) = (self.goal.map(|goal| goal.parse()).transpose()?, done?);
        let parts = self.parts.map(|parts| parts.parse()).transpose()?;
        Ok(updated!(Request { goal, done, parts, keep: self.keep, ..request }))
    }
}

/// The name of a column, and each new cell's text and number.
type NewCells = (String, Vec<(String, Option<f64>)>);

/// Gives the JSON without the table, the notes to act on, and the table's last `n` rows.
#[pyfunction]
fn plan(
    py: Python,
    planning: Planning,
    effort: Effort,
) -> PyResult<(String, Vec<String>, Vec<NewCells>)> {
    let (n, Effort { time, steps, seed, .. }) = (planning.n, &effort);
    let request = updated!(Request {
        time: *time,
        steps: *steps,
        seed: *seed,
        ..planning.request().map_err(raised)?
    });
    let plan = effort.run(py, async move |crew, note| request.run_on(crew, note).await)?;
    let new = |(column, name): (usize, &String)| {
        let cells = plan.table.cells(column).skip(plan.table.len().saturating_sub(n));
        (name.clone(), cells.map(|cell| (cell.text().into(), cell.number())).collect())
    };
    let warnings = plan.notes.iter().filter(|note| note.act).map(ToString::to_string).collect();
    Ok((
        text(&Json::from(&plan).without_points()),
        warnings,
        plan.table.names().iter().enumerate().map(new).collect(),
    ))
}

#[pymodule]
mod _engine {
    #[pymodule_export]
    use super::{append, design, guarantee, measure, plan, report, select};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
