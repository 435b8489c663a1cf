//! CSV as RFC 4180 defines it, with any of its three usual delimiters.

use ::csv::{ReaderBuilder, StringRecord};

use super::cell::Cell;
use super::content::Content;
use super::dialect::Decimal;
use super::layout::Role;
use super::sheet::Sheet;
use super::text::{guarded, in_quotes, line_ends};
use crate::error::{Error, require};

pub(crate) const BYTE_ORDER_MARK: &str = "\u{feff}";

/// With a byte-order mark unless it is ASCII. Without one, Excel reads `°C` in the machine's code page.
pub fn marked(csv: String) -> String {
    if csv.is_ascii() || csv.starts_with(BYTE_ORDER_MARK) {
        csv
    } else {
        [BYTE_ORDER_MARK, &csv].concat()
    }
}

/// The rows of a text, one at a time.
pub(crate) struct Reader<'a> {
    text: &'a str,
    reader: ::csv::Reader<&'a [u8]>,
    record: StringRecord,
    /// Where the last row ended, in bytes and in lines.
    end: usize,
    line: usize,
}

pub(crate) struct Record<'a> {
    pub(crate) line: usize,
    /// The empty lines right above.
    pub(crate) gap: usize,
    /// As the file has it, with its quotes.
    pub(crate) raw: &'a str,
    pub(crate) cells: &'a StringRecord,
}

impl<'a> Reader<'a> {
    pub(crate) fn new(text: &'a str, first_line: usize, delimiter: u8) -> Self {
        let text = text.trim_start_matches(BYTE_ORDER_MARK);
        let mut builder = ReaderBuilder::new();
        builder.delimiter(delimiter).has_headers(false).flexible(true);
        let reader = builder.from_reader(text.as_bytes());
        Self { text, reader, record: StringRecord::new(), end: 0, line: first_line }
    }

    pub(crate) fn next(&mut self) -> Option<Record<'_>> {
        // Text in memory that is cut at ASCII characters gives no error.
        self.reader.read_record(&mut self.record).ok().filter(|&is_read| is_read)?;
        let passed = &self.text[self.end..self.reader.position().byte() as usize];
        let raw = passed.trim_start_matches(['\n', '\r']);
        // The crate counts neither empty lines nor those that end in a bare CR.
        let breaks = line_ends(&passed[..passed.len() - raw.len()]);
        let (line, gap) = (self.line + breaks, breaks.saturating_sub((self.end > 0).into()));
        self.end += passed.len() - raw.len();
        let raw = raw.trim_end_matches(['\n', '\r']);
        self.end += raw.len();
        self.line = line + if raw.contains('"') { line_ends(raw) } else { 0 };
        Some(Record { line, gap, raw, cells: &self.record })
    }
}

impl Record<'_> {
    /// Whether each quote that opens a cell is closed at that cell's end. If not, the cells have
    /// lost quotes or swallowed rows.
    pub(crate) fn is_well_quoted(&self) -> bool {
        let mut rest = self.raw;
        !rest.contains('"')
            || self.cells.iter().all(|cell| {
                let written = if rest.trim_start_matches(' ').starts_with('"') {
                    &in_quotes(cell)
                } else {
                    cell
                };
                rest.strip_prefix(written)
                    .map(|after| rest = after.get(1..).unwrap_or(""))
                    .is_some()
            })
    }
}

impl Cell {
    /// Its text, with a `'` wherever a spreadsheet would see a formula.
    pub(super) fn guarded(&self, delimiter: char) -> String {
        let is_time = self.is_date() && !self.text.trim().contains([' ', 'T']);
        if self.number.is_some() || is_time {
            self.text.clone()
        } else {
            guarded(&self.text, delimiter)
        }
    }
}

impl Sheet {
    /// CSV with commas and decimal points, whose first row is the header. Nothing is guessed.
    ///
    /// # Errors
    /// [`Error::Input`] for a row with faulty quotes, or with more cells than the header.
    pub fn from_csv(text: &str) -> Result<Self, Error> {
        let mut reader = Reader::new(text, 1, b',');
        let (mut names, mut rows) = (None::<Vec<String>>, Vec::new());
        while let Some(record) = reader.next() {
            let line = record.line;
            require!(
                record.is_well_quoted(),
                "line {line}: a quote is not closed at its cell's end"
            );
            let Some(names) = &names else {
                names = Some(record.cells.iter().map(String::from).collect());
                continue;
            };
            require!(
                record.cells.len() <= names.len(),
                "line {line}: the row is longer than the header"
            );
            let cell = |text: &str| Cell {
                number: Content::parse(text, Decimal::Point).number(),
                ..text.into()
            };
            rows.push(record.cells.iter().map(cell).collect());
        }
        Ok(Self::new(names.unwrap_or_default(), rows.into_iter()))
    }

    /// CSV with the delimiter of the table's file. Each cell has the text that it had, but for a `'`
    /// where a spreadsheet would see a formula.
    pub fn csv(&self) -> String {
        self.delimited(self.csv_delimiter())
    }

    pub(super) fn csv_delimiter(&self) -> char {
        self.delimiter.byte().unwrap_or(b',').into()
    }

    /// With tabs, a spreadsheet takes pasted text apart into cells.
    pub(crate) fn delimited(&self, delimiter: char) -> String {
        let mut file = String::new();
        for row in self.layout(true) {
            for (column, cell) in row.cells.iter().enumerate() {
                let text = cell.guarded(delimiter);
                // Other programs would take the row for a comment.
                let is_marked =
                    column == 0 && row.role != Role::Other && text.starts_with(['#', '%']);
                let needs_quotes =
                    is_marked || text.contains([delimiter, '"', '\n', '\r', '\u{feff}']);
                file.extend((column > 0).then_some(delimiter));
                file += &if needs_quotes { in_quotes(&text) } else { text };
            }
            file.push('\n');
        }
        file
    }
}
