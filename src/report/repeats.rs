//! Points that coincide, or nearly do.

use std::collections::{BTreeMap, BTreeSet};

use super::case::{Case, column};
use super::weakness::{Finding, WeaknessKind};
use crate::discrepancy::Stop;
use crate::rng::Rng;

/// So many values are enough to find a run by.
const MOST_NAMED: usize = 4;
/// A plan's runs crowd each other within this part of the distance that random runs usually keep.
const CROWDED: f64 = 0.2;
/// Any large set has a few such runs: one in so many.
const BY_CHANCE: usize = 40;
/// Random runs whose nearest neighbours give the usual distance.
const PROBES: usize = 200;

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

/// Repeats are no weakness as long as no setting has more runs than its share of the sample calls for.
pub(super) fn finding(case: &Case, pairs: &[[usize; 2]]) -> Option<Finding> {
    let (n, noun) = (case.n(), case.noun);
    let mut repeats = BTreeMap::new();
    pairs.iter().for_each(|&[first, _]| *repeats.entry(first).or_insert(0_usize) += 1);
    let bits = |point: &[f64]| Vec::from_iter(point.iter().map(|x| x.to_bits()));
    let mut due = BTreeMap::new();
    for point in case.sample.iter().filter(|_| !pairs.is_empty()).flat_map(|it| it.iter()) {
        *due.entry(bits(point)).or_insert(0.0) +=
            case.sample.map_or(0.0, |it| n as f64 / it.len() as f64);
    }
    // With every setting in use, it is for the other tests to say whether they are used evenly.
    (due.is_empty() || due.len() > n - pairs.len()).then_some(())?;
    let excess = |(&first, &more): (&usize, &usize)| {
        let due = due
            .get(&bits(case.points.point(first)))
            .map_or(1.0, |due| (1.02 * due - 0.1).ceil().max(1.0));
        (first, (more + 1).saturating_sub(due as usize))
    };
    let (first, _) = repeats.iter().map(excess).find(|it| it.1 > 0)?;
    let needless: usize = repeats.iter().map(|it| excess(it).1).sum();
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

/// A plan's runs that differ, yet are far closer in their ranks than random ones usually are.
pub(super) fn crowding(case: &Case, stop: Stop) -> Option<Finding> {
    let (n, d, mut rng) = (case.n(), case.axes.len(), Rng::new(0, 2));
    case.runs_off.filter(|_| !case.are_rows && n > 2)?;
    let sorted = |axis: usize| {
        let mut values = case.sample.map(|sample| column(sample, axis))?;
        values.sort_unstable_by(f64::total_cmp);
        Some(values)
    };
    let columns = Vec::from_iter((0..d).map(sorted));
    let ranked = |point: &[f64]| -> Vec<f64> {
        let rank = |(&x, values): (&f64, &Option<Vec<f64>>)| {
            values
                .as_ref()
                .map_or(x, |it| it.partition_point(|&it| it < x) as f64 / it.len() as f64)
        };
        point.iter().zip(&columns).map(rank).collect()
    };
    let mut random = |_| match case.sample {
        Some(sample) => ranked(sample.point(rng.below(sample.len()))),
        None => (0..d).map(|_| rng.unit()).collect(),
    };
    let square =
        |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(x, y)| (x - y) * (x - y)).sum::<f64>();
    let others = Vec::from_iter((1..n).map(&mut random));
    let nearest =
        |probe: Vec<f64>| others.iter().map(|it| square(&probe, it)).fold(f64::MAX, f64::min);
    let mut usual = Vec::from_iter((0..PROBES).map(random).map(nearest));
    let usual = *usual.select_nth_unstable_by(PROBES / 2, f64::total_cmp).1;

    let runs = Vec::from_iter(case.points.iter().map(ranked));
    let (mut rows, mut least) = (BTreeSet::new(), usual);
    for row in (0..n).take_while(|row| row % 256 != 255 || !stop()) {
        for other in 0..row {
            let square = square(&runs[row], &runs[other]);
            if square < CROWDED * CROWDED * usual
                && case.points.point(row) != case.points.point(other)
            {
                rows.extend([row, other]);
                least = least.min(square);
            }
        }
    }
    let (count, noun) = (rows.len(), case.noun);
    (count > n / BY_CHANCE).then(|| {
        let text = format!(
            "Of the {n} {noun}s, {count} crowd each other: the closest two are {:.2} of the usual distance apart.",
            (least / usual).sqrt()
        );
        let mut finding = Finding::new(WeaknessKind::Spacing, Vec::new(), text, count as f64 / n as f64 / 2.0);
        finding.weakness.rows = rows.into_iter().collect();
        finding
    })
}
