//! The sheet that describes the factors. A remark in it tells it from the user's own sheets.

use super::read::Worksheet;
use crate::table::cell::Cell;
use crate::table::sheet::Sheet;

pub(super) const NAME: &str = "Factors";
/// Workbooks that people keep depend on these words.
const REMARK: &str = "stardisc reads this sheet to add runs to the sheet ";

pub(super) fn remark(runs: &str) -> String {
    format!("{REMARK}{runs}")
}

pub(crate) struct FactorSheet {
    pub(crate) name: String,
    /// The name that the sheet of runs had.
    pub(crate) runs: String,
    pub(crate) table: Sheet,
}

impl FactorSheet {
    pub(crate) fn of(sheet: &Worksheet) -> Option<Self> {
        const MOST_COLUMNS: usize = 64;
        let runs_in = |cell: &Cell| cell.text.strip_prefix(REMARK).map(String::from);
        let runs = sheet.cells.iter().find_map(|(_, cell)| runs_in(cell))?;
        let (mut rows, mut lines) = (Vec::new(), Vec::new());
        for placed in sheet.cells.chunk_by(|a, b| a.0.0 == b.0.0) {
            let mut row = Vec::new();
            for ((_, column), cell) in placed {
                if *column < MOST_COLUMNS && !cell.is_empty() && runs_in(cell).is_none() {
                    row.resize(*column, Cell::default());
                    row.push(Cell { stored: None, ..cell.clone() });
                }
            }
            if !row.is_empty() {
                rows.push(row);
                lines.push(placed[0].0.0 + 1);
            }
        }
        let mut rows = rows.into_iter();
        let names = rows.next()?.into_iter().map(|cell| cell.text).collect();
        let table = Sheet { lines: lines[1..].into(), ..Sheet::new(names, rows) };
        Some(Self { name: sheet.name.clone(), runs, table })
    }
}
