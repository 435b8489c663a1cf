//! The engine's sequences, counted from the origin in the natural order, and their digits.

use stardisc::internal::{PointSetExt, updated};
use stardisc::{Generate, PointSet, Source};

/// A power of two, so that Gray-code order only shuffles them.
pub(super) const MOST_POINTS: usize = 64;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sequence {
    VanDerCorput,
    Halton,
    Sobol,
}

/// From the right. 0 has one digit.
pub(super) fn digits(number: usize, base: usize) -> Vec<usize> {
    let rests = std::iter::successors(Some(number), |&rest| (rest >= base).then_some(rest / base));
    rests.map(|rest| rest % base).collect()
}

pub(super) fn written(number: usize, base: usize) -> String {
    digits(number, base).iter().rev().map(usize::to_string).collect()
}

impl Sequence {
    pub(super) fn bases(self) -> [usize; 2] {
        [2, if self == Self::Halton { 3 } else { 2 }]
    }

    pub(super) fn points(self, n: usize) -> PointSet {
        let source = if self == Self::Sobol { Source::Sobol } else { Source::Halton };
        let d = if self == Self::VanDerCorput { 1 } else { 2 };
        let all =
            updated!(Generate { start: Some(0), ..Generate::new(source, d, MOST_POINTS) }).points();
        let mut rows: Vec<usize> = (0..MOST_POINTS).collect();
        if self == Self::Sobol {
            rows.sort_by_key(|row| row ^ (row >> 1));
        }
        all.expect("these are small sets").subset(&rows[..n])
    }

    /// Van der Corput's points lie along the bottom.
    pub(super) fn point(self, number: usize) -> [f64; 2] {
        let points = self.points(number + 1);
        [0, 1].map(|axis| points.point(number).get(axis).copied().unwrap_or(0.0))
    }

    /// A coordinate cut off after so many digits, as a numerator and a denominator.
    pub(super) fn leading(self, number: usize, axis: usize, places: usize) -> [usize; 2] {
        let whole = self.bases()[axis].pow(places as u32);
        // A third may have been rounded down.
        [(self.point(number)[axis] * whole as f64 + 1e-9) as usize, whole]
    }

    /// A coordinate's first digits after the point.
    pub(super) fn fraction_digits(self, number: usize, axis: usize, places: usize) -> Vec<usize> {
        (1..=places)
            .map(|place| self.leading(number, axis, place)[0] % self.bases()[axis])
            .collect()
    }

    /// A coordinate, as in "3/8".
    pub(super) fn fraction(self, number: usize, axis: usize) -> String {
        match self.leading(number, axis, digits(number, self.bases()[axis]).len()) {
            [0, _] => "0".into(),
            [part, whole] => format!("{part}/{whole}"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The lesson writes the engine's coordinates beside the rule, so the two must agree.
    #[test]
    fn the_points_follow_the_rules_that_the_lesson_gives() {
        let pascal = |row: usize, place: usize| usize::from(row & place == place);
        for number in 0..MOST_POINTS {
            for (sequence, axis) in
                [(Sequence::Halton, 0), (Sequence::Halton, 1), (Sequence::Sobol, 0)]
            {
                let mirrored = digits(number, sequence.bases()[axis]);
                assert_eq!(sequence.fraction_digits(number, axis, mirrored.len()), mirrored);
            }
            let sum = |place| {
                (0..6).map(|row| (number >> row & 1) * pascal(row, place)).sum::<usize>() % 2
            };
            assert_eq!(
                Sequence::Sobol.fraction_digits(number, 1, 6),
                Vec::from_iter((0..6).map(sum))
            );
        }
    }
}
