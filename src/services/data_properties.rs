//! What axioms say of data properties: their values, their super-properties and their ranges.

use crate::kb::{
    Atom, Axiom, Comparison, Concept, DataPropertyId, DataRange, IndividualId, Literal,
};

/// The value that an axiom gives an individual.
pub(super) fn asserted_value(axiom: &Axiom) -> Option<(IndividualId, DataPropertyId, &Literal)> {
    match axiom {
        Axiom::HasValue(a, property, value) => Some((*a, *property, value)),
        Axiom::Instance(a, Concept::DataSome(property, range))
            if let DataRange::Compare(Comparison::Equal, value) = &**range =>
        {
            Some((*a, *property, value))
        }
        Axiom::Inclusion(..)
        | Axiom::Equivalence(_)
        | Axiom::Disjoint(_)
        | Axiom::CrispClass(_)
        | Axiom::Instance(..)
        | Axiom::Related(..)
        | Axiom::Same(_)
        | Axiom::Different(_)
        | Axiom::RoleInclusion(..)
        | Axiom::RoleEquivalence(_)
        | Axiom::Domain(..)
        | Axiom::Range(..)
        | Axiom::Functional(_)
        | Axiom::Transitive(_)
        | Axiom::Reflexive(_)
        | Axiom::CrispRole(_)
        | Axiom::Chain(..)
        | Axiom::DisjointRoles(_)
        | Axiom::DisjointDataProperties(_)
        | Axiom::TopRole(_)
        | Axiom::TopDataProperty(_)
        | Axiom::Key(..)
        | Axiom::Rule(_)
        | Axiom::ModifiedRole(..)
        | Axiom::DataInclusion(..)
        | Axiom::DataDomain(..)
        | Axiom::DataRange(..)
        | Axiom::DataFunctional(_)
        | Axiom::CrispDataProperty(_)
        | Axiom::Constraint(..)
        | Axiom::Unsupported(..) => None,
    }
}

/// The property, and those that the axioms put above it.
pub(super) fn super_properties<'a>(
    property: DataPropertyId,
    axioms: impl Iterator<Item = &'a Axiom> + Clone,
) -> Vec<DataPropertyId> {
    let (mut above, mut next) = (vec![property], 0);
    while let Some(&current) = above.get(next) {
        next += 1;
        for (sub, sup) in axioms.clone().filter_map(data_inclusion) {
            if sub == current && !above.contains(&sup) {
                above.push(sup);
            }
        }
    }
    above
}

/// The sub-property and the super-property that an axiom states.
fn data_inclusion(axiom: &Axiom) -> Option<(DataPropertyId, DataPropertyId)> {
    match *axiom {
        Axiom::DataInclusion(sub, sup) => Some((sub, sup)),
        Axiom::Inclusion(..)
        | Axiom::Equivalence(_)
        | Axiom::Disjoint(_)
        | Axiom::CrispClass(_)
        | Axiom::Instance(..)
        | Axiom::Related(..)
        | Axiom::HasValue(..)
        | Axiom::Same(_)
        | Axiom::Different(_)
        | Axiom::RoleInclusion(..)
        | Axiom::RoleEquivalence(_)
        | Axiom::Domain(..)
        | Axiom::Range(..)
        | Axiom::Functional(_)
        | Axiom::Transitive(_)
        | Axiom::Reflexive(_)
        | Axiom::CrispRole(_)
        | Axiom::Chain(..)
        | Axiom::DisjointRoles(_)
        | Axiom::DisjointDataProperties(_)
        | Axiom::TopRole(_)
        | Axiom::TopDataProperty(_)
        | Axiom::Key(..)
        | Axiom::Rule(_)
        | Axiom::ModifiedRole(..)
        | Axiom::DataDomain(..)
        | Axiom::DataRange(..)
        | Axiom::DataFunctional(_)
        | Axiom::CrispDataProperty(_)
        | Axiom::Constraint(..)
        | Axiom::Unsupported(..) => None,
    }
}

/// Collects each data property of an axiom with the range that it is restricted to.
pub(crate) fn restrictions_of<'a>(
    axiom: &'a Axiom,
    found: &mut Vec<(DataPropertyId, &'a DataRange)>,
) {
    match axiom {
        Axiom::DataRange(property, range) => found.push((*property, range)),
        Axiom::Rule(rule) => {
            for atom in rule.atoms() {
                let Atom::HasValue(property, _, value) = atom else { continue };
                found.extend(rule.atoms().filter_map(|other| match other {
                    Atom::Range(range, argument) if argument == value => Some((*property, range)),
                    _ => None,
                }));
            }
        }
        Axiom::Inclusion(..)
        | Axiom::Equivalence(_)
        | Axiom::Disjoint(_)
        | Axiom::CrispClass(_)
        | Axiom::Instance(..)
        | Axiom::Related(..)
        | Axiom::HasValue(..)
        | Axiom::Same(_)
        | Axiom::Different(_)
        | Axiom::RoleInclusion(..)
        | Axiom::RoleEquivalence(_)
        | Axiom::Domain(..)
        | Axiom::Range(..)
        | Axiom::Functional(_)
        | Axiom::Transitive(_)
        | Axiom::Reflexive(_)
        | Axiom::CrispRole(_)
        | Axiom::Chain(..)
        | Axiom::DisjointRoles(_)
        | Axiom::DisjointDataProperties(_)
        | Axiom::TopRole(_)
        | Axiom::TopDataProperty(_)
        | Axiom::Key(..)
        | Axiom::ModifiedRole(..)
        | Axiom::DataInclusion(..)
        | Axiom::DataDomain(..)
        | Axiom::DataFunctional(_)
        | Axiom::CrispDataProperty(_)
        | Axiom::Constraint(..)
        | Axiom::Unsupported(..) => {}
    }
    axiom.for_each_concept(&mut |concept| found.extend(concept.data_restrictions()));
}
