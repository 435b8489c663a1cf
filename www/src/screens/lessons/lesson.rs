//! What every lesson provides. `slide` is the name of the slide on show, from the lesson's prose.

use crate::platform::fragment::Fragment;
use crate::ui::dom::Node;
use crate::ui::figure::{Figure, Frame, Pen};
use crate::ui::plots::scene::Scene;
use crate::ui::runtime::Part;

/// The large number above a picture, and a sentence or two in the lessons' markup.
pub(crate) struct Readout {
    pub(super) label: &'static str,
    pub(super) value: f64,
    pub(super) shown: String,
    pub(super) words: String,
}

impl Readout {
    /// A value that is not a number is still being computed.
    pub(super) fn new(label: &'static str, value: f64, places: usize, words: String) -> Self {
        let shown = if value.is_nan() { "…".into() } else { format!("{value:.places$}") };
        Self { label, value, shown: shown.replace('-', "−"), words }
    }

    pub(super) fn waiting(label: &'static str) -> Self {
        Self::new(label, f64::NAN, 0, "The engine is at work.".into())
    }
}

/// Whether the picture answers a question, and what it shows.
#[derive(PartialEq)]
pub(crate) struct Verdict(pub(super) bool, pub(super) String);

impl Verdict {
    pub(super) fn waiting() -> Self {
        Self(false, "The engine is still at work. Check again in a moment.".into())
    }
}

pub(crate) trait Lesson: Part {
    /// Starts from a link, whose missing settings take their defaults.
    fn open(link: &Fragment, slide: &str) -> Result<Self, String>
    where
        Self: Sized;

    /// Draws in the unit square, for the contents. `share`, from 0 to 1, follows the pointer.
    fn thumbnail(pen: &mut Pen, frame: &Frame, share: f64)
    where
        Self: Sized;

    /// The lesson's whole state, from which [`open`](Self::open) brings it back: after a reload, in an
    /// embedding, or from the tab's store. It names every field, so that a new one cannot be forgotten.
    fn link(&self, link: Fragment) -> Fragment;

    /// Sets the picture up for a slide that is turned to.
    fn turn_to(&mut self, _slide: &str) {}

    /// The points on show, for their table and for the workbench.
    fn scene(&self) -> Scene;

    fn readout(&self, slide: &str) -> Readout;

    fn figure(&self, slide: &str) -> Figure;

    fn controls(&self, slide: &str) -> Vec<Node>;

    /// Judges the picture as an answer to the slide's question.
    fn check(&self, slide: &str) -> Verdict;

    /// A link to the workbench, if there is a better one than to the scene's points.
    fn workbench(&self) -> Option<Fragment> {
        None
    }

    fn is_animating(&self) -> bool {
        false
    }

    fn tick(&mut self, _seconds: f64) {}
}

impl<L: Lesson> Part for L {}
