//! Workbooks and arrays, as openpyxl, xlwt, odfpy and NumPy wrote them.

use std::io::{Cursor, Write};

use stardisc::io::{ReadOptions, Setting, read, table};
use zip::write::{SimpleFileOptions, ZipWriter};

use super::{POINTS, gives_the_points, read_with, refused, rows};

fn file(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/data/files/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn zipped(entries: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in entries {
        zip.start_file(*name, SimpleFileOptions::default().compression_level(Some(1))).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

#[test]
fn a_sheet_is_read_like_any_table() {
    for name in ["plan.xlsx", "plan.xls", "plan.ods"] {
        gives_the_points(file(name), "no table of points in \"About\"");
        gives_the_points(file(name), "row 7, \"Mean");
        let table = table(&file(name), &ReadOptions::default()).unwrap();
        assert_eq!(table.names(), ["ID", "made", "a", "b", "result"]);
        let first = table.row(0);
        assert_eq!(
            (first.line(), first.text(0), first.text(1)),
            (4, "007", "2024-01-05"),
            "{name}"
        );
        assert!(first.value(4).unwrap_err().message.starts_with("row 4, column 5"));
    }
}

#[test]
fn arrays() {
    gives_the_points(file("rows.npy"), "");
    gives_the_points(file("fortran-f32.npy"), "");
    gives_the_points(file("arrays.npz"), "");
    let whole = file("rows.npy");
    refused(&whole[..whole.len() - 1], "cut short");
}

#[test]
fn each_sheet_or_matrix_is_a_set() {
    for (name, words) in [("two-sheets.xlsx", "2 is \"Second\""), ("sets.npy", "2 sets")] {
        assert_eq!(refused(file(name), words), Some(Setting::Set));
        assert_eq!(rows(&read_with(file(name), |it| it.set = Some(2)).unwrap()), POINTS);
        assert!(
            rows(&read_with(file(name), |it| it.set = Some(0)).unwrap())
                .ends_with(&POINTS.each_ref().map(|it| &it[..]))
        );
    }
}

#[test]
fn the_limits_hold_for_what_a_file_unpacks_to() {
    refused(
        zipped(&[("xl/workbook.xml", &vec![b' '; 64_000_001])]),
        "unpacks to more than the limit of 64 MB",
    );
    let sheet = |rows: u32, columns: u32, text: &str| {
        let content = format!(
            r#"<table:table><table:table-row table:number-rows-repeated="{rows}"><table:table-cell table:number-columns-repeated="{columns}" office:value-type="string"><text:p>{text}</text:p></table:table-cell></table:table-row></table:table>"#
        );
        zipped(&[("content.xml", content.as_bytes())])
    };
    refused(sheet(1_000_000, 90, "a"), "10 million cells");
    refused(sheet(1000, 1000, &"a".repeat(100)), "64 MB");
    for shape in ["(99999999, 9)", "(4294967296, 4294967296)"] {
        let header = format!("{{'descr': '<f8', 'fortran_order': False, 'shape': {shape}, }}\n");
        refused(
            [b"\x93NUMPY\x01\0", &[header.len() as u8, 0][..], header.as_bytes()].concat(),
            "limit",
        );
    }
    refused(zipped(&[("points.csv", b"0.5")]), "unpack it first");
}

#[test]
fn the_limit_holds_for_cells_that_share_a_string() {
    let record = |kind: u16, body: &[u8]| {
        [&kind.to_le_bytes(), &(body.len() as u16).to_le_bytes(), body].concat()
    };
    let workbook = |cells: usize, string: u8| {
        // A short string, and then one of 8,000 letters that turns wide in a second record.
        let table = [&[0; 8][..], &[1, 0, 0, b'a'], &[0x40, 0x1F, 0], &[b'b'; 7000]].concat();
        let rest = [&[1][..], &[b'b', 0].repeat(1000)].concat();
        let cell = record(0xFD, &[0, 0, 0, 0, 0, 0, string, 0, 0, 0]);
        let records = [record(0xFC, &table), record(0x3C, &rest), cell.repeat(cells)].concat();
        let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
        file.create_stream("Workbook").unwrap().write_all(&records).unwrap();
        file.into_inner().into_inner()
    };
    refused(workbook(8001, 1), "64 MB");
    // These have no sheet, and are refused for that alone.
    for file in [workbook(8000, 1), workbook(8001, 0)] {
        assert!(!read(&file, &ReadOptions::default()).unwrap_err().message.contains("64 MB"));
    }
}

#[test]
fn a_damaged_file_gives_points_or_one_line() {
    for name in ["plan.xlsx", "plan.xls", "plan.ods", "rows.npy", "arrays.npz"] {
        let whole = file(name);
        let mut refusals = 0;
        for at in (0..whole.len()).step_by(whole.len() / 60) {
            let mut changed = whole.clone();
            changed[at] ^= 0xA5;
            for bytes in [&changed, &whole[..at]] {
                let Err(fault) = read(bytes, &ReadOptions::default()) else { continue };
                assert!(!fault.message.contains(char::is_control), "{fault}");
                refusals += 1;
            }
        }
        assert!(refusals > 50, "{name}");
    }
}
