//! Caching unsatisfiability: sets of terms that no element has together.
//!
//! The search learns nogoods on the variables of particular nodes, and would learn each again at
//! every other node. One that does not depend on which element its node is holds at all of them.

use super::Tableau;
use super::graph::{NodeId, NodeKind};
use super::label::Subject;
use crate::normalise::Term;
use crate::solver::{Bound, Settled};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;
use std::sync::Arc;

/// A bound on the variable of a term, or with `is_upper` on its complement.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Condition {
    term: Term,
    is_upper: bool,
    bound: Bound,
}

#[derive(Clone, Default)]
pub(super) struct Nogoods {
    /// Each starts with its lower bounds, of which it has at least one.
    list: Vec<Arc<[Condition]>>,
    known: FxHashSet<Arc<[Condition]>>,
    /// By the term of the first condition, in order.
    by_term: FxHashMap<Term, Vec<u32>>,
    /// Nogoods that wait for a term at a node.
    waiting: FxHashMap<(NodeId, Term), SmallVec<[u32; 2]>>,
}

impl Tableau {
    /// Propagates, and learns from the first conflict.
    pub(super) fn settle(&mut self) -> Settled {
        let (states, nodes) = (&self.states, &self.graph.nodes);
        let settled = self.store.settle(&|lit| {
            let (Subject::Term(node, _) | Subject::Alive(node)) =
                states.get(lit.variable())?.subject
            else {
                return None;
            };
            let is_part =
                matches!(states[lit.variable()].subject, Subject::Term(..)) || !lit.is_complement();
            (is_part && matches!(nodes[node.index()].kind, NodeKind::Generated(_)))
                .then_some(node.index() as u32)
        });
        if let Some(nogood) = self.store.take_lifted() {
            // Every element is alive, so that condition can go.
            let conditions = nogood.into_iter().filter_map(|(lit, bound)| {
                let Subject::Term(_, term) = self.state(lit).subject else { return None };
                Some(Condition { term, is_upper: lit.is_complement(), bound })
            });
            let conditions = conditions.collect();
            self.remember(conditions);
        }
        settled
    }

    /// Becomes a copy of an earlier state of itself, but keeps its budget, and the nogoods on that
    /// state's terms.
    pub fn start_again(&mut self, earlier: &Self) {
        let Self { nogoods: Nogoods { list: learned, .. }, budget, .. } =
            std::mem::replace(self, earlier.clone());
        self.budget = budget;
        for nogood in &learned[earlier.nogoods.list.len()..] {
            if nogood.iter().all(|it| it.term.index() < self.terms.len()) {
                self.remember(nogood.to_vec());
            }
        }
    }

    fn remember(&mut self, mut conditions: Vec<Condition>) {
        conditions.sort_by_key(|it| (it.is_upper, it.term));
        let nogoods = &mut self.nogoods;
        let lower = conditions.partition_point(|it| !it.is_upper);
        if lower == 0 || !nogoods.known.insert(conditions[..].into()) {
            return;
        }
        conditions[..lower].sort_by_key(|it| nogoods.by_term.get(&it.term).map_or(0, Vec::len));
        nogoods.by_term.entry(conditions[0].term).or_default().push(nogoods.list.len() as u32);
        nogoods.list.push(conditions.into());
    }

    /// Applies the nogoods that a node knows and that wait for this term.
    pub(super) fn wake_nogoods(&mut self, node: NodeId, term: Term) {
        let known = self[node].nogoods;
        if known == 0 {
            return;
        }
        let first = self
            .nogoods
            .by_term
            .get(&term)
            .into_iter()
            .flatten()
            .take_while(|&&index| index < known);
        let mut woken: SmallVec<[u32; 8]> = first.copied().collect();
        woken.extend(self.nogoods.waiting.remove(&(node, term)).unwrap_or_default());
        woken.into_iter().for_each(|index| self.apply_nogood(node, index));
    }

    /// Has a node take in the nogoods that are newer than it.
    pub(super) fn update_nogoods(&mut self, node: NodeId) {
        let all = self.nogoods.list.len() as u32;
        if self.is_element(node) {
            for index in std::mem::replace(&mut self[node].nogoods, all)..all {
                if self.is_active(node, self.nogoods.list[index as usize][0].term) {
                    self.apply_nogood(node, index);
                }
            }
        }
    }

    fn is_element(&self, node: NodeId) -> bool {
        matches!(self[node].kind, NodeKind::Nominal(_) | NodeKind::Generated(_))
    }

    /// Makes a nogood a constraint at a node, once each of its lower bounds has been above 0.
    fn apply_nogood(&mut self, node: NodeId, index: u32) {
        let conditions = Arc::clone(&self.nogoods.list[index as usize]);
        if let Some(missing) =
            conditions.iter().find(|it| !it.is_upper && !self.is_active(node, it.term))
        {
            return self.nogoods.waiting.entry((node, missing.term)).or_default().push(index);
        }
        let mut nogood = Vec::with_capacity(conditions.len());
        for &Condition { term, is_upper, bound } in conditions.iter() {
            let lit = if self.is_absorbed(term) {
                self.variable(node, term)
            } else {
                self.lit(node, term)
            };
            nogood.push((if is_upper { !lit } else { lit }, bound));
        }
        self.store.add_implied(&nogood);
    }
}

impl Nogoods {
    pub fn len(&self) -> u32 {
        self.list.len() as u32
    }
}
