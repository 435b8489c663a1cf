//! What a column holds.

use super::names::Meaning;
use crate::io::Row;
use crate::table::{Cell, Decimal, Kind};

/// Further rows are not sorted to look for a pattern.
const MOST_RUNS_OF_A_DESIGN: usize = 2000;

pub(super) struct Survey<'a> {
    pub(super) name: &'a str,
    pub(super) meaning: Option<Meaning>,
    pub(super) cells: usize,
    pub(super) empty: usize,
    /// How many of its first cells are whole numbers.
    pub(super) counted: usize,
    pub(super) numbers: usize,
    pub(super) fractions: usize,
    pub(super) words: usize,
    pub(super) garbled: usize,
    /// The one number in all of its cells.
    pub(super) constant: Option<f64>,
    /// Its numbers in the file's order, if each cell has a whole one that is not negative.
    pub(super) wholes: Option<Vec<u64>>,
    pub(super) levels: Option<u64>,
    pub(super) is_in_cube: bool,
    /// Its numbers are as a design's: a few levels, or evenly spaced on a plain or a log scale.
    pub(super) is_regular: bool,
}

/// A row of a file's grid, or of a table that is kept whole.
pub(super) trait Cells {
    fn kind(&self, column: usize) -> Kind;
    fn number(&self, column: usize) -> Option<f64>;
}

impl Cells for Row<'_> {
    fn kind(&self, column: usize) -> Kind {
        Row::kind(*self, column)
    }

    fn number(&self, column: usize) -> Option<f64> {
        Row::number(*self, column)
    }
}

impl Cells for Vec<Cell> {
    fn kind(&self, column: usize) -> Kind {
        self[column].kind()
    }

    fn number(&self, column: usize) -> Option<f64> {
        self[column].number
    }
}

/// 0 or 1, if the column holds each whole number from there on once, and one above 1.
pub(super) fn levels(rows: &[impl Cells], column: usize) -> Option<u64> {
    let mut wholes = wholes(rows, column)?;
    wholes.sort_unstable();
    let first = *wholes.first().filter(|&&first| first < 2)?;
    (wholes.iter().zip(first..).all(|(&x, at)| x == at) && wholes.last() > Some(&1))
        .then_some(first)
}

fn wholes<R: Cells>(rows: &[R], column: usize) -> Option<Vec<u64>> {
    let whole =
        |row: &R| row.number(column).filter(|&x| x >= 0.0 && row.kind(column) == Kind::Whole);
    rows.iter().map(|row| whole(row).map(|x| x as u64)).collect()
}

fn is_regular(sorted: &[f64]) -> bool {
    let n = sorted.len();
    let is_even = |scale: fn(f64) -> f64| {
        let (low, high) = (scale(sorted[0]), scale(sorted[n - 1]));
        let place = |x: f64| (scale(x) - low) / (high - low) * (n - 1) as f64;
        sorted.iter().enumerate().all(|(at, &x)| (place(x) - at as f64).abs() <= 1.0)
    };
    2 * sorted.chunk_by(|a, b| a == b).count() <= n || is_even(|x| x) || is_even(libm::log)
}

/// For each column, whether its numbers are all from 0 to 1. It goes row by row, as the text lies in memory.
pub(super) fn in_cube(rows: &[Row], width: usize) -> Vec<bool> {
    let mut columns = vec![true; width];
    for row in rows {
        for (column, is_in) in columns.iter_mut().enumerate().take(row.width()).filter(|it| *it.1) {
            let digits = row.text(column).strip_prefix("0.");
            *is_in = digits.is_some_and(|it| it.bytes().all(|byte| byte.is_ascii_digit()))
                && row.grid.decimal == Decimal::Point
                || row.number(column).is_none_or(|x| (0.0..=1.0).contains(&x));
        }
    }
    columns
}

impl<'a> Survey<'a> {
    pub(super) fn of(
        rows: &[impl Cells],
        column: usize,
        name: &'a str,
        meaning: Option<Meaning>,
        is_in_cube: bool,
    ) -> Self {
        let mut counts = [0; 6];
        rows.iter().for_each(|row| counts[row.kind(column) as usize] += 1);
        let count = |kind: Kind| counts[kind as usize];
        let is_constant = |x: &f64| rows.iter().all(|row| row.number(column) == Some(*x));
        let numbers = rows.iter().filter_map(|row| row.number(column));
        let mut sorted: Vec<f64> = numbers.take(MOST_RUNS_OF_A_DESIGN).collect();
        sorted.sort_unstable_by(f64::total_cmp);
        Self {
            is_in_cube,
            is_regular: is_regular(&sorted),
            name,
            meaning,
            cells: rows.len(),
            empty: count(Kind::Empty),
            counted: rows.iter().take_while(|row| row.kind(column) == Kind::Whole).count(),
            numbers: count(Kind::Whole) + count(Kind::Fraction),
            fractions: count(Kind::Fraction),
            words: count(Kind::Text),
            garbled: count(Kind::Garbled),
            constant: rows[0].number(column).filter(is_constant),
            wholes: wholes(rows, column),
            levels: levels(rows, column),
        }
    }

    /// The least and the greatest of its whole numbers, if none repeats and one is above 1.
    pub(super) fn distinct_span(&self) -> Option<(u64, u64)> {
        let mut sorted = self.wholes.clone()?;
        sorted.sort_unstable();
        let span = (sorted[0], sorted[sorted.len() - 1]);
        (sorted.windows(2).all(|pair| pair[0] < pair[1]) && span.1 > 1).then_some(span)
    }

    pub(super) fn is_sorted(&self) -> bool {
        self.wholes.as_ref().is_some_and(|wholes| wholes.is_sorted())
    }
}
