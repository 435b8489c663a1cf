//! Reading a sweep's settings from text.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::Recipe;
use crate::error::{Error, require};
use crate::limits::MAX_POINTS_TO_IMPROVE;

/// Keeps dots in a list from filling the memory.
const MAX_ITEMS: usize = 1000;

/// The size of a ground set, which may follow k.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Ground {
    Fixed(usize),
    Plus(usize),
    Times(usize),
}

impl Ground {
    pub(super) fn size(self, k: usize) -> usize {
        match self {
            Self::Fixed(n) => n,
            Self::Plus(spare) => (k + spare).min(MAX_POINTS_TO_IMPROVE),
            Self::Times(factor) => (k * factor).min(MAX_POINTS_TO_IMPROVE),
        }
    }
}

impl fmt::Display for Ground {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Fixed(n) => write!(f, "{n}"),
            Self::Plus(spare) => write!(f, "k + {spare}"),
            Self::Times(factor) => write!(f, "{factor}k"),
        }
    }
}

pub(in crate::job) fn one<T: FromStr>(name: &str, text: &str, kind: &str) -> Result<T, Error> {
    let shown: String = text.chars().take(40).collect();
    text.trim().parse().map_err(|_| Error::Input(format!("{name} must be {kind}, not {shown:?}")))
}

pub(super) fn integer(name: &str, text: &str, most: usize) -> Result<usize, Error> {
    let kind = format!("a whole number from 1 to {most}");
    let number = one(name, text, &kind)?;
    require!((1..=most).contains(&number), "{name} must be {kind}, not {number}");
    Ok(number)
}

/// Dots go on in the step of the two numbers before them, or in ones, up to the number after.
pub(in crate::job) fn integers(name: &str, text: &str, most: usize) -> Result<Vec<usize>, Error> {
    let text = text.replace("...", "…").replace("..", "…").replace('…', ",…,");
    let mut items = items(name, &text)?.into_iter();
    let mut numbers = Vec::new();
    while let Some(item) = items.next() {
        if item != "…" {
            numbers.push(integer(name, item, most)?);
            continue;
        }
        let end = integer(name, items.next().unwrap_or(""), most)?;
        let (last, step) = match numbers[..] {
            [.., before, last] => (last, last.saturating_sub(before)),
            [last] => (last, 1),
            [] => (0, 0),
        };
        require!(
            step > 0 && end >= last,
            "dots in {name} must follow rising numbers, as in 20,40,...,160"
        );
        numbers.extend((last + step..=end).step_by(step));
        require!(numbers.len() <= MAX_ITEMS, "{name} can have at most {MAX_ITEMS} values");
    }
    Ok(distinct(numbers))
}

pub(super) fn shares(name: &str, text: &str) -> Result<Vec<f64>, Error> {
    const KIND: &str = "a number between 0 and 1, such as 0.2";
    let share = |item| {
        let share = one(name, item, KIND)?;
        require!(share > 0.0 && share < 1.0, "{name} must be {KIND}, not {share}");
        Ok(share)
    };
    items(name, text)?.into_iter().map(share).collect::<Result<_, _>>().map(distinct)
}

pub(super) fn grounds(text: &str) -> Result<Vec<Ground>, Error> {
    let number = |text| integer("n", text, MAX_POINTS_TO_IMPROVE);
    if !text.contains(['+', 'k']) {
        return Ok(integers("n", text, MAX_POINTS_TO_IMPROVE)?
            .into_iter()
            .map(Ground::Fixed)
            .collect());
    }
    let ground =
        |item| match (str::trim_start_matches(item, 'k').strip_prefix('+'), item.strip_suffix('k'))
        {
            (Some(spare), _) => number(spare).map(Ground::Plus),
            (_, Some(factor)) => number(factor).map(Ground::Times),
            _ => number(item).map(Ground::Fixed),
        };
    items("n", text)?.into_iter().map(ground).collect::<Result<_, _>>().map(distinct)
}

pub(super) fn recipes(text: &str) -> Result<Vec<Recipe>, Error> {
    items("recipes", text)?.into_iter().map(str::parse).collect::<Result<_, _>>().map(distinct)
}

fn items<'a>(name: &str, text: &'a str) -> Result<Vec<&'a str>, Error> {
    let items: Vec<&str> = text.split([',', ';', ' ']).filter(|item| !item.is_empty()).collect();
    require!(!items.is_empty(), "{name} needs at least one value");
    require!(items.len() <= MAX_ITEMS, "{name} can have at most {MAX_ITEMS} values");
    Ok(items)
}

fn distinct<T: PartialEq>(items: Vec<T>) -> Vec<T> {
    let mut kept = Vec::new();
    for item in items {
        if !kept.contains(&item) {
            kept.push(item);
        }
    }
    kept
}
