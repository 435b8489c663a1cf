//! The `design` command: in the unit cube or over factors, new or added to a file's runs.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use clap::Args;
use stardisc::Goal;
use stardisc::internal::{ColumnRole, SheetExt, proposed_roles};
use stardisc::job::{self, Design};
use stardisc::limits::MAX_DIMENSION;
use stardisc::plan::{self, Others, Parts, Request, Space, Spec};

use crate::console::{note, warn};
use crate::failure::Failure;
use crate::flags::{Common, GOAL_HELP, PARTS_HELP, one_of};
use crate::input::Runs;
use crate::output::Output;
use crate::reading::{File, ReadArgs};
use crate::runner::{Layout, Runner};
use crate::space::SpaceArgs;
use crate::summary::{self, counted};

#[derive(Args)]
#[command(mut_group("ReadArgs", |group| group.requires("extend")))]
pub struct DesignArgs {
    /// The dimension, for points in the unit cube
    #[arg(short, required_unless_present_any = ["factor", "mixture", "extend"])]
    d: Option<usize>,
    /// The number of points, or with --extend the number to add
    #[arg(short)]
    n: usize,
    #[command(flatten)]
    space: SpaceArgs,
    /// Keep this file's rows as they are, and add runs that fit with them. A workbook that stardisc
    /// wrote brings its own factors
    #[arg(long, value_name = "FILE")]
    extend: Option<PathBuf>,
    #[arg(long, value_parser = one_of(Goal::ALL))]
    #[arg(help = format!("{GOAL_HELP} [default: balanced over factors, and star for -d alone]"))]
    goal: Option<Goal>,
    /// The seconds to spend [default: 10 for -d alone; otherwise a counted effort, so that a seed repeats]
    #[arg(long, value_name = "SECS")]
    time: Option<f64>,
    /// A budget that repeats exactly: the swaps that each search tries
    #[arg(long, value_name = "N")]
    steps: Option<u64>,
    #[arg(long, value_name = "P", help = PARTS_HELP, conflicts_with = "lean")]
    parts: Option<Parts>,
    /// Raise each coordinate to the power 1 - X. From d = 20, about 0.15 makes `measure --prove 0.25`
    /// several times as quick
    #[arg(long, value_name = "X", conflicts_with_all = ["factor", "mixture", "correlate", "rules", "extend"])]
    lean: Option<f64>,
    #[command(flatten)]
    reading: ReadArgs,
}

impl DesignArgs {
    pub fn run(self, common: &Common, output: &Output) -> Result<(), Failure> {
        let mut space = self.space.space()?;
        if let (Some(d), None, true) = (self.d, &self.extend, space.names().is_empty()) {
            if space.conditions.is_empty() && self.parts.is_none() {
                return self.in_the_cube(d, common, output);
            }
            space.factors = (1..=d.min(MAX_DIMENSION + 1))
                .map(|axis| format!("x{axis}=0..1").parse())
                .collect::<Result<_, _>>()?;
        }
        let earlier =
            self.extend.as_ref().map(|path| self.earlier_runs(path, space.clone())).transpose()?;
        let mut request = match &earlier {
            Some(runs) => Request::extend(runs.sheet.clone(), runs.space.clone(), self.n),
            None => Request::new(space, self.n),
        };
        (request.goal, request.time, request.steps, request.seed) =
            (self.goal, self.time, self.steps, common.seed);
        request.parts = self.parts.clone();
        let setup =
            earlier.as_ref().map_or_else(|| Ok(request.setup()?), |runs| runs.setup(&request))?;
        let factors = counted(setup.factors().len(), "factor");
        if let Some(d) = self.d.filter(|&d| d != setup.factors().len()) {
            return Err(Failure::usage(format!("-d is {d}, but the design has {factors}")));
        }
        summary::say_notes(setup.notes());
        earlier.iter().try_for_each(|runs| output.check(&runs.sheet))?;
        let mut runner = Runner::new(common, output)?;
        let outcome = runner.search(&setup, &|_| {})?;
        let (plan, runs) = (runner.plan(&setup, outcome, true)?, counted(self.n, "run"));
        let opening = match earlier {
            Some(earlier) => format!("added {runs} to your {}", earlier.sheet.len()),
            None => format!("made {runs} over {factors}"),
        };
        runner.write_plan(&plan, &summary::opening(&opening, &plan), false)
    }

    fn in_the_cube(&self, d: usize, common: &Common, output: &Output) -> Result<(), Failure> {
        let mut design = Design::new(d, self.n);
        design.lean = self.lean.unwrap_or(0.0);
        design.time = self.time.or(self.steps.map(|_| f64::MAX)).unwrap_or(design.time);
        (design.goal, design.steps, design.seed) =
            (self.goal.unwrap_or(design.goal), self.steps, common.seed);
        Runner::new(common, output)?.write_set(&job::Request::Design(design), &Layout::default())
    }

    fn earlier_runs(&self, path: &Path, mut space: Space) -> Result<Runs, Failure> {
        let file = File::read(path)?;
        let table = self.reading.table(&file, Some(space.names()))?;
        let inherited = space
            .inherit(&(&table).into())
            .map_err(|error| Failure::usage(format!("{}: {error}", file.name)))?;
        inherited.into_iter().for_each(note);
        let others = self.reading.others(&space);
        let is_unnamed = space.names().is_empty() && others == Others::Unit;
        let is_guessed = space.names().is_empty() && !self.reading.chooses_columns();
        let mut runs = Runs::new(&file.name, &table, space, Some(others));
        if is_guessed {
            leave_out_results(&mut runs);
        }
        // Runs may lie outside bounds that were given, but a file in other units has had none.
        match plan::Runs::new(&runs.sheet, &runs.space.factors) {
            Err(error) if is_unnamed => {
                let guesses = Space::guess(&runs.sheet).factors;
                let flags: String =
                    guesses.iter().take(6).map(|spec| format!(" --factor '{spec}'")).collect();
                let example = if flags.is_empty() { " --factor heat=20..80" } else { &flags };
                let advice =
                    format!("name the columns that are factors, and no results, as in{example}");
                Err(Failure::usage(format!("{}: {error} ({advice})", file.name)))
            }
            _ => Ok(runs),
        }
    }
}

/// New values must not pass for results. Only names such as x1 and x2 are plainly coordinates.
fn leave_out_results(Runs { sheet, space, .. }: &mut Runs) {
    let roles = proposed_roles(sheet);
    let is_result =
        |spec: &Spec| sheet.column(spec.name()).is_ok_and(|at| roles[at] == ColumnRole::Result);
    let has_names = sheet.names().iter().any(|it| !it.is_empty());
    let stems = BTreeSet::from_iter(
        space.factors.iter().map(|it| it.name().trim_end_matches(char::is_numeric)),
    );
    if !has_names || stems.len() <= 1 {
        return;
    }
    space.factors.retain(|spec| !is_result(spec));
    warn(format!(
        "no factors were named, so the new runs have values for {}: name them with --factor if one is a result",
        space.names().join(", ")
    ));
}
