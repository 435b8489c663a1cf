//! What a diagnosis finds, and how large a fault must be to count.

use serde::{Deserialize, Serialize};

use crate::named::named_enum;

/// The share of random sets that one kind of test may fault by chance alone.
const CHANCE: f64 = 0.01;

named_enum! {
    /// The kinds of [`Weakness`].
    #[non_exhaustive]
    pub enum WeaknessKind("kind of weakness") {
        /// There are fewer different runs than a linear model has terms.
        TooFewRuns = "too-few-runs",
        /// Axes rise and fall together.
        Correlation = "correlation",
        /// A pair of axes is unevenly covered.
        Pair = "pair",
        /// One axis is unevenly covered.
        Axis = "axis",
        /// A large box holds no point.
        Hole = "hole",
        /// Points coincide, where they need not.
        Repeats = "repeats",
        /// An axis's levels are used unevenly.
        Levels = "levels",
        /// One side of a rule's `or` or `if` has no run.
        Branch = "branch",
        /// Runs are far closer to each other than random ones would be.
        Spacing = "spacing",
        /// A box in several axes is further from its share than it is for random runs.
        Box = "box",
        /// One of the parts that the runs are split into does not stand for all of them.
        Part = "part",
    }
}

/// A fault of a set, with what it takes to point at it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Weakness {
    /// What sort of fault it is.
    pub kind: WeaknessKind,
    /// The axes that it is about, counted from 0.
    pub axes: Vec<usize>,
    /// One sentence, in the factors' units if there are factors.
    pub text: String,
    /// The box that it is about, if any: its ends in the unit interval, for each of `axes`.
    pub sides: Vec<[f64; 2]>,
    /// The points that it is about, if any, counted from 0.
    pub rows: Vec<usize>,
}

/// A weakness with its size: a correlation, or a share of the points.
pub(crate) struct Finding {
    pub(crate) weakness: Weakness,
    pub(super) size: f64,
}

impl Finding {
    pub(crate) fn new(kind: WeaknessKind, axes: Vec<usize>, text: String, size: f64) -> Self {
        Self { weakness: Weakness { kind, axes, text, sides: Vec::new(), rows: Vec::new() }, size }
    }

    /// The sizes on one scale, on which a cause comes before its effects: two tied axes also make
    /// an uneven pair, and that has holes.
    pub(super) fn severity(&self) -> f64 {
        match self.weakness.kind {
            WeaknessKind::TooFewRuns => f64::INFINITY,
            WeaknessKind::Correlation => 1.5 * self.size * self.size,
            WeaknessKind::Pair => 3.2 * self.size,
            WeaknessKind::Axis | WeaknessKind::Levels | WeaknessKind::Repeats => 2.0 * self.size,
            WeaknessKind::Branch => 1.0,
            WeaknessKind::Hole | WeaknessKind::Spacing => 1.5 * self.size,
            WeaknessKind::Box => 0.1 * self.size,
            WeaknessKind::Part => self.size,
        }
    }

    /// Whether this is mostly that uneven axis again, seen along with others.
    pub(super) fn follows_from(&self, other: &Self) -> bool {
        matches!(self.weakness.kind, WeaknessKind::Pair | WeaknessKind::Hole)
            && matches!(other.weakness.kind, WeaknessKind::Axis | WeaknessKind::Levels)
            && self.weakness.axes.contains(&other.weakness.axes[0])
            && self.size < 1.2 * other.size
    }
}

/// The gap between a box's share of `n` random points and its own share that is seldom passed in
/// that many tests, each over all intervals of an axis or all anchored boxes of a pair.
///
/// Both of those pass `λ/√n` with a probability of about `8λ²·exp(-2λ²)`.
pub(super) fn gap_by_chance(n: usize, tests: usize) -> f64 {
    let square =
        (0..4).fold(4.0, |square, _| libm::log(8.0 * square * tests as f64 / CHANCE) / 2.0);
    (square / n as f64).sqrt()
}

/// The same for a correlation, which passes `λ/√n` with a probability below `exp(-λ²/2)`.
pub(super) fn correlation_by_chance(n: usize, tests: usize) -> f64 {
    (2.0 * libm::log(tests as f64 / CHANCE / 4.0) / n as f64).sqrt()
}
