//! Reading `.xlsx`, `.xls` and `.ods` workbooks, and writing `.xlsx`.
//!
//! An `.xlsx` file is a zip archive of XML parts (ECMA-376). Runs are added by editing the part of
//! their sheet, and every part that need not change is copied byte for byte. A crate that loads the
//! whole workbook and saves it again keeps only what its model knows. A new workbook is an empty
//! one with sheets added, so there is one writer.

mod append;
pub(crate) mod archive;
mod area;
mod book;
mod cells;
mod excel_table;
mod factor_sheet;
mod growth;
mod package;
pub(crate) mod read;
mod rows;
mod shared_strings;
mod styles;
mod worksheet;
mod xml;

pub(crate) use cells::address;
pub(crate) use factor_sheet::FactorSheet;

use super::sheet::Sheet;
use super::source::Extent;
use crate::error::Error;
use book::Book;

/// Also gives notes on what the user should look at in their own workbook.
pub(super) fn write(sheet: &Sheet) -> Result<(Vec<u8>, Vec<String>), Error> {
    let (source, mut notes) = (&sheet.source, Vec::new());
    let name = if source.bytes.is_empty() { "Runs" } else { &source.sheet };
    let original = (!source.bytes.is_empty()).then(|| Book::open(&source.bytes)).transpose()?;
    let mut book = match original {
        Some(mut book) if sheet.is_in_workbook() => {
            notes = append::append(&mut book, sheet)?;
            book
        }
        original => new_book(sheet, name, original)?,
    };
    match (sheet.factor_sheet(), source.factor_sheet.as_ref().filter(|_| sheet.is_in_workbook())) {
        (Some(factors), Some(own)) if sheet.has_new_factors => {
            factor_sheet::edit(&mut book, &source.bytes, own, factors)?
        }
        (Some(factors), None) => {
            let worksheet =
                worksheet::new(factors, Some(&factor_sheet::remark(name)), None, &mut book.styles)?;
            book.add_sheet(factor_sheet::NAME, worksheet)?;
        }
        _ => {}
    }
    Ok((book.finish()?, notes))
}

/// With the table on one sheet, in the formats of the workbook that it came from.
fn new_book<'a>(sheet: &Sheet, name: &str, original: Option<Book>) -> Result<Book<'a>, Error> {
    let mut book =
        Book::blank(original.as_ref().map_or(package::TRANSITIONAL, |it| it.package.conformance))?;
    let mut widths = None;
    if let Some(mut original) = original {
        book.take_formats(&mut original)?;
        if sheet.extent == Extent::Rows {
            let part = original.part_of(name)?;
            widths = original.package.read(&part)?.find("cols")?;
        }
    }
    let worksheet = worksheet::new(sheet, None, widths, &mut book.styles)?;
    book.add_sheet(name, worksheet).map(|()| book)
}
