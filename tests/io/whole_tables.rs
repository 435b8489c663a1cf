//! Any table comes back from extend and from choose with every kept cell unchanged.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use stardisc::io::{self, ReadOptions};
use stardisc::job::{Plan, Solo};
use stardisc::plan::{Factor, Request, Space};
use stardisc::table::{Cell, Format, Sheet};

/// What a reader of point files would take for comments, brackets, summaries or numbers.
const SCRAPS: &[&str] = &[
    "5 % ethanol",
    "#",
    "# redo",
    "%",
    "//",
    ":(",
    "[1,",
    "]",
    "\"",
    "'",
    ",",
    ";",
    "\t",
    "\n",
    " ",
    "SD",
    "mean",
    "Total",
    "NA",
    "007",
    "1.50",
    "1,5",
    "25%",
    "2,243.10",
    "1e5",
    "TRUE",
    "2026-01-31",
    "µg",
    "水",
    "…",
    "a",
    "<b>&amp;",
    "\\",
    "x=1",
    "_x000D_",
];

#[derive(Clone, Debug)]
struct Lab {
    /// Each run's heat in tenths, its speed, and its two other cells.
    rows: Vec<(u32, u32, [String; 2])>,
    /// Where the two factors stand among the four columns.
    order: Vec<usize>,
}

fn labs() -> impl Strategy<Value = Lab> {
    let text = || vec(select(SCRAPS), 0..4).prop_map(|scraps| scraps.concat());
    let rows = vec((1000..2000_u32, 0..10_u32, [text(), text()]), 1..7);
    (rows, Just(vec![0, 1, 2, 3]).prop_shuffle()).prop_map(|(rows, order)| Lab { rows, order })
}

impl Lab {
    /// With the header first.
    fn cells(&self, mark: &str) -> Vec<Vec<String>> {
        let run = |(heat, speed, [a, b]): &(u32, u32, [String; 2])| {
            [format!("{}{mark}{}", heat / 10, heat % 10), speed.to_string(), a.clone(), b.clone()]
        };
        let rows = [["heat", "speed", "# sample", "note (%)"].map(String::from)]
            .into_iter()
            .chain(self.rows.iter().map(run));
        rows.map(|row| self.order.iter().map(|&at| row[at].clone()).collect()).collect()
    }

    fn csv(
        &self,
        delimiter: u8,
        mark: &str,
        quotes_all: bool,
        line_end: csv::Terminator,
    ) -> Vec<u8> {
        let style = if quotes_all { csv::QuoteStyle::Always } else { csv::QuoteStyle::Necessary };
        let mut writer = csv::WriterBuilder::new()
            .delimiter(delimiter)
            .quote_style(style)
            .terminator(line_end)
            .from_writer(Vec::new());
        self.cells(mark).iter().for_each(|row| writer.write_record(row).unwrap());
        writer.into_inner().unwrap()
    }
}

fn read(bytes: &[u8]) -> Result<Sheet, TestCaseError> {
    let mut options = ReadOptions::default();
    options.factors = Some(vec!["heat".into(), "speed".into()]);
    let refusal =
        |cause| TestCaseError::fail(format!("{cause}\n{}", String::from_utf8_lossy(bytes)));
    Ok((&io::table(bytes, &options).map_err(refusal)?).into())
}

fn plan(task: impl Fn(Sheet, Space, usize) -> Request, table: Sheet) -> Plan {
    let space = Space::new([
        Factor::range("heat", 100.0, 200.0).unwrap(),
        Factor::whole("speed", 0, 9).unwrap(),
    ]);
    let mut request = task(table, space, 1);
    request.steps = Some(16);
    let (setup, crew) = (request.setup().unwrap(), &mut Solo::new(&|| 0.0));
    let outcome = pollster::block_on(setup.search(crew, &mut |_| {})).unwrap();
    pollster::block_on(setup.judged(outcome, false, crew)).unwrap()
}

/// By the `csv` crate alone.
fn records(text: &str, delimiter: u8) -> Vec<Vec<String>> {
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .from_reader(text.as_bytes());
    reader.records().map(|record| record.unwrap().iter().map(String::from).collect()).collect()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 150, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_text_table_comes_back_whole_and_gives_one_plan_however_it_was_saved(
        lab in labs(),
        (delimiter, mark) in select(&[(b',', "."), (b',', ","), (b';', "."), (b';', ","), (b'\t', "."), (b'\t', ",")][..]),
        quotes_all in any::<bool>(),
        encoding in 0..3,
    ) {
        let text = String::from_utf8(lab.csv(delimiter, mark, quotes_all, csv::Terminator::CRLF)).unwrap();
        let saved: Vec<u8> = match encoding {
            0 => text.clone().into(),
            1 => format!("\u{feff}{text}").into(),
            _ => format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        };
        let (table, cells) = (read(&saved)?, lab.cells(mark));
        let plain = read(&lab.csv(b',', ".", false, csv::Terminator::Any(b'\n')))?;

        let longer = plan(Request::extend, table.clone());
        let written = records(&longer.table.csv(), delimiter);
        prop_assert_eq!(&written[..written.len() - 1], &cells[..], "{}", text);
        prop_assert_eq!(&longer.outcome.points, &plan(Request::extend, plain.clone()).outcome.points);

        let chosen = plan(Request::choose, table);
        let row = chosen.outcome.selection.unwrap().indices[0];
        prop_assert_eq!(records(&chosen.table.csv(), delimiter), [cells[0].clone(), cells[1 + row].clone()]);
        prop_assert_eq!(row, plan(Request::choose, plain).outcome.selection.unwrap().indices[0]);
    }

    #[test]
    fn gaps_and_a_narrower_round_cost_no_cell_of_the_runs_or_of_the_factor_sheet(
        mut lab in labs(),
        gap in select(&["", "NA", "<100", "n.d."][..]),
        low in 100..190_u32,
    ) {
        lab.rows.extend([(1500, 5, ["a".into(), "b".into()]), (1600, 6, ["c".into(), "d".into()])]);
        let (mut cells, heat) = (lab.cells("."), lab.order.iter().position(|&at| at == 0).unwrap());
        cells[1][heat] = gap.into();
        let mut writer = csv::Writer::from_writer(Vec::new());
        cells.iter().for_each(|row| writer.write_record(row).unwrap());
        let first = plan(Request::extend, read(&writer.into_inner().unwrap())?);
        prop_assert_eq!(&records(&first.table.csv(), b',')[..cells.len()], &cells[..]);

        let before = read(&first.table.write(Format::Xlsx).unwrap())?;
        let narrower = |table, _, n| {
            let mut space = Space::new([Factor::range("heat", low.into(), 200.0).unwrap()]);
            space.inherit(&table).unwrap();
            Request::extend(table, space, n)
        };
        let after = read(&plan(narrower, before.clone()).table.write(Format::Xlsx).unwrap())?;
        prop_assert_eq!(after.len(), before.len() + 1);
        prop_assert!((0..4).all(|at| before.cells(at).eq(after.cells(at).take(before.len()))));
        prop_assert!(after.cell(before.len(), heat).number() >= Some(low.into()));
        let factors = Space::of(&after).unwrap().unwrap().factors;
        prop_assert_eq!(Vec::from_iter(factors.iter().map(ToString::to_string)), [format!("heat={low}..200"), "speed=0..9:int".into()]);
    }

    #[test]
    fn a_workbook_comes_back_with_each_cells_text_and_type(lab in labs(), kinds in vec(0..4, 6)) {
        let column = |cell: &dyn Fn(usize) -> Cell| (0..lab.rows.len()).map(cell).collect();
        let typed = |row: usize| match kinds[row] {
            0 => Cell::from(row.is_multiple_of(2)),
            1 => Cell::percent(f64::from(lab.rows[row].1) / 8.0),
            2 => Cell::from(-f64::from(lab.rows[row].0) / 7.0),
            _ => Cell::from(format!("={}", lab.rows[row].2[0])),
        };
        let made = Sheet::from_columns([
            ("note", column(&|row| lab.rows[row].2[1].as_str().into())),
            ("heat", column(&|row| (f64::from(lab.rows[row].0) / 10.0).into())),
            ("speed", column(&|row| f64::from(lab.rows[row].1).into())),
            ("result", column(&typed)),
        ]).unwrap();
        let table = read(&made.write(Format::Xlsx).unwrap())?;
        // A stored number is shown with the decimal mark of those that are stored as text.
        let texts = |sheet: &Sheet| Vec::from_iter(sheet.texts().map(|row| row.join("|").replace(',', ".")));
        prop_assert_eq!(texts(&table), texts(&made));

        let longer = read(&plan(Request::extend, table.clone()).table.write(Format::Xlsx).unwrap())?;
        let chosen = plan(Request::choose, table.clone());
        let (row, chosen) = (chosen.outcome.selection.unwrap().indices[0], read(&chosen.table.write(Format::Xlsx).unwrap())?);
        prop_assert_eq!(longer.len(), table.len() + 1);
        for at in 0..4 {
            prop_assert!(table.cells(at).eq(longer.cells(at).take(table.len())));
            let [old, new] = [table.cell(row, at), chosen.cell(0, at)].map(|cell| (cell.text().replace(',', "."), cell.number(), cell.is_percent()));
            prop_assert_eq!(old, new);
        }
    }
}
