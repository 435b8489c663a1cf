//! Branch and bound: one range of corners under the hand, then the engine's own search.

mod range;
mod search;

use std::rc::Rc;

use stardisc::Source;

use self::range::Range;
use self::search::TracedSearch;
use crate::platform::fragment::Fragment;
use crate::screens::lessons::lesson::{Lesson, Readout, Verdict};
use crate::screens::lessons::shared::{between, drawing, generate, handle, measured, settings};
use crate::ui::dom::{Node, div};
use crate::ui::figure::{Figure, Frame, Pen, Phase, Pointer, Xy};
use crate::ui::format::percent;
use crate::ui::plots::scene::Scene;
use crate::ui::widgets::button;

const POINTS: usize = 16;
/// Its points are spread enough that ranges stay apart in the picture.
const FIRST_SEED: usize = 8;
/// They all go into the address.
const MOST_RULED_OUT: usize = 100;
const KEYS: &str = "Arrows move the range. Plus and minus resize it. Esc leaves.";

#[derive(Clone)]
pub(crate) struct Bound {
    seed: usize,
    search: Rc<TracedSearch>,
    /// The range that the search is at, or one past the last.
    step: usize,
    range: Range,
    /// During a drag: where it began.
    anchor: Xy,
    /// The ranges that the hand has ruled out.
    ruled_out: Vec<Range>,
}

fn is_searching(slide: &str) -> bool {
    matches!(slide, "search" | "found")
}

impl Bound {
    fn new(seed: usize) -> Self {
        let search = Rc::new(TracedSearch::new(&generate(Source::Random, POINTS, seed)));
        let range = Range::between([0.4, 0.3], [0.6, 0.45]);
        Self { seed, search, step: 0, range, anchor: range.low, ruled_out: Vec::new() }
    }

    fn is_ruled_out(&self) -> bool {
        self.range.bound(&self.search.points) <= self.search.worst.value
    }

    fn drag(&mut self, pointer: &Pointer) {
        let at = handle::rounded(pointer.at);
        if pointer.phase == Phase::Down {
            self.anchor = at;
        }
        if handle::is_pressed(pointer) {
            self.range = Range::between(self.anchor, at);
        } else if pointer.phase == Phase::Up && self.is_ruled_out() {
            self.ruled_out.push(self.range);
            self.ruled_out.drain(..self.ruled_out.len().saturating_sub(MOST_RULED_OUT));
        }
    }

    fn range_readout(&self) -> Readout {
        let (points, worst) = (&self.search.points, self.search.worst.value);
        let ([least, most], [smallest, largest]) =
            (self.range.counts(points), self.range.areas().map(percent));
        let verdict = match self.is_ruled_out() {
            true => format!(
                "A box off by {worst:.3} is known, so they are **all ruled out**{{.right}}."
            ),
            false => format!("One **might beat** the known {worst:.3}. Try a smaller range."),
        };
        let words = format!(
            "Its boxes hold {least} to {most} of {POINTS} points, on {smallest} to {largest} of the area. {verdict}"
        );
        Readout::new("Off by at most", self.range.bound(points), 3, words)
    }
}

impl Lesson for Bound {
    fn open(link: &Fragment, _: &str) -> Result<Self, String> {
        let lesson = Self::new(settings::seed(link, FIRST_SEED)?);
        let step = settings::number(link, "step", 1..=lesson.search.len() + 1, 1)? - 1;
        let from = settings::place(link, "from")?.unwrap_or(lesson.range.low);
        let to = settings::place(link, "to")?.unwrap_or(lesson.range.high);
        let corners = settings::points(link, "out", 2 * MOST_RULED_OUT)?;
        let ranges = corners.iter().flat_map(|it| it.coords().as_chunks().0);
        let ruled_out = ranges.map(|&[a, b, c, d]| Range::between([a, b], [c, d])).collect();
        Ok(Self { step, range: Range::between(from, to), ruled_out, ..lesson })
    }

    fn thumbnail(pen: &mut Pen, frame: &Frame, share: f64) {
        let search = TracedSearch::new(&generate(Source::Random, POINTS, FIRST_SEED));
        search.draw_kind(pen, frame, true, between(0, search.len() / 4, share));
    }

    fn turn_to(&mut self, _: &str) {
        *self = Self::new(self.seed);
    }

    fn link(&self, link: Fragment) -> Fragment {
        let Self { seed, step, range, ruled_out, search: _, anchor: _ } = self;
        let link = link.with("seed", seed).with("step", step + 1);
        let link =
            settings::with_place(settings::with_place(link, "from", range.low), "to", range.high);
        settings::with_list(
            link,
            "out",
            ruled_out.iter().flat_map(|it| [it.low, it.high]).flatten(),
        )
    }

    fn scene(&self) -> Scene {
        measured(&self.search.points, None)
    }

    fn readout(&self, slide: &str) -> Readout {
        if is_searching(slide) { self.search.readout(self.step) } else { self.range_readout() }
    }

    fn figure(&self, slide: &str) -> Figure {
        let drawn = self.clone();
        if is_searching(slide) {
            let words = "The corners of closed and of open boxes, with the ranges that are still to search.";
            return Figure::new("bound", words, move |pen| drawn.search.draw(pen, drawn.step))
                .aspect(0.52);
        }
        let Range { low: [x, y], high: [right, top] } = self.range;
        let words = format!(
            "A range of corners is at {x:.3}, {y:.3} and reaches to {right:.3}, {top:.3}. {KEYS}"
        );
        let figure = Figure::new("bound", &words, move |pen| {
            range::draw(
                pen,
                drawn.range,
                &drawn.ruled_out,
                &drawn.search.points,
                &drawn.search.worst,
            )
        });
        drawing::with_keys(figure, |lesson: &mut Self, event| {
            let steps = match (&*event.key(), drawing::arrow_key(event)) {
                (_, Some(step)) => [step; 2],
                ("+" | "=", _) => [[0.0; 2], [0.01; 2]],
                ("-", _) => [[0.0; 2], [-0.01; 2]],
                _ => return false,
            };
            lesson.range = lesson.range.moved(steps);
            true
        })
        .aspect(0.82)
        .on_pointer(|lesson: &mut Self, pointer| lesson.drag(&pointer))
    }

    fn controls(&self, slide: &str) -> Vec<Node> {
        let renew = button("New points").on_click(|it: &mut Self| *it = Self::new(it.seed + 1));
        if !is_searching(slide) {
            return vec![div("row").child(renew), drawing::keys_hint(KEYS)];
        }
        let end = self.search.len();
        let back = settings::step_button("Step back", self.step > 0, |it: &mut Self| it.step -= 1);
        let forward = settings::step_button("Step", self.step < end, |it: &mut Self| it.step += 1);
        let shown = if self.step == end { "end".into() } else { (self.step + 1).to_string() };
        vec![
            div("row").child(back).child(forward.class("steady")).child(renew),
            settings::slider("Range", &shown, self.step, 0..=end, |it: &mut Self, step| {
                it.step = step
            }),
        ]
    }

    fn check(&self, slide: &str) -> Verdict {
        if !is_searching(slide) {
            let (cover, is_out) = (self.range.cover(), self.is_ruled_out());
            let fate = if is_out { "is ruled out" } else { "is not ruled out" };
            return Verdict(
                is_out && cover >= 0.04 - 1e-9,
                format!("It covers {}, and {fate}.", percent(cover)),
            );
        }
        let found = self.search.step_of_the_worst();
        Verdict(
            self.step == found,
            match self.step.cmp(&found) {
                std::cmp::Ordering::Less => "A worse box is still to come.".into(),
                std::cmp::Ordering::Equal => {
                    format!("It is step {} of {}.", found + 1, self.search.len())
                }
                std::cmp::Ordering::Greater => "It had this box earlier.".into(),
            },
        )
    }
}
