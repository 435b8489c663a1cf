//! The cells of `.xlsx`, `.xls` and `.ods` workbooks.

use std::collections::BTreeMap;
use std::io::Cursor;

use calamine::{Data, Ods, Reader, SheetType, SheetVisible, Xls, XlsError, XlsOptions, Xlsx};

use super::archive::{self, Archive, damaged, too_large};
use super::shared_strings;
use crate::error::Error;
use crate::limits::MAX_FILE_BYTES;
use crate::table::cell::{Cell, Value};
use crate::table::size::{MAX_CELLS, too_many_cells};

const SECONDS_A_DAY: f64 = 86_400.0;

pub(crate) struct Worksheet {
    pub(crate) name: String,
    pub(crate) is_hidden: bool,
    /// Each with its row and column, counted from 0, and in their order.
    pub(crate) cells: Vec<((usize, usize), Cell)>,
}

/// Cell by cell, since one stray cell in a far corner would make a whole range huge.
pub(crate) fn xlsx(
    bytes: &[u8],
    is_wanted: &dyn Fn(&str) -> bool,
) -> Result<Vec<Worksheet>, Error> {
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut sheets = worksheets(&book);
    sheets.retain(|sheet| is_wanted(&sheet.name));
    // Many cells can refer to one long string or formula.
    let mut room = MAX_FILE_BYTES;
    let mut spend = |bytes| room.checked_sub(bytes).map(|rest| room = rest).ok_or_else(too_large);
    for sheet in &mut sheets {
        let mut reader = book.worksheet_cells_reader(&sheet.name).map_err(damaged)?;
        let is_percent = |style: &calamine::Style| {
            style.number_format.as_ref().is_some_and(|format| shows_percent(&format.format_code))
        };
        let percents: Vec<bool> = reader.styles().iter().map(is_percent).collect();
        let mut styles = BTreeMap::new();
        while let Some((row, column, style)) = reader.next_style_id().map_err(damaged)? {
            styles.insert((row, column), style);
        }
        drop(reader);
        let mut reader = book.worksheet_cells_reader(&sheet.name).map_err(damaged)?;
        while let Some(found) = reader.next_cell_with_formula().map_err(damaged)? {
            let style = styles.get(&found.pos).copied().unwrap_or(0);
            let mut cell = match (Data::from(found.value), &found.formula) {
                (Data::Empty, None) => continue,
                (Data::Empty, Some(formula)) => {
                    Cell::from(format!("={formula}")).typed(Value::Unknown)
                }
                (Data::Float(x), _) if percents.get(style) == Some(&true) => {
                    Cell::percent(x).typed(Value::Number)
                }
                (data, _) => typed(&data),
            };
            spend(cell.text.len() + found.formula.as_ref().map_or(0, String::len))?;
            if let Some(stored) = &mut cell.stored {
                (stored.style, stored.formula) = (style, found.formula);
            }
            sheet.cells.push(((found.pos.0 as usize, found.pos.1 as usize), cell));
        }
        sheet.cells.sort_by_key(|(place, _)| *place);
        sheet.cells.dedup_by_key(|(place, _)| *place);
    }
    Ok(sheets)
}

pub(crate) fn xls(bytes: &[u8]) -> Result<Vec<Worksheet>, Error> {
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
            Error::Input("the workbook has a password: save a copy without one".into())
        }
        _ => damaged(error),
    })?;
    ranges(book)
}

pub(crate) fn ods(bytes: &[u8], archive: &mut Archive) -> Result<Vec<Worksheet>, Error> {
    archive::check_repeats(&archive::unpacked(archive, "content.xml")?)?;
    ranges(Ods::new(Cursor::new(bytes)).map_err(damaged)?)
}

fn worksheets<'a>(book: &impl Reader<Cursor<&'a [u8]>>) -> Vec<Worksheet> {
    let sheets = book.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    let empty = |sheet: &calamine::Sheet| Worksheet {
        name: sheet.name.clone(),
        is_hidden: sheet.visible != SheetVisible::Visible,
        cells: Vec::new(),
    };
    sheets.map(empty).collect()
}

fn ranges<'a>(
    mut book: impl Reader<Cursor<&'a [u8]>, Error: ToString>,
) -> Result<Vec<Worksheet>, Error> {
    let mut sheets = worksheets(&book);
    for sheet in &mut sheets {
        let range = book.worksheet_range(&sheet.name).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or_default();
        let place = |row, column| (top as usize + row, left as usize + column);
        let cells = range.used_cells().map(|(row, column, data)| (place(row, column), typed(data)));
        sheet.cells = cells.collect();
    }
    Ok(sheets)
}

/// A `%` in quotes or after a backslash is only a sign, and multiplies nothing.
fn shows_percent(code: &str) -> bool {
    code.replace("\\%", "").replace("_%", "").split('"').step_by(2).any(|part| part.contains('%'))
}

/// A date is never given as its serial number, which would pass for a coordinate.
fn typed(data: &Data) -> Cell {
    match data {
        Data::Float(x) => Cell::from(*x).typed(Value::Number),
        Data::Int(x) => Cell::from(*x as f64).typed(Value::Number),
        Data::Bool(is_true) => Cell::from(*is_true),
        Data::DateTime(it) if it.is_duration() || it.as_f64() < 1.0 => time(it.as_f64()),
        Data::DateTime(it) if it.as_f64() < 3e6 => {
            let (year, month, day, hour, minute, second, milli) = it.to_ymd_hms_milli();
            let clock = format!(" {hour:02}:{minute:02}:{second:02}.{milli:03}");
            let clock = clock.trim_end_matches(".000").trim_end_matches(" 00:00:00");
            Cell::from(format!("{year}-{month:02}-{day:02}{clock}")).typed(Value::Date(it.as_f64()))
        }
        Data::DateTime(_) => Cell::from("#NUM!").typed(Value::Error),
        Data::DateTimeIso(text) => {
            let value = serial(text).map_or(Value::Text, Value::Date);
            Cell::from(text.replace('T', " ").trim_end_matches(" 00:00:00")).typed(value)
        }
        Data::DurationIso(text) if text.trim_start_matches('-').starts_with("PT") => {
            let sign = if text.starts_with('-') { -1.0 } else { 1.0 };
            let unit = |letter, seconds: f64| {
                let figure =
                    text.split_once(letter).and_then(|it| it.0.rsplit(char::is_alphabetic).next());
                figure.and_then(|it| it.parse().ok()).unwrap_or(0.0) * seconds
            };
            time(sign * (unit('H', 3600.0) + unit('M', 60.0) + unit('S', 1.0)) / SECONDS_A_DAY)
        }
        Data::Error(_) => Cell::from(data.to_string()).typed(Value::Error),
        _ => Cell::from(data.to_string()).typed(Value::Text),
    }
}

fn time(days: f64) -> Cell {
    let millis = (days.abs() * SECONDS_A_DAY * 1000.0).round() as u64;
    let (sign, seconds) = (if days < 0.0 { "-" } else { "" }, millis / 1000);
    let (hours, minutes, seconds) = (seconds / 3600, seconds / 60 % 60, seconds % 60);
    let text = format!("{sign}{hours:02}:{minutes:02}:{seconds:02}.{:03}", millis % 1000);
    Cell::from(text.trim_end_matches(".000")).typed(Value::Time(days))
}

/// The days from Excel's epoch to `2025-03-01` or `2025-03-01 09:30:00`, from March 1900 on.
pub(super) fn serial(date: &str) -> Option<f64> {
    let parts = date.split(['-', 'T', ' ', ':']).map(|part| part.parse().ok());
    let parts: Vec<f64> = parts.collect::<Option<_>>()?;
    let [year, month, day, ref clock @ ..] = parts[..] else { return None };
    // A year that begins in March has its leap day last.
    let (year, month) = if month < 3.0 { (year - 1.0, month + 9.0) } else { (year, month - 3.0) };
    let leap_days = (year / 4.0).floor() - (year / 100.0).floor() + (year / 400.0).floor();
    let days = 365.0 * year + leap_days + ((153.0 * month + 2.0) / 5.0).floor() + day - 693_900.0;
    let seconds: f64 = clock.iter().zip([3600.0, 60.0, 1.0]).map(|(x, unit)| x * unit).sum();
    (days > 60.0).then_some(days + seconds / SECONDS_A_DAY)
}
