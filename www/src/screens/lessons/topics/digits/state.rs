//! How far the sequence has got, and the student's guess.

use super::sequence::{self, Sequence};
use crate::platform::browser::prefers_reduced_motion;
use crate::ui::figure::Xy;

pub(super) const DIGITS_A_SECOND: f64 = 2.0;
/// On each axis: less than half the way between two places that two ternary digits can name.
pub(super) const NEAR_ENOUGH: f64 = 0.05;
pub(super) const KEYS: &str = "Arrows move your guess. Esc leaves.";

#[derive(Clone)]
pub(crate) struct Digits {
    pub(super) sequence: Sequence,
    /// The number of the newest point, from 0.
    pub(super) newest: usize,
    /// While it is on its way: how many of its digits are placed.
    pub(super) placed: Option<f64>,
    /// Where the student expects the next point.
    pub(super) guess: Xy,
}

pub(super) fn sequence_of(slide: &str) -> Sequence {
    match slide {
        "corput" | "hundred" => Sequence::VanDerCorput,
        "halton" | "next" => Sequence::Halton,
        _ => Sequence::Sobol,
    }
}

impl Digits {
    pub(super) fn add_point(&mut self) {
        self.newest += 1;
        self.placed = (!prefers_reduced_motion()).then_some(0.0);
    }

    /// How many of the newest point's digits are on show.
    pub(super) fn shown_digits(&self) -> usize {
        let all = sequence::digits(self.newest, 2).len();
        self.placed.map_or(all, |placed| (placed as usize).min(all))
    }

    /// The fewest and the most points in a cell, of 4 by 4.
    pub(super) fn cell_counts(&self) -> [usize; 2] {
        let mut counts = [0; 16];
        for point in self.sequence.points(self.newest + 1).iter() {
            counts[4 * (4.0 * point[0]) as usize + (4.0 * point[1]) as usize] += 1;
        }
        counts.sort_unstable();
        [counts[0], counts[15]]
    }
}
