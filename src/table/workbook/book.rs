//! An `.xlsx` workbook that is being written: its list of sheets and its formats.

use super::archive::damaged;
use super::package::{Conformance, Package, STRICT};
use super::styles::Styles;
use super::xml::Element;
use crate::error::Error;

const MAIN: &str = "officeDocument";

pub(super) struct Book<'a> {
    pub(super) package: Package<'a>,
    pub(super) styles: Styles,
    /// The part that lists the sheets.
    main: String,
}

impl<'a> Book<'a> {
    pub(super) fn blank(conformance: Conformance) -> Result<Self, Error> {
        let mut package = Package::blank(conformance);
        let mut root = Element::new("workbook").with("xmlns", conformance.sheets);
        if conformance == STRICT {
            root.set("conformance", "strict");
        }
        root.inner = "<workbookPr/><bookViews><workbookView/></bookViews><sheets/>".into();
        let main = package.add("", MAIN, "xl/workbook.xml", root)?.part;
        Ok(Self { package, styles: Styles::plain(conformance.sheets), main })
    }

    pub(super) fn open(bytes: &'a [u8]) -> Result<Self, Error> {
        let mut package = Package::open(bytes)?;
        let main = package.linked("", MAIN)?.ok_or_else(|| damaged("it names no workbook"))?;
        let styles = match package.linked(&main, "styles")? {
            Some(part) => Styles::new(package.read(&part)?),
            None => Styles::plain(package.conformance.sheets),
        };
        Ok(Self { package, styles, main })
    }

    /// Takes over all that gives the other's cells their look, and its dates their meaning.
    pub(super) fn take_formats(&mut self, other: &mut Book) -> Result<(), Error> {
        self.styles = other.styles.clone();
        if let Some(part) = other.package.linked(&other.main, "theme")? {
            // A theme with pictures is left behind whole, and a spreadsheet then takes its own.
            if other.package.links(&part)?.is_empty() {
                self.package.add(
                    &self.main,
                    "theme",
                    "theme/theme#.xml",
                    other.package.read(&part)?,
                )?;
            }
        }
        let settings = other.package.read(&other.main)?.find("workbookPr")?;
        let Some(epoch) = settings.and_then(|it| it.get("date1904")) else { return Ok(()) };
        self.set("workbookPr", &[], "date1904", &epoch)
    }

    /// Has a spreadsheet work the formulas out again, since they may cover new cells.
    pub(super) fn recalculate(&mut self) -> Result<(), Error> {
        let before = ["sheets", "functionGroups", "externalReferences", "definedNames"];
        // Excel makes this list of formulas anew, but calls a file damaged where it is out of date.
        self.package.remove(&self.main, "calcChain")?;
        self.set("calcPr", &before, "fullCalcOnLoad", "1")
    }

    fn set(&mut self, name: &str, before: &[&str], key: &str, value: &str) -> Result<(), Error> {
        self.package.edit(&self.main, |root| {
            root.edit_child(name, before, |child| {
                child.set(key, value);
                Ok(())
            })
        })
    }

    pub(super) fn sheet_names(&mut self) -> Result<Vec<String>, Error> {
        Ok(self
            .package
            .read(&self.main)?
            .list("sheets")?
            .iter()
            .filter_map(|it| it.get("name"))
            .collect())
    }

    /// The names that it defines for ranges.
    pub(super) fn names(&mut self) -> Result<Vec<Element>, Error> {
        self.package.read(&self.main)?.list("definedNames")
    }

    pub(super) fn edit_names(&mut self, change: impl FnMut(&mut Element)) -> Result<(), Error> {
        let mut names = self.names()?;
        if names.is_empty() {
            return Ok(());
        }
        names.iter_mut().for_each(change);
        self.package.edit(&self.main, |root| {
            root.edit_child("definedNames", &[], |list| {
                list.inner = names.iter().map(Element::to_string).collect();
                Ok(())
            })
        })
    }

    /// The parts of the Tables on a sheet's part.
    pub(super) fn tables_of(&mut self, part: &str) -> Result<Vec<String>, Error> {
        Ok(self
            .package
            .links(part)?
            .into_iter()
            .filter(|link| link.kind == "table")
            .map(|link| link.part)
            .collect())
    }

    pub(super) fn part_of(&mut self, sheet: &str) -> Result<String, Error> {
        let missing = || damaged(format!("it lacks the sheet {sheet}"));
        let list = self.package.read(&self.main)?.find("sheets")?.ok_or_else(missing)?;
        let entry =
            list.children()?.into_iter().find(|it| it.get("name").as_deref() == Some(sheet));
        let (id, links) = (entry.and_then(|it| it.get("id")), self.package.links(&self.main)?);
        Ok(links.into_iter().find(|link| Some(&link.id) == id.as_ref()).ok_or_else(missing)?.part)
    }

    /// After the others, and with a number after its name if that is taken.
    pub(super) fn add_sheet(&mut self, name: &str, worksheet: Element) -> Result<(), Error> {
        let Conformance { sheets, relationships } = self.package.conformance;
        let link = self.package.add(
            &self.main,
            "worksheet",
            "worksheets/sheet#.xml",
            worksheet.with("xmlns", sheets),
        )?;
        self.package.edit(&self.main, |root| {
            if root.get("r").is_none() {
                root.set("xmlns:r", relationships);
            }
            root.edit_child("sheets", &[], |list| {
                let others = list.children()?;
                let taken: Vec<String> = others.iter().filter_map(|it| it.get("name")).collect();
                let is_free = |name: &String| taken.iter().all(|it| !it.eq_ignore_ascii_case(name));
                let numbered = (2..taken.len() + 2).map(|number| format!("{name} {number}"));
                let name =
                    [name.into()].into_iter().chain(numbered).find(is_free).unwrap_or_default();
                let id = others.iter().filter_map(|it| it.number("sheetId")).max().unwrap_or(0);
                let entry = list.make("sheet").with("name", name).with("sheetId", id as u64 + 1);
                list.push(&entry.with("r:id", &link.id));
                Ok(())
            })
        })
    }

    pub(super) fn finish(mut self) -> Result<Vec<u8>, Error> {
        match self.package.linked(&self.main, "styles")? {
            Some(part) if self.styles.is_changed() => self.package.write(&part, self.styles.root),
            Some(_) => {}
            None => drop(self.package.add(&self.main, "styles", "styles.xml", self.styles.root)?),
        }
        // Excel opens no .xlsx file that has macros, or that says it is a template.
        self.package.remove(&self.main, "vbaProject")?;
        self.package.declare(&self.main, Some(MAIN))?;
        self.package.finish()
    }
}
