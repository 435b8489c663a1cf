//! The commands and their flags.

use std::fmt::Display;
use std::path::PathBuf;
use std::str::FromStr;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, value_parser};
use stardisc::{Evaluator, Goal, Method, Objective, Variant};

use crate::candidates::CandidateArgs;
use crate::design::DesignArgs;
use crate::experiment::ExperimentArgs;
use crate::input::{Input, SourceArgs};
use crate::prove::ProveArgs;

const EXAMPLES: &str = "Examples:
  stardisc design --factor heat=20..80 stages=2..8:int catalyst=A,B,C -n 40 -o plan.csv
  stardisc measure points.csv
  stardisc select --source sobol -d 4 -n 100 -k 80 --time 10 -o subset.csv
  stardisc generate --source random -d 2 -n 120 | stardisc refine - --method energy | stardisc select - -k 100";

pub const GOAL_HELP: &str = "star is for worst-case guarantees, records and the paper; balanced is for integration and experiments";

/// Measures the L∞ star discrepancy of point sets, and finds sets where it is low.
#[derive(Parser)]
#[command(version, after_help = EXAMPLES, arg_required_else_help = false)]
#[command(mut_subcommands = |command: clap::Command| command.allow_negative_numbers(true))]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
#[command(next_help_heading = "For every command", next_display_order = 100)]
pub struct Common {
    /// Seeds every random choice, the source's included
    #[arg(
        long,
        global = true,
        value_name = "X",
        default_value_t = 1,
        allow_negative_numbers = true
    )]
    pub seed: u64,
    /// Print JSON
    #[arg(long, global = true)]
    pub json: bool,
    /// Give the L2-star discrepancy even of a set so large that it takes long
    #[arg(long, global = true)]
    pub l2_star: bool,
    /// Also say how good the set is in use, beside scrambled Sobol' and random points
    #[arg(long, global = true)]
    pub report: bool,
    /// Threads to compute on [default: one for each core]
    #[arg(long, global = true, value_name = "T", value_parser = value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
    /// Write to this file, whole or not at all
    #[arg(short, long, global = true, value_name = "FILE")]
    pub output: Option<PathBuf>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Print the points of a sequence, a lattice or a random design
    Generate(SourceArgs),
    /// Find a set's star discrepancy and its worst box
    Measure(MeasureArgs),
    /// Choose k of a set's points so that their star discrepancy is low
    Select(SelectArgs),
    /// Move a set's points downhill on their energy or their L2-star discrepancy
    Refine(RefineArgs),
    /// Make as good a set as the time allows, in the unit cube or over factors, or add to one
    Design(DesignArgs),
    /// Run one of the paper's experiments or the records, and print a row for each run
    Experiment(ExperimentArgs),
}

#[derive(Args)]
pub struct MeasureArgs {
    /// How to measure: ta gives a lower bound, and the others are exact if they finish
    #[arg(long, default_value_t, value_parser = one_of(Method::ALL))]
    pub method: Method,
    /// Settle for an interval after this many seconds [default: 60 for auto]
    #[arg(long, value_name = "SECS")]
    pub time: Option<f64>,
    #[command(flatten)]
    pub proof: ProveArgs,
    #[command(flatten)]
    pub input: Input,
}

#[derive(Args)]
pub struct SelectArgs {
    /// How many points to choose
    #[arg(short)]
    pub k: usize,
    #[arg(long, help = GOAL_HELP, default_value_t, value_parser = one_of(Goal::ALL))]
    pub goal: Goal,
    /// How to search: the dem- and ta- variants are the paper's
    #[arg(long, value_name = "V", default_value_t, value_parser = one_of(Variant::ALL))]
    pub variant: Variant,
    /// Random starts of the paper's variants [default: 10, or as many as fit in the time]
    #[arg(long, value_name = "R")]
    pub restarts: Option<usize>,
    /// Settle for the best subset after this many seconds
    #[arg(long, value_name = "SECS")]
    pub time: Option<f64>,
    /// A budget that repeats exactly: swaps for pool and the balanced goal, subsets for random
    #[arg(long, value_name = "N")]
    pub steps: Option<u64>,
    /// What decides a swap in the dem- variants
    #[arg(long, default_value_t, value_parser = one_of(Evaluator::ALL))]
    pub evaluator: Evaluator,
    /// In the paper's variants, try all swaps of one edge point before the next
    #[arg(long)]
    pub depth_first: bool,
    /// In the paper's variants, also keep swaps that leave the discrepancy as it is
    #[arg(long)]
    pub plateau: bool,
    #[command(flatten)]
    pub candidates: CandidateArgs,
    #[command(flatten)]
    pub input: Input,
}

#[derive(Args)]
pub struct RefineArgs {
    /// What to lower: energy ends on its last iterate, l2 on the one with the lowest star discrepancy
    #[arg(long, value_parser = one_of(Objective::ALL))]
    pub method: Objective,
    /// Settle for the best set after this many seconds [default: until it converges, or a minute]
    #[arg(long, value_name = "SECS")]
    pub time: Option<f64>,
    /// Take at most this many steps
    #[arg(long, value_name = "N")]
    pub steps: Option<u64>,
    #[command(flatten)]
    pub input: Input,
}

/// Parses one of the engine's named choices, and lists them in help and errors.
pub fn one_of<T>(choices: &[T]) -> impl TypedValueParser<Value = T> + use<T>
where
    T: Display + FromStr<Err = stardisc::Error> + Clone + Send + Sync + 'static,
{
    let names = choices.iter().map(T::to_string);
    PossibleValuesParser::new(names).try_map(|name| name.parse())
}
