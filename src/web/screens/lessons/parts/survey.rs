//! Many sets measured one after another in a worker, while the lesson draws what has come in.

use std::cell::{Ref, RefCell};
use std::rc::Rc;

use crate::job::{self, Measure, Request};
use crate::web::runs::job::Job;
use crate::web::screens::lessons::Lessons;
use crate::web::ui::format;
use crate::web::ui::notice::notify;
use crate::{Method, PointSet, Witness};

/// Dropping it ends the work.
pub(crate) struct Survey {
    boxes: Rc<RefCell<Vec<Witness>>>,
    _job: Job,
}

impl Survey {
    pub(crate) fn start(sets: Vec<PointSet>) -> Self {
        let boxes = Rc::<RefCell<Vec<Witness>>>::default();
        let found = Rc::clone(&boxes);
        let job = Job::spawn(1, async move |crew, line| {
            for points in sets {
                // With no time limit, this method's answer is exact.
                let request = Measure { method: Method::Branch, ..Measure::new(points) };
                match job::run(&Request::Measure(request), crew, &mut |_| {}).await {
                    _ if line.is_stopped() => return,
                    Ok(outcome) => found.borrow_mut().push(outcome.measurement.witness),
                    Err(error) => {
                        let cause = format::sentence(&error.to_string());
                        return notify(cause + " Reset starts the lesson again.");
                    }
                }
                line.report(|_: &mut Lessons| {});
            }
            line.update(|_: &mut Lessons| {});
        });
        Self { boxes, _job: job }
    }

    /// The worst boxes of the sets that are done, in the order of the sets.
    pub(crate) fn boxes(&self) -> Ref<'_, Vec<Witness>> {
        self.boxes.borrow()
    }
}
