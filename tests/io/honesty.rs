//! Two seeded properties over files whose true points are known: nothing is dropped or guessed
//! without a note, and advice that is followed leads to the true points.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use stardisc::io::{Decimal, Imported, ReadOptions, Setting, read};

use super::{notes, rows};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Format {
    Csv,
    GermanCsv,
    Spaces,
    RMatrix,
    Records,
    Matlab,
    NumPy,
}

/// A design with the other things that people keep in its file.
#[derive(Clone, Debug)]
struct Plan {
    format: Format,
    /// In thousandths, which are never whole, and never the same twice in a column.
    points: Vec<Vec<u32>>,
    /// What the thousandths are multiplied by: 1 keeps them in the unit cube.
    unit: u32,
    has_header: bool,
    /// The names of the columns before and after the points, which settle what they hold.
    before: Option<&'static str>,
    after: Option<&'static str>,
    title: Option<&'static str>,
    summary: Option<&'static str>,
    has_comment: bool,
}

/// A file, with the ways in which a note can name each part that holds other numbers than points.
struct File {
    text: String,
    extras: Vec<Vec<String>>,
    columns: Vec<usize>,
}

fn plans() -> impl Strategy<Value = Plan> {
    use Format::*;
    let maybe = |choices: &'static [&'static str]| proptest::option::of(select(choices));
    let column = |n| proptest::sample::subsequence(Vec::from_iter(101..1000u32), n).prop_shuffle();
    let points = (2..5usize, 5..10usize).prop_flat_map(move |(d, n)| {
        vec(column(n), d)
            .prop_map(move |it| (0..n).map(|i| it.iter().map(|x| x[i]).collect()).collect())
    });
    (
        select(&[Csv, GermanCsv, Spaces, RMatrix, Records, Matlab, NumPy][..]),
        points,
        select(&[1, 1, 30][..]),
        any::<(bool, bool)>(),
        (
            maybe(&["run", "StdOrder", "Prova", "lot"]),
            maybe(&["Blocks", "response", "yield", "lot"]),
        ),
        (maybe(&["Plan 7", "seed = 0.5", "Exported in 2024"]), maybe(&["mean", "Total", "Max"])),
    )
        .prop_map(
            |(
                format,
                points,
                unit,
                (has_header, has_comment),
                (before, after),
                (title, summary),
            )| {
                let has_header =
                    format == Records || has_header && !matches!(format, Matlab | NumPy);
                // Without its name, a column of results is a coordinate to anyone.
                let after = after.filter(|&name| has_header && Some(name) != before);
                let is_table = matches!(format, Csv | GermanCsv | Spaces);
                let summary = summary.filter(|_| is_table && before.is_some());
                Plan {
                    format,
                    points,
                    unit,
                    has_header,
                    before,
                    after,
                    title,
                    summary,
                    has_comment,
                }
            },
        )
}

impl Plan {
    fn value(&self, thousandths: u32) -> f64 {
        f64::from(thousandths * self.unit) / 1000.0
    }

    /// The true points, each column spanning [0, 1] if they are rescaled.
    fn truth(&self, rescale: bool) -> Vec<Vec<f64>> {
        let scaled = |(axis, &x): (usize, &u32)| {
            let column = || self.points.iter().map(|point| f64::from(point[axis]));
            let (low, high) = (column().fold(1e9, f64::min), column().fold(0.0, f64::max));
            if rescale { (f64::from(x) - low) / (high - low) } else { self.value(x) }
        };
        self.points.iter().map(|point| point.iter().enumerate().map(scaled).collect()).collect()
    }

    fn file(&self) -> File {
        let (n, d) = (self.points.len(), self.points[0].len());
        let extra = |name: &str, row: usize| match name {
            "run" => (row + 1).to_string(),
            "StdOrder" | "Prova" => ((row + 2) % n + 1).to_string(),
            "lot" => "7".into(),
            "Blocks" => (1 + row % 2).to_string(),
            _ => format!("0.0{}", row + 1),
        };
        let factors = ["heat", "speed", "dose", "load"][..d].iter().copied();
        let names: Vec<&str> = self.before.into_iter().chain(factors).chain(self.after).collect();
        let cells = |(row, point): (usize, &Vec<u32>)| -> Vec<String> {
            let [before, after] = [self.before, self.after].map(|it| Some(extra(it?, row)));
            before
                .into_iter()
                .chain(point.iter().map(|&x| self.value(x).to_string()))
                .chain(after)
                .collect()
        };
        let table: Vec<Vec<String>> = self.points.iter().enumerate().map(cells).collect();
        let mut lines: Vec<String> = self.title.map(String::from).into_iter().collect();
        let mut extras = Vec::new();
        extras.extend(self.title.map(|_| vec!["line 1".into(), "beside the list".into()]));
        if self.has_comment {
            lines.push("# made with seed 12".into());
            extras.push(vec![format!("line {}", lines.len()), "2 unlabelled lines".into()]);
        }
        lines.extend(self.lines(&names, &table));
        if let Some(label) = self.summary {
            let cells = [label.into()].into_iter().chain(names[1..].iter().map(|_| "0.05".into()));
            lines.push(self.line(&Vec::from_iter(cells)));
            extras.push(vec![format!("line {}", lines.len())]);
        }
        let places = [self.before.map(|_| 1), self.after.map(|_| names.len())];
        extras.extend(places.into_iter().flatten().map(|column| vec![format!("column {column},")]));
        let first = 1 + usize::from(self.before.is_some());
        File { text: lines.join("\n"), extras, columns: (first..first + d).collect() }
    }

    fn line(&self, cells: &[String]) -> String {
        match self.format {
            Format::Csv => cells.join(","),
            Format::GermanCsv => cells.join(";").replace('.', ","),
            _ => cells.join(" "),
        }
    }

    fn lines(&self, names: &[&str], table: &[Vec<String>]) -> Vec<String> {
        let header = self
            .has_header
            .then(|| self.line(&Vec::from_iter(names.iter().map(|it| it.to_string()))));
        let rows = table.iter().enumerate().map(|(at, row)| match self.format {
            Format::RMatrix => format!("[{},] {}", at + 1, self.line(row)),
            Format::NumPy => format!("[{}],", row.join(", ")),
            Format::Records => {
                let members =
                    names.iter().zip(row).map(|(name, cell)| format!("\"{name}\":{cell}"));
                format!("{{{}}}", Vec::from_iter(members).join(","))
            }
            _ => self.line(row),
        });
        let (top, end) = match self.format {
            Format::Matlab => (Some("X = [".into()), Some("];".into())),
            Format::NumPy => (Some("array([".into()), Some("])".into())),
            Format::Records => (None, None),
            _ => (header, None),
        };
        top.into_iter().chain(rows).chain(end).collect()
    }
}

fn is_true(imported: &Imported, truth: &[Vec<f64>]) -> bool {
    let is_close = |(a, b): (&&[f64], &Vec<f64>)| {
        a.len() == b.len() && a.iter().zip(b).all(|(x, y)| (x - y).abs() < 1e-12)
    };
    imported.points.len() == truth.len() && rows(imported).iter().zip(truth).all(is_close)
}

/// Follows each refusal's advice as a user would who knows the file, until there is none.
fn advised(file: &File) -> Option<(Imported, bool)> {
    let mut options = ReadOptions::default();
    for _ in 0..Setting::ALL.len() {
        match read(file.text.as_bytes(), &options) {
            Ok(imported) => return Some((imported, options.rescale)),
            Err(refusal) => match refusal.setting? {
                Setting::Rescale => options.rescale = true,
                Setting::Transpose => options.transpose = true,
                Setting::Columns => options.columns = Some(file.columns.clone()),
                Setting::Decimal => options.decimal = Some(Decimal::Comma),
                Setting::Set => options.set = Some(1),
                Setting::Skip => options.skip = Some(1),
                _ => return None,
            },
        }
    }
    None
}

/// Pieces of files, to be strung together at random. Each `@` becomes a number of its own.
const SCRAPS: &[&str] = &[
    "@", "@", "@ @\n", "@ @\n", "@,@\n", "@,@\n", "[@, @]", "[@, @],", ",", ";", " ", "\n", "\n\n",
    "# ", " # ", "[", "]", "(", ")", "{", "}", "\"a\": ", "x = ", "c(", "mean ", "run ", "> ",
    ">>> ", "Out[1]: ", "[1] ", "[1,] ", "[2,] ", "X =\n",
];

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn whatever_is_no_point_is_named_in_a_note(plan in plans(), rescale in any::<bool>()) {
        let (file, mut options) = (plan.file(), ReadOptions::default());
        options.rescale = rescale || plan.unit > 1;
        let imported = read(file.text.as_bytes(), &options).expect(&file.text);
        let notes = notes(&imported);
        for names in &file.extras {
            prop_assert!(names.iter().any(|name| notes.contains(name)), "{}\n{}", file.text, notes);
        }
        let is_doubted = plan.after == Some("yield") && notes.contains("may hold results");
        prop_assert!(is_true(&imported, &plan.truth(options.rescale)) || is_doubted, "{}\n{}", file.text, notes);
    }

    #[test]
    fn no_number_of_any_text_is_dropped_in_silence(scraps in vec(select(SCRAPS), 1..12)) {
        let (mut text, mut numbers) = (scraps.concat(), Vec::new());
        while text.contains('@') {
            numbers.push(f64::from(101 + 2 * numbers.len() as u32) / 1000.0);
            text = text.replacen('@', &format!(" {} ", numbers[numbers.len() - 1]), 1);
        }
        if let Ok(imported) = read(text.as_bytes(), &ReadOptions::default()) {
            let (kept, notes) = (rows(&imported).concat(), notes(&imported));
            let line_of = |lost: &str| 1 + text[..text.find(lost).unwrap()].matches('\n').count();
            let is_cited = |lost: &String| {
                let line = line_of(lost);
                let cites_line = notes.split("line ").skip(1).any(|rest| rest.split(|c: char| !c.is_ascii_digit()).next() == Some(&line.to_string()));
                notes.contains(lost) || cites_line
            };
            let lost = Vec::from_iter(numbers.iter().filter(|x| !kept.contains(x)).map(ToString::to_string));
            let mut uncited = Vec::from_iter(lost.iter().filter(|lost| !is_cited(lost)).map(|lost| line_of(lost)));
            let is_counted = (uncited.len()..=lost.len()).any(|count| notes.contains(&format!("skipped {count} number")));
            // A note on several lines cites only the first, and counts the others.
            let counts = notes.lines().filter(|note| note.contains("the first on line")).filter_map(|note| note.split(' ').find_map(|word| word.parse::<usize>().ok()));
            uncited.dedup();
            prop_assert!(uncited.len() <= counts.map(|count| count - 1).sum() || is_counted, "{:?} of {:?}: {}", lost, text, notes);
        }
    }

    #[test]
    fn advice_leads_to_the_true_points(plan in plans()) {
        let file = plan.file();
        let (imported, is_rescaled) = advised(&file).expect(&file.text);
        // A column of results that fits the cube is no cause for a refusal, only for a note.
        let is_unadvised = plan.unit == 1 && plan.after == Some("yield");
        prop_assert_eq!(is_rescaled, plan.unit > 1, "{}", file.text);
        prop_assert!(is_true(&imported, &plan.truth(is_rescaled)) || is_unadvised, "{}", file.text);
    }

    #[test]
    fn no_advice_gets_a_spoilt_file_read(
        plan in plans(),
        row in 0..5usize,
        spoilt in select(&["1.75", "-0.001", "NaN", "...", "0.5mm"][..]),
    ) {
        let mut plan = Plan { unit: 1, ..plan };
        plan.points[row][1] = 99;
        let mut file = plan.file();
        file.text = file.text.replace("0.099", spoilt).replace("0,099", &spoilt.replace('.', ","));
        prop_assert!(advised(&file).is_none(), "{}", file.text);
    }
}
