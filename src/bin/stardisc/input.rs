//! Where the points come from: a file, standard input or a source.

use std::fs::File;
use std::io::{BufReader, IsTerminal, Read, stdin};
use std::path::{Path, PathBuf};

use clap::Args;
use clap::builder::BoolishValueParser;
use stardisc::factors::{Others, Runs, Spec};
use stardisc::io::{
    self, Decimal, Delimiter, Encoding, ReadOptions, Remark, Setting, Sheet, Table,
};
use stardisc::limits::{MAX_FILE_BYTES, MAX_POINTS};
use stardisc::{Generate, PointSet, Source};

use crate::args::one_of;
use crate::factors::{FactorArgs, in_units, read_runs};
use crate::failure::Failure;
use crate::layout::{Layout, Rows, table_of};
use crate::output::say;
use crate::signals;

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

#[derive(Args)]
#[command(next_help_heading = "Reading a file (guessed unless given)")]
pub struct ReadArgs {
    /// Map each column onto [0, 1], and write results in the file's units and column names
    #[arg(long)]
    rescale: bool,
    /// What parts the cells of a row
    #[arg(long, value_parser = one_of(Delimiter::ALL))]
    delimiter: Option<Delimiter>,
    /// The decimal mark
    #[arg(long, value_parser = one_of(Decimal::ALL))]
    decimal: Option<Decimal>,
    /// Whether a row of column names stands above the points
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    header: Option<bool>,
    /// Drop this many lines from the top, and take no other for a title or a footer
    #[arg(long, value_name = "LINES")]
    skip: Option<usize>,
    /// The columns that hold the coordinates: names, numbers counted from 1, or ranges
    #[arg(long, value_name = "2-4,NAME")]
    columns: Vec<String>,
    /// Take each column for a point
    #[arg(long)]
    transpose: bool,
    /// Rows that are no points, by their lines, or in a list or array by their positions
    #[arg(long, value_name = "8-9,12", value_parser = row_numbers)]
    skip_rows: Vec<RowNumbers>,
    /// Rows that are points, whatever they look like
    #[arg(long, value_name = "8-9,12", value_parser = row_numbers)]
    point_rows: Vec<RowNumbers>,
    /// The row that holds the column names
    #[arg(long, value_name = "ROW", conflicts_with = "header")]
    header_row: Option<usize>,
    /// Which of several sets or sheets to read, counted from 1; 0 reads all as one
    #[arg(long, value_name = "I")]
    set: Option<usize>,
    /// utf-8, utf-16le, utf-16be, windows-874, or windows-1250 to windows-1258
    #[arg(long, value_parser = one_of(Encoding::ALL), hide_possible_values = true)]
    encoding: Option<Encoding>,
}

#[derive(Clone)]
struct RowNumbers(Vec<usize>);

fn row_numbers(list: &str) -> Result<RowNumbers, String> {
    let number = |text: &str| text.trim().parse::<usize>().ok().filter(|&it| it <= 20 * MAX_POINTS);
    let mut rows = Vec::new();
    for item in list.split(',') {
        let (first, last) = item.split_once('-').unwrap_or((item, item));
        let range = number(first).zip(number(last)).filter(|(first, last)| first <= last);
        let (first, last) = range.ok_or("expected row numbers and ranges, such as 8-9,12")?;
        rows.extend(first..=last);
    }
    Ok(RowNumbers(rows))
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
            None => Ok((&table_of(&io::csv(&self.points))?).into()),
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
            Some(path) => self.reading.table(&path)?,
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

impl ReadArgs {
    /// The file's name and its table. Says nothing yet.
    pub fn table(&self, path: &Path) -> Result<(String, Table), Failure> {
        let is_stdin = path == Path::new("-");
        let name = if is_stdin { "standard input".into() } else { path.display().to_string() };
        let bytes = if is_stdin { read_stdin() } else { read_file(path) };
        let bytes = bytes.map_err(|error| Failure::usage(format!("{name}: {error}")))?;
        let table = io::table(&bytes, &self.options()).map_err(|it| refusal(&name, &it))?;
        Ok((name, table))
    }

    /// Factors choose the columns, unless `--columns` does.
    pub fn others(&self, specs: &[Spec]) -> Others {
        match self.rescale {
            _ if !specs.is_empty() && self.columns.is_empty() => Others::LeftOut,
            true => Others::Rescaled,
            false => Others::Unit,
        }
    }

    fn options(&self) -> ReadOptions {
        let rows = |lists: &[RowNumbers]| lists.iter().flat_map(|it| &it.0).copied().collect();
        let mut options = ReadOptions::default();
        (options.encoding, options.delimiter, options.decimal) =
            (self.encoding, self.delimiter, self.decimal);
        (options.skip, options.header, options.set) = (self.skip, self.header, self.set);
        options.column_list = (!self.columns.is_empty()).then(|| self.columns.join(","));
        (options.transpose, options.rescale) = (self.transpose, self.rescale);
        (options.skip_rows, options.point_rows) = (rows(&self.skip_rows), rows(&self.point_rows));
        options.header_row = self.header_row;
        options
    }
}

/// The reader's refusal of the named file, with the flag that may get past it.
fn refusal(name: &str, remark: &Remark) -> Failure {
    Failure::usage(format!("{name}: {}", with_flag(remark)))
}

/// Says each note with the flag that overrules it.
pub fn say_notes(notes: &[Remark]) {
    for note in notes {
        let is_asked_for = note.setting == Some(Setting::Rescale);
        say(&format!("note: {}", if is_asked_for { note.to_string() } else { with_flag(note) }));
    }
}

fn with_flag(remark: &Remark) -> String {
    match remark.setting {
        Some(Setting::Rescale) => format!(
            "{remark} (for data in other units, add --rescale, or give bounds with --factor)"
        ),
        Some(Setting::Rows) => format!("{remark} (see --point-rows and --skip-rows)"),
        Some(setting) => format!("{remark} (see --{setting})"),
        None => remark.to_string(),
    }
}

fn read_file(path: &Path) -> std::io::Result<Vec<u8>> {
    let file = File::open(path)?;
    io::check_size(file.metadata()?.len()).map_err(std::io::Error::other)?;
    let is_pipe = !file.metadata()?.is_file() && !file.is_terminal();
    let mut file = BufReader::new(file);
    if is_pipe {
        signals::await_input(&mut file)?;
    }
    read_to_limit(file)
}

fn read_stdin() -> std::io::Result<Vec<u8>> {
    if stdin().is_terminal() {
        say("Type or paste the points, then press Ctrl-D.");
    } else {
        signals::await_input(&mut stdin().lock())?;
    }
    read_to_limit(stdin())
}

/// One byte past the limit is enough for the reader to refuse an endless stream.
fn read_to_limit(stream: impl Read) -> std::io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    stream.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
