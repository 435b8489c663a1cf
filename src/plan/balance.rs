//! How some rows compare with their table, column by column, and how random rows would.
//!
//! It works on the cells' own numbers, and shares nothing with the search.

use serde::Serialize;

use super::columns::Column;
use super::factor::Values;
use crate::rng::Rng;

const QUANTILES: [f64; 5] = [0.1, 0.25, 0.5, 0.75, 0.9];
/// Random rows are drawn until about this many have been, and at least 2 and at most 32 times.
const DRAWN_ROWS: usize = 100_000;
/// The rarer categories of a column with more are not listed.
const MOST_CATEGORIES: usize = 16;

/// Some rows beside their table.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Balance {
    /// The part that they are, counted from 1. `None` for all chosen rows.
    pub part: Option<usize>,
    /// How many they are.
    pub rows: usize,
    /// The root mean square of their means' errors, in the table's standard deviations.
    pub error: f64,
    /// What as many random rows have.
    pub random_error: f64,
    /// One for each column of numbers, and for each category.
    pub columns: Vec<ColumnBalance>,
}

/// One column in its own units, or one category as its share of the rows. Gaps do not count.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ColumnBalance {
    /// Such as `age`, or `site = B`.
    pub name: String,
    /// That of the rows, and then that of the table.
    pub means: [f64; 2],
    /// The table's standard deviation.
    pub deviation: f64,
    /// The standard error of the mean of as many random rows.
    pub random_error: f64,
    /// At 10%, 25%, 50%, 75% and 90%, for the rows and then the table. `None` for a category.
    pub quantiles: Option<[[f64; 5]; 2]>,
    /// The Kolmogorov–Smirnov distance from the table, and then its mean for random rows.
    pub distances: [f64; 2],
}

/// A column's numbers in some rows.
pub(super) fn numbers(column: &Column, rows: impl Iterator<Item = usize>) -> Vec<f64> {
    let mut numbers = Vec::from_iter(rows.map(|row| column.numbers[row]).filter(|x| !x.is_nan()));
    numbers.sort_unstable_by(f64::total_cmp);
    numbers
}

impl Balance {
    /// For each column: itself, and its [`numbers`] in the rows and in the table.
    pub(super) fn of<'a>(
        part: Option<usize>,
        rows: usize,
        columns: impl Iterator<Item = (&'a Column, Vec<f64>, &'a [f64])>,
    ) -> Self {
        let mut all = Vec::new();
        for (column, own, table) in columns.filter(|it| !it.1.is_empty()) {
            let name = column.factor.name();
            let Values::Categories(labels) = &column.factor.values else {
                all.push(ColumnBalance::of(name.into(), &own, table));
                continue;
            };
            let mut levels = Vec::from_iter(table.chunk_by(|a, b| a == b));
            levels.sort_by_key(|same| usize::MAX - same.len());
            for level in levels.iter().take(MOST_CATEGORIES).map(|same| same[0]) {
                let [own, table] = [&own, table].map(|sorted| indicators(sorted, level));
                let name = format!("{name} = {}", labels[level as usize]);
                all.push(ColumnBalance {
                    quantiles: None,
                    ..ColumnBalance::of(name, &own, &table)
                });
            }
        }
        all.retain(|it| it.deviation > 0.0);
        let typical = |error: fn(&ColumnBalance) -> f64| {
            (all.iter().map(|it| (error(it) / it.deviation).powi(2)).sum::<f64>()
                / all.len().max(1) as f64)
                .sqrt()
        };
        Self {
            part,
            rows,
            error: typical(|it| it.means[0] - it.means[1]),
            random_error: typical(|it| it.random_error),
            columns: all,
        }
    }

    /// One sentence.
    pub fn summary(&self) -> String {
        let subject = self.part.map_or(format!("these {} rows", self.rows), |part| {
            format!("part {part}, with {} rows,", self.rows)
        });
        format!(
            "The means of {subject} are {:.4} standard deviations from the table's, where random rows would be {:.4}.",
            self.error, self.random_error
        )
    }
}

impl ColumnBalance {
    fn of(name: String, own: &[f64], table: &[f64]) -> Self {
        let (k, n) = (own.len().min(table.len()), table.len());
        let means = [own, table].map(|it| it.iter().sum::<f64>() / it.len() as f64);
        let deviation =
            (table.iter().map(|x| (x - means[1]).powi(2)).sum::<f64>() / n as f64).sqrt();
        let (mut rng, draws) = (Rng::new(0, 0), (DRAWN_ROWS / n.max(1)).clamp(2, 32));
        let random = (0..draws).map(|_| {
            // Each row in turn is taken with the chance that is left, so they stay in order.
            let mut wanted = k;
            let mut is_taken = |at: usize| {
                let is_taken = rng.below(n - at) < wanted;
                wanted -= usize::from(is_taken);
                is_taken
            };
            distance(&Vec::from_iter((0..n).filter(|&at| is_taken(at)).map(|at| table[at])), table)
        });
        Self {
            distances: [distance(own, table), random.sum::<f64>() / draws as f64],
            random_error: deviation * ((n - k) as f64 / (k * (n.max(2) - 1)).max(1) as f64).sqrt(),
            quantiles: Some(
                [own, table].map(|sorted| QUANTILES.map(|share| quantile(sorted, share))),
            ),
            name,
            means,
            deviation,
        }
    }
}

/// Ascending: 1 for each number that is the level, and 0 for the others.
fn indicators(numbers: &[f64], level: f64) -> Vec<f64> {
    let others = numbers.iter().filter(|&&x| x != level).count();
    (0..numbers.len()).map(|at| f64::from(at >= others)).collect()
}

/// Each number stands in the middle of its share, so that few rows' quantiles are not drawn inwards.
fn quantile(sorted: &[f64], share: f64) -> f64 {
    let place = (share * sorted.len() as f64 - 0.5).max(0.0);
    let at = |row: usize| sorted.get(row).or(sorted.last()).copied().unwrap_or(f64::NAN);
    at(place as usize) + place.fract() * (at(place as usize + 1) - at(place as usize))
}

fn distance(own: &[f64], table: &[f64]) -> f64 {
    let (mut passed, mut largest) = ([0, 0], 0.0_f64);
    while let (Some(a), Some(b)) = (own.get(passed[0]), table.get(passed[1])) {
        for (passed, sorted) in passed.iter_mut().zip([own, table]) {
            *passed += sorted[*passed..].iter().take_while(|&&x| x <= a.min(*b)).count();
        }
        largest = largest.max(
            (passed[0] as f64 / own.len() as f64 - passed[1] as f64 / table.len() as f64).abs(),
        );
    }
    largest
}
