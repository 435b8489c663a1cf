//! Rules on factors, such as `heat + 2 * speed <= 200`. They are parsed into a tree, and never executed.

mod expression;
mod parser;
mod scanner;
mod test;

pub(super) use parser::parse;
pub(super) use scanner::Mistake;
pub(crate) use test::Test;
