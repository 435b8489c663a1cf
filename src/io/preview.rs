//! What the page shows of a file: the start and the end of its table, with the roles.

use serde::{Deserialize, Serialize};

pub use super::roles::{Role, Skip};
use super::{Imported, ReadOptions, Remark, Row, Sheet, Table, formats};
use crate::limits::MAX_POINTS_TO_IMPROVE;
use crate::sort;

/// How many points are shown from the top and from the end.
const POINTS: (usize, usize) = (100, 3);
const MAX_OTHER_ROWS: usize = 30;
const MAX_COLUMNS: usize = 80;
const MAX_CHARS: usize = 41;

/// All that comes of reading a file.
#[derive(Serialize, Deserialize)]
pub struct Reading {
    /// There is one whenever the table was found, even if it is then refused.
    pub preview: Option<Preview>,
    pub content: Result<Content, Remark>,
}

#[derive(Serialize, Deserialize)]
pub enum Content {
    /// With its table, if that says more than the points do and they are few enough to choose from.
    Points(Imported, Option<Box<Sheet>>),
    Table(Box<Table>),
}

#[derive(Serialize, Deserialize)]
pub struct Preview {
    /// The name and the guessed role of each column that is shown.
    pub columns: Vec<(String, Role)>,
    pub column_count: usize,
    pub coordinates: Vec<usize>,
    /// In the file's order.
    pub rows: Vec<PreviewRow>,
    pub point_count: usize,
    /// The table was refused, but would be read if it were rescaled.
    pub is_in_other_units: bool,
}

#[derive(Serialize, Deserialize)]
pub struct PreviewRow {
    /// Its number in [`ReadOptions`]. Keys that a format keeps apart from its rows have 0.
    pub id: usize,
    pub role: RowRole,
    /// How many points come before it.
    pub points_above: usize,
    pub cells: Vec<String>,
    /// The columns whose cells cannot be coordinates.
    pub faults: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum RowRole {
    Point,
    Header,
    Skipped(Skip),
}

impl Reading {
    /// Reads the file as [`table`](super::table) does, or as [`read`](super::read) does.
    pub fn of(bytes: &[u8], options: &ReadOptions, wants_table: bool) -> Self {
        Self::with(bytes, options, wants_table, formats::any)
    }

    /// The same for a file that does not [need workbooks](super::needs_workbooks). It links none of
    /// their code.
    pub fn of_text(bytes: &[u8], options: &ReadOptions, wants_table: bool) -> Self {
        Self::with(bytes, options, wants_table, formats::plain)
    }

    fn with(bytes: &[u8], options: &ReadOptions, wants_table: bool, read: formats::Reader) -> Self {
        let table = match Table::with_faults(bytes, options, read) {
            Ok(table) => table,
            Err(refusal) => return Self::refused(refusal),
        };
        if wants_table {
            let preview =
                Some(Preview::of(&table, &|row| table.check_width(row, 0).is_err(), false));
            return Self { preview, content: table.checked().map(|it| Content::Table(it.into())) };
        }
        let points = table.points(options.rescale);
        // Numbers outside the cube are single faults if the refusal advises nothing.
        let outside = points.as_ref().err().filter(|_| table.values().is_ok());
        let is_in_other_units = outside.is_some_and(|refusal| refusal.setting.is_some());
        let needs_cube = outside.is_some() && !is_in_other_units;
        let is_faulty = |row: Row| {
            points.is_err()
                && (table.check_width(row, 0).is_err()
                    || faults(&table, row, needs_cube).next().is_some())
        };
        let preview =
            Some(Preview { is_in_other_units, ..Preview::of(&table, &is_faulty, needs_cube) });
        let has_names_to_lose =
            table.has_header() && points.as_ref().is_ok_and(|it| it.units.is_none());
        let says_more = has_names_to_lose || table.names().len() > table.coordinates().len();
        let is_kept = says_more && table.len() <= MAX_POINTS_TO_IMPROVE;
        let content =
            points.map(|it| Content::Points(it, is_kept.then(|| Box::new((&table).into()))));
        Self { preview, content }
    }

    pub fn refused(refusal: Remark) -> Self {
        Self { preview: None, content: Err(refusal) }
    }
}

impl Preview {
    fn of(table: &Table, is_faulty: &dyn Fn(Row) -> bool, needs_cube: bool) -> Self {
        let (points, width) = (&table.rows.points, table.names().len());
        let first_faulty = table.rows().position(is_faulty);
        let is_shown = |at: &usize| {
            *at < POINTS.0 || at + POINTS.1 >= points.len() || Some(*at) == first_faulty
        };
        let shown = (0..points.len()).filter(is_shown).map(|at| (points[at], RowRole::Point));
        // Those next to the points matter most, and a long preamble least.
        let skipped = table.rows.skipped.iter().rev().take(MAX_OTHER_ROWS);
        let mut roles: Vec<(usize, RowRole)> = shown
            .chain(skipped.map(|&(at, reason)| (at, RowRole::Skipped(reason))))
            .chain(table.rows.header.map(|at| (at, RowRole::Header)))
            .collect();
        sort::by_key(&mut roles, |entry| entry.0);
        let rows = roles.into_iter().map(|(at, role)| {
            let row = table.grid.row(at);
            let mut cells: Vec<String> = row.texts().take(MAX_COLUMNS).map(start).collect();
            let mut wrong = Vec::new();
            if role == RowRole::Header {
                cells = table.names().iter().take(MAX_COLUMNS).map(|name| start(name)).collect();
            } else if role == RowRole::Point && is_faulty(row) {
                wrong.extend(faults(table, row, needs_cube).chain(width..cells.len()));
            }
            let points_above = points.partition_point(|&point| point < at);
            PreviewRow { id: row.id(), role, points_above, cells, faults: wrong }
        });
        let names = table.names().iter().map(|name| start(name));
        Self {
            columns: names.zip(table.columns.roles.iter().copied()).take(MAX_COLUMNS).collect(),
            column_count: width,
            coordinates: table.coordinates().to_vec(),
            rows: rows.collect(),
            point_count: points.len(),
            is_in_other_units: false,
        }
    }
}

fn faults(table: &Table, row: Row, needs_cube: bool) -> impl Iterator<Item = usize> {
    let fits = move |x: f64| !needs_cube || (0.0..=1.0).contains(&x);
    let columns = table.coordinates().iter().copied().take(MAX_COLUMNS);
    columns.filter(move |&column| !row.number(column).is_some_and(fits))
}

fn start(text: &str) -> String {
    text.chars().take(MAX_CHARS).collect()
}
