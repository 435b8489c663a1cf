//! From what was typed to the planning layer's request, and its faults back to their controls.

use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;

use stardisc::internal::{Fault, Field, RequestExt, SpaceExt, SpecExt, updated};
use stardisc::plan::{Condition, Request, Setup, Space};
use stardisc::{Error, Goal};

use super::settings::{self, DONE, PARTS, RUNS, Task};
use super::source::Source;
use super::typed::{Sort, Typed, TypedCondition};
use crate::platform::fragment::Fragment;
use crate::platform::storage::Attachment;
use crate::runs::form::Form;
use crate::runs::settings::{GOAL, SEED, SET, TIME};
use crate::ui::plots::labels::Labels;

/// What the user has given, whether or not it is sound.
#[derive(Clone)]
pub(super) struct Given {
    pub(super) task: Task,
    /// As the form writes them.
    pub(super) settings: Fragment,
    /// With each factor's rounding written out.
    pub(super) typed: Typed,
    pub(super) source: Option<Attachment<Source>>,
    pub(super) done: Option<Attachment<Source>>,
    pub(super) kept: Vec<usize>,
}

/// What a plan is made from.
pub(super) struct Inputs {
    pub(super) given: Given,
    pub(super) setup: Setup,
    /// For its picture, which is costly to shade.
    pub(super) labels: OnceCell<Labels>,
}

#[derive(Default)]
pub(super) struct Faults {
    /// For each factor.
    pub(super) factors: Vec<Option<Fault>>,
    /// The condition's number, the characters at fault, and the cause.
    pub(super) conditions: Vec<(usize, Range<usize>, String)>,
    pub(super) other: Option<String>,
}

fn parse(TypedCondition { sort, text }: &TypedCondition) -> Result<Condition, Error> {
    match sort {
        Sort::Rule => Ok(Condition::rule(text)),
        Sort::Mixture => Condition::parse_mixture(text),
        Sort::Correlation => Condition::parse_correlation(text),
    }
}

impl Given {
    pub(super) fn check(self) -> Result<Inputs, Faults> {
        let mut faults = Faults::default();
        let (mut space, mut numbers) = (Space::new(self.typed.specs.clone()), Vec::new());
        for (at, typed) in self.typed.conditions.iter().enumerate() {
            match parse(typed) {
                _ if typed.text.trim().is_empty() => {}
                Ok(condition) => {
                    space.conditions.push(condition);
                    numbers.push(at);
                }
                Err(error) => faults.conditions.push((at, 0..0, error.to_string())),
            }
        }
        let Some(request) = self.request(space) else { return Err(faults) };
        let request = updated!(Request { space: request.space.clone().completed(), ..request });
        match request.checked() {
            Ok(setup) if faults.conditions.is_empty() => {
                return Ok(Inputs { given: self, setup, labels: OnceCell::new() });
            }
            Ok(_) => {}
            Err(found) => {
                let placed = found
                    .conditions
                    .into_iter()
                    .map(|it| (numbers[it.condition], it.span, it.message));
                faults.conditions.extend(placed);
                (faults.factors, faults.other) =
                    (found.factors, found.other.map(|error| error.to_string()));
            }
        }
        Err(faults)
    }

    /// `None` while there is no factor or no table.
    fn request(&self, space: Space) -> Option<Request> {
        // With a table and no factors, the planning layer would guess some.
        if space.factors.is_empty() && (self.source.is_some() || space.conditions.is_empty()) {
            return None;
        }
        let sheet = |source: &Option<Attachment<Source>>| Some(source.as_ref()?.sheet.clone());
        let runs = self.setting(RUNS.0.name).unwrap_or(1);
        let mut request = match self.task {
            Task::New => Request::new(space, runs),
            Task::Add => Request::extend(sheet(&self.source)?, space, runs),
            Task::Choose => Request::choose(sheet(&self.source)?, space, runs),
        };
        (request.keep, request.done) = (self.kept.clone(), sheet(&self.done));
        request.parts = self.setting(PARTS.0.name);
        request.goal = self.setting::<Goal>(GOAL.0.name);
        (request.seed, request.time) =
            (self.setting(SEED.0.name).unwrap_or(1), self.setting(TIME.0.name));
        Some(request)
    }

    fn setting<T: std::str::FromStr>(&self, name: &str) -> Option<T> {
        self.settings.parse(name).ok().flatten()
    }
}

/// The form as it stands.
pub(super) struct Draft {
    /// For each factor, the rounding that stands in where none is typed.
    pub(super) usual_roundings: Vec<String>,
    pub(super) inputs: Result<Rc<Inputs>, Faults>,
}

impl Draft {
    pub(super) fn new(task: Task, form: &Form, settings: Fragment, mut typed: Typed) -> Self {
        let (source, runs) = (settings::table(form, SET), form.get(RUNS).unwrap_or(1));
        let sheet = source.as_ref().map(|source| &source.sheet);
        let conditions: Vec<Condition> = typed.conditions.iter().flat_map(parse).collect();
        let space = updated!(Space { conditions, ..Space::new(typed.specs) });
        let space = if task == Task::New { space.completed() } else { space };
        let usual_roundings = space.usual_roundings(sheet, runs);
        typed.specs = space.factors;
        for (spec, usual) in typed.specs.iter_mut().zip(&usual_roundings) {
            if task != Task::Choose && spec.text(Field::Rounding).trim().is_empty() {
                spec.set(Field::Rounding, usual.clone());
            }
        }
        let (done, kept) =
            (settings::table(form, DONE), settings::kept_rows(form).unwrap_or_default());
        let given = Given { task, settings, typed, source, done, kept };
        Self { usual_roundings, inputs: given.check().map(Rc::new) }
    }

    pub(super) fn faults(&self) -> Option<&Faults> {
        self.inputs.as_ref().err()
    }

    pub(super) fn fault(&self, factor: usize) -> Option<&Fault> {
        self.faults()?.factors.get(factor)?.as_ref()
    }
}
