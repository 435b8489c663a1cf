//! Many 95% intervals for one average, from four kinds of trial: which cover the truth, and how widely.

use stardisc::internal::{FactorExt, updated};
use stardisc::job::{self, Design};
use stardisc::plan::{Factor, Request, Space};
use stardisc::{Error, Goal, PointSet, Source};

use crate::platform::fragment::Fragment;
use crate::platform::workers::Workers;
use crate::screens::lessons::lesson::{Lesson, Readout, Verdict};
use crate::screens::lessons::shared::background::Background;
use crate::screens::lessons::shared::{
    between, drawing, generate, root_mean_square, scrambled, settings,
};
use crate::ui::dom::{Node, div};
use crate::ui::figure::{Align, Area, Figure, Frame, Ink, Mark, Pen, Scale};
use crate::ui::format::significant;
use crate::ui::plots::scene::Scene;
use crate::ui::widgets::{button, segmented};

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Random,
    Seeds,
    Scrambled,
    Parts,
}

const KINDS: [(Kind, &str); 4] = [
    (Kind::Random, "Random"),
    (Kind::Seeds, "Seeds"),
    (Kind::Scrambled, "Scrambled"),
    (Kind::Parts, "Parts"),
];
/// In links, and of the slides that begin with each.
const NAMES: [&str; 4] = ["random", "seeds", "scrambled", "parts"];
const TRIALS: usize = 20;
const GROUPS: usize = 4;
const GROUP: usize = 16;
/// Student's t for 95%, with one degree of freedom less than there are groups.
const STUDENT: f64 = 3.182_446;
const TRUTH: f64 = 0.4625;
/// With steps in place of a time limit, a seed always gives the same design.
const STEPS: u64 = 4000;

pub(crate) struct ErrorBars {
    kind: Kind,
    seed: usize,
    /// Each trial's points, group by group.
    trials: Background<PointSet>,
}

#[derive(Clone, Copy)]
struct Bar {
    error: f64,
    half_width: f64,
}

impl Bar {
    fn of(points: &PointSet) -> Self {
        let height = |&[x, y]: &[f64; 2]| x.powi(4) + y.powi(4) + x * y / 4.0;
        let groups = points.coords().as_chunks().0.chunks(GROUP);
        let means =
            Vec::from_iter(groups.map(|it| it.iter().map(height).sum::<f64>() / GROUP as f64));
        let mean = means.iter().sum::<f64>() / GROUPS as f64;
        let spread = root_mean_square(&Vec::from_iter(means.iter().map(|it| it - mean)));
        Self { error: mean - TRUTH, half_width: STUDENT * spread / (GROUPS as f64 - 1.0).sqrt() }
    }

    fn covers(self) -> bool {
        self.error.abs() <= self.half_width
    }
}

fn random(seed: usize) -> PointSet {
    generate(Source::Random, GROUPS * GROUP, seed)
}

async fn trial(kind: Kind, seed: usize, crew: &mut Workers) -> Result<PointSet, Error> {
    let (seeds, steps) =
        ((0..GROUPS as u64).map(|at| at + GROUPS as u64 * seed as u64), Some(STEPS));
    let mut coords = Vec::new();
    match kind {
        Kind::Random => return Ok(random(seed)),
        Kind::Parts => {
            let space = Space::new([Factor::unit(0), Factor::unit(1)]);
            let (whole, parts) = (Request::new(space, GROUPS * GROUP), GROUPS.to_string().parse()?);
            let request =
                updated!(Request { seed: seed as u64, steps, parts: Some(parts), ..whole });
            return Ok(request.setup()?.search(crew, &mut |_| {}).await?.points);
        }
        Kind::Scrambled => {
            seeds.for_each(|seed| coords.extend(scrambled(2, GROUP, seed as usize).coords()));
        }
        Kind::Seeds => {
            for seed in seeds {
                let design =
                    updated!(Design { goal: Goal::Balanced, seed, steps, ..Design::new(2, GROUP) });
                let outcome = job::run(&job::Request::Design(design), crew, &mut |_| {}).await?;
                coords.extend(outcome.points.coords());
            }
        }
    }
    PointSet::new(2, coords)
}

fn mean_width(bars: &[Bar]) -> f64 {
    bars.iter().map(|bar| 2.0 * bar.half_width).sum::<f64>() / bars.len() as f64
}

impl ErrorBars {
    fn new(kind: Kind, seed: usize) -> Self {
        let trials = Background::start(async move |crew, keep| {
            for seed in seed..seed + TRIALS {
                keep(trial(kind, seed, crew).await?);
            }
            Ok(())
        });
        Self { kind, seed, trials }
    }

    fn bars(&self) -> Vec<Bar> {
        self.trials.results().iter().map(Bar::of).collect()
    }

    /// Once all trials are there: how many cover, and the share of random points' width that they have.
    fn score(&self) -> Option<(usize, f64)> {
        let bars = Some(self.bars()).filter(|bars| bars.len() == TRIALS)?;
        let random = Vec::from_iter((self.seed..self.seed + TRIALS).map(|it| Bar::of(&random(it))));
        Some((
            bars.iter().filter(|bar| bar.covers()).count(),
            mean_width(&bars) / mean_width(&random),
        ))
    }
}

impl Lesson for ErrorBars {
    fn open(link: &Fragment, _: &str) -> Result<Self, String> {
        Ok(Self::new(KINDS[settings::choice(link, "kind", &NAMES, 0)?].0, settings::seed(link, 1)?))
    }

    fn thumbnail(pen: &mut Pen, frame: &Frame, share: f64) {
        let first = between(0, 12, share);
        let bars = Vec::from_iter((first..first + 7).map(|seed| Bar::of(&random(seed))));
        let scales = [Scale::linear(-0.35, 0.35), Scale::linear(7.0, 0.0)];
        draw_bars(pen, &Frame { scales, ..*frame }, &bars);
    }

    fn turn_to(&mut self, slide: &str) {
        let kind = KINDS[NAMES.iter().position(|&name| name == slide).unwrap_or(0)].0;
        *self = Self::new(kind, self.seed);
    }

    fn link(&self, link: Fragment) -> Fragment {
        let Self { kind, seed, trials: _ } = self;
        link.with("kind", NAMES[*kind as usize]).with("seed", seed)
    }

    /// Until the first trial is there, the one point in the middle stands in.
    fn scene(&self) -> Scene {
        let first = self.trials.results().first().cloned();
        Scene::new(&first.unwrap_or_else(|| generate(Source::Sobol, 1, 0)), None, None)
    }

    fn readout(&self, _: &str) -> Readout {
        const LABEL: &str = "Bars that cover";
        let (Some((covering, _)), bars) = (self.score(), self.bars()) else {
            return Readout::waiting(LABEL);
        };
        let error = root_mean_square(&Vec::from_iter(bars.iter().map(|bar| bar.error)));
        let words = format!(
            "The bars are **{}** wide on average, and their middles are typically off by **{}**.",
            significant(mean_width(&bars), 2),
            significant(error, 2)
        );
        Readout {
            shown: format!("{covering} of {TRIALS}"),
            ..Readout::new(LABEL, covering as f64, 0, words)
        }
    }

    fn figure(&self, _: &str) -> Figure {
        let (scene, bars) = (self.scene(), self.bars());
        let words = "The four groups of the first trial, and each trial’s interval beside the true average.";
        let figure = Figure::new("error-bars", words, move |pen| {
            let ([first, second], font) = (drawing::square_and_chart(pen, 0.42), pen.font_size());
            let frame = drawing::panel(pen, first, ["One trial’s groups", ""], Ink::TEXT);
            for row in 0..scene.points.len() {
                let (at, group) = (frame.at(drawing::xy(&scene, row)), row / GROUP);
                pen.mark(Mark::series(group), at, 0.3 * font, Ink::series(group));
            }
            let reach = bars.iter().map(|it| it.error.abs() + it.half_width).fold(1e-3, f64::max);
            let across = Scale::linear(-1.05 * reach, 1.05 * reach);
            let whole = if drawing::is_wide(pen) { pen.area() } else { second };
            let area = Area { top: whole.top, bottom: whole.bottom, ..second }.inset(
                2.0 * font,
                1.8 * font,
                1.5 * font,
                3.0 * font,
            );
            pen.axis_across(area, across, "error of the average");
            pen.text("true", [area.centre()[0], area.top - 0.7 * font], Align::Centre, Ink::TEXT);
            draw_bars(
                pen,
                &Frame { area, scales: [across, Scale::linear(TRIALS as f64, 0.0)] },
                &bars,
            );
        });
        figure.aspect(0.52)
    }

    fn controls(&self, _: &str) -> Vec<Node> {
        let renew = |it: &mut Self| *it = Self::new(it.kind, it.seed + TRIALS);
        vec![
            segmented("Kind of trial", self.kind, &KINDS, |it: &mut Self, kind| {
                *it = Self::new(kind, it.seed)
            }),
            div("row").child(button("New trials").on_click(renew)),
        ]
    }

    fn check(&self, _: &str) -> Verdict {
        let Some((covering, width)) = self.score() else { return Verdict::waiting() };
        let words =
            format!("They have {} of the width, and {covering} cover.", significant(width, 2));
        Verdict(covering >= 16 && width < 0.5, words)
    }
}

fn draw_bars(pen: &mut Pen, frame: &Frame, bars: &[Bar]) {
    let ([low, high], thickness) = (frame.scales[0].range, (frame.area.height() / 130.0).max(1.5));
    pen.dashed(&frame.scales[1].range.map(|y| frame.at([0.0, y])), Ink::TEXT, 1.25);
    for (row, &Bar { error, half_width }) in bars.iter().enumerate() {
        let ink = if bars[row].covers() { Ink::ACCENT } else { Ink::OVER };
        let at = |x: f64| frame.at([x.clamp(low, high), row as f64 + 0.5]);
        pen.line(&[at(error - half_width), at(error + half_width)], ink, thickness);
        pen.mark(
            if bars[row].covers() { Mark::Dot } else { Mark::Diamond },
            at(error),
            1.4 * thickness,
            ink,
        );
    }
}
