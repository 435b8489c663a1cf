//! Computing in Web Workers, one to a core.

mod clock;
mod crew;
mod inside;
mod pool;

pub(crate) use crew::{Mailbox, Workers};
pub(crate) use inside::{Order, serve, serve_workbooks};
pub(crate) use pool::{MOST_WORKERS, cores, warm_up};
