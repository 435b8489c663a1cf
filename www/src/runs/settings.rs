//! The settings that several screens have, and the requests that they make.

use stardisc::internal::{GoalExt, updated};
use stardisc::job::{Measure, Refine, Request, Select};
use stardisc::limits::{MAX_DIMENSION, MAX_POINTS};
use stardisc::{Evaluator, Generate, Goal, Method, Objective, PointSet, Source, Variant};

use super::form::{Form, Rule, Setting};
use crate::platform::fragment::{Fragment, unreadable};
use crate::platform::workers::{MOST_WORKERS, cores};
use crate::ui::format;

/// The value of `source` that stands for the user's own points, which `set` then names.
pub(crate) const OWN: &str = "own";
const MOST_POINTS: u64 = MAX_POINTS as u64;

pub(crate) const D: Setting<usize> = Setting::new("d", Rule::Whole("d", 1, MAX_DIMENSION as u64))
    .unless(|form| {
        Some(Generate::new(form.get(SOURCE)?, form.get(D)?, 1).check().err()?.to_string())
    });
pub(crate) const N: Setting<usize> = Setting::new("n", Rule::Whole("n", 1, MOST_POINTS));
pub(crate) const K: Setting<usize> =
    Setting::new("k", Rule::Whole("k", 1, MOST_POINTS)).unless(|form| {
        let n = form.get(N).filter(|&n| form.get(K).is_none_or(|k| k > n))?;
        Some(format!("k must be a whole number from 1 to n = {}", format::count(n as u64)))
    });
pub(crate) const SEED: Setting<u64> = Setting::new("seed", Rule::Whole("the seed", 0, u64::MAX));
pub(crate) const TIME: Setting<f64> = Setting::new("time", Rule::Seconds);
pub(crate) const WORKERS: Setting<usize> =
    Setting::new("workers", Rule::Whole("workers", 1, MOST_WORKERS as u64));

pub(crate) const SOURCE: Setting<Source> = Setting::new(
    "source",
    Rule::Parsed(|_, name, text| {
        let is_known = text == OWN || text.parse::<Source>().is_ok();
        if is_known { Ok(text.into()) } else { Err(unreadable(name, text)) }
    }),
);
pub(crate) const SET: Setting<String> = Setting::named("set");
pub(crate) const START: Setting<u32> =
    Setting::new("start", Rule::Whole("the start index", 0, u32::MAX as u64 - MOST_POINTS));
pub(crate) const PERMUTE: Setting<bool> = Setting::new("permute", Rule::Switch);
pub(crate) const SCRAMBLE: Setting<bool> = Setting::new("scramble", Rule::Switch);
pub(crate) const LIFT: Setting<bool> = Setting::new("lift", Rule::Switch);

pub(crate) const GOAL: Setting<Goal> = Setting::named("goal");
pub(crate) const VARIANT: Setting<Variant> = Setting::named("variant");
pub(crate) const RESTARTS: Setting<usize> =
    Setting::new("restarts", Rule::Whole("restarts", 1, 1_000_000_000));
pub(crate) const STEPS: Setting<u64> =
    Setting::new("steps", Rule::Whole("steps", 1, 10_u64.pow(15)));
pub(crate) const EVALUATOR: Setting<Evaluator> = Setting::named("evaluator");
pub(crate) const DEPTH_FIRST: Setting<bool> = Setting::new("depth-first", Rule::Switch);
pub(crate) const PLATEAU: Setting<bool> = Setting::new("plateau", Rule::Switch);
pub(crate) const METHOD: Setting<Method> = Setting::named("method");

impl Form {
    pub(crate) fn workers(&self) -> usize {
        self.get(WORKERS).unwrap_or_else(cores)
    }

    pub(crate) fn seed(&self) -> u64 {
        self.get(SEED).unwrap_or(1)
    }

    /// `None` for the balanced goal, which has a search of its own.
    pub(crate) fn variant(&self) -> Option<Variant> {
        self.get(VARIANT).filter(|_| {
            self.get(GOAL).is_none_or(|goal: Goal| goal.behaviour().minimises_discrepancy)
        })
    }

    pub(crate) fn select(&self, points: PointSet) -> Select {
        let mut select = Select::new(points, self.get(K).unwrap_or(0));
        select.goal = self.get(GOAL).unwrap_or_default();
        select.variant = self.variant().unwrap_or_default();
        select.evaluator = self.get(EVALUATOR).unwrap_or_default();
        (select.seed, select.time) = (self.seed(), self.get(TIME));
        (select.restarts, select.steps) = (self.get(RESTARTS), self.get(STEPS));
        (select.depth_first, select.plateau) = (self.is_on(DEPTH_FIRST), self.is_on(PLATEAU));
        select
    }

    pub(crate) fn measure(&self, points: PointSet) -> Measure {
        let method = self.get(METHOD).unwrap_or_default();
        updated!(Measure {
            method,
            seed: self.seed(),
            time: self.get(TIME),
            ..Measure::new(points)
        })
    }

    pub(crate) fn refine(&self, points: PointSet, objective: Objective) -> Refine {
        updated!(Refine {
            seed: self.seed(),
            time: self.get(TIME),
            ..Refine::new(points, objective)
        })
    }
}

impl Fragment {
    /// Adds a setting as a form writes it.
    pub(crate) fn and<T: ToString>(self, setting: Setting<T>, value: impl Into<Option<T>>) -> Self {
        self.with(setting.0.name, value.into().map(|value| value.to_string()).unwrap_or_default())
    }

    pub(crate) fn and_switch(self, setting: Setting<bool>, is_on: bool) -> Self {
        self.with(setting.0.name, if is_on { "1" } else { "" })
    }
}

/// Whether it is one of the paper's four.
pub(crate) fn is_swapping(variant: Variant) -> bool {
    matches!(variant, Variant::DemBf | Variant::DemNbf | Variant::TaBf | Variant::TaNbf)
}

pub(crate) fn has_evaluator(variant: Variant) -> bool {
    matches!(variant, Variant::DemBf | Variant::DemNbf)
}

/// The settings that have a bearing on the request's outcome.
#[warn(clippy::wildcard_enum_match_arm)]
pub(super) fn of(request: &Request) -> Fragment {
    let none = Fragment::default();
    match request {
        Request::Measure(measure) => none.and(METHOD, measure.method),
        Request::Refine(refine) => none.and(TIME, refine.time),
        Request::Design(design) => {
            none.and(GOAL, design.goal).and(TIME, design.time).and(SEED, design.seed)
        }
        Request::FactorDesign(request) => of(&Request::Design(request.design.clone())),
        Request::Select(select) => {
            let mut all = none.and(K, select.k).and(GOAL, select.goal);
            if select.goal.behaviour().minimises_discrepancy {
                all = all.and(VARIANT, select.variant);
            }
            all = all.and(SEED, select.seed);
            all =
                all.and(TIME, select.time).and(RESTARTS, select.restarts).and(STEPS, select.steps);
            if has_evaluator(select.variant) {
                all = all.and(EVALUATOR, select.evaluator);
            }
            if is_swapping(select.variant) {
                all = all.and_switch(DEPTH_FIRST, select.depth_first);
                all = all.and_switch(PLATEAU, select.plateau);
            }
            all
        }
        _ => none,
    }
}
