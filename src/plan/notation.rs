//! How a factor is written in a flag or a link: `pressure=1..1000:log`, `catalyst=A,B,C`.

use std::fmt::{self, Display};
use std::str::FromStr;

use super::spec::{Kind, Spec};
use crate::error::{Error, require};

const FORMS: &str = "write a range as heat=20..80, or categories as catalyst=A,B,C";

impl FromStr for Spec {
    type Err = Error;

    /// Only the form is checked here. The values are checked when the factor is made.
    fn from_str(text: &str) -> Result<Self, Error> {
        let (name, values) = split_outside_quotes(text, '=');
        let mut spec = Self::named(&unquoted(name));
        let values = values.unwrap_or_default().trim();
        let mut parts = values.split(':').map(str::trim).peekable();
        let is_list = split_outside_quotes(values, ',').1.is_some() || values.starts_with('"');
        match parts.peek().and_then(|first| first.split_once("..")) {
            Some((low, high)) if !is_list || [low, high].iter().all(|it| is_bound(it)) => {
                require!(!high.starts_with('.') || low.is_empty(), "a range has two dots: {FORMS}");
                (spec.low, spec.high) = (low.trim().into(), high.trim().into());
                parts.next();
            }
            _ if is_list || values == Kind::Categories.name() => {
                let categories = if is_list { values.into() } else { String::new() };
                return Ok(Self { kind: Kind::Categories, categories, ..spec });
            }
            _ => {}
        }
        let mut is_whole = false;
        for option in parts.filter(|option| !option.is_empty()) {
            match option.split_once('=').unwrap_or((option, "")) {
                ("log", "") => spec.kind = Kind::Log,
                ("int", "") => is_whole = true,
                ("ranks", "") => spec.kind = Kind::Ranks,
                ("step", step) if !step.is_empty() => spec.rounding = step.into(),
                ("digits", digits) if !digits.is_empty() => {
                    spec.rounding = format!("{digits} digits")
                }
                _ => {
                    require!(values.contains(".."), "{option:?} is no range and no list: {FORMS}");
                    let options = "log, int, ranks, step=0.5 or digits=3";
                    return Err(Error::Input(format!(
                        "unknown option {option:?}: choose {options}"
                    )));
                }
            }
        }
        match spec.kind {
            Kind::Range if is_whole => spec.kind = Kind::Whole,
            Kind::Log if is_whole => {
                let is_whole_step = number(&spec.rounding).is_some_and(|step| step.fract() == 0.0);
                require!(spec.rounding.is_empty() || is_whole_step, "int needs a whole step");
                spec.rounding = if is_whole_step { spec.rounding } else { "1".into() };
            }
            _ => {}
        }
        Ok(spec)
    }
}

impl Display for Spec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}=", quoted_if(self.name.contains(['=', '"']), self.name.trim()))?;
        // `.5` after the two dots would make three.
        let bound = |text: &str| {
            let text = text.trim();
            if text.starts_with('.') {
                format!("0{text}")
            } else {
                text.trim_end_matches('.').into()
            }
        };
        match (self.kind, &split_list(&self.categories)[..]) {
            (Kind::Categories, []) | (Kind::Ranks, _) => return f.write_str(self.kind.name()),
            (Kind::Categories, [label]) => return f.write_str(&quoted_if(true, label)),
            (Kind::Categories, labels) => return f.write_str(&join_list(labels, ",")),
            (Kind::Range, _) => write!(f, "{}..{}", bound(&self.low), bound(&self.high))?,
            (kind, _) => write!(f, "{}..{}:{kind}", bound(&self.low), bound(&self.high))?,
        }
        match self.rounding.trim().split_once("digit") {
            Some((digits, _)) => write!(f, ":digits={}", digits.trim()),
            None if self.rounding.trim().is_empty() => Ok(()),
            None => write!(f, ":step={}", self.rounding.trim()),
        }
    }
}

fn is_bound(text: &str) -> bool {
    text.trim().is_empty() || number(text).is_some()
}

/// A finite number as people type it: `1,000`, `1 000`, `0,5`, `−3`, `1e-4`.
pub(super) fn number(text: &str) -> Option<f64> {
    let text = text.trim().replace('−', "-");
    let whole_part = text.trim_start_matches(['-', '+']).split('.').next()?;
    let groups: Vec<&str> = whole_part.split([',', ' ', '_']).collect();
    let is_grouped = (1..=3).contains(&groups[0].len())
        && !groups[0].starts_with('0')
        && groups[1..].iter().all(|group| group.len() == 3);
    let plain = match is_grouped {
        true => text.replacen(whole_part, &groups.concat(), 1),
        false => text.replace(',', "."),
    };
    plain.parse().ok().filter(|x: &f64| x.is_finite()).map(|x| x + 0.0)
}

/// The labels between commas. One that holds a comma stands in double quotes.
pub(super) fn split_list(list: &str) -> Vec<String> {
    let (mut labels, mut rest) = (Vec::new(), Some(list));
    while let Some(text) = rest {
        let (label, after) = split_outside_quotes(text, ',');
        labels.extend(Some(unquoted(label)).filter(|label| !label.is_empty()));
        rest = after;
    }
    labels
}

pub(super) fn join_list(labels: &[String], comma: &str) -> String {
    let label =
        |label: &String| quoted_if(label.contains([',', '"']) || label.contains(".."), label);
    labels.iter().map(label).collect::<Vec<_>>().join(comma)
}

/// A quote counts only at the start, so that `2" pipe` is plain text.
fn split_outside_quotes(text: &str, separator: char) -> (&str, Option<&str>) {
    let (has_quotes, mut is_quoted) = (text.trim_start().starts_with('"'), false);
    for (at, letter) in text.char_indices() {
        is_quoted ^= has_quotes && letter == '"';
        if letter == separator && !is_quoted {
            return (&text[..at], Some(&text[at + 1..]));
        }
    }
    (text, None)
}

fn unquoted(text: &str) -> String {
    let text = text.trim();
    let inner = text.strip_prefix('"').and_then(|text| text.strip_suffix('"'));
    inner.map_or(text.into(), |inner| inner.replace("\"\"", "\""))
}

fn quoted_if(needs_quotes: bool, text: &str) -> String {
    if needs_quotes { format!("\"{}\"", text.replace('"', "\"\"")) } else { text.into() }
}
