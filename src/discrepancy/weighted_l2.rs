//! The smooth stand-in for the star discrepancy that the searches anneal on.
//!
//! It is the mean square of the local discrepancy over random boxes, which favour the large ones where
//! the worst box lies. For n points, `n²` times it is a constant plus `ΣΣ K(p, q) - 2n Σ m(p)`. Both
//! `K` and `m` are products over the axes. With both parameters 1 it is the squared L2-star discrepancy.

#[derive(Clone, Copy)]
pub(crate) struct WeightedL2 {
    /// How often a side is below 1. The rest give weight to projections, where a net's worst box lies.
    pub(crate) short_sides: f64,
    /// Those sides have the density `x^(power - 1)`.
    pub(crate) power: f64,
}

impl WeightedL2 {
    /// How often a side leaves the coordinate out. A factor of `K` is 1 less that for the higher of two.
    pub(crate) fn missed(self, x: f64) -> f64 {
        self.short_sides * libm::pow(x, self.power)
    }

    /// The factors of `K(p, p)` and of `m(p)`.
    pub(crate) fn factors(self, x: f64) -> (f64, f64) {
        let (missed, a) = (self.missed(x), self.power);
        (1.0 - missed, 1.0 - (self.short_sides + a * missed * x) / (a + 1.0))
    }
}
