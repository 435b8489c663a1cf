//! The `guarantee` command.

use clap::Args;
use stardisc::Guarantee;

use crate::failure::Failure;
use crate::output::{Output, json_line};

const CAVEAT: &str = "this speaks of a drawn set's chances, and of no particular set\n\
    the proof is computer-assisted and not refereed, and as far as we know it is new";

#[derive(Args)]
pub struct GuaranteeArgs {
    /// The dimension, up to 1000
    #[arg(short)]
    d: usize,
    /// The number of points [default: the fewest that it finds with a chance under 1/2]
    #[arg(short)]
    n: Option<usize>,
    /// The star discrepancy to reach
    #[arg(long, value_name = "E", default_value_t = 0.25)]
    level: f64,
}

impl GuaranteeArgs {
    pub fn run(self, output: &Output) -> Result<(), Failure> {
        let guarantee = match self.n {
            Some(n) => Guarantee::new(self.d, n, self.level)?,
            None => Guarantee::fewest(self.d, self.level)?,
        };
        let opening = match self.n {
            Some(_) => String::new(),
            None => format!("the fewest points found with a chance under 1/2: {}\n", guarantee.n),
        };
        let words = || format!("{opening}{guarantee}\n{CAVEAT}\n");
        output.write_text(if output.is_json() { json_line(&guarantee) } else { words() })
    }
}
