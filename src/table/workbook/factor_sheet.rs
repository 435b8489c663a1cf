//! The sheet that describes the factors. A remark in it tells it from the user's own sheets.

use super::book::Book;
use super::cells::element;
use super::growth::Growth;
use super::read::{self, Worksheet};
use super::rows::Rows;
use crate::error::Error;
use crate::table::cell::Cell;
use crate::table::dialect::Decimal;
use crate::table::sheet::Sheet;

pub(super) const NAME: &str = "Factors";
/// Workbooks that people keep depend on these words.
const REMARK: &str = "stardisc reads this sheet to add runs to the sheet ";

pub(super) fn remark(runs: &str) -> String {
    format!("{REMARK}{runs}")
}

pub(crate) struct FactorSheet {
    pub(crate) name: String,
    /// The name that the sheet of runs had.
    pub(crate) runs: String,
    pub(crate) table: Sheet,
    /// The row, from 1, and the column of the remark.
    remark: (usize, usize),
}

impl FactorSheet {
    pub(crate) fn of(sheet: &Worksheet) -> Option<Self> {
        const MOST_COLUMNS: usize = 64;
        let runs_in = |cell: &Cell| cell.text.strip_prefix(REMARK).map(String::from);
        let (remark, runs) = sheet
            .cells
            .iter()
            .find_map(|((row, column), cell)| Some(((row + 1, *column), runs_in(cell)?)))?;
        let (mut rows, mut lines) = (Vec::new(), Vec::new());
        for placed in sheet.cells.chunk_by(|a, b| a.0.0 == b.0.0) {
            let mut row = Vec::new();
            for ((_, column), cell) in placed {
                if *column < MOST_COLUMNS && !cell.is_empty() && runs_in(cell).is_none() {
                    row.resize(*column, Cell::default());
                    row.push(Cell { stored: None, ..cell.clone() });
                }
            }
            if !row.is_empty() {
                rows.push(row);
                lines.push(placed[0].0.0 + 1);
            }
        }
        // The user may have put a title above the headings.
        let is_header =
            |row: &Vec<Cell>| row.iter().any(|cell| cell.text.trim().eq_ignore_ascii_case("kind"));
        let header = rows.iter().position(is_header).unwrap_or(0);
        let mut rows = rows.into_iter().skip(header);
        let names = rows.next()?.into_iter().map(|cell| cell.text).collect();
        let table = Sheet { lines: lines[header + 1..].into(), ..Sheet::new(names, rows) };
        Some(Self { name: sheet.name.clone(), runs, table, remark })
    }
}

/// Writes the cells in which `new` differs from the workbook's own sheet, whose rows it begins with.
pub(super) fn edit(book: &mut Book, bytes: &[u8], name: &str, new: &Sheet) -> Result<(), Error> {
    let Some(old) = read::xlsx(bytes, &|own| own == name)?.first().and_then(FactorSheet::of) else {
        return Ok(());
    };
    let (part, kind) = (book.part_of(name)?, new.column("kind").unwrap_or(0));
    let mut root = book.package.read(&part)?;
    let mut rows = Rows::of(&root)?;
    let put = |rows: &mut Rows, (line, column), cell: &Cell| {
        rows.edit(line, |row, cells| {
            let style = cells.get(&column).and_then(|it| it.number("s")).unwrap_or(0);
            cells.insert(
                column,
                element(row, (line, column), cell, None, Decimal::Point)?.with("s", style),
            );
            Ok(())
        })
    };
    let (added, columns) = (new.len().saturating_sub(old.table.len()), 0..new.width());
    let with_kind = old.table.cells(kind).zip(old.table.lines.iter()).filter(|it| !it.0.is_empty());
    let last = with_kind.last().map_or(1, |it| *it.1);
    let mut first = last + 1;
    if added > 0 {
        // The remark is not the user's, and makes way.
        put(&mut rows, old.remark, &Cell::default())?;
        first = rows.first_free(first, added, &columns)?;
        let line = rows.first_free(first + added + 1, 1, &columns)?;
        put(&mut rows, (line, 0), &remark(&old.runs).into())?;
    }
    let lines = old.table.lines.iter().copied().chain(first..);
    for (row, (line, cells)) in lines.zip(new.rows.iter()).enumerate() {
        for (column, cell) in cells.iter().enumerate() {
            if cell.text()
                != old.table.rows.get(row).and_then(|it| it.get(column)).map_or("", Cell::text)
            {
                put(&mut rows, (line, column), cell)?;
            }
        }
    }
    rows.write_to(&mut root)?;
    book.package.write(&part, root);
    if added > 0 {
        Growth { last, new: first..first + added, columns }.apply(book, name)?;
    }
    book.recalculate()
}
