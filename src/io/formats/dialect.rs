//! Guessing the delimiter and the decimal mark.

use super::line::{Dialect, Line};
use crate::io::{ReadOptions, Remark, Setting};
use crate::table::{Content, Decimal, Delimiter, Kind, quoted, ungrouped};

const ONE_COLUMN: Dialect = Dialect { delimiter: Delimiter::Semicolon, decimal: Decimal::Comma };
const PLAIN: Dialect = Dialect { delimiter: Delimiter::Comma, decimal: Decimal::Point };

/// The first rows: enough to guess from, and quick to go through many times.
pub(super) fn sample<'a>(rows: impl Iterator<Item = Line<'a>>) -> Vec<Line<'a>> {
    const MAX_ROW_BYTES: usize = 20_000;
    let mut budget = 200_000;
    rows.take(2000)
        .map_while(|row| {
            let end = (0..=MAX_ROW_BYTES.min(row.text.len()))
                .rfind(|&at| row.text.is_char_boundary(at))?;
            budget = usize::checked_sub(budget, end)?;
            Some(Line { text: &row.text[..end], ..row })
        })
        .collect()
}

/// Of the dialects that the options allow, the first under which most digits belong to numbers.
pub(super) fn guess(
    sample: &[Line],
    options: &ReadOptions,
    notes: &mut Vec<Remark>,
) -> Result<Dialect, Remark> {
    let mut best = (0, PLAIN);
    for &decimal in Decimal::ALL.iter().filter(|&&it| options.decimal.is_none_or(|own| own == it)) {
        for &delimiter in Delimiter::ALL {
            if options.delimiter.is_none_or(|own| own == delimiter) {
                let dialect = Dialect { delimiter, decimal };
                let score = 1 + score(sample, dialect);
                if score > best.0 {
                    best = (score, dialect);
                }
            }
        }
    }
    let mut dialect = best.1;
    if best.0 <= 2 && options.delimiter.is_none() {
        dialect.delimiter = among_words(sample).unwrap_or(dialect.delimiter);
    }
    let could_be_one_column = dialect.delimiter == Delimiter::Comma
        && options.delimiter.is_none()
        && options.decimal != Some(Decimal::Point)
        && best.0 > 1
        && 1 + score(sample, ONE_COLUMN) == best.0
        && sample.iter().any(|row| is_integer_pair(*row));
    if could_be_one_column {
        dialect =
            if options.decimal.is_some() { ONE_COLUMN } else { pairs_or_decimals(sample, notes)? };
    }
    explain(sample, dialect, options, notes)?;
    Ok(dialect)
}

/// Notes what was guessed of the dialect.
///
/// # Errors
/// If the sample does not show what its commas mark.
pub(super) fn explain(
    sample: &[Line],
    dialect: Dialect,
    options: &ReadOptions,
    notes: &mut Vec<Remark>,
) -> Result<(), Remark> {
    let has_columns = sample.last().is_some_and(|row| row.width(dialect.delimiter) > 1);
    if options.delimiter.is_none() && dialect.delimiter != Delimiter::Comma && has_columns {
        let message = format!("read the columns as separated by {}s", dialect.delimiter);
        notes.push(Remark::about(Setting::Delimiter, message));
    }
    if options.decimal.is_none() {
        refuse_ambiguous_commas(sample, dialect)?;
        if dialect.decimal == Decimal::Comma {
            notes.push(Remark::about(Setting::Decimal, "read the numbers with a decimal comma"));
        } else if let Some(text) = ambiguous_point(sample, dialect) {
            let message = format!(
                "read the point in {text} as a decimal point, not as a thousands separator"
            );
            notes.push(Remark::about(Setting::Decimal, message));
        }
    }
    Ok(())
}

/// The delimiter that gives most rows the same number of cells, in a table without numbers.
fn among_words(sample: &[Line]) -> Option<Delimiter> {
    [Delimiter::Tab, Delimiter::Semicolon, Delimiter::Comma].into_iter().find(|&delimiter| {
        let width = sample.last().map_or(0, |row| row.width(delimiter));
        let alike = sample.iter().filter(|row| row.width(delimiter) == width).count();
        width > 1 && 2 * alike > sample.len()
    })
}

fn score(sample: &[Line], dialect: Dialect) -> usize {
    let row_score = |row: &Line| {
        let (mut in_integers, mut in_fractions, mut has_words) = (0, 0, false);
        for text in row.texts(dialect.delimiter) {
            let digits = text.chars().filter(|c| c.is_numeric()).count();
            // A row of just "111 234" is two numbers rather than one with a thousands separator.
            let is_whole_row = text.len() == row.text.trim().len();
            let digits = if is_whole_row && text.contains([' ', '\u{a0}']) { 0 } else { digits };
            match Content::parse(&text, dialect.decimal).kind() {
                Kind::Fraction => in_fractions += digits,
                Kind::Whole => in_integers += digits,
                _ => has_words = true,
            }
        }
        // Spaces also find the integer in "run 12". So among words they lose ties, and their
        // integers count only if there is nothing else.
        match (has_words && dialect.delimiter == Delimiter::Space, in_fractions) {
            (false, _) => (4 * (in_integers + in_fractions), false),
            (true, 0) => (0, in_integers > 0),
            (true, _) => (4 * in_fractions - 1, false),
        }
    };
    let (sure, unsure) =
        sample.iter().map(row_score).fold((0, false), |sum, row| (sum.0 + row.0, sum.1 || row.1));
    sure.max(unsure.into())
}

fn is_integer_pair(row: Line) -> bool {
    row.width(Delimiter::Comma) == 2 && row.cells(ONE_COLUMN).all(|cell| cell.number().is_some())
}

/// Decides whether rows such as `0,5` are two integers or one decimal.
fn pairs_or_decimals(sample: &[Line], notes: &mut Vec<Remark>) -> Result<Dialect, Remark> {
    let first = sample.iter().position(|row| is_integer_pair(*row)).unwrap_or(0);
    let fits_cube = |dialect| {
        let mut numbers =
            sample[first..].iter().flat_map(|row| row.cells(dialect)).filter_map(Content::number);
        numbers.all(|x| (0.0..=1.0).contains(&x))
    };
    let header =
        sample[..first].last().filter(|row| row.cells(PLAIN).all(|cell| cell.number().is_none()));
    let example = sample[first];
    if header.is_some_and(|row| row.width(Delimiter::Comma) == 2) {
        Ok(PLAIN)
    } else if fits_cube(PLAIN) {
        let message = format!("read {} as two numbers, not as one decimal", quoted(example.text));
        notes.push(Remark::about(Setting::Decimal, message));
        Ok(PLAIN)
    } else if fits_cube(ONE_COLUMN) {
        Ok(ONE_COLUMN)
    } else {
        let (line, text) = (example.number, quoted(example.text));
        let message =
            format!("line {line}: {text} is ambiguous: two numbers, or one with a decimal comma");
        Err(Remark::about(Setting::Decimal, message))
    }
}

/// The first number in which the mark may part decimals or thousands, unless another shows which.
fn undecided(sample: &[Line], delimiter: Delimiter, mark: char) -> Option<(usize, String)> {
    let mut first = None;
    for (row, text) in sample.iter().flat_map(|row| row.texts(delimiter).map(move |it| (row, it))) {
        let is_number = |decimal| Content::parse(&text, decimal).number().is_some();
        if is_number(Decimal::Point) != is_number(Decimal::Comma) {
            return None;
        }
        let other = if mark == ',' { Decimal::Point } else { Decimal::Comma };
        if first.is_none() && text.contains(mark) && ungrouped(text.trim(), other).is_some() {
            first = Some((row.number, quoted(&text)));
        }
    }
    first
}

fn refuse_ambiguous_commas(sample: &[Line], dialect: Dialect) -> Result<(), Remark> {
    let Some((line, text)) = undecided(sample, dialect.delimiter, ',') else { return Ok(()) };
    let message =
        format!("line {line}: {text} is ambiguous: its comma may mark decimals or thousands");
    Err(Remark::about(Setting::Decimal, message))
}

/// `1.250` is nearly always a decimal, but less surely so in a file that commas do not part.
fn ambiguous_point(sample: &[Line], dialect: Dialect) -> Option<String> {
    let could_be_european = matches!(dialect.delimiter, Delimiter::Semicolon | Delimiter::Tab);
    Some(undecided(sample, dialect.delimiter, '.').filter(|_| could_be_european)?.1)
}
