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
mod proposal;
mod recipe;
mod rows;
mod runs;
mod sets;
mod shape;
mod summary;
mod survey;

use std::ops::Range;

pub(super) use choice::{find_column, is_named, too_many_columns};
pub(super) use columns::Columns;
pub use guess::Role;
pub use proposal::{ColumnRole, proposed};
pub(super) use rows::Rows;
pub use rows::Skip;
use runs::Heading;
use sets::Set;
use shape::Shape;

use super::grid::{Grid, no_points, too_many_points};
use super::{ReadOptions, Remark, Setting};
use crate::limits::MAX_POINTS;
use crate::table::{listed, quoted};

/// A grid that holds points.
struct Sheet {
    grid: Grid,
    shape: Shape,
    sets: Vec<Set>,
    /// If it is one table of runs.
    heading: Option<Heading>,
}

impl Sheet {
    /// `is_alone`: no other grid has a set, so the user's choice of one is among this one's blocks.
    fn of(grid: Grid, options: &ReadOptions, is_alone: bool) -> Result<Self, Remark> {
        let mut sheet = Self { shape: Shape::of(&grid), grid, sets: Vec::new(), heading: None };
        let found = sets::find(&sheet.grid, &sheet.shape, options);
        let sets = found.as_ref().map_or(&[][..], |(sets, _)| sets);
        if !(is_alone && options.set > Some(0) && sets.len() > 1) {
            sheet.heading = Heading::find(&sheet.grid, &sheet.shape, sets, options);
        }
        match (&sheet.heading, found) {
            (Some(heading), _) => sheet.sets.push(Set::starting_at(heading.at + 1)),
            (None, Ok((sets, note))) => {
                sheet.sets = sets;
                sheet.grid.notes.extend(note);
            }
            (None, Err(refusal)) if is_alone => return Err(refusal),
            (None, Err(_)) => {}
        }
        Ok(sheet)
    }

    fn has_named_factors(&self) -> bool {
        self.heading.as_ref().is_some_and(|heading| heading.named > 0)
    }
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
    let (chosen, mut passed) = (chosen(&sheets, options.set, notes)?, 0);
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
    rows.doubt_shape(&grid, &columns.coordinates, options);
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
    for grid in grids {
        let is_chosen = options.columns.is_some() || options.column_list.is_some();
        if !is_chosen && options.factors.as_ref().is_none_or(Vec::is_empty) {
            recipe::refuse(&grid)?;
        }
        sheets.push(Sheet::of(grid, first_options, is_alone)?);
    }
    let rank = |sheet: &Sheet| {
        let rows = match &sheet.heading {
            Some(heading) => sheet.grid.rows().len() - heading.at - 1,
            None => sheet.sets.iter().map(|set| set.body.len()).max().unwrap_or(0),
        };
        let is_one_point = sheet.grid.is_framed() && sheet.shape.width() > 1;
        (rows > 0 && sheet.shape.has_numbers(), rows > 1 || is_one_point, rows > 0)
    };
    let best = sheets.iter().map(rank).max();
    let (kept, others): (Vec<_>, Vec<_>) =
        sheets.into_iter().partition(|it| Some(rank(it)) == best || it.has_named_factors());
    let others = others.iter().filter(|sheet| sheet.grid.rows().len() > 0);
    let others: Vec<String> = others.map(|sheet| title(&sheet.grid, 0)).collect();
    if !others.is_empty() && !kept.iter().any(Sheet::has_named_factors) {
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

/// The one set that has most of the factors, or among those that is not hidden, or among those that
/// has a sheet of factors.
fn evident(sheets: &[Sheet], notes: &mut Vec<Remark>) -> Option<usize> {
    let rank = |sheet: &Sheet| {
        let named = sheet.heading.as_ref().map_or(0, |heading| heading.given);
        (named, !sheet.grid.is_hidden, sheet.grid.factor_sheet.is_some())
    };
    let best = sheets.iter().map(rank).max().filter(|_| sheets.len() > 1)?;
    let sets = sheets.iter().flat_map(|sheet| sheet.sets.iter().map(move |_| sheet)).zip(1..);
    let [(sheet, set)] = Vec::from_iter(sets.filter(|(sheet, _)| rank(sheet) == best))[..] else {
        return None;
    };
    let others = sheets.iter().filter(|other| rank(other) != best && other.grid.rows().len() > 0);
    let others = others
        .map(|it| title(&it.grid, 0) + if it.grid.is_hidden { ", which is hidden" } else { "" });
    let others = listed(Vec::from_iter(others).into_iter(), ", nor ");
    notes.push(Remark::about(
        Setting::Set,
        format!("read {}, and not {others}", title(&sheet.grid, 0)),
    ));
    Some(set)
}

/// Which sets to read, counted through all the sheets.
fn chosen(
    sheets: &[Sheet],
    choice: Option<usize>,
    notes: &mut Vec<Remark>,
) -> Result<Range<usize>, Remark> {
    let choice = choice.or_else(|| evident(sheets, notes));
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
    Sheet { mut grid, shape, sets, heading }: Sheet,
    options: &ReadOptions,
    notes: &mut Vec<Remark>,
) -> Result<(Grid, Rows), Remark> {
    let mut all = Rows::default();
    for set in sets {
        all.append(match &heading {
            Some(heading) => heading.rows(&grid, options),
            None => Rows::of(&grid, &shape, set, options)?,
        });
    }
    all.overrule(&grid, options)?;
    heading.map_or(Ok(()), |heading| heading.check_values(&grid, &all))?;
    notes.append(&mut grid.notes);
    notes.extend(all.notes(&grid, options));
    Ok((grid, all))
}

/// Each of the sheet's sets with its columns as rows, and its header as a column of labels.
fn turned(
    Sheet { mut grid, shape, sets, .. }: Sheet,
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
        let options = ReadOptions { skip: None, set: Some(0), ..options.clone() };
        parts.push(assigned(Sheet::of(grid, &options, true)?, &options, notes)?);
    }
    Ok(parts)
}
