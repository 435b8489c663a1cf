//! How far a region's runs keep from each other. Without that, new runs would pile up wherever they
//! best offset the moments of earlier ones.

use super::kernel::Spacing;
use super::metric::Metric;
use super::target::{Domain, Target};
use crate::rng::Rng;

/// The part of the usual distance from a random run to its nearest neighbour that runs keep.
const OF_USUAL: f32 = 0.5;
/// Added runs keep this part of the distance at which as many would just fill the space that is left.
const OF_SPACE_LEFT: f32 = 0.6;
/// Random runs whose nearest neighbours give the usual distance.
const PROBES: usize = 101;
/// Points of the sample, and the most runs, with which the space that is left is measured.
const PLACES: usize = 1024;
/// A squared distance that only runs with the same setting are within.
const SAME: f32 = 1e-12;

/// `None` if runs may coincide, as a distribution over a few values asks.
pub(super) fn of(target: &Target, metric: &Metric, domain: &dyn Domain) -> Option<Spacing> {
    // The energy's terms grow with the number of runs, and no gain in them may outweigh this.
    let cost = 10.0 + target.runs() as f32;
    if target.is_for_model {
        return Some(Spacing { square: SAME, cost });
    }
    let left = target.fixed.as_ref().map_or(0.0, |_| space_left(target, metric));
    let square =
        (OF_USUAL * OF_USUAL * usual(target, metric)).max(OF_SPACE_LEFT * OF_SPACE_LEFT * left);
    (square > SAME || domain.is_uniform()).then_some(Spacing { square: square.max(SAME), cost })
}

/// The median squared distance from one of as many random runs to its nearest neighbour.
fn usual(target: &Target, metric: &Metric) -> f32 {
    let (mut rng, sample) = (Rng::new(0, 0), &target.sample);
    let mut draw = |count: usize| -> Vec<_> {
        (0..count).map(|_| metric.scaled(sample.point(rng.below(sample.len())))).collect()
    };
    let (others, probes) = (draw(target.runs().max(2) - 1), draw(PROBES));
    let nearest = |probe: &Vec<f32>| {
        others.iter().map(|other| metric.kernel.square(probe, other)).fold(f32::MAX, f32::min)
    };
    let mut squares = Vec::from_iter(probes.iter().map(nearest));
    *squares.select_nth_unstable_by(PROBES / 2, f32::total_cmp).1
}

/// The squared distance that the last new run would have to the others, if each in turn took the
/// place furthest from all before it.
fn space_left(target: &Target, metric: &Metric) -> f32 {
    if target.runs() > PLACES {
        return 0.0;
    }
    let places = Vec::from_iter(target.sample.iter().take(PLACES).map(|it| metric.scaled(it)));
    let mut squares = vec![f32::MAX; places.len()];
    let mut furthest_after = |run: &[f32]| {
        for (square, place) in squares.iter_mut().zip(&places) {
            *square = square.min(metric.kernel.square(run, place));
        }
        squares.iter().copied().enumerate().fold((0, 0.0), |a, b| if b.1 > a.1 { b } else { a })
    };
    let first = target.fixed().fold((0, 0.0), |_, run| furthest_after(&metric.scaled(run)));
    (1..target.n).fold(first, |(place, _), _| furthest_after(&places[place])).1
}
