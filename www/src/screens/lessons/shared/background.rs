//! Work in a worker, while the lesson draws the results that have come in.

use std::cell::{Ref, RefCell};
use std::rc::Rc;

use stardisc::internal::updated;
use stardisc::job::{self, Measure, Request};
use stardisc::{Error, Method, PointSet, Witness};

use crate::platform::workers::Workers;
use crate::runs::job::Job;
use crate::ui::format;
use crate::ui::notice::notify;
use crate::ui::runtime::{Redraw, redraw};

/// Dropping it ends the work.
pub(crate) struct Background<T> {
    results: Rc<RefCell<Vec<T>>>,
    _job: Job,
}

impl<T: 'static> Background<T> {
    /// `work` passes each result to the function that it is given.
    pub(crate) fn start(
        work: impl AsyncFnOnce(&mut Workers, &dyn Fn(T)) -> Result<(), Error> + 'static,
    ) -> Self {
        let results = Rc::<RefCell<Vec<T>>>::default();
        let found = Rc::clone(&results);
        let job = Job::spawn(1, async move |crew, line| {
            let keep = |result| {
                found.borrow_mut().push(result);
                redraw(Redraw::Throttled);
            };
            match work(crew, &keep).await {
                Err(error) if !line.is_stopped() => {
                    notify(
                        format::sentence(&error.to_string()) + " Reset starts the lesson again.",
                    );
                }
                _ => redraw(Redraw::Now),
            }
        });
        Self { results, _job: job }
    }

    pub(crate) fn results(&self) -> Ref<'_, Vec<T>> {
        self.results.borrow()
    }
}

impl Background<Witness> {
    /// Finds the sets' worst boxes, in their order.
    pub(crate) fn measure(sets: Vec<PointSet>) -> Self {
        Self::start(async move |crew, keep| {
            for points in sets {
                // With no time limit, this method's answer is exact unless it is stopped.
                let request = updated!(Measure { method: Method::Branch, ..Measure::new(points) });
                let outcome = job::run(&Request::Measure(request), crew, &mut |_| {}).await?;
                if outcome.stopped {
                    break;
                }
                keep(outcome.measurement.witness);
            }
            Ok(())
        })
    }
}
