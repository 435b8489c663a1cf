//! A table that is kept whole, to be written again with fewer rows or with more.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::cell::Cell;
use super::dialect::{Decimal, Delimiter};
use super::source::{Extent, Source};
use super::text::{quoted, unguarded, without_unit};
use crate::error::{Error, require};
use crate::points::PointSet;

/// Runs under column names, each cell with the text and the type that it had. Cheap to clone.
///
/// It also holds the rest of its file, such as titles, units, summaries and other sheets, and writes
/// them again. Wherever rows are counted, only the runs count.
// The page stores this, so a new field needs a default.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Sheet {
    /// One for each column, and all empty if there was no header.
    pub(crate) names: Vec<String>,
    pub(crate) rows: Arc<[Vec<Cell>]>,
    /// Where each row stood in its file. Those that were added since have none.
    pub(crate) lines: Arc<[usize]>,
    pub(crate) delimiter: Delimiter,
    pub(crate) decimal: Decimal,
    #[serde(default)]
    pub(crate) asides: Arc<[Aside]>,
    #[serde(default)]
    pub(crate) source: Arc<Source>,
    #[serde(default)]
    pub(crate) extent: Extent,
    #[serde(default)]
    pub(crate) factors: Option<Arc<Sheet>>,
    /// The factors are not those that the source has.
    #[serde(default)]
    pub(crate) has_new_factors: bool,
    /// How many of the last columns the source lacks.
    #[serde(default)]
    pub(crate) new_columns: usize,
}

/// A row of the file that is no run.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Aside {
    pub(crate) runs_above: usize,
    pub(crate) is_header: bool,
    pub(crate) cells: Vec<Cell>,
}

/// The points under the names `x1` to `xd`.
impl From<&PointSet> for Sheet {
    fn from(points: &PointSet) -> Self {
        let names = (1..=points.dimension()).map(|axis| format!("x{axis}")).collect();
        Self::new(names, points.iter().map(|point| point.iter().map(|&x| x.into()).collect()))
    }
}

#[expect(clippy::len_without_is_empty, reason = "a table that was read has a row")]
impl Sheet {
    pub(crate) fn new(names: Vec<String>, rows: impl Iterator<Item = Vec<Cell>>) -> Self {
        let rows = rows.map(|row| fitted(row, names.len())).collect();
        Self {
            names,
            rows,
            lines: Arc::default(),
            delimiter: Delimiter::Comma,
            decimal: Decimal::Point,
            asides: Arc::default(),
            source: Arc::default(),
            extent: Extent::Whole,
            factors: None,
            has_new_factors: false,
            new_columns: 0,
        }
    }

    /// A table of these columns, each with its name.
    ///
    /// # Errors
    /// [`Error::Input`] if there is no column, or they differ in length.
    pub fn from_columns<Name: Into<String>>(
        columns: impl IntoIterator<Item = (Name, Vec<Cell>)>,
    ) -> Result<Self, Error> {
        let (names, mut columns): (Vec<String>, Vec<_>) =
            columns.into_iter().map(|(name, cells)| (name.into(), cells.into_iter())).unzip();
        require!(!names.is_empty(), "the table has no columns");
        let length = columns[0].len();
        for (name, column) in names.iter().zip(&columns) {
            let (name, own) = (quoted(name), column.len());
            require!(own == length, "the column {name} has {own} cells, and the first {length}");
        }
        let row = |_| columns.iter_mut().filter_map(Iterator::next).collect();
        Ok(Self::new(names, (0..length).map(row)))
    }

    /// The number of runs.
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    /// The column names, which are all empty if the file had none.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// Each run's cells as text.
    pub fn texts(&self) -> impl Iterator<Item = Vec<&str>> {
        self.rows.iter().map(|row| row.iter().map(Cell::text).collect())
    }

    /// A run's cell. Both are counted from 0.
    ///
    /// # Panics
    /// If there is no such run or column.
    pub fn cell(&self, row: usize, column: usize) -> &Cell {
        &self.rows[row][column]
    }

    /// The runs' cells in a column, counted from 0.
    ///
    /// # Panics
    /// If there is no such column.
    pub fn cells(&self, column: usize) -> impl Iterator<Item = &Cell> + Clone {
        self.rows.iter().map(move |row| &row[column])
    }

    pub(crate) fn rename(&mut self, column: usize, name: &str) {
        self.names[column] = name.into();
    }

    pub(crate) fn width(&self) -> usize {
        self.names.len()
    }

    pub(crate) fn has_header(&self) -> bool {
        self.names.iter().any(|name| !name.is_empty())
    }

    /// Whether it is all of a table in an .xlsx file, to which runs can be added.
    pub(crate) fn is_in_workbook(&self) -> bool {
        self.extent == Extent::Whole && !self.source.bytes.is_empty()
    }

    pub(crate) fn line(&self, row: usize) -> usize {
        self.lines.get(row).copied().unwrap_or(row + 2)
    }

    /// A name that means this column alone, counted from 0: its own, or else one such as `x3`.
    pub(crate) fn label(&self, column: usize) -> String {
        let name = self.names[column].trim();
        if name.is_empty() {
            return format!("x{}", column + 1);
        }
        match self.names.iter().filter(|other| other.trim() == name).count() {
            1 => unguarded(name).replace(char::is_control, " "),
            _ => format!("{name} ({})", column + 1),
        }
    }

    /// The column with this label, whatever its case and even if it has gained a unit, or with this
    /// number from 1.
    pub(crate) fn column(&self, name: &str) -> Result<usize, String> {
        let labels: Vec<String> = (0..self.width()).map(|column| self.label(column)).collect();
        let name = name.trim();
        let by_number =
            || name.parse::<usize>().ok()?.checked_sub(1).filter(|&at| at < labels.len());
        let found = (labels.iter().position(|label| label == name)).or_else(|| {
            labels.iter().position(|label| label.to_lowercase() == name.to_lowercase())
        });
        // NumPy writes its header as a comment.
        let uncommented = || labels.iter().position(|label| label.strip_prefix("# ") == Some(name));
        let with_unit = || {
            let fits = |&at: &usize| {
                without_unit(&labels[at]).is_some_and(|it| it.eq_ignore_ascii_case(name))
            };
            let mut fitting = (0..labels.len()).filter(fits);
            fitting.next().filter(|_| fitting.next().is_none())
        };
        found.or_else(uncommented).or_else(by_number).or_else(with_unit).ok_or_else(|| {
            if !self.has_header() {
                let (name, width) = (quoted(name), self.width());
                return format!(
                    "the table names no columns, so it is not known which of its {width} is {name}"
                );
            }
            let known: Vec<String> = labels.iter().take(12).map(|label| quoted(label)).collect();
            let more = if labels.len() > known.len() { ", …" } else { "" };
            format!("the table has no column {}: it has {}{more}", quoted(name), known.join(", "))
        })
    }

    /// With more runs, each with a cell for each column.
    ///
    /// A new cell takes its column's form: the decimal mark, a percent sign, or the type of an
    /// earlier cell with the same text.
    #[must_use]
    pub fn extended(&self, rows: impl IntoIterator<Item = Vec<Cell>>) -> Self {
        let mut rows: Vec<_> = rows.into_iter().map(|row| fitted(row, self.width())).collect();
        for column in 0..self.width() {
            let numbers = self.cells(column).filter(|cell| cell.number.is_some());
            let is_percent =
                2 * numbers.clone().filter(|it| it.is_percent()).count() > numbers.count();
            let typed = self.cells(column).filter(|cell| cell.stored.is_some() && !cell.is_empty());
            let typed: BTreeMap<&str, &Cell> = typed.map(|cell| (cell.text(), cell)).collect();
            for cell in rows.iter_mut().map(|row| &mut row[column]) {
                if let Some(x) = cell.number {
                    let text = if is_percent { &Cell::percent(x).text } else { &cell.text };
                    cell.text = self.decimal.respell(text);
                }
                if let Some(earlier) = typed.get(cell.text()) {
                    *cell = earlier.without_formula();
                }
            }
        }
        Self { rows: self.rows.iter().cloned().chain(rows).collect(), ..self.clone() }
    }

    /// The column names and only these runs, counted from 0. Any past the end are left out.
    pub fn with_rows(&self, rows: &[usize]) -> Self {
        let rows = rows.iter().copied().filter(|&row| row < self.len());
        Self {
            lines: rows.clone().map(|row| self.line(row)).collect(),
            rows: rows.map(|row| self.rows[row].clone()).collect(),
            asides: self.asides.iter().filter(|aside| aside.is_header).cloned().collect(),
            extent: self.extent.max(Extent::Rows),
            ..self.clone()
        }
    }

    /// With a last column under this name, or with these cells in the column that has it already.
    pub(crate) fn with_column(&self, name: &str, cells: impl IntoIterator<Item = Cell>) -> Self {
        let mut sheet = self.clone();
        let at = self.names.iter().position(|own| own == name).unwrap_or(self.width());
        let put = |row: &[Cell], cell: Cell| {
            let mut row = fitted(row.into(), row.len().max(at + 1));
            row[at] = cell;
            row
        };
        sheet.rows = self.rows.iter().zip(cells).map(|(row, cell)| put(row, cell)).collect();
        if at == self.width() {
            sheet.new_columns += 1;
            sheet.names.push(if self.has_header() { name.into() } else { String::new() });
            let headed = |aside: &Aside| match aside.is_header {
                true => Aside { cells: put(&aside.cells, name.into()), ..aside.clone() },
                false => aside.clone(),
            };
            sheet.asides = self.asides.iter().map(headed).collect();
        }
        sheet
    }

    /// The runs with only these columns, counted from 0.
    pub(crate) fn with_columns(&self, columns: &[usize]) -> Self {
        let picked =
            |row: &Vec<Cell>| columns.iter().map(|&at| row[at].without_formula()).collect();
        Self {
            names: columns.iter().map(|&column| self.names[column].clone()).collect(),
            rows: self.rows.iter().map(picked).collect(),
            asides: Arc::default(),
            extent: Extent::Cells,
            new_columns: 0,
            ..self.clone()
        }
    }

    /// The table that describes the factors, which a workbook carries on a sheet of its own.
    pub(crate) fn factor_sheet(&self) -> Option<&Self> {
        self.factors.as_deref()
    }

    /// With this table of factors, which is written unless it is the one that it has.
    pub(crate) fn with_factor_sheet(&self, factors: Self) -> Self {
        let has_new_factors = self.has_new_factors || self.factor_sheet() != Some(&factors);
        Self { factors: Some(factors.into()), has_new_factors, ..self.clone() }
    }
}

fn fitted(mut row: Vec<Cell>, width: usize) -> Vec<Cell> {
    row.resize(width, Cell::default());
    row
}
