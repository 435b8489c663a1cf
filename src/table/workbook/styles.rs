//! A workbook's cell formats. Those that are there keep their numbers.

use std::collections::BTreeMap;

use super::xml::Element;
use crate::error::Error;

const PLAIN: &str = "<fonts count=\"1\"><font><sz val=\"11\"/><name val=\"Calibri\"/></font></fonts>\
    <fills count=\"2\"><fill><patternFill patternType=\"none\"/></fill>\
    <fill><patternFill patternType=\"gray125\"/></fill></fills>\
    <borders count=\"1\"><border><left/><right/><top/><bottom/><diagonal/></border></borders>\
    <cellStyleXfs count=\"1\"><xf numFmtId=\"0\" fontId=\"0\" fillId=\"0\" borderId=\"0\"/></cellStyleXfs>\
    <cellXfs count=\"1\"><xf numFmtId=\"0\" fontId=\"0\" fillId=\"0\" borderId=\"0\" xfId=\"0\"/></cellXfs>\
    <cellStyles count=\"1\"><cellStyle name=\"Normal\" xfId=\"0\" builtinId=\"0\"/></cellStyles>";
/// The lists in a style sheet, in their order.
const LISTS: [&str; 6] = ["numFmts", "fonts", "fills", "borders", "cellStyleXfs", "cellXfs"];
/// Lower numbers belong to the formats that are built in.
const FIRST_OWN_FORMAT: usize = 164;

#[derive(Clone)]
pub(super) struct Styles {
    pub(super) root: Element,
    /// By the style that each was made from and its number format. `None` stands for bold type.
    made: BTreeMap<(usize, Option<String>), usize>,
}

impl Styles {
    pub(super) fn new(root: Element) -> Self {
        Self { root, made: BTreeMap::new() }
    }

    pub(super) fn plain(namespace: &str) -> Self {
        let mut root = Element::new("styleSheet").with("xmlns", namespace);
        root.inner = PLAIN.into();
        Self::new(root)
    }

    pub(super) fn is_changed(&self) -> bool {
        !self.made.is_empty()
    }

    pub(super) fn bold(&mut self) -> Result<usize, Error> {
        self.variant(0, None)
    }

    /// The style with this number format. An empty code leaves it as it is.
    pub(super) fn with_format(&mut self, style: usize, code: &str) -> Result<usize, Error> {
        if code.is_empty() { Ok(style) } else { self.variant(style, Some(code.into())) }
    }

    fn variant(&mut self, base: usize, code: Option<String>) -> Result<usize, Error> {
        let key = (base, code);
        if let Some(&style) = self.made.get(&key) {
            return Ok(style);
        }
        let style =
            self.root.list("cellXfs")?.into_iter().nth(base).unwrap_or(self.root.make("xf"));
        let style = if let Some(code) = &key.1 {
            let formats = self.root.list("numFmts")?;
            let same = formats.iter().find(|it| it.get("formatCode").as_ref() == Some(code));
            let ids = formats.iter().filter_map(|it| it.number("numFmtId"));
            let free = ids.map(|id| id.saturating_add(1)).fold(FIRST_OWN_FORMAT, usize::max);
            let format = self.root.make("numFmt").with("numFmtId", free).with("formatCode", code);
            let format = same.cloned().unwrap_or(format);
            let id = format.number("numFmtId").unwrap_or(0);
            self.place("numFmts", format)?;
            style.with("numFmtId", id).with("applyNumberFormat", 1)
        } else {
            let mut font =
                self.root.list("fonts")?.into_iter().next().unwrap_or(self.root.make("font"));
            font.edit_child("b", &[], |bold| {
                bold.unset("val");
                Ok(())
            })?;
            style.with("fontId", self.place("fonts", font)?).with("applyFont", 1)
        };
        let style = self.place("cellXfs", style)?;
        self.made.insert(key, style);
        Ok(style)
    }

    /// Where the item is in the list, which gains it only if it lacks it.
    fn place(&mut self, list: &str, item: Element) -> Result<usize, Error> {
        let before = &LISTS[..LISTS.iter().position(|&name| name == list).unwrap_or(0)];
        self.root.edit_child(list, before, |list| {
            let items = list.children()?;
            Ok(items.iter().position(|other| *other == item).unwrap_or_else(|| {
                list.push(&item);
                list.set("count", items.len() + 1);
                items.len()
            }))
        })
    }
}
