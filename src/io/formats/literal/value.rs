//! What a literal is made of.

use std::borrow::Cow;

use crate::io::Remark;
use crate::table::{Content, Decimal};

pub(super) enum Value<'a> {
    Atom(Atom<'a>),
    List(Box<List<'a>>),
}

/// A number, a word or a string.
pub(super) struct Atom<'a> {
    pub(super) line: usize,
    pub(super) text: Cow<'a, str>,
}

#[derive(Default)]
pub(super) struct List<'a> {
    pub(super) line: usize,
    pub(super) items: Vec<Value<'a>>,
    /// One for each item, or none at all.
    pub(super) keys: Vec<Cow<'a, str>>,
    /// Whether the items are a table's columns or its rows, where the language says so.
    pub(super) holds_columns: Option<bool>,
    /// Column names that were given apart from the data.
    pub(super) names: Vec<Atom<'a>>,
}

impl<'a> Value<'a> {
    pub(super) fn atom(&self) -> Option<&Atom<'a>> {
        if let Self::Atom(atom) = self { Some(atom) } else { None }
    }

    pub(super) fn list(&self) -> Option<&List<'a>> {
        if let Self::List(list) = self { Some(list) } else { None }
    }
}

impl<'a> From<List<'a>> for Value<'a> {
    fn from(list: List<'a>) -> Self {
        Self::List(Box::new(list))
    }
}

impl Atom<'_> {
    pub(super) fn is_number(&self) -> bool {
        Content::parse(&self.text, Decimal::Point).number().is_some()
    }
}

impl<'a> List<'a> {
    pub(super) fn of(line: usize, items: Vec<Value<'a>>) -> Self {
        Self { line, items, ..Self::default() }
    }

    pub(super) fn lists(&self) -> impl Iterator<Item = &Self> + Clone {
        self.items.iter().filter_map(Value::list)
    }

    pub(super) fn is_flat(&self) -> bool {
        self.lists().next().is_none()
    }

    pub(super) fn is_keyed(&self) -> bool {
        !self.keys.is_empty()
    }

    pub(super) fn position(&self, keys: &[&str]) -> Option<usize> {
        keys.iter().find_map(|key| self.keys.iter().position(|own| own == key))
    }

    /// The item under the first of these keys that it has.
    pub(super) fn get(&self, keys: &[&str]) -> Option<&Value<'a>> {
        self.position(keys).map(|at| &self.items[at])
    }
}

pub(super) fn fault(line: usize, cause: &str) -> Remark {
    Remark::new(format!("line {line}: {cause}"))
}
