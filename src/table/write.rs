//! Writing a table in any format, and what each format loses.

use serde_json::Value as Json;

use super::cell::{Cell, Value};
use super::csv::marked;
use super::dialect::{Decimal, Delimiter};
use super::format::Format;
use super::npy;
use super::sheet::Sheet;
use super::text::{listed, quoted};
use crate::error::Error;

#[cfg(not(feature = "workbooks"))]
pub(crate) fn no_workbooks() -> Error {
    Error::Input("workbooks and .npz files need stardisc's Cargo feature \"workbooks\"".into())
}

impl Sheet {
    /// The bytes of a file. [`losses`](Self::losses) tells what it does not hold.
    ///
    /// # Errors
    /// [`Error::Input`] if the format cannot hold a cell, and as for [`workbook`](Self::workbook).
    pub fn write(&self, format: Format) -> Result<Vec<u8>, Error> {
        let text = match format {
            // Programs that open a .csv file do not look for tabs.
            Format::Csv if self.delimiter == Delimiter::Tab => {
                self.delimited(if self.decimal == Decimal::Comma { ';' } else { ',' })
            }
            Format::Csv => self.csv(),
            Format::Tsv => self.delimited('\t'),
            Format::Json => return Ok(self.json().into()),
            Format::Npy => return npy::write(self),
            Format::Xlsx => return self.workbook(),
        };
        Ok(if self.source.needs_mark { marked(text) } else { text }.into())
    }

    /// An .xlsx file: the table's own with the new runs added, or else a new one. Text never
    /// becomes a formula.
    ///
    /// # Errors
    /// [`Error::Input`] if a cell or the table is larger than a workbook allows, and without the
    /// Cargo feature `workbooks`.
    pub fn workbook(&self) -> Result<Vec<u8>, Error> {
        Ok(self.workbook_with_notes()?.0)
    }

    pub(crate) fn workbook_with_notes(&self) -> Result<(Vec<u8>, Vec<String>), Error> {
        #[cfg(feature = "workbooks")]
        return super::workbook::write(self);
        #[cfg(not(feature = "workbooks"))]
        Err(no_workbooks())
    }

    /// Whether the file in this format is the table's own workbook, with all that was in it.
    pub fn keeps_workbook(&self, format: Format) -> bool {
        format == Format::Xlsx && self.is_in_workbook() && !self.source.has_macros
    }

    /// A note for each thing in the table's own file that a file in this format lacks or changes.
    pub fn losses(&self, format: Format) -> Vec<String> {
        let written = (format == Format::Xlsx && self.is_in_workbook())
            .then(|| self.workbook_with_notes().ok());
        [self.format_losses(format), written.flatten().unwrap_or_default().1].concat()
    }

    /// Those that are known without writing a workbook.
    pub(crate) fn format_losses(&self, format: Format) -> Vec<String> {
        let source = &self.source;
        let is_in_place = format == Format::Xlsx && self.is_in_workbook();
        let others = listed(source.other_sheets.iter().map(|name| quoted(name)), ", ");
        let others = match source.other_sheets.len() {
            0 => None,
            1 => Some(format!("the sheet {others}")),
            _ => Some(format!("the sheets {others}")),
        };
        let has_formulas = self.rows.iter().flatten().any(|cell| cell.formula().is_some());
        let mut notes = Vec::new();
        match source.ending.as_deref() {
            _ if is_in_place => {
                notes.extend(source.has_macros.then(|| "an .xlsx file holds no macros".into()));
            }
            Some(ending @ ("xls" | "ods")) => notes.push(format!(
                "the .{ending} file's formulas and formats{} are not carried over: save it as .xlsx to keep them",
                others.map_or(String::new(), |others| format!(", and {others},"))
            )),
            Some(_) if format == Format::Xlsx => {
                notes.extend(others.map(|others| format!("the new workbook lacks {others}")));
                notes.extend(has_formulas.then(|| {
                    "a formula that could change in another row is written as its value".into()
                }));
            }
            Some(_) => {
                notes.extend(others.map(|others| format!("a .{format} file lacks {others}")));
                notes.extend(has_formulas.then(|| "formulas are written as their values".into()));
            }
            None => {}
        }
        if matches!(format, Format::Csv | Format::Tsv) {
            let (rows, delimiter) = (self.layout(true), self.csv_delimiter());
            let mut cells = rows.iter().flat_map(|row| &*row.cells);
            notes.extend(cells.find(|cell| cell.guarded(delimiter) != cell.text).map(|cell| {
                let text = quoted(&cell.text);
                format!("text such as {text} gets a ', so that no spreadsheet runs it as a formula")
            }));
        } else if format != Format::Xlsx
            && self.asides.iter().any(|it| !it.is_header && !it.cells.iter().all(Cell::is_empty))
        {
            notes.push(format!("a .{format} file lacks the rows that are no runs"));
        }
        notes
    }

    fn json(&self) -> String {
        let keys: Vec<Json> = (0..self.width()).map(|column| self.label(column).into()).collect();
        let value = |cell: &Cell| match (cell.value(), cell.number) {
            (Some(Value::Boolean(is_true)), _) => is_true.into(),
            (_, Some(x)) if cell.number_format(self.decimal).is_some() => x.into(),
            _ if cell.text.is_empty() => Json::Null,
            _ => Json::from(cell.text()),
        };
        let record = |row: &Vec<Cell>| {
            let members = keys.iter().zip(row).map(|(key, cell)| format!("{key}:{}", value(cell)));
            format!("{{{}}}", members.collect::<Vec<_>>().join(","))
        };
        format!("[\n{}\n]\n", self.rows.iter().map(record).collect::<Vec<_>>().join(",\n"))
    }
}
