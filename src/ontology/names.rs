//! From the names that people type to entities, and back.

use super::Ontology;
use crate::diagnostic::{excerpt, similar};
use crate::fuzzydl;
use crate::kb::{
    ClassId, DataPropertyId, DatatypeId, Entity, EntityId, IndividualId, KnowledgeBase, ModifierId,
    PropertyId, Source, VariableId,
};
use crate::owl::{EntityKind, iri};
use percent_encoding::percent_decode_str;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::borrow::Cow;

/// A name that names no entity of the expected kind, or several.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NameError {
    /// Nothing has the name.
    #[error("there is no {expected} `{}`{}", excerpt(.name), suggest(.suggestions))]
    Unknown {
        /// The name as it was given.
        name: String,
        /// What it should name.
        expected: EntityKind,
        /// The names of that kind that are spelt most like it.
        suggestions: Vec<String>,
    },
    /// The name is that of another kind of entity.
    #[error("there is no {expected} `{}`; it names {}", excerpt(.name), .found.with_article())]
    WrongKind {
        /// The name as it was given.
        name: String,
        /// What it should name.
        expected: EntityKind,
        /// What it names.
        found: EntityKind,
    },
    /// Several entities have the name.
    #[error("`{}` is ambiguous; write one of {}", excerpt(.name), .candidates.join(", "))]
    Ambiguous {
        /// The name as it was given.
        name: String,
        /// The IRI of each of them.
        candidates: Vec<String>,
    },
}

fn suggest(names: &[String]) -> String {
    if names.is_empty() {
        String::new()
    } else {
        format!("; did you mean `{}`?", names.join("` or `"))
    }
}

type Entities = SmallVec<[Entity; 1]>;

#[derive(Debug, Default)]
pub(super) struct NameIndex {
    by_local_name: FxHashMap<Box<str>, Entities>,
    by_label: FxHashMap<Box<str>, Entities>,
}

pub(super) fn local_name(iri: &str) -> Cow<'_, str> {
    fuzzydl::name_of(iri).unwrap_or_else(|| iri::local_name(iri).into())
}

fn all_entities(kb: &KnowledgeBase) -> impl Iterator<Item = Entity> {
    fn of<I: EntityId>(kb: &KnowledgeBase) -> impl Iterator<Item = Entity> {
        kb.entities::<I>().map(Into::into)
    }
    let properties = of::<PropertyId>(kb).chain(of::<DataPropertyId>(kb));
    let data = of::<DatatypeId>(kb).chain(of::<ModifierId>(kb)).chain(of::<VariableId>(kb));
    of::<ClassId>(kb).chain(properties).chain(of::<IndividualId>(kb)).chain(data)
}

fn with_iri(kb: &KnowledgeBase, iri: &str) -> Entities {
    fn of<I: EntityId>(kb: &KnowledgeBase, iri: &str) -> Option<Entity> {
        kb.find::<I>(iri).map(Into::into)
    }
    let finders = [
        of::<ClassId>,
        of::<PropertyId>,
        of::<DataPropertyId>,
        of::<IndividualId>,
        of::<DatatypeId>,
        of::<ModifierId>,
        of::<VariableId>,
    ];
    finders.iter().filter_map(|find| find(kb, iri)).collect()
}

impl Ontology {
    /// The class with this local name, prefixed name, label or IRI.
    ///
    /// ```
    /// # let cars = fzowl::Ontology::from_path("ontologies/cars.ttl", &Default::default())?;
    /// assert_eq!(cars.class("SportsCar")?, cars.class("http://example.org/cars#SportsCar")?);
    /// let error = cars.class("SportCar").unwrap_err();
    /// assert_eq!(error.to_string(), "there is no class `SportCar`; did you mean `SportsCar`?");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn class(&self, name: &str) -> Result<ClassId, NameError> {
        self.id(name, EntityKind::Class)
    }

    /// The individual with this name.
    pub fn individual(&self, name: &str) -> Result<IndividualId, NameError> {
        self.id(name, EntityKind::Individual)
    }

    /// The object property with this name.
    pub fn property(&self, name: &str) -> Result<PropertyId, NameError> {
        self.id(name, EntityKind::Property)
    }

    /// The data property with this name.
    pub fn data_property(&self, name: &str) -> Result<DataPropertyId, NameError> {
        self.id(name, EntityKind::DataProperty)
    }

    /// The defined datatype with this name.
    pub fn datatype(&self, name: &str) -> Result<DatatypeId, NameError> {
        self.id(name, EntityKind::Datatype)
    }

    /// The first of local name, prefixed name and IRI that names this entity alone. A local name
    /// that only encodes the label, as `Grand%20Hotel` does for a row of a table, gives way to that.
    pub fn short_name(&self, entity: impl Into<Entity>) -> Cow<'_, str> {
        let iri = self.kb.iri(entity);
        let local = local_name(iri);
        if local.contains('%')
            && let Some(label) = self.label_of(iri)
            && percent_decode_str(&local).decode_utf8_lossy() == label
            && self.readings(label).iter().flatten().all(|&other| self.kb.iri(other) == iri)
        {
            return label.into();
        }
        let namesakes = self.index().by_local_name.get(&*local).into_iter().flatten();
        let is_prefixed = local.contains(':')
            && self.expand(&local).is_some_and(|it| !with_iri(&self.kb, &it).is_empty());
        if !is_prefixed && namesakes.into_iter().all(|&other| self.kb.iri(other) == iri) {
            return local;
        }
        let prefixed = |(prefix, namespace): &(String, String)| {
            Some(format!("{prefix}:{}", iri.strip_prefix(&**namespace)?))
        };
        self.prefixes()
            .iter()
            .filter_map(prefixed)
            .min_by_key(String::len)
            .map_or(iri.into(), Cow::Owned)
    }

    pub(super) fn id<I: EntityId>(&self, name: &str, kind: EntityKind) -> Result<I, NameError> {
        let entity = self.entity(name, &[kind])?;
        Ok(self.kb.find(self.kb.iri(entity)).expect("the entity is of the kind of its id"))
    }

    /// The namespace of the empty prefix, or else that of the first class or property.
    pub(crate) fn namespace(&self) -> &str {
        let default = self.prefixes().iter().find(|it| it.0.is_empty()).map(|it| &*it.1);
        let first = all_entities(&self.kb).next().map(|entity| self.kb.iri(entity));
        let home = first.and_then(|first| first.strip_suffix(iri::local_name(first)));
        default.or(home).filter(|it| !it.is_empty()).unwrap_or(fuzzydl::NAMESPACE)
    }

    /// The IRI of a prefixed name.
    pub(super) fn expand(&self, name: &str) -> Option<String> {
        iri::expand(self.prefixes(), name)
    }

    /// The entity of one of these kinds that has a name. The first kind is preferred.
    pub(super) fn entity(&self, name: &str, kinds: &[EntityKind]) -> Result<Entity, NameError> {
        let expected = kinds[0];
        self.find_entity(name, kinds)?.ok_or_else(|| {
            match self.readings(name).iter().flatten().next() {
                Some(&other) => {
                    NameError::WrongKind { name: name.into(), expected, found: other.into() }
                }
                None => NameError::Unknown {
                    name: name.into(),
                    expected,
                    suggestions: self.suggestions(name, kinds),
                },
            }
        })
    }

    /// As [`Self::entity`], without the search for similar names if there is none.
    pub(super) fn find_entity(
        &self,
        name: &str,
        kinds: &[EntityKind],
    ) -> Result<Option<Entity>, NameError> {
        let readings = self.readings(name);
        for (reading, &kind) in
            readings.iter().flat_map(|it| kinds.iter().map(move |kind| (it, kind)))
        {
            let found: Entities =
                reading.iter().copied().filter(|&it| EntityKind::from(it) == kind).collect();
            match found[..] {
                [] => {}
                [entity] => return Ok(Some(entity)),
                _ => {
                    let candidates = found.iter().map(|&it| self.kb.iri(it).to_owned()).collect();
                    return Err(NameError::Ambiguous { name: name.into(), candidates });
                }
            }
        }
        Ok(None)
    }

    /// What a name means as an IRI, a prefixed name, a local name and a label, in that order.
    fn readings(&self, name: &str) -> Vec<Entities> {
        let enclosed = |open, close| name.strip_prefix(open)?.strip_suffix(close);
        let bare = enclosed('<', '>').or(enclosed('\'', '\''));
        let index = self.index();
        let mut readings = Vec::new();
        for name in [Some(name), bare].into_iter().flatten() {
            let escaped = iri::escape(name);
            let listed = |table: &FxHashMap<_, Entities>, key: &str| {
                table.get(key).cloned().unwrap_or_default()
            };
            readings.extend([
                with_iri(&self.kb, name),
                with_iri(&self.kb, &escaped),
                self.expand(&escaped).map(|iri| with_iri(&self.kb, &iri)).unwrap_or_default(),
                listed(&index.by_local_name, name),
                listed(&index.by_local_name, &escaped),
                listed(&index.by_label, name),
            ]);
        }
        readings
    }

    fn suggestions(&self, name: &str, kinds: &[EntityKind]) -> Vec<String> {
        let index = self.index();
        let fits =
            |(_, entities): &(_, &Entities)| entities.iter().any(|&it| kinds.contains(&it.into()));
        let known =
            index.by_local_name.iter().chain(&index.by_label).filter(fits).map(|entry| &**entry.0);
        let expanded = self.expand(name);
        let local = iri::local_name(expanded.as_deref().unwrap_or(name));
        similar(local, known).into_iter().map(Into::into).collect()
    }

    fn index(&self) -> &NameIndex {
        self.names.get_or_init(|| {
            let mut index = NameIndex::default();
            all_entities(&self.kb).for_each(|entity| self.add_to(&mut index, entity));
            index
        })
    }

    fn add_to(&self, index: &mut NameIndex, entity: Entity) {
        let iri = self.kb.iri(entity);
        index.by_local_name.entry(local_name(iri).into()).or_default().push(entity);
        for (_, label) in self.labels.get(iri).into_iter().flatten() {
            let entities = index.by_label.entry(label.trim().into()).or_default();
            if entities.last() != Some(&entity) {
                entities.push(entity);
            }
        }
    }

    /// Takes in an individual that the knowledge base has gained. The name that it was given is its
    /// label if its IRI has to encode that.
    pub(super) fn note_individual(&mut self, id: IndividualId, place: Source, name: Option<&str>) {
        self.places.insert(id.into(), place);
        let iri = self.kb.iri(id);
        let is_encoded = iri.contains('%') && local_name(iri).contains('%');
        if let Some(name) = name.filter(|name| is_encoded && !name.contains('%')) {
            self.labels.entry(iri.into()).or_default().push((false, name.into()));
        }
        if let Some(mut index) = self.names.take() {
            self.add_to(&mut index, id.into());
            self.names = index.into();
        }
    }
}
