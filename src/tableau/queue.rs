//! The order in which dirty nodes get their status.
//!
//! A small tableau grows breadth first, which finds small models. A large one grows depth first, or a
//! clash at depth n would wait for exponentially many nodes, and no subtree would be finished
//! for its siblings to reuse.

use super::Tableau;
use super::graph::NodeId;
use crate::limits::work;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Each dirty node is in it, and so are some that have been dealt with since.
#[derive(Clone, Default)]
pub(super) struct NodeQueue {
    /// Those that have had a status, and those that have not. Parents come first.
    revisited: BinaryHeap<Reverse<NodeId>>,
    new: BinaryHeap<Reverse<NodeId>>,
    /// The new witnesses that may come before older nodes, the youngest last.
    depth_first: Vec<NodeId>,
}

impl NodeQueue {
    pub fn is_empty(&self) -> bool {
        self.revisited.is_empty() && self.new.is_empty()
    }

    /// For a witness that its siblings do not depend on: its parent is no root and counts nothing.
    pub fn allow_depth_first(&mut self, witness: NodeId) {
        self.depth_first.push(witness);
    }
}

impl Tableau {
    pub(super) fn enqueue(&mut self, node: NodeId) {
        let (is_new, queue) = (self[node].is_new, &mut self.agenda.nodes);
        if is_new { &mut queue.new } else { &mut queue.revisited }.push(Reverse(node));
    }

    pub(super) fn next_dirty(&mut self) -> Option<NodeId> {
        loop {
            let (deepest, queue) = (self.deepest_witness(), &mut self.agenda.nodes);
            // A branch ends only if every ancestor gets its turn to be blocked before it grows.
            let node = match deepest {
                Some(witness) => queue.revisited.pop().map_or(witness, |it| it.0),
                None if queue.new.peek() > queue.revisited.peek() => queue.new.pop()?.0,
                None => queue.revisited.pop()?.0,
            };
            if self[node].dirty {
                return Some(node);
            }
        }
    }

    fn deepest_witness(&mut self) -> Option<NodeId> {
        if self.graph.generated < work::BREADTH_FIRST_NODES {
            return None;
        }
        let (nodes, witnesses) = (&self.graph.nodes, &mut self.agenda.nodes.depth_first);
        while witnesses.pop_if(|it| !nodes[it.index()].is_new).is_some() {}
        witnesses.last().copied()
    }
}
