//! Lists in brackets, as JSON, Python, R, MATLAB, Julia and Mathematica write them.
//!
//! One forgiving grammar covers them all. A JSON parser would also lose each number's line, and
//! refuse the `NaN` that deserves a message.

mod calls;
mod parse;
mod scan;
mod tables;
mod value;

use super::grids::Grids;
use super::line::Line;
use crate::io::{ReadOptions, Remark};
use crate::table::{Content, Decimal};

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
    let is_missing = Content::parse(&inside[..inside.len() - after_word.len()], Decimal::Point);
    after_word.len() == inside.len()
        || is_missing == Content::Missing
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
