//! Point files as people save them.

mod binary;
mod designs;
mod faults;
mod forms;
mod honesty;
mod languages;
mod properties;
mod table;
mod units;
mod whole_tables;

use stardisc::io::{Imported, ReadOptions, Remark, Setting, read};

type Change = fn(&mut ReadOptions);

fn read_with(file: impl AsRef<[u8]>, change: Change) -> Result<Imported, Remark> {
    let mut options = ReadOptions::default();
    change(&mut options);
    read(file.as_ref(), &options)
}

fn rows(imported: &Imported) -> Vec<&[f64]> {
    imported.points.iter().collect()
}

const POINTS: [[f64; 2]; 3] = [[0.5, 0.25], [0.75, 1.0], [0.0, 0.125]];

/// Also checks that a note mentions the given words.
#[track_caller]
fn gives_the_points(file: impl AsRef<[u8]>, noted: &str) {
    let shown = start_of(file.as_ref());
    let imported = read_with(file, |_| {}).unwrap_or_else(|fault| panic!("{shown:?}: {fault}"));
    assert_eq!(rows(&imported), POINTS, "{shown:?}");
    let notes = notes(&imported);
    assert!(notes.contains(noted) && notes.is_empty() == noted.is_empty(), "{shown:?}: {notes}");
}

#[track_caller]
fn refused(file: impl AsRef<[u8]>, words: &str) -> Option<Setting> {
    let shown = start_of(file.as_ref());
    let fault = read_with(&file, |_| {}).map(|imported| notes(&imported)).expect_err(&shown);
    assert!(fault.message.contains(words), "{shown:?}: {fault}");
    fault.setting
}

/// The notes as one text.
fn notes(imported: &Imported) -> String {
    imported.notes.iter().map(|note| format!("{note}\n")).collect()
}

fn start_of(file: &[u8]) -> String {
    String::from_utf8_lossy(&file[..file.len().min(100)]).into()
}
