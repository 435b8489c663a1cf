//! What factor a column of a table is likely to be. The user sees each guess, and can change it.

use std::collections::{BTreeMap, BTreeSet};

use crate::io::{Meaning, meaning};
use crate::limits::MAX_DIMENSION;
use crate::plan::factor::{Kind, Spec};
use crate::plan::space::Space;
use crate::plan::text::join_list;
use crate::range::{Range, roundest, to_digits};
use crate::sort;
use crate::table::{Cell, Content, Decimal, Sheet, decimal, unguarded};

/// Words that mark a column as what came out, or as a remark, even within a longer name.
const RESULTS: &str = "accuracy conversion error loss measured objective outcome output purity rank \
    ranking response result results score selectivity y yield";
const REMARKS: &str = "comment comments date day done id note notes operator run status timestamp";
/// More whole numbers than this are a range, and more labels are no categories.
const MOST_LEVELS: usize = 16;

impl Space {
    /// The columns that are likely to be factors, with round bounds. Dates, run numbers and columns
    /// that are named like results never are. Nor is what follows the factors and a result, since
    /// tables list what was set before what came out.
    pub fn guess(table: &Sheet) -> Self {
        let columns = (0..table.width())
            .skip_while(|&at| is_result(table, at) || !describes_runs(table, at, 0))
            .take_while(|&at| !is_result(table, at))
            .filter(|&at| describes_runs(table, at, 0));
        Self::new(columns.take(MAX_DIMENSION).map(|column| Spec::guess(table, column)))
    }
}

impl Spec {
    /// The kind and the round bounds, or the categories, that fit a column counted from 0.
    pub fn guess(sheet: &Sheet, column: usize) -> Self {
        let spec = Self::named(&sheet.label(column));
        let mut numbers: Vec<f64> = sheet.cells(column).filter_map(|entry| entry.number).collect();
        numbers.sort_unstable_by(f64::total_cmp);
        if 2 * numbers.len() <= sheet.len() {
            let labels = distinct(sheet, column);
            let shown = if labels.len() <= MOST_LEVELS { &labels[..] } else { &[] };
            return Self { kind: Kind::Categories, categories: join_list(shown, ", "), ..spec };
        }
        let (least, greatest) = (numbers[0], numbers[numbers.len() - 1]);
        let is_percent = sheet.cells(column).all(Cell::is_percent);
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

fn has_word(name: &str, list: &str) -> bool {
    let name = name.to_lowercase();
    name.split(|letter: char| !letter.is_alphanumeric())
        .any(|word| list.split_whitespace().any(|own| own == word))
}

/// Whether its name says that a column holds what came out of the runs.
pub(crate) fn is_result(sheet: &Sheet, column: usize) -> bool {
    let name = sheet.label(column);
    // Beside an x, a y is a coordinate.
    let is_coordinate =
        has_word(&name, "y") && sheet.names().iter().any(|other| has_word(other, "x"));
    !is_coordinate && (has_word(&name, RESULTS) || meaning(&name) == Some(Meaning::Response))
}

/// The column's numbers, if they are whole and all differ.
fn labelling_numbers(sheet: &Sheet, column: usize) -> Option<Vec<i64>> {
    let whole = |cell: &Cell| {
        cell.number.filter(|x| {
            x.fract() == 0.0
                && (0.0..1e15).contains(x)
                && cell.text.trim().len() == decimal(*x).len()
        })
    };
    let numbers: Vec<i64> =
        sheet.cells(column).map(|cell| Some(whole(cell)? as i64)).collect::<Option<_>>()?;
    (BTreeSet::from_iter(&numbers).len() == numbers.len()).then_some(numbers)
}

/// Whether a column numbers the rows: by its name, or by counting up in ones at the table's left edge.
fn is_numbering(sheet: &Sheet, column: usize) -> bool {
    labelling_numbers(sheet, column).is_some_and(|numbers| match meaning(&sheet.names()[column]) {
        Some(Meaning::Index | Meaning::LikelyIndex | Meaning::Identifier) if sheet.has_header() => {
            true
        }
        _ => {
            let counts_up =
                numbers.len() > 2 && numbers[0] <= 1 && numbers.is_sorted_by(|a, b| a + 1 == *b);
            column == 0 && sheet.width() > 1 && counts_up && !is_result(sheet, column)
        }
    })
}

/// The number for the next run, if the first column numbers them.
pub(crate) fn next_run_number(sheet: &Sheet) -> Option<f64> {
    let numbers = labelling_numbers(sheet, 0).filter(|_| is_numbering(sheet, 0))?;
    Some((numbers.iter().max()? + 1) as f64)
}

/// Whether a column has at most so many gaps and varies, and holds numbers or a few labels that recur. Dates, run
/// numbers and remarks describe no run.
pub(crate) fn describes_runs(sheet: &Sheet, column: usize, gaps_allowed: usize) -> bool {
    let (cells, name) = (sheet.cells(column), &sheet.names()[column]);
    let is_aside = has_word(name, REMARKS)
        || !name.is_empty()
            && matches!(
                meaning(name),
                Some(Meaning::Index | Meaning::Identifier | Meaning::Bookkeeping)
            );
    // Among labels, a word such as "None" is one of them.
    let has_numbers = 2 * cells.clone().filter(|cell| cell.number.is_some()).count() > sheet.len();
    let filled = Vec::from_iter(cells.filter(|it| !(it.is_empty() || has_numbers && is_gap(it))));
    let gaps = sheet.len() - filled.len();
    if is_aside
        || is_numbering(sheet, column)
        || gaps > gaps_allowed
        || filled.iter().any(|cell| cell.is_date())
    {
        return false;
    }
    match filled.iter().filter(|cell| cell.number.is_some()).count() {
        numbers if numbers == filled.len() => {
            filled.iter().any(|cell| cell.number != filled[0].number)
        }
        numbers => {
            2 * numbers <= sheet.len()
                && (2..=MOST_LEVELS.min(sheet.len() / 2)).contains(&distinct(sheet, column).len())
        }
    }
}

/// Whether a cell is empty, or says that it has no value, as `NA` does.
pub(crate) fn is_gap(cell: &Cell) -> bool {
    let content = || Content::parse(&cell.text, Decimal::Point);
    cell.number.is_none() && matches!(content(), Content::Empty | Content::Missing)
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
