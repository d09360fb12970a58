//! The components of a file that is being put together.

use crate::diagnostic::{Diagnostic, Severity, codes};
use crate::fuzzydl;
use crate::kb::usage::Spans;
use crate::kb::{Entity, KnowledgeBase, Logic, Source};
use crate::ontology::Ontology;
use crate::owl::iri::{self, XSD};
use crate::owl::prefixes::Prefixes;
use crate::owl::{Vocabulary, vocab};
use horned_owl::model::{
    AnnotatedComponent, Annotation, AnnotationAssertion, AnnotationSubject, AnnotationValue,
    AnonymousIndividual, ArcStr, Component, IRI, Literal, OntologyAnnotation,
};
use rustc_hash::{FxHashMap, FxHashSet};
use std::borrow::Cow;
use std::collections::BTreeSet;
use std::sync::OnceLock;

pub type Owl = AnnotatedComponent<ArcStr>;
pub type Iri = IRI<ArcStr>;
pub type Value = AnnotationValue<ArcStr>;
/// Annotation properties with their values.
pub type Pairs = Vec<(&'static str, Value)>;

#[derive(Clone)]
pub struct Entry<'a> {
    /// Borrowed if it is the input's, unchanged.
    pub owl: Cow<'a, Owl>,
    /// Whether it holds to a degree below 1.
    pub graded: bool,
}

impl Entry<'_> {
    pub fn is_input(&self) -> bool {
        matches!(self.owl, Cow::Borrowed(_))
    }
}

/// There may be millions of these, so their annotations are made only as they are written.
pub struct Inferred {
    pub component: Component<ArcStr>,
    pub degree: f64,
    pub exact: bool,
}

pub struct Draft<'a> {
    pub ontology: &'a Ontology,
    pub kb: &'a KnowledgeBase,
    pub vocabulary: Vocabulary,
    pub logic: Logic,
    pub entries: Vec<Entry<'a>>,
    pub inferred: Vec<Inferred>,
    /// The input's triples that belong to no component, with their lines.
    pub unmapped: &'a [(oxrdf::Triple, u32)],
    pub diagnostics: Vec<Diagnostic>,
    /// The place of what is being written, for diagnostics.
    pub source: Source,
    /// The names that were made up for nested expressions, by the expression's debug text.
    pub helpers: FxHashMap<String, Iri>,
    /// The local names and blank node labels that a new one must avoid; gathered at first need.
    pub taken: Option<FxHashSet<String>>,
    pub serial: usize,
    /// The namespace of most names, where there is no prefix to keep.
    pub namespace: Option<String>,
    pub spans: OnceLock<Spans>,
    said: FxHashSet<String>,
}

impl<'a> Draft<'a> {
    pub fn new(ontology: &'a Ontology, vocabulary: Vocabulary, logic: Logic) -> Self {
        Self {
            ontology,
            kb: ontology.knowledge_base(),
            vocabulary,
            logic,
            entries: Vec::new(),
            inferred: Vec::new(),
            unmapped: &[],
            diagnostics: Vec::new(),
            source: Source::default(),
            helpers: FxHashMap::default(),
            taken: None,
            serial: 0,
            namespace: None,
            spans: OnceLock::new(),
            said: FxHashSet::default(),
        }
    }

    pub fn keep_input(&mut self) {
        let document = self.ontology.document();
        let items = document.items.iter();
        let items = items.filter(|item| !matches!(item.owl.component, Component::DocIRI(_)));
        self.entries.extend(items.map(|item| Entry {
            owl: Cow::Borrowed(&item.owl),
            graded: item.degree().is_some_and(|degree| degree < 1.0),
        }));
        self.unmapped = &document.unmapped;
    }

    /// Whether an axiom of the input is added again, and only one of the two has a degree.
    pub fn regrades_input(&self) -> bool {
        let added = self.entries.iter().filter(|it| !it.is_input());
        let added = FxHashSet::from_iter(added.map(|it| (&it.owl.component, it.graded)));
        let mut input = self.entries.iter().filter(|it| it.is_input());
        input.any(|it| added.contains(&(&it.owl.component, !it.graded)))
    }

    /// Everything that is to be written, in order.
    pub fn entries(&self) -> impl Iterator<Item = Entry<'_>> {
        let inferred = self.inferred.iter().map(|it| Entry {
            owl: Cow::Owned(Owl::new(it.component.clone(), self.inference_marks(it))),
            graded: it.degree < 1.0,
        });
        self.entries.iter().cloned().chain(inferred)
    }

    pub fn components(&self) -> impl Iterator<Item = Cow<'_, Owl>> {
        self.entries().map(|entry| entry.owl)
    }

    /// The IRI of the ontology that is written.
    pub fn iri(&self) -> Option<&Iri> {
        self.entries.iter().find_map(|entry| match &entry.owl.component {
            Component::OntologyID(id) => id.iri.as_ref(),
            _ => None,
        })
    }

    pub fn prefixes(&self) -> Prefixes {
        let mut prefixes = Prefixes::new(self.ontology.prefixes());
        self.namespace.iter().for_each(|namespace| prefixes.ensure("", namespace));
        let is_ours = |entry: &Entry| match &entry.owl.component {
            Component::DeclareAnnotationProperty(it) => it.0.0.starts_with(vocab::NAMESPACE),
            _ => false,
        };
        if self.entries.iter().any(is_ours) {
            prefixes.ensure(vocab::PREFIX, vocab::NAMESPACE);
        }
        prefixes
    }

    pub fn add(&mut self, component: impl Into<Component<ArcStr>>) {
        self.add_annotated(Owl::new(component, BTreeSet::new()), false);
    }

    pub fn add_annotated(&mut self, owl: Owl, graded: bool) {
        self.entries.push(Entry { owl: Cow::Owned(owl), graded });
    }

    /// The IRI of an entity. A knowledge base that was built in code may have bare names.
    pub fn name(&self, entity: impl Into<Entity>) -> Iri {
        let name = self.kb.iri(entity);
        if !self.kb.files().is_empty() || oxiri::Iri::parse(name).is_ok() {
            return iri::new(name);
        }
        let mut iri = String::new();
        fuzzydl::write_iri(name, &mut iri);
        iri::new(&iri)
    }

    pub fn term(&self, iri: &str) -> Value {
        iri::new(iri).into()
    }

    pub fn typed(&self, literal: impl ToString, xsd: &str) -> Literal<ArcStr> {
        let datatype_iri = iri::new(&format!("{XSD}{xsd}"));
        Literal::Datatype { literal: literal.to_string(), datatype_iri }
    }

    /// A decimal with a point, which Turtle can write bare.
    pub fn decimal(&self, number: f64) -> Literal<ArcStr> {
        let point = if number.fract() == 0.0 { ".0" } else { "" };
        self.typed(format!("{number}{point}"), "decimal")
    }

    pub fn number(&self, number: f64) -> Value {
        self.decimal(number).into()
    }

    pub fn truth(&self, truth: bool) -> Value {
        self.typed(truth, "boolean").into()
    }

    pub fn text(&self, text: impl Into<String>) -> Value {
        Literal::Simple { literal: text.into() }.into()
    }

    pub fn annotation(&self, property: &str, av: Value) -> Annotation<ArcStr> {
        Annotation { ap: iri::new(property).into(), av, ann: BTreeSet::new() }
    }

    pub fn annotate_ontology(&mut self, annotation: Annotation<ArcStr>) {
        self.add(OntologyAnnotation(annotation));
    }

    pub fn say(&mut self, subject: impl Into<AnnotationSubject<ArcStr>>, pairs: Pairs) {
        let subject = subject.into();
        for (property, value) in pairs {
            let ann = self.annotation(property, value);
            self.add(AnnotationAssertion { subject: subject.clone(), ann });
        }
    }

    /// A new blank node of which these things are said.
    pub fn blank(&mut self, pairs: Pairs) -> Value {
        let label = self.fresh("node");
        let node = AnonymousIndividual(ArcStr::from(label));
        self.say(node.clone(), pairs);
        node.into()
    }

    /// Adds a diagnostic, unless the same was said before.
    pub fn diagnose(&mut self, severity: Severity, code: &'static str, message: String) {
        if self.said.insert(message.clone()) {
            let file = self.kb.files().get(self.source.file as usize).map_or("", String::as_str);
            self.diagnostics.push(Diagnostic::new(severity, code, message, file, self.source.line));
        }
    }

    pub fn cannot_say(&mut self, message: impl Into<String>) {
        self.diagnose(Severity::Warning, codes::NOT_EXPRESSIBLE, message.into());
    }
}
