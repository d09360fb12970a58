//! The parts of cases, axioms and concepts.

use crate::case::Case;
use fzowl::Question;
use fzowl::kb::*;

/// Lists the concepts in a concept, by shared or mutable reference as the argument is.
macro_rules! operands_of {
    ($concept:expr, $iter:ident, $($borrow:tt)+) => {
        match $concept {
            Concept::Not(c)
            | Concept::Some(_, c)
            | Concept::All(_, c)
            | Concept::Modified(_, c)
            | Concept::Weighted(_, c)
            | Concept::Cardinality(.., c)
            | Concept::Quantified(.., c)
            | Concept::SigmaCount(_, c, ..) => vec![$($borrow)+ **c],
            Concept::And(_, all) | Concept::Or(_, all) => all.$iter().collect(),
            Concept::Implies(_, c, d) | Concept::Threshold(_, c, d) => {
                vec![$($borrow)+ **c, $($borrow)+ **d]
            }
            Concept::Aggregate(_, all) => all.$iter().map(|(_, c)| c).collect(),
            _ => vec![],
        }
    };
}

/// As `operands_of`, for the concepts that stand directly in an axiom.
macro_rules! concepts_of {
    ($axiom:expr, $iter:ident, $($borrow:tt)+) => {
        match $axiom {
            Axiom::Inclusion(c, d, _) => vec![c, d],
            Axiom::Equivalence(all) | Axiom::Disjoint(all) => all.$iter().collect(),
            Axiom::Instance(_, c)
            | Axiom::Domain(_, c)
            | Axiom::Range(_, c)
            | Axiom::Key(c, ..)
            | Axiom::DataDomain(_, c) => vec![c],
            Axiom::Rule(rule) => {
                let Rule { body, head, .. } = $($borrow)+ **rule;
                let atoms = body.$iter().chain(head);
                atoms.filter_map(|it| if let Atom::Class(c, _) = it { Some(c) } else { None }).collect()
            }
            _ => vec![],
        }
    };
}

/// As `operands_of`, for the concepts that stand directly in a question.
macro_rules! asked_in {
    ($question:expr) => {
        match $question {
            Question::Instance(_, c) | Question::Element(c) => vec![c],
            Question::Subsumption(c, d, _) => vec![c, d],
            _ => vec![],
        }
    };
}

pub fn operands(concept: &Concept) -> Vec<&Concept> {
    operands_of!(concept, iter, &)
}

pub fn operands_mut(concept: &mut Concept) -> Vec<&mut Concept> {
    operands_of!(concept, iter_mut, &mut)
}

pub fn concepts(axiom: &Axiom) -> Vec<&Concept> {
    concepts_of!(axiom, iter, &)
}

pub fn concepts_mut(axiom: &mut Axiom) -> Vec<&mut Concept> {
    concepts_of!(axiom, iter_mut, &mut)
}

pub fn atoms(rule: &Rule) -> impl Iterator<Item = &Atom> {
    rule.body.iter().chain(&rule.head)
}

/// The arguments of an atom, each with whether it stands for a data value.
pub fn arguments(atom: &Atom) -> Vec<(&Argument, bool)> {
    match atom {
        Atom::Class(_, x) => vec![(x, false)],
        Atom::Related(_, x, y) | Atom::Same(x, y) | Atom::Different(x, y) => {
            vec![(x, false), (y, false)]
        }
        Atom::HasValue(_, x, v) => vec![(x, false), (v, true)],
        Atom::Range(_, v) => vec![(v, true)],
        Atom::BuiltIn(_, all) => all.iter().map(|v| (v, true)).collect(),
        _ => panic!("unknown atom {atom:?}"),
    }
}

/// The given concepts and all that they contain.
pub fn subconcepts(mut found: Vec<&Concept>) -> Vec<&Concept> {
    let mut next = 0;
    while let Some(&concept) = found.get(next) {
        found.extend(operands(concept));
        next += 1;
    }
    found
}

impl Case {
    /// Every concept in the axioms and questions, at any depth.
    pub fn subconcepts(&self) -> Vec<&Concept> {
        let stated = self.axioms.iter().flat_map(|(axiom, _)| concepts(axiom));
        subconcepts(stated.chain(self.questions.iter().flat_map(|q| asked_in!(q))).collect())
    }

    /// The concepts that stand directly in the axioms and questions.
    pub fn concepts_mut(&mut self) -> Vec<&mut Concept> {
        let stated = self.axioms.iter_mut().flat_map(|(axiom, _)| concepts_mut(axiom));
        stated.chain(self.questions.iter_mut().flat_map(|q| asked_in!(q))).collect()
    }
}
