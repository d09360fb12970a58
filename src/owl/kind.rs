//! The kinds of entity that a name can have.

use crate::kb::Entity;
use horned_owl::model::{ArcStr, Component, IRI};
use std::fmt;
use std::ops::{BitOr, BitOrAssign};

/// What a name is expected to name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EntityKind {
    /// A class.
    Class,
    /// An object property.
    Property,
    /// A data property.
    DataProperty,
    /// An individual.
    Individual,
    /// A defined datatype.
    Datatype,
    /// A modifier.
    Modifier,
    /// A variable of a fuzzyDL file.
    Variable,
}

impl From<Entity> for EntityKind {
    fn from(entity: Entity) -> Self {
        match entity {
            Entity::Class(_) => Self::Class,
            Entity::Property(_) => Self::Property,
            Entity::DataProperty(_) => Self::DataProperty,
            Entity::Individual(_) => Self::Individual,
            Entity::Datatype(_) => Self::Datatype,
            Entity::Modifier(_) => Self::Modifier,
            Entity::Variable(_) => Self::Variable,
        }
    }
}

impl EntityKind {
    pub(crate) fn with_article(self) -> String {
        let article = if matches!(self, Self::Property | Self::Individual) { "an" } else { "a" };
        format!("{article} {self}")
    }
}

impl fmt::Display for EntityKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Class => "class",
            Self::Property => "object property",
            Self::DataProperty => "data property",
            Self::Individual => "individual",
            Self::Datatype => "datatype",
            Self::Modifier => "modifier",
            Self::Variable => "variable",
        })
    }
}

/// A set of kinds: one IRI may have several.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Kinds(u8);

impl Kinds {
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self(u8::MAX);
    pub const CLASS: Self = Self::of(EntityKind::Class);
    pub const OBJECT: Self = Self::of(EntityKind::Property);
    pub const DATA: Self = Self::of(EntityKind::DataProperty);
    pub const INDIVIDUAL: Self = Self::of(EntityKind::Individual);
    pub const DATATYPE: Self = Self::of(EntityKind::Datatype);
    pub const ANNOTATION: Self = Self(1 << 7);

    pub const fn of(kind: EntityKind) -> Self {
        Self(1 << kind as u8)
    }

    pub const fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// Whether the sets share a kind.
    pub fn has(self, any: Self) -> bool {
        self.0 & any.0 != 0
    }

    /// The kinds that the sets share.
    pub fn among(self, others: Self) -> Self {
        Self(self.0 & others.0)
    }

    /// The entity that a component declares, and its kind.
    pub fn declared_by(component: &Component<ArcStr>) -> Option<(&IRI<ArcStr>, Self)> {
        Some(match component {
            Component::DeclareClass(it) => (&it.0.0, Self::CLASS),
            Component::DeclareObjectProperty(it) => (&it.0.0, Self::OBJECT),
            Component::DeclareDataProperty(it) => (&it.0.0, Self::DATA),
            Component::DeclareNamedIndividual(it) => (&it.0.0, Self::INDIVIDUAL),
            Component::DeclareDatatype(it) => (&it.0.0, Self::DATATYPE),
            Component::DeclareAnnotationProperty(it) => (&it.0.0, Self::ANNOTATION),
            _ => return None,
        })
    }
}

impl BitOr for Kinds {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        self.or(other)
    }
}

impl BitOrAssign for Kinds {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}
