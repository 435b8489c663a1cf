//! The little Markdown that lessons are written in.
//!
//! A file is a `# title`, paragraphs, a `> ` invitation, and notes under a `## heading`. Within a
//! line, `*n*` is a variable and `**words**` are strong, in a box's colour if `{.over}` or
//! `{.under}` follows.

use crate::web::ui::dom::{Node, div, el, text};
use crate::web::ui::widgets::disclosure;

pub(super) fn title(source: &str) -> &str {
    source.lines().next().unwrap_or_default().trim_start_matches("# ")
}

/// The paragraphs that are always shown, and the notes folded away behind their heading.
pub(super) fn body_and_notes(source: &str) -> (Node, Node) {
    let (body, notes) = source.split_once("\n## ").unwrap_or((source, ""));
    (paragraphs(body), disclosure(title(notes)).child(paragraphs(notes)))
}

/// All but the first line, which is a heading.
fn paragraphs(source: &str) -> Node {
    let lines = source.lines().skip(1).filter(|line| !line.is_empty());
    div("prose").children(lines.map(|line| match line.strip_prefix("> ") {
        Some(line) => paragraph(line).class("invitation"),
        None => paragraph(line),
    }))
}

pub(super) fn paragraph(mut line: &str) -> Node {
    let mut node = el("p");
    while let Some((plain, rest)) = line.split_once('*') {
        let (tag, end, rest) = match rest.strip_prefix('*') {
            Some(rest) => ("strong", "**", rest),
            None => ("var", "*", rest),
        };
        let (marked, rest) = rest.split_once(end).unwrap_or((rest, ""));
        let styled = rest.strip_prefix("{.").and_then(|rest| rest.split_once('}'));
        let (class, rest) = styled.unwrap_or(("", rest));
        node = node.child(plain).child(text(tag, marked).class(class));
        line = rest;
    }
    node.child(line)
}
