//! Making a plain table of what MATLAB, Julia, pandas and their like print.

use std::borrow::Cow;

use super::grids::{cut_with_dots, wrapped};
use super::line::Line;
use crate::io::Remark;
use crate::table::{Content, Decimal, integer, quoted};

/// What stands in for the rows or columns that are not shown.
const DOTS: [&str; 7] = ["...", "..", "…", "⋮", "⋯", "⋱", ":"];
/// What follows the number of rows or columns that are not shown.
const OMISSIONS: [[&str; 2]; 8] = [
    ["more", "row"],
    ["more", "variable"],
    ["more", "column"],
    ["rows", "omitted"],
    ["row", "omitted"],
    ["columns", "omitted"],
    ["column", "omitted"],
    ["lines", "omitted"],
];
/// The column types that a data frame prints under its names.
const TYPES: [&str; 16] = [
    "Float64", "Float32", "Int64", "Int32", "String", "Bool", "Any", "Symbol", "Cat…", "f64",
    "f32", "i64", "i32", "u32", "str", "bool",
];

/// The text without frames, rows of types and a common factor, on the same lines.
///
/// # Errors
/// If it was cut or wrapped.
pub(super) fn tidy<'a>(text: Line<'a>, notes: &mut Vec<Remark>) -> Result<Cow<'a, str>, Remark> {
    check_whole(text)?;
    let first = text.lines().filter(|line| !line.text.trim().is_empty()).take(10);
    let factor = first.clone().find_map(|line| Some((line, common_power(line.text)?)));
    let is_dressed = |line: Line| line.text.contains(is_frame) || is_types(line.text);
    // data.table numbers its rows "1:".
    let has_colons = first.clone().filter(|line| counted(line.text).is_some()).count() > 1;
    if factor.is_none() && !has_colons && !first.into_iter().any(is_dressed) {
        return Ok(text.text.into());
    }
    let mut tidy = String::new();
    for line in text.lines() {
        let plain = line.text.replace(is_frame, " ");
        match factor {
            Some((factor, _)) if line.number == factor.number => {
                let message = format!("multiplied the numbers by {}", quoted(factor.text));
                notes.push(Remark::new(message.replace(" *", "")));
            }
            Some((factor, power)) if line.number > factor.number => {
                for word in plain.split_whitespace() {
                    let power = if is_number(word) { format!("e{power}") } else { String::new() };
                    tidy += &format!(" {word}{power}");
                }
            }
            _ if is_types(&plain) => {}
            _ if has_colons && counted(&plain).is_some() => tidy += &plain.replacen(':', " ", 1),
            _ => tidy += &plain,
        }
        tidy.push('\n');
    }
    Ok(tidy.into())
}

/// Refuses an output that leaves out values, or that goes on in another block of columns.
pub(super) fn check_whole(text: Line) -> Result<(), Remark> {
    // The first row of numbers, with the line above it.
    let mut top: Option<(&str, &str)> = None;
    let (mut above, mut follows_numbers) = ("", false);
    for line in text.lines() {
        let is_numeric = line.text.bytes().any(|byte| byte.is_ascii_digit());
        let is_plain =
            |byte| matches!(byte, b'0'..=b'9' | b'.' | b',' | b' ' | b'\t' | b'-' | b'e');
        if !is_numeric || line.text.contains("..") || !line.text.bytes().all(is_plain) {
            let words: Vec<&str> = words(line.text).take(1000).collect();
            let is_table_gap = words == ["---"] && counted(above).is_some();
            if is_cut(&words, follows_numbers) || is_table_gap {
                return Err(cut_with_dots(line.number));
            }
            if is_outline(&words) {
                return Err(Remark::new(format!(
                    "line {}: this is R's outline of an object, with rounded samples: use write.csv or dput",
                    line.number
                )));
            }
            if starts_block(&words) {
                return Err(wrapped(line.number));
            }
        }
        match top {
            Some((names, row)) if is_continuation((names, row), (above, line.text)) => {
                return Err(wrapped(line.number - 1));
            }
            None if is_numeric && words(line.text).any(is_number) => top = Some((above, line.text)),
            _ => {}
        }
        above = line.text;
        follows_numbers |= is_numeric;
    }
    Ok(())
}

fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(|c: char| c.is_whitespace() || is_frame(c) || c == '|').filter(|it| !it.is_empty())
}

fn is_number(word: &str) -> bool {
    Content::parse(word, Decimal::Point).number().is_some()
}

fn is_cut(words: &[&str], follows_numbers: bool) -> bool {
    let is_dots = |word: &&&str| word.split(',').all(|it| it.is_empty() || DOTS.contains(&it));
    let dots = words.iter().filter(is_dots).filter(|word| word.contains(|c| c != ',')).count();
    let numbers = words.iter().filter(|word| is_number(word)).count();
    let is_among_numbers =
        numbers > 1 && numbers + dots + 1 >= words.len() && !words.contains(&":");
    let counts_omitted = words.windows(3).any(|three| {
        let says = |[one, two]: &[&str; 2]| three[1] == *one && three[2].starts_with(two);
        is_number(three[0]) && OMISSIONS.iter().any(says)
    });
    let trails_off = matches!(words, [.., a, b, "..." | "…"] if is_number(a) && is_number(b));
    dots > 0 && (dots == words.len() && follows_numbers || is_among_numbers)
        || trails_off
        || counts_omitted
        || words.starts_with(&["[", "reached"])
        || words.starts_with(&["only", "showing"])
}

/// A line of R's `str` or `glimpse`.
fn is_outline(words: &[&str]) -> bool {
    match words {
        ["num" | "int", size, ..] => size.starts_with("[1:"),
        ["$", rest @ ..] => {
            rest.iter().take(3).any(|word| matches!(*word, "num" | "int" | "<dbl>"))
        }
        _ => false,
    }
}

/// MATLAB's `Columns 1 through 7`, R's `[,8] [,9]`, or pandas' backslash after the names.
fn starts_block(words: &[&str]) -> bool {
    match words {
        ["Columns", from, "through" | "and" | "to", _] => integer(from).is_some(),
        ["column", from, "to", _] => integer(from).is_some(),
        [_, .., "\\"] => true,
        [first, ..] => first.starts_with("[,") && first.ends_with(']') && *first != "[,1]",
        [] => false,
    }
}

/// Whether other names stand above the first row's label again, as in a wide data frame of R's.
fn is_continuation(top: (&str, &str), here: (&str, &str)) -> bool {
    let is_headed = |(names, row): (&str, &str)| {
        names.starts_with(' ')
            && words(names).next().is_some_and(|name| !is_number(name))
            && words(names).count() + 1 == words(row).count()
    };
    here.0.starts_with(' ')
        && words(top.1).next() == words(here.1).next()
        && is_headed(here)
        && is_headed(top)
        && !words(top.0).eq(words(here.0))
}

/// The power in MATLAB's `1.0e+03 *`, by which all numbers under it are to be multiplied.
fn common_power(line: &str) -> Option<i32> {
    let (one, power) = line.trim().strip_suffix('*')?.trim_end().split_once('e')?;
    power.parse().ok().filter(|_| one.parse() == Ok(1.0))
}

fn is_frame(c: char) -> bool {
    ('\u{2500}'..='\u{257f}').contains(&c)
}

fn is_types(line: &str) -> bool {
    let is_type = |word: &str| {
        TYPES.contains(&word.trim_end_matches('?'))
            || word.len() < 8 && word.starts_with('<') && word.ends_with('>') && word != "<NA>"
    };
    words(line).next().is_some() && words(line).all(is_type)
}

/// The number of a row that starts `12: `.
fn counted(line: &str) -> Option<u64> {
    integer(line.trim_start().split_once(": ")?.0)
}
