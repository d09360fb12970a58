//! The kinds that the documents give each IRI, and the IRIs that the names in labels stand for.

use crate::diagnostic::similar;
use crate::owl::document::Document;
use crate::owl::iri::{self, Iri};
use crate::owl::kind::Kinds;
use crate::owl::xsd;
use horned_owl::model::{self as owl, ArcStr, Component};
use horned_owl::visitor::immutable::{Visit, Walk};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::{Cell, OnceCell};

/// How many unknown names get suggestions, each of which takes a pass over all names.
const SUGGESTIONS: usize = 200;

#[derive(Clone, Copy, Default)]
struct Entry {
    declared: Kinds,
    /// Declared or used.
    all: Kinds,
}

#[derive(Default)]
pub(super) struct Signature<'d> {
    documents: &'d [Document],
    /// All but the individuals.
    entries: FxHashMap<Iri, Entry>,
    /// They may be many, and few labels name one.
    uses: OnceCell<Uses>,
    by_local_name: OnceCell<FxHashMap<String, Vec<Iri>>>,
    suggested: Cell<usize>,
}

impl<'d> Signature<'d> {
    pub fn of(documents: &'d [Document]) -> Self {
        let mut walk = Walk::new(Self { documents, ..Self::default() });
        for item in documents.iter().flat_map(|document| &document.items) {
            match &item.owl.component {
                Component::DeclareNamedIndividual(_) => {}
                component if let Some((iri, kind)) = Kinds::declared_by(component) => {
                    walk.as_mut_visit().declare(iri, kind)
                }
                Component::DatatypeDefinition(it) => {
                    walk.as_mut_visit().declare(&it.kind.0, Kinds::DATATYPE)
                }
                component => walk.component(component),
            }
        }
        walk.into_visit()
    }

    pub fn declare(&mut self, iri: &Iri, kind: Kinds) {
        let entry = self.entries.entry(iri.clone()).or_default();
        entry.declared |= kind;
        entry.all |= kind;
        self.by_local_name.take();
    }

    fn mention(&mut self, iri: &Iri, kind: Kinds) {
        match self.entries.get_mut(iri) {
            Some(entry) => entry.all |= kind,
            None => {
                _ = self.entries.insert(iri.clone(), Entry { declared: Kinds::NONE, all: kind })
            }
        }
    }

    pub fn declared(&self, iri: &str) -> Kinds {
        self.entries.get(iri).map_or(Kinds::NONE, |entry| entry.declared)
    }

    pub fn all(&self, iri: &str) -> Kinds {
        self.entries.get(iri).map_or(Kinds::NONE, |entry| entry.all)
    }

    pub fn is_datatype(&self, iri: &str) -> bool {
        self.declared(iri).has(Kinds::DATATYPE) || xsd::is_builtin(iri)
    }

    /// Whether an IRI names an entity of this kind.
    pub fn knows(&self, iri: &str, kind: Kinds) -> bool {
        let is_individual = || kind.has(Kinds::INDIVIDUAL) && self.individuals().contains(iri);
        let is_builtin_class =
            || kind.has(Kinds::CLASS) && matches!(iri, iri::THING | iri::NOTHING);
        let is_builtin_datatype = || kind.has(Kinds::DATATYPE) && xsd::is_builtin(iri);
        self.all(iri).has(kind) || is_individual() || is_builtin_class() || is_builtin_datatype()
    }

    /// The entities of a kind that a name in the label of `subject` may stand for.
    pub fn resolve(
        &self,
        name: &str,
        kind: Kinds,
        subject: &str,
        prefixes: &[(String, String)],
    ) -> Vec<Iri> {
        let name = unwrapped(name.trim()).trim_start_matches('<').trim_end_matches('>');
        let local = iri::escape(name.trim_start_matches(['#', ':']));
        let namespace = &subject[..subject.len() - iri::local_name(subject).len()];
        let spellings = [
            Some(name.to_owned()),
            iri::expand(prefixes, name),
            Some([namespace, &local].concat()),
        ];
        let spellings = spellings.into_iter().flatten().map(|it| iri::escape(&it).into_owned());
        if let Some(found) = spellings.into_iter().find(|iri| self.knows(iri, kind)) {
            return vec![iri::new(&found)];
        }
        if kind.has(Kinds::INDIVIDUAL) {
            let mut namesakes: Vec<_> = self
                .individuals()
                .iter()
                .filter(|it| iri::local_name(it) == local)
                .cloned()
                .collect();
            namesakes.sort();
            return namesakes;
        }
        let namesakes = self.by_local_name().get(&*local).into_iter().flatten();
        namesakes.filter(|iri| self.knows(iri, kind)).cloned().collect()
    }

    /// Whether the IRI names an individual, and nothing else.
    pub fn is_only_individual(&self, iri: &str) -> bool {
        self.all(iri) == Kinds::NONE
            && self.individuals().contains(iri)
            && !self.uses().datatypes.contains(iri)
    }

    fn individuals(&self) -> &FxHashSet<Iri> {
        &self.uses().individuals
    }

    fn uses(&self) -> &Uses {
        self.uses.get_or_init(|| {
            let mut walk = Walk::new(Uses::default());
            let items = self.documents.iter().flat_map(|document| &document.items);
            items.for_each(|item| walk.component(&item.owl.component));
            walk.into_visit()
        })
    }

    fn by_local_name(&self) -> &FxHashMap<String, Vec<Iri>> {
        self.by_local_name.get_or_init(|| {
            let mut index = FxHashMap::<_, Vec<_>>::default();
            for iri in self.entries.keys() {
                index.entry(iri::local_name(iri).to_owned()).or_default().push(iri.clone());
            }
            index.values_mut().for_each(|iris| iris.sort());
            index
        })
    }

    /// The local name of the entity of a kind that is spelt most like `name`.
    pub fn closest(&self, name: &str, kind: Kinds) -> Option<&str> {
        if self.suggested.replace(self.suggested.get() + 1) >= SUGGESTIONS {
            return None;
        }
        let of_kind = self.entries.iter().filter(|entry| entry.1.all.has(kind));
        let individuals =
            kind.has(Kinds::INDIVIDUAL).then(|| self.individuals()).into_iter().flatten();
        let candidates = of_kind.map(|entry| entry.0).chain(individuals);
        similar(name, candidates.map(|it| iri::local_name(it))).first().copied()
    }
}

impl Visit<ArcStr> for Signature<'_> {
    fn visit_class(&mut self, it: &owl::Class<ArcStr>) {
        self.mention(&it.0, Kinds::CLASS);
    }

    fn visit_object_property(&mut self, it: &owl::ObjectProperty<ArcStr>) {
        self.mention(&it.0, Kinds::OBJECT);
    }

    fn visit_data_property(&mut self, it: &owl::DataProperty<ArcStr>) {
        self.mention(&it.0, Kinds::DATA);
    }
}

/// The name in `Class(name)` and the like, as converters write it.
fn unwrapped(name: &str) -> &str {
    const ENTITIES: [&str; 5] =
        ["Class", "Datatype", "ObjectProperty", "DataProperty", "NamedIndividual"];
    let call = name.strip_suffix(')').and_then(|it| it.split_once('('));
    call.filter(|it| ENTITIES.contains(&it.0)).map_or(name, |it| it.1.trim())
}

#[derive(Default)]
struct Uses {
    individuals: FxHashSet<Iri>,
    datatypes: FxHashSet<Iri>,
}

impl Visit<ArcStr> for Uses {
    fn visit_named_individual(&mut self, it: &owl::NamedIndividual<ArcStr>) {
        self.individuals.insert(it.0.clone());
    }

    fn visit_datatype(&mut self, it: &owl::Datatype<ArcStr>) {
        self.datatypes.insert(it.0.clone());
    }
}
