//! A set to diagnose, what it should stand for, and the words for its axes.

use super::weakness::{Finding, WeaknessKind};
use crate::points::{PointSet, level_of};

/// A box: each axis that it limits, with the ends. The lower end is in it, and so is 1.
pub(crate) type Sides = Vec<(usize, [f64; 2])>;

/// One axis, as its user knows it.
#[derive(Clone)]
pub(crate) struct NamedAxis {
    pub(crate) name: String,
    pub(crate) levels: Option<usize>,
    /// Whether the levels have no order.
    pub(crate) is_category: bool,
    /// Whether its coordinates should be uniform, whatever the sample's are.
    pub(crate) is_uniform: bool,
}

pub(crate) struct Case<'a> {
    pub(crate) points: &'a PointSet,
    pub(crate) axes: Vec<NamedAxis>,
    /// Of what the points should stand for. Without one, that is the whole cube.
    pub(crate) sample: Option<&'a PointSet>,
    /// The share of the points that may lie elsewhere on purpose, as towards an axis's ends.
    pub(crate) slack: f64,
    /// For a plan: the runs by which an axis may be off its distribution. A plan promises that each
    /// is followed closely and that runs keep apart, which chance alone would not give.
    pub(crate) runs_off: Option<f64>,
    /// Whether the points are rows of the sample, which lie as near to each other as they do.
    pub(crate) are_rows: bool,
    /// "point" or "run".
    pub(crate) noun: &'static str,
    /// A box in words, such as "heat below 60 and catalyst B".
    pub(crate) describe: &'a dyn Fn(&Sides) -> String,
    /// The value that a coordinate stands for on an axis.
    pub(crate) value: &'a dyn Fn(usize, f64) -> String,
}

impl Case<'_> {
    pub(super) fn n(&self) -> usize {
        self.points.len()
    }

    pub(super) fn name(&self, axis: usize) -> &str {
        &self.axes[axis].name
    }

    /// The share of the points that is due to a box.
    pub(super) fn share(&self, sides: &Sides) -> f64 {
        match self.sample {
            Some(sample) => count(sample, sides) as f64 / sample.len() as f64,
            None => sides.iter().map(|(_, [low, high])| (high - low).max(0.0)).product(),
        }
    }

    /// By what share of the points a box is off.
    pub(super) fn gap(&self, sides: &Sides) -> f64 {
        (count(self.points, sides) as f64 / self.n() as f64 - self.share(sides)).abs()
    }

    /// The part of an axis that a point speaks for: all of its level.
    pub(super) fn cell(&self, axis: usize, x: f64) -> [f64; 2] {
        self.axes[axis].levels.map_or([x; 2], |levels| level_side(level_of(x, levels), levels))
    }

    /// Moves each end by a thousandth, whichever way scores higher. The ends of a worst box lie on
    /// points, which would otherwise change sides when the ends are rounded for a sentence.
    pub(super) fn clear_of_points(&self, mut sides: Sides, score: &dyn Fn(&Sides) -> f64) -> Sides {
        for (at, end) in (0..sides.len()).flat_map(|at| [(at, 0), (at, 1)]) {
            let (axis, x) = (sides[at].0, sides[at].1[end]);
            if self.axes[axis].levels.is_some() || x == end as f64 {
                continue;
            }
            let [down, up] = [-1.0, 1.0].map(|step| {
                sides[at].1[end] = (((x * 1000.0).round() + step) / 1000.0).clamp(0.0, 1.0);
                (score(&sides), sides[at].1[end])
            });
            sides[at].1[end] = if down.0 > up.0 { down.1 } else { up.1 };
        }
        sides
    }

    /// A finding about a box. The sentence goes from `opening` on to what the box holds.
    pub(super) fn finding(&self, kind: WeaknessKind, opening: &str, sides: &Sides) -> Finding {
        let (held, n, noun) = (count(self.points, sides), self.n(), self.noun);
        let holders = match held {
            0 => format!("none of the {n} {noun}s has"),
            1 => format!("1 of the {n} {noun}s has"),
            _ => format!("{held} of the {n} {noun}s have"),
        };
        let due = self.share(sides) * n as f64;
        let due = if due < 20.0 { (due * 10.0).round() / 10.0 } else { due.round() };
        let about = if self.sample.is_some() { "about " } else { "" };
        let place = (self.describe)(sides);
        let text =
            format!("{opening}: {holders} {place}, where {about}{due} would be a fair share.");
        let (axes, ends) = sides.iter().copied().unzip();
        let mut finding = Finding::new(kind, axes, text, self.gap(sides));
        finding.weakness.sides = ends;
        finding
    }
}

pub(super) fn count(points: &PointSet, sides: &Sides) -> usize {
    let holds = |point: &&[f64]| {
        sides
            .iter()
            .all(|&(axis, [low, high])| low <= point[axis] && (point[axis] < high || high >= 1.0))
    };
    points.iter().filter(holds).count()
}

pub(super) fn level_side(level: usize, levels: usize) -> [f64; 2] {
    [level, level + 1].map(|edge| edge as f64 / levels as f64)
}

pub(super) fn column(points: &PointSet, axis: usize) -> Vec<f64> {
    points.iter().map(|point| point[axis]).collect()
}

/// The name of an axis of a plain set.
pub(crate) fn plain_name(axis: usize) -> String {
    format!("x{}", axis + 1)
}

/// A box of a plain set, such as "x1 below 0.25 and x3 between 0.5 and 0.75".
pub(crate) fn plain_words(sides: &Sides) -> String {
    let clause = |&(axis, side): &(usize, [f64; 2])| {
        let (name, [low, high]) = (plain_name(axis), side.map(|x| (x * 1000.0).round() / 1000.0));
        match (low > 0.0, high < 1.0) {
            (false, false) => None,
            (false, true) => Some(format!("{name} below {high}")),
            (true, false) => Some(format!("{name} above {low}")),
            (true, true) => Some(format!("{name} between {low} and {high}")),
        }
    };
    sides.iter().filter_map(clause).collect::<Vec<_>>().join(" and ")
}
