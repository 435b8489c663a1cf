//! How a node that was not pruned is divided.

use super::arena::{Arena, Node, Span};
use super::cell::Volumes;

/// Volumes are halved if the chord's error is over this many points plus a share of the gap:
/// this one, and `1/d` more, since with few axes halving a side helps the chord too.
const CHORD_ERROR: f64 = 1.5;
const CHORD_SHARE: f64 = 0.18;
/// A node that trimming has cut to less than this share is bounded again before it is divided.
const WELL_TRIMMED: f32 = 0.92;
/// A side's range is cut this far down its width in depth, but no further than the second, since
/// boxes with so short a side are seldom the worst.
const CUT_SHARE: f32 = 0.49;
const DEEPEST_CUT: f32 = 1.4;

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
    let allowed = CHORD_ERROR + (CHORD_SHARE + 1.0 / dimension as f64) * gap;
    if !CLOSED && dimension > 2 && volumes.chord_error() > allowed {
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
    let middle = depths[span.start] + (width(span) * CUT_SHARE).min(DEEPEST_CUT);
    let upper = depths[span.start..span.end].partition_point(|&depth| depth <= middle);
    let cut = span.start + if upper == span.len() { upper / 2 } else { upper };
    (chosen, [Span { end: cut, ..span }, Span { start: cut, ..span }])
}
