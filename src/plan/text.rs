//! Numbers, lists and names as people type them.

use crate::range::{MOST_DIGITS, to_digits};
use crate::table::number::typed;

/// A number without a percent sign, whose meaning depends on the factor.
pub(super) fn number(text: &str) -> Option<f64> {
    typed(text).filter(|_| !text.contains(['%', '％']))
}

/// The labels between commas. One that holds a comma stands in double quotes.
pub(super) fn split_list(list: &str) -> Vec<String> {
    let (mut labels, mut rest) = (Vec::new(), Some(list));
    while let Some(text) = rest {
        let (label, after) = split_outside_quotes(text, ',');
        labels.extend(Some(unquoted(label)).filter(|label| !label.is_empty()));
        rest = after;
    }
    labels
}

pub(super) fn join_list(labels: &[String], comma: &str) -> String {
    let label =
        |label: &String| quoted_if(label.contains([',', '"']) || label.contains(".."), label);
    labels.iter().map(label).collect::<Vec<_>>().join(comma)
}

/// A quote counts only at the start, so that `2" pipe` is plain text.
pub(super) fn split_outside_quotes(text: &str, separator: char) -> (&str, Option<&str>) {
    let (has_quotes, mut is_quoted) = (text.trim_start().starts_with('"'), false);
    for (at, letter) in text.char_indices() {
        is_quoted ^= has_quotes && letter == '"';
        if letter == separator && !is_quoted {
            return (&text[..at], Some(&text[at + 1..]));
        }
    }
    (text, None)
}

pub(super) fn unquoted(text: &str) -> String {
    let text = text.trim();
    let inner = text.strip_prefix('"').and_then(|text| text.strip_suffix('"'));
    inner.map_or(text.into(), |inner| inner.replace("\"\"", "\""))
}

pub(super) fn quoted_if(needs_quotes: bool, text: &str) -> String {
    if needs_quotes { format!("\"{}\"", text.replace('"', "\"\"")) } else { text.into() }
}

/// As [`number`], with `25%` for 0.25.
pub(super) fn quantity(text: &str) -> Option<f64> {
    match text.trim().strip_suffix('%') {
        Some(percent) => number(percent).map(from_percent),
        None => number(text),
    }
}

pub(super) fn from_percent(percent: f64) -> f64 {
    to_digits(percent / 100.0, MOST_DIGITS + 1)
}

/// "A, B or C".
pub(super) fn listed(items: &[String], conjunction: &str) -> String {
    match items {
        [first @ .., last] if !first.is_empty() => {
            format!("{} {conjunction} {last}", first.join(", "))
        }
        _ => items.concat(),
    }
}

/// The name that takes the fewest edits to get from what was typed, whatever the case, and how many.
pub(super) fn nearest<'a>(
    typed: &str,
    names: impl IntoIterator<Item = &'a str>,
) -> Option<(&'a str, usize)> {
    let letters = |text: &str| text.to_lowercase().chars().take(60).collect::<Vec<_>>();
    let typed = letters(typed);
    names.into_iter().map(|name| (name, edits(&typed, &letters(name)))).min_by_key(|it| it.1)
}

/// Levenshtein's distance, with a swap of two neighbours as one edit.
fn edits(from: &[char], to: &[char]) -> usize {
    let mut rows: Vec<Vec<usize>> = vec![(0..=to.len()).collect()];
    for (i, letter) in from.iter().enumerate() {
        let mut row = vec![i + 1];
        for (j, other) in to.iter().enumerate() {
            let replaced = rows[i][j] + usize::from(letter != other);
            let is_swap = i > 0 && j > 0 && from[i - 1] == *other && to[j - 1] == *letter;
            let swapped = if is_swap { rows[i - 1][j - 1] + 1 } else { replaced };
            row.push(replaced.min(swapped).min(rows[i][j + 1] + 1).min(row[j] + 1));
        }
        rows.push(row);
    }
    rows[from.len()][to.len()]
}

/// Two labels that differ only by a final stop, the width of their letters, or their accents.
pub(super) fn look_alikes(labels: &[String]) -> Option<[&String; 2]> {
    const ACCENTED: char = 'é';
    const TO_FULL_WIDTH: u32 = 0xfee0;
    let outline = |label: &str| {
        let mut letters = String::new();
        for letter in label.trim_end_matches(['.', ',', ';']).chars() {
            match letter {
                '\u{300}'..='\u{36f}' => letters.pop().iter().for_each(|_| letters.push(ACCENTED)),
                'À'..='ɏ' => letters.push(ACCENTED),
                '！'..='～' => letters.extend(char::from_u32(u32::from(letter) - TO_FULL_WIDTH)),
                _ => letters.push(letter),
            }
        }
        letters.to_lowercase()
    };
    let mut seen = std::collections::BTreeMap::new();
    labels.iter().find_map(|label| Some([seen.insert(outline(label), label)?, label]))
}
