//! Adding assertions to a terminology that is already prepared.

use super::clauses::ClauseAtom;
use super::rulebook::{Abox, Rulebook};
use crate::kb::{
    Axiom, ClassId, Concept, DataPropertyId, IndividualId, KnowledgeBase, Literal, Role,
};
use std::sync::Arc;

/// An assertion with no class expression. It needs no term, so no rule depends on it.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Atomic<'a> {
    Class(IndividualId, ClassId),
    Link(IndividualId, Role, IndividualId),
    Value(IndividualId, DataPropertyId, &'a Literal),
}

impl<'a> Atomic<'a> {
    pub fn of(axiom: &'a Axiom) -> Option<Self> {
        if let Axiom::Instance(a, Concept::Class(class)) = *axiom {
            Some(Self::Class(a, class))
        } else if let Axiom::Related(a, role, b) = *axiom {
            Some(Self::Link(a, role, b))
        } else if let Axiom::HasValue(a, property, literal) = axiom {
            (!literal.value.is_unknown()).then_some(Self::Value(*a, *property, literal))
        } else {
            None
        }
    }

    /// Its subject, and the other end of a link or else the subject again.
    pub fn ends(self) -> [IndividualId; 2] {
        match self {
            Self::Class(a, _) | Self::Value(a, ..) => [a, a],
            Self::Link(a, _, b) => [a, b],
        }
    }
}

impl Abox {
    pub(super) fn sort(&mut self) {
        self.concepts.sort_by_key(|&(individual, ..)| individual);
        self.links.sort_by_key(|&(individual, ..)| individual);
        self.values.sort_by_key(|&(individual, ..)| individual);
    }
}

impl Rulebook {
    /// Whether its rules would be the same with further individuals and atomic assertions. A
    /// premise on a composite role has a term for each individual, and a quantifier counts links.
    pub fn takes_assertions(&self) -> bool {
        let mut premises = self.clauses.list.iter().flat_map(|clause| &clause.body);
        self.quantified.all().next().is_none()
            && !premises.any(|atom| matches!(atom, ClauseAtom::Pair(pairs, ..) if pairs.by_paths))
    }

    /// The rulebook of `kb`, which adds only individuals and atomic assertions to this one's.
    pub fn extended_to(&self, kb: &Arc<KnowledgeBase>) -> Self {
        debug_assert!(self.takes_assertions());
        let Abox { concepts, links, values, .. } = &self.assertions;
        let (concepts, links, values) = (concepts.clone(), links.clone(), values.clone());
        let new = kb.entities().skip(self.representatives.len());
        let representatives: Vec<_> = self.representatives.iter().copied().chain(new).collect();
        let mut rules = Self {
            kb: Arc::clone(kb),
            named: kb.entities().map(|a| !kb.is_anonymous(a)).collect(),
            representatives: representatives.clone(),
            assertions: Abox { concepts, links, values, shares: Vec::new() },
            values: self.values.clone(),
            terminology: Arc::clone(&self.terminology),
        };
        let stated = kb.statements().iter().map(|it| (&it.axiom, it.degree));
        rules.assert(stated, |a| representatives[a.0 as usize]);
        rules
    }

    /// The rulebook of some individuals of `kb`, numbered by their positions, and of the atomic
    /// assertions about them. This one must mention no individual.
    pub fn with_only<'a>(
        &self,
        kb: &KnowledgeBase,
        individuals: &[IndividualId],
        stated: impl Iterator<Item = (&'a Axiom, f64)>,
    ) -> Self {
        debug_assert!(!self.mentions_individuals, "its nominals would name other individuals");
        let mut rules = Self {
            kb: Arc::clone(&self.kb),
            named: individuals.iter().map(|&a| !kb.is_anonymous(a)).collect(),
            representatives: (0..individuals.len() as u32).map(IndividualId).collect(),
            assertions: Abox::default(),
            values: self.values.clone(),
            terminology: Arc::clone(&self.terminology),
        };
        let position = |a| individuals.iter().position(|&it| it == a).expect("no link leaves them");
        rules.assert(stated, |a| IndividualId(position(a) as u32));
        rules
    }

    /// Adds those of the axioms that are atomic assertions.
    fn assert<'a>(
        &mut self,
        stated: impl Iterator<Item = (&'a Axiom, f64)>,
        of: impl Fn(IndividualId) -> IndividualId,
    ) {
        let Self { terminology, assertions, values, .. } = self;
        let (settings, roles) = (terminology.settings, &terminology.roles);
        for (axiom, degree) in stated {
            let degree = settings.degree_of_assertion(degree);
            match Atomic::of(axiom).filter(|_| degree > 0.0) {
                Some(Atomic::Class(a, class)) => {
                    assertions.concepts.push((
                        of(a),
                        terminology.classes[class.0 as usize],
                        degree,
                    ));
                }
                Some(Atomic::Link(a, role, b)) => {
                    assertions.links.push((of(a), roles.object(role), of(b), degree));
                }
                Some(Atomic::Value(a, property, literal)) => {
                    let value = values.insert_full(literal.under(settings.reading).into_owned()).0;
                    assertions.values.push((of(a), roles.data(property), value as u32, degree));
                }
                None => {}
            }
        }
        assertions.sort();
    }
}
