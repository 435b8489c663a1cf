//! Refusals that show the right form for a factor that was most likely meant as something else.

use super::values::{Factor, Values};
use crate::plan::text::{nearest, quantity, split_outside_quotes};
use crate::range::to_digits;
use crate::table::decimal;

const DISTRIBUTIONS: [&str; 4] = ["normal", "lognormal", "triangular", "beta"];
const OPTIONS: [&str; 5] = ["log", "int", "ranks", "step=", "digits="];

impl Factor {
    /// A warning, if its labels look like `low:0.3,high:0.7`.
    pub(crate) fn weights_in_labels(&self) -> Option<String> {
        let Values::Categories(labels) = &self.values else { return None };
        let weight = |label: &String| {
            label
                .rsplit_once(':')
                .filter(|it| quantity(it.0).is_none())
                .and_then(|it| quantity(it.1))
        };
        let sum: f64 = labels.iter().map(weight).sum::<Option<f64>>()?;
        [1.0, 100.0].iter().any(|whole| (sum / whole - 1.0).abs() < 0.02).then(|| {
            format!(
                "the numbers in the labels of {}, as in {:?}, are no weights: each category is used \
                 equally often, so for other shares plan over 0..1 and sort its values into categories",
                self.name, labels[0]
            )
        })
    }
}

/// For values that are no range, list, distribution or constant.
pub(crate) fn form(name: &str, values: &str) -> String {
    let is_mark = |letter: char| letter.is_whitespace() || ":;~–—[]()".contains(letter);
    let mut words: Vec<&str> =
        values.split(is_mark).filter(|it| !["", "to", "-"].contains(it)).collect();
    if let [word] = words[..]
        && let Some((at, _)) =
            word.match_indices('-').find(|&(at, _)| quantity(&word[..at]).is_some())
    {
        words = vec![&word[..at], &word[at + 1..]];
    }
    let advice = match words[..] {
        [low, high] if words.iter().all(|word| quantity(word).is_some()) => {
            format!("write a range as {name}={low}..{high}")
        }
        [word, ..] if is_near_a_distribution(word) => distributions(name),
        _ => format!(
            "write a range as {name}=20..80, categories as {name}=A,B,C, a distribution as \
             {name}=normal(150,12), or a constant as {name}=150"
        ),
    };
    format!("{values:?} is no range and no list: {advice}")
}

fn is_near_a_distribution(word: &str) -> bool {
    let others = ["n", "norm", "gauss", "gaussian", "lognorm", "triangle", "tri", "triang"];
    others.contains(&&*word.to_lowercase())
        || nearest(word, DISTRIBUTIONS).is_some_and(|(name, edits)| 3 * edits <= name.len())
}

fn distributions(name: &str) -> String {
    format!(
        "write a distribution as {name}=normal(mean,sd), lognormal(mu,sigma), \
         triangular(low,mode,high) or beta(a,b)"
    )
}

/// For the end of a range that runs on into another factor, as in `heat=20..80 speed=1..5`.
pub(crate) fn several_factors(text: &str) -> Option<String> {
    text.contains('=').then(|| {
        format!("{text:?} holds more than a number: give each factor by itself, as in heat=20..80, and its options after colons, as in heat=20..80:step=5")
    })
}

/// Why a list is unlikely to be meant as categories. A label in quotes is never doubted.
pub(crate) fn list(name: &str, list: &str) -> Option<String> {
    let (mut labels, mut rest) = (Vec::new(), Some(list));
    while let Some(text) = rest {
        let (label, after) = split_outside_quotes(text, ',');
        labels.extend(Some(label.trim()).filter(|label| !label.starts_with('"')));
        rest = after;
    }
    let advice = (with_options(name, &labels))
        .or_else(|| with_dots(name, &labels))
        .or_else(|| with_brackets(name, &labels))
        .or_else(|| with_factors(name, &labels))?;
    Some(format!("{advice}. For categories that are really named so, put each in double quotes"))
}

/// `dose=1,10,100:log` and `dose=1..100,log`.
fn with_options(name: &str, labels: &[&str]) -> Option<String> {
    let is_option = |word: &str| {
        OPTIONS
            .iter()
            .any(|&it| word.trim() == it || it.ends_with('=') && word.trim().starts_with(it))
    };
    let words: Vec<&str> = labels.iter().flat_map(|label| label.split(':')).collect();
    let (values, options) = words.split_at(words.iter().position(|word| is_option(word))?);
    let options = options.join(":");
    match values {
        [range] if range.contains("..") => {
            Some(format!("an option follows a colon: write {name}={range}:{options}"))
        }
        [first, .., last] if values.iter().all(|word| quantity(word).is_some()) => Some(format!(
            "a list takes no options: write {name}={first}..{last}:{options} for a range, or \
             {name}={} for just these values",
            values.join(",")
        )),
        _ => None,
    }
}

/// `dose=10,20,...,50`.
fn with_dots(name: &str, labels: &[&str]) -> Option<String> {
    let is_dots = |label: &&str| label.contains("...") || label.contains('…') || *label == "..";
    labels.iter().any(is_dots).then_some(())?;
    let words = labels.iter().flat_map(|label| label.split('…').flat_map(|it| it.split("..")));
    let numbers: Vec<f64> = words.filter_map(|word| quantity(word.trim_matches('.'))).collect();
    let form = match numbers[..] {
        [first, second, .., last] if first < second && second < last => {
            let step = to_digits(second - first, 12);
            let whole = if first.fract() == 0.0 && step.fract() == 0.0 { ":int" } else { "" };
            format!("{}..{}{whole}:step={}", decimal(first), decimal(last), decimal(step))
        }
        _ => "10..50:int:step=10".into(),
    };
    Some(format!(
        "a list is not filled in at dots: name every value, or write even steps as {name}={form}"
    ))
}

/// `heat=[20,80]` and `heat=uniform(20,80)`.
fn with_brackets(name: &str, labels: &[&str]) -> Option<String> {
    let (opening, closing) = (['(', '[', '{'], [')', ']', '}']);
    let is_open = |label: &&str| label.matches(opening).count() > label.matches(closing).count();
    let (word, first) = labels.first().filter(|label| is_open(label))?.split_once(opening)?;
    let rest = labels[1..].iter().map(|label| label.split(closing).next().unwrap_or(label));
    let values: Vec<&str> =
        [first].into_iter().chain(rest).map(|it| it.trim().trim_matches(['\'', '"'])).collect();
    let word = word.trim().to_lowercase();
    let is_plain = ["", "c", "list", "range", "uniform", "unif", "u", "choice"].contains(&&*word);
    let are_numbers = values.iter().all(|value| quantity(value).is_some());
    Some(match values[..] {
        [low, high] if are_numbers && is_plain => format!(
            "brackets make no range: write {name}={low}..{high}, or {name}={low},{high} for just these values"
        ),
        [low, high] if are_numbers && word.replace(['-', '_'], "") == "loguniform" => {
            format!("write a log scale as {name}={low}..{high}:log")
        }
        _ if !is_plain && (are_numbers || is_near_a_distribution(&word)) => distributions(name),
        _ => format!("a list takes no brackets: write it as {name}=A,B,C"),
    })
}

/// `heat=20..80,speed=1..5`, `gas=Ar,He,speed=1,2` and `heat=20..40,60..80`.
fn with_factors(name: &str, labels: &[&str]) -> Option<String> {
    let is_range = |label: &&str| {
        let start = label.split([':', ' ']).next().unwrap_or(label);
        start.split_once("..").is_some_and(|(a, b)| quantity(a).and(quantity(b)).is_some())
    };
    match labels.iter().position(|label| label.contains('=')) {
        Some(next) if next > 0 => Some(format!(
            "a comma does not start another factor: give {name}={} by itself, and then {}",
            labels[..next].join(","),
            labels[next..].join(",")
        )),
        _ => labels.iter().any(is_range).then(|| {
            format!("a list holds no ranges: write one range, as in {name}=20..80, and leave parts out with a rule")
        }),
    }
}
