//! One column of a table, read as a factor.

use std::collections::BTreeMap;

use super::guess::{distinct, has_numbers};
use crate::plan::factor::{Factor, Fault, Field, Kind, Spec, Values, fault};
use crate::plan::text::{join_list, look_alikes, number};
use crate::table::{Cell, Sheet, decimal, quoted, unguarded, without_unit};

/// Which cells leave only their row out, where they would otherwise be faults.
#[derive(Clone, Copy, Default)]
pub(crate) struct Leniency {
    pub(crate) outside: bool,
    pub(crate) gaps: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Column {
    /// Its place in the table.
    pub(crate) at: usize,
    pub(crate) factor: Factor,
    /// For each row. That of a category is its place in the list, or -1 if it is not there.
    /// A gap is NaN.
    pub(crate) numbers: Vec<f64>,
    /// What was taken for granted.
    pub(crate) note: Option<String>,
}

impl Column {
    /// Reads each factor's column, so that every fault can be shown at once.
    pub(crate) fn read_all(
        sheet: &Sheet,
        specs: &[Spec],
        leniency: Leniency,
    ) -> Vec<Result<Self, Fault>> {
        let mut taken = Vec::new();
        Spec::check_each(specs, |spec| {
            let at = sheet.column(&spec.name).or_else(|cause| fault(Field::Name, cause))?;
            if taken.contains(&at) {
                return fault(Field::Name, format!("column {} is a factor already", at + 1));
            }
            taken.push(at);
            let column = Self::read(sheet, at, spec, leniency.gaps)?;
            let check = |row: usize| column.check(sheet, row, leniency.outside);
            (0..sheet.len()).filter(|&row| !column.is_gap(row)).try_for_each(check)?;
            Ok(column)
        })
    }

    fn read(sheet: &Sheet, at: usize, spec: &Spec, allows_gaps: bool) -> Result<Self, Fault> {
        let cells = || sheet.cells(at).enumerate();
        if let Some((row, _)) = cells().find(|(_, cell)| cell.is_empty() && !allows_gaps) {
            return Err(in_cell(
                sheet,
                row,
                at,
                Field::Name,
                "the value is missing: the cell is empty",
            ));
        }
        let (mut spec, mut note) = (spec.clone(), None);
        if spec.name.trim() == (at + 1).to_string() && !sheet.names()[at].trim().is_empty() {
            spec.name = sheet.label(at);
        }
        if without_unit(&sheet.label(at))
            .is_some_and(|name| name.eq_ignore_ascii_case(spec.name.trim()))
        {
            note = Some(format!("took the column {} for {}", quoted(&sheet.label(at)), spec.name));
        }
        if spec.kind == Kind::Categories {
            let typed = spec.categories.trim();
            if !typed.is_empty()
                && sheet.cells(at).any(|cell| cell.text.trim() == typed)
                && !typed.contains(',')
            {
                spec.categories = Spec::list(&[typed.into()]);
            } else if typed.is_empty() {
                let labels = distinct(sheet, at);
                spec.categories = Spec::list(&labels);
                note = look_alikes(&labels).map(|pair| {
                    let [first, second] = pair.map(|label| quoted(label));
                    format!(
                        "{first} and {second} look alike, but count as two categories of {}",
                        spec.name
                    )
                });
            }
            let factor = spec.factor(&[])?;
            let Values::Categories(labels) = &factor.values else {
                unreachable!("it is of that kind")
            };
            let exact: BTreeMap<&str, usize> = labels.iter().map(String::as_str).zip(0..).collect();
            let mut level = |cell: &Cell| {
                exact.get(unguarded(cell.text.trim())).copied().or_else(|| {
                    let level = respelled(labels, cell)?;
                    let [own, label] = [&cell.text, &labels[level]].map(|it| quoted(it));
                    let words = || format!("read {own} as the category {label} of {}", spec.name);
                    note = note.take().or(cell.number.is_none().then(words));
                    Some(level)
                })
            };
            let number = |cell: &Cell| match level(cell) {
                Some(level) => level as f64,
                None if allows_gaps && cell.is_gap() => f64::NAN,
                None => -1.0,
            };
            let numbers = sheet.cells(at).map(number).collect();
            return Ok(Self { at, factor, numbers, note });
        }
        let is_of_numbers = has_numbers(sheet, at);
        let as_number = |(row, cell): (usize, &Cell)| {
            let is_gap = allows_gaps && (is_of_numbers || cell.is_gap());
            cell.number.or(is_gap.then_some(f64::NAN)).ok_or_else(|| {
                let advice = if is_of_numbers {
                    String::new()
                } else {
                    format!(": for labels, write {}=categories", spec.name)
                };
                in_cell(
                    sheet,
                    row,
                    at,
                    Field::Kind,
                    &format!("{} is not a number{advice}", quoted(&cell.text)),
                )
            })
        };
        let numbers: Vec<f64> = cells().map(as_number).collect::<Result<_, _>>()?;
        let known = Vec::from_iter(numbers.iter().copied().filter(|x| !x.is_nan()));
        let mut factor = spec.factor(&known)?;
        let is_percent = 2 * sheet.cells(at).filter(|cell| cell.is_percent()).count() > known.len();
        if is_percent != factor.is_percent {
            let inside = |factor: &Factor| {
                let [low, high] = factor.bounds();
                numbers.iter().filter(|x| (low..=high).contains(x)).count()
            };
            // The cells say `25%` and the bounds `0..100`, or the other way round.
            let other = spec.with_percent(is_percent).and_then(|spec| spec.factor(&known).ok());
            // Plain numbers that fit as fractions are fractions, as in a workbook.
            let least = (inside(&factor) + usize::from(!is_percent)).max(1);
            if let Some(other) = other.filter(|other| inside(other) >= least) {
                let form = if is_percent { "in percent" } else { "plain numbers" };
                note = Some(format!(
                    "the cells of {} are {form}, so the factor was taken as {other}",
                    spec.name
                ));
                factor = other;
            }
        }
        let numbers =
            numbers.into_iter().map(|x| if x.is_nan() { x } else { factor.snapped(x) }).collect();
        Ok(Self { at, factor, numbers, note })
    }

    pub(crate) fn is_gap(&self, row: usize) -> bool {
        self.numbers[row].is_nan()
    }

    /// How far a row lies outside the factor's values, as a share of its axis. Other categories, whole
    /// numbers and constants are infinitely far.
    pub(crate) fn excess(&self, row: usize) -> f64 {
        let (x, [low, high]) = (self.numbers[row], self.factor.bounds());
        match self.factor.values {
            _ if low <= x && x <= high => 0.0,
            Values::Range(range) if !range.is_log || x > 0.0 => {
                ((range.coordinate(x) - 0.5).abs() - 0.5).max(f64::MIN_POSITIVE)
            }
            _ => f64::INFINITY,
        }
    }

    /// An earlier run need not follow a range's rounding, which is only for new ones.
    fn check(&self, sheet: &Sheet, row: usize, allows_outside: bool) -> Result<(), Fault> {
        let (x, [low, high]) = (self.numbers[row], self.factor.bounds());
        let text = |x| self.factor.text(x);
        let (field, cause) = match (&self.factor.values, self.excess(row) > 0.0) {
            (_, true) if allows_outside => return Ok(()),
            (Values::Categories(labels), true) => {
                let more = if labels.len() > 8 { ", …" } else { "" };
                let (own, known) = (
                    quoted(&sheet.cell(row, self.at).text),
                    join_list(&labels[..labels.len().min(8)], ", "),
                );
                (Field::Categories, format!("{own} is not one of the categories {known}{more}"))
            }
            (Values::Constant(_), true) => {
                (Field::Parameters, format!("{} is not the constant {}", text(x), text(low)))
            }
            (_, true) => (
                if x < low { Field::Low } else { Field::High },
                format!("{} is outside the bounds {} to {}", text(x), text(low), text(high)),
            ),
            (Values::Whole { .. }, _) if x.fract() != 0.0 => {
                (Field::Kind, format!("{} is not a whole number", decimal(x)))
            }
            (Values::Whole { step, .. }, _) if (x - low) % step != 0.0 && !allows_outside => (
                Field::Rounding,
                format!("{} is not among the steps of {step} from {low}", decimal(x)),
            ),
            _ => return Ok(()),
        };
        Err(in_cell(sheet, row, self.at, field, &cause))
    }
}

fn in_cell(sheet: &Sheet, row: usize, column: usize, field: Field, cause: &str) -> Fault {
    Fault { field, message: format!("line {}, column {}: {cause}", sheet.line(row), column + 1) }
}

/// A spreadsheet may have changed a label's case (`TRUE`) or a number's form (`0,5` for `0.50`).
fn respelled(labels: &[String], cell: &Cell) -> Option<usize> {
    let text = cell.text.trim();
    let first = |fits: &dyn Fn(&str) -> bool| labels.iter().position(|label| fits(label));
    first(&|label| label == text)
        .or_else(|| first(&|label| cell.number.is_some() && number(label) == cell.number))
        .or_else(|| first(&|label| label.to_lowercase() == text.to_lowercase()))
}
