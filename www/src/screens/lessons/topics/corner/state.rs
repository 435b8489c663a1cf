//! The two sets, how they are mirrored, and where the hill is.

use stardisc::internal::updated;
use stardisc::job::{self, Design, Request};
use stardisc::{Goal, PointSet};

use super::hill;
use crate::platform::browser::prefers_reduced_motion;
use crate::screens::lessons::shared::background::Background;
use crate::screens::lessons::shared::optima::optimal_set;
use crate::screens::lessons::shared::worst_box;
use crate::ui::figure::Xy;

pub(super) const POINTS: usize = 16;
/// With steps in place of a time limit, the lesson always has the same set.
pub(super) const BALANCING_STEPS: u64 = 20_000;
pub(super) const FIRST_HILL: Xy = [0.7, 0.8];
pub(super) const SECONDS_A_FLIP: f64 = 0.6;
/// The ways to mirror the square, as links name them. Bit 0 mirrors across, and bit 1 up.
pub(super) const MIRRORS: [&str; 4] = ["none", "across", "up", "both"];
pub(super) const KEYS: &str = "Arrows move the hill. Esc leaves.";

/// One of the two sets, with all that is computed of it once.
#[derive(Clone)]
pub(super) struct Candidate {
    pub(super) points: PointSet,
    /// Its discrepancy under each of the [`MIRRORS`].
    pub(super) values: [f64; 4],
    pub(super) typical_error: f64,
}

pub(crate) struct Corner {
    /// The tuned set, then the balanced one.
    pub(super) candidates: Background<Candidate>,
    pub(super) mirror: usize,
    /// How far each axis is turned over, from 0 to 1.
    pub(super) turned: Xy,
    pub(super) is_seen: [bool; 4],
    pub(super) hill: Xy,
}

pub(super) fn turns(mirror: usize) -> Xy {
    [0, 1].map(|axis| (mirror >> axis & 1) as f64)
}

pub(super) fn turned(points: &PointSet, turns: Xy) -> PointSet {
    let turn = |(&x, share): (&f64, f64)| (x * (1.0 - share) + (1.0 - x) * share).clamp(0.0, 1.0);
    let coords = points.iter().flat_map(|point| point.iter().zip(turns).map(turn));
    PointSet::new(2, coords.collect()).expect("mirroring keeps the points in the square")
}

pub(super) fn design_both() -> Background<Candidate> {
    Background::start(async |crew, keep| {
        let steps = Some(BALANCING_STEPS);
        let request = updated!(Design { goal: Goal::Balanced, steps, ..Design::new(2, POINTS) });
        let balanced = job::run(&Request::Design(request), crew, &mut |_| {}).await?.points;
        for points in [optimal_set(POINTS, crew).await?, balanced] {
            let values =
                [0, 1, 2, 3].map(|mirror| worst_box(&turned(&points, turns(mirror))).value);
            keep(Candidate { values, typical_error: hill::typical_error(&points), points });
        }
        Ok(())
    })
}

pub(super) fn is_working(slide: &str) -> bool {
    matches!(slide, "work" | "luck")
}

impl Corner {
    pub(super) fn both(&self) -> Option<[Candidate; 2]> {
        self.candidates.results().clone().try_into().ok()
    }

    pub(super) fn set_mirror(&mut self, mirror: usize) {
        (self.mirror, self.is_seen[mirror]) = (mirror, true);
        if prefers_reduced_motion() {
            self.turned = turns(mirror);
        }
    }
}
