//! Writing an Excel workbook.

use rust_xlsxwriter::{Format, Workbook, Worksheet, XlsxError};

use super::Sheet;
use super::sheet::Entry;
use super::write::decimal;
use crate::error::Error;

/// A spreadsheet would change a whole number with more digits.
const MOST_DIGITS: usize = 15;

impl Sheet {
    /// An .xlsx file of one sheet. It holds no formula, and each cell shows the text that it had.
    ///
    /// # Errors
    /// [`Error::Input`] if a cell or the table is larger than a workbook allows.
    pub fn workbook(&self) -> Result<Vec<u8>, Error> {
        let mut workbook = Workbook::new();
        let bytes = self.fill(workbook.add_worksheet()).and_then(|()| workbook.save_to_buffer());
        bytes.map_err(|error| Error::Input(format!("the table does not fit a workbook: {error}")))
    }

    fn fill(&self, sheet: &mut Worksheet) -> Result<(), XlsxError> {
        sheet.set_name("Runs")?;
        let first_row = u32::from(self.has_header());
        sheet.set_freeze_panes(first_row, 0)?;
        for (at, name) in self.names.iter().enumerate() {
            let column = u16::try_from(at).map_err(|_| XlsxError::RowColumnLimitError)?;
            if self.has_header() {
                sheet.write_string_with_format(0, column, name, &Format::new().set_bold())?;
            }
            for (row, entry) in (first_row..).zip(self.entries(at)) {
                match (entry.number, self.number_format(entry)) {
                    (Some(x), Some(format)) => {
                        sheet.write_number_with_format(row, column, x, &format)?
                    }
                    _ if entry.text.is_empty() => continue,
                    _ => sheet.write_string(row, column, &entry.text)?,
                };
            }
            let texts = self.entries(at).map(|entry| &entry.text).chain([name]);
            let widest = texts.map(|text| text.chars().count()).max().unwrap_or(0);
            sheet.set_column_width(column, (widest + 2).clamp(9, 40) as f64)?;
        }
        Ok(())
    }

    /// The format that shows the number as its text, or `None` for a code such as `007` or `12E3`.
    fn number_format(&self, entry: &Entry) -> Option<Format> {
        let text = entry.text.trim();
        let text = if self.decimal() == super::Decimal::Comma {
            text.replace(',', ".")
        } else {
            text.into()
        };
        let digits = text.trim_start_matches('-');
        let (whole, places) = digits.split_once('.').unwrap_or((digits, ""));
        let are_digits = |part: &str| part.bytes().all(|letter| letter.is_ascii_digit());
        if !are_digits(whole) || !are_digits(places) {
            let has_signed_exponent = ["e-", "e+", "E-", "E+"].iter().any(|it| text.contains(it));
            return (has_signed_exponent || text == decimal(entry.number?)).then(Format::new);
        }
        if (whole.len() > 1 && whole.starts_with('0')) || whole.len() > MOST_DIGITS {
            return None;
        }
        Some(match places.len() {
            // The general format turns to an exponent from twelve digits on.
            0 if whole.len() > 11 => Format::new().set_num_format("0"),
            1..=MOST_DIGITS if places.ends_with('0') => {
                Format::new().set_num_format(format!("0.{}", "0".repeat(places.len())))
            }
            _ => Format::new(),
        })
    }
}
