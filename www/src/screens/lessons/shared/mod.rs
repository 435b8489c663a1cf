//! What several lessons are built from.

pub(super) mod background;
pub(super) mod drawing;
pub(super) mod editor;
pub(super) mod growing_sets;
pub(super) mod handle;
pub(super) mod heat;
pub(super) mod optima;
pub(super) mod settings;
pub(super) mod swap;

use stardisc::internal::{PointSetExt, WitnessExt, updated};
use stardisc::{AnchoredBox, Generate, PointSet, Source, Witness};

use crate::ui::plots::scene::Scene;

/// A source's first `n` points in the unit square.
pub(super) fn generate(source: Source, n: usize, seed: usize) -> PointSet {
    let settings = updated!(Generate { seed: seed as u64, ..Generate::new(source, 2, n) });
    settings.points().expect("the lessons ask for small sets")
}

/// The exact worst box of a set that is small enough to measure under the hand.
pub(super) fn worst_box(points: &PointSet) -> Witness {
    stardisc::internal::exact(points).witness
}

/// The points with the worst box of their `chosen` rows, or of them all.
pub(super) fn measured(points: &PointSet, chosen: Option<&[usize]>) -> Scene {
    let worst = chosen.map_or_else(|| worst_box(points), |rows| worst_box(&points.subset(rows)));
    Scene::new(points, chosen, Some(&worst))
}

/// By how much the scene's box is off.
pub(super) fn gap(scene: &Scene) -> f64 {
    scene.witness.as_ref().map_or(0.0, |witness| witness.value.abs())
}

/// A sentence on the scene's box, which `subject` names.
pub(super) fn box_sentence(subject: &str, scene: &Scene) -> String {
    use crate::ui::format::{percent, points};
    let Some(Witness { count, volume, .. }) = scene.witness else { return String::new() };
    let share = count as f64 / scene.chosen_count() as f64;
    let verdict = match share - volume {
        1e-12.. => "**too many**{.over}",
        ..-1e-12 => "**too few**{.under}",
        _ => "**its fair share**",
    };
    let (total, share, volume) = (points(scene.chosen_count()), percent(share), percent(volume));
    format!("{subject} holds {count} of {total} ({share}) on {volume} of the area: {verdict}.")
}

/// Every way to choose `k` of `n` rows, for `n` up to about 16.
pub(super) fn subsets(n: usize, k: usize) -> Vec<Vec<usize>> {
    let masks = (0..1_u32 << n).filter(|mask| mask.count_ones() as usize == k);
    masks.map(|mask| (0..n).filter(|row| mask >> row & 1 == 1).collect()).collect()
}

/// The whole number that lies that share of the way from `first` to `last`.
pub(super) fn between(first: usize, last: usize, share: f64) -> usize {
    first + ((last - first) as f64 * share).round() as usize
}

/// The points with a box of the caller's choice.
pub(super) fn with_box(points: &PointSet, corner: [f64; 2], closed: bool) -> Scene {
    let region = AnchoredBox { corner: corner.to_vec(), closed };
    Scene::new(points, None, Some(&Witness::recount(points, region)))
}

pub(super) fn root_mean_square(errors: &[f64]) -> f64 {
    (errors.iter().map(|error| error * error).sum::<f64>() / errors.len() as f64).sqrt()
}

/// Sobol' points under Owen's scrambling, which makes each seed's a fresh trial.
pub(super) fn scrambled(d: usize, n: usize, seed: usize) -> PointSet {
    let plain = Generate::new(Source::SobolJoeKuo, d, n);
    let settings = updated!(Generate { seed: seed as u64, scramble: true, ..plain });
    settings.points().expect("the lessons ask for small sets")
}
