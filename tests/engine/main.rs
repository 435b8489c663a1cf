//! Measuring, selecting and designing, against brute force and reference values.

#![cfg(not(target_arch = "wasm32"))]

mod balanced;
mod calibration;
mod design;
mod diagnosis;
mod factors;
mod measure;
mod prove;
mod report;
mod select;
mod support;
mod threads;
