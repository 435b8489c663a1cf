//! A distribution on the plain scale of its values, where means are taken and pictures drawn.

use super::factor::{Factor, Values};

impl Factor {
    pub(crate) fn has_distribution(&self) -> bool {
        matches!(self.values, Values::Distribution(_))
    }

    /// The values that a picture should show: all but the far ends of endless tails.
    #[cfg(feature = "web")]
    pub(crate) fn extent(&self) -> [f64; 2] {
        match &self.values {
            Values::Distribution(it) => it.extent(),
            _ => self.bounds(),
        }
    }

    /// A distribution's density at a value, and 0 for other factors.
    #[cfg(feature = "web")]
    pub(crate) fn density(&self, x: f64) -> f64 {
        match &self.values {
            Values::Distribution(it) => it.density(x),
            _ => 0.0,
        }
    }

    /// For a distribution, a place from 0 to 1 that is linear in the value and spans all that a run
    /// can have. For other factors it is the coordinate.
    pub(crate) fn position(&self, coordinate: f64) -> f64 {
        match &self.values {
            Values::Distribution(it) => it.range.coordinate(it.at(coordinate)).clamp(0.0, 1.0),
            _ => coordinate,
        }
    }

    /// The coordinate that has this [`position`](Self::position).
    pub(crate) fn at_position(&self, position: f64) -> f64 {
        match &self.values {
            Values::Distribution(it) => it.coordinate(it.range.at(position)).clamp(0.0, 1.0),
            _ => position,
        }
    }
}
