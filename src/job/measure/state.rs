//! A proof as bytes, so that it can go on in another process.
//!
//! They are a line that names the format, a line with each [`REVISION`] of the bound that did some of
//! the work, a [`State`] in postcard's encoding, and a checksum of all that.
//! A change to `State` or to anything in it makes a new format.

use serde::{Deserialize, Serialize};

use crate::discrepancy::branch::REVISION;
use crate::discrepancy::ceiling::Ceiling;
use crate::discrepancy::{Measurement, Witness};
use crate::error::{Error, require};
use crate::job::checkpoint::{Pass, Searches, fingerprint, hash};
use crate::job::outcome::Outcome;
use crate::points::AnchoredBox;

const KIND: &[u8] = b"stardisc proof, format ";
/// The rest of the first line, and the start of the second.
const FORMAT: &[u8] = b"2\nrevisions of the bound:";
/// It has no second line, since the bound had only one revision.
const FIRST_FORMAT: &[u8] = b"1\n";

#[derive(Serialize, Deserialize)]
struct State {
    /// The dimension, the number of points and their fingerprint.
    set: (usize, usize, u64),
    level: f64,
    worst: AnchoredBox,
    upper: f64,
    seconds: f64,
    pass: Pass,
    ceiling: Ceiling,
    tasks: u64,
}

fn identify(Outcome { points, .. }: &Outcome) -> (usize, usize, u64) {
    (points.dimension(), points.len(), fingerprint(points))
}

fn checksum(bytes: &[u8]) -> [u8; 8] {
    hash(bytes.len() as u64, bytes.iter().map(|&byte| byte.into())).to_le_bytes()
}

/// From what follows [`KIND`]. `None` for an unknown format.
fn revisions_and_body(bytes: &[u8]) -> Option<(Vec<u32>, &[u8])> {
    if let Some(body) = bytes.strip_prefix(FIRST_FORMAT) {
        return Some((vec![1], body));
    }
    let rest = bytes.strip_prefix(FORMAT)?;
    let end = memchr::memchr(b'\n', rest)?;
    let revisions = str::from_utf8(&rest[..end]).ok()?.split_whitespace().map(|it| it.parse().ok());
    Some((revisions.collect::<Option<_>>()?, &rest[end + 1..]))
}

impl Outcome {
    /// How far the [`proof`](Self::proof) got, if there is one. As a request's
    /// [`state`](crate::job::Measure::state), it lets that go on from here, on any machine.
    pub fn state(&self) -> Option<Vec<u8>> {
        let (level, Measurement { witness, upper }) = (self.proof?.level, &self.measurement);
        let Searches { main: pass, ceiling, tasks, .. } =
            Searches::resume(&self.checkpoint, &self.points, witness.value, level);
        let (set, worst, seconds) = (identify(self), witness.region.clone(), self.seconds);
        let state = State { set, level, worst, upper: *upper, seconds, pass, ceiling, tasks };
        let revisions = self.earlier_revisions.iter().chain([&REVISION]).map(|it| format!(" {it}"));
        let head = [KIND, FORMAT, String::from_iter(revisions).as_bytes(), b"\n"].concat();
        let mut bytes = postcard::to_extend(&state, head).ok()?;
        bytes.extend(checksum(&bytes));
        Some(bytes)
    }

    /// Takes up a stored proof of that level for its points.
    pub(crate) fn restore(&mut self, bytes: &[u8], level: f64) -> Result<(), Error> {
        let damaged = || Error::Input("the saved state is damaged".into());
        require!(bytes.starts_with(KIND), "the saved state is not that of a proof");
        let (checked, sum) = bytes.split_last_chunk().ok_or_else(damaged)?;
        let rest = checked.strip_prefix(KIND).filter(|_| checksum(checked) == *sum);
        let (mut revisions, body) = revisions_and_body(rest.ok_or_else(damaged)?)
            .ok_or_else(|| Error::Input("the saved state needs a later release".into()))?;
        let state: State = postcard::from_bytes(body).map_err(|_| damaged())?;
        let ((d, n, _), saved_level) = (state.set, state.level);
        require!(
            state.set == identify(self),
            "the saved state is for other points ({n} in dimension {d})"
        );
        require!(
            saved_level == level,
            "the saved state is for the level {saved_level}, not {level}"
        );
        if state.worst.corner.len() != d || !state.pass.cells().all(|cell| cell.fits(d, n)) {
            return Err(damaged());
        }
        let witness = Witness::recount(&self.points, state.worst);
        let mut searches = Searches::new(&self.points, level);
        (searches.main, searches.ceiling, searches.tasks) =
            (state.pass, state.ceiling, state.tasks);
        (self.checkpoint, self.seconds) = (searches.checkpoint(witness.value), state.seconds);
        self.measurement = Measurement::bounded(witness, state.upper);
        revisions.retain(|&revision| revision != REVISION);
        self.earlier_revisions = revisions;
        Ok(())
    }
}
