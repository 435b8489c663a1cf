//! The flags that commands share.

use std::fmt::Display;
use std::path::PathBuf;
use std::str::FromStr;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, value_parser};

pub const GOAL_HELP: &str = "What the set is for. balanced: exploring evenly, and averages. model: fitting a model. \
    represent: chosen rows that stand for their table. star: worst-case guarantees, records and the paper";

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
    /// Also name the set's weaknesses, and give its figures beside those of scrambled Sobol' and random points
    #[arg(long, global = true)]
    pub report: bool,
    /// Threads to compute on [default: one for each core]
    #[arg(long, global = true, value_name = "T", value_parser = value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
    /// Write to this file, whole or not at all. Its ending sets the format: .csv, .tsv, .json, .npy or .xlsx
    #[arg(short, long, global = true, value_name = "FILE")]
    pub output: Option<PathBuf>,
}

/// Parses one of the engine's named choices, and lists them in help and errors.
pub fn one_of<T>(choices: &[T]) -> impl TypedValueParser<Value = T> + use<T>
where
    T: Display + FromStr<Err = stardisc::Error> + Clone + Send + Sync + 'static,
{
    let names = choices.iter().map(T::to_string);
    PossibleValuesParser::new(names).try_map(|name| name.parse())
}

pub const PARTS_HELP: &str = "Split the runs into parts that each stand for all of them, as folds or blocks or for an \
    error bar: a number of equal parts, or shares such as 80%,20%";
