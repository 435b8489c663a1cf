//! The table as it was read. A click on a row's or a column's role changes it.

use std::rc::Rc;

use stardisc::internal::preview::{Preview, PreviewRow, Role, RowRole, Skip};
use stardisc::io::Setting;
use web_sys::Element;

use super::offer::{Importer, Offer, revise};
use crate::ui::dom::{Node, div, el, text};
use crate::ui::format;
use crate::ui::widgets::button;

/// How many points are shown from the top and from the end, until more are asked for.
const FEW: (usize, usize) = (3, 1);

pub(super) fn view<S: Importer>(offer: &Offer) -> Option<Node> {
    let preview = offer.preview.as_ref()?;
    let is_shown = |row: &&PreviewRow| {
        let is_at_end = row.points_above < FEW.0 || row.points_above + FEW.1 >= preview.point_count;
        let is_chosen = offer.choices.has_row(row.id);
        let is_faulty = !row.faults.is_empty();
        let is_short = preview.point_count <= FEW.0 + FEW.1 + 2;
        offer.shows_more
            || is_short
            || row.role != RowRole::Point
            || is_at_end
            || is_faulty
            || is_chosen
    };
    let (mut rows, mut points_passed) = (Vec::new(), 0);
    for row in preview.rows.iter().filter(is_shown) {
        if row.points_above > points_passed {
            rows.push(gap::<S>(offer, preview, row.points_above - points_passed));
        }
        points_passed = row.points_above + usize::from(row.role == RowRole::Point);
        rows.push(line::<S>(preview, row));
    }
    let hidden = preview.column_count - preview.columns.len();
    let roles = el("tr")
        .child(el("td"))
        .children((0..preview.columns.len()).map(|column| column_role::<S>(preview, column)))
        .child((hidden > 0).then(|| text("td", format!("{} more", format::count(hidden as u64)))));
    let table = el("table").child(el("thead").child(roles)).child(el("tbody").children(rows));
    let table = div("table")
        .attr("role", "region")
        .attr("aria-label", "The table as it was read")
        .attr("aria-busy", offer.is_reading)
        .attr("tabindex", 0)
        .child(table);
    let is_placed = Rc::clone(&offer.is_placed);
    let table = table.after_layout(move |region| {
        if !is_placed.replace(true) {
            show_coordinates(region);
        }
    });
    let resize = button(if offer.is_wide { "Shrink" } else { "Enlarge" }).class("quiet resize");
    let resize = resize.on_click(|screen: &mut S| {
        screen.import().offer.iter_mut().for_each(|offer| offer.is_wide = !offer.is_wide);
    });
    let hint = text("p", "Click a role to change it.").class("hint");
    let preview = div("preview").class(if offer.is_wide { "wide" } else { "" });
    Some(preview.child(div("caption").child(hint).child(resize)).child(table))
}

/// Scrolls sideways past the bookkeeping, if that would fill the view.
fn show_coordinates(region: &Element) {
    let find = |selector| Some(region.query_selector(selector).ok()??.get_bounding_client_rect());
    let Some((first, roles)) = find(".used").zip(find("tbody th")) else { return };
    if first.right() > region.get_bounding_client_rect().right() {
        region.set_scroll_left((first.left() - roles.right() - first.width() / 2.0) as i32);
    }
}

fn column_role<S: Importer>(preview: &Preview, column: usize) -> Node {
    let (name, guess) = &preview.columns[column];
    let axis = preview.coordinates.iter().position(|&own| own == column);
    let role = match (axis, guess) {
        (Some(_), _) if S::TAKES_TABLES => "Factor".into(),
        (Some(axis), _) => format!("Axis {}", axis + 1),
        (None, Role::Coordinate | Role::Bookkeeping) => "Unused".into(),
        (None, Role::Empty) => "Empty".into(),
        (None, Role::Label) => "Label".into(),
        (None, Role::Index) => "Index".into(),
        (None, Role::Constant) => "Constant".into(),
        (None, Role::Response) => "Result".into(),
    };
    let name = if name.is_empty() { String::new() } else { format!(", {name}") };
    let toggle = button(&role)
        .attr("aria-label", format!("Column {}{name}: {role}", column + 1))
        .attr("aria-pressed", axis.is_some())
        .flag("disabled", preview.coordinates == [column])
        .on_click(move |screen: &mut S| revise(screen, |offer| toggle_column(offer, column)));
    el("th").attr("scope", "col").child(toggle)
}

/// The preview changes at once, so that a quick second click builds on the first.
fn toggle_column(offer: &mut Offer, column: usize) {
    let Some(Preview { coordinates, .. }) = &mut offer.preview else { return };
    if coordinates.contains(&column) {
        coordinates.retain(|&own| own != column);
    } else {
        let at = coordinates.iter().position(|&own| own > column).unwrap_or(coordinates.len());
        coordinates.insert(at, column);
    }
    let numbers: Vec<String> = coordinates.iter().map(|column| (column + 1).to_string()).collect();
    offer.choices.set(Setting::Columns, numbers.join(", "));
}

fn line<S: Importer>(preview: &Preview, row: &PreviewRow) -> Node {
    // Only a row above all other points can hold the names.
    let (role, next) = match row.role {
        RowRole::Point => {
            (if S::TAKES_TABLES { "Run" } else { "Point" }, RowRole::Skipped(Skip::Unwanted))
        }
        RowRole::Header => ("Names", RowRole::Point),
        RowRole::Skipped(reason) => {
            let could_be_names = row.points_above == 0 && preview.rows[0].id > 0;
            (skipped(reason), if could_be_names { RowRole::Header } else { RowRole::Point })
        }
    };
    let (id, is_point) = (row.id, row.role == RowRole::Point);
    let toggle = el("button")
        .attr("type", "button")
        .child((id > 0).then(|| text("small", id.to_string())))
        .child(role)
        .attr("aria-label", format!("Row {id}: {role}"))
        .attr("aria-pressed", is_point)
        .flag("disabled", id == 0 || is_point && preview.point_count == 1)
        .on_click(move |screen: &mut S| revise(screen, |offer| offer.choices.set_row(id, next)));
    let cells = (0..row.cells.len().max(preview.columns.len())).map(|column| {
        let content = row.cells.get(column).map_or("", String::as_str);
        let is_used =
            preview.coordinates.contains(&column) && !matches!(row.role, RowRole::Skipped(_));
        let class = match () {
            () if row.faults.contains(&column) => "faulty",
            () if is_used => "used",
            () => "",
        };
        text("td", format::shortened(content)).class(class).attr("title", content)
    });
    let class = if row.role == RowRole::Header { "names" } else { "" };
    el("tr").class(class).child(el("th").attr("scope", "row").child(toggle)).children(cells)
}

fn skipped(reason: Skip) -> &'static str {
    match reason {
        Skip::Title => "Title",
        Skip::Sizes => "Sizes",
        Skip::Domain => "Domain",
        Skip::Summary => "Summary",
        Skip::Footer => "Footer",
        Skip::Unwanted => "Skipped",
    }
}

/// Stands for the points that are not shown.
fn gap<S: Importer>(offer: &Offer, preview: &Preview, count: usize) -> Node {
    let words = format!("{} more", format::count(count as u64));
    let more = button(&words).class("quiet").flag("disabled", offer.shows_more).on_click(
        |screen: &mut S| {
            screen.import().offer.iter_mut().for_each(|offer| offer.shows_more = true);
        },
    );
    let dots = preview.columns.iter().map(|_| text("td", "⋮"));
    el("tr").class("gap").child(el("th").attr("scope", "row").child(more)).children(dots)
}
