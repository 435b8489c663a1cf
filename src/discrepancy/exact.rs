//! The exact discrepancy on the calling thread.

use super::ascent;
use super::branch::{Branch, Cell};
use super::cursor::Cursor;
use super::measurement::{Measurement, Witness};
use super::ranked::{Corner, Ranked};
use super::stop::Stop;
use crate::points::PointSet;
use crate::rng::Rng;

/// Climbs that give a search which may be stopped a good box to start from.
const CLIMBS: usize = 200;

/// However long it takes. For small sets.
pub fn exact(points: &PointSet) -> Measurement {
    let ranked = Ranked::new(points);
    let cells = Cell::everything(points.dimension(), points.len());
    let start = Cursor::new(&ranked, true).corner();
    Measurement::proven(ranked.witness(points, &search(&ranked, start, cells, &|| false).0))
}

/// The most overfull closed box or the most underfull open one, and whether that is proven. A box
/// that is off by under a quarter of a point may be missed.
pub(crate) fn one_sided(points: &PointSet, closed: bool, stop: Stop) -> (Witness, bool) {
    let (ranked, mut rng) = (Ranked::new(points), Rng::new(0, 0));
    let mut cursor = Cursor::new(&ranked, closed);
    let mut start = cursor.corner();
    for _ in (0..CLIMBS).take_while(|&climb| climb < 4 || !stop()) {
        cursor.restart(&mut rng);
        start = if cursor.value() > start.value { cursor.corner() } else { start };
    }
    let mut cells = Cell::everything(points.dimension(), points.len());
    cells.retain(|cell| cell.closed == closed);
    let (worst, has_ended) = search(&ranked, start, cells, stop);
    (ranked.witness(points, &worst), has_ended)
}

fn search(ranked: &Ranked, mut worst: Corner, mut cells: Vec<Cell>, stop: Stop) -> (Corner, bool) {
    let cutoff = worst.value;
    let mut keep = |corner| {
        worst = ascent::polish(ranked, corner);
        worst.value
    };
    Branch::default().search(ranked, &mut cells, cutoff, &mut keep, stop);
    (worst, cells.is_empty())
}
