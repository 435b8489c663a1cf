//! The paper's Figure 2, and the 45 subsets around it.

mod picture;
mod terrain;

use std::rc::Rc;

use self::terrain::{Place, Terrain};
use super::parts::swap::Swap;
use super::parts::{generate, settings, sketch};
use super::{Lesson, Reading};
use crate::Source;
use crate::web::platform::fragment::{Fragment, unreadable};
use crate::web::ui::dom::{Node, div, text};
use crate::web::ui::figure::{Figure, Phase, Pointer, distance};
use crate::web::ui::plots::scene::Scene;
use crate::web::ui::widgets::{button, select};

const N: usize = 10;
const K: usize = 8;

#[derive(Clone)]
pub(super) struct LocalMinimum {
    terrain: Rc<Terrain>,
    here: usize,
    /// The swap on trial, and the place that it leads to.
    tried: Option<(Swap, usize)>,
}

/// The rows that a subset lacks, with `between` them.
fn left_out(place: &Place, between: &str) -> String {
    let rows = (0..N).filter(|row| !place.rows.contains(row));
    rows.map(|row| row.to_string()).collect::<Vec<_>>().join(between)
}

impl LocalMinimum {
    fn place(&self) -> &Place {
        &self.terrain.places[self.here]
    }

    fn best(&self) -> usize {
        self.terrain.minima[self.terrain.minima.len() - 1]
    }

    fn scenes(&self) -> [Scene; 2] {
        let other = self.tried.map_or(self.best(), |(_, to)| to);
        [self.here, other].map(|at| self.terrain.places[at].scene.clone())
    }

    fn go_to(&mut self, place: usize) {
        (self.here, self.tried) = (place, None);
    }

    /// Tries a swap of this row, and keeps the other half of the last one.
    fn pick(&mut self, row: usize) {
        let swaps = &self.place().swaps;
        let last = self.tried.unwrap_or(swaps[0]).0;
        let wanted = match self.place().rows.contains(&row) {
            true => Swap { leaving: row, ..last },
            false => Swap { entering: row, ..last },
        };
        self.tried = swaps.iter().copied().find(|&(swap, _)| swap == wanted);
    }

    fn try_the_next_swap(&mut self) {
        let swaps = &self.place().swaps;
        let last = swaps.iter().position(|&swap| Some(swap) == self.tried);
        self.tried = Some(swaps[last.map_or(0, |last| (last + 1) % swaps.len())]);
    }

    fn place_at(&self, pointer: &Pointer) -> Option<usize> {
        let away =
            |place: &Place| distance(pointer.frame.at([place.across, place.value]), pointer.pixel);
        let places = self.terrain.places.iter().map(away).enumerate();
        let (nearest, away) = places.min_by(|a, b| a.1.total_cmp(&b.1))?;
        (pointer.frame_number == picture::TERRAIN && away <= pointer.reach).then_some(nearest)
    }

    /// A first press on a neighbour tries the swap, and a second makes it.
    fn press(&mut self, pointer: &Pointer) {
        if let Some(place) = self.place_at(pointer) {
            let swap = self.place().swaps.iter().copied().find(|&(_, to)| to == place);
            if swap.is_some() && swap != self.tried { self.tried = swap } else { self.go_to(place) }
        } else if pointer.frame_number != picture::TERRAIN
            && let Some(row) = sketch::row_at(&self.place().scene, pointer)
        {
            self.pick(row);
        }
    }

    fn standing(&self) -> String {
        let (here, places) = (self.place(), &self.terrain.places);
        let (swaps, best) = (here.swaps.len(), places[self.best()].value);
        match here.swaps.iter().filter(|&&(_, to)| places[to].value < here.value).count() {
            0 if here.value == best => {
                format!("**The optimum.** None of the {} subsets is better.", places.len())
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
        let rows = (0..N).filter(|row| self.place().rows.contains(row) == is_chosen);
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
    fn open(link: &Fragment) -> Result<Self, String> {
        let terrain = Terrain::new(&generate(Source::Sobol, N, 0), K);
        let here = match link.get("without") {
            Some(rows) => (terrain.places.iter().position(|place| left_out(place, "-") == rows))
                .ok_or_else(|| unreadable("without", rows))?,
            None => terrain.minima[0],
        };
        Ok(Self { terrain: Rc::new(terrain), here, tried: None })
    }

    fn link(&self, link: Fragment) -> Fragment {
        link.with("without", left_out(self.place(), "-"))
    }

    fn scene(&self) -> Scene {
        self.place().scene.clone()
    }

    fn reading(&self) -> Reading {
        let (here, [before, after]) = (self.place(), self.scenes());
        let words = match self.tried {
            Some((swap, to)) => format!(
                "Point {} out, point {} in: **{}** {}",
                swap.leaving,
                swap.entering,
                if self.terrain.places[to].value < here.value { "it helps." } else { "no help." },
                swap.explain(&before, &after, 6)
            ),
            None => {
                format!("You leave out points {}. {}", left_out(here, " and "), self.standing())
            }
        };
        Reading { label: "Your subset", value: here.value, places: 6, words }
    }

    fn figure(&self) -> Figure {
        let [yours, other] = self.scenes().map(|scene| scene.description());
        let kind = if self.tried.is_some() { "After the swap" } else { "The best subset" };
        let mut words = format!("Your subset: {yours} {kind}: {other} The local minima are:");
        for place in self.terrain.minima.iter().map(|&at| &self.terrain.places[at]) {
            words += &format!(" {} without points {}.", place.value, left_out(place, " and "));
        }
        let (drawn, pointed) = (self.clone(), self.clone());
        Figure::new("local-minimum", &words, move |pen| picture::draw(pen, &drawn))
            .aspect(0.62)
            .tip(move |pointer| {
                match pointed.place_at(pointer).map(|at| &pointed.terrain.places[at]) {
                    Some(place) => Some(format!(
                        "Without points {}\n{:.6}",
                        left_out(place, " and "),
                        place.value
                    )),
                    None => sketch::tip(&pointed.scenes(), pointer),
                }
            })
            .on_pointer(|lesson: &mut Self, pointer| {
                if pointer.phase == Phase::Down {
                    lesson.press(&pointer);
                }
            })
    }

    fn controls(&self) -> Vec<Node> {
        let next = button("Try the next swap").on_click(Self::try_the_next_swap);
        let make = button("Make this swap").attr("aria-disabled", self.tried.is_none());
        let make = make.on_click(|lesson: &mut Self| {
            if let Some((_, to)) = lesson.tried {
                lesson.go_to(to);
            }
        });
        vec![
            div("fields")
                .child(self.row_picker("Take out", "leaving", true))
                .child(self.row_picker("Put in", "entering", false)),
            div("row").child(next).child(make),
        ]
    }
}
