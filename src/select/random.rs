//! The paper's baseline: the best of many random subsets.

use super::Monitor;
use super::boxes::Boxes;
use super::ground::Ground;
use super::judge::Judge;
use crate::discrepancy::Method;
use crate::rng::Rng;

/// More reject more subsets without a search, but each subset is counted in them.
const REMEMBERED_BOXES: usize = 1024;

/// Draws that many subsets and tells the monitor of each that is the best so far, measured exactly.
pub(crate) fn draw(ground: &Ground, draws: u64, mut rng: Rng, monitor: &Monitor) {
    let mut judge = Judge::new(Method::Branch, rng.clone());
    let mut boxes = Boxes::new(ground, ground.random_mask(&mut rng), REMEMBERED_BOXES);
    let mut limit = 1.0;
    for drawn in 0..draws {
        if drawn % 16 == 1 && (monitor.stop)() {
            return;
        }
        monitor.count(1);
        let mask = ground.random_mask(&mut rng);
        if let Some(index) = boxes.broken_by(&mask) {
            boxes.touch(index);
            continue;
        }
        let subset = ground.subset(&mask);
        if drawn == 0 {
            monitor.report(ground.preview(&subset));
        }
        let verdict = judge.measure(&subset, 0.0, limit, monitor.stop);
        if verdict.complete {
            monitor.report(ground.candidate(&subset, &verdict.worst, true));
            limit = verdict.worst.value.next_down();
            boxes.aim(limit);
        } else if (monitor.stop)() {
            return;
        }
        boxes.add(ground.to_ground_box(&subset, &verdict.worst));
    }
}
