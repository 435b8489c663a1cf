//! Adding runs to their own sheet. No cell moves, so every reference to one stays true.

use std::collections::BTreeMap;
use std::ops::Range;

use super::book::Book;
use super::cells::{address, element, place};
use super::styles::Styles;
use super::xml::Element;
use crate::error::Error;
use crate::table::cell::Value;
use crate::table::sheet::Sheet;

/// A column's format is the commonest among this many of the latest runs, so that one highlighted
/// row does not spread.
const LATEST_RUNS: usize = 50;

/// Rows by their numbers, or cells by their columns.
type Numbered = BTreeMap<usize, Element>;

pub(super) fn append(book: &mut Book, sheet: &Sheet) -> Result<(), Error> {
    let (Some(&last), added @ 1..) = (sheet.lines.last(), sheet.new_rows().len()) else {
        return Ok(());
    };
    let (part, columns) = (book.part_of(&sheet.source.sheet)?, sheet.own_columns());
    let mut root = book.package.read(&part)?;
    let mut first = last + 1 + sheet.rows_passed(false);
    let merged = root.find("mergeCells")?.map_or(Ok(Vec::new()), |list| list.children())?;
    let merged: Vec<Area> = merged.iter().filter_map(|it| Area::parse(&it.get("ref")?)).collect();
    // A value inside merged cells would not be seen.
    if merged.iter().any(|area| area.meets(first..first + added, &columns)) {
        let lowest = merged.iter().map(|area| area.bottom).max().unwrap_or(0);
        first = lowest.max(last + sheet.rows_below().len()) + 2;
    }
    let growth = Growth { last, new: first..first + added, columns };
    let columns = root.find("cols")?.map_or(Ok(Vec::new()), |list| list.children())?;
    root.edit(|children| {
        children.iter_mut().try_for_each(|child| match child.is("sheetData") {
            true => add_rows(child, sheet, &growth, &columns, &mut book.styles),
            false => growth.widen(child),
        })
    })?;
    book.package.write(&part, root);
    for link in book.package.links(&part)?.iter().filter(|link| link.kind == "table") {
        book.package.edit(&link.part, |table| growth.widen(table))?;
    }
    book.recalculate()
}

fn add_rows(
    data: &mut Element,
    sheet: &Sheet,
    growth: &Growth,
    columns: &[Element],
    styles: &mut Styles,
) -> Result<(), Error> {
    let mut rows = Numbered::new();
    // An address that is left out follows from the one before.
    let mut line = 0;
    for row in data.children()? {
        line = row.number("r").unwrap_or(line + 1);
        rows.insert(line, row.with("r", line));
    }
    let latest = sheet.lines.iter().rev().take(LATEST_RUNS);
    let latest = latest.filter_map(|&line| Some(cells_of(rows.get(&line)?, line)));
    let latest: Vec<Numbered> = latest.collect::<Result<_, _>>()?;
    let usual: Vec<usize> =
        growth.columns.clone().map(|at| usual_style(&latest, columns, at)).collect();
    let mut blank = data.make("row");
    for key in ["ht", "customHeight"] {
        rows.get(&growth.last).and_then(|row| row.get(key)).inspect(|it| blank.set(key, it));
    }
    for (line, run) in growth.new.clone().zip(sheet.new_rows()) {
        let row = rows.entry(line).or_insert_with(|| blank.clone().with("r", line));
        let mut cells = cells_of(row, line)?;
        for (column, &usual) in growth.columns.clone().zip(&usual) {
            let (cell, prepared) = (&run[column], cells.get(&column));
            let is_formula = prepared.map_or(Ok(None), |it| it.find("f"))?.is_some();
            if is_formula || cell.is_empty() && prepared.is_some_and(|it| !it.inner.is_empty()) {
                continue;
            }
            let mut style =
                prepared.and_then(|it| it.number("s")).filter(|&it| it > 0).unwrap_or(usual);
            // Numbers that were typed as text have no format to hand on.
            if sheet.cell(sheet.lines.len() - 1, column).value() == Some(Value::Text) {
                style = styles
                    .with_format(style, &cell.number_format(sheet.decimal).unwrap_or_default())?;
            }
            let written = element(row, (line, column), cell, None, sheet.decimal)?;
            if style > 0 || !written.inner.is_empty() {
                cells.insert(column, written.with("s", style));
            }
        }
        row.inner = cells.values().map(Element::to_string).collect();
        row.unset("spans");
        row.unset("hidden");
    }
    data.inner = rows.values().map(Element::to_string).collect();
    Ok(())
}

fn cells_of(row: &Element, line: usize) -> Result<Numbered, Error> {
    let (mut cells, mut next) = (Numbered::new(), 0);
    for cell in row.children()?.into_iter().filter(|child| child.is("c")) {
        let column = cell.get("r").and_then(|it| place(&it)).map_or(next, |(_, column)| column);
        cells.insert(column, cell.with("r", address(line, column)));
        next = column + 1;
    }
    Ok(cells)
}

fn usual_style(latest: &[Numbered], columns: &[Element], column: usize) -> usize {
    let styles = latest.iter().filter_map(|row| Some(row.get(&column)?.number("s").unwrap_or(0)));
    let commonest =
        styles.clone().rev().max_by_key(|&style| styles.clone().filter(|&it| it == style).count());
    let covers =
        |it: &&Element| it.number("min") <= Some(column + 1) && it.number("max") > Some(column);
    commonest.or_else(|| columns.iter().find(covers)?.number("style")).unwrap_or(0)
}

/// A range such as `A1:C9`, with its edges.
struct Area {
    top: usize,
    left: usize,
    bottom: usize,
    right: usize,
}

impl Area {
    fn parse(text: &str) -> Option<Self> {
        let (first, last) = text.split_once(':').unwrap_or((text, text));
        let ((top, left), (bottom, right)) = (place(first)?, place(last)?);
        Some(Self { top, left, bottom, right })
    }

    fn meets(&self, rows: Range<usize>, columns: &Range<usize>) -> bool {
        self.top < rows.end
            && rows.start <= self.bottom
            && self.left < columns.end
            && columns.start <= self.right
    }
}

/// How the table grows.
struct Growth {
    /// The row of the last earlier run.
    last: usize,
    new: Range<usize>,
    columns: Range<usize>,
}

impl Growth {
    /// Lets a table, a filter, a rule of colours or a check of input that ends with the runs cover
    /// the new ones.
    fn widen(&self, element: &mut Element) -> Result<(), Error> {
        if element.is("table") || element.is("dataValidations") {
            element.edit(|children| children.iter_mut().try_for_each(|child| self.widen(child)))?;
        }
        let is_any = |names: &[&str]| names.iter().any(|name| element.is(name));
        let key = match () {
            () if is_any(&["dimension", "table", "autoFilter"]) => "ref",
            () if is_any(&["conditionalFormatting", "dataValidation"]) => "sqref",
            () => return Ok(()),
        };
        let widened = |text: &str| {
            let area = Area::parse(text)?;
            let is_of_runs = area.top < area.bottom
                && area.meets(self.last..self.last + 1, &self.columns)
                && self.new.start == self.last + 1;
            let bottom = area.bottom.max(self.new.end - 1);
            (is_of_runs || element.is("dimension")).then(|| {
                format!("{}:{}", address(area.top, area.left), address(bottom, area.right))
            })
        };
        if let Some(areas) = element.get(key) {
            let areas: Vec<String> =
                areas.split(' ').map(|it| widened(it).unwrap_or(it.into())).collect();
            element.set(key, areas.join(" "));
        }
        Ok(())
    }
}
