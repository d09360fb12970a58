//! A loaded ontology: loading and imports, OWL to the knowledge base and back, and the names and
//! expressions that people type and read.

mod edit;
pub(crate) mod export;
mod expression;
mod functions;
mod imports;
mod language;
mod load;
mod lower;
mod names;
mod refresh;
mod render;
mod restrictions;
mod sources;
pub(crate) mod table;
mod texts;

pub use expression::{Expression, ExpressionError};
pub(crate) use language::{Outlier, is_opaque};
pub use load::ReadOptions;
pub use names::NameError;
pub use sources::Sources;

use crate::diagnostic::Diagnostic;
use crate::fuzzydl;
use crate::kb::{Concept, Entity, KnowledgeBase, Source};
use crate::owl::document::Document;
use crate::owl::{Syntax, Vocabulary};
use names::NameIndex;
use rustc_hash::{FxHashMap, FxHashSet};
use sources::Origin;
use std::sync::{Arc, OnceLock};

/// An ontology with its imports, read from any supported syntax.
#[derive(Debug, Default)]
pub struct Ontology {
    kb: Arc<KnowledgeBase>,
    diagnostics: Vec<Diagnostic>,
    syntax: Option<Syntax>,
    vocabulary: Option<Vocabulary>,
    label_property: Option<String>,
    /// The main file; empty unless it is in an OWL syntax.
    document: Document,
    /// By item of the document, the position of its first statement, if it has any.
    first_statements: Vec<Option<usize>>,
    /// Whether items were dropped from the document, which its text still has.
    has_lost_items: bool,
    /// The text of each of the knowledge base's files.
    texts: Vec<String>,
    origin: Origin,
    /// The labels of each IRI, and whether each is in a language other than English.
    labels: FxHashMap<Arc<str>, Vec<(bool, String)>>,
    places: FxHashMap<Entity, Source>,
    auxiliaries: FxHashMap<Arc<str>, Concept>,
    described: Vec<usize>,
    /// The positions of the statements that are marked as inferred, ascending.
    inferred: Vec<usize>,
    /// The positions of the statements that come of the same axiom as the one before, ascending.
    continued: Vec<usize>,
    misdescribed: FxHashSet<Arc<str>>,
    script: Option<fuzzydl::Script>,
    /// The text of the main file's `fz:fuzzyDLQueries`.
    fuzzydl_queries: Option<String>,
    /// The files from this one on were read beside the main file, which does not import them.
    first_added: Option<u32>,
    /// The place of the last record that a program has added.
    last_added: Option<Source>,
    names: OnceLock<NameIndex>,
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
        self.label_of(self.kb.iri(entity))
    }

    pub(crate) fn label_of(&self, iri: &str) -> Option<&str> {
        self.labels.get(iri)?.iter().min().map(|label| &*label.1)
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
        self.origin.bases.first().map_or("", String::as_str)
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

    /// The positions of the statements that an earlier run wrote back, ascending.
    pub(crate) fn inferred(&self) -> &[usize] {
        &self.inferred
    }

    /// Whether a statement comes of the same axiom of the file as the one before it.
    pub(crate) fn continues_axiom(&self, position: usize) -> bool {
        self.continued.binary_search(&position).is_ok()
    }

    /// What an auxiliary class stands for, if anything uses it.
    pub(crate) fn auxiliary(&self, iri: &str) -> Option<&Concept> {
        self.auxiliaries.get(iri)
    }

    /// Whether some fuzzy annotation of this IRI could not be understood.
    pub(crate) fn is_misdescribed(&self, iri: &str) -> bool {
        self.misdescribed.contains(iri)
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
