//! What the other axes contribute to the kernels, while the rows trade places on one axis.
//!
//! Let `Q(i, l)` be the kernel of two rows without that axis. No swap on the axis changes it, so its
//! sums are taken once, in `n²d/2` steps, and then serve any number of swaps.

use std::ops::Range;

use super::{Hypercube, Slot, places};
use crate::design::balanced::kernels::{Factor, PerKernel, per_kernel, widen};
use crate::discrepancy::Stop;
use crate::simd::{Quad, WIDTH};

/// Rows are taken this many at a time, so that a product's latency is hidden.
pub(super) const GROUP: usize = 4;
/// Sums in `f32` are kept to this many terms.
const TILE: usize = 64;

/// For one row.
#[derive(Clone, Copy, Default)]
pub(super) struct RowSums {
    /// `Q` with itself.
    pub(super) own: PerKernel,
    /// `Q` summed over the rows below it on the axis, and over those above.
    pub(super) below: PerKernel,
    pub(super) above: PerKernel,
    /// Its mean `Q` with the target.
    pub(super) mean: PerKernel,
}

impl RowSums {
    /// The row's part in `n²` times the squared discrepancy is `a·u - b·v - c·mean`, for its slot's
    /// `u`, `v` and `mean`. Gives `[a, b, c]`.
    pub(super) fn coefficients(&self, n: usize) -> [PerKernel; 3] {
        let Self { own, below, above, mean } = self;
        [
            per_kernel(|lane| 2.0 * (own[lane] + below[lane] + above[lane])),
            per_kernel(|lane| own[lane] + 2.0 * below[lane]),
            mean.map(|mean| 2.0 * n as f64 * mean),
        ]
    }

    fn part(&self, slot: &Slot, n: usize) -> PerKernel {
        let ([a, b, c], u, v) = (self.coefficients(n), widen(slot.factor.u), widen(slot.factor.v));
        per_kernel(|lane| a[lane] * u[lane] - b[lane] * v[lane] - c[lane] * slot.mean[lane])
    }
}

/// Rows are numbered by their slot on the axis when the sums were taken.
#[derive(Default)]
pub(in crate::design::balanced) struct Sums {
    /// For each group of rows and each other axis, their factors. Rows past the end have zeros.
    factors: Vec<[Factor; GROUP]>,
    other_axes: usize,
    pub(super) rows: Vec<RowSums>,
    /// For each block of rows, the table of `Q` within it.
    pub(super) tables: Vec<Vec<Quad>>,
}

impl Sums {
    /// Gives `n²` times each squared discrepancy, or `None` if stopped. Blocks begin at multiples
    /// of [`GROUP`].
    pub(super) fn take(
        &mut self,
        cube: &Hypercube,
        axis: usize,
        blocks: &[Range<usize>],
        stop: Stop,
    ) -> Option<PerKernel> {
        let n = cube.len();
        self.gather(cube, axis);
        self.tables.resize(blocks.len(), Vec::new());
        for (number, block) in blocks.iter().enumerate() {
            let width = block.len().next_multiple_of(GROUP);
            let mut table = std::mem::take(&mut self.tables[number]);
            table.resize(width * width, Quad::ZERO);
            for upper in tiles(block.start..block.start + width) {
                for lower in tiles(0..block.start) {
                    self.add_tile(upper.clone(), lower, |_, _, _| {});
                }
                for lower in tiles(block.start..upper.end) {
                    self.add_tile(upper.clone(), lower, |i, l, product| {
                        let (i, l) = (i - block.start, l - block.start);
                        (table[i * width + l], table[l * width + i]) = (product, product);
                    });
                }
                if upper.start > 0 && stop() {
                    return None;
                }
            }
            self.tables[number] = table;
        }
        let overall =
            |lane: usize| cube.axes.iter().map(|axis| axis.overall[lane]).product::<f64>();
        let mut squares = per_kernel(|lane| (n * n) as f64 * overall(lane));
        for (row, slot) in self.rows.iter().zip(&cube.axes[axis].slots) {
            let part = row.part(slot, n);
            squares = per_kernel(|lane| squares[lane] + part[lane]);
        }
        Some(squares)
    }

    fn gather(&mut self, cube: &Hypercube, axis: usize) {
        let padded = cube.len().next_multiple_of(GROUP);
        self.other_axes = cube.axes.len() - 1;
        self.factors.resize(padded / GROUP * self.other_axes, Default::default());
        self.rows.clear();
        self.rows.resize(padded, RowSums { mean: [1.0; WIDTH], ..RowSums::default() });
        let places = places(&cube.axes[axis].rows);
        for (at, other) in cube.others(axis).enumerate() {
            for (slot, &row) in other.slots.iter().zip(&other.rows) {
                let place = places[row as usize] as usize;
                self.factors[place / GROUP * self.other_axes + at][place % GROUP] = slot.factor;
                let mean = &mut self.rows[place].mean;
                *mean = per_kernel(|lane| mean[lane] * slot.mean[lane]);
            }
        }
    }

    /// Adds up `Q(i, l)` for each `i` of `upper` and each `l < i` of `lower`, and shows each to `keep`.
    #[inline(always)]
    fn add_tile(
        &mut self,
        upper: Range<usize>,
        lower: Range<usize>,
        mut keep: impl FnMut(usize, usize, Quad),
    ) {
        let group = |row: usize| &self.factors[row / GROUP * self.other_axes..][..self.other_axes];
        let mut above = [Quad::ZERO; TILE];
        for i in upper {
            let (own, mut below) = (group(i), Quad::ZERO);
            let groups = (lower.start..lower.end.min(i + 1)).step_by(GROUP);
            for (first, above) in groups.zip(above.as_chunks_mut::<GROUP>().0) {
                let mut products = [Quad::ONE; GROUP];
                for (own, others) in own.iter().zip(group(first)) {
                    let own = own[i % GROUP];
                    products = std::array::from_fn(|at| products[at] * own.with(others[at]));
                }
                if i < first + GROUP {
                    self.rows[i].own = widen(products[i - first]);
                    products[i - first..].fill(Quad::ZERO);
                }
                below += (products[0] + products[1]) + (products[2] + products[3]);
                for (at, (sum, product)) in above.iter_mut().zip(products).enumerate() {
                    *sum += product;
                    keep(i, first + at, product);
                }
            }
            add(&mut self.rows[i].below, below);
        }
        self.rows[lower].iter_mut().zip(above).for_each(|(row, sum)| add(&mut row.above, sum));
    }
}

fn tiles(rows: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    rows.clone().step_by(TILE).map(move |start| start..rows.end.min(start + TILE))
}

fn add(sum: &mut PerKernel, term: Quad) {
    *sum = per_kernel(|lane| sum[lane] + widen(term)[lane]);
}
