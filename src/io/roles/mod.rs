//! The one place that decides what a grid's rows and columns are, whatever format it came from.
//!
//! A row or a column that holds no coordinates gets a reason, and the notes are written from those
//! reasons, so nothing is left out unsaid. A guess that could well be wrong is a doubt: it is noted
//! too, and keeps a refusal from advising to rescale.

mod choice;
mod columns;
mod guess;
mod head;
mod names;
mod recipe;
mod rows;
mod sets;
mod shape;
mod summary;
mod survey;

use std::ops::Range;

pub(super) use choice::{find_column, too_many_columns};
pub(super) use columns::Columns;
pub(super) use rows::Rows;
use sets::Set;
use shape::Shape;
#[cfg(feature = "web")]
pub(crate) use {columns::Role, rows::Skip};

use super::grid::{Grid, no_points, too_many_points};
use super::remark::{listed, quoted};
use super::{ReadOptions, Remark, Setting};
use crate::limits::MAX_POINTS;

/// A grid that holds points.
struct Sheet {
    grid: Grid,
    shape: Shape,
    sets: Vec<Set>,
}

/// The grid of the chosen set, with the roles of its rows and columns.
pub(super) fn decide(
    grids: Vec<Grid>,
    options: &ReadOptions,
    notes: &mut Vec<Remark>,
) -> Result<(Grid, Rows, Columns), Remark> {
    // What the user says of single rows is about the table as it is read, turned or not.
    let unturned = ReadOptions { skip: options.skip, set: options.set, ..ReadOptions::default() };
    let first_options = if options.transpose { &unturned } else { options };
    let mut sheets = sheets(grids, first_options, options, notes)?;
    let (chosen, mut passed) = (chosen(&sheets, options.set)?, 0);
    for sheet in &mut sheets {
        sheet.sets.retain(|_| {
            passed += 1;
            chosen.contains(&(passed - 1))
        });
    }
    let mut whole: Option<(Grid, Rows)> = None;
    for sheet in sheets.into_iter().filter(|sheet| !sheet.sets.is_empty()) {
        let parts = if options.transpose {
            turned(sheet, first_options, options, notes)?
        } else {
            vec![assigned(sheet, options, notes)?]
        };
        for (grid, rows) in parts {
            let Some((first, first_rows)) = &mut whole else {
                whole = Some((grid, rows));
                continue;
            };
            for at in rows.points {
                first_rows.points.push(first.rows().len());
                first.push_row(grid.row(at))?;
            }
        }
    }
    let (grid, mut rows) =
        whole.filter(|(_, rows)| !rows.points.is_empty()).ok_or_else(no_points)?;
    let columns = Columns::of(&grid, &rows, options)?;
    if rows.points.len() > MAX_POINTS {
        return Err(too_many_points());
    }
    rows.doubt_shape(&grid, &columns, options);
    notes.extend(rows.doubts.iter().cloned());
    Ok((grid, rows, columns))
}

/// The grids that hold sets. Beside real tables, a sheet of remarks is not one.
fn sheets(
    grids: Vec<Grid>,
    first_options: &ReadOptions,
    options: &ReadOptions,
    notes: &mut Vec<Remark>,
) -> Result<Vec<Sheet>, Remark> {
    let is_alone = grids.len() == 1;
    let mut sheets = Vec::new();
    for mut grid in grids {
        if options.columns.is_none() && options.column_list.is_none() {
            recipe::refuse(&grid)?;
        }
        let shape = Shape::of(&grid);
        let sets = match sets::find(&grid, &shape, first_options) {
            Ok((sets, note)) => {
                grid.notes.extend(note);
                sets
            }
            Err(refusal) if is_alone => return Err(refusal),
            Err(_) => Vec::new(),
        };
        sheets.push(Sheet { grid, shape, sets });
    }
    let rank = |sheet: &Sheet| {
        let rows = sheet.sets.iter().map(|set| set.body.len()).max().unwrap_or(0);
        let is_one_point = sheet.grid.is_framed() && sheet.shape.width() > 1;
        (rows > 0 && sheet.shape.has_numbers(), rows > 1 || is_one_point, rows > 0)
    };
    let best = sheets.iter().map(rank).max();
    let (kept, others): (Vec<_>, Vec<_>) =
        sheets.into_iter().partition(|it| Some(rank(it)) == best);
    let others = others.iter().filter(|sheet| sheet.grid.rows().len() > 0);
    let others: Vec<String> = others.map(|sheet| title(&sheet.grid, 0)).collect();
    if !others.is_empty() {
        let others = listed(others.into_iter(), ", ");
        notes.push(Remark::new(format!("found no table of points in {others}")));
    }
    Ok(kept)
}

/// A set by its grid's name, or else by where it starts.
fn title(grid: &Grid, first_row: usize) -> String {
    match &grid.name {
        Some(name) => quoted(name),
        None => format!("the part from line {}", grid.row(first_row).line()),
    }
}

/// Which sets to read, counted through all the sheets.
fn chosen(sheets: &[Sheet], choice: Option<usize>) -> Result<Range<usize>, Remark> {
    let sets = sheets.iter().flat_map(|it| it.sets.iter().map(|set| (&it.grid, set.body[0])));
    let sets: Vec<(&Grid, usize)> = sets.collect();
    let count = sets.len();
    let message = match choice {
        _ if count == 0 => return Err(no_points()),
        None if count > 1 && sheets.iter().all(|sheet| sheet.grid.name.is_some()) => {
            let named = sets.iter().enumerate();
            let named =
                named.map(|(at, (grid, row))| format!("{} is {}", at + 1, title(grid, *row)));
            format!("there are {count} sets, of which {}: choose one", listed(named, ", "))
        }
        None if count > 1 => {
            let line = sets[1].0.row(sets[1].1).line();
            format!("there are {count} sets, the second from line {line}: choose one")
        }
        None | Some(0) => return Ok(0..count),
        Some(set) if set <= count => return Ok(set - 1..set),
        Some(set) => format!("there is no set {set}: the last is set {count}"),
    };
    Err(Remark::about(Setting::Set, message))
}

/// The sheet's sets as one.
fn assigned(
    Sheet { mut grid, shape, sets }: Sheet,
    options: &ReadOptions,
    notes: &mut Vec<Remark>,
) -> Result<(Grid, Rows), Remark> {
    let mut all = Rows::default();
    for set in sets {
        all.append(Rows::of(&grid, &shape, set, options)?);
    }
    all.overrule(&grid, options)?;
    notes.append(&mut grid.notes);
    notes.extend(all.notes(&grid, options));
    Ok((grid, all))
}

/// Each of the sheet's sets with its columns as rows, and its header as a column of labels.
fn turned(
    Sheet { mut grid, shape, sets }: Sheet,
    unturned: &ReadOptions,
    options: &ReadOptions,
    notes: &mut Vec<Remark>,
) -> Result<Vec<(Grid, Rows)>, Remark> {
    notes.extend(grid.notes.drain(..).filter(|note| note.setting != Some(Setting::Transpose)));
    let mut parts = Vec::new();
    for set in sets {
        let mut rows = Rows::of(&grid, &shape, set, unturned)?;
        let header = rows.header.take().map(|at| grid.row(at)).filter(|it| !it.start().is_comment);
        notes.extend(rows.notes(&grid, unturned));
        let points = rows.points.iter().map(|&at| (grid.row(at), 0));
        let header = header.map(|row| (row, usize::from(row.width() + 1 == shape.width())));
        let grid = grid.transposed(&Vec::from_iter(header.into_iter().chain(points)))?;
        let shape = Shape::of(&grid);
        let options = ReadOptions { skip: None, set: Some(0), ..options.clone() };
        let (sets, _) = sets::find(&grid, &shape, &options)?;
        parts.push(assigned(Sheet { grid, shape, sets }, &options, notes)?);
    }
    Ok(parts)
}
