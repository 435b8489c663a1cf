//! A report's work on a lane.

use serde::{Deserialize, Serialize};

use super::standard::{Comparison, Draw, Standard};
use crate::discrepancy::Stop;
use crate::error::Error;
use crate::job::clock::Clock;
use crate::job::lane::{Cache, Work};
use crate::points::PointSet;
use crate::report::{Criteria, Diagnosis};

#[derive(Debug, Serialize, Deserialize)]
pub(crate) enum AssessTask {
    Diagnose(PointSet, Standard),
    /// With a number for the answer.
    Measure(usize, Subject, Comparison),
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) enum Subject {
    Given(PointSet),
    Drawn(Draw),
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) enum Answer {
    Diagnosed(Diagnosis, Comparison),
    Measured(usize, Criteria),
}

impl AssessTask {
    fn answer(self, stop: Stop) -> Result<Answer, Error> {
        let answer = match self {
            Self::Diagnose(points, standard) => {
                let sample = standard.sample(stop)?;
                let diagnosis = standard.diagnose(&points, sample.as_ref(), stop);
                let both = diagnosis.zip(standard.comparison(sample, stop));
                both.map(|(diagnosis, comparison)| Answer::Diagnosed(diagnosis, comparison))
            }
            Self::Measure(number, subject, comparison) => {
                let points = match subject {
                    Subject::Given(points) => points,
                    Subject::Drawn(draw) => comparison.draw(draw, stop)?,
                };
                let criteria = Criteria::of(&points, comparison.means(), stop);
                criteria.map(|criteria| Answer::Measured(number, criteria))
            }
        };
        answer.ok_or(Error::Stopped)
    }
}

impl Work for AssessTask {
    type Reply = Result<Answer, Error>;

    fn work(self, _: &mut Cache, clock: &dyn Clock, reply: &mut dyn FnMut(Self::Reply)) {
        reply(self.answer(&|| clock.stopped()));
    }
}
