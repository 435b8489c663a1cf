//! From a literal's text to nested lists.

use std::borrow::Cow;

use super::scan::{Scanner, plain_number};
use super::value::{Atom, List, Value, fault};
use crate::io::Remark;
use crate::io::formats::grids::cut_with_dots;
use crate::io::formats::line::Line;
use crate::table::size::{MAX_CELLS, too_many_cells};

const MAX_DEPTH: usize = 100;
const OPENERS: [&str; 4] = ["[", "(", "{", "<|"];
const CLOSERS: [&str; 4] = ["]", ")", "}", "|>"];
/// What stands between a key or a name and its value.
const BINDINGS: [&str; 6] = ["=>", "->", "<-", ":=", "=", ":"];
const ARITHMETIC: &str = "arithmetic is not worked out here: give the numbers that it leads to";

pub(super) struct Parser<'a> {
    pub(super) text: Scanner<'a>,
    /// How many of the atoms so far are numbers that a table has yet to take.
    pub(super) numbers: usize,
    values: usize,
    /// The brackets that are open, as places in [`OPENERS`].
    open: Vec<usize>,
}

/// The marks between a list's items, each with the number of items before it.
#[derive(Default)]
struct Breaks {
    semicolons: Vec<usize>,
    /// Line ends that no comma or continuation mark comes with.
    lines: Vec<usize>,
    has_commas: bool,
    /// Each line so far is as full as NumPy makes it, and the next is indented by one space.
    is_filled: bool,
}

impl<'a> Parser<'a> {
    pub(super) fn new(text: Line<'a>) -> Self {
        Self { text: Scanner::new(text), numbers: 0, values: 0, open: Vec::new() }
    }

    /// The whole text, as a list of its values under the names that it gives them.
    pub(super) fn everything(&mut self) -> Result<List<'a>, Remark> {
        Ok(self.items()?.0)
    }

    /// Reads up to the end of the innermost open bracket, or of the text.
    fn items(&mut self) -> Result<(List<'a>, Breaks), Remark> {
        let mut list = List::of(self.text.line, Vec::new());
        let mut breaks = Breaks { is_filled: true, ..Breaks::default() };
        let (mut key, mut awaits_value, mut is_continued) = (None::<Cow<str>>, true, false);
        loop {
            let (line, count) = (self.text.line, list.items.len());
            let ends_line = self.text.ahead().starts_with(['\n', '\r']);
            let length = if ends_line { self.text.behind().len() } else { 0 };
            self.text.skip_space();
            if let Some(closer) = self.text.take(&CLOSERS) {
                if self.open.pop().map(|open| CLOSERS[open]) != Some(closer) {
                    return Err(fault(self.text.line, &format!("this {closer:?} closes nothing")));
                }
                return Ok((list, breaks));
            } else if self.text.rest.is_empty() {
                let cut = "a bracket is never closed: the file may be cut short";
                return if self.open.is_empty() {
                    Ok((list, breaks))
                } else {
                    Err(fault(list.line, cut))
                };
            } else if self.text.take(&[","]).is_some() {
                if awaits_value && !self.open.is_empty() {
                    let empty = self.atom(line, "".into())?;
                    push(&mut list, key.take(), empty);
                }
                (awaits_value, breaks.has_commas) = (true, true);
                continue;
            } else if self.text.take(&[";"]).is_some() {
                breaks.semicolons.push(count);
                continue;
            } else if self.text.take(&BINDINGS).is_some() {
                continue;
            }
            if self.text.line > line && !awaits_value && !is_continued {
                breaks.lines.push(count);
                let next = self.text.rest.bytes().take(30).take_while(u8::is_ascii_graphic).count();
                breaks.is_filled &=
                    self.text.behind().len() <= 2 && (72..=75 + next).contains(&(length + next));
            }
            is_continued = self.continuation(&list)?;
            if is_continued {
                continue;
            }
            match self.value()? {
                Value::Atom(atom) if self.binds(&atom)? => {
                    // Only an index is a key; a number before a name at the top is prose.
                    self.numbers -= usize::from(atom.is_number() && !self.open.is_empty());
                    key = Some(atom.text);
                }
                value => {
                    push(&mut list, key.take(), value);
                    awaits_value = false;
                }
            }
        }
    }

    /// Passes MATLAB's `...` at the end of a line. Any other dots stand for values not shown.
    fn continuation(&mut self, list: &List) -> Result<bool, Remark> {
        let (line, rest) = (self.text.line, self.text.rest);
        if self.open.is_empty() || !["..", "…", "⋮", "<<"].iter().any(|it| rest.starts_with(it))
        {
            return Ok(false);
        }
        let behind = self.text.behind().trim();
        let is_outermost = self.open.iter().filter(|&&open| OPENERS[open] == "[").count() < 2;
        let follows_list = list.items.last().is_some_and(|it| it.list().is_some());
        let is_placed =
            is_outermost && !behind.is_empty() && (!follows_list || behind.ends_with(';'));
        let ends_line =
            self.text.take(&["..."]).is_some() && self.text.ahead().starts_with(['\n', '\r', '%']);
        if is_placed && ends_line { Ok(true) } else { Err(cut_with_dots(line)) }
    }

    /// Whether the atom is a key, and then passes the mark after it.
    fn binds(&mut self, atom: &Atom) -> Result<bool, Remark> {
        let ahead = self.text.ahead();
        if !BINDINGS.iter().any(|mark| ahead.starts_with(mark)) {
            return Ok(false);
        }
        if self.open.last().is_some_and(|&open| OPENERS[open] != "{")
            && ahead.starts_with(':')
            && atom.is_number()
        {
            return Err(fault(atom.line, ARITHMETIC));
        }
        self.text.skip_space();
        Ok(self.text.take(&BINDINGS).is_some())
    }

    fn value(&mut self) -> Result<Value<'a>, Remark> {
        let (line, behind) = (self.text.line, self.open.is_empty().then(|| self.text.behind()));
        let mut value = if let Some((list, breaks, opener)) = self.bracket()? {
            shaped(list, breaks, opener, self.open.iter().any(|&open| OPENERS[open] == "["))?.into()
        } else if let Some(text) = self.text.string() {
            return self.atom(line, text);
        } else {
            let word = self.text.word(self.open.last().is_some_and(|&open| OPENERS[open] == "("));
            let is_name = word.starts_with(|c: char| c.is_alphabetic() || c == '_');
            if !is_name || !self.text.rest.starts_with(['(', '[']) {
                return self.plain(line, word);
            }
            let Some((list, breaks, opener)) = self.bracket()? else {
                return self.plain(line, word);
            };
            // Julia writes the type before the bracket.
            let arguments = if opener == "[" { shaped(list, breaks, opener, false)? } else { list };
            self.call(word, arguments)?
        };
        while let Value::List(list) = value {
            value = if self.text.take(&["'", ".'", ".transpose()", ".T"]).is_some() {
                list.transposed().into()
            } else if self.text.rest.starts_with(".reshape(") {
                self.text.word(false);
                let mut arguments = self.bracket()?.map_or_else(List::default, |it| it.0);
                arguments.keys.splice(..0, arguments.is_keyed().then_some("".into()));
                arguments.items.insert(0, Value::List(list));
                self.call("np.reshape", arguments)?
            } else if behind.is_some_and(|behind| is_operand(behind, self.text.ahead())) {
                return Err(fault(line, ARITHMETIC));
            } else {
                return Ok(Value::List(list));
            };
        }
        Ok(value)
    }

    fn bracket(&mut self) -> Result<Option<(List<'a>, Breaks, &'static str)>, Remark> {
        let Some(opener) = self.text.take(&OPENERS) else { return Ok(None) };
        if self.open.len() == MAX_DEPTH {
            return Err(fault(self.text.line, "the lists are nested too deeply"));
        }
        // An empty list takes as much room as several numbers.
        self.count(4)?;
        self.open.extend(OPENERS.iter().position(|&it| it == opener));
        self.items().map(|(list, breaks)| Some((list, breaks, opener)))
    }

    /// A word that is no call: a number, a name, or R's `1:6`.
    fn plain(&mut self, line: usize, word: &'a str) -> Result<Value<'a>, Remark> {
        let is_operator = word.trim_start_matches('.').starts_with(['*', '/', '^'])
            || matches!(word, "+" | "-" | ".+" | ".-");
        if is_operator && !self.open.is_empty() {
            return Err(fault(line, ARITHMETIC));
        }
        let ends = word.split_once(':').map(|(from, to)| (from.parse::<i32>(), to.parse::<i32>()));
        if let Some((Ok(from), Ok(to))) = ends.filter(|_| !self.open.is_empty()) {
            let atoms =
                (from.min(to)..=from.max(to)).map(|x| self.atom(line, x.to_string().into()));
            let mut atoms = atoms.collect::<Result<Vec<_>, _>>()?;
            if from > to {
                atoms.reverse();
            }
            return Ok(List::of(line, atoms).into());
        }
        self.atom(line, plain_number(word))
    }

    pub(super) fn atom(&mut self, line: usize, text: Cow<'a, str>) -> Result<Value<'a>, Remark> {
        self.count(1)?;
        let atom = Atom { line, text };
        self.numbers += usize::from(atom.is_number());
        Ok(Value::Atom(atom))
    }

    fn count(&mut self, values: usize) -> Result<(), Remark> {
        self.values += values;
        if self.values > 2 * MAX_CELLS { Err(too_many_cells().into()) } else { Ok(()) }
    }
}

fn push<'a>(list: &mut List<'a>, key: Option<Cow<'a, str>>, value: Value<'a>) {
    if key.is_some() || list.is_keyed() {
        list.keys.resize(list.items.len(), "".into());
        list.keys.push(key.unwrap_or_default());
    }
    list.items.push(value);
}

/// Whether an operator stands beside a list. A dash or a star that starts the line is a bullet.
fn is_operand(behind: &str, ahead: &str) -> bool {
    let (behind, operators) = (behind.trim(), ['*', '/', '+', '-', '^']);
    behind.len() > 1
        && behind.ends_with(operators)
        && !behind.ends_with("<-")
        && !behind.ends_with("*/")
        || ahead.trim_start_matches('.').starts_with(operators)
            && !["//", "/*", "->"].iter().any(|mark| ahead.starts_with(mark))
}

/// Cuts a matrix of MATLAB's or Julia's into its rows, at semicolons and line ends.
fn shaped<'a>(
    list: List<'a>,
    breaks: Breaks,
    opener: &str,
    is_inner: bool,
) -> Result<List<'a>, Remark> {
    let Breaks { semicolons, lines, has_commas, is_filled } = breaks;
    let is_inside = |&at: &usize| 0 < at && at < list.items.len();
    let mut cuts: Vec<usize> = semicolons.into_iter().filter(is_inside).collect();
    if cuts.windows(2).any(|pair| pair[0] == pair[1]) {
        return Err(fault(list.line, "the array is written in slices: give one matrix"));
    } else if opener == "(" && has_commas && !cuts.is_empty() {
        return Err(fault(
            list.line,
            "commas between semicolons are ambiguous: use decimal points",
        ));
    } else if opener != "[" || list.is_keyed() || !list.is_flat() {
        return Ok(list);
    }
    // NumPy's own line breaks only fold a long row.
    if !cuts.is_empty() || !is_inner && !is_filled {
        cuts.extend(lines);
    }
    if cuts.is_empty() {
        return Ok(list);
    }
    cuts.sort_unstable();
    cuts.dedup();
    let starts = std::iter::once(0).chain(cuts.iter().copied());
    let lengths = starts.zip(cuts.iter().copied().chain([list.items.len()]));
    let lengths: Vec<usize> = lengths.map(|(start, end)| end - start).collect();
    Ok(list.in_parts(lengths))
}
