//! Running the searches of `design/` on the lanes, and measuring the best set that they find.

mod task;

use self::task::Shown;
pub(super) use self::task::{FactorMap, SearchTask};
use super::crew::{Crew, receive, send};
use super::outcome::{Outcome, Progress};
use super::split::Split;
use crate::design::budget::Budget;
use crate::design::{Goal, SearchKind};
use crate::error::Error;

/// How many searches of each kind get a budget of steps, whatever the number of lanes.
const COUNTED_SEARCHES: usize = 4;
/// Those that aim at a sample first compare it with every candidate, so fewer and longer ones pay.
const COUNTED_SAMPLE_SEARCHES: usize = 2;
/// All searches at work take at most this much memory together.
const MOST_BYTES: usize = 330 << 20;

pub(super) struct SearchJob {
    /// The kinds of search, which take turns. All make a set of the same size.
    pub(super) kinds: Vec<SearchKind>,
    /// The star goal compares sets by their discrepancy, and the others by the searches' scores.
    pub(super) goal: Goal,
    pub(super) seed: u64,
    /// The most seconds for all of it.
    pub(super) time: f64,
    /// Steps for each search to take.
    pub(super) steps: Option<u64>,
    /// How many searches to run, where the lanes should not decide.
    pub(super) searches: Option<usize>,
    pub(super) factor_map: Option<FactorMap>,
}

impl SearchJob {
    pub(super) async fn run(
        &self,
        crew: &mut impl Crew,
        report: &mut dyn FnMut(Progress),
    ) -> Result<Outcome, Error> {
        let (start, split) = (crew.now(), self.split(crew.lanes()));
        let found = self.find(start, self.time - split.kept, crew, report).await?;
        split.finish(&found, crew.now() - start, crew, report).await
    }

    pub(super) fn split(&self, lanes: usize) -> Split {
        let (d, n, _) = self.kinds[0].size();
        let slowdown = match self.kinds[0] {
            SearchKind::Star(..) if d == 2 => Split::SQUARE,
            SearchKind::Star(..) => Split::STAR,
            _ => Split::BALANCED,
        };
        let split = Split::new(d, n, lanes, self.time, slowdown);
        match self.steps {
            Some(_)
                if self.factor_map.is_some() && !self.goal.behaviour().minimises_discrepancy =>
            {
                split.brief()
            }
            Some(_) if !self.goal.behaviour().aims_at_cube => split.brief(),
            Some(_) => split.counted(),
            None => split,
        }
    }

    /// The best set, with a first look at its discrepancy. The job began at the crew's time `start`,
    /// and the searches end by `until` seconds after that.
    pub(super) async fn find(
        &self,
        start: f64,
        until: f64,
        crew: &mut impl Crew,
        report: &mut dyn FnMut(Progress),
    ) -> Result<Outcome, Error> {
        let (kind_count, rounds) = (self.kinds.len(), self.kinds[0].rounds());
        let bytes = self.kinds.iter().fold(1, |most, kind| kind.size().2.max(most));
        let lanes = crew.lanes().min(MOST_BYTES / bytes).max(1);
        let effort = self.steps.map(|steps| rounds.effort(steps));
        let counted = match self.kinds[0] {
            SearchKind::Region(_) | SearchKind::Rows(..) => COUNTED_SAMPLE_SEARCHES,
            _ => COUNTED_SEARCHES * kind_count,
        };
        let usual = if effort.is_some() { counted } else { lanes.max(kind_count) };
        let searches = self.searches.unwrap_or(usual);
        let mut idle: Vec<usize> = (0..lanes).rev().collect();
        let (mut begun, mut ended, mut work) = (0, 0, 0.0);
        let mut best: Option<Shown> = None;
        let outcome = |shown: &Shown, work: f64, seconds: f64| {
            let recipe = self.kinds[shown.number % kind_count].recipe();
            let mut outcome = Outcome { recipe, seconds, ..shown.outcome.clone() };
            let steps = (work / rounds.seconds).round() as u64 * rounds.steps;
            outcome.selection.iter_mut().for_each(|selection| selection.evaluations = steps);
            outcome
        };
        let stopped = loop {
            let left = until - (crew.now() - start);
            if begun < searches
                && (begun == 0 || left > 0.0)
                && let Some(lane) = idle.pop()
            {
                // Searches that wait for a lane need their part of the time.
                let turns = effort.map_or(searches.div_ceil(lanes) - begun / lanes, |_| 1);
                let task = SearchTask {
                    kind: self.kinds[begun % kind_count].clone(),
                    factor_map: self.factor_map.clone(),
                    budget: Budget { effort, seconds: (left / turns as f64).max(1e-3) },
                    by_discrepancy: self.goal.behaviour().minimises_discrepancy,
                    seed: self.seed,
                    stream: (begun / kind_count) as u64,
                    number: begun,
                };
                send(crew, lane, task);
                begun += 1;
                continue;
            }
            if ended == begun {
                break false;
            }
            let (lane, shown) = match receive::<SearchTask>(crew).await {
                Ok((lane, Some(shown))) => (lane, shown),
                Ok((lane, None)) => {
                    ended += 1;
                    idle.push(lane);
                    continue;
                }
                Err(Error::Stopped) => break true,
                Err(error) => return Err(error),
            };
            work += shown.work;
            let seconds = crew.now() - start;
            // One lane's view, since a mix of several would jump about.
            let current = (lane == 0).then(|| outcome(&shown, work, seconds));
            let kept = best.take().filter(|old| !shown.replaces(old));
            let best = &outcome(best.insert(kept.unwrap_or(shown)), work, seconds);
            let done = effort.map(|effort| (work / effort).max(ended as f64) / searches as f64);
            let fraction = Some(done.unwrap_or(seconds / self.time).min(1.0));
            report(Progress { best, current: current.as_ref(), fraction });
        };
        Ok(Outcome { stopped, ..outcome(&best.ok_or(Error::Stopped)?, work, crew.now() - start) })
    }
}
