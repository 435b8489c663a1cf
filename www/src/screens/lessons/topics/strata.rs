//! Strata and Latin hypercubes: what even axes buy, and what they do not.

use stardisc::{PointSet, Source};

use crate::platform::fragment::Fragment;
use crate::screens::lessons::lesson::{Lesson, Readout, Verdict};
use crate::screens::lessons::shared::{
    between, box_sentence, drawing, gap, generate, measured, root_mean_square, settings,
};
use crate::ui::dom::{Node, div, text};
use crate::ui::figure::{Figure, Frame, Ink, Pen, Phase, Scale};
use crate::ui::plots::scene::Scene;
use crate::ui::plots::square;
use crate::ui::widgets::{button, segmented};

const KINDS: [&str; 3] = ["Random", "Strata", "Latin"];
const KINDS_IN_LINKS: [&str; 3] = ["random", "strata", "latin"];
const STRATA: usize = 1;
const LATIN: usize = 2;
/// Each with its name in links and on its button, and with its mean taken away.
type Function = (&'static str, &'static str, fn(f64, f64) -> f64);
const FUNCTIONS: [Function; 3] = [
    ("sum", "Sum", |x, y| x * x + y * y - 2.0 / 3.0),
    ("ramp", "Ramp", |x, y| 3.0 * x * y - 0.75),
    ("saddle", "Saddle", |x, y| 5.0 * (x - 0.5) * (y - 0.5)),
];
/// The strata on each axis.
const SIDE: usize = 4;
const TRIALS: usize = 60;
/// The points that the hand pairs.
const FEW: usize = 8;
const MENDED: f64 = 0.2;

pub(crate) struct Strata {
    kind: usize,
    function: usize,
    seed: usize,
    /// For each column, the row of its point.
    rows: Vec<usize>,
    /// The column that waits for another to swap with.
    picked: Option<usize>,
    is_pairing: bool,
}

fn is_pairing(slide: &str) -> bool {
    matches!(slide, "diagonal" | "mend")
}

fn points(kind: usize, seed: usize) -> PointSet {
    let points =
        generate(if kind == LATIN { Source::Lhs } else { Source::Random }, SIDE * SIDE, seed);
    if kind != STRATA {
        return points;
    }
    let in_cell = |(cell, at): (usize, &[f64])| {
        [((cell % SIDE) as f64 + at[0]) / SIDE as f64, ((cell / SIDE) as f64 + at[1]) / SIDE as f64]
    };
    PointSet::new(2, points.iter().enumerate().flat_map(in_cell).collect())
        .expect("cells are in the square")
}

fn paired(rows: &[usize]) -> PointSet {
    let slabs = rows.iter().enumerate().flat_map(|(column, &row)| [column, row]);
    let coords = slabs.map(|slab| (slab as f64 + 0.5) / rows.len() as f64).collect();
    PointSet::new(2, coords).expect("slabs are in the square")
}

impl Strata {
    /// For each kind, the error of each trial.
    fn errors(&self) -> [Vec<f64>; 3] {
        let (.., height) = FUNCTIONS[self.function];
        let error = |points: PointSet| {
            points.iter().map(|it| height(it[0], it[1])).sum::<f64>() / points.len() as f64
        };
        let seeds = self.seed..self.seed + TRIALS;
        [0, 1, 2].map(|kind| seeds.clone().map(|seed| error(points(kind, seed))).collect())
    }

    fn pick(&mut self, column: usize) {
        match self.picked.take() {
            Some(other) => self.rows.swap(column, other),
            None => self.picked = Some(column),
        }
    }

    fn pairing_figure(&self) -> Figure {
        let (scene, picked) = (self.scene(), self.picked);
        let words = format!("{} Each row and each column holds one.", scene.description());
        let figure = Figure::new("strata", &words, move |pen| {
            let area = scene.legend_in(pen, pen.area());
            let frame = drawing::panel(pen, area, ["", ""], Ink::TEXT);
            drawing::cells(pen, &frame, [FEW; 2], Ink::RULE);
            drawing::shadows(pen, &frame, &scene);
            picked.inspect(|&it| drawing::halo(pen, frame.at(drawing::xy(&scene, it))));
            square::draw(pen, &frame, &scene, [0, 1], 1);
            (0..FEW).for_each(|row| drawing::number(pen, &frame, &scene, row, Ink::TEXT));
        });
        figure.aspect(0.85).on_pointer(|lesson: &mut Self, pointer| {
            if pointer.phase == Phase::Tap
                && let Some(column) = drawing::row_at(&lesson.scene(), &pointer)
            {
                lesson.pick(column);
            }
        })
    }
}

impl Lesson for Strata {
    fn open(link: &Fragment, slide: &str) -> Result<Self, String> {
        let is_pairing_of_all = |rows: Vec<usize>| {
            (rows.len() == FEW && (0..FEW).all(|row| rows.contains(&row))).then_some(rows)
        };
        let is_column = |it: Vec<usize>| it.first().copied().filter(|&column| column < FEW);
        Ok(Self {
            kind: settings::choice(link, "kind", &KINDS_IN_LINKS, LATIN)?,
            function: settings::choice(link, "f", &FUNCTIONS.map(|it| it.0), 0)?,
            seed: settings::seed(link, 1)?,
            rows: settings::list(link, "rows", is_pairing_of_all)?.unwrap_or((0..FEW).collect()),
            picked: settings::list(link, "picked", is_column)?,
            is_pairing: is_pairing(slide),
        })
    }

    fn thumbnail(pen: &mut Pen, frame: &Frame, share: f64) {
        let step = [1, 2, 3][between(0, 2, share)];
        let points = paired(&Vec::from_iter((0..7).map(|column| column * step % 7)));
        drawing::cells(pen, frame, [7; 2], Ink::RULE);
        drawing::dots(pen, frame, &Scene::new(&points, None, None), Ink::POINT, 0.0);
    }

    fn turn_to(&mut self, slide: &str) {
        self.kind = if slide == "cells" { STRATA } else { LATIN };
        (self.function, self.rows, self.picked) = (0, (0..FEW).collect(), None);
        self.is_pairing = is_pairing(slide);
    }

    fn link(&self, link: Fragment) -> Fragment {
        let Self { kind, function, seed, rows, picked, is_pairing: _ } = self;
        let link = link.with("kind", KINDS_IN_LINKS[*kind]).with("f", FUNCTIONS[*function].0);
        settings::with_list(
            settings::with_list(link.with("seed", seed), "rows", rows),
            "picked",
            picked,
        )
    }

    fn scene(&self) -> Scene {
        let points =
            if self.is_pairing { paired(&self.rows) } else { points(self.kind, self.seed) };
        measured(&points, None).plain()
    }

    fn readout(&self, _: &str) -> Readout {
        let scene = self.scene();
        if self.is_pairing {
            let words =
                format!("Each axis is still even. {}", box_sentence("The worst box", &scene));
            return Readout::new("Star discrepancy", gap(&scene), 4, words);
        }
        let [random, strata, latin] = self.errors().map(|it| root_mean_square(&it));
        let words = format!(
            "Averages of {} random points are typically off by **{random:.3}**, of strata by \
             **{strata:.3}**, and of a Latin hypercube by **{latin:.3}**.",
            SIDE * SIDE
        );
        Readout::new("Star discrepancy", gap(&scene), 4, words)
    }

    fn figure(&self, _: &str) -> Figure {
        if self.is_pairing {
            return self.pairing_figure();
        }
        let (scene, kind, errors) = (self.scene(), self.kind, self.errors());
        let words = format!(
            "{} Beside them are the errors of {TRIALS} sets of each kind.",
            scene.description()
        );
        let figure = Figure::new("strata", &words, move |pen| {
            let [first, second] = drawing::square_and_chart(pen, 0.52);
            let frame = drawing::panel(pen, first, [KINDS[kind], ""], Ink::series(kind));
            drawing::cells(pen, &frame, [SIDE.pow(kind as u32); 2], Ink::RULE);
            drawing::shadows(pen, &frame, &scene);
            drawing::dots(pen, &frame, &scene, Ink::series(kind), 0.0);
            let rows = [0, 1, 2].map(|kind| (KINDS[kind], Ink::series(kind), &errors[kind][..]));
            let across = (Scale::linear(-0.4, 0.4), "error of the average");
            drawing::trials(pen, second, across, (0.0, "no error"), &rows);
        });
        figure.aspect(0.6)
    }

    fn controls(&self, slide: &str) -> Vec<Node> {
        if self.is_pairing {
            let columns = (0..FEW).map(|column| {
                button(&column.to_string())
                    .attr("aria-label", format!("Swap point {column}"))
                    .attr("aria-pressed", self.picked == Some(column))
                    .on_click(move |lesson: &mut Self| lesson.pick(column))
            });
            return vec![settings::labelled(
                text("span", "Swap"),
                div("toggles").children(columns),
            )];
        }
        let kinds = [0, 1, 2].map(|kind| (kind, KINDS[kind]));
        let functions = [0, 1, 2].map(|function| (function, FUNCTIONS[function].1));
        let renew = button("New points").on_click(|it: &mut Self| it.seed += TRIALS);
        vec![
            match slide {
                "gain" => segmented("Function", self.function, &functions, |it: &mut Self, f| {
                    it.function = f
                }),
                _ => segmented("Kind of set", self.kind, &kinds, |it: &mut Self, kind| {
                    it.kind = kind
                }),
            },
            div("row").child(renew),
        ]
    }

    fn check(&self, _: &str) -> Verdict {
        if self.is_pairing {
            let value = gap(&self.scene());
            return Verdict(value < MENDED, format!("It has {value:.4}."));
        }
        let [random, _, latin] = self.errors().map(|it| root_mean_square(&it));
        let words = format!("It is off by {latin:.3}, and random points by {random:.3}.");
        // Sixty trials leave the ratio uncertain by about an eighth, and the ramp's is 0.38.
        Verdict(latin > 0.62 * random, words)
    }
}
