//! The `refine` command.

use clap::Args;
use stardisc::job::{Refine, Request};
use stardisc::plan::{self, Space};
use stardisc::{Objective, PointSet};

use crate::failure::Failure;
use crate::flags::{Common, one_of};
use crate::input::{Input, Loaded};
use crate::output::Output;
use crate::runner::{Layout, Runner, warn_of_time};
use crate::summary;

#[derive(Args)]
pub struct RefineArgs {
    /// What to lower: energy ends on its last iterate, l2 on the one with the lowest star discrepancy
    #[arg(long, value_parser = one_of(Objective::ALL))]
    method: Objective,
    /// Settle for the best set after this many seconds [default: until it converges, or a minute]
    #[arg(long, value_name = "SECS")]
    time: Option<f64>,
    /// Take at most this many steps
    #[arg(long, value_name = "N")]
    steps: Option<u64>,
    #[command(flatten)]
    input: Input,
}

impl RefineArgs {
    pub fn run(self, common: &Common, output: &Output) -> Result<(), Failure> {
        let Self { method, time, steps, input } = self;
        let request = |points: PointSet, factors| {
            let mut refine = Refine::new(points, method);
            (refine.factors, refine.time, refine.steps, refine.seed) =
                (factors, time, steps, common.seed);
            warn_of_time(refine.warning());
            Request::Refine(refine)
        };
        let runs = match input.load(common.seed, false)? {
            Loaded::Runs(runs) => runs,
            Loaded::Points(loaded) => {
                let factors =
                    loaded.units.as_ref().map(|units| units.factors()).unwrap_or_default();
                let (request, layout) = (
                    request(loaded.points, factors),
                    Layout { units: loaded.units, ..Layout::default() },
                );
                return Runner::new(common, output)?.write_set(&request, &layout);
            }
        };
        let before = runs.setup(&runs.as_they_are())?;
        if !before.conditions().is_empty() {
            return Err(Failure::usage(
                "refine moves runs freely, so it would break rules, mixtures and correlations: use design",
            ));
        }
        summary::say_notes(before.notes());
        let request = request(
            before.points().expect("a table to measure has runs").clone(),
            before.axes().into(),
        );
        let mut runner = Runner::new(common, output)?;
        let outcome = runner.run(&request)?;
        let opening = summary::in_the_cube(
            &request,
            &outcome,
            runner.l2_star(&outcome.points),
            before.axes(),
        );
        let table = plan::sheet(before.factors(), &outcome.points);
        let after = plan::Request::measure(table, Space::new(before.factors().to_vec())).setup()?;
        let plan = runner.plan(&after, outcome, false)?;
        runner.write_plan(&plan, &opening, false)
    }
}
