//! The kernel discrepancies of a subset as its rows come and go, and an order of rows built on that.

use super::kernels::{self, Factor, Kernels, PerKernel, Target, narrow, per_kernel, widen};
use crate::discrepancy::Stop;
use crate::points::PointSet;
use crate::simd::{self, Quad};

/// So many cells that the target is the uniform distribution, for any set within the limits.
const CELLS: usize = 1 << 15;

#[derive(Clone, Copy)]
struct Row {
    /// Its mean kernel with the target, less half that of two draws from the target.
    offset: Quad,
    /// Its centred kernel with itself.
    own: Quad,
    /// The sum of its centred kernels with the chosen rows.
    potential: Quad,
}

/// A set, and the kernels of the rows chosen from it. The centred kernel summed over all pairs of k
/// rows is `k²` times their squared discrepancy.
pub(super) struct Herd {
    dimension: usize,
    /// Row by row.
    factors: Vec<Factor>,
    rows: Vec<Row>,
    /// That sum.
    pub(super) squares: PerKernel,
}

impl Herd {
    /// With no row chosen.
    pub(super) fn new(points: &PointSet) -> Self {
        let (dimension, kernels) = (points.dimension(), Kernels::new(points.dimension()));
        let target = Target::new(&kernels, CELLS.min(16 * points.len()));
        let overall = target.overall.map(|mean| libm::pow(mean, dimension as f64));
        let factors: Vec<Factor> = points.coords().iter().map(|&x| kernels.at(x)).collect();
        let row = |(point, factors): (&[f64], &[Factor])| {
            let means = point.iter().zip(factors).map(|(&x, &factor)| target.mean(x, factor));
            let mean = means.fold([1.0; 4], |all, mean| per_kernel(|lane| all[lane] * mean[lane]));
            let offset = narrow(|lane| mean[lane] - overall[lane] / 2.0);
            Row { offset, own: product(factors, factors) - offset - offset, potential: Quad::ZERO }
        };
        let rows = points.iter().zip(factors.chunks_exact(dimension)).map(row).collect();
        Self { dimension, factors, rows, squares: [0.0; 4] }
    }

    /// The centred kernels of two rows.
    #[inline(always)]
    pub(super) fn between(&self, a: usize, b: usize) -> Quad {
        let factors = |row: usize| &self.factors[row * self.dimension..][..self.dimension];
        product(factors(a), factors(b)) - self.rows[a].offset - self.rows[b].offset
    }

    /// What choosing the row would add to the squares.
    #[inline(always)]
    pub(super) fn cost(&self, row: usize) -> Quad {
        self.rows[row].potential * 2.0 + self.rows[row].own
    }

    /// What giving up a chosen row would take from them.
    pub(super) fn saving(&self, row: usize) -> Quad {
        self.cost(row) - self.rows[row].own * 2.0
    }

    /// Chooses a row, or gives it up. Only the `watched` rows' costs stay right.
    pub(super) fn set(
        &mut self,
        row: usize,
        is_chosen: bool,
        watched: impl Iterator<Item = usize>,
    ) {
        let (change, sign) =
            if is_chosen { (self.cost(row), 1.0) } else { (-self.saving(row), -1.0) };
        self.squares = per_kernel(|lane| self.squares[lane] + widen(change)[lane]);
        for other in watched {
            let kernel = self.between(row, other);
            self.rows[other].potential += kernel * sign;
        }
    }

    /// The place in the list of the row that is best to choose next.
    pub(super) fn cheapest(&self, rows: &[usize], weights: &PerKernel) -> usize {
        let slopes = kernels::slopes(weights, &self.squares);
        let costs = rows.iter().map(|&row| simd::sum(self.cost(row) * slopes)).enumerate();
        costs.fold((0, f32::MAX), |best, next| if next.1 < best.1 { next } else { best }).0
    }
}

#[inline(always)]
fn product(a: &[Factor], b: &[Factor]) -> Quad {
    a.iter().zip(b).fold(Quad::ONE, |product, (a, &b)| product * a.with(b))
}

/// The rows in an order whose every prefix is well spread: the fixed ones as they are, and then
/// each time the one that suits those before it best. If stopped, the rest keep their order.
pub(super) fn order(points: &PointSet, fixed: usize, stop: Stop) -> Vec<usize> {
    let (mut herd, mut order) = (Herd::new(points), (0..points.len()).collect::<Vec<_>>());
    for place in 0..order.len() {
        if place % 64 == 63 && stop() {
            break;
        }
        if place >= fixed {
            let next = herd.cheapest(&order[place..], &kernels::WEIGHTS_FOR_SUBSETS);
            order[place..=place + next].rotate_right(1);
        }
        herd.set(order[place], true, order[fixed.max(place + 1)..].iter().copied());
    }
    order
}

/// Roughly how long [`order`] takes.
pub(super) fn seconds(n: usize, d: usize) -> f64 {
    0.5e-9 * (n * n * (d + 6)) as f64
}
