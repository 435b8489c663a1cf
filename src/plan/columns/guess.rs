//! What factor a column of a table is likely to be. The user sees each guess, and can change it.

use std::collections::{BTreeMap, BTreeSet};

use crate::error::{Error, require};
use crate::io::roles::{ColumnRole, proposed};
use crate::limits::MAX_DIMENSION;
use crate::plan::factor::{Kind, Spec};
use crate::plan::space::Space;
use crate::plan::text::join_list;
use crate::range::{Range, roundest, to_digits};
use crate::sort;
use crate::table::{Cell, Sheet, decimal, unguarded};

/// More whole numbers than this are a range, and more labels are not listed.
const MOST_LEVELS: usize = 16;

impl Space {
    /// The columns that are likely to be factors, with round bounds. Dates, run numbers and columns
    /// that are named like results never are. Nor is what follows the factors and a result, since
    /// tables list what was set before what came out.
    pub fn guess(table: &Sheet) -> Self {
        let columns = with_roles(table, &[ColumnRole::Factor]).into_iter().take(MAX_DIMENSION);
        Self::new(columns.map(|column| Spec::guess(table, column)))
    }

    /// The same columns as they are, for a choice. Rows that stand for a table do so in its results too.
    pub(crate) fn describing(table: &Sheet, with_results: bool) -> Result<Self, Error> {
        let roles = [ColumnRole::Factor, ColumnRole::Result];
        let mut columns = with_roles(table, &roles[..1 + usize::from(with_results)]);
        columns.retain(|&column| match has_numbers(table, column) {
            true => Spec::as_it_is(table, column).kind != Kind::Constant,
            false => (2..=MOST_LEVELS).contains(&distinct(table, column).len()),
        });
        let count = columns.len();
        require!(
            count <= MAX_DIMENSION,
            "{count} columns describe the rows, and a choice can go by at most {MAX_DIMENSION}: name the factors, or choose by their first principal components"
        );
        Ok(Self::new(columns.into_iter().map(|column| Spec::as_it_is(table, column))))
    }
}

fn with_roles(table: &Sheet, wanted: &[ColumnRole]) -> Vec<usize> {
    let roles = proposed(table);
    (0..table.width()).filter(|&column| wanted.contains(&roles[column])).collect()
}

/// Whether most of a column's values are numbers, so that the other cells are odd ones.
pub(crate) fn has_numbers(table: &Sheet, column: usize) -> bool {
    let values = table.cells(column).filter(|cell| !cell.is_gap());
    2 * values.clone().filter(|cell| cell.number.is_some()).count() > values.count()
}

impl Spec {
    /// A column's categories, or the range of its numbers. That is from 0 to 1 if they lie there.
    pub(crate) fn as_it_is(table: &Sheet, column: usize) -> Self {
        let (spec, mut cells) = (
            Self::named(&table.label(column)),
            table.cells(column).filter(|it| it.number.is_some()),
        );
        match cells.clone().next().filter(|_| has_numbers(table, column)) {
            None => Self { kind: Kind::Categories, ..spec },
            Some(first) if cells.clone().all(|cell| cell.number == first.number) => Self {
                kind: Kind::Constant,
                parameters: first.number.map(decimal).unwrap_or_default(),
                ..spec
            },
            _ if cells.all(|it| {
                !it.is_percent() && it.number.is_some_and(|x| (0.0..=1.0).contains(&x))
            }) =>
            {
                Self::unit(&spec.name)
            }
            _ => spec,
        }
    }

    /// The kind and the round bounds, or the categories, that fit a column counted from 0.
    pub fn guess(sheet: &Sheet, column: usize) -> Self {
        let spec = Self::named(&sheet.label(column));
        let mut numbers: Vec<f64> = sheet.cells(column).filter_map(|entry| entry.number).collect();
        numbers.sort_unstable_by(f64::total_cmp);
        if !has_numbers(sheet, column) {
            let labels = distinct(sheet, column);
            let shown = if labels.len() <= MOST_LEVELS { &labels[..] } else { &[] };
            return Self { kind: Kind::Categories, categories: join_list(shown, ", "), ..spec };
        }
        let (least, greatest) = (numbers[0], numbers[numbers.len() - 1]);
        let is_percent = sheet.cells(column).all(|cell| cell.is_percent() || cell.number.is_none());
        let is_whole = !is_percent && numbers.iter().all(|x| x.fract() == 0.0);
        let written =
            |x: f64| if is_percent { Cell::percent(to_digits(x, 14)).text } else { decimal(x) };
        if is_whole && greatest - least < MOST_LEVELS as f64 {
            return Self {
                kind: Kind::Whole,
                low: decimal(least),
                high: decimal(greatest),
                ..spec
            };
        }
        let plain = Range::plain(least, greatest);
        let log = Range { is_log: true, ..plain };
        let is_log = least > 0.0
            && greatest >= 20.0 * least
            && 2.0 * unevenness(&log, &numbers) < unevenness(&plain, &numbers);
        // A design keeps about half a gap from its bounds.
        let margin = (2.0 / numbers.len() as f64).min(0.1);
        let [below, above] = match is_log {
            true => {
                let ratio = libm::pow(greatest / least, margin);
                [least / ratio, greatest * ratio]
            }
            false => [least - margin * (greatest - least), greatest + margin * (greatest - least)],
        };
        Self {
            kind: if is_log { Kind::Log } else { Kind::Range },
            low: written(roundest(least, below)),
            high: written(roundest(greatest, above)),
            rounding: if is_whole { "1".into() } else { String::new() },
            ..spec
        }
    }
}

/// The number for the next run, if the first column numbers them.
pub(crate) fn next_run_number(sheet: &Sheet) -> Option<f64> {
    let whole = |cell: &Cell| {
        let is_plain =
            |x: &f64| (0.0..1e15).contains(x) && cell.text.trim().len() == decimal(x.trunc()).len();
        cell.number.filter(is_plain).map(|x| x as i64)
    };
    let numbers: BTreeSet<i64> = sheet.cells(0).map(whole).collect::<Option<_>>()?;
    let last = numbers
        .last()
        .filter(|_| numbers.len() == sheet.len() && proposed(sheet)[0] == ColumnRole::Label)?;
    Some((last + 1) as f64)
}

/// A column's labels, each once whatever its case or a number's form, in its commonest spelling.
/// They come in the order of their numbers if they are numbers, else of the alphabet.
pub(crate) fn distinct(sheet: &Sheet, column: usize) -> Vec<String> {
    let mut spellings = BTreeMap::new();
    for (row, cell) in sheet.cells(column).enumerate().filter(|(_, cell)| !cell.is_empty()) {
        spellings.entry(unguarded(cell.text.trim())).or_insert((0, row, cell.number)).0 += 1;
    }
    let mut labels = Vec::from_iter(spellings);
    sort::by_key(&mut labels, |&(_, (uses, first_row, _))| (usize::MAX - uses, first_row));
    let mut seen = BTreeSet::new();
    labels.retain(|(text, (_, _, number))| {
        seen.insert(number.map_or_else(|| text.to_lowercase(), decimal))
    });
    let number = |label: &(&str, (usize, usize, Option<f64>))| label.1.2.unwrap_or(f64::INFINITY);
    sort::by(&mut labels, |a, b| number(a).total_cmp(&number(b)).then(a.0.cmp(b.0)));
    labels.into_iter().map(|(text, _)| text.into()).collect()
}

/// How far the sorted numbers are from being evenly spread over the range.
fn unevenness(range: &Range, sorted: &[f64]) -> f64 {
    let share = |rank: usize| (rank as f64 + 0.5) / sorted.len() as f64;
    let gaps =
        sorted.iter().enumerate().map(|(rank, &x)| (range.coordinate(x) - share(rank)).abs());
    gaps.fold(0.0, f64::max)
}
