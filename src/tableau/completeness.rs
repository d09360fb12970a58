//! Whether the present values describe a model that an answer can rest on.

use super::graph::NodeId;
use std::collections::BTreeSet;

/// Something unsupported only touches the nodes that are connected to it, or to an individual that
/// a nominal names: it may imply the class that leads there.
#[derive(Clone, Debug, Default)]
pub(super) struct Completeness {
    /// A forest of the connected parts.
    parents: Vec<u32>,
    /// For each root, the number of nodes in its part, and of those with an unproven demand.
    counts: Vec<(u32, u32)>,
    /// For each root, whether a nominal names a node of its part.
    has_nominal: Vec<bool>,
    /// By node, whether it demands something that no rule makes true.
    unproven_at: Vec<bool>,
    unproven: usize,
    all_connected: bool,
    /// The nodes that need witnesses and get none.
    pub cuts: BTreeSet<NodeId>,
    pub lacks_individuals: bool,
    /// Whether searches give up once it does.
    pub stops_at_individuals: bool,
    /// Whether some instance of a clause was left out, for good.
    pub lacks_instances: bool,
    /// Whether some data child has had too few values to be sure of a count.
    pub has_uncounted_values: bool,
}

impl Completeness {
    pub fn add_node(&mut self) {
        self.parents.push(self.parents.len() as u32);
        self.counts.push((1, 0));
        self.has_nominal.push(false);
        self.unproven_at.push(false);
    }

    pub fn note_nominal(&mut self, node: NodeId) {
        let root = self.root(node);
        self.has_nominal[root] = true;
    }

    fn root(&self, node: NodeId) -> usize {
        let mut index = node.index();
        while self.parents[index] as usize != index {
            index = self.parents[index] as usize;
        }
        index
    }

    pub fn connect(&mut self, a: NodeId, b: NodeId) {
        let (a, b) = (self.root(a), self.root(b));
        let (small, large) = if self.counts[a] < self.counts[b] { (a, b) } else { (b, a) };
        if small != large {
            self.parents[small] = large as u32;
            self.counts[large].0 += self.counts[small].0;
            self.counts[large].1 += self.counts[small].1;
            self.has_nominal[large] |= self.has_nominal[small];
        }
    }

    pub fn connect_all(&mut self) {
        self.all_connected = true;
    }

    pub fn set_unproven(&mut self, node: NodeId, unproven: bool) {
        if std::mem::replace(&mut self.unproven_at[node.index()], unproven) != unproven {
            let (root, change) = (self.root(node), if unproven { 1 } else { -1 });
            self.counts[root].1 = self.counts[root].1.wrapping_add_signed(change);
            self.unproven = self.unproven.wrapping_add_signed(change as isize);
        }
    }

    /// Whether the part around `focus`, or else the whole, is a model.
    pub fn holds(&self, focus: Option<NodeId>) -> bool {
        let part = focus.filter(|_| !self.all_connected && self.unproven > 0);
        let unproven = match part.map(|node| self.root(node)) {
            Some(root) if !self.has_nominal[root] => self.counts[root].1 as usize,
            _ => self.unproven,
        };
        unproven == 0 && self.cuts.is_empty() && !self.lacks_individuals && !self.lacks_instances
    }
}
