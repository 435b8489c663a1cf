//! How many of a scene's points lie in each part of one axis, beside its distribution if it has one.

use stardisc::internal::FactorExt;
use stardisc::plan::Factor;

use super::axes::{Direction, place};
use super::scene::{Role, Scene};
use crate::ui::figure::{Area, Ink, Pen};

/// Up to this many levels get a bar each.
const MOST_BARS: usize = 24;

/// Bars stand on the bottom of the area, or on its left side for an axis that runs up.
pub(super) fn draw(pen: &mut Pen, area: Area, scene: &Scene, axis: usize, direction: Direction) {
    let factor = scene.factor(axis);
    let levels = factor.levels().filter(|&levels| levels <= MOST_BARS);
    let bars = levels.unwrap_or_else(|| bars(scene.chosen_count()));
    // For each bar, the earlier runs and then the others.
    let mut counts = vec![[0_usize; 2]; bars];
    for (row, point) in scene.points.iter().enumerate() {
        let bar = ((place(&factor, point[axis]) * bars as f64) as usize).min(bars - 1);
        match scene.role(row) {
            Role::LeftOut => {}
            role => counts[bar][usize::from(role != Role::Earlier)] += 1,
        }
    }
    let tallest = counts.iter().map(|[earlier, new]| earlier + new).max().unwrap_or(0).max(1);
    let due = due_counts(&factor, scene.chosen_count(), bars);
    // A density may have no bound, as at the ends of some beta distributions.
    let tallest = due
        .iter()
        .fold(tallest as f64, |most, &[_, count]| most.max(count))
        .min(1.5 * tallest as f64);
    let at = |along: f64, count: f64| {
        let (along, height) = (along / bars as f64, (count / tallest).min(1.0));
        match direction {
            Direction::Across => {
                [area.left + along * area.width(), area.bottom - height * area.height()]
            }
            Direction::Up => {
                [area.left + height * area.width(), area.bottom - along * area.height()]
            }
        }
    };
    let gap = if levels.is_some() { 0.16 } else { 0.05 };
    for (bar, [earlier, new]) in counts.into_iter().enumerate() {
        for (role, from, to) in
            [(Role::Earlier, 0, earlier), (Role::Outside, earlier, earlier + new)]
        {
            let ink = scene.style(role).1.fade(0.4);
            if to > from {
                pen.rectangle(
                    at(bar as f64 + gap, from as f64),
                    at(bar as f64 + 1.0 - gap, to as f64),
                    ink,
                );
            }
        }
    }
    if !due.is_empty() {
        let curve: Vec<_> = due.into_iter().map(|[along, count]| at(along, count)).collect();
        pen.line(&curve, Ink::TEXT, 1.25);
    }
}

/// Places along the bars, each with the height that the factor's distribution gives a bar there.
fn due_counts(factor: &Factor, points: usize, bars: usize) -> Vec<[f64; 2]> {
    const PLACES: usize = 60;
    let [low, high] = factor.extent();
    let due = |at: usize| {
        let share = (at as f64 + 0.5) / PLACES as f64;
        let density = factor.density(low + share * (high - low));
        [share * bars as f64, points as f64 * density * (high - low) / bars as f64]
    };
    (0..PLACES).filter(|_| factor.has_distribution()).map(due).collect()
}

/// A number of bars that divides the points if one does, so that an even axis looks even.
fn bars(points: usize) -> usize {
    let divisor = [10, 8, 9, 12, 11, 7, 6, 5].into_iter().find(|&bars| points.is_multiple_of(bars));
    divisor.unwrap_or(8).min(points)
}
