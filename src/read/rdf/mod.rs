//! The RDF syntaxes, and the mapping from their triples to OWL, which accounts for every triple.

mod annotated;
mod axioms;
mod expressions;
mod graph;
pub(super) mod json_ld;
mod kinds;
mod mapper;
pub(super) mod rdf_xml;
mod rules;
pub(super) mod turtle;
mod words;

pub(super) use graph::Graph;
pub(super) use kinds::declarations;
pub(super) use mapper::to_owl;
