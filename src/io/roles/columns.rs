//! Which columns hold coordinates, and what the others are.

use serde::{Deserialize, Serialize};

use super::guess::{Guess, Role, title};
use super::names::{Meaning, meaning};
use super::survey::{self, Survey};
use super::{Rows, choice};
use crate::io::grid::{Grid, Origin};
use crate::io::{ReadOptions, Remark, Row, Setting};
use crate::sort;
use crate::table::{Delimiter, Kind, listed};

/// In a wider table no column is looked at: it is refused, or is to be transposed.
const MAX_SURVEYED: usize = 1000;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Columns {
    pub(crate) names: Vec<String>,
    /// As guessed, even where the user has chosen the coordinates.
    pub(crate) roles: Vec<Role>,
    pub(crate) coordinates: Vec<usize>,
    /// These include the doubts.
    pub(crate) notes: Vec<Remark>,
    pub(crate) doubts: Vec<Remark>,
}

impl Columns {
    pub(super) fn of(grid: &Grid, roles: &Rows, options: &ReadOptions) -> Result<Self, Remark> {
        let rows: Vec<Row> = roles.points.iter().map(|&at| grid.row(at)).collect();
        let header = roles.header.map(|at| grid.row(at));
        let names = names(header, &rows);
        // Design-Expert writes "Response 1" above a name.
        let above = header.and_then(|row| row.at.checked_sub(1)).map(|at| grid.row(at));
        let is_response = |column| {
            above.is_some_and(|row| {
                row.count(Kind::is_filled) > 1
                    && meaning(row.text(column)) == Some(Meaning::Response)
            })
        };
        let surveyed = names.iter().enumerate().filter(|_| names.len() <= MAX_SURVEYED);
        let in_cube = survey::in_cube(&rows, names.len().min(MAX_SURVEYED));
        let surveys = surveyed.map(|(column, name)| {
            let meaning = if is_response(column) {
                Some(Meaning::Response)
            } else {
                header.and(meaning(name))
            };
            Survey::of(&rows, column, name, meaning, in_cube[column])
        });
        let surveys = surveys.collect();
        let mut guess = Guess { surveys, roles: Vec::new(), rescale: options.rescale };
        let (mut notes, doubts) = guess.assign();
        let mut roles = guess.roles;
        roles.resize(names.len(), Role::Coordinate);
        if let Some(coordinates) = choice::chosen(&names, options)? {
            return Ok(Self { names, roles, coordinates, ..Self::default() });
        }
        let mut coordinates: Vec<usize> =
            (0..roles.len()).filter(|&at| roles[at] == Role::Coordinate).collect();
        // Prose has the odd number in it too.
        let labels = roles.iter().filter(|&&role| role == Role::Label).count();
        if grid.origin == Origin::Lines(Delimiter::Space) && labels > coordinates.len() + 2 {
            coordinates.clear();
        }
        notes.splice(..0, skipped_note(&names, &roles));
        notes.extend(doubts.iter().cloned());
        Ok(Self { names, roles, coordinates, notes, doubts })
    }
}

/// A name for each column. Their number is the most common among the rows, with the header and
/// then the earliest row settling a tie, or the header's if it names more.
pub(super) fn names(header: Option<Row>, rows: &[Row]) -> Vec<String> {
    let widths: Vec<usize> = rows.iter().take(200).map(|row| row.width()).collect();
    let votes = |&&width: &&usize| {
        (widths.iter().filter(|&&it| it == width).count(), Some(width) == header.map(Row::width))
    };
    let usual = widths.iter().rev().max_by_key(votes).copied().unwrap_or(0);
    let mut names: Vec<String> =
        header.into_iter().flat_map(Row::texts).map(String::from).collect();
    let ends_in_delimiter = rows[0].kinds().last() == Some(&Kind::Empty);
    if header.is_some() && names.len() + 1 == usual && !ends_in_delimiter {
        names.insert(0, String::new());
    }
    let named = names.iter().rposition(|name| !name.is_empty()).map_or(0, |last| last + 1);
    names.resize(usual.max(named), String::new());
    names
}

/// One note that names every column with numbers in it that is left out.
fn skipped_note(names: &[String], roles: &[Role]) -> Option<Remark> {
    let mut skipped: Vec<usize> =
        (0..roles.len()).filter(|&at| roles[at] != Role::Coordinate).collect();
    if skipped.len() > 8 {
        sort::by_key(&mut skipped, |&at| matches!(roles[at], Role::Empty | Role::Label));
    }
    let words = skipped.iter().map(|&column| {
        let reason = match roles[column] {
            Role::Coordinate | Role::Empty => "is empty",
            Role::Label => "holds labels",
            Role::Index => "numbers the rows",
            Role::Bookkeeping => "is bookkeeping",
            Role::Constant => "never varies",
            Role::Response => "is for results",
        };
        format!("{}, which {reason}", title(column, &names[column]))
    });
    let message = format!("skipped {}", listed(words, "; "));
    (!skipped.is_empty()).then(|| Remark::about(Setting::Columns, message))
}
