//! Points that coincide.

use std::collections::BTreeSet;

use super::case::Case;
use super::weakness::{Finding, WeaknessKind};
use crate::discrepancy::Stop;

/// So many values are enough to find a run by.
const MOST_NAMED: usize = 4;

/// Each point that repeats an earlier one, after the row of that one. `None` if stopped.
///
/// In the cube, points also count as one if they are far closer than random points would come.
pub(super) fn pairs(case: &Case, stop: Stop) -> Option<Vec<[usize; 2]>> {
    let (n, d) = (case.n() as f64, case.axes.len() as f64);
    let by_chance = 0.5 * libm::pow(0.002 / (n * n), 1.0 / d);
    let within = if case.sample.is_some() { 0.0 } else { by_chance.min(1e-3) };
    let mut pairs = Vec::new();
    for (row, point) in case.points.iter().enumerate() {
        if row % 256 == 255 && stop() {
            return None;
        }
        let is_same = |other: &[f64]| point.iter().zip(other).all(|(x, y)| (x - y).abs() <= within);
        pairs.extend(case.points.iter().take(row).position(is_same).map(|first| [first, row]));
    }
    Some(pairs)
}

/// Repeats are no weakness once every setting that there is has been used.
pub(super) fn finding(case: &Case, pairs: &[[usize; 2]]) -> Option<Finding> {
    let (&[first, _], n, noun) = (pairs.first()?, case.n(), case.noun);
    let settings = case.sample.map_or(n, |sample| {
        let bits = |point: &[f64]| point.iter().map(|x| x.to_bits()).collect::<Vec<_>>();
        sample.iter().map(bits).collect::<BTreeSet<_>>().len()
    });
    let needless = settings.min(n).checked_sub(n - pairs.len()).filter(|&count| count > 0)?;
    let is_exact = pairs.iter().all(|&[a, b]| case.points.point(a) == case.points.point(b));
    let nearly = if is_exact { "" } else { " or nearly so" };
    let point = case.points.point(first).iter().enumerate();
    let values = point.map(|(axis, &x)| format!("{} = {}", case.name(axis), (case.value)(axis, x)));
    let place = values.take(MOST_NAMED).collect::<Vec<_>>().join(", ");
    let text = match pairs.len() {
        1 => format!("Two {noun}s are the same{nearly}, with {place}."),
        count => {
            format!("Of the {n} {noun}s, {count} repeat another{nearly}, such as one with {place}.")
        }
    };
    let size = needless as f64 / n as f64;
    let mut finding = Finding::new(WeaknessKind::Repeats, Vec::new(), text, size);
    finding.weakness.rows = BTreeSet::from_iter(pairs.concat()).into_iter().collect();
    Some(finding)
}
