//! What a syntax cannot hold.

use super::Content;
use super::draft::{Draft, Entry};
use crate::diagnostic::{Severity, codes};
use crate::kb::{DataPropertyId, IndividualId, PropertyId, Source};
use crate::owl::Syntax;
use crate::owl::comments::first_comment;
use crate::owl::rdf_xml::unwritable_predicates;
use crate::owl::xml::characters::is_xml_char;
use horned_owl::model::{AnnotationSubject, ArcStr, Component, Literal};
use horned_owl::visitor::immutable::{Visit, Walk};

/// The literals that XML cannot hold.
#[derive(Default)]
struct BeyondXml(Vec<String>);

impl BeyondXml {
    fn check(&mut self, text: &str) {
        if !text.chars().all(is_xml_char) {
            self.0.push(text.chars().take(60).collect());
        }
    }
}

impl Visit<ArcStr> for BeyondXml {
    fn visit_literal(&mut self, literal: &Literal<ArcStr>) {
        self.check(literal.literal());
    }
}

impl Draft<'_> {
    pub(super) fn note_losses(&mut self, syntax: Syntax, content: &Content) {
        let mut beyond_xml = Walk::new(BeyondXml::default());
        self.source = Source::default();
        match (content, syntax) {
            (Content::Triples(graph), Syntax::RdfXml) => {
                graph.texts().for_each(|text| beyond_xml.as_mut_visit().check(text));
                for property in unwritable_predicates(graph) {
                    self.cannot_say(format!(
                        "RDF/XML has no element name for <{property}>, so its triples are left out; Turtle keeps them"
                    ));
                }
            }
            (_, Syntax::OwlXml) => {
                self.entries.iter().for_each(|entry| beyond_xml.annotated_component(&entry.owl));
            }
            _ => {}
        }
        for text in beyond_xml.into_visit().0 {
            self.cannot_say(format!(
                "XML cannot hold a control character of {text:?}, so it becomes U+FFFD"
            ));
        }
        self.note_imports();
        if let Content::Components = content {
            for (triple, line) in self.unmapped {
                self.source.line = *line;
                self.cannot_say(format!(
                    "this triple is part of no OWL axiom, so {syntax} leaves it out: {triple}"
                ));
            }
        }
    }

    pub(super) fn note_comments(&mut self) {
        let main = self.ontology.texts.first().zip(self.ontology.syntax());
        if let Some(line) = main.and_then(|(text, syntax)| first_comment(text, syntax)) {
            self.source = Source { file: 0, line };
            let message = "the file is replaced, and its comments are not kept";
            self.diagnose(Severity::Warning, codes::DROPPED_COMMENTS, message.into());
        }
    }

    /// RDF has the same triple for an annotation of an individual and for an assertion.
    pub(super) fn note_punned_annotations(&mut self) {
        let kb = self.kb;
        let punned = |entry: &Entry| {
            let Component::AnnotationAssertion(it) = &entry.owl.component else { return None };
            let (AnnotationSubject::IRI(subject), name) = (&it.subject, &it.ann.ap.0) else {
                return None;
            };
            let asserts =
                kb.find::<PropertyId>(name).is_some() || kb.find::<DataPropertyId>(name).is_some();
            (asserts && kb.find::<IndividualId>(subject).is_some()).then(|| name.clone())
        };
        self.source = Source::default();
        for name in Vec::from_iter(self.entries.iter().filter_map(punned)) {
            self.cannot_say(format!(
                "RDF cannot tell an annotation of an individual by <{name}> from an assertion, and is read back as one"
            ));
        }
    }

    fn note_imports(&mut self) {
        let imports =
            self.entries.iter().any(|it| matches!(it.owl.component, Component::Import(_)));
        if imports && !self.ontology.imports().is_empty() {
            let files = self.ontology.imports().join(", ");
            let message = format!(
                "the file that is written still needs its imports beside it, or a catalog: {files}"
            );
            self.diagnose(Severity::Note, codes::KEPT_IMPORTS, message);
        }
    }
}
