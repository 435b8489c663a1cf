//! Guessing a column's role from its name, its cells and the columns beside it.

use serde::{Deserialize, Serialize};

use super::names::{Meaning, is_label};
use super::survey::Survey;
use crate::io::{Remark, Setting};
use crate::table::{quoted, stem};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Role {
    Coordinate,
    Empty,
    Label,
    Index,
    Bookkeeping,
    Constant,
    Response,
}

/// A role, or else what a column may be that stays a coordinate.
type Verdict = Result<Role, &'static str>;

/// What the guess at one column may know of the others.
pub(super) struct Guess<'a> {
    pub(super) surveys: Vec<Survey<'a>>,
    pub(super) roles: Vec<Role>,
    pub(super) rescale: bool,
}

impl Guess<'_> {
    /// Gives each column its role: first by its name and its kinds of cells, and then, among those
    /// that are left, by its numbers. Returns the notes and the doubts.
    pub(super) fn assign(&mut self) -> (Vec<Remark>, Vec<Remark>) {
        let width = self.surveys.len();
        self.roles = (0..width).map(|column| self.by_name(column)).collect();
        let (mut notes, mut doubts) = (Vec::new(), Vec::new());
        for column in 0..width {
            if self.roles[column] != Role::Coordinate || self.has_siblings(column) {
                continue;
            }
            let title = title(column, self.surveys[column].name);
            let note = |words| {
                Remark::about(Setting::Columns, format!("kept as a coordinate {title}, {words}"))
            };
            if self.is_sorted_factor(column) {
                notes.push(note("since the others hold the same levels".into()));
                continue;
            }
            match self.by_numbers(column) {
                Ok(role) => self.roles[column] = role,
                Err(other) => doubts.push(note(format!("though it may {other}"))),
            }
        }
        // A file's only numbers are its points, whatever they look like.
        let is_numeric = |survey: &Survey| survey.numbers > survey.words;
        if !self.roles.contains(&Role::Coordinate)
            && let Some(last) = self.surveys.iter().rposition(is_numeric)
        {
            self.roles[last] = Role::Coordinate;
            let results = |at: &usize| self.surveys[*at].meaning == Some(Meaning::Response);
            for column in (0..width).filter(results).filter(|&at| is_numeric(&self.surveys[at])) {
                self.roles[column] = Role::Coordinate;
            }
        }
        (notes, doubts)
    }

    /// An x2 beside an x1 is a coordinate whatever it holds, so that its faults are reported.
    fn has_siblings(&self, column: usize) -> bool {
        let name = self.surveys[column].name;
        let is_sibling = |(at, other): (usize, &Survey)| {
            at != column
                && !other.name.is_empty()
                && other.numbers > other.words
                && stem(other.name).eq(stem(name))
        };
        name.ends_with(|c: char| c.is_ascii_digit())
            && self.surveys[column]
                .meaning
                .is_none_or(|it| it == Meaning::LikelyResponse && !self.has_factors())
            && self.surveys.iter().enumerate().any(is_sibling)
    }

    /// Whether at least two columns of numbers are not named like results or row numbers.
    fn has_factors(&self) -> bool {
        self.surveys.iter().filter(|it| it.meaning.is_none() && it.numbers > it.words).count() > 1
    }

    fn by_name(&self, column: usize) -> Role {
        let (n, it) = (self.surveys[column].cells, &self.surveys[column]);
        let is_void = it.numbers + it.words + it.garbled == 0;
        // Words under the last run number are rather rows that hold no run.
        let has_ids = it.words + it.garbled > 0 && (it.counted == 0 || it.counted < it.numbers);
        let is_index = matches!(it.meaning, Some(Meaning::Index | Meaning::LikelyIndex));
        let has_names = it.fractions == 0 && (is_label(it.name) || is_index && has_ids);
        let is_counted = |wholes: &Vec<u64>| {
            wholes.iter().any(|&x| x > 1) || wholes.iter().zip(wholes[0]..).all(|(&x, at)| x == at)
        };
        let is_words = it.fractions == 0 && it.words > 2 * (it.numbers + it.garbled);
        let is_leading = self.surveys[..column]
            .iter()
            .all(|it| it.numbers == 0 || it.meaning.is_some() || it.levels.is_some());
        let is_near = |(_, high): (u64, u64)| n > 2 && high <= 20 * n as u64;
        let could_count =
            it.levels.is_some() || is_leading && it.distinct_span().is_some_and(is_near);
        let is_unfilled = it.numbers < n || it.constant.is_some() && n > 2;
        match it.meaning {
            _ if self.has_siblings(column) => Role::Coordinate,
            _ if it.empty == n => Role::Empty,
            Some(Meaning::Response) => Role::Response,
            _ if is_words || has_names => Role::Label,
            Some(Meaning::LikelyResponse) if is_unfilled && self.may_be_response(column) => {
                Role::Response
            }
            Some(Meaning::Bookkeeping) if it.fractions == 0 => Role::Bookkeeping,
            // A pipe's ID is its inner diameter.
            Some(Meaning::Identifier) if it.fractions == 0 || it.name.contains("run") => {
                Role::Index
            }
            Some(Meaning::Index) if it.wholes.as_ref().is_some_and(is_counted) => Role::Index,
            Some(Meaning::LikelyIndex) if could_count => Role::Index,
            _ if is_void && (n > 2 || self.has_factors()) => Role::Response,
            _ => Role::Coordinate,
        }
    }

    fn may_be_response(&self, column: usize) -> bool {
        self.has_factors() && !self.is_axis(column)
    }

    /// The y or z that goes with an x.
    pub(super) fn is_axis(&self, column: usize) -> bool {
        let is = |survey: &Survey, names: &[&str]| {
            names.iter().any(|it| survey.name.eq_ignore_ascii_case(it))
        };
        is(&self.surveys[column], &["x", "y", "z"])
            && self.surveys.iter().enumerate().any(|(at, it)| at != column && is(it, &["x", "y"]))
    }

    /// The other columns that may be coordinates.
    fn others(&self, column: usize) -> impl Iterator<Item = (usize, &Survey<'_>)> + Clone {
        let is_open = move |at: usize| self.roles[at] == Role::Coordinate;
        self.surveys
            .iter()
            .enumerate()
            .filter(move |&(at, it)| at != column && is_open(at) && it.numbers > 0)
    }

    /// Whether it holds a Latin hypercube's levels, as at least half of the other columns do.
    fn is_factor(&self, column: usize) -> bool {
        let (levels, others) = (self.surveys[column].levels, self.others(column));
        let alike =
            others.clone().filter(|(_, it)| levels.is_some() && it.levels == levels).count();
        alike > 0 && 2 * alike >= others.count()
    }

    fn is_sorted_factor(&self, column: usize) -> bool {
        self.surveys[column].is_sorted() && self.is_factor(column)
    }

    fn is_beside_fractions(&self, column: usize) -> bool {
        self.others(column).any(|(_, other)| other.fractions > 0)
    }

    fn by_numbers(&self, column: usize) -> Verdict {
        let it = &self.surveys[column];
        if self.others(column).next().is_none() || self.is_factor(column) {
            Ok(Role::Coordinate)
        } else if let Some(value) = it.constant.filter(|_| it.cells > 2) {
            self.of_constant(column, value)
        } else if it.meaning == Some(Meaning::LikelyResponse) && self.may_be_response(column) {
            Err("hold results")
        } else if let Some(span) = it.distinct_span() {
            self.of_distinct_wholes(column, span)
        } else if self.looks_measured(column) {
            Err("hold results")
        } else {
            Ok(Role::Coordinate)
        }
    }

    /// Whether it comes last, and is the only one to leave the unit cube or to have no pattern.
    pub(super) fn looks_measured(&self, column: usize) -> bool {
        let others = self.others(column);
        let is_only_one_without = |has: fn(&Survey) -> bool| {
            !has(&self.surveys[column]) && others.clone().all(|(_, other)| has(other))
        };
        others.clone().count() > 1
            && others.clone().all(|(at, _)| at < column)
            && (is_only_one_without(|it| it.is_in_cube)
                || self.rescale && is_only_one_without(|it| it.is_regular))
    }

    /// In the unit cube, a set can really lie in a plane.
    fn of_constant(&self, column: usize, value: f64) -> Verdict {
        let varying = self.others(column).filter(|(_, other)| other.constant.is_none()).count();
        let is_named = !self.surveys[column].name.is_empty();
        let is_flag =
            value.fract() == 0.0 && is_named && varying > 1 && self.is_beside_fractions(column);
        if varying == 0 || self.is_axis(column) {
            Ok(Role::Coordinate)
        } else if self.rescale || !(0.0..=1.0).contains(&value) || is_flag {
            Ok(Role::Constant)
        } else {
            Err("be bookkeeping, as it never varies")
        }
    }

    /// Run numbers under an unknown name, or none. A factor can hold such numbers too, so they
    /// must also come first, or be all that keeps the table out of the unit cube.
    fn of_distinct_wholes(&self, column: usize, (low, high): (u64, u64)) -> Verdict {
        let (n, it) = (self.surveys[column].cells as u64, &self.surveys[column]);
        let fits_cube = |(_, other): (usize, &Survey)| other.levels.is_some() || other.is_in_cube;
        let is_first = self.others(column).all(|(at, _)| at > column);
        if !is_first && it.levels.is_none() {
            return Ok(Role::Coordinate);
        }
        let is_odd_one = self.is_beside_fractions(column) && self.others(column).all(fits_cube);
        let (is_index, is_suspect) = if it.levels.is_some() {
            // Few numbers can be 1 to n by chance.
            let is_telling = it.is_sorted() || n > 4 || is_odd_one;
            (is_first && is_telling || is_odd_one && (it.is_sorted() || !self.rescale), true)
        } else {
            let (is_dense, is_unnamed) = (high - low < 3 * n, it.name.is_empty());
            let has_gaps = it.is_sorted() && is_dense && n > 3;
            let is_index = has_gaps && low <= 3 && is_unnamed && self.is_beside_fractions(column)
                || has_gaps && is_odd_one && !self.rescale;
            let is_suspect = has_gaps && low <= 3 || is_odd_one && (is_dense || is_unnamed);
            (is_index, is_suspect)
        };
        match (is_index, is_suspect) {
            (true, _) => Ok(Role::Index),
            (_, true) => Err("number the rows"),
            _ => Ok(Role::Coordinate),
        }
    }
}

pub(super) fn title(column: usize, name: &str) -> String {
    let name = if name.is_empty() { String::new() } else { format!(", {}", quoted(name)) };
    format!("column {}{name}", column + 1)
}
