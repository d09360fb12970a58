//! Nodes, and what each remembers.

use super::Tableau;
use crate::milp::{ConstraintId, Lit, Real};
use crate::prepare::{DataTable, Form, Number, RoleId, Term};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::cmp::Reverse;
use std::sync::Arc;

/// A node, or a known data value, which needs none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct NodeId(u32);

impl NodeId {
    const VALUE: u32 = 1 << 31;

    pub(super) fn at(index: usize) -> Self {
        Self(index as u32)
    }

    pub(super) fn value(index: u32) -> Self {
        Self(index | Self::VALUE)
    }

    pub(super) fn is_value(self) -> bool {
        self.0 & Self::VALUE != 0
    }

    /// The position among the nodes, or among the known values.
    pub(super) fn index(self) -> usize {
        (self.0 & !Self::VALUE) as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// An element with a name: an individual, or one that the tableau has named.
    Nominal(u32),
    /// The witness of an existential at its parent.
    Generated(NodeId),
    /// A data value to be chosen, with the parent that it is a witness for.
    Unknown(Option<NodeId>),
    /// A known value of the parent, in a set that cannot simply be evaluated.
    Known(NodeId, NodeId),
}

/// The place of a node in the model that the present values describe.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Status {
    Absent,
    Present,
    /// It is the same element as this node.
    Merged(NodeId),
    /// It continues as a copy of this older node.
    Blocked(NodeId),
    /// It needs witnesses, and gets none.
    Cut,
}

/// A link that has been above 0, seen from one end.
#[derive(Clone, Copy, Debug)]
pub(super) struct Link {
    pub role: RoleId,
    pub to: NodeId,
    pub lit: Lit,
}

/// What a node passes to each of its neighbours by a role.
#[derive(Clone, Copy, Debug)]
pub(super) struct Universal {
    pub role: RoleId,
    pub source: Lit,
    pub target: Term,
    /// `None` for ∀R.C; else the slack with which a tracked ∃R.C follows its filler.
    pub raises: Option<f64>,
}

#[derive(Clone, Debug)]
pub(super) struct Existential {
    pub term: Term,
    pub lit: Lit,
    pub role: RoleId,
    pub filler: Term,
    /// Up to this degree, facts that hold in every model witness it.
    pub settled: f64,
    /// Its own witness, and the nodes that this may turn out to be, each with a literal that is
    /// at most link ⊗ filler there.
    pub holders: SmallVec<[(NodeId, Lit); 1]>,
}

/// What constrains an unknown data value.
#[derive(Clone, Debug, Default)]
pub(super) struct Point {
    pub sets: Vec<(Term, Lit)>,
    pub real: Option<Real>,
    pub constraint: Option<(ConstraintId, Arc<DataTable>)>,
}

/// What few nodes have.
#[derive(Clone, Debug, Default)]
pub(super) struct Rare {
    /// Nodes that this one is the same as, where the literal is 1.
    pub merges: Vec<(Lit, NodeId)>,
    /// Demands for something unsupported.
    pub doubts: Vec<Lit>,
    pub point: Point,
}

#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub(super) kind: Kind,
    pub(super) label: FxHashMap<Term, Lit>,
    pub(super) links: Vec<Link>,
    pub(super) universals: Vec<Universal>,
    pub(super) existentials: Vec<Existential>,
    pub(super) children: Vec<NodeId>,
    /// Nodes that rely on this one's label, as witness or blocker.
    pub(super) dependents: Vec<NodeId>,
    rare: Option<Box<Rare>>,
    /// Is 1 if a link leads here; what holds everywhere is demanded only then.
    pub(super) alive: Lit,
    pub(super) status: Status,
    /// What blocking compares: everything, and the terms alone.
    pub(super) keys: (u128, u64),
    /// The filler that it was generated for.
    pub(super) filler: Term,
    /// Whether it would have all that it needs under another parent.
    pub(super) self_reliant: bool,
    /// Whether its parent has a use for it.
    pub(super) kept: bool,
    pub(super) dirty: bool,
    pub(super) has_functional_link: bool,
}

impl Node {
    pub(super) fn parent(&self) -> Option<NodeId> {
        match self.kind {
            Kind::Generated(parent) | Kind::Unknown(Some(parent)) | Kind::Known(parent, _) => {
                Some(parent)
            }
            Kind::Nominal(_) | Kind::Unknown(None) => None,
        }
    }

    pub(super) fn rare(&self) -> Option<&Rare> {
        self.rare.as_deref()
    }

    pub(super) fn rare_mut(&mut self) -> &mut Rare {
        self.rare.get_or_insert_default()
    }

    pub(super) fn merges(&self) -> &[(Lit, NodeId)] {
        self.rare().map_or(&[], |rare| &rare.merges)
    }
}

impl std::ops::Index<NodeId> for Tableau {
    type Output = Node;

    fn index(&self, node: NodeId) -> &Node {
        &self.nodes[node.0 as usize]
    }
}

impl std::ops::IndexMut<NodeId> for Tableau {
    fn index_mut(&mut self, node: NodeId) -> &mut Node {
        &mut self.nodes[node.0 as usize]
    }
}

impl Tableau {
    pub(super) fn push_node(&mut self, kind: Kind) -> NodeId {
        let id = NodeId::at(self.nodes.len());
        self.nodes.push(Node {
            kind,
            label: FxHashMap::default(),
            links: Vec::new(),
            universals: Vec::new(),
            existentials: Vec::new(),
            children: Vec::new(),
            dependents: Vec::new(),
            rare: None,
            alive: Lit::ONE,
            status: Status::Absent,
            keys: (0, 0),
            filler: Term::TOP,
            self_reliant: false,
            kept: matches!(kind, Kind::Known(..)),
            dirty: false,
            has_functional_link: false,
        });
        self.trust.add_node();
        if let Some(parent) = self[id].parent() {
            self[parent].children.push(id);
            self.trust.connect(parent, id);
        }
        self.mark_dirty(id);
        id
    }

    /// Demands at a new element what holds everywhere.
    pub(super) fn start_element(&mut self, node: NodeId) {
        let globals = self.rules().globals.len();
        match self[node].kind {
            Kind::Nominal(nominal) => {
                if let Some(own) = self.terms.find(&Form::Nominal(nominal)) {
                    self.lit(node, own);
                }
            }
            _ if globals > 0 || self.premise.is_some() => {
                self[node].alive = self.store.variable(true)
            }
            _ => {}
        }
        let absent = !self[node].alive;
        for index in 0..globals {
            let (term, degree) = self.rules().globals[index];
            let (degree, lit) = match self.terms.form(term) {
                // a + b ≥ 1 only compares two degrees, which keeps the search from doing sums.
                Form::Sum(operands, Number(0.0))
                    if degree == 1.0
                        && let [(Number(1.0), a), (Number(1.0), b)] = operands[..] =>
                {
                    (!self.lit(node, b), self.lit(node, a))
                }
                _ => (self.store.constant(degree), self.lit(node, term)),
            };
            self.store.at_most_max(degree, &[lit, absent]);
        }
        if let Some((degree, term)) = self.premise {
            let lit = self.lit(node, term);
            self.store.at_most_max(degree, &[lit, absent]);
        }
    }

    pub(super) fn mark_dirty(&mut self, node: NodeId) {
        if !std::mem::replace(&mut self[node].dirty, true) {
            self.dirty.push(Reverse(node));
        }
    }

    pub(super) fn depend_on(&mut self, node: NodeId, other: NodeId) {
        if self[other].dependents.last() != Some(&node) {
            self[other].dependents.push(node);
        }
    }

    /// Has every node that relies on this one judged again.
    pub(super) fn alert_dependents(&mut self, node: NodeId) {
        while let Some(dependent) = self[node].dependents.pop() {
            self.mark_dirty(dependent);
        }
    }

    /// Whether it is a known value or has a name, and so belongs to no node's tree.
    pub(super) fn is_ground(&self, node: NodeId) -> bool {
        node.is_value() || self[node].parent().is_none()
    }

    pub(super) fn is_child(&self, node: NodeId, of: NodeId) -> bool {
        !node.is_value() && self[node].parent() == Some(of)
    }

    /// Whether `other` is a generated node that links to `node` from another tree.
    pub(super) fn is_stranger(&self, other: NodeId, to: NodeId) -> bool {
        self.is_ground(to) && !self.is_ground(other) && !self.is_child(other, to)
    }
}
