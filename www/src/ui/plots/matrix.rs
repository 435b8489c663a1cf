//! Every pair of a few axes, each in a small square, with each axis's histogram.

use stardisc::plan::Factor;

use super::axes::{Direction, FactorAxis};
use super::labels::Labels;
use super::scene::Scene;
use super::{histogram, square};
use crate::ui::figure::{Area, Figure, Pen, Scale};

/// More axes than this would leave the squares too small to read.
pub(crate) const MOST_AXES: usize = 6;

/// The pairs among so many axes, in the order of the figure's frames.
pub(super) fn pairs(count: usize) -> impl Iterator<Item = [usize; 2]> {
    (0..count).flat_map(|up| (0..up).map(move |across| [across, up]))
}

/// Shows the axes from `first` on, of which there must be two.
pub(crate) fn figure(name: &str, scene: &Scene, first: usize) -> Figure {
    let (drawn, pointed) = (scene.clone(), scene.clone());
    let count = (scene.points.dimension() - first).min(MOST_AXES);
    let words = format!(
        "{} Each square shows one pair of axes, and the bars how each axis is covered.",
        scene.description()
    );
    let draw = move |pen: &mut Pen| {
        let factors: Vec<Factor> = (first..first + count).map(|axis| drawn.factor(axis)).collect();
        let area = drawn.legend(pen);
        draw(pen, area, &factors, Contents::Runs(&drawn, first));
    };
    Figure::new(name, &words, draw).tip(move |pointer| {
        square::tip(
            &pointed,
            pointer,
            pairs(count).nth(pointer.frame_number)?.map(|axis| first + axis),
        )
    })
}

/// The first factors' squares, with no points in them yet.
pub(crate) fn blank(name: &str, labels: &Labels) -> Figure {
    let (factors, labels) =
        (labels.factors[..labels.factors.len().min(MOST_AXES)].to_vec(), labels.clone());
    Figure::new(name, "An empty square for each pair of factors.", move |pen| {
        draw(pen, pen.area(), &factors, Contents::Blank(&labels));
    })
}

#[derive(Clone, Copy)]
enum Contents<'a> {
    /// With the first axis that is shown.
    Runs(&'a Scene, usize),
    Blank(&'a Labels),
}

/// A histogram stands on the top square of its column. The last axis has none, and lies beside its row.
fn draw(pen: &mut Pen, area: Area, factors: &[Factor], contents: Contents) {
    let (font, side) = (pen.font_size(), factors.len().saturating_sub(1));
    if side == 0 {
        return;
    }
    let gap = (0.9 * font).min(area.width() / side as f64 / 9.0);
    let bars = (area.width().min(area.height()) / (side as f64 + 1.0) / 3.5).min(3.0 * font);
    let axes = |pen: &Pen, direction, length| -> Vec<FactorAxis> {
        factors.iter().map(|factor| FactorAxis::new(pen, factor, direction, length)).collect()
    };
    let depth = |pen: &Pen, axes: &[FactorAxis]| {
        axes.iter().map(|axis| axis.depth(pen)).fold(0.0, f64::max)
    };
    let (mut grid, mut beside, mut below) = (area.square(), 0.0, 0.0);
    // Titles wrap to the squares' width, and so take room from them.
    for _ in 0..3 {
        let length = grid.width() / side as f64 - gap;
        beside = depth(pen, &axes(pen, Direction::Up, length)[1..]);
        below = depth(pen, &axes(pen, Direction::Across, length)[..side]);
        let room = area.inset(beside, bars + 0.3 * font, bars + 0.3 * font, below);
        grid = room.square().inset(0.0, 0.0, -gap, -gap);
    }
    let cell = |column, row| grid.cell([column, row], [side; 2]).inset(0.0, 0.0, gap, gap);
    let length = cell(0, 0).width();
    let [across_axes, up_axes] =
        [Direction::Across, Direction::Up].map(|way| axes(pen, way, length));

    for [across, up] in pairs(factors.len()) {
        let square = cell(across, up - 1);
        let frame = pen.frame(square, [Scale::UNIT; 2]);
        across_axes[across].draw_grid(pen, square);
        up_axes[up].draw_grid(pen, square);
        square::outline(pen, &frame);
        if across == 0 {
            up_axes[up].draw_labels(pen, square, beside, 0.25 * gap);
        }
        if up == side {
            across_axes[across].draw_labels(pen, square, below, 0.25 * gap);
        }
        let (scene, first) = match contents {
            Contents::Runs(scene, first) => (scene, first),
            Contents::Blank(labels) => {
                labels.forbidden.iter().for_each(|it| it.shade_square(pen, square, [across, up]));
                continue;
            }
        };
        square::draw(pen, &frame, scene, [first + across, first + up], side * (side + 1) / 2);
        if up == across + 1 {
            let strip = Area { top: square.top - bars, bottom: square.top - 4.0, ..square };
            histogram::draw(pen, strip, scene, first + across, Direction::Across);
        }
        if across + 1 == side {
            let strip = Area { left: square.right + 4.0, right: square.right + bars, ..square };
            histogram::draw(pen, strip, scene, first + up, Direction::Up);
        }
    }
}
