//! What the names of columns and the labels of rows say about them.
//!
//! The words are those of Minitab, JMP, Design-Expert, MODDE, R's design packages, pandas and
//! spreadsheets, in lower case and without spaces or punctuation.

/// Words that alone make a column of whole numbers an index.
const INDEX: &str = "id idx index no nr obs point row rowname rownames run runorder stdorder \
    unnamed stdrfolge dlaufrfolg";
/// Words of an index that could also name a factor.
const COUNTING: &str = "case design entry eval exp experiment i in item iter iteration n num number \
    observation order original participant patient pt random record rp sample seq sequence serial \
    specimen standard std subject test trial \
    essai ensayo lauf nummer versuch";
const BOOKKEEPING: &str = "blk block blocks blöcke buildtype centerpoint centerpt centrepoint \
    fold inclexcl part pattern pointtype pttype punkttyp randomblock rep replicate replication seed spacetype \
    subplots wholeplot wholeplots zentrpunkt";
const LABEL: &str = "armname code expname label name runname";
const RESPONSE: &str = "antwort ergebnis outcome response responsefn responses result results";
/// Names of results that could also be a factor's: as a whole name, and as any word of one.
const LIKELY_RESPONSE: &str = "f fx r target value";
const OF_RESULTS: &str = "accuracy ausbeute conversion error loss measured objective outcome output \
    purity rank ranking response result results score selectivity y yield";
const REMARKS: &str = "comment comments date day done id note notes operator run status timestamp";
const STATISTICS: &str = "avg grandtotal mean means median mittelwert moyenne promedio sd \
    standardabweichung standarddeviation standarderror stderr std stabw stddev stdev stdevp stdevs subtotal sum summe \
    total totals gesamt somme suma variance varianz écarttype";
const STATISTICS_OR_CATEGORIES: &str = "anzahl average averages count cv durchschnitt max maximum \
    media min minimum n range se sem var";
const CENTRES: &str = "average averages avg durchschnitt mean means media median mittelwert \
    moyenne promedio";
const SUMS: &str = "gesamt grandtotal somme subtotal sum suma summe total totals";
const UNITS: &str = "% a bar c cm f g h hz k kg kpa l m mg min ml mm mpa n nm pa psi rpm s v w";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Meaning {
    /// A row number, if it is whole.
    Index,
    /// A row number, if it is whole and never repeats.
    LikelyIndex,
    /// Whatever it holds: `run.no.std.rp`, `sample ID`.
    Identifier,
    Bookkeeping,
    Response,
    LikelyResponse,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Statistic {
    Plain,
    OrCategory,
    /// `25%`, which is one only among others.
    Quantile,
}

/// What a statistic is of, as far as its label tells.
#[derive(Clone, Copy)]
pub(super) enum Family {
    Centre,
    Sum,
    Least,
    Greatest,
    Count,
    Spread,
}

fn has(list: &str, word: &str) -> bool {
    list.split(' ').any(|own| own == word)
}

/// The words of `Run Order`, `run.order` and `RunOrder`, without digits and units in brackets.
fn words(name: &str) -> Vec<String> {
    let (mut spaced, mut last) = (String::new(), ' ');
    for c in name.chars().take(60).take_while(|c| !matches!(c, '(' | '[')) {
        spaced.extend((c.is_uppercase() && last.is_lowercase()).then_some(' '));
        spaced.extend(if c.is_alphabetic() { c } else { ' ' }.to_lowercase());
        last = c;
    }
    spaced.split_whitespace().map(String::from).collect()
}

pub(super) fn meaning(name: &str) -> Option<Meaning> {
    let words = words(name);
    let (joined, any) = (words.concat(), |list| words.iter().any(|word| has(list, word)));
    let is_numbered = name.contains(|c: char| c.is_ascii_digit()) && !joined.starts_with("unnamed");
    let is_counting = !is_numbered && words.iter().all(|it| has(INDEX, it) || has(COUNTING, it));
    Some(match () {
        () if has(BOOKKEEPING, &joined) && !is_numbered => Meaning::Bookkeeping,
        () if has(RESPONSE, &joined) => Meaning::Response,
        () if has(LIKELY_RESPONSE, &joined) => Meaning::LikelyResponse,
        () if words.len() > 1 && (is_counting && any("run") || words[words.len() - 1] == "id") => {
            Meaning::Identifier
        }
        () if is_counting && (words.is_empty() || any(INDEX) || has(INDEX, &joined)) => {
            Meaning::Index
        }
        () if is_counting => Meaning::LikelyIndex,
        () if any(OF_RESULTS) => Meaning::LikelyResponse,
        () => return None,
    })
}

/// Whether a column tells of a run without being a setting of it.
pub(super) fn is_remark(name: &str) -> bool {
    words(name).last().is_some_and(|word| has(REMARKS, word))
}

/// Whether cells such as `7` and `3B` are labels under this name.
pub(super) fn is_label(name: &str) -> bool {
    has(LABEL, &words(name).concat())
}

pub(super) fn statistic(label: &str) -> Option<Statistic> {
    if matches!(label, "25%" | "50%" | "75%") {
        return Some(Statistic::Quantile);
    }
    let words = (!label.contains(char::is_numeric)).then(|| words(label))?;
    // As in "Column mean".
    let has_statistic = words.len() < 4 && words.iter().any(|word| has(STATISTICS, word));
    if has(STATISTICS, &words.concat()) {
        return Some(Statistic::Plain);
    }
    (has_statistic || has(STATISTICS_OR_CATEGORIES, &words.concat()))
        .then_some(Statistic::OrCategory)
}

pub(super) fn family(label: &str) -> Family {
    let words = words(label);
    let lists = [
        (CENTRES, Family::Centre),
        (SUMS, Family::Sum),
        ("min minimum", Family::Least),
        ("max maximum", Family::Greatest),
        ("anzahl count n", Family::Count),
    ];
    let named = lists.into_iter().find(|(list, _)| words.iter().any(|word| has(list, word)));
    named.map_or(Family::Spread, |(_, family)| family)
}

pub(super) fn is_unit(text: &str) -> bool {
    text.starts_with(['(', '[', '<', '°']) || text.contains('/') || has(UNITS, &text.to_lowercase())
}
