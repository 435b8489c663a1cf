//! The planning tasks and their settings.

use stardisc::internal::{ColumnRole, named_enum};
use stardisc::limits::{MAX_POINTS, MAX_POINTS_TO_IMPROVE};
use stardisc::plan::Parts;

use super::source::Source;
use crate::platform::storage::Attachment;
use crate::runs::form::{Field, Form, Rule, Setting};
use crate::runs::settings::{GOAL, SEED, SET, TIME, WORKERS};

const EXAMPLE: &str = "temperature=20..80\ntime=5..60\nsolvent=water, ethanol";

named_enum! {
    pub(super) enum Task("task") {
        New = "new",
        Add = "add",
        Choose = "choose",
    }
}

const TASK: Setting<Task> = Setting::named("task");
/// One factor a line, each as the command line writes it.
pub(super) const FACTORS: Setting<String> = Setting::named("factors");
/// One rule, mixture or correlation a line.
pub(super) const WHERE: Setting<String> = Setting::named("where");
/// Candidates that were already run.
pub(super) const KEEP: Setting<String> =
    Setting::named("keep").unless(|form| kept_rows(form).err());
/// Names a table of runs that were made apart from the candidates.
pub(super) const DONE: Setting<String> = Setting::named("done");
pub(super) const PARTS: Setting<String> = Setting::named("parts").unless(|form| {
    let text = form.text("parts").filter(|it| !it.trim().is_empty())?;
    text.parse::<Parts>().err().map(|error| error.to_string())
});
/// A letter for each column's role, once the user has changed one.
pub(super) const ROLES: Setting<String> = Setting::named("roles");
pub(super) const CONFIRMED: Setting<bool> = Setting::new("confirmed", Rule::Switch);
/// The factors as they were before a box was dragged.
pub(super) const WIDER: Setting<String> = Setting::named("wider");
/// The settings that no plan depends on.
pub(super) const ASIDE: [Field; 5] = [TASK.0, WORKERS.0, ROLES.0, CONFIRMED.0, WIDER.0];
pub(super) const RUNS: Setting<usize> =
    Setting::new("n", Rule::Whole("the number of runs", 1, MAX_POINTS_TO_IMPROVE as u64));

/// The same for a choice, which may split all of a larger table.
const ROWS: Setting<usize> =
    Setting::new("n", Rule::Whole("the number of runs", 1, MAX_POINTS as u64));

impl Task {
    pub(super) fn fields(self) -> Vec<Field> {
        let balanced = GOAL.pinned("balanced");
        let own: &[Field] = match self {
            Self::New => &[FACTORS.pinned(EXAMPLE), WHERE.0, RUNS.pinned("30"), balanced],
            Self::Add => &[
                TASK.pinned("add"),
                SET.0,
                FACTORS.0,
                WHERE.0,
                RUNS.pinned("10"),
                balanced,
                ROLES.0,
                CONFIRMED.0,
                WIDER.0,
            ],
            // Without a goal, the candidates decide it.
            Self::Choose => &[
                TASK.pinned("choose"),
                SET.0,
                FACTORS.0,
                WHERE.0,
                ROWS.pinned("20"),
                KEEP.0,
                DONE.0,
                GOAL.0,
                ROLES.0,
            ],
        };
        [own, &[PARTS.0, TIME.0, SEED.pinned("1"), WORKERS.0]].concat()
    }

    /// What its result is stored under.
    pub(super) fn record(self) -> &'static str {
        match self {
            Self::New => "design-new",
            Self::Add => "design-add",
            Self::Choose => "design-choose",
        }
    }
}

/// The table that the setting names.
pub(super) fn table(form: &Form, setting: Setting<String>) -> Option<Attachment<Source>> {
    Attachment::find(&form.get(setting).filter(|id| !id.is_empty())?)
}

pub(super) fn kept_rows(form: &Form) -> Result<Vec<usize>, String> {
    let Some(source) = table(form, SET) else { return Ok(Vec::new()) };
    let list = form.text(KEEP.0.name).unwrap_or_default();
    source.sheet.find_rows(list).map_err(|error| error.to_string())
}

/// Rows from 0 as the list that names them: "1-3, 7".
pub(super) fn write_rows(rows: &[usize]) -> String {
    let item = |run: &[usize]| match *run {
        [first, .., last] => format!("{}-{}", first + 1, last + 1),
        _ => (run[0] + 1).to_string(),
    };
    rows.chunk_by(|a, b| a + 1 == *b).map(item).collect::<Vec<_>>().join(", ")
}

/// The factors are those that the plan names. The form has the others' roles, by their first letters.
pub(super) fn roles<'a>(
    form: &Form,
    source: &Source,
    factors: impl Iterator<Item = &'a str>,
) -> Vec<ColumnRole> {
    let (others, letters) =
        (source.other_columns(factors), form.text(ROLES.0.name).unwrap_or_default());
    let role = |(column, &proposed): (usize, &ColumnRole)| {
        let chosen = letters
            .get(column..=column)
            .and_then(|it| ColumnRole::ALL.iter().find(|role| role.name().starts_with(it)));
        match chosen.copied().unwrap_or(proposed) {
            _ if others.binary_search(&column).is_err() => ColumnRole::Factor,
            ColumnRole::Factor => ColumnRole::Result,
            role => role,
        }
    };
    source.proposed_roles().iter().enumerate().map(role).collect()
}
