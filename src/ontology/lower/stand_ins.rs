//! Sound stand-ins for what cannot be said in a knowledge base.

use crate::kb::{Axiom, Concept, Connective, DataPropertyId, DataRange, Role, ValueSpace};
use crate::owl::manchester::grammar::Quantifier;

/// Minimum and maximum are 0 just where their classical counterparts are, in every logic.
pub(super) fn all_of(concepts: impl IntoIterator<Item = Concept>) -> Concept {
    Concept::And(Connective::Goedel, concepts.into_iter().collect())
}

pub(in crate::ontology) fn any_of(concepts: impl IntoIterator<Item = Concept>) -> Concept {
    Concept::Or(Connective::Goedel, concepts.into_iter().collect())
}

pub(super) fn has_link(role: Role) -> Concept {
    Concept::some(role, Concept::Top)
}

pub(super) fn has_value(property: DataPropertyId) -> Concept {
    Concept::data_some(property, DataRange::Space(ValueSpace::Any))
}

/// The restriction with this quantifier, where `some` is the one with `some`. A cardinality that
/// does not reduce is at most `some`, or at least its complement; `unknown` stands for the rest.
pub(in crate::ontology) fn quantified(
    quantifier: Quantifier,
    some: Concept,
    is_functional: bool,
    unknown: impl FnOnce() -> Concept,
) -> Concept {
    match quantifier {
        Quantifier::Only => {
            if let Concept::Some(role, filler) = some {
                Concept::All(role, filler)
            } else if let Concept::DataSome(property, range) = some {
                Concept::DataAll(property, range)
            } else {
                unknown()
            }
        }
        Quantifier::Min(0) => Concept::Top,
        Quantifier::Some | Quantifier::Min(1) => some,
        Quantifier::Max(0) | Quantifier::Exactly(0) => !some,
        Quantifier::Exactly(1) if is_functional => some,
        Quantifier::Max(_) if is_functional => Concept::Top,
        Quantifier::Min(_) | Quantifier::Exactly(_) if is_functional => Concept::Bottom,
        Quantifier::Min(_) | Quantifier::Exactly(_) => all_of([some, unknown()]),
        Quantifier::Max(_) => !all_of([some, unknown()]),
    }
}

/// Stands for an axiom whose degree is unknown, and which `text` describes.
pub(super) fn ungraded(axiom: Axiom, text: Box<str>) -> Axiom {
    let guard = match axiom {
        Axiom::Instance(a, concept) => {
            return Axiom::Instance(a, any_of([concept, Concept::Unsupported(text)]));
        }
        Axiom::Related(a, role, b) => {
            return ungraded(Axiom::Instance(a, Concept::value(role, b)), text);
        }
        Axiom::HasValue(a, property, value) => {
            return ungraded(
                Axiom::Instance(a, Concept::data_some(property, DataRange::value(value))),
                text,
            );
        }
        Axiom::Inclusion(guard, ..) | Axiom::Unsupported(_, guard) => guard,
        Axiom::Equivalence(concepts) | Axiom::Disjoint(concepts) => any_of(concepts),
        Axiom::RoleEquivalence(roles) => any_of(roles.into_iter().map(has_link)),
        Axiom::RoleInclusion(role, _)
        | Axiom::Domain(role, _)
        | Axiom::Range(role, _)
        | Axiom::Functional(role) => has_link(role),
        Axiom::Transitive(property) => has_link(property.into()),
        Axiom::DataInclusion(property, _)
        | Axiom::DataDomain(property, _)
        | Axiom::DataRange(property, _)
        | Axiom::DataFunctional(property) => has_value(property),
        Axiom::CrispClass(_)
        | Axiom::Same(_)
        | Axiom::Different(_)
        | Axiom::Reflexive(_)
        | Axiom::CrispRole(_)
        | Axiom::ModifiedRole(..)
        | Axiom::CrispDataProperty(_)
        | Axiom::Constraint(..) => Concept::Top,
    };
    Axiom::Unsupported(text, guard)
}
