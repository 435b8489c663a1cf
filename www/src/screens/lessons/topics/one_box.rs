//! One box under the hand: its count against its area.

use stardisc::{PointSet, Source, Witness};

use crate::platform::browser::prefers_reduced_motion;
use crate::platform::fragment::Fragment;
use crate::screens::lessons::lesson::{Lesson, Readout, Verdict};
use crate::screens::lessons::shared::{
    box_sentence, drawing, gap, generate, handle, settings, with_box, worst_box,
};
use crate::ui::dom::{Node, div, text};
use crate::ui::figure::{Align, Area, Figure, Frame, Ink, Pen, Pointer, Xy, distance};
use crate::ui::format::percent;
use crate::ui::plots::scene::Scene;
use crate::ui::plots::square;
use crate::ui::widgets::{button, segmented};

const POINTS: usize = 12;
/// Its points are clear of the border and of each other’s lines.
const FIRST_SEED: usize = 1767;
/// Two lines that are closer than this could be taken for one.
const CLEARANCE: f64 = 0.012;
const KEYS: &str = "Arrows move the corner, and stop at each point. Esc leaves.";

pub(crate) struct OneBox {
    seed: usize,
    points: PointSet,
    worst: Witness,
    corner: Xy,
    closed: bool,
    /// The largest gap that the hand has found.
    record: f64,
    /// The corner is at the worst box's, or gliding there, and not by the user's doing.
    is_revealed: bool,
    /// The points were drawn for the question, and their worst box has not been revealed.
    is_secret: bool,
}

impl OneBox {
    fn new(seed: usize) -> Self {
        let points = generate(Source::Random, POINTS, seed);
        let corner = [(0, 500), (1, 600)].map(|(axis, first)| {
            let is_clear = |x: &f64| points.iter().all(|it| (it[axis] - x).abs() >= CLEARANCE);
            (first..1000).map(|x| f64::from(x) / 1000.0).find(is_clear).unwrap_or(1.0)
        });
        let (worst, (record, is_revealed, is_secret)) = (worst_box(&points), Default::default());
        let mut lesson =
            Self { seed, points, worst, corner, closed: true, record, is_revealed, is_secret };
        lesson.place(corner);
        lesson
    }

    /// With the next points of which none seems to lie on another's line, or on the border.
    fn renew(&mut self) {
        let is_clear = |&seed: &usize| {
            let points = generate(Source::Random, POINTS, seed);
            (0..2).all(|axis| {
                let mut lines = Vec::from_iter(points.iter().map(|it| it[axis]).chain([0.0, 1.0]));
                lines.sort_unstable_by(f64::total_cmp);
                lines.windows(2).all(|pair| pair[1] - pair[0] >= CLEARANCE)
            })
        };
        let seed = (self.seed + 1..).find(is_clear).expect("about one set in sixty is clear");
        *self = Self { is_secret: self.is_secret, ..Self::new(seed) };
    }

    fn place(&mut self, corner: Xy) {
        (self.corner, self.is_revealed) = (corner, false);
        self.record = self.record.max(gap(&self.scene()));
    }

    /// The coordinates at which the count can change.
    fn stops(&self, axis: usize) -> impl Iterator<Item = f64> {
        self.points.iter().map(move |point| point[axis]).chain([1.0])
    }

    /// A side clings to a point that is near, or no hand could put it exactly there.
    fn drag(&mut self, pointer: &Pointer) {
        let near = 0.4 * pointer.reach / pointer.frame.area.width();
        self.place([0, 1].map(|axis| {
            let away = |stop: &f64| (stop - pointer.at[axis]).abs();
            let nearest = self.stops(axis).min_by(|a, b| away(a).total_cmp(&away(b)));
            nearest.filter(|stop| away(stop) <= near).unwrap_or(handle::rounded(pointer.at)[axis])
        }));
    }

    fn nudge(&mut self, step: Xy) {
        self.place([0, 1].map(|axis| {
            let from = self.corner[axis];
            let is_passed = |stop: f64, to: f64| (stop - from) * (to - stop) > 0.0;
            let to = (from + 2.0 * step[axis]).clamp(0.0, 1.0);
            // It goes on to a point that it would only just miss.
            let further = if to == from { to } else { to + CLEARANCE.copysign(to - from) / 2.0 };
            let first = |to, stop| if is_passed(stop, to) { stop } else { to };
            Some(self.stops(axis).fold(further, first)).filter(|&it| it != further).unwrap_or(to)
        }));
    }
}

impl Lesson for OneBox {
    fn open(link: &Fragment, _: &str) -> Result<Self, String> {
        let mut lesson = Self::new(settings::seed(link, FIRST_SEED)?);
        lesson.closed = settings::choice(link, "box", &["closed", "open"], 0)? == 0;
        lesson.corner = settings::place(link, "corner")?.unwrap_or(lesson.corner);
        let is_gap = |it: Vec<f64>| it.first().copied().filter(|gap| (0.0..=1.0).contains(gap));
        let record = settings::list(link, "record", is_gap)?.unwrap_or(gap(&lesson.scene()));
        let is_revealed = settings::is_on(link, "revealed")?;
        Ok(Self { record, is_revealed, is_secret: settings::is_on(link, "secret")?, ..lesson })
    }

    fn thumbnail(pen: &mut Pen, frame: &Frame, share: f64) {
        let points = generate(Source::Random, POINTS, FIRST_SEED);
        let corner = [0.2 + 0.8 * share, 0.9 - 0.4 * share];
        drawing::box_and_dots(pen, frame, &with_box(&points, corner, true));
    }

    fn turn_to(&mut self, slide: &str) {
        if slide == "find" && !std::mem::replace(&mut self.is_secret, true) {
            self.renew();
        }
    }

    fn link(&self, link: Fragment) -> Fragment {
        let Self { seed, corner, closed, record, is_revealed, is_secret, points: _, worst: _ } =
            *self;
        let link = link.with("seed", seed).with("box", if closed { "closed" } else { "open" });
        let link = settings::with_place(link, "corner", corner).with("record", record);
        settings::with_switch(
            settings::with_switch(link, "revealed", is_revealed),
            "secret",
            is_secret,
        )
    }

    fn scene(&self) -> Scene {
        with_box(&self.points, self.corner, self.closed)
    }

    fn readout(&self, _: &str) -> Readout {
        let scene = self.scene();
        let (value, is_worst) = (gap(&scene), gap(&scene) >= self.worst.value - 1e-12);
        let (label, news) = match (is_worst, self.record >= self.worst.value - 1e-12) {
            (true, true) => ("Star discrepancy", "**You found it: no box is worse.**".into()),
            (true, false) => (
                "Star discrepancy",
                format!("**No box is worse.** You reached {:.3}.", self.record),
            ),
            _ => ("This box is off by", format!("Your record is {:.3}.", self.record)),
        };
        Readout::new(label, value, 3, format!("{} {news}", box_sentence("The box", &scene)))
    }

    fn figure(&self, _: &str) -> Figure {
        let (scene, [x, y]) = (self.scene(), self.corner);
        let words = format!("{} Its corner is at {x:.3}, {y:.3}. {KEYS}", scene.description());
        let pointed = [scene.clone()];
        let figure = Figure::new("box", &words, move |pen| draw(pen, &scene));
        drawing::with_keys(figure, |lesson: &mut Self, event| {
            drawing::arrow_key(event).map(|step| lesson.nudge(step)).is_some()
        })
        .aspect(0.76)
        .tip(move |pointer| drawing::tip(&pointed, pointer))
        .on_pointer(|lesson: &mut Self, pointer| {
            if handle::is_pressed(&pointer) {
                lesson.drag(&pointer);
            }
        })
    }

    fn controls(&self, slide: &str) -> Vec<Node> {
        let kinds = [(true, "Closed"), (false, "Open")];
        let kind = segmented("Kind of box", self.closed, &kinds, |lesson: &mut Self, closed| {
            lesson.closed = closed;
            if !lesson.is_revealed {
                lesson.place(lesson.corner);
            }
        });
        let meaning =
            if self.closed { "Points on the edge count." } else { "Points on the edge don’t." };
        let reveal = button("Reveal the worst box").on_click(|lesson: &mut Self| {
            (lesson.closed, lesson.is_revealed) = (lesson.worst.region.closed, true);
            lesson.is_secret = false;
        });
        let renew = button("New points").on_click(Self::renew);
        vec![
            div("row").child(kind).child(text("span", meaning).class("muted")),
            div("row").child(matches!(slide, "gap" | "worst").then_some(reveal)).child(renew),
            drawing::keys_hint(KEYS),
        ]
    }

    fn check(&self, slide: &str) -> Verdict {
        let scene = self.scene();
        let (off, count) = (gap(&scene), scene.witness.as_ref().map_or(0, |it| it.count));
        match slide {
            "fair" => Verdict(
                count == 3 && off < 0.01,
                format!("It holds {count}, and is off by {off:.3}."),
            ),
            _ if off >= self.worst.value - 1e-12 => {
                Verdict(true, format!("It is off by {off:.3}."))
            }
            _ => {
                let kind = if self.worst.region.closed { "many" } else { "few" };
                let worst = self.worst.value;
                Verdict(false, format!("The worst box is off by {worst:.3}, and holds too {kind}."))
            }
        }
    }

    fn is_animating(&self) -> bool {
        self.is_revealed && self.corner != *self.worst.region.corner
    }

    fn tick(&mut self, seconds: f64) {
        let goal = [0, 1].map(|axis| self.worst.region.corner[axis]);
        let share = (9.0 * seconds).min(1.0);
        self.corner = [0, 1].map(|axis| self.corner[axis] * (1.0 - share) + goal[axis] * share);
        if distance(self.corner, goal) < 0.003 || prefers_reduced_motion() {
            self.corner = goal;
        }
    }
}

fn draw(pen: &mut Pen, scene: &Scene) {
    let (area, is_wide) = (scene.legend(pen), drawing::is_wide(pen));
    let [left, rest] = drawing::cut(area, is_wide, if is_wide { 0.76 } else { 0.83 });
    let frame = square::unit_frame(pen, left.inset(0.0, 8.0, 0.0, 0.0), ["", ""]);
    square::draw(pen, &frame, scene, [0, 1], 1);
    drawing::halo(pen, frame.at(drawing::corner(scene)));
    let gauge = if is_wide {
        Area { top: frame.area.top, bottom: frame.area.bottom, ..rest }
    } else {
        rest.inset(3.4 * pen.font_size(), 0.0, 3.4 * pen.font_size(), 4.0)
    };
    draw_gauge(pen, gauge, scene, is_wide);
}

/// Two bars, for the share of the points and of the area, with their difference in colour.
fn draw_gauge(pen: &mut Pen, area: Area, scene: &Scene, is_upright: bool) {
    let Some(witness) = &scene.witness else { return };
    let (font, share) = (pen.font_size(), witness.count as f64 / POINTS as f64);
    let at = |along: f64, across: f64| {
        let [x, y] = if is_upright { [across, 1.0 - along] } else { [along, across] };
        [area.left + x * area.width(), area.top + y * area.height()]
    };
    let common = share.min(witness.volume);
    for (name, value, middle) in [("points", share, 0.29), ("area", witness.volume, 0.71)] {
        let parts = [(1.0, Ink::RULE.fade(0.5)), (value, scene.box_ink()), (common, Ink::MUTED)];
        for (length, ink) in parts {
            pen.rectangle(at(0.0, middle - 0.16), at(length, middle + 0.16), ink);
        }
        let ([x, y], [end, _]) = (at(0.0, middle), at(1.0, middle));
        if is_upright {
            let top = at(value, middle)[1] - 0.75 * font;
            pen.text(name, [x, y + font], Align::Centre, Ink::TEXT);
            pen.text(&percent(value), [x, top], Align::Centre, Ink::TEXT);
        } else {
            pen.text(name, [x - 0.5 * font, y], Align::Right, Ink::TEXT);
            pen.text(&percent(value), [end + 0.5 * font, y], Align::Left, Ink::TEXT);
        }
    }
}
