//! R's printed vectors and matrices, whose lines start with `[1]` and `[1,]`.

use super::grids::{Grids, cut_with_dots, vector_note};
use super::line::{Dialect, Line};
use super::printout::check_whole;
use crate::io::grid::{Grid, Origin, RowStart};
use crate::io::remark::Tally;
use crate::io::{ReadOptions, Remark};
use crate::table::{Decimal, Delimiter};

/// What a line starts with.
#[derive(Clone, Copy, PartialEq)]
enum Label {
    /// `[7]`: the position of the line's first value.
    Element(usize),
    /// `[7,]`
    Row(usize),
    /// `[,1] [,2]`
    Columns,
}

/// The label, and the rest of the line.
fn labelled(line: Line) -> Option<(Label, Line)> {
    let (inside, text) = line.text.trim_start().strip_prefix('[')?.split_once(']')?;
    let label = match inside.strip_suffix(',') {
        _ if inside == ",1" => return Some((Label::Columns, line)),
        Some(row) => Label::Row(row.trim().parse().ok()?),
        None => Label::Element(inside.parse().ok()?),
    };
    (text.starts_with([' ', '\t']) && !text.trim().is_empty())
        .then_some((label, Line { text, ..line }))
}

/// Whether such lines hold the numbers, and are not just a printed message above a table.
pub(super) fn is_printout(text: Line) -> bool {
    let mut lines = text.lines().take(200).filter_map(labelled);
    lines.any(|(label, rest)| match label {
        Label::Element(first) => first == 1 && !rest.text.trim_start().starts_with('"'),
        _ => true,
    })
}

/// Each matrix is a grid. Several vectors, as a list or a loop prints them, are the rows of one.
pub(super) fn read(
    text: Line,
    options: &ReadOptions,
    grids: &mut Grids,
    notes: &mut Vec<Remark>,
) -> Result<(), Remark> {
    check_whole(text)?;
    let new_grid = || Grid::new(Origin::Lists, options.decimal.unwrap_or(Decimal::Point));
    let (mut vectors, mut matrix) = (new_grid(), None::<Grid>);
    // The label of the line above, and that line itself if it may hold names.
    let (mut last, mut names) = (None, None::<Line>);
    let mut skipped = Tally::default();
    for line in text.lines() {
        let (label, rest) =
            labelled(line).map_or((None, line), |(label, rest)| (Some(label), rest));
        let is_blank = line.text.trim().is_empty();
        let mut above = names.take();
        match (label, last) {
            (Some(Label::Row(row)), Some(Label::Row(before))) if row != before + 1 && row > 1 => {
                return Err(cut_with_dots(line.number));
            }
            (Some(Label::Row(2..)), Some(Label::Row(_)))
            | (Some(Label::Row(_)), Some(Label::Columns)) => push_row(matrix.as_mut(), rest)?,
            (Some(Label::Row(_) | Label::Columns), _) => {
                matrix.replace(new_grid()).map(|done| grids.add(done)).transpose()?;
                if label != Some(Label::Columns) {
                    let width = rest.width(Delimiter::Space);
                    if let Some(names) = above.take_if(|it| is_names(*it, width)) {
                        push_row(matrix.as_mut(), names)?;
                        matrix.iter_mut().for_each(|grid| grid.has_keys = true);
                    }
                    push_row(matrix.as_mut(), rest)?;
                }
            }
            (Some(Label::Element(position)), _) => {
                let so_far = vectors.rows().next_back().map_or(0, |row| row.width());
                if position > 1 && position == so_far + 1 {
                    push_cells(&mut vectors, rest)?;
                } else if position == 1 || position == vectors.rows().len() + 1 {
                    push_row(Some(&mut vectors), rest)?;
                } else {
                    return Err(cut_with_dots(line.number));
                }
            }
            // The rows have names.
            (None, Some(Label::Columns)) if !is_blank => {
                push_row(matrix.as_mut(), line)?;
                continue;
            }
            (None, _) => names = (!is_blank).then_some(line),
        }
        above.inspect(|line| skipped.count(line.number));
        last = label;
    }
    names.inspect(|line| skipped.count(line.number));
    notes.extend(skipped.note("unlabelled line"));
    matrix.map(|done| grids.add(done)).transpose()?;
    if vectors.rows().len() == 1 {
        let mut column = new_grid();
        let vector = vectors.row(0);
        for at in 0..vector.width() {
            column.start_row(RowStart::on(vector.line_of(at)))?;
            column.push(vector.text(at))?;
        }
        column.notes.extend((vector.width() > 1).then(|| vector_note(vector.width())));
        return grids.add(column);
    }
    vectors.notes.push(Remark::new("read each printed vector as a row"));
    if vectors.has_numbers() { grids.add(vectors) } else { Ok(()) }
}

fn is_names(line: Line, width: usize) -> bool {
    let words = Dialect { delimiter: Delimiter::Space, decimal: Decimal::Point };
    line.width(Delimiter::Space) == width
        && line.comment().is_none()
        && line.cells(words).all(|cell| cell.number().is_none())
}

fn push_row(grid: Option<&mut Grid>, line: Line) -> Result<(), Remark> {
    let Some(grid) = grid else { return Ok(()) };
    grid.start_row(RowStart::on(line.number))?;
    push_cells(grid, line)
}

fn push_cells(grid: &mut Grid, line: Line) -> Result<(), Remark> {
    line.texts(Delimiter::Space).try_for_each(|cell| grid.push_from(line.number, &cell))
}
