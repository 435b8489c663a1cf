//! A Latin hypercube under search: each axis keeps its coordinates, and rows trade them.

mod bias;
mod block;
mod boxes;
mod levels;
mod moments;
mod pass;
mod sums;

pub(super) use self::levels::uneven_pairs;
pub(super) use self::pass::{BLOCK, Pass};
pub(super) use self::sums::Sums;
use super::kernels::{Factor, Kernels, PerKernel, Target};
use crate::points::PointSet;
use crate::rng::Rng;
use crate::sort;

/// A coordinate, with what the kernels need of it.
#[derive(Clone, Copy)]
struct Slot {
    x: f64,
    factor: Factor,
    /// Its mean kernel with the axis's target.
    mean: PerKernel,
    /// From [`Target::shapes`].
    linear: f32,
    distances: [f32; 2],
}

pub(super) struct HypercubeAxis {
    /// Ascending.
    slots: Vec<Slot>,
    /// The row that has each slot.
    rows: Vec<u32>,
    /// The mean kernel of two draws from the axis's target.
    overall: PerKernel,
    /// Their number, if rows share them.
    pub(super) levels: Option<usize>,
}

impl HypercubeAxis {
    /// Gives the rows of each level another order, so that others come within reach of the next level.
    fn shuffle_ties(&mut self, rng: &mut Rng) {
        let mut start = 0;
        for ties in self.slots.chunk_by(|a, b| a.x == b.x) {
            rng.shuffle(&mut self.rows[start..][..ties.len()]);
            start += ties.len();
        }
    }
}

pub(super) struct Hypercube {
    pub(super) axes: Vec<HypercubeAxis>,
    /// The rows before this one never move.
    pub(super) fixed: usize,
}

impl Hypercube {
    pub(super) fn new(columns: &[Vec<f64>], fixed: usize, levels: &[Option<usize>]) -> Self {
        let kernels = Kernels::new(columns.len());
        let axis = |(column, &levels): (&Vec<f64>, &Option<usize>)| {
            let n = column.len();
            let target = Target::new(&kernels, levels.unwrap_or(n));
            let mut rows: Vec<u32> = (0..n as u32).collect();
            sort::by_key(&mut rows, |&row| column[row as usize].to_bits());
            let slot = |&row: &u32| {
                let x = column[row as usize];
                let (factor, (linear, distances)) = (kernels.at(x), target.shapes(x));
                Slot { x, factor, mean: target.mean(x, factor), linear, distances }
            };
            HypercubeAxis {
                slots: rows.iter().map(slot).collect(),
                rows,
                overall: target.overall,
                levels,
            }
        };
        Self { axes: columns.iter().zip(levels).map(axis).collect(), fixed }
    }

    pub(super) fn len(&self) -> usize {
        self.axes[0].rows.len()
    }

    fn others(&self, axis: usize) -> impl Iterator<Item = &HypercubeAxis> {
        self.axes[..axis].iter().chain(&self.axes[axis + 1..])
    }

    pub(super) fn points(&self) -> PointSet {
        let d = self.axes.len();
        let mut coords = vec![0.0; d * self.len()];
        for (at, axis) in self.axes.iter().enumerate() {
            for (slot, &row) in axis.slots.iter().zip(&axis.rows) {
                coords[row as usize * d + at] = slot.x;
            }
        }
        PointSet::new(d, coords).expect("slots lie in the cube")
    }
}

/// The place of each row in an order of the rows.
fn places(rows: &[u32]) -> Vec<u32> {
    let mut places = vec![0; rows.len()];
    (0..).zip(rows).for_each(|(place, &row)| places[row as usize] = place);
    places
}
