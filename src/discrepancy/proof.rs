//! The answer to whether a set's discrepancy is at most a level.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::measurement::Measurement;

/// Whether the star discrepancy is at most a level. It displays as a clause that says so.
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
}

impl Proof {
    /// The verdict is read off the measurement, so the two cannot disagree.
    pub(crate) fn new(
        level: f64,
        measurement: &Measurement,
        seconds_left: Option<f64>,
        least_seconds: Option<f64>,
    ) -> Self {
        let is_refuted = measurement.value() > level;
        let holds = (is_refuted || measurement.upper <= level).then_some(!is_refuted);
        let [seconds_left, least_seconds] =
            [seconds_left, least_seconds].map(|seconds| seconds.filter(|_| holds.is_none()));
        Self { level, holds, seconds_left, least_seconds }
    }
}

impl fmt::Display for Proof {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let level = self.level;
        match self.holds {
            Some(true) => write!(f, "proven: the star discrepancy is at most {level}"),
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
