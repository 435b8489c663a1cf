//! A new sheet.

use super::cells::{address, element, moved};
use super::read::serial;
use super::styles::Styles;
use super::xml::Element;
use crate::error::Error;
use crate::table::cell::{Cell, Value};
use crate::table::layout::{Placed, Role};
use crate::table::sheet::Sheet;

/// The table, with a remark under it and with these widths of columns, or else fitting ones.
pub(super) fn new(
    sheet: &Sheet,
    remark: Option<&str>,
    widths: Option<Element>,
    styles: &mut Styles,
) -> Result<Element, Error> {
    let mut rows = sheet.layout(true);
    if let Some(remark) = remark {
        let row = |cells: Vec<Cell>| Placed { cells: cells.into(), role: Role::Other };
        rows.extend([row(Vec::new()), row(vec![remark.into()])]);
    }
    let mut data = Element::new("sheetData");
    for (line, placed) in (1..).zip(&rows) {
        let mut row = Element::new("row").with("r", line);
        for (column, cell) in placed.cells.iter().enumerate() {
            let formula = match placed.role {
                Role::Run(run) => cell.formula().and_then(|it| moved(it, sheet.line(run), line)),
                _ => None,
            };
            let mut cell = cell.clone();
            let style = match &mut cell.stored {
                Some(stored) if !sheet.source.bytes.is_empty() => stored.style,
                _ if placed.role == Role::Header => styles.bold()?,
                _ => styles.with_format(0, &own_format(&mut cell, sheet))?,
            };
            let written = element(&row, (line, column), &cell, formula.as_deref(), sheet.decimal)?;
            match style {
                0 if written.inner.is_empty() => {}
                0 => row.push(&written),
                _ => row.push(&written.with("s", style)),
            }
        }
        data.push(&row);
    }
    let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0).max(1);
    let extent = format!("A1:{}", address(rows.len().max(1), width - 1));
    let mut root = Element::new("worksheet");
    root.push(&Element::new("dimension").with("ref", extent));
    let mut view = Element::new("sheetView").with("workbookViewId", 0);
    if rows.first().is_some_and(|row| row.role == Role::Header) {
        view.inner =
            "<pane ySplit=\"1\" topLeftCell=\"A2\" activePane=\"bottomLeft\" state=\"frozen\"/>"
                .into();
    }
    root.push(&Element::new("sheetViews").holding(&view));
    let mut columns = Element::new("cols");
    for own in widths.map_or(Ok(Vec::new()), |widths| widths.children())? {
        let keys = ["min", "max", "width", "customWidth", "hidden", "style"].into_iter();
        let attributes = keys.filter_map(|key| Some((key, own.get(key)?)));
        columns.push(&attributes.fold(Element::new("col"), |it, (key, value)| it.with(key, value)));
    }
    if columns.inner.is_empty() {
        (0..width).for_each(|column| columns.push(&fitting_width(&rows, column)));
    }
    Ok(root.holding(&columns).holding(&data))
}

/// The number format of a cell that comes from no `.xlsx` file. A date gets this workbook's epoch.
fn own_format(cell: &mut Cell, sheet: &Sheet) -> String {
    match cell.stored.as_mut().map(|stored| &mut stored.value) {
        Some(Value::Date(days)) => {
            *days = serial(&cell.text).unwrap_or(*days);
            if days.fract() == 0.0 { "yyyy-mm-dd" } else { "yyyy-mm-dd hh:mm:ss" }.into()
        }
        Some(Value::Time(days)) => {
            if (0.0..1.0).contains(days) { "hh:mm:ss" } else { "[hh]:mm:ss" }.into()
        }
        _ => cell.number_format(sheet.decimal).unwrap_or_default(),
    }
}

fn fitting_width(rows: &[Placed], column: usize) -> Element {
    let cells =
        rows.iter().filter(|row| row.role != Role::Other).filter_map(|it| it.cells.get(column));
    let widest = cells.map(|cell| cell.text.chars().count()).max().unwrap_or(0);
    let range = Element::new("col").with("min", column + 1).with("max", column + 1);
    range.with("width", (widest + 2).clamp(9, 40)).with("customWidth", 1)
}
