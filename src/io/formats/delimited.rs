//! Text whose cells are parted by commas, semicolons, tabs, pipes or spaces.

use super::dialect;
use super::line::Line;
use crate::io::cell::ungrouped;
use crate::io::grid::{Grid, Origin, RowStart};
use crate::io::remark::{Tally, quoted};
use crate::io::{Delimiter, ReadOptions, Remark, Setting};

pub(super) fn read(
    text: Line,
    options: &ReadOptions,
    mut notes: Vec<Remark>,
) -> Result<Grid, Remark> {
    let has_ids = has_hashed_ids(text);
    let comment = |line| Line::comment(line).filter(|_| !(has_ids && is_hashed_id(line)));
    let said = text.rows().filter(|&line| !line.is_blank() && comment(line).is_none());
    let sample = dialect::sample(said.map(|line| line.before_comment().unwrap_or(line)));
    let dialect = dialect::guess(&sample, options, &mut notes)?;
    let mut grid = Grid::new(Origin::Lines(dialect.delimiter), dialect.decimal);
    // Empty rows at the very end are not worth a note.
    let (mut comments, mut blanks, mut latest_blanks) = <(Tally, Tally, Tally)>::default();
    let (mut gap, mut grouped) = (0, None);
    for line in text.rows() {
        if line.is_blank() {
            latest_blanks.count(line.number);
            gap += 1;
            continue;
        }
        blanks.add(std::mem::take(&mut latest_blanks));
        let (words, before_comment) = (comment(line), line.before_comment());
        if words.or(before_comment).is_some() {
            comments.count(line.number);
        }
        let mut start = RowStart::on(line.number);
        (start.gap, start.is_comment) = (std::mem::take(&mut gap), words.is_some());
        start.is_indented = line.text.starts_with('"')
            || dialect.delimiter == Delimiter::Space && line.text.starts_with(' ');
        grid.start_row(start)?;
        for cell in words.or(before_comment).unwrap_or(line).texts(dialect.delimiter) {
            if grouped.is_none() && ungrouped(&cell, dialect.decimal).is_some() {
                grouped = Some(quoted(&cell)).filter(|_| cell.len() < line.text.trim().len());
            }
            grid.push(&cell)?;
        }
    }
    notes.extend(grouped.map(|text| {
        Remark::about(Setting::Decimal, format!("read {text} with a thousands separator"))
    }));
    notes.extend(comments.note("comment").into_iter().chain(blanks.note("empty row")));
    grid.notes = notes;
    Ok(grid)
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
