//! What stays prepared while assertions are added and removed.
//!
//! The terminology is normalised once, and each later reasoner only adds the atomic assertions.
//! Where individuals cannot affect one another except through links, a change or a question
//! concerns only one connected component of them. `docs/architecture.md` has the proof. Elsewhere,
//! and in a large component, additions go into one tableau that is kept.

mod components;
mod growing;
mod terminology;

use super::independence::{self, Reach};
use super::{Assertions, Bounds, Options, Question, Reasoner};
use crate::kb::{Axiom, IndividualId, KnowledgeBase, Statement};
use crate::normalise::{Atomic, Rulebook, Settings};
use growing::Growing;
use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use terminology::{Terminology, has_quantifier};

/// How much work a question may get.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Effort {
    /// So little that it needs no limit: the compiled terminology, or a few steps of a tableau.
    Evaluation,
    Tableau,
}

pub(crate) struct Incremental {
    terminology: Arc<Terminology>,
    /// By individual, the atomic assertions that mention it, with their degrees.
    assertions: Vec<Vec<(Axiom, f64)>>,
    consistency: Mutex<Consistency>,
    growing: Mutex<Option<Growing>>,
}

/// How much of the knowledge base is known to have a model.
#[derive(Clone)]
struct Consistency {
    /// Whether all of it has, but for the components of the `unchecked`.
    of_the_rest: bool,
    unchecked: BTreeSet<IndividualId>,
}

impl Clone for Incremental {
    fn clone(&self) -> Self {
        Self {
            terminology: Arc::clone(&self.terminology),
            assertions: self.assertions.clone(),
            consistency: Mutex::new(self.consistency().clone()),
            growing: Mutex::default(),
        }
    }
}

impl Incremental {
    /// `None` for options under which nothing can be kept.
    pub fn new(kb: &KnowledgeBase, options: &Options) -> Option<Self> {
        if options.plain || options.assertions == Assertions::Uniform {
            return None;
        }
        let consistency = Consistency { of_the_rest: false, unchecked: BTreeSet::new() };
        let mut incremental = Self {
            terminology: Arc::new(Terminology::new(kb, options.settings(kb))),
            assertions: Vec::new(),
            consistency: Mutex::new(consistency),
            growing: Mutex::default(),
        };
        incremental.add(kb, kb.statements());
        Some(incremental)
    }

    /// Whether it still serves `kb`, which has gained or lost these statements.
    pub fn survives(&self, kb: &KnowledgeBase, options: &Options, changed: &[Statement]) -> bool {
        // The first degree below 1 makes a plain ontology fuzzy.
        let (old, new) = (self.terminology.settings, options.settings(kb));
        (old.logic, old.reading) == (new.logic, new.reading)
            && changed.iter().all(|it| Atomic::of(&it.axiom).is_some())
    }

    /// Takes in the new individuals of `kb`, and the atomic assertions among the statements.
    pub fn add(&mut self, kb: &KnowledgeBase, statements: &[Statement]) {
        let (known, all) = (self.assertions.len(), kb.entities::<IndividualId>().len());
        self.assertions.resize_with(all, Vec::new);
        self.consistency().unchecked.extend((known as u32..all as u32).map(IndividualId));
        self.change(statements, |list, it| list.push((it.axiom.clone(), it.degree)));
        if let Ok(Some(growing)) = self.growing.get_mut() {
            growing.add(statements);
        }
    }

    pub fn remove(&mut self, statements: &[Statement]) {
        // A tableau cannot take back what it has drawn from them.
        self.growing = Mutex::default();
        self.change(statements, |list, gone| {
            let same = list.iter().position(|it| (&it.0, it.1) == (&gone.axiom, gone.degree));
            list.remove(same.expect("each atomic assertion is listed"));
        });
    }

    fn change(
        &mut self,
        statements: &[Statement],
        apply: impl Fn(&mut Vec<(Axiom, f64)>, &Statement),
    ) {
        let consistency = self.consistency.get_mut().unwrap_or_else(PoisonError::into_inner);
        for statement in statements {
            let Some([a, b]) = Atomic::of(&statement.axiom).map(Atomic::ends) else { continue };
            for end in [a].into_iter().chain((a != b).then_some(b)) {
                apply(&mut self.assertions[end.0 as usize], statement);
                consistency.unchecked.insert(end);
            }
        }
    }

    /// Whether a model is known without a new tableau of the whole.
    pub(super) fn has_model(&self, reasoner: &Reasoner, effort: Effort) -> bool {
        self.components_have_models(reasoner, effort) || self.has_grown_model(reasoner, effort)
    }

    /// The exact degree of a membership, if that is known so.
    pub(super) fn degree(
        &self,
        reasoner: &Reasoner,
        question: &Question,
        effort: Effort,
    ) -> Option<Bounds> {
        let Question::Instance(individual, concept) = question else { return None };
        if independence::of_concept(concept).is_some() || has_quantifier(concept) {
            return None;
        }
        self.degree_in_component(reasoner, *individual, concept, effort)
            .or_else(|| self.grown_degree(reasoner, *individual, concept, effort))
    }

    /// The rules of `kb`, unless its terminology has to be normalised again.
    pub(super) fn rules(&self, kb: &Arc<KnowledgeBase>, settings: Settings) -> Option<Rulebook> {
        let rules = self.terminology.rules(settings.absorbs);
        rules.takes_assertions().then(|| rules.extended_to(kb))
    }

    /// Notes that a tableau has found a model of the whole.
    pub(super) fn note_model(&self) {
        let mut consistency = self.consistency();
        consistency.of_the_rest = true;
        // A rule that reads values needs more than some model: one with no unknown value.
        if !matches!(self.terminology.reach, Reach::KnownValues(_)) {
            consistency.unchecked.clear();
        }
    }

    fn consistency(&self) -> MutexGuard<'_, Consistency> {
        self.consistency.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Reasoner {
    /// A reasoner for the knowledge base that `incremental` has followed.
    pub(crate) fn resuming(
        kb: Arc<KnowledgeBase>,
        options: Options,
        incremental: Option<Arc<Incremental>>,
    ) -> Self {
        Self { incremental, ..Self::new(kb, options) }
    }
}
