//! One experiment's settings as they were typed, and its latest results.

use super::study::Study;
use crate::Error;
use crate::job::{Experiment, Sweep};
use crate::web::platform::fragment::Fragment;
use crate::web::ui::format;

pub(super) struct Sheet {
    pub(super) experiment: Experiment,
    /// The settings that differ from the defaults.
    changed: Fragment,
    pub(super) study: Option<Study>,
    pub(super) failure: Option<Error>,
}

impl Sheet {
    pub(super) fn new(experiment: Experiment) -> Self {
        Self { experiment, changed: Fragment::default(), study: None, failure: None }
    }

    /// `None` for a setting that the experiment does not have.
    pub(super) fn text(&self, name: &str) -> Option<&str> {
        self.changed.get(name).or(self.experiment.default(name))
    }

    pub(super) fn set(&mut self, name: &str, value: String) {
        let changed = std::mem::take(&mut self.changed);
        let is_default = self.experiment.default(name) == Some(&value);
        self.changed = if is_default { changed.without(name) } else { changed.with(name, value) };
    }

    pub(super) fn recipes(&self) -> impl Iterator<Item = &str> {
        self.text("recipes")
            .unwrap_or_default()
            .split([',', ';', ' '])
            .filter(|name| !name.is_empty())
    }

    pub(super) fn toggle(&mut self, recipe: &str, is_on: bool) {
        let others = self.recipes().filter(|&other| other != recipe);
        self.set("recipes", others.chain(is_on.then_some(recipe)).collect::<Vec<_>>().join(","));
    }

    /// Why the setting cannot be used, whatever the others are.
    pub(super) fn fault(&self, name: &str) -> Option<String> {
        let fault = Sweep::new(self.experiment).set(name, self.changed.get(name)?).err()?;
        Some(format::sentence(&fault.to_string()))
    }

    /// A study of the present settings, with no rows yet.
    pub(super) fn plan(&self) -> Result<Study, Error> {
        let mut sweep = Sweep::new(self.experiment);
        for name in self.changed.names() {
            sweep.set(name, self.text(name).unwrap_or_default())?;
        }
        Study::new(sweep)
    }

    /// Starts afresh from a link's settings, and defaults for the rest and for the unusable.
    pub(super) fn read(&mut self, link: &Fragment) -> Result<(), String> {
        *self = Self::new(self.experiment);
        let mut damage = Ok(());
        for name in link.names().filter(|&name| !matches!(name, "experiment" | "v")) {
            let value = link.get(name).unwrap_or_default();
            match Sweep::new(self.experiment).set(&format::shortened(name), value) {
                Ok(()) => self.set(name, value.into()),
                Err(fault) => damage = damage.and(Err(fault.to_string())),
            }
        }
        damage
    }

    pub(super) fn link(&self) -> Fragment {
        let usable = self.changed.names().filter(|name| self.fault(name).is_none());
        usable.fold(Fragment::default().with("experiment", self.experiment), |link, name| {
            link.with(name, self.text(name).unwrap_or_default())
        })
    }
}
