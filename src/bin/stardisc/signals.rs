//! Ctrl-C and a scheduler's SIGTERM, which stop a job at the best that it has.

use std::sync::Arc;

use signal_hook::consts::{SIGINT, SIGTERM};
use stardisc::job::Threads;

use crate::failure::Failure;

/// That many threads, or one for each core, which a signal stops.
pub fn stoppable_threads(count: Option<u16>) -> Result<Threads, Failure> {
    let stop = Arc::default();
    for signal in [SIGINT, SIGTERM] {
        signal_hook::flag::register(signal, Arc::clone(&stop)).map_err(Failure::other)?;
    }
    Ok(Threads::new(count.map(usize::from), stop))
}
