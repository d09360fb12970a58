//! RDF/XML.

mod grammar;
mod parser;
mod printer;

pub(super) use parser::parse;
pub(crate) use printer::{unwritable_predicates, write_rdf_xml};
