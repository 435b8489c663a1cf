//! Columns as the user chooses them: by number, range or name.

use crate::io::{ReadOptions, Remark, Setting};
use crate::limits::MAX_DIMENSION;
use crate::table::{listed, quoted, without_unit};

/// Whether a column's name is the wanted one, from the strictest test on.
const NAME_TESTS: [fn(&str, &str) -> bool; 4] = [
    |name, wanted| name == wanted,
    |name, wanted| name.replace(char::is_control, " ").to_lowercase() == wanted.to_lowercase(),
    // The ' is what keeps a written name from becoming a formula.
    |name, wanted| {
        let lettered = name.get(1..).and_then(|it| it.strip_prefix(':'));
        name.strip_prefix('\'').or(name.strip_prefix("# ")).or(lettered) == Some(wanted)
    },
    |name, wanted| without_unit(name).is_some_and(|name| name.eq_ignore_ascii_case(wanted)),
];

/// A number is a column's position, and no name.
pub(in crate::io) fn is_named(name: &str, wanted: &str) -> bool {
    let (name, wanted) = (name.trim(), wanted.trim());
    !wanted.is_empty()
        && wanted.parse::<usize>().is_err()
        && NAME_TESTS.iter().any(|test| test(name, wanted))
}

/// The chosen columns, counted from 0, or `None` if they are left to be guessed.
pub(super) fn chosen(
    names: &[String],
    options: &ReadOptions,
) -> Result<Option<Vec<usize>>, Remark> {
    let mut columns = Vec::new();
    match (&options.column_list, &options.columns) {
        (Some(list), _) if find_column(names, list).is_ok() => {
            columns.push(find_column(names, list)?)
        }
        (Some(list), _) => {
            for item in list.split(',').filter(|item| !item.trim().is_empty()) {
                let found = find_column(names, item).map(|column| vec![column]);
                columns
                    .extend(found.or_else(|unknown| range(names, item).unwrap_or(Err(unknown)))?);
            }
        }
        (None, Some(numbers)) => {
            columns = numbers.iter().map(|&it| numbered(names, it)).collect::<Result<_, _>>()?;
        }
        (None, None) => return Ok(None),
    }
    if columns.is_empty() { Err(refusal("no column is chosen".into())) } else { Ok(Some(columns)) }
}

/// `2-4`, or `2-` for all from the second on.
fn range(names: &[String], item: &str) -> Option<Result<Vec<usize>, Remark>> {
    let (first, last) = item.split_once(['-', '–'])?;
    let first = first.trim().parse().ok()?;
    let last =
        if last.trim().is_empty() { names.len().max(first) } else { last.trim().parse().ok()? };
    if first > last {
        return Some(Err(refusal(format!("the range {} runs backwards", quoted(item)))));
    }
    Some(numbered(names, last).and_then(|_| (first..=last).map(|it| numbered(names, it)).collect()))
}

/// A number is always a position. A name may differ in case, or lack Design-Expert's `A:`.
pub(in crate::io) fn find_column(names: &[String], wanted: &str) -> Result<usize, Remark> {
    let wanted = wanted.trim();
    if let Ok(number) = wanted.parse() {
        return numbered(names, number);
    }
    for test in NAME_TESTS {
        let mut found =
            (0..names.len()).filter(|&at| !wanted.is_empty() && test(&names[at], wanted));
        match (found.next(), found.next()) {
            (Some(column), None) => return Ok(column),
            (Some(one), Some(other)) => {
                let (name, one, other) = (quoted(wanted), one + 1, other + 1);
                return Err(refusal(format!("columns {one} and {other} are both named {name}")));
            }
            _ => {}
        }
    }
    let known: Vec<&String> = names.iter().filter(|name| !name.is_empty()).collect();
    let known = match listed(known.iter().map(|name| quoted(name)), ", ") {
        none if none.is_empty() => format!("they have no names, and run from 1 to {}", names.len()),
        some => format!("the names are {some}"),
    };
    Err(refusal(format!("there is no column {}: {known}", quoted(wanted))))
}

fn numbered(names: &[String], number: usize) -> Result<usize, Remark> {
    let width = names.len();
    let missing = || refusal(format!("there is no column {number}: they run from 1 to {width}"));
    number.checked_sub(1).filter(|&column| column < width).ok_or_else(missing)
}

pub(in crate::io) fn too_many_columns(columns: usize, rows: usize) -> Remark {
    let message =
        format!("there are {columns} columns, but the dimension is at most {MAX_DIMENSION}");
    if rows <= MAX_DIMENSION {
        Remark::about(Setting::Transpose, format!("{message}: each column may be a point"))
    } else {
        refusal(format!("{message}: a row is one point"))
    }
}

fn refusal(message: String) -> Remark {
    Remark::about(Setting::Columns, message)
}
