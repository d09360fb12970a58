//! The place of each node in the model that the present values describe.

use super::Tableau;
use super::graph::{Existential, NodeId, NodeKind, Status};
use super::rules::Neighbours;
use crate::solver::tolerance::TOLERANCE;
use std::cmp::Reverse;

impl Tableau {
    /// Updates dirty nodes until that adds to the tableau, and says whether any was dirty.
    pub(super) fn update_statuses(&mut self) -> bool {
        let (size, any) = (self.size(), !self.agenda.dirty.is_empty());
        let mut again = Vec::new();
        // The plain calculus solves after each round, so it does all it can in one.
        while (self.environment.plain || (self.size() == size && self.agenda.pending.is_empty()))
            && let Some(Reverse(node)) = self.agenda.dirty.pop()
        {
            let before = (self.size(), self.agenda.pending.len());
            self.budget.spend(1);
            let status = self.compute_status(node);
            if (self.size(), self.agenda.pending.len()) == before {
                self[node].dirty = false;
            } else {
                again.push(Reverse(node));
            }
            if let Some(status) = status {
                self.set_status(node, status);
            }
        }
        self.agenda.dirty.extend(again);
        any
    }

    fn set_status(&mut self, node: NodeId, status: Status) {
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
        if let Some(parent) = self[node].parent()
            && (self[parent].status != Status::Present || !self[node].kept)
        {
            return Some(Status::Absent);
        }
        if let Some(other) = self.merged_into(node) {
            return Some(Status::Merged(other));
        }
        let needs_witness = |existential: &Existential| {
            self.store.value(existential.lit) > existential.proven + TOLERANCE
        };
        let has_work = self[node].has_functional_link
            || !self[node].children.is_empty()
            || self[node].existentials.iter().any(needs_witness);
        let size = self.size();
        let neighbours = if has_work { self.neighbours(node) } else { Neighbours::default() };
        let witnessing = self.find_witnesses(node, &neighbours);
        if self.size() != size {
            return None;
        }
        self.completeness.set_unproven(node, witnessing.unmet || self.has_unproven_demand(node));
        let has_children = self.keep_children(node, &neighbours);
        if let NodeKind::Generated(parent) = self[node].kind
            && let Some(blocker) = self.block(node, parent, &neighbours, &witnessing, has_children)
        {
            self.depend_on(node, blocker);
            self.completeness.connect(node, blocker);
            return Some(Status::Blocked(blocker));
        }
        if !witnessing.open.is_empty() && (self.is_full() || self.drifts(node)) {
            return Some(Status::Cut);
        }
        self.generate(node, &witnessing.open);
        Some(Status::Present)
    }

    fn has_unproven_demand(&self, node: NodeId) -> bool {
        self[node].extras().is_some_and(|extras| {
            extras.unproven.iter().any(|&demand| self.store.is_positive(demand))
                || (extras.point.constraint.is_some() && self.chosen_value(node).is_none())
        })
    }

    /// Marks the children that are neighbours, and says whether there are any.
    fn keep_children(&mut self, node: NodeId, neighbours: &Neighbours) -> bool {
        let first = neighbours.links.partition_point(|link| !self.graph.is_child(link.to, node));
        let linked = &neighbours.links[first..];
        for index in 0..self[node].children.len() {
            let child = self[node].children[index];
            let kept = linked.binary_search_by_key(&child, |link| link.to).is_ok()
                || matches!(self[child].kind, NodeKind::Known(..));
            if std::mem::replace(&mut self[child].kept, kept) != kept {
                self.mark_dirty(child);
            }
        }
        !linked.is_empty()
    }
}
