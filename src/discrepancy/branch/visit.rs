//! One node of a search, as the lessons show it.

use super::arena::{Arena, Node};
use crate::discrepancy::Witness;
use crate::discrepancy::ranked::Ranked;

/// A range of corners that the search looked at.
#[derive(Clone, Debug)]
pub struct Visit {
    pub closed: bool,
    /// The corners of its smallest box and of its largest.
    pub low: Vec<f64>,
    pub high: Vec<f64>,
    /// How many larger ranges it was cut from.
    pub depth: usize,
    /// The box that was tried here, if it is the worst so far.
    pub found: Option<Witness>,
    /// How far off its other boxes might be. `None` if they are ruled out.
    pub bound: Option<f64>,
    /// The value to beat from here on.
    pub(super) cutoff: f64,
}

/// The corners of the node's smallest box and of its largest.
#[cold]
pub(super) fn corners(arena: &Arena, ranked: &Ranked, node: Node) -> (Vec<f64>, Vec<f64>) {
    let spans = arena.spans[node.spans..][..ranked.dimension()].iter().enumerate();
    let side =
        |axis: usize, entry| ranked.axes[axis].sides[arena.slot(ranked, axis, entry) as usize];
    spans.map(|(axis, span)| (side(axis, span.end - 1), side(axis, span.start))).unzip()
}
