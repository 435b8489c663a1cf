//! The colours of figures, which www/styles/theme.css defines for light and dark.

use plotters::style::RGBAColor;
use wasm_bindgen::UnwrapThrowExt;
use web_sys::CanvasRenderingContext2d;

use crate::platform::browser::{context, create, document, window};

const NAMES: [&str; 15] = [
    "surface", "text", "muted", "rule", "point", "accent", "over", "under", "series-0", "series-1",
    "series-2", "series-3", "series-4", "series-5", "series-6",
];
const FIRST_SERIES: usize = 8;

thread_local! {
    static MIXER: CanvasRenderingContext2d = context(&create("canvas"));
}

/// A colour by its meaning.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Ink {
    name: usize,
    /// Another colour, and how much of it is mixed in.
    mixed: (usize, f64),
    opacity: f64,
}

impl Ink {
    /// The figure's background.
    pub(crate) const SURFACE: Self = Self::named(0);
    pub(crate) const TEXT: Self = Self::named(1);
    pub(crate) const MUTED: Self = Self::named(2);
    /// Grid lines.
    pub(crate) const RULE: Self = Self::named(3);
    pub(crate) const POINT: Self = Self::named(4);
    pub(crate) const ACCENT: Self = Self::named(5);
    /// Too many points.
    pub(crate) const OVER: Self = Self::named(6);
    /// Too few points.
    pub(crate) const UNDER: Self = Self::named(7);

    const fn named(name: usize) -> Self {
        Self { name, mixed: (name, 0.0), opacity: 1.0 }
    }

    /// Colours that stay apart for colour-blind readers. Pair them with [`Mark::series`].
    ///
    /// [`Mark::series`]: super::Mark::series
    pub(crate) fn series(number: usize) -> Self {
        Self::named(FIRST_SERIES + number % (NAMES.len() - FIRST_SERIES))
    }

    /// The colour that lies that share of the way to the other.
    pub(crate) fn towards(self, other: Self, share: f64) -> Self {
        Self { mixed: (other.name, share), ..self }
    }

    pub(crate) const fn fade(self, opacity: f64) -> Self {
        Self { opacity: self.opacity * opacity, ..self }
    }
}

/// The present theme's colours.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Palette([[u8; 3]; NAMES.len()]);

impl Palette {
    pub(super) fn current() -> Self {
        let root = document().document_element().unwrap_throw();
        let style = window().get_computed_style(&root).ok().flatten().unwrap_throw();
        Self(NAMES.map(|name| {
            let value = style.get_property_value(&format!("--{name}")).unwrap_or_default();
            // A minified style sheet has `#fff` or `red`, which a canvas gives back as `#rrggbb`.
            let value = MIXER.with(|mixer| {
                mixer.set_fill_style_str(&value);
                mixer.fill_style().as_string().unwrap_or_default()
            });
            let hex = u32::from_str_radix(value.trim_start_matches('#'), 16);
            let [_, red, green, blue] = hex.unwrap_or(0x80_8080).to_be_bytes();
            [red, green, blue]
        }))
    }

    pub(super) fn colour(&self, ink: Ink) -> RGBAColor {
        let (own, (other, share)) = (self.0[ink.name], ink.mixed);
        let [red, green, blue] = [0, 1, 2].map(|at| {
            (f64::from(own[at]) * (1.0 - share) + f64::from(self.0[other][at]) * share).round()
                as u8
        });
        RGBAColor(red, green, blue, ink.opacity)
    }
}
