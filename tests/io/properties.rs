//! Seeded properties of the reader and the writer.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use stardisc::PointSet;
use stardisc::io::{ReadOptions, csv, read};

use super::{read_with, rows};

fn point_sets(coordinate: impl Strategy<Value = f64> + Clone) -> impl Strategy<Value = PointSet> {
    (1..6usize, 1..12usize).prop_flat_map(move |(d, n)| {
        vec(coordinate.clone(), d * n).prop_map(move |coords| PointSet::new(d, coords).unwrap())
    })
}

fn any_coordinate() -> impl Strategy<Value = f64> + Clone {
    prop_oneof![
        select(&[0.0, 1.0, 0.5][..]),
        0.0..1.0,
        (0..1f64.to_bits()).prop_map(f64::from_bits)
    ]
}

/// Pieces of files, to be strung together at random.
const SCRAPS: &[&str] = &[
    "0", "1", "2", "0.5", "0,5", "1e999", "-", ",", ",", ";", "\t", " ", "|", "\n", "\n", "\r",
    "\"", "#", "[", "]", "(", ")", "{", "}", "x1", "é", "NA", "total", "reals", "\u{feff}",
    "\u{a0}", "\\", "%", "=",
];

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn export_then_import_gives_the_same_doubles(
        points in prop_oneof![point_sets(any_coordinate()), point_sets(select(&[0.0, 1.0][..]))]
    ) {
        let imported = read_with(csv(&points), |_| {}).unwrap();
        prop_assert_eq!((imported.points, imported.notes), (points, vec![]));
    }

    #[test]
    fn any_mix_of_habits_gives_the_same_points(
        points in point_sets(0.001..0.999).prop_filter("an index shows from three rows on", |it| it.len() > 2),
        (delimiter, mark) in select(&[(",", "."), (", ", "."), (";", "."), (";", ","), ("\t", ","), ("\t", "."), ("  ", "."), (" ", ",")][..]),
        end in select(&["\n", "\r\n", "\r"][..]),
        title in select(&["", "# made today", "My design", "Plan 7", "n=9,k=3,dim=2, discrepancy=0.25"][..]),
        label in select(&[None, Some(""), Some("row")][..]),
        (header, quotes, exponents, utf16) in any::<(bool, bool, bool, bool)>(),
    ) {
        // Above rows such as "row0 0.5" that title is a faulty point, and is refused as one.
        prop_assume!(title != "Plan 7" || label.is_none() || points.dimension() > 1 || !delimiter.starts_with(' '));
        let line = |first: String, cells: Vec<String>| {
            let cells = label.map(|_| first).into_iter().chain(cells);
            cells.map(|cell| if quotes { format!("\"{cell}\"") } else { cell }).collect::<Vec<_>>().join(delimiter)
        };
        let mut lines = vec![title.to_string()];
        if header {
            lines.push(line("id".into(), (0..points.dimension()).map(|axis| format!("V{axis}")).collect()));
        }
        for (row, point) in points.iter().enumerate() {
            let number = |x: &f64| if exponents { format!("{x:E}") } else { x.to_string() }.replace('.', mark);
            lines.push(line(format!("{}{row}", label.unwrap_or("")), point.iter().map(number).collect()));
        }
        let text = lines.join(end);
        let file = if utf16 { text.encode_utf16().flat_map(u16::to_le_bytes).collect() } else { text.clone().into_bytes() };
        prop_assert_eq!(read_with(file, |_| {}).map(|imported| imported.points), Ok(points), "{}", text);
    }

    #[test]
    fn rescaled_rows_come_back_as_they_were(table in vec(vec(-1e6..1e6, 3), 1..10)) {
        let body: String = table.iter().map(|row| format!("{},{},{}\n", row[0], row[1], row[2])).collect();
        let file = format!("a,b,c\n{body}");
        let imported = read_with(&file, |it| it.rescale = true).unwrap();
        prop_assert_eq!(imported.units.unwrap().csv(&imported.points), file);
    }

    #[test]
    fn any_text_gives_points_or_one_line(
        scraps in vec(select(SCRAPS), 0..30),
        (rescale, header) in any::<(bool, Option<bool>)>(),
        (skip, set) in (proptest::option::weighted(0.2, 0..3usize), proptest::option::weighted(0.2, 0..3usize)),
    ) {
        let mut options = ReadOptions::default();
        (options.rescale, options.header, options.skip, options.set) = (rescale, header, skip, set);
        match read(scraps.concat().as_bytes(), &options) {
            Ok(imported) => {
                let again = read_with(csv(&imported.points), |_| {}).unwrap();
                prop_assert_eq!(rows(&again), rows(&imported));
            }
            Err(fault) => prop_assert!(!fault.message.is_empty() && !fault.message.contains(char::is_control)),
        }
    }
}
