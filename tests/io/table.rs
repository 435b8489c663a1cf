//! The table of cells, and the user's choice of its rows and columns.

use stardisc::io::{Decimal, Delimiter, ReadOptions, Table, table};

use super::{read_with, rows};

fn table_of(file: &str) -> Table {
    table(file.as_bytes(), &ReadOptions::default()).unwrap()
}

fn texts(table: &Table) -> Vec<Vec<&str>> {
    table.rows().map(|row| (0..table.names().len()).map(|at| row.text(at)).collect()).collect()
}

#[test]
fn every_cell_keeps_its_text() {
    let table = table_of(
        "Plan\n\nID;heat;kind;note;result\n007;1,50;A;\"x; \"\"y\"\"\nz\";\n008;20;B;Lot 5 # 3;0,5\n009;3;A;\" \"\n",
    );
    assert_eq!(table.names(), ["ID", "heat", "kind", "note", "result"]);
    let expected = [
        ["007", "1,50", "A", "x; \"y\"\nz", ""],
        ["008", "20", "B", "Lot 5 # 3", "0,5"],
        ["009", "3", "A", " ", ""],
    ];
    assert_eq!(texts(&table), expected);
    assert_eq!(Vec::from_iter(table.rows().map(|row| row.line())), [4, 6, 7]);
    assert_eq!((table.delimiter(), table.decimal()), (Some(Delimiter::Semicolon), Decimal::Comma));
    assert_eq!((table.coordinates(), table.values().unwrap()), (&[1][..], vec![1.5, 20.0, 3.0]));
    assert_eq!(table.row(1).fault(2, "unknown").message, "line 6, column 3: unknown");
}

#[test]
fn a_table_may_hold_categories_alone() {
    let table = table_of("catalyst;solvent\nA;water\nB;oil\n");
    assert_eq!(texts(&table), [["A", "water"], ["B", "oil"]]);
    assert!(table.has_header() && table.coordinates().is_empty());
}

#[test]
fn columns_are_chosen_by_number_range_and_name() {
    let file = "id,A:heat,Speed,x-y,z\n7,0.1,0.2,0.3,0.4\n";
    let chosen = |list: &str| {
        let mut options = ReadOptions::default();
        options.column_list = Some(list.into());
        table(file.as_bytes(), &options)
            .map(|it| it.coordinates().to_vec())
            .map_err(|it| it.message)
    };
    assert_eq!(chosen("3-4, heat"), Ok(vec![2, 3, 1]));
    assert_eq!(chosen("x-y,speed,4-"), Ok(vec![3, 2, 3, 4]));
    for (list, cause) in
        [("hat", "the names are \"id\""), ("2-9", "no column 9"), ("4-2", "backwards")]
    {
        assert!(chosen(list).unwrap_err().contains(cause), "{list}");
    }
}

#[test]
fn a_rows_role_can_be_chosen() {
    let file = "name,a\nunit,b\np,0.5\nq,0.75\nmax,1\n";
    assert_eq!(
        rows(&read_with(file, |it| it.point_rows = vec![5]).unwrap()),
        [[0.5], [0.75], [1.0]]
    );
    assert_eq!(rows(&read_with(file, |it| it.skip_rows = vec![3]).unwrap()), [[0.75]]);
    assert_eq!(
        rows(&read_with("[[0.5],[0.25],[1]]", |it| it.skip_rows = vec![2]).unwrap()),
        [[0.5], [1.0]]
    );
    let mut options = ReadOptions::default();
    options.header_row = Some(1);
    assert_eq!(table(file.as_bytes(), &options).unwrap().names(), ["name", "a"]);
    assert!(read_with(file, |it| it.skip_rows = vec![9]).unwrap_err().message.contains("no row 9"));
}
