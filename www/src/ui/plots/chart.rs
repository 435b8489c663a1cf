//! Line charts.

use std::rc::Rc;

use stardisc::Variant;

use crate::ui::figure::{
    Align, Area, Figure, Frame, Ink, Mark, Pen, Pointer, Scale, Swatch, Xy, distance,
};
use crate::ui::format;

/// A line with more points than this has a mark on its last one only.
const MOST_MARKS: usize = 40;

#[derive(Clone, Default)]
pub(crate) struct ChartAxis {
    label: String,
    is_log: bool,
    /// Values that the axis covers besides those of the series.
    covered: Vec<f64>,
}

impl ChartAxis {
    pub(crate) fn linear(label: &str) -> Self {
        Self { label: label.into(), ..Self::default() }
    }

    pub(crate) fn log(label: &str) -> Self {
        Self { is_log: true, ..Self::linear(label) }
    }

    /// Stretches the axis to these values, which also keeps it still while a chart fills in.
    pub(crate) fn covering(mut self, values: impl IntoIterator<Item = f64>) -> Self {
        self.covered.extend(values);
        self
    }

    fn can_show(&self, value: f64) -> bool {
        value.is_finite() && (!self.is_log || value > 0.0)
    }

    fn scale(&self, values: &mut dyn Iterator<Item = f64>, margin: f64) -> Scale {
        let values = values.chain(self.covered.iter().copied()).filter(|&x| self.can_show(x));
        let ends = values.fold([f64::MAX, f64::MIN], |[low, high], x| [low.min(x), high.max(x)]);
        let range = match ends {
            [low, high] if low > high => [if self.is_log { 0.1 } else { 0.0 }, 1.0],
            [0.0, 0.0] => [0.0, 1.0],
            [low, high] if high - low < 1e-9 * high.abs() => {
                [low - low.abs() / 10.0, high + high.abs() / 10.0]
            }
            range => range,
        };
        let tight = Scale { range, is_log: self.is_log, is_whole: false };
        let low = if range[0] == 0.0 { 0.0 } else { tight.value(-margin) };
        Scale { range: [low, tight.value(1.0 + margin)], ..tight }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Stroke {
    Solid,
    /// Each value holds until the next, as a best-so-far does.
    Steps,
    /// Without marks, for a reference or a bound.
    Dashed,
    /// Dashed across the whole chart at the height of the first point, and named in place.
    Level,
    /// Marks alone.
    None,
}

#[derive(Clone)]
pub(crate) struct Series {
    /// A series without a name stays out of the legend.
    pub(crate) name: String,
    pub(crate) points: Vec<Xy>,
    pub(crate) stroke: Stroke,
    pub(crate) ink: Ink,
    pub(crate) mark: Mark,
}

/// The number of a variant's colour and mark, which are the same on every screen.
pub(crate) fn series_of(variant: Variant) -> usize {
    Variant::ALL.iter().position(|&other| other == variant).unwrap_or(0)
}

impl Series {
    /// A solid line in the colour and mark of that number.
    pub(crate) fn new(number: usize, name: impl Into<String>, points: Vec<Xy>) -> Self {
        let (ink, mark) = (Ink::series(number), Mark::series(number));
        Self { name: name.into(), points, stroke: Stroke::Solid, ink, mark }
    }

    /// A grey horizontal line to compare against.
    pub(crate) fn level(name: impl Into<String>, height: f64) -> Self {
        let points = vec![[f64::NAN, height]];
        Self { stroke: Stroke::Level, ink: Ink::MUTED, ..Self::new(0, name, points) }
    }

    pub(crate) fn stroke(self, stroke: Stroke) -> Self {
        Self { stroke, ..self }
    }

    fn swatch(&self) -> Swatch {
        match self.stroke {
            Stroke::Solid | Stroke::Steps => Swatch::Line(Some(self.mark)),
            Stroke::Dashed | Stroke::Level => Swatch::Dashed,
            Stroke::None => Swatch::Mark(self.mark),
        }
    }
}

#[derive(Clone)]
pub(crate) struct Chart {
    pub(crate) x: ChartAxis,
    pub(crate) y: ChartAxis,
    pub(crate) series: Vec<Series>,
}

impl Chart {
    /// With a legend, and values on hover.
    pub(crate) fn figure(self, name: &str, description: &str) -> Figure {
        let drawn = Rc::new(self);
        let pointed = Rc::clone(&drawn);
        let draw = move |pen: &mut Pen| {
            drawn.draw(pen, pen.area());
        };
        Figure::new(name, description, draw).aspect(1.6).tip(move |pointer| pointed.tip(pointer))
    }

    /// Two charts one above the other, with their left edges in line.
    pub(crate) fn stack(charts: [Self; 2], name: &str, description: &str) -> Figure {
        let drawn = Rc::new(charts);
        let pointed = Rc::clone(&drawn);
        let draw = move |pen: &mut Pen| Self::draw_stack(&drawn, pen, pen.area());
        Figure::new(name, description, draw)
            .tip(move |pointer| pointed[pointer.frame_number].tip(pointer))
    }

    pub(crate) fn draw_stack(charts: &[Self; 2], pen: &mut Pen, whole: Area) {
        // On a projector the type is so large that a stack would have room for nothing else.
        if whole.height() < 16.0 * pen.font_size() && whole.width() > 2.0 * whole.height() {
            let areas = [0, 1].map(|at| charts[at].plot_area(pen, whole.cell([at, 0], [2, 1])));
            let bottom = areas[0].bottom.min(areas[1].bottom);
            for (chart, area) in charts.iter().zip(areas) {
                chart.plot(pen, Area { bottom, ..area });
            }
            return;
        }
        let above = whole.inset(0.0, 0.0, 0.0, 0.55 * whole.height());
        let areas = [above, Area { top: above.bottom, ..whole }];
        let areas = [0, 1].map(|at| charts[at].plot_area(pen, areas[at]));
        let left = areas[0].left.max(areas[1].left);
        for (chart, area) in charts.iter().zip(areas) {
            chart.plot(pen, Area { left, ..area });
        }
    }

    /// Returns the frame, for drawing more on top.
    pub(crate) fn draw(&self, pen: &mut Pen, area: Area) -> Frame {
        let area = self.plot_area(pen, area);
        self.plot(pen, area)
    }

    /// Draws the legend, and returns what it and the axes' labels leave of the area.
    fn plot_area(&self, pen: &mut Pen, mut area: Area) -> Area {
        let named = self
            .series
            .iter()
            .filter(|series| !series.name.is_empty() && series.stroke != Stroke::Level);
        let entries: Vec<_> =
            named.map(|series| (series.swatch(), series.ink, &*series.name)).collect();
        if !entries.is_empty() {
            area = pen.legend(area, &entries);
        }
        pen.inside_axes(area, self.scales()[1], [&self.x.label, &self.y.label])
    }

    fn scales(&self) -> [Scale; 2] {
        let values =
            |axis| self.series.iter().flat_map(move |s| s.points.iter().map(move |p: &Xy| p[axis]));
        let across = || values(0).chain(self.x.covered.iter().copied()).filter(|x| x.is_finite());
        let is_whole = across().all(|x| x.fract() == 0.0) && across().any(|x| x >= 1.0);
        [
            Scale { is_whole, ..self.x.scale(&mut values(0), 0.02) },
            self.y.scale(&mut values(1), 0.07),
        ]
    }

    fn plot(&self, pen: &mut Pen, area: Area) -> Frame {
        let frame = pen.axes(area, self.scales(), [&self.x.label, &self.y.label]);
        for series in &self.series {
            self.draw_series(pen, &frame, series);
        }
        frame
    }

    fn shown<'a>(&'a self, series: &'a Series) -> impl Iterator<Item = Xy> + 'a {
        series.points.iter().copied().filter(|&[x, y]| self.x.can_show(x) && self.y.can_show(y))
    }

    fn draw_series(&self, pen: &mut Pen, frame: &Frame, series: &Series) {
        let path: Vec<Xy> = self.shown(series).map(|point| frame.at(point)).collect();
        let unmarked = match series.stroke {
            Stroke::Level => {
                let ends = frame.scales[0].range.map(|x| frame.at([x, series.points[0][1]]));
                pen.dashed(&ends, series.ink, 1.5);
                return self.name_level(pen, frame, series, ends[0][1]);
            }
            Stroke::Dashed => return pen.dashed(&path, series.ink, 2.0),
            Stroke::Solid => {
                pen.line(&path, series.ink, 2.25);
                if path.len() > MOST_MARKS { path.len() - 1 } else { 0 }
            }
            Stroke::Steps => {
                let stairs =
                    path.windows(2).flat_map(|pair| [pair[0], [pair[1][0], pair[0][1]], pair[1]]);
                pen.line(&stairs.collect::<Vec<_>>(), series.ink, 2.25);
                path.len().saturating_sub(1)
            }
            Stroke::None => 0,
        };
        for &at in &path[unmarked..] {
            pen.mark(series.mark, at, 0.28 * pen.font_size(), series.ink);
        }
    }

    /// Writes a level's name at that end and side of it where the curves leave most room.
    fn name_level(&self, pen: &mut Pen, frame: &Frame, level: &Series, height: f64) {
        let (width, gap) = (pen.text_width(&level.name), 0.7 * pen.font_size());
        let room = |&[left, y]: &Xy| {
            let mut room = if y > frame.area.bottom - gap / 2.0 { 0.0 } else { 3.0 * gap };
            for series in &self.series {
                let path: Vec<Xy> = self.shown(series).map(|point| frame.at(point)).collect();
                for pair in
                    path.windows(2).filter(|pair| pair[1][0] >= left && pair[0][0] <= left + width)
                {
                    let [a, b] = [pair[0][1] - y, pair[1][1] - y];
                    room = room.min(if a * b < 0.0 { 0.0 } else { a.abs().min(b.abs()) });
                }
            }
            room
        };
        let lefts = [frame.area.left + gap / 2.0, frame.area.right - width - gap / 2.0];
        let places =
            [height + gap, height - gap].into_iter().flat_map(|y| lefts.map(|left| [left, y]));
        if let Some(place) = places.max_by(|a, b| room(a).total_cmp(&room(b))) {
            pen.text(&level.name, place, Align::Left, level.ink);
        }
    }

    pub(crate) fn tip(&self, pointer: &Pointer) -> Option<String> {
        let all =
            self.series.iter().flat_map(|series| self.shown(series).map(move |at| (series, at)));
        let away = |at| distance(pointer.frame.at(at), pointer.pixel);
        let (series, at) = all.min_by(|a, b| away(a.1).total_cmp(&away(b.1)))?;
        let [x, y] =
            at.map(|x| if x.fract() == 0.0 { x.to_string() } else { format::significant(x, 4) });
        let words = format!("{}\n{}: {x}\n{}: {y}", series.name, self.x.label, self.y.label);
        (away(at) <= 2.0 * pointer.reach).then(|| words.trim_start().into())
    }
}
