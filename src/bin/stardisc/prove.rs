//! `measure --prove`, and the file that lets a proof go on after a restart.

use std::fs;
use std::io::ErrorKind;
use std::path::{self, Path, PathBuf};
use std::time::{Duration, Instant};

use clap::Args;
use stardisc::job::{Measure, Outcome};

use crate::console::say;
use crate::destination::Destination;
use crate::failure::Failure;

/// The most work that a crash can cost.
const BETWEEN_SAVES: Duration = Duration::from_secs(5);

#[derive(Args)]
pub struct ProveArgs {
    /// Only decide whether the discrepancy is at most LEVEL, for as long as that takes or --time
    #[arg(long, value_name = "LEVEL")]
    prove: Option<f64>,
    /// Keep the proof's progress in this file, and go on from it if it is there
    #[arg(long, value_name = "FILE", requires = "prove")]
    state: Option<PathBuf>,
}

impl ProveArgs {
    /// Fills in the request. `output` is where the result will go.
    pub fn apply(self, request: &mut Measure, output: Option<&Path>) -> Result<StateFile, Failure> {
        request.prove = self.prove;
        let Some(path) = self.state else { return Ok(StateFile::default()) };
        let refuse = |cause: &dyn ToString| {
            let (path, cause) = (path.display(), cause.to_string());
            Failure::usage(format!("cannot keep the state in {path}: {cause}"))
        };
        let place = |path: &Path| fs::canonicalize(path).or_else(|_| path::absolute(path)).ok();
        if output.is_some_and(|output| place(output) == place(&path)) {
            return Err(refuse(&"the result goes there"));
        }
        let file = Destination::new(Some(&path))?;
        if !matches!(file, Destination::File(_)) {
            return Err(refuse(&"it is not an ordinary file"));
        }
        request.state = match fs::read(&path) {
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            read => Some(read.map_err(|error| refuse(&error))?).filter(|bytes| !bytes.is_empty()),
        };
        Ok(StateFile { file: Some(file), ..StateFile::default() })
    }
}

/// Where the state is kept, if anywhere.
#[derive(Default)]
pub struct StateFile {
    file: Option<Destination>,
    last_saved: Option<Instant>,
    has_failed: bool,
}

impl StateFile {
    pub fn save_now_and_then(&mut self, outcome: &Outcome) {
        if self.last_saved.is_none_or(|last| last.elapsed() > BETWEEN_SAVES) {
            self.save(outcome);
        }
    }

    /// A full disk must not cost the proof, so a failure is only a warning.
    pub fn save(&mut self, outcome: &Outcome) {
        let Some(file) = &self.file else { return };
        let failure = outcome.state().and_then(|state| file.write(&state).err());
        if let Some(failure) = failure.as_ref().filter(|_| !self.has_failed) {
            say(&format!("warning: the state is not saved: {failure}"));
        }
        (self.has_failed, self.last_saved) = (failure.is_some(), Some(Instant::now()));
    }

    /// What to do about a proof that has ended undecided.
    pub fn advice(&self, outcome: &Outcome) -> Option<&'static str> {
        outcome.proof.filter(|proof| proof.holds.is_none() && !self.has_failed)?;
        Some(match self.file {
            Some(_) => "the same command goes on from here",
            None => "with --state FILE, a proof can go on from where it stopped",
        })
    }
}
