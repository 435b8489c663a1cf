//! The records experiment: a design for each size that has a published value.

mod published;

use serde::{Deserialize, Serialize};

pub use self::published::Published;
pub use self::published::Standing;
use self::published::{MPMC, RECORDS};
use super::clock::check_time;
use super::crew::Crew;
use super::design::{self, Design};
use super::outcome::Outcome;
use super::sweep::lists;
use crate::error::{Error, require};
use crate::io::decimal;
use crate::limits::{MAX_DIMENSION, MAX_POINTS_TO_IMPROVE};

/// A size that is behind is tried again with twice the time, up to this many tries in all.
const MOST_TRIES: u32 = 6;

/// Designs with the star goal, beside the best published values that we know of.
///
/// ```
/// let mut records = stardisc::job::Records::default();
/// records.set("d", "3")?;
/// records.set("n", "1..8")?;
/// assert_eq!(records.count()?, 8);
/// # Ok::<(), stardisc::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Records {
    is_mpmc: bool,
    dimensions: Vec<usize>,
    /// `None` for all.
    sizes: Option<Vec<usize>>,
    time: f64,
    seed: u64,
}

/// One of our sets, and the published value for its size.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct RecordRow {
    /// The request that gave the set.
    pub design: Design,
    /// The set and its discrepancy.
    pub outcome: Outcome,
    /// The seconds that all tries for this size took together.
    pub seconds: f64,
    /// The published value.
    pub published: f64,
    /// How it fares against the set.
    pub standing: Standing,
    /// What it rests on: `optimal`, `file`, `printed`, `second hand` or `lower bound`.
    pub basis: String,
    /// Who published it, and where.
    pub source: String,
    /// Whether the published value is no real record, since a larger set is far better for its size.
    #[serde(default)]
    pub weak_baseline: bool,
}

impl RecordRow {
    /// Whether the set is not proven as low as the published value, though no worse box was found.
    pub fn is_undecided(&self) -> bool {
        self.standing == Standing::Behind && self.outcome.measurement.value() < self.published
    }

    /// Such as "3 beaten, 21 matched". Weak baselines are counted apart, whatever their standing.
    pub fn tally<'a>(rows: impl IntoIterator<Item = &'a Self>) -> String {
        let kind = |row: &Self| match row.standing {
            _ if row.weak_baseline => 4,
            _ if row.is_undecided() => 3,
            standing => standing as usize,
        };
        let mut counts = [0; 5];
        rows.into_iter().for_each(|row| counts[kind(row)] += 1);
        let words =
            ["beaten", "matched", "not reached", "not yet proven", "left out for a weak baseline"];
        let counted = counts.iter().zip(words).filter(|(count, _)| **count > 0);
        counted.map(|(count, words)| format!("{count} {words}")).collect::<Vec<_>>().join(", ")
    }

    /// The row with this measurement of its set, and the standing that follows from that.
    pub(crate) fn measured_again(&self, published: &Published, outcome: Outcome) -> Self {
        Self {
            standing: published.standing(&outcome.measurement),
            weak_baseline: published.is_weak,
            outcome,
            ..self.clone()
        }
    }
}

impl Default for Records {
    fn default() -> Self {
        Self::new(false)
    }
}

impl Records {
    /// Beside the Message-Passing Monte Carlo sets in dimensions 3 to 10, with one try of two seconds
    /// for each size. Those sets were trained on other criteria, so their values are no records.
    pub fn mpmc() -> Self {
        Self::new(true)
    }

    fn new(is_mpmc: bool) -> Self {
        let mut records = Self { is_mpmc, dimensions: Vec::new(), sizes: None, time: 0.0, seed: 0 };
        for (name, text) in records.defaults() {
            records.set(name, text).expect("the defaults are well formed");
        }
        records
    }

    pub(crate) fn defaults(&self) -> [(&'static str, &'static str); 4] {
        let (d, time) = if self.is_mpmc { ("3,4,5,8,10", "2") } else { ("2,3", "0.25") };
        [("d", d), ("n", "all"), ("time", time), ("seed", "1")]
    }

    /// Changes a setting, given as it is in flags and links.
    ///
    /// | name | value | default |
    /// |---|---|---|
    /// | `d`, `n` | lists as in [`Sweep::set`](super::Sweep::set); sizes with no published value are left out | `2,3` and `all` |
    /// | `time` | seconds for a size's first try; one that is behind gets up to five more, each twice as long | 0.25 |
    /// | `seed` | for the first try, and counting up | 1 |
    ///
    /// # Errors
    /// [`Error::Input`] if there is no such setting, or the value is unusable.
    pub fn set(&mut self, name: &str, text: &str) -> Result<(), Error> {
        match name {
            "d" => self.dimensions = lists::integers(name, text, MAX_DIMENSION)?,
            "n" if text.trim() == "all" => self.sizes = None,
            "n" => self.sizes = Some(lists::integers(name, text, MAX_POINTS_TO_IMPROVE)?),
            "seed" => self.seed = lists::one(name, text, "a whole number")?,
            "time" => {
                let time = lists::one(name, text, "a number of seconds")?;
                check_time(Some(time))?;
                self.time = time;
            }
            _ => return Err(Error::Input(format!("the records experiment has no setting {name}"))),
        }
        Ok(())
    }

    /// How many rows it gives if it is not stopped.
    ///
    /// # Errors
    /// [`Error::Input`] if none of the sizes has a published value.
    pub fn count(&self) -> Result<usize, Error> {
        self.published().map(|rows| rows.len())
    }

    pub(crate) fn published(&self) -> Result<Vec<Published>, Error> {
        let is_wanted = |row: &Published| {
            self.dimensions.contains(&row.d)
                && self.sizes.as_ref().is_none_or(|sizes| sizes.contains(&row.n))
        };
        let (table, example) = match self.is_mpmc {
            true => (MPMC, "n = 16, 32 and so on to 1024, for d = 3, 4, 5, 8 or 10"),
            false => (RECORDS, "n = 1..21 for d = 2, or 1..16 for d = 3"),
        };
        let rows: Vec<_> = Published::all(table).into_iter().filter(is_wanted).collect();
        require!(!rows.is_empty(), "none of these sizes has a published value: try {example}");
        Ok(rows)
    }

    /// Gives all lanes to one size after another, and passes on each row as it is finished. Gives
    /// all rows, or those that were finished when it was stopped.
    ///
    /// # Errors
    /// As [`count`](Self::count), and [`Error::Worker`] if a lane failed.
    pub async fn run(
        &self,
        crew: &mut impl Crew,
        report: &mut dyn FnMut(&RecordRow),
    ) -> Result<Vec<RecordRow>, Error> {
        self.resume(0, crew, report).await
    }

    /// As [`run`](Self::run), without the first `done` rows.
    pub(crate) async fn resume(
        &self,
        done: usize,
        crew: &mut impl Crew,
        report: &mut dyn FnMut(&RecordRow),
    ) -> Result<Vec<RecordRow>, Error> {
        let mut rows = Vec::new();
        for published in self.published()?.into_iter().skip(done) {
            let row = match self.row(published, crew).await {
                Err(Error::Stopped) => break,
                row => row?,
            };
            report(&row);
            rows.push(row);
        }
        Ok(rows)
    }

    async fn row(&self, published: Published, crew: &mut impl Crew) -> Result<RecordRow, Error> {
        let start = crew.now();
        let mut best = self.attempt(published, 0, crew).await?;
        for number in 1..MOST_TRIES {
            if self.is_mpmc || published.standing(&best.1.measurement) != Standing::Behind {
                break;
            }
            let next = self.attempt(published, number, crew).await?;
            if next.1.measurement.upper < best.1.measurement.upper {
                best = next;
            }
        }
        let (design, outcome) = best;
        Ok(RecordRow {
            standing: published.standing(&outcome.measurement),
            design,
            outcome,
            seconds: crew.now() - start,
            published: published.value(),
            basis: published.basis.into(),
            source: published.source.into(),
            weak_baseline: published.is_weak,
        })
    }

    async fn attempt(
        &self,
        Published { d, n, .. }: Published,
        number: u32,
        crew: &mut impl Crew,
    ) -> Result<(Design, Outcome), Error> {
        let (time, seed) =
            (self.time * f64::from(1 << number), self.seed.wrapping_add(number.into()));
        let design = Design { time, seed, ..Design::new(d, n) };
        let outcome = design::run(&design, crew, &mut |_| {}).await?;
        if outcome.stopped { Err(Error::Stopped) } else { Ok((design, outcome)) }
    }

    /// A header, then a line for each row.
    pub fn csv<'a>(rows: impl IntoIterator<Item = &'a RecordRow>) -> String {
        let mut text = String::from(
            "d,n,value,upper,exact,seconds,published,standing,basis,source,weak_baseline,undecided\n",
        );
        for row in rows {
            let RecordRow { design, outcome, seconds, published, standing, basis, source, .. } =
                row;
            let (Design { d, n, .. }, ours) = (design, &outcome.measurement);
            let (value, upper, exact) =
                (decimal(ours.value()), decimal(ours.upper), ours.is_exact());
            text += &format!(
                "{d},{n},{value},{upper},{exact},{seconds:.3},{published},{standing},{basis},\"{source}\",{},{}\n",
                row.weak_baseline,
                row.is_undecided()
            );
        }
        text
    }
}
