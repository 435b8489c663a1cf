//! How a factor is written in a flag or a link: `pressure=1..1000:log`, `catalyst=A,B,C`.

use std::fmt::{self, Display};
use std::str::FromStr;

use super::mistyped;
use super::spec::{Kind, Spec};
use super::values::Factor;
use crate::error::{Error, require};
use crate::plan::text::{
    join_list, number, quantity, quoted_if, split_list, split_outside_quotes, unquoted,
};

impl FromStr for Spec {
    type Err = Error;

    /// Only the form is checked here. The values are checked when the factor is made.
    fn from_str(text: &str) -> Result<Self, Error> {
        let spec = Self::stored(text)?;
        let refusal = match spec.kind {
            Kind::Categories => mistyped::list(&spec.name, &spec.categories),
            _ => mistyped::several_factors(&spec.high),
        };
        refusal.map_or(Ok(spec), |refusal| Err(Error::Input(refusal)))
    }
}

impl FromStr for Factor {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Ok(Spec::factors(&[text.parse()?])?.remove(0))
    }
}

impl Spec {
    /// As `from_str`, but takes any list for categories, as a link or saved state may hold it.
    pub(crate) fn stored(text: &str) -> Result<Self, Error> {
        let (name, values) = split_outside_quotes(text, '=');
        let mut spec = Self::named(&unquoted(name));
        let mut values = values.unwrap_or_default().trim();
        let call = call(values);
        if let Some((kind, parameters, rest)) = call {
            (spec.kind, spec.parameters, values) = (kind, parameters.into(), rest);
        }
        let mut parts = values.split(':').map(str::trim).peekable();
        let is_list = call.is_none()
            && (split_outside_quotes(values, ',').1.is_some() || values.starts_with('"'));
        match parts.peek().and_then(|first| first.split_once("..")) {
            Some((low, high)) if !is_list || [low, high].iter().all(|it| is_bound(it)) => {
                require!(
                    !high.starts_with('.') || low.is_empty(),
                    "a range has two dots: write {}={low}..{}",
                    spec.name,
                    high.trim_start_matches('.')
                );
                (spec.low, spec.high) = (low.trim().into(), high.trim().into());
                parts.next();
            }
            _ if call.is_some() => {}
            _ if is_list || values == Kind::Categories.name() => {
                let categories = if is_list { values.into() } else { String::new() };
                return Ok(Self { kind: Kind::Categories, categories, ..spec });
            }
            _ if quantity(values).is_some() && !values.contains(' ') => {
                return Ok(Self { kind: Kind::Constant, parameters: values.into(), ..spec });
            }
            _ if is_word(values) && !["log", "int", "ranks"].contains(&values) => {
                return Ok(Self { kind: Kind::Categories, categories: values.into(), ..spec });
            }
            _ => {}
        }
        require!(
            spec.kind != Kind::Triangular || !values.contains(".."),
            "a triangular distribution takes no other range: write {}=triangular(low,mode,high)",
            spec.name
        );
        spec.with_options(parts.filter(|option| !option.is_empty()), values)
    }

    fn with_options<'a>(
        mut self,
        options: impl Iterator<Item = &'a str>,
        values: &str,
    ) -> Result<Self, Error> {
        let (mut is_whole, is_call) = (false, self.kind.parameters().is_some());
        for option in options {
            match option.split_once('=').unwrap_or((option, "")) {
                ("log", "") if !is_call => self.kind = Kind::Log,
                ("int", "") => is_whole = true,
                ("ranks", "") => self.kind = Kind::Ranks,
                ("step", step) if !step.is_empty() => self.rounding = step.into(),
                ("digits", digits) if !digits.is_empty() => {
                    self.rounding = format!("{digits} digits")
                }
                _ => {
                    let options = match is_call {
                        true => "a range such as 0..10, int, step=0.5 or digits=3",
                        false => "log, int, ranks, step=0.5 or digits=3",
                    };
                    require!(
                        is_call || values.contains(".."),
                        "{}",
                        mistyped::form(&self.name, values)
                    );
                    return Err(Error::Input(format!(
                        "unknown option {option:?}: choose {options}"
                    )));
                }
            }
        }
        match self.kind {
            Kind::Range if is_whole => self.kind = Kind::Whole,
            kind if is_whole && kind != Kind::Ranks => {
                let is_whole_step = number(&self.rounding).is_some_and(|step| step.fract() == 0.0);
                require!(self.rounding.is_empty() || is_whole_step, "int needs a whole step");
                self.rounding = if is_whole_step { self.rounding } else { "1".into() };
            }
            _ => {}
        }
        Ok(self)
    }
}

/// The kind, the parameters and what follows the colon in `normal(150,12):100..200`.
fn call(values: &str) -> Option<(Kind, &str, &str)> {
    let (word, rest) = values.split_once('(')?;
    let kind: Kind = word.trim().to_lowercase().parse().ok()?;
    let (parameters, rest) = rest.split_once(')').filter(|_| kind.parameters().is_some())?;
    let rest = rest.trim();
    Some((kind, parameters, if rest.is_empty() { rest } else { rest.strip_prefix(':')? }))
}

fn is_word(text: &str) -> bool {
    text.starts_with(char::is_alphabetic)
        && text.chars().all(|it| it.is_alphanumeric() || it == '_')
}

fn is_bound(text: &str) -> bool {
    text.trim().is_empty() || quantity(text).is_some()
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
        let range = format!("{}..{}", bound(&self.low), bound(&self.high));
        let parameters = self.parameters.trim().replace(')', "");
        match (self.kind, &split_list(&self.categories)[..]) {
            (Kind::Categories, []) | (Kind::Ranks, _) => return f.write_str(self.kind.name()),
            (Kind::Categories, labels) => return f.write_str(&unmistakable(labels)),
            (Kind::Constant, _)
                if quantity(&parameters).is_some() && !parameters.contains([',', ' ']) =>
            {
                return f.write_str(&parameters);
            }
            (Kind::Constant, _) => return write!(f, "{}({parameters})", self.kind),
            (Kind::Range, _) => f.write_str(&range)?,
            (Kind::Log | Kind::Whole, _) => write!(f, "{range}:{}", self.kind)?,
            (kind, _) if range == ".." || kind == Kind::Triangular => {
                write!(f, "{kind}({parameters})")?
            }
            (kind, _) => write!(f, "{kind}({parameters}):{range}")?,
        }
        match self.rounding.trim().split_once("digit") {
            Some((digits, _)) => write!(f, ":digits={}", digits.trim()),
            None if self.rounding.trim().is_empty() => Ok(()),
            None => write!(f, ":step={}", self.rounding.trim()),
        }
    }
}

impl Display for Factor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.spec().fmt(f)
    }
}

/// The labels as a list, all in quotes if it could be taken for something else.
fn unmistakable(labels: &[String]) -> String {
    let list = join_list(labels, ",");
    if labels.len() > 1 && mistyped::list("", &list).is_none() && call(&list).is_none() {
        return list;
    }
    labels.iter().map(|label| quoted_if(true, label)).collect::<Vec<_>>().join(",")
}
