//! The rows and cells of a sheet that is being edited.

use std::collections::BTreeMap;
use std::ops::Range;

use super::area::Area;
use super::cells::{address, place};
use super::xml::Element;
use crate::error::Error;

/// Rows by their numbers, or cells by their columns.
pub(super) type Numbered = BTreeMap<usize, Element>;

pub(super) struct Rows {
    rows: Numbered,
    /// What a new row starts as.
    pub(super) blank: Element,
    merged: Vec<Area>,
}

impl Rows {
    pub(super) fn of(worksheet: &Element) -> Result<Self, Error> {
        let (mut rows, mut line) = (Numbered::new(), 0);
        // An address that is left out follows from the one before.
        for row in worksheet.list("sheetData")? {
            line = row.number("r").unwrap_or(line + 1);
            rows.insert(line, row.with("r", line));
        }
        let merged = worksheet
            .list("mergeCells")?
            .iter()
            .filter_map(|it| Area::parse(&it.get("ref")?))
            .collect();
        Ok(Self { rows, blank: worksheet.make("row"), merged })
    }

    pub(super) fn write_to(&self, worksheet: &mut Element) -> Result<(), Error> {
        worksheet.edit_child("sheetData", &[], |data| {
            data.inner = self.rows.values().map(Element::to_string).collect();
            Ok(())
        })?;
        // It is only a hint, and some programs read no further than it says.
        worksheet.edit(|children| {
            children.retain(|child| !child.is("dimension"));
            Ok(())
        })
    }

    pub(super) fn row(&self, line: usize) -> Option<&Element> {
        self.rows.get(&line)
    }

    pub(super) fn cells(&self, line: usize) -> Result<Numbered, Error> {
        let (mut cells, mut next) = (Numbered::new(), 0);
        let children = self.row(line).map_or(Ok(Vec::new()), Element::children)?;
        for cell in children.into_iter().filter(|child| child.is("c")) {
            let column = cell.get("r").and_then(|it| place(&it)).map_or(next, |(_, column)| column);
            cells.insert(column, cell.with("r", address(line, column)));
            next = column + 1;
        }
        Ok(cells)
    }

    /// Changes a row's cells. It is given the row too, to make new ones from.
    pub(super) fn edit<T>(
        &mut self,
        line: usize,
        change: impl FnOnce(&mut Element, &mut Numbered) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let mut cells = self.cells(line)?;
        let row = self.rows.entry(line).or_insert_with(|| self.blank.clone().with("r", line));
        let result = change(row, &mut cells)?;
        row.inner = cells.values().map(Element::to_string).collect();
        row.unset("spans");
        Ok(result)
    }

    /// Merged cells among these, in which a value would not be seen.
    pub(super) fn merged(&self, lines: Range<usize>, columns: &Range<usize>) -> Option<Area> {
        self.merged.iter().copied().find(|area| area.meets(lines.clone(), columns))
    }

    /// Whether values can go there without hiding or replacing anything.
    pub(super) fn is_free(
        &self,
        lines: Range<usize>,
        columns: &Range<usize>,
    ) -> Result<bool, Error> {
        for (&line, _) in self.rows.range(lines.clone()) {
            if self.cells(line)?.range(columns.clone()).any(|(_, cell)| !cell.inner.is_empty()) {
                return Ok(false);
            }
        }
        Ok(self.merged(lines, columns).is_none())
    }

    /// The first of so many free rows, from this one on.
    pub(super) fn first_free(
        &self,
        mut line: usize,
        count: usize,
        columns: &Range<usize>,
    ) -> Result<usize, Error> {
        while !self.is_free(line..line + count, columns)? {
            line = self.merged(line..line + count, columns).map_or(line, |area| area.bottom) + 1;
        }
        Ok(line)
    }
}
