//! The engine's own record of one run of Algorithm 1, a trial at a time.

use std::rc::Rc;

use stardisc::internal::{Trial, trace_swaps as trace};
use stardisc::{PointSet, Source};

use crate::platform::fragment::Fragment;
use crate::screens::lessons::lesson::{Lesson, Readout, Verdict};
use crate::screens::lessons::shared::swap::{self, Swap};
use crate::screens::lessons::shared::{
    between, box_sentence, drawing, gap, generate, measured, settings,
};
use crate::ui::dom::{Node, div};
use crate::ui::figure::{Figure, Frame, Ink, Mark, Pen};
use crate::ui::plots::chart::{Chart, ChartAxis, Series, Stroke};
use crate::ui::plots::scene::Scene;
use crate::ui::widgets::button;

const N: usize = 16;
/// A power of two, as the coordinates’ denominators are, so that rounding decides no swap.
const K: usize = 8;
/// Its run is short, and both steps of the algorithm have a swap kept.
const FIRST_SEED: usize = 2;

pub(crate) struct Swaps {
    seed: usize,
    points: PointSet,
    /// Never empty.
    trials: Vec<Trial>,
    /// The trial on show, or one past the last for the result.
    step: usize,
    /// Until then, only the first subset is on show.
    is_begun: bool,
}

fn swap_of(trial: &Trial) -> Swap {
    Swap { leaving: trial.leaving, entering: trial.entering }
}

impl Swaps {
    /// Passes over a seed whose first subset leaves no swap to try.
    fn new(seed: usize) -> Self {
        let points = generate(Source::Sobol, N, 0);
        let trials = trace(&points, K, seed as u64);
        if trials.is_empty() {
            Self::new(seed + 1)
        } else {
            Self { seed, points, trials, step: 0, is_begun: true }
        }
    }

    /// The subset before and after the trial, or at the start and the end of the run.
    fn scenes(&self) -> [Scene; 2] {
        let before =
            |trial: &Trial| Scene::new(&self.points, Some(&trial.chosen), Some(&trial.worst));
        let Some(trial) = self.trials.get(self.step) else {
            let last = &self.trials[self.step - 1];
            let rows =
                if last.kept { swap_of(last).apply(&last.chosen) } else { last.chosen.clone() };
            return [before(&self.trials[0]), measured(&self.points, Some(&rows))];
        };
        let rows = swap_of(trial).apply(&trial.chosen);
        [before(trial), Scene::new(&self.points, Some(&rows), Some(&trial.after))]
    }

    fn chart(&self) -> Chart {
        let mut held = vec![[0.0, self.trials[0].worst.value]];
        let (mut kept, mut refused) = (Vec::new(), Vec::new());
        for (number, trial) in self.trials.iter().enumerate().take(self.step + 1) {
            let at = [number as f64 + 1.0, trial.after.value];
            held.push(if trial.kept { at } else { [at[0], trial.worst.value] });
            if trial.kept { kept.push(at) } else { refused.push(at) }
        }
        let marks = |points, ink, mark| Series {
            ink,
            mark,
            ..Series::new(0, "", points).stroke(Stroke::None)
        };
        let values = self.trials.iter().flat_map(|trial| [trial.worst.value, trial.after.value]);
        Chart {
            x: ChartAxis::linear("swaps tried: ● kept, × refused")
                .covering([self.trials.len() as f64]),
            y: ChartAxis::linear("discrepancy").covering(values),
            series: vec![
                Series::new(0, "", held).stroke(Stroke::Steps),
                marks(refused, Ink::MUTED, Mark::Cross),
                marks(kept, Ink::ACCENT, Mark::Dot),
            ],
        }
    }

    fn skip_to_a_kept_swap(&mut self) {
        let kept = (self.step + 1..self.trials.len()).find(|&step| self.trials[step].kept);
        self.step = kept.unwrap_or(self.trials.len());
    }
}

impl Lesson for Swaps {
    fn open(link: &Fragment, slide: &str) -> Result<Self, String> {
        let lesson = Self::new(settings::seed(link, FIRST_SEED)?);
        let step = settings::number(link, "step", 1..=lesson.trials.len() + 1, 1)? - 1;
        let is_begun = slide != "problem";
        Ok(Self { step: if is_begun { step } else { 0 }, is_begun, ..lesson })
    }

    fn thumbnail(pen: &mut Pen, frame: &Frame, share: f64) {
        let mut lesson = Self::new(FIRST_SEED);
        lesson.step = between(0, lesson.trials.len() - 1, share);
        let [before, _] = lesson.scenes();
        swap::draw_subset(pen, frame, &before);
        swap_of(&lesson.trials[lesson.step]).draw(pen, frame, &before);
    }

    fn turn_to(&mut self, slide: &str) {
        // The question begins at a swap that is not its answer.
        let kept = self.trials.iter().position(|trial| trial.kept).unwrap_or(self.trials.len());
        (self.step, self.is_begun) =
            (if slide == "refused" { kept } else { 0 }, slide != "problem");
    }

    fn link(&self, link: Fragment) -> Fragment {
        let Self { seed, step, points: _, trials: _, is_begun: _ } = self;
        link.with("seed", seed).with("step", step + 1)
    }

    fn scene(&self) -> Scene {
        let [before, after] = self.scenes();
        if self.is_begun && self.trials.get(self.step).is_none_or(|trial| trial.kept) {
            after
        } else {
            before
        }
    }

    fn readout(&self, _: &str) -> Readout {
        let [before, after] = self.scenes();
        let words = match self.trials.get(self.step) {
            _ if !self.is_begun => box_sentence("This subset’s worst box", &before),
            Some(trial) => format!(
                "{} {} goes out and {} comes in. **{}** {}",
                match (trial.brute_force, trial.edge_points.contains(&trial.leaving)) {
                    (false, true) => "Edge point",
                    _ => "Brute force: point",
                },
                trial.leaving,
                trial.entering,
                if trial.kept { "Kept." } else { "Refused." },
                swap_of(trial).explain(&before, &after, 4)
            ),
            None => format!(
                "**No single swap helps any more.** The search tried {} swaps and kept {}, which \
                 took the discrepancy from {:.4} to {:.4}.",
                self.trials.len(),
                self.trials.iter().filter(|trial| trial.kept).count(),
                gap(&before),
                gap(&after)
            ),
        };
        Readout::new("Star discrepancy", gap(&self.scene()), 4, words)
    }

    fn figure(&self, _: &str) -> Figure {
        if !self.is_begun {
            let scene = self.scene();
            let figure = Figure::new("swaps", &scene.description(), move |pen| {
                let area = swap::legend(pen);
                swap::panel(pen, area, "8 of 16 Sobol’ points", &scene, 4);
            });
            return figure.aspect(0.86);
        }
        let (scenes, tried) = (self.scenes(), self.trials.get(self.step));
        let captions = match tried {
            Some(trial) => ["Before", if trial.kept { "After: kept" } else { "After: refused" }],
            None => ["At the start", "At the end"],
        };
        let [before, after] =
            [0, 1].map(|at| format!("{}. {}", captions[at], scenes[at].description()));
        let drawn = Rc::new((scenes, self.chart()));
        let (pointed, tried) = (Rc::clone(&drawn), tried.map(swap_of));
        let words = format!("{before} {after} A chart shows each swap tried so far.");
        Figure::new("swaps", &words, move |pen| draw(pen, &drawn.0, captions, tried, &drawn.1))
            .aspect(0.86)
            .tip(move |pointer| drawing::tip(&pointed.0, pointer))
    }

    fn controls(&self, _: &str) -> Vec<Node> {
        let renew = div("row").child(button("New start").on_click(|lesson: &mut Self| {
            *lesson = Self { is_begun: lesson.is_begun, ..Self::new(lesson.seed + 1) };
        }));
        if !self.is_begun {
            return vec![renew];
        }
        let end = self.trials.len();
        let back = settings::step_button("Step back", self.step > 0, |it: &mut Self| it.step -= 1);
        let forward = settings::step_button("Step", self.step < end, |it: &mut Self| it.step += 1);
        let skip =
            settings::step_button("Next kept swap", self.step < end, Self::skip_to_a_kept_swap);
        let shown = if self.step == end { "end".into() } else { (self.step + 1).to_string() };
        vec![
            div("row").child(back).child(forward.class("steady")).child(skip),
            settings::slider("Swap", &shown, self.step, 0..=end, |it: &mut Self, step| {
                it.step = step
            }),
            renew,
        ]
    }

    fn check(&self, _: &str) -> Verdict {
        let [before, after] = self.scenes();
        match self.trials.get(self.step) {
            None => Verdict(false, "The run is over. Step back, or take a new start.".into()),
            Some(trial) if trial.kept => Verdict(false, "This swap is kept.".into()),
            Some(trial) if swap_of(trial).mends(&before) => {
                Verdict(true, format!("Another box is now off by {:.4}.", gap(&after)))
            }
            Some(_) => Verdict(false, "This swap does not mend the worst box.".into()),
        }
    }

    fn workbench(&self) -> Option<Fragment> {
        let link = Fragment::default().with("d", 2).with("n", N).with("k", K);
        let link = link.with("variant", "dem-bf").with("seed", self.seed).with("restarts", 1);
        self.is_begun.then(|| link.with("run", "select"))
    }
}

fn draw(
    pen: &mut Pen,
    scenes: &[Scene; 2],
    captions: [&str; 2],
    tried: Option<Swap>,
    chart: &Chart,
) {
    let area = swap::legend(pen);
    // On a projector the type is large, and the two subsets need all the room.
    let has_chart = !drawing::is_wide(pen) || area.height() > 25.0 * pen.font_size();
    let share = if drawing::is_wide(pen) { 0.7 } else { 0.54 };
    let [panels, below] = drawing::cut(area, false, if has_chart { share } else { 1.0 });
    for (number, scene) in scenes.iter().enumerate() {
        let frame = swap::panel(pen, panels.cell([number, 0], [2, 1]), captions[number], scene, 4);
        if let Some(tried) = tried {
            if number == 1 {
                swap::draw_old_box(pen, &frame, &scenes[0]);
            }
            tried.draw(pen, &frame, scene);
            for row in [tried.leaving, tried.entering] {
                drawing::number(pen, &frame, scene, row, Ink::ACCENT);
            }
        }
    }
    if has_chart {
        chart.draw(pen, below);
    }
}
