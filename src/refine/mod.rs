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
use energy::BlurredEnergy;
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

/// A wider blur draws all points to the middle.
const MAX_BLUR: f64 = 0.25;
/// The blur, in mean gaps between coordinates, under which the next one is none.
const LAST_BLUR: f64 = 0.1;

impl Objective {
    /// The first blur, in mean gaps between coordinates, and the share of it that each stage keeps.
    fn schedule(self) -> (f64, f64) {
        match self {
            Self::Energy => (4.0, 0.5),
            Self::L2 => (12.0, 0.7),
        }
    }
}

/// A descent, taken one step at a time.
///
/// Both objectives have a local minimum for nearly every order of the coordinates. So the descent
/// starts on blurred points, which can pass each other, and sharpens them in stages. L2-star may
/// rise on the way. The energy never does: a position counts as a step only if it lowers it.
pub(crate) struct Descent {
    objective: Objective,
    optimiser: Lbfgs,
    /// The width over which each point is spread.
    blur: f64,
    /// Whether the optimiser has been put back on the points, for the last stage.
    has_returned: bool,
    points: PointSet,
    /// Their objective, once it is known.
    value: Option<f64>,
    /// How many coordinates were nudged apart before the first step.
    pub(crate) nudged: usize,
}

impl Descent {
    /// The seed decides the nudges, if any are needed.
    pub(crate) fn new(points: &PointSet, objective: Objective, seed: u64) -> Self {
        let (dimension, mut coords) = (points.dimension(), points.coords().to_vec());
        let nudged = nudge::separate(&mut coords, dimension, objective == Objective::Energy, seed);
        let blur = (objective.schedule().0 / points.len() as f64).min(MAX_BLUR);
        let points = match objective {
            Objective::Energy => wrapped(&coords, dimension),
            Objective::L2 => {
                // Blurred points must fit in the cube. Clamping them would join those at its faces.
                coords.iter_mut().for_each(|x| *x = blur / 2.0 + *x * (1.0 - blur));
                points.clone()
            }
        };
        Self {
            objective,
            optimiser: Lbfgs::new(coords),
            blur,
            has_returned: false,
            points,
            value: None,
            nudged,
        }
    }

    /// Moves the points, unless it has converged or was stopped, and says whether it did.
    pub(crate) fn step(&mut self, stop: Stop) -> bool {
        self.advance(stop).is_some()
    }

    fn advance(&mut self, stop: Stop) -> Option<()> {
        let dimension = self.points.dimension();
        while !stop() {
            let blur = self.blur;
            let landscape: &dyn Landscape = match self.objective {
                Objective::Energy => &BlurredEnergy { dimension, blur },
                Objective::L2 => &BlurredL2 { dimension, blur },
            };
            match self.optimiser.step(landscape, stop) {
                Step::Moved => {
                    let points = wrapped(self.optimiser.position(), dimension);
                    let value = match self.objective {
                        Objective::Energy => Some(energy::unless_stopped(&points, stop)?),
                        Objective::L2 => None,
                    };
                    if value.is_none() || value < Some(self.value(stop)?) {
                        (self.points, self.value) = (points, value);
                        return Some(());
                    }
                }
                Step::Converged if blur > 0.0 => {
                    let is_last = blur * self.points.len() as f64 <= LAST_BLUR;
                    self.blur *= if is_last { 0.0 } else { self.objective.schedule().1 };
                    self.optimiser = Lbfgs::new(self.optimiser.position().to_vec());
                }
                // The blurred way may have led to a worse valley than the one that the points are in.
                Step::Converged if self.objective == Objective::Energy && !self.has_returned => {
                    self.has_returned = true;
                    self.optimiser = Lbfgs::new(self.points.coords().to_vec());
                }
                Step::Converged | Step::Stopped => break,
            }
        }
        None
    }

    pub(crate) fn points(&self) -> PointSet {
        self.points.clone()
    }

    /// The energy or the L2-star discrepancy of the points, or `None` if stopped.
    pub(crate) fn value(&mut self, stop: Stop) -> Option<f64> {
        self.value = self.value.or_else(|| match self.objective {
            Objective::Energy => energy::unless_stopped(&self.points, stop),
            Objective::L2 => discrepancy::l2::unless_stopped(&self.points, stop),
        });
        self.value
    }
}

fn wrapped(position: &[f64], dimension: usize) -> PointSet {
    let wrap = |&x: &f64| if (0.0..=1.0).contains(&x) { x } else { x - x.floor() };
    PointSet::new(dimension, position.iter().map(wrap).collect())
        .expect("a descent takes finite steps only")
}

#[cfg(test)]
mod tests;
