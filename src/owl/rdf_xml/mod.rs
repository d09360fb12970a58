//! RDF/XML.

mod parser;
mod printer;

pub(super) use parser::parse;
pub(crate) use printer::{is_xml_property, write_rdf_xml};
