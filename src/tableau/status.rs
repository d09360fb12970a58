//! The place of each node in the model that the present values describe.

use super::Tableau;
use super::counting::{Counted, Counts};
use super::graph::{Existential, NodeId, NodeKind, Status};
use super::rules::Neighbours;
use crate::normalise::RoleId;
use crate::solver::tolerance::TOLERANCE;

impl Tableau {
    /// Updates dirty nodes until that adds to the tableau, and says whether any was dirty.
    pub(super) fn update_statuses(&mut self) -> bool {
        self.review_order_blocking();
        let (size, any) = (self.size(), !self.agenda.nodes.is_empty());
        let mut again = Vec::new();
        // The plain calculus solves after each round, so it does all it can in one.
        while (self.environment.plain || (self.size() == size && self.agenda.pending.is_empty()))
            && let Some(node) = self.next_dirty()
        {
            let before = (self.size(), self.agenda.pending.len());
            self.budget.spend(1);
            // What is added here makes the children particular elements.
            self.store.set_scope(node.index() as u32);
            let status = self.compute_status(node);
            self.store.set_scope(0);
            if status.is_some() && (self.size(), self.agenda.pending.len()) == before {
                self[node].dirty = false;
            } else {
                again.push(node);
            }
            match status {
                Some(status) => self.set_status(node, status),
                None if self.environment.plain => {}
                None => break,
            }
        }
        again.into_iter().for_each(|node| self.enqueue(node));
        any
    }

    fn set_status(&mut self, node: NodeId, status: Status) {
        if std::mem::take(&mut self[node].is_new) {
            self.mark_dependents_dirty(node);
        }
        let old = std::mem::replace(&mut self[node].status, status);
        if old == status {
            return;
        }
        if matches!(status, Status::Absent | Status::Merged(_)) {
            self.completeness.set_unproven(node, false);
        }
        if status == Status::Cut {
            self.completeness.cuts.insert(node)
        } else {
            self.completeness.cuts.remove(&node)
        };
        if old == Status::Present || status == Status::Present {
            self.mark_dependents_dirty(node);
            for index in 0..self[node].children.len() {
                self.mark_dirty(self[node].children[index]);
            }
        }
    }

    /// The status of a node; `None` if new rules have to take effect first.
    fn compute_status(&mut self, node: NodeId) -> Option<Status> {
        if !self[node].cached().is_empty() {
            self[node].extras_mut().cached.clear();
        }
        if let Some(parent) = self[node].parent()
            && (self[parent].status != Status::Present || self[node].multiplicity == 0)
        {
            return Some(Status::Absent);
        }
        if let Some(other) = self.merged_into(node) {
            return Some(Status::Merged(other));
        }
        let size = self.size();
        self.update_nogoods(node);
        if self.size() != size {
            return None;
        }
        if let Some(place) = self.unnamed(node) {
            if self.is_full() {
                return Some(Status::Cut);
            }
            self.give_name(node, place);
            return None;
        }
        let needs_witness = |existential: &Existential| {
            self.store.value(existential.lit) > existential.proven + TOLERANCE
        };
        let is_counting = self.has_number_restriction(node);
        let has_work = is_counting
            || self[node].has_functional_link
            || !self[node].children.is_empty()
            || self[node].existentials.iter().any(needs_witness);
        let neighbours =
            if has_work { self.neighbours(node, !is_counting) } else { Neighbours::default() };
        let witnessing = self.find_witnesses(node, &neighbours);
        if self.size() != size {
            return None;
        }
        let mut counts = None;
        if is_counting && witnessing.open.is_empty() {
            counts = Some(self.count(node, &neighbours)?);
        }
        let must_grow =
            !witnessing.open.is_empty() || counts.as_ref().is_some_and(|it| !it.is_satisfied());
        let has_children =
            neighbours.links.last().is_some_and(|link| self.graph.is_child(link.to, node));
        let mut is_unproven = witnessing.unmet || self.has_unproven_demand(node);
        self.completeness.set_unproven(node, is_unproven);
        if let NodeKind::Generated(parent) = self[node].kind
            && let Some(blocker) =
                self.block(node, parent, &neighbours, &witnessing, has_children || must_grow)
        {
            self.depend_on(node, blocker);
            self.completeness.connect(node, blocker);
            return Some(Status::Blocked(blocker));
        }
        if must_grow && (self.is_full() || self.drifts(node)) {
            return Some(Status::Cut);
        }
        if let Some(counts) = &mut counts {
            match self.satisfy_counts(counts) {
                Counted::Satisfied => {}
                Counted::Constrained => return None,
                Counted::Unproven => is_unproven = true,
            }
        }
        self.completeness.set_unproven(node, is_unproven);
        self.keep_children(node, &neighbours, counts.as_ref());
        self.generate(node, &witnessing.open, !is_counting && self.may_use_cache(node));
        Some(Status::Present)
    }

    fn has_unproven_demand(&self, node: NodeId) -> bool {
        let is_between_individuals = |sides: &[RoleId; 2]| {
            let mut links = self[node].links.iter().filter(|link| sides.contains(&link.role));
            self.graph.is_individual(node) && links.all(|link| self.graph.is_individual(link.to))
        };
        self[node].extras().is_some_and(|extras| {
            extras.unproven.iter().any(|&demand| self.store.is_positive(demand))
                || (extras.point.constraint.is_some() && self.chosen_value(node).is_none())
                || extras.joints.iter().any(|(lit, sides)| {
                    self.store.is_positive(*lit) && !is_between_individuals(sides)
                })
        })
    }

    /// Gives each child the number of elements that it stands for.
    fn keep_children(&mut self, node: NodeId, neighbours: &Neighbours, counts: Option<&Counts>) {
        let first = neighbours.links.partition_point(|link| !self.graph.is_child(link.to, node));
        let linked = &neighbours.links[first..];
        for index in 0..self[node].children.len() {
            let child = self[node].children[index];
            let multiplicity = if matches!(self[child].kind, NodeKind::Known(..)) {
                1
            } else if linked.binary_search_by_key(&child, |link| link.to).is_err() {
                0
            } else {
                counts.map_or(1, |counts| counts.multiplicity(child))
            };
            if std::mem::replace(&mut self[child].multiplicity, multiplicity).min(1)
                != multiplicity.min(1)
            {
                self.mark_dirty(child);
            }
        }
    }
}
