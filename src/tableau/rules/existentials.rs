//! Witnesses for existentials, and the single neighbour that a functional role allows.
//!
//! Where a functional role has two neighbours and one is a child, the paper's fork elimination
//! merges them. Since only its parent's terms lead to the child, the other neighbour takes over
//! those terms, and the child is pruned.

use crate::normalise::RoleId;
use crate::solver::Lit;
use crate::solver::tolerance::TOLERANCE;
use crate::tableau::Tableau;
use crate::tableau::graph::{Existential, Link, NodeId};
use crate::tableau::label::Lookup;
use smallvec::SmallVec;

/// The neighbours of a node in the present model.
#[derive(Default)]
pub(in crate::tableau) struct Neighbours {
    /// The links above 0, to the parent first and to children last, less those to blockable
    /// predecessors and to pruned children.
    pub links: Vec<Link>,
    /// For each pruned child, its link and that of the neighbour which is kept.
    merged: Vec<(Link, Link)>,
}

/// How the existentials of a node stand.
#[derive(Default)]
pub(in crate::tableau) struct Witnessing {
    /// The positions of those that need a new child.
    pub open: SmallVec<[usize; 8]>,
    /// The positions of those that the parent witnesses.
    pub on_parent: SmallVec<[usize; 4]>,
    /// Whether one has a child that falls short, though the constraints hold.
    pub unmet: bool,
}

impl Tableau {
    /// Finds the neighbours, and adds the rules that make those by a functional role the same.
    /// With `prunes`, a child that has such a fellow is left out; counting needs to see them all.
    pub(in crate::tableau) fn neighbours(&mut self, node: NodeId, prunes: bool) -> Neighbours {
        let is_present = |link: &&Link| {
            self.store.is_positive(link.lit)
                && !self.graph.is_blockable_predecessor(link.to, node)
                && !(self.graph.is_child(link.to, node) && self.merged_into(link.to).is_some())
        };
        let mut links: Vec<Link> = self[node].links.iter().filter(is_present).copied().collect();
        let parent = self[node].parent();
        links.sort_by_key(|link| {
            (self.graph.is_child(link.to, node), Some(link.to) != parent, link.to)
        });
        let mut neighbours = Neighbours::default();
        for &link in &links {
            if self.needs_nominal(node, link) {
                self.rule_nn(node, link);
            }
        }
        let mut firsts: SmallVec<[Link; 8]> = SmallVec::new();
        for &link in links
            .iter()
            .filter(|link| self.environment.rules.roles[link.role].functional)
            .collect::<Vec<_>>()
        {
            match firsts.iter().find(|first| first.role == link.role) {
                None => firsts.push(link),
                Some(first) if first.to == link.to => {}
                Some(&first) if self.graph.is_child(link.to, node) => {
                    neighbours.merged.extend(prunes.then_some((link, first)))
                }
                Some(&first) => self.equate(first, link),
            }
        }
        links.retain(|link| neighbours.merged.iter().all(|(dropped, _)| dropped.to != link.to));
        neighbours.links = links;
        neighbours
    }

    /// Looks for witnesses among the neighbours, and adds the rules by which a functional role
    /// makes one of them the witness.
    pub(in crate::tableau) fn find_witnesses(
        &mut self,
        node: NodeId,
        neighbours: &Neighbours,
    ) -> Witnessing {
        let mut witnessing = Witnessing::default();
        for index in 0..self[node].existentials.len() {
            let Existential { lit, role, proven, .. } = self[node].existentials[index];
            if self.store.value(lit) <= proven + TOLERANCE {
                continue;
            }
            if let Some(witness) = self.find_witness(node, index, neighbours) {
                witnessing
                    .on_parent
                    .extend((Some(witness) == self[node].parent()).then_some(index));
            } else if !self.witness_by_functional_neighbour(node, index, role, neighbours) {
                if self[node].existentials[index].witnesses.iter().all(|&(_, holds)| holds != lit) {
                    witnessing.open.push(index);
                } else {
                    witnessing.unmet |= !self.pass_to_kept_neighbour(node, index, neighbours);
                }
            }
        }
        witnessing
    }

    fn find_witness(
        &mut self,
        node: NodeId,
        index: usize,
        neighbours: &Neighbours,
    ) -> Option<NodeId> {
        let existential @ &Existential { lit, role, filler, count, .. } =
            &self[node].existentials[index];
        let (logic, demand) = (self.rules().logic(), self.store.value(lit));
        let suffices = |link: &Link, filler: &Lookup| {
            existential.witnessed(logic, self.store.value(link.lit), filler.present)
                >= demand - 2.0 * TOLERANCE
        };
        let (link, found) = (neighbours.links.iter().filter(|link| link.role == role))
            .map(|&link| (link, self.look_up(link.to, filler)))
            .find(|(link, filler)| suffices(link, filler))?;
        if found.lit.is_some() {
            self.lit(link.to, filler);
        }
        if self.graph.is_root(link.to) && count == 1 {
            let proven = self[node].existentials[index].witnessed(
                logic,
                self.store.root_bound(link.lit).value(),
                found.proven,
            );
            // Blocking compares what nodes need, so only a named node may forget a need.
            if self.graph.is_root(node) && proven >= demand - TOLERANCE {
                self[node].existentials[index].proven = proven;
                return Some(link.to);
            }
        }
        if !link.to.is_value() && !self.graph.is_child(link.to, node) {
            self.depend_on(node, link.to);
        }
        Some(link.to)
    }

    /// A literal that is at most link ⊗ filler at a neighbour.
    pub(in crate::tableau) fn witnessed_by(
        &mut self,
        node: NodeId,
        index: usize,
        witness: NodeId,
    ) -> Lit {
        let existential = &self[node].existentials[index];
        if let Some(&(_, holds)) = existential.witnesses.iter().find(|(known, _)| *known == witness)
        {
            return holds;
        }
        let holds = self.store.variable(self.store.is_binary(existential.lit));
        self.add_witness(node, index, witness, holds);
        holds
    }

    /// The filler rises first: a witness that is certain soon repeats itself, and is blocked.
    fn add_witness(&mut self, node: NodeId, index: usize, witness: NodeId, holds: Lit) {
        let Existential { role, filler, is_counterexample, .. } = self[node].existentials[index];
        let (link, filler) =
            (self.link(node, role, witness), self.lit_across(node, witness, filler));
        if is_counterexample {
            self.at_most_counterexample(holds, filler, link);
        } else {
            self.at_most_both(holds, filler, link);
        }
        self[node].existentials[index].witnesses.push((witness, holds));
    }

    /// If R ⊑ F for a functional F, then F(n, m) > 0 and x ≤ ∃R.C give x ≤ R(n, m) ⊗ C(m).
    fn witness_by_functional_neighbour(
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
        let Some(link) = only.filter(|link| self.applied.pairs.insert((x, link.lit))) else {
            return false;
        };
        let (holds, linked) = (self.witnessed_by(node, index, link.to), self.support(link.lit));
        self.store.at_most_max(x, &[holds, !linked]);
        true
    }

    /// Where a child is merged into another neighbour, that one witnesses what the child did.
    fn pass_to_kept_neighbour(
        &mut self,
        node: NodeId,
        index: usize,
        neighbours: &Neighbours,
    ) -> bool {
        let mut passed = false;
        for &(dropped, kept) in &neighbours.merged {
            let witnesses = &self[node].existentials[index].witnesses;
            let Some(&(_, held)) = witnesses.iter().find(|(witness, _)| *witness == dropped.to)
            else {
                continue;
            };
            if self.applied.pairs.insert((held, !kept.lit))
                | self.applied.pairs.insert((held, !dropped.lit))
            {
                let options = [
                    self.witnessed_by(node, index, kept.to),
                    !self.support(dropped.lit),
                    !self.support(kept.lit),
                ];
                self.store.at_most_max(held, &options);
                passed = true;
            }
        }
        passed
    }

    /// R∃: gives open existentials a child each, unless the cache has one. Those on a functional role take turns, since the
    /// first one's child may serve the others.
    pub(in crate::tableau) fn generate(&mut self, node: NodeId, open: &[usize], caches: bool) {
        let mut taken: SmallVec<[RoleId; 8]> = SmallVec::new();
        for &index in open {
            let Existential { lit, role, filler, .. } = self[node].existentials[index];
            if self.rules().roles.functional_supers(role).any(|sup| taken.contains(&sup)) {
                continue;
            }
            taken.extend(self.rules().roles.functional_supers(role));
            let Err(key) = (if caches { self.take_from_cache(node, index) } else { Err(None) })
            else {
                continue;
            };
            let child = self.add_child(node, role, filler);
            if let Some(key) = key {
                self.blocking.by_demands.insert(key, child);
                self.agenda.nodes.allow_depth_first(child);
            }
            self.add_witness(node, index, child, lit);
        }
    }
}
