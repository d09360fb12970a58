//! Blocking by the order of degrees, for Gödel logic.
//!
//! A counterexample to a universal needs a link strictly above its filler, so the degrees along a
//! branch can rise or fall for ever. But the rules only compare degrees with each other and with
//! constants. So a node can continue as a copy of an ancestor whose degrees lie in the same order:
//! some increasing function maps the one label to the other, keeps the constants and commutes with
//! 1 − x, and it maps the ancestor's subtree to one that serves the node. That model is infinite.

use super::Tableau;
use super::graph::{NodeId, Status};
use crate::limits::work;
use crate::normalise::{Form, Term};
use crate::solver::tolerance::TOLERANCE;
use std::cmp::Ordering;

#[derive(Clone, Default)]
pub(super) struct OrderBlocking {
    /// Whether a rule at a generated node has done more than compare its degrees.
    is_ruled_out: bool,
    /// The nodes that have been blocked so.
    nodes: Vec<NodeId>,
    /// The number of terms when they were, since a new one may be a constant.
    terms: usize,
}

fn compare(a: f64, b: f64) -> Ordering {
    if (a - b).abs() <= TOLERANCE { Ordering::Equal } else { a.total_cmp(&b) }
}

/// Whether some increasing function that commutes with 1 − x maps each first degree to the second.
fn are_in_same_order(pairs: impl Iterator<Item = (f64, f64)>) -> bool {
    let mut pairs: Vec<_> = pairs.flat_map(|(a, b)| [(a, b), (1.0 - a, 1.0 - b)]).collect();
    pairs.push((0.0, 0.0));
    pairs.push((1.0, 1.0));
    pairs.sort_by(|a, b| a.0.total_cmp(&b.0));
    pairs.windows(2).all(|it| compare(it[0].0, it[1].0) == compare(it[0].1, it[1].1))
}

impl Tableau {
    /// Notes that a rule at this node computes with degrees, or ties them to those of a root.
    pub(super) fn note_more_than_order(&mut self, node: NodeId) {
        self.order.is_ruled_out |= !self.graph.is_root(node);
    }

    /// An ancestor with the same terms and surroundings, and its degrees in the same order.
    pub(super) fn order_blocker(&mut self, node: NodeId) -> Option<NodeId> {
        let is_possible = self.rules().logic().has_strict_comparisons()
            && !self.order.is_ruled_out
            && self.premise.is_none();
        if !is_possible {
            return None;
        }
        // The nearest ones are passed over, since equal degrees would give a finite model.
        let mut ancestors = self.ancestors_with_same_terms(node).skip(work::REPETITIONS_BY_VALUE);
        let blocker = ancestors.find(|&other| self.has_same_order(node, other))?;
        drop(ancestors);
        if self.order.nodes.is_empty() {
            self.order.terms = self.terms.len();
        }
        self.order.nodes.push(node);
        Some(blocker)
    }

    fn has_same_order(&self, node: NodeId, other: NodeId) -> bool {
        let label = |node: NodeId| {
            let mut label: Vec<(Term, bool, u64)> = self.compared_label(node).collect();
            label.sort_unstable();
            label
        };
        let (own, theirs) = (label(node), label(other));
        let degree = |node: NodeId, term: Term| self.store.value(self[node].label[&term]);
        let constant = |term| {
            if let Form::Constant(degree) = self.terms.form(term) { Some(degree.0) } else { None }
        };
        let constants = self.terms.own().filter_map(constant);
        let fixed = self.rules().constants().iter().copied().chain(constants).map(|it| (it, it));
        self[other].status == Status::Present
            && self[node].signature.has_surroundings_of(&self[other].signature)
            && own.iter().map(|it| (it.0, it.1)).eq(theirs.iter().map(|it| (it.0, it.1)))
            && are_in_same_order(
                own.iter().map(|it| (degree(node, it.0), degree(other, it.0))).chain(fixed),
            )
    }

    /// Has the nodes that are blocked by order looked at again, if what that rests on has changed.
    pub(super) fn review_order_blocking(&mut self) {
        if self.order.is_ruled_out || self.order.terms != self.terms.len() {
            while let Some(node) = self.order.nodes.pop() {
                self.mark_dirty(node);
            }
        }
    }

    /// Whether a node continues as a copy of one with other degrees.
    pub(super) fn is_blocked_by_order(&self, node: NodeId) -> bool {
        self[node].is_rescaled && matches!(self[node].status, Status::Blocked(_))
    }
}

#[cfg(test)]
mod tests {
    use super::are_in_same_order;

    #[test]
    fn degrees_may_move_but_not_past_each_other_a_constant_or_a_complement() {
        let holds = |pairs: &[(f64, f64)]| are_in_same_order(pairs.iter().copied());
        assert!(holds(&[(0.1, 0.2), (0.15, 0.25), (0.3, 0.3)]));
        assert!(!holds(&[(0.1, 0.2), (0.15, 0.2)]));
        assert!(!holds(&[(0.1, 0.35), (0.3, 0.3)]));
        assert!(!holds(&[(0.1, 0.3), (0.8, 0.8)]));
        assert!(!holds(&[(0.4, 0.6)]));
        assert!(!holds(&[(0.9, 1.0)]));
    }
}
