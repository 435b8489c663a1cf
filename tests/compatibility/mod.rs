//! What earlier releases offered, which every later one must. Add to these tests, but never change them.

mod cli;
mod library;
mod stored_values;
