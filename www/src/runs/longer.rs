//! "Measure longer": narrowing a result's intervals, going on from where their measuring stopped.

use stardisc::Error;
use stardisc::internal::{measure_longer, updated};
use stardisc::job::{Outcome, Progress};

use super::{Run, RunResult};
use crate::platform::workers::{Workers, cores};
use crate::ui::dom::Node;
use crate::ui::widgets;

/// A set gets as long again as the work on it so far, and at least this.
const LEAST_SECONDS: f64 = 10.0;

pub(crate) fn button() -> Node {
    widgets::button("Measure longer")
}

pub(crate) fn is_interval(outcome: &Outcome) -> bool {
    !outcome.measurement.is_exact()
}

pub(crate) async fn narrow(
    outcome: &Outcome,
    crew: &mut Workers,
    report: &mut dyn FnMut(Progress),
) -> Result<Outcome, Error> {
    measure_longer(outcome, outcome.seconds.max(LEAST_SECONDS), crew, report).await
}

impl<R: RunResult> Run<R> {
    /// Narrows each set's interval in turn, and has `put` enter it under the set's number, also
    /// after Stop. A set stays stopped or not as the work that made it was.
    pub(crate) fn measure_longer(
        &mut self,
        sets: Vec<(usize, Outcome)>,
        put: fn(&mut R, usize, Outcome),
    ) {
        self.fetch_and_measure_longer(async |_| Ok(sets), put);
    }

    /// The same for a result that does not hold its points.
    pub(crate) fn fetch_and_measure_longer(
        &mut self,
        sets: impl AsyncFnOnce(&mut Workers) -> Result<Vec<(usize, Outcome)>, Error> + 'static,
        put: fn(&mut R, usize, Outcome),
    ) {
        self.start(cores(), async move |crew, line| {
            let sets = sets(crew).await?;
            for (done, (number, set)) in sets.iter().enumerate() {
                let narrowed = narrow(set, crew, &mut |news| {
                    let share = (done as f64 + news.fraction.unwrap_or(0.0)) / sets.len() as f64;
                    line.report(|run: &mut Self| run.fraction = Some(share));
                })
                .await?;
                let outcome = updated!(Outcome { stopped: set.stopped, ..narrowed });
                line.update(|run: &mut Self| run.amend(|result| put(result, *number, outcome)));
                if line.is_stopped() {
                    break;
                }
            }
            Ok(())
        });
        self.is_narrowing = true;
    }

    pub(crate) fn is_measuring_longer(&self) -> bool {
        self.is_running() && self.is_narrowing
    }
}
