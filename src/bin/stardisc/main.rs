//! The command line: the page's engine, for scripts and benchmarks.

#![cfg_attr(target_arch = "wasm32", no_main)]
#![cfg(not(target_arch = "wasm32"))]

mod args;
mod criteria;
mod experiment;
mod failure;
mod input;
mod output;
mod progress;
mod report;
mod signals;

use std::process::ExitCode;

use clap::Parser;
use stardisc::io::{self, Units};
use stardisc::job::{self, Assess, Design, Measure, Refine, Request, Select};
use stardisc::{Error, Report};

use args::{Cli, Command, Common};
use failure::Failure;
use output::{Output, say};
use progress::Bar;

/// The most `n² d` for which L2-star takes no noticeable time.
const QUICK_L2_STAR: f64 = 5e7;

fn main() -> ExitCode {
    let result = match Cli::try_parse() {
        Ok(cli) => run(cli),
        Err(error) if error.use_stderr() => Err(error.into()),
        Err(help) => help.print().or_else(output::ignore_closed_pipe).map_err(Failure::other),
    };
    result.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

fn run(Cli { command, common }: Cli) -> Result<(), Failure> {
    let output = Output::new(common.output.as_deref())?;
    let seed = common.seed;
    if common.report && matches!(command, Command::Generate(_) | Command::Experiment(_)) {
        return Err(Failure::usage("--report goes with measure, select, refine and design"));
    }
    let text = match command {
        Command::Generate(source) => {
            let points = source.points(seed)?;
            if common.json { report::points_json(&points) } else { io::csv(&points) }
        }
        Command::Measure(args) => {
            let mut request = Measure::new(args.input.load(seed)?.0);
            (request.method, request.time, request.seed) = (args.method, args.time, seed);
            warn(request.warning());
            compute(&Request::Measure(request), None, &common)?
        }
        Command::Select(args) => {
            let (points, units) = args.input.load(seed)?;
            let mut request = Select::new(points, args.k);
            (request.variant, request.evaluator, request.seed) =
                (args.variant, args.evaluator, seed);
            (request.restarts, request.time, request.steps) =
                (args.restarts, args.time, args.steps);
            request.goal = args.goal;
            (request.depth_first, request.plateau) = (args.depth_first, args.plateau);
            warn(request.warning());
            compute(&Request::Select(request), units.as_ref(), &common)?
        }
        Command::Design(args) => {
            let mut request = Design::new(args.d, args.n);
            let time = args.time.or(args.steps.map(|_| f64::MAX)).unwrap_or(request.time);
            (request.goal, request.time, request.steps, request.seed) =
                (args.goal, time, args.steps, seed);
            compute(&Request::Design(request), None, &common)?
        }
        Command::Experiment(args) => args.run(&common)?,
        Command::Refine(args) => {
            let (points, units) = args.input.load(seed)?;
            let mut request = Refine::new(points, args.method);
            (request.time, request.steps, request.seed) = (args.time, args.steps, seed);
            warn(request.warning());
            compute(&Request::Refine(request), units.as_ref(), &common)?
        }
    };
    output.write(text.as_bytes())
}

fn warn(warning: Option<String>) {
    if let Some(warning) = warning {
        say(&format!("warning: {warning} (set --time, or press Ctrl-C for the best so far)"));
    }
}

/// Runs the request and gives the text to write.
fn compute(request: &Request, units: Option<&Units>, common: &Common) -> Result<String, Failure> {
    let mut crew = signals::stoppable_threads(common.threads)?;
    let bar = Bar::new();
    let outcome = {
        let mut show = |progress: job::Progress| {
            bar.show(progress.fraction, || report::discrepancy(&progress.best.measurement));
        };
        pollster::block_on(job::run(request, &mut crew, &mut show))?
    };
    let points = &outcome.points;
    let l2_star = if (points.len() as f64).powi(2) * (points.dimension() as f64) <= QUICK_L2_STAR {
        Some(stardisc::l2_star(points))
    } else if common.l2_star {
        pollster::block_on(job::l2_star(points, &mut crew)).ok()
    } else {
        None
    };
    drop(bar);
    let assessed =
        if common.report { assess(&Assess::new(points.clone()), &mut crew)? } else { None };
    if common.json {
        return Ok(report::json(request, &outcome, l2_star, assessed.as_ref()));
    }
    let mut summary = report::summary(request, &outcome, l2_star);
    summary.extend(assessed.map(|report| format!("\n\n{}", criteria::table(&report))));
    if matches!(request, Request::Measure(_)) {
        return Ok(summary + "\n");
    }
    say(&summary);
    Ok(units.map_or_else(|| io::csv(&outcome.points), |units| units.csv(&outcome.points)))
}

/// `None` if the user stops it, which must not cost them the result.
fn assess(request: &Assess, crew: &mut impl job::Crew) -> Result<Option<Report>, Failure> {
    if let Some(warning) = request.warning() {
        say(&format!("warning: {warning} (press Ctrl-C for the result without it)"));
    }
    match pollster::block_on(request.run(crew)) {
        Err(Error::Stopped) => {
            say("note: stopped, so there is no report");
            Ok(None)
        }
        result => Ok(Some(result?)),
    }
}
