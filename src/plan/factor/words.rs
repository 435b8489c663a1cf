//! Boxes in the factors' names and units.

use super::values::{Factor, Values};
use crate::plan::text::listed;
use crate::points::{AnchoredBox, PointSet};
use crate::range::{magnitude, roundest, to_digits, to_place};

/// A side with more is given by its first and last.
const MOST_CATEGORIES: usize = 5;

/// The box in words, such as "temperature up to 55.3, stages 2 to 4 and catalyst A or B".
pub fn describe(factors: &[Factor], region: &AnchoredBox) -> String {
    let sides = region.corner.iter().map(|&side| [0.0, side]);
    describe_sides(factors, sides, region.closed)
}

/// As [`describe`], where an infinite side takes in its whole axis, and each number is rounded so
/// that no run changes sides.
pub(crate) fn describe_corner(factors: &[Factor], found: &AnchoredBox, runs: &PointSet) -> String {
    let clause = |(axis, (factor, &side)): (usize, (&Factor, &f64))| {
        let values = match factor.continuum() {
            _ if side > 1.0 => return None,
            None if factor.levels().is_some() => values_between(factor, [0.0, side], found.closed)?,
            _ => {
                let (words, outwards) = if found.closed { ("up to", 1.0) } else { ("below", -1.0) };
                let gaps =
                    runs.iter().map(|run| outwards * (run[axis] - side)).filter(|&gap| gap > 0.0);
                let far = (side + outwards * gaps.fold(1e-3, f64::min) / 2.0).clamp(0.0, 1.0);
                let (own, near) = (factor.number(side), factor.unrounded_number(side));
                let is_a_step = !factor.is_continuous() && (own - near).abs() <= 1e-9 * own.abs();
                let near = if factor.is_continuous() { own } else { to_digits(near, 12) };
                let end =
                    if is_a_step { own } else { roundest(near, factor.unrounded_number(far)) };
                format!("{words} {}", factor.text(end))
            }
        };
        Some(format!("{} {values}", factor.name))
    };
    let clauses = Vec::from_iter(factors.iter().zip(&found.corner).enumerate().filter_map(clause));
    if clauses.is_empty() { "all of the region".into() } else { listed(&clauses, "and") }
}

pub(crate) fn describe_sides(
    factors: &[Factor],
    sides: impl Iterator<Item = [f64; 2]>,
    closed: bool,
) -> String {
    let clause = |(factor, side): (&Factor, _)| {
        Some(format!("{} {}", factor.name, values_between(factor, side, closed)?))
    };
    let clauses: Vec<String> = factors.iter().zip(sides).filter_map(clause).collect();
    match closed {
        _ if !clauses.is_empty() => listed(&clauses, "and"),
        true => "each factor at any of its values".into(),
        false => "each factor below its highest value".into(),
    }
}

/// `None` if all the factor's values are in.
fn values_between(factor: &Factor, [low, high]: [f64; 2], closed: bool) -> Option<String> {
    let value = |x: f64| factor.short(x);
    let count = match &factor.values {
        Values::Range(_) | Values::Distribution(_) => return span(low, high, closed, &value),
        Values::Constant(_) => return None,
        // The side of a box may lie on the edge between two ranks, where it is the outer that counts.
        Values::Ranks(_) => {
            let inward = |x: f64| value(if x == low { x - 1e-9 } else { x + 1e-9 });
            return span(low, high, closed, &inward);
        }
        Values::Whole { count, .. } => *count as f64,
        Values::Categories(labels) => labels.len() as f64,
    };
    let slack = if closed { 1e-6 } else { -1e-6 };
    let (first, last) = ((low * count - 0.5).ceil().max(0.0), (high * count - 0.5 + slack).floor());
    let level = |level: f64| value((level + 0.5) / count);
    Some(match &factor.values {
        _ if first == 0.0 && last >= count - 1.0 => return None,
        _ if last < first => format!("below {}", level(first)),
        _ if last == first => level(first),
        Values::Categories(labels) if last - first < MOST_CATEGORIES as f64 => {
            listed(&labels[first as usize..=last as usize], "or")
        }
        _ => format!("{} to {}", level(first), level(last)),
    })
}

fn span(low: f64, high: f64, closed: bool, value: &dyn Fn(f64) -> String) -> Option<String> {
    Some(match (low > 0.0, high < 1.0) {
        (false, false) => return None,
        (false, true) => format!("{} {}", if closed { "up to" } else { "below" }, value(high)),
        (true, false) => format!("above {}", value(low)),
        (true, true) => format!("between {} and {}", value(low), value(high)),
    })
}

impl Factor {
    /// The value at a coordinate. For a range it is unrounded, to about a thousandth of the axis.
    pub(crate) fn short(&self, coordinate: f64) -> String {
        if self.continuum().is_none() {
            return self.text(self.number(coordinate));
        }
        let at = |shift: f64| self.unrounded_number((coordinate + shift).clamp(0.0, 1.0));
        let (x, slope) = (at(0.0), at(1e-3) - at(-1e-3));
        self.text(
            if slope > 0.0 { to_place(x, magnitude(slope / 2.0)) } else { to_digits(x, 6) } + 0.0,
        )
    }
}
