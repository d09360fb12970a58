//! The functional-style syntax.

mod parser;
mod printer;

pub(super) use parser::parse;
pub(crate) use printer::write_functional;
