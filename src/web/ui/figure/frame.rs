//! Axes, and the map between data and pixels.

use plotters::coord::ranged1d::Ranged;
use plotters::coord::types::RangedCoordf64;

use super::{Align, Area, Ink, Pen, Xy};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Scale {
    pub(crate) range: [f64; 2],
    pub(crate) is_log: bool,
}

impl Scale {
    pub(crate) const UNIT: Self = Self::linear(0.0, 1.0);

    pub(crate) const fn linear(low: f64, high: f64) -> Self {
        Self { range: [low, high], is_log: false }
    }

    /// How far along the axis a value lies, from 0 to 1.
    fn share(self, value: f64) -> f64 {
        let [low, high, value] = [self.range[0], self.range[1], value]
            .map(|x| if self.is_log { libm::log(x) } else { x });
        (value - low) / (high - low)
    }

    pub(crate) fn value(self, share: f64) -> f64 {
        let [low, high] = self.range;
        if self.is_log { low * libm::pow(high / low, share) } else { low + (high - low) * share }
    }

    /// About `most` round values, or fewer.
    pub(crate) fn ticks(self, most: usize) -> Vec<f64> {
        let [low, high] = self.range;
        if !(low < high && (high - low).is_finite()) {
            return Vec::new();
        }
        if !self.is_log || high < 5.0 * low {
            return RangedCoordf64::from(low..high).key_points(most.max(3));
        }
        let decades =
            (libm::log10(low).floor().max(-300.0) as i32)..=(libm::log10(high).ceil() as i32);
        let at = |multiples: &[f64]| -> Vec<f64> {
            let all =
                decades.clone().flat_map(|e| multiples.iter().map(move |m| m * 10f64.powi(e)));
            all.filter(|&tick| (low * 0.999..=high * 1.001).contains(&tick)).collect()
        };
        let (fine, powers) = (at(&[1.0, 2.0, 5.0]), at(&[1.0]));
        if fine.len() <= most || powers.len() < 2 {
            return fine;
        }
        powers.iter().copied().step_by(powers.len().div_ceil(most.max(2))).collect()
    }
}

pub(crate) fn tick_label(value: f64) -> String {
    let size = value.abs();
    if size > 1e-14 && !(0.999e-4..1e7).contains(&size) {
        return format!("{value:.2e}").replace(".00e", "e").replace("0e", "e");
    }
    let text = format!("{value:.8}");
    match text.trim_end_matches('0').trim_end_matches('.') {
        "-0" => "0".into(),
        text => text.replace('-', "−"),
    }
}

/// A rectangle of a figure with a scale across and a scale up.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Frame {
    pub(crate) area: Area,
    pub(crate) scales: [Scale; 2],
}

impl Frame {
    /// The pixel at which a data point lies.
    pub(crate) fn at(&self, [x, y]: Xy) -> Xy {
        [
            self.area.left + self.area.width() * self.scales[0].share(x),
            self.area.bottom - self.area.height() * self.scales[1].share(y),
        ]
    }

    /// The data point at a pixel, or the nearest one within the frame.
    pub(crate) fn data_at(&self, [x, y]: Xy) -> Xy {
        let shares =
            [(x - self.area.left) / self.area.width(), (self.area.bottom - y) / self.area.height()];
        [0, 1].map(|axis| self.scales[axis].value(shares[axis].clamp(0.0, 1.0)))
    }
}

impl Pen {
    /// A frame with nothing drawn, by which the pointer is mapped back.
    pub(crate) fn frame(&mut self, area: Area, scales: [Scale; 2]) -> Frame {
        self.frames.push(Frame { area, scales });
        Frame { area, scales }
    }

    /// What is left of an area once there is room for ticks and for the labels that are not empty.
    pub(crate) fn inside_axes(&self, area: Area, up: Scale, labels: [&str; 2]) -> Area {
        let font = self.font_size();
        let [below, beside] = labels.map(|label| if label.is_empty() { 0.0 } else { 1.4 * font });
        let widths = up.ticks(6).into_iter().map(|tick| self.text_width(&tick_label(tick)));
        let ticks = widths.fold(0.0, f64::max) + 0.8 * font;
        area.inset(beside + ticks, 0.8 * font, font, below + 1.7 * font)
    }

    /// Draws grid lines, ticks and labels around an area from [`inside_axes`](Self::inside_axes).
    pub(crate) fn axes(&mut self, area: Area, scales: [Scale; 2], labels: [&str; 2]) -> Frame {
        let (frame, font) = (self.frame(area, scales), self.font_size());
        let Area { left, top, right, bottom } = area;
        self.axis_across(area, scales[0], labels[0]);
        let mut widest = 0.0_f64;
        for tick in scales[1].ticks(6) {
            let (y, label) = (bottom - area.height() * scales[1].share(tick), tick_label(tick));
            self.line(&[[left, y], [right, y]], Ink::RULE.fade(0.55), 1.0);
            self.text(&label, [left - 0.5 * font, y], Align::Right, Ink::MUTED);
            widest = widest.max(self.text_width(&label));
        }
        self.line(&[[left, top], [left, bottom], [right, bottom]], Ink::MUTED.fade(0.7), 1.0);
        let [_, y] = area.centre();
        self.text(labels[1], [left - widest - 1.4 * font, y], Align::Upwards, Ink::MUTED);
        frame
    }

    /// The upright grid lines, and the ticks and the label below the area.
    pub(crate) fn axis_across(&mut self, area: Area, scale: Scale, label: &str) {
        let (Area { left, top, bottom, .. }, font) = (area, self.font_size());
        for tick in scale.ticks(((area.width() / (3.2 * font)) as usize).min(7)) {
            let x = left + area.width() * scale.share(tick);
            self.line(&[[x, top], [x, bottom]], Ink::RULE.fade(0.55), 1.0);
            self.text(&tick_label(tick), [x, bottom + font], Align::Centre, Ink::MUTED);
        }
        self.text(label, [area.centre()[0], bottom + 2.3 * font], Align::Centre, Ink::MUTED);
    }
}
