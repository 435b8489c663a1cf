//! Adding runs to their own sheet. No cell moves but a Table's totals, so every reference stays true.

use super::book::Book;
use super::cells::element;
use super::excel_table::ExcelTable;
use super::growth::{Growth, readers};
use super::rows::{Numbered, Rows};
use super::styles::Styles;
use super::xml::Element;
use crate::error::Error;
use crate::table::cell::{Cell, Value};
use crate::table::sheet::Sheet;
use crate::table::text::quoted;

/// A column's format is the commonest among this many of the latest runs, so that one highlighted
/// row does not spread.
const LATEST_RUNS: usize = 50;

/// Gives notes on where the runs went, and on what does not cover them.
pub(super) fn append(book: &mut Book, sheet: &Sheet) -> Result<Vec<String>, Error> {
    let (Some(&last), added @ 1..) = (sheet.lines.last(), sheet.new_rows().len()) else {
        return Ok(Vec::new());
    };
    let (name, columns) = (&sheet.source.sheet, sheet.own_columns());
    let (part, mut readers) = (book.part_of(name)?, readers(book, name)?);
    let mut root = book.package.read(&part)?;
    let (mut rows, mut table) = (Rows::of(&root)?, ExcelTable::find(book, &part, last, &columns)?);
    let mut growth = Growth { last, new: last + 1..last + 1 + added, columns };
    let totals = table.as_ref().and_then(ExcelTable::totals_row).filter(|&row| row == last + 1);
    let has_lowered = match table.as_ref().filter(|_| totals.is_some()) {
        Some(table) => table.lower_totals(&mut rows, &growth, name, &readers)?,
        None => false,
    };
    let obstacle = match rows.merged(growth.new.clone(), &growth.columns) {
        _ if has_lowered => None,
        _ if totals.is_some() => Some("the Table's totals could not make way".into()),
        _ if sheet.rows_passed(false) > 0 => {
            Some("other rows follow the earlier runs, and no cell is moved".into())
        }
        merged => merged.map(|area| format!("the cells {area} are merged")),
    };
    let mut notes = Vec::new();
    if let Some(obstacle) = obstacle {
        // An empty row sets them off.
        let first =
            rows.first_free(last + sheet.rows_passed(false).max(1), added + 1, &growth.columns)?
                + 1;
        let outside =
            table.as_ref().map(|it| format!(", outside the Table {}", quoted(&it.name())));
        notes.push(format!(
            "the new runs begin in row {first}{}, since {obstacle}",
            outside.unwrap_or_default()
        ));
        growth.new = first..first + added;
    }
    for column in sheet.width() - sheet.new_columns..sheet.width() {
        add_column(&mut rows, sheet, column)?;
        table
            .iter_mut()
            .try_for_each(|table| table.add_column(book, column, &sheet.label(column)))?;
    }
    let table = table.as_ref().filter(|_| growth.follows_on());
    add_rows(&mut rows, sheet, &growth, table, &root.list("cols")?, &mut book.styles)?;
    rows.write_to(&mut root)?;
    book.package.write(&part, root);
    growth.apply(book, name)?;
    // A run's own formula, such as a running sum, should end with it.
    readers.retain(|it| {
        it.row.is_none_or(|row| {
            sheet.lines.binary_search(&row).is_err() && !(has_lowered && totals == Some(row))
        })
    });
    notes.extend(growth.note(&readers));
    book.recalculate().map(|()| notes)
}

/// Its heading, in the format of the one before it, and the earlier runs' cells.
fn add_column(rows: &mut Rows, sheet: &Sheet, column: usize) -> Result<(), Error> {
    let heading = Cell::from(&*sheet.names[column]);
    let cells = sheet.lines.iter().copied().zip(sheet.cells(column));
    for (line, cell) in sheet.header_line().map(|line| (line, &heading)).into_iter().chain(cells) {
        rows.edit(line, |row, cells| {
            let before = cells.range(..column).next_back().and_then(|it| it.1.number("s"));
            let style = before.filter(|_| cell == &heading).unwrap_or(0);
            cells.insert(
                column,
                element(row, (line, column), cell, None, sheet.decimal)?.with("s", style),
            );
            Ok(())
        })?;
    }
    Ok(())
}

fn add_rows(
    rows: &mut Rows,
    sheet: &Sheet,
    growth: &Growth,
    table: Option<&ExcelTable>,
    columns: &[Element],
    styles: &mut Styles,
) -> Result<(), Error> {
    let latest = sheet.lines.iter().rev().take(LATEST_RUNS).map(|&line| rows.cells(line));
    let latest: Vec<Numbered> = latest.collect::<Result<_, _>>()?;
    let usual = Vec::from_iter(growth.columns.clone().map(|at| usual_style(&latest, columns, at)));
    let names = sheet.factor_sheet().into_iter().flat_map(|factors| factors.cells(0));
    let factors = Vec::from_iter(names.filter_map(|name| sheet.column(name.text()).ok()));
    for key in ["ht", "customHeight"] {
        rows.row(growth.last).and_then(|row| row.get(key)).inspect(|it| rows.blank.set(key, it));
    }
    for (line, run) in growth.new.clone().zip(sheet.new_rows()) {
        rows.edit(line, |row, cells| {
            for (column, &usual) in growth.columns.clone().zip(&usual) {
                let (mut cell, prepared) = (run[column].clone(), cells.get(&column));
                let is_formula = prepared.map_or(Ok(None), |it| it.find("f"))?.is_some();
                if is_formula || cell.is_empty() && prepared.is_some_and(|it| !it.inner.is_empty())
                {
                    continue;
                }
                let mut style =
                    prepared.and_then(|it| it.number("s")).filter(|&it| it > 0).unwrap_or(usual);
                // Numbers that were typed as text have no format to hand on.
                if sheet.cell(sheet.lines.len() - 1, column).value() == Some(Value::Text) {
                    style = styles.with_format(
                        style,
                        &cell.number_format(sheet.decimal).unwrap_or_default(),
                    )?;
                }
                let calculated = table.filter(|_| !factors.contains(&column));
                let formula = calculated.map_or(Ok(None), |table| table.formula(line, column))?;
                if formula.is_some() && cell.is_empty() {
                    cell = cell.typed(Value::Unknown);
                }
                let written =
                    element(row, (line, column), &cell, formula.as_deref(), sheet.decimal)?;
                if style > 0 || !written.inner.is_empty() {
                    cells.insert(column, written.with("s", style));
                }
            }
            row.unset("hidden");
            Ok(())
        })?;
    }
    Ok(())
}

fn usual_style(latest: &[Numbered], columns: &[Element], column: usize) -> usize {
    let styles = latest.iter().filter_map(|row| Some(row.get(&column)?.number("s").unwrap_or(0)));
    let commonest =
        styles.clone().rev().max_by_key(|&style| styles.clone().filter(|&it| it == style).count());
    let covers =
        |it: &&Element| it.number("min") <= Some(column + 1) && it.number("max") > Some(column);
    commonest.or_else(|| columns.iter().find(covers)?.number("style")).unwrap_or(0)
}
