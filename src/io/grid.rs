//! The table of cells that every format becomes.

use serde::{Deserialize, Serialize};

use super::remark::Remark;
use crate::limits::MAX_POINTS;
use crate::table::size::{MAX_CELLS, MAX_TEXT_BYTES, too_many_cells};
use crate::table::{Cell, Content, Decimal, Delimiter, Extent, Kind, Sheet, Stored, decimal};

/// Reaching one set may take passing others.
const MAX_ROWS: usize = 20 * MAX_POINTS;

/// What the rows were, which says whether titles can stand among them and how to name a place.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) enum Origin {
    /// Lines of text.
    Lines(Delimiter),
    /// A worksheet's rows.
    Sheet,
    /// The lists of a literal, or what a language printed.
    Lists,
    /// A binary array's rows.
    Array,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct RowStart {
    first_cell: u32,
    pub(super) line: u32,
    /// How many empty rows stand right above, and how many cells the last of them has.
    pub(super) gap: u32,
    pub(super) gap_width: u32,
    /// The cells are a comment's words, without its mark.
    pub(super) is_comment: bool,
    /// It starts with a space or a quote, as a header does that leaves out the row labels' name.
    pub(super) is_indented: bool,
}

/// Rows of cells, of any lengths, with no roles yet.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Grid {
    pub(super) origin: Origin,
    pub(super) decimal: Decimal,
    /// A sheet's name, or the key of an array.
    pub(super) name: Option<String>,
    /// The format itself says that the first row holds names.
    pub(super) has_keys: bool,
    pub(super) is_transposed: bool,
    /// Whether the cells still stand where their file has them.
    pub(super) extent: Extent,
    pub(super) is_hidden: bool,
    /// The sheet that describes this one's factors, and its name.
    pub(super) factor_sheet: Option<(String, Sheet)>,
    /// It is what a console printed after a name or a prompt.
    pub(super) is_printed: bool,
    /// The number of rows that a printout's banner gives.
    pub(super) announced_rows: Option<usize>,
    /// What the format's reader skipped or guessed.
    pub(super) notes: Vec<Remark>,
    rows: Vec<RowStart>,
    /// All cells' texts, end to end: a string for each would take several times the file's size.
    text: String,
    ends: Vec<u32>,
    kinds: Vec<Kind>,
    /// For the cells of a workbook.
    stored: Vec<Option<Box<Stored>>>,
    /// The cells that are on another line than their row's start, with that line.
    strays: Vec<(u32, u32)>,
}

/// A row of a [`Table`](super::Table). Its columns are counted from 0.
#[derive(Clone, Copy)]
pub struct Row<'a> {
    pub(super) grid: &'a Grid,
    pub(super) at: usize,
}

impl RowStart {
    pub(super) fn on(line: usize) -> Self {
        Self { line: line as u32, ..Self::default() }
    }
}

impl Grid {
    pub(super) fn new(origin: Origin, decimal: Decimal) -> Self {
        Self {
            origin,
            decimal,
            name: None,
            has_keys: false,
            is_transposed: false,
            extent: Extent::Whole,
            is_hidden: false,
            factor_sheet: None,
            is_printed: false,
            announced_rows: None,
            notes: Vec::new(),
            rows: Vec::new(),
            text: String::new(),
            ends: Vec::new(),
            kinds: Vec::new(),
            stored: Vec::new(),
            strays: Vec::new(),
        }
    }

    pub(super) fn start_row(&mut self, start: RowStart) -> Result<(), Remark> {
        if self.rows.len() == MAX_ROWS {
            return Err(too_many_points());
        }
        self.rows.push(RowStart { first_cell: self.ends.len() as u32, ..start });
        Ok(())
    }

    /// Adds a cell to the last row.
    pub(super) fn push(&mut self, text: &str) -> Result<(), Remark> {
        if self.ends.len() == MAX_CELLS || self.text.len() + text.len() > MAX_TEXT_BYTES {
            return Err(too_many_cells().into());
        }
        self.text += text;
        self.ends.push(self.text.len() as u32);
        self.kinds.push(Content::parse(text, self.decimal).kind());
        Ok(())
    }

    /// Adds a workbook's cell. A formula without a value counts as empty.
    #[cfg(feature = "workbooks")]
    pub(super) fn push_stored(
        &mut self,
        text: &str,
        stored: Option<Box<Stored>>,
    ) -> Result<(), Remark> {
        self.push(text)?;
        if stored.as_ref().is_some_and(|stored| stored.has_no_value()) {
            self.kinds[self.stored.len()] = Kind::Empty;
        }
        self.stored.push(stored);
        Ok(())
    }

    /// Adds a cell that may be on another line than its row's start.
    pub(super) fn push_from(&mut self, line: usize, text: &str) -> Result<(), Remark> {
        if self.rows.last().is_some_and(|row| row.line != line as u32) {
            self.strays.push((self.ends.len() as u32, line as u32));
        }
        self.push(text)
    }

    /// Adds a copy of another grid's row.
    pub(super) fn push_row(&mut self, row: Row) -> Result<(), Remark> {
        self.extent = self.extent.max(Extent::Rows);
        self.start_row(RowStart::on(row.line()))?;
        (0..row.width()).try_for_each(|column| {
            let line = row.line_of(column);
            match row.number(column).filter(|_| row.grid.decimal != self.decimal) {
                Some(x) => self.push_from(line, &self.decimal.respell(&decimal(x))),
                None => self.push_from(line, row.text(column)),
            }
        })
    }

    /// The given rows as columns. Each comes with the number of empty cells to put before it.
    pub(super) fn transposed(&self, rows: &[(Row, usize)]) -> Result<Self, Remark> {
        let mut turned = Self::new(self.origin, self.decimal);
        (turned.is_transposed, turned.name) = (!self.is_transposed, self.name.clone());
        turned.extent = Extent::Cells;
        let width = rows.iter().map(|(row, indent)| indent + row.width()).max().unwrap_or(0);
        for column in 0..width {
            turned.start_row(RowStart::on(rows[0].0.line_of(column)))?;
            for &(row, indent) in rows {
                let column = column.checked_sub(indent).unwrap_or(usize::MAX);
                turned.push_from(row.line_of(column), row.text(column))?;
            }
        }
        Ok(turned)
    }

    pub(super) fn row(&self, at: usize) -> Row<'_> {
        Row { grid: self, at }
    }

    pub(super) fn rows(
        &self,
    ) -> impl ExactSizeIterator<Item = Row<'_>> + DoubleEndedIterator + Clone {
        (0..self.rows.len()).map(|at| self.row(at))
    }

    pub(super) fn cell_count(&self) -> usize {
        self.ends.len()
    }

    pub(super) fn has_numbers(&self) -> bool {
        self.kinds.iter().any(|kind| kind.is_number())
    }

    /// Whether the format marks where its table starts and ends, so that no row is a title.
    pub(super) fn is_framed(&self) -> bool {
        matches!(self.origin, Origin::Lists | Origin::Array)
    }
}

/// What the reader alone asks of a row.
impl<'a> Row<'a> {
    pub(super) fn start(self) -> RowStart {
        self.grid.rows[self.at]
    }

    fn cells(self) -> std::ops::Range<usize> {
        let next = self.grid.rows.get(self.at + 1);
        let end = next.map_or(self.grid.ends.len(), |row| row.first_cell as usize);
        self.start().first_cell as usize..end
    }

    pub(super) fn width(self) -> usize {
        self.cells().len()
    }

    pub(super) fn kinds(self) -> &'a [Kind] {
        &self.grid.kinds[self.cells()]
    }

    pub(super) fn kind(self, column: usize) -> Kind {
        self.kinds().get(column).copied().unwrap_or(Kind::Empty)
    }

    /// How many of its cells are of such a kind.
    pub(super) fn count(self, is_such: impl Fn(Kind) -> bool) -> usize {
        self.kinds().iter().filter(|&&kind| is_such(kind)).count()
    }

    pub(super) fn cell_text(self, column: usize) -> Option<&'a str> {
        let (cell, ends) = (self.cells().nth(column)?, &self.grid.ends);
        let start = cell.checked_sub(1).map_or(0, |before| ends[before]);
        Some(&self.grid.text[start as usize..ends[cell] as usize])
    }

    pub(super) fn texts(self) -> impl Iterator<Item = &'a str> + Clone {
        (0..self.width()).map(move |column| self.text(column).trim())
    }

    pub(super) fn numbers(self) -> impl Iterator<Item = f64> {
        (0..self.width()).filter_map(move |column| self.number(column))
    }

    pub(super) fn line_of(self, column: usize) -> usize {
        let (cell, strays) = (self.cells().nth(column), &self.grid.strays);
        let stray = cell.and_then(|cell| strays.binary_search_by_key(&cell, |it| it.0 as _).ok());
        stray.map_or(self.line(), |at| strays[at].1 as usize)
    }

    pub(super) fn stored(self, column: usize) -> Option<&'a Stored> {
        self.grid.stored.get(self.cells().nth(column)?)?.as_deref()
    }

    pub(super) fn cell(self, column: usize) -> Cell {
        let stored = self.stored(column).cloned().map(Box::new);
        Cell { text: self.text(column).into(), number: self.number(column), stored }
    }
}

pub(super) fn no_points() -> Remark {
    Remark::new("there are no points: no row of numbers was found")
}

pub(super) fn too_many_points() -> Remark {
    Remark::new(format!("there are more points than the limit of {MAX_POINTS}"))
}
