//! One OWL document as it was written, before any reasoning.

use horned_owl::model::{AnnotatedComponent, ArcStr, Component, IRI};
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
    /// TriG. Its graphs are merged, and all is written to the default one.
    TriG,
    /// N-Quads. Its graphs are merged, and all is written to the default one.
    NQuads,
}

impl Syntax {
    /// The syntaxes that are written, by the extensions that name them.
    pub const EXTENSIONS: &'static [(&'static str, Self)] = &[
        ("ttl", Self::Turtle),
        ("owl", Self::RdfXml),
        ("rdf", Self::RdfXml),
        ("nt", Self::NTriples),
        ("jsonld", Self::JsonLd),
        ("owx", Self::OwlXml),
        ("ofn", Self::Functional),
        ("omn", Self::Manchester),
        ("fdl", Self::FuzzyDl),
    ];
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
            Self::TriG => "TriG",
            Self::NQuads => "N-Quads",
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
        if super::vocab::term_meant(property).is_some() {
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

/// Triples that look like an axiom but make none.
#[derive(Clone, Debug)]
pub(crate) struct Gap {
    pub text: String,
    pub line: u32,
    /// The class that it was to constrain, if that is known.
    pub class: Option<IRI<ArcStr>>,
}

/// The content of one file.
#[derive(Clone, Debug, Default)]
pub(crate) struct Document {
    /// Prefix names, without the colon, and their namespaces.
    pub prefixes: Vec<(String, String)>,
    /// The name of the ontology, and then the rest in the order of the file. In RDF, the axioms
    /// that have a node of their own come last.
    pub items: Vec<Item>,
    /// The RDF triples that are part of no item, each with its line.
    pub unmapped: Vec<(oxrdf::Triple, u32)>,
    pub(crate) gaps: Vec<Gap>,
}

impl Document {
    /// The ontology's IRI and its version IRI, as far as it has them.
    pub(crate) fn names(&self) -> impl Iterator<Item = &IRI<ArcStr>> {
        let id = self.items.first().and_then(|item| match &item.owl.component {
            Component::OntologyID(id) => Some(id),
            _ => None,
        });
        id.into_iter().flat_map(|id| id.iri.iter().chain(&id.viri))
    }
}
