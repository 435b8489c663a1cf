//! How many of a scene's points lie in each part of one axis.

use super::axes::Direction;
use super::scene::{Role, Scene};
use crate::web::ui::figure::{Area, Pen};

/// Up to this many levels get a bar each.
const MOST_BARS: usize = 24;

/// Bars stand on the bottom of the area, or on its left side for an axis that runs up.
pub(super) fn draw(pen: &mut Pen, area: Area, scene: &Scene, axis: usize, direction: Direction) {
    let levels = scene.factor(axis).levels().filter(|&levels| levels <= MOST_BARS);
    let bars = levels.unwrap_or_else(|| bars(scene.chosen_count()));
    // For each bar, the earlier runs and then the others.
    let mut counts = vec![[0_usize; 2]; bars];
    for (row, point) in scene.points.iter().enumerate() {
        let bar = ((point[axis] * bars as f64) as usize).min(bars - 1);
        match scene.role(row) {
            Role::LeftOut => {}
            role => counts[bar][usize::from(role != Role::Earlier)] += 1,
        }
    }
    let tallest = counts.iter().map(|[earlier, new]| earlier + new).max().unwrap_or(0).max(1);
    let at = |along: f64, count: usize| {
        let (along, height) = (along / bars as f64, count as f64 / tallest as f64);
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
                pen.rectangle(at(bar as f64 + gap, from), at(bar as f64 + 1.0 - gap, to), ink);
            }
        }
    }
}

/// A number of bars that divides the points if one does, so that an even axis looks even.
fn bars(points: usize) -> usize {
    let divisor = [10, 8, 9, 12, 11, 7, 6, 5].into_iter().find(|&bars| points.is_multiple_of(bars));
    divisor.unwrap_or(8).min(points)
}
