//! OWL documents: IRIs, the two vocabularies, the RDF graph, and each syntax's parser and printer.
//!
//! Every parser ends in a [`Document`](document::Document) of horned-owl's components.

pub(crate) mod comments;
pub(crate) mod decode;
pub(crate) mod document;
pub(crate) mod functional;
pub(crate) mod fuzzy;
pub(crate) mod horned;
pub(crate) mod input;
pub(crate) mod iri;
pub(crate) mod json_ld;
pub(crate) mod kind;
pub(crate) mod limits;
pub(crate) mod log;
pub(crate) mod manchester;
pub(crate) mod owl_xml;
pub(crate) mod parse;
pub(crate) mod prefixes;
pub(crate) mod rdf;
pub(crate) mod rdf_xml;
pub(crate) mod sniff;
pub(crate) mod structure;
pub(crate) mod turtle;
pub(crate) mod vocab;
pub(crate) mod weights;
pub(crate) mod xml;
pub(crate) mod xsd;

pub use document::{Syntax, Vocabulary};
pub use kind::EntityKind;
pub use vocab::VOCABULARY;
