//! Where the points come from: a file, standard input or a source.

use std::path::PathBuf;

use clap::Args;
use stardisc::factors::{Others, Runs, Spec};
use stardisc::io::{Sheet, Table};
use stardisc::{Generate, PointSet, Source};

use crate::args::one_of;
use crate::factors::{FactorArgs, in_units, names, read_runs};
use crate::failure::Failure;
use crate::layout::{Layout, Rows};
use crate::output::say;
use crate::reading::{ReadArgs, refusal, say_notes};

const UNBALANCED_SCRAMBLE: &str = "note: sobol skips index 0, so 2^m scrambled points are no net \
    and are less even; add --start 0 to begin there, or --start 1 to keep these points";

#[derive(Args)]
#[command(mut_group("ReadArgs", |group| group.conflicts_with_all(["d", "n"])))]
pub struct Input {
    /// A point file, or - for standard input
    #[arg(value_name = "INPUT", conflicts_with_all = ["source", "d", "n", "start", "scramble", "lift"])]
    file: Option<PathBuf>,
    #[command(flatten)]
    factors: FactorArgs,
    /// Spread each column of numbers by its ranks, whatever its units
    #[arg(long)]
    ranks: bool,
    #[command(flatten)]
    source: SourceArgs,
    #[command(flatten)]
    reading: ReadArgs,
}

#[derive(Args)]
#[command(next_help_heading = "Generated points")]
pub struct SourceArgs {
    /// The construction: sobol is the paper's and skips the origin, sobol-joe-kuo is SciPy's and keeps it
    #[arg(long, value_name = "S", default_value_t, value_parser = one_of(Source::ALL))]
    source: Source,
    /// The dimension
    #[arg(short)]
    d: Option<usize>,
    /// The number of points
    #[arg(short)]
    n: Option<usize>,
    /// The sequence's index of the first point, where 0 is the origin
    #[arg(long, value_name = "I")]
    start: Option<u32>,
    /// Apply Owen's scrambling to a Sobol' sequence
    #[arg(long)]
    scramble: bool,
    /// Take i/n as the last of the d coordinates
    #[arg(long)]
    lift: bool,
}

impl SourceArgs {
    pub fn points(&self, seed: u64) -> Result<PointSet, Failure> {
        let d =
            self.d.ok_or_else(|| Failure::usage("generated points need a dimension: give -d"))?;
        let n = self
            .n
            .ok_or_else(|| Failure::usage("generated points need a number of points: give -n"))?;
        let mut settings = Generate::new(self.source, d, n);
        (settings.seed, settings.start) = (seed, self.start);
        (settings.scramble, settings.lift) = (self.scramble, self.lift);
        let points = settings.points()?;
        if self.scramble && self.source == Source::Sobol && self.start.is_none() {
            say(UNBALANCED_SCRAMBLE);
        }
        Ok(points)
    }
}

/// Points, and what it takes to write them as they came.
pub struct Loaded {
    pub points: PointSet,
    pub layout: Layout,
    /// If they were read through factors.
    pub runs: Option<Runs>,
    table: Option<Table>,
}

impl Loaded {
    /// The input with all its columns.
    pub fn sheet(&self) -> Result<Sheet, Failure> {
        match &self.table {
            Some(table) => Ok(table.into()),
            None => Ok((&self.points).into()),
        }
    }
}

impl Input {
    /// Says what the reader guessed.
    pub fn load(mut self, seed: u64) -> Result<Loaded, Failure> {
        let is_generated = self.source.d.or(self.source.n).is_some();
        let file = self.file.or_else(|| self.factors.take_file().filter(|_| !is_generated));
        let specs = self.factors.specs()?;
        let has_factors = self.ranks || !specs.is_empty();
        let (name, table) = match file {
            Some(path) => self.reading.table(&path, has_factors.then(|| names(&specs)))?,
            None if !is_generated => {
                return Err(Failure::usage(
                    "no input: give a file, - for standard input, or -d and -n",
                ));
            }
            None if has_factors => {
                ("the source".into(), in_units(&self.source.points(seed)?, &specs)?)
            }
            None => {
                let (points, layout) = (self.source.points(seed)?, Layout::default());
                return Ok(Loaded { points, layout, runs: None, table: None });
            }
        };
        if has_factors {
            let others = match self.reading.others(&specs) {
                Others::Unit | Others::Rescaled if self.ranks => Others::Ranked,
                others => others,
            };
            let specs =
                if self.ranks { specs.into_iter().map(Spec::by_rank).collect() } else { specs };
            let runs = read_runs(&name, &table, &specs, others)?;
            let layout = Layout { factors: runs.factors().into(), ..Layout::default() };
            let points = runs.points().clone();
            return Ok(Loaded { points, layout, runs: Some(runs), table: Some(table) });
        }
        let imported = table.points(self.reading.rescale).map_err(|it| refusal(&name, &it))?;
        say_notes(&imported.notes);
        let layout = imported.units.map_or_else(Layout::default, |units| Layout {
            factors: units.factors(),
            rows: Rows::Rescaled(units),
            empty_box: None,
        });
        Ok(Loaded { points: imported.points, layout, runs: None, table: Some(table) })
    }
}
