//! The variables of a node, and what one sets off when it first rises above 0.

use super::Tableau;
use super::node::{Kind, NodeId, Universal};
use crate::milp::Lit;
use crate::prepare::{Form, RoleId, Term, Trigger};

#[derive(Clone, Copy, Debug, Default)]
pub(super) enum Subject {
    #[default]
    Helper,
    Term(NodeId, Term),
    Link(NodeId, RoleId, NodeId),
    /// That the node is its own parent.
    Merge(NodeId),
}

/// What a variable stands for, and which of its rules have been applied.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Meaning {
    pub subject: Subject,
    /// It has been above 0.
    pub active: bool,
    /// Something relies on the term being at least the variable.
    pub wanted: bool,
    /// The constraints that make it so exist.
    unfolded: bool,
    /// The constraints that make the variable at least the tracked term exist.
    computed: bool,
}

/// The literal of a term at a node, if it exists, and its worth.
#[derive(Clone, Copy, Debug)]
pub(super) struct Glimpse {
    pub present: f64,
    /// The term has at least this degree in every model.
    pub proven: f64,
    pub lit: Option<Lit>,
}

impl Tableau {
    pub(super) fn meaning(&self, lit: Lit) -> Meaning {
        self.meanings.get(lit.variable()).copied().unwrap_or_default()
    }

    fn meaning_mut(&mut self, lit: Lit) -> &mut Meaning {
        if self.meanings.len() <= lit.variable() {
            self.meanings.resize(lit.variable() + 1, Meaning::default());
        }
        &mut self.meanings[lit.variable()]
    }

    pub(super) fn new_variable(&mut self, subject: Subject, binary: bool) -> Lit {
        let lit = self.store.variable(binary);
        self.meaning_mut(lit).subject = subject;
        if self.context.plain {
            self.pending.push(lit);
        }
        lit
    }

    pub(super) fn is_tracked(&self, term: Term) -> bool {
        self.rules().is_tracked(term)
            || matches!(self.terms.form(term), Form::Class(_) | Form::Nominal(_))
    }

    /// A literal that is at most the degree of the term at the node.
    pub fn lit(&mut self, node: NodeId, term: Term) -> Lit {
        match (self.terms.form(term), self.terms.form(!term)) {
            (&Form::Constant(degree), _) => return self.store.constant(degree.0),
            (&Form::Variable(variable), _) => return self.degree_variable(variable),
            (_, &Form::Variable(variable)) => return !self.degree_variable(variable),
            _ => {}
        }
        if let Kind::Known(_, value) = self[node].kind
            && let Some(degree) = self.terms.degree_of(term, self.value(value))
        {
            return self.store.constant(degree);
        }
        if self.is_tracked(!term) {
            return !self.variable(node, !term);
        }
        let lit = self.variable(node, term);
        let meaning = self.meaning_mut(lit);
        if !std::mem::replace(&mut meaning.wanted, true) && meaning.active {
            self.pending.push(lit);
            self.label_changed(node);
        }
        lit
    }

    /// The variable of a term at a node. For a tracked term it is at least the term's degree.
    pub(super) fn variable(&mut self, node: NodeId, term: Term) -> Lit {
        if let Some(&lit) = self[node].label.get(&term) {
            return lit;
        }
        let names = match (self.terms.form(term), self[node].kind) {
            (&Form::Nominal(name), Kind::Nominal(own)) => Some((name, own)),
            _ => None,
        };
        if names.is_some_and(|(name, own)| name != own && self.rules().differ_by_name(name, own)) {
            return Lit::ZERO;
        }
        let lit = self.new_variable(Subject::Term(node, term), self.terms.is_crisp(term));
        self[node].label.insert(term, lit);
        if names.is_some_and(|(name, own)| name == own) {
            self.store.at_least(lit, 1.0);
        }
        if !self.is_tracked(term) {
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
    pub(super) fn peek(&self, node: NodeId, term: Term) -> Glimpse {
        let fixed = |degree: f64| Glimpse { present: degree, proven: degree, lit: None };
        if node.is_value() {
            return fixed(self.terms.degree_of(term, self.value(node)).unwrap_or(0.0));
        }
        let of_variable = |variable| self.variables.get(variable).and_then(|&(_, lit)| lit);
        let lit = match (self.terms.form(term), self.terms.form(!term)) {
            (Form::Constant(degree), _) => return fixed(degree.0),
            (&Form::Nominal(name), _) if self[node].kind == Kind::Nominal(name) => {
                return fixed(1.0);
            }
            (_, &Form::Nominal(name)) if self[node].kind == Kind::Nominal(name) => {
                return fixed(0.0);
            }
            (Form::Variable(variable), _) => of_variable(variable),
            (_, Form::Variable(variable)) => of_variable(variable).map(|lit| !lit),
            _ if !self.is_tracked(!term) => self[node].label.get(&term).copied(),
            _ => match self[node].label.get(&!term) {
                Some(&lit) => Some(!lit),
                None => return Glimpse { present: 1.0, proven: 0.0, lit: None },
            },
        };
        lit.map_or(fixed(0.0), |lit| Glimpse {
            present: self.store.value(lit),
            proven: self.store.root_bound(lit).value(),
            lit: Some(lit),
        })
    }

    fn label_changed(&mut self, node: NodeId) {
        self.mark_dirty(node);
        self.alert_dependents(node);
        if let Some(parent) = self[node].parent() {
            self.mark_dirty(parent);
        }
    }

    /// Applies the rules that the present values call for, and says whether anything happened.
    pub(super) fn expand(&mut self) -> bool {
        let mut busy = false;
        // Rules cause changes and changes cause rules; batches let propagation keep up.
        for _ in 0..4096 {
            let lit = if let Some(lit) = self.pending.pop() {
                lit
            } else if let Some(lit) = self.store.next_changed() {
                self.note_change(lit);
                lit
            } else if let Some(node) = self.unplaced.pop() {
                self.place(node);
                busy = true;
                continue;
            } else {
                break;
            };
            busy = true;
            self.budget.spend(1);
            if self.context.plain || self.store.is_positive(lit) {
                self.examine(lit);
            }
        }
        busy
    }

    fn note_change(&mut self, lit: Lit) {
        match self.meaning(lit).subject {
            Subject::Helper => {}
            Subject::Term(node, _) | Subject::Merge(node) => self.label_changed(node),
            Subject::Link(from, _, to) => {
                for (node, other) in [(from, to), (to, from)] {
                    if !node.is_value() && !self.is_stranger(other, node) {
                        self.mark_dirty(node);
                    }
                }
            }
        }
    }

    fn examine(&mut self, lit: Lit) {
        let meaning = self.meaning_mut(lit);
        let first = !std::mem::replace(&mut meaning.active, true);
        match meaning.subject {
            Subject::Link(from, role, to) if first => self.activate_link(from, role, to, lit),
            Subject::Term(node, term) => {
                if meaning.wanted && !std::mem::replace(&mut meaning.unfolded, true) {
                    self.unfold(node, term, lit);
                }
                if first {
                    self.activate(node, term, lit);
                }
            }
            _ => {}
        }
    }

    fn activate(&mut self, node: NodeId, term: Term, lit: Lit) {
        for index in 0..self[node].merges().len() {
            let (same, other) = self[node].merges()[index];
            self.copy_term(term, lit, same, other);
        }
        if let Form::Nominal(nominal) = *self.terms.form(term) {
            self.merge_with_nominal(node, nominal, lit);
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
                        Universal { role, source: lit, target, raises: Some(slack) },
                    );
                }
                Trigger::Excludes(group) => {
                    let rivals = self.rivals.entry((node, group)).or_default();
                    rivals.iter().for_each(|&rival| self.store.not_all_positive(&[lit, rival]));
                    rivals.push(lit);
                }
            }
        }
        if self.rules().is_tracked(term) {
            for (whole, place) in self.waiting.remove(&(node, term)).unwrap_or_default() {
                self.compute_when_ready(node, whole, place);
            }
        }
    }

    /// Waits for the quiet operands from place `first` on, one after the other.
    fn compute_when_ready(&mut self, node: NodeId, conjunction: Term, first: u32) {
        let is_active =
            |operand| self[node].label.get(&operand).is_some_and(|&lit| self.meaning(lit).active);
        let missing = (first..)
            .map_while(|place| Some((place, self.terms.operand(conjunction, place as usize)?)))
            .find(|&(_, operand)| self.terms.is_quiet(operand) && !is_active(operand));
        match missing {
            Some((place, operand)) => {
                self.waiting.entry((node, operand)).or_default().push((conjunction, place))
            }
            None => self.compute(node, conjunction),
        }
    }

    /// z ≥ C is 1 − z ≤ ¬C, so the rule for ¬C computes a tracked term.
    pub(super) fn compute(&mut self, node: NodeId, term: Term) {
        let lit = self.variable(node, term);
        if !std::mem::replace(&mut self.meaning_mut(lit).computed, true) {
            self.unfold(node, !term, !lit);
        }
    }
}
