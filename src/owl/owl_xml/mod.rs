//! OWL/XML.

mod parser;
mod printer;

pub(super) use parser::{is_root, parse};
pub(crate) use printer::write_owl_xml;
