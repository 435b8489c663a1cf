//! The two sets side by side, each above bars for what it has scored.

use super::hill;
use super::state::{Corner, is_working, turned};
use crate::screens::lessons::shared::heat::Heat;
use crate::screens::lessons::shared::{drawing, gap, measured};
use crate::ui::figure::{Align, Area, Ink, Mark, Pen, Xy};
use crate::ui::plots::scene::Scene;

const NAMES: [&str; 2] = ["Tuned", "Balanced"];
const INKS: [usize; 2] = [1, 2];

struct Bar {
    name: &'static str,
    label: String,
    /// Of the room that there is.
    share: f64,
    is_current: bool,
}

pub(super) struct Picture {
    /// Empty while the sets are being made.
    sets: Vec<(Scene, Vec<Bar>)>,
    hill: Option<Xy>,
}

pub(super) fn error_label(error: f64) -> String {
    format!("{:.2}%", 100.0 * error)
}

impl Picture {
    pub(super) fn of(lesson: &Corner, slide: &str) -> Self {
        let hill = is_working(slide).then_some(lesson.hill);
        let Some(both) = lesson.both() else { return Self { sets: Vec::new(), hill } };
        let highest = both.iter().flat_map(|set| set.values).fold(0.0, f64::max);
        let widest = 3.0 * both.iter().map(|set| set.typical_error).fold(0.0, f64::max);
        let sets = both.iter().map(|set| {
            let bars = if let Some(top) = hill {
                let errors = [
                    ("this hill", hill::error(&set.points, top), true),
                    ("typical", set.typical_error, false),
                ];
                let bar = |(name, error, is_current)| Bar {
                    name,
                    label: error_label(error),
                    share: error / widest,
                    is_current,
                };
                errors.map(bar).into()
            } else {
                let names = ["as made", "across", "up", "both"].into_iter().enumerate();
                let bar = |(mirror, name): (usize, _)| {
                    let (value, is_seen) = (set.values[mirror], lesson.is_seen[mirror]);
                    let (label, share) = if is_seen {
                        (format!("{value:.4}"), value / highest)
                    } else {
                        ("?".into(), 0.0)
                    };
                    Bar { name, label, share, is_current: mirror == lesson.mirror }
                };
                names.take(if slide == "tuned" { 1 } else { 4 }).map(bar).collect::<Vec<_>>()
            };
            (measured(&turned(&set.points, lesson.turned), None), bars)
        });
        Self { sets: sets.collect(), hill }
    }

    pub(super) fn draw(&self, pen: &mut Pen) {
        let font = pen.font_size();
        for (number, name) in NAMES.into_iter().enumerate() {
            let (column, ink) = (pen.area().cell([number, 0], [2, 1]), Ink::series(INKS[number]));
            let height = (column.height() - 5.8 * font).min(column.width() + 1.4 * font);
            let area = Area { bottom: column.top + height, ..column };
            let Some((scene, bars)) = self.sets.get(number) else {
                drawing::panel(pen, area, [name, ""], ink);
                continue;
            };
            let value =
                if self.hill.is_some() { String::new() } else { format!("{:.4}", gap(scene)) };
            let frame = drawing::panel(pen, area, [name, &value], ink);
            if let Some(top) = self.hill {
                const SIDE: usize = 48;
                let map = Heat::new(pen, SIDE, 0.55, &mut |y, values| {
                    for (column, value) in values.iter_mut().enumerate() {
                        *value = hill::height([(column as f64 + 0.5) / SIDE as f64, y], top) as f32;
                    }
                });
                map.draw(pen, frame.area);
                drawing::outline(pen, frame.area);
                drawing::halo(pen, frame.at(top));
                drawing::dots(pen, &frame, scene, Ink::POINT, 0.0);
            } else {
                drawing::box_and_dots(pen, &frame, scene);
                pen.mark(Mark::Square, frame.at([0.0, 0.0]), 0.3 * font, ink);
            }
            draw_bars(
                pen,
                Area { top: area.bottom, bottom: column.bottom, ..frame.area },
                bars,
                ink,
            );
        }
    }
}

fn draw_bars(pen: &mut Pen, area: Area, bars: &[Bar], ink: Ink) {
    let font = pen.font_size();
    let (left, right) = (area.left + 4.0 * font, area.right - 3.3 * font);
    for (bar, row) in bars.iter().zip(0..) {
        let y = area.top + (f64::from(row) + 0.6) * 1.35 * font;
        let (end, text) = (
            left + bar.share.min(1.0) * (right - left),
            if bar.is_current { Ink::TEXT } else { Ink::MUTED },
        );
        pen.text(bar.name, [area.left, y], Align::Left, text);
        pen.rectangle(
            [left, y - 0.42 * font],
            [end, y + 0.42 * font],
            ink.fade(if bar.is_current { 1.0 } else { 0.4 }),
        );
        pen.text(&bar.label, [end + 0.3 * font, y], Align::Left, text);
    }
}
