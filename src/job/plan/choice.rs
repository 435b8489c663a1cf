//! A choice among a table's rows as a selection among points.

use crate::design::Shortlist;
use crate::error::Error;
use crate::job::crew::Crew;
use crate::job::outcome::{Outcome, Progress};
use crate::job::select::{self, Select};
use crate::plan::{Request, Setup};
use crate::points::PointSet;

pub(super) struct Choice {
    pub(super) select: Select,
    /// The table's row for each point of the selection. Runs that are done come after those.
    rows: Vec<usize>,
    /// Whether the selection sees every candidate, so that what it proves holds for them all.
    is_whole: bool,
}

impl Choice {
    pub(super) fn new(setup: &Setup, points: PointSet) -> Self {
        let (Request { n: k, seed, time, steps, .. }, keep) = (&setup.request, setup.kept());
        let (count, free) = (points.len(), k.saturating_sub(keep.len()));
        let (goal, axes, done) = (setup.goal, setup.region.kinds(), setup.done.clone());
        let select = Select {
            goal,
            axes,
            keep,
            seed: *seed,
            time: *time,
            steps: *steps,
            ..Select::new(points, *k)
        };
        if !goal.behaviour().aims_at_cube && free > 0 && *k < count {
            // Equal rows are a part of the density, and a search for a model passes them over by itself.
            return Self {
                select: Select { done, ..select },
                rows: setup.rows().into(),
                is_whole: true,
            };
        }

        let (points, done) = (&select.points, || done.iter().flat_map(PointSet::iter));
        let mut is_kept = vec![false; count];
        select.keep.iter().for_each(|&row| is_kept[row] = true);
        let others = Vec::from_iter((0..count).filter(|&row| !is_kept[row] && free > 0));
        let made = select.keep.iter().map(|&row| points.point(row)).chain(done());
        let Shortlist { forced, open } = Shortlist::new(points, &others, made, free);
        let mut rows = [&select.keep[..], &forced, &open].concat();
        rows.sort_unstable();
        let ground = points.subset(&rows).followed_by(done());
        let kept = select.keep.iter().chain(&forced).filter_map(|row| rows.binary_search(row).ok());
        Self {
            is_whole: free == 0 || *k == count || forced.is_empty() && rows.len() == count,
            select: Select {
                keep: kept.chain(rows.len()..ground.len()).collect(),
                k: k + done().count(),
                points: ground,
                ..select.clone()
            },
            rows: rows.iter().map(|&row| setup.rows()[row]).collect(),
        }
    }

    pub(super) async fn run(
        &self,
        crew: &mut impl Crew,
        report: &mut dyn FnMut(Progress),
    ) -> Result<Outcome, Error> {
        let relay = &mut |news: Progress| {
            report(Progress { best: &self.in_table(news.best.clone()), current: None, ..news });
        };
        Ok(self.in_table(select::run(&self.select, crew, relay).await?))
    }

    fn in_table(&self, mut outcome: Outcome) -> Outcome {
        if let Some(selection) = &mut outcome.selection {
            selection.indices =
                selection.indices.iter().filter_map(|&at| self.rows.get(at).copied()).collect();
            selection.optimal &= self.is_whole;
            selection.lower_bound.take_if(|_| !self.is_whole);
        }
        outcome
    }
}
