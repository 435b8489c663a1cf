//! The questions that are worked out by hand. The page works each answer out too, and compares.

use stardisc::internal::{PointSetExt, typed_number};
use stardisc::{PointSet, Source};

use super::lesson::Verdict;
use super::shared::{generate, subsets, worst_box};

/// An answer may be rounded by this share.
const TOLERANCE: f64 = 0.01;

/// The answer, if that slide asks for a number.
pub(super) fn answer(lesson: &str, slide: &str) -> Option<f64> {
    let star = |coords: Vec<f64>| Some(worst_box(&PointSet::new(2, coords).ok()?).value);
    match (lesson, slide) {
        ("why", "budget") => Some(100.0 * (0.03_f64 / 0.003).powi(2)),
        ("box", "two") => star(vec![0.25, 0.75, 0.75, 0.25]),
        ("grid", "twenty") => star(
            (0..400)
                .flat_map(|at| [at / 20, at % 20])
                .map(|row| (f64::from(row) + 0.5) / 20.0)
                .collect(),
        ),
        // The source leaves out the origin, so the last of 100 points is number 100.
        ("digits", "hundred") => Some(generate(Source::Halton, 100, 0).point(99)[0]),
        ("sequences", "golden") => Some(generate(Source::Fibonacci, 100, 0).point(40)[1]),
        ("integration", "zigzag") => {
            let variation: f64 =
                [0.0_f64, 3.0, 1.0, 2.0].windows(2).map(|pair| (pair[1] - pair[0]).abs()).sum();
            Some(variation * 0.005)
        }
        ("local-minimum", "count") => {
            let all = subsets(12, 9);
            let differs_in_one =
                |other: &&Vec<usize>| other.iter().filter(|row| !all[0].contains(row)).count() == 1;
            Some(all.iter().filter(differs_in_one).count() as f64)
        }
        _ => None,
    }
}

pub(super) fn check(typed: &str, answer: f64) -> Verdict {
    match typed_number(typed) {
        None => Verdict(false, "Type a number, such as 0.25 or 1/4.".into()),
        Some(x) if (x / answer - 1.0).abs() <= TOLERANCE => Verdict(true, String::new()),
        Some(x) => {
            Verdict(false, format!("That is too {}.", if x < answer { "low" } else { "high" }))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_worked_answers_are_right_in_any_notation() {
        for (lesson, slide, right, wrong) in [
            ("why", "budget", "10,000", "1000"),
            ("box", "two", "9/16", "7/16"),
            ("grid", "twenty", "0,0494", "0.025"),
            ("digits", "hundred", "19/128", "100/128"),
            ("sequences", "golden", "0.72", "0.4"),
            ("integration", "zigzag", "3%", "0.01"),
            ("local-minimum", "count", "27", "220"),
        ] {
            let answer = answer(lesson, slide).unwrap();
            assert!(
                check(right, answer).0 && !check(wrong, answer).0 && !check("x", answer).0,
                "{slide}: {answer}"
            );
        }
    }
}
