//! The paper's Appendix A: a subset that only a swap of all its points improves.

mod picture;

use std::rc::Rc;

use stardisc::Witness;
use stardisc::internal::PointSetExt;

use self::picture::ROUNDING;
use crate::paper::trap::Trap;
use crate::platform::fragment::Fragment;
use crate::screens::lessons::lesson::{Lesson, Readout, Verdict};
use crate::screens::lessons::shared::background::Background;
use crate::screens::lessons::shared::{between, drawing, gap, measured, settings, subsets};
use crate::ui::dom::{Node, div, text};
use crate::ui::figure::{Figure, Frame, Ink, Pen, Phase, Xy};
use crate::ui::format::count;
use crate::ui::plots::chart::{Chart, ChartAxis, Series, Stroke};
use crate::ui::plots::scene::Scene;
use crate::ui::widgets::button;

const LARGEST_K: usize = 7;
const LARGEST_D: usize = 10;
/// So large that the curve is seen to bend.
const WIDE_ALPHA: f64 = 0.4;

pub(crate) struct TrapLesson {
    trap: Trap,
    /// For each point of A, whether its partner stands in for it.
    swapped: Vec<bool>,
    /// For every subset of k points, how many of them are not the trapped subset's.
    distances: Vec<usize>,
    worst_boxes: Background<Witness>,
}

fn is_general(slide: &str) -> bool {
    matches!(slide, "general" | "three")
}

/// The sizes whose subsets can all be measured in a moment.
fn sizes(k: usize) -> std::ops::RangeInclusive<usize> {
    k + 2..=(2 * k + 3).min(2 * LARGEST_K)
}

fn wide(k: usize) -> Trap {
    Trap { alpha: WIDE_ALPHA, ..Trap::new(2, 2 * k, k) }
}

/// The trapped subset, with the partners of some points in their places.
fn scene(trap: Trap, swapped: &[bool]) -> Scene {
    let row = |row| if swapped.get(row) == Some(&true) { trap.k + row } else { row };
    let mut rows: Vec<usize> = (0..trap.k).map(row).collect();
    rows.sort_unstable();
    measured(&trap.points(), Some(&rows))
}

impl TrapLesson {
    fn new(trap: Trap) -> Self {
        let (points, all) = (trap.points(), subsets(trap.n, trap.k));
        let distances =
            all.iter().map(|rows| rows.iter().filter(|&&row| row >= trap.k).count()).collect();
        let worst_boxes = Background::measure(all.iter().map(|rows| points.subset(rows)).collect());
        Self { trap, swapped: vec![false; trap.depth()], distances, worst_boxes }
    }

    fn swaps(&self) -> usize {
        self.swapped.iter().filter(|&&is_swapped| is_swapped).count()
    }

    /// With fewer than 2k points, the trapped subset has some of B's.
    fn trapped_name(&self) -> &str {
        if self.trap.depth() == self.trap.k { "subset A" } else { "the start" }
    }

    fn trapped_value(&self) -> f64 {
        gap(&scene(self.trap, &[]))
    }

    fn is_free(&self) -> bool {
        gap(&self.scene()) < self.trapped_value() - ROUNDING
    }

    /// What the exhaustive check has found so far.
    fn finding(&self) -> String {
        let (boxes, trapped) = (self.worst_boxes.results(), self.trapped_value());
        let (done, all) = (count(boxes.len() as u64), count(self.distances.len() as u64));
        if boxes.len() < self.distances.len() {
            return format!("Checking every subset: {done} of {all}…");
        }
        let name = self.trapped_name();
        let subsets = boxes.iter().zip(&self.distances);
        let better = subsets.filter(|(worst, _)| worst.value < trapped - ROUNDING);
        match better.map(|(_, &distance)| distance).min() {
            Some(least) => format!(
                "Of all {all} subsets, none beats {name} with fewer than **{least} points** swapped."
            ),
            None => format!("Of all {all} subsets, none beats {name}."),
        }
    }

    fn chart(&self) -> Chart {
        let (mut seen, mut best) = (Vec::<Xy>::new(), Vec::<Xy>::new());
        let boxes = self.worst_boxes.results();
        for distance in 0..=self.trap.depth() {
            let (first, mut least) = (seen.len(), f64::INFINITY);
            for (worst, _) in boxes.iter().zip(&self.distances).filter(|(_, d)| **d == distance) {
                least = least.min(worst.value);
                // Thousands of subsets share a few heights, and one mark will do for each.
                if !seen[first..].iter().any(|at| (at[1] - worst.value).abs() < 1e-4) {
                    seen.push([distance as f64, worst.value]);
                }
            }
            best.extend(least.is_finite().then_some([distance as f64, least]));
        }
        let others = Series::new(0, "others", seen).stroke(Stroke::None);
        Chart {
            x: ChartAxis::linear("points swapped")
                .covering([-0.3, self.trap.k.max(4) as f64 + 0.3]),
            y: ChartAxis::linear("star discrepancy"),
            series: vec![
                Series { ink: Ink::MUTED.fade(0.4), ..others },
                Series::new(0, "best", best),
            ],
        }
    }
}

impl Lesson for TrapLesson {
    fn open(link: &Fragment, slide: &str) -> Result<Self, String> {
        let k = settings::number(link, "k", 2..=LARGEST_K, 4)?;
        let n = settings::number(link, "n", sizes(k), 2 * k)?;
        let d = settings::number(link, "d", 2..=LARGEST_D, 2)?;
        let trap = if is_general(slide) { Trap::new(d, n, k) } else { wide(k) };
        Ok(Self { swapped: settings::switches(link, "swapped", trap.depth())?, ..Self::new(trap) })
    }

    fn thumbnail(pen: &mut Pen, frame: &Frame, share: f64) {
        let trap = wide(between(2, 6, share));
        let frame = Frame { scales: [picture::scale(trap, "partners"); 2], ..*frame };
        picture::draw_stairs(pen, &frame, trap, &scene(trap, &[]), false);
    }

    fn turn_to(&mut self, slide: &str) {
        let k = if slide == "three" { 5 } else { self.trap.k };
        *self = Self::new(if is_general(slide) { Trap::new(2, 2 * k, k) } else { wide(k) });
    }

    fn link(&self, link: Fragment) -> Fragment {
        let Self { trap, swapped, distances: _, worst_boxes: _ } = self;
        let link = link.with("k", trap.k).with("n", trap.n).with("d", trap.d);
        settings::with_switches(link, "swapped", swapped)
    }

    fn scene(&self) -> Scene {
        scene(self.trap, &self.swapped)
    }

    fn readout(&self, slide: &str) -> Readout {
        let (scene, trapped) = (self.scene(), self.trapped_value());
        let name = self.trapped_name();
        let places = if is_general(slide) { 6 } else { 4 };
        let standing = match self.swaps() {
            0 => format!("This is {name}."),
            _ if self.is_free() => {
                format!("**Free!**{{.right}} This beats {name}, at {trapped:.places$}.")
            }
            swaps => format!("With {swaps} swapped it is **no better**."),
        };
        let empty = picture::corners_on_the_curve(self.trap, &scene).len();
        let words = match slide {
            "stairs" => format!(
                "With *k* = {}, there are **{empty} empty boxes** of area {trapped:.1}.",
                self.trap.k
            ),
            "partners" => {
                format!("{standing} Empty boxes with a corner on the curve: **{empty}**.")
            }
            _ => format!("{standing} {}", self.finding()),
        };
        Readout::new("Star discrepancy", gap(&scene), places, words)
    }

    fn figure(&self, slide: &str) -> Figure {
        let (trap, scene, slide) = (self.trap, self.scene(), slide.to_string());
        let chart = (!matches!(&*slide, "stairs" | "partners")).then(|| self.chart());
        let (you, mut words) = ([self.swaps() as f64, gap(&scene)], scene.description());
        if let Some(chart) = &chart {
            words += " The best discrepancy, by points swapped:";
            for [swaps, value] in &chart.series[1].points {
                words += &format!(" {swaps}: {value:.6}.");
            }
        }
        let (has_partners, aspect) = (slide != "stairs", if chart.is_some() { 0.56 } else { 0.85 });
        let drawn = Rc::new(([scene], chart));
        let pointed = Rc::clone(&drawn);
        Figure::new("trap", &words, move |pen| {
            let ([scene], Some(chart)) = &*drawn else {
                return picture::draw(pen, pen.area(), trap, &drawn.0[0], &slide);
            };
            let [first, second] = drawing::square_and_chart(pen, 0.62);
            picture::draw(pen, first, trap, scene, &slide);
            let frame = chart.draw(pen, second);
            if chart.series[1].points.len() > you[0] as usize {
                drawing::halo(pen, frame.at(you));
            }
        })
        .aspect(aspect)
        .tip(move |pointer| match pointer.frame_number {
            0 => drawing::tip(&pointed.0, pointer).filter(|_| has_partners),
            _ => pointed.1.as_ref()?.tip(pointer),
        })
        .on_pointer(move |lesson: &mut Self, pointer| {
            if (pointer.phase, pointer.frame_number, has_partners) == (Phase::Tap, 0, true)
                && let Some(row) =
                    drawing::row_at(&lesson.scene(), &pointer).filter(|&row| row < 2 * trap.k)
                && let Some(is_swapped) = lesson.swapped.get_mut(row % trap.k)
            {
                *is_swapped ^= true;
            }
        })
    }

    fn controls(&self, slide: &str) -> Vec<Node> {
        let pairs = self.swapped.iter().enumerate().map(|(pair, is_swapped)| {
            button(&(pair + 1).to_string())
                .attr("aria-label", format!("Swap pair {}", pair + 1))
                .attr("aria-pressed", is_swapped)
                .on_click(move |lesson: &mut Self| lesson.swapped[pair] ^= true)
        });
        let pairs = settings::labelled(text("span", "Swap"), div("toggles").children(pairs));
        let Trap { d, n, k, .. } = self.trap;
        let set_k: fn(&mut Self, usize) = match is_general(slide) {
            true => |it, k| *it = Self::new(Trap::new(it.trap.d, 2 * k, k)),
            false => |it, k| *it = Self::new(wide(k)),
        };
        let set_n = |it: &mut Self, n| *it = Self::new(Trap::new(it.trap.d, n, it.trap.k));
        let set_d = |it: &mut Self, d| *it = Self::new(Trap::new(d, it.trap.n, it.trap.k));
        vec![
            (slide != "stairs").then_some(pairs).into(),
            (slide != "three")
                .then(|| settings::slider("Size k", &k.to_string(), k, 2..=LARGEST_K, set_k))
                .into(),
            is_general(slide)
                .then(|| settings::slider("Out of n", &n.to_string(), n, sizes(k), set_n))
                .into(),
            (slide == "general")
                .then(|| settings::slider("Dimension d", &d.to_string(), d, 2..=LARGEST_D, set_d))
                .into(),
        ]
    }

    fn check(&self, _: &str) -> Verdict {
        let (Trap { n, k, .. }, swaps) = (self.trap, self.swaps());
        match self.is_free() {
            true => Verdict(
                k == 5 && swaps == 3,
                format!("With {k} of {n}, getting out took {swaps} swaps."),
            ),
            false => Verdict(false, "You are still in the trap.".into()),
        }
    }
}
