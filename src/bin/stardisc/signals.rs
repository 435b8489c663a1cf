//! Ctrl-C and SIGTERM. The first stops the work at the best that it has; a second ends the process.

use std::io::{self, BufRead};
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicI32, AtomicUsize};
use std::sync::{Arc, LazyLock, OnceLock};
use std::thread;
use std::time::{Duration, Instant};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::low_level::{emulate_default_handler, register};
use stardisc::job::Threads;

use crate::console::say;
use crate::failure::Failure;

const POLL: Duration = Duration::from_millis(20);
/// `timeout` sends its signal twice. So one that comes this soon after the first leaves `GRACE`
/// for the result to be written, and only then ends the process.
const ECHO: Duration = Duration::from_millis(100);
const GRACE: Duration = Duration::from_secs(2);
/// How long work runs that was interrupted before it began.
const BRIEF_RUN: Duration = Duration::from_secs(1);
/// How long an interrupted command waits for the other end of a pipe, or for a first result.
const PATIENCE: Duration = Duration::from_secs(10);

static RECEIVED: AtomicUsize = AtomicUsize::new(0);
static LAST_SIGNAL: AtomicI32 = AtomicI32::new(SIGINT);
/// While this is false there is nothing to save, and a signal ends the process as usual.
static IS_CATCHING: AtomicBool = AtomicBool::new(false);
static IS_WAITING: AtomicBool = AtomicBool::new(false);
static WORK_BEGAN: OnceLock<Instant> = OnceLock::new();
static BEGAN_INTERRUPTED: AtomicBool = AtomicBool::new(false);
static HAS_RESULT: AtomicBool = AtomicBool::new(false);
static STOP: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

/// That many threads, or one for each core, which a signal stops.
pub fn stoppable_threads(count: Option<u16>) -> Result<Threads, Failure> {
    catch().map_err(Failure::other)?;
    WORK_BEGAN.get_or_init(|| {
        BEGAN_INTERRUPTED.store(RECEIVED.load(SeqCst) > 0, SeqCst);
        Instant::now()
    });
    Ok(Threads::new(count.map(usize::from), Arc::clone(&STOP)))
}

/// From now on, stopping leaves something to write.
pub fn note_result() {
    HAS_RESULT.store(true, SeqCst);
}

/// Waits for a pipe's first byte. Ctrl-C reaches every command of a pipeline at once, and this one
/// must outlive it to receive what the one before then writes. Input that is interrupted after it
/// began is probably cut short, so there a signal ends the process.
pub fn await_input(pipe: &mut impl BufRead) -> io::Result<()> {
    catch()?;
    let is_empty = wait_for_other_end(|| pipe.fill_buf().map(<[u8]>::is_empty))?;
    if RECEIVED.load(SeqCst) == 0 {
        IS_CATCHING.store(false, SeqCst);
    } else if is_empty {
        end();
    } else {
        say("note: interrupted while waiting for input, so this is a brief run on what then came");
    }
    Ok(())
}

/// A wait on a pipe, which a single signal ends too, after a while.
pub fn wait_for_other_end<T>(wait: impl FnOnce() -> T) -> T {
    IS_WAITING.store(true, SeqCst);
    let result = wait();
    IS_WAITING.store(false, SeqCst);
    result
}

fn catch() -> io::Result<()> {
    static IS_REGISTERED: AtomicBool = AtomicBool::new(false);
    IS_CATCHING.store(true, SeqCst);
    if !IS_REGISTERED.swap(true, SeqCst) {
        thread::Builder::new().spawn(watch)?;
        for signal in [SIGINT, SIGTERM] {
            // SAFETY: the handler only touches atomics and raises a signal, which a handler may do.
            unsafe { register(signal, move || receive(signal)) }?;
        }
    }
    Ok(())
}

fn receive(signal: i32) {
    LAST_SIGNAL.store(signal, SeqCst);
    RECEIVED.fetch_add(1, SeqCst);
    if !IS_CATCHING.load(SeqCst) {
        end();
    }
}

/// Dies of the signal, which tells a shell to leave its loop too.
fn end() {
    let _ = emulate_default_handler(LAST_SIGNAL.load(SeqCst));
}

/// Runs on a thread of its own, so that it acts even while the main one is blocked on a pipe.
fn watch() {
    while RECEIVED.load(SeqCst) == 0 {
        thread::sleep(POLL);
    }
    // Standard error can be blocked too, so this thread must not be the one that writes to it.
    let _ = thread::Builder::new().spawn(|| {
        thread::sleep(GRACE);
        say("note: still finishing; interrupt again to quit without the result");
    });
    let first = Instant::now();
    let (mut with_echoes, mut last_active) = (1, first);
    loop {
        let (waited, received) = (first.elapsed(), RECEIVED.load(SeqCst));
        if waited < ECHO {
            with_echoes = received;
        }
        if !IS_WAITING.load(SeqCst) {
            last_active = Instant::now();
        }
        let is_repeated = received > with_echoes || (received > 1 && waited > GRACE);
        if is_repeated || last_active.elapsed() > PATIENCE {
            end();
        }
        let least = if HAS_RESULT.load(SeqCst) { BRIEF_RUN } else { PATIENCE };
        if WORK_BEGAN
            .get()
            .is_some_and(|began| began.elapsed() > least || !BEGAN_INTERRUPTED.load(SeqCst))
        {
            STOP.store(true, SeqCst);
        }
        thread::sleep(POLL);
    }
}
