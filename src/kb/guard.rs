//! The guard of an axiom that is left out: the elements on which it could bear.

use super::{Argument, Atom, Axiom, Concept, Rule};

impl Axiom {
    /// The guard of the [`Axiom::Unsupported`] that stands for this one.
    pub(crate) fn guard(&self) -> Concept {
        let guard = match self.clone() {
            Self::Instance(..) | Self::Related(..) | Self::HasValue(..) => Concept::Bottom,
            Self::Inclusion(guard, ..) | Self::Key(guard, ..) | Self::Unsupported(_, guard) => {
                guard
            }
            Self::Equivalence(concepts) | Self::Disjoint(concepts) => Concept::any_of(concepts),
            Self::Rule(rule) => rule_guard(&rule),
            Self::Chain(links, _) => {
                links.first().map_or(Concept::Top, |&first| Concept::has_link(first))
            }
            Self::DisjointDataProperties(all) => {
                Concept::any_of(all.into_iter().map(Concept::has_value))
            }
            Self::RoleEquivalence(roles) | Self::DisjointRoles(roles) => {
                Concept::any_of(roles.into_iter().map(Concept::has_link))
            }
            Self::RoleInclusion(role, _)
            | Self::Domain(role, _)
            | Self::Range(role, _)
            | Self::Functional(role) => Concept::has_link(role),
            Self::Transitive(property) => Concept::has_link(property.into()),
            Self::DataInclusion(property, _)
            | Self::DataDomain(property, _)
            | Self::DataRange(property, _)
            | Self::DataFunctional(property) => Concept::has_value(property),
            Self::CrispClass(_)
            | Self::Same(_)
            | Self::Different(_)
            | Self::Reflexive(_)
            | Self::CrispRole(_)
            | Self::TopRole(_)
            | Self::TopDataProperty(_)
            | Self::ModifiedRole(..)
            | Self::CrispDataProperty(_)
            | Self::Constraint(..) => Concept::Top,
        };
        guard.or_individuals(|visit| self.for_each_entity(visit))
    }
}

/// A rule bears on what satisfies some atom of its body, and on everything if no such atom binds one
/// of its variables.
fn rule_guard(rule: &Rule) -> Concept {
    let (mut guards, mut bound) = (Vec::new(), Vec::new());
    for atom in &rule.body {
        guards.push(match atom {
            Atom::Class(concept, _) => concept.clone(),
            Atom::Related(role, ..) => Concept::has_link(*role),
            Atom::HasValue(property, ..) => Concept::has_value(*property),
            Atom::Range(..) | Atom::Same(..) | Atom::Different(..) | Atom::BuiltIn(..) => continue,
        });
        bound.extend(atom.arguments());
    }
    let is_free = |it: &Argument| matches!(it, Argument::Variable(_)) && !bound.contains(&it);
    let is_unbound = rule.atoms().flat_map(Atom::arguments).any(is_free);
    if guards.is_empty() || is_unbound { Concept::Top } else { Concept::any_of(guards) }
}
