//! A selection with the balanced goal.

use super::Select;
use crate::design::balanced::Choice;
use crate::job::balance::{Balance, Wanted};

/// The effort of each search when no limit is given.
const SEARCH_SECONDS: f64 = 1.0;

pub(super) fn job(request: &Select) -> Balance {
    let Select { k, seed, time, steps, restarts, .. } = *request;
    let choice = Choice { points: request.points.clone(), k, keep: request.keep.clone() };
    let steps = steps.or_else(|| time.is_none().then(|| choice.steps_in(SEARCH_SECONDS)));
    let (wanted, time) = (Wanted::Subset(choice), time.unwrap_or(f64::MAX));
    Balance { wanted, seed, time, steps, searches: restarts, recipe: Vec::new() }
}
