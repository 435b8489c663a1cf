//! The sheets of `.xlsx`, `.xls` and `.ods` workbooks.

use std::io::Cursor;

use calamine::{Data, Ods, Reader, SheetType, Xls, XlsError, XlsOptions, Xlsx};

use super::{Grids, shared_strings};
use crate::io::cell::{Cell, respelled};
use crate::io::grid::{Grid, MAX_CELLS, Origin, RowStart, too_many_cells};
use crate::io::remark::{Tally, quoted};
use crate::io::{Decimal, ReadOptions, Remark, Setting};
use crate::limits::MAX_FILE_BYTES;

pub(super) const XLS_MAGIC: &[u8] = b"\xD0\xCF\x11\xE0";

/// A filled cell, with its row and column counted from 0.
type Placed = ((usize, usize), Data);

/// Cell by cell, since one stray cell in a far corner would make a whole range huge.
pub(super) fn read_xlsx(
    bytes: &[u8],
    options: &ReadOptions,
    grids: &mut Grids,
) -> Result<(), Remark> {
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    // Many cells can refer to one long string.
    let mut room = MAX_FILE_BYTES;
    for name in worksheets(&book) {
        let mut reader = book.worksheet_cells_reader(&name).map_err(damaged)?;
        let mut cells = Vec::new();
        while let Some(cell) = reader.next_cell().map_err(damaged)? {
            let ((row, column), data) = (cell.get_position(), Data::from(cell.get_value().clone()));
            if let Data::String(text) = &data {
                room = room.checked_sub(text.len()).ok_or_else(too_large)?;
            }
            cells.push(((row as usize, column as usize), data));
        }
        grids.add(sheet(name, cells, options)?)?;
    }
    Ok(())
}

pub(super) fn read_xls(
    bytes: &[u8],
    options: &ReadOptions,
    grids: &mut Grids,
) -> Result<(), Remark> {
    if shared_strings::characters(bytes) > MAX_FILE_BYTES as u64 {
        return Err(too_large());
    }
    // A workbook with a password is an .xlsx inside the older container.
    let locked: Vec<u8> = "EncryptedPackage".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let mut limits = XlsOptions::default();
    limits.max_cells = MAX_CELLS;
    let book = Xls::new_with_options(Cursor::new(bytes), limits).map_err(|error| match error {
        XlsError::CellLimitExceeded { .. } => too_many_cells(),
        _ if matches!(error, XlsError::Password) || bytes.windows(32).any(|it| it == locked) => {
            Remark::new("the workbook has a password: save a copy without one")
        }
        _ => damaged(error),
    })?;
    read_ranges(book, options, grids)
}

pub(super) fn read_ods(
    bytes: &[u8],
    options: &ReadOptions,
    grids: &mut Grids,
) -> Result<(), Remark> {
    read_ranges(Ods::new(Cursor::new(bytes)).map_err(damaged)?, options, grids)
}

pub(super) fn damaged(cause: impl ToString) -> Remark {
    let cause = quoted(&cause.to_string());
    Remark::new(format!("the workbook or archive is damaged or cut short: {cause}"))
}

pub(super) fn too_large() -> Remark {
    let limit = MAX_FILE_BYTES / 1_000_000;
    Remark::new(format!("the file unpacks to more than the limit of {limit} MB"))
}

fn worksheets<'a>(book: &impl Reader<Cursor<&'a [u8]>>) -> Vec<String> {
    let sheets = book.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    sheets.map(|sheet| sheet.name.clone()).collect()
}

fn read_ranges<'a>(
    mut book: impl Reader<Cursor<&'a [u8]>, Error: ToString>,
    options: &ReadOptions,
    grids: &mut Grids,
) -> Result<(), Remark> {
    for name in worksheets(&book) {
        let range = book.worksheet_range(&name).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or_default();
        let place = |row, column| (top as usize + row, left as usize + column);
        let cells =
            range.used_cells().map(|(row, column, data)| (place(row, column), data.clone()));
        grids.add(sheet(name, cells.collect(), options)?)?;
    }
    Ok(())
}

/// Rows of equal length from column A on, as the sheet would be saved as CSV.
fn sheet(name: String, mut cells: Vec<Placed>, options: &ReadOptions) -> Result<Grid, Remark> {
    cells.retain(|((row, _), data)| *row >= options.skip.unwrap_or(0) && !is_blank(data));
    cells.sort_by_key(|(place, _)| *place);
    let mut grid = Grid::new(Origin::Sheet, options.decimal.unwrap_or_else(|| typed_mark(&cells)));
    if options.decimal.is_none() && grid.decimal == Decimal::Comma {
        let message = "read the numbers that are stored as text with a decimal comma";
        grid.notes.push(Remark::about(Setting::Decimal, message));
    }
    let width = cells.iter().map(|((_, column), _)| column + 1).max().unwrap_or(0);
    let (mut next_row, mut blanks) = (None, Tally::default());
    for cells in cells.chunk_by(|a, b| a.0.0 == b.0.0) {
        let row = cells[0].0.0;
        let gap = next_row.replace(row + 1).unwrap_or(row)..row;
        gap.clone().for_each(|blank| blanks.count(blank + 1));
        let mut start = RowStart::on(row + 1);
        start.gap = gap.len() as u32;
        grid.start_row(start)?;
        for column in 0..width {
            let at = cells.binary_search_by_key(&column, |((_, column), _)| *column);
            grid.push(&at.map_or(String::new(), |at| text(&cells[at].1, grid.decimal)))?;
        }
    }
    grid.notes.extend(blanks.note("empty row"));
    grid.name = Some(name);
    Ok(grid)
}

fn is_blank(data: &Data) -> bool {
    matches!(data, Data::Empty) || matches!(data, Data::String(text) if text.trim().is_empty())
}

/// The decimal mark of the numbers that are stored as text.
fn typed_mark(cells: &[Placed]) -> Decimal {
    let only_reads_with = |mark, other| {
        cells.iter().any(|(_, data)| {
            let reads = |text, mark| Cell::parse(text, mark).number().is_some();
            matches!(data, Data::String(text) if reads(text, mark) && !reads(text, other))
        })
    };
    let (comma, point) = (Decimal::Comma, Decimal::Point);
    if only_reads_with(comma, point) && !only_reads_with(point, comma) { comma } else { point }
}

/// A date is never given as its serial number, which would pass for a coordinate.
fn text(data: &Data, mark: Decimal) -> String {
    match data {
        Data::Float(x) => respelled(*x, mark),
        Data::Bool(is_true) => if *is_true { "TRUE" } else { "FALSE" }.into(),
        Data::DateTime(time) if time.is_duration() || time.as_f64() < 1.0 => {
            let seconds = (time.as_f64() * 86_400.0).round() as i64;
            format!("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60)
        }
        Data::DateTime(time) if time.as_f64() < 3e6 => {
            let (year, month, day, hour, minute, second, _) = time.to_ymd_hms_milli();
            let clock = format!(" {hour:02}:{minute:02}:{second:02}");
            format!("{year}-{month:02}-{day:02}{}", clock.trim_end_matches(" 00:00:00"))
        }
        Data::DateTime(_) => "#NUM!".into(),
        _ => data.to_string(),
    }
}
