//! The words, numbers and signs of a rule, with their places.

use std::ops::Range;

use crate::plan::text::from_percent;

/// What is wrong with a rule, and at which of its characters, counted from 0.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Mistake {
    pub(crate) span: Range<usize>,
    pub(crate) message: String,
}

pub(super) fn mistake<T>(span: Range<usize>, message: impl Into<String>) -> Result<T, Mistake> {
    Err(Mistake { span, message: message.into() })
}

/// It always stands at the start of a token, or at the end.
pub(super) struct Scanner {
    letters: Vec<char>,
    pub(super) at: usize,
    /// Where the last token ended.
    pub(super) end: usize,
}

fn is_in_word(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}

impl Scanner {
    pub(super) fn new(text: &str) -> Self {
        let mut scanner = Self { letters: text.chars().collect(), at: 0, end: 0 };
        scanner.advance(0);
        scanner
    }

    pub(super) fn is_done(&self) -> bool {
        self.at == self.letters.len()
    }

    fn rest(&self) -> &[char] {
        &self.letters[self.at..]
    }

    fn advance(&mut self, count: usize) {
        self.end = self.at + count;
        let spaces = self.letters[self.end..].iter().take_while(|it| it.is_whitespace());
        self.at = self.end + spaces.count();
    }

    /// The length of the text if it comes next, whatever its case, and does not end inside a word.
    fn sees(&self, text: &str) -> Option<usize> {
        let (rest, length) = (self.rest(), text.chars().count());
        let is_alike = |(a, b): (char, &char)| a.to_lowercase().eq(b.to_lowercase());
        let is_cut =
            || is_in_word(rest[length - 1]) && rest.get(length).is_some_and(|&it| is_in_word(it));
        ((1..=rest.len()).contains(&length) && text.chars().zip(rest).all(is_alike) && !is_cut())
            .then_some(length)
    }

    /// Passes the first of these that comes next.
    pub(super) fn take(&mut self, spellings: &[&str]) -> bool {
        let length = spellings.iter().find_map(|text| self.sees(text));
        length.map(|length| self.advance(length)).is_some()
    }

    /// Passes one of the names, bare or in quotes, and gives its place in the list. The longest
    /// wins, and then one in the very same case.
    pub(super) fn name<'a>(&mut self, names: impl Iterator<Item = &'a str>) -> Option<usize> {
        let quote = self.rest().first().filter(|&&it| "`\"'".contains(it));
        let quote = quote.map_or(String::new(), char::to_string);
        let fits = names.enumerate().filter_map(|(place, name)| {
            let written = format!("{quote}{name}{quote}");
            let length = self.sees(&written)?;
            Some((length, written.chars().eq(self.rest()[..length].iter().copied()), place))
        });
        let (length, _, place) = fits.max()?;
        self.advance(length);
        Some(place)
    }

    /// Passes a number such as `2.5`, `1e-3` or `25%`.
    pub(super) fn number(&mut self) -> Option<f64> {
        let rest = self.rest();
        rest.first().filter(|it| it.is_ascii_digit() || **it == '.')?;
        let most = rest.iter().take(40).take_while(|&&it| "0123456789.eE+-".contains(it)).count();
        let read = |length| Some((length, String::from_iter(&rest[..length]).parse::<f64>().ok()?));
        let (length, x) = (1..=most).rev().find_map(read).filter(|(_, x)| x.is_finite())?;
        self.advance(length);
        Some(if self.take(&["%"]) { from_percent(x) } else { x })
    }

    /// The next word, quoted text or sign, without passing it.
    pub(super) fn token(&self) -> (Range<usize>, String) {
        let rest = self.rest();
        let length = match rest.first() {
            Some(quote @ ('`' | '"' | '\'')) => {
                rest[1..].iter().position(|it| it == quote).map_or(rest.len(), |end| end + 2)
            }
            _ => rest.iter().take_while(|&&it| is_in_word(it)).count().max(1).min(rest.len()),
        };
        let text = String::from_iter(&rest[..length]);
        let inner = if length > 1 { text.trim_matches(['`', '"', '\'']) } else { &text };
        (self.at..self.at + length, inner.into())
    }
}
