//! Sound stand-ins for what cannot be said in a knowledge base.

use crate::kb::{
    Argument, Atom, Axiom, Concept, Connective, DataPropertyId, DataRange, Role, Rule, ValueSpace,
};

/// The maximum is 0 just where its classical counterpart is, in every logic.
fn any_of(concepts: impl IntoIterator<Item = Concept>) -> Concept {
    Concept::Or(Connective::Goedel, concepts.into_iter().collect())
}

pub(super) fn has_link(role: Role) -> Concept {
    Concept::some(role, Concept::Top)
}

pub(super) fn has_value(property: DataPropertyId) -> Concept {
    Concept::data_some(property, DataRange::Space(ValueSpace::Any))
}

/// A rule bears on what satisfies some atom of its body, and on everything if no such atom binds one
/// of its variables.
fn rule_guard(rule: &Rule) -> Concept {
    let (mut guards, mut bound) = (Vec::new(), Vec::new());
    for atom in &rule.body {
        guards.push(match atom {
            Atom::Class(concept, _) => concept.clone(),
            Atom::Related(role, ..) => has_link(*role),
            Atom::HasValue(property, ..) => has_value(*property),
            Atom::Range(..) | Atom::Same(..) | Atom::Different(..) | Atom::BuiltIn(..) => continue,
        });
        bound.extend(atom.arguments());
    }
    let is_free = |it: &Argument| matches!(it, Argument::Variable(_)) && !bound.contains(&it);
    let is_unbound = rule.atoms().flat_map(Atom::arguments).any(is_free);
    if guards.is_empty() || is_unbound { Concept::Top } else { any_of(guards) }
}

/// Stands for an axiom whose degree is unknown, as it is of one that cannot be applied, and which
/// `text` describes.
pub(super) fn ungraded(axiom: Axiom, text: Box<str>) -> Axiom {
    let named = Concept::Bottom.or_individuals(|visit| axiom.for_each_entity(visit));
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
        Axiom::Inclusion(guard, ..) | Axiom::Key(guard, ..) | Axiom::Unsupported(_, guard) => guard,
        Axiom::Equivalence(concepts) | Axiom::Disjoint(concepts) => any_of(concepts),
        Axiom::Rule(rule) => rule_guard(&rule),
        Axiom::Chain(links, _) => links.first().map_or(Concept::Top, |&first| has_link(first)),
        Axiom::DisjointDataProperties(all) => any_of(all.into_iter().map(has_value)),
        Axiom::RoleEquivalence(roles) | Axiom::DisjointRoles(roles) => {
            any_of(roles.into_iter().map(has_link))
        }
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
        | Axiom::TopRole(_)
        | Axiom::TopDataProperty(_)
        | Axiom::ModifiedRole(..)
        | Axiom::CrispDataProperty(_)
        | Axiom::Constraint(..) => Concept::Top,
    };
    Axiom::Unsupported(text, guard.or_individuals(|visit| named.for_each_entity(visit)))
}
