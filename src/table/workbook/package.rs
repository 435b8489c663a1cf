//! The parts of an `.xlsx` file, and the relationships that lead from one to another.

use std::collections::BTreeMap;
use std::io::{Cursor, Write};

use zip::ZipArchive;
use zip::write::{SimpleFileOptions, ZipWriter};

use super::archive::{Archive, damaged, unpacked};
use super::xml::Element;
use crate::error::Error;

const TYPES: &str = "[Content_Types].xml";
const PACKAGE: &str = "http://schemas.openxmlformats.org/package/2006";
const DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n";

/// The namespaces of one of the standard's two variants, which a package must not mix.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Conformance {
    pub(super) sheets: &'static str,
    pub(super) relationships: &'static str,
}

pub(super) const TRANSITIONAL: Conformance = Conformance {
    sheets: "http://schemas.openxmlformats.org/spreadsheetml/2006/main",
    relationships: "http://schemas.openxmlformats.org/officeDocument/2006/relationships",
};
pub(super) const STRICT: Conformance = Conformance {
    sheets: "http://purl.oclc.org/ooxml/spreadsheetml/main",
    relationships: "http://purl.oclc.org/ooxml/officeDocument/relationships",
};

pub(super) struct Package<'a> {
    pub(super) conformance: Conformance,
    original: Option<Archive<'a>>,
    names: Vec<String>,
    /// `None` for a part that is removed.
    changed: BTreeMap<String, Option<Element>>,
}

/// A relationship. Its kind is the last word of its type, such as `worksheet`.
pub(super) struct Link {
    pub(super) id: String,
    pub(super) kind: String,
    pub(super) part: String,
}

/// The part's folder with its slash, and the name of the part that holds its relationships.
fn folder_and_links(part: &str) -> (&str, String) {
    let (folder, file) = part.split_at(part.rfind('/').map_or(0, |slash| slash + 1));
    (folder, format!("{folder}_rels/{file}.rels"))
}

fn content_type(kind: &str) -> String {
    let kind = match kind {
        "theme" => kind.into(),
        "officeDocument" => "spreadsheetml.sheet.main".into(),
        _ => format!("spreadsheetml.{kind}"),
    };
    format!("application/vnd.openxmlformats-officedocument.{kind}+xml")
}

impl<'a> Package<'a> {
    pub(super) fn blank(conformance: Conformance) -> Self {
        let mut types = Element::new("Types").with("xmlns", format!("{PACKAGE}/content-types"));
        for (ending, kind) in [("rels", "vnd.openxmlformats-package.relationships+"), ("xml", "")] {
            let default = Element::new("Default").with("Extension", ending);
            types.push(&default.with("ContentType", format!("application/{kind}xml")));
        }
        Self {
            conformance,
            original: None,
            names: Vec::new(),
            changed: [(TYPES.into(), Some(types))].into(),
        }
    }

    pub(super) fn open(bytes: &'a [u8]) -> Result<Self, Error> {
        let archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        let names = archive.file_names().flatten().map(String::from).collect();
        let mut package = Self {
            conformance: TRANSITIONAL,
            original: Some(archive),
            names,
            changed: BTreeMap::new(),
        };
        if package.read(&folder_and_links("").1)?.inner.contains(STRICT.relationships) {
            package.conformance = STRICT;
        }
        Ok(package)
    }

    /// The XML parts that have this in their path.
    pub(super) fn parts_named(&self, piece: &str) -> Vec<String> {
        self.names
            .iter()
            .filter(|name| name.contains(piece) && name.ends_with(".xml"))
            .cloned()
            .collect()
    }

    /// The part's name as the archive spells it, if it is there.
    fn spelled(&self, part: &str) -> Option<String> {
        let mut names = self.names.iter().chain(self.changed.keys());
        names.find(|name| name.replace('\\', "/").eq_ignore_ascii_case(part)).cloned()
    }

    pub(super) fn read(&mut self, part: &str) -> Result<Element, Error> {
        let missing = || damaged(format!("it lacks {part}"));
        let name = self.spelled(part).ok_or_else(missing)?;
        if let Some(changed) = self.changed.get(&name) {
            return changed.clone().ok_or_else(missing);
        }
        let bytes = unpacked(self.original.as_mut().ok_or_else(missing)?, &name)?;
        let (text, _, is_garbled) = encoding_rs::UTF_8.decode(&bytes);
        let root = Element::parse(&text)?.pop().filter(|_| !is_garbled);
        root.ok_or_else(|| damaged(format!("{part} is no XML in UTF-8")))
    }

    pub(super) fn write(&mut self, part: &str, root: Element) {
        self.changed.insert(self.spelled(part).unwrap_or(part.into()), Some(root));
    }

    pub(super) fn edit<T>(
        &mut self,
        part: &str,
        change: impl FnOnce(&mut Element) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let mut root = self.read(part)?;
        let result = change(&mut root)?;
        self.write(part, root);
        Ok(result)
    }

    /// Those of a part, or with an empty name those of the package.
    pub(super) fn links(&mut self, from: &str) -> Result<Vec<Link>, Error> {
        let (folder, links) = folder_and_links(from);
        if self.spelled(&links).is_none() {
            return Ok(Vec::new());
        }
        let link = |element: &Element| {
            let target = element.get("Target")?;
            let start = if target.starts_with('/') { "" } else { folder };
            let mut path = Vec::new();
            for step in start.split('/').chain(target.split('/')) {
                match step {
                    "" | "." => {}
                    ".." => drop(path.pop()),
                    _ => path.push(step),
                }
            }
            let kind = element.get("Type")?.rsplit('/').next()?.into();
            Some(Link { id: element.get("Id")?, kind, part: path.join("/") })
        };
        Ok(self.read(&links)?.children()?.iter().filter_map(link).collect())
    }

    pub(super) fn linked(&mut self, from: &str, kind: &str) -> Result<Option<String>, Error> {
        Ok(self.links(from)?.into_iter().find(|link| link.kind == kind).map(|link| link.part))
    }

    /// Adds a part under a free name. Its `path` is from the folder of the part that links to it,
    /// and has a `#` where a number goes.
    pub(super) fn add(
        &mut self,
        from: &str,
        kind: &str,
        path: &str,
        root: Element,
    ) -> Result<Link, Error> {
        let ((folder, links), others) = (folder_and_links(from), self.links(from)?);
        let mut paths = (1..=self.names.len() + self.changed.len() + 1)
            .map(|it| path.replace('#', &it.to_string()));
        let path = paths.find(|path| self.spelled(&format!("{folder}{path}")).is_none());
        let path = path.ok_or_else(|| damaged(format!("it has a stray part of {kind}")))?;
        let mut ids = (1..=others.len() + 1).map(|number| format!("rId{number}"));
        let id = ids.find(|id| others.iter().all(|link| link.id != *id)).unwrap_or_default();
        if self.spelled(&links).is_none() {
            let namespace = format!("{PACKAGE}/relationships");
            self.write(&links, Element::new("Relationships").with("xmlns", namespace));
        }
        let relationships = self.conformance.relationships;
        self.edit(&links, |list| {
            let link = list.make("Relationship").with("Id", &id).with("Target", &path);
            list.push(&link.with("Type", format!("{relationships}/{kind}")));
            Ok(())
        })?;
        let part = format!("{folder}{path}");
        self.declare(&part, Some(kind))?;
        self.write(&part, root);
        Ok(Link { id, kind: kind.into(), part })
    }

    /// Removes the part of this kind, and says whether there was one.
    pub(super) fn remove(&mut self, from: &str, kind: &str) -> Result<bool, Error> {
        let Some(link) = self.links(from)?.into_iter().find(|link| link.kind == kind) else {
            return Ok(false);
        };
        self.edit(&folder_and_links(from).1, |list| {
            list.edit(|links| {
                links.retain(|other| other.get("Id").as_ref() != Some(&link.id));
                Ok(())
            })
        })?;
        self.declare(&link.part, None)?;
        let own = [self.spelled(&link.part), self.spelled(&folder_and_links(&link.part).1)];
        self.changed.extend(own.into_iter().flatten().map(|name| (name, None)));
        Ok(true)
    }

    /// Gives a part its content type, or none.
    pub(super) fn declare(&mut self, part: &str, kind: Option<&str>) -> Result<(), Error> {
        let name = format!("/{part}");
        self.edit(TYPES, |types| {
            let entry = types.make("Override").with("PartName", &name);
            types.edit(|entries| {
                entries.retain(|other| other.get("PartName").as_ref() != Some(&name));
                entries.extend(kind.map(|kind| entry.with("ContentType", content_type(kind))));
                Ok(())
            })
        })
    }

    /// The same parts give the same bytes, since no clock is asked.
    pub(super) fn finish(mut self) -> Result<Vec<u8>, Error> {
        let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
        let added = self.changed.keys().filter(|name| !self.names.contains(name));
        let mut names: Vec<&String> = self.names.iter().chain(added).collect();
        // Programs tell the format by the first entry.
        names.sort_by_key(|name| *name != TYPES);
        for name in names {
            match (self.changed.get(name), &mut self.original) {
                (Some(Some(root)), _) => {
                    zip.start_file(name, SimpleFileOptions::DEFAULT).map_err(damaged)?;
                    zip.write_all(format!("{DECLARATION}{root}").as_bytes()).map_err(damaged)?;
                }
                (None, Some(archive)) => {
                    zip.raw_copy_file(archive.by_name(name).map_err(damaged)?).map_err(damaged)?;
                }
                _ => {}
            }
        }
        Ok(zip.finish().map_err(damaged)?.into_inner())
    }
}
