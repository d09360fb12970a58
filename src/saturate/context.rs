//! Contexts, and the queue of those with work to do.

use super::links::{Link, Parent};
use super::loss::{Cap, Loss};
use super::role_set::{Base, RoleSet};
use crate::kb::Logic;
use crate::limits::work;
use crate::limits::{Limit, Limits};
use crate::normalise::{RoleId, Rulebook, Term, Terms};
use crate::solver::tolerance::TOLERANCE;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::collections::VecDeque;
use std::collections::hash_map::Entry;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct ContextId(u32);

impl ContextId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mode {
    /// A fact holds in every model.
    Proof,
    /// A fact holds in the model being built, where each core is 1.
    Model,
}

/// Why a fact is there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Origin {
    /// It is demanded, so its parts have to be made true.
    Told,
    /// It was computed from parts that are true.
    Computed,
}

/// What a proof cannot use, and a model has to deal with.
#[derive(Clone, Copy, Debug)]
pub(super) enum Postponed {
    /// A term that holds everywhere, to a degree that this logic's proofs ignore.
    Global(Term),
    /// A fact whose parts are not made true yet.
    Demand(Term),
    /// An absorbed term that may be above its fact.
    Absorbed(Term),
}

/// What a context passes to its neighbours by a role.
#[derive(Clone, Copy, Debug)]
pub(super) struct Universal {
    pub role: RoleId,
    pub target: Term,
    pub loss: Loss,
    pub origin: Origin,
    /// Whether a weak link does not excuse its target, as under Gödel logic for 1 − ∃R.C.
    pub ignores_link: bool,
}

pub(super) type Core = SmallVec<[(Term, Cap, Origin); 2]>;

/// The core that has just this term.
pub(super) fn core_of(term: Term) -> Core {
    Core::from_slice(&[(term, Cap::default(), Origin::Told)])
}

#[derive(Default)]
pub(super) struct Context {
    pub facts: FxHashMap<Term, Loss>,
    pub queue: Vec<(Term, Origin)>,
    /// Conjunctions that wait for an operand.
    pub waiting: FxHashMap<Term, SmallVec<[Term; 2]>>,
    /// The members of disjointness groups.
    pub disjoint_members: FxHashMap<u32, Term>,
    pub universals: Vec<Universal>,
    /// The number restrictions among the facts that are demanded.
    pub counts: Vec<Term>,
    pub links: Vec<Link>,
    pub parents: Vec<Parent>,
    /// Contexts for the same individual.
    pub same_individual: Vec<ContextId>,
    /// Whether some fact could be the complement of another.
    pub has_negation: bool,
    /// Whether its facts are no model.
    pub insufficient: bool,
    queued: bool,
    relinking: bool,
}

pub(super) struct Saturation<'a> {
    pub rules: &'a Rulebook,
    pub logic: Logic,
    limits: &'a Limits,
    pub terms: Terms,
    pub mode: Mode,
    /// Whether a choice has been made; from then on, facts of old successors may not last.
    pub choosing: bool,
    /// Which end of a conjunction takes its loss, and whether any had to.
    pub reversed: bool,
    pub has_split: bool,
    contexts: Vec<Context>,
    pub by_core: FxHashMap<Core, ContextId>,
    pub role_sets: FxHashMap<Base, Rc<RoleSet>>,
    /// The contexts of the individuals, once a nominal needs them.
    pub individuals: Vec<ContextId>,
    pub postponed: VecDeque<(ContextId, Postponed)>,
    with_facts: Vec<ContextId>,
    with_links: VecDeque<ContextId>,
    facts: usize,
    /// With more facts than this, no further choice is made.
    most_facts: Option<usize>,
    stopped: bool,
}

impl std::ops::Index<ContextId> for Saturation<'_> {
    type Output = Context;

    fn index(&self, id: ContextId) -> &Context {
        &self.contexts[id.index()]
    }
}

impl std::ops::IndexMut<ContextId> for Saturation<'_> {
    fn index_mut(&mut self, id: ContextId) -> &mut Context {
        &mut self.contexts[id.index()]
    }
}

impl<'a> Saturation<'a> {
    pub fn new(rules: &'a Rulebook, limits: &'a Limits, mode: Mode) -> Self {
        Self {
            rules,
            logic: rules.logic(),
            limits,
            terms: Terms::extending(&rules.terms),
            mode,
            choosing: false,
            reversed: false,
            has_split: false,
            contexts: Vec::new(),
            by_core: FxHashMap::default(),
            role_sets: FxHashMap::default(),
            individuals: Vec::new(),
            postponed: VecDeque::new(),
            with_facts: Vec::new(),
            with_links: VecDeque::new(),
            facts: 0,
            most_facts: None,
            stopped: false,
        }
    }

    /// Saturates a context for each term.
    pub fn saturate(&mut self, terms: &[Term]) -> Vec<ContextId> {
        let roots = terms.iter().map(|&term| self.context(core_of(term))).collect();
        self.run();
        roots
    }

    /// Saturates a context of its own, where the term has less than degree 1.
    pub fn saturate_at(&mut self, term: Term, loss: Loss) -> ContextId {
        let root = self.new_context();
        self.derive(root, term, loss, Origin::Told);
        self.run();
        root
    }

    pub fn context(&mut self, core: Core) -> ContextId {
        if let Some(&id) = self.by_core.get(&core) {
            return id;
        }
        let id = self.new_context();
        let rate = f64::from(self.counts_premises());
        for &(term, cap, origin) in &core {
            self.derive(id, term, Loss { rate, fixed: cap.loss() }, origin);
        }
        self.by_core.insert(core, id);
        id
    }

    fn new_context(&mut self) -> ContextId {
        let id = ContextId(self.contexts.len() as u32);
        self.contexts.push(Context::default());
        for &(term, degree) in &self.rules.globals {
            if degree == 1.0 || self.logic.grades_inclusions() {
                self.derive(id, term, Loss::fixed(1.0 - degree), Origin::Told);
            } else {
                self.postponed.push_back((id, Postponed::Global(term)));
            }
        }
        id
    }

    /// Whether it matters how often a conclusion uses the core.
    pub fn counts_premises(&self) -> bool {
        self.mode == Mode::Proof && !self.logic.is_idempotent()
    }

    pub fn degree(&self, id: ContextId, term: Term) -> f64 {
        self[id].facts.get(&term).map_or(0.0, |loss| 1.0 - loss.fixed)
    }

    /// Adds a fact, unless one as good is there.
    pub fn derive(&mut self, id: ContextId, term: Term, mut loss: Loss, mut origin: Origin) {
        debug_assert!(loss.rate >= 0.0 && loss.fixed >= -TOLERANCE, "no rule gains degree");
        if term == Term::TOP || loss.is_void() {
            return;
        }
        if self.mode == Mode::Model || self.logic.caps_inclusions() {
            loss.rate = 0.0;
            if loss.fixed > 0.0 && (self.terms.is_crisp(term) || !self.logic.grades_inclusions()) {
                (loss, origin) = (Loss::NONE, Origin::Told);
            }
        } else if loss.fixed > 0.0 && !self.logic.grades_inclusions() {
            // Only an explicit Łukasiewicz inclusion loses anything here, and only a model needs it.
            return self.postponed.push_back((id, Postponed::Global(term)));
        }
        let is_model = self.mode == Mode::Model;
        let worth = |loss: Loss| if is_model { 1.0 - loss.fixed } else { loss.subsumption() };
        let context = &mut self.contexts[id.index()];
        match context.facts.entry(term) {
            Entry::Vacant(vacant) => {
                vacant.insert(loss);
                self.facts += 1;
            }
            Entry::Occupied(known) if worth(loss) <= worth(*known.get()) + TOLERANCE => return,
            Entry::Occupied(mut known) => _ = known.insert(loss),
        }
        context.queue.push((term, origin));
        if !std::mem::replace(&mut context.queued, true) {
            self.with_facts.push(id);
        }
    }

    /// Has the links of a context brought up to date, once no fact is waiting.
    pub fn relink_later(&mut self, id: ContextId) {
        if !std::mem::replace(&mut self[id].relinking, true) {
            self.with_links.push_back(id);
        }
    }

    fn run(&mut self) {
        for step in 0u64.. {
            if self.facts > work::SATURATED_FACTS {
                self.limits.report(Limit::Size);
            }
            self.stopped |=
                self.facts > work::SATURATED_FACTS || (step % 256 == 0 && self.limits.expired());
            if self.stopped {
                return;
            } else if let Some(id) = self.with_facts.pop() {
                while let Some((term, origin)) = self[id].queue.pop() {
                    self.process(id, term, origin);
                }
                self[id].queued = false;
                self[id].queue = Vec::new();
            } else if let Some(id) = self.with_links.pop_front() {
                self[id].relinking = false;
                if self.choosing && self.has_chosen_enough() {
                    self[id].insufficient = true;
                } else {
                    self.relink(id);
                }
            } else if self.mode == Mode::Model
                && let Some((id, postponed)) = self.postponed.pop_front()
            {
                self.choosing = true;
                self[id].insufficient |= self.has_chosen_enough();
                self.choose(id, postponed);
            } else {
                return;
            }
        }
    }

    /// Whether choices have added so many facts that the rest is left to the tableau.
    fn has_chosen_enough(&mut self) -> bool {
        let allowed = work::LEAST_CHOSEN_FACTS + work::CHOSEN_FACTS_PER_FACT * self.facts;
        self.facts > *self.most_facts.get_or_insert(self.facts + allowed)
    }

    /// By context, whether it or any that it leads to is no model.
    pub fn insufficient(&self) -> Vec<bool> {
        let ids = || (0..self.contexts.len() as u32).map(ContextId);
        let mut insufficient: Vec<bool> = ids()
            .map(|id| self.stopped || self[id].insufficient || self.has_uncounted_predecessors(id))
            .collect();
        ids().flat_map(|id| self.miscounted(id)).for_each(|id| insufficient[id.index()] = true);
        let mut spreading: Vec<ContextId> = ids().filter(|id| insufficient[id.index()]).collect();
        // One model has all the individuals, so they stand or fall together.
        let mut individuals = &self.individuals[..];
        while let Some(id) = spreading.pop() {
            let is_current =
                |parent: &&Parent| self[parent.context].links[parent.link].child == Some(id);
            let parents = self[id].parents.iter().filter(is_current).map(|parent| &parent.context);
            let peers = if self[id].same_individual.is_empty() {
                &[]
            } else {
                std::mem::take(&mut individuals)
            };
            for &other in parents.chain(&self[id].same_individual).chain(peers) {
                if !std::mem::replace(&mut insufficient[other.index()], true) {
                    spreading.push(other);
                }
            }
        }
        insufficient
    }
}
