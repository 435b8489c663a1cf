//! An `.xlsx` workbook that is being written: its list of sheets and its formats.

use super::archive::damaged;
use super::package::{Package, RELATIONSHIPS};
use super::styles::Styles;
use super::xml::Element;
use crate::error::Error;

pub(super) const NAMESPACE: &str = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const MAIN: &str = "officeDocument";

pub(super) struct Book<'a> {
    pub(super) package: Package<'a>,
    pub(super) styles: Styles,
    /// The part that lists the sheets.
    main: String,
}

impl<'a> Book<'a> {
    pub(super) fn blank() -> Result<Self, Error> {
        let mut package = Package::blank();
        let mut root = Element::new("workbook").with("xmlns", NAMESPACE);
        root.inner = "<workbookPr/><bookViews><workbookView/></bookViews><sheets/>".into();
        let main = package.add("", MAIN, "xl/workbook.xml", root)?.part;
        Ok(Self { package, styles: Styles::plain(NAMESPACE), main })
    }

    pub(super) fn open(bytes: &'a [u8]) -> Result<Self, Error> {
        let mut package = Package::open(bytes)?;
        let main = package.linked("", MAIN)?.ok_or_else(|| damaged("it names no workbook"))?;
        let styles = match package.linked(&main, "styles")? {
            Some(part) => Styles::new(package.read(&part)?),
            None => Styles::plain(NAMESPACE),
        };
        Ok(Self { package, styles, main })
    }

    /// Takes over all that gives the other's cells their look, and its dates their meaning.
    pub(super) fn take_formats(&mut self, other: &mut Book) -> Result<(), Error> {
        self.styles = other.styles.clone();
        if let Some(part) = other.package.linked(&other.main, "theme")? {
            self.package.add(
                &self.main,
                "theme",
                "theme/theme#.xml",
                other.package.read(&part)?,
            )?;
        }
        let settings = other.package.read(&other.main)?.find("workbookPr")?;
        let Some(epoch) = settings.and_then(|it| it.get("date1904")) else { return Ok(()) };
        self.set("workbookPr", &[], "date1904", &epoch)
    }

    /// Has a spreadsheet work the formulas out again, since they may cover new cells.
    pub(super) fn recalculate(&mut self) -> Result<(), Error> {
        let before = ["sheets", "functionGroups", "externalReferences", "definedNames"];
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

    pub(super) fn part_of(&mut self, sheet: &str) -> Result<String, Error> {
        let missing = || damaged(format!("it lacks the sheet {sheet}"));
        let list = self.package.read(&self.main)?.find("sheets")?.ok_or_else(missing)?;
        let entry =
            list.children()?.into_iter().find(|it| it.get("name").as_deref() == Some(sheet));
        let (id, links) = (entry.and_then(|it| it.get("id")), self.package.links(&self.main)?);
        Ok(links.into_iter().find(|link| Some(&link.id) == id.as_ref()).ok_or_else(missing)?.part)
    }

    /// After the others, and with a number after its name if that is taken.
    pub(super) fn add_sheet(&mut self, name: &str, worksheet: &Element) -> Result<(), Error> {
        let link = self.package.add(
            &self.main,
            "worksheet",
            "worksheets/sheet#.xml",
            worksheet.clone(),
        )?;
        self.package.edit(&self.main, |root| {
            if root.get("r").is_none() {
                root.set("xmlns:r", RELATIONSHIPS);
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

    pub(super) fn replace_sheet(&mut self, name: &str, worksheet: &Element) -> Result<(), Error> {
        let part = self.part_of(name)?;
        self.package.write(&part, worksheet.clone());
        // Excel makes this list of formulas anew, but calls a file damaged where it is out of date.
        self.package.remove(&self.main, "calcChain").map(drop)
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
