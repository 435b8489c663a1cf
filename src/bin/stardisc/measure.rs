//! The `measure` command.

use std::path::{Path, PathBuf};

use clap::Args;
use stardisc::io::ReadOptions;
use stardisc::job::{Measure, Request};
use stardisc::{Method, plan};

use crate::failure::Failure;
use crate::flags::{Common, one_of};
use crate::input::{Input, Loaded, Runs};
use crate::output::Output;
use crate::prove::ProveArgs;
use crate::reading::File;
use crate::runner::{Layout, Runner, warn_of_time};
use crate::summary;

#[derive(Args)]
pub struct MeasureArgs {
    /// How to measure: ta gives a lower bound, and the others are exact if they finish
    #[arg(long, default_value_t, value_parser = one_of(Method::ALL))]
    method: Method,
    /// Settle for an interval after this many seconds [default: 60 for auto]
    #[arg(long, value_name = "SECS")]
    time: Option<f64>,
    /// Judge the input as rows that stand for this table, and not as points in the cube
    #[arg(long, value_name = "TABLE", conflicts_with_all = ["method", "time", "prove"])]
    against: Option<PathBuf>,
    #[command(flatten)]
    proof: ProveArgs,
    #[command(flatten)]
    input: Input,
}

impl MeasureArgs {
    pub fn run(self, common: &Common, output: &Output) -> Result<(), Failure> {
        if let Some(table) = &self.against {
            return compare(self.input, table, common, output);
        }
        let (points, setup) = match self.input.load(common.seed, false)? {
            Loaded::Points(loaded) => (loaded.points, None),
            Loaded::Runs(runs) => {
                let setup = runs.setup(&runs.as_they_are())?;
                summary::say_notes(setup.notes());
                (setup.points().expect("a table to measure has runs").clone(), Some(setup))
            }
        };
        let mut measure = Measure::new(points);
        (measure.method, measure.time, measure.seed) = (self.method, self.time, common.seed);
        let state = self.proof.apply(&mut measure, common.output.as_deref())?;
        warn_of_time(measure.warning());
        let (request, mut runner) = (Request::Measure(measure), Runner::new(common, output)?);
        runner.state = state;
        let Some(setup) = setup else { return runner.write_set(&request, &Layout::default()) };
        let outcome = runner.run(&request)?;
        let opening =
            summary::in_the_cube(&request, &outcome, runner.l2_star(&outcome.points), setup.axes());
        let plan = runner.plan(&setup, outcome, false)?;
        runner.write_plan(&plan, &opening, true)
    }
}

fn compare(input: Input, path: &Path, common: &Common, output: &Output) -> Result<(), Failure> {
    let Loaded::Runs(rows) = input.load(common.seed, true)? else {
        unreachable!("a table was asked for")
    };
    let (file, mut options) = (File::read(path)?, ReadOptions::default());
    options.factors = Some(rows.space.names());
    let table = Runs::new(&file.name, &file.table(&options)?, rows.space.clone(), None);
    let setup = table.setup(&plan::Request::compare(
        rows.sheet.clone(),
        table.sheet.clone(),
        rows.space.clone(),
    ))?;
    rows.say_notes();
    summary::say_notes(setup.notes());
    let mut runner = Runner::new(common, output)?;
    let outcome = runner.search(&setup, &|_| {})?;
    let plan = runner.plan(&setup, outcome, true)?;
    let opening = format!(
        "compared {} with the {} of {}",
        summary::counted(rows.sheet.len(), "row"),
        table.sheet.len(),
        file.name
    );
    runner.write_plan(&plan, &opening, true)
}
