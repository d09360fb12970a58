//! Witnesses for existentials, and the single neighbour that a functional role allows.
//!
//! A child is never merged with a rival. Since only its parent's terms lead to it, the rival takes
//! over those terms and the child drops out of the model.

use super::Tableau;
use super::label::Glimpse;
use super::node::{Existential, Kind, Link, NodeId};
use crate::milp::{Lit, TOLERANCE};
use crate::prepare::RoleId;
use smallvec::SmallVec;

/// The neighbours of a node in the present model.
#[derive(Default)]
pub(super) struct Neighbours {
    /// The links above 0, to the parent first and to children last, less those to strangers and
    /// to children that drop out.
    pub links: Vec<Link>,
    /// For each child that drops out, its link and that of the rival which stays.
    heirs: Vec<(Link, Link)>,
}

/// How the existentials of a node stand.
#[derive(Default)]
pub(super) struct Needs {
    /// The positions of those that need a new child.
    pub open: SmallVec<[usize; 8]>,
    /// The positions of those that the parent witnesses.
    pub on_parent: SmallVec<[usize; 4]>,
    /// Whether one has a child that falls short, though the constraints hold.
    pub unmet: bool,
}

impl Tableau {
    /// Finds the neighbours, and adds the rules that make rivals the same.
    pub(super) fn neighbours(&mut self, node: NodeId) -> Neighbours {
        let is_present = |link: &&Link| {
            self.store.is_positive(link.lit)
                && !self.is_stranger(link.to, node)
                && !(self.is_child(link.to, node) && self.merged_into(link.to).is_some())
        };
        let mut links: Vec<Link> = self[node].links.iter().filter(is_present).copied().collect();
        let parent = self[node].parent();
        links.sort_by_key(|link| (self.is_child(link.to, node), Some(link.to) != parent, link.to));
        let mut neighbours = Neighbours::default();
        for &link in &links {
            if self.needs_name(node, link) {
                self.name_filler(node, link);
            }
        }
        let mut firsts: SmallVec<[Link; 8]> = SmallVec::new();
        for &link in links
            .iter()
            .filter(|link| self.context.rules.roles[link.role].functional)
            .collect::<Vec<_>>()
        {
            match firsts.iter().find(|first| first.role == link.role) {
                None => firsts.push(link),
                Some(first) if first.to == link.to => {}
                Some(&first) if self.is_child(link.to, node) => {
                    neighbours.heirs.push((link, first))
                }
                Some(&first) => self.equate(first, link),
            }
        }
        links.retain(|link| neighbours.heirs.iter().all(|(dropped, _)| dropped.to != link.to));
        neighbours.links = links;
        neighbours
    }

    /// Looks for witnesses among the neighbours, and adds the rules by which a functional role
    /// makes one of them the witness.
    pub(super) fn needs(&mut self, node: NodeId, neighbours: &Neighbours) -> Needs {
        let mut needs = Needs::default();
        for index in 0..self[node].existentials.len() {
            let Existential { lit, role, settled, .. } = self[node].existentials[index];
            if self.store.value(lit) <= settled + TOLERANCE {
                continue;
            }
            if let Some(witness) = self.find_witness(node, index, neighbours) {
                needs.on_parent.extend((Some(witness) == self[node].parent()).then_some(index));
            } else if !self.claim_only_neighbour(node, index, role, neighbours) {
                if self[node].existentials[index].holders.iter().all(|&(_, holds)| holds != lit) {
                    needs.open.push(index);
                } else {
                    needs.unmet |= !self.pass_to_heir(node, index, neighbours);
                }
            }
        }
        needs
    }

    fn find_witness(
        &mut self,
        node: NodeId,
        index: usize,
        neighbours: &Neighbours,
    ) -> Option<NodeId> {
        let Existential { lit, role, filler, .. } = self[node].existentials[index];
        let (logic, demand) = (self.rules().settings.logic, self.store.value(lit));
        let suffices = |link: &Link, filler: &Glimpse| {
            logic.t_norm(self.store.value(link.lit), filler.present) >= demand - 2.0 * TOLERANCE
        };
        let (link, glimpse) = (neighbours.links.iter().filter(|link| link.role == role))
            .map(|&link| (link, self.peek(link.to, filler)))
            .find(|(link, filler)| suffices(link, filler))?;
        if glimpse.lit.is_some() {
            self.lit(link.to, filler);
        }
        if self.is_ground(link.to) {
            let settled = logic.t_norm(self.store.root_bound(link.lit).value(), glimpse.proven);
            // Blocking compares what nodes need, so only a named node may forget a need.
            if self.is_ground(node) && settled >= demand - TOLERANCE {
                self[node].existentials[index].settled = settled;
                return Some(link.to);
            }
        }
        if !link.to.is_value() && !self.is_child(link.to, node) {
            self.depend_on(node, link.to);
        }
        Some(link.to)
    }

    /// A literal that is at most link ⊗ filler at a neighbour.
    fn holding(&mut self, node: NodeId, index: usize, holder: NodeId) -> Lit {
        let existential = &self[node].existentials[index];
        if let Some(&(_, holds)) = existential.holders.iter().find(|(known, _)| *known == holder) {
            return holds;
        }
        let holds = self.store.variable(self.store.is_binary(existential.lit));
        self.hold(node, index, holder, holds);
        holds
    }

    /// The filler rises first: a witness that is certain soon repeats itself, and is blocked.
    fn hold(&mut self, node: NodeId, index: usize, holder: NodeId, holds: Lit) {
        let Existential { role, filler, .. } = self[node].existentials[index];
        let (link, filler) = (self.link(node, role, holder), self.lit_across(node, holder, filler));
        self.at_most_both(holds, filler, link);
        self[node].existentials[index].holders.push((holder, holds));
    }

    /// If R ⊑ F for a functional F, then F(n, m) > 0 and x ≤ ∃R.C give x ≤ R(n, m) ⊗ C(m).
    fn claim_only_neighbour(
        &mut self,
        node: NodeId,
        index: usize,
        role: RoleId,
        neighbours: &Neighbours,
    ) -> bool {
        let mut supers = self.rules().roles.functional_supers(role);
        let only = supers.find_map(|sup| neighbours.links.iter().find(|link| link.role == sup));
        drop(supers);
        let x = self[node].existentials[index].lit;
        let Some(link) = only.filter(|link| self.applied.insert((x, link.lit))) else {
            return false;
        };
        let (holds, linked) = (self.holding(node, index, link.to), self.support(link.lit));
        self.store.at_most_max(x, &[holds, !linked]);
        true
    }

    /// Where a child and its rival are the same, what the child witnesses the rival does.
    fn pass_to_heir(&mut self, node: NodeId, index: usize, neighbours: &Neighbours) -> bool {
        let mut passed = false;
        for &(dropped, heir) in &neighbours.heirs {
            let holders = &self[node].existentials[index].holders;
            let Some(&(_, held)) = holders.iter().find(|(holder, _)| *holder == dropped.to) else {
                continue;
            };
            if self.applied.insert((held, !heir.lit)) | self.applied.insert((held, !dropped.lit)) {
                let options = [
                    self.holding(node, index, heir.to),
                    !self.support(dropped.lit),
                    !self.support(heir.lit),
                ];
                self.store.at_most_max(held, &options);
                passed = true;
            }
        }
        passed
    }

    /// Gives open existentials a child each. Those on a functional role take turns, since the
    /// first one's child may serve the others.
    pub(super) fn generate(&mut self, node: NodeId, open: &[usize]) {
        let mut taken: SmallVec<[RoleId; 8]> = SmallVec::new();
        for &index in open {
            let Existential { lit, role, filler, .. } = self[node].existentials[index];
            if self.rules().roles.functional_supers(role).any(|sup| taken.contains(&sup)) {
                continue;
            }
            taken.extend(self.rules().roles.functional_supers(role));
            let is_data = self.rules().roles.is_data(role);
            let child = self.push_node(if is_data {
                Kind::Unknown(Some(node))
            } else {
                Kind::Generated(node)
            });
            self[child].filler = filler;
            if !is_data {
                self.start_element(child);
            }
            self.hold(node, index, child, lit);
            self.generated += 1;
        }
    }
}
