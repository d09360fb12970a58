//! Turtle and its family: N-Triples, TriG and N-Quads.

mod chunks;
mod family;
mod parser;
mod pitfalls;
mod printer;

pub(super) use family::parse_family;
pub(super) use parser::parse;
pub(crate) use printer::{write_ntriples, write_turtle};
