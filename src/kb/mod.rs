//! The knowledge base: names, concepts, axioms with their source, membership functions and
//! logics. It knows no syntax and no solver.

mod axiom;
mod builtin;
mod concept;
mod curve;
mod data;
mod function;
mod guard;
mod knowledge_base;
mod logic;
mod names;
mod rule;
mod stated_links;
pub(crate) mod usage;

pub use axiom::{Axiom, Source, Statement};
pub(crate) use builtin::BuiltIn;
pub use concept::{Aggregation, Concept, LinearExpression, Quantity, Role, VariableKind};
pub(crate) use curve::{Curve, Knot};
pub use data::{
    Comparison, DataRange, DatatypeReading, Facet, Instant, Literal, LongNumber, Value, ValueSpace,
};
pub(crate) use data::{
    Pattern, XSD, is_in_language_range, is_language_tag, is_unknown_datatype, order,
};
pub use function::{InvalidFunction, MembershipFunction, Modifier};
pub use knowledge_base::{Definition, KnowledgeBase};
pub use logic::{Connective, Implication, Logic, LogicReason};
pub(crate) use logic::{Negation, TNorm};
pub use names::{
    ClassId, DataPropertyId, DatatypeId, Entity, EntityId, IndividualId, ModifierId, PropertyId,
    VariableId,
};
pub use rule::{Argument, Atom, Rule};
pub(crate) use stated_links::{StatedLinks, Synonyms};
