//! One request's work on a set, and what came of it.

use serde::{Deserialize, Serialize, Serializer};
use stardisc::internal::{GoalExt, PointSetExt, updated};
use stardisc::job::{Outcome, Progress, Request};
use stardisc::{Measurement, Objective, PointSet, Variant};

use super::trace::Trace;
use crate::platform::fragment::Fragment;
use crate::runs::settings::{self, GOAL, K, VARIANT};

/// What a step did to its input. Stored under these names.
#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Kind {
    #[default]
    Measure,
    /// The balanced goal has no variants, and a link need not name one.
    Select(Option<Variant>),
    Refine(Objective),
    Design,
}

/// This is also its stored form. Format 1 had the first four fields.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Step {
    pub(crate) kind: Kind,
    /// Which rows of the input it chose, if it chose.
    pub(crate) rows: Option<Vec<usize>>,
    /// The points that it made, if they are new.
    pub(crate) points: Option<PointSet>,
    /// How a design was made.
    pub(crate) recipe: Vec<String>,
    /// Those of its request, as a form writes them.
    pub(crate) settings: Fragment,
    /// If not, its points came from elsewhere, such as a link, and the outcome only measures them.
    pub(crate) has_run: bool,
    #[serde(serialize_with = "without_points")]
    pub(crate) outcome: Option<Outcome>,
    pub(crate) trace: Trace,
    /// The measurement of as many of the input's first points as the step gives.
    #[serde(serialize_with = "without_points")]
    pub(crate) baseline: Option<Outcome>,
    pub(crate) l2_star: Option<f64>,
}

/// The points can be many, and follow from the rest. A set cannot be empty, so one stays.
pub(crate) fn without_points<S: Serializer>(
    outcome: &Option<Outcome>,
    to: S,
) -> Result<S::Ok, S::Error> {
    outcome
        .clone()
        .map(|it| updated!(Outcome { points: it.points.subset(&[0]), ..it }))
        .serialize(to)
}

impl Step {
    pub(crate) fn new(request: &Request) -> Self {
        #[warn(clippy::wildcard_enum_match_arm)]
        let kind = match request {
            Request::Measure(_) => Kind::Measure,
            Request::Select(select) => Kind::Select(
                (select.goal.behaviour().minimises_discrepancy).then_some(select.variant),
            ),
            Request::Refine(refine) => Kind::Refine(refine.objective),
            Request::Design(_) | Request::FactorDesign(_) => Kind::Design,
            _ => Kind::Design,
        };
        Self { kind, settings: settings::of(request), has_run: true, ..Self::default() }
    }

    /// Rows that were chosen elsewhere.
    pub(super) fn chosen(rows: Vec<usize>, variant: Option<Variant>) -> Self {
        let size = Fragment::default().and(K, rows.len());
        let settings = variant.map_or(size.clone(), |variant| size.and(VARIANT, variant));
        Self { kind: Kind::Select(variant), rows: Some(rows), settings, ..Self::default() }
    }

    pub(crate) fn absorb(&mut self, progress: Progress) {
        match (self.kind, progress.current) {
            (Kind::Refine(_), Some(iterate)) => self.trace.record_iterate(iterate),
            _ => self.trace.record(progress.best),
        }
        // Stopped is what it is, if a reload or other work comes before its end.
        self.settle(updated!(Outcome { stopped: true, ..progress.best.clone() }));
    }

    pub(crate) fn finish(&mut self, outcome: Outcome) {
        self.trace.close(&outcome);
        self.settle(outcome);
    }

    pub(super) fn settle(&mut self, outcome: Outcome) {
        if self.has_run {
            self.recipe.clone_from(&outcome.recipe);
            match self.kind {
                Kind::Measure => {}
                Kind::Select(_) => {
                    self.rows = outcome.selection.as_ref().map(|it| it.indices.clone())
                }
                Kind::Refine(_) | Kind::Design => self.points = Some(outcome.points.clone()),
            }
        }
        self.outcome = Some(outcome);
    }

    /// The points that it gives.
    pub(crate) fn output(&self, input: PointSet) -> PointSet {
        let chosen = self.rows.as_ref().map(|rows| input.subset(rows));
        chosen.or_else(|| self.points.clone()).unwrap_or(input)
    }

    pub(crate) fn measurement(&self) -> Option<&Measurement> {
        self.outcome.as_ref().map(|outcome| &outcome.measurement)
    }

    pub(crate) fn baseline(&self) -> Option<&Measurement> {
        self.baseline.as_ref().map(|outcome| &outcome.measurement)
    }

    pub(crate) fn title(&self) -> String {
        match self.kind {
            Kind::Measure => "Measured".into(),
            Kind::Select(variant) => {
                let count = self.rows.as_ref().map(|rows| format!(" {}", rows.len()));
                let variant = variant.map(|variant| format!(" by {variant}"));
                let way =
                    variant.or(self.settings.get(GOAL.0.name).map(|goal| format!(", {goal}")));
                format!("Chose{}{}", count.unwrap_or_default(), way.unwrap_or_default())
            }
            Kind::Refine(Objective::L2) => "Moved by L2".into(),
            Kind::Refine(objective) => format!("Moved by {objective}"),
            Kind::Design => "Designed".into(),
        }
    }
}
