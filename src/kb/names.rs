//! Interned names: one dense, typed id for each entity.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use std::sync::Arc;

/// The id of one kind of entity. Ids count from 0 in the order of first mention.
pub trait EntityId: Copy + Into<Entity> + sealed::Sealed {
    /// The position among the entities of this kind.
    fn index(self) -> usize;
}

pub(super) mod sealed {
    pub trait Sealed {
        const KIND: usize;
        fn at(index: usize) -> Self;
    }
}

macro_rules! entity_ids {
    ($($kind:literal $variant:ident($id:ident) $what:literal),* $(,)?) => {
        $(
            #[doc = concat!("Names ", $what, " of one [`KnowledgeBase`](super::KnowledgeBase).")]
            #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
            pub struct $id(pub(crate) u32);

            impl sealed::Sealed for $id {
                const KIND: usize = $kind;
                fn at(index: usize) -> Self {
                    Self(index as u32)
                }
            }

            impl EntityId for $id {
                fn index(self) -> usize {
                    self.0 as usize
                }
            }

            impl From<$id> for Entity {
                fn from(id: $id) -> Self {
                    Self::$variant(id)
                }
            }
        )*

        /// Anything with a name. One IRI may name entities of several kinds.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        #[non_exhaustive]
        pub enum Entity {
            $(#[doc = concat!("The name of ", $what, ".")] $variant($id),)*
        }

        impl Entity {
            fn slot(self) -> (usize, usize) {
                match self {
                    $(Self::$variant(id) => ($kind, id.index()),)*
                }
            }
        }
    };
}

entity_ids! {
    0 Class(ClassId) "a class",
    1 Property(PropertyId) "an object property",
    2 DataProperty(DataPropertyId) "a data property",
    3 Individual(IndividualId) "an individual",
    4 Datatype(DatatypeId) "a defined datatype",
    5 Modifier(ModifierId) "a modifier",
    6 Variable(VariableId) "a fuzzyDL variable",
}

/// The IRIs of every kind of entity.
#[derive(Clone, Debug, Default)]
pub(super) struct Names([IndexSet<Arc<str>, FxBuildHasher>; 7]);

impl Names {
    pub fn intern<I: EntityId>(&mut self, iri: &str) -> I {
        let table = &mut self.0[I::KIND];
        let known = table.get_index_of(iri);
        I::at(known.unwrap_or_else(|| table.insert_full(iri.into()).0))
    }

    pub fn find<I: EntityId>(&self, iri: &str) -> Option<I> {
        self.0[I::KIND].get_index_of(iri).map(I::at)
    }

    pub fn iri(&self, entity: Entity) -> Option<&str> {
        let (kind, index) = entity.slot();
        self.0[kind].get_index(index).map(|iri| &**iri)
    }

    pub fn all<I: EntityId>(&self) -> impl ExactSizeIterator<Item = I> + Clone + use<I> {
        (0..self.0[I::KIND].len()).map(I::at)
    }
}
