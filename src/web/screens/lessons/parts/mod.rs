//! What several lessons are built from.

pub(super) mod editor;
pub(super) mod heat;
pub(super) mod ladder;
pub(super) mod settings;
pub(super) mod sketch;
pub(super) mod survey;
pub(super) mod swap;

use crate::web::ui::plots::scene::Scene;
use crate::{Generate, PointSet, Source, Witness};

/// A source's first `n` points in the unit square.
pub(super) fn generate(source: Source, n: usize, seed: usize) -> PointSet {
    let settings = Generate { seed: seed as u64, ..Generate::new(source, 2, n) };
    settings.points().expect("the lessons ask for small sets")
}

/// The exact worst box of a set that is small enough to measure under the hand.
pub(super) fn worst_box(points: &PointSet) -> Witness {
    crate::discrepancy::exact(points).witness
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
pub(super) fn tally(subject: &str, scene: &Scene) -> String {
    use crate::web::ui::format::{percent, points};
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
