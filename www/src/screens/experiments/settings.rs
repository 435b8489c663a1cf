//! An experiment's form. Its settings are a sweep's, which reads their text itself.

use stardisc::Error;
use stardisc::internal::{ExperimentExt, typed_number, typed_whole};
use stardisc::job::{Experiment, Sweep};

use crate::platform::fragment::Fragment;
use crate::runs::form::{Form, Rule, Setting};

pub(super) const EXPERIMENT: Setting<Experiment> = Setting::named("experiment");

pub(super) fn form(experiment: Experiment) -> Form {
    let fields = Experiment::settings().into_iter().filter_map(|name| {
        Some(Setting::<String>::new(name, Rule::Parsed(canonical)).or(experiment.default(name)?))
    });
    Form::new([EXPERIMENT.pinned(experiment.name())].into_iter().chain(fields))
}

fn canonical(form: &Form, name: &str, text: &str) -> Result<String, String> {
    let text = match name {
        "seed" | "starts" => typed_whole(text).map_or(text.into(), |it| it.to_string()),
        "time" => typed_number(text).map_or(text.into(), |it| it.to_string()),
        // A comma parts the numbers of a list, but none of them is 000.
        "k" | "n" => text.replace(",000", "000"),
        _ => text.into(),
    };
    let mut sweep = Sweep::new(form.get(EXPERIMENT).unwrap_or_default());
    sweep.set(name, &text).map(|()| text).map_err(|fault| fault.to_string())
}

/// All of the form's settings, if each can be used.
pub(super) fn written(form: &Form) -> Option<Fragment> {
    let mut names = Experiment::settings().into_iter().filter(|name| form.text(name).is_some());
    let link = Fragment::default().and(EXPERIMENT, form.get(EXPERIMENT));
    names.try_fold(link, |link, name| Some(link.with(name, form.value(name).ok()?)))
}

pub(super) fn sweep(written: &Fragment) -> Result<Sweep, Error> {
    let mut sweep = Sweep::new(written.get(EXPERIMENT.0.name).unwrap_or_default().parse()?);
    for (name, text) in written.pairs().filter(|(name, _)| *name != EXPERIMENT.0.name) {
        sweep.set(name, text)?;
    }
    Ok(sweep)
}
