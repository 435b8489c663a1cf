//! Drawing axes.

use super::{Align, Area, Frame, Ink, Pen, Scale, tick_label};

/// The round values of an upright axis with room for that many lines of text.
fn ticks_up(scale: Scale, lines: f64) -> Vec<f64> {
    let ticks = scale.ticks(6);
    let gaps = ticks.windows(2).map(|pair| scale.share(pair[1]) - scale.share(pair[0]));
    let stride = (1.0 / (lines * gaps.fold(1.0, f64::min))).ceil().max(1.0);
    ticks.into_iter().step_by(stride as usize).collect()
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
        for tick in ticks_up(scales[1], area.height() / (1.25 * font)) {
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
