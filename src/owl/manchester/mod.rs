//! The Manchester syntax.

pub(crate) mod grammar;
pub(super) mod parser;
mod printer;

pub(super) use parser::parse;
pub(crate) use printer::{declaration, write_manchester};
