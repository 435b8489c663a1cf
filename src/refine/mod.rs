//! Moving points downhill on a smooth stand-in for the star discrepancy.

mod energy;
mod l2;
mod lbfgs;
mod nudge;
mod pairs;

pub use energy::energy;

use crate::discrepancy::{self, Stop};
use crate::named::named_enum;
use crate::points::PointSet;
use energy::Energy;
use l2::BlurredL2;
use lbfgs::{Landscape, Lbfgs, Step};

named_enum! {
    /// What a descent lowers.
    pub enum Objective("method") {
        /// Steinerberger's energy, on the torus.
        Energy = "energy",
        /// The L2-star discrepancy.
        L2 = "l2",
    }
}

/// The first blur of an L2 descent, in mean gaps between coordinates.
const FIRST_BLUR: f64 = 8.0;
/// The blur, in the same unit, under which the next one is none.
const LAST_BLUR: f64 = 0.1;
const BLUR_RATIO: f64 = 0.7;

/// A descent, taken one step at a time.
///
/// The energy never rises. L2-star can: it has a local minimum for nearly every order of the
/// coordinates, so the points are first blurred, which lets them pass each other, and then
/// sharpened in stages.
pub(crate) struct Descent {
    objective: Objective,
    dimension: usize,
    optimiser: Lbfgs,
    /// The width over which each point is spread. Always 0 for the energy.
    blur: f64,
    /// The input of an L2 descent until it first moves, since it needs no nudge to be measured.
    unmoved: Option<PointSet>,
    /// How many coordinates were nudged apart before the first step.
    pub(crate) nudged: usize,
}

impl Descent {
    /// The seed decides the nudges, if any are needed.
    pub(crate) fn new(points: &PointSet, objective: Objective, seed: u64) -> Self {
        let (dimension, mut coords) = (points.dimension(), points.coords().to_vec());
        let nudged = nudge::separate(&mut coords, dimension, objective == Objective::Energy, seed);
        let blur = match objective {
            Objective::Energy => 0.0,
            Objective::L2 => (FIRST_BLUR / points.len() as f64).min(0.25),
        };
        let unmoved = (objective == Objective::L2).then(|| points.clone());
        Self { objective, dimension, optimiser: Lbfgs::new(coords), blur, unmoved, nudged }
    }

    /// Moves the points, unless it has converged or was stopped, and says whether it did.
    pub(crate) fn step(&mut self, stop: Stop) -> bool {
        loop {
            let Self { dimension, blur, .. } = *self;
            let landscape: &dyn Landscape = match self.objective {
                Objective::Energy => &Energy { dimension },
                Objective::L2 => &BlurredL2 { dimension, blur },
            };
            match self.optimiser.step(landscape, stop) {
                Step::Moved => {
                    self.unmoved = None;
                    return true;
                }
                Step::Converged if blur > 0.0 => self.sharpen(),
                Step::Converged | Step::Stopped => return false,
            }
        }
    }

    fn sharpen(&mut self) {
        let count = self.optimiser.position().len() / self.dimension;
        self.blur *= if self.blur * count as f64 > LAST_BLUR { BLUR_RATIO } else { 0.0 };
        self.optimiser.restart();
    }

    pub(crate) fn points(&self) -> PointSet {
        if let Some(points) = &self.unmoved {
            return points.clone();
        }
        let wrap = |&x: &f64| if (0.0..=1.0).contains(&x) { x } else { x - x.floor() };
        let coords = self.optimiser.position().iter().map(wrap).collect();
        PointSet::new(self.dimension, coords).expect("a descent takes finite steps only")
    }

    /// The energy or the L2-star discrepancy of the points, or `None` if stopped.
    pub(crate) fn value(&mut self, stop: Stop) -> Option<f64> {
        match self.objective {
            Objective::Energy => self.optimiser.height(&Energy { dimension: self.dimension }, stop),
            Objective::L2 => discrepancy::l2::unless_stopped(&self.points(), stop),
        }
    }
}

#[cfg(test)]
mod tests;
