//! Taking apart what was copied from a console: commands, names and banners, and the outputs.

use std::borrow::Cow;

use super::line::Line;
use crate::io::Remark;
use crate::io::remark::Tally;

/// Prompts that no table has at the start of a line.
const PROMPTS: [&str; 5] = [">>>", ">>", "julia>", "-->", "K>>"];
/// What Python, IPython and R put before the further lines of a command.
const CONTINUATIONS: [&str; 3] = ["...:", "...", "+ "];
/// What R Markdown and reprex put before each line of output.
const OUTPUT_MARKS: [&str; 2] = ["##", "#>"];

/// Lines that hold one table, or none.
#[derive(Default)]
pub(super) struct Passage<'a> {
    first_line: usize,
    last_line: usize,
    text: Cow<'a, str>,
    /// A name or a prompt stands before it.
    pub(super) is_output: bool,
    pub(super) announced_rows: Option<usize>,
}

impl Passage<'_> {
    pub(super) fn text(&self) -> Line<'_> {
        Line { number: self.first_line, text: &self.text }
    }

    /// Lines that belong elsewhere leave empty ones, so that each keeps its number.
    fn push(&mut self, line: Line) {
        if self.first_line == 0 {
            if line.text.trim().is_empty() {
                return;
            }
            (self.first_line, self.last_line) = (line.number, line.number);
        }
        let text = self.text.to_mut();
        text.extend(std::iter::repeat_n('\n', line.number - self.last_line));
        *text += line.text;
        self.last_line = line.number;
    }

    /// About how many numbers it holds, not counting R's `[1]`.
    fn figures(&self) -> usize {
        let is_figure = |word: &&str| word.trim_start_matches('.').starts_with(char::is_numeric);
        let words = self.text.split(|c: char| !c.is_alphanumeric() && c != '.');
        words.filter(is_figure).count().saturating_sub(self.text.matches("[1] ").count())
    }
}

/// The outputs, or the commands if it is they that hold the numbers. Any other text stays whole.
pub(super) fn split<'a>(text: Line<'a>, notes: &mut Vec<Remark>) -> Vec<Passage<'a>> {
    let first = text.lines().find(|line| !line.text.trim().is_empty());
    // A category such as "> limit" must not be taken for a command.
    let is_r = first.is_some_and(|line| command(line.text, true).is_some());
    let is_knitted = is_knitted(text);
    let is_console = |line: Line| {
        command(line.text, is_r).or(output(line.text)).is_some() || heading(line.text).is_some()
    };
    if !is_knitted && !text.lines().any(is_console) {
        let whole = Passage { first_line: text.number, text: text.text.into(), ..<_>::default() };
        return vec![whole];
    }
    let (mut commands, mut outputs) = (Passage::default(), vec![Passage::default()]);
    let (mut command_lines, mut headings) = (Tally::default(), Tally::default());
    // The brackets that the last command has left open.
    let mut depth = 0;
    for mut line in text.lines() {
        let marked = OUTPUT_MARKS.iter().find_map(|mark| line.text.strip_prefix(mark));
        let typed = match marked.filter(|_| is_knitted) {
            Some(printed) => {
                line.text = printed;
                None
            }
            None if is_knitted => Some(line.text),
            None if depth > 0 => Some(command(line.text, is_r).unwrap_or(continued(line.text))),
            None => command(line.text, is_r),
        };
        let (announced_rows, rest) = if let Some(typed) = typed {
            depth += typed.matches(['(', '[', '{']).count();
            depth = depth.saturating_sub(typed.matches([')', ']', '}']).count());
            commands.push(Line { text: typed, ..line });
            command_lines.count(line.number);
            (None, "")
        } else if let Some(rows) = heading(line.text) {
            headings.count(line.number);
            (rows, "")
        } else if let Some(rest) = output(line.text) {
            (None, rest)
        } else {
            outputs.last_mut().into_iter().for_each(|passage| passage.push(line));
            continue;
        };
        outputs.pop_if(|passage| passage.first_line == 0);
        let mut passage = Passage { is_output: true, announced_rows, ..Passage::default() };
        passage.push(Line { text: rest, ..line });
        outputs.push(passage);
    }
    notes.extend(headings.note("heading"));
    outputs.retain(|passage| passage.first_line > 0);
    let figures: Vec<usize> = outputs.iter().map(Passage::figures).collect();
    let most = figures.iter().copied().max().unwrap_or(0);
    let is_typed = commands.figures() > 2 * most;
    let (mut kept, mut skipped) = (Vec::new(), Tally::default());
    for (passage, figures) in outputs.into_iter().zip(figures) {
        // A size, a seed or a discrepancy is no set.
        if is_typed || figures <= 2 && most > 2 || figures == 0 && most > 0 {
            skipped.count(passage.first_line);
        } else {
            kept.push(passage);
        }
    }
    notes.extend(skipped.note("short output"));
    if is_typed {
        return vec![commands];
    }
    notes.extend(command_lines.note("command"));
    kept
}

/// Whether the lines with numbers are either code or marked as its output.
fn is_knitted(text: Line) -> bool {
    let is_marked = |line: &Line| OUTPUT_MARKS.iter().any(|mark| line.text.starts_with(mark));
    let is_code = |line: &Line| line.text.contains('(') && !line.text.contains('[');
    let is_call = |line: &Line| is_code(line) && line.text.starts_with(char::is_alphabetic);
    let mut numeric = text.lines().filter(|line| line.text.contains(|c: char| c.is_ascii_digit()));
    numeric.clone().all(|line| is_marked(&line) || is_call(&line) || line.text.contains("<-"))
        && numeric.any(|line| is_marked(&line))
}

/// What follows a prompt.
fn command(line: &str, is_r: bool) -> Option<&str> {
    let line = line.trim_start();
    let after_number = |start, end| after_counter(line, start)?.strip_prefix(end);
    let rest = PROMPTS.iter().find_map(|prompt| line.strip_prefix(prompt));
    rest.or_else(|| line.strip_prefix('>').filter(|_| is_r))
        .or_else(|| after_number("octave:", ">"))
        .filter(|rest| rest.is_empty() || rest.starts_with(' '))
        .or_else(|| after_number("In [", "]:"))
        .or_else(|| after_number("In[", "]:="))
}

fn continued(line: &str) -> &str {
    CONTINUATIONS.iter().find_map(|mark| line.trim_start().strip_prefix(mark)).unwrap_or(line)
}

/// What follows IPython's `Out[3]:`, or Mathematica's `Out[3]=` and `Out[3]//MatrixForm=`.
fn output(line: &str) -> Option<&str> {
    Some(after_counter(line.trim_start(), "Out[")?.split_once([':', '='])?.1)
}

fn after_counter<'a>(line: &'a str, start: &str) -> Option<&'a str> {
    Some(line.strip_prefix(start)?.trim_start_matches(|c: char| c.is_ascii_digit()))
}

/// Whether the line names or describes an output, and then how many rows it announces:
/// `X =`, `$design`, `6×2 Matrix{Float64}:`, `# A tibble: 6 × 2`, `shape: (6, 2)`.
fn heading(line: &str) -> Option<Option<usize>> {
    const TYPES: [&str; 6] = ["Matrix", "DataFrame", "table", "double", "single", "matrix"];
    let line = line.trim();
    if line.len() > 200 {
        return None;
    }
    let is_name = |name: &str| {
        name.starts_with(|c: char| c.is_alphabetic() || c == '[')
            && name.chars().all(|c| c.is_alphanumeric() || "_.$():,[] ".contains(c))
    };
    let named = line.strip_suffix('=').or(line.strip_prefix('$').filter(|it| !it.contains(' ')));
    if named.is_some_and(is_name) && !line.starts_with("Out[") || line.starts_with("attr(,") {
        return Some(None);
    }
    let sized = ["# A tibble: ", "shape: ("].iter().find_map(|start| line.strip_prefix(start));
    let size = sized.unwrap_or(line);
    let after = size.trim_start_matches(|c: char| c.is_ascii_digit());
    let rows = size[..size.len() - after.len()].parse().ok()?;
    if sized.is_some() {
        // Thousands are written 1,000 or 1_000.
        return Some((after.starts_with(' ') || after.starts_with(", ")).then_some(rows));
    }
    if !after.starts_with(['×', 'x', '-']) {
        return None;
    }
    let (shape, kind) = after.split_once(' ')?;
    let is_julia = kind.contains('{') && kind.ends_with(':');
    let is_typed = shape.starts_with('×') && TYPES.iter().any(|name| kind.starts_with(name));
    (is_julia || is_typed).then_some((shape.matches(['×', 'x']).count() < 2).then_some(rows))
}
