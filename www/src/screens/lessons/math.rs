//! The lessons' formulas as MathML nodes.

use std::str::Lines;

use crate::ui::dom::{Node, el};

/// From www/build/. A formula is a line of `$` and its TeX, then a line for each element,
/// parents first: its tag, attributes, text and number of children, between tabs.
const FORMULAS: &str = include_str!(concat!(env!("OUT_DIR"), "/formulas.txt"));

/// `None` for TeX that is not in www/lessons/.
pub(super) fn typeset(tex: &str, is_block: bool) -> Option<Node> {
    let mut lines = FORMULAS.lines();
    lines.find(|line| line.strip_prefix('$') == Some(tex))?;
    Some(element(&mut lines)?.attr("display", if is_block { "block" } else { "inline" }))
}

fn element(lines: &mut Lines<'static>) -> Option<Node> {
    let mut fields = lines.next()?.split('\t');
    let (mut node, attributes, text) = (el(fields.next()?), fields.next()?, fields.next()?);
    for (name, value) in attributes.split(' ').filter_map(|pair| pair.split_once('=')) {
        node = node.attr(name, value);
    }
    match fields.next()?.parse().ok()? {
        0 => Some(node.child(text)),
        children => {
            (0..children).try_fold(node, |node, _: usize| Some(node.child(element(lines)?)))
        }
    }
}
