//! The command line: the page's engine, for scripts and benchmarks.

#![cfg_attr(target_arch = "wasm32", no_main)]
#![cfg(not(target_arch = "wasm32"))]

mod balance;
mod console;
mod criteria;
mod design;
mod destination;
mod experiment;
mod failure;
mod flags;
mod guarantee;
mod input;
mod measure;
mod output;
mod progress;
mod prove;
mod reading;
mod records;
mod refine;
mod runner;
mod select;
mod signals;
mod source;
mod space;
mod summary;

use std::process::ExitCode;

use clap::{Parser, Subcommand};
use serde::Serialize;

use failure::Failure;
use flags::Common;
use output::{Output, json_line};

const EXAMPLES: &str = "Examples:
  stardisc design --factor heat=20..80 stages=2..8:int catalyst=A,B,C -n 40 -o plan.xlsx
  stardisc design --extend plan.xlsx -n 10 --where 'if catalyst == A then heat <= 60' -o plan.xlsx
  stardisc select patients.csv -k 50 --goal represent -o sample.csv
  stardisc measure points.csv
  stardisc select --source sobol -d 4 -n 100 -k 80 --time 10 -o subset.csv
  stardisc generate --source random -d 2 -n 120 | stardisc refine - --method energy | stardisc select - -k 100";

/// Measures the L∞ star discrepancy of point sets, and finds sets where it is low.
#[derive(Parser)]
#[command(version, after_help = EXAMPLES, arg_required_else_help = false)]
#[command(mut_subcommands = |command: clap::Command| command.allow_negative_numbers(true))]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    common: Common,
}

#[derive(Subcommand)]
enum Command {
    /// Print the points of a sequence, a lattice or a random design
    Generate(source::SourceArgs),
    /// Find a set's star discrepancy and its worst box, or prove that it is at most a level
    Measure(measure::MeasureArgs),
    /// Choose k of a set's points, or of a table's rows
    Select(select::SelectArgs),
    /// Move a set's points downhill on their energy or their L2-star discrepancy
    Refine(refine::RefineArgs),
    /// Plan runs over factors, add to earlier ones, or make a set in the unit cube
    Design(design::DesignArgs),
    /// Bound the chance that a drawn coupon set misses a level, or find how many points suffice
    Guarantee(guarantee::GuaranteeArgs),
    /// Run one of the paper's experiments or the records, and print a row for each run
    Experiment(experiment::ExperimentArgs),
}

#[derive(Serialize)]
struct Generated<'a> {
    d: usize,
    n: usize,
    points: Vec<&'a [f64]>,
}

fn main() -> ExitCode {
    let result = match Cli::try_parse() {
        Ok(cli) => run(cli),
        Err(error) if error.use_stderr() => Err(error.into()),
        Err(help) => help.print().or_else(destination::ignore_closed_pipe).map_err(Failure::other),
    };
    result.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

fn run(Cli { command, mut common }: Cli) -> Result<(), Failure> {
    let prints_summary = matches!(command, Command::Measure(_) | Command::Guarantee(_));
    let output = &Output::new(common.output.as_deref(), common.json, prints_summary)?;
    common.json = output.is_json();
    if common.report
        && matches!(command, Command::Generate(_) | Command::Guarantee(_) | Command::Experiment(_))
    {
        return Err(Failure::usage("--report goes with measure, select, refine and design"));
    }
    match command {
        Command::Generate(source) => {
            let points = source.points(common.seed)?;
            let json = || Generated {
                d: points.dimension(),
                n: points.len(),
                points: points.iter().collect(),
            };
            if common.json {
                output.write_text(json_line(&json()))
            } else {
                output.write_points(&points)
            }
        }
        Command::Measure(args) => args.run(&common, output),
        Command::Select(args) => args.run(&common, output),
        Command::Refine(args) => args.run(&common, output),
        Command::Design(args) => args.run(&common, output),
        Command::Guarantee(args) => args.run(output),
        Command::Experiment(args) => {
            let text = args.run(&common)?;
            if common.json { output.write_text(text) } else { output.write_csv(&text) }
        }
    }
}
