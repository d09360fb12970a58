//! Concepts as OWL class expressions. A constructor that OWL lacks gets an auxiliary class.

use super::draft::{Draft, Iri};
use crate::kb::{Axiom, Comparison, Concept, Connective, DataRange, IndividualId, Role, TNorm};
use crate::owl::iri::{self, NOTHING, THING};
use crate::owl::manchester::grammar::Quantifier;
use crate::owl::{Vocabulary, vocab};
use horned_owl::model::{
    self as owl, AnonymousIndividual, ArcStr, ClassExpression, Individual, ObjectPropertyExpression,
};

type Class = ClassExpression<ArcStr>;

const UNSUPPORTED: &str = "what was not understood in reading";

/// What keeps an axiom from being said in OWL, with either vocabulary.
pub fn obstacle(axiom: &Axiom) -> Option<&'static str> {
    let mut found = match axiom {
        Axiom::Constraint(..) => Some("a constraint on variables"),
        Axiom::Unsupported(..) => Some(UNSUPPORTED),
        Axiom::DataRange(_, range) => range_obstacle(range),
        Axiom::Rule(rule) => super::rules::obstacle(rule),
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
        | Axiom::CrispDataProperty(_) => None,
    };
    axiom.for_each_concept(&mut |concept| {
        found = found.or_else(|| concept.subconcepts().find_map(constructor_obstacle))
    });
    found
}

/// Whether the axiom holds something that was not understood in reading.
pub fn is_unsupported(axiom: &Axiom) -> bool {
    obstacle(axiom) == Some(UNSUPPORTED)
}

fn constructor_obstacle(concept: &Concept) -> Option<&'static str> {
    match concept {
        Concept::Variable(_) => Some("a variable"),
        Concept::Compare(..) => Some("arithmetic on features"),
        Concept::Unsupported(_) => Some(UNSUPPORTED),
        Concept::Threshold(_, bound, _) if !matches!(**bound, Concept::Constant(_)) => {
            Some("a threshold that is no number")
        }
        Concept::DataSome(_, range)
        | Concept::DataAll(_, range)
        | Concept::DataCardinality(.., range)
        | Concept::Quantified(range, ..)
        | Concept::SigmaCount(.., range) => range_obstacle(range),
        Concept::Top
        | Concept::Bottom
        | Concept::Constant(_)
        | Concept::Class(_)
        | Concept::Nominal(_)
        | Concept::Not(_)
        | Concept::And(..)
        | Concept::Or(..)
        | Concept::Implies(..)
        | Concept::Some(..)
        | Concept::All(..)
        | Concept::HasSelf(_)
        | Concept::Cardinality(..)
        | Concept::Modified(..)
        | Concept::Weighted(..)
        | Concept::Aggregate(..)
        | Concept::Threshold(..) => None,
    }
}

pub fn range_obstacle(range: &DataRange) -> Option<&'static str> {
    match range {
        DataRange::Unsupported(_) => Some(UNSUPPORTED),
        DataRange::Modified(_, range) | DataRange::Not(range) => range_obstacle(range),
        DataRange::And(ranges) | DataRange::Or(ranges) => ranges.iter().find_map(range_obstacle),
        _ => None,
    }
}

impl Draft<'_> {
    pub fn individual(&self, individual: IndividualId) -> Individual<ArcStr> {
        match self.kb.iri(individual).strip_prefix("_:") {
            Some(label) => AnonymousIndividual(ArcStr::from(label)).into(),
            None => self.name(individual).into(),
        }
    }

    pub fn role(&self, role: Role) -> ObjectPropertyExpression<ArcStr> {
        let property = self.name(role.property).into();
        match role.inverted {
            true => ObjectPropertyExpression::InverseObjectProperty(property),
            false => ObjectPropertyExpression::ObjectProperty(property),
        }
    }

    /// Whether OWL has the concept's outermost constructor.
    pub fn is_owl(&self, concept: &Concept) -> bool {
        use Concept::*;
        // Fuzzy OWL 2 has only the logic's connectives. In our own vocabulary a named family stays
        // named, so that it keeps its meaning under another logic.
        let own = match self.logic.conjunction(Connective::Logic) {
            TNorm::Minimum => Connective::Goedel,
            TNorm::Lukasiewicz => Connective::Lukasiewicz,
        };
        match concept {
            And(family, all) | Or(family, all) => {
                let stands_for_own = self.vocabulary == Vocabulary::FuzzyOwl2 && *family == own;
                *family == Connective::Logic
                    || stands_for_own
                    || all.len() < 2
                    || concept.members().is_some()
            }
            Top | Bottom | Class(_) | Nominal(_) | Not(_) | Some(..) | All(..) | HasSelf(_) => true,
            DataSome(..) | DataAll(..) | Cardinality(..) | DataCardinality(..) => true,
            Constant(_) | Implies(..) | Modified(..) | Weighted(..) | Aggregate(..)
            | Threshold(..) | SigmaCount(..) | Quantified(..) | Variable(_) | Compare(..)
            | Unsupported(_) => false,
        }
    }

    pub fn classes(&mut self, concepts: &[Concept]) -> Vec<Class> {
        concepts.iter().map(|concept| self.class(concept)).collect()
    }

    /// The concept must have no [`obstacle`].
    pub fn class(&mut self, concept: &Concept) -> Class {
        match concept {
            _ if !self.is_owl(concept) => self.class_name(concept).into(),
            Concept::And(_, all) | Concept::Or(_, all) if all.len() == 1 => self.class(&all[0]),
            Concept::And(_, all) if all.is_empty() => self.class(&Concept::Top),
            Concept::Or(_, all) if all.is_empty() => self.class(&Concept::Bottom),
            _ if let Some(members) = concept.members() => {
                Class::ObjectOneOf(members.into_iter().map(|a| self.individual(a)).collect())
            }
            &Concept::Cardinality(op, n, role, ref filler) => {
                let (ope, bce) = (self.role(role), self.class(filler).into());
                match Quantifier::counting(op, n) {
                    Some(Quantifier::Min(n)) => Class::ObjectMinCardinality { n, ope, bce },
                    Some(Quantifier::Max(n)) => Class::ObjectMaxCardinality { n, ope, bce },
                    Some(_) => Class::ObjectExactCardinality { n, ope, bce },
                    None => self.class(&Concept::Bottom),
                }
            }
            &Concept::DataCardinality(op, n, property, ref range) => {
                let (dp, dr) = (self.name(property).into(), self.range(range));
                match Quantifier::counting(op, n) {
                    Some(Quantifier::Min(n)) => Class::DataMinCardinality { n, dp, dr },
                    Some(Quantifier::Max(n)) => Class::DataMaxCardinality { n, dp, dr },
                    Some(_) => Class::DataExactCardinality { n, dp, dr },
                    None => self.class(&Concept::Bottom),
                }
            }
            Concept::And(_, all) => Class::ObjectIntersectionOf(self.classes(all)),
            Concept::Or(_, all) => Class::ObjectUnionOf(self.classes(all)),
            Concept::Nominal(a) => Class::ObjectOneOf(vec![self.individual(*a)]),
            Concept::Not(operand) => Class::ObjectComplementOf(self.class(operand).into()),
            Concept::Some(role, filler) if let Concept::Nominal(a) = **filler => {
                Class::ObjectHasValue { ope: self.role(*role), i: self.individual(a) }
            }
            Concept::Some(role, filler) => Class::ObjectSomeValuesFrom {
                ope: self.role(*role),
                bce: self.class(filler).into(),
            },
            Concept::All(role, filler) => {
                Class::ObjectAllValuesFrom { ope: self.role(*role), bce: self.class(filler).into() }
            }
            Concept::HasSelf(role) => Class::ObjectHasSelf(self.role(*role)),
            Concept::DataSome(property, range) => {
                let dp = self.name(*property).into();
                match &**range {
                    DataRange::Compare(Comparison::Equal, value) => {
                        Class::DataHasValue { dp, l: self.literal(value) }
                    }
                    _ => Class::DataSomeValuesFrom { dp, dr: self.range(range) },
                }
            }
            Concept::DataAll(property, range) => {
                Class::DataAllValuesFrom { dp: self.name(*property).into(), dr: self.range(range) }
            }
            Concept::Top
            | Concept::Bottom
            | Concept::Constant(_)
            | Concept::Class(_)
            | Concept::Implies(..)
            | Concept::Modified(..)
            | Concept::Weighted(..)
            | Concept::Aggregate(..)
            | Concept::Threshold(..)
            | Concept::SigmaCount(..)
            | Concept::Quantified(..)
            | Concept::Variable(_)
            | Concept::Compare(..)
            | Concept::Unsupported(_) => self.class_name(concept).into(),
        }
    }

    /// A name for the concept: its own, or that of an auxiliary class.
    pub fn class_name(&mut self, concept: &Concept) -> Iri {
        if let Concept::Class(class) = concept {
            return self.name(*class);
        } else if matches!(concept, Concept::Top | Concept::Bottom) {
            return iri::new(if *concept == Concept::Top { THING } else { NOTHING });
        }
        let (name, is_new) = self.helper("Auxiliary", format!("{concept:?}"));
        if is_new {
            self.add(owl::DeclareClass(name.clone().into()));
            self.say(name.clone(), vec![(vocab::AUXILIARY, self.truth(true))]);
            if self.is_owl(concept) {
                let definition = self.class(concept);
                self.add(owl::EquivalentClasses(vec![name.clone().into(), definition]));
            } else {
                self.describe_class(name.clone(), concept);
            }
        }
        name
    }
}
