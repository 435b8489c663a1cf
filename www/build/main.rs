//! Cargo's build script. It turns the lessons' TeX into MathML, so that the page needs no parser
//! and a faulty formula fails the build.

mod mathml;

use std::collections::BTreeSet;
use std::fs;

fn main() {
    const LESSONS: &str = "lessons";
    println!("cargo::rerun-if-changed={LESSONS}");
    let mut entries = BTreeSet::new();
    for path in fs::read_dir(LESSONS).unwrap().map(|entry| entry.unwrap().path()) {
        if path.extension().is_some_and(|it| it == "md") {
            let formulas = mathml::formulas(&fs::read_to_string(&path).unwrap());
            entries.extend(formulas.unwrap_or_else(|fault| panic!("{}: {fault}", path.display())));
        }
    }
    let file = std::env::var("OUT_DIR").unwrap() + "/formulas.txt";
    fs::write(file, entries.into_iter().collect::<String>()).unwrap();
}
