//! The course's pages in their order, and which of them a link opens.

use super::topics::COURSE;
use crate::web::platform::fragment::{Fragment, unreadable};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Page {
    Contents,
    /// A lesson's place in [`COURSE`], and a slide's in that lesson.
    Slide(usize, usize),
    Recap,
}

impl Page {
    /// The page after this one or before it.
    pub(super) fn neighbour(self, is_forward: bool) -> Option<Self> {
        let slides = COURSE.iter().enumerate().flat_map(|(number, topic)| {
            (0..topic.prose.slides().count()).map(move |slide| Self::Slide(number, slide))
        });
        let all: Vec<Self> =
            [Self::Contents].into_iter().chain(slides).chain([Self::Recap]).collect();
        let at = all.iter().position(|&page| page == self)?;
        all.get(at.checked_add_signed(if is_forward { 1 } else { -1 })?).copied()
    }

    pub(super) fn of(link: &Fragment) -> Result<Self, String> {
        let name = link.get("lesson").unwrap_or_default();
        let Some(number) = COURSE.iter().position(|topic| topic.name == name) else {
            return match name {
                "contents" => Ok(Self::Contents),
                "recap" => Ok(Self::Recap),
                _ => Err(unreadable("lesson", name)),
            };
        };
        let main = has_settings(link).then_some(COURSE[number].main_slide);
        let Some(name) = link.get("slide").or(main) else { return Ok(Self::Slide(number, 0)) };
        let slide = COURSE[number].prose.slides().position(|slide| slide.name == name);
        slide.map(|slide| Self::Slide(number, slide)).ok_or_else(|| unreadable("slide", name))
    }
}

pub(super) fn has_settings(link: &Fragment) -> bool {
    link.pairs().any(|(name, _)| !matches!(name, "lesson" | "slide" | "present"))
}
