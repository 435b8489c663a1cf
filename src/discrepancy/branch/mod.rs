//! The exact discrepancy by branch and bound over ranges of corners.
//!
//! A node is pruned by one of two bounds. [`bound`] is the strong one, and carries a margin for
//! rounding. The plain one pairs the node's extreme count with its other extreme volume. It needs no
//! margin: it is computed by the very formula that values a box, and each rounded step of that
//! formula is monotone, so no box of the node can be valued above it.

mod arena;
mod bound;
mod split;
#[cfg(feature = "web")]
pub(crate) mod trace;

use serde::{Deserialize, Serialize};

use self::arena::{Arena, Node, Span};
use self::bound::{Scale, Scores};
use self::split::{Child, Volumes};
use super::ranked::{Corner, Ranked};
use super::{Found, Stop};
use crate::points::excess;

/// Past this depth or this many entries, the path is put aside as cells and taken up afresh.
const MAX_DEPTH: usize = 200;
const MAX_ENTRIES: usize = 4 << 20;
/// Entries to work through between looks at the clock: about 0.1 ms.
const ENTRIES_PER_POLL: usize = 20_000;

/// Roughly the seconds that one lane takes for a Sobol' set of that size: a fit to the benchmarks,
/// good to a factor of about 3. Plans use it instead of a clock, so that they repeat.
pub(crate) fn expected_seconds(dimension: usize, count: usize) -> f64 {
    let size = (dimension as f64).sqrt() * libm::pow(libm::log(count as f64), 1.4);
    libm::exp(0.32 * (size - 43.0))
}

/// The most seconds that one node takes, with fresh memory. A node cannot be interrupted.
pub(crate) fn node_seconds(dimension: usize, count: usize) -> f64 {
    2e-8 * (dimension * count) as f64
}

/// A range of corners that is still to be searched.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Cell {
    closed: bool,
    /// The first and last slot on each axis.
    slots: Vec<(u32, u32)>,
    volumes: Volumes,
    /// No box in it is worse than both this and the floor it was searched with.
    pub(crate) bound: f64,
}

impl Cell {
    /// All boxes of `count` points in `dimension` dimensions.
    pub(crate) fn everything(dimension: usize, count: usize) -> Vec<Self> {
        let slots = |closed| vec![(u32::from(closed), count as u32); dimension];
        let volumes = Volumes { least: 0.0, most: count as f64 };
        [false, true]
            .map(|closed| Self { closed, slots: slots(closed), volumes, bound: 1.0 })
            .into()
    }
}

/// Working memory, kept from search to search.
#[derive(Default)]
pub(crate) struct Branch {
    arena: Arena,
    scores: Scores,
    /// Entries worked through so far: a measure of effort that is the same on every machine.
    pub(crate) work: u64,
    /// The nodes so far, if they are being recorded.
    #[cfg(feature = "web")]
    visits: Option<Vec<trace::Visit>>,
}

impl Branch {
    /// Searches the cells, last first, for boxes worse than `floor`. If `stop` ends the search,
    /// `cells` holds what is left.
    pub(crate) fn search(
        &mut self,
        ranked: &Ranked,
        cells: &mut Vec<Cell>,
        floor: f64,
        found: Found,
        stop: Stop,
    ) {
        // Every set has a box that is off by half a point, and the open bound needs a positive floor.
        let floor = floor.max(0.25 / ranked.len() as f64);
        let mut search = Search {
            memory: self,
            ranked,
            floor,
            found,
            stop,
            unpolled: 0,
            halt: None,
            left: Vec::new(),
        };
        while let Some(cell) = cells.pop() {
            if cell.closed {
                search.open::<true>(cell)
            } else {
                search.open::<false>(cell)
            }
            cells.extend(search.left.drain(..).rev());
            if search.halt.take() == Some(Halt::Stopped) {
                break;
            }
        }
    }

    /// Searches all boxes, and says whether it ran to its end.
    pub(crate) fn search_all(
        &mut self,
        ranked: &Ranked,
        floor: f64,
        found: Found,
        stop: Stop,
    ) -> bool {
        let mut cells = Cell::everything(ranked.dimension(), ranked.len());
        self.search(ranked, &mut cells, floor, found, stop);
        cells.is_empty()
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Halt {
    Stopped,
    Full,
}

struct Search<'a> {
    memory: &'a mut Branch,
    ranked: &'a Ranked,
    floor: f64,
    found: Found<'a>,
    stop: Stop<'a>,
    unpolled: usize,
    halt: Option<Halt>,
    /// What a halt left undone, deepest first.
    left: Vec<Cell>,
}

impl Search<'_> {
    fn open<const CLOSED: bool>(&mut self, mut cell: Cell) {
        // One side alone can leave a box too few points, or too little volume, to beat the floor.
        let n = self.ranked.len();
        for (axis, (_, bottom)) in self.ranked.axes.iter().zip(&mut cell.slots) {
            let lowest = match CLOSED {
                true => (n + 1).saturating_sub((self.floor * n as f64) as usize),
                false => axis.sides.partition_point(|&side| side > self.floor),
            };
            *bottom = lowest.min(*bottom as usize) as u32;
        }
        if cell.bound > self.floor && cell.slots.iter().all(|(top, bottom)| top <= bottom) {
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
        #[cfg(feature = "web")]
        if self.memory.visits.is_some() {
            self.record(CLOSED, node, depth, bound);
        }
        let Some(bound) = bound else { return };
        let bound = bound.min(parent_bound);
        let dimension = self.ranked.dimension();
        let gap = (bound - self.floor) * self.ranked.len() as f64;
        let children = split::children::<CLOSED>(&self.memory.arena, dimension, node, volumes, gap);
        for Child { span: (place, span), volumes } in children.into_iter().flatten() {
            if bound <= self.floor {
                return;
            }
            self.memory.arena.spans[place] = span;
            if self.halt.is_some() {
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
        let (mut largest, mut smallest) = (1.0, 1.0);
        for (axis, span) in ranked.axes.iter().zip(spans) {
            let side = |entry: usize| axis.sides[axis.slots[arena.points[entry] as usize] as usize];
            largest *= side(span.start);
            smallest *= side(span.end - 1);
        }
        let count = node.reachable - node.undecided;
        let (own, opposite) = if CLOSED { (largest, smallest) } else { (smallest, largest) };
        let value = excess(CLOSED, count, n, own);
        if value > self.floor {
            let entry = |span: &Span| if CLOSED { span.start } else { span.end - 1 };
            let slots =
                spans.iter().enumerate().map(|(axis, span)| arena.slot(ranked, axis, entry(span)));
            self.floor = (self.found)(Corner { closed: CLOSED, slots: slots.collect(), value });
            // The listener may have climbed from the box, at about this cost.
            self.unpolled += n * dimension;
        }
        let plain = excess(CLOSED, count, n, opposite);
        if plain <= self.floor.max(value) {
            return None;
        }
        let points = n as f64;
        let (smallest, largest, floor) = (smallest * points, largest * points, self.floor * points);
        if !CLOSED {
            *volumes = volumes.within(smallest.max(count as f64 + floor), largest)?;
        }
        let scale = Scale { smallest, largest, floor, volumes: *volumes };
        let bound = scores.bound::<CLOSED>(arena, dimension, node, &scale);
        if bound <= scale.floor {
            return None;
        }
        scores.trim::<CLOSED>(arena, dimension, node, bound - scale.floor);
        Some(plain.min(bound / points))
    }

    /// Keeps the child that the node's trimmed spans describe for later.
    #[cold]
    fn put_aside(&mut self, closed: bool, node: Node, volumes: Volumes, bound: f64) {
        let (arena, dimension) = (&self.memory.arena, self.ranked.dimension());
        let spans = arena.spans[node.spans + dimension..][..dimension].iter().enumerate();
        let slot = |axis, entry| arena.slot(self.ranked, axis, entry);
        let slots = spans.map(|(axis, span)| (slot(axis, span.start), slot(axis, span.end - 1)));
        self.left.push(Cell { closed, slots: slots.collect(), volumes, bound });
    }
}
