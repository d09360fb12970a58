//! From the names in cells to individuals: those of the ontology, or else new ones.

use super::columns::{loose, names_of};
use super::source::composed;
use crate::kb::IndividualId;
use crate::ontology::Ontology;
use crate::owl::iri;
use rustc_hash::FxHashMap;
use std::path::Path;

pub(super) struct Individuals<'a> {
    ontology: &'a Ontology,
    /// By local name and label, as written and in any letter case; `None` if several have it.
    exact: FxHashMap<String, Option<IndividualId>>,
    caseless: FxHashMap<String, Option<IndividualId>>,
    has_namesakes: bool,
    /// That of new individuals.
    namespace: String,
    /// With its line, the IRI of a row that has no name.
    unnamed: String,
}

impl<'a> Individuals<'a> {
    pub fn new(ontology: &'a Ontology, file: &str) -> Self {
        let kb = ontology.knowledge_base();
        let (mut exact, mut caseless) = (FxHashMap::default(), FxHashMap::default());
        for individual in kb.entities::<IndividualId>().filter(|&it| !kb.is_anonymous(it)) {
            for name in names_of(ontology, individual.into()) {
                let name = composed(&name);
                for (index, key) in
                    [(&mut caseless, name.to_lowercase()), (&mut exact, name.into())]
                {
                    let entry: &mut Option<_> = index.entry(key).or_insert(Some(individual));
                    entry.take_if(|other| *other != individual);
                }
            }
        }
        let namespace = ontology.namespace();
        let stem = Path::new(file).file_stem().unwrap_or_default().to_string_lossy();
        let mut unnamed = format!("{namespace}{}_row_", loose(&stem));
        while kb.entities::<IndividualId>().any(|it| kb.iri(it).starts_with(&unnamed)) {
            unnamed.push('_');
        }
        let has_namesakes = caseless.values().any(Option::is_none);
        Self { ontology, exact, caseless, has_namesakes, namespace: namespace.into(), unnamed }
    }

    pub fn of_line(&self, line: u32) -> String {
        format!("{}{line}", self.unnamed)
    }

    /// The IRI that a cell names; `None` if it names several individuals.
    pub fn iri(&self, name: &str) -> Option<String> {
        let name = &*composed(name);
        if let Some(iri) = written_iri(self.ontology, name) {
            return Some(iri);
        }
        if !self.exact.is_empty()
            && let Some(known) =
                self.exact.get(name).or_else(|| self.caseless.get(&name.to_lowercase()))
        {
            return known.map(|individual| self.ontology.knowledge_base().iri(individual).into());
        }
        Some(new_iri(&self.namespace, name))
    }

    pub fn is_ambiguous(&self, name: &str) -> bool {
        self.has_namesakes && !name.is_empty() && self.iri(name).is_none()
    }

    /// Whether the ontology has the individual already.
    pub fn is_known(&self, iri: &str) -> bool {
        self.ontology.knowledge_base().find::<IndividualId>(iri).is_some()
    }
}

/// The IRI that a name spells out, in full or with a prefix.
pub(super) fn written_iri(ontology: &Ontology, name: &str) -> Option<String> {
    if !name.contains(':') {
        return None;
    }
    let bare = name.strip_prefix('<').and_then(|it| it.strip_suffix('>')).unwrap_or(name);
    if bare.starts_with("urn:") || (iri::is_absolute(bare) && bare.contains("://")) {
        return Some(iri::escape(bare).into());
    }
    ontology.expand(name).map(|expanded| iri::escape(&expanded).into())
}

pub(super) fn new_iri(namespace: &str, name: &str) -> String {
    let mut iri = String::with_capacity(namespace.len() + name.len());
    iri += namespace;
    for c in name.chars() {
        if c.is_alphanumeric() || "-_.~!$&'()*+,;=@".contains(c) {
            iri.push(c);
        } else {
            iri.extend(c.to_string().bytes().map(percent_encoding::percent_encode_byte));
        }
    }
    iri
}
