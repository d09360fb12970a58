//! Bytes to a knowledge base: every OWL syntax, both fuzzy vocabularies, imports and fuzzyDL.

pub(crate) mod codes;
pub(crate) mod document;
mod error;
mod expression;
pub(crate) mod fuzzydl;
mod load;
mod names;
mod ontology;
mod render;
pub(crate) mod vocab;

pub use document::{Syntax, Vocabulary};
pub use error::{Cause, ReadError};
pub use expression::{Expression, ExpressionError};
pub use load::ReadOptions;
pub use names::{EntityKind, NameError};
pub use ontology::Ontology;
pub use vocab::VOCABULARY;
