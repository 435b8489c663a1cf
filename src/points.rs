//! Point sets in the unit cube, and boxes anchored at the origin.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::error::{Error, require};
use crate::limits::{MAX_DIMENSION, MAX_POINTS};

/// At least one point in `[0, 1]^d`, within the [`limits`](crate::limits). Cheap to clone.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(into = "Packed", try_from = "Packed")]
pub struct PointSet {
    dimension: usize,
    coords: Arc<[f64]>,
}

#[expect(clippy::len_without_is_empty, reason = "a point set is never empty")]
impl PointSet {
    /// Makes a set from coordinates listed point by point.
    ///
    /// # Errors
    /// [`Error::Input`] if a size is past the limits, the last point is incomplete, or a
    /// coordinate is not in `[0, 1]`.
    pub fn new(dimension: usize, mut coords: Vec<f64>) -> Result<Self, Error> {
        Self::check_size(dimension, coords.len().div_ceil(dimension.max(1)))?;
        require!(
            coords.len().is_multiple_of(dimension),
            "{} coordinates do not make whole points of dimension {dimension}",
            coords.len()
        );
        for (at, x) in coords.iter_mut().enumerate() {
            require!(
                (0.0..=1.0).contains(x),
                "point {}, coordinate {}: {x} is outside [0, 1]",
                at / dimension + 1,
                at % dimension + 1
            );
            // Turns -0 into 0, so that coordinates sort by their bits.
            *x = x.abs();
        }
        Ok(Self { dimension, coords: coords.into() })
    }

    /// From each axis's coordinates, which must be those of a valid set.
    pub(crate) fn from_columns(columns: &[Vec<f64>]) -> Self {
        let point = |row: usize| columns.iter().map(move |column| column[row]);
        let coords = (0..columns[0].len()).flat_map(point).collect();
        Self::new(columns.len(), coords).expect("a search stays in the cube")
    }

    /// Checks the size of a set before anything is allocated for it.
    pub(crate) fn check_size(dimension: usize, count: usize) -> Result<(), Error> {
        require!(
            (1..=MAX_DIMENSION).contains(&dimension),
            "the dimension must be from 1 to {MAX_DIMENSION}, not {dimension}"
        );
        require!(
            (1..=MAX_POINTS).contains(&count),
            "the number of points must be from 1 to {MAX_POINTS}, not {count}"
        );
        Ok(())
    }

    /// The number of coordinates of each point.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The number of points.
    pub fn len(&self) -> usize {
        self.coords.len() / self.dimension
    }

    /// The points in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[f64]> + Clone {
        self.coords.chunks_exact(self.dimension)
    }

    /// All coordinates, point by point.
    pub fn coords(&self) -> &[f64] {
        &self.coords
    }

    pub(crate) fn point(&self, row: usize) -> &[f64] {
        &self.coords[row * self.dimension..][..self.dimension]
    }

    /// With each coordinate changed, given its axis, to another in the unit interval.
    pub(crate) fn mapped(&self, change: impl Fn(usize, f64) -> f64) -> Self {
        let changed = |(at, &x): (usize, &f64)| change(at % self.dimension, x);
        Self::new(self.dimension, self.coords.iter().enumerate().map(changed).collect())
            .expect("the coordinates stay in the unit interval")
    }

    /// These points and then the others, within the limits or not.
    pub(crate) fn followed_by<'a>(&self, others: impl Iterator<Item = &'a [f64]>) -> Self {
        let coords = self.coords.iter().copied().chain(others.flatten().copied()).collect();
        Self { dimension: self.dimension, coords }
    }

    /// The points in the given rows, of which there must be at least one.
    pub(crate) fn subset(&self, rows: &[usize]) -> Self {
        debug_assert!(!rows.is_empty());
        let coords = rows.iter().flat_map(|&row| self.point(row)).copied().collect();
        Self { dimension: self.dimension, coords }
    }
}

/// A set as one block of bytes, which crosses to a worker far faster than a list of numbers.
#[derive(Serialize, Deserialize)]
struct Packed {
    dimension: usize,
    #[serde(with = "serde_bytes")]
    bytes: Vec<u8>,
}

impl From<PointSet> for Packed {
    fn from(points: PointSet) -> Self {
        let bytes = points.coords.iter().flat_map(|x| x.to_le_bytes()).collect();
        Self { dimension: points.dimension, bytes }
    }
}

impl TryFrom<Packed> for PointSet {
    type Error = Error;

    fn try_from(packed: Packed) -> Result<Self, Error> {
        let (doubles, rest) = packed.bytes.as_chunks();
        require!(rest.is_empty(), "the coordinates are cut short");
        Self::new(packed.dimension, doubles.iter().map(|&x| f64::from_le_bytes(x)).collect())
    }
}

/// The box `[0, corner]` if closed, else `[0, corner)`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct AnchoredBox {
    /// The corner opposite the origin.
    pub corner: Vec<f64>,
    /// Whether points on the faces through the corner are inside.
    pub closed: bool,
}

impl AnchoredBox {
    /// Whether the point is inside.
    pub fn contains(&self, point: &[f64]) -> bool {
        let mut sides = point.iter().zip(&self.corner);
        if self.closed { sides.all(|(x, side)| x <= side) } else { sides.all(|(x, side)| x < side) }
    }

    /// The product of the sides.
    pub fn volume(&self) -> f64 {
        self.corner.iter().product()
    }

    /// How many of the points are inside.
    pub fn count(&self, points: &PointSet) -> usize {
        points.iter().filter(|point| self.contains(point)).count()
    }
}

/// By how much a closed box is overfull, or an open box underfull, holding `count` of `total` points.
pub(crate) fn excess(closed: bool, count: usize, total: usize, volume: f64) -> f64 {
    let share = count as f64 / total as f64;
    if closed { share - volume } else { volume - share }
}

/// The coordinate of a level: the middle of one of that many equal cells of an axis.
pub(crate) fn middle_of(level: usize, levels: usize) -> f64 {
    (level as f64 + 0.5) / levels as f64
}

/// The level whose cell holds the coordinate.
pub fn level_of(x: f64, levels: usize) -> usize {
    ((x * levels as f64) as usize).min(levels - 1)
}

/// Refuses a list of each axis's number of levels that is neither empty nor fit for the dimension.
pub(crate) fn check_levels(levels: &[Option<usize>], dimension: usize) -> Result<(), Error> {
    require!(
        levels.is_empty() || levels.len() == dimension,
        "levels are given for {} axes, but the dimension is {dimension}",
        levels.len()
    );
    require!(!levels.contains(&Some(0)), "an axis must have at least 1 level");
    Ok(())
}
