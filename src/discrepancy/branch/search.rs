//! The walk through the tree of nodes, depth first.

use super::arena::{Arena, Node, Span};
use super::bound::{Scale, Scores};
use super::cell::{Cell, Volumes};
use super::split::{self, Child};
use super::visit::{Visit, corners};
use crate::discrepancy::Stop;
use crate::discrepancy::ranked::{Corner, Found, Ranked};
use crate::points::excess;

/// Past this depth or this many entries, the path is put aside as cells and taken up afresh.
const MAX_DEPTH: usize = 200;
const MAX_ENTRIES: usize = 4 << 20;
/// Entries to work through between looks at the clock: about 0.1 ms.
const ENTRIES_PER_POLL: usize = 20_000;
/// How far down a cell is searched at a time while it is divided.
const DIVIDING_DEPTH: usize = 1;

/// Working memory, kept from search to search.
#[derive(Default)]
pub(crate) struct Branch {
    arena: Arena,
    scores: Scores,
    /// Entries worked through so far: a measure of effort that is the same on every machine.
    pub(crate) work: u64,
    /// The nodes so far, if they are being recorded.
    pub(super) visits: Option<Vec<Visit>>,
}

impl Branch {
    /// Searches the cells, last first, for boxes worse than `cutoff`. If `stop` ends the search,
    /// `cells` holds what is left.
    pub(crate) fn search(
        &mut self,
        ranked: &Ranked,
        cells: &mut Vec<Cell>,
        cutoff: f64,
        found: Found,
        stop: Stop,
    ) {
        let mut search = Traversal::new(self, ranked, cutoff, found, stop);
        while search.halt != Some(Halt::Stopped)
            && let Some(cell) = cells.pop()
        {
            search.take_up(cell, cells);
        }
    }

    /// As [`search`](Self::search), but only until there are `wanted` cells. It cuts those with the
    /// highest bounds, which tend to cost the most, so the pieces are fit to be sampled.
    pub(crate) fn divide(
        &mut self,
        ranked: &Ranked,
        cells: &mut Vec<Cell>,
        wanted: usize,
        cutoff: f64,
        found: Found,
        stop: Stop,
    ) {
        let mut search = Traversal::new(self, ranked, cutoff, found, stop);
        search.deepest = DIVIDING_DEPTH;
        while search.halt != Some(Halt::Stopped) && cells.len() < wanted {
            let places = 0..cells.len();
            let highest = places.max_by(|&a, &b| cells[a].bound.total_cmp(&cells[b].bound));
            let Some(highest) = highest else { return };
            search.take_up(cells.swap_remove(highest), cells);
        }
    }

    /// Searches all boxes, and says whether it ran to its end.
    pub(crate) fn search_all(
        &mut self,
        ranked: &Ranked,
        cutoff: f64,
        found: Found,
        stop: Stop,
    ) -> bool {
        let mut cells = Cell::everything(ranked.dimension(), ranked.len());
        self.search(ranked, &mut cells, cutoff, found, stop);
        cells.is_empty()
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Halt {
    Stopped,
    Full,
}

struct Traversal<'a> {
    memory: &'a mut Branch,
    ranked: &'a Ranked,
    cutoff: f64,
    found: Found<'a>,
    stop: Stop<'a>,
    /// The children of nodes at this depth are put aside.
    deepest: usize,
    unpolled: usize,
    halt: Option<Halt>,
    /// What a halt left undone, deepest first.
    left: Vec<Cell>,
}

impl<'a> Traversal<'a> {
    fn new(
        memory: &'a mut Branch,
        ranked: &'a Ranked,
        cutoff: f64,
        found: Found<'a>,
        stop: Stop<'a>,
    ) -> Self {
        // Every set has a box that is off by half a point, and the open bound needs a positive cutoff.
        let cutoff = cutoff.max(0.25 / ranked.len() as f64);
        let (deepest, unpolled, halt, left) = (usize::MAX, 0, None, Vec::new());
        Self { memory, ranked, cutoff, found, stop, deepest, unpolled, halt, left }
    }

    /// Searches the cell, and adds what is left of it to `cells`.
    fn take_up(&mut self, cell: Cell, cells: &mut Vec<Cell>) {
        let whole = cell.weight;
        self.halt = None;
        if cell.closed {
            self.open::<true>(cell)
        } else {
            self.open::<false>(cell)
        }
        let weight = whole / self.left.len() as f64;
        cells.extend(self.left.drain(..).rev().map(|piece| Cell { weight, ..piece }));
    }

    fn open<const CLOSED: bool>(&mut self, mut cell: Cell) {
        // One side alone can leave a box too few points, or too little volume, to beat the cutoff.
        let n = self.ranked.len();
        for (axis, (_, bottom)) in self.ranked.axes.iter().zip(&mut cell.slots) {
            let lowest = match CLOSED {
                true => (n + 1).saturating_sub((self.cutoff * n as f64) as usize),
                false => axis.sides.partition_point(|&side| side > self.cutoff),
            };
            *bottom = lowest.min(*bottom as usize) as u32;
        }
        if cell.bound > self.cutoff && cell.slots.iter().all(|(top, bottom)| top <= bottom) {
            self.unpolled += self.ranked.len();
            if let Some(node) = self.memory.arena.open::<CLOSED>(self.ranked, &cell) {
                self.visit::<CLOSED>(node, cell.volumes, cell.bound, 0);
            }
        }
    }

    fn visit<const CLOSED: bool>(
        &mut self,
        node: Node,
        mut volumes: Volumes,
        parent_bound: f64,
        depth: usize,
    ) {
        self.account(node, depth);
        let bound = self.assess::<CLOSED>(node, &mut volumes);
        if let Some(visits) = &mut self.memory.visits {
            let ((low, high), cutoff) =
                (corners(&self.memory.arena, self.ranked, node), self.cutoff);
            visits.push(Visit { closed: CLOSED, low, high, depth, found: None, bound, cutoff });
        }
        let Some(bound) = bound else { return };
        let bound = bound.min(parent_bound);
        let dimension = self.ranked.dimension();
        let gap = (bound - self.cutoff) * self.ranked.len() as f64;
        let children = split::children::<CLOSED>(&self.memory.arena, dimension, node, volumes, gap);
        for Child { span: (place, span), volumes } in children.into_iter().flatten() {
            if bound <= self.cutoff {
                return;
            }
            self.memory.arena.spans[place] = span;
            if self.halt.is_some() || depth >= self.deepest {
                self.put_aside(CLOSED, node, volumes, bound);
            } else if let Some(child) = self.memory.arena.narrow::<CLOSED>(dimension, node) {
                self.visit::<CLOSED>(child, volumes, bound, depth + 1);
            }
        }
    }

    fn account(&mut self, node: Node, depth: usize) {
        self.memory.work += node.entries.len() as u64;
        self.unpolled += node.entries.len();
        if depth >= MAX_DEPTH || node.entries.end > MAX_ENTRIES {
            self.halt = Some(Halt::Full);
        }
        if self.unpolled >= ENTRIES_PER_POLL {
            self.unpolled = 0;
            if (self.stop)() {
                self.halt = Some(Halt::Stopped);
            }
        }
    }

    /// Offers one of the node's boxes, and bounds and trims the node. `None` if that prunes it.
    #[inline(always)]
    fn assess<const CLOSED: bool>(&mut self, node: Node, volumes: &mut Volumes) -> Option<f64> {
        let Branch { arena, scores, .. } = &mut *self.memory;
        let (ranked, n, dimension) = (self.ranked, self.ranked.len(), self.ranked.dimension());
        let spans = &arena.spans[node.spans..][..dimension];
        let (mut largest, mut smallest, mut depth) = (1.0, 1.0, 0.0);
        for (axis, span) in ranked.axes.iter().zip(spans) {
            let side = |entry: usize| axis.sides[axis.slots[arena.points[entry] as usize] as usize];
            largest *= side(span.start);
            smallest *= side(span.end - 1);
            depth += f64::from(arena.depths[span.end - 1] - arena.depths[span.start]);
        }
        let count = node.reachable - node.undecided;
        let (own, opposite) = if CLOSED { (largest, smallest) } else { (smallest, largest) };
        let value = excess(CLOSED, count, n, own);
        if value > self.cutoff {
            let entry = |span: &Span| if CLOSED { span.start } else { span.end - 1 };
            let slots =
                spans.iter().enumerate().map(|(axis, span)| arena.slot(ranked, axis, entry(span)));
            self.cutoff = (self.found)(Corner { closed: CLOSED, slots: slots.collect(), value });
            // The listener may have climbed from the box, at about this cost.
            self.unpolled += n * dimension;
        }
        let plain = excess(CLOSED, count, n, opposite);
        if plain <= self.cutoff.max(value) {
            return None;
        }
        let points = n as f64;
        let (smallest, largest, cutoff) =
            (smallest * points, largest * points, self.cutoff * points);
        if !CLOSED {
            *volumes = volumes.within(smallest.max(count as f64 + cutoff), largest)?;
        }
        let scale = Scale { smallest, largest, depth, cutoff, volumes: *volumes };
        let bound = scores.bound::<CLOSED>(arena, dimension, node, &scale);
        if bound <= scale.cutoff {
            return None;
        }
        scores.trim::<CLOSED>(arena, dimension, node, bound - scale.cutoff);
        Some(plain.min(bound / points))
    }

    /// Keeps the child that the node's trimmed spans describe for later.
    #[cold]
    fn put_aside(&mut self, closed: bool, node: Node, volumes: Volumes, bound: f64) {
        let (arena, dimension) = (&self.memory.arena, self.ranked.dimension());
        let spans = arena.spans[node.spans + dimension..][..dimension].iter().enumerate();
        let slot = |axis, entry| arena.slot(self.ranked, axis, entry);
        let slots = spans.map(|(axis, span)| (slot(axis, span.start), slot(axis, span.end - 1)));
        self.left.push(Cell { closed, slots: slots.collect(), volumes, bound, weight: 0.0 });
    }
}
