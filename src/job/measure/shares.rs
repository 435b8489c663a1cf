//! How a measurement's time is shared between climbs, upper bounds and the main search.

use crate::job::checkpoint::Pass;

/// The main search has the first seconds to itself, since most sets need no more.
pub(super) const HEAD_START: f64 = 0.03;

/// Lane seconds spent so far.
#[derive(Default)]
pub(super) struct Spent {
    pub(super) all: f64,
    pub(super) upper_bound: f64,
    pub(super) climbs: f64,
    /// What the climbs had taken when the worst box was found.
    pub(super) climbs_to_worst: f64,
}

impl Spent {
    /// Whether work that has had those seconds is due more, to make up its share.
    pub(super) fn owes(&self, seconds: f64, share: f64) -> bool {
        seconds < share * (self.all - HEAD_START)
    }

    /// Whether more climbs may well find a worse box.
    fn climbs_are_gaining(&self) -> bool {
        self.climbs < 0.5 + 3.0 * self.climbs_to_worst
    }
}

/// The rest goes to the main search.
pub(super) struct Shares {
    pub(super) climbs: f64,
    pub(super) upper_bound: f64,
}

impl Shares {
    /// Climbs are the quickest way to refute a level. Other levels are of no use.
    pub(super) fn for_proof(spent: &Spent) -> Self {
        Self { climbs: if spent.climbs_are_gaining() { 0.15 } else { 0.01 }, upper_bound: 0.0 }
    }

    /// `seconds` are the lane seconds left, and `lateness` is the part of the limit that is used.
    pub(super) fn for_value(
        exact: &Pass,
        spent: &Spent,
        is_in_reach: bool,
        seconds: f64,
        lateness: f64,
    ) -> Self {
        let both = |share: f64| Self { climbs: share, upper_bound: share };
        match exact.estimate() {
            Some(left) if left.least() > 1.5 * seconds => {
                let climbs = if spent.climbs_are_gaining() { 0.35 } else { 0.1 };
                Self { climbs, upper_bound: 0.97 - climbs }
            }
            Some(left) if left.is_fair() && left.seconds < 0.8 * seconds && seconds.is_finite() => {
                both(0.04)
            }
            // As the end nears without an exact value, a tight interval becomes the better bet.
            _ => both(f64::min(
                if is_in_reach { 0.04 } else { 0.35 } + 0.45 * lateness * lateness,
                0.49,
            )),
        }
    }
}
