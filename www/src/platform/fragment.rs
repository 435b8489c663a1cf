//! The part of the URL after `#`: named values, as in `#d=4&n=100`.

use std::fmt::{self, Display};
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// Prints with its `#`, ready to be a link.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(from = "String", into = "String")]
pub(crate) struct Fragment(Vec<(String, String)>);

impl Fragment {
    pub(crate) fn read(text: &str) -> Self {
        let pairs = form_urlencoded::parse(text.trim_start_matches('#').as_bytes());
        Self(pairs.into_owned().collect())
    }

    /// Sets a value, in place of any earlier one of that name.
    pub(crate) fn with(mut self, name: &str, value: impl Display) -> Self {
        match self.0.iter_mut().rfind(|(other, _)| other == name) {
            Some((_, old)) => *old = value.to_string(),
            None => self.0.push((name.into(), value.to_string())),
        }
        self
    }

    pub(crate) fn without(mut self, name: &str) -> Self {
        self.0.retain(|(other, _)| other != name);
        self
    }

    /// Without the values that are empty.
    pub(crate) fn given(&self) -> Self {
        self.pairs().filter(|(_, value)| !value.is_empty()).collect()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Names and their values.
    pub(crate) fn pairs(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(name, value)| (name.as_str(), value.as_str()))
    }

    pub(crate) fn get(&self, name: &str) -> Option<&str> {
        self.0.iter().rfind(|(other, _)| other == name).map(|(_, value)| value.as_str())
    }

    /// The value if there is one. The error says which value could not be read.
    pub(crate) fn parse<T: FromStr>(&self, name: &str) -> Result<Option<T>, String> {
        let Some(text) = self.get(name) else { return Ok(None) };
        text.parse().map(Some).map_err(|_| unreadable(name, text))
    }
}

pub(crate) fn unreadable(name: &str, text: &str) -> String {
    format!("“{text:.40}” is not a possible value of {name}")
}

impl<'a> FromIterator<(&'a str, &'a str)> for Fragment {
    fn from_iter<I: IntoIterator<Item = (&'a str, &'a str)>>(pairs: I) -> Self {
        pairs.into_iter().fold(Self::default(), |all, (name, value)| all.with(name, value))
    }
}

impl From<String> for Fragment {
    fn from(text: String) -> Self {
        Self::read(&text)
    }
}

impl From<Fragment> for String {
    fn from(fragment: Fragment) -> Self {
        fragment.to_string()
    }
}

impl Display for Fragment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut pairs = form_urlencoded::Serializer::new(String::new());
        write!(f, "#{}", pairs.extend_pairs(&self.0).finish())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_text_survives_a_round_trip() {
        let fragment = Fragment::default().with("name", "a&b=c #ü%.csv").with("d", 4);
        assert_eq!(Fragment::read(&fragment.to_string()), fragment);
    }

    #[test]
    fn an_unreadable_value_is_named() {
        let fragment = Fragment::read("#d=four&n=7");
        assert_eq!(fragment.parse::<usize>("n"), Ok(Some(7)));
        assert_eq!(fragment.parse::<usize>("k"), Ok(None));
        assert!(fragment.parse::<usize>("d").unwrap_err().contains("“four”"));
    }
}
