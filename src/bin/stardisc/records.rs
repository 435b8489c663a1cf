//! `experiment records` and `experiment mpmc`.

use serde::Serialize;
use stardisc::job::{RecordRow, Records, Standing};

use crate::console::say;
use crate::failure::Failure;
use crate::flags::Common;
use crate::output::json_list;
use crate::progress::Bar;
use crate::signals;

pub const NAMES: [&str; 2] = ["records", "mpmc"];

/// The CSV's columns, and the set.
#[derive(Serialize)]
struct Json<'a> {
    d: usize,
    n: usize,
    value: f64,
    upper: f64,
    exact: bool,
    seconds: f64,
    published: f64,
    standing: Standing,
    basis: &'a str,
    source: &'a str,
    weak_baseline: bool,
    undecided: bool,
    points: Vec<&'a [f64]>,
}

fn json(row: &RecordRow) -> Json<'_> {
    let ours = &row.outcome.measurement;
    Json {
        d: row.design.d,
        n: row.design.n,
        value: ours.value(),
        upper: ours.upper,
        exact: ours.is_exact(),
        seconds: row.seconds,
        published: row.published,
        standing: row.standing,
        basis: &row.basis,
        source: &row.source,
        weak_baseline: row.weak_baseline,
        undecided: row.is_undecided(),
        points: row.outcome.points.iter().collect(),
    }
}

/// Gives the text to write.
pub fn run(
    name: &str,
    given: impl Iterator<Item = (&'static str, Option<String>)>,
    common: &Common,
) -> Result<String, Failure> {
    let (mut records, rivals) = match name {
        "mpmc" => (Records::mpmc(), "the MPMC sets"),
        _ => (Records::default(), "the best published values that we know of"),
    };
    for (name, text) in given.chain([("seed", Some(common.seed.to_string()))]) {
        text.map_or(Ok(()), |text| records.set(name, &text))?;
    }
    let total = records.count()?;
    let mut crew = signals::stoppable_threads(common.threads)?;
    let (bar, mut done) = (Bar::new(), 0);
    let rows = pollster::block_on(records.run(&mut crew, &mut |_| {
        done += 1;
        bar.show(Some(done as f64 / total as f64), || format!("{done} of {total} sizes"));
    }))?;
    drop(bar);
    if rows.len() < total {
        say(&format!("stopped after {} of {total} sizes", rows.len()));
    }
    say(&format!("of {rivals}: {}", RecordRow::tally(&rows)));
    Ok(match common.json {
        true => json_list(rows.iter().map(json)),
        false => Records::csv(&rows),
    })
}
