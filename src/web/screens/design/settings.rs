//! The planning tasks and their settings.

use super::source::Source;
use crate::limits::MAX_POINTS_TO_IMPROVE;
use crate::named::named_enum;
use crate::plan::Spec;
use crate::web::platform::storage::Attachment;
use crate::web::runs::form::{Field, Form, Rule, Setting};
use crate::web::runs::settings::{GOAL, SEED, SET, TIME, WORKERS};
use crate::web::ui::format;

const MOST_RUNS: usize = MAX_POINTS_TO_IMPROVE;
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
pub(super) const FACTORS: Setting<String> =
    Setting::new("factors", Rule::Parsed(|_, _, text| Ok(text.into())));
pub(super) const KEEP: Setting<String> =
    Setting::named("keep").unless(|form| kept_rows(form).err());
pub(super) const RUNS: Setting<usize> =
    Setting::new("n", Rule::Whole("the number of runs", 1, MOST_RUNS as u64)).unless(|form| {
        let (runs, rows) = (form.get(RUNS)?, source(form)?.sheet.len());
        let [most, count] = [MOST_RUNS, rows].map(|number| format::count(number as u64));
        let kept = kept_rows(form).map_or(0, |rows| rows.len());
        Some(match form.get(TASK)? {
            Task::Add if runs + rows > MOST_RUNS => {
                format!(
                    "the table has {count} rows, and old and new together can be at most {most}"
                )
            }
            Task::Choose if rows > MOST_RUNS => {
                format!("the table has {count} rows, and at most {most} can be chosen from")
            }
            Task::Choose if runs > rows => format!("the table has only {count} rows"),
            Task::Choose if runs < kept => {
                format!("this number counts the {kept} that were already run")
            }
            _ => return None,
        })
    });

impl Task {
    pub(super) fn fields(self) -> Vec<Field> {
        let own: &[Field] = match self {
            Self::New => &[FACTORS.pinned(EXAMPLE), RUNS.pinned("30")],
            Self::Add => &[TASK.pinned("add"), SET.0, FACTORS.0, RUNS.pinned("10")],
            Self::Choose => &[TASK.pinned("choose"), SET.0, FACTORS.0, RUNS.pinned("20"), KEEP.0],
        };
        [own, &[GOAL.pinned("balanced"), TIME.pinned("3"), SEED.pinned("1"), WORKERS.0]].concat()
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

pub(super) fn source(form: &Form) -> Option<Attachment<Source>> {
    Attachment::find(&form.get(SET).filter(|id| !id.is_empty())?)
}

/// The candidates that were already run.
pub(super) fn kept_rows(form: &Form) -> Result<Vec<usize>, String> {
    let Some(source) = source(form) else { return Ok(Vec::new()) };
    source
        .sheet
        .find_rows(form.text(KEEP.0.name).unwrap_or_default())
        .map_err(|error| error.to_string())
}

pub(super) fn write_factors(specs: &[Spec]) -> String {
    specs.iter().map(Spec::to_string).collect::<Vec<_>>().join("\n")
}

/// A line that is no factor comes back whole as a name, so that nothing typed is lost.
pub(super) fn read_factors(text: &str) -> Vec<Spec> {
    text.lines().map(|line| Spec::stored(line).unwrap_or_else(|_| Spec::named(line))).collect()
}

/// Rows from 0 as the list that names them: "1-3, 7".
pub(super) fn write_rows(rows: &[usize]) -> String {
    let item = |run: &[usize]| match *run {
        [first, .., last] => format!("{}-{}", first + 1, last + 1),
        _ => (run[0] + 1).to_string(),
    };
    rows.chunk_by(|a, b| a + 1 == *b).map(item).collect::<Vec<_>>().join(", ")
}
