//! Several variants on one instance, one after another, each with all the cores for the same time.

mod view;

use super::chain::{Chain, Origin};
use super::form::{Defaults, Form};
use super::trace::Trace;
use super::{Workbench, extras, fields};
use crate::job::{self, Outcome, Progress, Request};
use crate::web::platform::fragment::Fragment;
use crate::web::platform::workers::Workers;
use crate::web::runs::job::{Job, Line};
use crate::web::screens::Screen;
use crate::web::ui::dom::Node;
use crate::web::ui::format;
use crate::web::ui::notice::notify;
use crate::web::ui::runtime::{Part, update_next};
use crate::{Error, Measurement, Variant};

const DEFAULTS: Defaults = &[
    ("d", "4"),
    ("n", "100"),
    ("k", "80"),
    ("time", "2"),
    ("variants", "pool dem-bf dem-nbf random"),
    ("seed", "1"),
    ("source", "sobol"),
    ("start", ""),
    ("scramble", ""),
    ("lift", ""),
    ("workers", ""),
];

struct Entry {
    variant: Variant,
    trace: Trace,
    outcome: Option<Outcome>,
}

impl Entry {
    fn new(variant: Variant) -> Self {
        Self { variant, trace: Trace::default(), outcome: None }
    }
}

/// A comparison, under way or over.
struct Race {
    /// The settings as they were at the start.
    form: Form,
    start: Option<Chain>,
    baseline: Option<Measurement>,
    entries: Vec<Entry>,
    fraction: f64,
}

pub(crate) struct Compare {
    form: Form,
    race: Option<Race>,
    job: Option<Job>,
    failure: Option<String>,
}

impl Default for Compare {
    fn default() -> Self {
        Self { form: Form::new(DEFAULTS), race: None, job: None, failure: None }
    }
}

impl Part for Compare {
    fn parts(&mut self) -> Vec<&mut dyn Part> {
        let race = self.race.iter_mut().map(|race| race as &mut dyn Part);
        race.chain([&mut self.form as &mut dyn Part]).collect()
    }
}

impl Part for Race {}

fn variants(form: &Form) -> Vec<Variant> {
    let is_named =
        |variant: &Variant| form.text("variants").split(' ').any(|name| name == variant.name());
    Variant::ALL.iter().copied().filter(is_named).collect()
}

impl Compare {
    fn toggle(&mut self, variant: Variant, is_on: bool) {
        let chosen = variants(&self.form);
        let keeps =
            |other: &&Variant| if **other == variant { is_on } else { chosen.contains(other) };
        let names: Vec<&str> =
            Variant::ALL.iter().filter(keeps).map(|variant| variant.name()).collect();
        self.form.set("variants", names.join(" "));
    }

    fn start(&mut self) {
        if let Some(name) = self.form.first_fault(&[]) {
            return fields::focus(name);
        }
        let (form, variants) = (self.form.clone(), variants(&self.form));
        let Some(origin) = form.origin().filter(|_| !variants.is_empty()) else { return };
        let entries = variants.into_iter().map(Entry::new).collect();
        self.race =
            Some(Race { form: form.clone(), start: None, baseline: None, entries, fraction: 0.0 });
        self.failure = None;
        self.job = Some(Job::spawn(form.workers(), async move |crew, line| {
            let failure = race(&form, origin, crew, line)
                .await
                .err()
                .filter(|error| *error != Error::Stopped);
            line.update(|compare: &mut Self| {
                compare.failure = failure.map(|error| format::sentence(&error.to_string()));
                compare.job = None;
            });
        }));
    }
}

async fn race(form: &Form, origin: Origin, crew: &mut Workers, line: &Line) -> Result<(), Error> {
    let ground = origin.points(crew).await?;
    let mut select = form.select(ground.clone());
    let baseline = extras::measure_first(&ground, select.k, crew).await?.measurement;
    line.update(|race: &mut Race| {
        (race.start, race.baseline) =
            (Some(Chain { origin, ground, steps: Vec::new() }), Some(baseline));
    });
    let variants = variants(form);
    for (at, &variant) in variants.iter().enumerate() {
        select.variant = variant;
        let mut report = |progress: Progress| {
            line.report(|race: &mut Race| {
                race.entries[at].trace.record(progress.best);
                race.entries[at].outcome = Some(progress.best.clone());
                race.fraction =
                    (at as f64 + progress.fraction.unwrap_or(0.0)) / variants.len() as f64;
            });
        };
        let outcome = job::run(&Request::Select(select.clone()), crew, &mut report).await?;
        line.update(|race: &mut Race| {
            race.entries[at].trace.close(&outcome);
            race.entries[at].outcome = Some(outcome);
        });
    }
    Ok(())
}

impl Screen for Compare {
    fn title(&self) -> String {
        "Compare".into()
    }

    fn open(&mut self, link: &Fragment) -> Result<(), String> {
        if *link == self.fragment() {
            return Ok(());
        }
        (self.race, self.job, self.failure) = (None, None, None);
        let link = link.clone();
        update_next(|workbench: &mut Workbench| {
            let own = workbench.bench.form.own.clone();
            update_next(move |compare: &mut Self| {
                compare.form.own = own;
                if let Err(fault) = compare.form.read(&link, &["view", "v"]) {
                    notify(format!("This link is damaged: {fault}. Defaults stand in."));
                }
            });
        });
        Ok(())
    }

    fn fragment(&self) -> Fragment {
        self.form.write(Fragment::default().with("view", "compare"))
    }

    fn view(&self) -> Node {
        view::view(self)
    }
}
