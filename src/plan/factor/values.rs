//! A factor, and the map between its values and the unit interval.

use serde::{Deserialize, Serialize};

use super::distribution::Distribution;
use crate::design::MOST_ORDERED_LEVELS;
use crate::points::PointSet;
use crate::range::{MOST_DIGITS, Range, Rounding, to_digits};
use crate::table::decimal;

/// Whole numbers with more levels than a design can have runs are searched as a range, and rounded.
const MOST_LEVELS: usize = crate::limits::MAX_POINTS_TO_IMPROVE;

/// A named quantity and the values that it can take.
///
/// A range maps its ends to 0 and 1. Of L whole numbers or categories, number i from 0 lies at
/// (i + ½)/L, the middle of its equal share. A distribution's value lies at its probability.
///
/// ```
/// use stardisc::plan::Factor;
///
/// let heat = Factor::normal("heat", 150.0, 12.0)?.within(100.0, 200.0)?.step(0.5)?;
/// assert_eq!(heat, "heat=normal(150,12):100..200:step=0.5".parse()?);
/// # Ok::<(), stardisc::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Factor {
    pub(crate) name: String,
    pub(crate) values: Values,
    /// Its numbers are then fractions, as in a spreadsheet: 0.25 is written as 25%.
    #[serde(default)]
    pub(crate) is_percent: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Values {
    Range(Range),
    Whole {
        low: f64,
        step: f64,
        count: u64,
    },
    Categories(Vec<String>),
    /// A column's numbers in ascending order. Equal ones share the middle of their ranks.
    Ranks(Vec<f64>),
    Distribution(Distribution),
    Constant(f64),
}

impl Factor {
    /// An axis of the unit cube, counted from 0.
    pub(crate) fn unit(axis: usize, levels: Option<usize>) -> Self {
        let whole = |count: usize| Values::Whole { low: 0.0, step: 1.0, count: count as u64 };
        let values = levels.map_or(Values::Range(Range::plain(0.0, 1.0)), whole);
        Self { name: format!("x{}", axis + 1), values, is_percent: false }
    }

    /// The name, which is also its column's heading.
    pub fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn is_constant(&self) -> bool {
        match &self.values {
            Values::Categories(labels) => labels.len() == 1,
            values => matches!(values, Values::Constant(_)),
        }
    }

    pub(crate) fn is_categorical(&self) -> bool {
        matches!(self.values, Values::Categories(_))
    }

    pub(crate) fn levels(&self) -> Option<usize> {
        match &self.values {
            Values::Whole { count, .. } => {
                (*count <= MOST_LEVELS as u64).then_some(*count as usize)
            }
            Values::Categories(labels) => Some(labels.len()),
            Values::Constant(_) => Some(1),
            Values::Range(_) | Values::Ranks(_) | Values::Distribution(_) => None,
        }
    }

    /// Its levels, if each is due an equal count whatever the rules. Many whole numbers are as good
    /// as a range.
    pub(crate) fn few_levels(&self) -> Option<usize> {
        self.levels().filter(|&count| self.is_categorical() || count <= MOST_ORDERED_LEVELS)
    }

    /// The values of a range or a distribution, and their rounding.
    pub(crate) fn continuum(&self) -> Option<&Range> {
        match &self.values {
            Values::Range(range) | Values::Distribution(Distribution { range, .. }) => Some(range),
            _ => None,
        }
    }

    /// Whether it takes any value of a range or a distribution, with no rounding.
    pub(crate) fn is_continuous(&self) -> bool {
        self.continuum().is_some_and(|range| range.rounding.is_none())
    }

    /// The gap between its values, if there is one and it is always the same.
    pub(crate) fn gap(&self) -> Option<f64> {
        match (&self.values, self.continuum().and_then(|range| range.rounding)) {
            (&Values::Whole { step, .. }, _) | (_, Some(Rounding::Step(step))) => Some(step),
            _ => None,
        }
    }

    /// The least and the greatest number that a table may give it, which can be infinite.
    pub(crate) fn bounds(&self) -> [f64; 2] {
        match &self.values {
            Values::Range(range) => [range.low, range.high],
            Values::Distribution(Distribution { ends: [low, high], .. }) => {
                [low.unwrap_or(f64::NEG_INFINITY), high.unwrap_or(f64::INFINITY)]
            }
            _ => [self.number(0.0), self.number(1.0)],
        }
    }

    /// The bound or the level that the number misses only by the noise of arithmetic, or else itself.
    pub(crate) fn snapped(&self, x: f64) -> f64 {
        let [low, high] = self.bounds();
        let noise = |bound: f64| match self.continuum() {
            Some(range) if !range.is_log => bound.abs().max(range.high / 2.0 - range.low / 2.0),
            _ => bound.abs(),
        };
        let level = self.levels().map(|_| self.round(x));
        let is_near = |to: &f64| to.is_finite() && (x - to).abs() <= 1e-14 * noise(*to);
        [low, high].into_iter().chain(level).find(is_near).unwrap_or(x)
    }

    /// The number that stands for a coordinate, rounded as the factor asks. That of a category is
    /// its place in the list.
    pub(crate) fn number(&self, coordinate: f64) -> f64 {
        let level = |count: usize| level_at(coordinate, count as u64) as usize;
        match &self.values {
            Values::Range(range) => range.value(coordinate),
            Values::Whole { low, step, count } => low + step * level_at(coordinate, *count) as f64,
            Values::Categories(labels) => level(labels.len()) as f64,
            Values::Ranks(sorted) => sorted[level(sorted.len())],
            Values::Distribution(it) => it.round(it.at(coordinate)),
            Values::Constant(x) => *x,
        }
    }

    /// As [`number`](Self::number), before a range or a distribution rounds it.
    pub(crate) fn unrounded_number(&self, coordinate: f64) -> f64 {
        match &self.values {
            Values::Range(range) => range.at(coordinate),
            Values::Distribution(it) => it.at(coordinate),
            _ => self.number(coordinate),
        }
    }

    /// The nearest number that a new run can have.
    pub(crate) fn round(&self, x: f64) -> f64 {
        match &self.values {
            Values::Range(range) => range.round(x),
            Values::Distribution(it) => it.round(x),
            _ => self.number(self.coordinate(x)),
        }
    }

    /// One of its numbers as it is written.
    pub(crate) fn text(&self, x: f64) -> String {
        match &self.values {
            Values::Categories(labels) => labels[(x as usize).min(labels.len() - 1)].clone(),
            _ if self.is_percent => decimal(to_digits(100.0 * x, MOST_DIGITS + 1)) + "%",
            _ => decimal(x),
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
            Values::Distribution(it) => it.coordinate(x),
            Values::Constant(_) => 0.5,
        }
    }

    /// The coordinate of the value that stands for this one.
    pub(crate) fn rounded(&self, coordinate: f64) -> f64 {
        self.coordinate(self.number(coordinate)).clamp(0.0, 1.0)
    }

    /// The part of the unit interval that a run at this coordinate speaks for: all of its level.
    pub(crate) fn cell(&self, coordinate: f64) -> [f64; 2] {
        let of_level = |count: u64| {
            let level = level_at(coordinate, count);
            [level, level + 1].map(|edge| edge as f64 / count as f64)
        };
        match &self.values {
            Values::Range(_) | Values::Distribution(_) => [coordinate; 2],
            Values::Constant(_) => of_level(1),
            Values::Whole { count, .. } => of_level(*count),
            Values::Categories(labels) => of_level(labels.len() as u64),
            Values::Ranks(sorted) => {
                let x = sorted[level_at(coordinate, sorted.len() as u64) as usize];
                ranks_of(x, sorted).map(|rank| rank as f64 / sorted.len() as f64)
            }
        }
    }
}

/// A distribution on the plain scale of its values, where means are taken and pictures drawn.
impl Factor {
    pub(crate) fn has_distribution(&self) -> bool {
        matches!(self.values, Values::Distribution(_))
    }

    /// The values that a picture should show: all but the far ends of endless tails.
    pub(crate) fn extent(&self) -> [f64; 2] {
        match &self.values {
            Values::Distribution(it) => it.extent(),
            _ => self.bounds(),
        }
    }

    /// A distribution's density at a value, and 0 for other factors.
    pub(crate) fn density(&self, x: f64) -> f64 {
        match &self.values {
            Values::Distribution(it) => it.density(x),
            _ => 0.0,
        }
    }

    /// For a distribution, a place from 0 to 1 that is linear in the value and spans all that a run
    /// can have. For other factors it is the coordinate.
    pub(crate) fn position(&self, coordinate: f64) -> f64 {
        match &self.values {
            Values::Distribution(it) => it.range.coordinate(it.at(coordinate)).clamp(0.0, 1.0),
            _ => coordinate,
        }
    }

    /// The coordinate that has this [`position`](Self::position).
    pub(crate) fn at_position(&self, position: f64) -> f64 {
        match &self.values {
            Values::Distribution(it) => it.coordinate(it.range.at(position)).clamp(0.0, 1.0),
            _ => position,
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

/// The set with each coordinate on its factor's nearest level or rounded value, if the factor has such.
pub(crate) fn on_levels(factors: &[Factor], points: &PointSet) -> PointSet {
    let discrete = |axis: usize| factors.get(axis).filter(|factor| !factor.is_continuous());
    points.mapped(|axis, x| discrete(axis).map_or(x, |factor| factor.rounded(x)))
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
