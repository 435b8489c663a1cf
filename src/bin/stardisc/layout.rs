//! How a resulting set is written: in the unit cube, in its factors' units, or as rows of its file.

use serde::Serialize;
use stardisc::factors::{self, EmptyBox, Factor, Runs};
use stardisc::io::{self, Sheet, Table, Units};
use stardisc::job::Outcome;

use crate::failure::Failure;
use crate::output::Output;

#[derive(Default)]
pub struct Layout {
    /// Empty for points in the unit cube.
    pub factors: Vec<Factor>,
    pub rows: Rows,
    pub empty_box: Option<EmptyBox>,
}

#[derive(Default)]
pub enum Rows {
    /// A row for each point, with its factors' values or else its coordinates.
    #[default]
    New,
    /// As `--rescale` writes them.
    Rescaled(Units),
    /// The rows of this table that were chosen.
    Chosen(Sheet),
    /// These runs, and then the new ones.
    After(Runs),
}

/// What factors add to the JSON.
#[derive(Serialize)]
pub struct Json<'a> {
    #[serde(skip_serializing_if = "Vec::is_empty")]
    factors: Vec<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    floor: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    empty_box: Option<&'a EmptyBox>,
    #[serde(flatten)]
    table: Option<TableJson>,
}

#[derive(Serialize)]
struct TableJson {
    columns: Vec<String>,
    rows: Vec<Vec<String>>,
}

impl Layout {
    fn sheet(&self, outcome: &Outcome) -> Option<Sheet> {
        match &self.rows {
            Rows::Chosen(sheet) => Some(sheet.with_rows(&outcome.selection.as_ref()?.indices)),
            Rows::After(runs) => Some(runs.extended(&outcome.points)),
            Rows::New if !self.factors.is_empty() => {
                Some(factors::sheet(&self.factors, &outcome.points))
            }
            Rows::New | Rows::Rescaled(_) => None,
        }
    }

    pub fn write(&self, outcome: &Outcome, output: &Output) -> Result<(), Failure> {
        match (self.sheet(outcome), &self.rows) {
            (Some(sheet), _) => output.write_table(&sheet),
            (None, Rows::Rescaled(units)) => output.write_csv(&units.csv(&outcome.points)),
            (None, _) => output.write_points(&outcome.points),
        }
    }

    /// `--rescale` alone names no factors.
    fn named_factors(&self) -> &[Factor] {
        if matches!(self.rows, Rows::Rescaled(_)) { &[] } else { &self.factors }
    }

    fn floor(&self) -> Option<f64> {
        Some(factors::floor(&self.factors)).filter(|&floor| floor > 0.0)
    }

    pub fn json(&self, outcome: &Outcome, with_table: bool) -> Json<'_> {
        let table = |sheet: Sheet| TableJson {
            columns: sheet.names().into(),
            rows: sheet.texts().map(|row| row.into_iter().map(String::from).collect()).collect(),
        };
        Json {
            factors: self.named_factors().iter().map(Factor::name).collect(),
            floor: self.floor(),
            empty_box: self.empty_box.as_ref(),
            table: with_table.then(|| self.sheet(outcome)).flatten().map(table),
        }
    }

    /// Lines to follow a summary, each with its line break in front.
    pub fn summary(&self, outcome: &Outcome) -> String {
        let mut lines = Vec::new();
        if !self.named_factors().is_empty() {
            let words = factors::describe(&self.factors, &outcome.measurement.witness.region);
            lines.push(format!("the worst box is the runs with {words}"));
        }
        lines.extend(self.floor().map(|floor| {
            let floor = (floor * 1e6).floor() / 1e6;
            format!(
                "levels put a floor under the star discrepancy: no set on them is below {floor}"
            )
        }));
        // A name from a file can hold line breaks and terminal codes.
        lines.iter().map(|line| format!("\n{}", line.replace(char::is_control, " "))).collect()
    }
}

/// The table in a CSV text that this program wrote.
pub fn table_of(csv: &str) -> Result<Table, Failure> {
    let mut options = io::ReadOptions::default();
    (options.delimiter, options.header) = (Some(io::Delimiter::Comma), Some(true));
    io::table(csv.as_bytes(), &options).map_err(Failure::other)
}
