//! Text that is plainly a CSV table. Nothing in its cells is a comment, a bracket or a prompt.

use std::ops::Range;

use super::delimited::{self, Filling};
use super::dialect;
use super::line::{Dialect, Line};
use crate::io::grid::Grid;
use crate::io::remark::Tally;
use crate::io::roles::is_named;
use crate::io::{ReadOptions, Remark};
use crate::table::csv::Reader;
use crate::table::{Content, Decimal, Delimiter, Kind, in_quotes};

/// The rows that show what a table is like, and the rows among which its header is.
const SAMPLE: usize = 2000;
const TOP: usize = 100;

/// A table's first rows, as one delimiter parts them.
struct Top {
    delimiter: Delimiter,
    rows: Vec<(usize, Vec<String>)>,
}

/// `None` for text that has to be guessed at.
pub(super) fn read(text: Line, options: &ReadOptions) -> Result<Option<Grid>, Remark> {
    let delimiters = [Delimiter::Tab, Delimiter::Semicolon, Delimiter::Comma].into_iter();
    let allowed = delimiters.filter(|&it| options.delimiter.is_none_or(|own| own == it));
    let tops: Vec<Top> = allowed.map(|delimiter| Top::of(text, delimiter)).collect();
    let mut notes = Vec::new();
    let names = options.factors.as_deref().unwrap_or_default();
    let named = tops.iter().rev().filter_map(|top| Some((top, top.named_header(names)?)));
    let best = named
        .max_by_key(|(top, (at, factors))| (factors.len(), top.rows[*at].1.len(), top.fits(*at)));
    if let Some((top, (header, factors))) = best {
        let dialect = top.dialect(header, &factors, options, &mut notes)?;
        return fill(text, dialect, notes, true);
    }
    let sample = delimited::sample(text);
    let guess = dialect::guess(&sample, options, &mut notes).ok();
    let own = tops.iter().find(|top| guess.is_some_and(|it| it.delimiter == top.delimiter));
    if options.factors.is_none() {
        let Some((top, dialect)) = own.zip(guess) else { return Ok(None) };
        let Some(start) = top.header().or(top.is_numbers(dialect.decimal).then_some(0)) else {
            return Ok(None);
        };
        let is_words = |row: &(usize, Vec<String>)| {
            !row.1.concat().contains(['#', '%', '/', '[', '(', '=', '>', '`'])
        };
        if !top.rows[..start].iter().all(is_words) || top.rows[start].1[0].starts_with("# ") {
            return Ok(None);
        }
        return Ok(
            fill(text, dialect, notes, false)?.filter(|grid| is_regular(grid, top.rows[start].0))
        );
    }
    let is_spaced = guess.is_some_and(|dialect| {
        dialect.delimiter == Delimiter::Space
            && sample.last().is_some_and(|row| row.cells(dialect).all(|it| it.number().is_some()))
    });
    let headed = own.into_iter().chain(&tops).find_map(|top| Some((top, top.header()?)));
    let Some((top, header)) = headed.filter(|_| !is_spaced) else { return Ok(None) };
    let mut notes = Vec::new();
    let dialect = top.dialect(header, &[], options, &mut notes)?;
    fill(text, dialect, notes, true)
}

impl Top {
    fn of(text: Line, delimiter: Delimiter) -> Self {
        let mut reader = Reader::new(text.text, text.number, delimiter.byte().unwrap_or(b','));
        let (mut rows, mut bytes) = (Vec::new(), 0);
        while let Some(record) = reader.next().filter(|_| rows.len() < SAMPLE && bytes < 200_000) {
            bytes += record.raw.len();
            if record.cells.iter().any(|cell| !cell.trim().is_empty()) {
                rows.push((
                    record.line,
                    record.cells.iter().take(SAMPLE).map(String::from).collect(),
                ));
            }
        }
        Self { delimiter, rows }
    }

    /// The row with most of the names, and their columns.
    fn named_header(&self, names: &[String]) -> Option<(usize, Vec<usize>)> {
        let found = |cells: &[String]| {
            Vec::from_iter(
                names.iter().filter_map(|it| cells.iter().position(|cell| is_named(cell, it))),
            )
        };
        let rows = self.rows.iter().take(TOP).map(|(_, cells)| found(cells)).enumerate();
        rows.rev()
            .max_by_key(|(_, columns)| columns.len())
            .filter(|(_, columns)| !columns.is_empty())
    }

    /// How many of the rows under this one have as many cells.
    fn fits(&self, header: usize) -> usize {
        self.rows[header + 1..]
            .iter()
            .filter(|row| row.1.len() == self.rows[header].1.len())
            .count()
    }

    /// The first row of several words that most rows under it fit, unless those are lists.
    fn header(&self) -> Option<usize> {
        let is_number = |cell: &String| {
            Decimal::ALL.iter().any(|&it| Content::parse(cell, it).number().is_some())
        };
        let is_list = |cells: &[String]| cells[0].trim_start().starts_with(['[', '(', '{']);
        let count = |rows: Range<usize>, is_such: &dyn Fn(&[String]) -> bool| {
            self.rows[rows].iter().filter(|row| is_such(&row.1)).count()
        };
        (0..self.rows.len().min(TOP)).find(|&at| {
            let (cells, below) = (&self.rows[at].1, at + 1..self.rows.len());
            cells.len() > 1
                && !cells.iter().any(is_number)
                && 2 * self.fits(at) > below.len()
                && 2 * count(below.clone(), &is_list) < below.len()
                && count(0..at, &|row| row.len() == cells.len() && row.iter().all(is_number)) == 0
        })
    }

    fn is_numbers(&self, mark: Decimal) -> bool {
        self.rows
            .first()
            .is_some_and(|row| row.1.iter().all(|it| Content::parse(it, mark).number().is_some()))
    }

    /// The factors' cells settle the decimal mark if they can, and else all cells do.
    fn dialect(
        &self,
        header: usize,
        factors: &[usize],
        options: &ReadOptions,
        notes: &mut Vec<Remark>,
    ) -> Result<Dialect, Remark> {
        let (delimiter, rows) = (self.delimiter, &self.rows[header + 1..]);
        let factor_cells =
            || rows.iter().flat_map(|row| factors.iter().filter_map(|&at| row.1.get(at)));
        let votes = |mark: Decimal, is_of_factors: bool| {
            let reads = |cell: &&String, mark| Content::parse(cell, mark).number().is_some();
            let shows = |cell: &&String| reads(cell, mark) && !reads(cell, mark.other());
            match is_of_factors {
                true => factor_cells().filter(shows).count(),
                false => rows.iter().flat_map(|row| &row.1).filter(shows).count(),
            }
        };
        let [point, comma] =
            [Decimal::Point, Decimal::Comma].map(|it| (votes(it, true), votes(it, false)));
        let decimal =
            options.decimal.unwrap_or(if comma > point { Decimal::Comma } else { Decimal::Point });
        // Where nothing shows the mark, only a factor's 1,250 is worth a refusal.
        let is_telling =
            |at: usize| factors.is_empty() || factors.contains(&at) || point.1 + comma.1 > 0;
        let glue = char::from(delimiter.byte().unwrap_or(b',')).to_string();
        let line = |cells: &[String]| {
            let cell =
                |(at, cell): (usize, &String)| in_quotes(if is_telling(at) { cell } else { "" });
            Vec::from_iter(cells.iter().enumerate().map(cell)).join(&glue)
        };
        let texts: Vec<String> = rows.iter().map(|row| line(&row.1)).collect();
        let sample = rows.iter().zip(&texts).map(|(row, text)| Line { number: row.0, text });
        let dialect = Dialect { delimiter, decimal };
        dialect::explain(&Vec::from_iter(sample), dialect, options, notes)?;
        Ok(dialect)
    }
}

/// `None` if its quotes are not CSV's. Only a table of runs keeps the spaces around its cells.
fn fill(
    text: Line,
    dialect: Dialect,
    notes: Vec<Remark>,
    is_of_runs: bool,
) -> Result<Option<Grid>, Remark> {
    let mut reader = Reader::new(text.text, text.number, dialect.delimiter.byte().unwrap_or(b','));
    let mut filling = Filling::new(dialect, notes);
    while let Some(record) = reader.next() {
        if !record.is_well_quoted() {
            return Ok(None);
        }
        (record.line - record.gap..record.line).for_each(|line| filling.pass(line, 0));
        let line = Line { number: record.line, text: record.raw };
        let is_empty = |cell: &str| matches!(cell.trim(), "" | "\u{1a}");
        if if is_of_runs { record.cells.iter().all(is_empty) } else { line.is_blank() } {
            filling.pass(record.line, record.cells.len());
        } else if is_of_runs || record.raw.contains('"') {
            filling.add(line, false, record.cells.iter())?;
        } else {
            filling.add(line, false, record.cells.iter().map(str::trim))?;
        }
    }
    Ok(Some(filling.finish(Tally::default())))
}

/// Whether the rows from this line on are of one length, and no comment or cut stands in a column
/// of numbers.
fn is_regular(grid: &Grid, first_line: usize) -> bool {
    let mut rows = grid.rows().skip_while(|row| row.line() < first_line);
    let Some(width) = rows.next().map(|row| row.width()) else { return false };
    let mut counts = vec![(0, 0); width];
    for row in rows.clone() {
        for (column, (kind, (numbers, marked))) in row.kinds().iter().zip(&mut counts).enumerate() {
            let is_marked = || {
                let text = row.text(column);
                text.contains(['#', '%', '[', ']', '…', '⋮'])
                    || text.contains("//")
                    || text.contains("..")
            };
            match kind {
                Kind::Whole | Kind::Fraction => *numbers += 1,
                _ => *marked += usize::from(is_marked()),
            }
        }
    }
    let count = rows.clone().count();
    rows.all(|row| row.width() == width)
        && counts.iter().any(|&(numbers, _)| 2 * numbers > count)
        && counts
            .iter()
            .all(|&(numbers, marked)| marked == 0 || 2 * numbers + marked < count || numbers == 0)
}
