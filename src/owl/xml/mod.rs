//! XML, under RDF/XML and OWL/XML.

mod canonical;
pub(crate) mod characters;
mod entities;
pub(super) mod reader;
