//! The little Markdown that lessons are written in.
//!
//! A line is a paragraph, a `# heading`, a `> ` invitation to act, or a `$$formula$$`. Within one,
//! `*n*` is a variable, `$…$` is TeX, and `[words](name)` opens that term. `**Words**` are strong, in
//! a box's colour if `{.over}` or `{.under}` follows.

use web_sys::Event;

use super::math;
use crate::ui::dom::{Node, control, div, el, text};
use crate::ui::runtime::Part;
use crate::ui::widgets::button;

const TERM_CARD: &str = "term";

/// The lines of the definition or theorem on show.
#[derive(Default)]
pub(super) struct ShownTerm(pub(super) Option<&'static str>);

impl Part for ShownTerm {}

pub(super) fn paragraphs(source: &str) -> Node {
    let block = |line: &str| match line.split_at_checked(2) {
        Some(("# ", title)) => text("h2", title),
        Some(("> ", line)) => paragraph(line).class("invitation"),
        Some(("$$", tex)) => div("formula").child(math::typeset(tex.trim_end_matches('$'), true)),
        _ => paragraph(line),
    };
    div("prose").children(source.lines().filter(|line| !line.is_empty()).map(block))
}

pub(super) fn paragraph(mut line: &str) -> Node {
    let mut node = el("p");
    while let Some(start) = line.find(['*', '$', '[']) {
        let Some((marked, rest)) = span(&line[start..]) else { break };
        node = node.child(&line[..start]).child(marked);
        line = rest;
    }
    node.child(line)
}

/// A line without terms or TeX, as plain text.
pub(super) fn plain(line: &str) -> String {
    ["*", "{.over}", "{.under}", "{.right}"]
        .iter()
        .fold(line.into(), |line, mark| line.replace(mark, ""))
}

/// The marked span that the text begins with, and what follows it.
fn span(source: &str) -> Option<(Node, &str)> {
    if let Some(rest) = source.strip_prefix("**") {
        let (words, rest) = rest.split_once("**")?;
        let styled = rest.strip_prefix("{.").and_then(|rest| rest.split_once('}'));
        let (class, rest) = styled.unwrap_or(("", rest));
        return Some((text("strong", words).class(class), rest));
    }
    match source.split_at(1) {
        ("*", rest) => rest.split_once('*').map(|(name, rest)| (text("var", name), rest)),
        ("$", rest) => {
            rest.split_once('$').map(|(tex, rest)| (math::typeset(tex, false).into(), rest))
        }
        (_, rest) => {
            let (words, rest) = rest.split_once("](")?;
            let (name, rest) = rest.split_once(')')?;
            Some((term_button(words, super::prose::term(name)?), rest))
        }
    }
}

fn term_button(words: &str, term: &'static str) -> Node {
    let button = button(words).class("term").attr("aria-haspopup", "dialog");
    let button = button.attr("popovertarget", TERM_CARD).attr("popovertargetaction", "show");
    button.on_click(move |shown: &mut ShownTerm| shown.0 = Some(term))
}

/// Where a term's button shows its lines. The browser opens and closes it.
pub(super) fn term_card(term: Option<&str>) -> Node {
    let close = button("Close").class("quiet").attr("popovertarget", TERM_CARD);
    let card = div("card").attr("id", TERM_CARD).attr("popover", "auto").attr("role", "dialog");
    card.attr("aria-label", "Definition or theorem")
        .on("toggle", |shown: &mut ShownTerm, event: &Event| {
            if control(event).matches(":popover-open") != Ok(true) {
                shown.0 = None;
            }
        })
        .child(close.attr("popovertargetaction", "hide"))
        .child(term.map(paragraphs))
}
