//! A table's rows as points, and points as rows of a table.

use super::factor::{Factor, Value, Values};
use super::notation::{join_list, number};
use super::spec::{Fault, Field, Kind, Spec, all_or_first_fault, fault};
use crate::error::{Error, require};
use crate::io::{Sheet, decimal, quoted, unguarded};
use crate::points::PointSet;
use crate::table::Cell;

/// A table in which some columns are factors, so that each row is a point.
#[derive(Clone, Debug, PartialEq)]
pub struct Runs {
    sheet: Sheet,
    columns: Vec<usize>,
    factors: Vec<Factor>,
    points: PointSet,
}

/// One factor's column, read.
pub(crate) struct Axis {
    column: usize,
    factor: Factor,
    coordinates: Vec<f64>,
}

impl Runs {
    /// Each factor names a column. What a factor leaves open, such as a bound, comes from there.
    ///
    /// # Errors
    /// [`Error::Input`] for a faulty factor, a column that is not there, and a cell that is not
    /// among its factor's values. The message names the factor, and the cell's line and column.
    pub fn new(sheet: &Sheet, specs: &[Spec]) -> Result<Self, Error> {
        Self::of_axes(sheet, all_or_first_fault(specs, Self::axes(sheet, specs))?)
    }

    /// Reads each factor's column, so that every fault can be shown at once.
    pub(crate) fn axes(sheet: &Sheet, specs: &[Spec]) -> Vec<Result<Axis, Fault>> {
        let mut taken = Vec::new();
        Spec::check_each(specs, |spec| {
            let column = sheet.column(&spec.name).or_else(|cause| fault(Field::Name, cause))?;
            if taken.contains(&column) {
                return fault(Field::Name, format!("column {} is a factor already", column + 1));
            }
            taken.push(column);
            Axis::read(sheet, column, spec)
        })
    }

    pub(crate) fn of_axes(sheet: &Sheet, axes: Vec<Axis>) -> Result<Self, Error> {
        require!(!axes.is_empty(), "no column is a factor");
        let point = |row: usize| axes.iter().map(move |axis| axis.coordinates[row]);
        let points = PointSet::new(axes.len(), (0..sheet.len()).flat_map(point).collect())?;
        let (columns, factors) = axes.into_iter().map(|axis| (axis.column, axis.factor)).unzip();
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
        let old = self.sheet.len();
        let first_number = self.sheet.first_run_number();
        let new_rows = points.iter().enumerate().skip(old).map(|(row, point)| {
            let mut entries = vec![Cell::default(); self.sheet.width()];
            if let Some(first) = first_number {
                entries[0] = Cell::from((first + row) as f64);
            }
            for ((&column, factor), &x) in self.columns.iter().zip(&self.factors).zip(point) {
                entries[column] = entry(factor.value(x));
            }
            entries
        });
        self.sheet.extended(new_rows)
    }
}

/// The points in the factors' units, under their names.
pub fn sheet(factors: &[Factor], points: &PointSet) -> Sheet {
    let row = |point: &[f64]| {
        factors.iter().zip(point).map(|(factor, &x)| entry(factor.value(x))).collect()
    };
    Sheet::new(factors.iter().map(|factor| factor.name.clone()).collect(), points.iter().map(row))
}

fn entry(value: Value) -> Cell {
    match value {
        Value::Number(x) => x.into(),
        Value::Category(label) => Cell::label(label),
    }
}

impl Axis {
    fn read(sheet: &Sheet, column: usize, spec: &Spec) -> Result<Self, Fault> {
        let at = |row: usize, field, cause: String| Fault {
            field,
            message: format!("line {}, column {}: {cause}", sheet.line(row), column + 1),
        };
        let entries = || sheet.cells(column).enumerate();
        if let Some((row, _)) = entries().find(|(_, entry)| entry.text.trim().is_empty()) {
            return Err(at(row, Field::Name, "the value is missing: the cell is empty".into()));
        }
        let mut spec = spec.clone();
        if spec.kind == Kind::Categories && spec.categories.trim().is_empty() {
            spec.categories = join_list(&super::guess::distinct(sheet, column), ",");
        }
        let as_number = |(row, entry): (usize, &Cell)| {
            let cause = || format!("{} is not a number", quoted(&entry.text));
            entry.number.ok_or_else(|| at(row, Field::Kind, cause()))
        };
        let numbers: Vec<f64> = match spec.kind {
            Kind::Categories => Vec::new(),
            _ => entries().map(as_number).collect::<Result<_, _>>()?,
        };
        let factor = spec.factor(&numbers)?;
        let coordinate = |(row, entry): (usize, &Cell)| {
            let x = match &factor.values {
                Values::Categories(labels) => level(labels, entry).map(|level| level as f64),
                values => admitted(values, numbers[row]),
            };
            let x = x.map_err(|(field, cause)| at(row, field, cause))?;
            Ok(factor.coordinate(x).clamp(0.0, 1.0))
        };
        let coordinates = entries().map(coordinate).collect::<Result<_, _>>()?;
        Ok(Self { column, factor, coordinates })
    }
}

/// A spreadsheet may have changed a label's case (`TRUE`) or a number's form (`0,5` for `0.50`).
fn level(labels: &[String], entry: &Cell) -> Result<usize, (Field, String)> {
    let text = entry.text.trim();
    let first = |fits: &dyn Fn(&str) -> bool| labels.iter().position(|label| fits(label));
    let level = first(&|label| label == text)
        .or_else(|| first(&|label| label == unguarded(text)))
        .or_else(|| first(&|label| entry.number.is_some() && number(label) == entry.number))
        .or_else(|| first(&|label| label.to_lowercase() == text.to_lowercase()));
    level.ok_or_else(|| {
        let more = if labels.len() > 8 { ", …" } else { "" };
        let known = join_list(&labels[..labels.len().min(8)], ", ");
        (Field::Categories, format!("{} is not one of the categories {known}{more}", quoted(text)))
    })
}

/// An old run need not follow a range's rounding, which is only for new ones.
fn admitted(values: &Values, x: f64) -> Result<f64, (Field, String)> {
    let (low, high, step) = match *values {
        Values::Range(range) => (range.low, range.high, None),
        Values::Whole { low, step, count } => (low, low + step * (count - 1) as f64, Some(step)),
        _ => return Ok(x),
    };
    let (field, cause) = match step {
        _ if x < low || x > high => (
            if x < low { Field::Low } else { Field::High },
            format!("is outside the bounds {} to {}", decimal(low), decimal(high)),
        ),
        Some(_) if x.fract() != 0.0 => (Field::Kind, "is not a whole number".into()),
        Some(step) if (x - low) % step != 0.0 => {
            (Field::Rounding, format!("is not among the steps of {step} from {low}"))
        }
        _ => return Ok(x),
    };
    Err((field, format!("{} {cause}", decimal(x))))
}
