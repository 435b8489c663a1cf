//! The pages before the first lesson and after the last.

use wasm_bindgen::JsCast;
use web_sys::{Event, PointerEvent};

use super::page::{Page, Sheet};
use super::paths::Path;
use super::prose::Slide;
use super::state::Lessons;
use super::topics::{CHAPTERS, COURSE};
use super::{markup, view};
use crate::ui::dom::{Node, control, div, el, text};
use crate::ui::figure::{Figure, Scale};
use crate::ui::widgets::{button, heading, segmented};

/// The places of the pointer that a thumbnail tells apart.
const THUMBNAIL_STEPS: f64 = 60.0;

pub(super) fn contents(lessons: &Lessons) -> Node {
    let lede =
        "How evenly can points be spread? A course in pictures, all computed as you touch them.";
    let recap = text("a", "Recap").class("button").attr("href", lessons.link_to(Page::Recap));
    let actions = [lessons.presenter.button(), recap, view::turn(lessons, "Start", true)];
    overview(heading("Star discrepancy", lede), actions, Some(for_a_class(lessons)), &|number| {
        let (topic, minutes) = (&COURSE[number], lessons.path.minutes(COURSE[number].name));
        let time = minutes.map(|it| {
            text("small", if it == 0 { "for home".into() } else { format!("{it} minutes") })
        });
        let label = el("span")
            .child(text("span", topic.prose.title()))
            .child(marks(lessons, number, Path::Whole))
            .child(time);
        let link = el("a").class("card").attr("href", lessons.link_to(Page::Slide(number, 0)));
        let link = link.class(if minutes == Some(0) { "left-out" } else { "" });
        Some(link.child(thumbnail(lessons, number)).child(label))
    })
}

/// The choice of a path, and the pages to print for it.
fn for_a_class(lessons: &Lessons) -> Node {
    let paths = segmented("Length", lessons.path, &Path::ALL, |lessons: &mut Lessons, path| {
        lessons.path = path
    });
    let sheets = Sheet::ALL
        .iter()
        .map(|&sheet| text("a", sheet.title()).attr("href", lessons.link_to(Page::Sheet(sheet))));
    div("row for-a-class").child(paths).children(sheets)
}

pub(super) fn button_to(lessons: &Lessons) -> Node {
    text("a", "Contents").class("button").attr("href", lessons.link_to(Page::Contents))
}

pub(super) fn recap(lessons: &Lessons) -> Node {
    let answers =
        Vec::from_iter((0..COURSE.len()).flat_map(|it| answers(lessons, it, lessons.path)));
    let answered = answers.iter().filter(|&&is_answered| is_answered).count();
    let lede = format!("You have answered {answered} of the {} questions.", answers.len());
    let forget =
        button("Clear the answers").on_click(|lessons: &mut Lessons| lessons.answered.clear());
    let actions = [forget, view::turn(lessons, "Back", false), button_to(lessons)];
    overview(heading("Recap", &lede), actions, None, &|number| {
        let prose = COURSE[number].prose;
        let link = text("a", prose.title()).attr("href", lessons.link_to(Page::Slide(number, 0)));
        let title = el("h3").child(link).child(marks(lessons, number, lessons.path));
        let card = div("card summary").child(title).child(markup::paragraph(prose.summary()));
        lessons.path.has_lesson(COURSE[number].name).then_some(card)
    })
    .class("recap")
}

/// A column for each chapter, with a card for each of its lessons.
fn overview(
    heading: Node,
    actions: [Node; 3],
    choices: Option<Node>,
    card: &dyn Fn(usize) -> Option<Node>,
) -> Node {
    let chapters = CHAPTERS.into_iter().zip(1..).filter_map(|((title, numbers), chapter)| {
        let title = el("h2").child(text("span", format!("Chapter {chapter} "))).child(title);
        let cards = Vec::from_iter(numbers.filter_map(card));
        (!cards.is_empty()).then(|| el("section").child(title).children(cards))
    });
    div("overview")
        .child(heading)
        .child(div("row").children(actions))
        .child(choices)
        .child(div("chapters").children(chapters))
}

/// For each of a lesson's questions on the path, whether it is answered.
fn answers(lessons: &Lessons, number: usize, path: Path) -> Vec<bool> {
    let is_asked = |slide: &Slide| slide.is_question && path.has_slide(COURSE[number].name, *slide);
    let questions = COURSE[number].prose.slides().filter(is_asked);
    questions.map(|slide| lessons.is_answered(number, slide)).collect()
}

/// A dot for each question, filled once it is answered.
fn marks(lessons: &Lessons, number: usize, path: Path) -> Node {
    let answers = answers(lessons, number, path);
    let answered = answers.iter().filter(|&&is_answered| is_answered).count();
    let words = format!("Questions answered: {answered} of {}", answers.len());
    let dots =
        answers.iter().map(|&is_answered| el("i").class(if is_answered { "done" } else { "" }));
    let marks = el("span").class("marks").attr("role", "img");
    marks.attr("aria-label", &words).attr("title", &words).children(dots)
}

fn thumbnail(lessons: &Lessons, number: usize) -> Node {
    let (topic, share) = (&COURSE[number], lessons.pointed[number]);
    let figure = Figure::new(&format!("{}-thumbnail", topic.name), "", move |pen| {
        let frame = pen.frame(pen.area().inset(4.0, 4.0, 4.0, 4.0), [Scale::UNIT; 2]);
        (topic.thumbnail)(pen, &frame, share);
        super::shared::drawing::outline(pen, frame.area);
    });
    let canvas = figure.version(share.to_bits()).canvas_alone().attr("aria-hidden", true);
    canvas.on("pointermove", move |lessons: &mut Lessons, event: &Event| {
        let bounds = control(event).get_bounding_client_rect();
        let x = f64::from(event.unchecked_ref::<PointerEvent>().client_x());
        let share = ((x - bounds.left()) / bounds.width()).clamp(0.0, 1.0);
        lessons.pointed[number] = (share * THUMBNAIL_STEPS).round() / THUMBNAIL_STEPS;
    })
}
