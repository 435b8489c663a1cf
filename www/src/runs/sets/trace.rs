//! How a job went, for its chart and for replaying how the points moved.

use serde::{Deserialize, Serialize};
use stardisc::job::Outcome;

use crate::ui::figure::Xy;

/// A curve with more points than this is thinned out.
const MOST_POINTS: usize = 400;
/// Points move most at first, so each frame of a film is this much later than the one before.
const FRAME_SPACING: f64 = 1.1;

/// Values against seconds.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Curve(pub(crate) Vec<Xy>);

impl Curve {
    /// A value that stays the same only lengthens the curve.
    fn extend(&mut self, seconds: f64, value: f64) {
        // A logarithmic axis has no room for a first report at time 0.
        let point = [seconds.max(1e-3), value];
        match &mut self.0[..] {
            [.., before, last] if before[1] == value && last[1] == value => *last = point,
            _ => self.0.push(point),
        }
        if self.0.len() > MOST_POINTS {
            // The start is kept whole, since a chart gives it the most room.
            let kept =
                self.0.iter().enumerate().filter(|(at, _)| *at < MOST_POINTS / 2 || at % 2 == 0);
            self.0 = kept.map(|(_, &point)| point).collect();
        }
    }
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Trace {
    /// The bounds on the discrepancy.
    pub(crate) lower: Curve,
    pub(crate) upper: Curve,
    /// The discrepancy, at those times when it was known.
    exact: Curve,
    /// Whether the latest bounds differ.
    has_gap: bool,
    /// The energy or the L2-star discrepancy of a descent.
    pub(crate) objective: Curve,
    #[serde(skip)]
    pub(crate) film: Vec<Outcome>,
    pub(crate) reports: usize,
    next_frame: f64,
}

impl Trace {
    /// A descent is charted as it goes, since its discrepancy need not fall.
    pub(crate) fn record_iterate(&mut self, iterate: &Outcome) {
        self.record(iterate);
        if let Some(refinement) = &iterate.refinement {
            self.objective.extend(iterate.seconds, refinement.value);
        }
        if self.reports as f64 >= self.next_frame {
            self.film.push(iterate.clone());
            self.next_frame = self.reports as f64 * FRAME_SPACING;
        }
    }

    /// Draws a search's curves out to its end.
    pub(crate) fn close(&mut self, outcome: &Outcome) {
        if self.objective.0.is_empty() {
            self.record(outcome);
        }
    }

    pub(crate) fn record(&mut self, outcome: &Outcome) {
        let (seconds, measurement) = (outcome.seconds, &outcome.measurement);
        self.reports += 1;
        self.lower.extend(seconds, measurement.value());
        self.upper.extend(seconds, measurement.upper);
        self.has_gap = !measurement.is_exact();
        if !self.has_gap {
            self.exact.extend(seconds, measurement.value());
        }
    }

    /// The discrepancy over time, if enough of it is known to do without bounds.
    pub(crate) fn exact(&self) -> Option<&Curve> {
        let is_telling = self.exact.0.len() >= self.lower.0.len().min(3);
        (!self.has_gap && is_telling).then_some(&self.exact)
    }
}
