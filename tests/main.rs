//! The library and the command line, against brute force and reference values.
//!
//! They are one program, so that the engine's generic code is compiled once. Modules are named after
//! the folders of src/, which lets `scripts/test plan` find an area's tests here and there.

mod cli;
mod compatibility;
mod design {
    mod balanced;
    mod star;
}
mod discrepancy {
    mod measure;
    mod prove;
}
mod io;
mod job {
    mod sweep;
    mod threads;
}
mod layout;
mod plan;
mod refine;
mod report {
    mod calibration;
    mod criteria;
    mod diagnosis;
}
mod select;
mod sources;
mod support;
