//! What factor a column of a table is likely to be. The user sees each guess, and can change it.

use super::notation::join_list;
use super::spec::{Kind, Spec};
use crate::io::{Sheet, decimal, unguarded};
use crate::range::{Range, magnitude, multiple};
use crate::sort;

/// More whole numbers than this are a range, and more labels are no categories.
const MOST_LEVELS: usize = 16;

impl Spec {
    /// The kind and the round bounds, or the categories, that fit a column counted from 0.
    pub fn guess(sheet: &Sheet, column: usize) -> Self {
        let spec = Self::named(&sheet.label(column));
        let mut numbers: Vec<f64> = sheet.cells(column).filter_map(|entry| entry.number).collect();
        numbers.sort_unstable_by(f64::total_cmp);
        if 2 * numbers.len() <= sheet.len() {
            let labels = distinct(sheet, column);
            let shown = if labels.len() <= MOST_LEVELS { &labels[..] } else { &[] };
            return Self { kind: Kind::Categories, categories: join_list(shown, ", "), ..spec };
        }
        let (least, greatest) = (numbers[0], numbers[numbers.len() - 1]);
        let is_whole = numbers.iter().all(|x| x.fract() == 0.0);
        if is_whole && greatest - least < MOST_LEVELS as f64 {
            return Self {
                kind: Kind::Whole,
                low: decimal(least),
                high: decimal(greatest),
                ..spec
            };
        }
        let plain = Range::plain(least, greatest);
        let log = Range { is_log: true, ..plain };
        let is_log = least > 0.0
            && greatest >= 20.0 * least
            && 2.0 * unevenness(&log, &numbers) < unevenness(&plain, &numbers);
        // A design keeps about half a gap from its bounds.
        let margin = (2.0 / numbers.len() as f64).min(0.1);
        let [below, above] = match is_log {
            true => {
                let ratio = libm::pow(greatest / least, margin);
                [least / ratio, greatest * ratio]
            }
            false => [least - margin * (greatest - least), greatest + margin * (greatest - least)],
        };
        Self {
            kind: if is_log { Kind::Log } else { Kind::Range },
            low: decimal(roundest(least, below)),
            high: decimal(roundest(greatest, above)),
            rounding: if is_whole { "1".into() } else { String::new() },
            ..spec
        }
    }
}

/// A column's labels, each once: in the order of their numbers if they are numbers, else of the alphabet.
pub(super) fn distinct(sheet: &Sheet, column: usize) -> Vec<String> {
    let mut entries: Vec<(f64, &str)> = (sheet.cells(column))
        .map(|entry| (entry.number.unwrap_or(f64::INFINITY), unguarded(entry.text.trim())))
        .filter(|(_, text)| !text.is_empty())
        .collect();
    sort::by(&mut entries, |a, b| a.0.total_cmp(&b.0).then(a.1.cmp(b.1)));
    entries.dedup();
    entries.into_iter().map(|(_, text)| text.into()).collect()
}

/// How far the sorted numbers are from being evenly spread over the range.
fn unevenness(range: &Range, sorted: &[f64]) -> f64 {
    let share = |rank: usize| (rank as f64 + 0.5) / sorted.len() as f64;
    let gaps =
        sorted.iter().enumerate().map(|(rank, &x)| (range.coordinate(x) - share(rank)).abs());
    gaps.fold(0.0, f64::max)
}

/// The number with the fewest digits from `near` to `far`, and of those the nearest.
fn roundest(near: f64, far: f64) -> f64 {
    let first = magnitude(near.abs().max(far.abs())).saturating_add(1);
    let powers = (0..15).map(|finer| libm::exp10(f64::from(first.saturating_sub(finer))));
    let outwards = if far < near { f64::floor } else { f64::ceil };
    let bounds = near.min(far)..=near.max(far);
    (powers.flat_map(|power| [power, power / 2.0]))
        .map(|step| multiple(outwards(near / step), step) + 0.0)
        .find(|x| x.is_finite() && bounds.contains(x))
        .unwrap_or(near)
}
