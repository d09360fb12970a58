//! Bytes to a knowledge base: every OWL syntax, both fuzzy vocabularies, imports and fuzzyDL.

pub(crate) mod codes;
mod decode;
pub(crate) mod document;
mod error;
mod expression;
mod functions;
mod fuzzy;
pub(crate) mod fuzzydl;
mod imports;
mod input;
pub(crate) mod iri;
mod kind;
pub(crate) mod limits;
mod load;
mod lower;
mod names;
mod ontology;
mod parse;
mod rdf;
mod render;
mod report;
mod sniff;
mod syntax;
pub(crate) mod vocab;
mod weights;
mod xsd;

pub use document::{Syntax, Vocabulary};
pub use error::{Cause, ReadError};
pub use expression::{Expression, ExpressionError};
pub use kind::EntityKind;
pub use load::ReadOptions;
pub use names::NameError;
pub use ontology::Ontology;
pub use vocab::VOCABULARY;
