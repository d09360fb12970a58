//! The Manchester syntax.

pub(crate) mod grammar;
mod marked;
pub(super) mod parser;
mod printer;

pub(super) use parser::parse;
pub(crate) use printer::{declaration, phrase, write_manchester};
