//! Putting the individuals and their assertions into a tableau.

use super::Tableau;
use super::graph::{NodeId, NodeKind};
use crate::kb::{IndividualId, KnowledgeBase};
use crate::normalise::{Abox, Atomic, RoleId, Share};
use std::sync::Arc;

/// About how many variables an assertion leads to.
const VARIABLES_PER_ASSERTION: usize = 6;

/// The rules are applied after so many individuals, while their nodes are still in the cache.
const BATCH: usize = 32;

impl Tableau {
    /// Adds the individuals and all that is asserted of them. No node may exist yet.
    pub fn add_individuals(&mut self) {
        let environment = Arc::clone(&self.environment);
        let rules = &environment.rules;
        let Abox { concepts, links, values, shares } = &rules.assertions;
        debug_assert!(self.graph.nodes.is_empty(), "the individuals are the first nodes");
        (self.graph.has_individuals, self.graph.individuals) = (true, rules.individuals() as usize);
        self.reserve(rules.individuals() as usize, concepts.len(), links.len() + values.len());
        (0..rules.individuals()).for_each(|nominal| _ = self.push_node(NodeKind::Nominal(nominal)));
        let (mut concepts, mut links, mut values) =
            (concepts.iter().peekable(), links.iter().peekable(), values.iter().peekable());
        for (index, individual) in (0..rules.individuals()).map(IndividualId).enumerate() {
            let node = NodeId::at(index);
            self.start_element(node);
            while let Some(&(_, role, value, degree)) = values.next_if(|row| row.0 == individual) {
                self.assert_link(node, role, NodeId::value(value), degree);
            }
            while let Some(&(_, term, degree)) = concepts.next_if(|row| row.0 == individual) {
                self.assert(node, term, degree);
            }
            while let Some(&(_, role, object, degree)) = links.next_if(|row| row.0 == individual) {
                self.assert_link(node, role, self.node_of(object), degree);
            }
            if index % BATCH == BATCH - 1 {
                // A contradiction stays in the store, for the search to report.
                _ = self.propagate();
            }
        }
        for batch in shares.chunks(BATCH) {
            batch.iter().for_each(|share| self.assert_share(share));
            _ = self.propagate();
        }
        // A domain is never empty, and constraints on variables need some node to stand at.
        let anywhere = if self.graph.nodes.is_empty() { self.add_element() } else { NodeId::at(0) };
        for &term in &rules.constraints {
            self.assert(anywhere, term, 1.0);
        }
        self.start_clauses();
    }

    pub fn node_of(&self, individual: IndividualId) -> NodeId {
        let (known, index) = (&self.rules().representatives, individual.0 as usize);
        known.get(index).map_or_else(
            || self.graph.later_individuals[index - known.len()],
            |representative| NodeId::at(representative.0 as usize),
        )
    }

    /// Gives a node to each individual that `kb` has gained since the rules were made of it.
    pub fn add_later_individuals(&mut self, kb: &KnowledgeBase) {
        debug_assert!(self.rules().clauses.list.is_empty(), "no clause would apply to them");
        let known = self.rules().representatives.len() + self.graph.later_individuals.len();
        for individual in (known..kb.entities::<IndividualId>().len()).map(|it| it as u32) {
            if !kb.is_anonymous(IndividualId(individual)) {
                self.graph.later_names.insert(self.next_nominal());
            }
            let node = self.add_element();
            self.graph.later_individuals.push(node);
        }
    }

    /// Whether two different nominals are known to name different elements by their names alone.
    pub(super) fn differ_by_name(&self, nominals: [u32; 2]) -> bool {
        let is_named = |it: &u32| self.rules().is_named(*it) || self.graph.later_names.contains(it);
        self.rules().settings.unique_names && nominals.iter().all(is_named)
    }

    /// From now on, the assertion holds with this stated degree.
    pub fn assert_atomic(&mut self, assertion: Atomic, degree: f64) {
        let rules = Arc::clone(&self.environment.rules);
        let [from, to] = assertion.ends().map(|end| self.node_of(end));
        let degree = rules.settings.degree_of_assertion(degree);
        match assertion {
            Atomic::Class(_, class) => self.assert(from, rules.classes[class.0 as usize], degree),
            Atomic::Link(_, role, _) => {
                self.assert_link(from, rules.roles.object(role), to, degree)
            }
            Atomic::Value(_, property, literal) => {
                let value = self.known_value(&literal.under(rules.settings.reading));
                self.assert_link(from, rules.roles.data(property), value, degree);
            }
        }
    }

    fn reserve(&mut self, individuals: usize, concepts: usize, links: usize) {
        let variables = VARIABLES_PER_ASSERTION * (concepts + links);
        self.graph.nodes.reserve(individuals);
        self.graph.links.reserve(links);
        self.states.reserve(variables);
        self.store.reserve(variables);
    }

    /// s = Σ w·C(y), for weights that add up to 1, is s ≤ Σ w·C(y) and 1 − s ≤ Σ w·¬C(y).
    fn assert_share(&mut self, Share { subject, share, filler, weights }: &Share) {
        for (share, filler) in [(*share, *filler), (!*share, !*filler)] {
            let at_end = |&(object, weight)| (weight, self.lit(self.node_of(object), filler));
            let terms: Vec<_> = weights.iter().map(at_end).collect();
            let share = self.lit(self.node_of(*subject), share);
            self.store.at_most_sum(share, &terms, 0.0);
        }
    }

    fn assert_link(&mut self, from: NodeId, role: RoleId, to: NodeId, degree: f64) {
        let link = self.link(from, role, to);
        self.store.at_least(link, degree);
    }
}
