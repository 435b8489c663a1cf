//! Workbooks as people keep them. What is written is read here as plain zip and XML, and by LibreOffice.

use std::collections::BTreeMap;
use std::fs;
use std::io::{Cursor, Read};
use std::path::Path;
use std::process::Command;

use calamine::{Reader, Xlsx};

use super::tables::{data, within};

const FACTORS: &str = "--factor heat=20..80 time=1..9";
const EXTEND: &str = "design -n 3 --extend";
const CHOOSE: &str = "select -k 3 --goal balanced --whole-rows";
const FILES: [&str; 10] = [
    "chart-and-names",
    "data-bar",
    "factor-notes",
    "merged",
    "row-formula",
    "strict",
    "table-calculated",
    "table-totals",
    "theme-image",
    "far-cell",
];

struct Written {
    bytes: Vec<u8>,
    notes: String,
}

fn written(command: &str, file: &Path, flags: &str) -> Written {
    let folder = tempfile::tempdir().unwrap();
    fs::copy(file, folder.path().join("in.xlsx")).unwrap();
    let notes = within(folder.path(), &format!("{command} in.xlsx -o out.xlsx {flags}")).stderr;
    Written { bytes: fs::read(folder.path().join("out.xlsx")).unwrap(), notes }
}

fn of(command: &str, name: &str) -> Written {
    written(
        command,
        &data().join(format!("{name}.xlsx")),
        if name == "far-cell" { "" } else { FACTORS },
    )
}

fn parts(bytes: &[u8]) -> BTreeMap<String, String> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).unwrap();
    let part = |at| {
        let (mut entry, mut bytes) = (archive.by_index(at).unwrap(), Vec::new());
        entry.read_to_end(&mut bytes).unwrap();
        (entry.name().unwrap().into(), String::from_utf8_lossy(&bytes).into())
    };
    let count = zip::ZipArchive::new(Cursor::new(bytes)).unwrap().len();
    (0..count).map(part).collect()
}

/// The filled cells of all sheets, as in `Runs!B2`.
fn cells(bytes: &[u8]) -> BTreeMap<String, String> {
    let (mut book, mut cells) = (Xlsx::new(Cursor::new(bytes)).unwrap(), BTreeMap::new());
    for sheet in book.sheet_names() {
        let mut reader = book.worksheet_cells_reader(&sheet).unwrap();
        while let Some(cell) = reader.next_cell().unwrap() {
            let ((row, column), text) =
                (cell.get_position(), calamine::Data::from(cell.get_value().clone()).to_string());
            let place = format!("{sheet}!{}{}", char::from(b'A' + column.min(25) as u8), row + 1);
            cells.extend((!text.is_empty()).then_some((place, text)));
        }
    }
    cells
}

fn values<'a>(xml: &'a str, key: &str) -> Vec<&'a str> {
    xml.split(&format!(" {key}=\"")).skip(1).filter_map(|rest| rest.split('"').next()).collect()
}

#[test]
fn every_relationship_leads_somewhere_and_no_package_mixes_the_standards_variants() {
    for (name, command) in FILES.iter().flat_map(|name| [(name, EXTEND), (name, CHOOSE)]) {
        let parts = parts(&of(command, name).bytes);
        for (part, xml) in &parts {
            let (folder, file) = part.rsplit_once('/').unwrap_or(("", part));
            let links = parts
                .get(&format!("{folder}/_rels/{file}.rels"))
                .map_or(Vec::new(), |it| values(it, "Id"));
            let used = [values(xml, "r:id"), values(xml, "r:embed")].concat();
            assert!(used.iter().all(|id| links.contains(id)), "{name}: {part}");
            for target in [values(xml, "Target"), values(xml, "PartName")].concat() {
                let start =
                    if target.starts_with('/') { "" } else { folder.trim_end_matches("_rels") };
                let path =
                    start.split('/').chain(target.split('/')).fold(Vec::new(), |mut path, step| {
                        match step {
                            "" => {}
                            ".." => path.truncate(path.len() - 1),
                            _ => path.push(step),
                        }
                        path
                    });
                assert!(parts.contains_key(&path.join("/")), "{name}: {part} names {target}");
            }
        }
        let other =
            if *name == "strict" { "openxmlformats.org/spreadsheetml" } else { "purl.oclc.org" };
        assert!(parts.values().all(|xml| !xml.contains(other)), "{name}");
    }
}

#[test]
fn no_cell_changes_when_runs_are_added() {
    for name in FILES.iter().filter(|name| **name != "table-totals") {
        let (before, after) = (
            cells(&fs::read(data().join(format!("{name}.xlsx"))).unwrap()),
            cells(&of(EXTEND, name).bytes),
        );
        assert!(before.iter().all(|(place, text)| after.get(place) == Some(text)), "{name}");
    }
}

#[test]
fn on_the_factor_sheet_only_what_was_changed_changes() {
    let file = data().join("factor-notes.xlsx");
    let changes = |flags| {
        let (before, mut after) =
            (cells(&fs::read(&file).unwrap()), cells(&written(EXTEND, &file, flags).bytes));
        after.retain(|place, _| place.starts_with("Factors"));
        let gone = before
            .keys()
            .filter(|it| it.starts_with("Factors") && !after.contains_key(*it))
            .map(|it| format!("-{}", &it[8..]));
        let new = after
            .iter()
            .filter(|it| before.get(it.0) != Some(it.1))
            .map(|(place, text)| format!("{}={text:.8}", &place[8..]));
        Vec::from_iter(gone.chain(new))
    };
    assert_eq!(changes("--factor heat=20..90"), ["D2=90"]);
    assert_eq!(changes("--where heat>=time"), ["-A5", "A6=stardisc", "B4=rule", "F4=heat>=ti"]);
}

#[test]
fn a_chosen_row_keeps_a_number_that_came_from_its_place() {
    let written = of(CHOOSE, "row-formula");
    assert!(parts(&written.bytes).values().all(|xml| !xml.contains("ROW(")));
}

#[test]
fn a_table_takes_new_rows_above_its_totals_and_with_its_formulas() {
    let totals = of(EXTEND, "table-totals");
    assert_eq!(values(&parts(&totals.bytes)["xl/tables/table1.xml"], "ref"), ["A1:C9", "A1:C8"]);
    assert_eq!(cells(&totals.bytes)["Runs!A9"], "Total");
    let calculated = parts(&of(EXTEND, "table-calculated").bytes);
    assert_eq!(calculated["xl/worksheets/sheet1.xml"].matches("[#This Row],[heat]]").count(), 7);
    let merged = of(EXTEND, "merged").notes;
    assert!(
        merged.contains(r#"row 9, outside the Table "T", since the cells A7:C7 are merged"#),
        "{merged}"
    );
}

#[test]
fn a_column_of_parts_joins_the_table() {
    let written =
        written(EXTEND, &data().join("table-totals.xlsx"), &format!("{FACTORS} --parts 3"));
    let (cells, table) = (cells(&written.bytes), &parts(&written.bytes)["xl/tables/table1.xml"]);
    assert_eq!(
        [1, 2, 5, 6, 8].map(|row| &cells[&format!("Runs!D{row}")]),
        ["part", "1", "1", "2", "4"]
    );
    assert!(
        values(table, "ref") == ["A1:D9", "A1:D8"] && values(table, "name").contains(&"part"),
        "{table}"
    );
}

#[test]
fn what_ends_above_the_new_runs_grows_or_is_named() {
    let Written { bytes, notes } = of(EXTEND, "chart-and-names");
    for reader in ["the print area", "the name \"Yield\"", "a chart", "Summary!A1"] {
        assert!(notes.contains(reader), "{notes}");
    }
    assert!(parts(&bytes)["xl/workbook.xml"].contains("Runs!$A$1:$C$8"));
    assert_eq!(
        parts(&of(EXTEND, "data-bar").bytes)["xl/worksheets/sheet1.xml"].matches("C2:C8").count(),
        2
    );
    assert!(of(EXTEND, "far-cell").notes.contains("XFD1000"));
}

#[test]
fn labels_that_are_the_same_number_stay_apart() {
    let folder = tempfile::tempdir().unwrap();
    within(folder.path(), "design -n 3 --factor k=1.10,1.1,1.2 x=0..1 -o plan.xlsx");
    let more = within(folder.path(), "design -n 3 --extend plan.xlsx").stdout;
    assert_eq!(
        ["1.10,", "1.1,", "1.2,"]
            .map(|label| more.lines().filter(|it| it.starts_with(label)).count()),
        [2; 3]
    );
}

#[test]
#[ignore = "needs LibreOffice: scripts/test runs it where that is installed"]
fn libreoffice_opens_and_recalculates_every_kind() {
    let folder = tempfile::tempdir().unwrap();
    let mut ours = BTreeMap::new();
    for (name, (command, kind)) in
        FILES.iter().flat_map(|name| [(name, (EXTEND, "more")), (name, (CHOOSE, "chosen"))])
    {
        ours.insert(format!("{name}-{kind}.xlsx"), of(command, name).bytes);
    }
    ours.insert(
        "parts.xlsx".into(),
        written(EXTEND, &data().join("table-totals.xlsx"), &format!("{FACTORS} --parts 3")).bytes,
    );
    ours.insert(
        "rule.xlsx".into(),
        written(EXTEND, &data().join("factor-notes.xlsx"), "--where heat>=time").bytes,
    );
    within(
        folder.path(),
        r#"design -n 6 --factor k=1.10,1.1,"=A1" wet=0%..50%:step=1% -o new.xlsx"#,
    );
    ours.insert("new.xlsx".into(), fs::read(folder.path().join("new.xlsx")).unwrap());
    ours.iter().for_each(|(name, bytes)| fs::write(folder.path().join(name), bytes).unwrap());
    // By default it trusts the values that a file has stored.
    let always = r#"<oor:items xmlns:oor="http://openoffice.org/2001/registry"><item oor:path="/org.openoffice.Office.Calc/Formula/Load"><prop oor:name="OOXMLRecalcMode" oor:op="fuse"><value>0</value></prop></item></oor:items>"#;
    fs::create_dir_all(folder.path().join("profile/user")).unwrap();
    fs::write(folder.path().join("profile/user/registrymodifications.xcu"), always).unwrap();
    let mut office = Command::new("soffice");
    office.arg(format!("-env:UserInstallation=file://{}/profile", folder.path().display()));
    office.args(["--headless", "--convert-to", "xlsx", "--outdir", "saved"]).args(ours.keys());
    assert!(office.current_dir(&folder).output().unwrap().status.success());

    let saved = |name: &str| cells(&fs::read(folder.path().join("saved").join(name)).unwrap());
    for (name, bytes) in &ours {
        let theirs = saved(name);
        // That file's stored doses are all 0, and so out of date.
        let is_stale =
            |place: &str| name == "table-calculated-more.xlsx" && place.starts_with("Runs!D");
        for (place, text) in cells(bytes).iter().filter(|it| !is_stale(it.0)) {
            let numbers = text
                .parse::<f64>()
                .ok()
                .zip(theirs.get(place).and_then(|it| it.parse::<f64>().ok()));
            assert!(
                numbers.is_some_and(|(a, b)| (a - b).abs() < 1e-12)
                    || theirs.get(place) == Some(text),
                "{name}, {place}: {text}"
            );
        }
    }
    let number =
        |name: &str, place: &str| saved(name)[&format!("Runs!{place}")].parse::<f64>().unwrap();
    let [heat, time, dose] =
        ["A8", "B8", "D8"].map(|place| number("table-calculated-more.xlsx", place));
    assert!((heat * time - dose).abs() < 1e-9);
    assert_eq!(number("table-calculated-more.xlsx", "D3"), 35.0 * 7.0, "it has recalculated");
    assert_eq!(number("table-totals-more.xlsx", "C9"), 5.75);
}
