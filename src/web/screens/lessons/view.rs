//! The screen that every lesson shares.

use web_sys::Event;

use super::{COURSE, Lesson, Lessons, Reading, prose};
use crate::web::runs::link::to_points;
use crate::web::ui::dom::{Node, control, div, el, text};
use crate::web::ui::format;
use crate::web::ui::plots::scene::{Role, Scene};
use crate::web::ui::widgets::{button, disclosure, table};

pub(super) fn screen(lessons: &Lessons, lesson: &dyn Lesson) -> Node {
    let (entry, scene) = (&COURSE[lessons.current], lesson.scene());
    let (body, notes) = prose::body_and_notes(entry.prose);
    let title = text("h1", prose::title(entry.prose)).attr("aria-live", "polite");
    let workbench = lesson.workbench().unwrap_or_else(|| {
        let rows = (0..scene.points.len()).filter(|&row| scene.role(row) != Role::LeftOut);
        let rows: Vec<usize> = rows.collect();
        let chosen = (rows.len() < scene.points.len()).then_some(&*rows);
        to_points(&format!("{} lesson", entry.name), &scene.points, chosen)
    });
    let exits = div("row exits")
        .child(button("Reset").on_click(Lessons::reset))
        .child(text("a", "Open this in the workbench").attr("href", workbench));
    let points = disclosure("The points as a table")
        .flag("open", lessons.shows_table)
        .on("toggle", |lessons: &mut Lessons, event: &Event| {
            lessons.shows_table = control(event).has_attribute("open");
        })
        .child(lessons.shows_table.then(|| point_table(&scene)));
    // A screen reader waits for the end of an animation, and is spared each frame's numbers.
    let readout = reading(&lesson.reading()).attr("aria-busy", lesson.is_animating());
    // With an id of their own, one lesson's controls do not pass their focus on to the next's.
    let controls = div("stack").attr("id", format!("{}-controls", entry.name));
    div("lesson")
        .child(steps(lessons))
        .child(div("words").child(title).child(body))
        .child(div("card stage").child(readout).child(lesson.figure()))
        .child(
            div("desk")
                .child(controls.children(lesson.controls()))
                .child(exits)
                .child(div("folds").child(notes).child(points)),
        )
}

fn steps(lessons: &Lessons) -> Node {
    let turn = |label, key, number: Option<usize>| {
        let link = text("a", label).class("button").attr("aria-keyshortcuts", key);
        match number.filter(|&number| number < COURSE.len()) {
            Some(number) => link.attr("href", lessons.link_to(number)),
            None => link.attr("role", "link").attr("aria-disabled", true),
        }
    };
    let numbers = COURSE.iter().enumerate().map(|(number, entry)| {
        let title = prose::title(entry.prose);
        text("a", (number + 1).to_string())
            .class("step")
            .attr("href", lessons.link_to(number))
            .attr("title", title)
            .attr("aria-label", format!("{}. {title}", number + 1))
            .attr("aria-current", if number == lessons.current { "step" } else { "false" })
    });
    el("nav")
        .class("steps")
        .attr("aria-label", "Lessons")
        .child(turn("Back", "ArrowLeft", lessons.current.checked_sub(1)))
        .children(numbers)
        .child(turn("Next", "ArrowRight", Some(lessons.current + 1)).class("primary"))
}

fn reading(Reading { label, value, places, words }: &Reading) -> Node {
    let number = text("span", format!("{value:.places$}")).class("reading");
    let number = number.attr("id", "reading").attr("data-value", value);
    div("readout")
        .attr("role", "status")
        .child(el("div").child(text("span", *label).class("muted")).child(number))
        .child(prose::paragraph(words).attr("id", "verdict"))
}

fn point_table(scene: &Scene) -> Node {
    let rows = scene.points.iter().enumerate().map(|(row, point)| {
        let [x, y] = [point[0], point[1]].map(format::decimal);
        vec![row.to_string(), x, y, scene.standing(row).into()]
    });
    table("Points", ["Row", "x", "y", "Place"], rows)
}
