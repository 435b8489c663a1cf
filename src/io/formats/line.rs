//! Cutting text that was typed or printed into lines, and lines into cells.
//!
//! Unlike CSV, it has comments, rules, stray quotes and runs of spaces.

use crate::table::{Content, Decimal, Delimiter, is_spreadsheet_error, line_ends};
use std::borrow::Cow;

/// The way that a file writes its rows.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Dialect {
    pub(super) delimiter: Delimiter,
    pub(super) decimal: Decimal,
}

/// One line, or several that belong together.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    /// Where it starts, from 1.
    pub(super) number: usize,
    pub(super) text: &'a str,
}

impl<'a> Line<'a> {
    /// The cells' texts, without their quotes and the spaces around them.
    pub(super) fn texts(self, delimiter: Delimiter) -> impl Iterator<Item = Cow<'a, str>> {
        let mut rest = Some(self.text);
        std::iter::from_fn(move || {
            let (cell, after) = split_cell(rest?, delimiter);
            rest = after
                .filter(|after| delimiter != Delimiter::Space || !after.trim_start().is_empty());
            Some(cell)
        })
    }

    pub(super) fn cells(self, dialect: Dialect) -> impl Iterator<Item = Content> {
        self.texts(dialect.delimiter).map(move |text| Content::parse(&text, dialect.decimal))
    }

    pub(super) fn width(self, delimiter: Delimiter) -> usize {
        self.texts(delimiter).count()
    }

    /// Nothing but delimiters, or the rule under a typed table's header.
    pub(super) fn is_blank(self) -> bool {
        let is_filler =
            |c: char| c.is_whitespace() || matches!(c, ',' | ';' | '|' | '"' | '\u{1a}');
        let is_stroke = |c: char| matches!(c, '-' | '=' | '+' | ':' | '_');
        let rest = self.text.trim_start_matches(is_filler);
        rest.is_empty()
            || (rest.chars().all(|c| is_filler(c) || is_stroke(c))
                && ["--", "==", "__"].iter().any(|rule| rest.contains(rule)))
    }

    /// The words of a comment, or of the fence around code that was copied from a page.
    pub(super) fn comment(self) -> Option<Self> {
        let text = self.text.trim_start();
        let words = ["#", "%", "//", "```"].iter().find_map(|mark| text.strip_prefix(mark))?;
        let first_cell = text.split([',', ';', '\t', ' ']).next()?;
        (!is_spreadsheet_error(first_cell)).then_some(Self { text: words, ..self })
    }

    /// The line without a comment that follows a number, if it has one.
    pub(super) fn before_comment(self) -> Option<Self> {
        if !b"#%".iter().any(|mark| self.text.as_bytes().contains(mark)) {
            return None;
        }
        let is_spaced = |at: usize| self.text[..at].ends_with([' ', '\t']);
        let mut marks = self.text.match_indices(['#', '%']);
        let (at, mark) = marks.find(|&(at, _)| is_spaced(at))?;
        let (text, words) = (&self.text[..at - 1], &self.text[at + 1..]);
        let last_cell = text.trim_end().rsplit([',', ';', '\t', '|']).next()?;
        let is_row = !text.contains([',', ';', '\t', '|']) || !last_cell.trim().contains(' ');
        // "25 %" is a number.
        let is_comment = words.starts_with(' ')
            && (mark == "#" || words.trim_start_matches(' ').starts_with(char::is_alphabetic));
        let follows_number = last_cell.ends_with(|c: char| c.is_ascii_digit());
        (is_comment && is_row && follows_number && !text.contains('"'))
            .then_some(Self { text, ..self })
    }

    /// The single lines of this text, whichever way they end, without byte-order marks.
    pub(super) fn lines(self) -> impl Iterator<Item = Self> + Clone {
        self.split(|_, end| end)
    }

    /// Like [`lines`](Self::lines), but a quoted cell may hold line breaks.
    pub(super) fn rows(self) -> impl Iterator<Item = Self> + Clone {
        self.split(|text, end| wrapped_length(text, end).unwrap_or(end))
    }

    fn split(self, extend: fn(&str, usize) -> usize) -> impl Iterator<Item = Self> + Clone {
        let Self { text: mut rest, mut number } = self;
        std::iter::from_fn(move || {
            if rest.is_empty() {
                return None;
            }
            let first_end = line_length(rest);
            let end = extend(rest, first_end);
            let (text, after) = rest.split_at(end);
            let line = Self { number, text: text.trim_start_matches('\u{feff}') };
            number += 1 + if end > first_end { line_ends(text) } else { 0 };
            rest = after.strip_prefix("\r\n").or(after.get(1..)).unwrap_or("");
            Some(line)
        })
    }

    /// The rest of this text, from one of its lines on.
    pub(super) fn onward_from(self, line: Self) -> Self {
        let offset = line.text.as_ptr().addr() - self.text.as_ptr().addr();
        Self { number: line.number, text: &self.text[offset..] }
    }
}

/// The first cell, and what follows its delimiter if it has one.
fn split_cell(text: &str, delimiter: Delimiter) -> (Cow<'_, str>, Option<&str>) {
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
    if in_quotes == 0 || in_quotes != cell.len() {
        return (cell.into(), after);
    }
    let inside = &cell[1..in_quotes - 1];
    (if inside.contains('"') { inside.replace("\"\"", "\"").into() } else { inside.into() }, after)
}

/// The length of the quoted string that the text starts with. A quote inside it is doubled.
fn quoted_length(text: &str) -> Option<usize> {
    let mut end = 0;
    while text[end..].starts_with('"') {
        end += text[end + 1..].find('"')? + 2;
    }
    (end > 0).then_some(end)
}

fn line_length(text: &str) -> usize {
    memchr::memchr2(b'\n', b'\r', text.as_bytes()).unwrap_or(text.len())
}

/// The length of a row whose quoted cells hold line breaks, as wrapped column names do.
fn wrapped_length(text: &str, mut end: usize) -> Option<usize> {
    const MAX_WRAPPED_CELL: usize = 2000;
    let is_edge = |c: char| matches!(c, ',' | ';' | '\t' | '\n' | '\r');
    let mut start = 0;
    while text.as_bytes()[start..end].contains(&b'"')
        && text[start..end].matches('"').count() % 2 == 1
    {
        let open = start + lone_quotes(text[start..end].bytes()).last()?;
        let close = end + lone_quotes(text[end..].bytes().take(MAX_WRAPPED_CELL)).next()?;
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

/// The places of the quotes that are not doubled.
fn lone_quotes(bytes: impl Iterator<Item = u8>) -> impl Iterator<Item = usize> {
    let mut bytes = bytes.enumerate().peekable();
    std::iter::from_fn(move || {
        loop {
            let (at, _) = bytes.find(|&(_, byte)| byte == b'"')?;
            if bytes.next_if(|&(_, byte)| byte == b'"').is_none() {
                return Some(at);
            }
        }
    })
}
