//! The rows of a table of runs. A row is a run by what its factors' cells hold, and not by its looks.

use std::collections::BTreeMap;

use super::choice::is_named;
use super::columns::{self, Columns};
use super::names::Statistic;
use super::rows::{Rows, Skip};
use super::sets::Set;
use super::shape::Shape;
use super::summary;
use crate::io::grid::Grid;
use crate::io::{ReadOptions, Remark, Row, Setting};
use crate::table::{Kind, block};

/// The header is looked for among this many rows.
const TOP: usize = 1000;
/// Each check of a summary goes through all the runs.
const MOST_SUMMARIES: usize = 100;

/// The header of a table of runs. At least one row follows it.
pub(super) struct Heading {
    pub(super) at: usize,
    factors: Vec<usize>,
    /// How many factors were found by name, and how many of those names the user gave.
    pub(super) named: usize,
    pub(super) given: usize,
}

impl Heading {
    /// There is none in a point file, nor where several tables have headers of their own.
    pub(super) fn find(
        grid: &Grid,
        shape: &Shape,
        sets: &[Set],
        options: &ReadOptions,
    ) -> Option<Self> {
        let kept = grid.factor_sheet.as_ref().filter(|(_, sheet)| sheet.width() > 0);
        if options.factors.is_none() && kept.is_none() || options.header == Some(false) {
            return None;
        }
        let given = Vec::from_iter(options.factors.iter().flatten().map(String::as_str));
        let kept =
            Vec::from_iter(kept.iter().flat_map(|(_, sheet)| sheet.cells(0)).map(|it| it.text()));
        let heading = (Self::by_names(grid, &given, options)
            .map(|it| Self { given: it.named, ..it }))
        .or_else(|| Self::by_names(grid, &kept, options))
        .or_else(|| Self::guessed(grid, shape, sets, options))?;
        let mut below = grid.rows().skip(heading.at + 1);
        let is_repeated = options.set != Some(0) && below.any(|row| heading.is_repeated_by(row));
        (heading.at + 1 < grid.rows().len() && !(is_repeated && sets.len() > 1)).then_some(heading)
    }

    fn by_names(grid: &Grid, wanted: &[&str], options: &ReadOptions) -> Option<Self> {
        let rank = |row: &Row| {
            let found =
                wanted.iter().filter(|it| row.texts().take(TOP).any(|name| is_named(name, it)));
            (found.count(), row.count(|kind| kind == Kind::Text))
        };
        let rows =
            grid.rows().take(TOP).filter(|row| options.header_row.is_none_or(|id| id == row.id()));
        let header = Vec::from_iter(rows).into_iter().rev().max_by_key(rank)?;
        let below = grid.rows().skip(header.at + 1).filter(|row| !row.start().is_comment);
        let below = Some(Vec::from_iter(below.take(TOP))).filter(|rows| !rows.is_empty())?;
        let names = columns::names(Some(header), &below);
        let column = |wanted: &&str| {
            let exact =
                names.iter().position(|name| name == wanted.trim() && is_named(name, wanted));
            exact.or_else(|| names.iter().position(|name| is_named(name, wanted)))
        };
        let factors: Vec<usize> = wanted.iter().filter_map(column).collect();
        (!factors.is_empty()).then_some(Self {
            at: header.at,
            named: factors.len(),
            given: 0,
            factors,
        })
    }

    /// Takes the header as in a point file, and for factors the fullest coordinates of the first table.
    fn guessed(grid: &Grid, shape: &Shape, sets: &[Set], options: &ReadOptions) -> Option<Self> {
        let mut sets = sets.iter().map(|set| Rows::of(grid, shape, set.clone(), options).ok());
        let mut rows = sets.next()??;
        rows.overrule(grid, options).ok()?;
        let at = rows.header.filter(|_| !rows.points.is_empty() && rows.domain.is_empty())?;
        if sets.any(|later| later.is_none_or(|later| later.header.is_some())) {
            return None;
        }
        let Columns { names, mut coordinates, .. } = Columns::of(grid, &rows, options).ok()?;
        let has_name = |column| names.get(column).is_some_and(|name: &String| !name.is_empty());
        if coordinates.is_empty() {
            coordinates.extend((0..names.len()).filter(|&column| has_name(column)));
        }
        let first = *coordinates.first()?;
        let own = block(has_name, first..first + 1);
        coordinates.retain(|column| own.contains(column));
        let filled = |&column: &usize| {
            rows.points.iter().filter(|&&at| grid.row(at).kind(column).is_filled()).count()
        };
        let most = coordinates.iter().map(filled).max()?;
        coordinates.retain(|column| filled(column) == most);
        Some(Self { at, factors: coordinates, named: 0, given: 0 })
    }

    fn is_repeated_by(&self, row: Row) -> bool {
        row.texts().eq(row.grid.row(self.at).texts())
    }

    pub(super) fn rows(&self, grid: &Grid, options: &ReadOptions) -> Rows {
        let is_said = |row: &Row| !row.start().is_comment;
        let mut rows = Rows { header: Some(self.at), are_runs: true, ..Rows::default() };
        rows.skip(grid.rows().take(self.at).filter(is_said).map(|row| row.at), Skip::Title);
        let mut unwanted = options.skip_rows.clone();
        unwanted.sort_unstable();
        let below = grid.rows().skip(self.at + 1).filter(is_said);
        let below: Vec<Row> =
            below.filter(|row| unwanted.binary_search(&row.id()).is_err()).collect();
        let body = Body::of(&below, &self.factors);
        let (mut runs, mut last_role) = (Vec::new(), None);
        let (mut is_other_table, mut since_summary, mut checks) = (false, 0, 0);
        for (place, &row) in below.iter().enumerate() {
            let is_units = runs.is_empty() && body.is_words(row);
            if row.start().gap > 0 {
                is_other_table = !runs.is_empty() && body.heads(row, below.get(place + 1));
            }
            let label = body.label(row);
            let mut is_true = |label| {
                checks += 1;
                checks <= MOST_SUMMARIES
                    && [&runs[..], &runs[since_summary..], &body.unlabelled]
                        .iter()
                        .any(|others| summary::is_true(row, label, others, &body.numeric))
            };
            let role = match label {
                _ if is_units && label.is_none() || self.is_repeated_by(row) => Some(Skip::Title),
                _ if is_other_table => Some(Skip::Footer),
                _ if body.is_worked_out(row, runs.last()) => Some(Skip::Summary),
                Some((label, _))
                    if !body.is_complete(row)
                        || last_role == Some(Skip::Summary) && label.ends_with('%')
                        || is_true(label) =>
                {
                    Some(Skip::Summary)
                }
                _ if !body.is_run(row) => {
                    Some(if runs.is_empty() { Skip::Title } else { Skip::Footer })
                }
                _ => None,
            };
            match role {
                Some(role) => rows.skip([row.at], role),
                None => runs.push(row),
            }
            if role.is_none() && last_role == Some(Skip::Summary) {
                since_summary = runs.len() - 1;
            }
            let is_doubtful = role.is_none() && label.is_some_and(|it| it.1 == Statistic::Plain);
            if is_doubtful && rows.doubts.len() < 8 && !options.point_rows.contains(&row.id()) {
                let message = format!(
                    "counted {} as a run, as its numbers are no summary of the others",
                    row.cited()
                );
                rows.doubts.push(Remark::about(Setting::Rows, message));
            }
            last_role = role;
        }
        rows.points = runs.iter().map(|row| row.at).collect();
        rows
    }

    /// Refuses a factor's formula that was never worked out.
    pub(super) fn check_values(&self, grid: &Grid, rows: &Rows) -> Result<(), Remark> {
        for row in rows.points.iter().map(|&at| grid.row(at)).filter(|_| self.named > 0) {
            let is_unknown = |&&at: &&usize| row.stored(at).is_some_and(|it| it.has_no_value());
            self.factors.iter().find(is_unknown).map(|&column| row.value(column)).transpose()?;
        }
        Ok(())
    }
}

/// What the rows under a header show of its factors.
struct Body<'a> {
    factors: &'a [usize],
    /// The factors that are mostly numbers.
    numeric: Vec<usize>,
    /// How often each of the other factors has each text.
    categories: BTreeMap<(usize, &'a str), usize>,
    labels: BTreeMap<&'a str, usize>,
    /// The rows that are not labelled as statistics.
    unlabelled: Vec<Row<'a>>,
}

impl<'a> Body<'a> {
    fn of(rows: &[Row<'a>], factors: &'a [usize]) -> Self {
        let count = |column, kind: fn(Kind) -> bool| {
            rows.iter().filter(|row| kind(row.kind(column))).count()
        };
        let is_numeric = |&column: &usize| {
            count(column, Kind::is_number) >= count(column, |it| it == Kind::Text).max(1)
        };
        let (numeric, others): (Vec<usize>, Vec<usize>) =
            factors.iter().copied().partition(is_numeric);
        let (mut categories, mut labels, mut unlabelled) =
            (BTreeMap::new(), BTreeMap::new(), Vec::new());
        for &row in rows {
            for &column in others.iter().filter(|&&column| row.kind(column).is_filled()) {
                *categories.entry((column, row.text(column).trim())).or_default() += 1;
            }
            match summary::label(row) {
                Some((label, _)) => *labels.entry(label).or_default() += 1,
                None => unlabelled.push(row),
            }
        }
        Self { factors, numeric, categories, labels, unlabelled }
    }

    /// A word for a statistic, unless it is a category that other rows have too.
    fn label(&self, row: Row<'a>) -> Option<(&'a str, Statistic)> {
        let is_single = |label: &str| {
            self.labels.get(label) == Some(&1) || label.to_lowercase().ends_with("total")
        };
        summary::label(row).filter(|(label, _)| is_single(label))
    }

    fn is_complete(&self, row: Row) -> bool {
        self.factors.iter().all(|&column| !row.text(column).trim().is_empty())
            && self.numeric.iter().all(|&column| row.kind(column) != Kind::Text)
    }

    /// Whether a factor's cell holds what the others of its column do.
    fn has_value(&self, row: Row) -> bool {
        self.factors.iter().any(|&column| {
            let is_known = self.categories.get(&(column, row.text(column).trim())) > Some(&1);
            // A formula may have been dragged down into rows that are still empty.
            (row.kind(column).is_number() || is_known) && !has_formula(row, column)
        })
    }

    /// A faulty run counts too, so that its fault is reported.
    fn is_run(&self, row: Row) -> bool {
        let is_filled = self.factors.iter().all(|&column| !row.text(column).trim().is_empty());
        let start = row.text(0).trim_start();
        let is_marked = ["#", "%", "//"].iter().any(|mark| start.starts_with(mark));
        let is_comment = is_marked && row.kind(0) == Kind::Text && !self.is_complete(row);
        let is_void = self.factors.iter().all(|&column| row.kind(column) == Kind::Missing);
        let is_lone = row.count(Kind::is_filled) == 1
            && self.unlabelled.first().is_some_and(|first| first.count(Kind::is_filled) > 1);
        let is_remark = self.is_words(row) && (self.numeric.len() > 1 || is_lone)
            || is_void && !self.numeric.is_empty();
        !is_comment && (self.has_value(row) || is_filled && !is_remark)
    }

    /// Whether it has words, and nothing that is meant as a number, where the runs have numbers.
    fn is_words(&self, row: Row) -> bool {
        let has =
            |kind: fn(Kind) -> bool| self.numeric.iter().any(|&column| kind(row.kind(column)));
        has(|kind| kind == Kind::Text)
            && !has(|kind| kind.is_number() || kind == Kind::Garbled)
            && !self.has_value(row)
    }

    /// Whether the row is the header of another table, which goes on in the next.
    fn heads(&self, row: Row, next: Option<&Row>) -> bool {
        let is_under = |next: &Row| {
            next.start().gap == 0 && next.count(Kind::is_filled) <= row.count(Kind::is_filled)
        };
        self.is_words(row)
            && row.count(Kind::is_number) == 0
            && row.count(Kind::is_filled) > 1
            && next.is_some_and(is_under)
    }

    /// Whether a factor's cell is a formula over a range, under a run whose cell is no formula.
    fn is_worked_out(&self, row: Row, last_run: Option<&Row>) -> bool {
        let is_over_range = |&column: &usize| {
            row.stored(column).and_then(|it| it.formula.as_ref()).is_some_and(|it| it.contains(':'))
                && last_run.is_some_and(|&run| !has_formula(run, column))
        };
        self.factors.iter().any(is_over_range)
    }
}

fn has_formula(row: Row, column: usize) -> bool {
    row.stored(column).is_some_and(|stored| stored.formula.is_some())
}
