//! One row of a table.

use super::cell::Cell;
use super::grid::Grid;
use super::remark::quoted;
use super::{Decimal, Remark, Setting};

/// A row of a [`Table`](super::Table). Its columns are counted from 0.
#[derive(Clone, Copy)]
pub struct Row<'a> {
    pub(super) grid: &'a Grid,
    pub(super) at: usize,
}

impl<'a> Row<'a> {
    /// The file's line or the sheet's row on which it starts, counted from 1.
    pub fn line(self) -> usize {
        self.start().line as usize
    }

    /// A cell's text as it was, without its quotes. It is empty past the row's end.
    pub fn text(self, column: usize) -> &'a str {
        self.cell_text(column).unwrap_or("")
    }

    /// A cell's number, if it holds a finite one.
    pub fn number(self, column: usize) -> Option<f64> {
        Cell::parse(self.text(column), self.grid.decimal).number()
    }

    /// The number of a cell that must hold one.
    ///
    /// # Errors
    /// The cell's place, and what it holds instead.
    pub fn value(self, column: usize) -> Result<f64, Remark> {
        let (text, mark) = (self.text(column), self.grid.decimal);
        let other_mark = if mark == Decimal::Point { Decimal::Comma } else { Decimal::Point };
        let cause = match Cell::parse(text, mark) {
            Cell::Number(x) => return Ok(x),
            Cell::Empty if column >= self.width() => "the row is ragged: it ends early".into(),
            Cell::Empty => "the value is missing: the cell is empty".into(),
            Cell::Missing => {
                format!("the value is missing: {} is not a finite number", quoted(text))
            }
            _ if Cell::parse(text, other_mark).number().is_some() => {
                let text = quoted(text);
                let cause =
                    format!("{text} has a decimal {other_mark}, where a {mark} is expected");
                // Where the other cells keep to the expected mark, no setting reads them all.
                let fits_other_mark = |row: Row| {
                    let kind = row.kind(column);
                    !kind.is_number() || Cell::parse(row.text(column), other_mark).kind() == kind
                };
                let setting = self.grid.rows().all(fits_other_mark).then_some(Setting::Decimal);
                return Err(Remark { setting, ..self.fault(column, cause) });
            }
            _ => format!("{} is not a number", quoted(text)),
        };
        Err(self.fault(column, cause))
    }

    /// A refusal that names a cell's place, as in `line 3, column 2: ` and then the cause.
    pub fn fault(self, column: usize, cause: impl std::fmt::Display) -> Remark {
        Remark::new(format!("{}: {cause}", self.place(column)))
    }
}
