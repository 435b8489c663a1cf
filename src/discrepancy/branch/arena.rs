//! The nodes on the search's path, stacked in flat arrays.
//!
//! A node lists, for each axis, the slots where that side may lie, from the top down. Slots of
//! points that are outside every box of the node are dropped, so lists shrink fast with depth.
//!
//! Each list is padded to a whole number of quads. Padding has no share, and an infinite depth whose
//! sign makes its score in the bound −∞ at any positive slope. So it is never a peak, and trimming
//! never keeps it. A large finite depth would not do for closed boxes, whose slope can be tiny: the
//! padding would pass for the side 1, and the search would lose the list's true end.

use super::cell::Cell;
use crate::discrepancy::ranked::Ranked;
use crate::simd::WIDTH;

/// Marks a point that is outside every box of the node. It stays so whatever is added.
const OUT: f32 = f32::NEG_INFINITY;

/// Each entry of an open node adds this to its point's total, which then also tells their number.
pub(super) const ENTRY: f32 = 256.0;

/// The entries `start..end` of the arena: one axis of one node.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Span {
    pub(super) start: usize,
    pub(super) end: usize,
}

impl Span {
    pub(super) fn len(self) -> usize {
        self.end - self.start
    }

    /// With the padding that follows a fresh span.
    pub(super) fn padded(self) -> std::ops::Range<usize> {
        self.start..self.start + self.len().next_multiple_of(WIDTH)
    }
}

/// A node, apart from its lists.
#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    /// Where its spans begin in [`Arena::spans`].
    pub(super) spans: usize,
    /// Its entries, with padding.
    pub(super) entries: Span,
    /// Points inside its largest box.
    pub(super) reachable: usize,
    /// Of those, the points outside its smallest box. Kept for open boxes only.
    pub(super) undecided: usize,
}

#[derive(Default)]
pub(super) struct Arena {
    pub(super) spans: Vec<Span>,
    /// For each entry: the point at that slot.
    pub(super) points: Vec<u32>,
    /// For each entry: `-ln` of its side.
    pub(super) depths: Vec<f32>,
    /// For each entry: its say in the bound's multipliers, handed from parent to child.
    pub(super) shares: Vec<f32>,
    /// For each point: the sum of its shares in the newest node, or [`OUT`].
    pub(super) totals: Vec<f32>,
}

impl Arena {
    /// Empties the arena and makes the cell its first node.
    pub(super) fn open<const CLOSED: bool>(
        &mut self,
        ranked: &Ranked,
        cell: &Cell,
    ) -> Option<Node> {
        self.totals.clear();
        self.totals.resize(ranked.len() + 1, 0.0);
        self.spans.clear();
        let mut reachable = ranked.len();
        let mut end = 0;
        for (axis, &(top, bottom)) in ranked.axes.iter().zip(&cell.slots) {
            let (top, bottom) = (top as usize, bottom as usize);
            reachable -= mark_out(&mut self.totals, &axis.points[1..top + usize::from(!CLOSED)]);
            let span = Span { start: end, end: end + bottom + 1 - top };
            end = span.end;
            self.reserve(end);
            self.points[span.start..end].copy_from_slice(&axis.points[top..=bottom]);
            self.depths[span.start..end].copy_from_slice(&axis.depths[top..=bottom]);
            for (place, share) in self.shares[span.start..end].iter_mut().enumerate() {
                // A point is best charged to the axes on which it is nearest the top.
                let height = 1.0 - place as f32 / span.len() as f32;
                *share = if CLOSED { 0.01 + height * height * height * height } else { 0.0 };
            }
            self.spans.push(span);
        }
        let entries = Span { start: 0, end };
        self.filter::<CLOSED>(
            ranked.dimension(),
            Node { spans: 0, entries, reachable, undecided: 0 },
        )
    }

    /// The child made of the parent's trimmed spans, which follow its whole ones in [`Self::spans`].
    /// `None` if it holds no box that needs looking at.
    pub(super) fn narrow<const CLOSED: bool>(
        &mut self,
        dimension: usize,
        parent: Node,
    ) -> Option<Node> {
        let entries = &self.points[parent.entries.start..parent.entries.end];
        if self.totals.len() < 8 * entries.len() {
            self.totals.fill(0.0);
        } else {
            entries.iter().for_each(|&point| self.totals[point as usize] = 0.0);
        }
        let (whole, kept) = self.spans[parent.spans..][..2 * dimension].split_at(dimension);
        let mut reachable = parent.reachable;
        for (whole, kept) in whole.iter().zip(kept) {
            let skip = usize::from(!CLOSED);
            reachable -=
                mark_out(&mut self.totals, &self.points[whole.start + skip..kept.start + skip]);
        }
        self.filter::<CLOSED>(
            dimension,
            Node { spans: parent.spans + dimension, reachable, ..parent },
        )
    }

    /// Copies the source's spans, less the points that are out, and sums each point's shares.
    ///
    /// One entry of each list is a side but no decision: the last of a closed list is inside
    /// wherever the side lies, and the first of an open list outside. It has no share.
    #[inline(always)]
    fn filter<const CLOSED: bool>(&mut self, dimension: usize, source: Node) -> Option<Node> {
        let start = source.entries.end;
        self.reserve(start + source.entries.len() + dimension * WIDTH);
        let first_span = source.spans + dimension;
        if self.spans.len() < first_span + 2 * dimension {
            self.spans.resize(first_span + 2 * dimension, Span::default());
        }
        let (old_spans, new_spans) = self.spans[source.spans..].split_at_mut(dimension);
        let (old_points, points) = self.points.split_at_mut(start);
        let (old_depths, depths) = self.depths.split_at_mut(start);
        let (old_shares, shares) = self.shares.split_at_mut(start);
        let (depths, shares) = (&mut depths[..points.len()], &mut shares[..points.len()]);
        let totals = &mut self.totals[..];
        let stand_in = totals.len() as u32 - 1;
        let (mut at, mut undecided) = (0, 0);
        for (old, new) in old_spans.iter().zip(new_spans) {
            let (first, mut old) = (at, *old);
            if CLOSED {
                // A worst closed box has a point of its own on each side.
                let is_in = |&point: &u32| totals[point as usize] >= 0.0;
                old.end = old.start + old_points[old.start..old.end].iter().rposition(is_in)?;
            } else {
                (points[at], depths[at]) = (old_points[old.start], old_depths[old.start]);
                (at, old.start) = (at + 1, old.start + 1);
            }
            let range = old.start..old.end;
            let entries = old_points[range.clone()].iter().zip(&old_depths[range.clone()]);
            for ((&point, &depth), &share) in entries.zip(&old_shares[range]) {
                let total = totals[point as usize];
                totals[point as usize] = total + if CLOSED { share } else { share + ENTRY };
                (points[at], depths[at], shares[at]) = (point, depth, share);
                // Kept or overwritten without a branch, which would be mispredicted.
                at += usize::from(total.is_sign_positive());
                undecided += usize::from(!CLOSED && total.to_bits() == 0);
            }
            if CLOSED {
                (points[at], depths[at], shares[at]) =
                    (old_points[old.end], old_depths[old.end], 0.0);
                at += 1;
            }
            *new = Span { start: start + first, end: start + at };
            points[at..at + WIDTH].fill(stand_in);
            depths[at..at + WIDTH].fill(if CLOSED { f32::NEG_INFINITY } else { f32::INFINITY });
            shares[at..at + WIDTH].fill(0.0);
            at = at.next_multiple_of(WIDTH);
        }
        let entries = Span { start, end: start + at };
        Some(Node { spans: first_span, entries, reachable: source.reachable, undecided })
    }

    #[inline]
    fn reserve(&mut self, entries: usize) {
        if self.points.len() < entries {
            self.points.resize(entries, 0);
            self.depths.resize(entries, 0.0);
            self.shares.resize(entries, 0.0);
        }
    }

    /// The slot of an entry.
    #[inline]
    pub(super) fn slot(&self, ranked: &Ranked, axis: usize, entry: usize) -> u32 {
        ranked.axes[axis].slots[self.points[entry] as usize]
    }
}

/// Marks the points as out, and counts those that were not.
#[inline]
fn mark_out(totals: &mut [f32], points: &[u32]) -> usize {
    let is_new = |&point: &u32| std::mem::replace(&mut totals[point as usize], OUT) >= 0.0;
    points.iter().map(is_new).map(usize::from).sum()
}
