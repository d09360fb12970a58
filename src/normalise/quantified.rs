//! Fuzzy quantifiers: `quantified(Q, R, C)`.
//!
//! Each expression gets two auxiliary classes, numbered after those of the knowledge base. One is
//! the expression itself, which nothing constrains at an element with no stated link. The other is
//! its share Σ w·C / Σ w. At each individual with links, the share is tied to C at their ends, and
//! the expression to Q of the share. These are assertions, so no rule about other elements changes.

use super::axioms::Builder;
use super::rulebook::Settings;
use super::terms::{Term, Terms};
use crate::kb::{ClassId, Concept, IndividualId, KnowledgeBase, StatedLinks};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

/// The share at an individual is the weighted sum of the filler at others.
#[derive(Debug)]
pub(crate) struct Share {
    pub subject: IndividualId,
    pub share: Term,
    pub filler: Term,
    /// They add up to 1.
    pub weights: Vec<(IndividualId, f64)>,
}

/// The quantified expressions of a knowledge base.
#[derive(Debug)]
pub(crate) struct QuantifiedConcepts {
    first_class: u32,
    by_key: IndexMap<String, Concept, FxBuildHasher>,
}

impl QuantifiedConcepts {
    pub(super) fn new(kb: &KnowledgeBase) -> Self {
        let mut by_key = IndexMap::default();
        for statement in kb.statements() {
            statement.axiom.for_each_concept(&mut |concept| {
                by_key.extend(quantified_in(concept).map(|it| (key(it), it.clone())));
            });
        }
        Self { first_class: kb.entities::<ClassId>().len() as u32, by_key }
    }

    /// The expressions in a concept that the knowledge base does not have.
    pub fn lacking<'a>(&self, concept: &'a Concept) -> impl Iterator<Item = &'a Concept> {
        quantified_in(concept).filter(|it| self.term(it).is_none())
    }

    /// By auxiliary class, whether it is crisp. A share is a fraction in every logic.
    pub(super) fn crispness(&self, is_two_valued: bool) -> impl Iterator<Item = bool> {
        self.by_key.iter().flat_map(move |_| [is_two_valued, false])
    }

    /// The terms of the expression at a position, and of its share.
    fn terms_at(&self, position: usize) -> [Term; 2] {
        [0, 1].map(|it| Terms::atom(ClassId(self.first_class + 2 * position as u32 + it)))
    }

    pub(super) fn term(&self, concept: &Concept) -> Option<Term> {
        Some(self.terms_at(self.by_key.get_index_of(&key(concept))?)[0])
    }

    /// Each expression with its term.
    pub fn all(&self) -> impl Iterator<Item = (&Concept, Term)> {
        self.by_key.values().enumerate().map(|(at, concept)| (concept, self.terms_at(at)[0]))
    }

    /// Whether a class is one of the knowledge base, and not an auxiliary one.
    pub fn is_named(&self, class: ClassId) -> bool {
        class.0 < self.first_class
    }
}

/// Two expressions with an unsupported part may differ though they look alike, so those stay opaque.
fn quantified_in(concept: &Concept) -> impl Iterator<Item = &Concept> {
    let is_unsupported = |it: &Concept| matches!(it, Concept::Unsupported(_));
    concept.subconcepts().filter(move |it| {
        matches!(it, Concept::Quantified(..)) && !it.subconcepts().any(is_unsupported)
    })
}

/// A text that two expressions share if they differ only in the order of `and` and `or`.
fn key(concept: &Concept) -> String {
    fn sort(concept: &mut Concept) {
        concept.for_each_operand_mut(&mut sort);
        if let Concept::And(_, operands) | Concept::Or(_, operands) = concept {
            operands.sort_by_cached_key(|operand| format!("{operand:?}"));
        }
    }
    let mut concept = concept.clone();
    sort(&mut concept);
    format!("{concept:?}")
}

impl Settings {
    /// A link weighs as much as its assertion is read to say.
    pub fn weight(&self, stated: f64) -> f64 {
        let degree = self.assertion_degree.unwrap_or(stated);
        if self.logic.is_two_valued() { degree.ceil() } else { degree }
    }
}

impl Builder<'_> {
    /// Ties each expression to the links of each individual that has some.
    pub(super) fn count_links(&mut self) {
        let (kb, settings, mut by_role) = (self.kb, self.settings, FxHashMap::default());
        let expressions: Vec<Concept> = self.quantified.by_key.values().cloned().collect();
        for (position, concept) in expressions.iter().enumerate() {
            let Concept::Quantified(quantifier, role, filler) = concept else { continue };
            let [term, share] = self.quantified.terms_at(position);
            let (filler, mut compiler) = (self.concept(filler), self.compiler());
            let degree = compiler.of_share(quantifier, share);
            let (sides, unknown) = ([(term, degree), (degree, term)], compiler.opaque());
            let sides = sides.map(|(a, b)| self.rules.terms.sum([(1.0, !a), (1.0, b)], 0.0));
            let links = by_role.entry(*role).or_insert_with(|| StatedLinks::new(kb, *role));
            for (subject, links) in links.all() {
                let subject = self.representatives[subject.0 as usize];
                let mut weights = links.weights(|degree| settings.weight(degree));
                let total: f64 = weights.iter().map(|&(_, weight)| weight).sum();
                weights.iter_mut().for_each(|(_, weight)| *weight /= total);
                if links.is_incomplete {
                    self.assertions.concepts.push((subject, unknown, 1.0));
                } else if !weights.is_empty() {
                    self.assertions.concepts.extend(sides.map(|side| (subject, side, 1.0)));
                    self.assertions.shares.push(Share { subject, share, filler, weights });
                }
            }
        }
    }
}
