//! The course's pages in their order, and which of them a link opens.

use stardisc::internal::named_enum;

use super::paths::Path;
use super::topics::COURSE;
use crate::platform::fragment::{Fragment, unreadable};

named_enum! {
    pub(super) enum Sheet("lesson") {
        Notes = "notes",
        Handout = "handout",
        Answers = "answers",
    }
}

impl Sheet {
    pub(super) fn title(self) -> &'static str {
        ["Teacher’s notes", "Handout", "Worked answers"][self as usize]
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Page {
    Contents,
    /// A lesson's place in [`COURSE`], and a slide's in that lesson.
    Slide(usize, usize),
    Recap,
    Sheet(Sheet),
}

impl Page {
    /// The path's page after this one or before it. This one need not be on the path.
    pub(super) fn neighbour(self, is_forward: bool, path: Path) -> Option<Self> {
        let slides = COURSE.iter().enumerate().flat_map(|(number, topic)| {
            (0..topic.prose.slides().count()).map(move |slide| Self::Slide(number, slide))
        });
        let is_on_path = |page: &Self| match *page {
            Self::Slide(number, slide) => {
                *page == self
                    || path.has_slide(COURSE[number].name, COURSE[number].prose.slide(slide))
            }
            _ => true,
        };
        let all: Vec<Self> = [Self::Contents]
            .into_iter()
            .chain(slides)
            .chain([Self::Recap])
            .filter(is_on_path)
            .collect();
        let at = all.iter().position(|&page| page == self)?;
        all.get(at.checked_add_signed(if is_forward { 1 } else { -1 })?).copied()
    }

    pub(super) fn of(link: &Fragment) -> Result<Self, String> {
        let name = link.get("lesson").unwrap_or_default();
        let Some(number) = COURSE.iter().position(|topic| topic.name == name) else {
            return match name {
                "contents" => Ok(Self::Contents),
                "recap" => Ok(Self::Recap),
                _ => name.parse().map(Self::Sheet).map_err(|_| unreadable("lesson", name)),
            };
        };
        let main = has_settings(link).then_some(COURSE[number].main_slide);
        let Some(name) = link.get("slide").or(main) else { return Ok(Self::Slide(number, 0)) };
        let slide = COURSE[number].prose.slides().position(|slide| slide.name == name);
        slide.map(|slide| Self::Slide(number, slide)).ok_or_else(|| unreadable("slide", name))
    }
}

pub(super) fn has_settings(link: &Fragment) -> bool {
    link.pairs().any(|(name, _)| !matches!(name, "lesson" | "slide" | "present" | "path"))
}
