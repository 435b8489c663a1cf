//! An XML element whose inside stays the text that it was, unless it is opened.

use std::fmt::{self, Display};

use quick_xml::escape::{escape, unescape};
use quick_xml::events::Event;

use super::archive::damaged;
use crate::error::Error;

#[derive(Clone, PartialEq)]
pub(super) struct Element {
    /// With its prefix.
    name: String,
    /// The values are escaped.
    attributes: Vec<(String, String)>,
    pub(super) inner: String,
}

fn local(name: &str) -> &str {
    name.rsplit(':').next().unwrap_or(name)
}

impl Element {
    pub(super) fn new(name: &str) -> Self {
        Self { name: name.into(), attributes: Vec::new(), inner: String::new() }
    }

    /// The outermost elements.
    pub(super) fn parse(xml: &str) -> Result<Vec<Self>, Error> {
        let (mut reader, mut elements) = (quick_xml::Reader::from_str(xml), Vec::new());
        loop {
            let (tag, inside) = match reader.read_event().map_err(damaged)? {
                Event::Start(tag) => {
                    let inside = reader.read_to_end(tag.name()).map_err(damaged)?;
                    (tag, inside.start as usize..inside.end as usize)
                }
                Event::Empty(tag) => (tag, 0..0),
                Event::Eof => return Ok(elements),
                _ => continue,
            };
            let mut element = Self::new(tag.name().into_inner());
            for attribute in tag.attributes() {
                let attribute = attribute.map_err(damaged)?;
                let value = attribute.value.replace('"', "&quot;");
                element.attributes.push((attribute.key.into_inner().into(), value));
            }
            element.inner = xml.get(inside).ok_or_else(|| damaged("its XML"))?.into();
            elements.push(element);
        }
    }

    pub(super) fn is(&self, name: &str) -> bool {
        local(&self.name) == name
    }

    /// A new element in the same namespace.
    pub(super) fn make(&self, name: &str) -> Self {
        Self::new(&[&self.name[..self.name.len() - local(&self.name).len()], name].concat())
    }

    pub(super) fn get(&self, key: &str) -> Option<String> {
        let (_, value) = self.attributes.iter().find(|(own, _)| local(own) == key)?;
        Some(unescape(value).ok()?.into())
    }

    pub(super) fn number(&self, key: &str) -> Option<usize> {
        self.get(key)?.parse::<u32>().ok().map(|number| number as usize)
    }

    pub(super) fn set(&mut self, key: &str, value: impl ToString) {
        let value = escape(value.to_string()).into_owned();
        match self.attributes.iter_mut().find(|(own, _)| own == key) {
            Some(attribute) => attribute.1 = value,
            None => self.attributes.push((key.into(), value)),
        }
    }

    pub(super) fn unset(&mut self, key: &str) {
        self.attributes.retain(|(own, _)| own != key);
    }

    pub(super) fn with(mut self, key: &str, value: impl ToString) -> Self {
        self.set(key, value);
        self
    }

    pub(super) fn children(&self) -> Result<Vec<Self>, Error> {
        Self::parse(&self.inner)
    }

    pub(super) fn find(&self, name: &str) -> Result<Option<Self>, Error> {
        Ok(self.children()?.into_iter().find(|child| child.is(name)))
    }

    /// The children of a child, which may be missing.
    pub(super) fn list(&self, name: &str) -> Result<Vec<Self>, Error> {
        self.find(name)?.map_or(Ok(Vec::new()), |list| list.children())
    }

    /// Its inside, if that is only text.
    pub(super) fn text(&self) -> String {
        unescape(&self.inner).map(String::from).unwrap_or_default()
    }

    pub(super) fn set_text(&mut self, text: &str) {
        self.inner = escape(text).into_owned();
    }

    pub(super) fn push(&mut self, child: &Self) {
        self.inner += &child.to_string();
    }

    pub(super) fn holding(mut self, child: &Self) -> Self {
        self.push(child);
        self
    }

    /// Changes the list of its children.
    pub(super) fn edit<T>(
        &mut self,
        change: impl FnOnce(&mut Vec<Self>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let mut children = self.children()?;
        let result = change(&mut children)?;
        self.inner = children.iter().map(Self::to_string).collect();
        Ok(result)
    }

    /// Changes a child. One that is missing is made, and follows those that its schema puts before it.
    pub(super) fn edit_child<T>(
        &mut self,
        name: &str,
        before: &[&str],
        change: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let missing = self.make(name);
        self.edit(|children| {
            let at = children.iter().position(|child| child.is(name)).unwrap_or_else(|| {
                let last = children.iter().rposition(|it| before.iter().any(|name| it.is(name)));
                let at = last.map_or(0, |last| last + 1);
                children.insert(at, missing);
                at
            });
            change(&mut children[at])
        })
    }
}

impl Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "<{}", self.name)?;
        self.attributes.iter().try_for_each(|(key, value)| write!(f, " {key}=\"{value}\""))?;
        if self.inner.is_empty() {
            write!(f, "/>")
        } else {
            write!(f, ">{}</{}>", self.inner, self.name)
        }
    }
}
