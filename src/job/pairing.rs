//! A search in a box whose runs are then paired anew for a model.

use serde::{Deserialize, Serialize};

use super::clock::{Clock, Timer};
use super::crew::{Crew, receive, send};
use super::lane::{Cache, Work};
use super::outcome::{Outcome, Progress};
use super::search::SearchJob;
use crate::design::model::pairing::{Pairing, RECIPE};
use crate::discrepancy::Measurement;
use crate::error::Error;
use crate::points::PointSet;

/// The most that pairing takes of a time limit.
pub(super) const SHARE: f64 = 0.25;

#[derive(Debug, Serialize, Deserialize)]
pub(super) struct PairingTask {
    pairing: Pairing,
    runs: PointSet,
    seed: u64,
    seconds: f64,
}

impl Work for PairingTask {
    type Reply = Option<PointSet>;

    fn work(self, _: &mut Cache, clock: &dyn Clock, reply: &mut dyn FnMut(Self::Reply)) {
        let timer = Timer::new(clock);
        reply(self.pairing.run(&self.runs, self.seed, &|| timer.is_over(Some(self.seconds))));
    }
}

pub(super) async fn run(
    search: &SearchJob,
    pairing: Pairing,
    crew: &mut impl Crew,
    report: &mut dyn FnMut(Progress),
) -> Result<Outcome, Error> {
    let (start, split) = (crew.now(), search.split(crew.lanes()));
    let until = search.time - split.kept;
    let mut found = search.find(start, until - pairing.seconds, crew, report).await?;
    if !found.stopped {
        let seconds = until - (crew.now() - start);
        send(
            crew,
            0,
            PairingTask { pairing, runs: found.points.clone(), seed: search.seed, seconds },
        );
        match receive::<PairingTask>(crew).await {
            Ok((_, Some(runs))) => {
                let unmeasured = Measurement::unmeasured(&runs);
                let recipe = [found.recipe, vec![RECIPE.into()]].concat();
                found = Outcome { recipe, ..Outcome::new(runs, unmeasured, found.method) };
            }
            Ok((_, None)) => {}
            Err(Error::Stopped) => found.stopped = true,
            Err(error) => return Err(error),
        }
    }
    split.finish(&found, crew.now() - start, crew, report).await
}
