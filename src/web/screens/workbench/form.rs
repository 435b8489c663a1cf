//! Settings as they were typed, under their names in the URL, and what is wrong with them.

use std::rc::Rc;
use std::str::FromStr;

use super::bench::Bench;
use super::chain::Origin;
use crate::job::{Measure, Select};
use crate::limits::{MAX_DIMENSION, MAX_POINTS, MAX_POINTS_TO_IMPROVE};
use crate::web::platform::fragment::{Fragment, unreadable};
use crate::web::platform::workers::{MOST_WORKERS, cores};
use crate::web::runs::own::OwnSet;
use crate::web::ui::format;
use crate::web::ui::runtime::{Part, update_next};
use crate::{Evaluator, Generate, Method, PointSet, Source, Variant};

/// The value of `source` that stands for the user's own points.
pub(super) const OWN: &str = "own";
/// The settings that fix the ground set.
pub(super) const GROUND: [&str; 7] = ["d", "n", "source", "seed", "start", "scramble", "lift"];
/// Written to the URL even at their defaults, so that a link outlives a change of defaults.
const ALWAYS_WRITTEN: [&str; 6] = ["d", "n", "k", "variant", "seed", "time"];

/// Names and default values. A form has no other settings than its defaults list.
pub(super) type Defaults = &'static [(&'static str, &'static str)];

#[derive(Clone)]
pub(super) struct Form {
    defaults: Defaults,
    values: Vec<String>,
    pub(super) own: Option<Rc<OwnSet>>,
}

impl Part for Form {}

impl Form {
    pub(super) fn new(defaults: Defaults) -> Self {
        let values = defaults.iter().map(|(_, value)| value.to_string()).collect();
        Self { defaults, values, own: None }
    }

    fn position(&self, name: &str) -> Option<usize> {
        self.defaults.iter().position(|(other, _)| *other == name)
    }

    /// Empty for a setting that this form does not have.
    pub(super) fn text(&self, name: &str) -> &str {
        self.position(name).map_or("", |at| &self.values[at])
    }

    pub(super) fn set(&mut self, name: &str, value: impl ToString) {
        if let Some(at) = self.position(name) {
            self.values[at] = value.to_string();
        }
    }

    /// Changes a setting as the user does.
    pub(super) fn edit(&mut self, name: &str, value: String) {
        self.set(name, value);
        let is_ground = GROUND.contains(&name);
        if self.position("variants").is_none() {
            update_next(move |bench: &mut Bench| bench.edited(is_ground));
        }
        if let Some(own) = self.own_in_use().filter(|_| name == "source") {
            self.adopt(&Origin::Own(Rc::clone(own)));
        }
    }

    pub(super) fn get<T: FromStr>(&self, name: &str) -> Option<T> {
        self.text(name).trim().parse().ok()
    }

    pub(super) fn is_on(&self, name: &str) -> bool {
        matches!(self.text(name), "1" | "true")
    }

    pub(super) fn time(&self) -> Option<f64> {
        self.text("time").trim().replace(',', ".").parse().ok()
    }

    pub(super) fn seed(&self) -> u64 {
        self.get("seed").unwrap_or(1)
    }

    pub(super) fn workers(&self) -> usize {
        self.get("workers").filter(|_| self.fault("workers").is_none()).unwrap_or_else(cores)
    }

    pub(super) fn own_in_use(&self) -> Option<&Rc<OwnSet>> {
        self.own.as_ref().filter(|_| self.text("source") == OWN)
    }

    /// Takes a link's settings, and defaults for the rest. Names in `extras` are the caller's.
    ///
    /// A value out of range is kept, to be explained beside its control.
    pub(super) fn read(&mut self, fragment: &Fragment, extras: &[&str]) -> Result<(), String> {
        *self = Self { own: self.own.take(), ..Self::new(self.defaults) };
        let mut damage = Ok(());
        for name in fragment.names().filter(|name| !extras.contains(name)) {
            let value = fragment.get(name).unwrap_or_default();
            if self.position(name).is_none() {
                damage =
                    damage.and(Err(format!("there is no setting “{}”", format::shortened(name))));
            } else if (name, value) == ("source", OWN) && self.own.is_none() {
                damage = Err("its points were imported in another browser, where “Copy link” would include them".into());
            } else if is_readable(name, value) {
                self.set(name, value);
            } else {
                damage = damage.and(Err(unreadable(name, value)));
            }
        }
        if let Some(own) = self.own_in_use() {
            let points = own.points.clone();
            self.take_size(&points);
        }
        if fragment.get("k").is_none() {
            self.fit_k();
        }
        damage
    }

    pub(super) fn write(&self, mut fragment: Fragment) -> Fragment {
        for (&(name, default), value) in self.defaults.iter().zip(&self.values) {
            let is_telling =
                value != default || ALWAYS_WRITTEN.contains(&name) && !value.is_empty();
            if is_telling && is_readable(name, value.trim()) {
                fragment = fragment.with(name, value.trim());
            }
        }
        fragment
    }

    /// Why the setting cannot be used.
    pub(super) fn fault(&self, name: &str) -> Option<String> {
        let text = self.text(name).trim();
        let is_optional = self.position(name).is_none_or(|at| self.defaults[at].1.is_empty());
        if text.is_empty() && is_optional {
            return None;
        }
        let whole = |label: &str, least: u64, most: u64| {
            let fits = text.parse().is_ok_and(|number| (least..=most).contains(&number));
            let (least, most) = (format::count(least), format::count(most));
            (!fits).then(|| format!("{label} must be a whole number from {least} to {most}."))
        };
        let refusal =
            |generate: Generate| Some(format::sentence(&generate.check().err()?.to_string()));
        match name {
            "d" => whole("d", 1, MAX_DIMENSION as u64)
                .or_else(|| refusal(Generate::new(self.get("source")?, self.get("d")?, 1))),
            "n" => whole("n", 1, MAX_POINTS as u64),
            "k" => {
                let n = self.get("n").filter(|_| self.fault("n").is_none());
                let fault = whole("k", 1, n.unwrap_or(MAX_POINTS as u64))?;
                Some(if n.is_some() { fault.replace(" to ", " to n = ") } else { fault })
            }
            "seed" => whole("The seed", 0, u64::MAX),
            "start" => whole("The start index", 0, u64::from(u32::MAX) - MAX_POINTS as u64),
            "restarts" => whole("Restarts", 1, 1_000_000_000),
            "steps" => whole("Steps", 1, 10_u64.pow(15)),
            "workers" => whole("Workers", 1, MOST_WORKERS as u64),
            "time" if !self.time().is_some_and(|time| time > 0.0 && time.is_finite()) => {
                Some("The time must be a positive number of seconds.".into())
            }
            _ => None,
        }
    }

    /// The first setting that cannot be used, other than the `ignored` ones.
    pub(super) fn first_fault(&self, ignored: &[&str]) -> Option<&'static str> {
        let mut names = self.defaults.iter().map(|&(name, _)| name);
        names.find(|name| !ignored.contains(name) && self.fault(name).is_some())
    }

    /// Why n points can be measured and no more.
    pub(super) fn excess(&self) -> Option<String> {
        let n: usize = self.get("n").filter(|_| self.fault("n").is_none())?;
        (n > MAX_POINTS_TO_IMPROVE).then(|| {
            format!(
                "At most {} can be chosen from or moved.",
                format::points(MAX_POINTS_TO_IMPROVE)
            )
        })
    }

    /// `None` if one of its settings is unusable. Options that the source lacks are passed over.
    pub(super) fn origin(&self) -> Option<Origin> {
        if let Some(own) = self.own_in_use() {
            return Some(Origin::Own(Rc::clone(own)));
        }
        if GROUND.iter().any(|name| self.fault(name).is_some()) {
            return None;
        }
        let (d, n) = (self.get("d")?, self.get("n")?);
        // A form with no choice of source has the Sobol' points that reach its dimension.
        let has_classic = Generate::new(Source::Sobol, d, n).check().is_ok();
        let sobol = if has_classic { Source::Sobol } else { Source::SobolJoeKuo };
        let source = self.get("source").unwrap_or(sobol);
        let mut generate = Generate::new(source, d, n);
        if source.default_start().is_some() {
            (generate.start, generate.lift) = (self.get("start"), self.is_on("lift"));
        }
        generate.scramble = source.can_scramble() && self.is_on("scramble");
        if generate.scramble || matches!(source, Source::Lhs | Source::Random) {
            generate.seed = self.seed();
        }
        Some(Origin::Generated(generate))
    }

    /// Changes the settings so that [`origin`](Self::origin) gives this.
    pub(super) fn adopt(&mut self, origin: &Origin) {
        if self.origin().as_ref() == Some(origin) && matches!(origin, Origin::Generated(_)) {
            return;
        }
        match origin {
            Origin::Own(own) => {
                self.own = Some(Rc::clone(own));
                self.set("source", OWN);
                self.take_size(&own.points);
            }
            Origin::Generated(generate) => {
                let switch = |is_on| if is_on { "1" } else { "" }.to_string();
                let values = [
                    generate.d.to_string(),
                    generate.n.to_string(),
                    generate.source.to_string(),
                    generate.seed.to_string(),
                    generate.start.map(|start| start.to_string()).unwrap_or_default(),
                    switch(generate.scramble),
                    switch(generate.lift),
                ];
                GROUND.iter().zip(values).for_each(|(name, value)| self.set(name, value));
            }
        }
        self.fit_k();
    }

    fn take_size(&mut self, points: &PointSet) {
        self.set("d", points.dimension());
        self.set("n", points.len());
    }

    /// Lowers a k that would leave nothing to choose.
    fn fit_k(&mut self) {
        if let Some(n) = self.get::<usize>("n").filter(|&n| self.get("k").is_some_and(|k| n <= k)) {
            self.set("k", (n - n.div_ceil(5)).max(1));
        }
    }

    pub(super) fn select(&self, points: PointSet) -> Select {
        let mut select = Select::new(points, self.get("k").unwrap_or(0));
        select.variant = self.get("variant").unwrap_or_default();
        select.evaluator = self.get("evaluator").unwrap_or_default();
        (select.seed, select.time) = (self.seed(), self.time());
        (select.restarts, select.steps) = (self.get("restarts"), self.get("steps"));
        (select.depth_first, select.plateau) = (self.is_on("depth-first"), self.is_on("plateau"));
        select
    }

    pub(super) fn measure(&self, points: PointSet) -> Measure {
        let mut measure = Measure::new(points);
        measure.method = self.get("method").unwrap_or_default();
        (measure.seed, measure.time) = (self.seed(), self.time());
        measure
    }
}

/// Whether the text is a value of the right kind, in range or not.
fn is_readable(name: &str, text: &str) -> bool {
    match name {
        "variant" => text.parse::<Variant>().is_ok(),
        "variants" => text.split_whitespace().all(|name| name.parse::<Variant>().is_ok()),
        "source" => text == OWN || text.parse::<Source>().is_ok(),
        "method" => text.parse::<Method>().is_ok(),
        "evaluator" => text.parse::<Evaluator>().is_ok(),
        "scramble" | "lift" | "depth-first" | "plateau" => {
            matches!(text, "0" | "1" | "true" | "false")
        }
        "time" => text.replace(',', ".").parse::<f64>().is_ok(),
        _ => text.parse::<u64>().is_ok(),
    }
}
