//! The kernel discrepancies of a subset as its rows come and go.

use super::kernels::{self, Factor, Kernels, PerKernel, Target, narrow, per_kernel, widen};
use crate::design::anneal;
use crate::design::levels::Quotas;
use crate::discrepancy::Stop;
use crate::points::PointSet;
use crate::rng::Rng;
use crate::simd::{self, Quad};

/// As [`kernels::WEIGHTS`]. A subset has no even axes to start from, so more goes to the kernels that
/// watch them.
const WEIGHTS: PerKernel = [0.3, 0.25, 0.1, 0.35];
/// Temperatures, in units of the objective over the number of chosen rows.
const HOT: f64 = 0.6;
const COLD: f64 = 0.1;
pub(super) const SWEEPS_PER_COOLING: f64 = 1000.0;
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
pub(super) struct SubsetKernels {
    dimension: usize,
    /// Row by row.
    factors: Vec<Factor>,
    rows: Vec<Row>,
    /// That sum.
    squares: PerKernel,
    weights: PerKernel,
}

impl SubsetKernels {
    /// With no row chosen.
    pub(super) fn new(points: &PointSet) -> Self {
        Self::on_levels(points, &vec![None; points.dimension()])
    }

    /// The same, where some axes aim at even use of so many levels.
    pub(super) fn on_levels(points: &PointSet, levels: &[Option<usize>]) -> Self {
        let (dimension, kernels) = (points.dimension(), Kernels::new(points.dimension()));
        let even = Target::new(&kernels, CELLS.min(16 * points.len()));
        let own: Vec<_> = levels.iter().map(|it| it.map(|it| Target::new(&kernels, it))).collect();
        let targets = || own.iter().map(|own| own.as_ref().unwrap_or(&even));
        let times = |a: PerKernel, b: PerKernel| per_kernel(|lane| a[lane] * b[lane]);
        let overall = targets().map(|target| target.overall).fold([1.0; 4], times);
        let factors: Vec<Factor> = points.coords().iter().map(|&x| kernels.at(x)).collect();
        let row = |(point, factors): (&[f64], &[Factor])| {
            let axes = targets().zip(point).zip(factors);
            let mean =
                axes.map(|((target, &x), &factor)| target.mean(x, factor)).fold([1.0; 4], times);
            let offset = narrow(|lane| mean[lane] - overall[lane] / 2.0);
            Row { offset, own: product(factors, factors) - offset - offset, potential: Quad::ZERO }
        };
        let rows = points.iter().zip(factors.chunks_exact(dimension)).map(row).collect();
        Self { dimension, factors, rows, squares: [0.0; 4], weights: WEIGHTS }
    }

    /// With a design's objective, for rows that may lie anywhere.
    pub(super) fn for_design(self) -> Self {
        Self { weights: kernels::WEIGHTS, ..self }
    }

    /// The objective for the chosen rows.
    pub(super) fn score(&self) -> f64 {
        kernels::score(&self.weights, &self.squares)
    }

    /// The centred kernels of two rows.
    #[inline(always)]
    fn between(&self, a: usize, b: usize) -> Quad {
        let factors = |row: usize| &self.factors[row * self.dimension..][..self.dimension];
        product(factors(a), factors(b)) - self.rows[a].offset - self.rows[b].offset
    }

    /// What choosing the row would add to the squares.
    #[inline(always)]
    fn cost(&self, row: usize) -> Quad {
        self.rows[row].potential * 2.0 + self.rows[row].own
    }

    /// What giving up a chosen row would take from them.
    fn saving(&self, row: usize) -> Quad {
        self.cost(row) - self.rows[row].own * 2.0
    }

    /// Chooses a row, or gives it up. From then on only the `watched` rows can be priced.
    pub(super) fn set(&mut self, row: usize, is_chosen: bool, watched: &[usize]) {
        let (change, sign) =
            if is_chosen { (self.cost(row), 1.0) } else { (-self.saving(row), -1.0) };
        self.squares = per_kernel(|lane| self.squares[lane] + widen(change)[lane]);
        for &other in watched {
            let kernel = self.between(row, other);
            self.rows[other].potential += kernel * sign;
        }
    }

    /// Chooses the first `count` of the rows, and watches the others. False if it was stopped.
    pub(super) fn choose_first(&mut self, count: usize, rows: &[usize], stop: Stop) -> bool {
        (0..count).all(|place| {
            self.set(rows[place], true, &rows[place + 1..]);
            place % 64 != 63 || !stop()
        })
    }

    /// Moves the row that is best to choose next to the front, and leaves the others in order.
    pub(super) fn bring_forward_best(&self, rows: &mut [usize]) {
        let slopes = kernels::slopes(&self.weights, &self.squares);
        let (place, _) = least(rows.iter().map(|&row| simd::sum(self.cost(row) * slopes)));
        rows[..=place].rotate_right(1);
    }

    /// One step of annealing on these rows, whose first `chosen` are chosen: offers one of those its
    /// best replacement, and says whether it was taken. The temperature is for the objective, and so
    /// is the weight of a unit by which the quotas are missed.
    pub(super) fn exchange(
        &mut self,
        rows: &mut [usize],
        chosen: usize,
        temperature: f64,
        (quotas, weight): (&mut Quotas, f32),
        rng: &mut Rng,
    ) -> bool {
        let (slopes, place) = (kernels::slopes(&self.weights, &self.squares), rng.below(chosen));
        let leaving = rows[place];
        quotas.set(leaving, false);
        let (price, others) = (quotas.price(leaving), rows[chosen..].iter());
        let cost =
            |&row: &usize| simd::sum((self.cost(row) - self.between(leaving, row) * 2.0) * slopes);
        let (other, cost) = match quotas.is_empty() {
            true => least(others.map(cost)),
            false => least(others.map(|row| cost(row) + weight * (quotas.price(*row) - price))),
        };
        let change = cost - simd::sum(self.saving(leaving) * slopes);
        if f64::from(change) > -temperature * libm::log(rng.unit()) {
            quotas.set(leaving, true);
            return false;
        }
        rows.swap(place, chosen + other);
        quotas.set(rows[place], true);
        self.set(leaving, false, rows);
        self.set(rows[place], true, rows);
        true
    }
}

/// The place of the least cost, and that cost.
#[inline(always)]
fn least(costs: impl Iterator<Item = f32>) -> (usize, f32) {
    costs.enumerate().fold((0, f32::MAX), |best, next| if next.1 < best.1 { next } else { best })
}

#[inline(always)]
fn product(a: &[Factor], b: &[Factor]) -> Quad {
    a.iter().zip(b).fold(Quad::ONE, |product, (a, &b)| product * a.with(b))
}

/// For annealing `chosen` rows, with `progress` from 0 to 1 over that many steps for each of them.
pub(super) fn temperature(chosen: usize, sweeps: f64, progress: f64) -> f64 {
    // A short cooling starts colder, since it could not mend a molten start.
    let heat = (sweeps / SWEEPS_PER_COOLING).min(1.0).sqrt().sqrt();
    heat * anneal::temperature(HOT, COLD, progress) / chosen as f64
}
