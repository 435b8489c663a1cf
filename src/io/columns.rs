//! Choosing the columns that hold coordinates, and reading them.

use super::cell::Cell;
use super::remark::quoted;
use super::row::{Dialect, MAX_CELLS, Table, stem};
use super::sections::too_many_points;
use super::{Decimal, Delimiter, ReadOptions, Remark, Setting};
use crate::limits::{MAX_DIMENSION, MAX_POINTS};

/// Names of a column that numbers the rows.
const INDEX_NAMES: [&str; 13] =
    ["", "#", "id", "idx", "index", "no", "no.", "nr", "nr.", "point", "row", "run", "unnamed: 0"];

pub(super) struct Values {
    /// One for each coordinate, and empty where the file gives none.
    pub(super) names: Vec<String>,
    /// Point by point.
    pub(super) coords: Vec<f64>,
}

/// What a column holds.
#[derive(Clone, Default)]
struct Survey {
    filled: usize,
    words: usize,
    integers: usize,
    has_fraction: bool,
    /// Cells that are their row's number, counted from 0 and from 1.
    in_step: [usize; 2],
    has_integer_above_1: bool,
}

pub(super) fn values(
    table: &Table,
    options: &ReadOptions,
    notes: &mut Vec<Remark>,
) -> Result<Values, Remark> {
    if table.rows.len() > MAX_POINTS {
        return Err(too_many_points());
    }
    let width = usual_width(table);
    if width > MAX_CELLS {
        return Err(too_many_columns(&format!("more than {MAX_CELLS}")));
    }
    let names = names(table, width);
    let columns = match &options.columns {
        Some(columns) => check_columns(columns, width)?,
        None => guess_columns(table, &names, notes)?,
    };
    if columns.len() > MAX_DIMENSION {
        return Err(too_many_columns(&columns.len().to_string()));
    }
    let mut coords = Vec::with_capacity(table.rows.len() * columns.len());
    let mut texts = Vec::new();
    let needed = columns.iter().max().map_or(0, |last| last + 1);
    let shares_lines = table.rows.windows(2).any(|pair| pair[0].line == pair[1].line);
    for (&row, number) in table.rows.iter().zip(1..) {
        let point = shares_lines.then_some(number);
        texts.clear();
        texts.extend(row.texts(table.dialect));
        let filled = texts.iter().rposition(|text| !text.is_empty()).map_or(0, |last| last + 1);
        if texts.len() < needed || filled > width {
            let found = if filled > width { filled } else { texts.len() };
            return Err(placed(ragged(found, width), row.line, found.min(width), point));
        }
        for &column in &columns {
            let value = coordinate(texts[column], table.dialect, options.rescale);
            coords.push(
                value.map_err(|fault| placed(fault, row.line_of(texts[column]), column, point))?,
            );
        }
    }
    let names = columns.iter().map(|&column| names[column].replace("\"\"", "\"")).collect();
    Ok(Values { names, coords })
}

/// The most common number of cells, with the header and then the earliest row settling a tie.
fn usual_width(table: &Table) -> usize {
    let widths: Vec<usize> =
        table.rows.iter().take(200).map(|row| row.width(table.dialect)).collect();
    let of_header = table.header.map(|row| row.width(table.dialect));
    let votes = |&&width: &&usize| {
        (widths.iter().filter(|&&it| it == width).count(), Some(width) == of_header)
    };
    widths.iter().rev().max_by_key(votes).copied().unwrap_or(0)
}

/// A name for each column. All are empty if there is no header.
fn names<'a>(table: &Table<'a>, width: usize) -> Vec<&'a str> {
    let mut names: Vec<&str> =
        table.header.iter().flat_map(|row| row.texts(table.dialect)).collect();
    let ends_in_delimiter = table.rows[0].texts(table.dialect).last() == Some("");
    if names.len() + 1 == width && !ends_in_delimiter {
        names.insert(0, "");
    }
    names.resize(width, "");
    names
}

fn check_columns(columns: &[usize], width: usize) -> Result<Vec<usize>, Remark> {
    let refuse = |message: String| Err(Remark::about(Setting::Columns, message));
    match columns.iter().find(|column| !(1..=width).contains(column)) {
        Some(column) => refuse(format!("there is no column {column}: they run from 1 to {width}")),
        None if columns.is_empty() => refuse("no column is chosen".into()),
        None => Ok(columns.iter().map(|column| column - 1).collect()),
    }
}

/// All columns but empty ones, labels and row numbers.
fn guess_columns(
    table: &Table,
    names: &[&str],
    notes: &mut Vec<Remark>,
) -> Result<Vec<usize>, Remark> {
    let (n, surveys) = (table.rows.len(), survey(table, names.len()));
    let holds_numbers = |survey: &Survey| survey.filled > survey.words;
    let last_numeric = surveys.iter().rposition(holds_numbers);
    let (mut columns, mut skipped) = (Vec::new(), Vec::new());
    for (column, (survey, &name)) in surveys.iter().zip(names).enumerate() {
        // An x2 beside an x1 is a coordinate whatever it holds, so that its faults are reported.
        let has_siblings = name.ends_with(|c: char| c.is_ascii_digit())
            && (names.iter().zip(&surveys).enumerate()).any(|(other, (sibling, survey))| {
                other != column
                    && !sibling.is_empty()
                    && holds_numbers(survey)
                    && stem(sibling).eq(stem(name))
            });
        let is_named_index =
            table.header.is_some() && INDEX_NAMES.iter().any(|it| it.eq_ignore_ascii_case(name));
        let is_in_step = survey.in_step.contains(&n);
        let is_index = survey.integers == n
            && (!columns.is_empty() || last_numeric != Some(column))
            && if is_named_index {
                is_in_step || survey.has_integer_above_1
            } else {
                is_in_step && survey.has_integer_above_1 && columns.is_empty()
            };
        let is_label = !survey.has_fraction && survey.words > 2 * (survey.filled - survey.words);
        let reason = match () {
            () if has_siblings => None,
            () if survey.filled == 0 => Some("is empty"),
            () if is_label => Some("holds labels"),
            () if is_index => Some("numbers the rows"),
            () => None,
        };
        let Some(reason) = reason else {
            columns.push(column);
            continue;
        };
        let name = if name.is_empty() { String::new() } else { format!(", {}", quoted(name)) };
        skipped.push(format!("column {}{name}, which {reason}", column + 1));
    }
    if skipped.len() > 5 {
        let more = format!("{} more", skipped.len() - 4);
        skipped.splice(4.., [more]);
    }
    if !skipped.is_empty() {
        notes.push(Remark::about(Setting::Columns, format!("skipped {}", skipped.join("; "))));
    }
    // Prose has the odd number in it too.
    if columns.is_empty()
        || (table.dialect.delimiter == Delimiter::Space && names.len() > 2 * columns.len() + 2)
    {
        let line = table.rows[0].line;
        return Err(Remark::about(
            Setting::Columns,
            format!("line {line}: the rows hold words, not points"),
        ));
    }
    Ok(columns)
}

fn survey(table: &Table, width: usize) -> Vec<Survey> {
    let mut surveys = vec![Survey::default(); width];
    // Columns from this one on have shown themselves to be coordinates, and need no more parsing.
    let mut unsettled = width;
    for (row, at) in table.rows.iter().zip(0..) {
        for (survey, text) in surveys[..unsettled].iter_mut().zip(row.texts(table.dialect)) {
            survey.filled += usize::from(!text.is_empty());
            match Cell::parse(text, table.dialect.decimal) {
                Cell::Number(x) if x.fract() != 0.0 => survey.has_fraction = true,
                Cell::Number(x) if x >= 0.0 => {
                    survey.integers += 1;
                    survey.in_step[0] += usize::from(x == f64::from(at));
                    survey.in_step[1] += usize::from(x == f64::from(at + 1));
                    survey.has_integer_above_1 |= x > 1.0;
                }
                Cell::Text => survey.words += 1,
                _ => {}
            }
        }
        unsettled =
            surveys[..unsettled].iter().rposition(|it| !it.has_fraction).map_or(0, |last| last + 1);
    }
    surveys
}

fn coordinate(text: &str, dialect: Dialect, rescale: bool) -> Result<f64, Remark> {
    let other_mark =
        if dialect.decimal == Decimal::Point { Decimal::Comma } else { Decimal::Point };
    let (cause, setting) = match Cell::parse(text, dialect.decimal) {
        Cell::Number(x) if rescale || (0.0..=1.0).contains(&x) => return Ok(x),
        Cell::Number(_) => (
            format!("{} is outside [0, 1]", quoted(text).trim_matches('"')),
            Some(Setting::Rescale),
        ),
        Cell::Empty => ("the value is missing: the cell is empty".into(), None),
        Cell::Missing => {
            (format!("the value is missing: {} is not a finite number", quoted(text)), None)
        }
        _ if Cell::parse(text, other_mark).number().is_some() => {
            let cause = format!(
                "{} has a decimal {other_mark}, where a {} is expected",
                quoted(text),
                dialect.decimal
            );
            (cause, Some(Setting::Decimal))
        }
        _ => (format!("{} is not a number", quoted(text)), None),
    };
    Err(Remark { message: cause, setting })
}

fn ragged(found: usize, width: usize) -> Remark {
    let values = if found == 1 { "value" } else { "values" };
    Remark::new(format!("the row is ragged: it has {found} {values}, not {width}"))
}

/// Says where a fault is. The point's number is for lists that have many on a line.
fn placed(fault: Remark, line: usize, column: usize, point: Option<usize>) -> Remark {
    let point = point.map(|point| format!(" point {point},")).unwrap_or_default();
    Remark {
        message: format!("line {line},{point} column {}: {}", column + 1, fault.message),
        ..fault
    }
}

fn too_many_columns(count: &str) -> Remark {
    let message = format!(
        "there are {count} columns, but the dimension is at most {MAX_DIMENSION}: a row is one point"
    );
    Remark::about(Setting::Columns, message)
}
