//! A regular grid, and what sliding its rows apart gains.

use std::rc::Rc;

use stardisc::{PointSet, Source};

use crate::platform::fragment::Fragment;
use crate::screens::lessons::lesson::{Lesson, Readout, Verdict};
use crate::screens::lessons::shared::{
    between, box_sentence, drawing, gap, generate, handle, measured, settings, worst_box,
};
use crate::ui::dom::Node;
use crate::ui::figure::{Figure, Frame, Ink, Pen, Pointer, Xy};
use crate::ui::plots::chart::{Chart, ChartAxis, Series};
use crate::ui::plots::scene::Scene;
use crate::ui::plots::square;

const MOST_ROWS: usize = 12;
/// A row slides by whole parts of a cell, which has so many. Simple fractions are among them.
const PARTS: usize = 240;
/// A longer slide gives the mirror image of a shorter one.
const MOST_SHIFT: usize = PARTS / 2;
const RANDOM_SETS: usize = 10;

pub(crate) struct Grid {
    rows: usize,
    /// How much further each row is slid than the last, in [`PARTS`].
    shift: usize,
    /// For these rows, the discrepancy at each shift.
    by_shift: Vec<Xy>,
    /// The discrepancy against n: of grids, of random points on average, and of Sobol' points.
    by_size: [Vec<Xy>; 3],
}

/// One point in each cell. With no shift, in its middle.
fn points(rows: usize, shift: usize) -> PointSet {
    let coordinate = |cell: usize, other: usize| {
        (cell * PARTS + (PARTS / 2 + other * shift) % PARTS) as f64 / (rows * PARTS) as f64
    };
    let cells = (0..rows * rows).map(|cell| (cell % rows, cell / rows));
    let coords = cells.flat_map(|(column, row)| [coordinate(column, row), coordinate(row, column)]);
    PointSet::new(2, coords.collect()).expect("each point stays in its cell")
}

fn by_shift(rows: usize) -> Vec<Xy> {
    let at = |shift| [shift as f64 / PARTS as f64, worst_box(&points(rows, shift)).value];
    (0..=MOST_SHIFT).map(at).collect()
}

fn by_size() -> [Vec<Xy>; 3] {
    let curve = |value: &dyn Fn(usize) -> f64| {
        (2..=MOST_ROWS).map(|rows| [(rows * rows) as f64, value(rows)]).collect()
    };
    let of = |source, rows: usize, seed| worst_box(&generate(source, rows * rows, seed)).value;
    let random = |rows| (0..RANDOM_SETS).map(|seed| of(Source::Random, rows, seed)).sum::<f64>();
    [
        curve(&|rows| worst_box(&points(rows, 0)).value),
        curve(&|rows| random(rows) / RANDOM_SETS as f64),
        curve(&|rows| of(Source::Sobol, rows, 0)),
    ]
}

fn is_sliding(slide: &str) -> bool {
    matches!(slide, "shift" | "half")
}

/// The places across at which there is a point.
fn shadows(points: &PointSet) -> usize {
    let mut places: Vec<u64> = points.iter().map(|point| point[0].to_bits()).collect();
    places.sort_unstable();
    places.dedup();
    places.len()
}

impl Grid {
    fn set_rows(&mut self, rows: usize) {
        if std::mem::replace(&mut self.rows, rows) != rows {
            self.by_shift = by_shift(rows);
        }
    }

    /// Across the square or along the chart, the hand sets what the slide is about.
    fn drag(&mut self, pointer: &Pointer, is_sliding: bool) {
        let x = pointer.at[0];
        match (is_sliding, pointer.frame_number) {
            (true, 0) => self.shift = between(0, MOST_SHIFT, x),
            (true, _) => self.shift = between(0, PARTS, x).min(MOST_SHIFT),
            (false, 0) => self.set_rows(between(2, MOST_ROWS, x)),
            (false, _) => self.set_rows((x.sqrt().round() as usize).clamp(2, MOST_ROWS)),
        }
    }

    fn chart(&self, is_sliding: bool) -> Chart {
        if is_sliding {
            let series = vec![Series::new(1, "", self.by_shift.clone())];
            let y = ChartAxis::linear("star discrepancy").covering([0.0]);
            return Chart { x: ChartAxis::linear("slide, in cells"), y, series };
        }
        let kinds = [(1, "grid"), (0, "random, on average"), (2, "Sobol’")];
        let series = kinds.into_iter().zip(&self.by_size);
        let series =
            series.map(|((ink, name), all)| Series::new(ink, name, all[..self.rows - 1].to_vec()));
        let all = self.by_size.iter().flatten();
        Chart {
            x: ChartAxis::log("number of points, n").covering(all.clone().map(|at| at[0])),
            y: ChartAxis::log("star discrepancy").covering(all.map(|at| at[1])),
            series: series.collect(),
        }
    }
}

impl Lesson for Grid {
    fn open(link: &Fragment, slide: &str) -> Result<Self, String> {
        let rows = settings::number(link, "rows", 2..=MOST_ROWS, 6)?;
        let shift = settings::number(link, "shift", 0..=MOST_SHIFT, 0)?;
        let shift = if is_sliding(slide) { shift } else { 0 };
        Ok(Self { rows, shift, by_shift: by_shift(rows), by_size: by_size() })
    }

    fn thumbnail(pen: &mut Pen, frame: &Frame, share: f64) {
        let shift = between(0, MOST_SHIFT * 3 / 4, (2.0 * share - 1.0).abs());
        drawing::box_and_dots(pen, frame, &measured(&points(5, shift), None));
    }

    fn turn_to(&mut self, slide: &str) {
        self.shift = 0;
        self.set_rows(if slide == "half" { 8 } else { self.rows.min(6) });
    }

    fn link(&self, link: Fragment) -> Fragment {
        let Self { rows, shift, by_shift: _, by_size: _ } = self;
        link.with("rows", rows).with("shift", shift)
    }

    fn scene(&self) -> Scene {
        measured(&points(self.rows, self.shift), None).plain()
    }

    fn readout(&self, _: &str) -> Readout {
        let scene = self.scene();
        let (shadows, worst) = (shadows(&scene.points), box_sentence("The worst box", &scene));
        let words = format!("The points cast **{shadows} shadows** on each axis. {worst}");
        Readout::new("Star discrepancy", gap(&scene), 4, words)
    }

    fn figure(&self, slide: &str) -> Figure {
        let (scene, is_sliding, rows) = (self.scene(), is_sliding(slide), self.rows);
        let words =
            format!("{} They lie one in each of {rows} by {rows} cells.", scene.description());
        let here = if is_sliding { self.by_shift[self.shift] } else { self.by_size[0][rows - 2] };
        let chart = Rc::new(self.chart(is_sliding));
        let pointed = Rc::clone(&chart);
        Figure::new("grid", &words, move |pen| {
            let [first, second] = drawing::square_and_chart(pen, 0.58);
            let area = scene.legend_in(pen, first);
            let frame = drawing::panel(pen, area, ["", ""], Ink::TEXT);
            drawing::cells(pen, &frame, [rows; 2], Ink::RULE);
            drawing::shadows(pen, &frame, &scene);
            square::draw(pen, &frame, &scene, [0, 1], 1);
            let frame = chart.draw(pen, second);
            drawing::halo(pen, frame.at(here));
        })
        .aspect(0.56)
        .tip(move |pointer| pointed.tip(pointer).filter(|_| pointer.frame_number == 1))
        .on_pointer(move |lesson: &mut Self, pointer| {
            if handle::is_pressed(&pointer) {
                lesson.drag(&pointer, is_sliding);
            }
        })
    }

    fn controls(&self, slide: &str) -> Vec<Node> {
        let rows = settings::slider(
            "Rows",
            &self.rows.to_string(),
            self.rows,
            2..=MOST_ROWS,
            Self::set_rows,
        );
        let shown = format!("{:.3}", self.by_shift[self.shift][0]);
        let shift = settings::slider(
            "Slide",
            &shown,
            self.shift,
            0..=MOST_SHIFT,
            |it: &mut Self, shift| {
                it.shift = shift;
            },
        );
        vec![rows, is_sliding(slide).then_some(shift).into()]
    }

    fn check(&self, slide: &str) -> Verdict {
        let (rows, [_, value], [_, regular]) =
            (self.rows, self.by_shift[self.shift], self.by_shift[0]);
        if is_sliding(slide) {
            let words = format!("With {rows} rows, {regular:.4} has become {value:.4}.");
            return Verdict(rows >= 8 && value <= regular / 2.0, words);
        }
        let words = format!("These {} points have {value:.4}.", rows * rows);
        match self.by_size[0][..rows - 2].iter().any(|at| at[1] < 0.1) {
            true => Verdict(false, words + " Fewer will do."),
            false => Verdict(value < 0.1, words),
        }
    }
}
