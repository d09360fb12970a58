//! DL-safe SWRL rules.

use super::{Concept, DataPropertyId, DataRange, Entity, IndividualId, Literal, Role};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// For each binding of its variables to named individuals and known values, the ⊗ of the body is
/// included in each atom of the head. An empty head is 0.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Rule {
    /// The premises.
    pub body: Vec<Atom>,
    /// The conclusions.
    pub head: Vec<Atom>,
}

/// A variable of a rule, or what it could be bound to.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Argument {
    /// A variable, by its IRI. It stands either for individuals or for values.
    Variable(Arc<str>),
    /// An individual.
    Individual(IndividualId),
    /// A data value.
    Value(Literal),
}

/// A premise or a conclusion of a rule.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Atom {
    /// C(x).
    Class(Concept, Argument),
    /// R(x, y).
    Related(Role, Argument, Argument),
    /// T(x, v).
    HasValue(DataPropertyId, Argument, Argument),
    /// D(v).
    Range(DataRange, Argument),
    /// 1 if the two are one individual, else 0.
    Same(Argument, Argument),
    /// 0 if the two are one individual, else 1.
    Different(Argument, Argument),
    /// 1 if the built-in with this IRI holds of the values, else 0. A rule with an unknown one is
    /// unsupported.
    BuiltIn(Arc<str>, Vec<Argument>),
}

impl Rule {
    /// The rule `body → head`.
    pub fn new(body: Vec<Atom>, head: Vec<Atom>) -> Self {
        Self { body, head }
    }

    pub(crate) fn atoms(&self) -> impl Iterator<Item = &Atom> {
        self.body.iter().chain(&self.head)
    }

    /// An argument that stands for an individual where a value belongs, or the reverse.
    pub(crate) fn ill_sorted(&self) -> Option<&Argument> {
        let mut sorts = FxHashMap::default();
        for atom in self.atoms() {
            for (position, argument) in atom.arguments().into_iter().enumerate() {
                let wants_value = match atom {
                    Atom::Class(..) | Atom::Related(..) | Atom::Same(..) | Atom::Different(..) => {
                        false
                    }
                    Atom::HasValue(..) => position == 1,
                    Atom::Range(..) | Atom::BuiltIn(..) => true,
                };
                let is_value = match argument {
                    Argument::Variable(name) => *sorts.entry(name).or_insert(wants_value),
                    Argument::Individual(_) => false,
                    Argument::Value(_) => true,
                };
                if is_value != wants_value {
                    return Some(argument);
                }
            }
        }
        None
    }
}

impl Atom {
    pub(crate) fn arguments(&self) -> Vec<&Argument> {
        match self {
            Self::Class(_, x) | Self::Range(_, x) => vec![x],
            Self::Related(_, x, y)
            | Self::HasValue(_, x, y)
            | Self::Same(x, y)
            | Self::Different(x, y) => vec![x, y],
            Self::BuiltIn(_, arguments) => arguments.iter().collect(),
        }
    }

    pub(crate) fn arguments_mut(&mut self) -> Vec<&mut Argument> {
        match self {
            Self::Class(_, x) | Self::Range(_, x) => vec![x],
            Self::Related(_, x, y)
            | Self::HasValue(_, x, y)
            | Self::Same(x, y)
            | Self::Different(x, y) => vec![x, y],
            Self::BuiltIn(_, arguments) => arguments.iter_mut().collect(),
        }
    }

    /// Calls `visit` on each entity that the atom mentions outside a concept.
    pub(super) fn for_each_entity(&self, visit: &mut dyn FnMut(Entity)) {
        match self {
            Self::Related(role, ..) => visit(role.property.into()),
            Self::HasValue(property, ..) => visit((*property).into()),
            Self::Range(range, _) => range.for_each_entity(visit),
            Self::Class(..) | Self::Same(..) | Self::Different(..) | Self::BuiltIn(..) => {}
        }
        for argument in self.arguments() {
            if let Argument::Individual(individual) = argument {
                visit((*individual).into());
            }
        }
    }
}
