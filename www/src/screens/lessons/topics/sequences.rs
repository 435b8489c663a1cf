//! Four kinds of point set side by side, as they grow.

use std::rc::Rc;

use stardisc::{PointSet, Source};

use super::fibonacci;
use crate::platform::browser::prefers_reduced_motion;
use crate::platform::fragment::Fragment;
use crate::screens::lessons::lesson::{Lesson, Readout, Verdict};
use crate::screens::lessons::shared::growing_sets::{self, GrowingSets, KINDS, LAST_STEP};
use crate::screens::lessons::shared::{between, drawing, gap, generate, measured};
use crate::ui::dom::{Node, div};
use crate::ui::figure::{Align, Figure, Frame, Ink, Pen};
use crate::ui::format;
use crate::ui::plots::chart::{Chart, ChartAxis, Series};
use crate::ui::plots::scene::Scene;
use crate::ui::widgets::button;

const RANDOM: usize = 0;
const SOBOL: usize = 2;
const FIBONACCI: usize = 3;
const SECONDS_A_STEP: f64 = 0.22;
/// The steps with 12 points, which are few enough to follow, and with 64.
const FEW: usize = 6;
const USUAL: usize = 16;

fn is_building(slide: &str) -> bool {
    matches!(slide, "fibonacci" | "golden")
}

pub(crate) struct Sequences {
    sets: GrowingSets,
    /// While the sets grow by themselves: the seconds spent on this step.
    growing: Option<f64>,
}

impl Sequences {
    /// The kind with the lowest discrepancy at this size.
    fn leader(&self) -> usize {
        let value = |kind| gap(&self.sets.scene(kind));
        (1..KINDS.len()).fold(0, |best, kind| if value(kind) < value(best) { kind } else { best })
    }

    /// The discrepancy of the most random points, once it is measured.
    fn target(&self) -> Option<f64> {
        self.sets.curve(RANDOM, &|_, value| value).get(LAST_STEP).map(|at| at[1])
    }

    fn chart(&self, slide: &str) -> Chart {
        let is_scaled = slide == "limit";
        let height =
            |points: &PointSet, value| if is_scaled { value * points.len() as f64 } else { value };
        let curve = |kind: usize| {
            let mut curve = self.sets.curve(kind, &height);
            curve.truncate(self.sets.step() + 1);
            Series::new(kind, KINDS[kind].1, curve)
        };
        // The random points would soon dwarf the others.
        let mut series: Vec<Series> = (usize::from(is_scaled)..KINDS.len()).map(curve).collect();
        let target = self.target().filter(|_| slide == "match");
        series.extend(target.map(|target| Series::level("1,024 random points", target)));
        let y = match is_scaled {
            true => ChartAxis::linear("n × discrepancy").covering([0.0, 7.5]),
            false => ChartAxis::log("star discrepancy").covering([0.0012, 0.6]),
        };
        Chart { x: GrowingSets::axis(), y, series }
    }

    fn play(&mut self) {
        if self.growing.is_some() {
            self.growing = None;
        } else if prefers_reduced_motion() {
            self.sets.wanted = LAST_STEP;
        } else {
            self.sets.wanted %= LAST_STEP;
            self.growing = Some(0.0);
        }
    }
}

impl Lesson for Sequences {
    fn open(link: &Fragment, _: &str) -> Result<Self, String> {
        Ok(Self { sets: GrowingSets::open(link, 64)?, growing: None })
    }

    fn thumbnail(pen: &mut Pen, frame: &Frame, share: f64) {
        let scene = measured(&generate(Source::Fibonacci, between(8, 102, share), 0), None);
        drawing::dots(pen, frame, &scene, Ink::series(3), 0.0);
    }

    fn turn_to(&mut self, slide: &str) {
        match slide {
            "match" => (self.sets.wanted, self.growing) = (0, None),
            "slopes" if self.sets.wanted == FEW => self.sets.wanted = USUAL,
            _ if is_building(slide) => (self.sets.wanted, self.growing) = (FEW, None),
            _ => {}
        }
    }

    fn link(&self, link: Fragment) -> Fragment {
        let Self { sets, growing: _ } = self;
        sets.link(link)
    }

    fn scene(&self) -> Scene {
        self.sets.scene(self.leader())
    }

    fn readout(&self, slide: &str) -> Readout {
        if is_building(slide) {
            return fibonacci::readout(&self.sets.scene(FIBONACCI));
        }
        let (leader, random) = (self.leader(), gap(&self.sets.scene(RANDOM)));
        let value = gap(&self.sets.scene(leader));
        let points = format::points(growing_sets::size(self.sets.step()));
        let words = match leader {
            RANDOM => {
                format!("With only {points}, the **random** ones happen to be the most even.")
            }
            _ => format!(
                "With {points}, **{}** is the most even. The random points’ discrepancy is \
                 **{:.1} times** as large.",
                KINDS[leader].1,
                random / value
            ),
        };
        Readout::new("Lowest discrepancy", value, 4, words)
    }

    fn figure(&self, slide: &str) -> Figure {
        if is_building(slide) {
            return fibonacci::figure(Scene::new(&self.sets.scene(FIBONACCI).points, None, None));
        }
        let scenes = [0, 1, 2, 3].map(|kind| self.sets.scene(kind));
        let mut words = String::from("Four sets, and a chart of their star discrepancy.");
        for (scene, (_, name)) in scenes.iter().zip(KINDS) {
            words += &format!(" {name}: {:.6}.", gap(scene));
        }
        let (drawn, slide) = (Rc::new((scenes, self.chart(slide))), slide.to_string());
        let pointed = Rc::clone(&drawn);
        Figure::new("sequences", &words, move |pen| draw(pen, &slide, &drawn.0, &drawn.1))
            .aspect(0.52)
            .tip(move |pointer| match pointer.frame_number {
                4 => pointed.1.tip(pointer),
                _ => drawing::tip(&pointed.0, pointer),
            })
    }

    fn controls(&self, slide: &str) -> Vec<Node> {
        let play = button(if self.growing.is_some() { "Pause" } else { "Grow" });
        let renew = button("New random points").on_click(|it: &mut Self| it.sets.reseed());
        vec![
            self.sets.slider(|it: &mut Self, step| (it.sets.wanted, it.growing) = (step, None)),
            div("row")
                .child(play.class("steady").on_click(Self::play))
                .child((!is_building(slide)).then_some(renew)),
        ]
    }

    fn check(&self, _: &str) -> Verdict {
        let (Some(target), curve) = (self.target(), self.sets.curve(SOBOL, &|_, value| value))
        else {
            return Verdict::waiting();
        };
        let Some(&[n, value]) = curve.get(self.sets.wanted) else { return Verdict::waiting() };
        let words = format!("{n} Sobol’ points have {value:.4}, against {target:.4}.");
        match curve[..self.sets.wanted].iter().any(|at| at[1] <= target) {
            true => Verdict(false, words + " Fewer will do."),
            false => Verdict(value <= target, words),
        }
    }

    fn workbench(&self) -> Option<Fragment> {
        Some(self.sets.workbench(self.leader()))
    }

    fn is_animating(&self) -> bool {
        self.growing.is_some() || self.sets.is_behind()
    }

    fn tick(&mut self, seconds: f64) {
        self.growing = self.growing.map(|spent| spent + seconds);
        if self.growing >= Some(SECONDS_A_STEP) {
            self.sets.wanted += 1;
            self.growing = (self.sets.wanted < LAST_STEP).then_some(0.0);
        }
    }
}

type Rate = fn(f64) -> f64;

fn draw(pen: &mut Pen, slide: &str, scenes: &[Scene; 4], chart: &Chart) {
    let (grid, share) = if drawing::is_wide(pen) { ([4, 1], 0.38) } else { ([2, 2], 0.56) };
    let [panels, below] = drawing::cut(pen.area(), false, share);
    for (kind, scene) in scenes.iter().enumerate() {
        let cell = panels.cell([kind % grid[0], kind / grid[0]], grid);
        let captions = [KINDS[kind].1, &format!("{:.4}", gap(scene))];
        let frame = drawing::panel(pen, cell, captions, Ink::series(kind));
        drawing::shade_box(pen, &frame, scene, Ink::MUTED, 1.25);
        drawing::dots(pen, &frame, scene, Ink::series(kind), 0.0);
    }
    let frame = chart.draw(pen, below);
    if slide == "match" {
        return;
    }
    // Each rate's name, n times its value, and the n at which it is named.
    let is_scaled = slide == "limit";
    let rates: [(&str, Rate, f64); 2] = match is_scaled {
        true => [
            ("0.3 ln n", |n| 0.3 * libm::log(n), 500.0),
            ("the floor: 0.06 ln n", |n| 0.06 * libm::log(n), 260.0),
        ],
        false => [("1/√n", f64::sqrt, 260.0), ("0.3 (ln n)/n", |n| 0.3 * libm::log(n), 60.0)],
    };
    for (name, rate, named_at) in rates {
        let at = |n: f64| frame.at([n, if is_scaled { rate(n) } else { rate(n) / n }]);
        let path: Vec<_> =
            (0..=LAST_STEP).map(|step| at(growing_sets::size(step) as f64)).collect();
        pen.dashed(&path, Ink::MUTED, 1.25);
        // The floor has no room below it.
        let ([x, y], away) = (at(named_at), if is_scaled { -0.8 } else { 1.0 });
        pen.text(name, [x, y + away * pen.font_size()], Align::Centre, Ink::MUTED);
    }
}
