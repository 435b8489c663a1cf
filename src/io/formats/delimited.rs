//! Typed or printed text whose cells are parted by commas, semicolons, tabs, pipes or spaces.

use super::dialect;
use super::line::{Dialect, Line};
use crate::io::grid::{Grid, Origin, RowStart};
use crate::io::remark::Tally;
use crate::io::{ReadOptions, Remark, Setting};
use crate::table::{Delimiter, quoted, ungrouped};

pub(super) fn read(
    text: Line,
    options: &ReadOptions,
    mut notes: Vec<Remark>,
) -> Result<Grid, Remark> {
    let sample = sample(text);
    let dialect = dialect::guess(&sample, options, &mut notes)?;
    let (has_ids, mut comments) = (has_hashed_ids(text), Tally::default());
    let mut filling = Filling::new(dialect, notes);
    for line in text.rows() {
        if line.is_blank() {
            filling.pass(line.number, 0);
            continue;
        }
        let (words, before_comment) = (comment(line, has_ids), line.before_comment());
        if words.or(before_comment).is_some() {
            comments.count(line.number);
        }
        let cells = words.or(before_comment).unwrap_or(line).texts(dialect.delimiter);
        filling.add(line, words.is_some(), cells)?;
    }
    Ok(filling.finish(comments))
}

/// The first rows, without comments.
pub(super) fn sample(text: Line<'_>) -> Vec<Line<'_>> {
    let has_ids = has_hashed_ids(text);
    let said = text.rows().filter(|&line| !line.is_blank() && comment(line, has_ids).is_none());
    dialect::sample(said.map(|line| line.before_comment().unwrap_or(line)))
}

fn comment(line: Line<'_>, has_ids: bool) -> Option<Line<'_>> {
    line.comment().filter(|_| !(has_ids && is_hashed_id(line)))
}

/// A grid that is being filled from lines of text.
pub(super) struct Filling {
    grid: Grid,
    blanks: Tally,
    /// Those since the last row. Empty rows at the very end are not worth a note.
    latest_blanks: Tally,
    next: RowStart,
    /// The first number with a thousands separator.
    grouped: Option<String>,
}

impl Filling {
    pub(super) fn new(dialect: Dialect, notes: Vec<Remark>) -> Self {
        let mut grid = Grid::new(Origin::Lines(dialect.delimiter), dialect.decimal);
        grid.notes = notes;
        let (blanks, latest_blanks, next) = Default::default();
        Self { grid, blanks, latest_blanks, next, grouped: None }
    }

    /// Passes a row of this many empty cells.
    pub(super) fn pass(&mut self, line: usize, width: usize) {
        self.latest_blanks.count(line);
        (self.next.gap, self.next.gap_width) = (self.next.gap + 1, width as u32);
    }

    pub(super) fn add(
        &mut self,
        line: Line,
        is_comment: bool,
        cells: impl Iterator<Item: AsRef<str>>,
    ) -> Result<(), Remark> {
        self.blanks.add(std::mem::take(&mut self.latest_blanks));
        let mut start = std::mem::take(&mut self.next);
        (start.line, start.is_comment) = (line.number as u32, is_comment);
        start.is_indented = line.text.starts_with('"')
            || self.grid.origin == Origin::Lines(Delimiter::Space) && line.text.starts_with(' ');
        self.grid.start_row(start)?;
        for cell in cells {
            let cell = cell.as_ref();
            if self.grouped.is_none() && ungrouped(cell.trim(), self.grid.decimal).is_some() {
                self.grouped = Some(quoted(cell)).filter(|_| cell.len() < line.text.trim().len());
            }
            self.grid.push(cell)?;
        }
        Ok(())
    }

    pub(super) fn finish(mut self, comments: Tally) -> Grid {
        self.grid.notes.extend(self.grouped.map(|text| {
            Remark::about(Setting::Decimal, format!("read {text} with a thousands separator"))
        }));
        self.grid
            .notes
            .extend(comments.note("comment").into_iter().chain(self.blanks.note("empty row")));
        self.grid
    }
}

/// Whether most rows start with `#1`, `#2` and so on, which are then no comments.
fn has_hashed_ids(text: Line) -> bool {
    let first = text.lines().take(200);
    let count = first.clone().filter(|&line| is_hashed_id(line)).count();
    let is_plain_data = |line: Line| line.text.starts_with(|c: char| c.is_ascii_digit());
    2 * count > first.clone().count() && !first.into_iter().any(is_plain_data)
}

fn is_hashed_id(line: Line) -> bool {
    line.text.strip_prefix('#').is_some_and(|id| {
        let after = id.trim_start_matches(|c: char| c.is_ascii_digit());
        after.len() < id.len() && after.starts_with([',', ';', '\t', ' '])
    })
}
