//! The unit cube in perspective, with points and a box.

use super::scene::Scene;
use crate::ui::figure::{Align, Area, Figure, Ink, Pen, Scale, Xy, distance};

/// How far the eye is from the cube's centre, in sides.
const EYE: f64 = 5.0;
/// The picture's width in sides, which leaves room for the cube's diagonal and the labels.
const FIELD: f64 = 1.8;

/// How the cube is turned, in radians.
#[derive(Clone, Copy)]
pub(crate) struct Turn {
    around: f64,
    tilt: f64,
}

impl Default for Turn {
    fn default() -> Self {
        Self { around: 0.5, tilt: 0.35 }
    }
}

impl Turn {
    pub(crate) fn by(&mut self, [around, tilt]: Xy) {
        self.around += around;
        self.tilt = (self.tilt + tilt).clamp(-1.4, 1.4);
    }

    pub(crate) fn bits(self) -> [u64; 2] {
        [self.around, self.tilt].map(f64::to_bits)
    }

    /// Where a point appears. The third coordinate is up.
    fn camera(self, area: Area) -> impl Fn(&[f64]) -> Xy {
        let ((sin, cos), (rise, level)) = (libm::sincos(self.around), libm::sincos(self.tilt));
        move |point| {
            let [x, y, z] = [0, 1, 2].map(|axis| point[axis] - 0.5);
            let (right, away) = (x * cos - y * sin, x * sin + y * cos);
            let (up, depth) = (z * level + away * rise, away * level - z * rise);
            let scale = area.width() / FIELD * EYE / (EYE + depth);
            [area.centre()[0] + right * scale, area.centre()[1] - up * scale]
        }
    }
}

/// For a set of dimension 3.
pub(crate) fn figure(name: &str, scene: &Scene, turn: Turn) -> Figure {
    let (drawn, pointed) = (scene.clone(), scene.clone());
    let words = format!("{} Drag or use the arrow keys to turn the cube.", scene.description());
    Figure::new(name, &words, move |pen| draw(pen, &drawn, turn))
        .tip(move |pointer| pointed.tip(pointer, &turn.camera(pointer.frame.area)))
}

fn draw(pen: &mut Pen, scene: &Scene, turn: Turn) {
    let area = scene.legend(pen).square();
    pen.frame(area, [Scale::UNIT; 2]);
    let place = turn.camera(area);
    let corners = |far: &[f64]| -> [Xy; 8] {
        std::array::from_fn(|bits| {
            place(&[0, 1, 2].map(|axis| far[axis] * (bits >> axis & 1) as f64))
        })
    };
    let edges = || {
        let all = (0..8_usize).flat_map(|from| [1, 2, 4].map(|step| [from, from | step]));
        all.filter(|[from, to]| from != to)
    };
    let cube = corners(&[1.0; 3]);
    for edge in edges() {
        let ink = Ink::MUTED.fade(if edge[0] == 0 { 0.9 } else { 0.35 });
        pen.line(&edge.map(|corner| cube[corner]), ink, 1.25);
    }
    for axis in 0..3 {
        let parallel = edges().filter(|[from, to]| to - from == 1 << axis);
        name_axis(pen, area, parallel.map(|edge| edge.map(|corner| cube[corner])), scene, axis);
    }
    if let Some(witness) = &scene.witness {
        let region = corners(&witness.region.corner);
        for [fixed, first, second] in [[1, 2, 4], [2, 4, 1], [4, 1, 2]] {
            for side in [0, fixed] {
                let face = [0, first, first | second, second].map(|corner| region[side | corner]);
                pen.fill(&face, scene.box_ink().fade(0.06));
            }
        }
        edges().for_each(|edge| scene.box_line(pen, &edge.map(|corner| region[corner]), 1.75));
    }
    scene.draw_points(pen, area, 1, &place);
}

/// Writes the name and the end values beside an edge of the cube's outline, where no point can be.
fn name_axis(
    pen: &mut Pen,
    area: Area,
    edges: impl Iterator<Item = [Xy; 2]>,
    scene: &Scene,
    axis: usize,
) {
    let centre = area.centre();
    // The way from the centre straight to the edge's line.
    let outwards = |[from, to]: [Xy; 2]| {
        let normal = [to[1] - from[1], from[0] - to[0]].map(|x| x / distance(from, to).max(1e-9));
        let length = (from[0] - centre[0]) * normal[0] + (from[1] - centre[1]) * normal[1];
        normal.map(|x| x * length)
    };
    let side = if axis == 2 { [-1.0, 0.0] } else { [0.0, 1.0] };
    let reach = |edge: &[Xy; 2]| outwards(*edge)[0] * side[0] + outwards(*edge)[1] * side[1];
    let Some(edge @ [from, to]) = edges.max_by(|a, b| reach(a).total_cmp(&reach(b))) else {
        return;
    };
    let (way, font) = (outwards(edge), pen.font_size());
    let gap = font / distance(way, [0.0; 2]).max(1e-9);
    let end = |x| super::axes::value(&scene.factor(axis), x);
    let labels = [(0.5, scene.axis_name(axis)), (0.05, end(0.0)), (0.95, end(1.0))];
    for (share, label) in labels.iter().take(if distance(from, to) > 6.0 * font { 3 } else { 1 }) {
        let at = [0, 1].map(|i| from[i] + (to[i] - from[i]) * share + way[i] * gap);
        pen.text(label, at, Align::Centre, Ink::MUTED);
    }
}
