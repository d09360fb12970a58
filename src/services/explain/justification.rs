//! Finds a minimal set of axioms that proves an entailment (a justification), by asking
//! the reasoner about subsets.

use super::extract::Extract;
use super::relevance::Index;
use crate::kb::{Axiom, Concept, Entity, IndividualId, KnowledgeBase, Role, StatedLinks};
use crate::limits::{Limit, work};
use crate::reasoner::{Bounds, Inconsistent, Question, Reasoner};
use crate::solver::tolerance::PRECISION;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::VecDeque;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

/// The size of the first set that is tried, and how much each next one is larger.
const FIRST_SIZE: usize = 16;
const GROWTH: usize = 3;

/// Something that a set of axioms can prove.
#[derive(Clone, Debug)]
pub(crate) enum Entailment {
    Inconsistency,
    /// The question has at least this degree in every model.
    AtLeast(Question, f64),
    /// It has at most this degree in every model.
    AtMost(Question, f64),
}

impl Entailment {
    pub(super) fn question(&self) -> Option<&Question> {
        match self {
            Self::Inconsistency => None,
            Self::AtLeast(question, _) | Self::AtMost(question, _) => Some(question),
        }
    }

    /// The entities of the question, its individuals first.
    pub(super) fn entities(&self) -> Vec<Entity> {
        let mut entities = Vec::new();
        let mut add = |entity| entities.push(entity);
        match self.question() {
            None => {}
            Some(Question::Instance(a, concept)) => {
                add((*a).into());
                concept.for_each_entity(&mut add);
            }
            Some(&Question::Related(a, role, b)) => {
                entities.extend([a.into(), b.into(), Entity::from(role.property)]);
            }
            Some(Question::Subsumption(sub, sup, _)) => {
                [sub, sup].iter().for_each(|it| it.for_each_entity(&mut add));
            }
            Some(Question::DataSubsumption(sub, sup, _)) => {
                [sub, sup].iter().for_each(|it| it.for_each_entity(&mut add));
            }
            Some(Question::Quantified(quantifier, sub, sup)) => {
                quantifier.for_each_entity(&mut add);
                [sub, sup].iter().for_each(|it| it.for_each_entity(&mut add));
            }
            Some(Question::Element(concept)) => concept.for_each_entity(&mut add),
        }
        entities
    }
}

/// Axioms that prove an entailment.
#[derive(Clone, Debug)]
pub(crate) struct Justification {
    /// Positions among the knowledge base's statements, in rising order.
    pub statements: Vec<usize>,
    /// Whether it is proven that none of them can be left out.
    pub minimal: bool,
}

/// Justifies what one reasoner has proven.
pub(crate) struct Justifier<'a> {
    pub(super) reasoner: &'a Reasoner,
    pub(super) index: Index<'a>,
    stopped: OnceLock<Limit>,
    stated_links: Mutex<FxHashMap<Role, Arc<StatedLinks>>>,
}

impl<'a> Justifier<'a> {
    pub fn new(reasoner: &'a Reasoner) -> Self {
        Self {
            reasoner,
            index: Index::new(reasoner.knowledge_base()),
            stopped: OnceLock::new(),
            stated_links: Mutex::default(),
        }
    }

    /// The links by a role that a quantifier counts in the whole knowledge base.
    pub(super) fn stated_links(&self, role: Role) -> Arc<StatedLinks> {
        let find = || Arc::new(StatedLinks::new(self.reasoner.knowledge_base(), role));
        let mut known = self.stated_links.lock().unwrap_or_else(PoisonError::into_inner);
        Arc::clone(known.entry(role).or_insert_with(find))
    }

    /// The individuals that a quantifier counts at this one, with their weights.
    pub(super) fn weights(&self, a: IndividualId, role: Role) -> Vec<(IndividualId, f64)> {
        let stated = self.stated_links(role);
        stated.of(a).map_or(Vec::new(), |links| links.weights(|it| self.reasoner.weight(it)))
    }

    /// The deadline or the interruption that ended a search.
    pub fn stopped(&self) -> Option<Limit> {
        self.stopped.get().copied()
    }

    /// Justifies an entailment of the whole knowledge base. `None` if the search was stopped
    /// before it had any set that does.
    pub fn justify(&self, entailment: &Entailment) -> Option<Justification> {
        self.reasoner.report_progress("explanations", 0, 1);
        let mut outward = self.index.outward_from(entailment.entities());
        let mut near = Vec::new();
        while self.proves(&near, entailment) != Some(true) {
            let known = near.len();
            if self.stopped().is_some() {
                return None;
            }
            near.extend(outward.by_ref().take((known * (GROWTH - 1)).max(FIRST_SIZE)));
            if near.len() == known {
                // The reasoner proved it once, if not again in other names.
                return Some(Justification { minimal: false, ..self.minimise(near, entailment) });
            }
        }
        Some(self.minimise(near, entailment))
    }

    /// Leaves out ever smaller chunks of statements, the last ones first. What is kept proves the
    /// entailment at every step, so that stopping early costs only minimality.
    pub(super) fn minimise(&self, mut kept: Vec<usize>, entailment: &Entailment) -> Justification {
        let all = kept.clone();
        let mut chunks: VecDeque<&[usize]> = halves(&all).collect();
        let mut undecided = Vec::new();
        let mut patience =
            if self.is_on_budget(entailment) { work::UNDECIDED_TRIALS } else { usize::MAX };
        while self.stopped().is_none()
            && patience > 0
            && let Some(chunk) = chunks.pop_front()
        {
            let is_redundant = self.drop_if_redundant(&mut kept, chunk, entailment);
            patience -= usize::from(is_redundant.is_none());
            match (is_redundant, chunk) {
                (Some(true), _) | (Some(false), [_]) => {}
                (None, &[statement]) => undecided.push(statement),
                _ => chunks.extend(halves(chunk)),
            }
        }
        // What was undecided among many axioms is often decided among few.
        undecided.retain(|&statement| {
            self.drop_if_redundant(&mut kept, &[statement], entailment).is_none()
        });
        kept.sort_unstable();
        Justification {
            statements: kept,
            minimal: undecided.is_empty() && chunks.is_empty() && self.stopped().is_none(),
        }
    }

    /// Whether its trials are cut short. Where the whole ontology leaves some height open, those of
    /// an upper bound mostly never end.
    fn is_on_budget(&self, entailment: &Entailment) -> bool {
        matches!(entailment, Entailment::AtMost(..)) && self.reasoner.has_open_heights()
    }

    /// Whether the entailment holds without the chunk; `None` if that was not decided.
    fn drop_if_redundant(
        &self,
        kept: &mut Vec<usize>,
        chunk: &[usize],
        entailment: &Entailment,
    ) -> Option<bool> {
        let chunk: FxHashSet<_> = chunk.iter().collect();
        let rest: Vec<_> = kept.iter().copied().filter(|it| !chunk.contains(it)).collect();
        let is_redundant = self.proves(&rest, entailment);
        if is_redundant == Some(true) {
            *kept = rest;
        }
        is_redundant
    }

    /// Whether these statements prove the entailment; `None` if that was not decided.
    pub(super) fn proves(&self, statements: &[usize], entailment: &Entailment) -> Option<bool> {
        self.proves_with(statements, entailment, self.has_unique_names())
    }

    /// Whether the statements prove the entailment only because names are unique.
    pub(super) fn needs_unique_names(&self, statements: &[usize], entailment: &Entailment) -> bool {
        self.has_unique_names() && self.proves_with(statements, entailment, false) == Some(false)
    }

    pub(super) fn has_unique_names(&self) -> bool {
        self.reasoner.options().unique_names || self.reasoner.knowledge_base().has_unique_names()
    }

    fn proves_with(
        &self,
        statements: &[usize],
        entailment: &Entailment,
        unique_names: bool,
    ) -> Option<bool> {
        if self.stopped().is_some() {
            return None;
        }
        let (mut extract, question) = self.extract(statements, entailment);
        self.presupposed_by(&extract).into_iter().for_each(|position| extract.add(position));
        let reasoner = self.reasoner_for(extract, unique_names);
        let is_entailed = match (entailment, &question) {
            (Entailment::AtLeast(_, degree), Some(question)) => {
                is_at_least(reasoner.degree(question), *degree)
            }
            (Entailment::AtMost(_, degree), Some(Question::Element(Concept::Class(class))))
                if self.is_on_budget(entailment) =>
            {
                reasoner.is_height_at_most(*class, *degree)
            }
            (Entailment::AtMost(_, degree), Some(question)) => {
                is_at_least(reasoner.max_degree(question).map(Bounds::complement), 1.0 - degree)
            }
            _ => reasoner.is_consistent().map(|consistent| !consistent),
        };
        self.note_limit(reasoner.limit_reached());
        is_entailed
    }

    /// Too large a tableau leaves one trial undecided; any other limit ends the search.
    pub(super) fn note_limit(&self, limit: Option<Limit>) {
        if let Some(limit) = limit.filter(|&limit| limit != Limit::Size) {
            self.stopped.get_or_init(|| limit);
        }
    }

    /// The lower bound that these statements give each question.
    pub(super) fn degrees(&self, statements: &[usize], questions: &[Question]) -> Vec<f64> {
        let (mut extract, _) = self.extract(statements, &Entailment::Inconsistency);
        let questions: Vec<_> = questions.iter().map(|it| extract.question(it)).collect();
        self.presupposed_by(&extract).into_iter().for_each(|position| extract.add(position));
        let reasoner = self.reasoner_for(extract, self.has_unique_names());
        let lower = |it| reasoner.degree(it).map_or(0.0, |bounds| bounds.lower);
        let degrees = questions.iter().map(lower).collect();
        self.note_limit(reasoner.limit_reached());
        degrees
    }

    pub(super) fn extract(
        &self,
        statements: &[usize],
        entailment: &Entailment,
    ) -> (Extract<'a>, Option<Question>) {
        let mut extract = Extract::new(self.reasoner.knowledge_base());
        statements.iter().for_each(|&position| extract.add(position));
        let question = entailment.question().map(|question| extract.question(question));
        (extract, question)
    }

    /// A comparison of features has a meaning only if they are functional and crisp, so the
    /// statements that say so go with it, as a definition does.
    pub(super) fn presupposed_by(&self, extract: &Extract) -> Vec<usize> {
        let statements = self.reasoner.knowledge_base().statements();
        let mentions = extract.compared.iter().flat_map(|&feature| self.index.mentions(feature));
        let declares = |&it: &usize| {
            matches!(statements[it].axiom, Axiom::DataFunctional(_) | Axiom::CrispDataProperty(_))
        };
        mentions.copied().filter(declares).collect()
    }

    pub(super) fn reasoner_for(&self, mut extract: Extract, unique_names: bool) -> Reasoner {
        for role in std::mem::take(&mut extract.counted) {
            extract.count_only_whole(role, &self.stated_links(role));
        }
        self.reasoner_of(extract.finish(unique_names), unique_names)
    }

    pub(super) fn reasoner_of(&self, kb: KnowledgeBase, unique_names: bool) -> Reasoner {
        let mut options = self.reasoner.options().clone();
        options.logic = Some(self.reasoner.logic().0);
        options.datatypes = Some(self.reasoner.datatype_reading());
        (options.unique_names, options.threads, options.progress) = (unique_names, Some(1), None);
        Reasoner::new(kb, options)
    }
}

/// The second half of a chunk and then the first, unless they are empty.
fn halves(chunk: &[usize]) -> impl Iterator<Item = &[usize]> {
    let (near, far) = chunk.split_at(chunk.len() / 2);
    [far, near].into_iter().filter(|half| !half.is_empty())
}

/// Whether the answer is proven to be at least the degree; `None` if its bounds lie on both sides.
fn is_at_least(answer: Result<Bounds, Inconsistent>, degree: f64) -> Option<bool> {
    let Ok(bounds) = answer else { return Some(true) };
    // Even a degree below the tolerance does not follow from nothing.
    let enough = (degree - PRECISION).max(degree / 2.0);
    if bounds.lower >= enough {
        Some(true)
    } else if bounds.upper < enough {
        Some(false)
    } else {
        None
    }
}
