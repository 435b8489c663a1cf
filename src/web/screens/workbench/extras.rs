//! The figures beside a result, which are worked out on one worker while the user looks at it.

use super::bench::Bench;
use super::chain::{Kind, Step};
use crate::job::{self, Measure, Outcome, Request};
use crate::web::platform::workers::Workers;
use crate::web::runs::job::{Job, Line};
use crate::{Error, PointSet};

/// A figure that takes longer than this is given as an interval.
const SECONDS_A_FIGURE: f64 = 1.0;
/// L2-star visits every pair of points on every axis. This many visits take a few seconds.
const MOST_L2_TERMS: f64 = 4e9;

type Change<'a> = &'a dyn Fn(&mut Step);

pub(super) fn can_afford_l2_star(points: &PointSet) -> bool {
    points.len() as f64 * points.coords().len() as f64 <= MOST_L2_TERMS
}

/// Measures the set's first `count` points, briefly.
pub(super) async fn measure_first(
    points: &PointSet,
    count: usize,
    crew: &mut Workers,
) -> Result<Outcome, Error> {
    let rows: Vec<usize> = (0..count.clamp(1, points.len())).collect();
    let mut request = Measure::new(points.subset(&rows));
    request.time = Some(SECONDS_A_FIGURE);
    job::run(&Request::Measure(request), crew, &mut |_| {}).await
}

/// The job that calls this is dropped whenever the chain changes, so the step is still at its place.
fn amend(line: &Line, at: usize, change: Change) {
    line.update(|bench: &mut Bench| {
        let chain = bench.chain.as_mut();
        chain.and_then(|chain| chain.steps.get_mut(at)).map(change);
    });
}

async fn add_baseline(step: &Step, count: usize, crew: &mut Workers, amend: &dyn Fn(Change)) {
    if step.kind != Kind::Measure
        && step.baseline.is_none()
        && let Ok(first) = measure_first(&step.input, count, crew).await
    {
        amend(&|step| step.baseline = Some(first.measurement.clone()));
    }
}

impl Bench {
    /// For a selection that is about to run, so that its chart has the line to beat from the start.
    pub(super) fn measure_baseline(&mut self, count: usize) {
        let (Some(chain), Some(step)) = (&self.chain, self.last_step().cloned()) else { return };
        let (route, at) = (self.route, chain.steps.len() - 1);
        self.aside = Some(Job::spawn_for(route, 1, async move |crew, line| {
            add_baseline(&step, count, crew, &|change| amend(line, at, change)).await;
        }));
    }

    /// Works out whatever the chain's steps still lack, from the last one back.
    pub(super) fn fill_in(&mut self) {
        let Some(chain) = &self.chain else { return };
        let (route, steps) = (self.route, chain.steps.clone());
        self.aside = Some(Job::spawn_for(route, 1, async move |crew, line| {
            for (at, step) in steps.iter().enumerate().rev() {
                let amend = |change: Change| amend(line, at, change);
                if step.outcome.is_none()
                    && let Ok(outcome) = measure_first(&step.points, usize::MAX, crew).await
                {
                    amend(&|step| step.settle(&outcome));
                }
                add_baseline(step, step.points.len(), crew, &amend).await;
                if step.l2_star.is_none()
                    && can_afford_l2_star(&step.points)
                    && let Ok(value) = job::l2_star(&step.points, crew).await
                {
                    amend(&|step| step.l2_star = Some(value));
                }
            }
        }));
    }
}
