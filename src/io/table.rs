//! A set's cells with their roles, and the way from there to points.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::grid::{Grid, Origin, no_points};
use super::roles::{self, Columns, Rows};
use super::{ReadOptions, Remark, Row, Setting, Units, formats};
use crate::limits::{MAX_DIMENSION, MAX_FILE_BYTES};
use crate::points::PointSet;
use crate::table::{Decimal, Delimiter, Extent, Source, quoted};

/// The points of a file, and how they were read.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Imported {
    /// The points, in the file's order.
    pub points: PointSet,
    /// What was skipped or guessed. Empty for a file that [`csv`] wrote.
    pub notes: Vec<Remark>,
    /// The way back to the file's own numbers and column names, if it was rescaled.
    pub units: Option<Units>,
}

/// Lets a file be refused by its size, before it is loaded.
///
/// # Errors
/// If it has more than [`MAX_FILE_BYTES`].
pub fn check_size(bytes: u64) -> Result<(), Remark> {
    if bytes > MAX_FILE_BYTES as u64 {
        let limit = MAX_FILE_BYTES / 1_000_000;
        return Err(Remark::new(format!("the file is larger than the limit of {limit} MB")));
    }
    Ok(())
}

/// One set of a file as rows of cells, in any units and with its columns of text.
///
/// Columns are counted from 0. Its serialised form is private to one release.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Table {
    pub(super) grid: Grid,
    pub(super) rows: Rows,
    pub(super) columns: Columns,
    pub(super) source: Arc<Source>,
    notes: Vec<Remark>,
}

impl Table {
    /// Faulty rows are no error yet, so that the page can show them.
    pub(super) fn with_faults(
        bytes: &[u8],
        options: &ReadOptions,
        read: formats::Reader,
    ) -> Result<Self, Remark> {
        check_size(bytes.len() as u64)?;
        let mut notes = Vec::new();
        let formats::Grids { all, mut source, .. } = read(bytes, options, &mut notes)?;
        let has_other_grids = all.len() > 1 && source.ending.is_none();
        let (mut grid, rows, columns) = roles::decide(all, options, &mut notes)?;
        let placed = rows.points.len() + rows.skipped.len() + usize::from(rows.header.is_some());
        let has_other_rows = placed < grid.rows().filter(|row| !row.start().is_comment).count();
        if has_other_rows {
            grid.extent = grid.extent.max(Extent::Rows);
        }
        source.has_other_sets = has_other_grids || has_other_rows || options.skip > Some(0);
        source.sheet = grid.name.clone().unwrap_or_default();
        source.factor_sheet = grid.factor_sheet.as_ref().map(|(name, _)| name.clone());
        let own = [Some(&source.sheet), source.factor_sheet.as_ref()];
        source.other_sheets.retain(|name| !own.contains(&Some(name)));
        Ok(Self { grid, rows, columns, source: source.into(), notes })
    }

    /// Whether its file is a workbook or has other sets, and so holds more than these cells' texts.
    pub fn is_part_of_file(&self) -> bool {
        self.source.ending.is_some() || self.source.has_other_sets
    }

    /// Refuses a row that is too long.
    pub(super) fn checked(self) -> Result<Self, Remark> {
        self.rows().try_for_each(|row| self.check_width(row, 0))?;
        Ok(self)
    }

    /// A name for each column, which is empty where the file gives none.
    pub fn names(&self) -> &[String] {
        &self.columns.names
    }

    /// Whether a row of names stands above the data.
    pub fn has_header(&self) -> bool {
        self.rows.header.is_some()
    }

    /// The number of data rows, which is at least 1.
    #[expect(clippy::len_without_is_empty, reason = "a table is never empty")]
    pub fn len(&self) -> usize {
        self.rows.points.len()
    }

    /// The data rows in the file's order, without titles, header and summaries.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = Row<'_>> + Clone {
        self.rows.points.iter().map(|&at| self.grid.row(at))
    }

    /// One of the [`rows`](Self::rows).
    ///
    /// # Panics
    /// If there are not that many.
    pub fn row(&self, index: usize) -> Row<'_> {
        self.grid.row(self.rows.points[index])
    }

    /// The column that a user means by a name, or by a number counted from 1.
    ///
    /// # Errors
    /// If there is no such column, or several have that name.
    pub fn column(&self, name_or_number: &str) -> Result<usize, Remark> {
        roles::find_column(self.names(), name_or_number)
    }

    /// The columns that hold coordinates, as chosen or else as guessed. There may be none.
    pub fn coordinates(&self) -> &[usize] {
        &self.columns.coordinates
    }

    /// What parts the cells, if the file is delimited text.
    pub fn delimiter(&self) -> Option<Delimiter> {
        if let Origin::Lines(delimiter) = self.grid.origin { Some(delimiter) } else { None }
    }

    /// The decimal mark of the cells' texts.
    pub fn decimal(&self) -> Decimal {
        self.grid.decimal
    }

    /// What was skipped or guessed, but for the [`column_notes`](Self::column_notes).
    pub fn notes(&self) -> &[Remark] {
        &self.notes
    }

    /// What was guessed to find the [`coordinates`](Self::coordinates).
    pub fn column_notes(&self) -> &[Remark] {
        &self.columns.notes
    }

    /// The numbers in the [`coordinates`](Self::coordinates), row by row.
    ///
    /// # Errors
    /// If there are no coordinates or too many, or at the first cell that holds no number.
    pub fn values(&self) -> Result<Vec<f64>, Remark> {
        let columns = self.coordinates();
        let Some(&last) = columns.iter().max() else {
            let first = self.row(0).title();
            let words = Remark::new(format!("{first}: the rows hold words, not points"));
            return Err(if self.grid.has_numbers() { words } else { no_points() });
        };
        if columns.len() > MAX_DIMENSION {
            return Err(roles::too_many_columns(columns.len(), self.len()));
        }
        let mut values = Vec::with_capacity(self.len() * columns.len());
        for row in self.rows() {
            self.check_width(row, last + 1)?;
            for &column in columns {
                values.push(row.value(column)?);
            }
        }
        Ok(values)
    }

    /// The points. With `rescale`, each column's least value goes to 0 and its greatest to 1.
    ///
    /// # Errors
    /// Those of [`values`](Self::values), and without `rescale` a value outside `[0, 1]`.
    pub fn points(&self, rescale: bool) -> Result<Imported, Remark> {
        let (mut coords, columns) = (self.values()?, self.coordinates());
        let mut notes = [self.notes(), self.column_notes()].concat();
        let mut units = None;
        if rescale {
            let names = columns.iter().map(|&column| self.names()[column].clone()).collect();
            units = Some(Units::rescale(names, &mut coords, &mut notes));
        } else {
            self.leave_domain(&mut coords, &mut notes);
            self.check_cube(&coords)?;
        }
        let points = PointSet::new(columns.len(), coords).map_err(Remark::new)?;
        Ok(Imported { points, notes, units })
    }

    /// Refuses a row with values past the last column, or with fewer cells than are needed.
    pub(super) fn check_width(&self, row: Row, needed: usize) -> Result<(), Remark> {
        let width = self.names().len();
        let filled = row.kinds().iter().rposition(|kind| kind.is_filled()).map_or(0, |at| at + 1);
        let found = if filled > width { filled } else { row.width() };
        if filled > width || found < needed {
            let values = if found == 1 { "value" } else { "values" };
            let cause = format!("the row is ragged: it has {found} {values}, not {width}");
            return Err(row.fault(found.min(width), cause));
        }
        Ok(())
    }

    /// Maps the box that the file declares onto the unit cube.
    fn leave_domain(&self, coords: &mut [f64], notes: &mut Vec<Remark>) {
        if self.rows.domain.iter().all(|&bounds| bounds == (0.0, 1.0)) {
            return;
        }
        for (x, &column) in coords.iter_mut().zip(self.coordinates().iter().cycle()) {
            let (low, high) = self.rows.domain.get(column).copied().unwrap_or((0.0, 1.0));
            *x = (*x - low) / (high - low);
        }
        notes.push(Remark::new("mapped the domain that the file gives onto the unit cube"));
    }

    /// Rescaling is advised only where it would not hide another fault.
    fn check_cube(&self, coords: &[f64]) -> Result<(), Remark> {
        let is_outside = |x: &f64| !(0.0..=1.0).contains(x);
        let Some(first) = coords.iter().position(is_outside) else { return Ok(()) };
        let last = coords.iter().rposition(is_outside).unwrap_or(first);
        let dimension = self.coordinates().len();
        let (row, column) = (self.row(first / dimension), self.coordinates()[first % dimension]);
        let cause = format!("{} is outside [0, 1]", quoted(row.text(column)).trim_matches('"'));
        let is_one_row = first / dimension == last / dimension && self.len() > 3;
        let is_rounding = coords.iter().all(|x| (-1e-6..=1.0 + 1e-6).contains(x));
        let (cause, setting) = if is_rounding {
            (format!("{cause}, if only by rounding"), None)
        } else if is_one_row || first == last && coords.len() > 3 {
            (format!("{cause}, though all other rows are inside"), None)
        } else if let Some(doubt) = self.rows.doubts.iter().chain(&self.columns.doubts).next() {
            (format!("{cause}; before rescaling, check this guess: {doubt}"), doubt.setting)
        } else {
            (cause, Some(Setting::Rescale))
        };
        Err(Remark { setting, ..row.fault(column, cause) })
    }
}
