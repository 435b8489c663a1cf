//! A lesson's settings, in links and in controls.

use std::fmt::Display;
use std::ops::RangeInclusive;
use std::str::FromStr;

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

pub(crate) fn is_on(link: &Fragment, name: &str) -> Result<bool, String> {
    Ok(number(link, name, 0..=1, 0)? == 1)
}

pub(crate) fn with_switch(link: Fragment, name: &str, is_on: bool) -> Fragment {
    with_list(link, name, is_on.then_some(1))
}

/// What `make` makes of the values that the link lists under that name, if it lists any.
pub(crate) fn list<T: FromStr, Made>(
    link: &Fragment,
    name: &str,
    make: impl FnOnce(Vec<T>) -> Option<Made>,
) -> Result<Option<Made>, String> {
    let read = |text: &str| make(text.split('_').map(|x| x.parse().ok()).collect::<Option<_>>()?);
    link.get(name).map(|text| read(text).ok_or_else(|| unreadable(name, text))).transpose()
}

/// An empty list is left out.
pub(crate) fn with_list(
    link: Fragment,
    name: &str,
    values: impl IntoIterator<Item = impl Display>,
) -> Fragment {
    let values = Vec::from_iter(values.into_iter().map(|value| value.to_string()));
    if values.is_empty() { link } else { link.with(name, values.join("_")) }
}

/// So many switches, of which the link lists those that are on, from 1.
pub(crate) fn switches(link: &Fragment, name: &str, count: usize) -> Result<Vec<bool>, String> {
    let fits = |on: Vec<usize>| on.iter().all(|it| (1..=count).contains(it)).then_some(on);
    let on = list(link, name, fits)?.unwrap_or_default();
    Ok((1..=count).map(|number| on.contains(&number)).collect())
}

pub(crate) fn with_switches(link: Fragment, name: &str, switches: &[bool]) -> Fragment {
    with_list(link, name, (1..=switches.len()).filter(|number| switches[number - 1]))
}

/// The points in the square that the link gives under that name, if it gives any.
pub(crate) fn points(link: &Fragment, name: &str, most: usize) -> Result<Option<PointSet>, String> {
    list(link, name, |coords| PointSet::new(2, coords).ok().filter(|points| points.len() <= most))
}

/// The place in the square that the link gives under that name, if it gives one.
pub(crate) fn place(link: &Fragment, name: &str) -> Result<Option<Xy>, String> {
    list(link, name, |at| {
        Xy::try_from(at).ok().filter(|at| at.iter().all(|x| (0.0..=1.0).contains(x)))
    })
}

pub(crate) fn with_place(link: Fragment, name: &str, at: Xy) -> Fragment {
    with_list(link, name, at)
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
