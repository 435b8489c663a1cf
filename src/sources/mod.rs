//! Constructions of point sets.

pub(crate) mod coupon;
mod faure;
mod fibonacci;
mod halton;
mod kronecker;
pub(crate) mod lattice;
mod lhs;
mod owen;
mod primes;
mod sobol;

use serde::{Deserialize, Serialize};

use crate::error::{Error, require};
use crate::limits::MAX_DIMENSION;
use crate::named::named_enum;
use crate::points::PointSet;
use crate::rng::Rng;

/// Keeps a random set apart from the searches that are given the same seed.
const STREAM: u64 = u64::from_be_bytes(*b"\0\0source");

named_enum! {
    /// A construction of point sets.
    #[derive(Default)]
    #[non_exhaustive]
    pub enum Source("source") {
        /// The paper's Sobol' sequence, as in GSL.
        #[default]
        Sobol = "sobol",
        /// Sobol' sequence as in SciPy.
        SobolJoeKuo = "sobol-joe-kuo",
        /// Radical inverses in the first primes.
        Halton = "halton",
        /// `i/n`, then Halton's coordinates.
        Hammersley = "hammersley",
        /// Faure's digital sequence in one prime base.
        Faure = "faure",
        /// The golden-ratio set in the square.
        Fibonacci = "fibonacci",
        /// Multiples of the square roots of the first primes.
        Kronecker = "kronecker",
        /// A random Latin hypercube.
        Lhs = "lhs",
        /// Independent uniform points.
        Random = "random",
        /// The random set of which a [`Guarantee`](crate::Guarantee) speaks.
        Coupon = "coupon",
        /// A rank-1 lattice, from a search for its generating vector.
        Lattice = "lattice",
    }
}

impl Source {
    /// One line that says how the points are made and whether the origin is among them.
    pub fn description(self) -> &'static str {
        match self {
            Self::Sobol => {
                "Bratley and Fox's direction numbers, as in GSL and the paper. The origin is skipped."
            }
            Self::SobolJoeKuo => {
                "Joe and Kuo's direction numbers, as in SciPy. The origin is included."
            }
            Self::Halton => "Radical inverses in the bases 2, 3, 5, … The origin is skipped.",
            Self::Hammersley => {
                "i/n, then radical inverses in the bases 2, 3, 5, … The origin is included."
            }
            Self::Faure => {
                "A digital sequence in the least prime base that is at least d. The origin is included."
            }
            Self::Fibonacci => {
                "i/n against multiples of the golden ratio, for d = 2. The origin is included."
            }
            Self::Kronecker => "Multiples of √2, √3, √5, … modulo 1. The origin is skipped.",
            Self::Lhs => {
                "A seeded Latin hypercube: one point in each of n slabs on every axis. No origin."
            }
            Self::Random => "Seeded, independent uniform points. No origin.",
            Self::Coupon => {
                "A seeded random set that seldom misses 1/4 with 10d points. No origin."
            }
            Self::Lattice => {
                "A rank-1 lattice, whose vector is chosen axis by axis. The origin is included."
            }
        }
    }

    /// The index that a sequence starts from unless told otherwise, where 0 is the origin.
    /// `None` for the other sources, which have no start index and cannot be lifted.
    pub fn default_start(self) -> Option<u32> {
        match self {
            Self::Sobol | Self::Halton | Self::Kronecker => Some(1),
            Self::SobolJoeKuo | Self::Faure => Some(0),
            Self::Hammersley
            | Self::Fibonacci
            | Self::Lhs
            | Self::Random
            | Self::Coupon
            | Self::Lattice => None,
        }
    }

    /// Whether [`Generate::scramble`] applies.
    pub fn can_scramble(self) -> bool {
        matches!(self, Self::Sobol | Self::SobolJoeKuo | Self::Halton)
    }
}

/// The settings that fix a generated set.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Generate {
    /// The construction.
    pub source: Source,
    /// The number of coordinates, the lifted one included.
    pub d: usize,
    /// The number of points.
    pub n: usize,
    /// Seeds `random`, `lhs`, `coupon` and scrambling.
    pub seed: u64,
    /// The sequence's index of the first point, where 0 is the origin.
    pub start: Option<u32>,
    /// Applies Owen's nested uniform scrambling to a Sobol' sequence, or permutes Halton's digits.
    pub scramble: bool,
    /// Takes `d − 1` coordinates from the sequence and `i/n` as the last, for `i` from 0.
    pub lift: bool,
}

impl Generate {
    /// The source's first `n` points, with seed 1.
    pub fn new(source: Source, d: usize, n: usize) -> Self {
        Self { source, d, n, seed: 1, start: None, scramble: false, lift: false }
    }

    /// Checks the settings without making any point.
    ///
    /// # Errors
    /// [`Error::Input`] for a size past the limits, or an option that the source does not have.
    pub fn check(&self) -> Result<(), Error> {
        let Self { source, d, n, .. } = *self;
        PointSet::check_size(d, n)?;
        require!(
            source != Source::Sobol || d <= sobol::BRATLEY_FOX_DIMENSIONS,
            "sobol has at most {} dimensions, not {d}; sobol-joe-kuo has {MAX_DIMENSION}",
            sobol::BRATLEY_FOX_DIMENSIONS
        );
        require!(
            source != Source::Fibonacci || d == 2,
            "fibonacci needs dimension 2, not {d}; kronecker is its kin in any dimension"
        );
        let is_sequence = source.default_start().is_some();
        require!(
            is_sequence || self.start.is_none(),
            "{source} is no sequence, so it has no start index"
        );
        require!(is_sequence || !self.lift, "{source} is no sequence, so it cannot be lifted");
        require!(
            source.can_scramble() || !self.scramble,
            "only sobol, sobol-joe-kuo and halton can be scrambled, not {source}"
        );
        let latest = u32::MAX - n as u32;
        require!(self.first_index() <= latest, "the start index must be at most {latest}");
        Ok(())
    }

    /// Makes the set.
    ///
    /// # Errors
    /// As [`check`](Self::check).
    pub fn points(&self) -> Result<PointSet, Error> {
        self.check()?;
        if self.source == Source::Lattice {
            return lattice::points(self.n, &lattice::vector(self.d, self.n));
        }
        let mut coords = vec![0.0; self.d * self.n];
        for axis in 0..self.d {
            for (point, x) in coords.chunks_exact_mut(self.d).zip(self.column(axis)) {
                point[axis] = x;
            }
        }
        PointSet::new(self.d, coords)
    }

    fn first_index(&self) -> u32 {
        self.start.or(self.source.default_start()).unwrap_or(0)
    }

    /// One coordinate of every point.
    fn column(&self, axis: usize) -> Vec<f64> {
        let n = self.n;
        let indices = self.first_index()..self.first_index() + n as u32;
        let mut rng = Rng::new(self.seed, STREAM + axis as u64);
        let scrambling = self.scramble.then(|| rng.bits());
        match self.source {
            _ if self.lift && axis + 1 == self.d => even_steps(n),
            Source::Hammersley | Source::Fibonacci if axis == 0 => even_steps(n),
            Source::Sobol => sobol::column(sobol::BRATLEY_FOX, axis, indices, scrambling),
            Source::SobolJoeKuo => sobol::column(sobol::JOE_KUO, axis, indices, scrambling),
            Source::Halton => halton::column(axis, indices, self.scramble.then_some(&mut rng)),
            Source::Hammersley => halton::column(axis - 1, indices, None),
            Source::Faure => faure::column(self.d - usize::from(self.lift), axis, indices),
            Source::Fibonacci => fibonacci::column(indices),
            Source::Kronecker => kronecker::column(axis, indices),
            Source::Lhs => lhs::column(n, &mut rng),
            Source::Random => (0..n).map(|_| rng.unit()).collect(),
            Source::Coupon => coupon::column(self.d, n, &mut rng),
            Source::Lattice => unreachable!("its axes are chosen together"),
        }
    }
}

fn even_steps(n: usize) -> Vec<f64> {
    (0..n).map(|i| i as f64 / n as f64).collect()
}
