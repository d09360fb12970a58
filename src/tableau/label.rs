//! The variables of a node, and what one sets off when it first rises above 0.

use super::Tableau;
use super::graph::{Link, NodeId, NodeKind, Universal, UniversalKind};
use super::queue::NodeQueue;
use crate::normalise::{Form, Pairs, RoleId, Term, Trigger};
use crate::solver::{ANY_SCOPE, Lit};

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// Rules cause changes and changes cause rules; batches of this many let propagation keep up.
const BATCH: usize = 4096;

/// Conjunctions, each with the place of one of its operands.
type Conjunctions = SmallVec<[(Term, u32); 2]>;

/// The work that is waiting.
#[derive(Clone, Default)]
pub(super) struct Agenda {
    /// Variables that may have rules to apply.
    pub pending: Vec<Lit>,
    pub nodes: NodeQueue,
    /// Conjunctions that wait for an operand at a node.
    waiting: FxHashMap<(NodeId, Term), Conjunctions>,
}

/// What a variable is the degree of.
#[derive(Clone, Copy, Debug, Default)]
pub(super) enum Subject {
    #[default]
    Helper,
    Term(NodeId, Term),
    Link(NodeId, RoleId, NodeId),
    /// That the node is an element.
    Alive(NodeId),
    /// That the node is its own parent.
    IsParent(NodeId),
    /// That a root counts the node.
    Counted(NodeId),
}

/// What a variable stands for, and which of its rules have been applied.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct VariableState {
    pub subject: Subject,
    /// It has been above 0.
    pub active: bool,
    /// Something relies on the term being at least the variable.
    pub demanded: bool,
    /// The constraints that make it so exist.
    unfolded: bool,
    /// The constraints that make the variable at least the absorbed term exist.
    computed: bool,
}

/// The literal of a term at a node, if it exists, and its worth.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lookup {
    pub present: f64,
    /// The term has at least this degree in every model.
    pub proven: f64,
    pub lit: Option<Lit>,
}

impl Tableau {
    pub(super) fn state(&self, lit: Lit) -> VariableState {
        self.states.get(lit.variable()).copied().unwrap_or_default()
    }

    fn state_mut(&mut self, lit: Lit) -> &mut VariableState {
        if self.states.len() <= lit.variable() {
            self.states.resize(lit.variable() + 1, VariableState::default());
        }
        &mut self.states[lit.variable()]
    }

    pub(super) fn new_variable(&mut self, subject: Subject, binary: bool) -> Lit {
        let lit = self.store.variable(binary);
        self.state_mut(lit).subject = subject;
        if self.environment.plain {
            self.agenda.pending.push(lit);
        }
        lit
    }

    pub(super) fn is_absorbed(&self, term: Term) -> bool {
        self.rules().is_absorbed(term)
            || matches!(self.terms.form(term), Form::Class(_) | Form::Nominal(_))
    }

    /// A literal that is at most the degree of the term at the node. For a class this is rule RA,
    /// which makes it the variable of the class, and rule RĀ, which makes ¬A its complement.
    pub fn lit(&mut self, node: NodeId, term: Term) -> Lit {
        debug_assert!(!node.is_value(), "a known value is evaluated by `lit_across`");
        if let Form::Constant(degree) = *self.terms.form(term) {
            return self.store.constant(degree.0);
        } else if let Form::Variable(variable) = *self.terms.form(term) {
            self.note_more_than_order(node);
            return self.degree_variable(variable);
        } else if let Form::Variable(variable) = *self.terms.form(!term) {
            self.note_more_than_order(node);
            return !self.degree_variable(variable);
        }
        if let NodeKind::Known(_, value) = self[node].kind
            && let Some(degree) = self.terms.degree_of(term, self.value(value))
        {
            return self.store.constant(degree);
        }
        if self.is_absorbed(!term) {
            return !self.variable(node, !term);
        }
        let lit = self.variable(node, term);
        let state = self.state_mut(lit);
        if !std::mem::replace(&mut state.demanded, true) && state.active {
            self.agenda.pending.push(lit);
            self.label_changed(node);
        }
        lit
    }

    /// The variable of a term at a node. For an absorbed term it is at least the term's degree.
    pub(super) fn variable(&mut self, node: NodeId, term: Term) -> Lit {
        if let Some(&lit) = self[node].label.get(&term) {
            return lit;
        }
        let names = if let Form::Nominal(name) = *self.terms.form(term)
            && let NodeKind::Nominal(own) = self[node].kind
        {
            Some((name, own))
        } else {
            None
        };
        if names.is_some_and(|(name, own)| name != own && self.differ_by_name([name, own])) {
            return Lit::ZERO;
        }
        let lit = self.new_variable(Subject::Term(node, term), self.terms.is_crisp(term));
        self[node].label.insert(term, lit);
        if names.is_some_and(|(name, own)| name == own) {
            self.store.at_least(lit, 1.0);
        }
        // Low classes at a root refute memberships, which is worth further nodes; elsewhere it is not.
        let is_costly = if self.graph.is_root(node) {
            self.rules().is_merging(term)
        } else {
            self.rules().is_generating(term)
        };
        if is_costly {
            self.store.mark_costly(lit);
        }
        if !self.is_absorbed(term) {
            if self.terms.is_opaque(term) {
                self.store.discourage(lit);
            }
            if let Some(&opposite) = self[node].label.get(&!term) {
                self.store.at_most(lit, !opposite);
            }
        }
        lit
    }

    /// What [`Self::lit`] would be worth, without making it.
    pub(super) fn look_up(&self, node: NodeId, term: Term) -> Lookup {
        let fixed = |degree: f64| Lookup { present: degree, proven: degree, lit: None };
        if node.is_value() {
            return fixed(self.terms.degree_of(term, self.value(node)).unwrap_or(0.0));
        }
        let of_variable = |variable| self.data.variables.get(variable).and_then(|&(_, lit)| lit);
        let names_node = |term| matches!(*self.terms.form(term), Form::Nominal(name) if self[node].kind == NodeKind::Nominal(name));
        let lit = if let Form::Constant(degree) = self.terms.form(term) {
            return fixed(degree.0);
        } else if names_node(term) {
            return fixed(1.0);
        } else if names_node(!term) {
            return fixed(0.0);
        } else if let Form::Variable(variable) = self.terms.form(term) {
            of_variable(variable)
        } else if let Form::Variable(variable) = self.terms.form(!term) {
            of_variable(variable).map(|lit| !lit)
        } else if !self.is_absorbed(!term) {
            self[node].label.get(&term).copied()
        } else if let Some(&lit) = self[node].label.get(&!term) {
            Some(!lit)
        } else {
            return Lookup { present: 1.0, proven: 0.0, lit: None };
        };
        lit.map_or(fixed(0.0), |lit| Lookup {
            present: self.store.value(lit),
            proven: self.store.root_bound(lit).value(),
            lit: Some(lit),
        })
    }

    fn label_changed(&mut self, node: NodeId) {
        self.mark_dirty(node);
        self.mark_dependents_dirty(node);
        if let Some(parent) = self[node].parent() {
            self.mark_dirty(parent);
        }
    }

    /// Applies the rules that the present values call for, and says whether anything happened.
    pub(super) fn expand(&mut self) -> bool {
        let mut busy = false;
        for _ in 0..BATCH {
            let lit = if let Some(lit) = self.agenda.pending.pop() {
                lit
            } else if let Some(lit) = self.store.next_changed() {
                self.note_change(lit);
                lit
            } else if let Some(node) = self.data.outdated.pop() {
                self.store.set_scope(ANY_SCOPE);
                self.update_value_constraint(node);
                busy = true;
                continue;
            } else {
                break;
            };
            busy = true;
            self.budget.spend(1);
            if self.environment.plain || self.store.is_positive(lit) {
                // These rules hold whichever elements the nodes are.
                self.store.set_scope(ANY_SCOPE);
                self.examine(lit);
            }
        }
        self.store.set_scope(0);
        busy
    }

    fn note_change(&mut self, lit: Lit) {
        match self.state(lit).subject {
            Subject::Helper | Subject::Alive(_) => {}
            Subject::IsParent(node) | Subject::Counted(node) => self.label_changed(node),
            Subject::Term(node, term) => {
                self.label_changed(node);
                if matches!(self.terms.form(term), Form::Nominal(_)) && !self.store.is_positive(lit)
                {
                    self.merge_with_nominals(node);
                }
            }
            Subject::Link(from, _, to) => {
                for (node, other) in [(from, to), (to, from)] {
                    if !node.is_value() && !self.graph.is_blockable_predecessor(other, node) {
                        self.mark_dirty(node);
                    }
                }
            }
        }
    }

    fn examine(&mut self, lit: Lit) {
        let state = self.state(lit);
        let (first, unfolds) = (!state.active, state.demanded && !state.unfolded);
        *self.state_mut(lit) = VariableState { active: true, unfolded: state.demanded, ..state };
        match state.subject {
            Subject::Link(from, role, to) => {
                if first {
                    self.activate_link(from, role, to, lit);
                }
                self.share_link(from, Link { role, to, lit });
                self.share_link(to, Link { role: role.inverse(), to: from, lit });
            }
            Subject::Term(node, term) => {
                if unfolds {
                    self.unfold(node, term, lit);
                }
                if first {
                    self.activate(node, term, lit);
                }
                self.share_term(node, term, lit);
                if let Form::Nominal(_) = self.terms.form(term) {
                    self.merge_with_nominals(node);
                }
            }
            Subject::IsParent(node) if let Some(parent) = self[node].parent() => {
                self.share_all(node, parent, lit)
            }
            Subject::IsParent(_) | Subject::Helper | Subject::Alive(_) | Subject::Counted(_) => {}
        }
    }

    /// Applies the rules that absorption has given a term.
    fn activate(&mut self, node: NodeId, term: Term, lit: Lit) {
        self.wake_nogoods(node, term);
        if let Form::Nominal(nominal) = *self.terms.form(term)
            && let Some(other) = self.nominal_node(nominal).filter(|&other| other != node)
        {
            self.note_more_than_order(node);
            self[node].extras_mut().nominals.push((other, lit));
        }
        for index in 0..self.rules().triggers(term).len() {
            match self.rules().triggers(term)[index] {
                Trigger::Implies(sup, slack) => {
                    let sup = self.lit(node, sup);
                    self.include(lit, sup, slack);
                }
                Trigger::Operand(whole) if matches!(self.terms.form(whole), Form::Max(_)) => {
                    let whole = self.variable(node, whole);
                    self.store.at_most(lit, whole);
                }
                Trigger::Operand(whole) => self.compute(node, whole),
                Trigger::Conjunct(whole) => self.compute_when_ready(node, whole, 0),
                Trigger::Filler(role, target, slack) => {
                    self.add_universal(
                        node,
                        Universal {
                            role,
                            source: lit,
                            target,
                            slack,
                            kind: UniversalKind::Absorbed,
                        },
                    );
                }
                Trigger::Premise => self.add_member(node, term),
                Trigger::Path(role, to) if self.graph.has_individuals => {
                    self.add_pair(
                        Pairs { role, by_paths: true },
                        node,
                        NodeId::at(to as usize),
                        lit,
                    );
                }
                Trigger::Path(..) => {}
                Trigger::Joint(sides) => {
                    self[node].extras_mut().joints.push((lit, sides));
                    self.mark_dirty(node);
                }
                Trigger::Excludes(group) => {
                    let disjoint_members =
                        self.applied.disjoint_members.entry((node, group)).or_default();
                    disjoint_members
                        .iter()
                        .for_each(|&other| self.store.not_all_positive(&[lit, other]));
                    disjoint_members.push(lit);
                }
            }
        }
        if self.rules().is_absorbed(term) {
            for (whole, place) in self.agenda.waiting.remove(&(node, term)).unwrap_or_default() {
                self.compute_when_ready(node, whole, place);
            }
        }
    }

    /// Whether the variable of a term at a node has been above 0.
    pub(super) fn is_active(&self, node: NodeId, term: Term) -> bool {
        self[node].label.get(&term).is_some_and(|&lit| self.state(lit).active)
    }

    /// Waits for the absorbable operands from place `first` on, one after the other.
    fn compute_when_ready(&mut self, node: NodeId, conjunction: Term, first: u32) {
        let missing = (first..)
            .map_while(|place| Some((place, self.terms.operand(conjunction, place as usize)?)))
            .find(|&(_, operand)| {
                self.terms.is_absorbable(operand) && !self.is_active(node, operand)
            });
        match missing {
            Some((place, operand)) => {
                self.agenda.waiting.entry((node, operand)).or_default().push((conjunction, place))
            }
            None => self.compute(node, conjunction),
        }
    }

    /// z ≥ C is 1 − z ≤ ¬C, so the rule for ¬C computes an absorbed term.
    pub(super) fn compute(&mut self, node: NodeId, term: Term) {
        let lit = self.variable(node, term);
        if !std::mem::replace(&mut self.state_mut(lit).computed, true) {
            self.unfold(node, !term, !lit);
        }
    }
}
