//! Weaknesses of one axis: an interval or a level with far from its share of the points.

use super::case::{Case, column, level_side};
use super::weakness::{Finding, WeaknessKind, gap_by_chance};
use crate::points::{PointSet, level_of};

/// More levels than this, if they have an order, are judged by intervals alone.
const FEW_LEVELS: usize = 12;

pub(super) fn findings(case: &Case) -> Vec<Finding> {
    let of_axis = |axis| uneven_levels(case, axis).or_else(|| uneven_interval(case, axis));
    (0..case.axes.len()).filter_map(of_axis).collect()
}

fn uneven_levels(case: &Case, axis: usize) -> Option<Finding> {
    let is_category = case.axes[axis].is_category;
    let levels = case.axes[axis].levels.filter(|&levels| is_category || levels <= FEW_LEVELS)?;
    let n = case.n() as f64;
    let scaled_counts = |points: &PointSet| {
        let mut counts = vec![0.0; levels];
        for point in points.iter() {
            counts[level_of(point[axis], levels)] += n / points.len() as f64;
        }
        counts
    };
    let held = scaled_counts(case.points);
    let due = case.sample.map_or_else(|| vec![n / levels as f64; levels], scaled_counts);
    // Categories have no ends to reach for, so only the slack of "anywhere" applies to them.
    let slack = if is_category { case.slack.floor() } else { case.slack } * n;
    let excess = |level: usize| (held[level] - due[level]).abs() / (1.0 + 0.2 * due[level] + slack);
    let worst = (0..levels).max_by(|&a, &b| excess(a).total_cmp(&excess(b)))?;
    let opening = format!("The levels of {} are used unevenly", case.name(axis));
    let sides = vec![(axis, level_side(worst, levels))];
    (excess(worst) > 1.0).then(|| case.finding(WeaknessKind::Levels, &opening, &sides))
}

fn uneven_interval(case: &Case, axis: usize) -> Option<Finding> {
    if case.axes[axis].is_category {
        return None;
    }
    let cap = 0.2 + 2.0 / case.n() as f64;
    let limit = gap_by_chance(case.n(), case.axes.len()).clamp(0.08, cap) + case.slack;
    let [least, most] = extremes(case, axis);
    let between = vec![(axis, [f64::min(least.1, most.1), f64::max(least.1, most.1)])];
    let sides = case.clear_of_points(between, &|sides| case.gap(sides));
    if case.gap(&sides) > limit {
        let opening = format!("The range of {} is covered unevenly", case.name(axis));
        return Some(case.finding(WeaknessKind::Axis, &opening, &sides));
    }
    let (surplus, end) = if most.0 > -least.0 { most } else { least };
    let off = surplus.abs() * case.n() as f64;
    (off > case.runs_off?).then(|| {
        let (name, noun) = (case.name(axis), case.noun);
        let opening = format!("The values of {name} are {off:.1} {noun}s off their distribution");
        let sides = case.clear_of_points(vec![(axis, [0.0, end])], &|sides| case.gap(sides));
        case.finding(WeaknessKind::Axis, &opening, &sides)
    })
}

/// Where the points below are furthest under their share and furthest over it, each with that surplus.
fn extremes(case: &Case, axis: usize) -> [(f64, f64); 2] {
    let sorted = |points| {
        let mut values = column(points, axis);
        values.sort_unstable_by(f64::total_cmp);
        values
    };
    let (own, sample) =
        (sorted(case.points), case.sample.filter(|_| !case.axes[axis].is_uniform).map(sorted));
    let below = |values: &[f64], end: f64| match end {
        1.0.. => 1.0,
        _ => values.partition_point(|&x| x < end) as f64 / values.len() as f64,
    };
    let surplus = |end: f64| below(&own, end) - sample.as_ref().map_or(end, |it| below(it, end));
    let (mut least, mut most) = ((0.0, 0.0), (0.0, 1.0));
    for &x in &own {
        let [low, high] = case.cell(axis, x);
        let high = if low == high { high.next_up().min(1.0) } else { high };
        for end in [low.min(1.0_f64.next_down()), high] {
            let here = (surplus(end), end);
            least = if here.0 < least.0 { here } else { least };
            most = if here.0 > most.0 { here } else { most };
        }
    }
    [least, most]
}
