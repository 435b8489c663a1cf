//! The `design` command: in the unit cube or over factors, new or added to a file's runs.

use std::path::PathBuf;

use clap::Args;
use stardisc::Goal;
use stardisc::factors::{Others, Runs, Spec};
use stardisc::io::{Sheet, Table};
use stardisc::job::{Design, FactorDesign, Request};

use crate::args::{GOAL_HELP, one_of};
use crate::factors::{FactorArgs, names, read_runs};
use crate::failure::Failure;
use crate::layout::{Layout, Rows};
use crate::reading::ReadArgs;

#[derive(Args)]
#[command(mut_group("ReadArgs", |group| group.requires("extend")))]
pub struct DesignArgs {
    /// The dimension, for points in the unit cube
    #[arg(short, required_unless_present_any = ["factor", "extend"])]
    d: Option<usize>,
    /// The number of points, or with --extend the number to add
    #[arg(short)]
    n: usize,
    #[command(flatten)]
    factors: FactorArgs,
    /// Keep this file's rows as they are, and add runs that fit with them
    #[arg(long, value_name = "FILE")]
    extend: Option<PathBuf>,
    #[arg(long, value_parser = one_of(Goal::ALL))]
    #[arg(help = format!("{GOAL_HELP} [default: star, or balanced with --factor or --extend]"))]
    goal: Option<Goal>,
    /// The seconds to spend [default: 10, or no limit with --steps]
    #[arg(long, value_name = "SECS")]
    time: Option<f64>,
    /// For the balanced goal, a budget that repeats exactly: swaps to try, of which a second has some ten million
    #[arg(long, value_name = "N")]
    steps: Option<u64>,
    #[command(flatten)]
    reading: ReadArgs,
}

impl DesignArgs {
    pub fn request(&self, seed: u64) -> Result<(Request, Layout), Failure> {
        let specs = self.factors.specs()?;
        let earlier = match &self.extend {
            Some(path) => {
                let (name, table) = self.reading.table(path, Some(names(&specs)))?;
                Some(self.earlier_runs(&name, &table, &specs)?)
            }
            None => None,
        };
        let factors = match (&earlier, self.d) {
            (Some(runs), _) => runs.factors().to_vec(),
            (None, Some(d)) if specs.is_empty() => {
                let design = self.with_limits(Design::new(d, self.n), seed);
                return Ok((Request::Design(design), Layout::default()));
            }
            (None, _) => Spec::factors(&specs)?,
        };
        if let Some(d) = self.d.filter(|&d| d != factors.len()) {
            let count = factors.len();
            let noun = if count == 1 { "factor" } else { "factors" };
            return Err(Failure::usage(format!("-d is {d}, but the design has {count} {noun}")));
        }
        let mut request = FactorDesign::new(factors.clone(), self.n);
        request.design = self.with_limits(request.design, seed);
        request.design.fixed = earlier.as_ref().map(|runs| runs.points().clone());
        let rows = earlier.map_or(Rows::New, Rows::After);
        Ok((Request::FactorDesign(request), Layout { factors, rows, empty_box: None }))
    }

    fn with_limits(&self, mut design: Design, seed: u64) -> Design {
        design.time = self.time.or(self.steps.map(|_| f64::MAX)).unwrap_or(design.time);
        (design.goal, design.steps, design.seed) =
            (self.goal.unwrap_or(design.goal), self.steps, seed);
        design
    }

    /// A file in other units is refused with the factors that it seems to have.
    fn earlier_runs(&self, name: &str, table: &Table, specs: &[Spec]) -> Result<Runs, Failure> {
        let others = self.reading.others(specs);
        read_runs(name, table, specs, others).map_err(|failure| {
            if !specs.is_empty() || others != Others::Unit {
                return failure;
            }
            let sheet = Sheet::from(table);
            let columns = table.coordinates().iter().take(6);
            let flags: Vec<String> = columns
                .map(|&column| format!("--factor '{}'", Spec::guess(&sheet, column)))
                .collect();
            failure.with_advice(&format!(
                "name the columns that are factors, and no results, as in {}",
                flags.join(" ")
            ))
        })
    }
}
