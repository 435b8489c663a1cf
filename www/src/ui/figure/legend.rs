//! The key to a figure's marks and lines. It is drawn, so that it is part of a saved picture.

use super::{Align, Area, Ink, Mark, Pen};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Swatch {
    Mark(Mark),
    /// A solid line, with a mark on it if the series has one.
    Line(Option<Mark>),
    Dashed,
}

impl Pen {
    /// Draws the entries along the bottom of the area, and returns what is left above them.
    pub(crate) fn legend(&mut self, area: Area, entries: &[(Swatch, Ink, &str)]) -> Area {
        let font = self.font_size();
        let (swatch_width, gap, row_height) = (1.7 * font, 1.1 * font, 1.5 * font);
        let mut rows = vec![0.0];
        let mut places = Vec::new();
        for (_, _, label) in entries {
            let width = swatch_width + self.text_width(label) + gap;
            if rows[rows.len() - 1] > 0.0 && rows[rows.len() - 1] + width > area.width() + gap {
                rows.push(0.0);
            }
            let row = rows.len() - 1;
            places.push((row, rows[row]));
            rows[row] += width;
        }
        let top = area.bottom - rows.len() as f64 * row_height;
        for (&(swatch, ink, label), (row, offset)) in entries.iter().zip(places) {
            let left = area.centre()[0] - (rows[row] - gap) / 2.0 + offset;
            let y = top + (row as f64 + 0.5) * row_height;
            let ends = [[left, y], [left + 1.3 * font, y]];
            match swatch {
                Swatch::Mark(mark) => self.mark(mark, [left + 0.95 * font, y], 0.3 * font, ink),
                Swatch::Line(mark) => {
                    self.line(&ends, ink, 2.5);
                    if let Some(mark) = mark {
                        self.mark(mark, [left + 0.65 * font, y], 0.28 * font, ink);
                    }
                }
                Swatch::Dashed => self.dashed(&ends, ink, 2.0),
            }
            self.text(label, [left + swatch_width, y], Align::Left, Ink::TEXT);
        }
        Area { bottom: top - 0.3 * font, ..area }
    }
}
