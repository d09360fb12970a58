//! A knowledge base without its atomic assertions, and what is prepared from it on demand.

use crate::kb::{Axiom, Concept, Entity, IndividualId, KnowledgeBase, Statement};
use crate::limits::{stack, work};
use crate::normalise::{Atomic, Rulebook, Settings};
use crate::reasoner::Compiled;
use crate::reasoner::independence::{self, Reach};
use rustc_hash::FxHashSet;
use std::collections::VecDeque;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

/// The concepts whose compiled forms are kept.
const GOALS: usize = 256;

pub(super) struct Terminology {
    kb: Arc<KnowledgeBase>,
    pub settings: Settings,
    pub reach: Reach,
    /// The individuals that its statements mention.
    pub mentioned: FxHashSet<IndividualId>,
    /// Without absorption, and with it.
    rules: [OnceLock<Rulebook>; 2],
    impersonal: OnceLock<Rulebook>,
    without_goal: OnceLock<Option<Arc<Compiled>>>,
    by_goal: Mutex<VecDeque<(Concept, Option<Arc<Compiled>>)>>,
}

fn without(kb: &KnowledgeBase, is_dropped: impl Fn(&Statement) -> bool) -> Arc<KnowledgeBase> {
    Arc::new(kb.retaining(|position| !is_dropped(&kb.statements()[position])))
}

fn individuals_in(axiom: &Axiom) -> Vec<IndividualId> {
    let mut found = Vec::new();
    axiom.for_each_entity(&mut |entity| {
        if let Entity::Individual(individual) = entity {
            found.push(individual);
        }
    });
    found
}

/// A quantifier counts links, so its rules are not those of the terminology alone.
pub(super) fn has_quantifier(concept: &Concept) -> bool {
    concept.subconcepts().any(|it| matches!(it, Concept::Quantified(..)))
}

impl Terminology {
    pub fn new(whole: &KnowledgeBase, settings: Settings) -> Self {
        let kb = without(whole, |it| Atomic::of(&it.axiom).is_some());
        let mut reach = independence::reach(&kb, [].iter());
        for statement in kb.statements() {
            statement.axiom.for_each_concept(&mut |concept| {
                if has_quantifier(concept) {
                    reach = Reach::Anywhere("a quantifier", Some(statement.source));
                }
            });
        }
        Self {
            reach,
            mentioned: kb.statements().iter().flat_map(|it| individuals_in(&it.axiom)).collect(),
            kb,
            settings,
            rules: Default::default(),
            impersonal: OnceLock::new(),
            without_goal: OnceLock::new(),
            by_goal: Mutex::default(),
        }
    }

    pub fn rules(&self, absorbs: bool) -> &Rulebook {
        let build = || Rulebook::new(&self.kb, Settings { absorbs, ..self.settings });
        self.rules[usize::from(absorbs)].get_or_init(build)
    }

    /// The rules without the statements about particular individuals and variables.
    pub fn impersonal_rules(&self) -> &Rulebook {
        let is_particular = |it: &Statement| {
            matches!(it.axiom, Axiom::Constraint(..)) || !individuals_in(&it.axiom).is_empty()
        };
        if self.mentioned.is_empty() && !self.rules(true).mentions_individuals {
            return self.rules(true);
        }
        let build = || Rulebook::new(&without(&self.kb, is_particular), self.settings);
        self.impersonal.get_or_init(build)
    }

    /// The compiled terminology with this goal, or with none.
    pub fn compiled(&self, goal: Option<&Concept>) -> Option<Arc<Compiled>> {
        let compile = |goals: &[Concept]| {
            let classes = Some(self.kb.entities()).filter(|it| it.len() <= work::COMPILED_TERMS)?;
            stack::deep(|| Compiled::new(self.rules(false), classes, &Concept::Top, goals))
                .map(Arc::new)
        };
        let without_goal = self.without_goal.get_or_init(|| compile(&[])).as_ref()?;
        let Some(goal) = goal else { return Some(Arc::clone(without_goal)) };
        let mut by_goal = self.by_goal.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, compiled)) = by_goal.iter().find(|(known, _)| known == goal) {
            return compiled.clone();
        }
        let compiled = compile(std::slice::from_ref(goal));
        by_goal.truncate(GOALS - 1);
        by_goal.push_front((goal.clone(), compiled.clone()));
        compiled
    }
}
