//! The paper's Figure 2, and the 45 subsets around it.

mod graph;
mod picture;
mod state;

pub(crate) use self::state::LocalMinimum;
use stardisc::Source;

use self::state::{K, N, left_out};
use std::rc::Rc;

use self::graph::SwapGraph;
use crate::platform::fragment::{Fragment, unreadable};
use crate::screens::lessons::lesson::{Lesson, Readout, Verdict};
use crate::screens::lessons::shared::{between, drawing, generate, measured, settings, swap};
use crate::ui::dom::{Node, div};
use crate::ui::figure::{Figure, Frame, Pen, Phase};
use crate::ui::plots::scene::Scene;
use crate::ui::widgets::button;

impl Lesson for LocalMinimum {
    fn open(link: &Fragment, _: &str) -> Result<Self, String> {
        let graph = SwapGraph::new(&generate(Source::Sobol, N, 0), K);
        let here = match link.get("without") {
            Some(rows) => (graph.subsets.iter().position(|subset| left_out(subset, "-") == rows))
                .ok_or_else(|| unreadable("without", rows))?,
            None => graph.minima[0],
        };
        let tried = settings::list(link, "swap", |rows: Vec<usize>| {
            graph.subsets[here]
                .swaps
                .iter()
                .copied()
                .find(|(it, _)| rows == [it.leaving, it.entering])
        })?;
        Ok(Self { graph: Rc::new(graph), here, tried })
    }

    fn thumbnail(pen: &mut Pen, frame: &Frame, share: f64) {
        let left_out = [[2, 5], [1, 5], [1, 6]][between(0, 2, share)];
        let rows: Vec<usize> = (0..N).filter(|row| !left_out.contains(row)).collect();
        swap::draw_subset(pen, frame, &measured(&generate(Source::Sobol, N, 0), Some(&rows)));
    }

    fn turn_to(&mut self, _: &str) {
        self.go_to(self.graph.minima[0]);
    }

    fn link(&self, link: Fragment) -> Fragment {
        let Self { graph, here, tried } = self;
        let link = link.with("without", left_out(&graph.subsets[*here], "-"));
        settings::with_list(
            link,
            "swap",
            tried.iter().flat_map(|(it, _)| [it.leaving, it.entering]),
        )
    }

    fn scene(&self) -> Scene {
        self.subset().scene.clone()
    }

    fn readout(&self, slide: &str) -> Readout {
        let (here, [before, after]) = (self.subset(), self.scenes());
        let words = match self.tried {
            Some((swap, to)) => format!(
                "Point {} out, point {} in: **{}** {}",
                swap.leaving,
                swap.entering,
                if self.graph.subsets[to].value < here.value { "it helps." } else { "no help." },
                swap.explain(&before, &after, 6)
            ),
            None => {
                format!(
                    "You leave out points {}. {}",
                    left_out(here, " and "),
                    self.standing(slide)
                )
            }
        };
        Readout::new("Your subset", here.value, 6, words)
    }

    fn figure(&self, slide: &str) -> Figure {
        let [yours, other] = self.scenes().map(|scene| scene.description());
        let kind = if self.tried.is_some() { "After the swap" } else { "The best subset" };
        let mut words = format!("Your subset: {yours} {kind}: {other} The local minima are:");
        for subset in self.graph.minima.iter().map(|&at| &self.graph.subsets[at]) {
            words += &format!(" {} without points {}.", subset.value, left_out(subset, " and "));
        }
        let (drawn, pointed, slide) = (self.clone(), self.clone(), slide.to_string());
        Figure::new("local-minimum", &words, move |pen| picture::draw(pen, &drawn, &slide))
            .aspect(0.56)
            .tip(move |pointer| {
                match pointed.subset_at(pointer).map(|at| &pointed.graph.subsets[at]) {
                    Some(subset) => Some(format!(
                        "Without points {}\n{:.6}",
                        left_out(subset, " and "),
                        subset.value
                    )),
                    None => drawing::tip(&pointed.scenes(), pointer),
                }
            })
            .on_pointer(|lesson: &mut Self, pointer| {
                if pointer.phase == Phase::Tap {
                    lesson.press(&pointer);
                }
            })
    }

    fn controls(&self, slide: &str) -> Vec<Node> {
        let next = button("Try the next swap").on_click(Self::try_the_next_swap);
        let make =
            settings::step_button("Make this swap", self.tried.is_some(), |it: &mut Self| {
                it.go_to(it.tried.map_or(it.here, |(_, to)| to));
            });
        vec![
            div("fields")
                .child(self.row_picker("Take out", "leaving", true))
                .child(self.row_picker("Put in", "entering", false)),
            div("row").child(next).child((slide != "stuck").then_some(make)),
        ]
    }

    fn check(&self, _: &str) -> Verdict {
        let here = self.subset();
        let [stuck, best] = [self.graph.minima[0], self.best()].map(|other| {
            self.graph.subsets[other].rows.iter().filter(|row| !here.rows.contains(row)).count()
        });
        match (stuck, best) {
            (1, 1) => {
                Verdict(true, format!("It has {:.6}, no better than the stuck one.", here.value))
            }
            _ => Verdict(
                false,
                format!(
                    "The swaps from here are {stuck} to the stuck one, and {best} to the best."
                ),
            ),
        }
    }
}
