//! Four kinds of point set at a ladder of sizes, with their discrepancies.

use super::survey::Survey;
use super::{generate, measured, settings};
use crate::web::platform::fragment::Fragment;
use crate::web::ui::dom::Node;
use crate::web::ui::figure::Xy;
use crate::web::ui::format;
use crate::web::ui::plots::chart::Axis;
use crate::web::ui::plots::scene::Scene;
use crate::web::ui::runtime::Part;
use crate::{PointSet, Source};

pub(crate) const KINDS: [(Source, &str); 4] = [
    (Source::Random, "Random"),
    (Source::Halton, "Halton"),
    (Source::Sobol, "Sobol’"),
    (Source::Fibonacci, "Fibonacci"),
];

/// The rung of 1,024 points.
pub(crate) const TOP: usize = 32;

/// 4, 5, 6, 7, 8, 10, 12, 14, 16, 20, …: round numbers, about evenly spaced on a log scale.
pub(crate) fn size(rung: usize) -> usize {
    (4 + rung % 4) << (rung / 4)
}

pub(crate) struct Ladder {
    seed: usize,
    /// The rung that is asked for.
    pub(crate) wanted: usize,
    /// Rung by rung, in the order of [`KINDS`].
    sets: Vec<PointSet>,
    survey: Survey,
}

impl Ladder {
    fn new(seed: usize, wanted: usize) -> Self {
        let rung = |rung| KINDS.map(|(source, _)| generate(source, size(rung), seed));
        let sets: Vec<PointSet> = (0..=TOP).flat_map(rung).collect();
        Self { seed, wanted, survey: Survey::start(sets.clone()), sets }
    }

    /// An `n` between two rungs goes up to the next.
    pub(crate) fn open(link: &Fragment, default: usize) -> Result<Self, String> {
        let n = settings::number(link, "n", size(0)..=size(TOP), default)?;
        Ok(Self::new(settings::seed(link, 1)?, (0..TOP).filter(|&rung| size(rung) < n).count()))
    }

    pub(crate) fn reseed(&mut self) {
        *self = Self::new(self.seed + 1, self.wanted);
    }

    pub(crate) fn link(&self, link: Fragment) -> Fragment {
        link.with("n", size(self.wanted)).with("seed", self.seed)
    }

    /// The rung on show, which is below the wanted one until that is measured.
    pub(crate) fn rung(&self) -> usize {
        self.wanted.min((self.survey.boxes().len() / KINDS.len()).saturating_sub(1))
    }

    pub(crate) fn scene(&self, kind: usize) -> Scene {
        let at = self.rung() * KINDS.len() + kind;
        match self.survey.boxes().get(at) {
            Some(worst) => Scene::new(&self.sets[at], None, Some(worst)),
            None => measured(&self.sets[at], None),
        }
    }

    /// A `height` from the points and their discrepancy, against n, as far as it is measured.
    pub(crate) fn curve(&self, kind: usize, height: &dyn Fn(&PointSet, f64) -> f64) -> Vec<Xy> {
        let boxes = self.survey.boxes();
        let rungs = self.sets.iter().zip(&*boxes).skip(kind).step_by(KINDS.len());
        rungs.map(|(points, worst)| [points.len() as f64, height(points, worst.value)]).collect()
    }

    pub(crate) fn axis() -> Axis {
        Axis::log("number of points, n").covering([0, TOP].map(|rung| size(rung) as f64))
    }

    pub(crate) fn dial<P: Part>(&self, change: fn(&mut P, usize)) -> Node {
        let shown = format::count(size(self.wanted) as u64);
        settings::dial("Points", &shown, self.wanted, 0..=TOP, change)
    }

    pub(crate) fn workbench(&self, kind: usize) -> Fragment {
        let n = size(self.wanted);
        let link = Fragment::default().with("d", 2).with("n", n).with("k", n * 4 / 5);
        link.with("source", KINDS[kind].0).with("seed", self.seed).with("run", "measure")
    }
}
