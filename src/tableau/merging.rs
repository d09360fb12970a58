//! Nodes that are the same element.
//!
//! The nominal {a} is 1 at the nodes that are a. Such a node and a's share their terms and links,
//! on that condition, so merging never has to be undone.

use super::Tableau;
use super::graph::{Link, NodeId, NodeKind};
use super::label::Subject;
use crate::normalise::{Form, Term};
use crate::solver::Lit;

impl Tableau {
    /// The node of a nominal, unless it is an individual and this tableau has none.
    pub(super) fn nominal_node(&mut self, nominal: u32) -> Option<NodeId> {
        match nominal.checked_sub(self.rules().individuals()) {
            Some(further) => Some(self.graph.further_nominals[further as usize]),
            None if self.graph.has_individuals => Some(NodeId::at(nominal as usize)),
            None => {
                self.completeness.lacks_individuals = true;
                None
            }
        }
    }

    /// A literal that is 1 only if `node` is the named node `named`.
    fn is_named(&mut self, node: NodeId, named: NodeId) -> Option<Lit> {
        let NodeKind::Nominal(nominal) = self[named].kind else { return None };
        let nominal = self.terms.simple(Form::Nominal(nominal));
        Some(self.lit(node, nominal))
    }

    pub(super) fn merge_with_nominal(&mut self, node: NodeId, nominal: u32, same: Lit) {
        if let Some(other) = self.nominal_node(nominal).filter(|&other| other != node) {
            self.merge(node, other, same);
        }
    }

    fn merge(&mut self, node: NodeId, other: NodeId, same: Lit) {
        debug_assert!(node != other && self.store.is_binary(same), "equality is crisp");
        self.completeness.connect(node, other);
        for (from, to) in [(node, other), (other, node)] {
            // Each must carry its own name, for the other to learn it.
            self.is_named(from, from);
            self[from].extras_mut().merges.push((same, to));
            self.mark_dirty(from);
            let mut label: Vec<(Term, Lit)> =
                self[from].label.iter().map(|(&term, &lit)| (term, lit)).collect();
            label.retain(|&(_, lit)| self.state(lit).active);
            label.into_iter().for_each(|(term, lit)| self.copy_term(term, lit, same, to));
            for index in 0..self[from].links.len() {
                self.copy_link(from, self[from].links[index], same, to);
            }
        }
    }

    pub(super) fn copy_term(&mut self, term: Term, lit: Lit, same: Lit, to: NodeId) {
        let copy = self.lit(to, term);
        self.store.at_most_max(lit, &[copy, !same]);
    }

    /// The node that takes over finds its own witnesses. A blockable predecessor depends only on
    /// the terms of its successor, which both nodes share, so its links can stay where they are.
    pub(super) fn copy_link(&mut self, from: NodeId, link: Link, same: Lit, to: NodeId) {
        if self.can_take_over(to, from)
            && !self.graph.is_child(link.to, from)
            && !self.graph.is_blockable_predecessor(link.to, from)
        {
            let copy = self.link(to, link.role, if link.to == from { to } else { link.to });
            self.store.at_most_max(link.lit, &[copy, !same]);
        }
    }

    /// Whether the link makes a generated node the one neighbour of a named node in another tree.
    pub(super) fn needs_nominal(&self, node: NodeId, link: Link) -> bool {
        self.rules().roles[link.role.inverse()].functional
            && self.graph.is_blockable_predecessor(node, link.to)
    }

    /// The NN-rule of SHOIQ. A named node has at most one neighbour by a functional role. Any number
    /// of generated nodes may claim to be it, so it gets a name too, and each of them merges with it.
    pub(super) fn rule_nn(&mut self, predecessor: NodeId, link: Link) {
        let key = (link.to, link.role.inverse());
        let filler = self.graph.functional_neighbours.get(&key).copied().unwrap_or_else(|| {
            self.graph.generated += 1;
            self.add_element()
        });
        self.graph.functional_neighbours.insert(key, filler);
        if let Some(same) = self.is_named(predecessor, filler) {
            self.store.at_most(link.lit, same);
        }
    }

    /// Two neighbours by one functional role, neither a child of the node, are the same.
    pub(super) fn equate(&mut self, a: Link, b: Link) {
        if !self.applied.pairs.insert((a.lit, b.lit)) {
            return;
        }
        let same = if a.to.is_value() {
            None
        } else if self.graph.is_root(a.to) {
            self.is_named(b.to, a.to)
        } else if self.graph.is_root(b.to) {
            self.is_named(a.to, b.to)
        } else {
            // One is the node itself, and the other its parent.
            let same = self.new_variable(Subject::Merge(a.to.max(b.to)), true);
            self.merge(a.to, b.to, same);
            Some(same)
        };
        self.store.not_all_positive(&[!same.unwrap_or(Lit::ZERO), a.lit, b.lit]);
    }

    /// Whether `node` can stand for `other`, if they are the same.
    fn can_take_over(&self, node: NodeId, other: NodeId) -> bool {
        self.graph.is_root(node) || self[other].parent() == Some(node)
    }

    /// The oldest node that takes this one over.
    pub(super) fn merged_into(&self, node: NodeId) -> Option<NodeId> {
        let same = self[node].merges().iter().filter(|&&(same, _)| self.store.is_positive(same));
        let others = same.map(|&(_, other)| other).filter(|&other| self.can_take_over(other, node));
        others.min().filter(|&other| other < node || !self.graph.is_root(node))
    }
}
