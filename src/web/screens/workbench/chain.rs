//! A ground set and the steps that were taken from it.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::trace::Trace;
use crate::io::Units;
use crate::job::{Outcome, Progress, Request};
use crate::web::platform::workers::{Order, Workers};
use crate::web::runs::own::OwnSet;
use crate::web::ui::format::{self, source_title};
use crate::{Error, Generate, Measurement, Objective, PointSet, Variant};

#[derive(Clone)]
pub(super) enum Origin {
    Generated(Generate),
    Own(Rc<OwnSet>),
}

impl PartialEq for Origin {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Generated(one), Self::Generated(other)) => one == other,
            (Self::Own(one), Self::Own(other)) => Rc::ptr_eq(one, other),
            _ => false,
        }
    }
}

impl Origin {
    pub(super) async fn points(&self, crew: &mut Workers) -> Result<PointSet, Error> {
        match self {
            Self::Generated(generate) => crew.ask(&Order::Generate(generate.clone())).await?,
            Self::Own(own) => Ok(own.points.clone()),
        }
    }

    pub(super) fn title(&self) -> String {
        match self {
            Self::Generated(generate) => source_title(generate.source).into(),
            Self::Own(own) => format::shortened(&own.name),
        }
    }

    pub(super) fn units(&self) -> Option<&Units> {
        match self {
            Self::Generated(_) => None,
            Self::Own(own) => own.units.as_ref(),
        }
    }
}

/// What a step did to its input. Stored under these names.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Kind {
    Measure,
    /// The variant is unknown for a subset that came in a link.
    Select(Option<Variant>),
    Refine(Objective),
    Design,
}

impl Kind {
    pub(super) fn of(request: &Request) -> Self {
        match request {
            Request::Measure(_) => Self::Measure,
            Request::Select(select) => Self::Select(Some(select.variant)),
            Request::Refine(refine) => Self::Refine(refine.objective),
            Request::Design(_) => Self::Design,
        }
    }
}

/// All that is stored of a step: what it gave, and never a value.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Kept {
    pub(super) kind: Kind,
    pub(super) rows: Option<Vec<usize>>,
    /// Only where the points are new.
    pub(super) points: Option<PointSet>,
    #[serde(default)]
    recipe: Vec<String>,
}

impl Kept {
    /// A step that takes the points as they are, or the given rows of them.
    pub(super) fn new(kind: Kind, rows: Option<Vec<usize>>) -> Self {
        Self { kind, rows, points: None, recipe: Vec::new() }
    }
}

#[derive(Clone)]
pub(super) struct Step {
    pub(super) kind: Kind,
    pub(super) input: PointSet,
    /// The input until there is an outcome.
    pub(super) points: PointSet,
    /// Which rows of the input the points are, if they were chosen.
    pub(super) rows: Option<Vec<usize>>,
    pub(super) outcome: Option<Outcome>,
    /// The points came from a link or from storage, so the outcome is only their measurement.
    pub(super) is_recalled: bool,
    /// How a design was made.
    pub(super) recipe: Vec<String>,
    pub(super) trace: Trace,
    /// The discrepancy of as many of the input's first points as the step gives.
    pub(super) baseline: Option<Measurement>,
    pub(super) l2_star: Option<f64>,
}

impl Step {
    fn new(kind: Kind, input: &PointSet) -> Self {
        Self {
            kind,
            input: input.clone(),
            points: input.clone(),
            rows: None,
            outcome: None,
            is_recalled: false,
            recipe: Vec::new(),
            trace: Trace::default(),
            baseline: None,
            l2_star: None,
        }
    }

    pub(super) fn absorb(&mut self, progress: Progress) {
        match (self.kind, progress.current) {
            (Kind::Refine(_), Some(iterate)) => self.trace.record_iterate(iterate),
            _ => self.trace.record(progress.best),
        }
        self.settle(progress.best);
    }

    pub(super) fn settle(&mut self, outcome: &Outcome) {
        if !self.is_recalled {
            self.points = outcome.points.clone();
            self.recipe.clone_from(&outcome.recipe);
            let selection = outcome.selection.as_ref().filter(|_| self.kind != Kind::Design);
            self.rows = selection.map(|selection| selection.indices.clone());
        }
        self.outcome = Some(outcome.clone());
    }

    pub(super) fn measurement(&self) -> Option<&Measurement> {
        self.outcome.as_ref().map(|outcome| &outcome.measurement)
    }

    pub(super) fn kept(&self) -> Kept {
        let is_new = matches!(self.kind, Kind::Refine(_) | Kind::Design);
        Kept {
            kind: self.kind,
            rows: self.rows.clone(),
            points: is_new.then(|| self.points.clone()),
            recipe: self.recipe.clone(),
        }
    }

    pub(super) fn title(&self) -> String {
        match self.kind {
            Kind::Measure => "Measured".into(),
            Kind::Select(variant) => {
                let count = self.rows.as_ref().map(|rows| format!(" {}", rows.len()));
                let variant = variant.map(|variant| format!(" by {variant}"));
                format!("Chose{}{}", count.unwrap_or_default(), variant.unwrap_or_default())
            }
            Kind::Refine(Objective::Energy) => "Moved by energy".into(),
            Kind::Refine(Objective::L2) => "Moved by L2".into(),
            Kind::Design => "Designed".into(),
        }
    }
}

#[derive(Clone)]
pub(super) struct Chain {
    pub(super) origin: Origin,
    pub(super) ground: PointSet,
    pub(super) steps: Vec<Step>,
}

impl Chain {
    /// The points after the last step.
    pub(super) fn points(&self) -> &PointSet {
        self.steps.last().map_or(&self.ground, |step| &step.points)
    }

    /// Adds a step that has no outcome yet.
    pub(super) fn begin(&mut self, kind: Kind) -> &mut Step {
        let at = self.steps.len();
        self.steps.push(Step::new(kind, self.points()));
        &mut self.steps[at]
    }

    /// Adds a step from a link or from storage, with no value yet.
    pub(super) fn recall(
        &mut self,
        Kept { kind, rows, points, recipe }: Kept,
    ) -> Result<(), String> {
        let mut step = Step { is_recalled: true, ..Step::new(kind, self.points()) };
        if let Some(rows) = &rows {
            let is_within = rows.last().is_some_and(|&last| last < step.input.len());
            if !is_within || !rows.is_sorted_by(|one, next| one < next) {
                return Err("the chosen rows are not rows of the set".into());
            }
            step.points = step.input.subset(rows);
        }
        step.points = points.filter(|_| rows.is_none()).unwrap_or(step.points);
        self.steps.push(Step { rows, recipe, ..step });
        Ok(())
    }
}
