//! One row of a table.

use super::grid::{Origin, Row};
use super::{Remark, Setting};
use crate::table::{Content, Delimiter, quoted};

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
        Content::parse(self.text(column), self.grid.decimal).number()
    }

    /// The number of a cell that must hold one.
    ///
    /// # Errors
    /// The cell's place, and what it holds instead.
    pub fn value(self, column: usize) -> Result<f64, Remark> {
        let (text, mark) = (self.text(column), self.grid.decimal);
        let other_mark = mark.other();
        let cause = match Content::parse(text, mark) {
            Content::Number(x) => return Ok(x),
            Content::Empty if column >= self.width() => "the row is ragged: it ends early".into(),
            Content::Empty => "the value is missing: the cell is empty".into(),
            _ if self.stored(column).is_some_and(|stored| stored.has_no_value()) => format!(
                "the formula {} has no stored value: open the workbook in a spreadsheet and save it",
                quoted(text)
            ),
            Content::Missing => {
                format!("the value is missing: {} is not a finite number", quoted(text))
            }
            _ if Content::parse(text, other_mark).number().is_some() => {
                let text = quoted(text);
                let cause =
                    format!("{text} has a decimal {other_mark}, where a {mark} is expected");
                // Where the other cells keep to the expected mark, no setting reads them all.
                let fits_other_mark = |row: Row| {
                    let kind = row.kind(column);
                    !kind.is_number() || Content::parse(row.text(column), other_mark).kind() == kind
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

    /// The number by which the user names it: its line, unless rows can share one.
    pub(super) fn id(self) -> usize {
        if self.grid.is_framed() || self.grid.is_transposed {
            self.at + 1 - usize::from(self.grid.has_keys)
        } else {
            self.line()
        }
    }

    /// `line 3` or `row 3`.
    pub(super) fn title(self) -> String {
        let is_line = matches!(self.grid.origin, Origin::Lines(_)) && !self.grid.is_transposed;
        format!("{} {}", if is_line { "line" } else { "row" }, self.id())
    }

    /// Its title and the start of its text.
    pub(super) fn cited(self) -> String {
        let glue = match self.grid.origin {
            Origin::Lines(Delimiter::Semicolon) => ";",
            Origin::Lines(Delimiter::Tab | Delimiter::Space | Delimiter::Pipe) => " ",
            _ => ",",
        };
        let text = self.texts().take(40).collect::<Vec<_>>().join(glue);
        format!("{}, {}", self.title(), quoted(text.trim_end_matches(glue)))
    }

    /// Where a cell is in the file.
    pub(super) fn place(self, column: usize) -> String {
        let (grid, line) = (self.grid, self.line_of(column));
        let shares_line =
            || grid.rows().any(|other| other.at != self.at && other.line() == self.line());
        if grid.origin == Origin::Lists && shares_line() {
            return format!("line {line}, point {}, column {}", self.id(), column + 1);
        }
        let is_text = matches!(grid.origin, Origin::Lines(_) | Origin::Lists);
        let column = if grid.is_transposed { self.at } else { column };
        format!("{} {line}, column {}", if is_text { "line" } else { "row" }, column + 1)
    }
}
