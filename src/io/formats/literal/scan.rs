//! The words, strings and comments of a literal.

use std::borrow::Cow;

use crate::io::formats::line::Line;
use crate::io::remark::Tally;
use crate::table::line_ends;

/// How comments start, and how they end if not with the line.
const COMMENTS: [(&str, Option<&str>); 6] =
    [("#", None), ("%", None), ("//", None), ("```", None), ("(*", Some("*)")), ("/*", Some("*/"))];

pub(super) struct Scanner<'a> {
    whole: &'a str,
    pub(super) rest: &'a str,
    pub(super) line: usize,
    pub(super) comments: Tally,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(text: Line<'a>) -> Self {
        Self { whole: text.text, rest: text.text, line: text.number, comments: Tally::default() }
    }

    fn advance(&mut self, length: usize) -> &'a str {
        let (passed, rest) = self.rest.split_at(length);
        if passed.bytes().any(|byte| matches!(byte, b'\n' | b'\r')) {
            self.line += line_ends(passed);
        }
        self.rest = rest;
        passed
    }

    /// Passes the first of these marks that the text starts with.
    pub(super) fn take(&mut self, marks: &[&'static str]) -> Option<&'static str> {
        let mark = marks.iter().find(|mark| self.rest.starts_with(*mark))?;
        self.advance(mark.len());
        Some(mark)
    }

    /// The text that was passed on this line, or the last of it if that is long.
    pub(super) fn behind(&self) -> &'a str {
        let passed = &self.whole[..self.whole.len() - self.rest.len()];
        let last = passed.char_indices().rev().take(100);
        let start = last.take_while(|(_, c)| !matches!(c, '\n' | '\r')).last();
        &passed[start.map_or(passed.len(), |(at, _)| at)..]
    }

    /// What comes next on this line, past any spaces.
    pub(super) fn ahead(&self) -> &'a str {
        self.rest.trim_start_matches([' ', '\t'])
    }

    /// Passes spaces, line ends and comments.
    pub(super) fn skip_space(&mut self) {
        loop {
            // Mathematica ends a long line with a backslash.
            let is_space = |c: char| c.is_whitespace() || matches!(c, '\\' | '\u{feff}' | '\u{1a}');
            self.advance(self.rest.len() - self.rest.trim_start_matches(is_space).len());
            let Some((_, end)) = COMMENTS.iter().find(|(start, _)| self.rest.starts_with(start))
            else {
                return;
            };
            self.comments.count(self.line);
            let length = match end {
                Some(end) => self.rest.find(end).map(|at| at + end.len()),
                None => self.rest.find(['\n', '\r']),
            };
            self.advance(length.unwrap_or(self.rest.len()));
        }
    }

    /// A string in either kind of quotes, if one starts here and ends on this line.
    pub(super) fn string(&mut self) -> Option<Cow<'a, str>> {
        let quote = self.rest.chars().next().filter(|c| matches!(c, '"' | '\''))?;
        let mut is_escaped = false;
        let (length, last) = self.rest[1..].char_indices().find(|&(_, c)| {
            let ends = c == quote && !is_escaped || matches!(c, '\n' | '\r');
            is_escaped = c == '\\' && !is_escaped;
            ends
        })?;
        (last == quote).then(|| unescaped(&self.advance(length + 2)[1..=length]))
    }

    /// At least one character. With `colons`, it runs on through those of `1:6`.
    pub(super) fn word(&mut self, colons: bool) -> &'a str {
        let ends = |&(at, c): &(usize, char)| match c {
            ',' | ';' | '(' | ')' | '[' | ']' | '{' | '}' | '"' | '=' => true,
            ':' => !colons,
            '<' | '-' | '|' => ["<-", "->", "|>"].iter().any(|it| self.rest[at..].starts_with(it)),
            _ => c.is_whitespace(),
        };
        let end = self.rest.char_indices().skip(1).find(ends);
        self.advance(end.map_or(self.rest.len(), |(at, _)| at))
    }
}

fn unescaped(text: &str) -> Cow<'_, str> {
    if !text.contains('\\') {
        return text.into();
    }
    let (mut units, mut chars) = (Vec::new(), text.chars());
    while let Some(mut c) = chars.next() {
        if c == '\\' {
            c = chars.next().unwrap_or(c);
            let hex = chars.as_str().get(..4).filter(|_| c == 'u');
            if let Some(unit) = hex.and_then(|hex| u16::from_str_radix(hex, 16).ok()) {
                units.push(unit);
                chars.nth(3);
                continue;
            }
            c = match c {
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                _ => c,
            };
        }
        units.extend(c.encode_utf16(&mut [0; 2]).iter());
    }
    String::from_utf16_lossy(&units).into()
}

/// A number without what only its language understands: R's `6L`, C's `0.5f`, Julia's `1f-5` and
/// `1//4`, and Mathematica's ``0.5`15.``.
pub(super) fn plain_number(word: &str) -> Cow<'_, str> {
    let is_number = word.trim_start_matches(['-', '+', '.']).starts_with(|c: char| c.is_numeric());
    if !is_number || !word.contains(['L', 'f', '/', '`']) {
        return word.into();
    }
    match word.split_once('`') {
        Some((digits, marks)) => {
            format!("{digits}{}", marks.find('*').map_or("", |at| &marks[at..])).into()
        }
        None => word.trim_end_matches(['L', 'f']).replace('f', "e").replace("//", "/").into(),
    }
}
