//! The layout that every slide shares.

use web_sys::Event;

use super::lesson::{Lesson, Readout, Verdict};
use super::markup;
use super::page::Page;
use super::prose::Slide;
use super::state::Lessons;
use super::sums::Sum;
use super::topics::COURSE;
use crate::platform::browser::window;
use crate::runs::link::to_points;
use crate::ui::dom::{Node, control, div, el, text};
use crate::ui::format;
use crate::ui::plots::scene::{Role, Scene};
use crate::ui::widgets::{button, disclosure, number_input, table};

pub(super) fn slide(lessons: &Lessons, number: usize, lesson: &dyn Lesson, slide: Slide) -> Node {
    let topic = &COURSE[number];
    // A sum about other points stands beside those, and not beside the lesson's.
    let given = Sum::of(topic.name, slide.name).and_then(|sum| sum.given);
    let (scene, shown, figure, settings) = match &given {
        Some(given) => (given.scene(), given.readout(), given.figure(topic.name), Vec::new()),
        None => (
            Some(lesson.scene()),
            lesson.readout(slide.name),
            lesson.figure(slide.name),
            lesson.controls(slide.name),
        ),
    };
    let words = div("words")
        .attr("aria-live", "polite")
        .child(text("h1", topic.prose.title()))
        .child(markup::paragraphs(slide.body));
    let workbench = lesson.workbench().filter(|_| given.is_none()).or_else(|| {
        let scene = scene.as_ref()?;
        let rows = (0..scene.points.len()).filter(|&row| scene.role(row) != Role::LeftOut);
        let rows: Vec<usize> = rows.collect();
        let chosen = (rows.len() < scene.points.len()).then_some(&*rows);
        Some(to_points(&format!("{} lesson", topic.name), &scene.points, chosen))
    });
    let exits = div("row exits")
        .child(button("Reset").on_click(Lessons::reset))
        .child(lessons.presenter.button())
        .child(workbench.map(|link| text("a", "Open this in the workbench").attr("href", link)));
    let points = scene.map(|scene| {
        disclosure("The points as a table")
            .flag("open", lessons.shows_table)
            .on("toggle", |lessons: &mut Lessons, event: &Event| {
                lessons.shows_table = control(event).has_attribute("open");
            })
            .child(lessons.shows_table.then(|| point_table(&scene)))
    });
    let notes = topic.prose.notes();
    let notes = notes.map(|(title, lines)| disclosure(title).child(markup::paragraphs(lines)));
    let caption = format!("{}: {}. {}", shown.label, shown.shown, markup::plain(&shown.words));
    // A screen reader waits for the end of an animation, and is spared each frame's numbers.
    let readout = readout(&shown).attr("aria-busy", lesson.is_animating());
    // With an id of their own, one lesson's controls do not pass their focus on to the next's.
    let controls = div("stack controls").attr("id", format!("{}-controls", topic.name));
    // With one, a definition closes when the slide is turned.
    let term = div("").attr("id", format!("{}-{}-term", topic.name, slide.name));
    div("lesson")
        .child(steps(lessons, number))
        .child(words)
        .child(div("card stage").child(readout).child(figure.caption(&caption)))
        .child(
            div("actions-and-notes")
                .child(controls.children(settings))
                .child(slide.is_question.then(|| answer(lessons, number, lesson, slide)))
                .child(exits)
                .child(div("folds").child(notes).child(points).child(embedding(lessons))),
        )
        .child(term.child(markup::term_card(lessons.term.0)))
}

/// Back or Next.
pub(super) fn turn(lessons: &Lessons, label: &str, is_forward: bool) -> Node {
    let key = if is_forward { "ArrowRight" } else { "ArrowLeft" };
    let link = text("a", label).class("button").attr("aria-keyshortcuts", key);
    let page = lessons.page.neighbour(is_forward, lessons.path).unwrap_or(lessons.page);
    link.class(if is_forward { "primary" } else { "" }).attr("href", lessons.link_to(page))
}

fn steps(lessons: &Lessons, number: usize) -> Node {
    let slides = COURSE[number].prose.slides().enumerate().map(|(at, slide)| {
        let (sign, kind) = match (slide.is_question, lessons.is_answered(number, slide)) {
            (false, _) => ((at + 1).to_string(), ""),
            (true, false) => ("?".into(), ", a question"),
            (true, true) => ("✓".into(), ", answered"),
        };
        let page = Page::Slide(number, at);
        text("a", sign)
            .class("step")
            .attr("href", lessons.link_to(page))
            .attr("aria-label", format!("Slide {}{kind}", at + 1))
            .attr("aria-current", if page == lessons.page { "step" } else { "false" })
    });
    let place = format!("{} of {}", number + 1, COURSE.len());
    let contents = text("a", place.clone()).class("button quiet").attr("title", "Contents");
    let contents = contents.attr("aria-label", format!("Lesson {place}: to the contents"));
    el("nav")
        .class("steps")
        .attr("aria-label", "Slides")
        .child(contents.class("to-contents").attr("href", lessons.link_to(Page::Contents)))
        .child(div("slides").children(slides))
        .child(turn(lessons, "Back", false))
        .child(turn(lessons, "Next", true))
}

/// Check, and what it said for as long as that is true of the picture.
fn answer(lessons: &Lessons, number: usize, lesson: &dyn Lesson, slide: Slide) -> Node {
    let said = lessons.verdict.as_ref().map(|verdict| {
        let words = (*verdict == lessons.judge(number, lesson, slide)).then_some(&verdict.1);
        match (verdict, words) {
            (Verdict(true, _), Some(words)) => {
                format!("**Right.**{{.right}} {words} {}", slide.moral)
            }
            (Verdict(true, _), None) => slide.moral.into(),
            (_, Some(words)) => format!("**Not yet.** {words}"),
            (_, None) => String::new(),
        }
    });
    let sum = Sum::of(COURSE[number].name, slide.name);
    let said = said.filter(|said| !said.is_empty());
    let precision = sum.as_ref().map_or("", Sum::precision);
    let said = markup::paragraph(said.as_deref().unwrap_or(precision));
    let input = sum.map(|_| {
        let input = number_input(&lessons.typed)
            .attr("inputmode", "text")
            .attr("aria-label", "Your answer");
        let input = input
            .attr("placeholder", "Your answer")
            .on_input(|lessons: &mut Lessons, typed| lessons.typed = typed);
        input.on_enter(Lessons::check)
    });
    div("answer")
        .child(input)
        .child(button("Check").class("primary").on_click(Lessons::check))
        .child(said.attr("id", "answer").attr("role", "status"))
}

fn readout(Readout { label, value, shown, words }: &Readout) -> Node {
    let number = text("span", shown).class("reading");
    let number = number.attr("id", "reading").attr("data-value", value);
    div("readout")
        .attr("role", "status")
        .child(el("div").child(text("span", *label).class("muted")).child(number))
        .child(markup::paragraph(words).attr("id", "verdict"))
}

fn point_table(scene: &Scene) -> Node {
    let rows = scene.points.iter().enumerate().map(|(row, point)| {
        let coordinates = point.iter().copied().map(format::decimal);
        [row.to_string()]
            .into_iter()
            .chain(coordinates)
            .chain([scene.standing(row).into()])
            .collect()
    });
    let axes = match scene.points.dimension() {
        2 => vec!["x".into(), "y".into()],
        d => (1..=d).map(|axis| format!("x{axis}")).collect::<Vec<String>>(),
    };
    table("Points", ["Row".into()].into_iter().chain(axes).chain(["Place".into()]), rows)
}

fn embedding(lessons: &Lessons) -> Node {
    let address = window().location().href().unwrap_or_default();
    let (page, link) =
        (address.split('#').next().unwrap_or_default(), lessons.link_with_state(lessons.page));
    let code = format!(
        r#"<iframe src="{page}{link}&embed=1" width="900" height="640" loading="lazy"></iframe>"#
    );
    let field = el("input").attr("type", "text").flag("readonly", true).attr("value", code);
    let field = field.attr("aria-label", "HTML that embeds this figure");
    disclosure("Embed this figure").child(field.listen("focus", |event| control(event).select()))
}
