//! Rank correlations, by a Gaussian copula. A pair that is not named has none.

use crate::plan::factor::{normal_cdf, normal_quantile};
use crate::vector::dot;

#[derive(Clone, Debug, Default)]
pub(crate) struct Copula {
    pub(crate) axes: Vec<usize>,
    /// The rows of the lower Cholesky factor of the normal variables' correlations.
    rows: Vec<Vec<f64>>,
}

impl Copula {
    /// `None` if no distribution has all of these correlations.
    pub(crate) fn new(pairs: &[([usize; 2], f64)]) -> Option<Self> {
        let mut axes: Vec<usize> = pairs.iter().flat_map(|(pair, _)| *pair).collect();
        axes.sort_unstable();
        axes.dedup();
        let mut rows: Vec<Vec<f64>> = Vec::new();
        for &axis in &axes {
            let mut row: Vec<f64> = Vec::new();
            for (&other, above) in axes.iter().zip(&rows) {
                let stated =
                    pairs.iter().find(|(pair, _)| [[axis, other], [other, axis]].contains(pair));
                // Normal variables with this correlation have Spearman's as stated.
                let pearson =
                    2.0 * libm::sin(std::f64::consts::FRAC_PI_6 * stated.map_or(0.0, |it| it.1));
                row.push((pearson - dot(&row, above)) / above[row.len()]);
            }
            row.push(Some(1.0 - dot(&row, &row)).filter(|&rest| rest > 1e-12)?.sqrt());
            rows.push(row);
        }
        Some(Self { axes, rows })
    }

    /// For a point of the cube, each of its axes with the share of that factor below the run.
    pub(crate) fn shares(&self, point: &[f64]) -> impl Iterator<Item = (usize, f64)> {
        let normals: Vec<f64> =
            self.axes.iter().map(|&axis| normal_quantile(point[axis])).collect();
        self.axes
            .iter()
            .zip(&self.rows)
            .map(move |(&axis, row)| (axis, normal_cdf(dot(row, &normals))))
    }
}
