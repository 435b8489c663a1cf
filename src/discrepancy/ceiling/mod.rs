//! Upper bounds that take no search. They are all that there is for the largest sets.

mod axes;
mod pairs;
#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize};

pub(crate) use axes::from_axes;
pub(crate) use pairs::{from_pairs, seconds_for_pairs};

/// No closed box is worse than the one, and no open box than the other.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Ceiling {
    pub(crate) closed: f64,
    pub(crate) open: f64,
}

impl Ceiling {
    /// What holds of any set.
    pub(crate) const NONE: Self = Self { closed: 1.0, open: 1.0 };

    pub(crate) fn lower_to(&mut self, other: Self) {
        *self = Self { closed: self.closed.min(other.closed), open: self.open.min(other.open) };
    }

    pub(crate) fn of(self, closed: bool) -> f64 {
        if closed { self.closed } else { self.open }
    }
}
