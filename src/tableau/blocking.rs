//! Anywhere blocking: when a branch may stop growing.
//!
//! A node is blocked by an older one with the same *degrees*, and the same reliance on its parent.
//! Copying the older one's subtree for ever then gives a model in every logic, Łukasiewicz's too.
//! Degrees that drift never repeat. Unless their [order](super::order) is all that matters, such a
//! branch is cut, and proves only a lower bound.

use super::Tableau;
use super::graph::{Link, NodeId, Status};
use super::rules::{Neighbours, Witnessing};
use crate::limits::Limit;
use crate::limits::work;
use crate::normalise::{Form, RoleId, Term, ValueSet};
use crate::solver::Lit;
use crate::solver::tolerance::TOLERANCE;
use rustc_hash::FxHashMap;
use std::hash::{BuildHasher, Hash};

/// What blocking compares beside the label, and digests by which to find equal nodes.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Signature {
    /// In order.
    surroundings: Vec<Surrounding>,
    /// Of the label and the surroundings; 0 for a node that does not grow.
    digest: u64,
    /// Of the terms alone.
    terms: u64,
}

impl Signature {
    pub fn has_surroundings_of(&self, other: &Self) -> bool {
        self.surroundings == other.surroundings
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Surrounding {
    ParentWitnesses(Term),
    ParentIsCounted(Term),
    ParentIsOnlyNeighbour(RoleId),
    Root(NodeId),
}

/// The nodes that may block later ones.
#[derive(Clone, Default)]
pub(super) struct Blockers {
    /// By the digest of all that blocking compares.
    by_label: FxHashMap<u64, NodeId>,
    /// By the digest of what its parent demanded of it, the latest child.
    pub by_demands: FxHashMap<u64, NodeId>,
    /// By filler, some witnesses that can replace others.
    pub reusable: FxHashMap<Term, Vec<NodeId>>,
    /// Whether a node that must grow has had the terms of an ancestor. None does in acyclic input.
    has_repetition: bool,
    /// Whether a sum or a modifier has been applied at a generated node.
    has_arithmetic: bool,
}

/// A well-mixed hash, so that a sum of them can stand for a set.
pub(super) fn mixed(item: impl Hash) -> u64 {
    let x = rustc_hash::FxBuildHasher.hash_one(item);
    let x = (x ^ (x >> 31)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (x ^ (x >> 29)).wrapping_mul(0xbf58_476d_1ce4_e5b9)
}

/// A degree as a whole number, which is mostly the same for those that differ only by rounding.
pub(super) fn grid_point(degree: f64) -> u64 {
    (degree / TOLERANCE).round() as u64
}

impl Tableau {
    /// The older node that a generated one can continue as. A childless node gains nothing by that.
    pub(super) fn block(
        &mut self,
        node: NodeId,
        parent: NodeId,
        neighbours: &Neighbours,
        witnessing: &Witnessing,
        grows: bool,
    ) -> Option<NodeId> {
        let to_parent =
            &neighbours.links[..neighbours.links.partition_point(|link| link.to == parent)];
        let is_bound = to_parent.iter().any(|link| self.rules().roles[link.role].functional);
        let roots = self.distinguished_roots(node, &neighbours.links[to_parent.len()..]);
        let signature = if grows {
            self.signature(node, to_parent, &roots, witnessing)
        } else {
            Signature::default()
        };
        let names_parent =
            self[node].to_named_parent().iter().any(|link| self.store.is_positive(link.lit));
        let needs_parent = is_bound || names_parent || !witnessing.on_parent.is_empty();
        let reusable = !needs_parent && roots.is_empty();
        if self[node].signature != signature || self[node].reusable != reusable {
            (self[node].signature, self[node].reusable) = (signature, reusable);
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
        self[node].is_rescaled = blocker.is_none();
        blocker = blocker.or_else(|| self.order_blocker(node));
        if blocker.is_none() && self[node].reusable {
            self.offer_for_reuse(node);
        }
        blocker
    }

    /// The roots among the neighbours, if it would matter that the parent is one of them.
    fn distinguished_roots(&self, node: NodeId, links: &[Link]) -> Vec<NodeId> {
        if !self.rules().has_disjoint_roles && !self.needs_different_witnesses(node) {
            return Vec::new();
        }
        let roots =
            links.iter().map(|link| link.to).filter(|&to| !to.is_value() && self.graph.is_root(to));
        let mut roots: Vec<NodeId> =
            roots.map(|root| self.merged_into(root).unwrap_or(root)).collect();
        roots.dedup();
        roots
    }

    /// A term of a label as blocking sees it: whether it is demanded, and its degree.
    fn compared(&self, term: Term, lit: Lit) -> Option<(Term, bool, u64)> {
        // Each node ties its features to numbers of its own, which makes no difference.
        let is_tie = || {
            let Form::All(_, filler) = self.terms.form(term) else { return false };
            matches!(self.terms.form(*filler), Form::Values(set) if matches!(**set, ValueSet::Real(_)))
        };
        let degree = self.store.value(lit);
        (degree > TOLERANCE && !is_tie()).then(|| {
            let demanded =
                self.state(lit).demanded && !matches!(self.terms.form(term), Form::Class(_));
            (term, demanded, grid_point(degree))
        })
    }

    pub(super) fn compared_label(
        &self,
        node: NodeId,
    ) -> impl Iterator<Item = (Term, bool, u64)> + '_ {
        self[node].label.iter().filter_map(|(&term, &lit)| self.compared(term, lit))
    }

    fn signature(
        &self,
        node: NodeId,
        to_parent: &[Link],
        roots: &[NodeId],
        witnessing: &Witnessing,
    ) -> Signature {
        let witnessed =
            witnessing.on_parent.iter().map(|&index| self[node].existentials[index].term);
        let functional = to_parent
            .iter()
            .map(|link| link.role)
            .filter(|&role| self.rules().roles[role].functional);
        let counted = self.at_most(node).filter(|&at_most| {
            let mut links = to_parent.iter().filter(|link| link.role == at_most.role);
            links.any(|link| self.is_counted(at_most, self.store.value(link.lit), link.to))
        });
        let mut surroundings: Vec<Surrounding> = (witnessed.map(Surrounding::ParentWitnesses))
            .chain(counted.map(|it| Surrounding::ParentIsCounted(it.term)))
            .chain(functional.map(Surrounding::ParentIsOnlyNeighbour))
            .chain(roots.iter().copied().map(Surrounding::Root))
            .collect();
        surroundings.sort();
        let (mut digest, mut terms) = (mixed(&surroundings), 0u64);
        for item in self.compared_label(node) {
            (digest, terms) =
                (digest.wrapping_add(mixed(item)), terms.wrapping_add(mixed(item.0.index() + 1)));
        }
        Signature { surroundings, digest: digest | 1, terms }
    }

    fn has_same_label(&self, node: NodeId, other: NodeId) -> bool {
        let is_within = |a: NodeId, b: NodeId| {
            self.compared_label(a).all(|item| {
                self[b].label.get(&item.0).and_then(|&lit| self.compared(item.0, lit)) == Some(item)
            })
        };
        is_within(node, other) && is_within(other, node)
    }

    /// An older node with the same label and surroundings. The digest only says where to look.
    fn equal_blocker(&mut self, node: NodeId) -> Option<NodeId> {
        let digest = self[node].signature.digest;
        let is_valid = |&other: &NodeId| {
            other < node
                && self[other].status == Status::Present
                && self[other].signature == self[node].signature
                && self.has_same_label(node, other)
        };
        let Some(blocker) = self.blocking.by_label.get(&digest).copied().filter(is_valid) else {
            self.blocking.by_label.insert(digest, node);
            return None;
        };
        // In the finite model that would be a link from the parent to itself.
        (!self.rules().has_self || self[node].parent() != Some(blocker)).then_some(blocker)
    }

    /// The ancestors that have the same terms above 0, nearest first.
    pub(super) fn ancestors_with_same_terms(
        &self,
        node: NodeId,
    ) -> impl Iterator<Item = NodeId> + '_ {
        let ancestors =
            std::iter::successors(self[node].parent(), |&ancestor| self[ancestor].parent());
        ancestors
            .take(work::ANCESTORS)
            .filter(move |&ancestor| self[ancestor].signature.terms == self[node].signature.terms)
    }

    /// Whether the branch has repeated its terms with other degrees for so long that it is cut.
    pub(super) fn drifts(&mut self, node: NodeId) -> bool {
        let repeats = self.ancestors_with_same_terms(node).count();
        self.blocking.has_repetition |= repeats > 0;
        if repeats >= 2 {
            self.note_drift();
        }
        repeats
            >= if self.may_drift() { work::REPETITIONS_IF_UNDECIDABLE } else { work::REPETITIONS }
    }

    /// Notes that a rule at this node computes new degrees.
    pub(super) fn note_arithmetic(&mut self, node: NodeId) {
        self.blocking.has_arithmetic |= !self.graph.is_root(node);
        self.note_more_than_order(node);
    }

    /// Whether a cycle can compute new degrees for ever, which makes any logic undecidable.
    fn may_drift(&self) -> bool {
        let logic = self.rules().logic();
        !logic.is_decidable() || (self.blocking.has_arithmetic && !logic.is_two_valued())
    }

    /// Puts questions on a budget, where they need not have an answer.
    pub fn note_drift(&mut self) {
        if self.may_drift()
            && self.blocking.has_repetition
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
