//! The place of each node in the model, and when a branch may stop growing.
//!
//! A node is blocked by an older one with the same *degrees*, and the same reliance on its parent.
//! Copying the older one's subtree for ever then gives a model in every logic, Łukasiewicz's too.
//! Degrees that drift never repeat; such a branch is cut, and proves only a lower bound.

use super::Tableau;
use super::node::{Kind, Link, NodeId, Status};
use super::witness::{Needs, Neighbours};
use crate::limits::Limit;
use crate::milp::{Lit, TOLERANCE};
use crate::prepare::{Form, Leaf, Term};
use std::cmp::Reverse;
use std::hash::BuildHasher;

/// How many ancestors may have the same terms with other degrees: under Łukasiewicz logic, and else.
const DRIFT: (usize, usize) = (12, 40);

/// How far up a branch to look for them.
const HORIZON: usize = 512;

/// The most variables and constraints, for each node that may be generated.
const SIZE_PER_NODE: usize = 50;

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
    /// Judges dirty nodes until that adds to the tableau, and says whether any was dirty.
    pub(super) fn review(&mut self) -> bool {
        let (size, any) = (self.size(), !self.dirty.is_empty());
        let mut again = Vec::new();
        // The plain calculus solves after each round, so it does all it can in one.
        while (self.context.plain || (self.size() == size && self.pending.is_empty()))
            && let Some(Reverse(node)) = self.dirty.pop()
        {
            let before = (self.size(), self.pending.len());
            self.budget.spend(1);
            let status = self.judge(node);
            if (self.size(), self.pending.len()) == before {
                self[node].dirty = false;
            } else {
                again.push(Reverse(node));
            }
            if let Some(status) = status {
                self.set_status(node, status);
            }
        }
        self.dirty.extend(again);
        any
    }

    fn set_status(&mut self, node: NodeId, status: Status) {
        let old = std::mem::replace(&mut self[node].status, status);
        if old == status {
            return;
        }
        if matches!(status, Status::Absent | Status::Merged(_)) {
            self.trust.set_doubtful(node, false);
        }
        if status == Status::Cut {
            self.trust.cuts.insert(node)
        } else {
            self.trust.cuts.remove(&node)
        };
        if old == Status::Present || status == Status::Present {
            self.alert_dependents(node);
            for index in 0..self[node].children.len() {
                self.mark_dirty(self[node].children[index]);
            }
        }
    }

    /// The status of a node; `None` if new rules have to take effect first.
    fn judge(&mut self, node: NodeId) -> Option<Status> {
        if self[node]
            .parent()
            .is_some_and(|parent| self[parent].status != Status::Present || !self[node].kept)
        {
            return Some(Status::Absent);
        }
        if let Some(other) = self.merged_into(node) {
            return Some(Status::Merged(other));
        }
        let is_unsettled = |(lit, settled): (Lit, f64)| self.store.value(lit) > settled + TOLERANCE;
        let busy = self[node].has_functional_link
            || !self[node].children.is_empty()
            || self[node]
                .existentials
                .iter()
                .any(|existential| is_unsettled((existential.lit, existential.settled)));
        let size = self.size();
        let neighbours = if busy { self.neighbours(node) } else { Neighbours::default() };
        let needs = self.needs(node, &neighbours);
        if self.size() != size {
            return None;
        }
        self.trust.set_doubtful(node, needs.unmet || self.has_doubt(node));
        let has_children = self.keep_children(node, &neighbours);
        if let Kind::Generated(parent) = self[node].kind
            && let Some(blocker) = self.block(node, parent, &neighbours, &needs, has_children)
        {
            self.depend_on(node, blocker);
            self.trust.connect(node, blocker);
            return Some(Status::Blocked(blocker));
        }
        if !needs.open.is_empty() && (self.is_full() || self.drifts(node)) {
            return Some(Status::Cut);
        }
        self.generate(node, &needs.open);
        Some(Status::Present)
    }

    /// The older node that a generated one can continue as. A leaf gains nothing by that.
    fn block(
        &mut self,
        node: NodeId,
        parent: NodeId,
        neighbours: &Neighbours,
        needs: &Needs,
        has_children: bool,
    ) -> Option<NodeId> {
        let grows = has_children || !needs.open.is_empty();
        let to_parent =
            &neighbours.links[..neighbours.links.partition_point(|link| link.to == parent)];
        let is_bound = to_parent.iter().any(|link| self.rules().roles[link.role].functional);
        let keys = if grows { self.keys(node, to_parent, needs) } else { (0, 0) };
        self[node].self_reliant = grows && !is_bound && needs.on_parent.is_empty();
        if std::mem::replace(&mut self[node].keys, keys) != keys {
            self.alert_dependents(node);
        }
        if !grows {
            return None;
        }
        let may_differ = !is_bound && !self.context.plain;
        let blocker = self
            .twin(node)
            .or_else(|| may_differ.then(|| self.stand_in(node, parent, to_parent))?);
        if blocker.is_none() && self[node].self_reliant {
            self.offer(node);
        }
        blocker
    }

    fn has_doubt(&self, node: NodeId) -> bool {
        self[node].rare().is_some_and(|rare| {
            rare.doubts.iter().any(|&doubt| self.store.is_positive(doubt))
                || (rare.point.constraint.is_some() && self.chosen_value(node).is_none())
        })
    }

    /// Marks the children that are neighbours, and says whether there are any.
    fn keep_children(&mut self, node: NodeId, neighbours: &Neighbours) -> bool {
        let first = neighbours.links.partition_point(|link| !self.is_child(link.to, node));
        let linked = &neighbours.links[first..];
        for index in 0..self[node].children.len() {
            let child = self[node].children[index];
            let kept = linked.binary_search_by_key(&child, |link| link.to).is_ok()
                || matches!(self[child].kind, Kind::Known(..));
            if std::mem::replace(&mut self[child].kept, kept) != kept {
                self.mark_dirty(child);
            }
        }
        !linked.is_empty()
    }

    fn keys(&self, node: NodeId, to_parent: &[Link], needs: &Needs) -> (u128, u64) {
        let (mut whole, mut terms) = (Digest::default(), Digest::default());
        for (&term, &lit) in
            self[node].label.iter().filter(|&(_, &lit)| self.store.is_positive(lit))
        {
            // Each node ties its features to numbers of its own, which makes no difference.
            if let Form::All(_, filler) = self.terms.form(term)
                && matches!(self.terms.form(*filler), Form::Leaf(leaf) if matches!(**leaf, Leaf::Tie(_)))
            {
                continue;
            }
            let wanted =
                self.meaning(lit).wanted && !matches!(self.terms.form(term), Form::Class(_));
            whole.add((
                wanted.into(),
                term.index(),
                (self.store.value(lit) / TOLERANCE).round() as u64,
            ));
            terms.add((0, term.index(), 0));
        }
        for &index in &needs.on_parent {
            whole.add((2, self[node].existentials[index].term.index(), 0));
        }

        for link in to_parent.iter().filter(|link| self.rules().roles[link.role].functional) {
            whole.add((3, link.role.index(), 0));
        }
        (whole.0 | 1, terms.0 as u64)
    }

    /// An older node with the same key.
    fn twin(&mut self, node: NodeId) -> Option<NodeId> {
        let key = self[node].keys.0;
        let known = self.blockers.get(&key).copied();
        let is_valid = |&other: &NodeId| {
            other < node && self[other].status == Status::Present && self[other].keys.0 == key
        };
        let Some(blocker) = known.filter(is_valid) else {
            self.blockers.insert(key, node);
            return None;
        };
        // In the finite model that would be a link from the parent to itself.
        (!self.rules().has_self || self[node].parent() != Some(blocker)).then_some(blocker)
    }

    /// The ancestors that have the same terms above 0, nearest first.
    fn lookalikes(&self, node: NodeId) -> impl Iterator<Item = NodeId> + '_ {
        let ancestors =
            std::iter::successors(self[node].parent(), |&ancestor| self[ancestor].parent());
        ancestors.take(HORIZON).filter(move |&ancestor| self[ancestor].keys.1 == self[node].keys.1)
    }

    fn drifts(&mut self, node: NodeId) -> bool {
        let repeats = self.lookalikes(node).count();
        if repeats >= 2 {
            self.note_drift();
        }
        repeats >= if self.rules().is_lukasiewicz() { DRIFT.0 } else { DRIFT.1 }
    }

    /// Puts questions on a budget, in the one logic where they need not have an answer.
    pub(super) fn note_drift(&mut self) {
        if self.rules().is_lukasiewicz() && !self.context.exhaustive && !self.context.plain {
            self.budget.note_drift(self.size());
        }
    }

    pub(super) fn is_full(&self) -> bool {
        let most = self.context.max_nodes;
        let full = self.generated >= most
            || self.size() >= most.saturating_mul(SIZE_PER_NODE).max(1 << 20);
        if full {
            self.context.solvers.limits.report(Limit::Size);
        }
        full
    }

    /// A literal that, if 1, makes each cut node repeat an ancestor, so that the branch closes.
    /// That need not hold in every model, but any model that it leads to is real.
    pub(super) fn closure(&mut self) -> Option<Lit> {
        let pairs = self.trust.cuts.iter().map(|&cut| Some((cut, self.lookalikes(cut).next()?)));
        let pairs: Vec<(NodeId, NodeId)> =
            pairs.collect::<Option<_>>().filter(|pairs: &Vec<_>| pairs.len() <= 64)?;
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
