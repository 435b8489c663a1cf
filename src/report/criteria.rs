//! A set's figures.

use serde::{Deserialize, Serialize};

use super::case::column;
use super::integrands::{self, Means};
use super::{correlation, pairs};
use crate::discrepancy::Stop;
use crate::points::PointSet;

/// Lower is better for all but `min_distance`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Criteria {
    /// The centred L2 discrepancy. Like the next two it is a root, where SciPy gives the square.
    pub centred_l2: f64,
    /// The wrap-around L2 discrepancy.
    pub wrap_around_l2: f64,
    /// The mixture L2 discrepancy.
    pub mixture_l2: f64,
    /// The least Euclidean distance between two points, if there are two.
    pub min_distance: Option<f64>,
    /// The star discrepancy of each axis alone. No n points are below `1/(2n)`.
    pub axis_discrepancies: Vec<f64>,
    /// The largest of those.
    pub max_axis_discrepancy: f64,
    /// The largest absolute correlation of two axes, if there are two that vary.
    pub max_correlation: Option<f64>,
    /// The root mean square error on waves through the cube.
    pub oscillatory_error: f64,
    /// The same on Gaussian bumps, relative to the integral.
    pub gaussian_error: f64,
    /// The same on peaks with a kink on each axis.
    pub kinked_error: f64,
    /// The same on Gaussian bumps that depend on only two or three of the variables.
    pub few_variables_error: f64,
    /// The geometric mean of those four.
    pub integration_error: f64,
}

impl Criteria {
    /// `due` has the test functions' means over a region, if that is not the cube. `None` if stopped.
    pub(crate) fn of(points: &PointSet, due: Option<&Means>, stop: Stop) -> Option<Self> {
        let columns: Vec<Vec<f64>> =
            (0..points.dimension()).map(|axis| column(points, axis)).collect();
        let ([centred_l2, wrap_around_l2, mixture_l2], min_distance) =
            pairs::criteria(&columns, stop)?;
        let errors = integrands::errors(points, due, stop)?;
        let [oscillatory_error, gaussian_error, kinked_error, few_variables_error] = errors;
        let axis_discrepancies: Vec<f64> =
            columns.iter().map(|column| axis_discrepancy(column)).collect();
        Some(Self {
            centred_l2,
            wrap_around_l2,
            mixture_l2,
            min_distance,
            max_axis_discrepancy: axis_discrepancies.iter().copied().fold(0.0, f64::max),
            axis_discrepancies,
            max_correlation: correlation::largest(&columns),
            oscillatory_error,
            gaussian_error,
            kinked_error,
            few_variables_error,
            integration_error: errors.iter().product::<f64>().sqrt().sqrt(),
        })
    }

    pub(super) fn mean(samples: &[Self]) -> Self {
        let of_some = |pick: &dyn Fn(&Self) -> Option<f64>| {
            let values: Vec<f64> = samples.iter().filter_map(pick).collect();
            (!values.is_empty()).then(|| values.iter().sum::<f64>() / values.len() as f64)
        };
        let mean = |pick: &dyn Fn(&Self) -> f64| {
            samples.iter().map(pick).sum::<f64>() / samples.len() as f64
        };
        let axes = 0..samples[0].axis_discrepancies.len();
        Self {
            centred_l2: mean(&|set| set.centred_l2),
            wrap_around_l2: mean(&|set| set.wrap_around_l2),
            mixture_l2: mean(&|set| set.mixture_l2),
            min_distance: of_some(&|set| set.min_distance),
            axis_discrepancies: axes
                .map(|axis| mean(&|set| set.axis_discrepancies[axis]))
                .collect(),
            max_axis_discrepancy: mean(&|set| set.max_axis_discrepancy),
            max_correlation: of_some(&|set| set.max_correlation),
            oscillatory_error: mean(&|set| set.oscillatory_error),
            gaussian_error: mean(&|set| set.gaussian_error),
            kinked_error: mean(&|set| set.kinked_error),
            few_variables_error: mean(&|set| set.few_variables_error),
            integration_error: mean(&|set| set.integration_error),
        }
    }
}

/// The star discrepancy on a line, by Niederreiter's formula.
fn axis_discrepancy(column: &[f64]) -> f64 {
    let (n, mut sorted) = (column.len() as f64, column.to_vec());
    sorted.sort_unstable_by(f64::total_cmp);
    let offsets = sorted.iter().enumerate().map(|(rank, x)| (x - (rank as f64 + 0.5) / n).abs());
    0.5 / n + offsets.fold(0.0, f64::max)
}
