//! LDData's files of rank-1 lattices: `# lattice`, then the dimension, the size and the generating vector.

use crate::error::{Error, require};
use crate::limits::{MAX_DIMENSION, MAX_POINTS};
use crate::points::PointSet;
use crate::sources::lattice;

pub struct LatticeFile {
    size: u64,
    vector: Vec<u64>,
}

impl LatticeFile {
    /// `None` if the text is no such file, or is cut short.
    pub fn read(text: &str) -> Option<Self> {
        let mut lines = text.trim_start_matches(['\u{feff}', ' ', '\r', '\n']).lines();
        lines.next()?.strip_prefix('#').filter(|kind| kind.trim() == "lattice")?;
        let values = lines
            .filter_map(|line| line.split('#').next().map(str::trim).filter(|it| !it.is_empty()));
        match &values.map(|value| value.parse().ok()).collect::<Option<Vec<u64>>>()?[..] {
            [dimension, size, vector @ ..] if *size > 0 && vector.len() as u64 == *dimension => {
                Some(Self { size: *size, vector: vector.into() })
            }
            _ => None,
        }
    }

    /// On its first `d` axes, the lattice of `n` points that it contains. Both are the file's unless given.
    ///
    /// # Errors
    /// [`Error::Input`] if it contains none, or that is past the limits.
    pub fn points(&self, d: Option<usize>, n: Option<usize>) -> Result<PointSet, Error> {
        let (axes, size) = (self.vector.len(), self.size);
        require!(
            (d.is_some() || axes <= MAX_DIMENSION) && (n.is_some() || size <= MAX_POINTS as u64),
            "the file holds the generating vector of {size} points in dimension {axes}, which is past the \
             limits: take a part with --source lattice --vector FILE -d D -n N"
        );
        let (d, n) = (d.unwrap_or(axes), n.unwrap_or(size as usize));
        require!(d <= axes, "the generating vector has {axes} axes, not {d}");
        require!(
            size.is_multiple_of(n as u64),
            "the lattice has {size} points, so n must divide that, and {n} does not"
        );
        lattice::points(n, &self.vector[..d])
    }
}
