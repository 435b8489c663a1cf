//! Rescaling, and the way back to a file's units and names.

use stardisc::PointSet;
use stardisc::io::Encoding;

use super::{read_with, rows};

/// The file as it is written back whole.
fn written(file: &str) -> String {
    let imported = read_with(file, |it| it.rescale = true).unwrap();
    imported.units.unwrap().csv(&imported.points)
}

#[test]
fn chosen_rows_keep_their_numbers_and_moved_ones_are_scaled_back() {
    let imported =
        read_with("run;°C;dose\na;20;-0,1\nb;70,3;0,7\nc;120;0,1", |it| it.rescale = true).unwrap();
    let scaled = rows(&imported);
    assert_eq!((scaled[0], scaled[2][0], scaled[1][1]), (&[0.0, 0.0][..], 1.0, 1.0));
    let points = PointSet::new(2, [scaled[2], scaled[1], &[0.5, 1.0]].concat()).unwrap();
    assert_eq!(imported.units.unwrap().csv(&points), "°C,dose\n120,0.1\n70.3,0.7\n70,0.7\n");
}

#[test]
fn extreme_and_constant_columns() {
    let file = "x1,x2,x3\n-1.7e308,5e-324,7\n1.7e308,0,7\n";
    let imported = read_with(file, |it| it.rescale = true).unwrap();
    assert_eq!(rows(&imported), [[0.0, 1.0, 0.5], [1.0, 0.0, 0.5]]);
    assert!(imported.notes.iter().any(|note| note.message.contains("never varies")));
    assert_eq!(written(file), file);
}

#[test]
fn whole_numbers_among_small_ones_are_not_taken_for_sizes() {
    for file in [
        "x1\n50\n0.3125\n50\n0.3125\n",
        "x1\n5\n4\n0\n26\n0.5\n0.2\n",
        "a,b\n2,8\n0.5,0.5\n0.6,0.1\n562,1025\n0.1,0.3\n",
        "a,b\n2,3\n4,5\n0.5,0.5\n0.1,0.2\n0.3,0.4\n",
    ] {
        assert_eq!(written(file), file);
    }
}

#[test]
fn names_cannot_become_formulas() {
    let file = "=A1+1\t@cmd\t+x\t-y\tok;=B2\t\"a,\"\"b\"\"\"\n1.5\t2\t3\t4\t5\t6\n";
    let header = "'=A1+1,'@cmd,'+x,'-y,\"ok;'=B2\",\"a,\"\"b\"\"\"\n";
    assert_eq!(written(file), format!("{header}1.5,2,3,4,5,6\n"));
    assert_eq!(written(&written(file)), written(file));
}

#[test]
fn names_that_look_like_faulty_numbers_read_back() {
    let file = written("z,2D,NA,a 12.5,b,c\n1,0.25,2,3,4,5\n");
    assert_eq!(file, "z,\"x2 2D\",\"x3 NA\",\"a 12.5\",b,c\n1,0.25,2,3,4,5\n");
    assert_eq!(written(&file), file);
}

#[test]
fn names_come_from_comments_and_code_pages() {
    assert_eq!(written("# mass speed\n10.5 3\n20 4\n"), "mass,speed\n10.5,3\n20,4\n");
    assert_eq!(written("\"a\" \"b\"\n\"r\" 1.5 3\n"), "a,b\n1.5,3\n");
    let polish = read_with(b"d\xb3ugo\x9c\xe6\n2.5\n", |it| {
        (it.rescale, it.encoding) = (true, Some(Encoding::Windows1250));
    })
    .unwrap();
    assert_eq!(polish.units.unwrap().csv(&polish.points), "długość\n2.5\n");
}
