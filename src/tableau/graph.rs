//! The completion graph: nodes, their labels, and the links between them.

use super::Tableau;
use super::blocking::Signature;
use super::caching::CachedLink;
use super::counting::AtMost;
use super::label::Subject;
use crate::kb::Logic;
use crate::normalise::{DataTable, Float, Form, RoleId, Term};
use crate::solver::tolerance::STRICT_GAP;
use crate::solver::{ANY_SCOPE, ConstraintId, GrowingVec, Lit, Real};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;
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
pub(super) enum NodeKind {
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
    pub slack: f64,
    pub kind: UniversalKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum UniversalKind {
    /// ∀R.C as the dual of ∃R.C: source ≤ (1 − link) ⊕ target.
    Dual,
    /// ∀R.C under Gödel logic: min(source, link) ≤ target.
    Goedel,
    /// An absorbed ∃R⁻.C follows its filler: source ⊗ link ≤ target.
    Absorbed,
}

/// ∃R.C, ≥n R.C, or the complement of a universal of Gödel logic.
#[derive(Clone, Debug)]
pub(super) struct Existential {
    /// Whether it is the last of these, so that a witness needs a link above 1 − filler.
    pub is_counterexample: bool,
    pub count: u32,
    pub term: Term,
    pub lit: Lit,
    pub role: RoleId,
    pub filler: Term,
    /// Up to this degree, facts that hold in every model witness it.
    pub proven: f64,
    /// Its own witness, and the nodes that this may turn out to be, each with a literal that is
    /// at most link ⊗ filler there.
    pub witnesses: SmallVec<[(NodeId, Lit); 1]>,
}

impl Existential {
    pub fn new(term: Term, lit: Lit, count: u32, role: RoleId, filler: Term) -> Self {
        let witnesses = SmallVec::new();
        Self { is_counterexample: false, count, term, lit, role, filler, proven: 0.0, witnesses }
    }

    /// The degree to which a neighbour witnesses it, from those of the link and the filler.
    pub fn witnessed(&self, logic: Logic, link: f64, filler: f64) -> f64 {
        if !self.is_counterexample {
            logic.t_norm(link, filler)
        } else if link + filler > 1.0 + STRICT_GAP / 2.0 {
            filler
        } else {
            0.0
        }
    }
}

/// What constrains an unknown data value.
#[derive(Clone, Debug, Default)]
pub(super) struct Point {
    pub sets: Vec<(Term, Lit)>,
    pub real: Option<Real>,
    pub constraint: Option<(ConstraintId, Arc<DataTable>)>,
}

/// Where `is_counted` is 1, the upper bound with the literal `bound` counts a blockable predecessor.
#[derive(Clone, Copy, Debug)]
pub(super) struct Unnamed {
    pub is_counted: Lit,
    pub bound: Lit,
    pub count: u32,
}

/// What few nodes have.
#[derive(Clone, Debug, Default)]
pub(super) struct Extras {
    /// The other roots whose nominal has been above 0 here, each with its variable.
    pub nominals: Vec<(NodeId, Lit)>,
    /// Nodes that this one is the same as, where the literal is 1.
    pub merges: Vec<(Lit, NodeId)>,
    /// Demands for something unsupported.
    pub unproven: Vec<Lit>,
    pub point: Point,
    pub at_most: Vec<AtMost>,
    /// The upper bounds of roots that may count this generated node, and have not named it yet.
    pub unnamed: Vec<Unnamed>,
    /// The links that ∃R.{a} demands where a is the parent. A copy under another parent needs them too.
    pub to_named_parent: Vec<Link>,
    /// Where the literal is above 0, links by the two roles meet here in a materialised chain.
    pub joints: Vec<(Lit, [RoleId; 2])>,
    /// To the witnesses that it has from the cache.
    pub cached: Vec<CachedLink>,
}

#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub(super) kind: NodeKind,
    pub(super) label: FxHashMap<Term, Lit>,
    pub(super) links: Vec<Link>,
    pub(super) universals: Vec<Universal>,
    pub(super) existentials: Vec<Existential>,
    pub(super) children: Vec<NodeId>,
    /// Nodes that rely on this one's label, as witness or blocker.
    pub(super) dependents: Vec<NodeId>,
    extras: Option<Box<Extras>>,
    /// Is 1 if a link leads here; what holds everywhere is demanded only then.
    pub(super) alive: Lit,
    pub(super) status: Status,
    pub(super) signature: Signature,
    /// The filler that it was generated for.
    pub(super) filler: Term,
    /// Whether it would have all that it needs under another parent.
    pub(super) reusable: bool,
    /// Whether its blocker, if it has one, has only the same order of degrees.
    pub(super) is_rescaled: bool,
    /// How many elements it stands for; 0 if its parent has no use for it.
    pub(super) multiplicity: u32,
    /// How many of the lifted nogoods it knows.
    pub(super) nogoods: u32,
    pub(super) dirty: bool,
    /// Whether it has had no status yet.
    pub(super) is_new: bool,
    pub(super) has_functional_link: bool,
}

impl Node {
    pub(super) fn parent(&self) -> Option<NodeId> {
        match self.kind {
            NodeKind::Generated(parent)
            | NodeKind::Unknown(Some(parent))
            | NodeKind::Known(parent, _) => Some(parent),
            NodeKind::Nominal(_) | NodeKind::Unknown(None) => None,
        }
    }

    pub(super) fn extras(&self) -> Option<&Extras> {
        self.extras.as_deref()
    }

    pub(super) fn extras_mut(&mut self) -> &mut Extras {
        self.extras.get_or_insert_default()
    }

    pub(super) fn at_most(&self) -> &[AtMost] {
        self.extras().map_or(&[], |extras| &extras.at_most)
    }

    pub(super) fn to_named_parent(&self) -> &[Link] {
        self.extras().map_or(&[], |extras| &extras.to_named_parent)
    }

    pub(super) fn cached(&self) -> &[CachedLink] {
        self.extras().map_or(&[], |extras| &extras.cached)
    }

    pub(super) fn merges(&self) -> &[(Lit, NodeId)] {
        self.extras().map_or(&[], |extras| &extras.merges)
    }
}

#[derive(Clone, Default)]
pub(super) struct Graph {
    pub nodes: GrowingVec<Node>,
    /// The variable of each link, by a role that is no inverse.
    pub links: FxHashMap<(NodeId, RoleId, NodeId), Lit>,
    /// Whether the first nodes are the individuals, and how many those are.
    pub has_individuals: bool,
    pub individuals: usize,
    /// The node of each nominal beyond the individuals.
    pub further_nominals: Vec<NodeId>,
    /// Those of them that are individuals which came after the rules, and the nominals of the named.
    pub later_individuals: Vec<NodeId>,
    pub later_names: FxHashSet<u32>,
    /// The one neighbour of a nominal's node by a functional role.
    pub functional_neighbours: FxHashMap<(NodeId, RoleId), NodeId>,
    /// By the literal of a root's upper bound, the names of the blockable predecessors that it counts.
    pub counted_neighbours: FxHashMap<Lit, Vec<NodeId>>,
    /// The number of nodes that rules have made.
    pub generated: usize,
}

impl Graph {
    /// Whether it is a known value or has a name, and so belongs to no node's tree.
    pub fn is_root(&self, node: NodeId) -> bool {
        node.is_value() || self.nodes[node.index()].parent().is_none()
    }

    pub fn is_individual(&self, node: NodeId) -> bool {
        !node.is_value() && node.index() < self.individuals
    }

    pub fn is_child(&self, node: NodeId, of: NodeId) -> bool {
        !node.is_value() && self.nodes[node.index()].parent() == Some(of)
    }

    /// Whether `node`, which links to the root `of`, is a generated node of another tree. Blocking
    /// can give a model any number of copies of it.
    pub fn is_blockable_predecessor(&self, node: NodeId, of: NodeId) -> bool {
        self.is_root(of) && !self.is_root(node) && !self.is_child(node, of)
    }
}

impl std::ops::Index<NodeId> for Tableau {
    type Output = Node;

    fn index(&self, node: NodeId) -> &Node {
        &self.graph.nodes[node.0 as usize]
    }
}

impl std::ops::IndexMut<NodeId> for Tableau {
    fn index_mut(&mut self, node: NodeId) -> &mut Node {
        &mut self.graph.nodes[node.0 as usize]
    }
}

impl Tableau {
    pub(super) fn push_node(&mut self, kind: NodeKind) -> NodeId {
        let id = NodeId::at(self.graph.nodes.len());
        self.graph.nodes.push(Node {
            kind,
            label: FxHashMap::default(),
            links: Vec::new(),
            universals: Vec::new(),
            existentials: Vec::new(),
            children: Vec::new(),
            dependents: Vec::new(),
            extras: None,
            alive: Lit::ONE,
            status: Status::Absent,
            signature: Signature::default(),
            filler: Term::TOP,
            reusable: false,
            is_rescaled: false,
            multiplicity: matches!(kind, NodeKind::Known(..)).into(),
            nogoods: if matches!(kind, NodeKind::Nominal(_) | NodeKind::Generated(_)) {
                self.nogoods.len()
            } else {
                0
            },
            dirty: false,
            is_new: true,
            has_functional_link: false,
        });
        self.completeness.add_node();
        if let Some(parent) = self[id].parent() {
            debug_assert!(parent < id, "statuses are computed in order, parents first");
            self[parent].children.push(id);
            self.completeness.connect(parent, id);
        }
        self.mark_dirty(id);
        id
    }

    /// A new child, to be linked by this role and to have this filler.
    pub(super) fn add_child(&mut self, node: NodeId, role: RoleId, filler: Term) -> NodeId {
        let is_data = self.rules().roles.is_data(role);
        let child = self.push_node(if is_data {
            NodeKind::Unknown(Some(node))
        } else {
            NodeKind::Generated(node)
        });
        self[child].filler = filler;
        if !is_data {
            // Unlike what makes it a witness, this holds whichever element it is.
            let scope = self.store.set_scope(ANY_SCOPE);
            self.start_element(child);
            self.store.set_scope(scope);
        }
        self.graph.generated += 1;
        child
    }

    /// Demands at a new element what holds everywhere.
    pub(super) fn start_element(&mut self, node: NodeId) {
        let globals = self.rules().globals.len();
        match self[node].kind {
            NodeKind::Nominal(nominal) => {
                if let Some(own) = self.terms.find(&Form::Nominal(nominal)) {
                    self.lit(node, own);
                    self.completeness.note_nominal(node);
                }
            }
            _ if globals > 0 || self.premise.is_some() => {
                self[node].alive = self.new_variable(Subject::Alive(node), true)
            }
            _ => {}
        }
        let absent = !self[node].alive;
        for index in 0..globals {
            let (term, degree) = self.rules().globals[index];
            // a + b ≥ 1 only compares two degrees, which keeps the search from doing sums.
            let (degree, lit) = if degree == 1.0
                && let Form::Sum(operands, Float(0.0)) = self.terms.form(term)
                && let [(Float(1.0), a), (Float(1.0), b)] = operands[..]
            {
                (!self.lit(node, b), self.lit(node, a))
            } else {
                (self.store.constant(degree), self.lit(node, term))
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
            self.enqueue(node);
        }
    }

    pub(super) fn depend_on(&mut self, node: NodeId, other: NodeId) {
        if self[other].dependents.last() != Some(&node) {
            self[other].dependents.push(node);
        }
    }

    /// Has every node that relies on this one brought up to date.
    pub(super) fn mark_dependents_dirty(&mut self, node: NodeId) {
        while let Some(dependent) = self[node].dependents.pop() {
            self.mark_dirty(dependent);
        }
    }
}
