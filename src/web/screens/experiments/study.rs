//! A sweep's rows so far, looked up by cell and recipe.

use crate::job::{Experiment, Sweep, SweepRow};
use crate::web::ui::figure::Ink;
use crate::{Error, Source, paper};

pub(super) struct Study {
    pub(super) sweep: Sweep,
    pub(super) recipes: Vec<String>,
    pub(super) cells: Vec<Cell>,
    /// For each cell, what it shares with the others of its chart.
    pub(super) titles: Vec<String>,
    pub(super) rows: Vec<SweepRow>,
    /// How many rows there will be.
    pub(super) total: usize,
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
    pub(super) fn new(sweep: Sweep) -> Result<Self, Error> {
        let runs = sweep.runs()?;
        let (mut cells, mut titles) = (Vec::new(), Vec::new());
        for run in &runs {
            let cell = Cell::new(run.d, run.size().unwrap_or_default(), run.epsilon());
            if cells.last() != Some(&cell) {
                let Cell { d, k, n, epsilon } = cell;
                cells.push(cell);
                titles.push(match sweep.experiment {
                    Experiment::Size | Experiment::FixedN => format!("d = {d}, n = {}", run.ground),
                    Experiment::FixedK => format!("d = {d}, k = {k}"),
                    Experiment::Starts => format!("d = {d}, k = {k}, n = {n}"),
                    Experiment::Inverse => format!("d = {d}"),
                    Experiment::Dimension => format!("ε = {epsilon}"),
                });
            }
        }
        let recipes = sweep.recipes.iter().map(ToString::to_string).collect();
        Ok(Self { sweep, recipes, cells, titles, rows: Vec::new(), total: runs.len() })
    }

    /// Sobol' is the grey baseline, and the other recipes take the colours in turn.
    pub(super) fn ink(&self, number: usize) -> Ink {
        match self.recipes.iter().position(|recipe| recipe == "sobol") {
            Some(baseline) if baseline == number => Ink::MUTED,
            Some(baseline) if baseline < number => Ink::series(number - 1),
            _ => Ink::series(number),
        }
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
        if self.sweep.source != Source::Sobol || self.sweep.lift {
            return None;
        } else if k == n {
            return Some((paper::sobol(d, n)?, d >= paper::FIRST_ESTIMATED_DIMENSION));
        }
        let (variant, value) = paper::best_subset(d, n, k)?;
        Some((value, variant.name().starts_with("ta-")))
    }
}
