//! Planning runs: a new design over factors, more runs for one, or a choice among candidates. Plain
//! points in the unit cube are a fourth task.

mod balance;
mod colours;
mod condition_list;
mod controls;
mod cube;
mod done;
mod estimate;
mod export;
mod factor_table;
mod inputs;
mod link;
mod narrowing;
mod picture;
mod plan;
mod planner;
mod purpose;
mod result;
mod roles;
mod run_table;
mod settings;
mod source;
mod typed;

use stardisc::internal::SheetExt;
use stardisc::io::Table;

use self::cube::Cube;
use self::done::DoneRuns;
use self::planner::Planner;
use self::settings::Task;
use self::source::Source;
use crate::import::{Forwarded, Import, Importer, Offered};
use crate::platform::address;
use crate::platform::fragment::Fragment;
use crate::platform::storage::Attachment;
use crate::runs::Activity;
use crate::screens::Screen;
use crate::ui::dom::{Node, div, text};
use crate::ui::runtime::Part;
use crate::ui::widgets::segmented;

/// A longer table is more likely to hold candidates than runs that were made.
const MOST_ROWS_OF_A_DESIGN: usize = 100;

/// Each task keeps its own settings and result.
pub(crate) struct Designer {
    /// In the order of [`Task::ALL`].
    planners: [Planner; 3],
    cube: Cube,
    /// `None` for the unit cube.
    task: Option<Task>,
    import: Import,
    done: DoneRuns,
    forwarded: Forwarded,
}

impl Default for Designer {
    fn default() -> Self {
        let (cube, import, done, forwarded) = Default::default();
        let planners = [Task::New, Task::Add, Task::Choose].map(Planner::new);
        Self { planners, cube, task: Some(Task::New), import, done, forwarded }
    }
}

impl Part for Designer {
    fn parts(&mut self) -> Vec<&mut dyn Part> {
        let planners = self.planners.iter_mut().map(|planner| planner as &mut dyn Part);
        let mut parts: Vec<_> = planners.collect();
        parts.extend([&mut self.cube as &mut dyn Part, &mut self.done, &mut self.forwarded]);
        parts.swap(0, self.task.map_or(Task::ALL.len(), |task| task as usize));
        parts
    }
}

impl Designer {
    /// The task's planner, with what the last visit left if this one has not been there yet.
    fn planner(&mut self, task: Task) -> &mut Planner {
        let planner = &mut self.planners[task as usize];
        planner.open_once();
        planner
    }

    /// A task that has no table yet takes the one of the task before.
    fn switch(&mut self, task: Option<Task>) {
        let before = std::mem::replace(&mut self.task, task);
        let source = before.and_then(|before| self.planners[before as usize].source());
        match (task, source) {
            (None, _) => self.cube.open_once(),
            (Some(task), Some(source))
                if task != Task::New && self.planner(task).source().is_none() =>
            {
                let typed = before.map(|before| self.planner(before).typed());
                self.planner(task).use_table(source, typed.as_slice());
            }
            (Some(task), _) => drop(self.planner(task)),
        }
        self.enter_in_history(before);
    }

    /// Lets Back return to the task before.
    fn enter_in_history(&self, before: Option<Task>) {
        if before != self.task {
            address::follow(&self.fragment());
        }
    }
}

impl Importer for Designer {
    const TAKES_TABLES: bool = true;

    fn import(&mut self) -> &mut Import {
        &mut self.import
    }

    /// The factors of the last design come back if the table has their columns.
    fn imported_table(&mut self, name: &str, table: &Table) {
        let source = Source::new(name, table);
        let mut known: Vec<_> =
            [Task::Add, Task::New].map(|task| self.planner(task).own_typed()).into();
        let is_ours = source.sheet.factor_sheet().is_some()
            || known.iter().any(|typed| source.has_most_columns(&typed.specs));
        let task = match self.task {
            Some(task @ (Task::Add | Task::Choose)) => task,
            _ if is_ours || table.len() <= MOST_ROWS_OF_A_DESIGN => Task::Add,
            _ => Task::Choose,
        };
        if task == Task::Choose {
            known.insert(0, self.planner(task).own_typed());
        }
        let before = self.task.replace(task);
        self.planner(task).use_table(Attachment::new(source), &known);
        self.enter_in_history(before);
    }
}

impl Screen for Designer {
    fn title(&self) -> String {
        "Design".into()
    }

    fn open(&mut self, link: &Fragment) -> Result<(), String> {
        let task = link.parse("task");
        let is_cube = link.get("view") == Some("best") || link.get("d").is_some();
        self.task = (!is_cube).then(|| task.clone().ok().flatten().unwrap_or(Task::New));
        if self.take_forwarded(|this| &mut this.forwarded) {
            self.task.map(|task| self.planner(task));
            return Ok(());
        }
        let opened = match self.task {
            Some(task) => self.planners[task as usize].open(link),
            None => self.cube.open(link),
        };
        task.and(opened)
    }

    fn fragment(&self) -> Fragment {
        let link = Fragment::default().with("view", "design");
        match self.task {
            Some(task) => self.planners[task as usize].write(link),
            None => self.cube.write(link),
        }
    }

    fn take(&mut self, offered: &Offered) -> bool {
        self.offer(offered.clone());
        true
    }

    fn view(&self) -> Node {
        let tasks = [
            (Some(Task::New), "New design"),
            (Some(Task::Add), "Add runs"),
            (Some(Task::Choose), "Choose from a table"),
            (None, "Unit cube"),
        ];
        let bar = div("title-bar tasks").child(text("h1", "Plan your runs")).child(segmented(
            "Task",
            self.task,
            &tasks,
            Self::switch,
        ));
        let body = match self.task {
            Some(task) => self.planners[task as usize].view(&self.import, &self.done),
            None => self.cube.view(),
        };
        let refusal = self.import.is_refused().then(|| crate::import::report::<Self>(&self.import));
        div("titled design").child(bar).child(refusal).child(body)
    }

    fn start_unasked(&mut self) {
        match self.task {
            // A link's own runs are being measured.
            Some(task) if self.planners[task as usize].run.is_running() => {}
            Some(task) => self.planners[task as usize].start(),
            None => self.cube.start(),
        }
    }

    fn activity(&self) -> Option<Activity> {
        let planning = self.planners.iter().find_map(|planner| planner.run.activity());
        planning.or(self.cube.sets.run.activity())
    }

    fn is_animating(&self) -> bool {
        self.task.is_none() && self.cube.sets.is_animating()
    }

    fn tick(&mut self, seconds: f64) {
        self.cube.sets.tick(seconds);
    }
}
