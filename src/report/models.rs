//! Which models a set can fit, by the rank of the model matrix.

use serde::{Deserialize, Serialize};

use super::case::{Case, NamedAxis};
use crate::points::{PointSet, level_of};
use crate::vector::dot;

/// A row that is this close to those before it, for its length, adds nothing but rounding error.
const DEPENDENT: f64 = 1e-5;
/// Products to spend on one rank, which allows about 600 terms.
const EFFORT: usize = 250_000_000;

/// Whether least squares can determine every term of a model. `None` if that is too large to check.
///
/// A category has a term for each level but one. Terms that no runs could determine are not asked
/// for: the square of a factor with two levels, or the last share of a mixture.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Models {
    /// A constant, and a slope for each axis.
    pub linear: Option<bool>,
    /// Those, and the product of every two axes.
    pub interactions: Option<bool>,
    /// Those, and each axis's square.
    pub quadratic: Option<bool>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Model {
    Linear,
    Interactions,
    Quadratic,
}

impl Model {
    pub(super) const ALL: [Self; 3] = [Self::Linear, Self::Interactions, Self::Quadratic];

    /// How many of its terms can be determined at all.
    pub(super) fn terms(self, case: &Case) -> Option<usize> {
        let width = self.width(&case.axes);
        case.sample.map_or(Some(width), |sample| self.rank(&case.axes, sample, width))
    }

    pub(super) fn fits(self, case: &Case, terms: usize) -> Option<bool> {
        Some(case.n() >= terms && self.rank(&case.axes, case.points, terms)? >= terms)
    }

    fn width(self, axes: &[NamedAxis]) -> usize {
        let (mut linear, mut products) = (0_usize, 0_usize);
        for slopes in axes.iter().map(slopes) {
            products = products.saturating_add(linear.saturating_mul(slopes));
            linear += slopes;
        }
        (1 + linear).saturating_add(match self {
            Self::Linear => 0,
            Self::Interactions => products,
            Self::Quadratic => products.saturating_add(axes.iter().filter(|it| bends(it)).count()),
        })
    }

    fn row(self, axes: &[NamedAxis], point: &[f64]) -> Vec<f64> {
        let (mut linear, mut higher) = (vec![1.0], Vec::new());
        for (axis, &x) in axes.iter().zip(point) {
            let (earlier, centred) = (linear.len(), 2.0 * x - 1.0);
            linear.extend((0..slopes(axis)).map(|slope| match axis.levels {
                Some(levels) if axis.is_category => f64::from(level_of(x, levels) == slope),
                _ => centred,
            }));
            if self != Self::Linear {
                let (old, new) = linear.split_at(earlier);
                higher.extend(old[1..].iter().flat_map(|a| new.iter().map(move |b| a * b)));
            }
            if self == Self::Quadratic && bends(axis) {
                higher.push(centred * centred);
            }
        }
        [linear, higher].concat()
    }

    /// By Gram and Schmidt's method on the rows, which ends once the rank is `enough`.
    fn rank(self, axes: &[NamedAxis], points: &PointSet, enough: usize) -> Option<usize> {
        let width = self.width(axes);
        let most_rows = EFFORT / width.saturating_mul(width);
        if most_rows < enough.min(points.len()) {
            return None;
        }
        let mut basis: Vec<Vec<f64>> = Vec::new();
        for point in points.iter().take(most_rows) {
            let mut row = self.row(axes, point);
            let least = DEPENDENT * dot(&row, &row).sqrt();
            // A second pass takes out what rounding left of the first.
            let is_new = (0..2).all(|_| {
                for unit in &basis {
                    let along = dot(&row, unit);
                    row.iter_mut().zip(unit).for_each(|(x, u)| *x -= along * u);
                }
                dot(&row, &row).sqrt() > least
            });
            if is_new {
                let length = dot(&row, &row).sqrt();
                basis.push(row.into_iter().map(|x| x / length).collect());
            }
            if basis.len() == enough {
                break;
            }
        }
        (basis.len() == enough || most_rows >= points.len()).then_some(basis.len())
    }
}

fn slopes(axis: &NamedAxis) -> usize {
    match axis.levels {
        Some(levels) if axis.is_category || levels == 1 => levels - 1,
        _ => 1,
    }
}

fn bends(axis: &NamedAxis) -> bool {
    !axis.is_category && axis.levels.is_none_or(|levels| levels > 2)
}
