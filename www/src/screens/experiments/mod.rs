//! The paper's experiments: a sweep's settings, and its charts and table as they fill in.

mod against_paper;
mod boxes;
mod charts;
mod controls;
mod headline;
mod records;
mod records_table;
mod settings;
mod study;
mod tab;
mod tables;
mod words;

use stardisc::job::Experiment;

use self::records::{RIVALS, RecordsTab};
use self::tab::Tab;
use crate::platform::fragment::Fragment;
use crate::runs::{Activity, Run};
use crate::screens::Screen;
use crate::ui::dom::{Node, div};
use crate::ui::runtime::Part;
use crate::ui::widgets::segmented;

const SWEEPS: usize = Experiment::ALL.len();

pub(crate) struct Experiments {
    tabs: Vec<Tab>,
    records: [RecordsTab; RIVALS.len()],
    /// A place in `tabs`, or after them in `records`.
    shown: usize,
}

impl Default for Experiments {
    fn default() -> Self {
        let tab = |&experiment: &Experiment| {
            let (form, run) = (settings::form(experiment), Run::new(experiment.name()));
            Tab { experiment, form, run, has_opened: false }
        };
        Self {
            tabs: Experiment::ALL.iter().map(tab).collect(),
            records: std::array::from_fn(RecordsTab::new),
            shown: 0,
        }
    }
}

impl Part for Experiments {
    fn parts(&mut self) -> Vec<&mut dyn Part> {
        let mut tabs: Vec<_> = self.tabs.iter_mut().map(|tab| tab as &mut dyn Part).collect();
        tabs.extend(self.records.iter_mut().map(|tab| tab as &mut dyn Part));
        tabs.swap(0, self.shown);
        tabs
    }
}

impl Experiments {
    /// With a link to its settings, or without to whatever it had last.
    fn show(&mut self, place: usize, link: Option<&Fragment>) -> Result<(), String> {
        self.shown = place;
        let Some(tab) = self.tabs.get_mut(place) else {
            return self.records[place - SWEEPS].open(link);
        };
        let is_first = !std::mem::replace(&mut tab.has_opened, true);
        let is_new = |link: &&Fragment| is_first || **link != tab.form.write(Fragment::default());
        let other_names = [settings::EXPERIMENT.0.name, "v"];
        let read = link.filter(is_new).map_or(Ok(()), |link| tab.form.read(link, &other_names));
        tab.run.restore(&mut tab.form, link.is_none_or(|link| link.pairs().count() == 1));
        read
    }
}

impl Screen for Experiments {
    fn title(&self) -> String {
        self.tabs
            .get(self.shown)
            .map_or_else(
                || RIVALS[self.shown - SWEEPS].title,
                |tab| words::about(tab.experiment).title,
            )
            .into()
    }

    fn open(&mut self, link: &Fragment) -> Result<(), String> {
        if let Some(rival) =
            RIVALS.iter().position(|it| link.get(settings::EXPERIMENT.0.name) == Some(it.name))
        {
            return self.show(SWEEPS + rival, Some(link));
        }
        let experiment = link.parse(settings::EXPERIMENT.0.name);
        let place = self.tabs.iter().position(|tab| experiment == Ok(Some(tab.experiment)));
        let settings = self.show(place.unwrap_or(0), Some(link));
        experiment.and(settings)
    }

    fn fragment(&self) -> Fragment {
        self.tabs
            .get(self.shown)
            .map_or_else(|| &self.records[self.shown - SWEEPS].form, |tab| &tab.form)
            .write(Fragment::default())
    }

    fn view(&self) -> Node {
        let label = |name: &str, is_running| format!("{name}{}", if is_running { "…" } else { "" });
        let sweeps = self
            .tabs
            .iter()
            .map(|tab| label(words::about(tab.experiment).title, tab.run.is_running()));
        let labels: Vec<_> = sweeps
            .chain(
                RIVALS
                    .iter()
                    .zip(&self.records)
                    .map(|(rival, tab)| label(rival.title, tab.run.is_running())),
            )
            .collect();
        // Older names of one experiment keep their own settings and results, but share its button.
        let is_fewest = |place: usize| {
            self.tabs.get(place).is_some_and(|it| it.experiment.default("epsilon").is_some())
        };
        let has_button = |place: usize| match is_fewest(self.shown) {
            _ if !is_fewest(place) => true,
            true => place == self.shown,
            false => self.tabs[place].experiment == Experiment::Points,
        };
        let tabs: Vec<_> =
            labels.iter().map(String::as_str).enumerate().filter(|it| has_button(it.0)).collect();
        let show = |this: &mut Self, place| _ = this.show(place, None);
        let sweep = |tab: &Tab| {
            let plan = tab.plan().transpose();
            let results = tab.results(plan.as_ref().ok().and_then(Option::as_ref));
            div("split").child(controls::view(tab, plan.err())).child(results)
        };
        div("stack experiments").child(segmented("Experiment", self.shown, &tabs, show)).child(
            self.tabs
                .get(self.shown)
                .map_or_else(|| self.records[self.shown - SWEEPS].view(), sweep),
        )
    }

    fn start_unasked(&mut self) {
        match self.tabs.get_mut(self.shown) {
            Some(tab) => tab.start(),
            None => self.records[self.shown - SWEEPS].start(),
        }
    }

    fn activity(&self) -> Option<Activity> {
        self.tabs
            .iter()
            .find_map(|tab| tab.run.activity())
            .or(self.records.iter().find_map(|tab| tab.run.activity()))
    }
}
