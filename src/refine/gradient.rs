//! Plain gradient descent, as Steinerberger and the paper use on the energy.
//!
//! The paper gives no step size. Here it grows slowly and is halved until a step lowers the height.
//! No coordinate moves far in one step, so the path stays near the gradient flow and ends in the
//! valley that it starts in.

use super::landscape::{Landscape, Optimiser, Slope, Step};
use crate::discrepancy::Stop;

/// Each step first tries this many times the last rate, and then halves it until it gains.
const GROWTH: f64 = 1.25;
const MAX_HALVINGS: usize = 60;
/// Progress is judged over this many steps.
const WINDOW: usize = 20;
/// It has converged once they lower the height by less than this share of it.
const TOLERANCE: f64 = 1e-7;

/// For landscapes without bounds.
pub(super) struct GradientDescent {
    position: Vec<f64>,
    here: Option<Slope>,
    /// The furthest that a coordinate moves in one step.
    max_move: f64,
    /// What the gradient was last multiplied by.
    rate: f64,
    /// The height before each step.
    heights: Vec<f64>,
}

impl GradientDescent {
    pub(super) fn new(position: Vec<f64>, max_move: f64) -> Self {
        Self { position, here: None, max_move, rate: f64::INFINITY, heights: Vec::new() }
    }
}

impl Optimiser for GradientDescent {
    fn position(&self) -> &[f64] {
        &self.position
    }

    fn step(&mut self, landscape: &dyn Landscape, stop: Stop) -> Step {
        if self.here.is_none() {
            self.here = landscape.survey(&self.position, stop);
        }
        let Some(here) = &self.here else { return Step::Stopped };
        let steepest = here.gradient.iter().fold(0.0, |most, x| x.abs().max(most));
        let is_spent = |earlier: &f64| earlier - here.height <= TOLERANCE * here.height.abs();
        if !steepest.is_normal() || self.heights.iter().nth_back(WINDOW - 1).is_some_and(is_spent) {
            return Step::Converged;
        }
        self.rate = (GROWTH * self.rate).min(self.max_move / steepest);
        for _ in 0..MAX_HALVINGS {
            let moves = self.position.iter().zip(&here.gradient);
            let position: Vec<f64> = moves.map(|(x, slope)| x - self.rate * slope).collect();
            let Some(there) = landscape.survey(&position, stop) else { return Step::Stopped };
            if there.height < here.height {
                let height = there.height;
                self.heights.push(here.height);
                (self.position, self.here) = (position, Some(there));
                return Step::Moved { height };
            }
            self.rate /= 2.0;
        }
        Step::Converged
    }
}
