//! The sheets of workbooks, and the arrays of NumPy's `.npz`.

use std::collections::BTreeSet;

use super::grids::Grids;
use super::npy;
use crate::io::grid::{Grid, Origin, RowStart};
use crate::io::remark::Tally;
use crate::io::{ReadOptions, Remark, Setting};
use crate::table::workbook::read::{self, Worksheet};
use crate::table::workbook::{FactorSheet, address, archive};
use crate::table::{Cell, Content, Decimal};

/// Cells beyond so many empty columns are no part of a table, and would make each of its rows huge.
const WIDEST_GAP: usize = 256;

pub(super) fn read(bytes: &[u8], is_xls: bool, options: &ReadOptions) -> Result<Grids, Remark> {
    let mut grids = Grids::default();
    let (ending, sheets) = if is_xls {
        ("xls", read::xls(bytes)?)
    } else {
        let (mut archive, names) = archive::open(bytes)?;
        let has = |end: &str| names.iter().any(|name| name.to_ascii_lowercase().ends_with(end));
        if has("workbook.xml") {
            (grids.source.bytes, grids.source.has_macros) = (bytes.into(), has("vbaproject.bin"));
            ("xlsx", read::xlsx(bytes, &|_| true)?)
        } else if names.iter().any(|name| name == "content.xml") {
            ("ods", read::ods(bytes, &mut archive)?)
        } else if has(".npy") {
            for (name, key) in names.iter().filter_map(|it| Some((it, it.strip_suffix(".npy")?))) {
                npy::read(&archive::unpacked(&mut archive, name)?, Some(key), &mut grids)?;
            }
            return Ok(grids);
        } else if has("workbook.bin") {
            return Err(Remark::new("the file is a binary workbook: save it as .xlsx or CSV"));
        } else {
            return Err(Remark::new("the file is a zip archive, but no workbook: unpack it first"));
        }
    };
    let filled = sheets.iter().filter(|sheet| !sheet.cells.is_empty());
    let names: Vec<String> = filled.map(|sheet| sheet.name.clone()).collect();
    let factor_sheets: Vec<FactorSheet> = sheets.iter().filter_map(FactorSheet::of).collect();
    for sheet in
        sheets.into_iter().filter(|sheet| factor_sheets.iter().all(|it| it.name != sheet.name))
    {
        // The sheet of runs may have been renamed.
        let is_orphan = |it: &&FactorSheet| !names.contains(&it.runs) && has_factors(&sheet, it);
        let own = factor_sheets.iter().find(|it| it.runs == sheet.name);
        let own = own.or_else(|| factor_sheets.iter().find(is_orphan));
        let mut grid = grid(sheet, options)?;
        grid.factor_sheet = own.map(|it| (it.name.clone(), it.table.clone()));
        grids.add(grid)?;
    }
    (grids.source.ending, grids.source.other_sheets) = (Some(ending.into()), names);
    Ok(grids)
}

fn has_factors(sheet: &Worksheet, factors: &FactorSheet) -> bool {
    let first = factors.table.cells(0).next();
    first.is_some_and(|name| sheet.cells.iter().any(|(_, cell)| cell.text().trim() == name.text()))
}

/// Rows of equal length from column A on, as the sheet would be saved as CSV.
fn grid(
    Worksheet { name, is_hidden, mut cells }: Worksheet,
    options: &ReadOptions,
) -> Result<Grid, Remark> {
    cells.retain(|((row, _), _)| *row >= options.skip.unwrap_or(0));
    let mark = options.decimal.unwrap_or_else(|| typed_mark(cells.iter().map(|(_, cell)| cell)));
    let mut grid = Grid::new(Origin::Sheet, mark);
    if options.decimal.is_none() && mark == Decimal::Comma {
        let message = "read the numbers that are stored as text with a decimal comma";
        grid.notes.push(Remark::about(Setting::Decimal, message));
    }
    // A table of runs must know where formulas stand that show nothing.
    let counts =
        |cell: &Cell| !cell.is_empty() || options.factors.is_some() && cell.formula().is_some();
    let filled = BTreeSet::from_iter(
        cells.iter().filter(|(_, cell)| counts(cell)).map(|((_, column), _)| *column),
    );
    let near = filled.iter().scan(filled.first().copied(), |last, &column| {
        (column - last.replace(column)? <= WIDEST_GAP).then_some(column)
    });
    let width = near.last().map_or(0, |last| last + 1);
    if let Some(((row, column), _)) =
        cells.iter().find(|((_, column), cell)| *column >= width && counts(cell))
    {
        let place = address(row + 1, *column);
        grid.notes.push(Remark::new(format!(
            "left out what lies far to the right of the table, such as the cell {place}"
        )));
    }
    cells.retain(|((_, column), _)| *column < width);
    let (mut next_row, mut blanks) = (None, Tally::default());
    for cells in cells.chunk_by_mut(|a, b| a.0.0 == b.0.0) {
        if !cells.iter().any(|(_, cell)| counts(cell)) {
            continue;
        }
        let row = cells[0].0.0;
        let gap = next_row.replace(row + 1).unwrap_or(row)..row;
        gap.clone().for_each(|blank| blanks.count(blank + 1));
        let mut start = RowStart::on(row + 1);
        start.gap = gap.len() as u32;
        grid.start_row(start)?;
        let mut cells = cells.iter_mut().peekable();
        for column in 0..width {
            let cell = cells.next_if(|((_, own), _)| *own == column);
            let Cell { text, number, stored } =
                cell.map(|(_, cell)| std::mem::take(cell)).unwrap_or_default();
            grid.push_stored(&if number.is_some() { mark.respell(&text) } else { text }, stored)?;
        }
    }
    grid.notes.extend(blanks.note("empty row"));
    (grid.name, grid.is_hidden) = (Some(name), is_hidden);
    Ok(grid)
}

/// The decimal mark of the numbers that are stored as text.
fn typed_mark<'a>(cells: impl Iterator<Item = &'a Cell> + Clone) -> Decimal {
    let only_reads_with = |mark: Decimal| {
        let reads = |cell: &Cell, mark| Content::parse(cell.text(), mark).number().is_some();
        cells.clone().any(|it| it.number().is_none() && reads(it, mark) && !reads(it, mark.other()))
    };
    let (comma, point) = (Decimal::Comma, Decimal::Point);
    if only_reads_with(comma) && !only_reads_with(point) { comma } else { point }
}
