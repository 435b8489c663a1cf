//! Heat maps over the unit square, from one box colour through the background to the other.

use super::drawing;
use crate::ui::figure::{Align, Area, Ink, Pen};

/// Shades on each side of 0.
const SHADES: usize = 127;

/// A square of pixels, row by row from the top.
pub(crate) struct Heat {
    side: usize,
    pixels: Vec<[u8; 4]>,
}

/// Opaque, since blending a large image takes longer than computing it.
fn shades(pen: &Pen, below: Ink, above: Ink, depth: f32) -> Vec<[u8; 4]> {
    let ground = pen.rgba(Ink::SURFACE);
    let shade = |number: usize| {
        let ink = pen.rgba(if number < SHADES { below } else { above });
        let weight = depth * number.abs_diff(SHADES) as f32 / SHADES as f32;
        [0, 1, 2, 3].map(|i| {
            (f32::from(ground[i]) + weight * (f32::from(ink[i]) - f32::from(ground[i]))) as u8
        })
    };
    (0..=2 * SHADES).map(shade).collect()
}

impl Heat {
    /// `fill` gives each row's values, from −1 to 1, for its height. The rows come bottom first.
    /// `depth` is how much of the full colour the extremes get.
    pub(crate) fn new(
        pen: &Pen,
        side: usize,
        depth: f32,
        fill: &mut dyn FnMut(f64, &mut [f32]),
    ) -> Self {
        let shades = shades(pen, Ink::UNDER, Ink::OVER, depth);
        let (mut pixels, mut values) = (vec![[0; 4]; side * side], vec![0.0; side]);
        for (row, pixels) in pixels.chunks_exact_mut(side).rev().enumerate() {
            fill((row as f64 + 0.5) / side as f64, &mut values);
            for (pixel, value) in pixels.iter_mut().zip(&values) {
                let shade = (value * SHADES as f32 + (SHADES as f32 + 0.5)) as usize;
                *pixel = shades[shade.min(2 * SHADES)];
            }
        }
        Self { side, pixels }
    }

    /// Tints the one pixel at a point of the square.
    pub(crate) fn prick(&mut self, x: f64, y: f64, colour: [u8; 4]) {
        let index = |share: f64| ((share * self.side as f64) as usize).min(self.side - 1);
        let at = index(1.0 - y) * self.side + index(x);
        for (own, tint) in self.pixels[at].iter_mut().zip(colour) {
            *own = ((3 * u16::from(*own) + u16::from(tint)) / 4) as u8;
        }
    }

    pub(crate) fn draw(self, pen: &mut Pen, area: Area) {
        pen.image(area, self.side, self.pixels.into_flattened());
    }
}

/// The colour scale along a bar, upright or lying, with lines of text at its low and high ends.
pub(crate) fn key(pen: &mut Pen, bar: Area, depth: f32, ends: [[&str; 2]; 2]) {
    let (font, mut shades) = (pen.font_size(), shades(pen, Ink::UNDER, Ink::OVER, depth));
    let ([[low, lack], [high, surplus]], [x, y]) = (ends, bar.centre());
    if bar.height() > bar.width() {
        shades.reverse();
        pen.image(bar, 1, shades.into_flattened());
        let lines = [
            (high, bar.top + 0.5 * font, Ink::TEXT),
            (surplus, bar.top + 1.7 * font, Ink::OVER),
            ("0", y, Ink::TEXT),
            (lack, bar.bottom - 1.7 * font, Ink::UNDER),
            (low, bar.bottom - 0.5 * font, Ink::TEXT),
        ];
        for (words, y, ink) in lines {
            pen.text(words, [bar.right + 0.5 * font, y], Align::Left, ink);
        }
    } else {
        pen.image(bar, shades.len(), shades.into_flattened());
        let y = bar.bottom + 0.9 * font;
        pen.text(&format!("{low} {lack}"), [bar.left, y], Align::Left, Ink::UNDER);
        pen.text("0", [x, y], Align::Centre, Ink::TEXT);
        pen.text(&format!("{surplus} {high}"), [bar.right, y], Align::Right, Ink::OVER);
    }
    drawing::outline(pen, bar);
}
