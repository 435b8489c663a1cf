//! Ranges of cells, and where formulas refer to them.

use std::fmt;
use std::ops::Range;

use super::cells::{address, place};

/// A range such as `A1:C9`, with its edges. Rows count from 1, and columns from 0.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Area {
    pub(super) top: usize,
    pub(super) left: usize,
    pub(super) bottom: usize,
    pub(super) right: usize,
}

impl Area {
    pub(super) fn parse(text: &str) -> Option<Self> {
        let text = text.replace('$', "");
        let (first, last) = text.split_once(':').unwrap_or((&text, &text));
        let ((top, left), (bottom, right)) = (place(first)?, place(last)?);
        Some(Self { top, left, bottom, right })
    }

    pub(super) fn columns(&self) -> Range<usize> {
        self.left..self.right + 1
    }

    pub(super) fn meets(&self, rows: Range<usize>, columns: &Range<usize>) -> bool {
        self.top < rows.end
            && rows.start <= self.bottom
            && self.left < columns.end
            && columns.start <= self.right
    }
}

impl fmt::Display for Area {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}:{}", address(self.top, self.left), address(self.bottom, self.right))
    }
}

pub(super) struct Reference {
    /// Of its cells' addresses in the formula.
    span: Range<usize>,
    pub(super) sheet: Option<String>,
    pub(super) area: Area,
}

/// Those to cells and to ranges of them. Whole columns and a Table's columns are none.
pub(super) fn references(formula: &str) -> Vec<Reference> {
    let (mut found, mut at, mut sheet) = (Vec::new(), 0, None);
    while let Some(first) = formula[at..].chars().next() {
        let rest = &formula[at..];
        let length = match first {
            '"' | '\'' => quoted_length(rest, first),
            '[' => rest.find(']').map_or(rest.len(), |end| end + 1),
            _ => rest
                .find(|c: char| !c.is_alphanumeric() && !"$_.:".contains(c))
                .unwrap_or(rest.len())
                .max(first.len_utf8()),
        };
        let (word, next) = (&rest[..length], rest[length..].chars().next());
        let own = sheet.take();
        if next == Some('!') {
            sheet = Some(word.trim_matches('\'').replace("''", "'"));
        } else if let Some(area) = Area::parse(word).filter(|_| next != Some('(')) {
            found.push(Reference { span: at..at + length, sheet: own, area });
        }
        at += length + usize::from(next == Some('!'));
    }
    found
}

/// With both quotes, inside which a doubled one stands for itself.
fn quoted_length(text: &str, quote: char) -> usize {
    let mut ends = text.match_indices(quote).map(|(at, _)| at + 1).skip(1).step_by(2);
    ends.find(|&end| !text[end..].starts_with(quote)).unwrap_or(text.len())
}

/// The formula with other rows in its references. `row` is told each one, whether a `$` fixes it, and
/// whether it ends a range.
pub(super) fn with_rows(
    formula: &str,
    row: impl Fn(&Reference, usize, bool, bool) -> usize,
) -> String {
    let mut text = formula.to_string();
    for reference in references(formula).iter().rev() {
        let corner = |(end, cell): (usize, &str)| {
            let (letters, digits) =
                cell.split_at(cell.trim_end_matches(|c: char| c.is_ascii_digit()).len());
            format!(
                "{letters}{}",
                row(reference, digits.parse().unwrap_or(1), letters.ends_with('$'), end == 1)
            )
        };
        let corners =
            Vec::from_iter(formula[reference.span.clone()].split(':').enumerate().map(corner));
        text.replace_range(reference.span.clone(), &corners.join(":"));
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn texts_functions_and_table_columns_are_no_references() {
        let formula = r#"LOG10(B$2)&"C3 ""D4"" "&'Bob''s E5'!$F$6:G7+T[[#This Row],[H8]]+Runs!I9"#;
        let found = references(formula)
            .into_iter()
            .map(|it| format!("{}!{}", it.sheet.unwrap_or_default(), it.area));
        assert_eq!(Vec::from_iter(found), ["!B2:B2", "Bob's E5!F6:G7", "Runs!I9:I9"]);
        let lower = with_rows(
            "A2*$B$1+SUM(C$2:C2)",
            |_, row, is_fixed, _| if is_fixed { row } else { row + 8 },
        );
        assert_eq!(lower, "A10*$B$1+SUM(C$2:C10)");
    }
}
