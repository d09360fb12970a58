//! The annotations of entities and of the ontology: labels, settings and fuzzy descriptions.

use super::Lowering;
use crate::diagnostic::codes;
use crate::kb::{DatatypeReading, Logic, Source};
use crate::owl::document::Item;
use crate::owl::fuzzy::{Description, Field, vocabulary_of};
use crate::owl::iri::{self, Iri};
use crate::owl::kind::Kinds;
use crate::owl::log::Problem;
use crate::owl::{EntityKind, Vocabulary, vocab};
use horned_owl::model::{
    Annotation, AnnotationSubject, AnnotationValue, ArcStr, Component, Literal,
};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

/// What is said of one entity by one label, or in our vocabulary.
pub(super) struct Described {
    pub subject: Iri,
    pub kind: EntityKind,
    pub source: Source,
    /// `None` if it could not be read, which has been reported.
    pub definition: Option<Description>,
    /// What else is said.
    pub is_crisp: bool,
    pub is_auxiliary: bool,
}

impl Described {
    /// Whether it gives a definition, or fails to.
    pub fn defines(&self) -> bool {
        self.definition.as_ref().is_none_or(|it| !it.fields.is_empty())
    }
}

/// The fuzzy annotations of each subject in each file, without repeats, and their lines. The
/// ontology is the subject `None`.
type Subjects<'d> = IndexMap<
    (u32, Option<&'d Iri>),
    IndexMap<&'d Annotation<ArcStr>, u32, FxBuildHasher>,
    FxBuildHasher,
>;

impl<'d> Lowering<'d> {
    pub(super) fn read_annotations(&mut self) {
        let (mut subjects, mut counts) = (Subjects::default(), [0_usize; 2]);
        self.each_item(|this, item| this.collect(item, &mut subjects, &mut counts));
        self.ontology.vocabulary = match counts {
            [0, 0] => None,
            [ours, labels] => {
                Some(if ours > labels { Vocabulary::Fzowl } else { Vocabulary::FuzzyOwl2 })
            }
        };
        let mut logic = None;
        for ((file, subject), annotations) in subjects {
            let (annotations, lines): (Vec<_>, Vec<_>) = annotations.into_iter().unzip();
            let is_ontology =
                |iri: &&Iri| self.documents[file as usize].names().any(|name| name == *iri);
            self.subject = subject.filter(|iri| !is_ontology(iri)).cloned();
            self.source = Source { file, line: lines[0] };
            let descriptions = self.blanks[file as usize].describe(&annotations, &mut self.repairs);
            self.log_repairs();
            for (position, description) in descriptions {
                self.source.line = lines[position];
                let description = description.and_then(|it| self.apply_settings(it, &mut logic));
                self.describe(description, annotations[position]);
            }
        }
        self.settle_kinds();
    }

    fn collect(&mut self, item: &'d Item, subjects: &mut Subjects<'d>, counts: &mut [usize; 2]) {
        let (own, subject) = match &item.owl.component {
            Component::OntologyAnnotation(it) => (Some(&it.0), None),
            Component::AnnotationAssertion(it) => (Some(&it.ann), Some(&it.subject)),
            _ => (None, None),
        };
        let entity = annotated_entity(&item.owl.component);
        for (annotation, is_own) in
            own.map(|it| (it, true)).into_iter().chain(item.owl.ann.iter().map(|it| (it, false)))
        {
            let Some(vocabulary) = vocabulary_of(annotation) else {
                if let (true, Some(AnnotationSubject::IRI(iri))) = (is_own, subject) {
                    self.note_label(iri, annotation);
                }
                continue;
            };
            counts[usize::from(vocabulary == Vocabulary::FuzzyOwl2)] += 1;
            if self.ontology.label_property.is_none()
                && Vocabulary::of(&annotation.ap.0) == Some(Vocabulary::FuzzyOwl2)
            {
                self.ontology.label_property = Some(annotation.ap.0.to_string());
            }
            let subject = match subject {
                _ if !is_own && entity.is_none() => continue,
                None => entity,
                Some(AnnotationSubject::IRI(iri)) => Some(iri),
                Some(AnnotationSubject::AnonymousIndividual(node)) => {
                    self.blanks[self.source.file as usize].add(&node.0, annotation, item.line);
                    continue;
                }
            };
            subjects
                .entry((self.source.file, subject))
                .or_default()
                .entry(annotation)
                .or_insert(item.line);
        }
    }

    fn note_label(&mut self, subject: &Iri, annotation: &Annotation<ArcStr>) {
        let property = &annotation.ap.0;
        let is_label = property.strip_prefix(iri::RDFS) == Some("label")
            || property.ends_with("/skos/core#prefLabel");
        let (true, AnnotationValue::Literal(literal)) = (is_label, &annotation.av) else { return };
        let is_foreign = matches!(literal, Literal::Language { lang, .. } if !lang.to_lowercase().starts_with("en"));
        let labels = self.ontology.labels.entry(subject.underlying()).or_default();
        labels.push((is_foreign, literal.literal().clone()));
    }

    /// Takes what concerns the whole ontology out of a description.
    fn apply_settings(
        &mut self,
        mut description: Description,
        logic: &mut Option<Logic>,
    ) -> Result<Description, Problem> {
        for field in description.all(vocab::LOGIC) {
            self.declare_logic(&field, logic);
        }
        if description.flag(vocab::UNIQUE_NAMES)? {
            self.kb.assume_unique_names();
        }
        if description.has(vocab::DATATYPES) {
            let readings = Vec::from_iter(DatatypeReading::ALL.iter().map(|&it| (it.name(), it)));
            let reading = description.choice(vocab::DATATYPES, "reading", &readings)?;
            // The main file comes first, and decides.
            if !self.kb.declares_datatype_reading() {
                self.kb.declare_datatype_reading(reading);
            }
        }
        if description.has(vocab::FORMAT_VERSION) {
            let version = description.number(vocab::FORMAT_VERSION, &mut self.repairs)?;
            if version > vocab::VERSION.into() {
                let message = format!(
                    "the vocabulary has version {version}; this fzowl knows {}",
                    vocab::VERSION
                );
                self.warn(Problem::new(codes::FORMAT_VERSION, message).hint("update fzowl"));
            }
        }
        if let (Some(Field::Text(queries)), 0) =
            (description.optional(vocab::FUZZYDL_QUERIES)?, self.source.file)
        {
            self.ontology.fuzzydl_queries = Some(queries);
        }
        Ok(description)
    }

    fn declare_logic(&mut self, field: &Field, first: &mut Option<Logic>) {
        match (field.keyword(&vocab::LOGICS).or(Logic::named(field.shown().trim())), *first) {
            (None, _) => {
                let message = format!("the logic `{}` is unknown or not supported", field.shown());
                self.warn(
                    Problem::new(codes::UNKNOWN_LOGIC, message)
                        .hint(format!("declare {}", Logic::choices())),
                );
                self.kb.declare_unknown_logic();
            }
            (Some(logic), None) => {
                *first = Some(logic);
                self.kb.declare_logic(logic);
            }
            (Some(logic), Some(first)) if logic != first => {
                let message =
                    format!("{logic} logic is declared, but so is {first} logic, which holds");
                self.warn(
                    Problem::new(codes::CONFLICTING_LOGICS, message).hint("keep one declaration"),
                );
            }
            _ => {}
        }
    }

    /// Keeps a description of the current subject for later, or reports why it is none.
    fn describe(&mut self, description: Result<Description, Problem>, first: &Annotation<ArcStr>) {
        if description.as_ref().is_ok_and(|it| it.fields.is_empty()) {
            return;
        }
        // A modifier is no entity of OWL, so anything may stand for one.
        if let Ok(Description { kind: Some(kind), .. }) = description
            && kind != EntityKind::Modifier
            && self.subject.as_ref().is_some_and(|it| self.signature.is_only_individual(it))
        {
            let message = format!("the label of a {kind} stands on an individual, and is ignored");
            let problem = Problem::new(codes::MISPLACED_ANNOTATION, message);
            return self.reject(problem.hint(format!("declare a {kind}, and label that")));
        }
        self.kb.mark_fuzzy();
        let Some(subject) = self.subject.clone() else {
            let fault = description.and_then(|it| it.finish(())).err();
            return fault.into_iter().for_each(|fault| self.warn(fault.within("the ontology")));
        };
        let kind = description.as_ref().map_or_else(|_| guess_kind(first), kind_said);
        let (mut is_crisp, mut is_auxiliary) = (false, false);
        let definition = description.and_then(|mut it| {
            (is_crisp, is_auxiliary) = (it.flag(vocab::CRISP)?, it.flag(vocab::AUXILIARY)?);
            Ok(it)
        });
        if definition.as_ref().is_ok_and(|it| {
            it.fields.iter().all(|field| field.0 == vocab::DEGREE) && !it.fields.is_empty()
        }) {
            self.ontology.misdescribed.insert(subject.underlying());
            let problem = Problem::new(
                codes::MISPLACED_ANNOTATION,
                "a degree stands on an entity, and is ignored",
            );
            return self.warn(problem.hint("annotate the axiom that it is meant for"));
        }
        let definition = definition.map_err(|fault| self.reject(fault)).ok();
        let kind = kind.or_else(|| self.kind_of(&subject)).unwrap_or(UNSETTLED);
        self.signature.declare(&subject, Kinds::of(kind));
        self.descriptions.push(Described {
            subject,
            kind,
            source: self.source,
            definition,
            is_crisp,
            is_auxiliary,
        });
    }

    /// Reports why the current subject's description cannot be used.
    pub(super) fn reject(&mut self, fault: Problem) {
        self.ontology.misdescribed.extend(self.subject.iter().map(Iri::underlying));
        self.warn(fault);
    }

    fn kind_of(&self, iri: &str) -> Option<EntityKind> {
        use EntityKind::{Class, DataProperty, Datatype, Individual, Modifier, Property};
        let first = |kinds: Kinds| {
            [Modifier, Datatype, Class, Property, DataProperty]
                .into_iter()
                .find(|&kind| kinds.has(Kinds::of(kind)))
        };
        let individual = || self.signature.knows(iri, Kinds::INDIVIDUAL).then_some(Individual);
        first(self.signature.declared(iri)).or(first(self.signature.all(iri))).or_else(individual)
    }

    /// Gives each subject that nothing else mentions the kind of its base; failing that, it is a class.
    fn settle_kinds(&mut self) {
        for position in 0..self.descriptions.len() {
            let described = &self.descriptions[position];
            if described.kind == UNSETTLED {
                let base =
                    described.definition.iter().flat_map(|it| &it.fields).find_map(|field| {
                        match field {
                            (vocab::BASE, Field::Iri(base)) => self.kind_of(base),
                            _ => None,
                        }
                    });
                let kind = base.unwrap_or(EntityKind::Class);
                self.signature.declare(&described.subject, Kinds::of(kind));
                self.descriptions[position].kind = kind;
            }
        }
    }

    pub(super) fn log_leftovers(&mut self) {
        self.subject = None;
        for file in 0..self.documents.len() {
            for line in self.blanks[file].unreached() {
                self.source = Source { file: file as u32, line };
                let problem = Problem::new(
                    codes::MISPLACED_ANNOTATION,
                    "a fuzzy annotation stands on a blank node that nothing refers to",
                );
                self.warn(
                    problem.hint("a degree belongs on an owl:Axiom node, a definition on an IRI"),
                );
            }
        }
    }
}

/// Marks a kind that is not yet known. No OWL entity has this one.
const UNSETTLED: EntityKind = EntityKind::Variable;

/// The entity that the annotations of a declaration or a datatype's definition describe.
pub(super) fn annotated_entity(component: &Component<ArcStr>) -> Option<&Iri> {
    match component {
        Component::DatatypeDefinition(it) => Some(&it.kind.0),
        _ => Kinds::declared_by(component).map(|declared| declared.0),
    }
}

fn kind_said(description: &Description) -> Option<EntityKind> {
    let shape = description.has(vocab::SHAPE).then_some(EntityKind::Datatype);
    description
        .kind
        .or(shape)
        .or(description.has(vocab::MODIFIER_SHAPE).then_some(EntityKind::Modifier))
}

/// The kind that an unreadable annotation seems to describe.
fn guess_kind(annotation: &Annotation<ArcStr>) -> Option<EntityKind> {
    let text = match &annotation.av {
        AnnotationValue::Literal(label) => label.literal().to_ascii_lowercase(),
        _ => String::new(),
    };
    let says = |element, term| text.contains(element) || annotation.ap.is_as(term);
    let modifier = says("<modifier", vocab::MODIFIER_SHAPE).then_some(EntityKind::Modifier);
    modifier.or(says("<datatype", vocab::SHAPE).then_some(EntityKind::Datatype))
}
