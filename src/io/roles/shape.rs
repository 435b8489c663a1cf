//! Telling a grid's points from its other rows, by what most of its rows look like.

use std::collections::BTreeMap;

use crate::io::Row;
use crate::io::grid::Grid;
use crate::table::{Kind, integer};

/// Rows and columns past these many do not change what is typical.
const SAMPLE: (usize, usize) = (2000, 1000);

pub(super) struct Shape {
    /// Which cells of a typical row are numbers.
    typical: Vec<bool>,
    width: usize,
    /// Whether most typical rows are points of the unit cube as they stand.
    pub(super) is_in_cube: bool,
}

impl Shape {
    pub(super) fn of(grid: &Grid) -> Self {
        let sample = grid.rows().filter(|row| !row.start().is_comment).take(SAMPLE.0);
        // For each pattern: the numbers in its rows, their count, and the last, which wins a tie.
        let mut weights: BTreeMap<Vec<bool>, (usize, usize, usize)> = BTreeMap::new();
        for row in sample.clone() {
            let (numbers, rows, _) = *weights.entry(pattern(row).collect()).or_default();
            let numbers = numbers + row.count(Kind::is_number) + fractions(row);
            let rows = if numbers == 0 { rows + 1 } else { 0 };
            weights.insert(pattern(row).collect(), (numbers, rows, row.at));
        }
        let best = weights.into_iter().max_by_key(|entry| entry.1);
        let width = best.as_ref().map_or(0, |(_, (.., last))| grid.row(*last).width());
        let mut shape = Self { typical: best.unwrap_or_default().0, width, is_in_cube: false };
        let typical = sample.filter(|&row| shape.is_typical(row));
        let is_inside = |row: &Row| row.numbers().all(|x| (0.0..=1.0).contains(&x));
        shape.is_in_cube = 2 * typical.clone().filter(is_inside).count() >= typical.count();
        shape
    }

    pub(super) fn width(&self) -> usize {
        self.width
    }

    pub(super) fn has_numbers(&self) -> bool {
        self.typical.contains(&true)
    }

    /// How many cells of a typical row are no numbers.
    pub(super) fn labels(&self) -> usize {
        self.typical.iter().filter(|&&is_number| !is_number).count()
    }

    pub(super) fn starts_with_number(&self) -> bool {
        self.typical.first() == Some(&true)
    }

    /// Whether it has numbers wherever a typical row has. It may have more: a first result, say.
    fn is_typical(&self, row: Row) -> bool {
        self.has_numbers()
            && row.width() == self.width
            && pattern(row).zip(&self.typical).all(|(is_number, &should)| is_number || !should)
    }

    /// The integers of a line such as `2 8 reals` or `2 8 5`, with which the field's programs
    /// announce the dimension and the number of points.
    pub(super) fn sizes(&self, row: Row) -> Option<Vec<u64>> {
        if fractions(row) > 0 {
            return None;
        }
        let words = row.texts().flat_map(|text| text.split([' ', '\t', ',', ';']));
        let mut words: Vec<&str> = words.filter(|word| !word.is_empty()).take(5).collect();
        if words.len() == 3 && words[2].chars().all(char::is_alphabetic) {
            words.pop();
        }
        let sizes: Vec<u64> = words.into_iter().map(integer).collect::<Option<_>>()?;
        let could_be_sizes =
            sizes.len() <= 3 && !sizes.contains(&0) && sizes.iter().any(|&size| size > 1);
        (could_be_sizes && (self.is_in_cube || !self.is_typical(row))).then_some(sizes)
    }

    /// Whether the row is a point, good or faulty, and so ends the titles.
    pub(super) fn starts_points(&self, row: Row) -> bool {
        let numbers = row.count(Kind::is_number);
        let first = row.kinds().iter().find(|kind| kind.is_filled());
        let is_units = numbers == 0 && row.texts().any(|text| text == "-");
        let is_numeric = first != Some(&Kind::Text)
            && numbers + row.count(Kind::is_fault) + fractions(row) > words(row);
        (is_numeric && !is_units || self.is_typical(row)) && self.sizes(row).is_none()
    }

    /// Whether a row just above the points is rather a faulty point than a title.
    pub(super) fn is_faulty_point(&self, row: Row, above: Option<Row>) -> bool {
        let is_under_header =
            above.is_some_and(|it| it.width() == self.width && it.count(Kind::is_number) == 0);
        let has_fault = row.count(Kind::is_fault) > 0;
        let is_suspect =
            fractions(row) > 0 || row.count(Kind::is_number) > 0 && (has_fault || is_under_header);
        is_suspect
            && words(row) <= self.labels() + 1
            && !self.is_statement(row)
            && self.sizes(row).is_none()
    }

    /// Whether a row that follows a point is a remark: it has nothing in it that is meant as a
    /// number, or it says something about one, as `seed = 7` does.
    pub(super) fn is_remark(&self, row: Row) -> bool {
        let starts_with_word = row.kinds().iter().find(|it| it.is_filled()) == Some(&Kind::Text);
        let is_sentence = self.is_statement(row) || words(row) > self.labels() + 1;
        row.count(|kind| kind.is_number() || kind.is_fault()) == 0
            || starts_with_word && !self.is_typical(row) && is_sentence
    }

    /// A label may be a time of day, so a colon counts only where a number belongs or at an end.
    pub(super) fn is_statement(&self, row: Row) -> bool {
        let is_label = |column| self.typical.get(column) == Some(&false);
        (0..row.width()).filter(|&column| !row.kind(column).is_number()).any(|column| {
            let text = row.text(column);
            text.contains('=') || text.ends_with(':') || text.contains(':') && !is_label(column)
        })
    }
}

fn pattern(row: Row) -> impl Iterator<Item = bool> {
    row.kinds().iter().take(SAMPLE.1).map(|kind| kind.is_number())
}

pub(super) fn fractions(row: Row) -> usize {
    row.count(|kind| kind == Kind::Fraction)
}

pub(super) fn words(row: Row) -> usize {
    row.count(|kind| kind == Kind::Text)
}
