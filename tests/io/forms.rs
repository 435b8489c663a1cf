//! Each form gives the same three points, and each guess can be overruled.

use stardisc::io::{Decimal, Delimiter, Setting};

use super::{Change, gives_the_points, read_with, rows};

#[test]
fn plain_files_need_no_notes() {
    gives_the_points("x1,x2\n0.5,0.25\n0.75,1\n0,0.125\n", "");
    gives_the_points("\u{feff}0.5, 0.25\r\n\"0.75\",1.0\r-0,.125\n\n\n", "");
    gives_the_points("5e-1,2.5D-01\n75%,1\n0,1/8", "");
    gives_the_points("０.５,2.5*^−1\n0.75,+1\n0,0.125", "");
}

#[test]
fn delimiters_and_decimal_commas() {
    gives_the_points("0.5\t0.25\n0.75\t1\n0\t0.125", "tabs");
    gives_the_points("  0.5   0.25 \n 0.75\t1 # a corner\n0 0.125\n", "spaces");
    gives_the_points("sep=;\n0,5;0,25\n0,75;1\n0;0,125", "decimal comma");
    gives_the_points("0,5 0,25\n0,75 1\n0 0,125", "decimal comma");
    gives_the_points("\"0,5\",\"0,25\"\n\"0,75\",1\n0,\"0,125\"", "decimal comma");
    gives_the_points("| a | b |\n|---|---|\n| 0.5 | 0.25 |\n| 0.75 | 1 |\n| 0 | 0.125 |", "pipes");
}

#[test]
fn encodings() {
    let text = "Länge\tHöhe\r\n0.5\t0.25\r\n0.75\t1\r\n0\t0.125\r\n";
    for mark in ["\u{feff}", ""] {
        let units = || mark.encode_utf16().chain(text.encode_utf16());
        gives_the_points(units().flat_map(u16::to_le_bytes).collect::<Vec<_>>(), "Länge");
        gives_the_points(units().flat_map(u16::to_be_bytes).collect::<Vec<_>>(), "Länge");
    }
    gives_the_points(b"L\xe4nge,Preis \x80\n0.5,0.25\n0.75,1\n0,0.125", "Länge,Preis €");
    gives_the_points(b"\xc4\xeb\xe8\xed\xe0,y\n0.5,0.25\n0.75,1\n0,0.125", "Длина");
}

#[test]
fn lines_around_the_points() {
    gives_the_points("Plan 3;\n;\nA;B\n0,5;0,25\n0,75;1\n0;0,125\n;\n", "Plan 3");
    gives_the_points(
        "Exported,2024-01-05\nVersion,1.5\na,b\n0.5,0.25\n0.75,1\n0,0.125",
        "Exported",
    );
    gives_the_points("a,b\n-,(kg)\n0.5,0.25\n0.75,1\n0,0.125", "\"a,b\", as the header");
    gives_the_points("\"top\nspeed\",b\n0.5,0.25\n0.75,1\n0,0.125", "top speed");
    gives_the_points("# design\n0.5 0.25\n% so far\n0.75 1\n0 0.125", "2 comments");
    gives_the_points("0.5,0.25\n,\n0.75,1\n0,0.125", "2 blocks");
    gives_the_points("0.5,0.25\r\r\n0.75,1\r\r\n0,0.125\r\r\n", "2 empty rows");
    gives_the_points("a,0.5,0.25\nb,0.75,1\nc,0,0.125\nMean,0.42,0.46", "footer");
}

#[test]
fn the_fields_own_headers() {
    for header in [
        "2 3 reals",
        "2 3 1",
        "3 2",
        "3",
        "2\n3",
        "My design\n2 3 reals",
        "n=10,k=3,dim=2, discrepancy=0.3, runtime=0.01",
    ] {
        gives_the_points(format!("{header}\n0.5 0.25 \n0.75 1 \n0 0.125 \n"), "skipped line");
    }
}

#[test]
fn index_label_and_empty_columns() {
    gives_the_points("0,1\n0.5,0.25\n0.75,1\n0,0.125", "as the header");
    gives_the_points(",0,1\n0,0.5,0.25\n1,0.75,1\n2,0,0.125", "numbers the rows");
    gives_the_points(",0e0,1e0\n0e0,0.5,0.25\n1e0,0.75,1\n2e0,0,0.125", "numbers the rows");
    gives_the_points(",a,b\n17,0.5,0.25\n4,0.75,1\n9,0,0.125", "numbers the rows");
    gives_the_points(
        "\"V1\" \"V2\"\n\"1\" 0.5 0.25\n\"2\" 0.75 1\n\"3\" 0 0.125",
        "numbers the rows",
    );
    gives_the_points("1.0e0 0.5 0.25\n2.0e0 0.75 1\n3.0e0 0 0.125", "numbers the rows");
    gives_the_points("run 12\t0.5\t0.25\nrun 17\t0.75\t1\nrun 40\t0\t0.125", "holds labels");
    gives_the_points(",0.5,,0.25,\n,0.75,,1,\n,0,,0.125,", "is empty");
    gives_the_points("a,b,note\n0.5,0.25,\"x, \"\"y\"\"\"\n0.75,1,\n0,0.125,", "holds labels");
}

#[test]
fn nested_lists() {
    gives_the_points("[[0.5, 0.25], [0.75, 1], [0, 0.125]]", "");
    gives_the_points("[\n [\n  0.5,\n  0.25\n ],\n [0.75,1],[0,1.25e-1],\n]\n", "");
    gives_the_points(
        r#"{"box":{"corner":[1,1]},"name":"a [\"b","points":[[0.5,0.25],[0.75,1],[0,0.125]]}"#,
        "skipped 2 numbers",
    );
    gives_the_points("array([[0.5 , 0.25],\n [0.75, 1.  ],\n [0.  , 0.125]])", "");
    gives_the_points("[[0.5  0.25]\n [0.75 1.  ]\n [0.   0.125]]", "");
    gives_the_points("(0.5, 0.25)\n(0.75, 1)\n(0, 0.125)\n", "");
    gives_the_points(r#"[["a","b"],[0.5,0.25],[0.75,1],[0,0.125]]"#, "header");
    gives_the_points("[draft]\n0.5,0.25\n0.75,1\n0,0.125", "draft");
}

#[test]
fn every_guess_can_be_overruled() {
    let cases: [(&str, Setting, Change, &[&[f64]]); 6] = [
        (
            "0,1\n0.5,0.5",
            Setting::Header,
            |it| it.header = Some(false),
            &[&[0.0, 1.0], &[0.5, 0.5]],
        ),
        ("0,1\n1,0", Setting::Decimal, |it| it.decimal = Some(Decimal::Comma), &[&[0.1], &[1.0]]),
        (
            "id,a\n0,0.5\n1,1",
            Setting::Columns,
            |it| it.columns = Some(vec![2, 1]),
            &[&[0.5, 0.0], &[1.0, 1.0]],
        ),
        ("0.5\n\n1\n0", Setting::Set, |it| it.set = Some(2), &[&[1.0], &[0.0]]),
        ("Plan\n0.5,1\n1,1", Setting::Skip, |it| it.skip = Some(2), &[&[1.0, 1.0]]),
        (
            "1\t0.5\n0\t1",
            Setting::Delimiter,
            |it| it.delimiter = Some(Delimiter::Space),
            &[&[1.0, 0.5], &[0.0, 1.0]],
        ),
    ];
    for (file, setting, change, expected) in cases {
        let is_noted = |change| {
            read_with(file, change).unwrap().notes.iter().any(|note| note.setting == Some(setting))
        };
        assert!(is_noted(|_| {}) && !is_noted(change), "{file:?}");
        assert_eq!(rows(&read_with(file, change).unwrap()), expected, "{file:?}");
    }
    assert_eq!(
        rows(&read_with("0.1,0.2\n0.5,1", |it| it.header = Some(true)).unwrap()),
        [[0.5, 1.0]]
    );
}

#[test]
fn a_number_in_a_title_does_not_decide_the_delimiter() {
    assert_eq!(rows(&read_with("Plan 7\n1,0\n0,1", |_| {}).unwrap()), [[1.0, 0.0], [0.0, 1.0]]);
    assert_eq!(rows(&read_with("a 1 0\nb 0 1", |_| {}).unwrap()), [[1.0, 0.0], [0.0, 1.0]]);
}

#[test]
fn a_point_that_looks_like_a_header_stays_under_a_real_one() {
    assert_eq!(rows(&read_with("a,b\n0,1\n0.5,0.5", |_| {}).unwrap()), [[0.0, 1.0], [0.5, 0.5]]);
    assert_eq!(rows(&read_with("0,5\n0,75\n1", |_| {}).unwrap()), [[0.5], [0.75], [1.0]]);
}
