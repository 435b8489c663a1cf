//! The paper's Figure 2, and the 45 subsets around it.

mod graph;
mod picture;

use std::rc::Rc;

use self::graph::{Subset, SwapGraph};
use crate::Source;
use crate::web::platform::fragment::{Fragment, unreadable};
use crate::web::screens::lessons::lesson::{Lesson, Readout, Verdict};
use crate::web::screens::lessons::shared::swap::{self, Swap};
use crate::web::screens::lessons::shared::{between, drawing, generate, measured, settings};
use crate::web::ui::dom::{Node, div, text};
use crate::web::ui::figure::{Figure, Frame, Pen, Phase, Pointer, distance};
use crate::web::ui::plots::scene::Scene;
use crate::web::ui::widgets::{button, select};

const N: usize = 10;
const K: usize = 8;

#[derive(Clone)]
pub(crate) struct LocalMinimum {
    graph: Rc<SwapGraph>,
    here: usize,
    /// The swap on trial, and the subset that it leads to.
    tried: Option<(Swap, usize)>,
}

/// The rows that a subset lacks, with `between` them.
fn left_out(subset: &Subset, between: &str) -> String {
    let rows = (0..N).filter(|row| !subset.rows.contains(row));
    rows.map(|row| row.to_string()).collect::<Vec<_>>().join(between)
}

impl LocalMinimum {
    fn subset(&self) -> &Subset {
        &self.graph.subsets[self.here]
    }

    fn best(&self) -> usize {
        self.graph.minima[self.graph.minima.len() - 1]
    }

    fn scenes(&self) -> [Scene; 2] {
        let other = self.tried.map_or(self.best(), |(_, to)| to);
        [self.here, other].map(|at| self.graph.subsets[at].scene.clone())
    }

    fn go_to(&mut self, subset: usize) {
        (self.here, self.tried) = (subset, None);
    }

    /// Tries a swap of this row, and keeps the other half of the last one.
    fn pick(&mut self, row: usize) {
        let swaps = &self.subset().swaps;
        let last = self.tried.unwrap_or(swaps[0]).0;
        let wanted = match self.subset().rows.contains(&row) {
            true => Swap { leaving: row, ..last },
            false => Swap { entering: row, ..last },
        };
        self.tried = swaps.iter().copied().find(|&(swap, _)| swap == wanted);
    }

    fn try_the_next_swap(&mut self) {
        let swaps = &self.subset().swaps;
        let last = swaps.iter().position(|&swap| Some(swap) == self.tried);
        self.tried = Some(swaps[last.map_or(0, |last| (last + 1) % swaps.len())]);
    }

    fn subset_at(&self, pointer: &Pointer) -> Option<usize> {
        let away = |subset: &Subset| {
            distance(pointer.frame.at([subset.across, subset.value]), pointer.pixel)
        };
        let subsets = self.graph.subsets.iter().map(away).enumerate();
        let (nearest, away) = subsets.min_by(|a, b| a.1.total_cmp(&b.1))?;
        (pointer.frame_number == picture::GRAPH && away <= pointer.reach).then_some(nearest)
    }

    /// A first press on a neighbour tries the swap, and a second makes it.
    fn press(&mut self, pointer: &Pointer) {
        if let Some(subset) = self.subset_at(pointer) {
            let swap = self.subset().swaps.iter().copied().find(|&(_, to)| to == subset);
            if swap.is_some() && swap != self.tried {
                self.tried = swap
            } else {
                self.go_to(subset)
            }
        } else if pointer.frame_number != picture::GRAPH
            && let Some(row) = drawing::row_at(&self.subset().scene, pointer)
        {
            self.pick(row);
        }
    }

    fn standing(&self, slide: &str) -> String {
        let (here, subsets) = (self.subset(), &self.graph.subsets);
        let (swaps, best) = (here.swaps.len(), subsets[self.best()].value);
        match here.swaps.iter().filter(|&&(_, to)| subsets[to].value < here.value).count() {
            _ if slide == "stuck" => "Can one swap lower its discrepancy?".into(),
            0 if here.value == best => {
                format!("**The optimum.** None of the {} subsets is better.", subsets.len())
            }
            0 => format!(
                "**Stuck.** None of its {swaps} swaps helps, yet the best subset reaches {best:.6}."
            ),
            1 => format!("**Not stuck.** One of its {swaps} swaps leads downhill."),
            helpful => format!("**Not stuck.** Of its {swaps} swaps, {helpful} lead downhill."),
        }
    }

    fn row_picker(&self, label: &str, id: &str, is_chosen: bool) -> Node {
        let picked =
            self.tried.map(|(swap, _)| if is_chosen { swap.leaving } else { swap.entering });
        let rows = (0..N).filter(|row| self.subset().rows.contains(row) == is_chosen);
        let options = rows.map(|row| (row.to_string(), format!("point {row}")));
        let options = [(String::new(), "–".to_string())].into_iter().chain(options);
        let picker = select(picked.map(|row| row.to_string()).unwrap_or_default(), options);
        let picker = picker.attr("id", id).on_input(|lesson: &mut Self, row| match row.parse() {
            Ok(row) => lesson.pick(row),
            Err(_) => lesson.tried = None,
        });
        settings::labelled(text("label", label).attr("for", id), picker)
    }
}

impl Lesson for LocalMinimum {
    fn open(link: &Fragment, _: &str) -> Result<Self, String> {
        let graph = SwapGraph::new(&generate(Source::Sobol, N, 0), K);
        let here = match link.get("without") {
            Some(rows) => (graph.subsets.iter().position(|subset| left_out(subset, "-") == rows))
                .ok_or_else(|| unreadable("without", rows))?,
            None => graph.minima[0],
        };
        Ok(Self { graph: Rc::new(graph), here, tried: None })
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
        link.with("without", left_out(self.subset(), "-"))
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
                if pointer.phase == Phase::Down {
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
