//! The result of a planning task, with everything that it was made from.

use std::cell::OnceCell;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::inputs::Inputs;
use super::settings::{Task, read_factors, write_factors};
use super::source::Source;
use crate::factors;
use crate::io::Sheet;
use crate::job::Outcome;
use crate::web::platform::fragment::Fragment;
use crate::web::platform::storage::Attachment;
use crate::web::runs::RunResult;

#[derive(Clone)]
pub(super) struct Plan {
    pub(super) settings: Fragment,
    pub(super) inputs: Rc<Inputs>,
    pub(super) outcome: Outcome,
    sheet: OnceCell<Sheet>,
}

/// A plan, or the room that was cleared for the next.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(into = "Option<Stored>", try_from = "Option<Stored>")]
pub(super) struct Planned(pub(super) Option<Plan>);

impl Plan {
    pub(super) fn new(settings: Fragment, inputs: Rc<Inputs>, outcome: Outcome) -> Self {
        Self { settings, inputs, outcome, sheet: OnceCell::new() }
    }

    /// The rows of the source that were chosen.
    pub(super) fn chosen(&self) -> Option<&[usize]> {
        self.outcome.selection.as_ref().map(|selection| &selection.indices[..])
    }

    /// The table that the user takes away.
    pub(super) fn sheet(&self) -> &Sheet {
        let Inputs { source, runs, labels, .. } = &*self.inputs;
        self.sheet.get_or_init(|| match (self.chosen().zip(source.as_ref()), runs) {
            (Some((rows, source)), _) => source.sheet.with_rows(rows),
            (None, Some(runs)) => runs.extended(&self.outcome.points),
            (None, None) => factors::sheet(&labels.factors, &self.outcome.points),
        })
    }
}

impl RunResult for Planned {
    fn settings(&self) -> Fragment {
        self.0.as_ref().map(|plan| plan.settings.clone()).unwrap_or_default()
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
    earlier: Vec<usize>,
    outcome: Outcome,
}

impl From<Planned> for Option<Stored> {
    fn from(Planned(plan): Planned) -> Self {
        plan.map(|Plan { settings, inputs, outcome, .. }| Stored {
            task: inputs.task,
            settings,
            factors: write_factors(&inputs.specs),
            source: inputs.source.clone(),
            earlier: inputs.labels.earlier.to_vec(),
            outcome,
        })
    }
}

impl TryFrom<Option<Stored>> for Planned {
    type Error = &'static str;

    fn try_from(stored: Option<Stored>) -> Result<Self, Self::Error> {
        let Some(Stored { task, settings, factors, source, earlier, outcome }) = stored else {
            return Ok(Self(None));
        };
        let inputs = Inputs::new(task, read_factors(&factors), source, &earlier);
        let inputs =
            inputs.map_err(|_| "the factors are faulty")?.with_empty_box(outcome.points.len());
        let rows = inputs.source.as_ref().map_or(0, |source| source.sheet.len());
        let has_rows = match &outcome.selection {
            Some(selection) => selection.indices.iter().all(|&row| row < rows),
            None => rows <= outcome.points.len(),
        };
        if !has_rows || inputs.specs.len() != outcome.points.dimension() {
            return Err("the runs do not fit their table");
        }
        Ok(Self(Some(Plan::new(settings, Rc::new(inputs), outcome))))
    }
}
