//! A design with as low a star discrepancy as the time allows.
//!
//! How long its set takes to measure is hard to foresee, so that may have half the time. What it
//! leaves goes to a second search, whose set is taken only if it is proven better.

use crate::design::SearchKind;
use crate::error::Error;
use crate::job::crew::Crew;
use crate::job::outcome::{Outcome, Progress};
use crate::job::search::SearchJob;
use crate::job::split::LEAST_SHARE;

/// A second search needs this share of the time to be worth its while.
const SECOND_SHARE: f64 = 0.05;

pub(super) async fn run(
    mut search: SearchJob,
    crew: &mut impl Crew,
    report: &mut dyn FnMut(Progress),
) -> Result<Outcome, Error> {
    let (start, time, split) = (crew.now(), search.time, search.split(crew.lanes()));
    let found = search.find(start, time - split.kept, crew, report).await?;
    let first = split.finish(&found, found.seconds, crew, report).await?;
    let until = time - (1.6 * (first.seconds - found.seconds)).max(LEAST_SHARE * time);
    if first.stopped || !first.measurement.is_exact() || until - first.seconds < SECOND_SHARE * time
    {
        return Ok(first);
    }
    if let SearchKind::Star(_, known) = &mut search.kinds[0] {
        (*known, search.seed) = (Some(first.points.clone()), !search.seed);
    }
    let better = |second: &Outcome| {
        let wins =
            second.measurement.is_exact() && second.measurement.upper < first.measurement.value();
        let winner = if wins { second } else { &first };
        Outcome { seconds: second.seconds, stopped: second.stopped, ..winner.clone() }
    };
    let relay =
        &mut |progress: Progress| report(Progress { best: &better(progress.best), ..progress });
    let second = match search.find(start, until, crew, relay).await {
        Err(Error::Stopped) => {
            Outcome { seconds: crew.now() - start, stopped: true, ..first.clone() }
        }
        found => found?,
    };
    if second.measurement.value() >= first.measurement.value() {
        return Ok(better(&second));
    }
    Ok(better(&split.finish(&second, second.seconds, crew, relay).await?))
}
