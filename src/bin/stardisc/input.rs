//! Where a command's points or runs come from: a file, standard input or a source.

use std::path::PathBuf;

use clap::Args;
use stardisc::io::{Table, Units};
use stardisc::plan::{self, Others, Request, Setup, Space, Spec};
use stardisc::table::Sheet;
use stardisc::{Error, PointSet};

use crate::console::note;
use crate::failure::Failure;
use crate::reading::{File, ReadArgs, note_text, refusal, say_notes};
use crate::source::SourceArgs;
use crate::space::SpaceArgs;

#[derive(Args)]
#[command(mut_group("ReadArgs", |group| group.conflicts_with_all(["d", "n"])))]
pub struct Input {
    /// A point file or a table, or - for standard input
    #[arg(value_name = "INPUT", conflicts_with_all = ["source", "d", "n", "start", "scramble", "lift"])]
    file: Option<PathBuf>,
    #[command(flatten)]
    space: SpaceArgs,
    /// Spread each column of numbers by its ranks, whatever its units
    #[arg(long)]
    ranks: bool,
    #[command(flatten)]
    source: SourceArgs,
    #[command(flatten)]
    reading: ReadArgs,
}

#[expect(clippy::large_enum_variant, reason = "a command has only one")]
pub enum Loaded {
    Points(Points),
    Runs(Runs),
}

/// Points in the unit cube, and what it takes to write them as they came.
pub struct Points {
    pub points: PointSet,
    pub units: Option<Units>,
    pub table: Option<Table>,
}

/// A table with factors. If there are none, the planning layer finds them.
pub struct Runs {
    pub name: String,
    pub sheet: Sheet,
    pub space: Space,
    /// What the reader guessed, to be said once the table is known to be sound.
    notes: Vec<String>,
    /// Whether columns were given the bounds 0 and 1 unasked.
    has_unit_bounds: bool,
}

const UNIT_BOUNDS: &str = "outside the bounds 0 to 1";
/// The library's refusals name no flags, since the page and Python have none.
const FLAGS_THAT_HELP: [(&str, &str); 3] = [
    (
        UNIT_BOUNDS,
        "those are the unit cube's: for other units add --rescale, or give bounds with --factor",
    ),
    ("names no columns", "list the factors' columns in their order, as in --columns 1-3"),
    ("columns describe the rows", "see --factor, and --columns with --rescale"),
];

impl Runs {
    /// With `others`, the table's coordinates become factors too.
    pub fn new(name: &str, table: &Table, mut space: Space, others: Option<Others>) -> Self {
        let (sheet, found) =
            others.map_or_else(|| (table.into(), Vec::new()), |others| space.find(table, others));
        let notes = table.notes().iter().map(note_text).chain(found).collect();
        Self {
            name: name.into(),
            sheet,
            space,
            notes,
            has_unit_bounds: others == Some(Others::Unit),
        }
    }

    /// Checks a request for these runs. Its faults are told as the file's.
    pub fn setup(&self, request: &Request) -> Result<Setup, Failure> {
        let refusal = |error: Error| {
            let error = error.to_string();
            let flag = FLAGS_THAT_HELP
                .iter()
                .find(|it| error.contains(it.0) && (it.0 != UNIT_BOUNDS || self.has_unit_bounds));
            Failure::usage(format!(
                "{}: {error}{}",
                self.name,
                flag.map_or(String::new(), |it| format!(" ({})", it.1))
            ))
        };
        let setup = request.setup().map_err(refusal)?;
        self.say_notes();
        Ok(setup)
    }

    pub fn say_notes(&self) {
        self.notes.iter().for_each(note);
    }

    /// For judging the runs as they are.
    pub fn as_they_are(&self) -> Request {
        Request::measure(self.sheet.clone(), self.space.clone())
    }
}

impl Input {
    pub fn has_file(&self) -> bool {
        !self.source.is_given()
    }

    /// A file is a table of runs if it has factors, from flags or from its workbook, or if `as_table`.
    pub fn load(mut self, seed: u64, as_table: bool) -> Result<Loaded, Failure> {
        let is_generated = self.source.is_given();
        let path = self.file.take().or_else(|| self.space.take_file().filter(|_| !is_generated));
        let mut space = self.space.space()?;
        if self.ranks {
            space.factors = space.factors.into_iter().map(Spec::by_rank).collect();
        }
        let has_factors = self.ranks || space != Space::default();
        match path {
            Some(path) => self.read(&File::read(&path)?, space, has_factors || as_table),
            None if !is_generated => {
                Err(Failure::usage("no input: give a file, - for standard input, or -d and -n"))
            }
            None if has_factors || as_table => self.in_units(&self.source.points(seed)?, space),
            None => Ok(Loaded::Points(Points {
                points: self.source.points(seed)?,
                units: None,
                table: None,
            })),
        }
    }

    fn read(&self, file: &File, space: Space, as_table: bool) -> Result<Loaded, Failure> {
        let others = match self.reading.others(&space) {
            Others::Unit | Others::Rescaled if self.ranks => Some(Others::Ranked),
            Others::Unit if !self.reading.chooses_columns() => None,
            others => Some(others),
        };
        let as_runs = || self.reading.table(file, Some(space.names()));
        if as_table {
            return Ok(Loaded::Runs(Runs::new(&file.name, &as_runs()?, space, others)));
        }
        let own = (others.is_none() && file.is_archive()).then(as_runs).and_then(Result::ok);
        let own = own.map(|table| Runs::new(&file.name, &table, space, None));
        if let Some(runs) = own.filter(|runs| Space::of(&runs.sheet) != Ok(None)) {
            return Ok(Loaded::Runs(runs));
        }
        let table = self.reading.table(file, None)?;
        let imported = table.points(self.reading.rescale).map_err(|it| refusal(&file.name, &it))?;
        say_notes(&imported.notes);
        Ok(Loaded::Points(Points {
            points: imported.points,
            units: imported.units,
            table: Some(table),
        }))
    }

    /// Generated points as a table, each axis with the values of its factor if there are any.
    fn in_units(&self, points: &PointSet, mut space: Space) -> Result<Loaded, Failure> {
        let sheet = match (space.factors.len(), points.dimension()) {
            (0, _) => {
                let sheet = Sheet::from(points);
                for name in sheet.names() {
                    let spec: Spec = format!("{name}=0..1").parse()?;
                    space.factors.push(if self.ranks { spec.by_rank() } else { spec });
                }
                sheet
            }
            (count, d) if count == d => {
                plan::sheet(&Spec::factors(&self.space.space()?.factors)?, points)
            }
            (count, d) => {
                return Err(Failure::usage(format!("-d is {d}, so give {d} factors, not {count}")));
            }
        };
        Ok(Loaded::Runs(Runs {
            name: "the source".into(),
            sheet,
            space,
            notes: Vec::new(),
            has_unit_bounds: false,
        }))
    }
}
