//! Nodes that are the same element.
//!
//! The nominal {a} is 1 at the nodes that are a. Such a node and a's share their terms and links,
//! on that condition, so merging never has to be undone. Among several nodes that are the same,
//! only the oldest root shares with all the others, and only what is above 0 while they are.

use super::Tableau;
use super::graph::{Link, NodeId, NodeKind};
use super::label::Subject;
use crate::normalise::{Form, Term};
use crate::solver::Lit;
use smallvec::SmallVec;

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

    /// Lets a node share with the oldest root that it is, and that root with all that it is.
    pub(super) fn merge_with_nominals(&mut self, node: NodeId) {
        let nominals = self[node].extras().into_iter().flat_map(|extras| &extras.nominals);
        let holding: SmallVec<[(NodeId, Lit); 4]> =
            nominals.copied().filter(|&(_, same)| self.is_in_force(same)).collect();
        let Some(&(oldest, _)) = holding.iter().min() else { return };
        let is_oldest = self.environment.plain || (self.graph.is_root(node) && node < oldest);
        for (other, same) in holding.into_iter().filter(|&(other, _)| is_oldest || other == oldest)
        {
            if !self[node].merges().contains(&(same, other)) {
                self.merge(node, other, same);
            }
            self.share_all(node, other, same);
        }
    }

    /// Whether a variable is above 0. The plain calculus does not wait for that.
    fn is_in_force(&self, lit: Lit) -> bool {
        self.store.is_positive(lit) || (self.environment.plain && self.state(lit).active)
    }

    fn merge(&mut self, node: NodeId, other: NodeId, same: Lit) {
        debug_assert!(node != other && self.store.is_binary(same), "equality is crisp");
        self.completeness.connect(node, other);
        for (from, to) in [(node, other), (other, node)] {
            // Each must carry its own name, for the other to learn it.
            self.is_named(from, from);
            self[from].extras_mut().merges.push((same, to));
            self.mark_dirty(from);
        }
    }

    pub(super) fn share_all(&mut self, node: NodeId, other: NodeId, same: Lit) {
        for (from, to) in [(node, other), (other, node)] {
            let label = self[from].label.iter().map(|(&term, &lit)| (term, lit));
            for (term, lit) in label.filter(|&(_, lit)| self.is_in_force(lit)).collect::<Vec<_>>() {
                self.copy_term(term, lit, same, to);
            }
            for index in 0..self[from].links.len() {
                if self.is_in_force(self[from].links[index].lit) {
                    self.copy_link(from, self[from].links[index], same, to);
                }
            }
        }
    }

    /// The nodes that one shares with, each with the literal that says so.
    fn merged_with(&self, node: NodeId) -> SmallVec<[(Lit, NodeId); 4]> {
        self[node].merges().iter().copied().filter(|&(same, _)| self.is_in_force(same)).collect()
    }

    pub(super) fn share_term(&mut self, node: NodeId, term: Term, lit: Lit) {
        if !self[node].merges().is_empty() {
            self.merged_with(node)
                .into_iter()
                .for_each(|(same, to)| self.copy_term(term, lit, same, to));
        }
    }

    pub(super) fn share_link(&mut self, node: NodeId, link: Link) {
        if !node.is_value() && !self[node].merges().is_empty() {
            self.merged_with(node)
                .into_iter()
                .for_each(|(same, to)| self.copy_link(node, link, same, to));
        }
    }

    fn copy_term(&mut self, term: Term, lit: Lit, same: Lit, to: NodeId) {
        // An absorbed term that nothing demands only bounds its degree from above, at both nodes.
        let is_bound = self.rules().is_absorbed(term) && !self.state(lit).demanded;
        let copy = if is_bound { self.variable(to, term) } else { self.lit(to, term) };
        if self.applied.pairs.insert((lit, same)) {
            self.store.at_most_max(lit, &[copy, !same]);
        }
    }

    /// The node that takes over finds its own witnesses. A blockable predecessor depends only on
    /// the terms of its successor, which both nodes share, so its links can stay where they are,
    /// unless a disjointness compares them.
    fn copy_link(&mut self, from: NodeId, link: Link, same: Lit, to: NodeId) {
        let is_compared = !self.rules().roles[link.role].disjoint.is_empty();
        let stays = self.graph.is_child(link.to, from)
            || (self.graph.is_blockable_predecessor(link.to, from) && !is_compared);
        // A clause may look for the link under any of the names.
        let is_wanted = self.takes_over(to, from)
            || (self.graph.is_individual(to) && !self.rules().clauses.list.is_empty());
        if is_wanted && !stays {
            self.link_instead(link, [from, to], same);
        }
    }

    /// Where `same` is 1, a link of `from` is one of `to`. Says whether that was new.
    fn link_instead(&mut self, link: Link, [from, to]: [NodeId; 2], same: Lit) -> bool {
        let copy = self.link(to, link.role, if link.to == from { to } else { link.to });
        let is_new = self.applied.copied_links.insert((link.lit, copy, same));
        if is_new {
            self.store.at_most_max(link.lit, &[copy, !same]);
        }
        is_new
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
        let same = self.same(a.to, b.to);
        self.store.not_all_positive(&[!same, a.lit, b.lit]);
    }

    /// The literal that is 1 if two nodes are one element. Unless one of them is a root, they are
    /// parent and child.
    pub(super) fn same(&mut self, a: NodeId, b: NodeId) -> Lit {
        if a == b {
            return Lit::ONE;
        } else if a.is_value() || b.is_value() {
            return Lit::ZERO;
        } else if let Some(same) = self.is_named(b, a).or_else(|| self.is_named(a, b)) {
            return same;
        }
        let (parent, child) = (a.min(b), a.max(b));
        debug_assert!(self.graph.is_child(child, parent), "no rule merges other generated nodes");
        if let Some(&(same, _)) = self[child].merges().iter().find(|&&(_, other)| other == parent) {
            return same;
        }
        let same = self.new_variable(Subject::IsParent(child), true);
        self.merge(a, b, same);
        same
    }

    /// Copies the links from a node to a root that is merged into `other`, so that counting finds
    /// each element in one place. Says whether that was new.
    pub(super) fn follow_merge(&mut self, node: NodeId, links: &[Link], other: NodeId) -> bool {
        let mut is_new = false;
        for link in links.iter().filter(|_| !self.graph.is_root(node)).collect::<Vec<_>>() {
            let same = self[link.to]
                .merges()
                .iter()
                .find(|&&(same, to)| to == other && self.store.is_positive(same));
            if let Some(&(same, _)) = same {
                let back = Link { role: link.role.inverse(), to: node, lit: link.lit };
                is_new |= self.link_instead(back, [link.to, other], same);
            }
        }
        is_new
    }

    /// Whether `node` stands for `other`, if they are the same.
    fn takes_over(&self, node: NodeId, other: NodeId) -> bool {
        if self.graph.is_root(node) {
            node < other || !self.graph.is_root(other)
        } else {
            self[other].parent() == Some(node)
        }
    }

    /// The oldest node that takes this one over.
    pub(super) fn merged_into(&self, node: NodeId) -> Option<NodeId> {
        let same = self[node].merges().iter().filter(|&&(same, _)| self.store.is_positive(same));
        same.map(|&(_, other)| other).filter(|&other| self.takes_over(other, node)).min()
    }
}
