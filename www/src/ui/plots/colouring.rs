//! A column of results, shown as the colour of each point.

use std::rc::Rc;

use crate::ui::figure::{Ink, Mark};

/// More could not be told apart, and are shaded in their order.
const MOST_GROUPS: usize = 12;

#[derive(Clone, PartialEq)]
pub(crate) struct Colouring {
    pub(crate) name: String,
    /// For each point that has a result, the number and its text.
    pub(crate) results: Rc<[Option<(f64, String)>]>,
    /// The least and the greatest of them, or each one if they are groups.
    keys: Vec<(f64, String)>,
    /// Whether the numbers only name groups, which have no order.
    are_groups: bool,
}

impl Colouring {
    /// `None` if no point has a result.
    pub(crate) fn of(
        name: String,
        results: Rc<[Option<(f64, String)>]>,
        are_groups: bool,
    ) -> Option<Self> {
        let mut keys = Vec::from_iter(results.iter().flatten());
        keys.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        keys.dedup_by_key(|key| key.0);
        let are_groups = are_groups && keys.len() <= MOST_GROUPS;
        let keys = if are_groups { keys } else { vec![*keys.first()?, *keys.last()?] };
        Some(Self { keys: keys.into_iter().cloned().collect(), name, results, are_groups })
    }

    /// The mark, its ink and a factor for its radius. Shape or size backs up the colour.
    pub(super) fn style(&self, row: usize) -> Option<(Mark, Ink, f64)> {
        Some(self.style_of(self.results.get(row)?.as_ref()?.0))
    }

    fn style_of(&self, result: f64) -> (Mark, Ink, f64) {
        if self.are_groups {
            let group = self.keys.partition_point(|key| key.0 < result);
            // The eighth has the first one's ink, and so needs another shape.
            return (Mark::series(group + group / 7), Ink::series(group), 1.1);
        }
        let [low, high] = [self.keys[0].0, self.keys[1].0].map(|end| end / 2.0);
        let share = if high > low { (result / 2.0 - low) / (high - low) } else { 0.5 };
        (Mark::Dot, Ink::UNDER.towards(Ink::OVER, share), 0.8 + 0.9 * share)
    }

    pub(super) fn legend(&self) -> Vec<(Mark, Ink, String)> {
        let entry = |(result, words): &(f64, String)| {
            let (mark, ink, _) = self.style_of(*result);
            (mark, ink, format!("{} {words}", self.name))
        };
        self.keys.iter().map(entry).collect()
    }
}
