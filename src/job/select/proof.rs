//! The second half of the `optimal` variant: rounds of a proof, on all lanes.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Select;
use super::run::SelectJob;
use crate::error::Error;
use crate::job::clock::{Clock, Timer};
use crate::job::crew::{Crew, receive, send};
use crate::job::lane::{Cache, Work};
use crate::job::outcome::Progress;
use crate::select::optimal::{Findings, Knowledge, Portion, Proof};

/// Portions in a round. Only under a time limit may their number depend on the lanes.
const PORTIONS: usize = 32;

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct ProofTask {
    request: Select,
    knowledge: Arc<Knowledge>,
    /// The portion's place in its round.
    number: usize,
    portion: Portion,
    /// The seconds left to the job.
    remaining: Option<f64>,
}

impl Work for ProofTask {
    type Reply = (usize, Findings);

    fn work(self, _: &mut Cache, clock: &dyn Clock, reply: &mut dyn FnMut(Self::Reply)) {
        let timer = Timer::new(clock);
        let stop = || timer.is_over(self.remaining);
        reply((self.number, self.portion.search(&self.request.ground(), &self.knowledge, &stop)));
    }
}

impl SelectJob<'_> {
    /// Raises the lower bound and lowers the best value until they meet or the time is up.
    ///
    /// # Errors
    /// [`Error::Stopped`] leaves the job with the best that it has.
    pub(super) async fn prove(
        &mut self,
        crew: &mut impl Crew,
        report: &mut dyn FnMut(Progress),
    ) -> Result<(), Error> {
        let Select { points, k, keep, time, .. } = self.request;
        let mut proof = Proof::new(points.dimension(), points.len(), *k, keep);
        proof.add_boxes(std::mem::take(&mut self.boxes).into_values().flatten());
        let count = PORTIONS * if time.is_some() { crew.lanes().div_ceil(8) } else { 1 };
        while let Some(best) = self.best_value().filter(|&best| proof.lower_bound() < best) {
            let portions = proof.begin_round(best, count);
            let Some(round) = self.round(portions, &proof.knowledge, crew, report).await? else {
                break;
            };
            proof.end_round(round, self.best_value().unwrap_or(best));
            self.lower_bound = Some(proof.lower_bound());
        }
        Ok(())
    }

    fn best_value(&self) -> Option<f64> {
        self.subsets.measured().map(|best| best.measurement.upper)
    }

    /// What came of each portion, unless the time ran out before all had begun.
    async fn round(
        &mut self,
        portions: Vec<Portion>,
        knowledge: &Arc<Knowledge>,
        crew: &mut impl Crew,
        report: &mut dyn FnMut(Progress),
    ) -> Result<Option<Vec<Findings>>, Error> {
        let mut round = Vec::from_iter(portions.iter().map(|_| None));
        let mut waiting = portions.into_iter().enumerate();
        let mut idle = Vec::from_iter((0..crew.lanes()).rev());
        loop {
            let remaining = self.remaining(crew);
            if remaining.is_none_or(|left| left > 0.0)
                && let Some(&lane) = idle.last()
                && let Some((number, portion)) = waiting.next()
            {
                let (request, knowledge) = (self.request.clone(), Arc::clone(knowledge));
                send(crew, lane, ProofTask { request, knowledge, number, portion, remaining });
                idle.pop();
                continue;
            }
            if idle.len() == crew.lanes() {
                return Ok(round.into_iter().collect());
            }
            let (lane, (number, mut findings)) = receive::<ProofTask>(crew).await?;
            idle.push(lane);
            self.evaluations += findings.nodes;
            if let Some(found) = findings.found.take() {
                self.subsets.insert(number, found);
            }
            round[number] = Some(findings);
            self.report(None, None, crew, report);
        }
    }
}
