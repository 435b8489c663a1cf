//! What each column of a table of runs may be, by the same guess as for a file of points.
//!
//! No list of words can know that `strength` is a result. So this only proposes: the user sees the
//! roles, and has the last word.

use std::collections::BTreeSet;

use super::guess::{Guess, Role};
use super::names::{Meaning, is_remark, meaning};
use super::survey::Survey;
use crate::named::named_enum;
use crate::table::{Kind, Sheet};

/// More labels are no categories.
const MOST_CATEGORIES: usize = 16;
/// So many whole numbers rise by chance only in a table that was sorted by them.
const FEWEST_RISING_IDS: usize = 12;

named_enum! {
    pub enum ColumnRole("role") {
        Factor = "factor",
        Result = "result",
        Label = "label",
        Ignored = "ignored",
    }
}

/// A role for each column.
pub fn proposed(table: &Sheet) -> Vec<ColumnRole> {
    if table.len() == 0 {
        return vec![ColumnRole::Ignored; table.width()];
    }
    let survey = |(column, name): (usize, &'_ String)| {
        let is_in_cube =
            table.cells(column).all(|it| it.number.is_none_or(|x| (0.0..=1.0).contains(&x)));
        let meaning = table.has_header().then(|| meaning(name)).flatten();
        Survey::of(&table.rows, column, table.names[column].trim(), meaning, is_in_cube)
    };
    let surveys = table.names.iter().enumerate().map(survey).collect();
    let mut guess = Guess { surveys, roles: Vec::new(), rescale: true };
    guess.assign();
    let mut roles = Vec::from_iter((0..table.width()).map(|column| role(table, &guess, column)));
    // Tables list what was set before what came out.
    let from_factors = roles.iter_mut().skip_while(|role| **role != ColumnRole::Factor);
    for role in from_factors.skip_while(|role| **role != ColumnRole::Result) {
        *role = if *role == ColumnRole::Factor { ColumnRole::Result } else { *role };
    }
    roles
}

fn role(table: &Sheet, guess: &Guess, column: usize) -> ColumnRole {
    let it = &guess.surveys[column];
    let is_result = match it.meaning {
        Some(Meaning::Response) => true,
        Some(Meaning::LikelyResponse) => !guess.is_axis(column),
        _ => false,
    };
    let has_numbers = it.numbers > it.words + it.garbled;
    let values = table
        .cells(column)
        .filter(|cell| if has_numbers { cell.number.is_some() } else { !cell.is_empty() });
    let mut distinct = BTreeSet::new();
    for cell in values {
        distinct
            .insert(cell.number.map_or_else(|| cell.text.trim().to_lowercase(), |x| x.to_string()));
        if distinct.len() > MOST_CATEGORIES {
            break;
        }
    }
    let recurs = distinct.len() <= MOST_CATEGORIES.min(it.cells / 2);
    let is_dated = table.cells(column).any(|cell| cell.kind() != Kind::Whole && cell.is_date())
        && !has_numbers;
    let is_index = it.fractions == 0
        && match it.meaning {
            Some(Meaning::Index | Meaning::Identifier) => true,
            // A lone word such as `order` could be a factor, but hardly `Sample Number`.
            Some(Meaning::LikelyIndex) => it.name.contains([' ', '_', '.']),
            _ => false,
        };
    match guess.roles[column] {
        _ if is_result => ColumnRole::Result,
        Role::Empty | Role::Response if !it.name.is_empty() && !is_remark(it.name) => {
            ColumnRole::Result
        }
        Role::Empty | Role::Response | Role::Bookkeeping => ColumnRole::Ignored,
        Role::Index => ColumnRole::Label,
        _ if is_dated || is_index && !it.name.is_empty() || is_remark(it.name) => ColumnRole::Label,
        _ if distinct.len() < 2 => ColumnRole::Ignored,
        Role::Label if !recurs => ColumnRole::Label,
        _ if !has_numbers => {
            if recurs {
                ColumnRole::Factor
            } else {
                ColumnRole::Label
            }
        }
        _ if column == 0 && table.width() > 1 && has_rising_ids(it) => ColumnRole::Label,
        _ if 2 * it.numbers < it.cells || guess.looks_measured(column) => ColumnRole::Result,
        _ => ColumnRole::Factor,
    }
}

/// Whole numbers that rise by uneven steps, as what is left of a longer list does.
fn has_rising_ids(survey: &Survey) -> bool {
    survey.cells >= FEWEST_RISING_IDS
        && survey.is_sorted()
        && survey.distinct_span().is_some()
        && !survey.is_regular
}
