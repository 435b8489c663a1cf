//! Rows that sum up the others: totals, means, and what pandas' `describe` gives.

use std::collections::{BTreeMap, BTreeSet};

use super::names::{Family, Statistic, family, statistic};
use crate::io::Row;
use crate::io::grid::Grid;
use crate::table::{Decimal, Kind};

/// For each row, whether it is a summary by its label. A word such as `max` or `average` can also
/// be a category, so such rows must end a table or come with a plain statistic, and the word must
/// not label a point as well.
pub(super) fn find(grid: &Grid) -> Vec<bool> {
    let labels: Vec<Option<(&str, Statistic)>> = grid.rows().map(label).collect();
    let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
    labels.iter().flatten().for_each(|(word, _)| *counts.entry(word).or_default() += 1);
    let mut is_summary = vec![false; labels.len()];
    let (mut categories, mut start) = (BTreeSet::new(), 0);
    for run in labels.chunk_by(|a, b| a.is_some() == b.is_some()) {
        let (rows, words) = (start..start + run.len(), run.iter().flatten());
        start = rows.end;
        let next = (rows.end < labels.len()).then(|| grid.row(rows.end));
        let ends_table = next.is_none_or(|next| {
            next.start().gap > 0 || next.start().is_comment || next.count(Kind::is_number) == 0
        });
        let has = |kind| words.clone().any(|&(_, own)| own == kind);
        let is_distinct = BTreeSet::from_iter(words.clone().map(|it| it.0)).len() == run.len();
        let is_rare = words
            .clone()
            .all(|(word, _)| counts[word] == 1 || word.to_lowercase().ends_with("total"));
        let is_placed = ends_table || is_rare && has(Statistic::Plain);
        if is_distinct && is_placed && (has(Statistic::Plain) || has(Statistic::OrCategory)) {
            is_summary[rows].fill(true);
        } else {
            categories.extend(words.map(|(word, _)| *word));
        }
    }
    for (is_summary, label) in is_summary.iter_mut().zip(labels) {
        *is_summary &= label.is_some_and(|(word, _)| !categories.contains(word));
    }
    is_summary
}

pub(super) fn label(row: Row<'_>) -> Option<(&str, Statistic)> {
    let column = row.kinds().iter().position(|&kind| kind == Kind::Text).unwrap_or(0);
    let text = row.text(column).trim();
    let could_be = (row.kind(column) == Kind::Text || text.ends_with('%'))
        && !row.start().is_comment
        && row.count(Kind::is_number) > 0;
    Some((text, could_be.then(|| statistic(text))??))
}

/// The first of the last few rows that holds the sums or the means of those above it, and which.
/// Only its cells in these columns count, or else all that are numbers.
pub(super) fn by_arithmetic(
    rows: &[Row],
    columns: Option<&[usize]>,
) -> Option<(usize, &'static str)> {
    const LAST_ROWS: usize = 5;
    let first = rows.len().saturating_sub(LAST_ROWS).max(3);
    let sum_of =
        |rows: &[Row], column| rows.iter().map(|row| row.number(column)).sum::<Option<f64>>();
    // A long column is summed once, and not for each of the last rows.
    let mut sums_before = BTreeMap::new();
    (first..rows.len()).find_map(|at| {
        let row = rows[at];
        let mut sum_above = |column: usize| {
            let before =
                *sums_before.entry(column).or_insert_with(|| sum_of(&rows[..first], column));
            Some(before? + sum_of(&rows[first..at], column)?)
        };
        let numeric = || (0..row.width()).filter(|&column| row.kind(column).is_number()).collect();
        let columns: Vec<usize> = columns.map_or_else(numeric, Vec::from);
        let holds = |&(_, divisor): &(&str, f64)| {
            !columns.is_empty()
                && columns.iter().all(|&column| is_share(row, column, sum_above(column), divisor))
        };
        Some((at, [("sum", 1.0), ("mean", at as f64)].into_iter().find(holds)?.0))
    })
}

/// Whether the cell is the sum of those above over the divisor, to the digits that it shows.
fn is_share(row: Row, column: usize, sum: Option<f64>, divisor: f64) -> bool {
    let digits = row.text(column).split(['.', ',']).nth(1).map_or(0, str::len);
    let rounding = if digits < 2 { 0.0 } else { 0.5 * libm::pow(0.1, digits as f64) };
    let is_close = |(sum, x): (f64, f64)| (sum / divisor - x).abs() <= rounding + 1e-9 * x.abs();
    sum.zip(row.number(column)).is_some_and(is_close)
}

/// Whether the row's numbers in these columns are what its label says of the other rows, to the
/// digits that they show.
pub(super) fn is_true(row: Row, label: &str, others: &[Row], columns: &[usize]) -> bool {
    let holds = |&column: &usize| {
        let mut numbers: Vec<f64> = others.iter().filter_map(|row| row.number(column)).collect();
        numbers.sort_unstable_by(f64::total_cmp);
        let (Some(x), &[least, .., greatest]) = (row.number(column), &numbers[..]) else {
            return false;
        };
        let (count, sum) = (numbers.len(), numbers.iter().sum::<f64>());
        let (n, mean) = (count as f64, sum / count as f64);
        let squares: f64 = numbers.iter().map(|x| (x - mean) * (x - mean)).sum();
        let (variance, deviation) = (squares / (n - 1.0), (squares / (n - 1.0)).sqrt());
        let values = match family(label) {
            Family::Centre => vec![mean, numbers[count / 2].midpoint(numbers[(count - 1) / 2])],
            Family::Sum => vec![sum],
            Family::Least => vec![least],
            Family::Greatest => vec![greatest],
            Family::Count => vec![n],
            Family::Spread => vec![
                deviation,
                variance,
                squares / n,
                (squares / n).sqrt(),
                deviation / n.sqrt(),
                deviation / mean,
                100.0 * deviation / mean,
                greatest - least,
            ],
        };
        let text = row.text(column).trim();
        let mark = if row.grid.decimal == Decimal::Point { '.' } else { ',' };
        let places = text
            .split_once(mark)
            .map_or(0, |it| it.1.bytes().take_while(u8::is_ascii_digit).count());
        let places = places + if text.ends_with('%') { 2 } else { 0 };
        let rounding = 0.5 * libm::pow(0.1, places as f64) + 1e-9 * x.abs();
        values.into_iter().any(|value| (value - x).abs() <= rounding)
    };
    !columns.is_empty() && columns.iter().all(holds)
}

/// Where summaries start that have no known label. Since a centre point is a mean too, the row
/// must also stand apart: after an empty row, or without the number or label that the others have.
pub(super) fn start_of_unlabelled(rows: &[Row]) -> Option<usize> {
    let (at, _) = by_arithmetic(rows, None)?;
    let (row, above) = (rows[at], rows[at - 1]);
    let is_first_gap = row.start().gap > 0 && above.start().gap == 0;
    let is_unlike = !row.kind(0).is_number() && row.kind(0) != above.kind(0);
    (is_first_gap || is_unlike).then_some(at)
}
