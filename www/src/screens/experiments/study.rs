//! A sweep's rows so far, looked up by cell and recipe.

use serde::{Deserialize, Serialize};
use stardisc::internal::SweepExt;
use stardisc::job::{Experiment, Outcome, Sweep, SweepRow};
use stardisc::{Error, PointSet, Source, Variant};

use super::settings;
use crate::paper;
use crate::platform::fragment::Fragment;
use crate::platform::storage::Attachment;
use crate::runs::RunResult;
use crate::ui::figure::Ink;
use crate::ui::plots::chart::series_of;

#[derive(Clone, Serialize, Deserialize)]
#[serde(try_from = "Stored", into = "Stored")]
pub(super) struct Study {
    settings: Fragment,
    pub(super) sweep: Sweep,
    pub(super) recipes: Vec<String>,
    pub(super) cells: Vec<Cell>,
    /// For each cell, what it shares with the others of its chart.
    pub(super) titles: Vec<String>,
    /// In the order of the settings.
    pub(super) rows: Vec<SweepRow>,
    /// The number of each row's run.
    pub(super) numbers: Vec<usize>,
    /// The sets whose rows are intervals, with the numbers of their runs.
    pub(super) intervals: Vec<(usize, Attachment<Outcome>)>,
    /// The sets of the fewest points, with the numbers of their runs.
    sets: Vec<(usize, Attachment<PointSet>)>,
    /// How many rows there will be.
    pub(super) total: usize,
}

#[derive(Serialize, Deserialize)]
struct Stored {
    settings: Fragment,
    rows: Vec<SweepRow>,
    numbers: Vec<usize>,
    intervals: Vec<(usize, Attachment<Outcome>)>,
    #[serde(default)]
    sets: Vec<(usize, Attachment<PointSet>)>,
}

impl From<Study> for Stored {
    fn from(Study { settings, rows, numbers, intervals, sets, .. }: Study) -> Self {
        Self { settings, rows, numbers, intervals, sets }
    }
}

impl TryFrom<Stored> for Study {
    type Error = Error;

    fn try_from(
        Stored { settings, rows, numbers, intervals, sets }: Stored,
    ) -> Result<Self, Error> {
        Ok(Self { rows, numbers, intervals, sets, ..Self::new(settings)? })
    }
}

impl RunResult for Study {
    fn settings(&self) -> Fragment {
        self.settings.clone()
    }

    fn is_blank(&self) -> bool {
        self.rows.is_empty()
    }
}

/// What a row was asked for: k of n points, or a discrepancy. The part that does not apply is 0.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Cell {
    pub(super) d: usize,
    pub(super) k: usize,
    pub(super) n: usize,
    pub(super) epsilon: f64,
}

impl Cell {
    fn new(d: usize, [k, n]: [usize; 2], epsilon: Option<f64>) -> Self {
        match epsilon {
            Some(epsilon) => Self { d, epsilon, ..Self::default() },
            None => Self { d, k, n, epsilon: 0.0 },
        }
    }

    pub(super) fn of(row: &SweepRow) -> Self {
        Self::new(row.d, [row.k, row.n], row.epsilon)
    }
}

impl Study {
    pub(super) fn new(settings: Fragment) -> Result<Self, Error> {
        let sweep = settings::sweep(&settings)?;
        let runs = sweep.runs()?;
        let (mut cells, mut titles) = (Vec::new(), Vec::new());
        for run in &runs {
            let cell = Cell::new(run.d, run.size().unwrap_or_default(), run.epsilon());
            if cells.last() != Some(&cell) {
                let Cell { d, k, n, epsilon } = cell;
                cells.push(cell);
                #[warn(clippy::wildcard_enum_match_arm)]
                titles.push(match sweep.experiment() {
                    Experiment::Size | Experiment::FixedN => format!("d = {d}, n = {}", run.ground),
                    Experiment::FixedK => format!("d = {d}, k = {k}"),
                    Experiment::Starts => format!("d = {d}, k = {k}, n = {n}"),
                    Experiment::Inverse => format!("d = {d}"),
                    Experiment::Points | Experiment::Dimension | Experiment::Conjecture => {
                        format!("ε = {epsilon}")
                    }
                    _ => String::new(),
                });
            }
        }
        let recipes = sweep.recipes().iter().map(ToString::to_string).collect();
        let ((rows, numbers, intervals, sets), total) = (Default::default(), runs.len());
        Ok(Self { settings, sweep, recipes, cells, titles, rows, numbers, intervals, sets, total })
    }

    pub(super) fn add(&mut self, number: usize, row: &SweepRow, set: Option<Outcome>) {
        let at = self.numbers.partition_point(|&other| other < number);
        self.numbers.insert(at, number);
        self.rows.insert(at, row.clone());
        match row.epsilon {
            Some(_) => self.sets.extend(set.map(|set| (number, Attachment::new(set.points)))),
            None => self.intervals.extend(set.map(|set| (number, Attachment::new(set)))),
        }
    }

    pub(super) fn set_of(&self, row: &SweepRow) -> Option<&Attachment<PointSet>> {
        let number = self.numbers[self.rows.iter().position(|other| other == row)?];
        self.sets.iter().find(|(other, _)| *other == number).map(|(_, set)| set)
    }

    /// Takes a longer measurement of that run's set. The row keeps the time of the run itself.
    pub(super) fn narrow(&mut self, number: usize, outcome: Outcome) {
        let Ok(at) = self.numbers.binary_search(&number) else { return };
        let (row, known) = (&mut self.rows[at], &outcome.measurement);
        (row.value, row.upper, row.exact) = (known.value(), known.upper, known.is_exact());
        // It goes to the back, so that after Stop the others have their turn first.
        self.intervals.retain(|(other, _)| *other != number);
        self.intervals.extend((!row.exact).then(|| (number, Attachment::new(outcome))));
    }

    pub(super) fn is_complete(&self) -> bool {
        self.rows.len() == self.total
    }

    /// The number of a recipe's colour and mark. A variant has its own, and the others take in turn
    /// those that no variant here has.
    pub(super) fn series(&self, number: usize) -> usize {
        let own = |recipe: &String| recipe.parse::<Variant>().ok().map(series_of);
        let mut free =
            (0..).filter(|&it| !self.recipes.iter().any(|recipe| own(recipe) == Some(it)));
        let before = self.recipes[..number].iter().filter(|it| own(it).is_none() && *it != "sobol");
        own(&self.recipes[number]).or_else(|| free.nth(before.count())).unwrap_or(0)
    }

    /// Sobol' is the grey baseline.
    pub(super) fn ink(&self, number: usize) -> Ink {
        if self.recipes[number] == "sobol" { Ink::MUTED } else { Ink::series(self.series(number)) }
    }

    pub(super) fn rows_of<'a>(
        &'a self,
        recipe: &'a str,
        cell: Cell,
    ) -> impl Iterator<Item = &'a SweepRow> {
        self.rows.iter().filter(move |row| Cell::of(row) == cell && row.recipe == recipe)
    }

    /// Of a cell's starts, the one with the lowest proven discrepancy, or with the fewest points.
    pub(super) fn best<'a>(&'a self, recipe: &'a str, cell: Cell) -> Option<&'a SweepRow> {
        let rank = |row: &SweepRow| (!row.is_reached(), row.k, row.upper.to_bits());
        self.rows_of(recipe, cell).min_by_key(|row| rank(row))
    }

    /// The least, the quartiles and the greatest of a cell's upper bounds.
    pub(super) fn quartiles(&self, recipe: &str, cell: Cell) -> Option<[f64; 5]> {
        let mut values: Vec<f64> = Vec::new();
        for row in self.rows_of(recipe, cell) {
            values.insert(values.partition_point(|&value| value < row.upper), row.upper);
        }
        let last = values.len().checked_sub(1)?;
        Some(std::array::from_fn(|quarter| {
            let (below, rest) = (quarter * last / 4, quarter * last % 4);
            values[below] + (values[last.min(below + 1)] - values[below]) * rest as f64 / 4.0
        }))
    }

    /// The lowest figure that the paper prints for the cell, and whether it is only a lower bound.
    pub(super) fn printed(&self, cell: Cell) -> Option<(f64, bool)> {
        let Cell { d, k, n, .. } = cell;
        if self.sweep.source() != Source::Sobol || self.sweep.lift() {
            return None;
        } else if k == n {
            return Some((paper::sobol(d, n)?, d >= paper::FIRST_ESTIMATED_DIMENSION));
        }
        let (variant, value) = paper::best_subset(d, n, k)?;
        Some((value, variant.name().starts_with("ta-")))
    }
}
