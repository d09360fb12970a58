//! Witness reuse: blocking by an older witness that has other terms, but serves the parent as well.
//!
//! Choices make labels differ in ways that do not matter, and waiting for equal ones can take
//! thousands of nodes. This test looks only at what crosses the link to the parent.

use super::Tableau;
use super::graph::{Link, NodeId, Status, Universal, UniversalKind};
use crate::limits::work;
use crate::normalise::{RoleId, RoleRule};
use crate::solver::tolerance::TOLERANCE;

impl Tableau {
    /// An older node that can replace this one, whose parent must not be its only neighbour
    /// by a functional role.
    pub(super) fn reusable_witness(
        &mut self,
        node: NodeId,
        parent: NodeId,
        to_parent: &[Link],
    ) -> Option<NodeId> {
        let serves = |&&other: &&NodeId| {
            other < node
                && self[other].status == Status::Present
                && self[other].reusable
                && !(self.rules().has_self && other == parent)
                && to_parent.iter().all(|&link| self.serves(other, node, parent, link))
        };
        let other = *self.blocking.reusable.get(&self[node].filler)?.iter().find(serves)?;
        self.depend_on(node, parent);
        Some(other)
    }

    /// Offers a node that does without its parent as a replacement for later ones.
    pub(super) fn offer_for_reuse(&mut self, node: NodeId) {
        let offers =
            self.blocking.reusable.entry(self.graph.nodes[node.index()].filler).or_default();
        if !offers.contains(&node) {
            offers.retain(|other| self.graph.nodes[other.index()].status == Status::Present);
            offers.extend((offers.len() < work::REUSE_CANDIDATES).then_some(node));
        }
    }

    /// Whether every rule across the link would hold with `other` in the place of `node`.
    fn serves(&self, other: NodeId, node: NodeId, parent: NodeId, link: Link) -> bool {
        let (logic, degree) = (self.rules().logic(), self.store.value(link.lit));
        let down = link.role.inverse();
        // The parent may count `other` only if it counts `node`.
        let counts_alike = self
            .at_most(parent)
            .filter(|it| it.role == down)
            .all(|it| self.is_counted(it, degree, node) || !self.is_counted(it, degree, other));
        let mut existentials =
            self[parent].existentials.iter().filter(|existential| existential.role == down);
        counts_alike
            && self.fits(other, parent, link.role, degree)
            && existentials.all(|existential| {
                let own = self.look_up(node, existential.filler).present;
                let witnessed = existential.witnessed(logic, degree, own);
                let needed = witnessed.min(self.store.value(existential.lit)) - TOLERANCE;
                needed
                    <= existential.witnessed(
                        logic,
                        degree,
                        self.degree_at(other, existential.filler),
                    )
            })
    }

    /// Whether the labels of two nodes allow a link from `other` to `parent`, which `other` does not count.
    pub(super) fn fits(&self, other: NodeId, parent: NodeId, up: RoleId, degree: f64) -> bool {
        let (logic, down) = (self.rules().logic(), up.inverse());
        let passes = |to: NodeId, &Universal { source, target, slack, kind, .. }: &Universal| {
            let source = self.store.value(source) - TOLERANCE;
            let passed = logic.weakened(logic.t_norm(degree, source), slack);
            match kind {
                _ if source <= 0.0 => true,
                UniversalKind::Absorbed => passed <= self.look_up(to, target).present,
                UniversalKind::Goedel => passed - TOLERANCE <= self.degree_at(to, target),
                UniversalKind::Dual => {
                    source
                        <= logic.chained(
                            logic.t_conorm(1.0 - degree, self.degree_at(to, target)),
                            slack,
                        )
                }
            }
        };
        let allows = |near: NodeId, far: NodeId, rule: &RoleRule| match *rule {
            RoleRule::Domain(term, slack) => {
                logic.weakened(degree, slack) - TOLERANCE <= self.degree_at(near, term)
            }
            RoleRule::Exists(term, filler, slack) => {
                logic.weakened(logic.t_norm(degree, 1.0 - self.degree_at(far, !filler)), slack)
                    - TOLERANCE
                    <= self.look_up(near, term).present
            }
            // These are about the link alone, which stays as it is.
            RoleRule::SelfLoop(_) | RoleRule::Below(..) | RoleRule::Above(..) => true,
        };
        // The latest universals are the likeliest to tell two nodes apart.
        self.at_most(other).all(|it| it.role != up || !self.is_counted(it, degree, parent))
            && self[parent].universals.iter().rev().all(|it| it.role != down || passes(other, it))
            && self[other].universals.iter().all(|it| it.role != up || passes(parent, it))
            && self.rules().roles[up].rules.iter().all(|rule| allows(other, parent, rule))
            && self.rules().roles[down].rules.iter().all(|rule| allows(parent, other, rule))
    }
}
