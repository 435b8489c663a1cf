//! Points placed by hand, against the best that is possible.

use std::rc::Rc;

use super::parts::editor::Editor;
use super::parts::{gap, settings, sketch, tally};
use super::{Lesson, Reading};
use crate::web::platform::fragment::Fragment;
use crate::web::ui::dom::{Node, div};
use crate::web::ui::figure::{Figure, Mark, Pen, Xy};
use crate::web::ui::plots::chart::{Axis, Chart, Series, Stroke};
use crate::web::ui::plots::scene::Scene;
use crate::web::ui::plots::square;

/// The least star discrepancy of 1 to 20 points in the square, to four decimals, as published by
/// Clément, Doerr, Klamroth and Paquete (arXiv 2311.17463).
const OPTIMA: [f64; 20] = [
    0.6180, 0.3660, 0.2847, 0.2500, 0.2000, 0.1667, 0.1500, 0.1328, 0.1235, 0.1111, 0.1030, 0.0952,
    0.0889, 0.0837, 0.0782, 0.0739, 0.0699, 0.0666, 0.0634, 0.0604,
];
/// The hand places points to thousandths, so it cannot be asked to come closer than this.
const NEAR_ENOUGH: f64 = 0.001;

pub(super) struct Challenge {
    editor: Editor,
    /// The lowest discrepancy so far for each number of points.
    records: [f64; OPTIMA.len()],
}

fn by_size(values: &[f64]) -> Vec<Xy> {
    values.iter().enumerate().map(|(at, &value)| [at as f64 + 1.0, value]).collect()
}

impl Lesson for Challenge {
    fn open(link: &Fragment) -> Result<Self, String> {
        let points = settings::points(link, OPTIMA.len())?.unwrap_or_else(|| Editor::starters(5));
        let (editor, records) = (Editor::new(&points, OPTIMA.len()), [f64::NAN; OPTIMA.len()]);
        let mut lesson = Self { editor, records };
        lesson.edited();
        Ok(lesson)
    }

    fn link(&self, link: Fragment) -> Fragment {
        settings::with_points(link, &self.editor.scene.points)
    }

    fn scene(&self) -> Scene {
        self.editor.scene.clone()
    }

    fn reading(&self) -> Reading {
        let (value, optimum) = (gap(&self.editor.scene), OPTIMA[self.editor.len() - 1]);
        let standing = if value <= optimum + NEAR_ENOUGH {
            format!("**You have matched the optimum** of {optimum:.4}, to within {NEAR_ENOUGH}.")
        } else if value >= 2.0 * optimum {
            format!("You are at **{:.1} times** the optimum of {optimum:.4}.", value / optimum)
        } else {
            let excess = crate::web::ui::format::percent(value / optimum - 1.0);
            format!("You are **{excess} above** the optimum of {optimum:.4}.")
        };
        let words = format!("{standing} {}", tally("The worst box", &self.editor.scene));
        Reading { label: "Star discrepancy", value, places: 4, words }
    }

    fn figure(&self) -> Figure {
        let records = Series::new(1, "your best", by_size(&self.records)).stroke(Stroke::None);
        let chart = Chart {
            x: Axis::linear("points").covering([0.0]),
            y: Axis::log("star discrepancy"),
            series: vec![Series::new(2, "optimum", by_size(&OPTIMA)), records],
        };
        let drawn = Rc::new((self.editor.clone(), chart));
        let pointed = Rc::clone(&drawn);
        let about = "Your points, and a chart of your best sets against the published optima.";
        let figure =
            self.editor.figure("challenge", about, move |pen| draw(pen, &drawn.0, &drawn.1));
        figure.aspect(0.6).tip(move |pointer| match pointer.frame_number {
            0 => sketch::tip(std::slice::from_ref(&pointed.0.scene), pointer),
            _ => pointed.1.tip(pointer),
        })
    }

    fn controls(&self) -> Vec<Node> {
        vec![self.editor.dial(), div("row").child(self.editor.remove_button()), Editor::keys_hint()]
    }

    fn editor(&mut self) -> Option<&mut Editor> {
        Some(&mut self.editor)
    }

    fn edited(&mut self) {
        let (scene, record) = (&self.editor.scene, &mut self.records[self.editor.len() - 1]);
        *record = record.min(gap(scene));
    }
}

fn draw(pen: &mut Pen, editor: &Editor, chart: &Chart) {
    let [first, second] = sketch::square_and_chart(pen, 0.66);
    let frame = sketch::unit_frame(pen, first, &editor.scene);
    editor.draw_mark(pen, &frame);
    square::draw(pen, &frame, &editor.scene, [0, 1], 1);
    let frame = chart.draw(pen, second);
    let [_, top] = frame.scales[1].range;
    let you = frame.at([editor.len() as f64, gap(&editor.scene).min(top)]);
    pen.mark(Mark::Ring, you, 0.6 * pen.font_size(), chart.series[1].ink);
}
