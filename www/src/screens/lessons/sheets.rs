//! The pages for printing: the teacher's notes, the handout, and its worked answers.

use super::markup;
use super::page::Sheet;
use super::paths::Path;
use super::prose::{Prose, Slide};
use super::sums::Sum;
use super::topics::{COURSE, Topic};
use crate::platform::browser::window;
use crate::ui::dom::{Node, div, el, text};
use crate::ui::widgets::{button, heading};

/// A slide for each lesson.
const NOTES: Prose = Prose(include_str!("../../../lessons/teaching.md"));

pub(super) fn view(sheet: Sheet, path: Path, contents: Node) -> Node {
    let length = path
        .name()
        .map_or("the whole course".into(), |minutes| format!("a class of {minutes} minutes"));
    let lede = match sheet {
        Sheet::Notes => format!("For {length}. {}", NOTES.summary()),
        Sheet::Handout => format!(
            "Star discrepancy: what to take away from {length}, and questions for pencil and paper. Give counts exactly, and other numbers to two significant digits."
        ),
        Sheet::Answers => format!("To the handout for {length}."),
    };
    let topics = COURSE.iter().zip(1..).filter(|(topic, _)| path.has_lesson(topic.name));
    let sections = topics
        .filter(|(topic, _)| sheet != Sheet::Answers || by_hand(topic).is_some())
        .map(|(topic, number)| {
            let minutes = path
                .minutes(topic.name)
                .filter(|_| sheet == Sheet::Notes)
                .map(|it| format!(" ({it} minutes)"));
            let title = text(
                "h2",
                format!("{number}. {}{}", topic.prose.title(), minutes.unwrap_or_default()),
            );
            let question = by_hand(topic).map(|slide| markup::paragraphs(slide.body));
            let [first, second] = match sheet {
                Sheet::Notes => [
                    NOTES
                        .slides()
                        .find(|it| it.name == topic.name)
                        .map(|it| markup::paragraphs(it.body)),
                    None,
                ],
                Sheet::Handout => [
                    Some(markup::paragraph(topic.prose.summary())),
                    question.map(|it| it.class("to-work-out")),
                ],
                Sheet::Answers => {
                    [question, by_hand(topic).map(|slide| markup::paragraph(slide.moral))]
                }
            };
            el("section").child(title).child(first).child(second)
        });
    let print = button("Print").class("primary").listen("click", |_| drop(window().print()));
    div("stack sheet")
        .child(heading(sheet.title(), &lede))
        .child(div("row").child(print).child(contents))
        .children(sections)
}

fn by_hand(topic: &Topic) -> Option<Slide> {
    topic
        .prose
        .slides()
        .find(|slide| slide.is_question && Sum::of(topic.name, slide.name).is_some())
}
