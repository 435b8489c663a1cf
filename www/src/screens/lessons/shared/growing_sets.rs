//! Four kinds of point set at growing sizes, with their discrepancies.

use stardisc::{PointSet, Source, Witness};

use super::background::Background;
use super::{generate, measured, settings};
use crate::platform::fragment::Fragment;
use crate::ui::dom::Node;
use crate::ui::figure::Xy;
use crate::ui::format;
use crate::ui::plots::chart::ChartAxis;
use crate::ui::plots::scene::Scene;
use crate::ui::runtime::Part;

pub(crate) const KINDS: [(Source, &str); 4] = [
    (Source::Random, "Random"),
    (Source::Halton, "Halton"),
    (Source::Sobol, "Sobol’"),
    (Source::Fibonacci, "Fibonacci"),
];

/// The step with 1,024 points.
pub(crate) const LAST_STEP: usize = 32;

/// 4, 5, 6, 7, 8, 10, 12, 14, 16, 20, …: round numbers, about evenly spaced on a log scale.
pub(crate) fn size(step: usize) -> usize {
    (4 + step % 4) << (step / 4)
}

pub(crate) struct GrowingSets {
    seed: usize,
    /// The step that is asked for.
    pub(crate) wanted: usize,
    /// Step by step, in the order of [`KINDS`].
    sets: Vec<PointSet>,
    worst_boxes: Background<Witness>,
}

impl GrowingSets {
    fn new(seed: usize, wanted: usize) -> Self {
        let step = |step| KINDS.map(|(source, _)| generate(source, size(step), seed));
        let sets: Vec<PointSet> = (0..=LAST_STEP).flat_map(step).collect();
        Self { seed, wanted, worst_boxes: Background::measure(sets.clone()), sets }
    }

    /// An `n` between two steps goes up to the next.
    pub(crate) fn open(link: &Fragment, default: usize) -> Result<Self, String> {
        let n = settings::number(link, "n", size(0)..=size(LAST_STEP), default)?;
        Ok(Self::new(
            settings::seed(link, 1)?,
            (0..LAST_STEP).filter(|&step| size(step) < n).count(),
        ))
    }

    pub(crate) fn reseed(&mut self) {
        *self = Self::new(self.seed + 1, self.wanted);
    }

    pub(crate) fn link(&self, link: Fragment) -> Fragment {
        let Self { seed, wanted, sets: _, worst_boxes: _ } = self;
        link.with("n", size(*wanted)).with("seed", seed)
    }

    /// The step on show, which is below the wanted one until that is measured.
    pub(crate) fn step(&self) -> usize {
        self.wanted.min((self.worst_boxes.results().len() / KINDS.len()).saturating_sub(1))
    }

    pub(crate) fn is_behind(&self) -> bool {
        self.step() < self.wanted
    }

    pub(crate) fn scene(&self, kind: usize) -> Scene {
        let at = self.step() * KINDS.len() + kind;
        match self.worst_boxes.results().get(at) {
            Some(worst) => Scene::new(&self.sets[at], None, Some(worst)),
            None => measured(&self.sets[at], None),
        }
    }

    /// A `height` from the points and their discrepancy, against n, as far as it is measured.
    pub(crate) fn curve(&self, kind: usize, height: &dyn Fn(&PointSet, f64) -> f64) -> Vec<Xy> {
        let boxes = self.worst_boxes.results();
        let steps = self.sets.iter().zip(&*boxes).skip(kind).step_by(KINDS.len());
        steps.map(|(points, worst)| [points.len() as f64, height(points, worst.value)]).collect()
    }

    pub(crate) fn axis() -> ChartAxis {
        ChartAxis::log("number of points, n").covering([0, LAST_STEP].map(|step| size(step) as f64))
    }

    pub(crate) fn slider<P: Part>(&self, change: fn(&mut P, usize)) -> Node {
        let shown = format::count(size(self.wanted) as u64);
        settings::slider("Points", &shown, self.wanted, 0..=LAST_STEP, change)
    }

    pub(crate) fn workbench(&self, kind: usize) -> Fragment {
        let n = size(self.wanted);
        let link = Fragment::default().with("d", 2).with("n", n).with("k", n * 4 / 5);
        link.with("source", KINDS[kind].0).with("seed", self.seed).with("run", "measure")
    }
}
