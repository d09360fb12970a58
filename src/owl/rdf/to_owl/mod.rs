//! The mapping from triples to OWL, which accounts for every triple.

mod annotated;
mod axioms;
mod expressions;
mod kinds;
mod mapper;
mod rules;

pub(crate) use kinds::declarations;
pub(crate) use mapper::to_owl;
