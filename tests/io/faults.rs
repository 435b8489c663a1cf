//! Faulty, ambiguous and oversized files are refused with their place and cause.

use stardisc::io::Setting;

use super::{read_with, refused, rows};

#[test]
fn a_faulty_row_is_never_skipped_wherever_it_stands() {
    for (row, fault) in [
        ("0.25,NA", "column 2: the value is missing"),
        ("NaN,nan", "column 1: the value is missing"),
        ("#DIV/0!,0.5", "column 1: the value is missing"),
        ("0.25,", "column 2: the value is missing"),
        ("0.25,1.75", "column 2: 1.75 is outside [0, 1]"),
        ("-1e-9,0.5", "column 1: -1e-9 is outside [0, 1]"),
        ("0.25", "column 2: the row is ragged"),
        ("0.25,0.5,0.5", "column 3: the row is ragged"),
        ("about,0.5", "column 1: \"about\" is not a number"),
        ("0.5 mm,0.5 mm", "column 1: \"0.5 mm\" is not a number"),
        ("0.5;0.5", "column 2: the row is ragged"),
    ] {
        for header in [&[][..], &["x1,x2"]] {
            for at in 0..=3 {
                let mut lines = [header, &["0.5,0.5", "0.1,0.9", "0.3,0.7"]].concat();
                lines.insert(header.len() + at, row);
                refused(lines.join("\n"), &format!("line {}, {fault}", header.len() + at + 1));
            }
        }
    }
}

#[test]
fn a_faulty_column_is_not_taken_for_labels() {
    refused("a,b\n0.5,NA\n0.1,NA", "line 2, column 2");
    refused("a,b\n0.5,3 mm\n0.1,4 mm", "line 2, column 2");
    refused("x1,x2\n0.5,abc", "line 2, column 2");
    refused("x1,x2\n0.5,0.5\nabc,def\n0.1,0.2", "line 3, column 1");
    assert_eq!(refused("temp,b\n20,0.5\n35,0.1\n50,0.2", "outside"), Some(Setting::Rescale));
}

#[test]
fn lines_are_counted_whichever_way_they_end() {
    for end in ["\n", "\r\n", "\r"] {
        refused(["# a", "", "\"b", "c\",d", "0.5,0.5", "0.5,7"].join(end), "line 6, column 2");
        refused(["[[0.5,", "0.5],", "[0.5,", "null]]"].join(end), "line 4, column 2");
    }
    refused("[[0.5,0.5],NaN,[0.5,1]]", "between the points");
    refused("[[0.5,0.5],[0.5,NaN]]", "line 1, point 2, column 2");
}

#[test]
fn ambiguous_files_say_so() {
    assert_eq!(refused("12,5\n13,75", "line 1: \"12,5\" is ambiguous"), Some(Setting::Decimal));
    refused("1,250\t3\n950\t4", "thousands");
    refused("0,5;0,5\n0,1;0,3\n0.25;0,5", "decimal point");
    refused("[0.5, 0.25]", "ambiguous");
}

#[test]
fn several_sets_are_told_apart() {
    for file in [
        "x1,x2\n0.5,0.5\n0.1,0.2\nx1,x2\n0.25,0.75\n1,0\n",
        "1 3 reals\n0.5\n0.1\n0.2\n2 2 reals\n0.25 0.75\n1 0\n",
        "# set 1\n0.5 0.5\n0.1 0.2\n# set 2\n0.25 0.75\n1 0\n",
        "First\n0.5,0.5\n0.1,0.2\n\nSecond\n0.25,0.75\n1,0\n",
        "0.5,0.5\n0.1,0.2\n\n0.25,0.75\n1,0\n\n0.3,0.3\n0.4,0.4\n",
        "[[[0.5,0.5]],[[0.25,0.75],[1,0]]]",
    ] {
        assert_eq!(refused(file, "sets"), Some(Setting::Set));
        assert_eq!(
            rows(&read_with(file, |it| it.set = Some(2)).unwrap()),
            [[0.25, 0.75], [1.0, 0.0]]
        );
        assert!(read_with(file, |it| it.set = Some(4)).unwrap_err().message.contains("no set 4"));
    }
    let all = read_with("a\n0.5\na\n0.25", |it| it.set = Some(0)).unwrap();
    assert_eq!(rows(&all), [[0.5], [0.25]]);
}

#[test]
fn files_that_were_cut_short() {
    refused("2 3 reals\n0.5 0.5\n0.1 0.2\n", "2 points of dimension 2 follow");
    refused("[[0.5,0.5],[0.1,0.", "never closed");
    refused("[[0.5 0.5]\n ...\n [0.1 0.2]]", "left out");
    refused(b"\xff\xfe0\0.\x005\0\n\x000\0.\x002\x005", "line 2");
}

#[test]
fn other_things_than_point_files() {
    for empty in ["", "\n\n", "x1,x2\n", "# nothing", "[]", "{\"x\": [0.5, 0.1]}"] {
        refused(empty, "no points");
    }
    refused(b"PK\x03\x04\x14\0", "workbook");
    refused(b"\x7fELF\x02\x01\0\0\0\0", "not text");
    refused("The plan has 1 run in all of its parts.", "words");
    refused("[".repeat(1000), "too deeply");
}

#[test]
fn limits() {
    assert_eq!(read_with("0.5\n".repeat(100_000), |_| {}).unwrap().points.len(), 100_000);
    refused("0.5\n".repeat(100_001), "limit of 100000");
    refused(format!("[{}]", "[0.5],".repeat(200_000)), "limit of 100000");
    assert_eq!(read_with("0.5 ".repeat(64), |_| {}).unwrap().points.dimension(), 64);
    refused("0.5 ".repeat(65), "at most 64");
    refused("0.5,".repeat(100_000), "at most 64");
    refused(vec![b' '; 64_000_001], "64 MB");
}
