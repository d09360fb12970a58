//! The RDF graph, and the mappings between its triples and OWL.

pub(crate) mod builder;
pub(crate) mod from_owl;
pub(crate) mod graph;
pub(super) mod layout;
pub(super) mod reifiers;
mod to_owl;
pub(super) mod words;

pub(crate) use to_owl::{declarations, to_owl};
