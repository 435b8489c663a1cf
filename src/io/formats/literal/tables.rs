//! Finding the tables among nested lists, and laying them out as grids.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::value::{Atom, List, Value, fault};
use crate::io::formats::grids::{Grids, vector_note};
use crate::io::grid::{Grid, Origin, RowStart};
use crate::io::{ReadOptions, Remark, Setting};
use crate::table::{Decimal, integer};

/// A table's rows or columns, with what stands beside them.
#[derive(Default)]
struct Found<'v, 'a> {
    name: Option<&'v str>,
    parts: Vec<&'v List<'a>>,
    /// One for each part, or none at all.
    keys: Vec<&'v str>,
    holds_columns: Option<bool>,
    names: Vec<&'v Atom<'a>>,
    /// How many of the keys stood in the file as numbers.
    numeric_keys: usize,
}

/// Adds a grid for each table, and gives how many numbers went into them.
pub(super) fn collect(
    top: &List,
    options: &ReadOptions,
    grids: &mut Grids,
) -> Result<usize, Remark> {
    let mut found = Vec::new();
    search_members(top, &mut found)?;
    if found.is_empty() && !is_our_report(top) {
        // A name before a list, or an object around one, is passed through.
        let mut list = top;
        while let [only] = filled(list)[..]
            && (std::ptr::eq(list, top) || list.is_keyed() && !only.is_flat())
        {
            list = only;
        }
        let vector = match filled(list)[..] {
            [] if std::ptr::eq(list, top) => return Ok(0),
            [] => Some(list),
            [only] if list.is_keyed() && !only.is_keyed() => {
                if only.items.len() < 3 {
                    return Ok(0);
                }
                Some(only)
            }
            _ => None,
        };
        match vector {
            Some(vector) if vector.keys.iter().all(|key| integer(key).is_some()) => {
                return add_vector(vector, options, grids);
            }
            Some(record) => found.push(Found { parts: vec![record], ..Found::default() }),
            None => found.push(Found::of(list, list.is_keyed() || std::ptr::eq(list, top))?),
        }
    }
    found.into_iter().map(|table| table.add_to(grids)).sum()
}

/// Whether this is what `--json` prints, whose other numbers are known not to be points.
fn is_our_report(top: &List) -> bool {
    let corner =
        |report: &List| Some(report.get(&["box"])?.list()?.get(&["corner"])?.list().is_some());
    matches!(filled(top)[..], [report] if corner(report) == Some(true))
}

fn filled<'v, 'a>(list: &'v List<'a>) -> Vec<&'v List<'a>> {
    list.lists().filter(|inner| !inner.items.is_empty()).collect()
}

/// Finds the innermost lists of lists.
fn search<'v, 'a>(list: &'v List<'a>, found: &mut Vec<Found<'v, 'a>>) -> Result<(), Remark> {
    let before = found.len();
    if let Some(data) = list.get(&["points", "data"]).and_then(Value::list) {
        search(data, found)?;
        // pandas' "split" form keeps the names and the index apart.
        let atoms = |key| {
            let items = list.get(&[key]).and_then(Value::list).into_iter().flat_map(|it| &it.items);
            items.filter_map(Value::atom)
        };
        if let [only] = &mut found[before..] {
            only.names.extend(atoms("columns"));
            if atoms("index").count() == only.parts.len() && !only.names.is_empty() {
                only.keys = atoms("index").map(|atom| &*atom.text).collect();
                only.numeric_keys = atoms("index").filter(|atom| atom.is_number()).count();
                only.holds_columns = Some(false);
            }
        }
    }
    if found.len() == before {
        search_members(list, found)?;
    }
    let is_table = if list.is_keyed() {
        list.holds_columns.is_some() && !list.is_flat()
    } else {
        2 * list.lists().count() > list.items.len()
    };
    if found.len() == before && is_table {
        found.push(Found::of(list, list.is_keyed())?);
    } else if found.len() > before && list.holds_columns == Some(true) && !list.is_keyed() {
        return Err(fault(list.line, "matrices are joined or turned here: give the result"));
    }
    Ok(())
}

fn search_members<'v, 'a>(
    list: &'v List<'a>,
    found: &mut Vec<Found<'v, 'a>>,
) -> Result<(), Remark> {
    for (at, item) in list.items.iter().enumerate() {
        let before = found.len();
        item.list().map(|inner| search(inner, found)).transpose()?;
        if let [only] = &mut found[before..] {
            only.name =
                only.name.or(list.keys.get(at).map(|key| &**key).filter(|it| !it.is_empty()));
        }
    }
    Ok(())
}

fn add_vector(vector: &List, options: &ReadOptions, grids: &mut Grids) -> Result<usize, Remark> {
    if vector.items.len() == 2 && !vector.is_keyed() && !options.transpose {
        let ambiguous =
            "a flat list is ambiguous: write [[a, b]] for one point, or [[a], [b]] for two";
        return Err(fault(vector.line, ambiguous));
    }
    let (mut grid, mut used) = (Grid::new(Origin::Lists, Decimal::Point), 0);
    for item in &vector.items {
        let atom = item.atom().ok_or_else(|| between_points(vector.line))?;
        grid.start_row(RowStart::on(atom.line))?;
        used += push(&mut grid, atom)?;
    }
    if vector.items.len() > 1 {
        grid.notes.push(vector_note(vector.items.len()));
    }
    grids.add(grid).map(|()| used)
}

/// Gives 1 for a number.
fn push(grid: &mut Grid, atom: &Atom) -> Result<usize, Remark> {
    grid.push_from(atom.line, &atom.text)?;
    let row = grid.rows().next_back();
    Ok(usize::from(row.is_some_and(|row| row.kind(row.width() - 1).is_number())))
}

fn between_points(line: usize) -> Remark {
    fault(line, "a value stands between the points, or some are left out")
}

/// A row's atoms with their keys. A list within it gives its own, as `x1`, `x2` and so on.
fn flatten<'v, 'a>(list: &'v List<'a>, stem: &str, cells: &mut Vec<(Cow<'v, str>, &'v Atom<'a>)>) {
    for (at, item) in list.items.iter().enumerate() {
        let key = match list.keys.get(at).filter(|key| !key.is_empty()) {
            Some(key) if stem.is_empty() => Cow::Borrowed(&**key),
            Some(key) => format!("{stem}.{key}").into(),
            None if stem.is_empty() => "".into(),
            None => format!("{stem}{}", at + 1).into(),
        };
        match item {
            Value::Atom(atom) => cells.push((key, atom)),
            Value::List(inner) => flatten(inner, &key, cells),
        }
    }
}

impl<'v, 'a> Found<'v, 'a> {
    /// The lists in a list. An object's or a script's other values are no part of the table.
    fn of(list: &'v List<'a>, may_hold_more: bool) -> Result<Self, Remark> {
        let names = list.names.iter().collect();
        let mut found = Self { holds_columns: list.holds_columns, names, ..Self::default() };
        for (at, item) in list.items.iter().enumerate() {
            match item {
                Value::List(part) if part.items.is_empty() && may_hold_more => {}
                Value::List(part) => {
                    found.parts.push(part);
                    found.keys.extend(list.keys.get(at).map(|key| &**key));
                }
                Value::Atom(atom) if !may_hold_more => return Err(between_points(atom.line)),
                Value::Atom(_) => {}
            }
        }
        if found.keys.iter().filter(|key| !key.is_empty()).count() * 2 <= found.parts.len() {
            found.keys.clear();
        }
        Ok(found)
    }

    fn add_to(self, grids: &mut Grids) -> Result<usize, Remark> {
        // Records are matched by key, in the order in which the keys first come.
        let mut places: BTreeMap<Cow<str>, usize> = BTreeMap::new();
        let (mut inner_keys, mut cells) = (Vec::new(), Vec::new());
        let is_records = self.parts.iter().all(|part| part.is_keyed());
        for part in self.parts.iter().filter(|_| is_records) {
            flatten(part, "", &mut cells);
            for (key, _) in cells.drain(..) {
                places.entry(key).or_insert_with_key(|key| {
                    inner_keys.push(key.clone());
                    inner_keys.len() - 1
                });
            }
        }
        let (holds_columns, guess) = self.orientation(&inner_keys);
        let mut grid = Grid::new(Origin::Lists, Decimal::Point);
        let mut used = self.numeric_keys;
        let first_line = self.parts.first().map_or(1, |part| part.line);
        let has_corner = !self.keys.is_empty();
        if is_records {
            grid.start_row(RowStart::on(first_line))?;
            let corner = has_corner.then_some("");
            corner
                .into_iter()
                .chain(inner_keys.iter().map(|it| &**it))
                .try_for_each(|it| grid.push(it))?;
        }
        for (at, part) in self.parts.iter().enumerate() {
            grid.start_row(RowStart::on(part.line))?;
            self.keys.get(at).map(|key| grid.push(key)).transpose()?;
            flatten(part, "", &mut cells);
            let mut atoms = vec![None; if is_records { inner_keys.len() } else { cells.len() }];
            for (position, (key, atom)) in cells.drain(..).enumerate() {
                atoms[places.get(&key).copied().unwrap_or(position)] = Some(atom);
            }
            for atom in atoms {
                used +=
                    push(&mut grid, atom.unwrap_or(&Atom { line: part.line, text: "".into() }))?;
            }
        }
        grid.has_keys = is_records;
        if holds_columns {
            grid = grid.transposed(&Vec::from_iter(grid.rows().map(|row| (row, 0))))?;
            (grid.has_keys, grid.is_transposed) = (has_corner, false);
        }
        if !self.names.is_empty() && !grid.has_keys {
            let mut named = Grid::new(Origin::Lists, Decimal::Point);
            named.start_row(RowStart::on(first_line))?;
            (has_corner && !holds_columns).then(|| named.push("")).transpose()?;
            used +=
                self.names.iter().map(|name| push(&mut named, name)).sum::<Result<usize, _>>()?;
            grid.rows().try_for_each(|row| named.push_row(row))?;
            named.has_keys = true;
            grid = named;
        }
        if !is_records && self.parts.iter().any(|part| !part.is_flat()) {
            grid.notes.push(Remark::new("joined the lists within each row"));
        }
        grid.notes.extend(guess);
        grid.name = self.name.map(String::from);
        grids.add(grid).map(|()| used)
    }

    /// Whether the parts are columns, and a note if that is a guess. pandas numbers the rows and
    /// names the columns; failing that, there are more points than coordinates.
    fn orientation(&self, inner_keys: &[Cow<str>]) -> (bool, Option<Remark>) {
        if self.holds_columns.is_some() || self.keys.is_empty() {
            return (self.holds_columns == Some(true), None);
        }
        let numbers_parts = self.keys.iter().all(|key| integer(key).is_some());
        let numbers_cells = inner_keys.iter().all(|key| integer(key).is_some());
        if !inner_keys.is_empty() && numbers_parts != numbers_cells {
            return (numbers_cells, None);
        }
        let holds_columns = self.parts.iter().any(|part| part.items.len() >= self.parts.len());
        let role = if holds_columns { "a column" } else { "a point" };
        let message =
            format!("read what stands under each of the {} keys as {role}", self.keys.len());
        (holds_columns, Some(Remark::about(Setting::Transpose, message)))
    }
}
