//! JSON-LD.

mod expansion;
mod parser;
mod printer;

pub(super) use parser::parse;
pub(crate) use printer::write_jsonld;
