//! One sweep for all the experiments: every recipe on every cell of a grid of settings.

mod experiment;
mod inverse;
pub(super) mod lists;
mod recipe;
mod run;
mod task;

pub use experiment::Experiment;
pub use recipe::Recipe;
pub use run::Run;
pub use run::SweepRow;

use super::clock::check_time;
use super::crew::{Crew, receive, send};
use super::outcome::Outcome;
use crate::error::{Error, require};
use crate::io::decimal;
use crate::limits::{MAX_DIMENSION, MAX_POINTS_TO_IMPROVE};
use crate::sources::Source;
use lists::Ground;
use run::Target;
use task::RunReply;

/// Keeps a table of results small enough to draw and to save.
const MAX_RUNS: usize = 10_000;

/// An experiment and its settings.
///
/// ```
/// use stardisc::job::{Experiment, Sweep};
///
/// let mut sweep = Sweep::new(Experiment::Size);
/// sweep.set("k", "10,20,...,50")?;
/// sweep.set("recipes", "sobol, energy+pool")?;
/// assert_eq!(sweep.count()?, 10);
/// # Ok::<(), stardisc::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Sweep {
    pub(crate) experiment: Experiment,
    dimensions: Vec<usize>,
    goals: Vec<Target>,
    grounds: Vec<Ground>,
    pub(crate) recipes: Vec<Recipe>,
    pub(crate) source: Source,
    pub(crate) lift: bool,
    starts: usize,
    pub(crate) time: f64,
    seed: u64,
}

impl Sweep {
    /// With the experiment's defaults.
    pub fn new(experiment: Experiment) -> Self {
        let mut sweep = Self {
            experiment,
            dimensions: Vec::new(),
            goals: Vec::new(),
            grounds: Vec::new(),
            recipes: Vec::new(),
            source: Source::Sobol,
            lift: false,
            starts: 1,
            time: 1.0,
            seed: 1,
        };
        for name in Experiment::SETTINGS {
            if let Some(text) = experiment.default(name) {
                sweep.set(name, text).expect("the defaults are well formed");
            }
        }
        sweep
    }

    /// Changes a setting, given as it is in flags and links. A list is like `4,5,6` or `20,40,...,160`.
    ///
    /// | name | value |
    /// |---|---|
    /// | `d`, `k`, `epsilon` | lists; an experiment has either `k` or `epsilon` |
    /// | `n` | a list of ground set sizes, where `+20` is k + 20 and `4k` is four times k |
    /// | `recipes` | a list of `sobol`, `start`, `design`, `guarantee`, or variants and objectives joined by `+` |
    /// | `source`, `lift`, `seed` | as in [`Generate`](crate::Generate) |
    /// | `starts` | runs of each recipe, with seeds counting up |
    /// | `time` | seconds for each selection |
    ///
    /// # Errors
    /// [`Error::Input`] if the experiment has no such setting, or the value is unusable.
    pub fn set(&mut self, name: &str, text: &str) -> Result<(), Error> {
        let experiment = self.experiment;
        require!(
            experiment.default(name).is_some(),
            "the {experiment} experiment has no setting {name}"
        );
        match name {
            "d" => self.dimensions = lists::integers(name, text, MAX_DIMENSION)?,
            "k" => {
                let sizes = lists::integers(name, text, MAX_POINTS_TO_IMPROVE)?;
                self.goals = sizes.into_iter().map(Target::Size).collect();
            }
            "epsilon" => {
                self.goals =
                    lists::shares(name, text)?.into_iter().map(Target::Discrepancy).collect()
            }
            "n" => self.grounds = lists::grounds(text)?,
            "recipes" => self.recipes = lists::recipes(text)?,
            "source" => self.source = text.parse()?,
            "lift" => self.lift = lists::one(name, text, "true or false")?,
            "starts" => self.starts = lists::integer(name, text, MAX_RUNS)?,
            "seed" => self.seed = lists::one(name, text, "a whole number")?,
            _ => {
                let time = lists::one(name, text, "a number of seconds")?;
                check_time(Some(time))?;
                self.time = time;
            }
        }
        Ok(())
    }

    /// How many rows it gives if it is not stopped.
    ///
    /// # Errors
    /// [`Error::Input`] if the settings do not go together.
    pub fn count(&self) -> Result<usize, Error> {
        self.runs().map(|runs| runs.len())
    }

    /// Cells whose ground set has fewer than k points are left out.
    pub(crate) fn runs(&self) -> Result<Vec<Run>, Error> {
        let sizes = [
            self.dimensions.len(),
            self.goals.len(),
            self.grounds.len(),
            self.starts,
            self.recipes.len(),
        ];
        let count = sizes.into_iter().fold(1, usize::saturating_mul);
        require!(
            count <= MAX_RUNS,
            "an experiment has at most {MAX_RUNS} runs, and these settings make more"
        );
        let Self { source, lift, time, .. } = *self;
        let mut runs = Vec::new();
        for number in 0..count {
            // The last setting changes fastest, so that a cell's recipes finish together.
            let at = |setting: usize| {
                number / sizes[setting + 1..].iter().product::<usize>() % sizes[setting]
            };
            let (d, goal, ground) =
                (self.dimensions[at(0)], self.goals[at(1)], self.grounds[at(2)]);
            let (seed, recipe) =
                (self.seed.wrapping_add(at(3) as u64), self.recipes[at(4)].clone());
            let run = Run { d, goal, ground, recipe, source, lift, seed, time };
            if run.is_possible()? {
                runs.push(run);
            }
        }
        require!(!runs.is_empty(), "k must be at most n");
        Ok(runs)
    }

    /// Keeps every lane busy, and passes on each row as it is finished. Gives the rows in the
    /// order of the settings: all of them, or those that were finished when it was stopped.
    ///
    /// # Errors
    /// As [`count`](Self::count), and [`Error::Worker`] if a lane failed.
    pub async fn run(
        &self,
        crew: &mut impl Crew,
        report: &mut dyn FnMut(&SweepRow),
    ) -> Result<Vec<SweepRow>, Error> {
        self.resume(&[], crew, &mut |_, row, _| report(row)).await
    }

    /// As [`run`](Self::run), without the runs whose numbers are `done`. A report has the run's
    /// number, its row, and its set if that has the fewest points or is to be measured longer.
    pub(crate) async fn resume(
        &self,
        done: &[usize],
        crew: &mut impl Crew,
        report: &mut dyn FnMut(usize, &SweepRow, Option<Outcome>),
    ) -> Result<Vec<SweepRow>, Error> {
        let runs = self.runs()?;
        let mut rows = vec![None; runs.len()];
        let mut waiting = runs.into_iter().enumerate().filter(|(number, _)| !done.contains(number));
        // The number of the run that each lane is on.
        let mut lanes: Vec<Option<usize>> = vec![None; crew.lanes()];
        loop {
            for (lane, slot) in lanes.iter_mut().enumerate().filter(|(_, slot)| slot.is_none()) {
                if let Some((number, run)) = waiting.next() {
                    *slot = Some(number);
                    send(crew, lane, run);
                }
            }
            if lanes.iter().all(Option::is_none) {
                break;
            }
            let (lane, RunReply { row, set }) = match receive::<Run>(crew).await {
                Ok((lane, Ok(reply))) => (lane, reply),
                Err(Error::Stopped) | Ok((_, Err(Error::Stopped))) => break,
                Err(error) | Ok((_, Err(error))) => return Err(error),
            };
            if let Some(number) = lanes[lane].take() {
                let set = set.map(|(set, checkpoint)| Outcome { checkpoint, ..set });
                report(number, rows[number].insert(row), set);
            }
        }
        Ok(rows.into_iter().flatten().collect())
    }

    /// One sentence on the fewest points, for the first level in the highest dimension that has any.
    pub(crate) fn answer(rows: &[SweepRow]) -> Option<String> {
        let found = rows
            .iter()
            .filter(|row| row.is_reached() && row.recipe != Recipe::TenPerDimension.to_string());
        let epsilon = found.clone().next()?.epsilon?;
        let found = found.filter(|row| row.epsilon == Some(epsilon));
        let d = found.clone().map(|row| row.d).max()?;
        let mut found = Vec::from_iter(found.filter(|row| row.d == d));
        found.sort_by_key(|row| row.k);
        let fewest = found
            .iter()
            .enumerate()
            .filter(|(at, row)| found[..*at].iter().all(|it| it.recipe != row.recipe));
        let clauses = fewest.map(|(_, SweepRow { k, recipe, .. })| match &**recipe {
            "sobol" => format!("{k} Sobol’ points"),
            "design" => format!("{k} designed points"),
            "guarantee" => format!("{k} drawn coupon points (more often than not)"),
            _ => format!("{k} points by {recipe}"),
        });
        Some(format!(
            "to reach {epsilon} in dimension {d}, take {}",
            Vec::from_iter(clauses).join(", or ")
        ))
    }

    /// A header, then a line for each row. Rows with an `epsilon` have two more columns.
    pub fn csv(rows: &[SweepRow]) -> String {
        let has_epsilon = rows.iter().any(|row| row.epsilon.is_some());
        let mut text = String::from("d,n,k,seed,recipe,value,upper,exact,seconds");
        text += if has_epsilon { ",epsilon,reached\n" } else { "\n" };
        for row in rows {
            let SweepRow { d, n, k, seed, recipe, exact, seconds, .. } = row;
            let (value, upper) = (decimal(row.value), decimal(row.upper));
            text += &format!("{d},{n},{k},{seed},{recipe},{value},{upper},{exact},{seconds:.3}");
            text += &row
                .epsilon
                .map_or("\n".into(), |epsilon| format!(",{epsilon},{}\n", row.is_reached()));
        }
        text
    }
}
