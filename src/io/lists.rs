//! Finding the sets in nested lists, as JSON, Python and NumPy write them.
//!
//! A JSON parser would lose each number's line, and refuse the `NaN` that deserves a message.

use super::cell::Cell;
use super::row::{Dialect, Row, Table, line_ends, lines};
use super::sections::{chosen, row_limit, too_many_points};
use super::{Decimal, Delimiter, ReadOptions, Remark, Setting};

const MAX_DEPTH: usize = 100;
const NO_VALUE: [&[u8]; 4] = [b"null", b"None", b"NaN", b"nan"];

/// A bracket that is not closed yet.
struct Open {
    closer: u8,
    /// Where its contents start.
    offset: usize,
    line: usize,
    has_lists: bool,
    /// The number of the set that its lists make.
    set: Option<usize>,
}

/// `None` if the text does not start as nested lists do.
pub(super) fn table<'a>(
    text: &'a str,
    options: &ReadOptions,
    notes: &mut Vec<Remark>,
) -> Result<Option<Table<'a>>, Remark> {
    let says_something = |row: &Row| {
        row.line > options.skip.unwrap_or(0) && !row.is_blank() && row.comment().is_none()
    };
    let Some(first) = lines(text).find(says_something) else { return Ok(None) };
    let rest = &text[first.text.as_ptr().addr() - text.as_ptr().addr()..];
    let Some(start) = first_bracket(rest) else { return Ok(None) };
    let sets = scan(&rest[start..], first.line + line_ends(&rest[..start]), row_limit(options))?;
    let starts: Vec<usize> = sets.iter().map(|rows| rows[0].line).collect();
    let rows = sets[chosen(&starts, options.set)?].concat();
    let Some(first) = rows.first() else {
        return Err(Remark::new(
            "there are no points: expected a list of lists, such as [[0.1, 0.2], [0.3, 0.4]]",
        ));
    };
    let guess = if first.text.contains(',') { Delimiter::Comma } else { Delimiter::Space };
    let dialect =
        Dialect { delimiter: options.delimiter.unwrap_or(guess), decimal: Decimal::Point };
    let mut table = Table { dialect, header: None, rows };
    let is_names = table.rows[0].cells(dialect).all(|cell| cell == Cell::Text);
    if options.header.unwrap_or(is_names) && table.rows.len() > 1 {
        table.header = Some(table.rows.remove(0));
        notes.extend(
            options
                .header
                .is_none()
                .then(|| Remark::about(Setting::Header, "took the first list as the header")),
        );
    }
    Ok(Some(table))
}

/// Where the lists begin, past any `points = np.array`. A title such as `[draft]` is no list.
fn first_bracket(text: &str) -> Option<usize> {
    let is_code = |c: char| c.is_ascii_alphabetic() || matches!(c, '_' | '.' | '=' | ' ');
    let rest = text.trim_start().trim_start_matches(is_code);
    let start = text.len() - rest.len();
    let inside = rest.strip_prefix(['[', '(', '{'])?.trim_start();
    let is_nested = inside.starts_with(['[', '(', '{']);
    let is_first = text[..start].trim().is_empty();
    let is_numbers = inside
        .split([']', ')', '}'])
        .next()?
        .bytes()
        .all(|byte| b"0123456789.,+-eE \t\r\n".contains(&byte));
    (is_nested || is_first && (is_numbers || inside.starts_with('"'))).then_some(start)
}

/// The innermost lists, grouped by the list that holds them. An object's flat lists are passed over.
fn scan(text: &str, mut line: usize, limit: usize) -> Result<Vec<Vec<Row<'_>>>, Remark> {
    // The first is of the lists that no other holds.
    let mut sets: Vec<Vec<Row>> = vec![Vec::new()];
    let mut open: Vec<Open> = Vec::new();
    let (mut in_string, mut is_escaped, mut taken) = (false, false, 0);
    // The line of the last number that stood in a list, if no list has ended since.
    let mut loose = None;
    let bytes = text.as_bytes();
    let fault = |line: usize, cause: &str| Err(Remark::new(format!("line {line}: {cause}")));
    for (at, &byte) in bytes.iter().enumerate() {
        line += usize::from(byte == b'\n' || byte == b'\r' && bytes.get(at + 1) != Some(&b'\n'));
        if in_string {
            in_string = is_escaped || byte != b'"';
            is_escaped = !is_escaped && byte == b'\\';
            continue;
        }
        let opens = matches!(byte, b'[' | b'(' | b'{');
        let closes = matches!(byte, b']' | b')' | b'}');
        if let (Some(line), Some(list)) = (loose, open.last())
            && (opens || closes && list.has_lists)
            && list.closer == b']'
        {
            return fault(line, "a value stands between the points, or some are left out");
        }
        if opens {
            if open.len() == MAX_DEPTH {
                return fault(line, "the lists are nested too deeply");
            }
            if let Some(parent) = open.last_mut() {
                parent.has_lists = true;
            }
            let closer = if byte == b'(' { b')' } else { byte + 2 };
            open.push(Open { closer, offset: at + 1, line, has_lists: false, set: None });
            loose = None;
        } else if closes {
            let Some(list) = open.pop().filter(|list| list.closer == byte) else {
                return fault(line, &format!("this \"{}\" closes nothing", char::from(byte)));
            };
            loose = None;
            let is_in_object = open.last().is_some_and(|parent| parent.closer == b'}');
            let inside = &text[list.offset..at];
            if list.has_lists
                || byte == b'}'
                || is_in_object
                || open.is_empty() && inside.trim().is_empty()
            {
                continue;
            }
            taken += 1;
            if taken > limit {
                return Err(too_many_points());
            }
            let set = open.last_mut().map_or(0, |parent| *parent.set.get_or_insert(sets.len()));
            sets.resize(sets.len().max(set + 1), Vec::new());
            sets[set].push(Row { line: list.line, text: inside });
        } else if byte == b'"' {
            in_string = true;
        } else if byte.is_ascii_digit()
            || byte == b'.'
            || NO_VALUE.iter().any(|word| bytes[at..].starts_with(word))
        {
            loose = Some(line);
        }
    }
    if let Some(list) = open.last() {
        return fault(list.line, "a bracket is never closed: the file may be cut short");
    }
    if let [only] = sets[0][..]
        && only.text.trim().contains([',', ' '])
    {
        return fault(
            only.line,
            "a flat list is ambiguous: write [[a, b]] for one point, or [[a], [b]] for two",
        );
    }
    sets.retain(|rows| !rows.is_empty());
    Ok(sets)
}
