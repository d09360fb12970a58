//! The degrees of roles between individuals, found by following role automata along links.

use super::Tableau;
use super::graph::{Link, NodeId, NodeKind, Status};
use crate::normalise::{RoleId, Rulebook};
use crate::solver::tolerance::TOLERANCE;
use rustc_hash::FxHashMap;
use std::collections::VecDeque;

/// Links between nodes, in both directions, with their degrees.
#[derive(Default)]
pub(crate) struct Links(FxHashMap<(NodeId, RoleId), Vec<(NodeId, f64)>>);

impl Links {
    fn add(&mut self, from: NodeId, role: RoleId, to: NodeId, degree: f64) {
        self.0.entry((from, role)).or_default().push((to, degree));
    }

    /// Where the paths of a role lead from a node, each end with the degree of its best path.
    pub fn ends(&self, rules: &Rulebook, start: NodeId, role: RoleId) -> FxHashMap<NodeId, f64> {
        let (mut ends, mut reached) = (FxHashMap::default(), FxHashMap::default());
        let logic = rules.logic();
        let mut open = VecDeque::from([(start, role, 1.0)]);
        while let Some((node, state, so_far)) = open.pop_front() {
            if reached.get(&(node, state)).is_some_and(|&best| best > so_far) {
                continue;
            }
            for transition in &rules.roles[state].transitions {
                for &(to, link) in self.0.get(&(node, transition.role)).into_iter().flatten() {
                    let degree = logic.weakened(logic.t_norm(so_far, link), transition.slack);
                    if degree <= TOLERANCE {
                        continue;
                    }
                    let best: &mut f64 = match transition.next {
                        Some(next) => reached.entry((to, next)).or_default(),
                        None => ends.entry(to).or_default(),
                    };
                    if degree > *best + TOLERANCE {
                        *best = degree;
                        open.extend(transition.next.map(|next| (to, next, degree)));
                    }
                }
            }
        }
        ends
    }
}

impl Tableau {
    /// The node that stands for the same element by the present values.
    pub fn element_of(&self, mut node: NodeId) -> NodeId {
        while let Status::Merged(other) = self[node].status {
            node = other;
        }
        node
    }

    /// The links between individuals, to the degrees that they have in every model.
    pub fn proven_links(&self) -> Links {
        let mut links = Links::default();
        let nodes = (0..self.graph.nodes.len()).map(NodeId::at);
        for node in nodes.filter(|&node| self.graph.is_individual(node)) {
            for link in &self[node].links {
                let degree = self.store.root_bound(link.lit).value();
                if degree > 0.0 && !link.to.is_value() && self.graph.is_individual(link.to) {
                    links.add(node, link.role, link.to, degree);
                }
            }
        }
        links
    }

    /// The links between elements by the present values. A blocked node shares its blocker's
    /// successors, so every path of the model is among these paths, and perhaps some more.
    pub fn present_links(&self) -> Links {
        let mut links = Links::default();
        let is_element = |node: NodeId| {
            !node.is_value()
                && matches!(self[node].kind, NodeKind::Nominal(_) | NodeKind::Generated(_))
                && self[node].status != Status::Absent
        };
        // A copy with other degrees may have stronger links.
        let is_rescaled =
            (0..self.graph.nodes.len()).any(|it| self.is_blocked_by_order(NodeId::at(it)));
        let degree_of = |from: NodeId, link: &Link| {
            let is_copied = !self.graph.is_root(from) && !self.graph.is_root(link.to);
            if is_rescaled && is_copied { 1.0 } else { self.store.value(link.lit) }
        };
        let of = |node: NodeId| {
            self[node]
                .links
                .iter()
                .filter(|link| is_element(link.to) && self.store.is_positive(link.lit))
        };
        for node in (0..self.graph.nodes.len()).map(NodeId::at).filter(|&node| is_element(node)) {
            for link in of(node) {
                links.add(
                    self.element_of(node),
                    link.role,
                    self.element_of(link.to),
                    degree_of(node, link),
                );
            }
            let mut copied = node;
            while let Status::Blocked(blocker) = self[copied].status {
                copied = self.element_of(blocker);
                for link in of(copied).filter(|link| self[copied].parent() != Some(link.to)) {
                    let to = if link.to == copied { node } else { self.element_of(link.to) };
                    let degree = degree_of(copied, link);
                    links.add(node, link.role, to, degree);
                    links.add(to, link.role.inverse(), node, degree);
                }
            }
            for link in self[copied].cached() {
                let degree = if is_rescaled { 1.0 } else { link.degree };
                links.add(node, link.role, link.to, degree);
                links.add(link.to, link.role.inverse(), node, degree);
            }
        }
        links
    }
}
