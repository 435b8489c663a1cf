//! What a figure draws with. Positions are CSS pixels from the top left.

use super::frame::{Area, Frame, Xy};
use super::ink::{Ink, Palette};

/// The shape of a point, which backs up its colour.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Mark {
    Dot,
    Square,
    Triangle,
    Diamond,
    Cross,
    Ring,
    Plus,
}

impl Mark {
    pub(crate) fn series(number: usize) -> Self {
        use Mark::{Cross, Diamond, Dot, Plus, Ring, Square, Triangle};
        [Dot, Square, Triangle, Diamond, Cross, Ring, Plus][number % 7]
    }
}

/// Which part of a text lies at its position. It is always centred in height.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Align {
    Left,
    Centre,
    Right,
    /// Centred, and reading upwards.
    Upwards,
}

pub(super) enum Shape {
    Line {
        path: Vec<Xy>,
        ink: Ink,
        width: f64,
    },
    Fill {
        path: Vec<Xy>,
        ink: Ink,
    },
    /// Filled unless it has a `width`.
    Circle {
        centre: Xy,
        radius: f64,
        ink: Ink,
        width: Option<f64>,
    },
    Text {
        text: String,
        at: Xy,
        align: Align,
        ink: Ink,
        size: f64,
    },
    Image {
        area: Area,
        columns: usize,
        rgba: Vec<u8>,
    },
}

/// Notes down shapes, which are then painted on a canvas or written as SVG.
pub(crate) struct Pen {
    size: Xy,
    palette: Palette,
    pub(super) shapes: Vec<Shape>,
    /// The axes drawn so far, by which the pointer is mapped back.
    pub(super) frames: Vec<Frame>,
}

impl Pen {
    pub(super) fn new(size: Xy, palette: Palette) -> Self {
        Self { size, palette, shapes: Vec::new(), frames: Vec::new() }
    }

    /// The whole figure.
    pub(crate) fn area(&self) -> Area {
        Area { left: 0.0, top: 0.0, right: self.size[0], bottom: self.size[1] }
    }

    /// The height of text, which grows with the figure.
    pub(crate) fn font_size(&self) -> f64 {
        (10.5 + self.size[0] / 130.0).clamp(13.0, 19.0).round()
    }

    /// An estimate, a little generous since an exported SVG may be shown in another font.
    pub(crate) fn text_width(&self, text: &str) -> f64 {
        let width = |letter| match letter {
            ' ' | '.' | ',' | ':' | '’' | 'i' | 'j' | 'l' => 0.25,
            'f' | 'r' | 't' | '-' | '(' | ')' => 0.34,
            'm' | 'w' | 'M' | 'W' => 0.8,
            _ => 0.53,
        };
        text.chars().map(width).sum::<f64>() * self.font_size()
    }

    /// Red, green, blue and opacity, for [`image`](Self::image).
    pub(crate) fn rgba(&self, ink: Ink) -> [u8; 4] {
        let colour = self.palette.colour(ink);
        [colour.0, colour.1, colour.2, (colour.3 * 255.0) as u8]
    }

    pub(crate) fn line(&mut self, path: &[Xy], ink: Ink, width: f64) {
        self.shapes.push(Shape::Line { path: path.to_vec(), ink, width });
    }

    pub(crate) fn dashed(&mut self, path: &[Xy], ink: Ink, width: f64) {
        let dash = 3.0 + 2.0 * width;
        let period = 1.7 * dash;
        // Where the next dash begins, from the start of the present segment.
        let mut start = 0.0_f64;
        for pair in path.windows(2) {
            let length = distance(pair[0], pair[1]).min(1e4);
            let along =
                |at: f64| [0, 1].map(|i| pair[0][i] + (pair[1][i] - pair[0][i]) * at / length);
            while start < length && length > 0.0 {
                self.line(&[along(start.max(0.0)), along((start + dash).min(length))], ink, width);
                if start + dash > length {
                    break;
                }
                start += period;
            }
            start -= length;
        }
    }

    pub(crate) fn fill(&mut self, outline: &[Xy], ink: Ink) {
        self.shapes.push(Shape::Fill { path: outline.to_vec(), ink });
    }

    /// Fills the rectangle between two opposite corners.
    pub(crate) fn rectangle(&mut self, [x0, y0]: Xy, [x1, y1]: Xy, ink: Ink) {
        self.fill(&[[x0, y0], [x1, y0], [x1, y1], [x0, y1]], ink);
    }

    pub(crate) fn mark(&mut self, mark: Mark, centre: Xy, radius: f64, ink: Ink) {
        let at = |[x, y]: Xy| [centre[0] + x * radius, centre[1] + y * radius];
        let width = (radius * 0.3).clamp(1.0, 2.0);
        match mark {
            Mark::Dot => self.shapes.push(Shape::Circle { centre, radius, ink, width: None }),
            Mark::Ring => {
                self.shapes.push(Shape::Circle { centre, radius, ink, width: Some(width) })
            }
            Mark::Square => self.rectangle(at([-0.9, -0.9]), at([0.9, 0.9]), ink),
            Mark::Triangle => self.fill(&[[0.0, -1.3], [1.2, 0.9], [-1.2, 0.9]].map(at), ink),
            Mark::Diamond => {
                self.fill(&[[0.0, -1.3], [1.3, 0.0], [0.0, 1.3], [-1.3, 0.0]].map(at), ink);
            }
            Mark::Cross | Mark::Plus => {
                let [x, y] = if mark == Mark::Cross { [0.9, 0.9] } else { [1.25, 0.0] };
                self.line(&[at([-x, -y]), at([x, y])], ink, 1.4 * width);
                self.line(&[at([y, -x]), at([-y, x])], ink, 1.4 * width);
            }
        }
    }

    /// Centred, in a size of its own.
    pub(crate) fn sized_text(&mut self, text: &str, at: Xy, size: f64, ink: Ink) {
        self.shapes.push(Shape::Text { text: text.into(), at, align: Align::Centre, ink, size });
    }

    pub(crate) fn text(&mut self, text: &str, at: Xy, align: Align, ink: Ink) {
        self.shapes.push(Shape::Text { text: text.into(), at, align, ink, size: self.font_size() });
    }

    /// Lengthens the figure by the lines that the text takes below it.
    pub(super) fn add_caption(&mut self, caption: &str) {
        let ([width, height], font) = (self.size, self.font_size());
        let mut lines: Vec<String> = Vec::new();
        for word in caption.split(' ') {
            match lines.last_mut() {
                Some(line) if self.text_width(&format!("{line} {word}")) <= width - font => {
                    *line += &format!(" {word}")
                }
                _ => lines.push(word.into()),
            }
        }
        let middle = |line: usize| height + (1.3 * line as f64 + 1.0) * font;
        self.size[1] = (middle(lines.len()) - 0.3 * font).round();
        self.rectangle([-1.0, height], self.size.map(|side| side + 1.0), Ink::SURFACE);
        for (number, line) in lines.iter().enumerate() {
            self.text(line, [0.5 * font, middle(number)], Align::Left, Ink::TEXT);
        }
    }

    /// Stretches pixels, four bytes each and row by row from the top, over the area.
    pub(crate) fn image(&mut self, area: Area, columns: usize, rgba: Vec<u8>) {
        self.shapes.push(Shape::Image { area, columns, rgba });
    }
}

pub(crate) fn distance(a: Xy, b: Xy) -> f64 {
    let (across, down) = (a[0] - b[0], a[1] - b[1]);
    (across * across + down * down).sqrt()
}
