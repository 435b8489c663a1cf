//! A plan's factors and conditions as a table that people can read and change. Workbooks that
//! people keep depend on its headings and its words.

use std::ops::Range;

use crate::error::Error;
use crate::plan::condition::Condition;
use crate::plan::factor::{Kind, Spec};
use crate::plan::space::Space;
use crate::plan::text::quantity;
use crate::table::{Cell, Sheet};

const HEADINGS: [&str; 6] = ["Factor", "Kind", "From", "To", "Step", "Values"];
/// Before its kind, it says that a row is no longer part of the plan.
const UNUSED: &str = "unused ";

impl Space {
    /// The factors and conditions that a workbook carries beside this table, if it does.
    ///
    /// # Errors
    /// [`Error::Input`] if their sheet was changed so that it cannot be read.
    pub fn of(table: &Sheet) -> Result<Option<Self>, Error> {
        let Some(sheet) = table.factor_sheet() else { return Ok(None) };
        let refusal = |cause: String| Error::Input(format!("the sheet of factors: {cause}"));
        let columns = HEADINGS.iter().map(|name| sheet.column(name)).collect::<Result<Vec<_>, _>>();
        let (columns, mut space) = (columns.map_err(refusal)?, Self::default());
        for (row, texts) in sheet.texts().enumerate() {
            let [name, kind, low, high, rounding, values] =
                std::array::from_fn(|at| texts[columns[at]].trim().to_string());
            let added = match &*kind.to_lowercase() {
                kind if !is_in_use(kind) => Ok(None),
                "rule" => Ok(Some(Condition::rule(&values))),
                "mixture" => Condition::parse_mixture(&values).map(Some),
                "correlation" => Condition::parse_correlation(&values).map(Some),
                kind => kind.parse().map(|kind| {
                    let [categories, parameters] = match kind {
                        Kind::Categories => [values, String::new()],
                        _ => [String::new(), values],
                    };
                    space.factors.push(Spec {
                        name,
                        kind,
                        low,
                        high,
                        categories,
                        rounding,
                        parameters,
                    });
                    None
                }),
            };
            space.conditions.extend(
                added.map_err(|error| refusal(format!("row {}: {error}", sheet.line(row))))?,
            );
        }
        Ok(Some(space))
    }

    /// With all of the `old` sheet that still holds, and all that its user has added.
    pub(crate) fn sheet(&self, old: Option<&Sheet>) -> Sheet {
        let of_factor = |spec: &Spec| {
            let values =
                if spec.kind == Kind::Categories { &spec.categories } else { &spec.parameters };
            let [low, high, step] =
                [&spec.low, &spec.high, &spec.rounding].map(|text| Cell::label(text));
            vec![
                spec.name.as_str().into(),
                spec.kind.name().into(),
                low,
                high,
                step,
                values.as_str().into(),
            ]
        };
        let of_condition = |condition: &Condition| {
            ["", condition.noun(), "", "", "", &condition.to_string()].map(Cell::from).into()
        };
        let rows =
            self.factors.iter().map(of_factor).chain(self.conditions.iter().map(of_condition));
        let new = Sheet::new(HEADINGS.map(String::from).into(), rows);
        old.and_then(|old| edited(old, &new)).unwrap_or(new)
    }
}

fn is_in_use(kind: &str) -> bool {
    !kind.trim().is_empty() && !kind.trim().to_lowercase().starts_with(UNUSED)
}

/// The old sheet, changed only where it says something else than the new one. No row is deleted.
fn edited(old: &Sheet, new: &Sheet) -> Option<Sheet> {
    let columns: Vec<usize> =
        HEADINGS.iter().map(|name| old.column(name).ok()).collect::<Option<_>>()?;
    let (mut rows, mut added) = (old.rows.to_vec(), Vec::new());
    let mut open =
        Vec::from_iter((0..old.len()).filter(|&row| is_in_use(old.cell(row, columns[1]).text())));
    for wanted in new.rows.iter() {
        // A factor is known by its name, and a condition by its text.
        let keys: &[usize] = if wanted[0].is_empty() { &[1, 5] } else { &[0] };
        let is_same = |&row: &usize| {
            keys.iter().all(|&at| says_the_same(&rows[row][columns[at]], &wanted[at]))
        };
        let row = match open.iter().position(is_same) {
            Some(place) => &mut rows[open.remove(place)],
            None => {
                added.push(vec![Cell::default(); old.width()]);
                added.last_mut()?
            }
        };
        for (at, (&column, cell)) in columns.iter().zip(wanted).enumerate() {
            // What a row's kind does not read is the user's note.
            let is_read = !cell.is_empty() || read_columns(wanted[1].text()).contains(&at);
            if is_read && !says_the_same(&row[column], cell) {
                row[column] = cell.clone();
            }
        }
    }
    for row in open {
        rows[row][columns[1]] = format!("{UNUSED}{}", old.cell(row, columns[1]).text()).into();
    }
    Some(Sheet { rows: rows.into_iter().chain(added).collect(), ..old.clone() })
}

/// Among the [`HEADINGS`], those that may be empty and still count for a row of this kind.
fn read_columns(kind: &str) -> Range<usize> {
    match kind.parse() {
        Ok(Kind::Categories | Kind::Constant | Kind::Ranks) | Err(_) => 0..0,
        Ok(_) => 2..5,
    }
}

/// Whether the new cell only spells the old one anew.
fn says_the_same(old: &Cell, new: &Cell) -> bool {
    let bare = |cell: &Cell| cell.text().replace([' ', '"'], "");
    let is_word = |cell: &Cell| {
        cell.text().to_lowercase().trim().parse::<Kind>().is_ok()
            || ["rule", "mixture", "correlation"].contains(&cell.text())
    };
    let same_number = || quantity(old.text()).is_some_and(|x| Some(x) == quantity(new.text()));
    bare(old) == bare(new)
        || is_word(new) && bare(old).eq_ignore_ascii_case(new.text())
        || same_number()
        || new.is_empty() && bare(old).eq_ignore_ascii_case("none")
}
