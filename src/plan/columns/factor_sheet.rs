//! A plan's factors and conditions as a table that people can read and change. Workbooks that
//! people keep depend on its headings and its words.

use crate::error::Error;
use crate::plan::condition::Condition;
use crate::plan::factor::{Kind, Spec};
use crate::plan::space::Space;
use crate::table::{Cell, Sheet};

const HEADINGS: [&str; 6] = ["Factor", "Kind", "From", "To", "Step", "Values"];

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
                "" => Ok(None),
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

    pub(crate) fn sheet(&self) -> Sheet {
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
        Sheet::new(HEADINGS.map(String::from).into(), rows)
    }
}
