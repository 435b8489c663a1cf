//! Axes in a factor's name and units, along a side of the unit square.

use stardisc::internal::{FactorExt, Values};
use stardisc::plan::Factor;

use crate::ui::figure::{Align, Area, Ink, Pen, Scale, tick_label};

/// At most about `most` places from 0 to 1, each with its label.
fn ticks(factor: &Factor, most: usize) -> Vec<(f64, String)> {
    let of_levels = |count: usize| {
        let levels = (0..count).step_by(count.div_ceil(most.max(2)));
        let places = levels.map(|level| factor.rounded((level as f64 + 0.5) / count as f64));
        places.map(|x| (x, value(factor, x))).collect()
    };
    let of_scale = |scale: Scale| {
        let label = |x| if factor.is_percent() { factor.text(x) } else { tick_label(x) };
        let tick = |x| (place_of_number(factor, x), label(x));
        scale.ticks(most).into_iter().map(tick).collect()
    };
    match factor.values() {
        Values::Range(range) => {
            of_scale(Scale { is_log: range.is_log, ..Scale::linear(range.low, range.high) })
        }
        Values::Distribution(_) => of_scale(Scale { range: factor.extent(), ..Scale::UNIT }),
        &Values::Whole { low, step, count } if count > 20 => {
            of_scale(Scale::linear(low, low + step * (count - 1) as f64))
        }
        Values::Whole { count, .. } => of_levels(*count as usize),
        Values::Categories(labels) => of_levels(labels.len()),
        Values::Ranks(_) | Values::Constant(_) => of_levels(most.clamp(2, 4)),
    }
}

/// Where a coordinate is drawn, from 0 to 1. A distribution is drawn on the scale of its values,
/// and not of its probabilities.
pub(super) fn place(factor: &Factor, coordinate: f64) -> f64 {
    match factor.has_distribution() {
        true => place_of_number(factor, factor.number(coordinate)).clamp(0.0, 1.0),
        false => coordinate,
    }
}

fn place_of_number(factor: &Factor, x: f64) -> f64 {
    let [low, high] = factor.extent();
    if factor.has_distribution() { (x - low) / (high - low) } else { factor.coordinate(x) }
}

/// The inverse of [`place`].
pub(super) fn coordinate_at(factor: &Factor, place: f64) -> f64 {
    let [low, high] = factor.extent();
    if factor.has_distribution() { factor.coordinate(low + place * (high - low)) } else { place }
}

/// The factor's value at a coordinate, in few digits.
pub(crate) fn value(factor: &Factor, coordinate: f64) -> String {
    factor.short(coordinate)
}

/// The name, and the scale unless it is plain.
fn title(factor: &Factor) -> String {
    match factor.values() {
        Values::Range(range) if range.is_log => format!("{} (log)", factor.name()),
        Values::Ranks(_) => format!("{} (by rank)", factor.name()),
        _ => factor.name().into(),
    }
}

/// The text, cut with an ellipsis to fit the width.
pub(super) fn fitted(pen: &Pen, text: &str, width: f64) -> String {
    if pen.text_width(text) <= width {
        return text.into();
    }
    let starts = text.char_indices().skip(1).take(80).map(|(end, _)| format!("{}…", &text[..end]));
    starts.take_while(|start| pen.text_width(start) <= width).last().unwrap_or("…".into())
}

/// The text in a few lines of that width, broken between words. Only the last can be cut.
fn wrapped(pen: &Pen, text: &str, width: f64) -> Vec<String> {
    const MOST_LINES: usize = 3;
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_inclusive([' ', '_', '-', '/']) {
        let is_full = lines.len() == MOST_LINES;
        match lines.last_mut() {
            Some(line)
                if is_full || pen.text_width(&format!("{line}{}", word.trim_end())) <= width =>
            {
                *line += word
            }
            _ => lines.push(word.into()),
        }
    }
    lines.iter().map(|line| fitted(pen, line.trim_end(), width)).collect()
}

/// Which way an axis runs.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Direction {
    Across,
    Up,
}

/// A factor's ticks, as many as fit a side of some length.
pub(super) struct FactorAxis {
    /// In lines that fit the side.
    title: Vec<String>,
    direction: Direction,
    ticks: Vec<(f64, String)>,
}

impl FactorAxis {
    pub(super) fn new(pen: &Pen, factor: &Factor, direction: Direction, length: f64) -> Self {
        let font = pen.font_size();
        let is_named = matches!(factor.values(), Values::Categories(_));
        let room = |count: usize| match direction {
            Direction::Across if is_named => (length / count as f64 - 0.3 * font).max(1.6 * font),
            _ => 5.5 * font,
        };
        let fit = |ticks: Vec<(f64, String)>| {
            let room = room(ticks.len());
            ticks.into_iter().map(|(x, label)| (x, fitted(pen, &label, room))).collect::<Vec<_>>()
        };
        // Where a label starts and ends, once it is kept within the side.
        let extent = |(share, label): &(f64, String)| {
            let size = if direction == Direction::Up { 0.8 * font } else { pen.text_width(label) };
            let start =
                (share * length - size / 2.0).min(length + 0.2 * font - size).max(-0.2 * font);
            [start, start + size + 0.15 * font]
        };
        let stand_apart = |ticks: &Vec<(f64, String)>| {
            ticks.windows(2).all(|pair| extent(&pair[0])[1] <= extent(&pair[1])[0])
        };
        let most = if factor.levels().is_some() { 12 } else { 6 };
        let round =
            (3..=most).rev().map(|most| ticks(factor, most)).filter(|ticks| ticks.len() > 2);
        let place = |end| if factor.levels().is_some() { factor.rounded(end) } else { end };
        let ends = [0.0, 1.0].map(|end| (place(end), value(factor, coordinate_at(factor, end))));
        let ticks = round.chain([ends.into()]).map(fit).find(stand_apart).unwrap_or_default();
        Self { title: wrapped(pen, &title(factor), length + 0.5 * font), direction, ticks }
    }

    /// The room that ticks and title take beside the square.
    pub(super) fn depth(&self, pen: &Pen) -> f64 {
        let widest = self.ticks.iter().map(|(_, label)| pen.text_width(label)).fold(0.0, f64::max);
        let title = self.title.len() as f64 * pen.font_size();
        match self.direction {
            Direction::Across => title + 2.0 * pen.font_size(),
            Direction::Up => title + widest + 1.1 * pen.font_size(),
        }
    }

    pub(super) fn draw_grid(&self, pen: &mut Pen, square: Area) {
        for &(share, _) in &self.ticks {
            let (x, y) =
                (square.left + share * square.width(), square.bottom - share * square.height());
            let line = match self.direction {
                Direction::Across => [[x, square.top], [x, square.bottom]],
                Direction::Up => [[square.left, y], [square.right, y]],
            };
            pen.line(&line, Ink::RULE.fade(0.55), 1.0);
        }
    }

    /// Labels reach at most `overhang` past the square's ends, and the title lies `depth` from its side.
    pub(super) fn draw_labels(&self, pen: &mut Pen, square: Area, depth: f64, overhang: f64) {
        let (font, [x, y]) = (pen.font_size(), square.centre());
        let within = |at: f64, size: f64, [low, high]: [f64; 2]| {
            at.max(low - overhang + size / 2.0).min(high + overhang - size / 2.0)
        };
        for (share, label) in &self.ticks {
            if self.direction == Direction::Across {
                let ends = [square.left, square.right];
                let x = within(square.left + share * square.width(), pen.text_width(label), ends);
                pen.text(label, [x, square.bottom + 0.9 * font], Align::Centre, Ink::MUTED);
            } else {
                let y = within(
                    square.bottom - share * square.height(),
                    font,
                    [square.top, square.bottom],
                );
                pen.text(label, [square.left - 0.45 * font, y], Align::Right, Ink::MUTED);
            }
        }
        for (number, line) in self.title.iter().enumerate() {
            let (before, after) = (number as f64, (self.title.len() - 1 - number) as f64);
            match self.direction {
                Direction::Across => {
                    let y = square.bottom + depth - (0.8 + after) * font;
                    pen.text(line, [x, y], Align::Centre, Ink::TEXT);
                }
                Direction::Up => {
                    let x = square.left - depth + (0.7 + before) * font;
                    pen.text(line, [x, y], Align::Upwards, Ink::TEXT);
                }
            }
        }
    }
}
