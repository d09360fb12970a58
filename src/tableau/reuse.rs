//! Blocking by an older witness that has other terms, but would serve the parent just as well.
//!
//! Choices make labels differ in ways that do not matter, and waiting for equal ones can take
//! thousands of nodes. This test looks only at what crosses the link to the parent.

use super::Tableau;
use super::node::{Link, NodeId, Status, Universal};
use crate::milp::TOLERANCE;
use crate::prepare::RoleRule;

/// How many older witnesses of the same filler are kept to be tried.
const CANDIDATES: usize = 24;

impl Tableau {
    /// An older node that can stand in for this one, whose parent must not be its only neighbour
    /// by a functional role.
    pub(super) fn stand_in(
        &mut self,
        node: NodeId,
        parent: NodeId,
        to_parent: &[Link],
    ) -> Option<NodeId> {
        let serves = |&&other: &&NodeId| {
            other < node
                && self[other].status == Status::Present
                && self[other].self_reliant
                && !(self.rules().has_self && other == parent)
                && to_parent.iter().all(|&link| self.serves(other, node, parent, link))
        };
        let other = *self.witnesses.get(&self[node].filler)?.iter().find(serves)?;
        self.depend_on(node, parent);
        Some(other)
    }

    /// Offers a node that does without its parent as a stand-in for later ones.
    pub(super) fn offer(&mut self, node: NodeId) {
        let offers = self.witnesses.entry(self.nodes[node.index()].filler).or_default();
        if !offers.contains(&node) {
            offers.retain(|other| self.nodes[other.index()].status == Status::Present);
            offers.extend((offers.len() < CANDIDATES).then_some(node));
        }
    }

    /// Whether every rule across the link would hold with `other` in the place of `node`.
    fn serves(&self, other: NodeId, node: NodeId, parent: NodeId, link: Link) -> bool {
        let (logic, degree) = (self.rules().settings.logic, self.store.value(link.lit));
        let (up, down) = (link.role, link.role.inverse());
        let passes = |to: NodeId, &Universal { source, target, raises, .. }: &Universal| {
            let source = self.store.value(source) - TOLERANCE;
            match raises {
                _ if source <= 0.0 => true,
                None => source <= logic.t_conorm(1.0 - degree, self.degree_at(to, target)),
                Some(slack) => {
                    logic.t_norm(degree, source) - slack <= self.peek(to, target).present
                }
            }
        };
        let allows = |near: NodeId, far: NodeId, rule: &RoleRule| match *rule {
            RoleRule::Domain(term, slack) => {
                degree - slack - TOLERANCE <= self.degree_at(near, term)
            }
            RoleRule::Exists(term, filler) => {
                logic.t_norm(degree, 1.0 - self.degree_at(far, !filler)) - TOLERANCE
                    <= self.peek(near, term).present
            }
            _ => true,
        };
        let mut existentials =
            self[parent].existentials.iter().filter(|existential| existential.role == down);
        self[parent]
            .universals
            .iter()
            .all(|universal| universal.role != down || passes(other, universal))
            && self[other]
                .universals
                .iter()
                .all(|universal| universal.role != up || passes(parent, universal))
            && self.rules().roles[up].rules.iter().all(|rule| allows(other, parent, rule))
            && self.rules().roles[down].rules.iter().all(|rule| allows(parent, other, rule))
            && existentials.all(|existential| {
                let witnessed = logic.t_norm(degree, self.peek(node, existential.filler).present);
                let needed = witnessed.min(self.store.value(existential.lit)) - TOLERANCE;
                needed <= logic.t_norm(degree, self.degree_at(other, existential.filler))
            })
    }
}
