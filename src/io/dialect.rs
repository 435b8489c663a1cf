//! Guessing the delimiter and the decimal mark.

use super::cell::{Cell, integer};
use super::remark::quoted;
use super::row::{Dialect, Row};
use super::{Decimal, Delimiter, ReadOptions, Remark, Setting};

const ONE_COLUMN: Dialect = Dialect { delimiter: Delimiter::Semicolon, decimal: Decimal::Comma };
const PLAIN: Dialect = Dialect { delimiter: Delimiter::Comma, decimal: Decimal::Point };

/// The first rows that say anything: enough to guess from, and quick to go through many times.
pub(super) fn sample<'a>(rows: impl Iterator<Item = Row<'a>>) -> Vec<Row<'a>> {
    const MAX_ROW_BYTES: usize = 20_000;
    let mut budget = 200_000;
    rows.filter(|row| !row.is_blank() && row.comment().is_none())
        .take(2000)
        .map_while(|row| {
            let end = (0..=MAX_ROW_BYTES.min(row.text.len()))
                .rfind(|&at| row.text.is_char_boundary(at))?;
            budget = usize::checked_sub(budget, end)?;
            Some(Row { text: &row.text[..end], ..row })
        })
        .collect()
}

/// Of the dialects that the options allow, the first under which most digits belong to numbers.
pub(super) fn guess(
    sample: &[Row],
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
    let has_columns = sample.last().is_some_and(|row| row.width(dialect) > 1);
    if options.delimiter.is_none() && dialect.delimiter != Delimiter::Comma && has_columns {
        let message = format!("took {}s to part the columns", dialect.delimiter);
        notes.push(Remark::about(Setting::Delimiter, message));
    }
    if options.decimal.is_none() && dialect.decimal == Decimal::Comma {
        refuse_thousands(sample, dialect)?;
        notes.push(Remark::about(Setting::Decimal, "read the numbers with a decimal comma"));
    }
    Ok(dialect)
}

fn score(sample: &[Row], dialect: Dialect) -> usize {
    let row_score = |row: &Row| {
        let (mut in_integers, mut in_fractions, mut has_words) = (0, 0, false);
        for text in row.texts(dialect) {
            let digits = text.chars().filter(|c| c.is_numeric()).count();
            match Cell::parse(text, dialect.decimal) {
                cell if cell.is_fraction() => in_fractions += digits,
                Cell::Number(_) => in_integers += digits,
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

fn is_integer_pair(row: Row) -> bool {
    row.width(PLAIN) == 2 && row.cells(ONE_COLUMN).all(|cell| cell.number().is_some())
}

/// Decides whether rows such as `0,5` are two integers or one decimal.
fn pairs_or_decimals(sample: &[Row], notes: &mut Vec<Remark>) -> Result<Dialect, Remark> {
    let first = sample.iter().position(|row| is_integer_pair(*row)).unwrap_or(0);
    let fits_cube = |dialect| {
        let mut numbers =
            sample[first..].iter().flat_map(|row| row.cells(dialect)).filter_map(Cell::number);
        numbers.all(|x| (0.0..=1.0).contains(&x))
    };
    let header =
        sample[..first].last().filter(|row| row.cells(PLAIN).all(|cell| cell.number().is_none()));
    let example = sample[first];
    if header.is_some_and(|row| row.width(PLAIN) == 2) {
        Ok(PLAIN)
    } else if fits_cube(PLAIN) {
        let message = format!("read {} as two numbers, not as one decimal", quoted(example.text));
        notes.push(Remark::about(Setting::Decimal, message));
        Ok(PLAIN)
    } else if fits_cube(ONE_COLUMN) {
        Ok(ONE_COLUMN)
    } else {
        let (line, text) = (example.line, quoted(example.text));
        let message =
            format!("line {line}: {text} is ambiguous: two numbers, or one with a decimal comma");
        Err(Remark::about(Setting::Decimal, message))
    }
}

/// Refuses a file all of whose commas could as well mark thousands.
fn refuse_thousands(sample: &[Row], dialect: Dialect) -> Result<(), Remark> {
    let could_be_thousands = |text: &str| {
        text.trim_start_matches('-').split_once(',').is_some_and(|(high, low)| {
            integer(high).is_some_and(|high| (1..1000).contains(&high)) && low.len() == 3
        })
    };
    let mut with_comma = sample
        .iter()
        .flat_map(|row| row.texts(dialect).map(|text| (row.line, text)))
        .filter(|(_, text)| {
            text.contains(',') && Cell::parse(text, Decimal::Comma).number().is_some()
        })
        .peekable();
    match with_comma.peek().copied() {
        Some((line, text)) if with_comma.all(|(_, text)| could_be_thousands(text)) => {
            let text = quoted(text);
            let message = format!(
                "line {line}: {text} is ambiguous: its comma may mark decimals or thousands"
            );
            Err(Remark::about(Setting::Decimal, message))
        }
        _ => Ok(()),
    }
}
