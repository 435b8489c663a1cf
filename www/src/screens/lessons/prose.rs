//! The layout of the files in www/lessons/. Their lines are in the [`markup`](super::markup).
//!
//! A lesson is a `# title`, a sentence for the recap, slides, and notes under a `## heading`. A slide
//! begins with `--- name`. A question's name has a `?` after it, and its last line, which begins with
//! `= `, is shown once it is answered. terms.md has a definition or a theorem in each slide.

const TERMS: Prose = Prose(include_str!("../../../lessons/terms.md"));

#[derive(Clone, Copy)]
pub(super) struct Prose(pub(super) &'static str);

#[derive(Clone, Copy)]
pub(super) struct Slide {
    pub(super) name: &'static str,
    pub(super) is_question: bool,
    pub(super) body: &'static str,
    /// What a right answer shows.
    pub(super) moral: &'static str,
}

impl Prose {
    pub(super) fn title(self) -> &'static str {
        self.0.lines().next().unwrap_or_default().trim_start_matches("# ")
    }

    pub(super) fn summary(self) -> &'static str {
        self.0.lines().nth(2).unwrap_or_default()
    }

    pub(super) fn slides(self) -> impl Iterator<Item = Slide> {
        let slides = self.0.split("\n## ").next().unwrap_or_default();
        slides.split("--- ").skip(1).map(|slide| {
            let (name, body) = slide.split_once('\n').unwrap_or((slide, ""));
            let (name, (body, moral)) =
                (name.trim(), body.split_once("\n= ").unwrap_or((body, "")));
            let is_question = name.ends_with('?');
            Slide { name: name.trim_end_matches('?'), is_question, body, moral: moral.trim() }
        })
    }

    pub(super) fn slide(self, number: usize) -> Slide {
        self.slides().nth(number).expect("slides are numbered by their lesson's prose")
    }

    /// Their heading and their lines.
    pub(super) fn notes(self) -> Option<(&'static str, &'static str)> {
        self.0.split_once("\n## ")?.1.split_once('\n')
    }
}

/// The lines of a definition or a theorem.
pub(super) fn term(name: &str) -> Option<&'static str> {
    TERMS.slides().find(|term| term.name == name).map(|term| term.body)
}

#[cfg(test)]
mod tests {
    use super::super::math;
    use super::super::topics::COURSE;
    use super::*;

    #[test]
    fn every_lesson_ends_on_a_few_questions() {
        for topic in &COURSE {
            let slides: Vec<Slide> = topic.prose.slides().collect();
            let questions = slides.iter().filter(|slide| slide.is_question).count();
            assert!((1..=3).contains(&questions) && slides.is_sorted_by_key(|it| it.is_question));
            assert!(slides.iter().all(|slide| slide.is_question != slide.moral.is_empty()));
            assert!(slides.iter().any(|slide| slide.name == topic.main_slide), "{}", topic.name);
        }
    }

    #[test]
    fn the_terms_are_those_that_lessons_link_to() {
        let links = COURSE.iter().flat_map(|topic| topic.prose.0.split("](").skip(1));
        let links: Vec<&str> = links.filter_map(|rest| rest.split(')').next()).collect();
        links.iter().for_each(|name| assert!(term(name).is_some(), "{name}"));
        TERMS.slides().for_each(|term| assert!(links.contains(&term.name), "{}", term.name));
    }

    #[test]
    fn every_formula_can_be_typeset() {
        for prose in COURSE.iter().map(|topic| topic.prose).chain([TERMS]) {
            for tex in prose.0.replace("$$", "$").split('$').skip(1).step_by(2) {
                assert!(math::typeset(tex, true).is_some(), "{tex}");
            }
        }
    }
}
