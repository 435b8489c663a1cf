//! Areas of a figure, and the map between data and pixels.

use plotters::coord::ranged1d::Ranged;
use plotters::coord::types::RangedCoordf64;

pub(crate) type Xy = [f64; 2];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Area {
    pub(crate) left: f64,
    pub(crate) top: f64,
    pub(crate) right: f64,
    pub(crate) bottom: f64,
}

impl Area {
    pub(crate) fn width(self) -> f64 {
        self.right - self.left
    }

    pub(crate) fn height(self) -> f64 {
        self.bottom - self.top
    }

    pub(crate) fn centre(self) -> Xy {
        [self.left.midpoint(self.right), self.top.midpoint(self.bottom)]
    }

    pub(crate) fn inset(self, left: f64, top: f64, right: f64, bottom: f64) -> Self {
        Self {
            left: self.left + left,
            top: self.top + top,
            right: self.right - right,
            bottom: self.bottom - bottom,
        }
    }

    /// The largest square in the middle.
    pub(crate) fn square(self) -> Self {
        let side = self.width().min(self.height());
        let (across, down) = ((self.width() - side) / 2.0, (self.height() - side) / 2.0);
        self.inset(across, down, across, down)
    }

    /// One cell of an even grid.
    pub(crate) fn cell(self, [column, row]: [usize; 2], [columns, rows]: [usize; 2]) -> Self {
        let (width, height) = (self.width() / columns as f64, self.height() / rows as f64);
        let (left, top) = (self.left + column as f64 * width, self.top + row as f64 * height);
        Self { left, top, right: left + width, bottom: top + height }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Scale {
    pub(crate) range: [f64; 2],
    pub(crate) is_log: bool,
    /// It counts things, so its ticks are whole.
    pub(crate) is_whole: bool,
}

impl Scale {
    pub(crate) const UNIT: Self = Self::linear(0.0, 1.0);

    pub(crate) const fn linear(low: f64, high: f64) -> Self {
        Self { range: [low, high], is_log: false, is_whole: false }
    }

    /// How far along the axis a value lies, from 0 to 1.
    pub(crate) fn share(self, value: f64) -> f64 {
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
            let mut ticks = RangedCoordf64::from(low..high).key_points(most.max(3));
            ticks.retain(|tick| !self.is_whole || (tick - tick.round()).abs() < 1e-9);
            return ticks;
        }
        let decades =
            (libm::log10(low).floor().max(-300.0) as i32)..=(libm::log10(high).ceil() as i32);
        let at = |multiples: &[f64]| -> Vec<f64> {
            let all =
                decades.clone().flat_map(|e| multiples.iter().map(move |m| m * 10f64.powi(e)));
            all.filter(|&tick| (low * 0.999..=high * 1.001).contains(&tick)).collect()
        };
        let (mut fine, powers) = (at(&[1.0, 2.0, 5.0]), at(&[1.0]));
        fine.retain(|&tick| !self.is_whole || tick >= 1.0);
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
