//! Rank correlations, by a Gaussian copula. A pair that is not named has none.

use crate::plan::factor::{Factor, normal_cdf, normal_quantile};
use crate::points::middle_of;
use crate::vector::dot;

/// A factor's ranks are taken as a staircase of so many steps, and its series has as many terms.
const STEPS: usize = 240;
/// A factor that tells so many runs apart has too few ties to matter.
const MANY_VALUES: usize = 16;
/// Nearer to 1, the series would need more terms.
const STRONGEST: f64 = 0.995;

#[derive(Clone, Debug, Default)]
pub(crate) struct Copula {
    pub(crate) axes: Vec<usize>,
    /// The rows of the lower Cholesky factor of the normal variables' correlations.
    rows: Vec<Vec<f64>>,
}

impl Copula {
    /// `None` if no distribution has all of these correlations.
    pub(crate) fn new(factors: &[Factor], pairs: &[([usize; 2], f64)]) -> Option<Self> {
        let each = |pearson: &dyn Fn([usize; 2], f64) -> f64| {
            Vec::from_iter(pairs.iter().map(|&(pair, spearman)| (pair, pearson(pair, spearman))))
        };
        // Making up for ties can ask too much of three factors together. The diagnosis then says so.
        Self::of_normals(&each(&|pair, it| with_ties(pair.map(|axis| &factors[axis]), it)))
            .or_else(|| Self::of_normals(&each(&|_, spearman| without_ties(spearman))))
    }

    fn of_normals(pairs: &[([usize; 2], f64)]) -> Option<Self> {
        let mut axes: Vec<usize> = pairs.iter().flat_map(|(pair, _)| *pair).collect();
        axes.sort_unstable();
        axes.dedup();
        let mut rows: Vec<Vec<f64>> = Vec::new();
        for &axis in &axes {
            let mut row: Vec<f64> = Vec::new();
            for (&other, above) in axes.iter().zip(&rows) {
                let stated =
                    pairs.iter().find(|(pair, _)| [[axis, other], [other, axis]].contains(pair));
                let pearson = stated.map_or(0.0, |it| it.1);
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

/// Normal variables with this correlation have Spearman's as given.
fn without_ties(spearman: f64) -> f64 {
    2.0 * libm::sin(std::f64::consts::FRAC_PI_6 * spearman)
}

/// The same for factors of few values, whose ties weaken a correlation. By Mehler's formula, that of
/// the ranks is a power series in that of the normal variables.
fn with_ties(factors: [&Factor; 2], spearman: f64) -> f64 {
    if factors.iter().all(|factor| factor.tells_apart(MANY_VALUES)) {
        return without_ties(spearman);
    }
    let [a, b] = factors.map(hermite_coefficients);
    let reached = |pearson: f64| a.iter().zip(&b).rfold(0.0, |sum, (a, b)| (sum + a * b) * pearson);
    let halved = |[low, high]: [f64; 2], _| match low.midpoint(high) {
        middle if reached(middle) < spearman => [middle, high],
        middle => [low, middle],
    };
    (0..30).fold([-STRONGEST, STRONGEST], halved)[0]
}

/// Those of the factor's standardised rank as a function of a normal variable, from the first degree.
fn hermite_coefficients(factor: &Factor) -> Vec<f64> {
    let values = Vec::from_iter((0..STEPS).map(|step| factor.quantile(middle_of(step, STEPS))));
    let rank = |&x: &f64| {
        let ends = values.partition_point(|&it| it < x) + values.partition_point(|&it| it <= x);
        (ends as f64 - STEPS as f64) / 2.0
    };
    let ranks = Vec::from_iter(values.iter().map(rank));
    let deviation = (dot(&ranks, &ranks) / STEPS as f64).sqrt().max(1e-9);
    let mut coefficients = vec![0.0; STEPS];
    for (step, pair) in (1..).zip(ranks.windows(2)) {
        let z = normal_quantile(f64::from(step) / STEPS as f64);
        let density = libm::exp(-0.5 * z * z) / std::f64::consts::TAU.sqrt();
        let (mut before, mut hermite) = (0.0, 1.0);
        for (degree, coefficient) in (1..).map(f64::from).zip(&mut coefficients) {
            *coefficient += (pair[1] - pair[0]) / deviation * density * hermite / degree.sqrt();
            (before, hermite) =
                (hermite, (z * hermite - (degree - 1.0).sqrt() * before) / degree.sqrt());
        }
    }
    coefficients
}
