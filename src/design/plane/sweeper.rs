//! The limits of all sides on one axis, given the other's, in O(n) memory.
//!
//! A line sweeps the square. The points on its lower side are kept in a list that is sorted along the
//! line, so that a box's count is a place in the list. Only boxes that touch the line's own point can
//! be the tightest, which leaves about n²/4.

use wide::f64x2;

use super::order::{Order, Sides};

pub(super) struct Sweeper {
    dominated: [Vec<u32>; 2],
    /// One over each listed point's coordinate along the line.
    strip: Vec<f64>,
    /// The limit on the area of the box that ends at each place in the list.
    limits: Vec<f64>,
}

impl Sweeper {
    pub(super) fn new(order: &Order) -> Self {
        Self { dominated: order.dominated(), strip: Vec::new(), limits: Vec::new() }
    }

    fn begin(&mut self, n: usize, first_limit: f64) {
        self.strip.clear();
        self.limits.clear();
        self.limits.extend((0..=n as u32).map(|place| f64::from(place) + first_limit));
    }

    /// The highest that each side can be.
    pub(super) fn most(
        &mut self,
        order: &Order,
        sides: &Sides,
        tolerance: f64,
        axis: usize,
    ) -> Vec<f64> {
        let n = order.len();
        self.begin(n, tolerance);
        self.strip.extend(sides[1 - axis].iter().map(|side| 1.0 / side));
        let whole = n as f64 * self.strip[n];
        let mut most =
            vec![extreme_product(&self.strip, &self.limits, whole, f64x2::fast_min); n + 1];
        for rank in (0..n).rev() {
            let place = self.dominated[axis][rank] as usize;
            self.strip.remove(place);
            let (strip, limits) = (&self.strip[place..], &self.limits[place..]);
            most[rank] = extreme_product(strip, limits, most[rank + 1], f64x2::fast_min);
        }
        most
    }

    /// The lowest that each side can be.
    pub(super) fn least(
        &mut self,
        order: &Order,
        sides: &Sides,
        tolerance: f64,
        axis: usize,
    ) -> Vec<f64> {
        let (n, others) = (order.len(), &sides[1 - axis]);
        self.begin(n, 1.0 - tolerance);
        let (mut least, mut below) = (Vec::with_capacity(n + 1), 0.0);
        for (&place, &partner) in self.dominated[axis].iter().zip(&order.partners[axis]) {
            let place = place as usize;
            self.strip.insert(place, 1.0 / others[partner as usize]);
            let (strip, limits) = (&self.strip[place..], &self.limits[place..]);
            below = extreme_product(strip, limits, below, f64x2::fast_max);
            least.push(below);
        }
        least.push(below.max(n as f64 / others[n]));
        least
    }
}

/// The least or the greatest of `start` and the products of each value with its factor.
#[inline(always)]
fn extreme_product(
    values: &[f64],
    factors: &[f64],
    start: f64,
    pick: impl Fn(f64x2, f64x2) -> f64x2,
) -> f64 {
    let (eights, rest) = values.as_chunks::<8>();
    let (factor_eights, factor_rest) = factors[..values.len()].as_chunks::<8>();
    let mut extremes = [f64x2::splat(start); 4];
    for (values, factors) in eights.iter().zip(factor_eights) {
        let pairs = values.as_chunks().0.iter().zip(factors.as_chunks().0);
        for (extreme, (&values, &factors)) in extremes.iter_mut().zip(pairs) {
            *extreme = pick(*extreme, f64x2::new(values) * f64x2::new(factors));
        }
    }
    let [a, b, c, d] = extremes;
    let [first, second] = pick(pick(a, b), pick(c, d)).to_array();
    let rest = rest.iter().zip(factor_rest).map(|(value, factor)| value * factor);
    rest.chain([second]).map(f64x2::splat).fold(f64x2::splat(first), pick).to_array()[0]
}
