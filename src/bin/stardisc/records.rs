//! `experiment records`.

use serde::Serialize;
use stardisc::job::{RecordRow, Records, Standing};

use crate::console::say;
use crate::failure::Failure;
use crate::flags::Common;
use crate::output::json_line;
use crate::progress::Bar;
use crate::signals;

pub const NAME: &str = "records";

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
        points: row.outcome.points.iter().collect(),
    }
}

/// Gives the text to write.
pub fn run(
    given: impl Iterator<Item = (&'static str, Option<String>)>,
    common: &Common,
) -> Result<String, Failure> {
    let mut records = Records::default();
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
    let count = |standing: &Standing| {
        format!("{} {standing}", rows.iter().filter(|row| row.standing == *standing).count())
    };
    let counts: Vec<_> = Standing::ALL.iter().map(count).collect();
    say(&format!("against the best published values that we know of: {}", counts.join(", ")));
    Ok(match common.json {
        true => json_line(&rows.iter().map(json).collect::<Vec<_>>()),
        false => Records::csv(&rows),
    })
}
