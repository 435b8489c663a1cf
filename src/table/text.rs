//! Numbers as text, and a file's text in messages and in CSV.

const FORMULA_STARTS: [char; 4] = ['=', '@', '＝', '＠'];
const SIGNS: [char; 4] = ['+', '-', '＋', '－'];

/// The shortest decimal that reads back to the same double, with an exponent if it is tiny or huge.
pub fn decimal(x: f64) -> String {
    if x == 0.0 || (1e-5..1e16).contains(&x.abs()) { x.to_string() } else { format!("{x:e}") }
}

/// The start of a text from the file, in quotes and without control characters.
pub(crate) fn quoted(text: &str) -> String {
    let mut chars = text.trim().chars().map(|c| if c.is_control() { ' ' } else { c });
    let start: String = chars.by_ref().take(40).collect();
    format!("\"{start}{}\"", if chars.next().is_some() { "…" } else { "" })
}

/// The first few items, and how many more there are.
pub(crate) fn listed(mut items: impl ExactSizeIterator<Item = String>, glue: &str) -> String {
    let shown = if items.len() > 8 { 7 } else { 8 };
    let mut list: Vec<String> = items.by_ref().take(shown).collect();
    list.extend((items.len() > 0).then(|| format!("and {} more", items.len())));
    list.join(glue)
}

pub(crate) fn in_quotes(text: &str) -> String {
    format!("\"{}\"", text.replace('"', "\"\""))
}

/// The text with a `'` wherever a spreadsheet could take what follows for a formula.
pub(crate) fn guarded(text: &str, delimiter: char) -> String {
    let mut cell = String::new();
    // A spreadsheet that expects another delimiter starts a cell after each of these.
    for part in text.split_inclusive(|c| c != delimiter && ";,\t\n\r".contains(c)) {
        let start = part.trim_start_matches(|c: char| c == '"' || c.is_whitespace());
        // Inside a text, a sign is most often a dash or a number's, and harmless without a call or a link.
        let is_signed = start.starts_with(SIGNS)
            && if cell.is_empty() {
                text.trim().chars().nth(1).is_some()
            } else {
                part.contains(['(', '|', '!'])
            };
        if is_signed || start.starts_with(FORMULA_STARTS) {
            cell.push('\'');
        }
        cell += part;
    }
    cell
}

/// A text that was written with a guard in front, as it was before.
pub(crate) fn unguarded(text: &str) -> &str {
    let is_guarded = |rest: &&str| rest.starts_with(SIGNS) || rest.starts_with(FORMULA_STARTS);
    text.strip_prefix('\'').filter(is_guarded).unwrap_or(text)
}

/// A heading such as `heat (°C)`, `heat [°C]` or `heat / °C` without its unit, if it has one.
pub(crate) fn without_unit(heading: &str) -> Option<&str> {
    let in_brackets = heading.ends_with([')', ']']).then(|| heading.rfind(['(', '['])).flatten();
    Some(heading[..in_brackets.or_else(|| heading.find(" / "))?].trim_end())
        .filter(|it| !it.is_empty())
}

/// The start of the text without its digits, which `run 1` shares with `run 2`.
pub(crate) fn stem(text: &str) -> impl Iterator<Item = u8> {
    text.bytes().take(200).filter(|byte| !byte.is_ascii_digit())
}

pub(crate) fn line_ends(text: &str) -> usize {
    text.matches(['\n', '\r']).count() - text.matches("\r\n").count()
}
