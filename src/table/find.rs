//! Finding the rows that a user names.

use super::cell::Cell;
use super::content::Content;
use super::dialect::Decimal;
use super::sheet::Sheet;
use super::text::quoted;
use crate::error::{Error, require};

impl Sheet {
    /// The rows that a list such as `1,4-6,S017,status=done` names, from 0 and ascending.
    ///
    /// A number or a range counts the rows from 1. `NAME=TEXT` is every row with that text in that
    /// column, whatever its case or a number's form. Anything else, `007` included, is the row with that text in the first column.
    ///
    /// # Errors
    /// [`Error::Input`] if an item names no row.
    pub fn find_rows(&self, list: &str) -> Result<Vec<usize>, Error> {
        let mut rows = Vec::new();
        for item in list.split(',').map(str::trim).filter(|item| !item.is_empty()) {
            let plain = |text: &str| {
                text.trim().parse().ok().filter(|n: &usize| n.to_string() == text.trim())
            };
            let (from, to) = item.split_once('-').unwrap_or((item, item));
            if let (Some(from), Some(to)) = (plain(from), plain(to)) {
                let count = self.len();
                require!(from <= to, "the rows {item} are reversed");
                require!(
                    from >= 1 && to <= count,
                    "there is no row {item}: they run from 1 to {count}"
                );
                rows.extend(from - 1..to);
                continue;
            }
            let (column, text) = match item.split_once('=') {
                Some((name, text)) => (self.column(name).map_err(Error::Input)?, text.trim()),
                None => (0, item),
            };
            let before = rows.len();
            let number = Content::parse(text, Decimal::Point).number();
            let fits = |cell: &Cell| match item.contains('=') {
                true => {
                    cell.text.trim().to_lowercase() == text.to_lowercase()
                        || number.is_some() && cell.number == number
                }
                false => cell.text.trim() == text,
            };
            let fitting = self.cells(column).enumerate().filter(|(_, cell)| fits(cell));
            rows.extend(fitting.map(|(row, _)| row));
            let name = quoted(&self.label(column));
            require!(rows.len() > before, "no row has {} in the column {name}", quoted(text));
        }
        rows.sort_unstable();
        rows.dedup();
        Ok(rows)
    }

    /// The list with its numbers taken for IDs in the first column, if they are all there and that
    /// gives other rows.
    pub(crate) fn as_ids(&self, list: &str) -> Option<String> {
        let items = list.split(',').map(str::trim).filter(|item| !item.is_empty());
        let as_id = |item: &str| match item.parse::<usize>() {
            Ok(_) => format!("{}={item}", self.label(0)),
            Err(_) => item.into(),
        };
        let other = Vec::from_iter(items.clone().map(as_id)).join(", ");
        let count =
            items.filter_map(|item| self.find_rows(&as_id(item)).ok()).map(|rows| rows.len());
        let rows = self.find_rows(&other).ok().filter(|_| count.max() == Some(1))?;
        (self.find_rows(list).ok() != Some(rows)).then_some(other)
    }
}
