//! Telling a file's points from its other lines, by what most of its rows look like.

use super::cell::{Cell, integer};
use super::row::{Dialect, Row};

/// First cells of rows that sum up a spreadsheet's columns.
const SUMMARIES: [&str; 7] = ["total", "totals", "sum", "summe", "mean", "average", "mittelwert"];

pub(super) struct Shape {
    pub(super) dialect: Dialect,
    /// Which cells of a typical row are numbers.
    typical: Vec<bool>,
    /// Whether most typical rows are points of the unit cube as they stand.
    pub(super) is_in_cube: bool,
}

/// How many cells of each kind a row has.
#[derive(Default)]
struct Census {
    numbers: usize,
    fractions: usize,
    faults: usize,
    words: usize,
}

impl Shape {
    pub(super) fn of(sample: &[Row], dialect: Dialect) -> Self {
        // Each pattern with the numbers in its rows. The latest comes last, and so wins a tie.
        let mut weights: Vec<(Vec<bool>, usize)> = Vec::new();
        for &row in sample {
            let (census, pattern) =
                (Census::of(row, dialect), Vec::from_iter(pattern(row, dialect)));
            let known = weights.iter().rposition(|(other, _)| *other == pattern);
            let earlier = known.map_or(0, |at| weights.remove(at).1);
            weights.push((pattern, earlier + census.numbers + census.fractions));
        }
        let typical = weights.into_iter().max_by_key(|entry| entry.1).unwrap_or_default().0;
        let mut shape = Self { dialect, typical, is_in_cube: false };
        let (inside, outside): (Vec<Row>, Vec<Row>) =
            (sample.iter().filter(|&&row| shape.is_typical(row))).partition(|row| {
                row.cells(dialect).filter_map(Cell::number).all(|x| (0.0..=1.0).contains(&x))
            });
        shape.is_in_cube = inside.len() >= outside.len();
        shape
    }

    pub(super) fn width(&self) -> usize {
        self.typical.len()
    }

    fn is_typical(&self, row: Row) -> bool {
        self.typical.contains(&true) && pattern(row, self.dialect).eq(self.typical.iter().copied())
    }

    /// The integers of a line such as `2 8 reals` or `2 8 5`, with which the field's programs
    /// announce the dimension and the number of points.
    pub(super) fn sizes(&self, row: Row) -> Option<Vec<u64>> {
        let mut words: Vec<&str> =
            row.text.split([' ', '\t', ',', ';']).filter(|word| !word.is_empty()).take(5).collect();
        if words.len() == 3
            && words[2].chars().all(char::is_alphabetic)
            && integer(words[2]).is_none()
        {
            words.pop();
        }
        let sizes: Vec<u64> = words.into_iter().map(integer).collect::<Option<_>>()?;
        let could_be_sizes =
            sizes.len() <= 3 && !sizes.contains(&0) && sizes.iter().any(|&size| size > 1);
        (could_be_sizes && (self.is_in_cube || !self.is_typical(row))).then_some(sizes)
    }

    /// Whether the row is a point, good or faulty, and so ends the titles.
    pub(super) fn starts_points(&self, row: Row) -> bool {
        let census = Census::of(row, self.dialect);
        let first = row.cells(self.dialect).find(|&cell| cell != Cell::Empty);
        let is_units = row.texts(self.dialect).any(|text| text == "-") && census.numbers == 0;
        let is_numeric = first != Some(Cell::Text)
            && census.numbers + census.faults + census.fractions > census.words;
        (is_numeric && !is_units || self.is_typical(row)) && self.sizes(row).is_none()
    }

    /// Whether a row just above the points is rather a faulty point than a title.
    pub(super) fn is_faulty_point(&self, row: Row, above: Option<Row>) -> bool {
        let census = Census::of(row, self.dialect);
        let labels = self.typical.iter().filter(|&&is_number| !is_number).count();
        let is_under_header = above.is_some_and(|above| {
            above.width(self.dialect) == self.width()
                && Census::of(above, self.dialect).numbers == 0
        });
        let is_suspect =
            census.fractions > 0 || (census.numbers > 0 && (census.faults > 0 || is_under_header));
        is_suspect
            && census.words <= labels + 1
            && !row.text.contains(['=', ':'])
            && self.sizes(row).is_none()
    }

    /// Whether a row among the points has nothing in it that is meant as a number.
    pub(super) fn is_prose(&self, row: Row) -> bool {
        row.cells(self.dialect).all(|cell| matches!(cell, Cell::Text | Cell::Empty))
    }

    pub(super) fn is_summary(&self, row: Row) -> bool {
        let first = row.texts(self.dialect).next().unwrap_or("").trim_end_matches(':');
        SUMMARIES.iter().any(|word| word.eq_ignore_ascii_case(first))
    }
}

impl Census {
    fn of(row: Row, dialect: Dialect) -> Self {
        let mut census = Self::default();
        for cell in row.cells(dialect) {
            census.fractions += usize::from(cell.is_fraction());
            match cell {
                Cell::Number(_) => census.numbers += 1,
                Cell::Missing | Cell::Garbled => census.faults += 1,
                Cell::Text => census.words += 1,
                Cell::Empty => {}
            }
        }
        census
    }
}

fn pattern(row: Row, dialect: Dialect) -> impl Iterator<Item = bool> {
    row.cells(dialect).map(|cell| cell.number().is_some())
}
