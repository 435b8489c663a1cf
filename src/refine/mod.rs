//! Moving points downhill on a smooth stand-in for the star discrepancy.

mod energy;
mod gradient;
mod l2;
mod landscape;
mod lbfgs;
mod nudge;
mod pairs;

pub use energy::energy;

use crate::discrepancy::{self, Stop};
use crate::named::named_enum;
use crate::points::PointSet;
use energy::BlurredEnergy;
use gradient::GradientDescent;
use l2::BlurredL2;
use landscape::{Landscape, Optimiser, Step};
use lbfgs::Lbfgs;

named_enum! {
    /// What a descent lowers.
    #[non_exhaustive]
    pub enum Objective("method") {
        /// Steinerberger's energy, on the torus.
        Energy = "energy",
        /// The L2-star discrepancy.
        L2 = "l2",
        /// The energy, by plain gradient descent as in the paper. It stays in the nearest valley.
        PlainEnergy = "plain-energy",
    }
}

/// The most steps of [`Stage::Opening`].
const OPENING_STEPS: usize = 30;
/// A wider blur draws all points to the middle.
const MAX_BLUR: f64 = 0.25;
/// The blur, in mean gaps between coordinates, under which the next one is none.
const LAST_BLUR: f64 = 0.1;
/// The longest move of a plain step, in mean gaps between coordinates.
const PLAIN_MOVE: f64 = 0.1;

impl Objective {
    /// The first blur, in mean gaps between coordinates, and the share of it that each stage keeps.
    fn schedule(self) -> (f64, f64) {
        match self {
            Self::Energy | Self::PlainEnergy => (4.0, 0.5),
            Self::L2 => (12.0, 0.7),
        }
    }
}

/// A descent, taken one step at a time.
///
/// Both objectives have a local minimum for nearly every order of the coordinates. So the descent
/// blurs the points, which lets them pass each other, and sharpens them in stages. L2-star may
/// rise on the way. The energy never does: a position counts as a step only if it lowers it. The
/// plain descent has only the last stage.
pub struct Descent {
    objective: Objective,
    optimiser: Box<dyn Optimiser>,
    stage: Stage,
    points: PointSet,
    /// Their objective, once it is known.
    value: Option<f64>,
    /// How many coordinates were nudged apart before the first step.
    pub nudged: usize,
}

#[derive(Clone, Copy)]
enum Stage {
    /// This many more steps without blur. A good set loses by blurring before it gains, so these
    /// are what a descent that is cut short has to show.
    Opening(usize),
    /// Each point is spread over this width, which is 0 in the end.
    Blurred(f64),
    /// Back at the points, in case the blurred way led to a worse valley than theirs.
    Closing,
}

impl Descent {
    /// The seed decides the nudges, if any are needed.
    pub fn new(points: &PointSet, objective: Objective, seed: u64) -> Self {
        let (dimension, mut coords) = (points.dimension(), points.coords().to_vec());
        let (n, on_torus) = (points.len(), objective != Objective::L2);
        let nudged = nudge::separate(&mut coords, dimension, on_torus, seed);
        let points = if on_torus { wrapped(&coords, dimension) } else { points.clone() };
        let (optimiser, stage): (Box<dyn Optimiser>, _) = match objective {
            // A small set gets through all stages at once, and moves more smoothly without an opening.
            Objective::Energy => {
                (Box::new(Lbfgs::new(coords)), Stage::Opening((n / 200).min(OPENING_STEPS)))
            }
            Objective::L2 => (Box::new(Lbfgs::new(coords)), Stage::Opening(OPENING_STEPS)),
            Objective::PlainEnergy => {
                (Box::new(GradientDescent::new(coords, PLAIN_MOVE / n as f64)), Stage::Closing)
            }
        };
        Self { objective, optimiser, stage, points, value: None, nudged }
    }

    /// Moves the points, unless it has converged or was stopped, and says whether it did.
    pub fn step(&mut self, stop: Stop) -> bool {
        self.advance(stop).is_some()
    }

    fn advance(&mut self, stop: Stop) -> Option<()> {
        let dimension = self.points.dimension();
        while !stop() {
            let blur = match &mut self.stage {
                Stage::Opening(0) => {
                    self.next_stage()?;
                    continue;
                }
                Stage::Opening(left) => {
                    *left -= 1;
                    0.0
                }
                Stage::Blurred(blur) => *blur,
                Stage::Closing => 0.0,
            };
            let landscape: &dyn Landscape = match self.objective {
                Objective::Energy | Objective::PlainEnergy => &BlurredEnergy { dimension, blur },
                Objective::L2 => &BlurredL2 { dimension, blur },
            };
            match self.optimiser.step(landscape, stop) {
                Step::Moved { height } => {
                    let points = wrapped(self.optimiser.position(), dimension);
                    let value = match self.objective {
                        Objective::L2 => None,
                        _ if blur == 0.0 => Some(height),
                        _ => Some(energy::unless_stopped(&points, stop)?),
                    };
                    if value.is_none() || value < Some(self.value(stop)?) {
                        (self.points, self.value) = (points, value);
                        return Some(());
                    }
                }
                Step::Converged => self.next_stage()?,
                Step::Stopped => break,
            }
        }
        None
    }

    /// `None` after the last.
    fn next_stage(&mut self) -> Option<()> {
        let (gap, (first_blur, ratio)) =
            (1.0 / self.points.len() as f64, self.objective.schedule());
        let mut position = self.optimiser.position().to_vec();
        self.stage = match (self.stage, self.objective) {
            (Stage::Opening(_), objective) => {
                let blur = (first_blur * gap).min(MAX_BLUR);
                if objective == Objective::L2 {
                    // Blurred points must fit in the cube. Clamping would join those at its faces.
                    position.iter_mut().for_each(|x| *x = blur / 2.0 + *x * (1.0 - blur));
                }
                Stage::Blurred(blur)
            }
            (Stage::Blurred(0.0), Objective::Energy) => {
                position = self.points.coords().to_vec();
                Stage::Closing
            }
            (Stage::Blurred(0.0) | Stage::Closing, _) => return None,
            (Stage::Blurred(blur), _) => {
                Stage::Blurred(if blur > LAST_BLUR * gap { blur * ratio } else { 0.0 })
            }
        };
        self.optimiser = Box::new(Lbfgs::new(position));
        Some(())
    }

    pub fn points(&self) -> PointSet {
        self.points.clone()
    }

    /// The energy or the L2-star discrepancy of the points, or `None` if stopped.
    pub fn value(&mut self, stop: Stop) -> Option<f64> {
        self.value = self.value.or_else(|| match self.objective {
            Objective::Energy | Objective::PlainEnergy => {
                energy::unless_stopped(&self.points, stop)
            }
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
