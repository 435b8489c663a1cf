//! What a user asks to have planned, and what can be wrong with that.

use super::condition::ConditionFault;
use super::factor::Fault;
use super::parts::Parts;
use super::space::Space;
use crate::design::Goal;
use crate::error::Error;
use crate::table::Sheet;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Task {
    New,
    Extend,
    Choose,
    Measure,
    /// The runs that are `done`, against the table.
    Compare,
}

/// A request for new runs, for more runs, or for a choice among a table's rows.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Request {
    /// With a table, an empty space stands for the one that its workbook carries. A choice among
    /// rows that have none takes every column that describes them.
    pub space: Space,
    /// How many runs to make, to add or to choose.
    pub n: usize,
    /// Without one it is balanced, or for candidates that do not fill their ranges, represent.
    pub goal: Option<Goal>,
    /// Seeds every random choice.
    pub seed: u64,
    /// Seconds to spend. Without them the effort is counted, and the plan is the same on any machine.
    pub time: Option<f64>,
    /// The effort of each search, if it should not suit the size.
    pub steps: Option<u64>,
    /// For a choice: rows from 0 that must be among the `n`.
    pub keep: Vec<usize>,
    /// For a choice: runs that were made already, beside the `n`. It has the factors' columns.
    pub done: Option<Sheet>,
    /// Splits the new or the chosen runs into parts that each stand for all of them. They then come part
    /// by part, with a column `part`. A choice of as many rows as the table has splits all that count.
    pub parts: Option<Parts>,
    pub(crate) task: Task,
    pub(crate) table: Option<Sheet>,
}

impl Request {
    /// For `n` runs.
    pub fn new(space: Space, n: usize) -> Self {
        let (goal, time, steps, keep, done, parts, table) = Default::default();
        Self { space, n, goal, seed: 1, time, steps, keep, done, parts, task: Task::New, table }
    }

    /// For `n` runs that fit with the table's. Its rows all stay as they are.
    pub fn extend(table: Sheet, space: Space, n: usize) -> Self {
        Self { task: Task::Extend, table: Some(table), ..Self::new(space, n) }
    }

    /// For `k` of the table's rows.
    pub fn choose(table: Sheet, space: Space, k: usize) -> Self {
        Self { task: Task::Choose, table: Some(table), ..Self::new(space, k) }
    }

    /// For the report on a table's runs, which stay as they are.
    pub fn measure(table: Sheet, space: Space) -> Self {
        Self { task: Task::Measure, n: table.len(), table: Some(table), ..Self::new(space, 0) }
    }

    /// For the report on how well some rows stand for a table, by the columns that both have.
    pub fn compare(rows: Sheet, table: Sheet, space: Space) -> Self {
        let (n, goal) = (rows.len(), Some(Goal::Represent));
        Self {
            task: Task::Compare,
            goal,
            table: Some(table),
            done: Some(rows),
            ..Self::new(space, n)
        }
    }
}

/// All that is wrong with a request, each where the page can show it.
#[derive(Debug, Default)]
pub struct Faults {
    /// For each factor, or empty.
    pub factors: Vec<Option<Fault>>,
    pub conditions: Vec<ConditionFault>,
    pub other: Option<Error>,
}

impl From<Error> for Faults {
    fn from(error: Error) -> Self {
        Self { other: Some(error), ..Self::default() }
    }
}

impl From<Vec<ConditionFault>> for Faults {
    fn from(conditions: Vec<ConditionFault>) -> Self {
        Self { conditions, ..Self::default() }
    }
}

impl Faults {
    pub(super) fn unless_sound<T>(factors: Vec<Result<T, Fault>>) -> Result<Vec<T>, Self> {
        match factors.iter().all(Result::is_ok) {
            true => Ok(factors.into_iter().flatten().collect()),
            false => Err(Self {
                factors: factors.into_iter().map(Result::err).collect(),
                ..Self::default()
            }),
        }
    }

    /// The first, with the factor or the condition that it is about.
    pub(super) fn first(self, space: &Space) -> Error {
        let mut factors = self.factors.into_iter().zip(&space.factors);
        (factors.find_map(|(fault, spec)| Some(fault?.of_factor(&spec.name))))
            .or(self.conditions.first().map(|fault| fault.error(&space.conditions)))
            .or(self.other)
            .expect("there is a fault")
    }
}
