//! Point files as people save them.

mod faults;
mod forms;
#[cfg(not(target_arch = "wasm32"))]
mod properties;
mod units;

use stardisc::io::{Imported, ReadOptions, Remark, read};

type Change = fn(&mut ReadOptions);

fn read_with(file: impl AsRef<[u8]>, change: Change) -> Result<Imported, Remark> {
    let mut options = ReadOptions::default();
    change(&mut options);
    read(file.as_ref(), &options)
}

fn rows(imported: &Imported) -> Vec<&[f64]> {
    imported.points.iter().collect()
}
