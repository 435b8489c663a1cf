//! A request that has been checked: its region, and the points that its tables hold.

use std::ops::Range;
use std::sync::Arc;

use super::columns::{Admission, AdmittedRows, Column, Leniency, obeying};
use super::condition::{Condition, ConditionFault, Stated};
use super::factor::{Factor, Spec, all_or_first_fault};
use super::note::{Note, NoteKind};
use super::parts::PART;
use super::region::{EmptyBox, Region};
use super::request::{Faults, Request, Task};
use super::space::Space;
use crate::design::{Goal, fills_cube};
use crate::error::{Error, require};
use crate::limits::{MAX_POINTS, MAX_POINTS_TO_IMPROVE};
use crate::points::PointSet;
use crate::table::{Sheet, quoted};

/// A request that is ready to be searched for.
#[derive(Clone, Debug)]
pub struct Setup {
    pub(crate) request: Request,
    pub(crate) region: Region,
    pub(crate) goal: Goal,
    /// The table's column for each factor, and that of the runs that are done.
    pub(super) columns: Arc<[Column]>,
    pub(super) done_columns: Arc<[Column]>,
    /// The places of each part's runs among the outcome's points. Empty if they are not split.
    pub(crate) parts: Vec<Range<usize>>,
    pub(super) rows: AdmittedRows,
    pub(crate) done: Option<PointSet>,
    pub(crate) empty_box: Option<EmptyBox>,
    pub(super) notes: Vec<Note>,
}

impl Request {
    /// Checks the request and reads its tables, which takes no search.
    ///
    /// # Errors
    /// [`Error::Input`] with the first faulty factor, condition, cell or setting.
    pub fn setup(&self) -> Result<Setup, Error> {
        let is_empty = self.table.as_ref().is_some_and(|table| table.len() == 0);
        require!(!is_empty || self.task == Task::Extend, "the table has no rows");
        let (mut space, mut note) = (self.space.clone(), None);
        if let Some(table) =
            self.table.as_ref().filter(|_| space.clone().completed().factors.is_empty())
        {
            note = space.inherit(table)?;
            if note.is_none() && matches!(self.task, Task::Choose | Task::Compare) {
                let with_results = self.goal.is_some_and(|it| it.behaviour().needs_table);
                space.factors = Space::describing(table, with_results)?.factors;
                let compared = self.done.as_ref().filter(|_| self.task == Task::Compare);
                space
                    .factors
                    .retain(|spec| compared.is_none_or(|rows| rows.column(&spec.name).is_ok()));
                let verb = if compared.is_some() { "compared" } else { "chosen" };
                let names = Vec::from_iter(space.factors.iter().map(|spec| quoted(&spec.name)));
                note = Some(format!(
                    "no factors were named, so the rows are {verb} by {}",
                    names.join(", ")
                ));
            }
        }
        let (space, mut keep) = (space.completed(), self.keep.clone());
        keep.sort_unstable();
        keep.dedup();
        let mut setup = Self { space: space.clone(), keep, ..self.clone() }
            .checked()
            .map_err(|it| it.first(&space))?;
        setup.notes.splice(..0, note.map(Note::remark));
        Ok(setup)
    }

    /// As [`setup`](Self::setup) for a space that is complete, with every fault.
    pub(crate) fn checked(self) -> Result<Setup, Faults> {
        let specs = &self.space.factors;
        let columns = match &self.table {
            Some(table) => {
                let is_own = || Space::of(table).is_ok_and(|own| own.as_ref() == Some(&self.space));
                let (outside, gaps) =
                    (self.task == Task::Extend || is_own(), self.task != Task::Measure);
                Faults::unless_sound(Column::read_all(table, specs, Leniency { outside, gaps }))?
            }
            None => Vec::new(),
        };
        let factors = match &self.table {
            Some(_) => columns.iter().map(|column| column.factor.clone()).collect(),
            None => Faults::unless_sound(Spec::check_each(specs, |spec| spec.factor(&[])))?,
        };
        let (region, filters) = self.region(factors)?;
        self.check_sizes(&region)?;
        let noun = match self.task {
            Task::Choose => "candidates",
            Task::Compare => "table's rows",
            _ => "earlier runs",
        };
        let takes_gaps =
            self.task != Task::Extend && self.goal.is_some_and(|it| it.behaviour().needs_table);
        let admission = Admission { noun, filters: &filters, kept: &self.keep, takes_gaps };
        let rows = self
            .table
            .as_ref()
            .map(|table| AdmittedRows::within(&region, table, &columns, &admission));
        let rows = rows.transpose()?.unwrap_or_default();
        let mut notes: Vec<Note> =
            columns.iter().filter_map(|it| it.note.clone()).map(Note::remark).collect();
        notes.extend(rows.notes.clone());
        let weighted = region.axes().iter().filter_map(Factor::weights_in_labels);
        notes.extend(weighted.map(|text| Note::warning(NoteKind::Other, text)));
        let mut setup = Setup {
            goal: self.goal.unwrap_or(Goal::Balanced),
            request: self,
            region,
            columns: columns.into(),
            done_columns: Arc::default(),
            parts: Vec::new(),
            rows,
            done: None,
            empty_box: None,
            notes,
        };
        match setup.request.task {
            Task::New | Task::Extend => {
                setup.check_rules()?;
                let is_off_the_cube =
                    setup.goal.behaviour().minimises_discrepancy && !setup.region.is_box();
                setup.notes.extend(is_off_the_cube.then(|| {
                    Note::remark("the star discrepancy knows no rules, mixtures or correlations, so the runs are those of the balanced goal")
                }));
            }
            Task::Choose => {
                setup.look_at_candidates()?;
                // The goal that the candidates call for admits more of them.
                if setup.goal.behaviour().needs_table && !takes_gaps {
                    return Self { goal: Some(setup.goal), ..setup.request }.checked();
                }
            }
            Task::Measure if setup.rows.points.is_none() => {
                return Err(
                    Error::Input("none of the table's runs lies in the region".into()).into()
                );
            }
            Task::Measure => {}
            Task::Compare => {
                setup.read_done("rows")?;
                if setup.done.is_none() || setup.rows.points.is_none() {
                    return Err(Error::Input(
                        "none of the rows lies within the table's values".into(),
                    )
                    .into());
                }
            }
        }
        setup.share_out()?;
        Ok(setup)
    }

    /// A rule for a choice may name other columns than the factors. It then only filters the rows.
    fn region(&self, factors: Vec<Factor>) -> Result<(Region, Vec<Vec<bool>>), Faults> {
        let mut conditions = self.space.conditions.clone();
        let faults = match Region::new(factors.clone(), conditions.clone()) {
            Ok(region) => return Ok((region, Vec::new())),
            Err(faults) => faults,
        };
        let table =
            self.table.as_ref().filter(|_| matches!(self.task, Task::Choose | Task::Compare));
        let (mut filters, mut left) = (Vec::new(), Vec::new());
        for fault in faults.into_iter().rev() {
            match table
                .and_then(|table| obeying(&conditions[fault.condition], table, &self.space.factors))
            {
                Some(filter) => {
                    conditions.remove(fault.condition);
                    filters.push(filter);
                }
                None => left.insert(0, fault),
            }
        }
        if !left.is_empty() {
            return Err(left.into());
        }
        Ok((Region::new(factors, conditions)?, filters))
    }

    fn takes_every_row(&self) -> bool {
        self.task == Task::Choose
            && self.parts.is_some()
            && self.table.as_ref().map(Sheet::len) == Some(self.n)
    }

    fn check_sizes(&self, region: &Region) -> Result<(), Error> {
        let Self { n, task, .. } = *self;
        require!(
            !region.factors().is_empty(),
            "there are no factors: name the columns that were varied"
        );
        require!(
            !region.axes().is_empty(),
            "every factor is a constant, so there is nothing to plan"
        );
        require!(
            matches!(task, Task::Measure | Task::Compare)
                || self.takes_every_row()
                || (1..=MAX_POINTS_TO_IMPROVE).contains(&n),
            "the number of runs must be from 1 to {MAX_POINTS_TO_IMPROVE}, not {n}"
        );
        let rows = self.table.as_ref().map_or(0, Sheet::len);
        require!(rows <= MAX_POINTS, "a table can have at most {MAX_POINTS} rows, not {rows}");
        if matches!(task, Task::Choose | Task::Compare) {
            let is_correlation = |it: &Condition| matches!(it.0, Stated::Correlation { .. });
            let is_given = self.space.conditions.iter().any(is_correlation)
                && self.table.as_ref().is_none_or(|table| table.factor_sheet().is_none());
            require!(
                !is_given,
                "candidates have their own correlations, and cannot be given others"
            );
            return Ok(());
        }
        require!(
            self.keep.is_empty() && self.done.is_none(),
            "only a choice takes kept rows or runs that are done"
        );

        Ok(())
    }
}

impl Setup {
    /// The goal that was asked for, or that suits the candidates.
    pub fn goal(&self) -> Goal {
        self.goal
    }

    /// The factors, with nothing left open.
    pub fn factors(&self) -> &[Factor] {
        self.region.factors()
    }

    /// The rules, mixtures and correlations on them, also those that came with a workbook.
    pub fn conditions(&self) -> &[Condition] {
        self.region.conditions()
    }

    /// The factors that are no constants: one for each axis of the points.
    pub fn axes(&self) -> &[Factor] {
        self.region.axes()
    }

    /// The table's rows in the unit cube, as far as they lie in the region.
    pub fn points(&self) -> Option<&PointSet> {
        self.rows.points.as_ref()
    }

    /// The table's row for each of the [`points`](Self::points).
    pub(crate) fn rows(&self) -> &[usize] {
        &self.rows.places
    }

    /// What the user should know before any search.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }

    /// The kept rows, counted among the points.
    pub(crate) fn kept(&self) -> Vec<usize> {
        self.request.keep.iter().filter_map(|row| self.rows().binary_search(row).ok()).collect()
    }

    /// Refuses rules that plainly leave no room for a new run, and notes those that forbid nothing.
    fn check_rules(&mut self) -> Result<(), Faults> {
        let (axes, mut faults) = (self.region.axes(), Vec::new());
        let sides: Vec<[f64; 2]> = axes.iter().map(Factor::bounds).collect();
        for (at, rule) in &self.region.constraints().rules {
            let unrounded =
                rule.equated_axes().into_iter().find(|&axis| axes[axis].is_continuous());
            let message = match (rule.over(&sides), unrounded) {
                (Some(false), _) => "no run within the factors' bounds obeys it".into(),
                (_, Some(axis)) => format!(
                    "{} can take any value, so an equation leaves it no room: give it a step, use <= and >=, or make a sum a mixture",
                    quoted(&axes[axis].name)
                ),
                (Some(true), _) => {
                    let text = format!(
                        "{} forbids nothing within the factors' bounds",
                        self.region.conditions()[*at].cited()
                    );
                    self.notes.push(Note::warning(NoteKind::Other, text));
                    continue;
                }
                (None, None) => continue,
            };
            faults.push(ConditionFault { condition: *at, span: 0..0, message });
        }
        if faults.is_empty() { Ok(()) } else { Err(faults.into()) }
    }

    /// Whether every row that counts gets a part, so that there is nothing to choose.
    pub(crate) fn splits_its_table(&self) -> bool {
        self.request.task == Task::Choose
            && self.request.parts.is_some()
            && self.request.n == self.rows().len()
    }

    /// A report takes the square of the runs' number.
    pub(crate) fn is_too_large_to_judge(&self) -> bool {
        matches!(self.request.task, Task::Choose | Task::Compare)
            && self.request.n > MAX_POINTS_TO_IMPROVE
    }

    fn share_out(&mut self) -> Result<(), Error> {
        let Some(parts) = &self.request.parts else { return Ok(()) };
        require!(
            !matches!(self.request.task, Task::Measure | Task::Compare),
            "only new or chosen runs can be split into parts"
        );
        require!(
            self.factors().iter().all(|it| !it.name().eq_ignore_ascii_case(PART)),
            "the parts' own column is called {PART}, so give that factor another name"
        );
        let mut end = if self.request.task == Task::Extend { self.rows().len() } else { 0 };
        for size in parts.sizes(self.request.n)? {
            self.parts.push(end..end + size);
            end += size;
        }
        Ok(())
    }

    fn look_at_candidates(&mut self) -> Result<(), Error> {
        if self.request.takes_every_row() {
            let goal = *self.request.goal.get_or_insert(Goal::Represent);
            // Until then the rows with gaps may be missing.
            if std::mem::replace(&mut self.goal, goal) != goal {
                return Ok(());
            }
            self.request.n = self.rows().len().max(1);
        }
        if self.request.done.is_some() {
            self.read_done("runs that are done")?;
        }
        let (Request { n: k, keep, goal, table, .. }, count) = (&self.request, self.rows().len());
        let which = if Some(count) == table.as_ref().map(Sheet::len) {
            ""
        } else {
            " that lie in the region and have no gap"
        };
        require!(*k <= count, "{k} rows cannot be chosen from the {count} candidates{which}");
        if let Some(row) = keep.iter().find(|row| self.rows().binary_search(row).is_err()) {
            return Err(Error::Input(format!(
                "the kept row {} is not among the {count} candidates{which}",
                row + 1
            )));
        }
        let kept = keep.len();
        require!(
            kept <= *k,
            "the {kept} kept rows count towards k, which must be at least {kept}, not {k}"
        );
        let candidates = self.rows.points.as_ref().expect("k is at least 1");
        if *k == count || goal.is_some_and(|goal| !goal.behaviour().aims_at_cube) {
            return Ok(());
        }
        let fills = fills_cube(candidates, &self.region.kinds());
        if goal.is_none() && (!fills || count > MAX_POINTS_TO_IMPROVE) {
            self.goal = Goal::Represent;
            return Ok(());
        }
        self.empty_box = EmptyBox::find(self.axes(), candidates, *k);
        let warning = self.empty_box.as_ref().map(|empty| {
            empty.warning(self.axes(), *k) + empty.advice(self.axes(), candidates).as_str()
        });
        self.notes.extend(warning.map(|text| Note::warning(NoteKind::EmptyBox, text)));
        if !fills {
            self.notes.push(Note::warning(NoteKind::BetterGoal, self.goal.misfit()));
        }
        Ok(())
    }

    /// Reads the other table's runs by the same factors.
    fn read_done(&mut self, noun: &str) -> Result<(), Error> {
        let (Some(done), own) = (&self.request.done, self.region.factors()) else { return Ok(()) };
        let specs: Vec<Spec> = own.iter().map(Factor::spec).collect();
        let columns = all_or_first_fault(
            &specs,
            Column::read_all(done, &specs, Leniency { outside: true, gaps: true }),
        );
        let mut columns = columns.map_err(|error| Error::Input(format!("the {noun}: {error}")))?;
        // Ranks are those among the candidates.
        columns.iter_mut().zip(own).for_each(|(column, factor)| column.factor = factor.clone());
        let admission = Admission {
            noun,
            filters: &[],
            kept: &[],
            takes_gaps: self.request.task == Task::Compare,
        };
        let made = AdmittedRows::within(&self.region, done, &columns, &admission)?;
        self.notes.extend(made.notes);
        (self.done, self.done_columns) = (made.points, columns.into());
        Ok(())
    }
}
