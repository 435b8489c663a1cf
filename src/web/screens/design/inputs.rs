//! What a plan is made from, once the form has been checked.

use std::rc::Rc;

use super::settings::{self, RUNS, Task};
use super::source::Source;
use crate::plan::{EmptyBox, Factor, Fault, Runs, Spec};
use crate::web::platform::storage::Attachment;
use crate::web::runs::form::Form;
use crate::web::ui::format;
use crate::web::ui::plots::labels::Labels;

pub(super) struct Inputs {
    pub(super) task: Task,
    /// With their rounding written out.
    pub(super) specs: Vec<Spec>,
    pub(super) source: Option<Attachment<Source>>,
    /// The source's rows as points.
    pub(super) runs: Option<Runs>,
    /// The earlier runs in these are all of a table that is added to, or the candidates to keep.
    pub(super) labels: Labels,
}

impl Inputs {
    /// The error has each factor's fault, and is empty if there is no factor or no table.
    pub(super) fn new(
        task: Task,
        specs: Vec<Spec>,
        source: Option<Attachment<Source>>,
        kept: &[usize],
    ) -> Result<Self, Vec<Option<Fault>>> {
        let (factors, runs): (Rc<[Factor]>, _) = match &source {
            _ if specs.is_empty() => return Err(Vec::new()),
            None if task != Task::New => return Err(Vec::new()),
            None => (all(Spec::check_each(&specs, |spec| spec.factor(&[])))?.into(), None),
            Some(source) => {
                let runs = Runs::of_axes(&source.sheet, all(Runs::axes(&source.sheet, &specs))?);
                let runs = runs.map_err(|_| Vec::new())?;
                (runs.factors().into(), Some(runs))
            }
        };
        let rows = source.as_ref().map_or(0, |source| source.sheet.len());
        let (noun, earlier_noun, earlier) = match task {
            Task::New => ("run", "", Rc::default()),
            Task::Add => ("new run", "earlier run", (0..rows).collect()),
            Task::Choose => {
                ("chosen", "already run", kept.iter().copied().filter(|&row| row < rows).collect())
            }
        };
        // A first column that is no factor most likely names the rows.
        let named = source.iter().filter(|source| source.other_columns(&specs).first() == Some(&0));
        let names = named.flat_map(|source| source.sheet.cells(0));
        let row_names = names.map(|entry| format::shortened(&entry.text)).collect();
        let nouns = Some([noun, earlier_noun]);
        let labels = Labels { factors, nouns, earlier, row_names, empty_box: None };
        Ok(Self { task, specs, source, runs, labels })
    }

    /// Looks for a box in which too many of the runs to be chosen would belong.
    pub(super) fn with_empty_box(mut self, chosen: usize) -> Self {
        if let (Task::Choose, Some(runs)) = (self.task, &self.runs) {
            self.labels.empty_box = EmptyBox::find(runs.factors(), runs.points(), chosen);
        }
        self
    }
}

fn all<T>(checked: Vec<Result<T, Fault>>) -> Result<Vec<T>, Vec<Option<Fault>>> {
    match checked.iter().all(Result::is_ok) {
        true => Ok(checked.into_iter().flatten().collect()),
        false => Err(checked.into_iter().map(Result::err).collect()),
    }
}

/// The form as it stands.
pub(super) struct Draft {
    /// For each factor, the rounding that stands in where none is typed.
    pub(super) usual_roundings: Vec<String>,
    pub(super) inputs: Result<Rc<Inputs>, Vec<Option<Fault>>>,
}

impl Draft {
    pub(super) fn new(task: Task, form: &Form, mut specs: Vec<Spec>) -> Self {
        let (source, runs) = (settings::source(form), form.get(RUNS).unwrap_or(1));
        let sheet = source.as_ref().map(|source| &source.sheet);
        let usual_roundings: Vec<String> =
            specs.iter().map(|spec| spec.usual_rounding(sheet, runs)).collect();
        for (spec, usual) in specs.iter_mut().zip(&usual_roundings) {
            if task != Task::Choose && spec.rounding.trim().is_empty() {
                spec.rounding.clone_from(usual);
            }
        }
        let inputs =
            Inputs::new(task, specs, source, &settings::kept_rows(form).unwrap_or_default());
        Self { usual_roundings, inputs: inputs.map(|inputs| Rc::new(inputs.with_empty_box(runs))) }
    }

    pub(super) fn fault(&self, factor: usize) -> Option<&Fault> {
        self.inputs.as_ref().err()?.get(factor)?.as_ref()
    }
}
