//! The result of a planning task, with everything that it was made from.

use std::cell::OnceCell;
use std::rc::Rc;

use serde::{Deserialize, Serialize};
use stardisc::internal::{SetupExt, SheetExt};
use stardisc::job::{self, Outcome};
use stardisc::plan::WorstBox;
use stardisc::table::Sheet;
use stardisc::{Error, PointSet};

use super::inputs::{Given, Inputs};
use super::settings::{DONE, PARTS, Task, WHERE};
use super::source::Source;
use super::typed::Typed;
use crate::platform::fragment::Fragment;
use crate::platform::storage::Attachment;
use crate::runs::RunResult;
use crate::runs::sets::follow_up::first_points;

pub(super) struct Plan {
    pub(super) inputs: Rc<Inputs>,
    pub(super) outcome: Outcome,
    /// A worker finds it once the runs are there.
    pub(super) worst_box: OnceCell<Result<WorstBox, Error>>,
    /// Not for every report of a search, since it copies the user's table.
    written: OnceCell<Result<job::Plan, Error>>,
}

/// A plan, or the room that was cleared for the next.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(into = "Option<Stored>", try_from = "Option<Stored>")]
pub(super) struct Planned(pub(super) Option<Rc<Plan>>);

impl Planned {
    pub(super) fn new(inputs: Rc<Inputs>, outcome: Outcome) -> Self {
        let (worst_box, written) = Default::default();
        Self(Some(Rc::new(Plan { inputs, outcome, worst_box, written })))
    }
}

impl Plan {
    /// The rows of the source that were chosen.
    pub(super) fn chosen(&self) -> Option<&[usize]> {
        self.outcome.selection.as_ref().map(|selection| &selection.indices[..])
    }

    /// The table that the user takes away, and the notes on it.
    pub(super) fn written(&self) -> Result<&job::Plan, &Error> {
        self.written.get_or_init(|| self.inputs.setup.plan(self.outcome.clone())).as_ref()
    }

    /// Its table as a file has it, where no tick can say which rows were already run.
    pub(super) fn to_save(&self, written: &job::Plan) -> Sheet {
        let kept = &self.inputs.given.kept;
        let Some(rows) = self.chosen().filter(|_| !kept.is_empty()) else {
            return written.table.clone();
        };
        let marks = rows.iter().map(|row| if kept.contains(row) { "yes" } else { "no" }.into());
        written.table.with_column("already run", marks.collect())
    }

    /// In the unit cube, without any that were made apart from the candidates.
    pub(super) fn runs(&self) -> PointSet {
        let count = self.chosen().map_or(self.outcome.points.len(), <[usize]>::len);
        first_points(&self.outcome.points, count)
    }

    /// How many runs were made, added or chosen.
    pub(super) fn count(&self) -> usize {
        self.inputs.setup.request().n
    }
}

impl RunResult for Planned {
    fn settings(&self) -> Fragment {
        self.0.as_ref().map(|plan| plan.inputs.given.settings.clone()).unwrap_or_default()
    }

    fn is_blank(&self) -> bool {
        self.0.is_none()
    }
}

#[derive(Serialize, Deserialize)]
struct Stored {
    task: Task,
    settings: Fragment,
    factors: String,
    source: Option<Attachment<Source>>,
    #[serde(default)]
    done: Option<Attachment<Source>>,
    /// The candidates that were already run. Other tasks have no use for it.
    earlier: Vec<usize>,
    outcome: Outcome,
}

impl From<Planned> for Option<Stored> {
    fn from(Planned(plan): Planned) -> Self {
        let plan = plan?;
        let Given { task, settings, typed, source, done, kept } = plan.inputs.given.clone();
        let (factors, outcome) = (typed.factor_lines(), plan.outcome.clone());
        Some(Stored { task, settings, factors, source, done, earlier: kept, outcome })
    }
}

impl TryFrom<Option<Stored>> for Planned {
    type Error = &'static str;

    fn try_from(stored: Option<Stored>) -> Result<Self, Self::Error> {
        let Some(Stored { task, mut settings, factors, source, done, earlier, outcome }) = stored
        else {
            return Ok(Self(None));
        };
        // A plan from before there were such settings is one without them.
        for name in [WHERE.0.name, DONE.0.name, PARTS.0.name] {
            let value = settings.get(name).unwrap_or_default().to_string();
            settings = settings.with(name, value);
        }
        let typed = Typed::read(&factors, settings.get(WHERE.0.name).unwrap_or_default());
        let kept = if task == Task::Choose { earlier } else { Vec::new() };
        let given = Given { task, settings, typed, source, done, kept };
        let planned =
            Self::new(Rc::new(given.check().map_err(|_| "the factors are faulty")?), outcome);
        let fits = planned.0.as_ref().is_some_and(|plan| plan.written().is_ok());
        fits.then_some(planned).ok_or("the runs do not fit their table")
    }
}
