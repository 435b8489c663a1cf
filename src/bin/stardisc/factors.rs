//! The `--factor` flag, and reading a table through it.

use std::path::{Path, PathBuf};

use clap::Args;
use stardisc::PointSet;
use stardisc::factors::{self, Others, Runs, Spec};
use stardisc::io::{self, Table};

use crate::failure::Failure;
use crate::layout::table_of;
use crate::output::say;

#[derive(Args)]
pub struct FactorArgs {
    /// A factor in its own units, which with a file names a column: heat=20..80,
    /// pressure=1..1000:log, stages=2..8:int or catalyst=A,B,C. Add :step=0.5 or :digits=3 to round
    #[arg(long, value_name = "F", num_args = 1..)]
    factor: Vec<String>,
}

impl FactorArgs {
    /// The flag takes many values, so a file that follows them ends up among them.
    pub fn take_file(&mut self) -> Option<PathBuf> {
        let is_file = |value: &String| value == "-" || Path::new(value).exists();
        let at = self.factor.iter().rposition(is_file)?;
        Some(self.factor.remove(at).into())
    }

    pub fn specs(&self) -> Result<Vec<Spec>, Failure> {
        let parse = |text: &String| {
            text.parse().map_err(|error| Failure::usage(format!("--factor {text}: {error}")))
        };
        self.factor.iter().map(parse).collect()
    }
}

pub fn names(specs: &[Spec]) -> Vec<String> {
    specs.iter().map(|spec| spec.name().into()).collect()
}

/// The table's rows as points. Says what was guessed or left out.
pub fn read_runs(
    name: &str,
    table: &Table,
    specs: &[Spec],
    others: Others,
) -> Result<Runs, Failure> {
    let (runs, notes) = Runs::read(table, specs, others)
        .map_err(|error| Failure::usage(format!("{name}: {error}")))?;
    crate::reading::say_notes(table.notes());
    notes.iter().for_each(|note| say(&format!("note: {note}")));
    Ok(runs)
}

/// Generated points as a table, each axis with the values of its factor if there are any.
pub fn in_units(points: &PointSet, specs: &[Spec]) -> Result<Table, Failure> {
    match (specs.len(), points.dimension()) {
        (0, _) => table_of(&io::csv(points)),
        (count, d) if count == d => table_of(&factors::sheet(&Spec::factors(specs)?, points).csv()),
        (count, d) => Err(Failure::usage(format!("-d is {d}, so give {d} factors, not {count}"))),
    }
}
