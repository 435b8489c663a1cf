//! Pearson's correlation of pairs of axes, and where it is a weakness.

use super::case::{Case, column, level_side};
use super::weakness::{Finding, WeaknessKind, correlation_by_chance};
use crate::points::{PointSet, level_of};
use crate::vector::dot;

/// A category with fewer runs than this is correlated with whatever those runs happen to have.
const FEWEST_RUNS: f64 = 4.0;
const MOST_CATEGORIES: usize = 12;

/// The largest in absolute value. A constant axis has none.
pub(super) fn largest(columns: &[Vec<f64>]) -> Option<f64> {
    let units: Vec<Vec<f64>> = columns.iter().filter_map(|column| standardised(column)).collect();
    let pairs =
        units.iter().enumerate().flat_map(|(at, a)| units[..at].iter().map(move |b| (a, b)));
    pairs.map(|(a, b)| dot(a, b).abs().min(1.0)).reduce(f64::max)
}

/// The pairs whose correlation is far from that in the sample, which a rule or a wish may have set.
pub(super) fn findings(case: &Case) -> Vec<Finding> {
    let variables = variables(case);
    let standardise = |points| -> Vec<_> {
        variables.iter().map(|variable| standardised(&variable.values(points))).collect()
    };
    let (own, sample) = (standardise(case.points), case.sample.map(standardise));
    let tests = (variables.len() * variables.len().saturating_sub(1) / 2).max(1);
    // A correlation of exactly ½ is the best that three runs can do.
    let limit = correlation_by_chance(case.n(), tests).clamp(0.2, 0.501) + case.slack.floor();
    let mut found: Vec<Finding> = Vec::new();
    for (b, second) in variables.iter().enumerate() {
        for (a, first) in variables[..b].iter().enumerate().filter(|it| it.1.axis != second.axis) {
            let of = |units: &[Option<Vec<f64>>]| Some(dot(units[a].as_ref()?, units[b].as_ref()?));
            let Some(value) = of(&own) else { continue };
            let due = sample.as_deref().and_then(of).unwrap_or(0.0);
            let (size, axes) = ((value - due).abs(), vec![first.axis, second.axis]);
            let is_told = |it: &Finding| it.weakness.axes == axes && it.size >= size;
            if size > limit && !found.iter().any(is_told) {
                found.retain(|it| it.weakness.axes != axes);
                let text = sentence([first, second].map(|it| it.name(case)), value, due);
                found.push(Finding::new(WeaknessKind::Correlation, axes, text, size));
            }
        }
    }
    found
}

fn sentence([first, second]: [String; 2], value: f64, due: f64) -> String {
    let ending = match value.abs() {
        _ if due.abs() >= 0.05 => format!("where about {due:.2} is to be expected"),
        0.995.. => "so their effects cannot be told apart".into(),
        0.5.. => "so their effects are hard to tell apart".into(),
        _ => "which blurs their effects".into(),
    };
    format!("Between {first} and {second} there is a correlation of {value:.2}, {ending}.")
}

/// An axis's coordinate, or whether a run is in one category: its level, and the number of levels.
struct Variable {
    axis: usize,
    category: Option<(usize, usize)>,
}

impl Variable {
    fn values(&self, points: &PointSet) -> Vec<f64> {
        let values = column(points, self.axis);
        let Some((level, levels)) = self.category else { return values };
        values.into_iter().map(|x| f64::from(level_of(x, levels) == level)).collect()
    }

    fn name(&self, case: &Case) -> String {
        match self.category {
            Some((level, levels)) => (case.describe)(&vec![(self.axis, level_side(level, levels))]),
            None => case.name(self.axis).into(),
        }
    }
}

fn variables(case: &Case) -> Vec<Variable> {
    let mut variables = Vec::new();
    for (axis, about) in case.axes.iter().enumerate() {
        let Some(levels) = about.levels.filter(|_| about.is_category) else {
            variables.push(Variable { axis, category: None });
            continue;
        };
        let due = |level| case.n() as f64 * case.share(&vec![(axis, level_side(level, levels))]);
        // Of two categories, the one says all about the other.
        let told = (usize::from(levels == 2)..levels.min(MOST_CATEGORIES))
            .filter(|&level| levels == 2 || due(level) >= FEWEST_RUNS);
        variables.extend(told.map(|level| Variable { axis, category: Some((level, levels)) }));
    }
    variables
}

/// With mean 0 and length 1, unless it is constant.
fn standardised(column: &[f64]) -> Option<Vec<f64>> {
    // From the first value, so that a constant axis has exactly no spread.
    let shifted = || column.iter().map(|x| x - column[0]);
    let mean = shifted().sum::<f64>() / column.len() as f64;
    let length = shifted().map(|x| (x - mean) * (x - mean)).sum::<f64>().sqrt();
    (length > 0.0).then(|| shifted().map(|x| (x - mean) / length).collect())
}
