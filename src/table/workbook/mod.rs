//! Reading `.xlsx`, `.xls` and `.ods` workbooks, and writing `.xlsx`.
//!
//! An `.xlsx` file is a zip archive of XML parts (ECMA-376). Runs are added by editing the part of
//! their sheet, and every part that need not change is copied byte for byte. A crate that loads the
//! whole workbook and saves it again keeps only what its model knows. A new workbook is an empty
//! one with sheets added, so there is one writer.

mod append;
pub(crate) mod archive;
mod book;
mod cells;
mod factor_sheet;
mod package;
pub(crate) mod read;
mod shared_strings;
mod styles;
mod worksheet;
mod xml;

pub(crate) use factor_sheet::FactorSheet;

use super::sheet::Sheet;
use super::source::Extent;
use crate::error::Error;
use book::Book;

pub(super) fn write(sheet: &Sheet) -> Result<Vec<u8>, Error> {
    let source = &sheet.source;
    let name = if source.bytes.is_empty() { "Runs" } else { &source.sheet };
    let mut book;
    if sheet.is_in_workbook() {
        book = Book::open(&source.bytes)?;
        append::append(&mut book, sheet)?;
    } else {
        book = Book::blank()?;
        let mut widths = None;
        if !source.bytes.is_empty() {
            let mut original = Book::open(&source.bytes)?;
            book.take_formats(&mut original)?;
            if sheet.extent == Extent::Rows {
                let part = original.part_of(name)?;
                widths = original.package.read(&part)?.find("cols")?;
            }
        }
        let worksheet = worksheet::new(sheet, None, widths, &mut book.styles)?;
        book.add_sheet(name, &worksheet)?;
    }
    let is_due = sheet.has_new_factors || !sheet.is_in_workbook();
    if let Some(factors) = sheet.factor_sheet().filter(|_| is_due) {
        let remark = factor_sheet::remark(name);
        let worksheet = worksheet::new(factors, Some(&remark), None, &mut book.styles)?;
        match source.factor_sheet.as_ref().filter(|_| sheet.is_in_workbook()) {
            Some(name) => book.replace_sheet(name, &worksheet)?,
            None => book.add_sheet(factor_sheet::NAME, &worksheet)?,
        }
    }
    book.finish()
}
