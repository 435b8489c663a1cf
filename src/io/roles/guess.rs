//! Guessing a column's role from its name, its cells and the columns beside it.

use super::columns::{Role, title};
use super::names::{Meaning, is_label, stem};
use super::survey::Survey;
use crate::io::cell::Kind;
use crate::io::{Remark, Row, Setting};

/// What the guess at one column may know of the others.
pub(super) struct Guess<'a> {
    pub(super) rows: &'a [Row<'a>],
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
        let (n, it) = (self.rows.len(), &self.surveys[column]);
        let is_void = it.numbers + it.words + it.garbled == 0;
        let is_empty = is_void && self.rows.iter().all(|row| row.kind(column) == Kind::Empty);
        // Words under the last run number are rather rows that hold no run.
        let counted = self.rows.iter().take_while(|row| row.kind(column) == Kind::Whole).count();
        let has_ids = it.words + it.garbled > 0 && (counted == 0 || counted < it.numbers);
        let is_index = matches!(it.meaning, Some(Meaning::Index | Meaning::LikelyIndex));
        let has_names = it.fractions == 0 && (is_label(it.name) || is_index && has_ids);
        let is_counted = |wholes: &Vec<u64>| {
            wholes.iter().any(|&x| x > 1) || wholes.iter().zip(wholes[0]..).all(|(&x, at)| x == at)
        };
        let is_words = it.fractions == 0 && it.words > 2 * (it.numbers + it.garbled);
        let is_near = |(_, high): (u64, u64)| high <= 20 * n as u64;
        let is_unfilled = it.numbers < n || it.constant.is_some() && n > 2;
        match it.meaning {
            _ if self.has_siblings(column) => Role::Coordinate,
            _ if is_empty => Role::Empty,
            Some(Meaning::Response) => Role::Response,
            _ if is_words || has_names => Role::Label,
            Some(Meaning::LikelyResponse) if is_unfilled && self.may_be_response(column) => {
                Role::Response
            }
            Some(Meaning::Bookkeeping) if it.fractions == 0 => Role::Bookkeeping,
            Some(Meaning::Identifier) => Role::Index,
            Some(Meaning::Index) if it.wholes.as_ref().is_some_and(is_counted) => Role::Index,
            Some(Meaning::LikelyIndex) if it.distinct_span().is_some_and(is_near) => Role::Index,
            _ if is_void && (n > 2 || self.has_factors()) => Role::Response,
            _ => Role::Coordinate,
        }
    }

    fn may_be_response(&self, column: usize) -> bool {
        self.has_factors() && !self.is_axis(column)
    }

    /// The y or z that goes with an x.
    fn is_axis(&self, column: usize) -> bool {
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

    /// The role, or what else a coordinate may be.
    fn by_numbers(&self, column: usize) -> Result<Role, &'static str> {
        let (n, it) = (self.rows.len() as u64, &self.surveys[column]);
        let others = self.others(column);
        if others.clone().next().is_none() || self.is_factor(column) {
            return Ok(Role::Coordinate);
        }
        if let Some(x) = it.constant.filter(|_| n > 2) {
            let varying = others.filter(|(_, other)| other.constant.is_none()).count();
            let is_flag = x.fract() == 0.0 && !it.name.is_empty() && varying > 1;
            return match () {
                () if varying == 0 || self.is_axis(column) => Ok(Role::Coordinate),
                () if self.rescale || !(0.0..=1.0).contains(&x) || is_flag => Ok(Role::Constant),
                () => Err("be none, as it never varies"),
            };
        }
        if it.meaning == Some(Meaning::LikelyResponse) && self.may_be_response(column) {
            return Err("hold results");
        }
        let Some((low, high)) = it.distinct_span() else { return Ok(Role::Coordinate) };
        let is_leading = others.clone().all(|(at, _)| at > column);
        let fits_cube = |(at, other): (usize, &Survey)| {
            other.levels.is_some()
                || self
                    .rows
                    .iter()
                    .filter_map(|row| row.number(at))
                    .all(|x| (0.0..=1.0).contains(&x))
        };
        let is_odd_one =
            others.clone().all(fits_cube) && others.clone().any(|(_, it)| it.fractions > 0);
        let (is_dense, is_unnamed) = (high - low < 3 * n, it.name.is_empty());
        let has_gaps = it.is_sorted() && is_dense && low <= 3 && n > 3;
        let is_index = match it.levels {
            Some(_) if is_leading => it.is_sorted() || n > 4 || is_odd_one,
            Some(_) => is_odd_one && (it.is_sorted() || !self.rescale),
            None => {
                let beside_fractions = others.clone().any(|(_, it)| it.fractions > 0);
                is_leading
                    && (has_gaps && is_unnamed && beside_fractions
                        || is_odd_one && is_dense && it.is_sorted() && !self.rescale && n > 3)
            }
        };
        let is_suspect = it.levels.is_some()
            || is_leading && (has_gaps || is_odd_one && (is_dense || is_unnamed));
        match () {
            () if is_index => Ok(Role::Index),
            () if is_suspect => Err("number the rows"),
            () => Ok(Role::Coordinate),
        }
    }
}
