//! A factor, and the map between its values and the unit interval.

use serde::{Deserialize, Serialize};

use crate::io::decimal;
use crate::points::PointSet;
use crate::range::Range;

/// Whole numbers with more levels than a design can have runs are searched as a range, and rounded.
const MOST_LEVELS: usize = crate::limits::MAX_POINTS_TO_IMPROVE;

/// A named quantity and the values that it can take. [`Spec::factors`](super::Spec::factors) makes them.
///
/// A range maps its ends to 0 and 1. Of L whole numbers or categories, number i from 0 lies at
/// (i + ½)/L, the middle of its equal share.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Factor {
    pub(crate) name: String,
    pub(crate) values: Values,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Values {
    Range(Range),
    Whole {
        low: f64,
        step: f64,
        count: u64,
    },
    Categories(Vec<String>),
    /// A column's numbers in ascending order. Equal ones share the middle of their ranks.
    Ranks(Vec<f64>),
}

/// What a factor is set to in one run.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Value<'a> {
    Number(f64),
    Category(&'a str),
}

impl std::fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match *self {
            Self::Number(x) => f.write_str(&decimal(x)),
            Self::Category(label) => f.write_str(label),
        }
    }
}

impl Factor {
    /// The name, which is also its column's heading.
    pub fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn levels(&self) -> Option<usize> {
        match &self.values {
            Values::Whole { count, .. } => {
                (*count <= MOST_LEVELS as u64).then_some(*count as usize)
            }
            Values::Categories(labels) => Some(labels.len()),
            Values::Range(_) | Values::Ranks(_) => None,
        }
    }

    /// Whether a search's coordinates must be rounded afterwards.
    pub(crate) fn is_rounded(&self) -> bool {
        match &self.values {
            Values::Range(range) => range.rounding.is_some(),
            _ => self.levels().is_none(),
        }
    }

    /// The value that stands for a coordinate, rounded as the factor asks.
    pub(crate) fn value(&self, coordinate: f64) -> Value<'_> {
        let level = |count: usize| level_at(coordinate, count as u64) as usize;
        match &self.values {
            Values::Range(range) => Value::Number(range.value(coordinate)),
            Values::Whole { low, step, count } => {
                Value::Number(low + step * level_at(coordinate, *count) as f64)
            }
            Values::Categories(labels) => Value::Category(&labels[level(labels.len())]),
            Values::Ranks(sorted) => Value::Number(sorted[level(sorted.len())]),
        }
    }

    /// Where a number lies. It need not be one of the factor's values, nor within its bounds.
    pub(crate) fn coordinate(&self, x: f64) -> f64 {
        match &self.values {
            Values::Range(range) => range.coordinate(x),
            Values::Whole { low, step, count } => ((x - low) / step + 0.5) / *count as f64,
            Values::Categories(labels) => (x + 0.5) / labels.len() as f64,
            Values::Ranks(sorted) => {
                let [below, up_to] = ranks_of(x, sorted);
                (below + up_to) as f64 / (2 * sorted.len()) as f64
            }
        }
    }

    /// The coordinate of the value that stands for this one.
    pub(crate) fn rounded(&self, coordinate: f64) -> f64 {
        let x = match (&self.values, self.value(coordinate)) {
            (_, Value::Number(x)) => x,
            (Values::Categories(labels), _) => level_at(coordinate, labels.len() as u64) as f64,
            _ => return coordinate,
        };
        self.coordinate(x).clamp(0.0, 1.0)
    }

    /// The part of the unit interval that a run at this coordinate speaks for: all of its level.
    pub(crate) fn cell(&self, coordinate: f64) -> [f64; 2] {
        let of_level = |count: u64| {
            let level = level_at(coordinate, count);
            [level, level + 1].map(|edge| edge as f64 / count as f64)
        };
        match &self.values {
            Values::Range(_) => [coordinate; 2],
            Values::Whole { count, .. } => of_level(*count),
            Values::Categories(labels) => of_level(labels.len() as u64),
            Values::Ranks(sorted) => {
                let x = sorted[level_at(coordinate, sorted.len() as u64) as usize];
                ranks_of(x, sorted).map(|rank| rank as f64 / sorted.len() as f64)
            }
        }
    }
}

fn level_at(coordinate: f64, count: u64) -> u64 {
    ((coordinate * count as f64) as u64).min(count - 1)
}

/// How many of the numbers are less than `x`, and how many are at most `x`.
fn ranks_of(x: f64, sorted: &[f64]) -> [usize; 2] {
    [sorted.partition_point(|&other| other < x), sorted.partition_point(|&other| other <= x)]
}

/// The set with each point from row `first` on moved to where the values that are written for it lie.
pub(crate) fn as_written(factors: &[Factor], points: &PointSet, first: usize) -> PointSet {
    moved(factors, points, first, |factor, x| {
        let rounded = factor.rounded(x);
        // So little changes no discrepancy within the 1e-12 that counts as exact.
        if (rounded - x).abs() < 1.5e-14 { x } else { rounded }
    })
}

/// The set with each coordinate on its factor's nearest level or rounded value, if the factor has such.
pub(crate) fn on_levels(factors: &[Factor], points: &PointSet) -> PointSet {
    moved(factors, points, 0, |factor, x| match factor.values {
        Values::Range(Range { rounding: None, .. }) => x,
        _ => factor.rounded(x),
    })
}

fn moved(
    factors: &[Factor],
    points: &PointSet,
    first: usize,
    to: fn(&Factor, f64) -> f64,
) -> PointSet {
    let mut coords = points.coords().to_vec();
    for (x, factor) in coords.iter_mut().skip(first * factors.len()).zip(factors.iter().cycle()) {
        *x = to(factor, *x);
    }
    PointSet::new(points.dimension(), coords).expect("rounded coordinates are in the unit interval")
}

/// Each factor's number of levels, as a design and a report take them: empty if none has any.
pub fn levels(factors: &[Factor]) -> Vec<Option<usize>> {
    let levels: Vec<_> = factors.iter().map(Factor::levels).collect();
    if levels.iter().any(Option::is_some) { levels } else { Vec::new() }
}

/// A value under which no set on these factors' levels has its star discrepancy, and 0 without levels.
///
/// The box up to each factor's last level holds every point, yet falls short of the whole cube.
pub fn floor(factors: &[Factor]) -> f64 {
    let last_levels =
        factors.iter().filter_map(Factor::levels).map(|count| 1.0 - 0.5 / count as f64);
    1.0 - last_levels.product::<f64>()
}
