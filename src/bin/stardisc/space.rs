//! The flags for factors and their conditions.

use std::path::{Path, PathBuf};

use clap::Args;
use stardisc::Error;
use stardisc::plan::{Condition, Space, Spec};

use crate::failure::Failure;

#[derive(Args)]
pub struct SpaceArgs {
    /// A factor in its own units, which with a file names a column: heat=20..80, pressure=1..1000:log,
    /// stages=2..8:int, catalyst=A,B,C, wet=0%..100%, size=normal(150,12) or the constant heat=150. Add
    /// :step=0.5 or :digits=3 to round
    #[arg(long, value_name = "F", num_args = 1..)]
    factor: Vec<String>,
    /// A rule that every run obeys, such as 'heat + 2 * speed <= 200' or 'if catalyst == A then heat <= 60'
    #[arg(long = "where", value_name = "RULE", allow_hyphen_values = true)]
    rules: Vec<String>,
    /// Shares that add up to a total, which is 1 unless given
    #[arg(long, value_name = "a,b,c[=TOTAL]")]
    mixture: Vec<String>,
    /// The rank correlation of two factors
    #[arg(long, value_name = "a,b=0.6")]
    correlate: Vec<String>,
}

impl SpaceArgs {
    /// `--factor` takes many values, so a file that follows them ends up among them.
    pub fn take_file(&mut self) -> Option<PathBuf> {
        let is_file = |value: &String| value == "-" || Path::new(value).exists();
        let at = self.factor.iter().rposition(is_file)?;
        Some(self.factor.remove(at).into())
    }

    pub fn space(&self) -> Result<Space, Failure> {
        let mut space = Space::new(parsed::<Spec>("factor", &self.factor, str::parse)?);
        space.conditions.extend(parsed("mixture", &self.mixture, Condition::parse_mixture)?);
        space.conditions.extend(parsed(
            "correlate",
            &self.correlate,
            Condition::parse_correlation,
        )?);
        space.conditions.extend(self.rules.iter().map(|rule| Condition::rule(rule)));
        Ok(space)
    }
}

fn parsed<T>(
    flag: &str,
    texts: &[String],
    parse: fn(&str) -> Result<T, Error>,
) -> Result<Vec<T>, Failure> {
    let one = |text: &String| {
        parse(text).map_err(|error| Failure::usage(format!("--{flag} {text}: {error}")))
    };
    texts.iter().map(one).collect()
}
