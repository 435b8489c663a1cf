//! The roles of a set's rows, and the notes on them.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::sets::Set;
use super::shape::Shape;
use super::summary;
use crate::io::grid::Grid;
use crate::io::{ReadOptions, Remark, Row, Setting};
use crate::sort;
use crate::table::{integer, listed};

/// Why a row is neither a point nor the header.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Skip {
    Title,
    Sizes,
    Domain,
    Summary,
    Footer,
    Unwanted,
}

/// Places in the grid.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Rows {
    pub(crate) header: Option<usize>,
    pub(crate) points: Vec<usize>,
    pub(crate) skipped: Vec<(usize, Skip)>,
    /// The bounds of each column, if the file gives them.
    pub(crate) domain: Vec<(f64, f64)>,
    pub(crate) doubts: Vec<Remark>,
    /// The rows got their roles from their factors' cells.
    pub(crate) are_runs: bool,
}

impl Rows {
    pub(super) fn of(
        grid: &Grid,
        shape: &Shape,
        set: Set,
        options: &ReadOptions,
    ) -> Result<Self, Remark> {
        let mut rows = Self { points: set.body, ..Self::default() };
        rows.read_head(grid, shape, (set.head, set.comment), options)?;
        let found = rows.points.len() + set.summaries.len();
        if let Some(announced) = grid.announced_rows.filter(|&announced| announced > found) {
            return Err(Remark::new(format!(
                "{announced} rows are announced, but {found} follow: the output may be cut short"
            )));
        }
        let points: Vec<Row> = rows.points.iter().map(|&at| grid.row(at)).collect();
        if let Some(start) = summary::start_of_unlabelled(&points) {
            let summaries = rows.points.split_off(start);
            rows.skip(summaries, Skip::Summary);
        }
        rows.skip(set.summaries, Skip::Summary);
        rows.skip(set.footer, Skip::Footer);
        Ok(rows)
    }

    pub(super) fn skip(&mut self, rows: impl IntoIterator<Item = usize>, reason: Skip) {
        self.skipped.extend(rows.into_iter().map(|at| (at, reason)));
    }

    /// Adds a later set of the same grid.
    pub(super) fn append(&mut self, mut later: Self) {
        if self.points.is_empty() {
            *self = later;
            return;
        }
        self.points.append(&mut later.points);
        self.skipped.append(&mut later.skipped);
        self.skip(later.header.filter(|&header| Some(header) != self.header), Skip::Title);
    }

    /// Gives rows the roles that the user has chosen.
    pub(super) fn overrule(&mut self, grid: &Grid, options: &ReadOptions) -> Result<(), Remark> {
        let places = |ids: &[usize]| {
            let mut missing = BTreeSet::from_iter(ids.iter().copied());
            let rows = grid.rows().filter(|row| missing.remove(&row.id()));
            let places: BTreeSet<usize> = rows.map(|row| row.at).collect();
            match missing.first().filter(|&&id| grid.rows().all(|row| row.id() < id)) {
                Some(id) => Err(Remark::about(Setting::Rows, format!("there is no row {id}"))),
                None => Ok(places),
            }
        };
        let (points, unwanted) = (places(&options.point_rows)?, places(&options.skip_rows)?);
        let header = places(options.header_row.as_slice())?.pop_first();
        let is_free =
            |at: &usize| !points.contains(at) && !unwanted.contains(at) && header != Some(*at);
        self.points.retain(is_free);
        self.skipped.retain(|(at, _)| is_free(at));
        self.header = self.header.filter(is_free);
        if let Some(header) = header {
            let former = self.header.replace(header);
            self.skip(former, Skip::Title);
        }
        self.points.extend(points.difference(&unwanted).filter(|&&at| header != Some(at)));
        self.points.sort_unstable();
        self.skip(unwanted.into_iter().filter(|&at| header != Some(at)), Skip::Unwanted);
        sort::by_key(&mut self.skipped, |entry| entry.0);
        self.skipped.dedup_by_key(|entry| entry.0);
        Ok(())
    }

    /// One note for each reason to skip rows, and one for a header that was guessed.
    pub(super) fn notes(&self, grid: &Grid, options: &ReadOptions) -> Vec<Remark> {
        let reasons = [
            (Skip::Title, "above the points", Setting::Skip),
            (Skip::Sizes, "as giving the size of the set", Setting::Skip),
            (Skip::Domain, "as giving the domain", Setting::Rows),
            (Skip::Summary, "as a summary or footer", Setting::Rows),
            (Skip::Footer, "as a footer", Setting::Rows),
        ];
        let among_runs = [
            (Skip::Title, "as it is a title or units", Setting::Rows),
            (Skip::Summary, "as it is a summary", Setting::Rows),
            (Skip::Footer, "as no factor has a value there", Setting::Rows),
        ];
        let mut notes = Vec::new();
        for &(reason, words, setting) in if self.are_runs { &among_runs[..] } else { &reasons } {
            let rows: Vec<_> = self.skipped.iter().filter(|it| it.1 == reason).collect();
            if !rows.is_empty() {
                let rows = listed(rows.iter().map(|it| grid.row(it.0).cited()), "; ");
                let message = match self.are_runs {
                    true => format!("did not count {rows} as a run, {words}"),
                    false => format!("skipped {rows}, {words}"),
                };
                notes.push(Remark::about(setting, message));
            }
        }
        let is_named = options.factors.as_ref().is_none_or(|names| !names.is_empty())
            || grid.factor_sheet.is_some();
        let is_guess = !(self.are_runs && is_named)
            && options.header.is_none()
            && options.header_row.is_none()
            && !grid.has_keys;
        if let Some(row) =
            self.header.map(|at| grid.row(at)).filter(|&it| is_guess && !is_our_own(it))
        {
            let message = format!("read {}, as the header", row.cited());
            notes.push(Remark::about(Setting::Header, message));
        }
        notes
    }

    /// The doubts that need the coordinates to be known. There are none about a file of our own.
    pub(super) fn doubt_shape(
        &mut self,
        grid: &Grid,
        coordinates: &[usize],
        options: &ReadOptions,
    ) {
        if self.header.is_some_and(|at| is_our_own(grid.row(at))) {
            return;
        }
        let (n, d) = (self.points.len(), coordinates.len());
        if d > n.max(2) && !options.transpose && !self.are_runs {
            let points = if n == 1 { "point" } else { "points" };
            let message = format!(
                "read {n} {points} of dimension {d}, though each column may be a point of dimension {n}"
            );
            self.doubts.push(Remark::about(Setting::Transpose, message));
        }
        let points: Vec<Row> = self.points.iter().map(|&at| grid.row(at)).collect();
        if let Some((at, statistic)) = summary::by_arithmetic(&points, Some(coordinates))
            && !options.point_rows.contains(&points[at].id())
        {
            let row = points[at].cited();
            let message =
                format!("read {row}, as a point, though it is the {statistic} of those above");
            self.doubts.push(Remark::about(Setting::Rows, message));
        }
    }
}

fn is_our_own(header: Row) -> bool {
    header.texts().zip(1..).all(|(name, at)| name.strip_prefix('x').and_then(integer) == Some(at))
}
