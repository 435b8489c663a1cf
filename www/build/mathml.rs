//! From TeX to MathML, in the layout that www/src/screens/lessons/math.rs reads.

use std::iter::Peekable;

use pulldown_latex::event::{Content, Event, Grouping, ScriptPosition, ScriptType, Visual};
use pulldown_latex::{Parser, Storage};

/// An entry for each formula between dollar signs, or what is wrong with the first faulty one.
pub(crate) fn formulas(prose: &str) -> Result<Vec<String>, String> {
    let mut entries = Vec::new();
    for line in prose.replace("$$", "$").lines() {
        if line.matches('$').count() % 2 == 1 {
            return Err(format!("a formula is never closed in: {line}"));
        }
        for tex in line.split('$').skip(1).step_by(2) {
            let elements = typeset(tex).ok_or_else(|| format!("cannot typeset {tex}"))?;
            entries.push(format!("${tex}\n{elements}"));
        }
    }
    Ok(entries)
}

/// `None` if the TeX is faulty, or uses more than fractions, roots, scripts and brackets.
fn typeset(tex: &str) -> Option<String> {
    let storage = Storage::new();
    let events: Vec<Event> = Parser::new(tex, &storage).collect::<Result<_, _>>().ok()?;
    let (mut events, mut children) = (events.into_iter().peekable(), Vec::new());
    while events.peek().is_some() {
        children.push(element(&mut events)?);
    }
    Some(parent("math", "", &children))
}

type Events<'a> = Peekable<std::vec::IntoIter<Event<'a>>>;

fn parent(tag: &str, attributes: &str, children: &[String]) -> String {
    format!("{tag}\t{attributes}\t\t{}\n{}", children.len(), children.concat())
}

fn leaf(tag: &str, attributes: &str, text: impl std::fmt::Display) -> String {
    format!("{tag}\t{attributes}\t{text}\t0\n")
}

fn element(events: &mut Events) -> Option<String> {
    let (tag, attributes, count) = match events.next()? {
        Event::Content(content) => return Some(token(content)),
        Event::Begin(Grouping::Normal) => return row(events, None, None),
        Event::Begin(Grouping::LeftRight(left, right)) => return row(events, left, right),
        Event::Space { width, .. } => ("mspace", format!("width={}", width?), 0),
        Event::Visual(Visual::SquareRoot) => ("msqrt", String::new(), 1),
        Event::Visual(Visual::Fraction(rule)) => {
            ("mfrac", rule.map(|it| format!("linethickness={it}")).unwrap_or_default(), 2)
        }
        Event::Script { ty, position } => {
            let (beside, stacked, count) = match ty {
                ScriptType::Subscript => ("msub", "munder", 2),
                ScriptType::Superscript => ("msup", "mover", 2),
                ScriptType::SubSuperscript => ("msubsup", "munderover", 3),
            };
            let tag = if position == ScriptPosition::Right { beside } else { stacked };
            (tag, String::new(), count)
        }
        _ => return None,
    };
    let children: Option<Vec<_>> = (0..count).map(|_| element(events)).collect();
    Some(parent(tag, &attributes, &children?))
}

/// The rest of a group, between brackets that stretch.
fn row(events: &mut Events, left: Option<char>, right: Option<char>) -> Option<String> {
    let bracket = |sign| leaf("mo", "lspace=0.05em rspace=0.05em stretchy=true", sign);
    let mut children = Vec::from_iter(left.map(bracket));
    while events.next_if_eq(&Event::End).is_none() {
        children.push(element(events)?);
    }
    children.extend(right.map(bracket));
    Some(parent("mrow", "", &children))
}

fn token(content: Content) -> String {
    match content {
        Content::Text(words) => leaf("mtext", "", words.replace(' ', "\u{a0}")),
        Content::Number(digits) => leaf("mn", "", digits),
        Content::Function(name) => leaf("mo", "lspace=0.12em rspace=0.12em", name),
        Content::Ordinary { content, .. } => leaf("mi", "", content),
        Content::Delimiter { content, .. } => {
            leaf("mo", "lspace=0 rspace=0 stretchy=false", content)
        }
        Content::BinaryOp { content: '/', .. } => leaf("mo", "lspace=0 rspace=0", '/'),
        Content::LargeOp { content, .. }
        | Content::BinaryOp { content, .. }
        | Content::Punctuation(content) => leaf("mo", "", content),
        Content::Relation { content, .. } => {
            leaf("mo", "", String::from_utf8_lossy(content.encode_utf8_to_buf(&mut [0; 8])))
        }
    }
}
