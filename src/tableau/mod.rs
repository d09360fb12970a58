//! Completion rules, which turn terms into constraints on their degrees.
//!
//! There is one variable for each node and term, and one for each link. Every constraint holds in
//! every model, so whatever the constraints refute is refuted. A rule is applied only once its
//! premise is above 0, and values that leave no rule to apply describe a model.

mod abox;
mod blocking;
mod budget;
mod caching;
mod completeness;
mod counting;
mod graph;
mod interpretation;
mod label;
mod merging;
mod model;
mod nogoods;
mod order;
mod paths;
mod queue;
mod reuse;
mod rules;
mod search;
mod status;
#[cfg(test)]
mod tests;

pub(crate) use graph::NodeId;
pub(crate) use interpretation::Interpretation;
pub(crate) use search::{NoModel, Outcome};

use crate::kb::ClassId;
use crate::normalise::{Compiler, Form, Rulebook, Term, Terms};
use crate::solver::{GrowingVec, Lit, Solvers, Store};
use blocking::Blockers;
use budget::Budget;
use completeness::Completeness;
use graph::{Graph, NodeKind};
use label::{Agenda, VariableState};
use nogoods::Nogoods;
use order::OrderBlocking;
use rules::{Applied, DataValues, Facts};
use std::sync::Arc;
use std::sync::atomic::AtomicU64;

/// What the tableaux of one reasoner share.
#[derive(Debug)]
pub(crate) struct Environment {
    pub rules: Arc<Rulebook>,
    pub solvers: Arc<Solvers>,
    /// Whether to apply every rule at once and leave all choices to a solver, as the paper does.
    pub plain: bool,
    /// Whether a question may take any number of steps, even where degrees drift.
    pub exhaustive: bool,
    pub max_nodes: usize,
    pub searches: AtomicU64,
}

/// A completion graph and the constraints on it. It only grows, so it serves many questions.
#[derive(Clone)]
pub(crate) struct Tableau {
    environment: Arc<Environment>,
    terms: Terms,
    graph: Graph,
    pub store: Store,
    /// By variable.
    states: GrowingVec<VariableState>,
    /// A term that is at least this literal everywhere.
    premise: Option<(Lit, Term)>,
    agenda: Agenda,
    applied: Applied,
    blocking: Blockers,
    order: OrderBlocking,
    nogoods: Nogoods,
    data: DataValues,
    facts: Facts,
    completeness: Completeness,
    pub budget: Budget,
}

impl Tableau {
    /// A tableau with no node, for questions about the terminology alone.
    pub fn empty(environment: &Arc<Environment>) -> Self {
        Self {
            environment: Arc::clone(environment),
            terms: Terms::extending(&environment.rules.terms),
            graph: Graph::default(),
            store: Store::new(!environment.plain),
            states: GrowingVec::default(),
            premise: None,
            agenda: Agenda::default(),
            applied: Applied::default(),
            blocking: Blockers::default(),
            order: OrderBlocking::default(),
            nogoods: Nogoods::default(),
            data: DataValues::default(),
            facts: Facts::default(),
            completeness: Completeness::default(),
            budget: Budget::default(),
        }
    }

    pub fn environment(&self) -> &Arc<Environment> {
        &self.environment
    }

    /// Goes on under the limits of another environment, which has the same rules.
    pub fn move_to(&mut self, environment: &Arc<Environment>) {
        debug_assert!(Arc::ptr_eq(&self.environment.rules, &environment.rules));
        self.environment = Arc::clone(environment);
    }

    pub fn rules(&self) -> &Rulebook {
        &self.environment.rules
    }

    /// Compiles the concepts of a question.
    pub fn compiler(&mut self) -> Compiler<'_> {
        self.environment.rules.compiler(&mut self.terms)
    }

    /// Makes `term` at least the returned literal at every element. No node may exist yet.
    pub fn suppose_everywhere(&mut self, term: Term) -> Lit {
        debug_assert!(self.graph.nodes.is_empty(), "older nodes would lack the premise");
        let degree = self.store.variable(self.terms.is_crisp(term));
        self.premise = Some((degree, term));
        degree
    }

    fn next_nominal(&self) -> u32 {
        self.rules().individuals() + self.graph.further_nominals.len() as u32
    }

    /// A node that may be any element, an individual too.
    pub fn add_element(&mut self) -> NodeId {
        let node = self.push_node(NodeKind::Nominal(self.next_nominal()));
        self.graph.further_nominals.push(node);
        self.start_element(node);
        node
    }

    /// A node that may be any data value.
    pub fn add_value(&mut self) -> NodeId {
        self.push_node(NodeKind::Unknown(None))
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

    /// The number of nodes that rules have made.
    pub fn generated(&self) -> usize {
        self.graph.generated
    }

    /// Whether the values are a model around `focus`, or else everywhere, given that the last
    /// search was complete.
    pub fn is_model(&self, focus: Option<NodeId>) -> bool {
        self.completeness.holds(focus)
    }

    /// Whether some node needs witnesses and gets none.
    pub fn has_cuts(&self) -> bool {
        !self.completeness.cuts.is_empty()
    }

    /// Whether a lower degree might leave more room to data values that could not be counted.
    pub fn has_uncounted_values(&self) -> bool {
        self.completeness.has_uncounted_values
    }

    /// Whether a rule needed an individual or a variable, which this tableau does not have.
    pub fn lacks_individuals(&self) -> bool {
        self.completeness.lacks_individuals
    }

    /// Gives up all work once [`Self::lacks_individuals`], for a caller that would then start again.
    pub fn stop_at_individuals(&mut self) {
        self.completeness.stops_at_individuals = true;
    }

    /// A degree that the term has at least, by the present values.
    pub fn degree_at(&self, node: NodeId, term: Term) -> f64 {
        let found = self.look_up(node, term);
        // Unless something wants it, the variable of an absorbed term may be above the term.
        let may_exceed =
            self.rules().is_absorbed(term) && !matches!(self.terms.form(term), Form::Class(_));
        let is_demanded = found.lit.is_some_and(|lit| self.state(lit).demanded);
        if may_exceed && !is_demanded { found.proven } else { found.present }
    }

    /// A degree that the term has at least, in every model.
    pub fn proven_at(&self, node: NodeId, term: Term) -> f64 {
        self.look_up(node, term).proven
    }

    /// The classes that are not unfolded and are above 0 at a node: each with the degree that is
    /// proven without any assumption, and its present one.
    pub fn classes_at(&self, node: NodeId) -> impl Iterator<Item = (ClassId, f64, f64)> + '_ {
        self[node].label.iter().filter_map(|(&term, &lit)| {
            let Form::Class(class) = *self.terms.form(term) else { return None };
            let degrees = || (class, self.store.root_bound(lit).value(), self.store.value(lit));
            (self.store.is_positive(lit) && self.rules().quantified.is_named(class)).then(degrees)
        })
    }
}
