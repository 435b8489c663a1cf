//! Where new runs go among the other rows of their file.
//!
//! They follow the last run, and fill rows that were prepared for them or that belong to a table
//! beside. They never come between the runs and their summary, which would make that false.

use std::borrow::Cow;
use std::ops::Range;

use super::cell::Cell;
use super::sheet::{Aside, Sheet};
use super::text::stem;

/// A row as it is written.
pub(super) struct Placed<'a> {
    pub(super) cells: Cow<'a, [Cell]>,
    pub(super) role: Role,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Header,
    /// With its place among the runs.
    Run(usize),
    Other,
}

/// The neighbours of these columns, as far as they have names: a table beside is set off by a gap.
pub(crate) fn block(is_named: impl Fn(usize) -> bool, inner: Range<usize>) -> Range<usize> {
    let start = (0..inner.start).rev().take_while(|&at| is_named(at)).last();
    let end = (inner.end..).find(|&at| !is_named(at));
    start.unwrap_or(inner.start)..end.unwrap_or(inner.end)
}

impl Sheet {
    pub(super) fn new_rows(&self) -> &[Vec<Cell>] {
        self.rows.get(self.lines.len()..).unwrap_or_default()
    }

    /// The columns of the table that the new runs belong to.
    pub(super) fn own_columns(&self) -> Range<usize> {
        let is_filled = |&at: &usize| self.new_rows().iter().any(|row| !row[at].is_empty());
        let mut filled = (0..self.width()).filter(is_filled);
        let Some(first) = filled.next() else { return 0..self.width() };
        let is_used = |at: usize| {
            at < self.width()
                && (!self.names[at].is_empty() || self.cells(at).any(|cell| !cell.is_empty()))
        };
        block(is_used, first..filled.next_back().unwrap_or(first) + 1)
    }

    #[cfg(feature = "workbooks")]
    pub(super) fn header_line(&self) -> Option<usize> {
        let above = self.asides.iter().take_while(|aside| aside.runs_above == 0);
        let from_header = above.skip_while(|aside| !aside.is_header).count();
        self.lines.first()?.checked_sub(from_header).filter(|_| from_header > 0)
    }

    pub(super) fn rows_below(&self) -> &[Aside] {
        let is_above = |aside: &Aside| aside.runs_above < self.lines.len() || aside.is_header;
        &self.asides[self.asides.partition_point(is_above)..]
    }

    /// Whether the new run can share the row: in the table's own columns it has at most the next
    /// label, and formulas that were dragged down.
    fn is_open(&self, row: &Aside, new: &[Cell], columns: Range<usize>) -> bool {
        let Some(last) = self.lines.len().checked_sub(1).and_then(|at| self.rows.get(at)) else {
            return false;
        };
        columns.clone().filter_map(|at| Some((at, row.cells.get(at)?))).all(|(at, cell)| {
            let is_label = at == columns.start && stem(&cell.text).eq(stem(&last[at].text));
            match (cell.formula(), last[at].formula()) {
                (Some(own), Some(above)) => {
                    stem(own).eq(stem(above)) && (new[at].is_empty() || at == columns.start)
                }
                (Some(_), None) => false,
                _ => {
                    cell.is_empty() || is_label && (new[at].is_empty() || new[at].text == cell.text)
                }
            }
        })
    }

    /// How many rows come between the old runs and the new. A row of text can make way for them,
    /// but nothing moves in the user's workbook, since formulas and charts refer to its places.
    pub(super) fn rows_passed(&self, can_move: bool) -> usize {
        let (below, new, columns) = (self.rows_below(), self.new_rows(), self.own_columns());
        if below.iter().zip(new).all(|(row, new)| self.is_open(row, new, columns.clone())) {
            return 0;
        }
        let stays = |cell: &Cell| {
            cell.formula().is_some()
                || if can_move { cell.number.is_some() } else { !cell.is_empty() }
        };
        let is_passed =
            |row: &Aside| row.cells.iter().take(columns.end).skip(columns.start).any(stays);
        // An empty row sets the new runs off.
        below.iter().rposition(is_passed).map_or(0, |last| last + 2)
    }

    /// Every row, from the top.
    pub(super) fn layout(&self, can_move: bool) -> Vec<Placed<'_>> {
        fn other(aside: &Aside) -> Placed<'_> {
            let role = if aside.is_header { Role::Header } else { Role::Other };
            Placed { cells: Cow::from(&aside.cells), role }
        }
        let (old, below) = (self.rows.len() - self.new_rows().len(), self.rows_below());
        let mut above = self.asides[..self.asides.len() - below.len()].iter().peekable();
        let mut placed = Vec::new();
        if self.has_header() && !self.asides.iter().any(|aside| aside.is_header) {
            let cells = self.names.iter().map(|name| Cell::from(&**name)).collect();
            placed.push(Placed { cells, role: Role::Header });
        }
        for (at, run) in self.rows[..old].iter().enumerate() {
            while let Some(aside) = above.next_if(|aside| aside.runs_above <= at) {
                placed.push(other(aside));
            }
            placed.push(Placed { cells: Cow::from(run), role: Role::Run(at) });
        }
        placed.extend(above.map(other));
        let (passed, columns) = (self.rows_passed(can_move), self.own_columns());
        let mut below = below.iter().peekable();
        for at in 1..=passed {
            let is_due =
                |row: &&Aside| at < passed || !can_move || row.cells.iter().all(Cell::is_empty);
            let empty = Placed { cells: Cow::default(), role: Role::Other };
            placed.push(below.next_if(is_due).map_or(empty, other));
        }
        for (at, run) in self.new_rows().iter().enumerate() {
            let is_shared = |row: &&Aside| {
                self.is_open(row, run, columns.clone())
                    && !(can_move && row.cells.iter().all(Cell::is_empty))
            };
            let mut cells = Cow::from(run);
            for (column, cell) in
                below.next_if(is_shared).iter().flat_map(|it| it.cells.iter().enumerate())
            {
                if !cell.is_empty() || cell.formula().is_some() {
                    let cells = cells.to_mut();
                    cells.resize(cells.len().max(column + 1), Cell::default());
                    cells[column] = cell.clone();
                }
            }
            placed.push(Placed { cells, role: Role::Run(old + at) });
        }
        placed.extend(below.map(other));
        placed
    }
}
