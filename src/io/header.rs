//! Making sense of the lines above a set's points: titles, sizes and column names.

use super::cell::{Cell, integer};
use super::remark::quoted;
use super::row::{Dialect, Row, Table};
use super::sections::{Section, no_points};
use super::shape::Shape;
use super::{Delimiter, ReadOptions, Remark, Setting};

pub(super) fn table<'a>(
    section: Section<'a>,
    shape: &Shape,
    options: &ReadOptions,
    notes: &mut Vec<Remark>,
) -> Result<Table<'a>, Remark> {
    let Section { mut titles, comment, mut rows, .. } = section;
    let dialect = shape.dialect;
    if options.skip.is_some() {
        rows.splice(..0, titles.drain(..));
    } else if options.header != Some(true) {
        take_sizes(&mut titles, &mut rows, shape, notes)?;
    }
    let width = rows[rows.len() / 2].width(dialect);
    let mut header = None;
    if options.header != Some(false) {
        let names_columns = |row: &Row| names_columns(*row, width, dialect);
        header = best_names(&titles, names_columns, dialect).map(|at| titles.remove(at));
        let named_in_comment =
            comment.filter(|row| row.width(dialect) == width && width > 1 && names_columns(row));
        let first_is_header = options.header == Some(true)
            || names_columns(&rows[0]) && options.skip.is_some()
            || named_in_comment.is_none() && numbers_columns(&rows, shape);
        if header.is_none() && first_is_header {
            header = Some(rows.remove(0));
        }
        header = header.or(named_in_comment);
    }
    if let Some(first) = titles.first() {
        let more = if titles.len() > 1 {
            format!(", and {} more above the points", titles.len() - 1)
        } else {
            String::new()
        };
        let message = format!("skipped line {}, {}{more}", first.line, quoted(first.text));
        notes.push(Remark::about(Setting::Skip, message));
    }
    if let Some(row) = header.filter(|&row| options.header.is_none() && !is_our_own(row, dialect)) {
        let message = format!("took line {}, {}, as the header", row.line, quoted(row.text));
        notes.push(Remark::about(Setting::Header, message));
    }
    if rows.is_empty() {
        return Err(no_points());
    }
    Ok(Table { dialect, header, rows })
}

/// Checks a line of sizes against the points, since a mismatch shows that the file was cut short.
fn take_sizes<'a>(
    titles: &mut Vec<Row<'a>>,
    rows: &mut Vec<Row<'a>>,
    shape: &Shape,
    notes: &mut Vec<Remark>,
) -> Result<(), Remark> {
    let n = rows.len() as u64;
    let d = rows[0].cells(shape.dialect).filter(|&cell| cell != Cell::Empty).count() as u64;
    let above = titles.iter().rfind(|&&title| shape.sizes(title).is_none());
    let follows_header =
        above.is_some_and(|&above| names_columns(above, shape.width(), shape.dialect));
    while let Some((row, sizes)) = titles.last().and_then(|&row| Some((row, shape.sizes(row)?))) {
        titles.pop();
        let (line, text) = (row.line, quoted(row.text));
        let agrees = match sizes[..] {
            [only] => only == n || only == d,
            _ => sizes.starts_with(&[d, n]) || sizes.starts_with(&[n, d]),
        };
        let could_be_point =
            row.width(shape.dialect) == shape.width() && sizes.len() == shape.width();
        let is_point = if agrees {
            could_be_point && follows_header
        } else {
            could_be_point || follows_header
        };
        if is_point || rows.len() as u64 > n {
            rows.insert(0, row);
            continue;
        } else if !agrees {
            let message = format!(
                "line {line}: {text} looks like sizes, but {n} points of dimension {d} follow"
            );
            return Err(Remark::about(Setting::Skip, message));
        }
        let message = format!("skipped line {line}, {text}, which gives the size of the set");
        notes.push(Remark::about(Setting::Skip, message));
    }
    Ok(())
}

/// Whether the row could be the header of `width` columns. R leaves out the row labels' name.
fn names_columns(row: Row, width: usize, dialect: Dialect) -> bool {
    let cells: Vec<Cell> = row.cells(dialect).collect();
    let names = cells.iter().filter(|&&cell| cell != Cell::Empty).count();
    let is_title = names == 1 && width > 2
        || names < width && cells.last() == Some(&Cell::Empty) && names == 1;
    let lacks_label = cells.len() + 1 == width
        && (names > 1
            || row.text.starts_with('"')
            || dialect.delimiter == Delimiter::Space && row.text.starts_with(' '));
    let is_settings =
        row.texts(dialect).all(|text| text.contains('=')) && row.text.contains("dim=");
    (cells.len() == width && !is_title || lacks_label || names == width)
        && cells.contains(&Cell::Text)
        && cells.iter().all(|cell| cell.number().is_none())
        && !is_settings
}

/// The last row of names, unless that is a row of units under another.
fn best_names(
    titles: &[Row],
    names_columns: impl Fn(&Row) -> bool,
    dialect: Dialect,
) -> Option<usize> {
    let last = titles.len().checked_sub(1)?;
    let texts: Vec<&str> = titles[last].texts(dialect).collect();
    let is_bracketed = texts.iter().all(|text| text.is_empty() || text.starts_with(['(', '[']));
    let has_repeats = (1..texts.len()).any(|at| texts[..at].contains(&texts[at]));
    let is_units = is_bracketed || has_repeats || texts.contains(&"-");
    let above = last.checked_sub(1).filter(|_| is_units);
    above.into_iter().chain([last]).find(|&at| names_columns(&titles[at]))
}

/// Whether the first row is 0, 1, 2, … as pandas names columns, or 1, 2, 3, …, above decimals.
fn numbers_columns(rows: &[Row], shape: &Shape) -> bool {
    let dialect = shape.dialect;
    let is_label =
        |text: &&str| matches!(Cell::parse(text, dialect.decimal), Cell::Empty | Cell::Text);
    let numbers: Vec<Option<u64>> =
        rows[0].texts(dialect).filter(|text| !is_label(text)).map(integer).collect();
    let counts_from =
        |first| !numbers.is_empty() && numbers.iter().zip(first..).all(|(&x, at)| x == Some(at));
    let has_corner = rows[0].texts(dialect).next() == Some("");
    (counts_from(0) || counts_from(1) && numbers.len() > 1 && (shape.is_in_cube || has_corner))
        && rows[1..].iter().take(1000).any(|row| row.cells(dialect).any(Cell::is_fraction))
}

fn is_our_own(header: Row, dialect: Dialect) -> bool {
    header
        .texts(dialect)
        .zip(1..)
        .all(|(name, at)| name.strip_prefix('x').and_then(integer) == Some(at))
}
