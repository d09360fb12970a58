//! Completion rules, which turn terms into constraints on their degrees.
//!
//! There is one variable for each node and term, and one for each link. Every constraint holds in
//! every model, so whatever the constraints refute is refuted. A rule is applied only once its
//! premise is above 0, and values that leave no rule to apply describe a model.

mod blocking;
mod budget;
mod data;
mod equality;
mod individuals;
mod label;
mod links;
mod model;
mod node;
mod optimise;
mod reuse;
mod rules;
mod search;
mod trust;
mod witness;

pub(crate) use model::Interpretation;
pub(crate) use node::NodeId;
pub(crate) use search::{NoModel, Supremum};

use crate::kb::{ClassId, IndividualId, Value, VariableId};
use crate::milp::{Lit, Real, Solvers, Store};
use crate::prepare::{Compiler, DataTable, Form, RoleId, Rulebook, Term, Terms};
use budget::Budget;
use indexmap::IndexSet;
use label::Meaning;
use node::{Kind, Node};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use smallvec::SmallVec;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;
use std::sync::atomic::AtomicU64;
use trust::Trust;

/// Conjunctions, each with the place of one of its operands.
type Conjunctions = SmallVec<[(Term, u32); 2]>;

/// What the tableaux of one reasoner share.
#[derive(Debug)]
pub(crate) struct Context {
    pub rules: Rulebook,
    pub solvers: Arc<Solvers>,
    /// Whether to apply every rule at once and leave all choices to a solver, as the paper does.
    pub plain: bool,
    /// Whether a question may take any number of steps, even where degrees drift.
    pub exhaustive: bool,
    pub max_nodes: usize,
    pub searches: AtomicU64,
}

/// Nodes, links and the constraints on them. It only grows, so it serves many questions.
#[derive(Clone)]
pub(crate) struct Tableau {
    context: Arc<Context>,
    terms: Terms,
    store: Store,
    nodes: Vec<Node>,
    /// By variable.
    meanings: Vec<Meaning>,
    links: FxHashMap<(NodeId, RoleId, NodeId), Lit>,
    /// Whether the first nodes are the individuals.
    has_individuals: bool,
    /// The node of each nominal beyond the individuals.
    further_nominals: Vec<NodeId>,
    /// Known values beyond those of the rulebook.
    further_values: IndexSet<Value, FxBuildHasher>,
    /// A term that is at least this literal everywhere.
    premise: Option<(Lit, Term)>,
    /// Variables that may have rules to apply.
    pending: Vec<Lit>,
    /// Nodes whose place in the model has to be judged again, parents first.
    dirty: BinaryHeap<Reverse<NodeId>>,
    /// Conjunctions that wait for an operand at a node.
    waiting: FxHashMap<(NodeId, Term), Conjunctions>,
    /// The members of a disjointness that have been above 0 at a node.
    rivals: FxHashMap<(NodeId, u32), SmallVec<[Lit; 2]>>,
    /// For a literal, the binary one that is 1 where it is above 0.
    supports: FxHashMap<Lit, Lit>,
    /// Pairs of literals whose rule has been applied.
    applied: FxHashSet<(Lit, Lit)>,
    /// The one neighbour of a nominal's node by a functional role.
    fillers: FxHashMap<(NodeId, RoleId), NodeId>,
    blockers: FxHashMap<u128, NodeId>,
    /// By filler, some generated nodes that can stand in for others.
    witnesses: FxHashMap<Term, Vec<NodeId>>,
    /// Known values that need a node of their own, by the node that has them.
    value_nodes: FxHashMap<(NodeId, NodeId), NodeId>,
    /// Data nodes with sets that their point constraint does not have yet.
    unplaced: Vec<NodeId>,
    tables: FxHashMap<Vec<Term>, Arc<DataTable>>,
    features: FxHashMap<(NodeId, RoleId), Real>,
    variables: FxHashMap<VariableId, (Real, Option<Lit>)>,
    trust: Trust,
    generated: usize,
    budget: Budget,
}

impl Tableau {
    /// A tableau with no node, for questions about the terminology alone.
    pub fn empty(context: &Arc<Context>) -> Self {
        Self {
            context: Arc::clone(context),
            terms: Terms::extending(&context.rules.terms),
            store: Store::new(!context.plain),
            nodes: Vec::new(),
            meanings: Vec::new(),
            links: FxHashMap::default(),
            has_individuals: false,
            further_nominals: Vec::new(),
            further_values: IndexSet::default(),
            premise: None,
            pending: Vec::new(),
            dirty: BinaryHeap::new(),
            waiting: FxHashMap::default(),
            rivals: FxHashMap::default(),
            supports: FxHashMap::default(),
            applied: FxHashSet::default(),
            fillers: FxHashMap::default(),
            blockers: FxHashMap::default(),
            witnesses: FxHashMap::default(),
            value_nodes: FxHashMap::default(),
            unplaced: Vec::new(),
            tables: FxHashMap::default(),
            features: FxHashMap::default(),
            variables: FxHashMap::default(),
            trust: Trust::default(),
            generated: 0,
            budget: Budget::default(),
        }
    }

    fn rules(&self) -> &Rulebook {
        &self.context.rules
    }

    /// Compiles the concepts of a question.
    pub fn compiler(&mut self) -> Compiler<'_> {
        self.context.rules.compiler(&mut self.terms)
    }

    /// Makes `term` at least the returned literal at every element. No node may exist yet.
    pub fn suppose_everywhere(&mut self, term: Term) -> Lit {
        let degree = self.store.variable(self.terms.is_crisp(term));
        self.premise = Some((degree, term));
        degree
    }

    pub fn node_of(&self, individual: IndividualId) -> NodeId {
        NodeId::at(self.rules().representatives[individual.0 as usize].0 as usize)
    }

    /// A node that may be any element, an individual too.
    pub fn add_element(&mut self) -> NodeId {
        let nominal = self.rules().individuals() + self.further_nominals.len() as u32;
        let node = self.push_node(Kind::Nominal(nominal));
        self.further_nominals.push(node);
        self.start_element(node);
        node
    }

    /// A node that may be any data value.
    pub fn add_value(&mut self) -> NodeId {
        self.push_node(Kind::Unknown(None))
    }

    /// From now on, the term has at least this degree at the node.
    pub fn assert(&mut self, node: NodeId, term: Term, degree: f64) {
        let lit = self.lit(node, term);
        self.store.at_least(lit, degree);
    }

    /// Has all searches give up after so many further steps.
    pub fn allow(&mut self, steps: u64) {
        self.budget.overall = steps;
    }

    /// The number of variables and constraints.
    pub fn size(&self) -> usize {
        self.store.size()
    }

    /// Whether a rule needed an individual or a variable, which this tableau does not have.
    pub fn lacks_individuals(&self) -> bool {
        self.trust.lacks_individuals
    }

    /// A degree that the term has at least, by the present values.
    pub fn degree_at(&self, node: NodeId, term: Term) -> f64 {
        let glimpse = self.peek(node, term);
        // Unless something wants it, the variable of a tracked term may be above the term.
        let may_exceed =
            self.rules().is_tracked(term) && !matches!(self.terms.form(term), Form::Class(_));
        let is_wanted = glimpse.lit.is_some_and(|lit| self.meaning(lit).wanted);
        if may_exceed && !is_wanted { glimpse.proven } else { glimpse.present }
    }

    /// A degree that the term has at least, in every model.
    pub fn proven_at(&self, node: NodeId, term: Term) -> f64 {
        self.peek(node, term).proven
    }

    /// The classes that are not unfolded and are above 0 at a node: each with the degree that is
    /// proven without any assumption, and its present one.
    pub fn classes_at(&self, node: NodeId) -> impl Iterator<Item = (ClassId, f64, f64)> + '_ {
        self[node].label.iter().filter_map(|(&term, &lit)| match *self.terms.form(term) {
            Form::Class(class) if self.store.is_positive(lit) => {
                Some((class, self.store.root_bound(lit).value(), self.store.value(lit)))
            }
            _ => None,
        })
    }
}
