//! The functions with which languages build a table from lists. Nothing is computed.

use super::parse::Parser;
use super::value::{Atom, List, Value, fault};
use crate::io::Remark;

/// Parts of the names of functions that only give a number its type.
const NUMBER_TYPES: [&str; 8] =
    ["float", "int", "double", "single", "decimal", "real", "mpf", "long"];

impl<'a> List<'a> {
    pub(super) fn transposed(mut self) -> Self {
        if !self.is_flat() {
            self.holds_columns = Some(self.holds_columns != Some(true));
        }
        self
    }

    /// A flat list as lists of the given lengths.
    pub(super) fn in_parts(self, lengths: impl IntoIterator<Item = usize>) -> Self {
        let mut items = self.items.into_iter();
        let parts = lengths.into_iter().map(|length| {
            let part: Vec<Value> = items.by_ref().take(length).collect();
            let line = part.first().and_then(Value::atom).map_or(self.line, |atom| atom.line);
            Self::of(line, part).into()
        });
        Self::of(self.line, parts.collect())
    }

    fn remove(&mut self, at: usize) -> Value<'a> {
        if self.is_keyed() {
            self.keys.remove(at);
        }
        self.items.remove(at)
    }

    fn take(&mut self, keys: &[&str]) -> Option<Value<'a>> {
        self.position(keys).map(|at| self.remove(at))
    }

    fn is_positional(&self, at: usize) -> bool {
        at < self.items.len() && self.keys.get(at).is_none_or(|key| key.is_empty())
    }

    /// The argument with one of these names, or else the first that has none.
    fn take_argument(&mut self, keys: &[&str]) -> Option<Value<'a>> {
        self.take(keys).or_else(|| self.is_positional(0).then(|| self.remove(0)))
    }

    /// The list that a function is applied to, if it is given just one.
    fn take_subject(&mut self) -> Option<Self> {
        let lists = (0..self.items.len()).filter(|&at| self.items[at].list().is_some());
        let mut positional = lists.filter(|&at| self.is_positional(at));
        let only = positional.next().filter(|&at| at == 0 && positional.next().is_none());
        into_list(self.remove(self.position(&["data"]).or(only)?))
    }
}

impl<'a> Parser<'a> {
    /// An unknown function stands for the list that it is given, or else for its arguments.
    pub(super) fn call(&mut self, name: &str, mut args: List<'a>) -> Result<Value<'a>, Remark> {
        let (line, function) = (args.line, name.rsplit(['.', ':']).next().unwrap_or(name));
        let function = function.to_ascii_lowercase();
        Ok(match (&*function, &args.items[..]) {
            ("c" | "list", _) => args.into(),
            _ if function.contains("plot") => self.atom(line, name.to_string().into())?,
            ("fraction" | "rational", [Value::Atom(above), Value::Atom(below)]) => {
                self.spend(&args);
                self.atom(line, format!("{}/{}", above.text, below.text).into())?
            }
            (_, [Value::Atom(_)]) if NUMBER_TYPES.iter().any(|it| function.contains(it)) => {
                args.remove(0)
            }
            (_, [Value::Atom(_)]) if !args.is_keyed() => {
                self.atom(line, format!("{name}(…)").into())?
            }
            ("rbind" | "vcat" | "vstack", _) => joined(args, false).into(),
            ("cbind" | "hcat" | "column_stack" | "zip", _) => joined(args, true).into(),
            ("reshape", _) if args.items.first().is_some_and(|it| it.list().is_some()) => {
                let subject = into_list(args.remove(0)).unwrap_or_default();
                let is_fortran = word(args.take(&["order"])) == "F";
                let sizes =
                    if args.items.len() == 1 { into_list(args.remove(0)) } else { Some(args) };
                let sizes = self.sizes(sizes.unwrap_or_default());
                reshaped(subject, &sizes, name.contains('.') && !is_fortran)?.into()
            }
            // A slice such as X[:, 0] has lost its colon by now.
            (_, [Value::Atom(first), _]) if first.text.is_empty() => {
                self.atom(line, name.to_string().into())?
            }
            _ => match args.take_subject() {
                Some(subject) => self.applied(&function, subject, args)?.into(),
                None if ["frame", "table", "tibble", "dataframe"].contains(&&*function) => {
                    joined(args, true).into()
                }
                None => args.into(),
            },
        })
    }

    fn applied(
        &mut self,
        function: &str,
        mut subject: List<'a>,
        mut args: List<'a>,
    ) -> Result<List<'a>, Remark> {
        if let Some(sizes) = args.take(&["dim", ".Dim"]).and_then(into_list) {
            subject = reshaped(subject, &self.sizes(sizes), false)?;
        } else if let Some(levels) = args.take(&["levels", ".Label"]).and_then(into_list) {
            subject = self.with_levels(subject, &levels)?;
        } else if let Some(rows) = args.take(&["row.names"]).and_then(into_list) {
            // c(NA, -6L) is R's way to say that the rows have no names.
            if rows.items.first().and_then(Value::atom).is_some_and(|it| it.text == "NA") {
                self.spend(&rows);
            }
            subject.holds_columns = Some(true);
        } else if function == "matrix" && subject.is_flat() && !args.items.is_empty() {
            let sizes = [args.take_argument(&["nrow", "nr"]), args.take_argument(&["ncol", "nc"])];
            let sizes = sizes.map(|size| self.sizes(List::of(0, size.into_iter().collect())).pop());
            let by_rows = word(args.take_argument(&["byrow"])).starts_with('T');
            if sizes != [None, None] {
                subject = reshaped(subject, &sizes.map(Option::flatten), by_rows)?;
            }
        } else if function == "partition" {
            let width = self.sizes(std::mem::take(&mut args)).pop().flatten();
            subject = reshaped(subject, &[None, width], true)?;
        } else if ["t", "transpose", "permutedims", "adjoint"].contains(&function) {
            subject = subject.transposed();
        } else if function == "dataframe" && subject.is_keyed() {
            subject.holds_columns = Some(true);
        }
        let dimnames = args.take(&["dimnames", ".Dimnames"]).and_then(into_list);
        let names = args.take(&["columns"]).or_else(|| dimnames?.items.pop()).and_then(into_list);
        for name in names.into_iter().flat_map(|names| names.items) {
            if let Value::Atom(name) = name {
                subject.names.push(name);
            }
        }
        Ok(subject)
    }

    /// R's factors are written as codes and their levels.
    fn with_levels(&mut self, codes: List<'a>, levels: &List<'a>) -> Result<List<'a>, Remark> {
        let (line, mut items) = (codes.line, Vec::new());
        self.spend(levels);
        for code in self.sizes(codes) {
            let level = code.and_then(|code| levels.items.get(code - 1)?.atom());
            items.push(self.atom(line, level.map_or("NA".into(), |atom| atom.text.clone()))?);
        }
        Ok(List::of(line, items))
    }

    /// Positive whole numbers. `-1`, `[]` and `:` leave a size open.
    fn sizes(&mut self, list: List) -> Vec<Option<usize>> {
        self.spend(&list);
        let size = |item: &Value| item.atom()?.text.parse().ok().filter(|&size| size > 0);
        list.items.iter().map(size).collect()
    }

    /// Takes note that the list's numbers have had their use.
    fn spend(&mut self, list: &List) {
        let atoms = list.items.iter().filter_map(Value::atom);
        self.numbers -= atoms.filter(|atom| Atom::is_number(atom)).count();
    }
}

fn into_list(value: Value) -> Option<List> {
    if let Value::List(list) = value { Some(*list) } else { None }
}

fn word(value: Option<Value>) -> String {
    value.as_ref().and_then(Value::atom).map_or(String::new(), |atom| atom.text.to_string())
}

/// Vectors side by side, or one under another. NumPy takes them in one list.
fn joined(mut args: List, holds_columns: bool) -> List {
    if matches!(&args.items[..], [Value::List(only)] if !only.is_flat()) {
        args = into_list(args.remove(0)).unwrap_or_default();
    }
    // Options such as stringsAsFactors = FALSE are no columns.
    while let Some(at) = args.items.iter().rposition(|item| item.atom().is_some())
        && !args.is_positional(at)
    {
        args.remove(at);
    }
    List { holds_columns: Some(holds_columns), ..args }
}

fn reshaped<'a>(
    flat: List<'a>,
    sizes: &[Option<usize>],
    by_rows: bool,
) -> Result<List<'a>, Remark> {
    let count = flat.items.len();
    let (rows, columns) = match *sizes {
        [Some(rows), Some(columns)] => (rows, columns),
        [Some(rows), None] => (rows, count / rows),
        [None, Some(columns)] => (count / columns, columns),
        _ => (0, 0),
    };
    if !flat.is_flat() || count == 0 || rows.checked_mul(columns) != Some(count) {
        let cause = format!("the {count} values do not fill a matrix of the shape that is given");
        return Err(fault(flat.line, &cause));
    }
    let (parts, length) = if by_rows { (rows, columns) } else { (columns, rows) };
    let parts = flat.in_parts(std::iter::repeat_n(length, parts));
    Ok(List { holds_columns: Some(!by_rows), ..parts })
}
