//! One OWL document as it was written, before any reasoning.

use horned_owl::model::{AnnotatedComponent, ArcStr};
use std::fmt;

/// A syntax that can be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Syntax {
    /// RDF/XML.
    RdfXml,
    /// Turtle.
    Turtle,
    /// N-Triples.
    NTriples,
    /// JSON-LD.
    JsonLd,
    /// OWL/XML.
    OwlXml,
    /// OWL 2 functional-style syntax.
    Functional,
    /// OWL 2 Manchester syntax.
    Manchester,
    /// The language of the fuzzyDL reasoner.
    FuzzyDl,
}

impl fmt::Display for Syntax {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::RdfXml => "RDF/XML",
            Self::Turtle => "Turtle",
            Self::NTriples => "N-Triples",
            Self::JsonLd => "JSON-LD",
            Self::OwlXml => "OWL/XML",
            Self::Functional => "functional syntax",
            Self::Manchester => "Manchester syntax",
            Self::FuzzyDl => "fuzzyDL",
        })
    }
}

/// A way to say fuzzy content in OWL annotations.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Vocabulary {
    /// The annotation properties of [`VOCABULARY`](crate::VOCABULARY).
    Fzowl,
    /// XML in `fuzzyLabel` annotations.
    FuzzyOwl2,
}

impl Vocabulary {
    /// The vocabulary that an annotation property belongs to.
    pub(crate) fn of(property: &str) -> Option<Self> {
        const LABEL: &[u8] = b"fuzzyLabel";
        if property.starts_with(super::vocab::NAMESPACE) {
            return Some(Self::Fzowl);
        }
        let tail = &property.as_bytes()[property.len().checked_sub(LABEL.len())?..];
        tail.eq_ignore_ascii_case(LABEL).then_some(Self::FuzzyOwl2)
    }
}

/// An axiom, declaration or header entry, with its annotations.
#[derive(Clone, Debug)]
pub(crate) struct Item {
    /// Anonymous individuals are named without `_:`.
    pub owl: AnnotatedComponent<ArcStr>,
    /// Counted from 1; 0 where there is no line.
    pub line: u32,
}

impl Item {
    /// The degree that its annotations give it, if they give one that can be understood.
    pub fn degree(&self) -> Option<f64> {
        unimplemented!()
    }
}

/// The content of one file.
#[derive(Clone, Debug, Default)]
pub(crate) struct Document {
    /// Prefix names, without the colon, and their namespaces.
    pub prefixes: Vec<(String, String)>,
    /// In the order of the file.
    pub items: Vec<Item>,
    /// The RDF triples that are part of no item, each with its line.
    pub unmapped: Vec<(oxrdf::Triple, u32)>,
}
