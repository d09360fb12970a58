//! Declarations, which OWL 2 DL demands and some syntaxes depend on, and new names.

use super::draft::{Draft, Entry, Iri, Owl};
use crate::fuzzydl;
use crate::kb::{
    ClassId, DataPropertyId, DatatypeId, EntityId, IndividualId, ModifierId, PropertyId,
};
use crate::owl::iri::{self, STANDARD_PREFIXES, local_name};
use crate::owl::manchester::declaration;
use crate::owl::xsd;
use horned_owl::model::{
    AnnotationProperty, AnnotationSubject, AnonymousIndividual, ArcStr, Class, Component,
    DataProperty, Datatype, DeclareAnnotationProperty, DeclareClass, DeclareDataProperty,
    DeclareDatatype, DeclareNamedIndividual, DeclareObjectProperty, Literal, NamedIndividual,
    ObjectProperty, OntologyID,
};
use horned_owl::visitor::immutable::{Visit, Walk};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};
use std::borrow::Cow;

/// The declarations of the entities that were met.
#[derive(Default)]
struct Used(IndexSet<Component<ArcStr>, FxBuildHasher>);

macro_rules! declare_on_visit {
    ($($visit:ident $entity:ident $declaration:ident unless $is_builtin:path,)*) => {
        impl Visit<ArcStr> for Used {
            $(fn $visit(&mut self, entity: &$entity<ArcStr>) {
                if !$is_builtin(&entity.0) {
                    self.0.insert($declaration(entity.clone()).into());
                }
            })*

            fn visit_literal(&mut self, literal: &Literal<ArcStr>) {
                if let Literal::Datatype { datatype_iri, .. } = literal {
                    self.visit_datatype(&Datatype(datatype_iri.clone()));
                }
            }
        }
    };
}

declare_on_visit! {
    visit_class Class DeclareClass unless is_standard,
    visit_datatype Datatype DeclareDatatype unless xsd::is_builtin,
    visit_object_property ObjectProperty DeclareObjectProperty unless is_standard,
    visit_data_property DataProperty DeclareDataProperty unless is_standard,
    visit_annotation_property AnnotationProperty DeclareAnnotationProperty unless is_standard,
    visit_named_individual NamedIndividual DeclareNamedIndividual unless is_standard,
}

fn is_standard(iri: &str) -> bool {
    STANDARD_PREFIXES.iter().any(|standard| iri.starts_with(standard.1))
}

/// The local names and labels that were met.
#[derive(Default)]
struct Names(FxHashSet<String>);

impl Visit<ArcStr> for Names {
    fn visit_iri(&mut self, iri: &Iri) {
        self.0.insert(local_name(iri).into());
    }

    fn visit_anonymous_individual(&mut self, label: &AnonymousIndividual<ArcStr>) {
        self.0.insert(label.to_string());
    }
}

/// OWL's own syntaxes want the header first, in this order, and then the declarations.
fn place(component: &Component<ArcStr>) -> u8 {
    match component {
        Component::OntologyID(_) => 0,
        Component::Import(_) => 1,
        Component::OntologyAnnotation(_) => 2,
        _ if declaration(component).is_some() => 3,
        _ => 4,
    }
}

impl Draft<'_> {
    /// Declares what is used but not declared, and puts the header first. If the input's own
    /// triples are written, only the annotation properties of what was added are declared.
    pub fn add_declarations(&mut self, verbatim: bool) {
        let mut walk = Walk::new(Used::default());
        let entries = self.entries.iter().filter(|entry| !(verbatim && entry.is_input()));
        entries.for_each(|entry| walk.annotated_component(&entry.owl));
        if !verbatim {
            self.inferred.iter().for_each(|it| walk.component(&it.component));
        }
        // The marks of an inferred axiom use the same properties for every degree.
        if let Some(sample) = self.inferred.iter().min_by_key(|it| it.exact) {
            self.inference_marks(sample).iter().for_each(|mark| walk.annotation(mark));
        }
        let mut used = walk.into_visit().0;
        if !verbatim {
            used.extend(self.annotated_entities());
        }
        let declared = self.entries.iter().filter_map(|it| used.get_index_of(&it.owl.component));
        let declared: FxHashSet<_> = declared.collect();
        let missing = used.drain(..).enumerate().filter(|(at, _)| !declared.contains(at));
        let missing = missing.map(|(_, declaration)| declaration);
        let mut added: Vec<_> = missing
            .filter(|it| !verbatim || matches!(it, Component::DeclareAnnotationProperty(_)))
            .collect();
        added.sort();
        let ontology = self.labelled_ontology();
        let is_label = |it: &Component<ArcStr>| {
            declaration(it).is_some_and(|it| it.1.strip_prefix(&ontology) == Some("#fuzzyLabel"))
        };
        let is_new_label = self.ontology.label_property().is_none() && added.iter().any(is_label);
        if !verbatim && is_new_label && self.ontology.iri().is_none() {
            self.entries.retain(|entry| place(&entry.owl.component) > 0);
            added.push(OntologyID { iri: Some(iri::new(&ontology)), viri: None }.into());
        } else if !verbatim && self.entries.iter().all(|entry| place(&entry.owl.component) > 0) {
            added.push(OntologyID::default().into());
        }
        let added =
            added.into_iter().map(|it| Entry { owl: Cow::Owned(Owl::from(it)), graded: false });
        self.entries.splice(..0, added);
        self.entries.sort_by_key(|entry| place(&entry.owl.component));
    }

    /// The declarations of the entities that have annotations, and perhaps stand in no axiom here.
    fn annotated_entities(&self) -> impl Iterator<Item = Component<ArcStr>> {
        self.entries.iter().filter_map(|entry| {
            let Component::AnnotationAssertion(it) = &entry.owl.component else { return None };
            let AnnotationSubject::IRI(iri) = &it.subject else { return None };
            let (kb, name) = (self.kb, iri.clone());
            Some(match () {
                () if kb.find::<ClassId>(iri).is_some() => DeclareClass(name.into()).into(),
                () if kb.find::<PropertyId>(iri).is_some() => {
                    DeclareObjectProperty(name.into()).into()
                }
                () if kb.find::<DataPropertyId>(iri).is_some() => {
                    DeclareDataProperty(name.into()).into()
                }
                () if kb.find::<IndividualId>(iri).is_some() => {
                    DeclareNamedIndividual(name.into()).into()
                }
                () if kb.find::<DatatypeId>(iri).is_some()
                    || kb.find::<ModifierId>(iri).is_some() =>
                {
                    DeclareDatatype(name.into()).into()
                }
                () => return None,
            })
        })
    }

    fn local_names<I: EntityId>(&self) -> impl Iterator<Item = String> {
        self.kb.entities::<I>().map(|id| local_name(self.kb.iri(id)).to_owned())
    }

    /// A numbered name that nothing else has, in any namespace.
    pub fn fresh(&mut self, stem: &str) -> String {
        let taken = self.taken.take().unwrap_or_else(|| {
            let mut walk = Walk::new(Names::default());
            self.ontology.document().items.iter().for_each(|it| walk.annotated_component(&it.owl));
            let mut names = walk.into_visit().0;
            names.extend(self.local_names::<ClassId>().chain(self.local_names::<IndividualId>()));
            names.extend(
                self.local_names::<PropertyId>().chain(self.local_names::<DataPropertyId>()),
            );
            names.extend(self.local_names::<DatatypeId>().chain(self.local_names::<ModifierId>()));
            names
        });
        let name = loop {
            self.serial += 1;
            let name = format!("{stem}{}", self.serial);
            if !taken.contains(&name) {
                break name;
            }
        };
        self.taken = Some(taken);
        name
    }

    /// The namespace in which names are made up: that of the first class.
    pub fn home(&self) -> String {
        let first = self.kb.entities::<ClassId>().next().map(|class| self.name(class));
        let namespace = first.as_deref().and_then(|iri| iri.strip_suffix(local_name(iri)));
        namespace.filter(|it| !it.is_empty()).unwrap_or(fuzzydl::NAMESPACE).into()
    }

    /// The name made up for `key`, and whether it is new and so still to be defined.
    pub fn helper(&mut self, stem: &str, key: String) -> (Iri, bool) {
        if let Some(known) = self.helpers.get(&key) {
            return (known.clone(), false);
        }
        let iri = self.home() + &self.fresh(stem);
        let iri = iri::new(&iri);
        self.helpers.insert(key, iri.clone());
        (iri, true)
    }
}
