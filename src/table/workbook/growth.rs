//! What covers a sheet's rows when more are added. Tables, filters and rules grow with them. Formulas,
//! names and charts are the user's, and are only pointed out.

use std::ops::Range;

use super::area::{Area, references, with_rows};
use super::book::Book;
use super::xml::Element;
use crate::error::Error;
use crate::table::text::{listed, quoted};

const FILTER: &str = "_xlnm._FilterDatabase";
const PRINT_AREA: &str = "_xlnm.Print_Area";

pub(super) struct Growth {
    /// The last earlier row.
    pub(super) last: usize,
    pub(super) new: Range<usize>,
    pub(super) columns: Range<usize>,
}

impl Growth {
    fn covers_last(&self, area: &Area) -> bool {
        area.top < area.bottom && area.meets(self.last..self.last + 1, &self.columns)
    }

    pub(super) fn follows_on(&self) -> bool {
        self.new.start == self.last + 1
    }

    fn widened(&self, areas: &str, rows_after: usize) -> String {
        let widened = |text: &str| match Area::parse(text) {
            Some(area) if self.covers_last(&area) && self.follows_on() => {
                Area { bottom: area.bottom.max(self.new.end - 1 + rows_after), ..area }.to_string()
            }
            _ => text.into(),
        };
        Vec::from_iter(areas.split(' ').map(widened)).join(" ")
    }

    /// For a sheet or a Table. A rule of Excel 2010 or later has a second half under `extLst`.
    pub(super) fn widen(&self, element: &mut Element) -> Result<(), Error> {
        let is_any = |names: &[&str]| names.iter().any(|name| element.is(name));
        let key = if is_any(&["table", "autoFilter"]) { "ref" } else { "sqref" };
        if element.is("sqref") {
            element.inner = self.widened(&element.inner, 0);
        } else if !is_any(&["sheetData", "sheetViews"]) {
            if let Some(areas) = element.get(key) {
                element
                    .set(key, self.widened(&areas, element.number("totalsRowCount").unwrap_or(0)));
            }
            if element.inner.contains("ref") && element.inner.trim_start().starts_with('<') {
                element
                    .edit(|children| children.iter_mut().try_for_each(|child| self.widen(child)))?;
            }
        }
        Ok(())
    }

    /// The formula with its ranges of the earlier rows reaching to the last new one.
    pub(super) fn widened_formula(&self, formula: &str, sheet: &str) -> String {
        with_rows(formula, |reference, row, _, is_end| {
            let is_own = reference.sheet.as_ref().is_none_or(|own| own == sheet);
            let grows = is_own && is_end && self.covers_last(&reference.area) && self.follows_on();
            if grows { row.max(self.new.end - 1) } else { row }
        })
    }

    /// Widens the sheet, its Tables, and the hidden name that repeats its filter's range.
    pub(super) fn apply(&self, book: &mut Book, sheet: &str) -> Result<(), Error> {
        let part = book.part_of(sheet)?;
        for part in book.tables_of(&part)?.iter().chain([&part]) {
            book.package.edit(part, |root| self.widen(root))?;
        }
        book.edit_names(|name| {
            if name.get("name").as_deref() == Some(FILTER) {
                name.set_text(&self.widened_formula(&name.text(), sheet));
            }
        })
    }

    /// Names those of the `readers` that end above the new rows.
    pub(super) fn note(&self, readers: &[Reader]) -> Option<String> {
        let is_short =
            |it: &&Reader| self.covers_last(&it.area) && it.area.bottom < self.new.end - 1;
        let mut names = Vec::from_iter(readers.iter().filter(is_short).map(|it| it.name.clone()));
        names.dedup();
        (!names.is_empty()).then(|| {
            format!(
                "these end above the new runs, so widen those that should cover them: {}",
                listed(names.into_iter(), ", ")
            )
        })
    }
}

/// A formula, a name or a chart, and a range of the sheet that it reads.
pub(super) struct Reader {
    name: String,
    pub(super) area: Area,
    /// The row of a formula on the same sheet.
    pub(super) row: Option<usize>,
    /// Whether a value would change if those cells moved.
    pub(super) takes_values: bool,
}

/// All in the workbook that refers to the sheet's cells by their addresses.
pub(super) fn readers(book: &mut Book, sheet: &str) -> Result<Vec<Reader>, Error> {
    let mut found = Vec::new();
    let mut add = |name: String, formula: &str, home: Option<&str>, row, takes_values| {
        let own = references(formula)
            .into_iter()
            .filter(|it| it.sheet.as_deref().or(home) == Some(sheet));
        found.extend(own.map(|it| Reader { name: name.clone(), area: it.area, row, takes_values }));
    };
    for name in book.names()? {
        match name.get("name").unwrap_or_default().as_str() {
            FILTER => {}
            PRINT_AREA => add("the print area".into(), &name.text(), None, None, false),
            own => add(format!("the name {}", quoted(own)), &name.text(), None, None, true),
        }
    }
    for part in book.package.parts_named("charts/chart") {
        for (_, formula) in formulas(&book.package.read(&part)?, "")? {
            add("a chart".into(), &formula, None, None, true);
        }
    }
    for part in book.package.parts_named("pivotCacheDefinition") {
        let source = book.package.read(&part)?.list("cacheSource")?.pop();
        if let Some((home, area)) = source.and_then(|it| it.get("sheet").zip(it.get("ref"))) {
            add("a pivot table".into(), &area, Some(&home), None, true);
        }
    }
    for home in book.sheet_names()? {
        let part = book.part_of(&home)?;
        let data = book.package.read(&part)?.find("sheetData")?;
        for (cell, formula) in data.map_or(Ok(Vec::new()), |data| formulas(&data, ""))? {
            let row = Area::parse(&cell).map(|it| it.top).filter(|_| home == sheet);
            add(format!("the formula in {home}!{cell}"), &formula, Some(&home), row, true);
        }
    }
    Ok(found)
}

/// Each with the address of its cell, if it has one.
fn formulas(element: &Element, cell: &str) -> Result<Vec<(String, String)>, Error> {
    if element.is("f") {
        return Ok(vec![(cell.into(), element.text())]);
    }
    let (mut found, cell) = (Vec::new(), element.get("r").unwrap_or(cell.into()));
    if element.inner.contains("f>") {
        for child in element.children()? {
            found.extend(formulas(&child, &cell)?);
        }
    }
    Ok(found)
}
