//! A plan's least even part, where it is so far off that no tick may stand beside it.

use std::cell::Cell;

use super::case::{Case, Sides};
use super::weakness::{Finding, WeaknessKind};
use crate::discrepancy::against_sample;
use crate::sources::{Generate, Source};

/// Random points have a star discrepancy of about this times `√(d/n)`, and plans about half of that.
const AS_RANDOM: f64 = 0.7;
/// A part that is far off is found by few climbs.
const CLIMBS: usize = 24;
/// Points that stand for the cube.
const SAMPLE: usize = 4096;

pub(super) fn finding(case: &Case) -> Option<Finding> {
    case.runs_off?;
    let (n, d) = (case.n() as f64, case.axes.len());
    let cube = || Generate::new(Source::SobolJoeKuo, d, SAMPLE).points().ok();
    let sample = case.sample.cloned().or_else(cube)?;
    let climbs = Cell::new(0);
    let found = against_sample(case.points, &sample, &|| {
        climbs.replace(climbs.get() + 1) % CLIMBS == CLIMBS - 1
    });
    let side = |(axis, &x): (usize, &f64)| {
        let [low, high] = case.cell(axis, x.min(1.0));
        (x <= 1.0).then_some((
            axis,
            [0.0, if found.closed { high.max(x.next_up()) } else { low }.min(1.0)],
        ))
    };
    let sides: Sides = found.corner.iter().enumerate().filter_map(side).collect();
    let sides = case.clear_of_points(sides, &|sides| case.gap(sides));
    let is_far_off = case.gap(&sides) > AS_RANDOM * (d as f64 / n).sqrt() + 0.5 / n;
    is_far_off.then(|| case.finding(WeaknessKind::Box, "The least even part is far off", &sides))
}
