//! The four kernel discrepancies that a balanced set keeps low, one to each lane of a vector.
//!
//! Each kernel is a product over the axes of `u(x) + u(y) - v(max(x, y))`, with `v` increasing.
//!
//! | lane | kernel | guards |
//! |---|---|---|
//! | 0 | Unanchored Sobolev, with a small weight | Functions of two or three of the variables |
//! | 1 | The same, with a larger weight | Smooth and kinked functions of all of them |
//! | 2 | Hickernell's centred L2 | The usual criterion for experiments |
//! | 3 | L2-star, weighted towards large boxes | The star discrepancy |

use crate::discrepancy::weighted_l2::WeightedL2;
use crate::points::middle_of;
use crate::simd::{Quad, WIDTH};

/// One number for each kernel, where `f32` would lose too much.
pub(super) type PerKernel = [f64; WIDTH];

/// For a design, the weights of the logarithms of the squared discrepancies.
pub(super) const WEIGHTS: PerKernel = [0.07, 0.11, 0.27, 0.55];
/// Added to each square, since an orthogonal array brings some of them to 0.
const LEAST_SQUARE: f64 = 0.01;

/// The objective, given `n²` times each squared discrepancy.
pub(super) fn score(weights: &PerKernel, squares: &PerKernel) -> f64 {
    let term = |(weight, square): (&f64, &f64)| weight * libm::log(square.max(0.0) + LEAST_SQUARE);
    weights.iter().zip(squares).map(term).sum()
}

/// The derivatives of [`score`] by the squares.
pub(super) fn slopes(weights: &PerKernel, squares: &PerKernel) -> Quad {
    narrow(|lane| weights[lane] / (squares[lane].max(0.0) + LEAST_SQUARE))
}

/// `u` and `v` at one coordinate.
#[derive(Clone, Copy, Default)]
pub(super) struct Factor {
    pub(super) u: Quad,
    pub(super) v: Quad,
}

impl Factor {
    /// The kernels of two coordinates.
    #[inline(always)]
    pub(super) fn with(self, other: Self) -> Quad {
        self.u + other.u - self.v.fast_max(other.v)
    }
}

pub(super) fn widen(quad: Quad) -> PerKernel {
    quad.to_array().map(f64::from)
}

pub(super) fn per_kernel(value: impl FnMut(usize) -> f64) -> PerKernel {
    std::array::from_fn(value)
}

pub(super) fn narrow(value: impl FnMut(usize) -> f64) -> Quad {
    Quad::new(per_kernel(value).map(|x| x as f32))
}

pub(super) struct Kernels {
    /// The weights of the two Sobolev kernels.
    gammas: [f64; 2],
    star: WeightedL2,
}

impl Kernels {
    pub(super) fn new(dimension: usize) -> Self {
        let d = dimension as f64;
        Self {
            gammas: [1.0 / d, (6.0 / d).min(2.0)],
            star: WeightedL2 { short_sides: 0.9, power: 1.0 + 0.55 * d },
        }
    }

    /// The cost, under these slopes, of the squared sum of a product of two axes' linear polynomials.
    pub(super) fn correlation_weight(&self, slopes: Quad) -> f64 {
        self.gammas
            .iter()
            .zip(widen(slopes))
            .map(|(gamma, slope)| slope * gamma * gamma / 144.0)
            .sum()
    }

    pub(super) fn at(&self, x: f64) -> Factor {
        let [few, all] = self.gammas;
        let sobolev = |gamma: f64| 0.5 + gamma * (x * x / 2.0 + 1.0 / 6.0);
        let u = [sobolev(few), sobolev(all), x.max(0.5) + 0.25, 0.5];
        let v = [few * x, all * x, x, self.star.missed(x)];
        Factor { u: narrow(|lane| u[lane]), v: narrow(|lane| v[lane]) }
    }
}

/// The distribution that one axis should follow: the middles of equal cells.
///
/// Its means are taken from the same rounded factors as the sums over points, so that the rounding
/// cancels. The discrepancy of a large set is far smaller than that rounding.
pub(super) struct Target {
    mean_u: PerKernel,
    /// For each count of cells, the sum of `v` over the cells after them.
    tails: Vec<PerKernel>,
    /// The mean kernel of two draws.
    pub(super) overall: PerKernel,
}

impl Target {
    pub(super) fn new(kernels: &Kernels, cells: usize) -> Self {
        let middle = |cell| middle_of(cell, cells);
        let factors: Vec<Factor> = (0..cells).map(|cell| kernels.at(middle(cell))).collect();
        let (mut sum_u, mut tails) = ([0.0; WIDTH], vec![[0.0; WIDTH]; cells + 1]);
        for (cell, factor) in factors.iter().enumerate().rev() {
            sum_u = per_kernel(|lane| sum_u[lane] + widen(factor.u)[lane]);
            tails[cell] = per_kernel(|lane| tails[cell + 1][lane] + widen(factor.v)[lane]);
        }
        let mean_u = sum_u.map(|sum| sum / cells as f64);
        let mut target = Self { mean_u, tails, overall: [0.0; WIDTH] };
        for (cell, &factor) in factors.iter().enumerate() {
            let mean = target.mean(middle(cell), factor);
            target.overall = per_kernel(|lane| target.overall[lane] + mean[lane] / cells as f64);
        }
        target
    }

    /// The signed distance from the middle, with a variance of about 1; and the squared and the plain
    /// distance, each less its mean and with a variance of about 0.4.
    pub(super) fn shapes(&self, x: f64) -> (f32, [f32; 2]) {
        let (cells, linear) = (self.tails.len() - 1, 12_f64.sqrt() * (x - 0.5));
        let coarseness = 1.0 / (cells as f64 * cells as f64);
        let squared = linear * linear - 1.0 + coarseness;
        let plain = (4.0 * x - 2.0).abs() - 1.0 + (cells % 2) as f64 * coarseness;
        (linear as f32, [0.7 * squared, 1.1 * plain].map(|distance| distance as f32))
    }

    /// The mean kernel of the coordinate `x`, whose factor is given, and a draw.
    pub(super) fn mean(&self, x: f64, factor: Factor) -> PerKernel {
        let cells = (self.tails.len() - 1) as f64;
        let below = (x * cells + 0.5).floor();
        let (u, v, tail) = (widen(factor.u), widen(factor.v), self.tails[below as usize]);
        per_kernel(|lane| u[lane] + self.mean_u[lane] - (below * v[lane] + tail[lane]) / cells)
    }
}
