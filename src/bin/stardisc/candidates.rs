//! What `select` does with a table of candidates: rows to keep, rows whole, and empty boxes.

use clap::Args;
use stardisc::factors::EmptyBox;
use stardisc::io::Sheet;
use stardisc::job::Select;

use crate::failure::Failure;
use crate::input::Loaded;
use crate::layout::{Layout, Rows};
use crate::output::say;

const MOST_ROWS_IN_A_NOTE: usize = 8;

#[derive(Args)]
pub struct CandidateArgs {
    /// Write the chosen rows with all their columns, each cell as it was
    #[arg(long)]
    whole_rows: bool,
    /// Rows that were already run, which count towards k: numbers from 1, ranges, IDs in the first
    /// column, or COLUMN=TEXT
    #[arg(long, value_name = "1-3,S07")]
    keep: Vec<String>,
}

impl CandidateArgs {
    /// Sets the rows to keep, and warns if the candidates leave a large box empty.
    pub fn apply(&self, request: &mut Select, loaded: Loaded) -> Result<Layout, Failure> {
        let sheet =
            (self.whole_rows || !self.keep.is_empty()).then(|| loaded.sheet()).transpose()?;
        let mut layout = loaded.layout;
        if let Some(runs) = &loaded.runs {
            layout.rows = Rows::Chosen(runs.factor_columns());
        }
        if let Some(sheet) = sheet {
            request.keep = self.kept_rows(&sheet)?;
            if self.whole_rows {
                layout.rows = Rows::Chosen(sheet);
            }
        }
        if !layout.factors.is_empty() && (1..request.points.len()).contains(&request.k) {
            layout.empty_box = EmptyBox::find(&layout.factors, &request.points, request.k);
        }
        if let Some(empty) = &layout.empty_box {
            let warning = empty.warning(&layout.factors, request.k);
            say(&format!("warning: {warning} (narrow the bounds, add candidates, or try --ranks)"));
        }
        Ok(layout)
    }

    /// Says how the rows begin, since a number could be taken for an ID.
    fn kept_rows(&self, sheet: &Sheet) -> Result<Vec<usize>, Failure> {
        let rows = sheet.find_rows(&self.keep.join(","));
        let rows = rows.map_err(|error| Failure::usage(format!("--keep: {error}")))?;
        let kept = sheet.with_rows(&rows);
        let starts: Vec<&str> = kept.texts().take(MOST_ROWS_IN_A_NOTE).map(|row| row[0]).collect();
        if !rows.is_empty() {
            let more = if rows.len() > starts.len() {
                format!(" and {} more", rows.len() - starts.len())
            } else {
                String::new()
            };
            say(&format!("note: kept the rows that begin with {starts:?}{more}"));
        }
        Ok(rows)
    }
}
