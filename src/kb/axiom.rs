//! Axioms, with their degree and the place where they were stated.

use super::{
    Atom, ClassId, Comparison, Concept, DataPropertyId, DataRange, Entity, Implication,
    IndividualId, LinearExpression, Literal, ModifierId, PropertyId, Role, Rule,
};

/// A place in the input.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Source {
    /// The position in [`KnowledgeBase::files`](super::KnowledgeBase::files); 0 is the main file.
    pub file: u32,
    /// Counted from 1; 0 where there is no line.
    pub line: u32,
}

/// An axiom as it was stated.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Statement {
    /// What is stated.
    pub axiom: Axiom,
    /// The d of the axiom's description, in [0, 1]. Axioms that mention no d ignore it.
    pub degree: f64,
    /// Where it is stated.
    pub source: Source,
    /// Whether an earlier run wrote it back. It holds like any other, but no quantifier counts it.
    pub(crate) is_inferred: bool,
}

/// What a model must satisfy. Below, d is the degree of the [`Statement`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Axiom {
    /// (C ⇒ D) ≥ d everywhere; `None` takes the implication of the logic's stated inclusions.
    Inclusion(Concept, Concept, Option<Implication>),
    /// Inclusions of degree d between every two of the concepts.
    Equivalence(Vec<Concept>),
    /// Every two of the concepts have minimum 0.
    Disjoint(Vec<Concept>),
    /// The class is 0 or 1 everywhere.
    CrispClass(ClassId),
    /// C(a) ≥ d.
    Instance(IndividualId, Concept),
    /// R(a, b) ≥ d. A negative assertion is an [`Instance`](Self::Instance) of `not (R value b)`.
    Related(IndividualId, Role, IndividualId),
    /// T(a, v) ≥ d.
    HasValue(IndividualId, DataPropertyId, Literal),
    /// The names denote one individual.
    Same(Vec<IndividualId>),
    /// No two of the names denote one individual.
    Different(Vec<IndividualId>),
    /// (R ⇒ S) ≥ d, by the implication of the logic's stated inclusions.
    RoleInclusion(Role, Role),
    /// Inclusions of degree d between every two of the roles: equivalent and inverse properties,
    /// and, for a role and its own inverse, symmetry.
    RoleEquivalence(Vec<Role>),
    /// R(x, y) ≤ C(x), as an inclusion of degree d.
    Domain(Role, Concept),
    /// R(x, y) ≤ C(y), as an inclusion of degree d.
    Range(Role, Concept),
    /// At most one y has R(x, y) > 0.
    Functional(Role),
    /// R(x, z) ≥ R(x, y) ⊗ R(y, z).
    Transitive(PropertyId),
    /// R(x, x) ≥ d.
    Reflexive(PropertyId),
    /// The property is 0 or 1 everywhere.
    CrispRole(PropertyId),
    /// `ModifiedRole(S, m, R)` says S(x, y) = m(R(x, y)).
    ModifiedRole(PropertyId, ModifierId, PropertyId),
    /// As [`RoleInclusion`](Self::RoleInclusion), between data properties.
    DataInclusion(DataPropertyId, DataPropertyId),
    /// T(x, v) ≤ C(x), as an inclusion of degree d.
    DataDomain(DataPropertyId, Concept),
    /// T(x, v) ≤ D(v), as an inclusion of degree d.
    DataRange(DataPropertyId, DataRange),
    /// At most one v has T(x, v) > 0.
    DataFunctional(DataPropertyId),
    /// The data property is 0 or 1 everywhere.
    CrispDataProperty(DataPropertyId),
    /// `expression op 0`, over variables.
    Constraint(LinearExpression, Comparison),
    /// Stands for an axiom that is unsupported or could not be read, which the text describes.
    /// It is known to hold wherever the concept is 0, so only an answer whose model has an
    /// element in that concept is a mere bound. [`Concept::Top`] is always safe.
    Unsupported(Box<str>, Concept),
    /// R₁(x₀, x₁) ⊗ … ⊗ Rₙ(xₙ₋₁, xₙ) ≤ S(x₀, xₙ), as an inclusion of degree d, for n ≥ 1.
    Chain(Vec<Role>, Role),
    /// Every two of the roles have minimum 0. For a role and its own inverse, that is asymmetry.
    DisjointRoles(Vec<Role>),
    /// Every two of the data properties have minimum 0.
    DisjointDataProperties(Vec<DataPropertyId>),
    /// The property is 1 on every pair.
    TopRole(PropertyId),
    /// The data property is 1 on every pair.
    TopDataProperty(DataPropertyId),
    /// Two named individuals are the same if both are above 0 in the concept and, for each of the
    /// properties, above 0 to one shared named individual or value.
    Key(Concept, Vec<Role>, Vec<DataPropertyId>),
    /// A rule, whose inclusions have degree d.
    Rule(Box<Rule>),
}

impl Axiom {
    /// `sub ⊑ sup`, by the implication of the logic.
    pub fn subclass(sub: impl Into<Concept>, sup: impl Into<Concept>) -> Self {
        Self::Inclusion(sub.into(), sup.into(), None)
    }

    /// Whether it is a concept, role or data assertion: one that `--assertions` regrades.
    pub(crate) fn is_assertion(&self) -> bool {
        match self {
            Self::Instance(..) | Self::Related(..) | Self::HasValue(..) => true,
            Self::CrispClass(_)
            | Self::Same(_)
            | Self::Different(_)
            | Self::Inclusion(..)
            | Self::Equivalence(_)
            | Self::Disjoint(_)
            | Self::RoleInclusion(..)
            | Self::RoleEquivalence(_)
            | Self::Domain(..)
            | Self::Range(..)
            | Self::Functional(_)
            | Self::Transitive(_)
            | Self::Reflexive(_)
            | Self::CrispRole(_)
            | Self::ModifiedRole(..)
            | Self::DataInclusion(..)
            | Self::DataDomain(..)
            | Self::DataRange(..)
            | Self::DataFunctional(_)
            | Self::CrispDataProperty(_)
            | Self::Constraint(..)
            | Self::Unsupported(..)
            | Self::Chain(..)
            | Self::DisjointRoles(_)
            | Self::DisjointDataProperties(_)
            | Self::TopRole(_)
            | Self::TopDataProperty(_)
            | Self::Key(..)
            | Self::Rule(_) => false,
        }
    }

    /// Whether its meaning depends on its degree, so that with degree 0 it says nothing.
    pub(crate) fn is_graded(&self) -> bool {
        match self {
            Self::Instance(..)
            | Self::Related(..)
            | Self::HasValue(..)
            | Self::Inclusion(..)
            | Self::Equivalence(_)
            | Self::RoleInclusion(..)
            | Self::RoleEquivalence(_)
            | Self::Domain(..)
            | Self::Range(..)
            | Self::Reflexive(_)
            | Self::DataInclusion(..)
            | Self::DataDomain(..)
            | Self::DataRange(..)
            | Self::Chain(..)
            | Self::Rule(_) => true,
            Self::CrispClass(_)
            | Self::Same(_)
            | Self::Different(_)
            | Self::Disjoint(_)
            | Self::Functional(_)
            | Self::Transitive(_)
            | Self::CrispRole(_)
            | Self::ModifiedRole(..)
            | Self::DataFunctional(_)
            | Self::CrispDataProperty(_)
            | Self::Constraint(..)
            | Self::Unsupported(..)
            | Self::DisjointRoles(_)
            | Self::DisjointDataProperties(_)
            | Self::TopRole(_)
            | Self::TopDataProperty(_)
            | Self::Key(..) => false,
        }
    }

    /// Calls `visit` on each concept that stands directly in the axiom.
    pub(crate) fn for_each_concept<'a>(&'a self, visit: &mut impl FnMut(&'a Concept)) {
        match self {
            Self::Inclusion(sub, sup, _) => {
                visit(sub);
                visit(sup);
            }
            Self::Equivalence(concepts) | Self::Disjoint(concepts) => {
                concepts.iter().for_each(visit)
            }
            Self::Instance(_, concept)
            | Self::Domain(_, concept)
            | Self::Range(_, concept)
            | Self::DataDomain(_, concept)
            | Self::Key(concept, ..)
            | Self::Unsupported(_, concept) => visit(concept),
            Self::Rule(rule) => {
                for atom in rule.atoms() {
                    if let Atom::Class(concept, _) = atom {
                        visit(concept);
                    }
                }
            }
            Self::Chain(..)
            | Self::DisjointRoles(_)
            | Self::DisjointDataProperties(_)
            | Self::TopRole(_)
            | Self::TopDataProperty(_)
            | Self::CrispClass(_)
            | Self::Related(..)
            | Self::HasValue(..)
            | Self::Same(_)
            | Self::Different(_)
            | Self::RoleInclusion(..)
            | Self::RoleEquivalence(_)
            | Self::Functional(_)
            | Self::Transitive(_)
            | Self::Reflexive(_)
            | Self::CrispRole(_)
            | Self::ModifiedRole(..)
            | Self::DataInclusion(..)
            | Self::DataRange(..)
            | Self::DataFunctional(_)
            | Self::CrispDataProperty(_)
            | Self::Constraint(..) => {}
        }
    }

    /// Calls `visit` on each entity that the axiom mentions, once for each mention.
    pub(crate) fn for_each_entity(&self, visit: &mut dyn FnMut(Entity)) {
        let mut each = |entities: &[Entity]| entities.iter().for_each(|&entity| visit(entity));
        match *self {
            Self::CrispClass(class) => each(&[class.into()]),
            Self::Instance(a, _) => each(&[a.into()]),
            Self::Related(a, role, b) => each(&[a.into(), role.property.into(), b.into()]),
            Self::HasValue(a, property, _) => each(&[a.into(), property.into()]),
            Self::Same(ref all) | Self::Different(ref all) => {
                all.iter().for_each(|&a| each(&[a.into()]));
            }
            Self::RoleInclusion(sub, sup) => each(&[sub.property.into(), sup.property.into()]),
            Self::Chain(ref roles, sup) => {
                roles.iter().chain([&sup]).for_each(|role| each(&[role.property.into()]));
            }
            Self::Key(_, ref roles, ref properties) => {
                roles.iter().for_each(|role| each(&[role.property.into()]));
                properties.iter().for_each(|&property| each(&[property.into()]));
            }
            Self::DisjointDataProperties(ref properties) => {
                properties.iter().for_each(|&property| each(&[property.into()]));
            }
            Self::Rule(ref rule) => rule.atoms().for_each(|atom| atom.for_each_entity(visit)),
            Self::RoleEquivalence(ref roles) | Self::DisjointRoles(ref roles) => {
                roles.iter().for_each(|role| each(&[role.property.into()]));
            }
            Self::Domain(role, _) | Self::Range(role, _) | Self::Functional(role) => {
                each(&[role.property.into()]);
            }
            Self::Transitive(property)
            | Self::Reflexive(property)
            | Self::CrispRole(property)
            | Self::TopRole(property) => {
                each(&[property.into()]);
            }
            Self::ModifiedRole(role, modifier, base) => {
                each(&[role.into(), modifier.into(), base.into()]);
            }
            Self::DataInclusion(sub, sup) => each(&[sub.into(), sup.into()]),
            Self::DataDomain(property, _)
            | Self::DataFunctional(property)
            | Self::TopDataProperty(property)
            | Self::CrispDataProperty(property) => each(&[property.into()]),
            Self::DataRange(property, ref range) => {
                each(&[property.into()]);
                range.for_each_entity(visit);
            }
            Self::Constraint(ref expression, _) => expression.for_each_entity(visit),
            Self::Inclusion(..)
            | Self::Equivalence(_)
            | Self::Disjoint(_)
            | Self::Unsupported(..) => {}
        }
        self.for_each_concept(&mut |concept| concept.for_each_entity(visit));
    }
}
