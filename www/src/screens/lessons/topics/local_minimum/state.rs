//! The subset on show, and the swap on trial.

use super::graph::{Subset, SwapGraph};
use crate::screens::lessons::shared::swap::Swap;
use crate::screens::lessons::shared::{drawing, settings};
use crate::ui::dom::{Node, text};
use crate::ui::figure::{Pointer, distance};
use crate::ui::plots::scene::Scene;
use crate::ui::widgets::select;
use std::rc::Rc;

pub(super) const N: usize = 10;
pub(super) const K: usize = 8;
/// The graph's frame comes after two others: a subset's, and a second or a stand-in for it.
pub(super) const GRAPH: usize = 2;

#[derive(Clone)]
pub(crate) struct LocalMinimum {
    pub(super) graph: Rc<SwapGraph>,
    pub(super) here: usize,
    /// The swap on trial, and the subset that it leads to.
    pub(super) tried: Option<(Swap, usize)>,
}

/// The rows that a subset lacks, with `between` them.
pub(super) fn left_out(subset: &Subset, between: &str) -> String {
    let rows = (0..N).filter(|row| !subset.rows.contains(row));
    rows.map(|row| row.to_string()).collect::<Vec<_>>().join(between)
}

impl LocalMinimum {
    pub(super) fn subset(&self) -> &Subset {
        &self.graph.subsets[self.here]
    }

    pub(super) fn best(&self) -> usize {
        self.graph.minima[self.graph.minima.len() - 1]
    }

    pub(super) fn scenes(&self) -> [Scene; 2] {
        let other = self.tried.map_or(self.best(), |(_, to)| to);
        [self.here, other].map(|at| self.graph.subsets[at].scene.clone())
    }

    pub(super) fn go_to(&mut self, subset: usize) {
        (self.here, self.tried) = (subset, None);
    }

    /// Tries a swap of this row, and keeps the other half of the last one.
    pub(super) fn pick(&mut self, row: usize) {
        let swaps = &self.subset().swaps;
        let last = self.tried.unwrap_or(swaps[0]).0;
        let wanted = match self.subset().rows.contains(&row) {
            true => Swap { leaving: row, ..last },
            false => Swap { entering: row, ..last },
        };
        self.tried = swaps.iter().copied().find(|&(swap, _)| swap == wanted);
    }

    pub(super) fn try_the_next_swap(&mut self) {
        let swaps = &self.subset().swaps;
        let last = swaps.iter().position(|&swap| Some(swap) == self.tried);
        self.tried = Some(swaps[last.map_or(0, |last| (last + 1) % swaps.len())]);
    }

    pub(super) fn subset_at(&self, pointer: &Pointer) -> Option<usize> {
        let away = |subset: &Subset| {
            distance(pointer.frame.at([subset.across, subset.value]), pointer.pixel)
        };
        let subsets = self.graph.subsets.iter().map(away).enumerate();
        let (nearest, away) = subsets.min_by(|a, b| a.1.total_cmp(&b.1))?;
        (pointer.frame_number == GRAPH && away <= pointer.reach).then_some(nearest)
    }

    /// A first press on a neighbour tries the swap, and a second makes it.
    pub(super) fn press(&mut self, pointer: &Pointer) {
        if let Some(subset) = self.subset_at(pointer) {
            let swap = self.subset().swaps.iter().copied().find(|&(_, to)| to == subset);
            if swap.is_some() && swap != self.tried {
                self.tried = swap
            } else {
                self.go_to(subset)
            }
        } else if pointer.frame_number != GRAPH
            && let Some(row) = drawing::row_at(&self.subset().scene, pointer)
        {
            self.pick(row);
        }
    }

    pub(super) fn standing(&self, slide: &str) -> String {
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

    pub(super) fn row_picker(&self, label: &str, id: &str, is_chosen: bool) -> Node {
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
