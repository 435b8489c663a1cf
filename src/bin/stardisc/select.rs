//! The `select` command: among points in the unit cube, or among a table's rows.

use std::path::PathBuf;

use clap::Args;
use clap::builder::ArgPredicate;
use stardisc::internal::{GoalExt, SheetExt};
use stardisc::io::ReadOptions;
use stardisc::job::{Request, Select};
use stardisc::plan::{self, EmptyBox, Others, Parts};
use stardisc::table::Sheet;
use stardisc::{Evaluator, Goal, Variant};

use crate::console::{note, warn};
use crate::failure::Failure;
use crate::flags::{Common, GOAL_HELP, PARTS_HELP, one_of};
use crate::input::{Input, Loaded, Points, Runs};
use crate::output::Output;
use crate::reading::{File, say_notes};
use crate::runner::{Layout, Runner, warn_of_time};
use crate::summary;

const MOST_ROWS_IN_A_NOTE: usize = 8;

#[derive(Args)]
pub struct SelectArgs {
    #[command(flatten)]
    choice: Choice,
    #[command(flatten)]
    input: Input,
}

#[derive(Args)]
struct Choice {
    /// How many points to choose. Without it, every row gets a part
    #[arg(short, required_unless_present = "parts")]
    k: Option<usize>,
    #[arg(long, value_name = "P", help = PARTS_HELP)]
    parts: Option<Parts>,
    #[arg(long, help = GOAL_HELP, default_value_t, value_parser = one_of(Goal::ALL))]
    #[arg(default_value_if("parts", ArgPredicate::IsPresent, "represent"))]
    goal: Goal,
    /// How to search for the star goal: the dem- and ta- variants are the paper's
    #[arg(long, value_name = "V", default_value_t, value_parser = one_of(Variant::ALL))]
    variant: Variant,
    /// Random starts of the paper's variants [default: 10, or as many as fit in the time]
    #[arg(long, value_name = "R")]
    restarts: Option<usize>,
    /// Settle for the best subset after this many seconds
    #[arg(long, value_name = "SECS")]
    time: Option<f64>,
    /// A budget that repeats exactly: swaps to try, or subsets for random
    #[arg(long, value_name = "N")]
    steps: Option<u64>,
    /// What decides a swap in the dem- variants
    #[arg(long, default_value_t, value_parser = one_of(Evaluator::ALL))]
    evaluator: Evaluator,
    /// In the paper's variants, try all swaps of one edge point before the next
    #[arg(long)]
    depth_first: bool,
    /// In the paper's variants, also keep swaps that leave the discrepancy as it is
    #[arg(long)]
    plateau: bool,
    /// Write the chosen rows with all their columns, each cell as it was
    #[arg(long)]
    whole_rows: bool,
    /// Rows that were already run, which count towards k: numbers from 1, ranges, IDs in the first
    /// column, or COLUMN=TEXT
    #[arg(long, value_name = "1-3,S07")]
    keep: Vec<String>,
    /// A table of runs that were already made. The k rows fill the gaps that they leave
    #[arg(long, value_name = "FILE")]
    done: Option<PathBuf>,
}

impl SelectArgs {
    pub fn run(self, common: &Common, output: &Output) -> Result<(), Failure> {
        let Self { choice, input } = self;
        let as_table = choice.done.is_some()
            || choice.parts.is_some()
            || input.has_file() && !choice.goal.behaviour().aims_at_cube;
        match input.load(common.seed, as_table)? {
            Loaded::Points(points) => choice.among_points(points, common, output),
            Loaded::Runs(runs) => choice.among_rows(&runs, common, output),
        }
    }
}

impl Choice {
    fn set_variant(&self, select: &mut Select) {
        (select.variant, select.evaluator, select.restarts) =
            (self.variant, self.evaluator, self.restarts);
        (select.depth_first, select.plateau) = (self.depth_first, self.plateau);
        warn_of_time(select.warning());
    }

    fn among_points(
        &self,
        Points { points, units, table }: Points,
        common: &Common,
        output: &Output,
    ) -> Result<(), Failure> {
        let sheet = || table.as_ref().map_or_else(|| Sheet::from(&points), Sheet::from);
        let sheet = (self.whole_rows || !self.keep.is_empty()).then(sheet);
        let k = self.k.unwrap_or(points.len());
        let mut select = Select::new(points, k);
        (select.goal, select.time, select.steps, select.seed) =
            (self.goal, self.time, self.steps, common.seed);
        select.keep = sheet.as_ref().map_or(Ok(Vec::new()), |sheet| self.kept_rows(sheet))?;
        self.set_variant(&mut select);
        let mut layout = Layout { units, rows: sheet.filter(|_| self.whole_rows), empty_box: None };
        if let Some(units) = layout.units.as_ref().filter(|_| (1..select.points.len()).contains(&k))
        {
            layout.empty_box = EmptyBox::find(&units.factors(), &select.points, k);
            let warning = layout.empty_box.as_ref().map(|empty| empty.warning(&units.factors(), k));
            warning.into_iter().for_each(|it| {
                warn(format!("{it} (narrow the bounds, add candidates, or try --ranks)"))
            });
        }
        select.advice().filter(|_| table.is_some()).into_iter().for_each(warn);
        Runner::new(common, output)?.write_set(&Request::Select(select), &layout)
    }

    fn among_rows(&self, runs: &Runs, common: &Common, output: &Output) -> Result<(), Failure> {
        let mut request = plan::Request::choose(
            runs.sheet.clone(),
            runs.space.clone(),
            self.k.unwrap_or(runs.sheet.len()),
        );
        request.parts = self.parts.clone();
        (request.goal, request.time, request.steps, request.seed) =
            (Some(self.goal), self.time, self.steps, common.seed);
        request.keep = self.kept_rows(&runs.sheet)?;
        if let Some(path) = &self.done {
            let mut options = ReadOptions::default();
            options.factors = Some(runs.space.names());
            let table = File::read(path)?.table(&options)?;
            say_notes(table.notes());
            request.done = Some(runs.space.clone().find(&table, Others::LeftOut).0);
        }
        let setup = runs.setup(&request)?;
        summary::say_notes(setup.notes());
        output.check(&runs.sheet.with_rows(&[]))?;
        let mut runner = Runner::new(common, output)?;
        let outcome = runner.search(&setup, &|select| self.set_variant(select))?;
        let mut plan = runner.plan(&setup, outcome, true)?;
        // Without named factors, nothing says which columns the user could do without.
        if !self.whole_rows && self.k.is_some() && !runs.space.factors.is_empty() {
            plan.table = setup.factor_columns(&plan.table);
        }
        let verb = if self.k.is_some() { "chose" } else { "split" };
        let opening =
            format!("{verb} {} of {}", plan.table.len(), summary::counted(runs.sheet.len(), "row"));
        runner.write_plan(&plan, &summary::opening(&opening, &plan), false)
    }

    /// Says how the rows begin, since a number could be taken for an ID.
    fn kept_rows(&self, sheet: &Sheet) -> Result<Vec<usize>, Failure> {
        let list = self.keep.join(",");
        let advice = sheet
            .as_ids(&list)
            .map(|ids| format!("numbers count the rows from 1: for IDs, write --keep '{ids}'"));
        let rows = sheet.find_rows(&list).map_err(|error| {
            let advice = advice.as_ref().map(|advice| format!(" ({advice})"));
            Failure::usage(format!("--keep: {error}{}", advice.unwrap_or_default()))
        })?;
        advice.into_iter().for_each(warn);
        let kept = sheet.with_rows(&rows);
        let starts: Vec<&str> = kept.texts().take(MOST_ROWS_IN_A_NOTE).map(|row| row[0]).collect();
        match rows.len() - starts.len() {
            _ if rows.is_empty() => {}
            0 => note(format!("kept the rows that begin with {starts:?}")),
            more => note(format!("kept the rows that begin with {starts:?} and {more} more")),
        }
        Ok(rows)
    }
}
