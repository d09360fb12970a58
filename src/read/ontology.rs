//! A loaded ontology: its knowledge base, and what is known about its files.

use super::document::Document;
use super::names::NameIndex;
use super::{Syntax, Vocabulary, fuzzydl};
use crate::Diagnostic;
use crate::kb::{Concept, Entity, KnowledgeBase, Source};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::{Arc, OnceLock};

/// An ontology with its imports, read from any supported syntax.
#[derive(Debug, Default)]
pub struct Ontology {
    pub(super) kb: Arc<KnowledgeBase>,
    pub(super) diagnostics: Vec<Diagnostic>,
    pub(super) syntax: Option<Syntax>,
    pub(super) vocabulary: Option<Vocabulary>,
    pub(super) label_property: Option<String>,
    /// The main file; empty unless it is in an OWL syntax.
    pub(super) document: Document,
    /// The text of each of the knowledge base's files.
    pub(super) texts: Vec<String>,
    /// The IRI that the main file's relative ones are resolved against.
    pub(super) base: String,
    /// The labels of each IRI, and whether each is in a language other than English.
    pub(super) labels: FxHashMap<Arc<str>, Vec<(bool, String)>>,
    pub(super) places: FxHashMap<Entity, Source>,
    pub(super) auxiliaries: FxHashMap<Arc<str>, Concept>,
    pub(super) described: Vec<usize>,
    pub(super) misdescribed: FxHashSet<Arc<str>>,
    pub(super) script: Option<fuzzydl::Script>,
    pub(super) fuzzydl_queries: Option<String>,
    pub(super) names: OnceLock<NameIndex>,
}

impl From<KnowledgeBase> for Ontology {
    fn from(kb: KnowledgeBase) -> Self {
        Self { kb: Arc::new(kb), ..Self::default() }
    }
}

impl Ontology {
    /// What the ontology and its imports say.
    pub fn knowledge_base(&self) -> &Arc<KnowledgeBase> {
        &self.kb
    }

    /// What was skipped or repaired, by file and line.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The syntax of the main file, if there was one.
    pub fn syntax(&self) -> Option<Syntax> {
        self.syntax
    }

    /// The vocabulary that says most of the fuzzy content, if either is used.
    pub fn vocabulary(&self) -> Option<Vocabulary> {
        self.vocabulary
    }

    /// The IRI of the ontology itself.
    pub fn iri(&self) -> Option<&str> {
        self.document.names().next().map(|iri| &**iri)
    }

    /// The prefixes of the main file, without the colon, and their namespaces.
    pub fn prefixes(&self) -> &[(String, String)] {
        &self.document.prefixes
    }

    /// The imported files, named as in [`Diagnostic::file`].
    pub fn imports(&self) -> &[String] {
        self.kb.files().get(1..).unwrap_or_default()
    }

    /// The `rdfs:label` of an entity; of several, an English or untagged one.
    pub fn label(&self, entity: impl Into<Entity>) -> Option<&str> {
        self.labels.get(self.kb.iri(entity))?.iter().min().map(|label| &*label.1)
    }

    /// Where an OWL entity is declared, or else first mentioned.
    pub fn place(&self, entity: impl Into<Entity>) -> Option<Source> {
        self.places.get(&entity.into()).copied()
    }

    /// A line, counted from 1, of the file that [`Diagnostic::file`] names so.
    pub fn source_line(&self, file: &str, line: u32) -> Option<&str> {
        self.source_text(file)?.lines().nth(line.checked_sub(1)? as usize)
    }

    pub(crate) fn source_text(&self, file: &str) -> Option<&str> {
        Some(self.texts.get(self.kb.files().iter().position(|name| name == file)?)?)
    }

    /// The IRI that the main file's relative ones are resolved against.
    pub(crate) fn base(&self) -> &str {
        &self.base
    }

    /// The main file as OWL components.
    pub(crate) fn document(&self) -> &Document {
        &self.document
    }

    /// The IRI of the first `fuzzyLabel` property in use.
    pub(crate) fn label_property(&self) -> Option<&str> {
        self.label_property.as_deref()
    }

    /// The positions of the statements that annotations of classes and properties make: fuzzy
    /// definitions, as an equivalence with the class first; modified roles; crispness.
    pub(crate) fn described(&self) -> &[usize] {
        &self.described
    }

    /// What an auxiliary class stands for, if anything uses it.
    pub(crate) fn auxiliary(&self, iri: &str) -> Option<&Concept> {
        self.auxiliaries.get(iri)
    }

    /// Whether some fuzzy annotation of this IRI could not be understood.
    pub(crate) fn is_misdescribed(&self, iri: &str) -> bool {
        self.misdescribed.contains(iri)
    }

    /// The text of the main file's `fz:fuzzyDLQueries`.
    pub(crate) fn fuzzydl_queries(&self) -> Option<&str> {
        self.fuzzydl_queries.as_deref()
    }

    /// The queries of a fuzzyDL file.
    pub(crate) fn script(&self) -> Option<&fuzzydl::Script> {
        self.script.as_ref()
    }
}

/// Lets [`Reasoner::new`](crate::Reasoner::new) take an ontology.
impl From<&Ontology> for Arc<KnowledgeBase> {
    fn from(ontology: &Ontology) -> Self {
        Arc::clone(ontology.knowledge_base())
    }
}
