//! Lists in brackets, as JSON, Python, R, MATLAB, Julia and Mathematica write them.
//!
//! One forgiving grammar covers them all. A JSON parser would also lose each number's line, and
//! refuse the `NaN` that deserves a message.

mod calls;
mod parse;
mod scan;
mod tables;

use std::borrow::Cow;

use super::Grids;
use super::line::Line;
use crate::io::cell::Cell;
use crate::io::{Decimal, ReadOptions, Remark};

enum Value<'a> {
    Atom(Atom<'a>),
    List(Box<List<'a>>),
}

/// A number, a word or a string.
struct Atom<'a> {
    line: usize,
    text: Cow<'a, str>,
}

#[derive(Default)]
struct List<'a> {
    line: usize,
    items: Vec<Value<'a>>,
    /// One for each item, or none at all.
    keys: Vec<Cow<'a, str>>,
    /// Whether the items are a table's columns or its rows, where the language says so.
    holds_columns: Option<bool>,
    /// Column names that were given apart from the data.
    names: Vec<Atom<'a>>,
}

impl<'a> Value<'a> {
    fn atom(&self) -> Option<&Atom<'a>> {
        if let Self::Atom(atom) = self { Some(atom) } else { None }
    }

    fn list(&self) -> Option<&List<'a>> {
        if let Self::List(list) = self { Some(list) } else { None }
    }
}

impl<'a> From<List<'a>> for Value<'a> {
    fn from(list: List<'a>) -> Self {
        Self::List(Box::new(list))
    }
}

impl Atom<'_> {
    fn is_number(&self) -> bool {
        Cell::parse(&self.text, Decimal::Point).number().is_some()
    }
}

impl<'a> List<'a> {
    fn of(line: usize, items: Vec<Value<'a>>) -> Self {
        Self { line, items, ..Self::default() }
    }

    fn lists(&self) -> impl Iterator<Item = &Self> + Clone {
        self.items.iter().filter_map(Value::list)
    }

    fn is_flat(&self) -> bool {
        self.lists().next().is_none()
    }

    fn is_keyed(&self) -> bool {
        !self.keys.is_empty()
    }

    fn position(&self, keys: &[&str]) -> Option<usize> {
        keys.iter().find_map(|key| self.keys.iter().position(|own| own == key))
    }

    /// The item under the first of these keys that it has.
    fn get(&self, keys: &[&str]) -> Option<&Value<'a>> {
        self.position(keys).map(|at| &self.items[at])
    }
}

/// Whether most of the text's digits stand in brackets that open as lists do.
pub(super) fn is_literal(text: Line) -> bool {
    let (mut inside, mut outside, mut depth) = (0, 0, 0usize);
    for line in text.lines().filter(|line| line.comment().is_none()).take(2000) {
        let (mut in_quotes, mut in_word) = (false, false);
        for (at, c) in line.text.char_indices().take(20_000) {
            match c {
                '"' => in_quotes = !in_quotes,
                '(' | '[' | '{' if !in_quotes => {
                    depth += usize::from(depth > 0 || opens_list(&line.text[at + 1..]));
                    inside += usize::from(depth > 1);
                }
                ')' | ']' | '}' if !in_quotes => depth = depth.saturating_sub(1),
                '0'..='9' if in_word => {}
                '0'..='9' if depth > 0 => inside += 1,
                '0'..='9' => outside += 1,
                _ => {}
            }
            in_word = c.is_alphabetic() || in_word && c.is_ascii_digit();
        }
    }
    inside > 2 * outside
}

/// Whether what follows a bracket is a value or a key, unlike `(kg)` and `[draft]`.
fn opens_list(inside: &str) -> bool {
    let inside = inside.trim_start();
    let after_word = inside.trim_start_matches(|c: char| c.is_alphabetic() || c == '_');
    let after_name = after_word.trim_start_matches(|c: char| c.is_alphanumeric() || c == '.');
    let is_missing = Cell::parse(&inside[..inside.len() - after_word.len()], Decimal::Point);
    after_word.len() == inside.len()
        || is_missing == Cell::Missing
        || after_name.starts_with(['(', '['])
        || after_name.trim_start().starts_with(['=', ':', '-'])
}

pub(super) fn read(
    text: Line,
    options: &ReadOptions,
    grids: &mut Grids,
    notes: &mut Vec<Remark>,
) -> Result<(), Remark> {
    let mut parser = parse::Parser::new(text);
    let top = parser.everything()?;
    let used = tables::collect(&top, options, grids)?;
    // Counted apart from the search for tables, so that no way through it can lose one unseen.
    let left = parser.numbers.saturating_sub(used);
    if left > 0 {
        let numbers = if left == 1 { "number that stands" } else { "numbers that stand" };
        notes.push(Remark::new(format!("skipped {left} {numbers} beside the list of points")));
    }
    notes.extend(parser.text.comments.note("comment"));
    Ok(())
}

fn fault(line: usize, cause: &str) -> Remark {
    Remark::new(format!("line {line}: {cause}"))
}
