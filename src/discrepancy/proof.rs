//! The answer to whether a set's discrepancy is at most a level.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::measurement::Measurement;

/// More than rounding can add to a local discrepancy: 64 products, a quotient and a difference, each
/// within 2⁻⁵³. A verdict allows for it, so it can be wrong by twice as much.
const ROUNDING: f64 = 1e-14;

/// Whether the star discrepancy of the set's doubles is at most a level, to within 2e-14. It displays as a clause that says so.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Proof {
    /// The level that was asked about.
    pub level: f64,
    /// True if no box is worse than the level, and false if the measurement's witness is. `None`
    /// while that is undecided.
    pub holds: Option<bool>,
    /// While it is undecided, an estimate of how much longer a proof would take on the same threads.
    /// `None` until enough of the search has been sampled.
    pub seconds_left: Option<f64>,
    /// What it will probably take at least, which is known sooner.
    #[serde(skip)]
    least_seconds: Option<f64>,
    /// By how much the worst box found is over the level.
    #[serde(skip)]
    excess: f64,
}

impl Proof {
    /// The verdict is read off the measurement, so the two cannot disagree.
    pub(crate) fn new(
        level: f64,
        measurement: &Measurement,
        seconds_left: Option<f64>,
        least_seconds: Option<f64>,
    ) -> Self {
        let holds = Self::verdict(level, measurement.value(), measurement.upper);
        let [seconds_left, least_seconds] =
            [seconds_left, least_seconds].map(|seconds| seconds.filter(|_| holds.is_none()));
        Self { level, holds, seconds_left, least_seconds, excess: measurement.value() - level }
    }

    /// A box that is over the level only by rounding refutes nothing.
    pub(crate) fn verdict(level: f64, worst: f64, upper: f64) -> Option<bool> {
        let is_refuted = worst > level + ROUNDING;
        (is_refuted || upper <= level + ROUNDING).then_some(!is_refuted)
    }
}

impl fmt::Display for Proof {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let level = self.level;
        match self.holds {
            Some(true) => write!(
                f,
                "proven: the star discrepancy is at most {level}, to within rounding ({:.0e})",
                2.0 * ROUNDING
            ),
            // A value in few digits would look like the level.
            Some(false) if (ROUNDING..1e-6).contains(&self.excess) => {
                write!(
                    f,
                    "refuted: the worst box found is off by {:.1e} more than {level}",
                    self.excess
                )
            }
            Some(false) => write!(f, "refuted: the worst box found is off by more than {level}"),
            None => {
                write!(f, "undecided whether the star discrepancy is at most {level}")?;
                match (self.seconds_left, self.least_seconds) {
                    (Some(left), _) => write!(f, ", with about {} to go", roughly(left)),
                    (None, Some(least)) if least >= 60.0 => {
                        write!(f, ", with probably over {} to go", roughly(least))
                    }
                    _ => Ok(()),
                }
            }
        }
    }
}

/// In the largest unit of which there are two.
fn roughly(seconds: f64) -> String {
    const UNITS: [(f64, &str); 4] =
        [(1.0, "seconds"), (60.0, "minutes"), (3600.0, "hours"), (86_400.0, "days")];
    let unit = UNITS.iter().rfind(|(length, _)| seconds >= 1.5 * length);
    unit.map_or("a second".into(), |(length, unit)| format!("{:.0} {unit}", seconds / length))
}
