//! A comparison's settings, its work and its result.

use serde::{Deserialize, Serialize};
use stardisc::internal::updated;
use stardisc::io::decimal;
use stardisc::job::{self, Outcome, Progress, Request, Select};
use stardisc::{Error, Generate, Source, Variant};

use crate::paper;
use crate::platform::fragment::{Fragment, unreadable};
use crate::platform::workers::Workers;
use crate::runs::form::{Form, Rule, Setting};
use crate::runs::job::Line;
use crate::runs::longer::is_interval;
use crate::runs::origin::Origin;
use crate::runs::report::Subject;
use crate::runs::sets::follow_up::{first_points, measure_briefly};
use crate::runs::sets::step::Step;
use crate::runs::settings::{K, SEED, TIME};
use crate::runs::{Run, RunResult};

/// Their names, with spaces between.
pub(super) const VARIANTS: Setting<String> = Setting::new(
    "variants",
    Rule::Parsed(|_, name, text| {
        let named: Result<Vec<Variant>, _> = text.split_whitespace().map(str::parse).collect();
        named.map(|named| names(&named)).map_err(|_| unreadable(name, text))
    }),
)
.unless(|form| variants(form).is_empty().then(|| "tick at least one variant".into()));

fn names(variants: &[Variant]) -> String {
    let in_order = Variant::ALL.iter().filter(|variant| variants.contains(variant));
    in_order.map(|variant| variant.name()).collect::<Vec<_>>().join(" ")
}

pub(super) fn variants(form: &Form) -> Vec<Variant> {
    form.get(VARIANTS).unwrap_or_default().split(' ').flat_map(str::parse).collect()
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(super) struct Settings {
    pub(super) origin: Origin,
    pub(super) k: usize,
    pub(super) time: f64,
    pub(super) seed: u64,
    pub(super) variants: Vec<Variant>,
}

impl Settings {
    pub(super) fn of(form: &Form) -> Option<Self> {
        let (origin, k, time) = (form.origin()?, form.get(K)?, form.get(TIME)?);
        Some(Self { origin, k, time, seed: form.seed(), variants: variants(form) })
    }

    /// d, n and k, if the points are those of the paper's tables.
    pub(super) fn in_the_paper(&self) -> Option<[usize; 3]> {
        let Origin::Generated(generate) = &self.origin else { return None };
        let Generate { d, n, .. } = *generate;
        (*generate == Generate::new(Source::Sobol, d, n)).then_some([d, n, self.k])
    }
}

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Comparison {
    pub(super) settings: Settings,
    /// The measurement of the first k points.
    pub(super) baseline: Option<Outcome>,
    /// One for each variant.
    pub(super) steps: Vec<Step>,
    /// How many variants have had their full time.
    finished: usize,
    /// Whether other work of the page took cores from a variant.
    pub(super) has_shared_cores: bool,
}

impl RunResult for Comparison {
    fn settings(&self) -> Fragment {
        let Settings { origin, k, time, seed, variants } = &self.settings;
        origin
            .settings()
            .and(K, *k)
            .and(TIME, *time)
            .and(SEED, *seed)
            .and(VARIANTS, names(variants))
    }

    fn is_blank(&self) -> bool {
        self.steps.iter().all(|step| step.outcome.is_none())
    }
}

fn amend(line: &Line, fraction: Option<f64>, change: impl FnOnce(&mut Comparison)) {
    line.report(|run: &mut Run<Comparison>| {
        run.fraction = fraction;
        run.amend(change);
    });
}

impl Comparison {
    pub(super) fn new(settings: Settings) -> Self {
        let steps = vec![Step::default(); settings.variants.len()];
        Self { settings, baseline: None, steps, finished: 0, has_shared_cores: false }
    }

    pub(super) fn is_complete(&self) -> bool {
        self.finished == self.steps.len()
    }

    /// Runs the variants that have not had their full time.
    pub(super) async fn complete(self, crew: &mut Workers, line: &Line) -> Result<(), Error> {
        let Settings { origin, k, time, seed, variants } = self.settings;
        let ground = origin.points(crew).await?;
        if self.baseline.is_none() {
            let baseline = measure_briefly(first_points(&ground, k), crew).await?;
            amend(line, None, |this| this.baseline = Some(baseline));
        }
        for (at, &variant) in variants.iter().enumerate().skip(self.finished) {
            let select = updated!(Select {
                variant,
                seed,
                time: Some(time),
                ..Select::new(ground.clone(), k)
            });
            let request = Request::Select(select);
            let share = |part: f64| Some((at as f64 + part) / variants.len() as f64);
            let mut fresh = Some(Step::new(&request));
            let mut change = |part, change: &dyn Fn(&mut Step)| {
                amend(line, share(part), |this| {
                    fresh.take().into_iter().for_each(|step| this.steps[at] = step);
                    this.has_shared_cores |= Workers::are_competing();
                    change(&mut this.steps[at]);
                });
            };
            let mut report =
                |news: Progress| change(news.fraction.unwrap_or(0.0), &|step| step.absorb(news));
            let outcome = job::run(&request, crew, &mut report).await?;
            change(1.0, &|step| step.finish(outcome.clone()));
            if outcome.stopped {
                break;
            }
            amend(line, share(1.0), |this| this.finished = at + 1);
        }
        Ok(())
    }

    /// Each variant's name and subset, if it has one.
    pub(super) fn subsets(&self) -> Vec<(&'static str, Subject)> {
        let subset = |(variant, step): (&Variant, &Step)| {
            Some((variant.name(), Subject::Rows(self.settings.origin.clone(), step.rows.clone()?)))
        };
        self.settings.variants.iter().zip(&self.steps).filter_map(subset).collect()
    }

    pub(super) fn has_intervals(&self) -> bool {
        self.steps.iter().flat_map(|step| &step.outcome).chain(&self.baseline).any(is_interval)
    }

    /// The sets whose discrepancy is an interval: the variants' by their places, then the baseline.
    pub(super) async fn intervals(
        self,
        crew: &mut Workers,
    ) -> Result<Vec<(usize, Outcome)>, Error> {
        let ground = self.settings.origin.points(crew).await?;
        let subset = |step: &Step| {
            step.outcome
                .clone()
                .map(|it| updated!(Outcome { points: step.output(ground.clone()), ..it }))
        };
        let points = first_points(&ground, self.settings.k);
        let baseline = self.baseline.map(|it| updated!(Outcome { points, ..it }));
        let sets = self.steps.iter().map(subset).chain([baseline]).enumerate();
        Ok(sets.filter_map(|(at, set)| Some((at, set.filter(is_interval)?))).collect())
    }

    /// A search's time stays as it was.
    pub(super) fn narrow(&mut self, at: usize, narrowed: Outcome) {
        match self.steps.get_mut(at).and_then(|step| step.outcome.as_mut()) {
            Some(outcome) => *outcome = updated!(Outcome { seconds: outcome.seconds, ..narrowed }),
            None => self.baseline = Some(narrowed),
        }
    }

    /// A line for each variant that has a result, between the settings and the figures to beat.
    pub(super) fn csv(&self) -> String {
        let settings = RunResult::settings(self).given().without("set").without("variants");
        let (names, values): (Vec<_>, Vec<_>) = settings.pairs().unzip();
        let mut text = names.join(",") + ",variant,value,upper,exact,evaluations,seconds,stopped";
        text += ",first_k_value,first_k_upper,paper,paper_best,paper_best_variant\n";
        let cell = |figure: Option<f64>| figure.map(decimal).unwrap_or_default();
        let baseline = self.baseline.as_ref().map(|outcome| &outcome.measurement);
        let first =
            [baseline.map(|it| it.value()), baseline.map(|it| it.upper)].map(cell).join(",");
        let size = self.settings.in_the_paper();
        let (best_variant, best) = size.and_then(|[d, n, k]| paper::best_subset(d, n, k)).unzip();
        let best = format!("{},{}", cell(best), best_variant.map_or("", Variant::name));
        for (variant, step) in self.settings.variants.iter().zip(&self.steps) {
            let Some(Outcome { measurement, selection: Some(selection), seconds, stopped, .. }) =
                &step.outcome
            else {
                continue;
            };
            let (value, upper) = (decimal(measurement.value()), decimal(measurement.upper));
            let (exact, evaluations) = (measurement.is_exact(), selection.evaluations);
            text += &values.join(",");
            text +=
                &format!(",{variant},{value},{upper},{exact},{evaluations},{seconds:.3},{stopped}");
            let printed = cell(size.and_then(|[d, n, k]| paper::subset(d, n, k, *variant)));
            text += &format!(",{first},{printed},{best}\n");
        }
        text
    }
}
