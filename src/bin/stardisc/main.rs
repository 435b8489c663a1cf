//! The command line: the page's engine, for scripts and benchmarks.

#![cfg_attr(target_arch = "wasm32", no_main)]
#![cfg(not(target_arch = "wasm32"))]

mod args;
mod candidates;
mod criteria;
mod design;
mod destination;
mod experiment;
mod factors;
mod failure;
mod input;
mod layout;
mod output;
mod progress;
mod prove;
mod reading;
mod records;
mod report;
mod signals;

use std::process::ExitCode;

use clap::Parser;
use stardisc::job::{self, Assess, Measure, Refine, Request, Select};
use stardisc::{Error, Report};

use args::{Cli, Command, Common};
use failure::Failure;
use layout::Layout;
use output::{Output, say};
use progress::Bar;
use prove::StateFile;

/// The most `n² d` for which L2-star takes no noticeable time.
const QUICK_L2_STAR: f64 = 5e7;

fn main() -> ExitCode {
    let result = match Cli::try_parse() {
        Ok(cli) => run(cli),
        Err(error) if error.use_stderr() => Err(error.into()),
        Err(help) => help.print().or_else(destination::ignore_closed_pipe).map_err(Failure::other),
    };
    result.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

fn run(Cli { command, mut common }: Cli) -> Result<(), Failure> {
    let prints_summary = matches!(command, Command::Measure(_));
    let output = Output::new(common.output.as_deref(), common.json, prints_summary)?;
    common.json = output.is_json();
    let seed = common.seed;
    if common.report && matches!(command, Command::Generate(_) | Command::Experiment(_)) {
        return Err(Failure::usage("--report goes with measure, select, refine and design"));
    }
    match command {
        Command::Generate(source) => {
            let points = source.points(seed)?;
            if common.json {
                output.write_text(report::points_json(&points))
            } else {
                output.write_points(&points)
            }
        }
        Command::Measure(args) => {
            let loaded = args.input.load(seed)?;
            let mut request = Measure::new(loaded.points);
            (request.method, request.time, request.seed) = (args.method, args.time, seed);
            let state = args.proof.apply(&mut request, common.output.as_deref())?;
            warn(request.warning());
            compute(&Request::Measure(request), &loaded.layout, &common, &output, state)
        }
        Command::Select(args) => {
            let loaded = args.input.load(seed)?;
            let mut request = Select::new(loaded.points.clone(), args.k);
            let layout = args.candidates.apply(&mut request, loaded)?;
            (request.variant, request.evaluator, request.seed) =
                (args.variant, args.evaluator, seed);
            (request.restarts, request.time, request.steps) =
                (args.restarts, args.time, args.steps);
            request.goal = args.goal;
            (request.depth_first, request.plateau) = (args.depth_first, args.plateau);
            warn(request.warning());
            compute(&Request::Select(request), &layout, &common, &output, StateFile::default())
        }
        Command::Design(args) => {
            let (request, layout) = args.request(seed)?;
            compute(&request, &layout, &common, &output, StateFile::default())
        }
        Command::Experiment(args) => {
            let text = args.run(&common)?;
            if common.json { output.write_text(text) } else { output.write_csv(&text) }
        }
        Command::Refine(args) => {
            let loaded = args.input.load(seed)?;
            let mut request = Refine::new(loaded.points, args.method);
            request.factors.clone_from(&loaded.layout.factors);
            (request.time, request.steps, request.seed) = (args.time, args.steps, seed);
            warn(request.warning());
            compute(
                &Request::Refine(request),
                &loaded.layout,
                &common,
                &output,
                StateFile::default(),
            )
        }
    }
}

fn warn(warning: Option<String>) {
    if let Some(warning) = warning {
        say(&format!("warning: {warning} (set --time, or press Ctrl-C for the best so far)"));
    }
}

/// Runs the request and writes its result.
fn compute(
    request: &Request,
    layout: &Layout,
    common: &Common,
    output: &Output,
    mut state: StateFile,
) -> Result<(), Failure> {
    let mut crew = signals::stoppable_threads(common.threads)?;
    let bar = Bar::new();
    let outcome = {
        let mut show = |progress: job::Progress| {
            signals::note_result();
            state.save_now_and_then(progress.best);
            bar.show(progress.fraction, || match progress.best.proof {
                Some(proof) => proof.to_string(),
                None => report::discrepancy(&progress.best.measurement),
            });
        };
        pollster::block_on(job::run(request, &mut crew, &mut show))?
    };
    state.save(&outcome);
    let points = &outcome.points;
    let l2_star = if (points.len() as f64).powi(2) * (points.dimension() as f64) <= QUICK_L2_STAR {
        Some(stardisc::l2_star(points))
    } else if common.l2_star {
        pollster::block_on(job::l2_star(points, &mut crew)).ok()
    } else {
        None
    };
    drop(bar);
    state.advice(&outcome).into_iter().for_each(say);
    let mut assessment = Assess::new(points.clone());
    assessment.levels = stardisc::factors::levels(&layout.factors);
    let assessed = if common.report { assess(&assessment, &mut crew)? } else { None };
    if common.json {
        return output.write_text(report::json(
            request,
            &outcome,
            l2_star,
            assessed.as_ref(),
            layout,
        ));
    }
    let mut summary = report::summary(request, &outcome, l2_star) + &layout.summary(&outcome);
    summary.extend(assessed.map(|report| format!("\n\n{}", criteria::table(&report))));
    if matches!(request, Request::Measure(_)) {
        return output.write_text(summary + "\n");
    }
    say(&summary);
    layout.write(&outcome, output)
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
