//! Four kinds of point set side by side, as they grow.

use std::rc::Rc;

use super::parts::ladder::{self, KINDS, Ladder, TOP};
use super::parts::{gap, sketch};
use super::{Lesson, Reading};
use crate::web::platform::browser::prefers_reduced_motion;
use crate::web::platform::fragment::Fragment;
use crate::web::ui::dom::{Node, div};
use crate::web::ui::figure::{Align, Figure, Ink, Pen};
use crate::web::ui::format;
use crate::web::ui::plots::chart::{Axis, Chart, Series};
use crate::web::ui::plots::scene::Scene;
use crate::web::ui::widgets::button;

const SECONDS_A_RUNG: f64 = 0.22;

pub(super) struct Sequences {
    ladder: Ladder,
    /// While the sets grow by themselves: the seconds spent on this rung.
    growing: Option<f64>,
}

impl Sequences {
    /// The kind with the lowest discrepancy at this size.
    fn leader(&self) -> usize {
        let value = |kind| gap(&self.ladder.scene(kind));
        (1..KINDS.len()).fold(0, |best, kind| if value(kind) < value(best) { kind } else { best })
    }

    fn play(&mut self) {
        if self.growing.is_some() {
            self.growing = None;
        } else if prefers_reduced_motion() {
            self.ladder.wanted = TOP;
        } else {
            self.ladder.wanted %= TOP;
            self.growing = Some(0.0);
        }
    }
}

impl Lesson for Sequences {
    fn open(link: &Fragment) -> Result<Self, String> {
        Ok(Self { ladder: Ladder::open(link, 64)?, growing: None })
    }

    fn link(&self, link: Fragment) -> Fragment {
        self.ladder.link(link)
    }

    fn scene(&self) -> Scene {
        self.ladder.scene(self.leader())
    }

    fn reading(&self) -> Reading {
        let (leader, random) = (self.leader(), gap(&self.ladder.scene(0)));
        let value = gap(&self.ladder.scene(leader));
        let points = format::points(ladder::size(self.ladder.rung()));
        let words = match leader {
            0 => format!("With only {points}, the **random** ones happen to be the most even."),
            _ => format!(
                "With {points}, **{}** is the most even. The random points’ discrepancy is \
                 **{:.1} times** as large.",
                KINDS[leader].1,
                random / value
            ),
        };
        Reading { label: "Lowest discrepancy", value, places: 4, words }
    }

    fn figure(&self) -> Figure {
        let scenes = [0, 1, 2, 3].map(|kind| self.ladder.scene(kind));
        let mut words = String::from("Four sets, and a log-log chart of their star discrepancy.");
        let mut series = Vec::new();
        for (kind, (_, name)) in KINDS.iter().enumerate() {
            words += &format!(" {name}: {:.6}.", gap(&scenes[kind]));
            let mut curve = self.ladder.curve(kind, &|_, value| value);
            curve.truncate(self.ladder.rung() + 1);
            series.push(Series::new(kind, *name, curve));
        }
        let y = Axis::log("star discrepancy").covering([0.0012, 0.6]);
        let drawn = Rc::new((scenes, Chart { x: Ladder::axis(), y, series }));
        let pointed = Rc::clone(&drawn);
        Figure::new("sequences", &words, move |pen| draw(pen, &drawn.0, &drawn.1)).aspect(0.52).tip(
            move |pointer| match pointer.frame_number {
                4 => pointed.1.tip(pointer),
                _ => sketch::tip(&pointed.0, pointer),
            },
        )
    }

    fn controls(&self) -> Vec<Node> {
        let play = button(if self.growing.is_some() { "Pause" } else { "Grow" });
        let renew = button("New random points").on_click(|it: &mut Self| it.ladder.reseed());
        vec![
            self.ladder.dial(|it: &mut Self, rung| (it.ladder.wanted, it.growing) = (rung, None)),
            div("row").child(play.class("steady").on_click(Self::play)).child(renew),
        ]
    }

    fn workbench(&self) -> Option<Fragment> {
        Some(self.ladder.workbench(self.leader()))
    }

    fn is_animating(&self) -> bool {
        self.growing.is_some()
    }

    fn tick(&mut self, seconds: f64) {
        self.growing = self.growing.map(|spent| spent + seconds);
        if self.growing >= Some(SECONDS_A_RUNG) {
            self.ladder.wanted += 1;
            self.growing = (self.ladder.wanted < TOP).then_some(0.0);
        }
    }
}

fn draw(pen: &mut Pen, scenes: &[Scene; 4], chart: &Chart) {
    let (grid, share) = if sketch::is_wide(pen) { ([4, 1], 0.38) } else { ([2, 2], 0.56) };
    let [panels, below] = sketch::cut(pen.area(), false, share);
    for (kind, scene) in scenes.iter().enumerate() {
        let cell = panels.cell([kind % grid[0], kind / grid[0]], grid);
        let captions = [KINDS[kind].1, &format!("{:.4}", gap(scene))];
        let frame = sketch::panel(pen, cell, captions, Ink::series(kind));
        sketch::shade_box(pen, &frame, scene, Ink::MUTED, 1.25);
        sketch::dots(pen, &frame, scene, Ink::series(kind), 0.0);
    }
    let frame = chart.draw(pen, below);
    for (name, power) in [("1/√n", -0.5), ("1/n", -1.0)] {
        let at = |n: f64| frame.at([n, libm::pow(n, power)]);
        pen.dashed(&[0, TOP].map(|rung| at(ladder::size(rung) as f64)), Ink::MUTED, 1.25);
        let [x, y] = at(if power < -0.5 { 200.0 } else { 650.0 });
        pen.text(name, [x, y + 1.05 * pen.font_size()], Align::Centre, Ink::MUTED);
    }
}
