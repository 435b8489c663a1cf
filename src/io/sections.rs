//! Finding the sets in a text table, among its titles, comments, empty rows and footers.

use super::remark::{Tally, quoted};
use super::row::{Row, Table, lines};
use super::shape::Shape;
use super::{ReadOptions, Remark, Setting, dialect, header};
use crate::limits::MAX_POINTS;

/// Lines of text in a row, past which the file is not taken for a point file.
const MAX_TITLES: usize = 1000;

/// A run of points, with the lines that introduce it.
#[derive(Default)]
pub(super) struct Section<'a> {
    pub(super) titles: Vec<Row<'a>>,
    /// The last comment above the points, without its mark.
    pub(super) comment: Option<Row<'a>>,
    pub(super) rows: Vec<Row<'a>>,
    /// The rows that come after an empty row or a comment.
    gaps: Vec<usize>,
}

pub(super) fn table<'a>(
    text: &'a str,
    options: &ReadOptions,
    notes: &mut Vec<Remark>,
) -> Result<Table<'a>, Remark> {
    let lines = lines(text).skip_while(|row| row.line <= options.skip.unwrap_or(0));
    let sample = dialect::sample(lines.clone());
    if sample.is_empty() {
        return Err(no_points());
    }
    let shape = Shape::of(&sample, dialect::guess(&sample, options, notes)?);
    let mut sections = scan(lines, &shape, options, notes)?;
    if let [only] = &mut sections[..] {
        if only.is_several(options) {
            sections = std::mem::take(only).split_at_gaps();
        } else if let (Some(&gap), None) = (only.gaps.first(), options.set)
            && !only.is_double_spaced()
        {
            let (blocks, line) = (only.gaps.len() + 1, only.rows[gap].line);
            let message = format!(
                "read {blocks} blocks of rows as one set, though they may be several; the second starts on line {line}"
            );
            notes.push(Remark::about(Setting::Set, message));
        }
    }
    let starts: Vec<usize> = sections.iter().map(|section| section.rows[0].line).collect();
    let mut tables = sections.drain(chosen(&starts, options.set)?);
    let mut table = header::table(tables.next().ok_or_else(no_points)?, &shape, options, notes)?;
    for section in tables {
        table.rows.extend(header::table(section, &shape, options, &mut Vec::new())?.rows);
    }
    Ok(table)
}

pub(super) fn no_points() -> Remark {
    Remark::new("there are no points: no row of numbers was found")
}

pub(super) fn too_many_points() -> Remark {
    Remark::new(format!("there are more points than the limit of {MAX_POINTS}"))
}

/// How many rows to take in before giving up. To reach one set it may take passing others.
pub(super) fn row_limit(options: &ReadOptions) -> usize {
    if options.set.unwrap_or(0) > 0 { 20 * MAX_POINTS } else { MAX_POINTS + MAX_TITLES }
}

/// Which sets to read, of those that start on the given lines.
pub(super) fn chosen(
    starts: &[usize],
    set: Option<usize>,
) -> Result<std::ops::Range<usize>, Remark> {
    let count = starts.len();
    let message = match set {
        None if count > 1 => {
            format!("there are {count} sets, the second from line {}: choose one", starts[1])
        }
        None | Some(0) => return Ok(0..count),
        Some(set) if set <= count => return Ok(set - 1..set),
        Some(set) => format!("there is no set {set}: the last is set {count}"),
    };
    Err(Remark::about(Setting::Set, message))
}

/// Gives at least one section, and each has a row.
fn scan<'a>(
    lines: impl Iterator<Item = Row<'a>>,
    shape: &Shape,
    options: &ReadOptions,
    notes: &mut Vec<Remark>,
) -> Result<Vec<Section<'a>>, Remark> {
    let mut sections: Vec<Section> = Vec::new();
    // What has come since the last point, and whether a gap came first.
    let (mut next, mut after_gap) = (Section::default(), false);
    let (mut comments, mut blanks, mut latest_blanks) = <(Tally, Tally, Tally)>::default();
    let mut taken = 0;
    for row in lines {
        if row.is_blank() {
            latest_blanks.add(Tally::of(row.line));
            after_gap |= next.titles.is_empty();
            continue;
        }
        blanks.add(std::mem::take(&mut latest_blanks));
        if let Some(comment) = row.comment() {
            comments.add(Tally::of(row.line));
            next.comment = Some(comment);
            after_gap |= next.titles.is_empty();
            continue;
        }
        taken += 1;
        if taken > row_limit(options) {
            return Err(too_many_points());
        }
        let is_point = match sections.last() {
            Some(last) if next.titles.is_empty() => {
                !shape.is_prose(row) && !last.repeats_title(row, shape)
            }
            _ => shape.starts_points(row),
        };
        if !is_point || shape.is_summary(row) {
            next.titles.push(row);
            if next.titles.len() > MAX_TITLES {
                let line = next.titles[0].line;
                let message =
                    format!("line {line}: the {MAX_TITLES} lines from here hold no points");
                return Err(Remark::about(Setting::Skip, message));
            }
            continue;
        }
        match sections.last_mut() {
            Some(last) if !last.is_ended_by(&next, after_gap, shape) => {
                last.gaps.extend(after_gap.then_some(last.rows.len()));
                last.rows.extend(next.titles.drain(..).chain([row]));
                next.comment = None;
            }
            _ => sections.push(std::mem::take(&mut next).starting_with(row, shape)),
        }
        after_gap = false;
    }
    notes.extend(comments.note("comment").into_iter().chain(blanks.note("empty row")));
    sections.last_mut().ok_or_else(no_points)?.end_with(
        next.titles,
        after_gap,
        shape,
        options,
        notes,
    );
    Ok(sections)
}

impl<'a> Section<'a> {
    fn starting_with(mut self, row: Row<'a>, shape: &Shape) -> Self {
        let titles = &self.titles;
        let is_point =
            |&at: &usize| shape.is_faulty_point(titles[at], titles[..at].last().copied());
        let first_point =
            (0..titles.len()).rev().take_while(is_point).last().unwrap_or(titles.len());
        self.rows = self.titles.split_off(first_point);
        self.rows.push(row);
        self
    }

    /// Skips the lines under the last point, unless they could be faulty points.
    fn end_with(
        &mut self,
        footer: Vec<Row<'a>>,
        after_gap: bool,
        shape: &Shape,
        options: &ReadOptions,
        notes: &mut Vec<Remark>,
    ) {
        let Some(&first) = footer.first() else { return };
        let stands_apart =
            after_gap || shape.is_summary(first) || first.width(shape.dialect) != shape.width();
        if stands_apart && options.skip.is_none() {
            let (line, text) = (first.line, quoted(first.text));
            notes.push(Remark::about(
                Setting::Skip,
                format!("skipped the footer from line {line}, {text}"),
            ));
        } else {
            self.rows.extend(footer);
        }
    }

    fn repeats_title(&self, row: Row, shape: &Shape) -> bool {
        // Under a header, what looks like sizes is a point in other units.
        let is_repeat = |title: &Row| title.is_like(row);
        let last =
            self.titles.last().filter(|&title| is_repeat(title) && shape.sizes(*title).is_none());
        (last.is_some() || self.titles.first().is_some_and(is_repeat)) && !shape.starts_points(row)
    }

    fn is_ended_by(&self, next: &Self, after_gap: bool, shape: &Shape) -> bool {
        let has_title = next.titles.iter().any(|&title| {
            self.repeats_title(title, shape)
                || (after_gap && title.width(shape.dialect) != shape.width())
        });
        let repeats_comment =
            self.comment.zip(next.comment).is_some_and(|(own, next)| own.is_like(next));
        has_title || (repeats_comment && self.rows.len() > 1)
    }

    fn is_double_spaced(&self) -> bool {
        self.gaps.len() + 1 == self.rows.len()
    }

    /// Whether the gaps part sets. One stray empty row is common, but not several at even steps.
    fn is_several(&self, options: &ReadOptions) -> bool {
        let size = self.gaps.first().copied().unwrap_or(0);
        let is_even = self
            .gaps
            .iter()
            .chain([&self.rows.len()])
            .zip(1..)
            .all(|(&end, at)| end as u64 == at * size as u64);
        options.set.map_or(self.gaps.len() > 1 && size > 1 && is_even, |set| set > 0)
    }

    fn split_at_gaps(mut self) -> Vec<Self> {
        let mut blocks = Vec::new();
        while let Some(gap) = self.gaps.pop() {
            let titles = self.titles.last().copied().into_iter().collect();
            blocks.push(Self { titles, rows: self.rows.split_off(gap), ..Self::default() });
        }
        blocks.push(self);
        blocks.reverse();
        blocks
    }
}
