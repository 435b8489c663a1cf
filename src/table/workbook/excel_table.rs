//! The Table that the runs stand in, if they do. It takes new rows as if they were typed.

use std::ops::Range;

use super::area::{Area, with_rows};
use super::book::Book;
use super::cells::address;
use super::growth::{Growth, Reader};
use super::rows::Rows;
use super::xml::Element;
use crate::error::Error;

pub(super) struct ExcelTable {
    part: String,
    root: Element,
    area: Area,
    columns: Vec<Element>,
}

impl ExcelTable {
    /// The one on the sheet that has this row, in any of these columns.
    pub(super) fn find(
        book: &mut Book,
        sheet: &str,
        line: usize,
        columns: &Range<usize>,
    ) -> Result<Option<Self>, Error> {
        for part in book.tables_of(sheet)? {
            let root = book.package.read(&part)?;
            if let Some(area) = root
                .get("ref")
                .and_then(|it| Area::parse(&it))
                .filter(|it| it.meets(line..line + 1, columns))
            {
                return Ok(Some(Self { part, columns: root.list("tableColumns")?, root, area }));
            }
        }
        Ok(None)
    }

    pub(super) fn name(&self) -> String {
        self.root.get("displayName").unwrap_or_default()
    }

    pub(super) fn totals_row(&self) -> Option<usize> {
        (self.root.number("totalsRowCount") > Some(0)).then_some(self.area.bottom)
    }

    /// A calculated column's formula, as it reads in that row.
    pub(super) fn formula(&self, line: usize, column: usize) -> Result<Option<String>, Error> {
        let Some(own) = column.checked_sub(self.area.left).and_then(|at| self.columns.get(at))
        else {
            return Ok(None);
        };
        let first = self.area.top + self.root.number("headerRowCount").unwrap_or(1);
        let lower = |formula: Element| {
            with_rows(
                &formula.text(),
                |_, row, is_fixed, _| if is_fixed { row } else { row + line - first },
            )
        };
        Ok(own.find("calculatedColumnFormula")?.filter(|it| it.get("array").is_none()).map(lower))
    }

    /// Moves the totals to beneath the new rows, and says whether it could: those cells must be free,
    /// and nothing may read the totals by their addresses.
    pub(super) fn lower_totals(
        &self,
        rows: &mut Rows,
        growth: &Growth,
        sheet: &str,
        readers: &[Reader],
    ) -> Result<bool, Error> {
        let (from, to, columns) = (self.area.bottom, growth.new.end, self.area.columns());
        let reads_totals = |it: &Reader| {
            it.takes_values && it.area.bottom == from && it.area.meets(from..from + 1, &columns)
        };
        let is_shared =
            |cell: &Element| cell.inner.contains(" si=") || cell.inner.contains(" ref=");
        if readers.iter().any(reads_totals)
            || rows.cells(from)?.range(columns.clone()).any(|it| is_shared(it.1))
            || !rows.is_free(from + 1..to + 1, &columns)?
        {
            return Ok(false);
        }
        let totals = rows.edit(from, |_, cells| {
            Ok(Vec::from_iter(columns.filter_map(|at| Some((at, cells.remove(&at)?)))))
        })?;
        rows.edit(to, |_, cells| {
            for (column, mut cell) in totals {
                if let Some(formula) = cell.find("f")? {
                    // Its stored value is that of the earlier rows.
                    let mut widened = cell.make("f");
                    widened.set_text(&growth.widened_formula(&formula.text(), sheet));
                    cell.inner = widened.to_string();
                    cell.unset("t");
                }
                cells.insert(column, cell.with("r", address(to, column)));
            }
            Ok(true)
        })
    }

    /// Takes in a new column that adjoins it, so that sorting the Table keeps each row together.
    pub(super) fn add_column(
        &mut self,
        book: &mut Book,
        column: usize,
        name: &str,
    ) -> Result<(), Error> {
        if column != self.area.right + 1 {
            return Ok(());
        }
        let id = self.columns.iter().filter_map(|it| it.number("id")).max().unwrap_or(0) + 1;
        self.columns.push(self.root.make("tableColumn").with("id", id).with("name", name));
        self.area.right = column;
        self.root.set("ref", self.area);
        self.root.edit(|children| {
            for child in children {
                if child.is("tableColumns") {
                    child.inner = self.columns.iter().map(Element::to_string).collect();
                    child.set("count", self.columns.len());
                } else if let Some(area) = child.get("ref").and_then(|it| Area::parse(&it)) {
                    child.set("ref", Area { right: column, ..area });
                }
            }
            Ok(())
        })?;
        book.package.write(&self.part, self.root.clone());
        Ok(())
    }
}
