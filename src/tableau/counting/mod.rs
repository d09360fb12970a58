//! Number restrictions, by arithmetic: the algebraic method of Faddoul and Haarslev, with its types
//! generated on demand.
//!
//! At a node, each neighbour has a *type*: the lower bounds that it serves, and the upper ones that
//! count it. The parent, the node itself and the roots are one element each. A child is a *proxy*,
//! and stands for any number of elements of its type. So `min 1000` costs one child, and a small
//! integer program says how many each child stands for. Where that has no solution, [`lemmas`] add
//! what every model must then have.

mod lemmas;
mod values;

pub(super) use lemmas::TypeLemma;

use super::Tableau;
use super::graph::{Link, NodeId};
use super::rules::Neighbours;
use crate::normalise::{RoleId, Term};
use crate::solver::tolerance::TOLERANCE;
use crate::solver::{Covered, Covering, ElementType, Lit};

/// At most `count` neighbours have link ⊗ filler above 1 − x.
#[derive(Clone, Copy, Debug)]
pub(super) struct AtMost {
    pub term: Term,
    /// The x. It is `None` for a functional role, which counts every link above 0.
    pub lit: Option<Lit>,
    pub count: u32,
    pub role: RoleId,
    pub filler: Term,
}

/// The restrictions in force at a node, and the types of its neighbours.
pub(super) struct Counts {
    node: NodeId,
    /// Positions among the node's existentials.
    lower: Vec<usize>,
    upper: Vec<AtMost>,
    /// The neighbours that are one element each. No two are the same.
    singles: Vec<(NodeId, ElementType)>,
    proxies: Vec<(NodeId, ElementType)>,
    /// The data children that have too few values to be proxies, each with its type and its values.
    scarce: Vec<(ElementType, Vec<NodeId>)>,
    /// Whether some data child may be scarce, and its values cannot be listed.
    is_unsure: bool,
    /// How many elements each proxy stands for, if that is known.
    multiplicities: Option<Vec<u32>>,
}

/// What became of the restrictions at a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Counted {
    Satisfied,
    /// New constraints have to take effect first.
    Constrained,
    Unproven,
}

impl Counts {
    pub fn is_satisfied(&self) -> bool {
        self.multiplicities.is_some()
    }

    /// How many elements a child stands for. If that is not known, it stands for itself.
    pub fn multiplicity(&self, child: NodeId) -> u32 {
        let place = self.proxies.binary_search_by_key(&child, |&(proxy, _)| proxy).ok();
        match (place, &self.multiplicities) {
            (Some(place), Some(multiplicities)) => multiplicities[place],
            (None, Some(_)) => 0,
            (_, None) => 1,
        }
    }
}

impl Tableau {
    /// The ≤-rule waits until all else is settled, but for the blockable predecessors of a root.
    pub(super) fn add_at_most(&mut self, node: NodeId, at_most: AtMost) {
        self[node].extras_mut().at_most.push(at_most);
        self.mark_dirty(node);
        for index in 0..self[node].links.len() {
            self.name_if_counted(node, at_most, self[node].links[index]);
        }
    }

    /// The upper bounds whose degree is above 0.
    pub(super) fn at_most(&self, node: NodeId) -> impl Iterator<Item = AtMost> + '_ {
        let is_in_force = |it: &AtMost| it.lit.is_some_and(|lit| self.store.is_positive(lit));
        self[node].at_most().iter().copied().filter(is_in_force)
    }

    /// Whether it matters at a node which of its witnesses are different elements.
    pub(super) fn needs_different_witnesses(&self, node: NodeId) -> bool {
        let mut in_force =
            self[node].existentials.iter().filter(|it| self.store.is_positive(it.lit));
        in_force.any(|it| it.count > 1 || self.compares_values(node, it.role))
    }

    pub(super) fn has_number_restriction(&self, node: NodeId) -> bool {
        self.at_most(node).next().is_some() || self.needs_different_witnesses(node)
    }

    /// Whether an upper bound counts the neighbour `to`, by the present values and a link's degree.
    pub(super) fn is_counted(&self, at_most: AtMost, degree: f64, to: NodeId) -> bool {
        let Some(lit) = at_most.lit else { return degree > TOLERANCE };
        let outside =
            self.rules().logic().t_conorm(1.0 - degree, self.degree_at(to, !at_most.filler));
        self.store.value(lit) > outside + 2.0 * TOLERANCE
    }

    /// Finds the types of a node's neighbours. `None` if new constraints have to take effect first.
    pub(super) fn count(&mut self, node: NodeId, neighbours: &Neighbours) -> Option<Counts> {
        let is_open = |&index: &usize| {
            let existential = &self[node].existentials[index];
            self.store.value(existential.lit) > existential.proven + TOLERANCE
        };
        let mut counts = Counts {
            node,
            lower: (0..self[node].existentials.len()).filter(is_open).collect(),
            upper: self.at_most(node).collect(),
            singles: Vec::new(),
            proxies: Vec::new(),
            scarce: Vec::new(),
            is_unsure: false,
            multiplicities: None,
        };
        for &Link { role, .. } in &neighbours.links {
            let is_known = |it: &AtMost| it.lit.is_none() && it.role == role;
            if self.rules().roles[role].functional && !counts.upper.iter().any(is_known) {
                counts.upper.push(AtMost {
                    term: Term::TOP,
                    lit: None,
                    count: 1,
                    role,
                    filler: Term::TOP,
                });
            }
        }
        let mut is_current = true;
        for links in neighbours.links.chunk_by(|a, b| a.to == b.to) {
            let (to, lower) = (links[0].to, &counts.lower);
            let matters = |link: &Link| {
                counts.upper.iter().any(|it| it.role == link.role)
                    || lower.iter().any(|&index| self[node].existentials[index].role == link.role)
            };
            if !links.iter().any(matters) {
                continue;
            }
            let is_child = self.graph.is_child(to, node);
            if !is_child && !to.is_value() && to != node {
                self.depend_on(node, to);
                if let Some(other) = self.merged_into(to) {
                    is_current &= !self.follow_merge(node, links, other);
                    continue;
                }
            }
            let typed = (to, self.type_of(&counts, links));
            if is_child { counts.proxies.push(typed) } else { counts.singles.push(typed) }
        }
        if !is_current {
            return None;
        }
        self.set_scarce_values_aside(&mut counts);
        counts.multiplicities = self.covering(&counts).greedy();
        Some(counts)
    }

    /// The type of the neighbour that these links lead to.
    fn type_of(&self, counts: &Counts, links: &[Link]) -> ElementType {
        let (to, logic) = (links[0].to, self.rules().logic());
        let degree =
            |role| links.iter().find(|it| it.role == role).map(|it| self.store.value(it.lit));
        let serves = |&index: &usize| {
            let existential = &self[counts.node].existentials[index];
            degree(existential.role).is_some_and(|degree| {
                let witnessed =
                    existential.witnessed(logic, degree, self.degree_at(to, existential.filler));
                witnessed >= self.store.value(existential.lit) - 2.0 * TOLERANCE
            })
        };
        let counts_it =
            |&it: &AtMost| degree(it.role).is_some_and(|degree| self.is_counted(it, degree, to));
        ElementType {
            lower: counts.lower.iter().map(serves).collect(),
            upper: counts.upper.iter().map(counts_it).collect(),
        }
    }

    /// What the single neighbours leave for the proxies to do.
    fn covering(&self, counts: &Counts) -> Covering {
        let singles = || counts.singles.iter().map(|(_, it)| it);
        let missing = |(row, &index): (usize, &usize)| {
            let served = singles().filter(|it| it.lower[row]).count();
            i64::from(self[counts.node].existentials[index].count) - served as i64
        };
        let room = |(row, it): (usize, &AtMost)| {
            Some(i64::from(it.count) - singles().filter(|it| it.upper[row]).count() as i64)
        };
        Covering {
            lower: counts.lower.iter().enumerate().map(missing).collect(),
            upper: counts.upper.iter().enumerate().map(room).collect(),
            types: counts.proxies.iter().map(|(_, it)| it.clone()).collect(),
        }
    }

    /// Finds multiplicities for the proxies, or adds a lemma that the present values violate.
    pub(super) fn satisfy_counts(&mut self, counts: &mut Counts) -> Counted {
        if !counts.is_satisfied() {
            let covering = self.covering(counts);
            if self.rule_merge(counts, &covering) {
                return Counted::Constrained;
            }
            let solvers = std::sync::Arc::clone(&self.environment.solvers);
            match covering.solve(&solvers) {
                Covered::By(multiplicities) => counts.multiplicities = Some(multiplicities),
                Covered::Infeasible if self.rule_new_type(counts, &covering.core(&solvers)) => {
                    return Counted::Constrained;
                }
                Covered::Infeasible | Covered::Unknown => return Counted::Unproven,
            }
        }
        self.completeness.has_uncounted_values |= counts.is_unsure;
        if counts.is_unsure { Counted::Unproven } else { Counted::Satisfied }
    }
}
