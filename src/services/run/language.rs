//! The name of the description logic that a knowledge base is written in.

use crate::kb::{Axiom, Concept, DataPropertyId, DataRange, KnowledgeBase, ValueSpace};
use std::collections::BTreeSet;

/// The letters that may follow `ALC` or `S`, in their customary order.
const EXTENSIONS: &str = "HROIFNQr";

/// Such as `ALC` or `SHIF(D)`. As is customary, `S` is `ALC` with transitive roles; reflexivity
/// and `Self` add `r`. `SR` has these, role hierarchies, chains, and disjoint and top roles.
pub(super) fn name(kb: &KnowledgeBase) -> String {
    let mut letters = BTreeSet::new();
    for statement in kb.statements() {
        let used = match &statement.axiom {
            Axiom::Transitive(_) => "S",
            Axiom::RoleInclusion(..) | Axiom::DataInclusion(..) => "H",
            Axiom::RoleEquivalence(_) => "I",
            Axiom::Functional(role) if role.inverted => "IF",
            Axiom::Functional(_) => "F",
            Axiom::Reflexive(_) => "r",
            Axiom::Chain(..) | Axiom::DisjointRoles(_) | Axiom::TopRole(_) => "SR",
            Axiom::Inclusion(..)
            | Axiom::Equivalence(_)
            | Axiom::Disjoint(_)
            | Axiom::CrispClass(_)
            | Axiom::Instance(..)
            | Axiom::Related(..)
            | Axiom::HasValue(..)
            | Axiom::Same(_)
            | Axiom::Different(_)
            | Axiom::Domain(..)
            | Axiom::Range(..)
            | Axiom::CrispRole(_)
            | Axiom::DisjointDataProperties(_)
            | Axiom::TopDataProperty(_)
            | Axiom::Key(..)
            | Axiom::Rule(_)
            | Axiom::ModifiedRole(..)
            | Axiom::DataDomain(..)
            | Axiom::DataRange(..)
            | Axiom::DataFunctional(_)
            | Axiom::CrispDataProperty(_)
            | Axiom::Constraint(..)
            | Axiom::Unsupported(..) => "",
        };
        letters.extend(used.chars());
        statement.axiom.for_each_concept(&mut |concept| note(concept, &mut letters));
    }
    for (letter, included) in [('R', "Hr"), ('Q', "NF"), ('N', "F")] {
        if letters.contains(&letter) {
            letters.retain(|&it| !included.contains(it));
        }
    }
    let mut name = String::from(if letters.contains(&'S') { "S" } else { "ALC" });
    name.extend(EXTENSIONS.chars().filter(|letter| letters.contains(letter)));
    if kb.entities::<DataPropertyId>().len() > 0 {
        name.push_str("(D)");
    }
    name
}

fn note(concept: &Concept, letters: &mut BTreeSet<char>) {
    letters.extend(match concept {
        Concept::Nominal(_) | Concept::SigmaCount(..) | Concept::Quantified(..) => Some('O'),
        Concept::HasSelf(_) => Some('r'),
        Concept::Cardinality(.., filler) if **filler == Concept::Top => Some('N'),
        Concept::DataCardinality(.., range) if **range == DataRange::Space(ValueSpace::Any) => {
            Some('N')
        }
        Concept::Cardinality(..) | Concept::DataCardinality(..) => Some('Q'),
        Concept::Top
        | Concept::Bottom
        | Concept::Constant(_)
        | Concept::Class(_)
        | Concept::Not(_)
        | Concept::And(..)
        | Concept::Or(..)
        | Concept::Implies(..)
        | Concept::Some(..)
        | Concept::All(..)
        | Concept::DataSome(..)
        | Concept::DataAll(..)
        | Concept::Modified(..)
        | Concept::Weighted(..)
        | Concept::Aggregate(..)
        | Concept::Threshold(..)
        | Concept::Variable(_)
        | Concept::Compare(..)
        | Concept::Unsupported(_) => None,
    });
    concept.for_each_operand(&mut |operand| note(operand, letters));
}
