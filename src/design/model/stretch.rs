//! Stretching even runs towards the ends of their ranges, where a fitted model errs most.

/// How far a coordinate goes towards the cosine's, which would give Chebyshev's nodes.
const STRETCH: f64 = 0.6;

pub(crate) fn stretched(x: f64) -> f64 {
    (1.0 - STRETCH) * x + STRETCH * (1.0 - libm::cos(std::f64::consts::PI * x)) / 2.0
}

/// The coordinate that is [`stretched`] to this one.
pub(crate) fn unstretched(y: f64) -> f64 {
    let halve = |(low, high): (f64, f64), _| match low.midpoint(high) {
        middle if stretched(middle) < y => (middle, high),
        middle => (low, middle),
    };
    (0..50).fold((0.0, 1.0), halve).1
}
