//! TeX as MathML nodes.
//!
//! pulldown-latex parses it. Its own renderer gives a string of markup, which the node layer has no
//! way to insert, so its events become nodes here.

use std::iter::Peekable;

use pulldown_latex::event::{Content, Event, Grouping, ScriptPosition, ScriptType, Visual};
use pulldown_latex::{Parser, Storage};

use crate::web::ui::dom::{Node, el, text};

/// `None` if the TeX is faulty, or uses more than fractions, roots, scripts and brackets.
pub(super) fn typeset(tex: &str, is_block: bool) -> Option<Node> {
    let storage = Storage::new();
    let events: Vec<Event> = Parser::new(tex, &storage).collect::<Result<_, _>>().ok()?;
    let mut events = events.into_iter().peekable();
    let mut math = el("math").attr("display", if is_block { "block" } else { "inline" });
    while events.peek().is_some() {
        math = math.child(element(&mut events)?);
    }
    Some(math)
}

type Events<'a> = Peekable<std::vec::IntoIter<Event<'a>>>;

fn element(events: &mut Events) -> Option<Node> {
    let (parent, children) = match events.next()? {
        Event::Content(content) => return Some(token(content)),
        Event::Begin(Grouping::Normal) => return row(events, None, None),
        Event::Begin(Grouping::LeftRight(left, right)) => return row(events, left, right),
        Event::Space { width, .. } => (el("mspace").attr("width", width?), 0),
        Event::Visual(Visual::SquareRoot) => (el("msqrt"), 1),
        Event::Visual(Visual::Fraction(None)) => (el("mfrac"), 2),
        Event::Visual(Visual::Fraction(Some(rule))) => (el("mfrac").attr("linethickness", rule), 2),
        Event::Script { ty, position } => {
            let (beside, stacked, children) = match ty {
                ScriptType::Subscript => ("msub", "munder", 2),
                ScriptType::Superscript => ("msup", "mover", 2),
                ScriptType::SubSuperscript => ("msubsup", "munderover", 3),
            };
            (el(if position == ScriptPosition::Right { beside } else { stacked }), children)
        }
        _ => return None,
    };
    (0..children).try_fold(parent, |parent, _| Some(parent.child(element(events)?)))
}

/// The rest of a group, between brackets that stretch.
fn row(events: &mut Events, left: Option<char>, right: Option<char>) -> Option<Node> {
    let bracket = |sign: char| operator(sign, "0.05em").attr("stretchy", true);
    let mut row = el("mrow").children(left.map(bracket));
    while events.next_if_eq(&Event::End).is_none() {
        row = row.child(element(events)?);
    }
    Some(row.children(right.map(bracket)))
}

fn token(content: Content) -> Node {
    match content {
        Content::Text(words) => text("mtext", words.replace(' ', "\u{a0}")),
        Content::Number(digits) => text("mn", digits),
        Content::Function(name) => operator(name, "0.12em"),
        Content::Ordinary { content, .. } => text("mi", content),
        Content::Delimiter { content, .. } => operator(content, "0").attr("stretchy", false),
        Content::BinaryOp { content: '/', .. } => operator('/', "0"),
        Content::LargeOp { content, .. }
        | Content::BinaryOp { content, .. }
        | Content::Punctuation(content) => text("mo", content),
        Content::Relation { content, .. } => {
            text("mo", String::from_utf8_lossy(content.encode_utf8_to_buf(&mut [0; 8])))
        }
    }
}

fn operator(sign: impl Into<String>, space: &str) -> Node {
    text("mo", sign).attr("lspace", space).attr("rspace", space)
}
