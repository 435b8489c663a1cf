//! Writing a result in the format that its file's name asks for.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use serde::Serialize;
use stardisc::PointSet;
use stardisc::table::{Format, Sheet};

use crate::console::note;
use crate::destination::Destination;
use crate::failure::Failure;

/// The inputs that hold more than the table that was read from them.
static PROTECTED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// Lets only its own workbook, whole, be written over this input.
pub fn protect(input: &Path) {
    if let Ok(mut inputs) = PROTECTED.lock() {
        inputs.extend(fs::canonicalize(input));
    }
}

pub struct Output {
    destination: Destination,
    path: PathBuf,
    /// `None` if neither the name nor `--json` says.
    format: Option<Format>,
}

impl Output {
    /// Refuses at once what could not be written, so that no long run is lost.
    pub fn new(path: Option<&Path>, json: bool, prints_summary: bool) -> Result<Self, Failure> {
        let (destination, path) = (Destination::new(path)?, path.unwrap_or(Path::new("-")).into());
        let mut output = Self { destination, path, format: None };
        let named = Format::of(&output.path.to_string_lossy());
        output.format = named.map_err(|error| output.refusal(error))?;
        match output.format.filter(|&format| format != Format::Json) {
            Some(_) if json => {
                return Err(output.refusal("--json writes JSON: end the name in .json"));
            }
            Some(_) if prints_summary => {
                return Err(output.refusal("the result is no table: end the name in .txt or .json"));
            }
            Some(Format::Xlsx) if !cfg!(feature = "workbooks") => {
                return Err(output.refusal("this build lacks the Cargo feature \"workbooks\""));
            }
            _ if json => output.format = Some(Format::Json),
            _ => {}
        }
        let ending = output.path.extension().map(|it| it.to_string_lossy().to_lowercase());
        if let Some(ending) =
            ending.filter(|it| it != "txt" && output.format.is_none() && !prints_summary)
        {
            note(format!(
                ".{ending} names no format that stardisc writes, so the file will hold CSV"
            ));
        }
        Ok(output)
    }

    pub fn is_json(&self) -> bool {
        self.format == Some(Format::Json)
    }

    /// Refuses to lose a part of the input by writing this table, with more rows or not, over it.
    pub fn check(&self, table: &Sheet) -> Result<(), Failure> {
        match self.format {
            Some(format) if table.keeps_workbook(format) => Ok(()),
            _ => self.spare_inputs(),
        }
    }

    /// Says what the format loses.
    pub fn write_table(&self, table: &Sheet) -> Result<(), Failure> {
        self.check(table)?;
        let bytes = match self.format {
            Some(format) => table.write(format).map_err(|error| self.refusal(error))?,
            None => table.csv().into(),
        };
        table.losses(self.format.unwrap_or(Format::Csv)).into_iter().for_each(note);
        self.destination.write(&bytes)
    }

    pub fn write_points(&self, points: &PointSet) -> Result<(), Failure> {
        match self.format {
            // A large set takes much less room this way.
            None | Some(Format::Csv) => self.write_text(stardisc::io::csv(points)),
            _ => self.write_table(&points.into()),
        }
    }

    /// A table that this program has made as CSV.
    pub fn write_csv(&self, csv: &str) -> Result<(), Failure> {
        match self.format {
            None | Some(Format::Csv) => self.write_text(csv.into()),
            _ => self.write_table(&Sheet::from_csv(csv)?),
        }
    }

    /// A summary or JSON.
    pub fn write_text(&self, text: String) -> Result<(), Failure> {
        self.spare_inputs()?;
        self.destination.write(text.as_bytes())
    }

    fn spare_inputs(&self) -> Result<(), Failure> {
        let target = fs::canonicalize(&self.path).ok().filter(|target| target.is_file());
        if target.is_some_and(|it| PROTECTED.lock().is_ok_and(|inputs| inputs.contains(&it))) {
            return Err(self
                .refusal("it is the input, which holds more than the result: give another name"));
        }
        Ok(())
    }

    fn refusal(&self, cause: impl std::fmt::Display) -> Failure {
        Failure::usage(format!("cannot write {}: {cause}", self.path.display()))
    }
}

/// A result, with what it takes to make it again.
#[derive(Serialize)]
struct Stamped<T> {
    #[serde(flatten)]
    result: T,
    version: &'static str,
    /// The command's arguments. The version fixes the defaults of all others.
    settings: Vec<String>,
}

fn stamped<T>(result: T) -> Stamped<T> {
    let settings = std::env::args_os().skip(1).map(|it| it.to_string_lossy().into()).collect();
    Stamped { result, version: env!("CARGO_PKG_VERSION"), settings }
}

fn line(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("results have no keys but strings") + "\n"
}

pub fn json_line(result: &impl Serialize) -> String {
    line(&stamped(result))
}

pub fn json_list(results: impl Iterator<Item = impl Serialize>) -> String {
    line(&Vec::from_iter(results.map(stamped)))
}
