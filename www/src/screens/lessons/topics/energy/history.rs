//! A descent, and all that it has been through.

use stardisc::internal::Descent;
use stardisc::{Objective, PointSet};

use crate::screens::lessons::shared::measured;
use crate::ui::plots::scene::Scene;

pub(super) struct History {
    pub(super) objective: Objective,
    descent: Descent,
    /// By step, from the start.
    pub(super) scenes: Vec<Scene>,
    pub(super) energies: Vec<f64>,
    pub(super) has_ended: bool,
}

impl History {
    pub(super) fn new(points: &PointSet, objective: Objective) -> Self {
        let descent = Descent::new(points, objective, 1);
        let mut history =
            Self { objective, descent, scenes: Vec::new(), energies: Vec::new(), has_ended: false };
        history.record();
        history
    }

    fn record(&mut self) {
        self.energies.extend(self.descent.value(&|| false));
        self.scenes.push(measured(&self.descent.points(), None));
    }

    /// Descends as far as that step, and says whether there is one.
    pub(super) fn reaches(&mut self, step: usize) -> bool {
        while self.scenes.len() <= step && !self.has_ended {
            if self.descent.step(&|| false) { self.record() } else { self.has_ended = true }
        }
        step < self.scenes.len()
    }

    /// The points on their way from a step to the next, by the short way round the torus.
    pub(super) fn between(&self, step: usize, share: f64) -> Scene {
        let [from, to] = [step, step + 1].map(|step| self.scenes[step].points.coords());
        let glide = |(from, to): (&f64, &f64)| {
            let way = to - from;
            (from + share * (way - way.round())).rem_euclid(1.0)
        };
        let points = PointSet::new(2, from.iter().zip(to).map(glide).collect());
        measured(&points.expect("the torus is the unit square"), None)
    }
}
