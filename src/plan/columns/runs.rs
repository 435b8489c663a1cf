//! A table's rows as points, and points as rows of a table.

use std::collections::BTreeSet;

use super::column::{Column, Leniency};
use super::guess::next_run_number;
use crate::error::{Error, require};
use crate::io::Units;
use crate::plan::factor::{Factor, Spec, Values, all_or_first_fault};
use crate::points::PointSet;
use crate::table::{Cell, Sheet};

/// A table in which some columns are factors, so that each row is a point.
#[derive(Clone, Debug, PartialEq)]
pub struct Runs {
    sheet: Sheet,
    columns: Vec<usize>,
    factors: Vec<Factor>,
    points: PointSet,
}

impl Runs {
    /// Each factor names a column. What a factor leaves open, such as a bound, comes from there.
    ///
    /// # Errors
    /// [`Error::Input`] for a faulty factor, a column that is not there, and a cell that is not
    /// among its factor's values. The message names the factor, and the cell's line and column.
    pub fn new(sheet: &Sheet, specs: &[Spec]) -> Result<Self, Error> {
        let read = all_or_first_fault(specs, Column::read_all(sheet, specs, Leniency::default()))?;
        require!(!read.is_empty(), "no column is a factor");
        let point = |row: usize| {
            read.iter().map(move |it| it.factor.coordinate(it.numbers[row]).clamp(0.0, 1.0))
        };
        let points = PointSet::new(read.len(), (0..sheet.len()).flat_map(point).collect())?;
        let (columns, factors) = read.into_iter().map(|column| (column.at, column.factor)).unzip();
        Ok(Self { sheet: sheet.clone(), columns, factors, points })
    }

    /// The factors, with nothing left open.
    pub fn factors(&self) -> &[Factor] {
        &self.factors
    }

    /// The table with the factors' columns alone.
    pub fn factor_columns(&self) -> Sheet {
        self.sheet.with_columns(&self.columns)
    }

    /// The rows in the unit cube.
    pub fn points(&self) -> &PointSet {
        &self.points
    }

    /// The table as it was, followed by a row for each point past its own.
    ///
    /// The new rows' other cells are empty, except that a first column of run numbers goes on counting.
    pub fn extended(&self, points: &PointSet) -> Sheet {
        extended(&self.sheet, &self.columns, &self.factors, points.iter().skip(self.sheet.len()))
    }
}

/// The table and then a row for each point, with each factor's value in its column.
pub(crate) fn extended<'a>(
    sheet: &Sheet,
    columns: &[usize],
    factors: &[Factor],
    points: impl Iterator<Item = &'a [f64]>,
) -> Sheet {
    let first_number = next_run_number(sheet);
    sheet.extended(points.enumerate().map(|(row, point)| {
        let mut new = vec![Cell::default(); sheet.width()];
        if let Some(first) = first_number {
            new[0] = Cell::from(first + row as f64);
        }
        columns.iter().zip(cells(factors, point)).for_each(|(&column, cell)| new[column] = cell);
        new
    }))
}

/// The points in the factors' units, under their names.
pub fn sheet(factors: &[Factor], points: &PointSet) -> Sheet {
    let names = factors.iter().map(|factor| factor.name.clone()).collect();
    Sheet::new(names, points.iter().map(|point| cells(factors, point).collect()))
}

/// The point may have coordinates for constants, or leave them out.
fn cells(factors: &[Factor], point: &[f64]) -> impl Iterator<Item = Cell> {
    let (has_all, mut coordinates) = (point.len() == factors.len(), point.iter());
    factors.iter().map(move |factor| {
        let own = (has_all || !factor.is_constant()).then(|| coordinates.next()).flatten();
        let x = factor.number(own.copied().unwrap_or(0.5));
        match &factor.values {
            // As numbers, 1.10 and 1.1 would be the same label.
            Values::Categories(labels) if have_equal_numbers(labels) => {
                labels[x as usize].as_str().into()
            }
            Values::Categories(labels) => Cell::label(&labels[x as usize]),
            _ if factor.is_percent => Cell::percent(x),
            _ => x.into(),
        }
    })
}

fn have_equal_numbers(labels: &[String]) -> bool {
    let mut seen = BTreeSet::new();
    labels.iter().filter_map(|label| label.parse::<f64>().ok()).any(|x| !seen.insert(x.to_bits()))
}

impl Units {
    /// Each column as a range from its least value to its greatest, for
    /// [`Refine::factors`](crate::job::Refine::factors). Whole numbers round to whole numbers.
    pub fn factors(&self) -> Vec<Factor> {
        let factor = |(axis, (name, range)): (usize, (&str, _))| Factor {
            name: if name.is_empty() { format!("x{}", axis + 1) } else { name.into() },
            values: Values::Range(range),
            is_percent: false,
        };
        self.columns().enumerate().map(factor).collect()
    }
}
