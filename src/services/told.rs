//! What the axioms say of named classes outright, without reasoning.

use crate::kb::{Axiom, ClassId, Concept, KnowledgeBase};
use rustc_hash::FxHashSet;

/// The classes of which a concept is the conjunction, among other things.
pub(super) fn named_conjuncts(concept: &Concept) -> Vec<ClassId> {
    match concept {
        Concept::Class(class) => vec![*class],
        Concept::And(_, operands) => operands.iter().flat_map(named_conjuncts).collect(),
        Concept::Top
        | Concept::Bottom
        | Concept::Constant(_)
        | Concept::Nominal(_)
        | Concept::Not(_)
        | Concept::Or(..)
        | Concept::Implies(..)
        | Concept::Some(..)
        | Concept::All(..)
        | Concept::HasSelf(_)
        | Concept::Cardinality(..)
        | Concept::DataCardinality(..)
        | Concept::DataSome(..)
        | Concept::DataAll(..)
        | Concept::Modified(..)
        | Concept::Weighted(..)
        | Concept::Aggregate(..)
        | Concept::Threshold(..)
        | Concept::SigmaCount(..)
        | Concept::Quantified(..)
        | Concept::Variable(_)
        | Concept::Compare(..)
        | Concept::Unsupported(_) => Vec::new(),
    }
}

/// The pairs of a subclass and a superclass that an axiom states with a degree below 1, or with an
/// implication of its own.
pub(super) fn graded_subsumptions(kb: &KnowledgeBase) -> FxHashSet<(ClassId, ClassId)> {
    let mut pairs = FxHashSet::default();
    let mut add = |sub: &Concept, sup: &Concept| {
        if let Concept::Class(sub) = *sub {
            pairs.extend(named_conjuncts(sup).into_iter().map(|sup| (sub, sup)));
        }
    };
    for statement in kb.statements().iter().filter(|it| it.degree > 0.0) {
        if let Axiom::Inclusion(sub, sup, by) = &statement.axiom
            && (statement.degree < 1.0 || by.is_some())
        {
            add(sub, sup);
        } else if let Axiom::Equivalence(all) = &statement.axiom
            && statement.degree < 1.0
        {
            all.iter().for_each(|sub| all.iter().for_each(|sup| add(sub, sup)));
        }
    }
    pairs
}
