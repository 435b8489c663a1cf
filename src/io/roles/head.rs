//! Making sense of the rows above a set's points: titles, sizes, a domain and column names.

use super::names::is_unit;
use super::rows::{Rows, Skip};
use super::shape::{Shape, fractions, words};
use super::survey::levels;
use crate::io::grid::Grid;
use crate::io::{ReadOptions, Remark, Row, Setting, grid::Origin};
use crate::table::{Delimiter, Kind, integer};

impl Rows {
    /// Gives a role to each row of the head, and takes from the points those that belong to it.
    pub(super) fn read_head(
        &mut self,
        grid: &Grid,
        shape: &Shape,
        (mut head, comment): (Vec<usize>, Option<usize>),
        options: &ReadOptions,
    ) -> Result<(), Remark> {
        if grid.is_framed() {
            let first = grid.row(self.points[0]);
            let has_corner = grid.is_transposed && first.kind(0) == Kind::Empty;
            let is_names = (words(first) == first.width() || has_corner) && self.points.len() > 1;
            if grid.has_keys && first.at == 0 || options.header.unwrap_or(is_names) {
                self.header = Some(self.points.remove(0));
            }
            return Ok(());
        }
        if options.skip.is_some() {
            self.points.splice(..0, head.drain(..));
        } else if options.header != Some(true) {
            self.take_sizes(grid, shape, &mut head, options)?;
            self.take_domain(grid);
        }
        if options.header != Some(false) && options.header_row.is_none() {
            let (first, width) = (grid.row(self.points[0]), self.middle(grid).width());
            self.header = best_names(grid, &head, width).map(|at| head.remove(at));
            let is_names =
                |row: Row| row.width() == width && width > 1 && names_columns(row, width);
            let comment = comment.filter(|&at| is_names(grid.row(at)));
            if self.header.is_none()
                && (options.header == Some(true)
                    || names_columns(first, width) && options.skip.is_some()
                    || comment.is_none() && self.starts_with_column_numbers(grid, shape, options))
            {
                self.header = Some(self.points.remove(0));
            }
            self.header = self.header.or(comment);
        }
        self.skip(head, Skip::Title);
        Ok(())
    }

    fn middle<'a>(&self, grid: &'a Grid) -> Row<'a> {
        grid.row(self.points[self.points.len() / 2])
    }

    /// Checks a line of sizes against the points, since a mismatch shows that the file was cut short.
    fn take_sizes(
        &mut self,
        grid: &Grid,
        shape: &Shape,
        head: &mut Vec<usize>,
        options: &ReadOptions,
    ) -> Result<(), Remark> {
        let (n, first) = (self.points.len() as u64, grid.row(self.points[0]));
        let d = first.count(Kind::is_filled) as u64;
        let agrees = |sizes: &[u64], n: u64| match *sizes {
            [only] => only == n || only == d,
            _ => sizes.starts_with(&[d, n]) || sizes.starts_with(&[n, d]),
        };
        let above = head.iter().map(|&at| grid.row(at)).rfind(|&it| shape.sizes(it).is_none());
        let follows_header = above.is_some_and(|above| names_columns(above, shape.width()));
        let whole: Vec<u64> = first.texts().map_while(integer).collect();
        if head.is_empty() && whole.len() == first.width() && d > 1 && agrees(&whole, n - 1) {
            self.doubt(first, "as a point, though it may give the size of the set", options);
        }
        while let Some((row, sizes)) =
            head.last().map(|&at| grid.row(at)).and_then(|row| Some((row, shape.sizes(row)?)))
        {
            head.pop();
            let could_be_point = row.width() == shape.width() && sizes.len() == shape.width();
            let is_point = if agrees(&sizes, n) {
                could_be_point && follows_header
            } else {
                could_be_point || follows_header
            };
            if is_point || self.points.len() as u64 > n {
                self.points.insert(0, row.at);
            } else if agrees(&sizes, n) || !options.skip_rows.is_empty() {
                self.skip([row.at], Skip::Sizes);
            } else {
                return Err(Remark::new(format!(
                    "{}, looks like sizes, but {n} points of dimension {d} follow: the file may be cut short",
                    row.cited()
                )));
            }
        }
        Ok(())
    }

    /// An `.edat` file starts with the lower and the upper corner of its domain, and then a 0 or
    /// a 1 that says whether it is a torus.
    fn take_domain(&mut self, grid: &Grid) {
        let [low, high, flag, _, ..] = self.points[..] else { return };
        let [low, high, flag] = [low, high, flag].map(|at| grid.row(at));
        let domain: Vec<(f64, f64)> = low.numbers().zip(high.numbers()).collect();
        let is_inside = |&at: &usize| {
            grid.row(at).numbers().zip(&domain).all(|(x, &(low, high))| low <= x && x <= high)
        };
        if domain.len() > 1
            && flag.count(Kind::is_filled) == 1
            && matches!(flag.text(0), "0" | "1")
            && [low, high].iter().all(|row| row.count(Kind::is_filled) == domain.len())
            && domain.iter().all(|(low, high)| low < high)
            && self.points[3..].iter().all(is_inside)
        {
            self.skip([low.at, high.at, flag.at], Skip::Domain);
            self.points.drain(..3);
            self.domain = domain;
        }
    }

    /// Whether the first row is 0, 1, 2, … as pandas names columns, or 1, 2, 3, …, and no point.
    fn starts_with_column_numbers(
        &mut self,
        grid: &Grid,
        shape: &Shape,
        options: &ReadOptions,
    ) -> bool {
        let first = grid.row(self.points[0]);
        let rest: Vec<Row> = self.points[1..].iter().map(|&at| grid.row(at)).collect();
        let numbered =
            (0..first.width()).filter(|&at| !matches!(first.kind(at), Kind::Empty | Kind::Text));
        // Beside an empty corner they are no point, however they are spelled.
        let is_corner_empty = first.kind(0) == Kind::Empty && self.middle(grid).kind(0).is_filled();
        let number = |at| match first.number(at) {
            Some(x) if is_corner_empty && first.kind(at) == Kind::Whole => Some(x as u64),
            _ => integer(first.text(at).trim()),
        };
        let numbers: Vec<_> = numbered.clone().map(number).collect();
        let counts_from = |start| numbers.iter().zip(start..).all(|(&x, at)| x == Some(at));
        let is_pair = numbers.len() > 1;
        let has_corner =
            is_corner_empty || is_pair && first.width() + 1 == self.middle(grid).width();
        if numbers.is_empty() || rest.is_empty() || !(counts_from(0) || counts_from(1) && is_pair) {
            return false;
        }
        // The rows under it are a whole Latin hypercube.
        let is_extra = is_pair && numbered.into_iter().all(|at| levels(&rest, at).is_some());
        let has_fractions = rest.iter().take(1000).any(|&row| fractions(row) > 0);
        // A console numbers the columns only together with the rows.
        if has_corner || grid.is_printed {
            return has_corner;
        } else if has_fractions && (counts_from(0) || shape.is_in_cube) {
            return true;
        }
        let is_origin_and_more = counts_from(0) && is_pair && !shape.is_in_cube;
        if is_origin_and_more && !is_extra || has_fractions && numbers.len() > 2 {
            self.doubt(first, "as a point, though it may number the columns", options);
        }
        is_extra
            && is_origin_and_more
            && rest.iter().any(|row| row.number(0) == Some(0.0) || row.number(1) == Some(1.0))
    }

    fn doubt(&mut self, row: Row, words: &str, options: &ReadOptions) {
        if !options.point_rows.contains(&row.id()) && options.header.is_none() {
            self.doubts
                .push(Remark::about(Setting::Rows, format!("read {}, {words}", row.cited())));
        }
    }
}

/// Whether the row could be the header of `width` columns. R leaves out the row labels' name, and
/// rows may end before a column that is still to be filled in.
fn names_columns(row: Row, width: usize) -> bool {
    let names = row.count(Kind::is_filled);
    let is_title = names == 1 && (width > 2 || width == 2 && row.kind(1) == Kind::Empty);
    let lacks_label = row.width() + 1 == width && (names > 1 || row.start().is_indented);
    let has_more = words(row) == row.width()
        && (width + 1..=2 * width).contains(&names)
        && width > 1
        && row.grid.origin != Origin::Lines(Delimiter::Space);
    let is_settings =
        row.texts().all(|text| text.contains('=')) && row.texts().any(|text| text.contains("dim="));
    (row.width() == width && !is_title || lacks_label || names == width || has_more)
        && words(row) > 0
        && row.count(Kind::is_number) == 0
        && !is_settings
}

/// The place in the head of the last row of names, unless that is a row of units under another.
fn best_names(grid: &Grid, head: &[usize], width: usize) -> Option<usize> {
    let last = head.len().checked_sub(1)?;
    let row = |at: usize| grid.row(head[at]);
    let texts: Vec<&str> = row(last).texts().take(1000).collect();
    let has_repeats = (1..texts.len()).any(|at| texts[..at].contains(&texts[at]));
    let units = texts.iter().filter(|text| is_unit(text)).count();
    let above = last.checked_sub(1).filter(|&above| {
        let names = row(last).count(Kind::is_filled);
        let could_be_letters = texts.iter().all(|text| text.len() == 1);
        has_repeats
            || texts.contains(&"-")
            || 2 * units >= names && !could_be_letters
            || names < row(above).count(Kind::is_filled) && row(above).width() <= width
    });
    above.into_iter().chain([last]).find(|&at| names_columns(row(at), width))
}
