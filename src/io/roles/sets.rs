//! Cutting a grid into sets, each with the rows above and below its points.

use super::shape::Shape;
use super::summary;
use crate::io::grid::Grid;
use crate::io::{ReadOptions, Remark, Row, Setting};
use crate::table::{Kind, stem};

/// Lines of text in a row, past which the file is not taken for a point file.
const MAX_TITLES: usize = 1000;

/// A run of points and what belongs to it, as places in the grid.
#[derive(Clone, Default)]
pub(super) struct Set {
    pub(super) head: Vec<usize>,
    /// The last comment above the points.
    pub(super) comment: Option<usize>,
    /// At least one row.
    pub(super) body: Vec<usize>,
    pub(super) summaries: Vec<usize>,
    pub(super) footer: Vec<usize>,
    /// The places in the body before which something else stands.
    gaps: Vec<(usize, Gap)>,
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Gap {
    EmptyRow,
    /// A comment, or several empty rows, as gnuplot has between sets.
    Wide,
    /// A `#` alone on its line, which parts the sets in a `.dat` file.
    Mark,
}

/// The sets, and a note if blocks of rows were read as one.
pub(super) fn find(
    grid: &Grid,
    shape: &Shape,
    options: &ReadOptions,
) -> Result<(Vec<Set>, Option<Remark>), Remark> {
    let is_summary = summary::find(grid);
    if grid.is_framed() {
        let (summaries, body): (Vec<_>, _) = (0..grid.rows().len()).partition(|&at| is_summary[at]);
        let set = Set { body, summaries, ..Set::default() };
        return Ok((Vec::from_iter((!set.body.is_empty()).then_some(set)), None));
    }
    let mut sets = scan(grid, shape, &is_summary, options)?;
    if !shape.has_numbers() && !sets.iter().any(|set| set.body.len() > 1) {
        sets = Some(of_words(grid, shape))
            .filter(|set| !set.body.is_empty())
            .map_or(sets, |it| vec![it]);
    }
    let [only] = &mut sets[..] else { return Ok((sets, None)) };
    if let Some(starts) = only.starts_of_sets(options) {
        return Ok((std::mem::take(only).split(starts), None));
    }
    let is_double_spaced = only.gaps.len() + 1 == only.body.len();
    let second = only.gaps.first().filter(|_| options.set.is_none() && !is_double_spaced);
    let note = second.map(|&(gap, _)| {
        let (blocks, row) = (only.gaps.len() + 1, grid.row(only.body[gap]).title());
        let message = format!(
            "read {blocks} blocks of rows as one set, though they may be several; the second starts on {row}"
        );
        Remark::about(Setting::Set, message)
    });
    Ok((sets, note))
}

/// A table of categories alone: its first full row is the header.
fn of_words(grid: &Grid, shape: &Shape) -> Set {
    let rows: Vec<usize> =
        grid.rows().filter(|it| !it.start().is_comment).map(|it| it.at).collect();
    let is_full = |&at: &usize| grid.row(at).count(Kind::is_filled) == shape.width();
    let (head, body) = rows.split_at(rows.iter().position(is_full).map_or(rows.len(), |at| at + 1));
    Set { head: head.into(), body: body.into(), ..Set::default() }
}

fn scan(
    grid: &Grid,
    shape: &Shape,
    is_summary: &[bool],
    options: &ReadOptions,
) -> Result<Vec<Set>, Remark> {
    let mut sets: Vec<Set> = Vec::new();
    // What has come since the last point, and the gap if one came first.
    let (mut next, mut gap) = (Set::default(), None);
    let mut skipped = options.skip_rows.clone();
    skipped.sort_unstable();
    for row in grid.rows() {
        if next.head.is_empty() && gap_at(row) > gap {
            gap = gap_at(row);
        }
        if row.start().is_comment {
            next.comment = Some(row.at).filter(|_| gap_at(row) != Some(Gap::Mark)).or(next.comment);
            continue;
        } else if skipped.binary_search(&row.id()).is_ok() {
            continue;
        } else if is_summary[row.at] {
            sets.last_mut().unwrap_or(&mut next).summaries.push(row.at);
            continue;
        }
        let is_point = match sets.last() {
            Some(last) if next.head.is_empty() => {
                !shape.is_remark(row) && !last.repeats_title(row, shape)
            }
            _ => shape.starts_points(row),
        };
        if !is_point {
            next.head.push(row.at);
            if next.head.len() > MAX_TITLES && shape.has_numbers() {
                let first = grid.row(next.head[0]).title();
                let message = format!("{first}: the {MAX_TITLES} lines from here hold no points");
                return Err(Remark::about(Setting::Skip, message));
            }
            continue;
        }
        match sets.last_mut() {
            Some(last) if !last.is_ended_by(grid, &next, gap.is_some(), shape) => {
                last.gaps.extend(gap.map(|gap| (last.body.len(), gap)));
                last.body.extend(next.head.drain(..).chain([row.at]));
                next.comment = None;
            }
            _ => sets.push(std::mem::take(&mut next).starting_with(row, shape)),
        }
        gap = None;
    }
    if let (Some(last), Some(&first)) = (sets.last_mut(), next.head.first()) {
        // Rows that could be faulty points stay, to be refused as such.
        let first = grid.row(first);
        let is_lone_remark =
            shape.starts_with_number() && shape.width() > 1 && first.count(Kind::is_filled) == 1;
        let stands_apart = gap.is_some()
            || last.summaries.last() > last.body.last()
            || first.width() != shape.width()
            || is_lone_remark
            || shape.is_statement(first);
        let is_footer = stands_apart && options.skip.is_none();
        if is_footer { &mut last.footer } else { &mut last.body }.append(&mut next.head);
    }
    Ok(sets)
}

/// The gap that the row is, or that stands right above it.
fn gap_at(row: Row) -> Option<Gap> {
    let start = row.start();
    match (start.is_comment, start.gap) {
        (true, _) if row.count(Kind::is_filled) == 0 => Some(Gap::Mark),
        (true, _) | (_, 2..) => Some(Gap::Wide),
        (_, 1) => Some(Gap::EmptyRow),
        _ => None,
    }
}

/// Whether the two differ in their digits at most, as `set 1` and `set 2` do.
fn is_like(one: Row, other: Row) -> bool {
    let stems = |row| Row::texts(row).take(20).flat_map(|text| stem(text).chain([0]));
    stems(one).eq(stems(other))
}

impl Set {
    pub(super) fn starting_at(row: usize) -> Self {
        Self { body: vec![row], ..Self::default() }
    }

    fn starting_with(mut self, row: Row, shape: &Shape) -> Self {
        let title = |at: usize| row.grid.row(self.head[at]);
        let is_point = |&at: &usize| shape.is_faulty_point(title(at), at.checked_sub(1).map(title));
        let first_point = (0..self.head.len()).rev().take_while(is_point).last();
        self.body = self.head.split_off(first_point.unwrap_or(self.head.len()));
        self.body.push(row.at);
        self
    }

    fn repeats_title(&self, row: Row, shape: &Shape) -> bool {
        let [first, last] =
            [self.head.first(), self.head.last()].map(|it| Some(row.grid.row(*it?)));
        // Under a header, what looks like sizes is a point in other units.
        (first.is_some_and(|title| is_like(title, row))
            || last.is_some_and(|title| is_like(title, row) && shape.sizes(title).is_none()))
            && !shape.starts_points(row)
    }

    fn is_ended_by(&self, grid: &Grid, next: &Self, after_gap: bool, shape: &Shape) -> bool {
        let has_title = next.head.iter().map(|&at| grid.row(at)).any(|title| {
            let is_lone = shape.width() > 1 && title.count(Kind::is_filled) == 1;
            self.repeats_title(title, shape)
                || after_gap && (title.width() != shape.width() || is_lone)
        });
        let comments = self.comment.zip(next.comment);
        let repeats_comment = comments.is_some_and(|(a, b)| is_like(grid.row(a), grid.row(b)));
        has_title || repeats_comment && self.body.len() > 1
    }

    /// Where the gaps part sets, if they do. One stray empty row is common, but not several at
    /// even steps.
    fn starts_of_sets(&self, options: &ReadOptions) -> Option<Vec<usize>> {
        let starts = |least| self.gaps.iter().filter(move |it| it.1 >= least).map(|it| it.0);
        let is_even = |least| {
            let size = starts(least).next().unwrap_or(0) as u64;
            let ends = starts(least).chain([self.body.len()]);
            size > 1 && ends.zip(1..).all(|(end, at)| end as u64 == at * size)
        };
        let is_plain = options.set.is_some_and(|set| set > 0)
            || options.set.is_none() && self.gaps.len() > 1 && is_even(Gap::EmptyRow);
        let least = match () {
            () if starts(Gap::Mark).next().is_some() => Gap::Mark,
            () if is_even(Gap::Wide) => Gap::Wide,
            () if is_plain => Gap::EmptyRow,
            () => return None,
        };
        Some(starts(least).collect())
    }

    /// The later sets are given the first one's header.
    fn split(mut self, starts: Vec<usize>) -> Vec<Self> {
        let mut sets = Vec::new();
        for start in starts.into_iter().rev() {
            let (head, body) =
                (self.head.last().copied().into_iter().collect(), self.body.split_off(start));
            let summaries =
                self.summaries.split_off(self.summaries.partition_point(|&at| at < body[0]));
            let footer = std::mem::take(&mut self.footer);
            sets.push(Self {
                head,
                comment: self.comment,
                body,
                summaries,
                footer,
                gaps: Vec::new(),
            });
        }
        sets.push(self);
        sets.reverse();
        sets
    }
}
