//! The kinds of search that make a set.

use serde::{Deserialize, Serialize};

use super::anneal::{self, Problem};
use super::balanced::{Choice, Layout, addition};
use super::budget::{Budget, Found, Pace};
use super::goal::Goal;
use super::star;
use crate::points::PointSet;
use crate::rng::Rng;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Wanted {
    /// Rows trade the coordinates that make each axis even.
    Hypercube(Layout),
    /// A few rows join the fixed ones, each at the best place for it.
    Addition(Layout),
    /// Points move freely, perhaps from a known set, and are then put on their levels.
    Star(Layout, Option<PointSet>),
    Subset(Choice),
}

impl Wanted {
    /// The search that suits a design.
    pub(crate) fn design(layout: Layout) -> Self {
        match layout.goal {
            _ if addition::suits(&layout) => Self::Addition(layout),
            Goal::Star if layout.is_nearly_free() => Self::Star(layout, None),
            _ => Self::Hypercube(layout),
        }
    }

    /// What is annealed. Its steps are also the unit of effort for the searches that do otherwise.
    pub(crate) fn problem(&self) -> &dyn Problem {
        match self {
            Self::Hypercube(layout) | Self::Addition(layout) | Self::Star(layout, _) => layout,
            Self::Subset(choice) => choice,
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
        }
    }

    /// What the search does, a lower-case clause for each step.
    pub(crate) fn recipe(&self) -> Vec<String> {
        let (layout, clauses) = match self {
            Self::Hypercube(layout) => (layout, layout.recipe().to_vec()),
            Self::Addition(layout) => (layout, vec![addition::RECIPE]),
            Self::Star(layout, _) => (layout, star::recipe(layout)),
            _ => return Vec::new(),
        };
        let kept = layout.fixed.iter().map(|fixed| match fixed.len() {
            1 => "kept the given point".into(),
            count => format!("kept the {count} given points"),
        });
        kept.chain(clauses.into_iter().map(String::from)).collect()
    }

    /// Spends the budget. The clock and the listener are those of a [`Pace`].
    pub(crate) fn search(
        &self,
        budget: Budget,
        mut rng: Rng,
        clock: &dyn Fn() -> f64,
        listener: &dyn Fn(Found, f64),
    ) {
        let on_levels = |found: Found, work| match self {
            Self::Star(layout, _) if layout.has_levels() => listener(
                Found { points: layout.on_levels(&found.points), known: None, ..found },
                work,
            ),
            _ => listener(found, work),
        };
        let pace = &Pace::new(budget, clock, &on_levels);
        match self {
            Self::Addition(layout) => {
                pace.show(addition::run(layout, &mut rng, &|| pace.is_late(pace.end())));
            }
            Self::Star(layout, known) => star::run(layout, known.as_ref(), pace, rng),
            _ => anneal::run(self.problem(), pace, pace.end(), &mut rng, &mut |it| pace.show(it)),
        }
    }
}
