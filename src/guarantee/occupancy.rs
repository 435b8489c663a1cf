//! How many of n points a number of uniform draws all miss.

/// The most chances to keep.
const ROOM: usize = 4_000_000;
/// No chance is given as less, so that none underflows.
const FLOOR: f64 = 1e-290;

pub(super) struct Occupancy {
    n: usize,
    /// By draws, and then by the points that they miss.
    rows: Vec<Vec<f64>>,
}

impl Occupancy {
    pub(super) fn new(n: usize) -> Self {
        Self { n, rows: Vec::new() }
    }

    /// For each number of points, the chance that so many are missed, or more. `None` if there is no room.
    pub(super) fn after(&mut self, draws: usize) -> Option<&[f64]> {
        let n = Some(self.n).filter(|n| draws < ROOM / (n + 1))?;
        while self.rows.len() <= draws {
            let chance = |missed: usize| match self.rows.last() {
                None => f64::from(missed == n),
                Some(last) => {
                    let from_above =
                        last.get(missed + 1).map_or(0.0, |it| it * (missed + 1) as f64);
                    (last[missed] * (n - missed) as f64 + from_above) / n as f64
                }
            };
            let row = (0..=n).map(|missed| chance(missed).max(FLOOR)).collect();
            self.rows.push(row);
        }
        Some(&self.rows[draws])
    }
}
