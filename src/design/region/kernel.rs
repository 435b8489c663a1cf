//! How much two runs resemble each other, sixteen pairs at a time.

use wide::bytemuck::{cast, cast_mut};
use wide::u32x4;

use crate::discrepancy::Stop;
use crate::simd::{self, Quad, WIDTH};

/// Independent products in a block, which hide the latency of multiplying.
const QUADS: usize = 4;
const BLOCK: usize = QUADS * WIDTH;
type Block = [Quad; QUADS];

/// Past this sum of distances the Matérn kernel is 0, and its factors could overflow.
const FAR: f32 = 60.0;
/// Keeps the repulsion of twins from drowning that of the other runs in rounding.
const LEAST_PRODUCT: f32 = 1e-12;

/// Scaled points, by blocks and then by axes.
pub(super) struct Cloud {
    dimension: usize,
    len: usize,
    blocks: Vec<Block>,
    /// 1 for each point that counts in [`Kernel::field`], else 0.
    weights: Vec<Block>,
}

impl Cloud {
    pub(super) fn new(dimension: usize, points: impl Iterator<Item = Vec<f32>>) -> Self {
        let mut cloud = Self { dimension, len: 0, blocks: Vec::new(), weights: Vec::new() };
        for point in points {
            if cloud.len.is_multiple_of(BLOCK) {
                cloud.blocks.resize(cloud.blocks.len() + dimension, Block::default());
                cloud.weights.push(Block::default());
            }
            cloud.set(cloud.len, &point);
            cloud.len += 1;
        }
        cloud
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    /// The number of points, with the padding of the last block.
    pub(super) fn padded_len(&self) -> usize {
        self.weights.len() * BLOCK
    }

    pub(super) fn point(&self, at: usize) -> Vec<f32> {
        let axes = &self.blocks[at / BLOCK * self.dimension..][..self.dimension];
        axes.iter().map(|block| block[at % BLOCK / WIDTH].to_array()[at % WIDTH]).collect()
    }

    pub(super) fn set(&mut self, at: usize, point: &[f32]) {
        let axes = &mut self.blocks[at / BLOCK * self.dimension..];
        axes.iter_mut().zip(point).for_each(|(block, &x)| put(block, at, x));
        put(&mut self.weights[at / BLOCK], at, 1.0);
    }

    /// Leaves a point out of [`Kernel::field`] until it is set again.
    pub(super) fn lift(&mut self, at: usize) {
        put(&mut self.weights[at / BLOCK], at, 0.0);
    }
}

fn put(block: &mut Block, at: usize, x: f32) {
    cast_mut::<_, [f32; BLOCK]>(block)[at % BLOCK] = x;
}

/// A function of the distances `r` on the axes of scaled points.
#[derive(Clone, Copy)]
pub(super) enum Form {
    /// The first half of the axes are ranks, and the second the same axes' values. Each half has
    /// Matérn's kernel of smoothness 3/2, `Π (1 + r) exp(−r)`. The ranks also have `−evenness · Σ r`,
    /// which alone is least where each axis has the sample's quantiles.
    Matern { evenness: f32 },
    /// `Π (offset + r)^(−½)`. Runs that only repel each other so settle with the density
    /// `(x (1 − x))^(−¼)` on each axis of a cube.
    Riesz,
}

#[derive(Clone)]
pub(super) struct Kernel {
    pub(super) form: Form,
    /// For each axis, the greatest distance and the offset. Categories are further apart than that.
    pub(super) axes: Vec<[f32; 2]>,
    pub(super) spacing: Option<Spacing>,
}

/// A cost for two runs that are too close in ranks, or for Riesz's kernel on all its axes.
#[derive(Clone, Copy)]
pub(super) struct Spacing {
    /// The square of the distance at which it begins.
    pub(super) square: f32,
    /// What it rises to for runs that coincide.
    pub(super) cost: f32,
}

/// The distances of one block on some axes: the products of `offset + r`, and the sums of `r` and `r²`.
struct Distances {
    products: Block,
    sums: Block,
    squares: Block,
}

/// A sum of kernels at a point, and its gradient.
#[derive(Clone)]
pub(super) struct Field {
    pub(super) value: f64,
    pub(super) gradient: Vec<f64>,
}

impl Kernel {
    /// Writes the kernel of the point with each of the cloud's.
    pub(super) fn row(&self, point: &[f32], cloud: &Cloud, row: &mut [f32]) {
        let axes = self.splat(point);
        let blocks = cloud.blocks.chunks_exact(cloud.dimension);
        for (block, row) in blocks.zip(row.as_chunks_mut::<BLOCK>().0) {
            *row = cast(self.values(&axes, block).0);
        }
    }

    /// For each of the cloud's points, its mean kernel to the sample, or to as much of it as came
    /// before a stop.
    pub(super) fn means(
        &self,
        cloud: &Cloud,
        sample: impl Iterator<Item = Vec<f32>>,
        stop: Stop,
    ) -> Vec<f64> {
        let (mut row, mut sums) = (vec![0.0; cloud.padded_len()], vec![0.0; cloud.padded_len()]);
        let mut count = 0_u32;
        for point in sample {
            self.row(&point, cloud, &mut row);
            sums.iter_mut().zip(&row).for_each(|(sum, &value)| *sum += f64::from(value));
            count += 1;
            if count.is_multiple_of(256) && stop() {
                break;
            }
        }
        sums.iter().map(|sum| sum / f64::from(count.max(1))).collect()
    }

    /// The sum of the point's kernels with the cloud's. The gradient means nothing for categories, and
    /// leaves out the spacing.
    pub(super) fn field(&self, point: &[f32], cloud: &Cloud) -> Field {
        let (axes, first) = (self.splat(point), self.first_axes());
        let (mut value, mut slopes) = (0.0, vec![Quad::ZERO; point.len()]);
        for (block, weights) in cloud.blocks.chunks_exact(cloud.dimension).zip(&cloud.weights) {
            let (values, steepness) = self.values(&axes, block);
            let values = (0..QUADS).map(|at| values[at] * weights[at]);
            value += f64::from(simd::sum(values.fold(Quad::ZERO, |sum, value| sum + value)));
            let terms = slopes.iter_mut().zip(&axes).zip(block).enumerate();
            for (axis, ((slope, &[x, _, offset]), others)) in terms {
                let (steepness, even) =
                    (&steepness[usize::from(axis >= first)], f32::from(axis < first));
                for at in 0..QUADS {
                    let difference = x - others[at];
                    let r = difference.abs();
                    let fall = match self.form {
                        Form::Matern { evenness } => {
                            steepness[at] * r / (r + 1.0) + even * evenness
                        }
                        Form::Riesz => steepness[at] / (r + offset),
                    };
                    // Equal ranks pull neither way.
                    *slope -= (fall * weights[at]).flip_signs(difference) & r.simd_gt(Quad::ZERO);
                }
            }
        }
        Field { value, gradient: slopes.into_iter().map(|slope| simd::sum(slope).into()).collect() }
    }

    /// The square of the distance that the spacing goes by.
    pub(super) fn square(&self, a: &[f32], b: &[f32]) -> f32 {
        let axes = a.iter().zip(b).zip(&self.axes[..self.first_axes()]);
        axes.map(|((a, b), [cap, _])| (a - b).abs().min(*cap)).map(|r| r * r).sum()
    }

    /// How many axes are ranks, or all for Riesz's kernel.
    fn first_axes(&self) -> usize {
        match self.form {
            Form::Matern { .. } => self.axes.len() / 2,
            Form::Riesz => self.axes.len(),
        }
    }

    fn splat(&self, point: &[f32]) -> Vec<[Quad; 3]> {
        let axis = |(&x, &[cap, offset]): (&f32, &[f32; 2])| [x, cap, offset].map(Quad::splat);
        point.iter().zip(&self.axes).map(axis).collect()
    }

    /// The kernels of one block, and for each half of the axes their derivatives by the logarithm of
    /// its product, without sign.
    #[inline(always)]
    fn values(&self, axes: &[[Quad; 3]], block: &[Block]) -> (Block, [Block; 2]) {
        let half = self.first_axes();
        let first = Distances::of(&axes[..half], &block[..half]);
        let (mut values, mut steepness) = (Block::default(), [Block::default(); 2]);
        match self.form {
            Form::Matern { evenness } => {
                steepness = [first.matern(), Distances::of(&axes[half..], &block[half..]).matern()];
                for (at, value) in values.iter_mut().enumerate() {
                    *value = steepness[0][at] + steepness[1][at] - first.sums[at] * evenness;
                }
            }
            Form::Riesz => {
                for (at, value) in values.iter_mut().enumerate() {
                    *value =
                        Quad::ONE / first.products[at].fast_max(Quad::splat(LEAST_PRODUCT)).sqrt();
                    steepness[0][at] = *value * 0.5;
                }
            }
        }
        if let Some(Spacing { square, cost }) = self.spacing {
            for (value, own) in values.iter_mut().zip(first.squares) {
                *value += (Quad::ONE - own * square.recip()).fast_max(Quad::ZERO) * cost;
            }
        }
        (values, steepness)
    }
}

impl Distances {
    #[inline(always)]
    fn of(axes: &[[Quad; 3]], block: &[Block]) -> Self {
        let [mut products, mut sums, mut squares] =
            [Quad::ONE, Quad::ZERO, Quad::ZERO].map(|it| [it; QUADS]);
        for (&[x, cap, offset], others) in axes.iter().zip(block) {
            for at in 0..QUADS {
                let r = (x - others[at]).abs().fast_min(cap);
                products[at] *= r + offset;
                sums[at] += r;
                squares[at] += r * r;
            }
        }
        Self { products, sums, squares }
    }

    #[inline(always)]
    fn matern(&self) -> Block {
        let mut values = self.products;
        for (value, sum) in values.iter_mut().zip(self.sums) {
            *value = (*value * decay(sum)) & sum.simd_lt(Quad::splat(FAR));
        }
        values
    }
}

/// `exp(−x)` from 0 to [`FAR`]. The one in `wide` fuses operations where it can, so it would not
/// round alike everywhere.
#[inline(always)]
fn decay(x: Quad) -> Quad {
    /// Adding this rounds to a whole number, which then stands in the lowest bits.
    const ROUNDER: f32 = 12_582_912.0;
    const TAYLOR: [f32; 6] = [1.0 / 120.0, 1.0 / 24.0, 1.0 / 6.0, 0.5, 1.0, 1.0];
    let exponent = x * -std::f32::consts::LOG2_E;
    let shifted = exponent + ROUNDER;
    let rest = (exponent - (shifted - ROUNDER)) * std::f32::consts::LN_2;
    let series = TAYLOR.iter().fold(Quad::splat(1.0 / 720.0), |sum, &term| sum * rest + term);
    cast(cast::<_, u32x4>(series) + (cast::<_, u32x4>(shifted) << 23))
}
