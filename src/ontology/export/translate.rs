//! From one vocabulary to the other: the fuzzy annotations are written anew, and all else stays.

use super::axioms::Described;
use super::draft::{Draft, Entry, Owl};
use super::header::logic_declaration;
use crate::kb::{Axiom, Concept, DatatypeId, Entity, LogicReason, ModifierId, Source, Statement};
use crate::owl::document::Item;
use crate::owl::iri::{self, local_name};
use crate::owl::{Vocabulary, vocab};
use horned_owl::model::{
    Annotation, AnnotationAssertion, AnnotationSubject, AnnotationValue, ArcStr, Component,
    DatatypeDefinition,
};
use rustc_hash::{FxHashMap, FxHashSet};
use std::borrow::Cow;

/// The terms that describe no entity, and that stand beside labels too.
const MARKS: [&str; 8] = [
    vocab::CRISP,
    vocab::AUXILIARY,
    vocab::RESULT,
    vocab::INFERRED,
    vocab::EXACT,
    vocab::UNIQUE_NAMES,
    vocab::DATATYPES,
    vocab::FORMAT_VERSION,
];

/// The vocabulary in which an annotation gives fuzzy content.
fn vocabulary_of(annotation: &Annotation<ArcStr>) -> Option<Vocabulary> {
    Vocabulary::of(&annotation.ap.0).filter(|_| !MARKS.contains(&&*annotation.ap.0))
}

fn assertion(owl: &Owl) -> Option<&AnnotationAssertion<ArcStr>> {
    if let Component::AnnotationAssertion(assertion) = &owl.component {
        Some(assertion)
    } else {
        None
    }
}

/// The IRI that the annotations of a component may describe.
fn subject(owl: &Owl) -> Option<&str> {
    match &owl.component {
        Component::AnnotationAssertion(it) => match &it.subject {
            AnnotationSubject::IRI(iri) => Some(iri),
            AnnotationSubject::AnonymousIndividual(_) => None,
        },
        Component::DatatypeDefinition(it) => Some(&it.kind.0),
        Component::DeclareDatatype(it) => Some(&it.0.0),
        Component::DeclareClass(it) => Some(&it.0.0),
        _ => None,
    }
}

/// The fuzzy annotations that a component gives its [`subject`].
fn descriptions(owl: &Owl) -> impl Iterator<Item = &Annotation<ArcStr>> {
    let on_axiom = owl.ann.iter().filter(|_| assertion(owl).is_none());
    assertion(owl)
        .map(|it| &it.ann)
        .into_iter()
        .chain(on_axiom)
        .filter(|it| vocabulary_of(it).is_some())
}

fn described_entity(statement: &Statement) -> Option<Entity> {
    match &statement.axiom {
        Axiom::Equivalence(sides) if let Some(Concept::Class(class)) = sides.first() => {
            Some((*class).into())
        }
        Axiom::ModifiedRole(role, ..) => Some((*role).into()),
        Axiom::Inclusion(..)
        | Axiom::Equivalence(_)
        | Axiom::Disjoint(_)
        | Axiom::CrispClass(_)
        | Axiom::Instance(..)
        | Axiom::Related(..)
        | Axiom::HasValue(..)
        | Axiom::Same(_)
        | Axiom::Different(_)
        | Axiom::RoleInclusion(..)
        | Axiom::RoleEquivalence(_)
        | Axiom::Domain(..)
        | Axiom::Range(..)
        | Axiom::Functional(_)
        | Axiom::Transitive(_)
        | Axiom::Reflexive(_)
        | Axiom::CrispRole(_)
        | Axiom::Chain(..)
        | Axiom::DisjointRoles(_)
        | Axiom::DisjointDataProperties(_)
        | Axiom::TopRole(_)
        | Axiom::TopDataProperty(_)
        | Axiom::Key(..)
        | Axiom::Rule(_)
        | Axiom::DataInclusion(..)
        | Axiom::DataDomain(..)
        | Axiom::DataRange(..)
        | Axiom::DataFunctional(_)
        | Axiom::CrispDataProperty(_)
        | Axiom::Constraint(..)
        | Axiom::Unsupported(..) => None,
    }
}

impl<'a> Draft<'a> {
    /// Translates the input, and tells whether anything changed.
    pub fn translate(&mut self) -> bool {
        let items = &self.ontology.document().items;
        let kept = self.entries.len();
        let redescribed = self.redescribe(items);
        let mut added = self.entries.split_off(kept);
        self.entries.clear();

        let orphans = orphans(items, &redescribed);
        let mut declares_logic = false;
        for item in items.iter().filter(|item| !matches!(item.owl.component, Component::DocIRI(_)))
        {
            self.source = Source { file: 0, line: item.line };
            let of_redescribed = subject(&item.owl).is_some_and(|iri| redescribed.contains(iri));
            let dropped = match assertion(&item.owl) {
                Some(it) if subject(&item.owl).is_none() => orphans.contains(&*it.subject),
                Some(it) => of_redescribed && vocabulary_of(&it.ann).is_some(),
                None => self.is_foreign_logic(&item.owl.component),
            };
            let is_range = matches!(item.owl.component, Component::DatatypeDefinition(_));
            if is_range && of_redescribed && self.vocabulary == Vocabulary::FuzzyOwl2 {
                // It was written anew with the label, and keeps its other annotations.
                let others = item.owl.ann.iter().filter(|it| vocabulary_of(it).is_none());
                let is_new = |it: &&mut Entry| {
                    matches!(it.owl.component, Component::DatatypeDefinition(_))
                        && subject(&it.owl) == subject(&item.owl)
                };
                if let Some(new) = added.iter_mut().find(is_new) {
                    new.owl.to_mut().ann.extend(others.cloned());
                    continue;
                }
            }
            declares_logic |= dropped && assertion(&item.owl).is_none();
            if !dropped {
                let entry = self.translated(item, of_redescribed);
                self.entries.push(entry);
            }
        }
        self.entries.extend(added);
        if declares_logic {
            self.declare_logic();
        }
        self.entries.iter().any(|entry| !entry.is_input())
    }

    fn is_foreign(&self, annotation: &Annotation<ArcStr>) -> bool {
        vocabulary_of(annotation).is_some_and(|vocabulary| vocabulary != self.vocabulary)
    }

    fn is_foreign_logic(&self, component: &Component<ArcStr>) -> bool {
        self.kb.logic().1 == LogicReason::Declared
            && logic_declaration(component).is_some_and(|annotation| self.is_foreign(annotation))
    }

    /// The item with its degree in the other vocabulary, and without descriptions that were replaced.
    fn translated(&mut self, item: &'a Item, of_redescribed: bool) -> Entry<'a> {
        let degree = item.degree();
        let graded = degree.is_some_and(|degree| degree < 1.0);
        let is_implication = |it: &Annotation<ArcStr>| &*it.ap.0 == vocab::IMPLICATION;
        let is_replaced = |it: &Annotation<ArcStr>| match of_redescribed {
            true => vocabulary_of(it).is_some(),
            false => degree.is_some() && self.is_foreign(it) && !is_implication(it),
        };
        let mut owl = Cow::Borrowed(&item.owl);
        if item.owl.ann.iter().any(is_replaced) {
            owl.to_mut().ann.retain(|annotation| !is_replaced(annotation));
            owl.to_mut().ann.extend(degree.map(|degree| self.degree(degree)));
        }
        if item.owl.ann.iter().any(is_implication) {
            self.beyond_labels("an inclusion by another implication than the logic's");
        }
        if assertion(&item.owl).is_some_and(|it| &*it.ann.ap.0 == vocab::CRISP) {
            self.beyond_labels("crisp classes and properties");
        }
        Entry { owl, graded }
    }

    /// Describes anew each entity that the other vocabulary describes, and returns their IRIs.
    fn redescribe(&mut self, items: &'a [Item]) -> FxHashSet<&'a str> {
        let kb = self.kb;
        let mut statements = FxHashMap::<_, Vec<_>>::default();
        for statement in self.ontology.described().iter().map(|&at| &kb.statements()[at]) {
            if let Some(entity) = described_entity(statement).filter(|_| statement.source.file == 0)
            {
                statements.entry(kb.iri(entity)).or_default().push(statement);
            }
        }
        let mut described = Described::acyclic();
        let (mut seen, mut done) = (FxHashSet::default(), FxHashSet::default());
        for item in items {
            let foreign = descriptions(&item.owl).any(|annotation| self.is_foreign(annotation));
            let Some(iri) = subject(&item.owl).filter(|&iri| foreign && seen.insert(iri)) else {
                continue;
            };
            self.source = Source { file: 0, line: item.line };
            let before = self.entries.len();
            if !self.ontology.is_misdescribed(iri) {
                self.redescribe_shapes(iri);
                for statement in statements.remove(iri).unwrap_or_default() {
                    self.add_statement(statement, &mut described);
                }
                if let Some(concept) = self.ontology.auxiliary(iri) {
                    self.describe_class(iri::new(iri), concept);
                }
            }
            if self.entries.len() > before {
                done.insert(iri);
            } else {
                let name = local_name(iri);
                self.cannot_say(format!(
                    "the fuzzy annotations of {name} were not understood, and stay as they are"
                ));
            }
        }
        done
    }

    fn redescribe_shapes(&mut self, iri: &str) {
        let kb = self.kb;
        if let Some(modifier) = kb.find::<ModifierId>(iri) {
            self.define_modifier(modifier);
        }
        let Some(it) = kb.find::<DatatypeId>(iri).and_then(|id| kb.datatype(id)) else { return };
        if self.describe_datatype(iri::new(iri), &it.body)
            && self.vocabulary == Vocabulary::FuzzyOwl2
        {
            let range = self.fuzzy_range(&it.body, it.range);
            self.add(DatatypeDefinition { kind: iri::new(iri).into(), range });
        }
    }
}

/// The labels of the blank nodes that are parts of the descriptions of these IRIs.
fn orphans<'a>(items: &'a [Item], iris: &FxHashSet<&'a str>) -> FxHashSet<&'a str> {
    let mut parts = FxHashMap::<&str, Vec<&str>>::default();
    for it in items.iter().filter_map(|item| assertion(&item.owl)) {
        if let AnnotationValue::AnonymousIndividual(part) = &it.ann.av
            && vocabulary_of(&it.ann).is_some()
            && &*it.ann.ap.0 != vocab::INDIVIDUAL
        {
            parts.entry(&it.subject).or_default().push(part);
        }
    }
    let (mut orphans, mut open) = (FxHashSet::default(), Vec::from_iter(iris.iter().copied()));
    while let Some(whole) = open.pop() {
        open.extend(parts.remove(whole).into_iter().flatten().filter(|&part| orphans.insert(part)));
    }
    orphans
}
