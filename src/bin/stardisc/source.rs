//! The flags for generated points.

use std::path::PathBuf;

use clap::Args;
use stardisc::{Generate, PointSet, Source};

use crate::console::note;
use crate::failure::Failure;
use crate::flags::one_of;
use crate::reading::File;

const UNBALANCED_SCRAMBLE: &str = "sobol skips index 0, so 2^m scrambled points are no net \
    and are less even; add --start 0 to begin there, or --start 1 to keep these points";

#[derive(Args)]
#[command(next_help_heading = "Generated points")]
pub struct SourceArgs {
    /// The construction: sobol is the paper's and skips the origin, sobol-joe-kuo is SciPy's and keeps it
    #[arg(long, value_name = "S", default_value_t, value_parser = one_of(Source::ALL))]
    source: Source,
    /// The dimension
    #[arg(short)]
    d: Option<usize>,
    /// The number of points
    #[arg(short)]
    n: Option<usize>,
    /// The sequence's index of the first point, where 0 is the origin
    #[arg(long, value_name = "I")]
    start: Option<u32>,
    /// Apply Owen's scrambling to a Sobol' sequence, or permute Halton's digits
    #[arg(long)]
    scramble: bool,
    /// Take i/n as the last of the d coordinates
    #[arg(long)]
    lift: bool,
    /// Take a lattice's generating vector from this LDData file, in place of a search
    #[arg(long, value_name = "FILE", conflicts_with_all = ["start", "scramble", "lift"])]
    vector: Option<PathBuf>,
}

impl SourceArgs {
    pub fn is_given(&self) -> bool {
        self.d.or(self.n).is_some() || self.vector.is_some()
    }

    pub fn points(&self, seed: u64) -> Result<PointSet, Failure> {
        if let Some(path) = &self.vector {
            if self.source != Source::Lattice {
                return Err(Failure::usage("--vector goes with --source lattice"));
            }
            return Ok(File::read(path)?.lattice()?.points(self.d, self.n)?);
        }
        let d =
            self.d.ok_or_else(|| Failure::usage("generated points need a dimension: give -d"))?;
        let n = self
            .n
            .ok_or_else(|| Failure::usage("generated points need a number of points: give -n"))?;
        let mut settings = Generate::new(self.source, d, n);
        (settings.seed, settings.start) = (seed, self.start);
        (settings.scramble, settings.lift) = (self.scramble, self.lift);
        let points = settings.points()?;
        if self.scramble && self.source == Source::Sobol && self.start.is_none() {
            note(UNBALANCED_SCRAMBLE);
        }
        Ok(points)
    }
}
