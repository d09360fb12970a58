//! XML, under RDF/XML and OWL/XML.

pub(crate) mod canonical;
pub(crate) mod characters;
mod entities;
pub(super) mod reader;
