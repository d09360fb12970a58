//! From the names that people type to entities, and back.

use super::Ontology;
use crate::kb::{ClassId, DataPropertyId, DatatypeId, Entity, IndividualId, PropertyId};
use std::borrow::Cow;

/// What a name is expected to name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EntityKind {
    /// A class.
    Class,
}

/// A name that names no entity of the expected kind, or several.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("unknown name")]
pub struct NameError;

#[derive(Debug)]
pub(super) struct NameIndex;

impl Ontology {
    /// The class with this local name, prefixed name, label or IRI.
    pub fn class(&self, _name: &str) -> Result<ClassId, NameError> {
        unimplemented!()
    }
    /// The individual with this name.
    pub fn individual(&self, _name: &str) -> Result<IndividualId, NameError> {
        unimplemented!()
    }
    /// The object property with this name.
    pub fn property(&self, _name: &str) -> Result<PropertyId, NameError> {
        unimplemented!()
    }
    /// The data property with this name.
    pub fn data_property(&self, _name: &str) -> Result<DataPropertyId, NameError> {
        unimplemented!()
    }
    /// The defined datatype with this name.
    pub fn datatype(&self, _name: &str) -> Result<DatatypeId, NameError> {
        unimplemented!()
    }
    /// The shortest of local name, prefixed name and IRI that names this entity alone.
    pub fn short_name(&self, entity: impl Into<Entity>) -> Cow<'_, str> {
        self.kb.iri(entity).into()
    }
}
