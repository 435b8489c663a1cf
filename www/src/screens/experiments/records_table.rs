//! The chart and the table of the records experiment.

use stardisc::internal::Published;
use stardisc::job::{RecordRow, Request, Standing};
use stardisc::{Generate, Source, io};

use crate::platform::browser::download;
use crate::runs::origin::Origin;
use crate::runs::sets::step::Step;
use crate::runs::sets::{Chain, open_in_workbench};
use crate::ui::dom::{Node, div, text};
use crate::ui::figure::Figure;
use crate::ui::format;
use crate::ui::plots::chart::{Chart, ChartAxis, Series, Stroke};
use crate::ui::runtime::Part;
use crate::ui::widgets::{self, button};

const BASES: &str = "A value is optimal if it is proven, from a file if the authors’ points were \
                     measured, printed if it stands in a README, and second hand if a survey quotes \
                     it. The papers’ own tables may hold lower ones. A match is equal to the \
                     published digits, or within a millionth of a proven optimum.";
const WEAK: &str = "A weak baseline is the only value published for its size, and no record: its n × value \
                    is over 10% above that of a larger set. Such rows are in neither the count nor the chart.";

/// By what share of the published value our proven bound is lower.
fn gain(row: &RecordRow) -> f64 {
    1.0 - row.outcome.measurement.upper / row.published
}

pub(super) fn chart(rows: &[RecordRow], published: &[Published]) -> Figure {
    let mut dimensions: Vec<usize> = published.iter().map(|row| row.d).collect();
    dimensions.dedup();
    let marks = |(number, d): (usize, usize)| {
        let rows = rows
            .iter()
            .filter(|row| row.design.d == d && !row.weak_baseline && !row.is_undecided());
        let points = rows.map(|row| [row.design.n as f64, 100.0 * gain(row)]).collect();
        Series::new(number, format!("d = {d}"), points).stroke(Stroke::None)
    };
    let chart = Chart {
        x: ChartAxis::log("points").covering(published.iter().map(|row| row.n as f64)),
        y: ChartAxis::linear("% below the published value").covering([-2.0, 10.0]),
        series: [Series::level("published", 0.0)]
            .into_iter()
            .chain(dimensions.into_iter().enumerate().map(marks))
            .collect(),
    };
    let about = "How far our sets are below the published values. The table below has the values.";
    chart.figure("records", about).aspect(2.8)
}

/// How our set compares with the published value.
fn standing(row: &RecordRow) -> String {
    match row.standing {
        Standing::Beaten if gain(row) >= 0.0005 => format!("{} lower", format::percent(gain(row))),
        Standing::Beaten => "a little lower".into(),
        Standing::Matched => "the same".into(),
        _ if row.is_undecided() => "not yet proven lower".into(),
        _ => "higher".into(),
    }
}

pub(super) fn table<P: Part>(rows: &[RecordRow], published: &[Published]) -> Node {
    let line = |(number, published): (usize, &Published)| -> Vec<Node> {
        let (row, size) = (rows.get(number), format!("{}, {}", published.d, published.n));
        let ours = row.map_or("–".into(), |row| format::measurement(&row.outcome.measurement));
        let standing = row.map_or("–".into(), standing);
        let basis = if published.is_weak { "weak baseline" } else { published.basis };
        let place = published.source.rsplit(", ").next().unwrap_or_default();
        let mut cells = Vec::from(
            [size, ours, published.digits.into(), standing].map(|cell| text("span", cell)),
        );
        cells.push(buttons::<P>(row, published));
        cells.extend([basis, place].map(|cell| text("span", cell)));
        cells
    };
    let headings = ["d, n", "Ours", "Published", "Ours is", "Our set", "Basis", "Source"];
    widgets::table("Results", headings, published.iter().enumerate().map(line))
}

fn buttons<P: Part>(row: Option<&RecordRow>, &Published { d, n, .. }: &Published) -> Node {
    let action = |label: &str, verb: &str, act: fn(&RecordRow)| {
        let row = row.cloned();
        button(label)
            .class("quiet")
            .attr("aria-label", format!("{verb} the set for d = {d}, n = {n}"))
            .flag("disabled", row.is_none())
            .on_click(move |_: &mut P| row.iter().for_each(act))
    };
    div("set-buttons").child(action("Open", "Open", open)).child(action("CSV", "CSV of", save))
}

fn open(RecordRow { design, outcome, .. }: &RecordRow) {
    let mut step = Step::new(&Request::Design(design.clone()));
    step.finish(outcome.clone());
    let origin = Origin::Generated(Generate::new(Source::Sobol, design.d, design.n));
    Chain::rebuild(origin, vec![step]).into_iter().for_each(open_in_workbench);
}

fn save(RecordRow { design, outcome, .. }: &RecordRow) {
    let name = format!("stardisc-d{}-n{}.csv", design.d, design.n);
    download(&name, "text/csv", io::csv(&outcome.points));
}

pub(super) fn notes(published: &[Published]) -> impl Iterator<Item = String> {
    let mut sources: Vec<&str> = published.iter().map(|row| row.source).collect();
    sources.sort_by(Ord::cmp);
    sources.dedup();
    [format!("The published values are from {}.", sources.join("; ")), BASES.into()]
        .into_iter()
        .chain(published.iter().any(|row| row.is_weak).then(|| WEAK.into()))
}
