//! The ways through the course for a class of 45 or 90 minutes.

use super::prose::Slide;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Path {
    Short,
    Long,
    Whole,
}

/// Each lesson, its minutes on the short and the long path, and the question to ask in class.
const PLAN: [(&str, [usize; 2], &str); 19] = [
    ("why", [4, 3], "budget"),
    ("box", [7, 6], "find"),
    ("landscape", [4, 4], "empty"),
    ("grid", [5, 5], "twenty"),
    ("digits", [0, 6], "hundred"),
    ("sequences", [5, 5], "golden"),
    ("integration", [7, 7], "zigzag"),
    ("dimensions", [0, 4], "day"),
    ("bound", [0, 4], "found"),
    ("coupon", [0, 3], "miss"),
    ("swaps", [3, 4], "refused"),
    ("local-minimum", [3, 4], "count"),
    ("trap", [0, 3], "three"),
    ("energy", [0, 3], "rise"),
    ("corner", [0, 4], "weakest"),
    ("challenge", [5, 5], "five"),
    ("strata", [0, 5], "mend"),
    ("error-bars", [0, 7], "narrow"),
    ("projections", [0, 5], "lead"),
];
/// The short path asks only these lessons' questions.
const ASKED_WHEN_SHORT: [&str; 3] = ["box", "grid", "challenge"];

impl Path {
    pub(super) const ALL: [(Self, &str); 3] =
        [(Self::Whole, "Everything"), (Self::Short, "45 minutes"), (Self::Long, "90 minutes")];

    /// Its length, by which links name it.
    pub(super) fn name(self) -> Option<&'static str> {
        ["45", "90"].get(self as usize).copied()
    }

    /// `None` for the whole course, and 0 for a lesson that the path leaves out.
    pub(super) fn minutes(self, lesson: &str) -> Option<usize> {
        PLAN.iter().find(|it| it.0 == lesson)?.1.get(self as usize).copied()
    }

    pub(super) fn has_lesson(self, lesson: &str) -> bool {
        self.minutes(lesson) != Some(0)
    }

    pub(super) fn has_slide(self, lesson: &str, slide: Slide) -> bool {
        let is_asked = PLAN.iter().any(|it| (it.0, it.2) == (lesson, slide.name))
            && (self == Self::Long || ASKED_WHEN_SHORT.contains(&lesson));
        self == Self::Whole || self.has_lesson(lesson) && (!slide.is_question || is_asked)
    }
}

#[cfg(test)]
mod tests {
    use super::super::topics::COURSE;
    use super::*;

    #[test]
    fn each_path_leaves_a_few_minutes_for_the_recap_and_asks_questions_that_exist() {
        let minutes = |path: Path| {
            COURSE.iter().map(|topic| path.minutes(topic.name).unwrap()).sum::<usize>()
        };
        assert_eq!([Path::Short, Path::Long].map(minutes), [43, 87]);
        for topic in &COURSE {
            let asked = topic
                .prose
                .slides()
                .filter(|&slide| slide.is_question && Path::Long.has_slide(topic.name, slide));
            assert_eq!(asked.count(), 1, "{}", topic.name);
        }
    }
}
