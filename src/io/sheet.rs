//! Keeping a table whole.

use std::sync::Arc;

use super::grid::{Origin, Row};
use super::roles::Skip;
use super::table::Table;
use crate::table::{Aside, Cell, Decimal, Delimiter, Sheet};

impl From<&Table> for Sheet {
    fn from(table: &Table) -> Self {
        let names = table.names().to_vec();
        let cells = |row: Row| (0..table.names().len()).map(|column| row.cell(column)).collect();
        let delimiter = match (table.delimiter(), table.decimal()) {
            (Some(own), _) if own.byte().is_some() => own,
            (_, Decimal::Comma) => Delimiter::Semicolon,
            _ => Delimiter::Comma,
        };
        Self {
            lines: table.rows().map(Row::line).collect(),
            delimiter,
            decimal: table.decimal(),
            asides: asides(table).into(),
            source: Arc::clone(&table.source),
            extent: table.grid.extent,
            factors: table.grid.factor_sheet.as_ref().map(|(_, sheet)| sheet.clone().into()),
            ..Self::new(names, table.rows().map(cells))
        }
    }
}

/// The rows that are no runs, but for those of other sets, and the sizes and the domain of a point
/// file, which would no longer be true.
fn asides(table: &Table) -> Vec<Aside> {
    let (rows, mut asides) = (&table.rows, Vec::new());
    let is_text = table.grid.origin != Origin::Sheet;
    for row in table.grid.rows() {
        let (start, run) = (row.start(), rows.points.binary_search(&row.at));
        let skipped = rows.skipped.binary_search_by_key(&row.at, |entry| entry.0);
        let is_header = rows.header == Some(row.at);
        let is_kept = match skipped {
            Ok(at) => !is_text || !matches!(rows.skipped[at].1, Skip::Sizes | Skip::Domain),
            Err(_) => is_header || start.is_comment && !table.source.has_other_sets,
        };
        let (Ok(runs_above) | Err(runs_above)) = run;
        if is_kept || run.is_ok() {
            let cells = vec![Cell::default(); start.gap_width as usize];
            let empty = Aside { runs_above, is_header: false, cells };
            asides.extend(std::iter::repeat_n(empty, start.gap as usize));
        }
        if is_kept && run.is_err() {
            let cells = if is_header { header(table, row) } else { remark(row) };
            asides.push(Aside { runs_above, is_header, cells });
        }
    }
    asides
}

/// The names as the file has them, with the one for R's row labels that it leaves out.
fn header(table: &Table, row: Row) -> Vec<Cell> {
    let cell = |(column, name): (usize, &String)| match row.cell(column) {
        own if own.text().trim() == name => own,
        _ => name.as_str().into(),
    };
    table.names().iter().enumerate().map(cell).collect()
}

fn remark(row: Row) -> Vec<Cell> {
    let mut cells: Vec<Cell> = (0..row.width()).map(|column| row.cell(column)).collect();
    let has_numbers = cells.iter().any(|cell| cell.number().is_some());
    if row.grid.origin == Origin::Lines(Delimiter::Space)
        && (row.start().is_comment || !has_numbers)
    {
        cells = vec![Vec::from_iter(row.texts()).join(" ").into()];
    }
    if let Some(first) = cells.first_mut().filter(|_| row.start().is_comment) {
        *first = format!("# {}", first.text()).trim_end().into();
    }
    cells
}
