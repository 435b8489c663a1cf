//! How a node that was not pruned is divided.

use serde::{Deserialize, Serialize};

use super::arena::{Arena, Node, Span};

/// Volumes are halved if the chord's error is over this many points plus this share of the gap.
const CHORD_ERROR: f64 = 0.6;
const CHORD_SHARE: f64 = 0.55;
/// A node that trimming has cut to less than this share is bounded again before it is divided.
const WELL_TRIMMED: f32 = 0.9;

/// The volumes, in points, of the open boxes that a node has to search.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Volumes {
    pub(super) least: f64,
    pub(super) most: f64,
}

impl Volumes {
    /// Those that are also from `least` to `most`, unless there clearly are none.
    pub(super) fn within(self, least: f64, most: f64) -> Option<Self> {
        let (least, most) = (self.least.max(least), self.most.min(most));
        (least <= most * (1.0 + 1e-9)).then_some(Self { least, most })
    }

    /// About the most by which the chord in the open bound overstates one of these volumes.
    fn chord_error(self) -> f64 {
        (self.most - self.least) * (self.most - self.least) / (4.0 * (self.most + self.least))
    }
}

/// What sets a child apart from its trimmed parent.
#[derive(Clone, Copy)]
pub(super) struct Child {
    /// The place in [`Arena::spans`] of one of the parent's trimmed spans, and what replaces it.
    pub(super) span: (usize, Span),
    pub(super) volumes: Volumes,
}

/// The children of a trimmed node whose bound is `gap` points too high, the larger boxes first.
#[inline(always)]
pub(super) fn children<const CLOSED: bool>(
    arena: &Arena,
    dimension: usize,
    node: Node,
    volumes: Volumes,
    gap: f64,
) -> [Option<Child>; 2] {
    let (whole, trimmed) = arena.spans[node.spans..][..2 * dimension].split_at(dimension);
    let unchanged = (node.spans + dimension, trimmed[0]);
    // In the square, halving a side does as much for the chord.
    if !CLOSED && dimension > 2 && volumes.chord_error() > CHORD_ERROR + CHORD_SHARE * gap {
        let middle = (volumes.least * volumes.most).sqrt();
        let halves = [Volumes { least: middle, ..volumes }, Volumes { most: middle, ..volumes }];
        return halves.map(|volumes| Some(Child { span: unchanged, volumes }));
    }
    let choices = |spans: &[Span]| spans.iter().map(|span| span.len() - 1).sum::<usize>() as f32;
    if choices(trimmed) < WELL_TRIMMED * choices(whole) {
        return [Some(Child { span: unchanged, volumes }), None];
    }
    let (axis, halves) = halve_a_side(trimmed, &arena.depths);
    halves
        .map(|half| (half.len() > 0).then_some(Child { span: (unchanged.0 + axis, half), volumes }))
}

/// The axis with the most points times width, and its halves, the upper first.
#[inline(always)]
fn halve_a_side(spans: &[Span], depths: &[f32]) -> (usize, [Span; 2]) {
    let width = |span: Span| depths[span.end - 1] - depths[span.start];
    let (mut chosen, mut most) = (0, -1.0);
    for (axis, &span) in spans.iter().enumerate() {
        let score = (span.len() - 1) as f32 * (width(span).min(1.0) + 1e-20);
        if score > most {
            (chosen, most) = (axis, score);
        }
    }
    let span = spans[chosen];
    // Cutting by depth keeps equal coordinates together, unless all are equal.
    let middle = depths[span.start] + (width(span) * 0.48).min(0.7);
    let upper = depths[span.start..span.end].partition_point(|&depth| depth <= middle);
    let cut = span.start + if upper == span.len() { upper / 2 } else { upper };
    (chosen, [Span { end: cut, ..span }, Span { start: cut, ..span }])
}
