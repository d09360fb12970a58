//! Anywhere blocking: when a branch may stop growing.
//!
//! A node is blocked by an older one with the same *degrees*, and the same reliance on its parent.
//! Copying the older one's subtree for ever then gives a model in every logic, Łukasiewicz's too.
//! Degrees that drift never repeat; such a branch is cut, and proves only a lower bound.

use super::Tableau;
use super::graph::{Link, NodeId, Status};
use super::rules::{Neighbours, Witnessing};
use crate::limits::Limit;
use crate::limits::work;
use crate::normalise::{Form, Term, ValueSet};
use crate::solver::Lit;
use crate::solver::tolerance::TOLERANCE;
use rustc_hash::FxHashMap;
use std::hash::BuildHasher;

/// The nodes that may block later ones.
#[derive(Clone, Default)]
pub(super) struct Blockers {
    /// By the digest of all that blocking compares.
    by_label: FxHashMap<u128, NodeId>,
    /// By filler, some witnesses that can replace others.
    pub reusable: FxHashMap<Term, Vec<NodeId>>,
}

/// A sum of well-mixed hashes, which ignores their order.
#[derive(Default)]
struct Digest(u128);

impl Digest {
    fn add(&mut self, item: (u8, usize, u64)) {
        let mix = |seed: u64| {
            let x = rustc_hash::FxBuildHasher.hash_one((seed, item));
            let x = (x ^ (x >> 31)).wrapping_mul(0x9e37_79b9_7f4a_7c15 ^ (seed << 1));
            (x ^ (x >> 29)).wrapping_mul(0xbf58_476d_1ce4_e5b9)
        };
        self.0 = self
            .0
            .wrapping_add(u128::from(mix(item.2 ^ 1)) << 64 | u128::from(mix(!item.1 as u64)));
    }
}

impl Tableau {
    /// The older node that a generated one can continue as. A childless node gains nothing by that.
    pub(super) fn block(
        &mut self,
        node: NodeId,
        parent: NodeId,
        neighbours: &Neighbours,
        witnessing: &Witnessing,
        has_children: bool,
    ) -> Option<NodeId> {
        let grows = has_children || !witnessing.open.is_empty();
        let to_parent =
            &neighbours.links[..neighbours.links.partition_point(|link| link.to == parent)];
        let is_bound = to_parent.iter().any(|link| self.rules().roles[link.role].functional);
        let keys = if grows { self.keys(node, to_parent, witnessing) } else { (0, 0) };
        self[node].reusable = grows && !is_bound && witnessing.on_parent.is_empty();
        if std::mem::replace(&mut self[node].keys, keys) != keys {
            self.mark_dependents_dirty(node);
        }
        if !grows {
            return None;
        }
        let may_differ = !is_bound && !self.environment.plain;
        let mut blocker = self.equal_blocker(node);
        if blocker.is_none() && may_differ {
            blocker = self.reusable_witness(node, parent, to_parent);
        }
        if blocker.is_none() && self[node].reusable {
            self.offer_for_reuse(node);
        }
        blocker
    }

    fn keys(&self, node: NodeId, to_parent: &[Link], witnessing: &Witnessing) -> (u128, u64) {
        let (mut whole, mut terms) = (Digest::default(), Digest::default());
        for (&term, &lit) in
            self[node].label.iter().filter(|&(_, &lit)| self.store.is_positive(lit))
        {
            // Each node ties its features to numbers of its own, which makes no difference.
            if let Form::All(_, filler) = self.terms.form(term)
                && matches!(self.terms.form(*filler), Form::Values(leaf) if matches!(**leaf, ValueSet::Real(_)))
            {
                continue;
            }
            let demanded =
                self.state(lit).demanded && !matches!(self.terms.form(term), Form::Class(_));
            whole.add((
                demanded.into(),
                term.index(),
                (self.store.value(lit) / TOLERANCE).round() as u64,
            ));
            terms.add((0, term.index(), 0));
        }
        for &index in &witnessing.on_parent {
            whole.add((2, self[node].existentials[index].term.index(), 0));
        }

        for link in to_parent.iter().filter(|link| self.rules().roles[link.role].functional) {
            whole.add((3, link.role.index(), 0));
        }
        (whole.0 | 1, terms.0 as u64)
    }

    /// An older node with the same key.
    fn equal_blocker(&mut self, node: NodeId) -> Option<NodeId> {
        let key = self[node].keys.0;
        let known = self.blocking.by_label.get(&key).copied();
        let is_valid = |&other: &NodeId| {
            other < node && self[other].status == Status::Present && self[other].keys.0 == key
        };
        let Some(blocker) = known.filter(is_valid) else {
            self.blocking.by_label.insert(key, node);
            return None;
        };
        // In the finite model that would be a link from the parent to itself.
        (!self.rules().has_self || self[node].parent() != Some(blocker)).then_some(blocker)
    }

    /// The ancestors that have the same terms above 0, nearest first.
    fn ancestors_with_same_terms(&self, node: NodeId) -> impl Iterator<Item = NodeId> + '_ {
        let ancestors =
            std::iter::successors(self[node].parent(), |&ancestor| self[ancestor].parent());
        ancestors
            .take(work::ANCESTORS)
            .filter(move |&ancestor| self[ancestor].keys.1 == self[node].keys.1)
    }

    /// Whether the branch has repeated its terms with other degrees for so long that it is cut.
    pub(super) fn drifts(&mut self, node: NodeId) -> bool {
        let repeats = self.ancestors_with_same_terms(node).count();
        if repeats >= 2 {
            self.note_drift();
        }
        let is_decidable = self.rules().logic().is_decidable();
        repeats >= if is_decidable { work::REPETITIONS } else { work::REPETITIONS_IF_UNDECIDABLE }
    }

    /// Puts questions on a budget, in a logic where they need not have an answer.
    pub fn note_drift(&mut self) {
        if !self.rules().logic().is_decidable()
            && !self.environment.exhaustive
            && !self.environment.plain
        {
            self.budget.note_drift(self.size());
        }
    }

    /// Whether the tableau may not grow any more, which it then reports.
    pub fn is_full(&self) -> bool {
        let most = self.environment.max_nodes;
        let full = self.graph.generated >= most
            || self.size() >= most.saturating_mul(work::SIZE_PER_NODE).max(work::LEAST_SIZE);
        if full {
            self.environment.solvers.limits.report(Limit::Size);
        }
        full
    }

    /// A literal that, if 1, makes each cut node repeat an ancestor, so that the branch closes.
    /// That need not hold in every model, but any model that it leads to is real.
    pub fn close_cuts(&mut self) -> Option<Lit> {
        let pairs = self
            .completeness
            .cuts
            .iter()
            .map(|&cut| Some((cut, self.ancestors_with_same_terms(cut).next()?)));
        let pairs: Vec<(NodeId, NodeId)> = pairs
            .collect::<Option<_>>()
            .filter(|pairs: &Vec<_>| pairs.len() <= work::CLOSED_CUTS)?;
        let closed = self.store.variable(true);
        for (cut, ancestor) in pairs {
            let terms: Vec<Term> =
                [cut, ancestor].iter().flat_map(|&node| self[node].label.keys().copied()).collect();
            for term in terms {
                let (below, above) = (self.variable(cut, term), self.variable(ancestor, term));
                self.store.at_most_max(below, &[above, !closed]);
                self.store.at_most_max(above, &[below, !closed]);
            }
        }
        Some(closed)
    }
}
