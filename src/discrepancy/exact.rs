//! The exact discrepancy in one call.

use super::ascent;
use super::branch::Branch;
use super::cursor::Cursor;
use super::measurement::Measurement;
use super::ranked::Ranked;
use crate::points::PointSet;

/// The exact discrepancy, on the calling thread and however long it takes. For small sets.
pub(crate) fn exact(points: &PointSet) -> Measurement {
    let ranked = Ranked::new(points);
    let mut worst = Cursor::new(&ranked, true).corner();
    let floor = worst.value;
    let mut keep = |corner| {
        worst = ascent::polish(&ranked, corner);
        worst.value
    };
    Branch::default().search_all(&ranked, floor, &mut keep, &|| false);
    Measurement::proven(ranked.witness(points, &worst))
}
