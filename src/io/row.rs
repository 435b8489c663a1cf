//! Cutting text into rows, and rows into cells.
//!
//! The `csv` crate cannot part cells at runs of spaces, nor count lines that end in a bare CR.

use super::cell::{Cell, is_spreadsheet_error};
use super::{Decimal, Delimiter};

/// Cells past this many are never looked at: such a row is refused.
pub(super) const MAX_CELLS: usize = 1000;

/// The way that a file writes its rows.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Dialect {
    pub(super) delimiter: Delimiter,
    pub(super) decimal: Decimal,
}

/// A line of a table, or the inside of a list.
#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    /// Where it starts, from 1.
    pub(super) line: usize,
    pub(super) text: &'a str,
}

/// The rows of one set.
pub(super) struct Table<'a> {
    pub(super) dialect: Dialect,
    /// The row of column names.
    pub(super) header: Option<Row<'a>>,
    /// At least one.
    pub(super) rows: Vec<Row<'a>>,
}

impl<'a> Row<'a> {
    /// The cells' texts, without their quotes and the spaces around them.
    pub(super) fn texts(self, dialect: Dialect) -> impl Iterator<Item = &'a str> {
        let delimiter = dialect.delimiter;
        let mut rest = Some(self.text);
        let next = move || {
            let (cell, after) = split_cell(rest?, delimiter);
            rest = after
                .filter(|after| delimiter != Delimiter::Space || !after.trim_start().is_empty());
            Some(cell)
        };
        std::iter::from_fn(next).take(MAX_CELLS + 1)
    }

    pub(super) fn cells(self, dialect: Dialect) -> impl Iterator<Item = Cell> {
        self.texts(dialect).map(move |text| Cell::parse(text, dialect.decimal))
    }

    pub(super) fn width(self, dialect: Dialect) -> usize {
        self.texts(dialect).count()
    }

    /// The line of one of its [`texts`](Self::texts), since a list can run over several.
    pub(super) fn line_of(self, cell: &str) -> usize {
        let offset = cell.as_ptr().addr() - self.text.as_ptr().addr();
        self.line + line_ends(&self.text[..offset])
    }

    /// Nothing but delimiters, or the rule under a typed table's header.
    pub(super) fn is_blank(self) -> bool {
        let is_filler =
            |c: char| c.is_whitespace() || matches!(c, ',' | ';' | '|' | '"' | '\u{1a}');
        let is_stroke = |c: char| matches!(c, '-' | '=' | '+' | ':');
        let rest = self.text.trim_start_matches(is_filler);
        rest.is_empty()
            || (rest.chars().all(|c| is_filler(c) || is_stroke(c))
                && (rest.contains("--") || rest.contains("==")))
    }

    /// The words of a comment, or of the fence around code that was copied from a page.
    pub(super) fn comment(self) -> Option<Self> {
        let text = self.text.trim_start();
        let words = ["#", "%", "//", "```"].iter().find_map(|mark| text.strip_prefix(mark))?;
        let first_cell = text.split([',', ';', '\t', ' ']).next()?;
        (!is_spreadsheet_error(first_cell)).then_some(Self { text: words, ..self })
    }

    /// Whether the two differ in their numbers at most, as `set 1` and `set 2` do.
    pub(super) fn is_like(self, other: Self) -> bool {
        stem(self.text).eq(stem(other.text))
    }
}

/// The start of the text without its digits: a title is compared with every row, however long it is.
pub(super) fn stem(text: &str) -> impl Iterator<Item = u8> {
    text.bytes().take(200).filter(|byte| !byte.is_ascii_digit())
}

/// The first cell, and what follows its delimiter if it has one.
fn split_cell(text: &str, delimiter: Delimiter) -> (&str, Option<&str>) {
    let is_delimiter = |c: char| match delimiter {
        Delimiter::Comma => c == ',',
        Delimiter::Semicolon => c == ';',
        Delimiter::Tab => c == '\t',
        Delimiter::Pipe => c == '|',
        Delimiter::Space => c.is_ascii_whitespace() || c == '\u{a0}',
    };
    let text = text.trim_start_matches(|c: char| {
        c.is_whitespace() && (c != '\t' || delimiter != Delimiter::Tab)
    });
    let in_quotes = quoted_length(text).unwrap_or(0);
    let (cell, after) = match text[in_quotes..].split_once(is_delimiter) {
        Some((tail, after)) => (&text[..in_quotes + tail.len()], Some(after)),
        None => (text, None),
    };
    let cell = cell.trim_end();
    (
        if in_quotes > 0 && in_quotes == cell.len() { cell[1..in_quotes - 1].trim() } else { cell },
        after,
    )
}

/// The length of the quoted string that the text starts with. A quote inside it is doubled.
fn quoted_length(text: &str) -> Option<usize> {
    let mut end = 0;
    while text[end..].starts_with('"') {
        end += text[end + 1..].find('"')? + 2;
    }
    (end > 0).then_some(end)
}

pub(super) fn line_ends(text: &str) -> usize {
    text.matches(['\n', '\r']).count() - text.matches("\r\n").count()
}

/// The lines, whichever way they end, without byte-order marks and comments that follow a number.
pub(super) fn lines(text: &str) -> impl Iterator<Item = Row<'_>> + Clone {
    let (mut rest, mut line) = (text, 1);
    std::iter::from_fn(move || {
        if rest.is_empty() {
            return None;
        }
        let first_end = line_length(rest);
        let end = wrapped_length(rest, first_end).unwrap_or(first_end);
        let (text, after) = rest.split_at(end);
        let row = Row { line, text: without_comment(text.trim_start_matches('\u{feff}')) };
        line += 1 + if end > first_end { line_ends(text) } else { 0 };
        rest = after.strip_prefix("\r\n").or(after.get(1..)).unwrap_or("");
        Some(row)
    })
}

fn line_length(text: &str) -> usize {
    text.bytes().position(|byte| matches!(byte, b'\n' | b'\r')).unwrap_or(text.len())
}

/// The length of a row whose quoted cells hold line breaks, as wrapped column names do.
fn wrapped_length(text: &str, mut end: usize) -> Option<usize> {
    const MAX_WRAPPED_CELL: usize = 200;
    let is_edge = |c: char| matches!(c, ',' | ';' | '\t' | '\n' | '\r');
    let mut start = 0;
    while text.as_bytes()[start..end].contains(&b'"')
        && text[start..end].matches('"').count() % 2 == 1
    {
        let open = text[..end].rfind('"')?;
        let close =
            end + text[end..].bytes().take(MAX_WRAPPED_CELL).position(|byte| byte == b'"')?;
        let is_cell = text[..open].chars().next_back().is_none_or(is_edge)
            && text[close + 1..].chars().next().is_none_or(is_edge);
        if !is_cell {
            break;
        }
        start = close + 1;
        end = start + line_length(&text[start..]);
    }
    Some(end)
}

fn without_comment(line: &str) -> &str {
    if !line.as_bytes().contains(&b'#') {
        return line;
    }
    match line.split_once(" # ").or_else(|| line.split_once("\t# ")) {
        Some((before, _))
            if before.trim_end().ends_with(|c: char| c.is_ascii_digit())
                && !before.contains('"') =>
        {
            before
        }
        _ => line,
    }
}
