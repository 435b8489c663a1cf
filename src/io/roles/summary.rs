//! Rows that sum up the others: totals, means, and what pandas' `describe` gives.

use std::collections::BTreeSet;

use super::names::{Statistic, statistic};
use crate::io::Row;
use crate::io::cell::Kind;
use crate::io::grid::Grid;

/// For each row, whether it is a summary by its label. A word such as `max` or `average` can also
/// be a category, so such rows must end a table or come with a plain statistic, and the word must
/// not label a point as well.
pub(super) fn find(grid: &Grid) -> Vec<bool> {
    let labels: Vec<Option<(&str, Statistic)>> = grid.rows().map(label).collect();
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
        if is_distinct && (has(Statistic::Plain) || ends_table && has(Statistic::OrCategory)) {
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

fn label(row: Row<'_>) -> Option<(&str, Statistic)> {
    let column = row.kinds().iter().position(|&kind| kind == Kind::Text).unwrap_or(0);
    let text = row.text(column).trim();
    let could_be = (row.kind(column) == Kind::Text || text.ends_with('%'))
        && !row.start().is_comment
        && row.count(Kind::is_number) > 0;
    Some((text, could_be.then(|| statistic(text))??))
}

/// `sum` or `mean`, if in each of these columns the last row holds that of the rows above it, to
/// the digits that it shows.
pub(super) fn by_arithmetic(rows: &[Row], columns: &[usize]) -> Option<&'static str> {
    let (&last, above) = rows.split_last().filter(|(_, above)| above.len() > 2)?;
    let holds = |divisor: f64| {
        columns.iter().all(|&column| {
            let sum: Option<f64> = above.iter().map(|row| row.number(column)).sum();
            let digits = last.text(column).split(['.', ',']).nth(1).map_or(0, str::len);
            let rounding = if digits < 2 { 0.0 } else { 0.5 * libm::pow(0.1, digits as f64) };
            let is_close =
                |(sum, x): (f64, f64)| (sum / divisor - x).abs() <= rounding + 1e-9 * x.abs();
            sum.zip(last.number(column)).is_some_and(is_close)
        })
    };
    let statistics = [("sum", 1.0), ("mean", above.len() as f64)];
    statistics
        .into_iter()
        .find(|(_, divisor)| !columns.is_empty() && holds(*divisor))
        .map(|it| it.0)
}
