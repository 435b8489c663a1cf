//! Settings as they were typed, and what is wrong with them.

use std::marker::PhantomData;
use std::str::FromStr;

use stardisc::internal::{typed_number, typed_whole};

use crate::platform::fragment::{Fragment, unreadable};
use crate::ui::runtime::Part;
use crate::ui::{format, widgets};

/// What a setting's text must be.
#[derive(Clone, Copy)]
pub(crate) enum Rule {
    /// What messages call it, and its least and greatest value.
    Whole(&'static str, u64, u64),
    Seconds,
    Switch,
    /// From the form, the setting's name and its text, gives the text for a link, or else why not.
    Parsed(fn(&Form, &str, &str) -> Result<String, String>),
}

/// A setting of any type.
#[derive(Clone, Copy)]
pub(crate) struct Field {
    /// In links, and as the id of its control.
    pub(crate) name: &'static str,
    rule: Rule,
    /// Why it does not go with the other settings.
    conflict: fn(&Form) -> Option<String>,
    default: &'static str,
    is_pinned: bool,
}

/// A setting whose value is a `T`.
pub(crate) struct Setting<T>(pub(crate) Field, PhantomData<T>);

impl<T: FromStr> Setting<T> {
    pub(crate) const fn new(name: &'static str, rule: Rule) -> Self {
        Self(Field { name, rule, conflict: |_| None, default: "", is_pinned: false }, PhantomData)
    }

    /// Whatever `T` can be parsed from.
    pub(crate) const fn named(name: &'static str) -> Self {
        Self::new(
            name,
            Rule::Parsed(|_, name, text| {
                text.parse::<T>().map(|_| text.into()).map_err(|_| unreadable(name, text))
            }),
        )
    }

    pub(crate) const fn unless(self, conflict: fn(&Form) -> Option<String>) -> Self {
        Self(Field { conflict, ..self.0 }, PhantomData)
    }

    /// With a default. With an empty one, it may be left unset.
    pub(crate) const fn or(&self, default: &'static str) -> Field {
        Field { default, ..self.0 }
    }

    /// As [`or`](Self::or), and in links even at its default, so that they outlive a change of it.
    pub(crate) const fn pinned(&self, default: &'static str) -> Field {
        Field { default, is_pinned: true, ..self.0 }
    }
}

#[derive(Clone)]
pub(crate) struct Form {
    /// Each with its text.
    fields: Vec<(Field, String)>,
    /// Called when the user has changed a setting, within that change of the state.
    pub(crate) on_edit: fn(),
}

impl Part for Form {}

impl Form {
    pub(crate) fn new(fields: impl IntoIterator<Item = Field>) -> Self {
        let fields = fields.into_iter().map(|field| (field, field.default.into())).collect();
        Self { fields, on_edit: || {} }
    }

    fn entry(&self, name: &str) -> Option<&(Field, String)> {
        self.fields.iter().find(|(field, _)| field.name == name)
    }

    /// As it was typed. `None` for a setting that this form does not have.
    pub(crate) fn text(&self, name: &str) -> Option<&str> {
        self.entry(name).map(|(_, text)| text.as_str())
    }

    pub(crate) fn set(&mut self, name: &str, value: impl ToString) {
        if let Some((_, text)) = self.fields.iter_mut().find(|(field, _)| field.name == name) {
            *text = value.to_string();
        }
    }

    /// Changes a setting as the user does.
    pub(crate) fn edit(&mut self, name: &str, value: impl ToString) {
        self.set(name, value);
        (self.on_edit)();
    }

    /// The text as a link has it, if it is a value of the right kind, in range or not.
    fn canonical(&self, field: &Field, text: &str) -> Result<String, String> {
        let text = text.trim();
        let canonical = match field.rule {
            _ if text.is_empty() && field.default.is_empty() => Some(String::new()),
            Rule::Whole(..) => typed_whole(text).map(|number| number.to_string()),
            Rule::Seconds => typed_number(text).map(|x| x.to_string()),
            Rule::Switch if matches!(text, "0" | "false") => Some(String::new()),
            Rule::Switch => matches!(text, "1" | "true").then(|| "1".into()),
            Rule::Parsed(parse) => return parse(self, field.name, text),
        };
        canonical.ok_or_else(|| unreadable(field.name, text))
    }

    /// The canonical text if it is in range, whatever the other settings are.
    pub(crate) fn value(&self, name: &str) -> Result<String, String> {
        let Some((field, text)) = self.entry(name) else { return Ok(String::new()) };
        let canonical = self.canonical(field, text);
        let text = canonical.as_deref().unwrap_or("?");
        match field.rule {
            Rule::Whole(noun, least, most)
                if !text.is_empty() && !text.parse().is_ok_and(|x| (least..=most).contains(&x)) =>
            {
                let (least, most) = (format::count(least), format::count(most));
                Err(format!("{noun} must be a whole number from {least} to {most}"))
            }
            Rule::Seconds
                if !text.is_empty()
                    && !text.parse().is_ok_and(|x: f64| x > 0.0 && x.is_finite()) =>
            {
                Err("the time must be a positive number of seconds".into())
            }
            _ => canonical,
        }
    }

    /// `None` if it is unset or out of range, or if this form does not have it.
    pub(crate) fn get<T: FromStr>(&self, setting: Setting<T>) -> Option<T> {
        self.value(setting.0.name).ok()?.parse().ok()
    }

    pub(crate) fn is_on(&self, setting: Setting<bool>) -> bool {
        self.value(setting.0.name).is_ok_and(|text| text == "1")
    }

    /// Why the setting cannot be used.
    pub(crate) fn fault(&self, name: &str) -> Option<String> {
        let fault = (self.entry(name)?.0.conflict)(self).or_else(|| self.value(name).err());
        fault.map(|fault| format::sentence(&fault))
    }

    /// Whether all settings but the `ignored` can be used. If not, takes the user to the first.
    pub(crate) fn check(&self, ignored: &[Field]) -> bool {
        let names = self.fields.iter().map(|(field, _)| field.name);
        let mut names = names.filter(|&name| ignored.iter().all(|other| other.name != name));
        names.find(|name| self.fault(name).is_some()).inspect(|name| widgets::focus(name)).is_none()
    }

    /// Takes a link's settings, and defaults for the rest. The `other_names` are the caller's.
    ///
    /// A value out of range is kept, to be explained beside its control.
    pub(crate) fn read(&mut self, link: &Fragment, other_names: &[&str]) -> Result<(), String> {
        self.fields.iter_mut().for_each(|(field, text)| *text = field.default.into());
        let mut damage = Ok(());
        for (name, text) in link.pairs().filter(|(name, _)| !other_names.contains(name)) {
            let canonical = match self.entry(name).map(|(field, _)| field) {
                // Links never group digits, and those of the first release may have a decimal comma.
                Some(field @ Field { rule: Rule::Seconds, .. }) => {
                    self.canonical(field, &text.replace(',', "."))
                }
                Some(field) => self.canonical(field, text),
                None => Err(format!("there is no setting “{}”", format::shortened(name))),
            };
            damage = damage.and(canonical.map(|text| self.set(name, text)));
        }
        damage
    }

    pub(crate) fn write(&self, link: Fragment) -> Fragment {
        self.fields.iter().fold(link, |link, (field, text)| match self.canonical(field, text) {
            Ok(text) if text != field.default || field.is_pinned && !text.is_empty() => {
                link.with(field.name, text)
            }
            _ => link,
        })
    }

    /// Those of a result's settings for which this form has another value.
    pub(crate) fn differences(&self, settings: &Fragment) -> Fragment {
        let differs = |&(name, value): &(&str, &str)| {
            self.entry(name).is_some() && self.value(name).as_deref() != Ok(value)
        };
        settings.pairs().filter(differs).collect()
    }

    /// Takes a result's settings, and leaves the rest.
    pub(crate) fn adopt(&mut self, settings: &Fragment) {
        self.differences(settings).pairs().for_each(|(name, value)| self.set(name, value));
    }
}

#[cfg(test)]
mod tests {
    use super::super::settings::{N, TIME};
    use super::*;

    #[test]
    fn digits_may_be_grouped_and_a_time_may_have_a_decimal_comma() {
        let mut form = Form::new([N.pinned("1"), TIME.or("")]);
        for (text, n, time) in [
            ("10,000", Some(10_000), Some(1e4)),
            (" 1 500", Some(1500), Some(1500.0)),
            ("1,5", None, Some(1.5)),
            ("0,250", None, Some(0.25)),
            ("10.000", None, Some(10.0)),
            ("1,00,0", None, None),
        ] {
            form.set("n", text);
            form.set("time", text);
            assert_eq!((form.get(N), form.get(TIME)), (n, time), "{text}");
        }
        form.read(&Fragment::read("time=1,500"), &[]).unwrap();
        assert_eq!(form.write(Fragment::default()).to_string(), "#n=1&time=1.5");
    }

    #[test]
    fn settings_differ_by_their_values_and_not_by_their_spelling() {
        let mut form = Form::new([N.or("1,000"), TIME.or("")]);
        let settings = Fragment::read("n=1000&time=&foreign=1");
        assert!(form.differences(&settings).is_empty());
        form.set("time", "2");
        assert_eq!(form.differences(&settings), Fragment::read("time="));
    }
}
