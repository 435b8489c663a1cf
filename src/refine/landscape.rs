//! What the objectives and the optimisers know of each other.

use crate::discrepancy::Stop;

/// A function to descend on.
pub(super) trait Landscape {
    /// `None` if stopped.
    fn survey(&self, position: &[f64], stop: Stop) -> Option<Slope>;

    /// The least and the greatest value of every variable.
    fn bounds(&self) -> (f64, f64);

    /// A descent has converged once ten steps lower the height by less than this share of it.
    fn tolerance(&self) -> f64;
}

/// A landscape around one position.
pub(super) struct Slope {
    pub(super) height: f64,
    pub(super) gradient: Vec<f64>,
    /// A positive stand-in for each variable's second derivative, right up to a common factor.
    pub(super) curvature: Vec<f64>,
}

pub(super) enum Step {
    Moved { height: f64 },
    Converged,
    Stopped,
}

/// A way down a landscape.
pub(super) trait Optimiser {
    fn position(&self) -> &[f64];

    /// Moves to a strictly lower position if it can. The landscape must be the same every time.
    fn step(&mut self, landscape: &dyn Landscape, stop: Stop) -> Step;
}
