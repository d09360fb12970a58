//! Fuzzy quantifiers: the question "Q C are D", and expressions that only a question has.

use super::answer::{Bounds, Inconsistent, Question};
use super::degree::End;
use super::{Options, Reasoner};
use crate::kb::{
    Axiom, Comparison, Concept, DataRange, Implication, IndividualId, KnowledgeBase, Synonyms,
};
use crate::solver::tolerance::DERIVATION_GRID;
use rustc_hash::FxHashSet;
use std::sync::{Arc, Mutex, PoisonError};

/// The reasoner that was last made for a question, with the expressions that it adds.
pub(super) type Extension = Mutex<Option<(Vec<Concept>, Arc<Reasoner>)>>;

/// The named individuals of one class, and how far they are in another: Zadeh's relative
/// sigma-count, over the entailed degrees.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Proportion {
    /// Each individual that may be above 0 in the first class, with its degree in both. Those that
    /// take the most from the share come first.
    pub members: Vec<(IndividualId, Bounds, Bounds)>,
    /// Σ min(c, d) / Σ c. There is none without a member.
    pub share: Option<Bounds>,
    /// The quantifier's degree of the share. Without one it is open, so the best degree is 0.
    pub degree: Bounds,
}

/// The sum of a number over the members, from its bounds at each.
fn total(all: impl Iterator<Item = (f64, f64)>) -> Bounds {
    let (lower, upper) = all.fold((0.0, 0.0), |sum, it| (sum.0 + it.0, sum.1 + it.1));
    Bounds { lower, upper }
}

impl Proportion {
    /// Σ c.
    pub fn whole(&self) -> Bounds {
        total(self.members.iter().map(|(_, c, _)| (c.lower, c.upper)))
    }

    /// Σ min(c, d).
    pub fn part(&self) -> Bounds {
        total(self.members.iter().map(|(_, c, d)| (c.lower.min(d.lower), c.upper.min(d.upper))))
    }

    /// Σ (c − min(c, d)).
    fn rest(&self) -> Bounds {
        let rest = |c: f64, d: f64| (c - d).max(0.0);
        total(self.members.iter().map(|(_, c, d)| (rest(c.lower, d.upper), rest(c.upper, d.lower))))
    }

    /// part / (part + rest) rises with the part, and falls with the rest.
    fn bound_share(&self) -> Bounds {
        let (part, rest) = (self.part(), self.rest());
        let lower = if rest.upper == 0.0 { 1.0 } else { part.lower / (part.lower + rest.upper) };
        let upper = if part.upper == 0.0 { 0.0 } else { part.upper / (part.upper + rest.lower) };
        Bounds { lower, upper }
    }
}

impl Reasoner {
    /// The answer to [`Question::Quantified`], with what it is worked out from.
    pub(crate) fn proportion(
        &self,
        quantifier: &DataRange,
        sub: &Concept,
        sup: &Concept,
    ) -> Result<Proportion, Inconsistent> {
        let mut in_sup = vec![Bounds::UNKNOWN; self.kb.entities::<IndividualId>().len()];
        for (individual, degree) in self.instances_of(sup)? {
            in_sup[individual.0 as usize] = degree;
        }
        let (synonyms, mut counted) = (Synonyms::new(&self.kb), FxHashSet::default());
        let mut members: Vec<_> = (self.instances_of(sub)?.into_iter())
            .filter(|&(a, degree)| degree.upper > 0.0 && counted.insert(synonyms.of(a)))
            .map(|(a, degree)| (a, degree, in_sup[a.0 as usize]))
            .collect();
        let loss = |it: &(_, Bounds, Bounds)| denoised((it.1.lower - it.2.lower).max(0.0));
        members.sort_by(|a, b| {
            loss(b).total_cmp(&loss(a)).then_with(|| self.kb.iri(a.0).cmp(self.kb.iri(b.0)))
        });
        let mut proportion = Proportion { members, share: None, degree: Bounds::at(0.0) };
        if !proportion.members.is_empty() {
            let share = proportion.bound_share();
            proportion.degree = self.quantifier_over(quantifier, share)?;
            proportion.share = Some(share);
        }
        // It may be that there is no member after all.
        if proportion.whole().lower == 0.0 {
            proportion.degree.lower = 0.0;
        }
        Ok(proportion)
    }

    /// The least and the greatest degree that a quantifier has between two shares.
    pub(crate) fn quantifier_over(
        &self,
        quantifier: &DataRange,
        shares: Bounds,
    ) -> Result<Bounds, Inconsistent> {
        let ends = [(Comparison::AtLeast, shares.lower), (Comparison::AtMost, shares.upper)];
        let shares = ends.map(|(op, end)| DataRange::Compare(op, denoised(end).into()));
        let infimum = |sub, sup| {
            let question = Question::DataSubsumption(sub, sup, Some(Implication::Lukasiewicz));
            Ok(self.answer(&question, End::Least, false)?.0)
        };
        // By Łukasiewicz implication, Q ⇒ 0 is 1 − Q whatever the logic's negation.
        let within = DataRange::And([&shares[..], std::slice::from_ref(quantifier)].concat());
        let upper = infimum(within, DataRange::Or(Vec::new()))?.complement().upper;
        let lower = infimum(DataRange::And(shares.into()), quantifier.clone())?.lower;
        Ok(Bounds::of_least(lower, upper, self.limits()))
    }

    /// The weight of a link that is stated with a degree.
    pub(crate) fn weight(&self, stated: f64) -> f64 {
        self.engine().rules().settings.weight(stated)
    }

    /// A reasoner whose knowledge base mentions every quantified expression of the concepts, unless
    /// this one's does. An expression constrains individuals, so no shared tableau may learn it.
    pub(super) fn extended_by<'a>(
        &self,
        concepts: impl IntoIterator<Item = &'a Concept>,
    ) -> Option<Arc<Self>> {
        let lacking = |concept| self.engine().rules().quantified.lacking(concept);
        let lacking: Vec<Concept> = concepts.into_iter().flat_map(lacking).cloned().collect();
        if lacking.is_empty() {
            return None;
        }
        let mut last = self.extension.lock().unwrap_or_else(PoisonError::into_inner);
        last.take_if(|(added, _)| *added != lacking);
        let (_, reasoner) = last.get_or_insert_with(|| {
            let mut kb = KnowledgeBase::clone(&self.kb);
            lacking.iter().for_each(|it| kb.add(Axiom::subclass(Concept::Bottom, it.clone())));
            let options = Options { progress: None, ..self.options.clone() };
            (lacking, Arc::new(self.beside(kb, options)))
        });
        Some(Arc::clone(reasoner))
    }

    /// Whether the quantified expressions of a question can have no degree, since two names that must
    /// be one individual each have links of their own, with different shares.
    pub(crate) fn has_conflicting_shares(&self, concepts: Vec<&Concept>) -> bool {
        self.is_consistent() == Some(true)
            && self.extended_by(concepts).is_some_and(|it| it.is_consistent() == Some(false))
    }

    /// Asks a reasoner from [`Self::extended_by`]. That it has no model says nothing of this one.
    pub(super) fn or_unknown<T>(
        &self,
        answer: Result<T, Inconsistent>,
        unknown: impl FnOnce() -> T,
    ) -> Result<T, Inconsistent> {
        self.unless_inconsistent(|| Ok(answer.unwrap_or_else(|_| unknown())))
    }
}

/// Without the noise of a sum, which would put a share on the wrong side of a step.
fn denoised(share: f64) -> f64 {
    (share * DERIVATION_GRID).round() / DERIVATION_GRID
}
