//! The figures beside a result, which are worked out on one worker while the user looks at it.

use stardisc::internal::{PointSetExt, updated};
use stardisc::job::{self, Measure, Outcome, Request};
use stardisc::{Error, PointSet};

use super::SetRun;
use super::step::{Kind, Step};
use crate::platform::workers::{Workers, cores};
use crate::runs::job::{Job, Line};
use crate::runs::longer::{self, is_interval};

/// A figure that takes longer than this is given as an interval.
const SECONDS_A_FIGURE: f64 = 1.0;
/// L2-star visits every pair of points on every axis. This many visits take a few seconds.
const MOST_L2_TERMS: f64 = 4e9;

pub(super) fn can_afford_l2_star(points: &PointSet) -> bool {
    points.len() as f64 * points.coords().len() as f64 <= MOST_L2_TERMS
}

pub(crate) fn first_points(points: &PointSet, count: usize) -> PointSet {
    points.subset(&(0..count.clamp(1, points.len())).collect::<Vec<_>>())
}

pub(crate) async fn measure_briefly(
    points: PointSet,
    crew: &mut Workers,
) -> Result<Outcome, Error> {
    let request = updated!(Measure { time: Some(SECONDS_A_FIGURE), ..Measure::new(points) });
    job::run(&Request::Measure(request), crew, &mut |_| {}).await
}

/// The job that calls this is dropped whenever the chain changes, so the step is still at its place.
fn amend(line: &Line, at: usize, change: impl FnOnce(&mut Step)) {
    line.update(|this: &mut SetRun| {
        this.run.amend(|chain| chain.steps.get_mut(at).map_or((), change))
    });
}

async fn add_baseline(step: &Step, input: PointSet, at: usize, crew: &mut Workers, line: &Line) {
    if step.kind != Kind::Measure && step.baseline.is_none() {
        let first = first_points(&input, step.output(input.clone()).len());
        if let Ok(baseline) = measure_briefly(first, crew).await {
            amend(line, at, |step| step.baseline = Some(baseline));
        }
    }
}

impl SetRun {
    /// For a selection that has just begun, so that its chart has the line to beat from the start.
    pub(super) fn measure_baseline(&mut self) {
        let Some(chain) = self.chain().cloned() else { return };
        let at = chain.steps.len() - 1;
        self.background = Some(Job::spawn_for(self.run.name(), 1, async move |crew, line| {
            add_baseline(&chain.steps[at], chain.input(at), at, crew, line).await;
        }));
    }

    /// Works out whatever the chain's steps still lack, from the last one back.
    pub(super) fn follow_up(&mut self) {
        let Some(chain) = self.chain().cloned() else { return };
        self.background = Some(Job::spawn_for(self.run.name(), 1, async move |crew, line| {
            for (at, step) in chain.steps.iter().enumerate().rev() {
                let points = chain.input(at + 1);
                if step.outcome.is_none()
                    && let Ok(outcome) = measure_briefly(points.clone(), crew).await
                {
                    amend(line, at, |step| step.settle(outcome));
                }
                add_baseline(step, chain.input(at), at, crew, line).await;
                if step.l2_star.is_none()
                    && can_afford_l2_star(&points)
                    && let Ok(value) = job::l2_star(&points, crew).await
                {
                    amend(line, at, |step| step.l2_star = Some(value));
                }
            }
        }));
    }

    /// Narrows the result's interval, or if that is exact, its baseline's.
    pub(super) fn measure_longer(&mut self) {
        self.mark_for_undo();
        let (Some(chain), Some(step)) = (self.chain(), self.step()) else { return };
        let (at, points) = (chain.steps.len() - 1, chain.points());
        if let Some(outcome) = step.outcome.clone().filter(is_interval) {
            self.work(None, cores(), async move |crew, report| {
                longer::narrow(&updated!(Outcome { points, ..outcome }), crew, report).await
            });
        } else if let Some(baseline) = step.baseline.clone() {
            let points = first_points(&chain.input(at), points.len());
            self.is_waiting = false;
            self.run.measure_longer(
                vec![(at, updated!(Outcome { points, ..baseline }))],
                |chain, at, it| {
                    chain.steps[at].baseline = Some(it);
                },
            );
        }
    }
}
