//! The rule for each form of term. Each makes a literal x at most the term's degree at a node.

use crate::kb::Comparison;
use crate::normalise::{DegreeFunction, Float, Form, RoleId, Term, Transition, ValueSet};
use crate::solver::Lit;
use crate::tableau::Tableau;
use crate::tableau::counting::AtMost;
use crate::tableau::graph::{Existential, Link, NodeId, Universal, UniversalKind};
use smallvec::SmallVec;
use std::sync::Arc;

impl Tableau {
    pub(in crate::tableau) fn unfold(&mut self, node: NodeId, term: Term, x: Lit) {
        match self.terms.form(term).clone() {
            Form::Min(operands) => self.rule_and(node, &operands, x),
            Form::Max(operands) => self.rule_or(node, &operands, x),
            Form::Sum(operands, offset) => self.rule_sum(node, &operands, offset.0, x),
            Form::Function(..) if let Some(operand) = self.terms.supported(term) => {
                self.rule_positive(node, operand, x)
            }
            Form::Function(..) if let Some(operand) = self.terms.supported(!term) => {
                self.rule_zero(node, operand, x)
            }
            Form::Function(function, operand) => self.rule_modifier(node, &function, operand, x),
            Form::Some(role, filler) => self.rule_some(node, term, role, filler, x),
            Form::AtLeast(count, role, filler) => {
                self.add_existential(node, Existential::new(term, x, count, role, filler))
            }
            Form::AtMost(count, role, filler) => {
                self.add_at_most(node, AtMost { term, lit: Some(x), count, role, filler })
            }
            Form::All(role, filler) => self.rule_all(node, role, filler, x, UniversalKind::Dual),
            Form::GoedelAll(role, filler) => {
                self.rule_all(node, role, filler, x, UniversalKind::Goedel)
            }
            // As for `rule_some`.
            Form::GoedelNotAll(state, _) if self.rules().roles.is_state(state) => {}
            Form::GoedelNotAll(role, filler) => {
                let existential = Existential::new(term, x, 1, role, filler);
                self.add_existential(node, Existential { is_counterexample: true, ..existential })
            }
            Form::Not => self.rule_atom(node, !term, true, x),
            Form::Constant(_)
            | Form::Class(_)
            | Form::Nominal(_)
            | Form::SelfLoop(_)
            | Form::Variable(_)
            | Form::Inequality(_)
            | Form::Values(_)
            | Form::Opaque(_) => self.rule_atom(node, term, false, x),
        }
    }

    /// R⊓ under Zadeh logic: x ≤ min(C, D) gives x ≤ C and x ≤ D.
    fn rule_and(&mut self, node: NodeId, operands: &[Term], x: Lit) {
        for &operand in operands {
            let operand = self.lit(node, operand);
            self.store.at_most(x, operand);
        }
    }

    /// R⊔ under Zadeh logic: x ≤ max(C, D) gives x ≤ C or x ≤ D.
    fn rule_or(&mut self, node: NodeId, operands: &[Term], x: Lit) {
        let options: SmallVec<[Lit; 8]> =
            operands.iter().map(|&operand| self.lit(node, operand)).collect();
        self.store.at_most_max(x, &options);
    }

    /// R⊓ and R⊔ under Łukasiewicz logic, and weighted sums: x ≤ max(0, Σ wC + k) gives
    /// x = 0 or x ≤ Σ wC + k.
    fn rule_sum(&mut self, node: NodeId, operands: &[(Float, Term)], offset: f64, x: Lit) {
        let terms: SmallVec<[(f64, Lit); 8]> =
            operands.iter().map(|&(weight, operand)| (weight.0, self.lit(node, operand))).collect();
        self.note_arithmetic(node);
        self.store.at_most_sum(x, &terms, offset);
    }

    /// Where x is 1, C > 0. If C is a difference, that only compares two degrees.
    fn rule_positive(&mut self, node: NodeId, operand: Term, x: Lit) {
        let (high, low) = self.terms.difference(operand).unwrap_or((operand, Term::BOTTOM));
        let (high, low) = (self.lit(node, high), !self.lit(node, !low));
        self.store.exceeds(x, high, low);
    }

    /// Gödel's negation: where x is 1, C = 0.
    fn rule_zero(&mut self, node: NodeId, operand: Term, x: Lit) {
        debug_assert!(self.store.is_binary(x), "a support is crisp");
        let (high, low) = self.terms.difference(operand).unwrap_or((operand, Term::BOTTOM));
        let (high, low) = (!self.lit(node, !high), self.lit(node, low));
        if low == Lit::ZERO {
            self.store.at_most(x, !high);
        } else {
            self.store.at_most_max(high, &[low, !x]);
        }
    }

    /// Rm, and Rm̄ with f = 1 − m: x ≤ f(C) gives x ≤ f(v), with C ≥ v if f rises anywhere and
    /// C ≤ v if it falls anywhere.
    fn rule_modifier(&mut self, node: NodeId, function: &DegreeFunction, operand: Term, x: Lit) {
        let at_least = if function.rises { self.lit(node, operand) } else { Lit::ZERO };
        let at_most = if function.falls { !self.lit(node, !operand) } else { Lit::ONE };
        self.note_arithmetic(node);
        self.at_most_function(x, function, at_least, at_most);
    }

    /// x ≤ f(v) for some v that is at most `below` and at least `above`.
    pub(in crate::tableau) fn at_most_function(
        &mut self,
        x: Lit,
        function: &DegreeFunction,
        below: Lit,
        above: Lit,
    ) {
        let lits = [Some(x), function.rises.then_some(!below), function.falls.then_some(above)];
        let lits: SmallVec<[Lit; 3]> = lits.into_iter().flatten().collect();
        self.store.at_one_point(&lits, Arc::clone(&function.table), None);
    }

    /// R∃: x ≤ ∃R.C gives x ≤ R(n, m) ⊗ C(m) for some m. If C does not say which, finding one
    /// waits until all else is settled.
    fn rule_some(&mut self, node: NodeId, term: Term, role: RoleId, filler: Term, x: Lit) {
        // Merging copies a state with the rest of a label, but nothing relies on its having a path.
        if self.rules().roles.is_state(role) {
            return;
        }
        let target = if let Form::Nominal(nominal) = *self.terms.form(filler) {
            self.nominal_node(nominal)
        } else if let Form::Values(set) = self.terms.form(filler).clone()
            && let ValueSet::Compare(Comparison::Equal, value) = &*set
        {
            Some(self.known_value(value))
        } else {
            return self.add_existential(node, Existential::new(term, x, 1, role, filler));
        };
        if let Some(target) = target {
            self.note_more_than_order(node);
            if self[node].parent() == Some(target) {
                self[node].extras_mut().to_named_parent.push(Link { role, to: target, lit: x });
            }
            let link = self.link(node, role, target);
            self.store.at_most(x, link);
        }
    }

    fn add_existential(&mut self, node: NodeId, existential: Existential) {
        self[node].existentials.push(existential);
        self.mark_dirty(node);
    }

    /// R∀: x ≤ ∀R.C gives x ≤ R(n, m) ⇒ C(m) for every m. The ∀-rules of SROIQ extend that to each
    /// transition of R's automaton: by S to the state q, it gives x ≤ S(n, m) ⇒ ∀q.C(m).
    fn rule_all(&mut self, node: NodeId, role: RoleId, filler: Term, x: Lit, kind: UniversalKind) {
        for index in 0..self.rules().roles[role].transitions.len() {
            let transition @ Transition { role, slack, .. } =
                self.rules().roles[role].transitions[index];
            let target = if kind == UniversalKind::Goedel {
                self.terms.goedel_all_onward(transition, filler)
            } else {
                self.terms.all_onward(transition, filler)
            };
            self.add_universal(node, Universal { role, source: x, target, slack, kind });
        }
    }

    /// A literal that can be above 0 only in values that prove nothing.
    pub(in crate::tableau) fn unproven_lit(&mut self, node: NodeId) -> Lit {
        let unknown = self.terms.opaque(false);
        self.lit(node, unknown)
    }

    /// The rules for a term with no operands, or for its complement.
    fn rule_atom(&mut self, node: NodeId, term: Term, negated: bool, x: Lit) {
        if matches!(self.terms.form(term), Form::Values(_)) && !self.terms.is_crisp(term) {
            self.note_more_than_order(node);
        }
        match self.terms.form(term).clone() {
            Form::SelfLoop(role) => {
                let link = self.link(node, role, node);
                self.store.at_most(x, if negated { !link } else { link });
            }
            Form::Values(set) => match *set {
                ValueSet::Real(real) => self.rule_real(node, real, x),
                ValueSet::Unknown(_) => self.rule_unknown(node, x),
                _ => self.rule_datatype(node, if negated { !term } else { term }, x),
            },
            Form::Inequality(inequality) => self.rule_inequality(node, &inequality, negated, x),
            Form::Opaque(_) => self.rule_unknown(node, x),
            // `Self::lit` has given these their meaning.
            Form::Constant(_) | Form::Class(_) | Form::Nominal(_) | Form::Variable(_) => {}
            Form::Not
            | Form::Min(_)
            | Form::Max(_)
            | Form::Sum(..)
            | Form::Some(..)
            | Form::All(..)
            | Form::AtLeast(..)
            | Form::GoedelAll(..)
            | Form::GoedelNotAll(..)
            | Form::AtMost(..)
            | Form::Function(..) => unreachable!("no atom"),
        }
    }
}
