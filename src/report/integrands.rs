//! Errors on test integrals: random functions of Genz's families, whose integrals have closed forms.

use std::f64::consts::{PI, TAU};

use libm::{cos, erf, exp, expm1, sin};
use serde::{Deserialize, Serialize};

use crate::discrepancy::Stop;
use crate::points::PointSet;
use crate::rng::Rng;

/// Of each family. Every set of a dimension meets the same ones.
const FUNCTIONS: usize = 100;

#[derive(Clone, Copy)]
enum Shape {
    /// `cos(2πw₁ + Σ c·x)`.
    Wave,
    /// `exp(-Σ c²(x - w)²)`.
    Bump,
    /// `exp(-Σ c|x - w|)`.
    Peak,
}

/// Each family's shape, the sum of its weights `c`, and whether it uses only a few of the variables.
const FAMILIES: [(Shape, f64, bool); 4] = [
    (Shape::Wave, 4.5, false),
    (Shape::Bump, 7.0, false),
    (Shape::Peak, 5.0, false),
    (Shape::Bump, 4.5, true),
];

struct Integrand {
    shape: Shape,
    /// The axis, weight `c` and shift `w` of each variable.
    terms: Vec<(usize, f64, f64)>,
}

impl Integrand {
    fn draw((shape, total, is_few): (Shape, f64, bool), dimension: usize, rng: &mut Rng) -> Self {
        let mut axes: Vec<usize> = (0..dimension).collect();
        if is_few {
            rng.shuffle(&mut axes);
            axes.truncate(2 + rng.below(2));
        }
        let mut terms: Vec<_> =
            axes.into_iter().map(|axis| (axis, 1.0 - rng.unit(), rng.unit())).collect();
        let scale = total / terms.iter().map(|term| term.1).sum::<f64>();
        terms.iter_mut().for_each(|term| term.1 *= scale);
        Self { shape, terms }
    }

    fn at(&self, point: &[f64]) -> f64 {
        let terms = self.terms.iter().map(|&(axis, c, w)| (point[axis], c, w));
        match self.shape {
            Shape::Wave => cos(TAU * self.terms[0].2 + terms.map(|(x, c, _)| c * x).sum::<f64>()),
            Shape::Bump => exp(-terms.map(|(x, c, w)| c * c * (x - w) * (x - w)).sum::<f64>()),
            Shape::Peak => exp(-terms.map(|(x, c, w)| c * (x - w).abs()).sum::<f64>()),
        }
    }

    fn integral(&self) -> f64 {
        let terms = || self.terms.iter().map(|&(_, c, w)| (c, w));
        match self.shape {
            Shape::Wave => {
                let phase = TAU * self.terms[0].2 + terms().map(|(c, _)| c / 2.0).sum::<f64>();
                cos(phase) * terms().map(|(c, _)| sin(c / 2.0) / (c / 2.0)).product::<f64>()
            }
            Shape::Bump => terms()
                .map(|(c, w)| PI.sqrt() / (2.0 * c) * (erf(c * w) + erf(c - c * w)))
                .product(),
            Shape::Peak => terms().map(|(c, w)| -(expm1(-c * w) + expm1(c * w - c)) / c).product(),
        }
    }

    fn mean(&self, points: &PointSet) -> f64 {
        points.iter().map(|point| self.at(point)).sum::<f64>() / points.len() as f64
    }
}

/// The functions, family by family in turn.
fn all(dimension: usize) -> impl Iterator<Item = Integrand> {
    let mut rng = Rng::new(0, 0);
    let families = FAMILIES.into_iter().cycle().take(FUNCTIONS * FAMILIES.len());
    families.map(move |family| Integrand::draw(family, dimension, &mut rng))
}

/// Each function's mean over a set.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Means(Vec<f64>);

impl Means {
    /// `None` if stopped.
    pub(crate) fn over(points: &PointSet, stop: Stop) -> Option<Self> {
        let means = all(points.dimension()).map(|it| (!stop()).then(|| it.mean(points)));
        means.collect::<Option<_>>().map(Self)
    }
}

/// The root mean square error on each family, against the means that are `due` or else the integrals.
/// It is relative, except for a wave, whose integral may be 0. `None` if stopped.
pub(super) fn errors(points: &PointSet, due: Option<&Means>, stop: Stop) -> Option<[f64; 4]> {
    let (Means(means), mut squares) = (Means::over(points, stop)?, [0.0; 4]);
    for (at, function) in all(points.dimension()).enumerate() {
        let due = due.map_or_else(|| function.integral(), |due| due.0[at]);
        let error = match function.shape {
            Shape::Wave => means[at] - due,
            Shape::Bump | Shape::Peak => means[at] / due - 1.0,
        };
        squares[at % FAMILIES.len()] += error * error;
    }
    Some(squares.map(|square| (square / FUNCTIONS as f64).sqrt()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::points::middle_of;

    #[test]
    fn the_midpoint_rule_finds_the_closed_forms() {
        let grid =
            (0..150 * 150).flat_map(|cell| [cell / 150, cell % 150].map(|at| middle_of(at, 150)));
        let errors = errors(&PointSet::new(2, grid.collect()).unwrap(), None, &|| false).unwrap();
        assert!(errors.iter().all(|&error| 0.0 < error && error < 1e-4), "{errors:?}");
    }
}
