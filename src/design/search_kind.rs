//! The kinds of search that make a set.

use serde::{Deserialize, Serialize};

use super::anneal::{self, Problem, Rounds};
use super::balanced::{Choice, Layout, addition};
use super::budget::{Budget, Found, Schedule};
use super::region::{Aim, Domain, Ground, Target};
use super::star;
use crate::points::PointSet;
use crate::rng::Rng;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum SearchKind {
    /// Rows trade the coordinates that make each axis even.
    Hypercube(Layout),
    /// A few rows join the fixed ones, each at the best place for it.
    Addition(Layout),
    /// Points move freely, perhaps from a known set, and are then put on their levels.
    Star(Layout, Option<PointSet>),
    Subset(Choice),
    /// Runs anywhere in the region that the target's sample comes from.
    Region(Target),
    /// Rows of the target's sample, beside these kept ones, which are the first of its fixed runs.
    Rows(Target, Vec<usize>),
}

impl SearchKind {
    /// The search that suits a design.
    pub(crate) fn design(layout: Layout) -> Self {
        if addition::suits(&layout) {
            Self::Addition(layout)
        } else if layout.goal.behaviour().minimises_discrepancy && layout.is_nearly_free() {
            Self::Star(layout, None)
        } else {
            Self::Hypercube(layout)
        }
    }

    /// The rounds of annealing, which are also the unit of effort for the searches that do otherwise.
    pub(crate) fn rounds(&self) -> Rounds {
        match self {
            Self::Hypercube(layout) | Self::Addition(layout) | Self::Star(layout, _) => {
                layout.rounds()
            }
            Self::Subset(choice) => choice.rounds(),
            Self::Region(target) => target.rounds(false),
            Self::Rows(target, _) => target.rounds(true),
        }
    }

    /// The set's dimension and number of points, and roughly the bytes that one search takes.
    pub(crate) fn size(&self) -> (usize, usize, usize) {
        match self {
            Self::Star(layout, _) if layout.dimension() <= 2 => {
                (layout.dimension(), layout.len(), 1000 * layout.len())
            }
            Self::Hypercube(layout) | Self::Addition(layout) | Self::Star(layout, _) => {
                (layout.dimension(), layout.len(), layout.bytes())
            }
            Self::Subset(Choice { points, k, .. }) => {
                (points.dimension(), *k, 32 * points.coords().len())
            }
            Self::Region(target) | Self::Rows(target, _) => {
                (target.axes.len(), target.runs(), 32 * target.sample.coords().len())
            }
        }
    }

    /// What the search does, a lower-case clause for each step.
    pub(crate) fn recipe(&self) -> Vec<String> {
        let (layout, clauses) = match self {
            Self::Hypercube(layout) => (layout, layout.recipe().to_vec()),
            Self::Addition(layout) => (layout, vec![addition::RECIPE]),
            Self::Star(layout, _) => (layout, star::recipe(layout)),
            Self::Region(target) => return vec![target.recipe().into()],
            _ => return Vec::new(),
        };
        let kept = layout.fixed.iter().map(|fixed| match fixed.len() {
            1 => "kept the given point".into(),
            count => format!("kept the {count} given points"),
        });
        kept.chain(clauses.into_iter().map(String::from)).collect()
    }

    /// Spends the budget. The clock and the listener are those of a [`Schedule`]. A search in a region
    /// needs its `domain`.
    pub(crate) fn search(
        &self,
        domain: Option<&dyn Domain>,
        budget: Budget,
        mut rng: Rng,
        clock: &dyn Fn() -> f64,
        listener: &dyn Fn(Found, f64),
    ) {
        let completed = |found: Found, work| match self {
            Self::Rows(target, kept) => {
                let mut rows = [&kept[..], &found.rows].concat();
                rows.sort_unstable();
                let others = target.fixed.iter().flat_map(PointSet::iter).skip(kept.len());
                let points = target.sample.subset(&rows).followed_by(others);
                listener(Found { points, rows, ..found }, work);
            }
            Self::Star(layout, _) if layout.has_levels() => listener(
                Found { points: layout.on_levels(&found.points), known: None, ..found },
                work,
            ),
            _ => listener(found, work),
        };
        let schedule = &Schedule::new(budget, clock, &completed);
        let anneal = |problem: &dyn Problem, mut rng: Rng| {
            anneal::run(problem, schedule, schedule.end(), &mut rng, &mut |it| schedule.show(it));
        };
        let aim = |target, ground, mut rng: Rng| {
            let aim =
                Aim::new(target, ground, &mut rng, &|| schedule.is_late(schedule.end() / 2.0));
            anneal(&aim, rng);
        };
        match self {
            Self::Addition(layout) => {
                schedule
                    .show(addition::run(layout, &mut rng, &|| schedule.is_late(schedule.end())));
            }
            Self::Star(layout, known) => star::run(layout, known.as_ref(), schedule, rng),
            Self::Hypercube(layout) => anneal(layout, rng),
            Self::Subset(choice) => anneal(choice, rng),
            Self::Region(target) => aim(target, Ground::Region(domain.expect("it has one")), rng),
            Self::Rows(target, kept) => aim(target, Ground::Table { kept }, rng),
        }
    }
}
