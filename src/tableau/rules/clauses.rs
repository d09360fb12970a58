//! Grounding DL-safe clauses. An instance becomes a constraint once each of its premises has been
//! above 0, so only the newest fact has to be joined with the others: semi-naive evaluation.

use crate::kb::{IndividualId, Value};
use crate::normalise::{Clause, ClauseAtom, ClauseKind, JoinPlan, JoinStep, Operand, Pairs, Term};
use crate::solver::Lit;
use crate::tableau::Tableau;
use crate::tableau::graph::NodeId;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;
use std::sync::Arc;

/// The premises that have been above 0 at individuals.
#[derive(Clone, Default)]
pub(in crate::tableau) struct Facts {
    members: FxHashMap<Term, Vec<NodeId>>,
    /// In both directions.
    partners: FxHashMap<(Pairs, NodeId), Vec<NodeId>>,
    pairs: FxHashMap<(Pairs, NodeId, NodeId), Lit>,
    /// The values that built-ins have computed, which are known from then on.
    computed: FxHashSet<NodeId>,
}

/// A clause with some of its variables bound.
struct Join<'a> {
    clause: &'a Clause,
    binding: SmallVec<[Option<NodeId>; 8]>,
    /// The number of bindings tried.
    tries: usize,
}

impl Join<'_> {
    fn get(&self, operand: Operand) -> Option<NodeId> {
        match operand {
            Operand::Variable(variable) => self.binding[variable],
            Operand::Individual(nominal) => Some(NodeId::at(nominal as usize)),
            Operand::Value(value) => Some(NodeId::value(value)),
        }
    }
}

impl Tableau {
    /// Applies the clauses that no fact sets off.
    pub(in crate::tableau) fn start_clauses(&mut self) {
        let environment = Arc::clone(&self.environment);
        environment.rules.clauses.initial.iter().for_each(|plan| self.run(plan, &[]));
        // A clause can carry the effect of anything unsupported to any individual.
        if environment.rules.clauses.list.iter().any(|it| !matches!(it.kind, ClauseKind::Chain(_)))
        {
            self.completeness.connect_all();
        }
    }

    pub(in crate::tableau) fn add_member(&mut self, node: NodeId, term: Term) {
        if self.graph.is_individual(node) {
            self.facts.members.entry(term).or_default().push(node);
            let environment = Arc::clone(&self.environment);
            let plans = environment.rules.clauses.by_member.get(&term).into_iter().flatten();
            plans.for_each(|plan| self.run(plan, &[node]));
        }
    }

    /// Takes a pair of a role that is no inverse, with a literal that is at least its degree.
    pub(in crate::tableau) fn add_pair(
        &mut self,
        pairs: Pairs,
        from: NodeId,
        to: NodeId,
        lit: Lit,
    ) {
        let is_ground =
            self.graph.is_individual(from) && (to.is_value() || self.graph.is_individual(to));
        if !is_ground || !self.rules().clauses.by_pair.contains_key(&pairs) {
            return;
        }
        self.facts.pairs.insert((pairs, from, to), lit);
        self.facts.partners.entry((pairs, from)).or_default().push(to);
        self.facts.partners.entry((pairs.inverse(), to)).or_default().push(from);
        let environment = Arc::clone(&self.environment);
        environment.rules.clauses.by_pair[&pairs]
            .iter()
            .for_each(|plan| self.run(plan, &[from, to]));
    }

    fn run(&mut self, plan: &JoinPlan, fact: &[NodeId]) {
        let environment = Arc::clone(&self.environment);
        let clause = &environment.rules.clauses.list[plan.clause];
        let mut join =
            Join { clause, binding: SmallVec::from_elem(None, clause.is_value.len()), tries: 0 };
        let operands = plan.premise.map_or(Vec::new(), |premise| clause.body[premise].operands());
        if operands
            .into_iter()
            .zip(fact)
            .all(|(operand, &node)| self.bind(&mut join, operand, node))
        {
            self.join(&mut join, &plan.steps);
        }
    }

    /// Binds an operand to a node, and says whether it can stand for that.
    fn bind(&self, join: &mut Join, operand: Operand, node: NodeId) -> bool {
        if let Some(bound) = join.get(operand) {
            return bound == node;
        }
        let rules = self.rules();
        let is_in_range = match join.clause.kind {
            ClauseKind::Chain(_) => true,
            ClauseKind::Key if node.is_value() => true,
            ClauseKind::Rule(_) if node.is_value() => {
                node.index() < rules.values.len() || self.facts.computed.contains(&node)
            }
            ClauseKind::Rule(_) | ClauseKind::Key => rules.is_named(node.index() as u32),
        };
        if let Operand::Variable(variable) = operand
            && is_in_range
        {
            join.binding[variable] = Some(node);
        }
        is_in_range
    }

    fn join(&mut self, join: &mut Join, steps: &[JoinStep]) {
        join.tries += 1;
        self.budget.spend(1);
        if self.completeness.lacks_instances || (join.tries.is_multiple_of(1024) && self.is_spent())
        {
            self.completeness.lacks_instances = true;
            return;
        }
        let Some((&step, rest)) = steps.split_first() else { return self.instantiate(join) };
        let (operand, nodes) = match step {
            JoinStep::Enumerate(variable) => {
                (Operand::Variable(variable), self.range_of(join.clause.is_value[variable]))
            }
            JoinStep::Match(atom) => {
                let atom = &join.clause.body[atom];
                match atom.operands().into_iter().find(|&it| join.get(it).is_none()) {
                    Some(free) => (free, self.matches(join, atom)),
                    None if self.may_hold(join, atom) => return self.join(join, rest),
                    None => return,
                }
            }
        };
        for node in nodes {
            let before = join.binding.clone();
            if self.bind(join, operand, node) {
                self.join(join, rest);
            }
            join.binding = before;
        }
    }

    /// Every known value, or one name for each individual.
    fn range_of(&self, is_value: bool) -> Vec<NodeId> {
        let rules = self.rules();
        if is_value {
            return (0..rules.values.len() as u32).map(NodeId::value).collect();
        }
        let is_representative = |a: &IndividualId| rules.representatives[a.0 as usize] == *a;
        let individuals = (0..rules.representatives.len() as u32).map(IndividualId);
        individuals.filter(is_representative).map(|a| self.node_of(a)).collect()
    }

    /// What the one unbound operand of an atom can be.
    fn matches(&mut self, join: &Join, atom: &ClauseAtom) -> Vec<NodeId> {
        let partners = |key| self.facts.partners.get(&key).cloned().unwrap_or_default();
        match *atom {
            ClauseAtom::Member(term, _) => {
                self.facts.members.get(&term).cloned().unwrap_or_default()
            }
            ClauseAtom::Pair(pairs, x, _) if let Some(from) = join.get(x) => {
                partners((pairs, from))
            }
            ClauseAtom::Pair(pairs, _, y) if let Some(to) = join.get(y) => {
                partners((pairs.inverse(), to))
            }
            ClauseAtom::BuiltIn(Some(function), ref operands) => {
                match function.compute(&self.values_at(join, &operands[1..])) {
                    Ok(Some(value)) => {
                        let node = self.known_value(&value);
                        self.facts.computed.insert(node);
                        vec![node]
                    }
                    Ok(None) => Vec::new(),
                    Err(_) => {
                        self.completeness.lacks_instances = true;
                        Vec::new()
                    }
                }
            }
            ClauseAtom::Pair(..)
            | ClauseAtom::Term(..)
            | ClauseAtom::Same(..)
            | ClauseAtom::BuiltIn(None, _) => {
                unreachable!("no plan binds a variable by such an atom")
            }
        }
    }

    fn values_at(&self, join: &Join, operands: &[Operand]) -> Vec<&Value> {
        operands.iter().filter_map(|&it| join.get(it)).map(|node| self.value(node)).collect()
    }

    /// Whether an atom with all its operands bound has been above 0, or may be.
    fn may_hold(&self, join: &Join, atom: &ClauseAtom) -> bool {
        let node = |operand| join.get(operand).expect("every operand is bound");
        match *atom {
            ClauseAtom::Member(term, x) => self.is_active(node(x), term),
            ClauseAtom::Pair(pairs, x, y) => {
                self.facts.pairs.contains_key(&(pairs, node(x), node(y)))
            }
            ClauseAtom::BuiltIn(Some(function), ref operands) => {
                function.holds(&self.values_at(join, operands)) != Ok(false)
            }
            ClauseAtom::Term(..) | ClauseAtom::Same(..) | ClauseAtom::BuiltIn(None, _) => true,
        }
    }

    /// The literal of a ground atom, or `None` if nothing is known of it. That of a premise is at
    /// least the atom's degree, and that of a conclusion at most.
    fn atom_lit(&mut self, join: &Join, atom: &ClauseAtom, is_premise: bool) -> Option<Lit> {
        let anywhere = NodeId::at(0);
        Some(match *atom {
            ClauseAtom::Member(term, x) | ClauseAtom::Term(term, x) if is_premise => {
                !self.lit_across(anywhere, join.get(x)?, !term)
            }
            ClauseAtom::Member(term, x) | ClauseAtom::Term(term, x) => {
                self.lit_across(anywhere, join.get(x)?, term)
            }
            ClauseAtom::Pair(pairs, x, y) if is_premise => {
                self.facts.pairs[&(pairs, join.get(x)?, join.get(y)?)]
            }
            ClauseAtom::Pair(pairs, x, y) => self.link(join.get(x)?, pairs.role, join.get(y)?),
            ClauseAtom::Same(true, x, y) => self.same(join.get(x)?, join.get(y)?),
            ClauseAtom::Same(false, x, y) => !self.same(join.get(x)?, join.get(y)?),
            ClauseAtom::BuiltIn(function, ref operands) => {
                let values = self.values_at(join, operands);
                let holds =
                    function.filter(|_| values.len() == operands.len())?.holds(&values).ok()?;
                if holds { Lit::ONE } else { Lit::ZERO }
            }
        })
    }

    /// The ⊗ of the body is at most each atom of the head, plus the slack.
    fn instantiate(&mut self, join: &Join) {
        if self.is_full() {
            self.completeness.lacks_instances = true;
            return;
        }
        let (mut body, mut is_skipped) = (SmallVec::<[Lit; 8]>::new(), false);
        for atom in &join.clause.body {
            match self.atom_lit(join, atom, true) {
                Some(Lit::ZERO) => return,
                Some(lit) => body.push(lit),
                None => is_skipped = true,
            }
        }
        let mut head: SmallVec<[Option<Lit>; 2]> = SmallVec::new();
        if is_skipped {
            head.push(None);
        } else if join.clause.head.is_empty() {
            head.push(Some(Lit::ZERO));
        } else {
            head.extend(join.clause.head.iter().map(|atom| self.atom_lit(join, atom, false)));
        }
        for conclusion in head {
            let conclusion = conclusion.unwrap_or_else(|| self.unproven_lit(NodeId::at(0)));
            match join.clause.kind {
                ClauseKind::Rule(slack) | ClauseKind::Chain(slack) => {
                    self.all_at_most(&body, conclusion, slack)
                }
                ClauseKind::Key => {
                    let premises = body.iter().map(|&lit| !lit).collect::<Vec<_>>();
                    self.store.at_most_max(!conclusion, &premises);
                }
            }
        }
    }
}
