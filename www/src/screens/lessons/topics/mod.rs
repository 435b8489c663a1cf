//! The lessons, and their order in the course.

mod bound;
mod challenge;
mod corner;
mod coupon;
mod digits;
mod dimensions;
mod energy;
mod error_bars;
mod fibonacci;
mod grid;
mod integration;
mod landscape;
mod local_minimum;
mod one_box;
mod projections;
mod sequences;
mod strata;
mod swaps;
mod trap;
mod variation;
mod why;

use std::ops::Range;

use super::lesson::Lesson;
use super::prose::Prose;
use crate::platform::fragment::Fragment;
use crate::ui::figure::{Frame, Pen};

type Open = fn(&Fragment, &str) -> Result<Box<dyn Lesson>, String>;

pub(super) struct Topic {
    pub(super) name: &'static str,
    /// The slide for a link that has settings and names no slide.
    pub(super) main_slide: &'static str,
    pub(super) prose: Prose,
    pub(super) open: Open,
    pub(super) thumbnail: fn(&mut Pen, &Frame, f64),
}

macro_rules! topic {
    ($name:literal, $main_slide:literal, $lesson:ty) => {
        Topic {
            name: $name,
            main_slide: $main_slide,
            prose: Prose(include_str!(concat!("../../../../lessons/", $name, ".md"))),
            open: |link, slide| Ok(Box::new(<$lesson>::open(link, slide)?)),
            thumbnail: <$lesson>::thumbnail,
        }
    };
}

pub(super) static COURSE: [Topic; 19] = [
    topic!("why", "average", why::Why),
    topic!("box", "gap", one_box::OneBox),
    topic!("landscape", "critical", landscape::Landscape),
    topic!("grid", "shift", grid::Grid),
    topic!("digits", "corput", digits::Digits),
    topic!("sequences", "slopes", sequences::Sequences),
    topic!("integration", "bound", integration::Integration),
    topic!("dimensions", "axes", dimensions::Dimensions),
    topic!("bound", "search", bound::Bound),
    topic!("coupon", "draw", coupon::Coupon),
    topic!("swaps", "run", swaps::Swaps),
    topic!("local-minimum", "all", local_minimum::LocalMinimum),
    topic!("trap", "general", trap::TrapLesson),
    topic!("energy", "push", energy::Energy),
    topic!("corner", "mirror", corner::Corner),
    topic!("challenge", "hand", challenge::Challenge),
    topic!("strata", "latin", strata::Strata),
    topic!("error-bars", "random", error_bars::ErrorBars),
    topic!("projections", "pairs", projections::Projections),
];

/// Each chapter's title, and its lessons' places in [`COURSE`].
pub(super) const CHAPTERS: [(&str, Range<usize>); 6] = [
    ("Measuring evenness", 0..3),
    ("Beating chance", 3..6),
    ("Guarantees and proofs", 6..10),
    ("Choosing points", 10..13),
    ("Moving points", 13..16),
    ("Even points at work", 16..19),
];
