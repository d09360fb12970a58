//! The ontology's own annotations: the logic, whether names are unique, and the reading of values.

use super::ExportOptions;
use super::draft::Draft;
use crate::diagnostic::{Severity, codes};
use crate::kb::{DataPropertyId, DatatypeReading, IndividualId, LogicReason, Source};
use crate::owl::{Vocabulary, vocab};
use horned_owl::model::{Annotation, AnnotationValue, ArcStr, Component};
use std::borrow::Cow;

/// The term that stands for `value` in one of the vocabulary's tables.
pub fn term_of<T: PartialEq>(table: &[(&'static str, T)], value: T) -> &'static str {
    table.iter().find(|entry| entry.1 == value).expect("the table is complete").0
}

fn text_of(annotation: &Annotation<ArcStr>) -> &str {
    match &annotation.av {
        AnnotationValue::Literal(literal) => literal.literal(),
        AnnotationValue::IRI(iri) => iri,
        AnnotationValue::AnonymousIndividual(label) => label,
    }
}

/// The annotation by which a component declares a logic, if it does.
pub fn logic_declaration(component: &Component<ArcStr>) -> Option<&Annotation<ArcStr>> {
    let Component::OntologyAnnotation(header) = component else { return None };
    let declares = match Vocabulary::of(&header.0.ap.0)? {
        Vocabulary::Fzowl => &*header.0.ap.0 == vocab::LOGIC,
        Vocabulary::FuzzyOwl2 => text_of(&header.0).to_ascii_lowercase().contains("logic"),
    };
    declares.then_some(&header.0)
}

impl<'a> Draft<'a> {
    /// Declares whatever the file would otherwise be read without. Returns the property and the
    /// value of each annotation of the input that had to give way.
    pub fn add_header(
        &mut self,
        options: &ExportOptions,
        keeps_input: bool,
    ) -> Vec<(&'a str, &'a str)> {
        self.source = Source::default();
        let declared = self.kb.logic() == (self.logic, LogicReason::Declared);
        let mut replaced = Vec::new();
        let overrides_logic = options.logic.is_some() && !declared;
        if overrides_logic || !keeps_input {
            self.entries.retain(|entry| {
                let declaration = logic_declaration(&entry.owl.component);
                if let Cow::Borrowed(owl) = entry.owl {
                    replaced.extend(
                        logic_declaration(&owl.component).map(|it| (&*it.ap.0, text_of(it))),
                    );
                }
                declaration.is_none()
            });
            self.declare_logic();
        }
        if !replaced.is_empty() {
            let message = format!("the file that is written declares {} logic instead", self.logic);
            self.diagnose(Severity::Note, codes::REPLACED_LOGIC, message);
        }
        let unique = options.unique_names || self.kb.has_unique_names();
        let input_says_so = keeps_input && self.kb.has_unique_names();
        if unique && !input_says_so {
            self.annotate_ontology(self.annotation(vocab::UNIQUE_NAMES, self.truth(true)));
            if self.kb.entities::<IndividualId>().len() > 1 {
                self.beyond_labels("unique names");
            }
        }
        replaced.extend(self.declare_reading(options, keeps_input));
        replaced
    }

    /// Declares how values are read, unless the file will be read so anyway. Returns the
    /// declarations of the input that had to give way.
    fn declare_reading(
        &mut self,
        options: &ExportOptions,
        keeps_input: bool,
    ) -> Vec<(&'a str, &'a str)> {
        let own = self.kb.datatype_reading();
        let reading = options.datatypes.unwrap_or(own);
        let is_declared = keeps_input && self.kb.declares_datatype_reading();
        let implied = if is_declared {
            Some(own)
        } else if !self.logic.is_two_valued() {
            Some(DatatypeReading::Numeric)
        } else {
            // With another logic, the input may have had nothing else that is fuzzy.
            (keeps_input && self.kb.logic().0 == self.logic).then_some(own)
        };
        let mut replaced = Vec::new();
        if implied == Some(reading) || self.kb.entities::<DataPropertyId>().len() == 0 {
            return replaced;
        }
        self.entries.retain(|entry| match entry.owl {
            Cow::Borrowed(owl)
                if let Component::OntologyAnnotation(it) = &owl.component
                    && &*it.0.ap.0 == vocab::DATATYPES =>
            {
                replaced.push((&*it.0.ap.0, text_of(&it.0)));
                false
            }
            _ => true,
        });
        self.annotate_ontology(self.annotation(vocab::DATATYPES, self.text(reading.to_string())));
        replaced
    }

    pub fn declare_logic(&mut self) {
        self.annotate_ontology(match self.vocabulary {
            Vocabulary::Fzowl => {
                self.annotation(vocab::LOGIC, self.term(term_of(&vocab::LOGICS, self.logic)))
            }
            Vocabulary::FuzzyOwl2 => {
                self.label("ontology", &format!("<FuzzyLogic logic=\"{}\"/>", self.logic.name()))
            }
        });
    }
}
