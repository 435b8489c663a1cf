//! The `experiment` command.

use std::path::PathBuf;

use clap::Args;
use clap::builder::PossibleValuesParser;
use stardisc::internal::{SweepExt, SweepRowExt};
use stardisc::job::{Experiment, Sweep};

use crate::console::say;
use crate::failure::Failure;
use crate::flags::Common;
use crate::output::{Output, json_list};
use crate::progress::Bar;
use crate::{records, signals};

const HELP: &str =
    "Each of the paper's experiments has defaults for all of these, which it prints as it starts.
A LIST is like 4,5,6 or 20,40,...,160. A recipe is sobol (the first k Sobol' points), start (the
source's first k), design (k points placed freely), or variants and refine methods joined by +, as in energy+pool.

In the paper (arXiv 2306.15276), size is Figures 3, 4, 7, 8, 11 and 12, fixed-k Figure 5, fixed-n
Figure 6, starts Figure 13, inverse Table 1 and dimension Figure 10. Its energy is plain-energy.

points finds how many points reach a level: the fewest that it designs and proves, with --time for
each proof, the fewest Sobol' points, and those of the guarantee. inverse, dimension and conjecture
are the same experiment with other defaults.

records puts a design beside the best published value for each size, and mpmc beside the
Message-Passing Monte Carlo sets. Both take -d, -n and --time.";

fn names() -> impl Iterator<Item = &'static str> {
    Experiment::ALL.iter().map(|experiment| experiment.name()).chain(records::NAMES)
}

#[derive(Args)]
#[command(after_help = HELP)]
pub struct ExperimentArgs {
    /// Which experiment
    #[arg(value_parser = PossibleValuesParser::new(names()))]
    name: String,
    /// Dimensions
    #[arg(short, value_name = "LIST")]
    d: Option<String>,
    /// Numbers of points to end with
    #[arg(short, value_name = "LIST")]
    k: Option<String>,
    /// Sizes of the ground set, where +20 is k + 20 and 4k is four times k
    #[arg(short, value_name = "LIST")]
    n: Option<String>,
    /// Discrepancies to reach, for points, inverse, dimension and conjecture
    #[arg(long, value_name = "LIST")]
    epsilon: Option<String>,
    /// What to compare
    #[arg(long, value_name = "LIST")]
    recipes: Option<String>,
    /// Where the ground sets come from
    #[arg(long, value_name = "S")]
    source: Option<String>,
    /// Take i/n as the last coordinate of the ground sets
    #[arg(long)]
    lift: bool,
    /// Runs of each recipe, with seeds counting up
    #[arg(long, value_name = "R")]
    starts: Option<String>,
    /// Seconds for each selection
    #[arg(long, value_name = "SECS")]
    time: Option<String>,
    /// Write each set of the fewest points into this folder, as CSV
    #[arg(long, value_name = "DIR")]
    sets: Option<PathBuf>,
}

impl ExperimentArgs {
    /// Gives the text to write.
    pub fn run(self, common: &Common) -> Result<String, Failure> {
        let given = [
            ("d", self.d),
            ("k", self.k),
            ("n", self.n),
            ("epsilon", self.epsilon),
            ("recipes", self.recipes),
            ("source", self.source),
            ("starts", self.starts),
            ("time", self.time),
        ];
        let has_levels =
            self.name.parse().is_ok_and(|it: Experiment| it.default("epsilon").is_some());
        if self.sets.is_some() && !has_levels {
            return Err(Failure::usage("--sets goes with an experiment that has a level to reach"));
        }
        if records::NAMES.contains(&&*self.name) {
            let lift = ("lift", self.lift.then(|| "true".into()));
            return records::run(&self.name, given.into_iter().chain([lift]), common);
        }
        let experiment: Experiment = self.name.parse()?;
        let (mut sweep, mut shown) = (Sweep::new(experiment), Vec::new());
        for (name, text) in &given {
            if let Some(text) = text.as_deref().or(experiment.default(name)) {
                sweep.set(name, text)?;
                shown.push(format!("{name}={text}"));
            }
        }
        sweep.set("seed", &common.seed.to_string())?;
        sweep.set("lift", &self.lift.to_string())?;
        let total = sweep.count()?;
        if let Some(folder) = &self.sets {
            let refusal =
                |error| Failure::usage(format!("cannot write {}: {error}", folder.display()));
            std::fs::create_dir_all(folder).map_err(refusal)?;
        }
        say(&format!("{total} runs: {}", shown.join(" ")));

        let mut crew = signals::stoppable_threads(common.threads)?;
        let (bar, mut done, mut sets) = (Bar::new(), 0, Vec::new());
        let rows = pollster::block_on(sweep.resume(&[], &mut crew, &mut |_, row, set| {
            sets.extend(self.sets.as_ref().map(|folder| folder.join(row.file_name())).zip(set));
            done += 1;
            bar.show(Some(done as f64 / total as f64), || format!("{done} of {total} runs"));
        }))?;
        drop(bar);
        if rows.len() < total {
            say(&format!("stopped after {} of {total} runs", rows.len()));
        }
        for (path, set) in sets {
            Output::new(Some(&path), false, false)?.write_points(&set.points)?;
        }
        Sweep::answer(&rows).inspect(|answer| say(answer));
        Ok(if common.json { json_list(rows.iter()) } else { Sweep::csv(&rows) })
    }
}
