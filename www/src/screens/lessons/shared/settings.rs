//! A lesson's settings, in links and in controls.

use std::ops::RangeInclusive;

use stardisc::PointSet;

use crate::platform::fragment::{Fragment, unreadable};
use crate::ui::dom::{Node, div, text};
use crate::ui::figure::Xy;
use crate::ui::runtime::Part;
use crate::ui::widgets;

pub(crate) fn number(
    link: &Fragment,
    name: &str,
    range: RangeInclusive<usize>,
    default: usize,
) -> Result<usize, String> {
    let Some(text) = link.get(name) else { return Ok(default) };
    text.parse().ok().filter(|value| range.contains(value)).ok_or_else(|| unreadable(name, text))
}

pub(crate) fn seed(link: &Fragment, default: usize) -> Result<usize, String> {
    number(link, "seed", 0..=i32::MAX as usize, default)
}

/// The points in the square that the link gives as `at`, if it gives any.
pub(crate) fn points(link: &Fragment, most: usize) -> Result<Option<PointSet>, String> {
    let read = |text: &str| {
        let coords = text.split('_').map(|x| x.parse().ok()).collect::<Option<_>>()?;
        PointSet::new(2, coords).ok().filter(|points| points.len() <= most)
    };
    link.get("at").map(|text| read(text).ok_or_else(|| unreadable("at", text))).transpose()
}

pub(crate) fn with_points(link: Fragment, points: &PointSet) -> Fragment {
    link.with("at", points.coords().iter().map(f64::to_string).collect::<Vec<_>>().join("_"))
}

/// The place in the square that the link gives under that name, if it gives one.
pub(crate) fn place(link: &Fragment, name: &str) -> Result<Option<Xy>, String> {
    let read = |text: &str| {
        let (x, y) = text.split_once('_')?;
        Some([x.parse().ok()?, y.parse().ok()?])
            .filter(|at| at.iter().all(|x| (0.0..=1.0).contains(x)))
    };
    link.get(name).map(|text| read(text).ok_or_else(|| unreadable(name, text))).transpose()
}

pub(crate) fn with_place(link: Fragment, name: &str, [x, y]: Xy) -> Fragment {
    link.with(name, format!("{x}_{y}"))
}

/// The place among `names` of the one that the link gives.
pub(crate) fn choice(
    link: &Fragment,
    name: &str,
    names: &[&str],
    default: usize,
) -> Result<usize, String> {
    let Some(text) = link.get(name) else { return Ok(default) };
    names.iter().position(|&other| other == text).ok_or_else(|| unreadable(name, text))
}

/// A slider over whole numbers, between its label and its value as it is `shown`.
pub(crate) fn slider<P: Part>(
    label: &str,
    shown: &str,
    value: usize,
    range: RangeInclusive<usize>,
    change: fn(&mut P, usize),
) -> Node {
    let id = label.to_ascii_lowercase().replace(' ', "-");
    let input = widgets::slider(value as f64, [*range.start() as f64, *range.end() as f64], 1.0)
        .attr("id", &id)
        .attr("aria-valuetext", shown)
        .on_input(move |part, text| change(part, text.parse().unwrap_or(value)));
    labelled(text("label", label).attr("for", id), input).child(text("span", shown))
}

pub(crate) fn labelled(label: Node, control: Node) -> Node {
    div("setting").child(label).child(control)
}

/// A button that stays focusable when it has nothing to do, as at the end of a run.
pub(crate) fn step_button<P: Part>(label: &str, can_act: bool, act: fn(&mut P)) -> Node {
    widgets::button(label).attr("aria-disabled", !can_act).on_click(move |part| {
        if can_act {
            act(part);
        }
    })
}
