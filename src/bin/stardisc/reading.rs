//! Reading a file or standard input, and the flags that overrule the reader's guesses.

use std::fs;
use std::io::{BufReader, IsTerminal, Read, stdin};
use std::path::{Path, PathBuf};

use clap::Args;
use clap::builder::BoolishValueParser;
use stardisc::internal::LatticeFile;
use stardisc::io::{self, Decimal, Delimiter, Encoding, ReadOptions, Remark, Setting, Table};
use stardisc::limits::{MAX_FILE_BYTES, MAX_POINTS};
use stardisc::plan::{Others, Space};

use crate::console::{note, say};
use crate::failure::Failure;
use crate::flags::one_of;
use crate::output::protect;
use crate::signals;

#[derive(Args)]
#[command(next_help_heading = "Reading a file (guessed unless given)")]
pub struct ReadArgs {
    /// Map each column onto [0, 1], and write results in the file's units and column names
    #[arg(long)]
    pub rescale: bool,
    /// What separates the cells of a row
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

/// The bytes of a file or of standard input.
pub struct File {
    pub name: String,
    path: PathBuf,
    bytes: Vec<u8>,
}

impl File {
    pub fn read(path: &Path) -> Result<Self, Failure> {
        let (name, path, bytes) = match path == Path::new("-") {
            true => ("standard input".into(), "/dev/stdin".into(), read_stdin()),
            false => (path.display().to_string(), path.into(), read_file(path)),
        };
        let bytes = bytes.map_err(|error| Failure::usage(format!("{name}: {error}")))?;
        Ok(Self { name, path, bytes })
    }

    /// Whether it may be a workbook with a sheet of factors.
    pub fn is_archive(&self) -> bool {
        self.bytes.starts_with(b"PK")
    }

    pub fn lattice(&self) -> Result<LatticeFile, Failure> {
        protect(&self.path);
        LatticeFile::read(&String::from_utf8_lossy(&self.bytes)).ok_or_else(|| {
            let form = "\"# lattice\", then the dimension, the size and the whole vector, a number on each line";
            Failure::usage(format!("{}: a lattice's file has {form}", self.name))
        })
    }

    /// Says nothing yet.
    pub fn table(&self, options: &ReadOptions) -> Result<Table, Failure> {
        let table = io::table(&self.bytes, options).map_err(|it| refusal(&self.name, &it))?;
        if table.is_part_of_file() {
            protect(&self.path);
        }
        Ok(table)
    }
}

impl ReadArgs {
    /// With `factors`, it is a table of runs.
    pub fn table(&self, file: &File, factors: Option<Vec<String>>) -> Result<Table, Failure> {
        file.table(&self.options(factors))
    }

    pub fn chooses_columns(&self) -> bool {
        !self.columns.is_empty()
    }

    /// Factors choose the columns, unless `--columns` does.
    pub fn others(&self, space: &Space) -> Others {
        match self.rescale {
            _ if !space.names().is_empty() && !self.chooses_columns() => Others::LeftOut,
            true => Others::Rescaled,
            false => Others::Unit,
        }
    }

    fn options(&self, factors: Option<Vec<String>>) -> ReadOptions {
        let rows = |lists: &[RowNumbers]| lists.iter().flat_map(|it| &it.0).copied().collect();
        let mut options = ReadOptions::default();
        (options.encoding, options.delimiter, options.decimal) =
            (self.encoding, self.delimiter, self.decimal);
        (options.skip, options.header, options.set) = (self.skip, self.header, self.set);
        options.column_list = (!self.columns.is_empty()).then(|| self.columns.join(","));
        (options.transpose, options.rescale) = (self.transpose, self.rescale);
        (options.skip_rows, options.point_rows) = (rows(&self.skip_rows), rows(&self.point_rows));
        (options.header_row, options.factors) = (self.header_row, factors);
        options
    }
}

/// The reader's refusal of the named file, with the flag that may get past it.
pub fn refusal(name: &str, remark: &Remark) -> Failure {
    Failure::usage(format!("{name}: {}", with_flag(remark)))
}

pub fn say_notes(notes: &[Remark]) {
    notes.iter().map(note_text).for_each(note);
}

/// With the flag that overrules it.
pub fn note_text(remark: &Remark) -> String {
    let is_asked_for = remark.setting == Some(Setting::Rescale);
    if is_asked_for { remark.to_string() } else { with_flag(remark) }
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
    let file = fs::File::open(path)?;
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
