//! The entities of the page, in the order in which it lists them.

use crate::diagnostic::printable;
use crate::kb::{
    ClassId, DataPropertyId, DatatypeId, Entity, EntityId, IndividualId, ModifierId, PropertyId,
};
use crate::ontology::Ontology;
use horned_owl::model::{AnnotationSubject, AnnotationValue, Component};
use horned_owl::vocab::RDFS;
use indexmap::IndexSet;
use rustc_hash::FxHashMap;
use serde::{Serialize, Serializer};

#[derive(Serialize)]
pub(super) struct Catalogue<'a> {
    entities: Vec<Entry<'a>>,
    #[serde(serialize_with = "in_order")]
    namespaces: IndexSet<&'a str>,
    #[serde(skip)]
    positions: FxHashMap<Entity, usize>,
}

#[derive(Serialize)]
struct Entry<'a> {
    kind: &'static str,
    name: String,
    /// The IRI is this namespace and then the name, or else `iri`.
    #[serde(skip_serializing_if = "Option::is_none")]
    namespace: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    iri: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    label: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    comment: Option<&'a str>,
}

fn in_order<S: Serializer>(set: &IndexSet<&str>, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(set)
}

/// The first `rdfs:comment` of each IRI in the main file.
fn comments(ontology: &Ontology) -> FxHashMap<&str, &str> {
    let mut comments = FxHashMap::default();
    for item in &ontology.document().items {
        if let Component::AnnotationAssertion(assertion) = &item.owl.component
            && &*assertion.ann.ap.0 == RDFS::Comment.as_ref() as &str
            && let AnnotationSubject::IRI(subject) = &assertion.subject
            && let AnnotationValue::Literal(text) = &assertion.ann.av
        {
            comments.entry(&**subject).or_insert(text.literal().trim());
        }
    }
    comments
}

impl<'a> Catalogue<'a> {
    pub fn new(ontology: &'a Ontology) -> Self {
        let (entities, namespaces, positions) = Default::default();
        let mut catalogue = Self { entities, namespaces, positions };
        let comments = comments(ontology);
        catalogue.add::<ClassId>(ontology, &comments, "class");
        catalogue.add::<IndividualId>(ontology, &comments, "individual");
        catalogue.add::<DataPropertyId>(ontology, &comments, "data-property");
        catalogue.add::<PropertyId>(ontology, &comments, "property");
        catalogue.add::<DatatypeId>(ontology, &comments, "datatype");
        catalogue.add::<ModifierId>(ontology, &comments, "modifier");
        catalogue
    }

    fn add<I: EntityId>(
        &mut self,
        ontology: &'a Ontology,
        comments: &FxHashMap<&str, &'a str>,
        kind: &'static str,
    ) {
        let kb = ontology.knowledge_base();
        let name = |id: I| printable(&ontology.short_name(id)).into_owned();
        let mut named: Vec<_> = kb.entities::<I>().map(|id| (id, name(id))).collect();
        named.sort_by_cached_key(|(id, name)| (name.to_lowercase(), kb.iri(*id)));
        for (id, name) in named {
            let iri = kb.iri(id);
            let namespace = iri.strip_suffix(&name).map(|it| self.namespaces.insert_full(it).0);
            let label = ontology.label(id).map(|label| printable(label.trim()).into_owned());
            self.positions.insert(id.into(), self.entities.len());
            self.entities.push(Entry {
                kind: match id.into() {
                    Entity::Individual(individual) if kb.is_anonymous(individual) => "anonymous",
                    _ => kind,
                },
                namespace,
                iri: namespace.is_none().then_some(iri),
                label: label.filter(|label| *label != name),
                comment: comments.get(iri).copied(),
                name,
            });
        }
    }

    /// The position of an entity; a fuzzyDL variable has none.
    pub fn find(&self, entity: impl Into<Entity>) -> Option<usize> {
        self.positions.get(&entity.into()).copied()
    }

    /// The position of an entity that is no variable.
    pub fn at(&self, entity: impl Into<Entity>) -> usize {
        self.positions[&entity.into()]
    }
}
