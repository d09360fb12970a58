//! Turtle and N-Triples.

mod parser;
mod printer;

pub(super) use parser::parse;
pub(crate) use printer::{write_ntriples, write_turtle};
